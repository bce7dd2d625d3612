//! The golden model against results that came from elsewhere.

use crate::checkout::in_checkout;
use crate::{files, run};
use dekatron_model::open::{sweep, Op, Vector};
use dekatron_sim::Model;
use std::io::Write;
use std::process::Command;

#[test]
fn the_model_passes_every_vector() {
    run::pass(|| Ok(Model), &[files::all(), files::undecided()].concat());
}

/// So the script can be trusted for new vectors, and the model gets a second opinion.
#[test]
#[ignore = "needs python3 with mpmath"]
fn the_model_agrees_with_the_script_that_makes_vectors() {
    let drawn = |&op| (0..14).map(move |index| sweep::vector(op, 4, index).request);
    let requests = tempfile::NamedTempFile::new().unwrap();
    for request in Op::ALL.iter().flat_map(drawn) {
        writeln!(&requests, "{request}").unwrap();
    }
    let mut script = Command::new(in_checkout("scripts/vectors.py"));
    let made = script.stdin(requests.reopen().unwrap()).output().unwrap();
    let [out, refusals] = [made.stdout, made.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    let vectors: Vec<Vector> = out.lines().map(|line| line.parse().expect(line)).collect();
    for &op in Op::ALL {
        assert!(
            vectors.iter().any(|vector| vector.request.op == op),
            "no vector of {op}: {refusals}"
        );
    }
    run::pass(|| Ok(Model), &vectors);
}
