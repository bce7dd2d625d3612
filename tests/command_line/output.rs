//! The files that commands write.

use crate::program::{finish, Ran};
use std::path::Path;
use std::process::Command;

/// Runs the shell's `script` in an empty folder, where `d` is the program.
fn shell(script: &str) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    let program = Path::new(env!("CARGO_BIN_EXE_dekatron"));
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("d() {{ \"$0\" \"$@\"; }}; {script}")]);
    finish(shell.arg(program).current_dir(&folder), "")
}

#[test]
fn a_failed_write_keeps_the_old_file_and_leaves_no_other() {
    for (before, writing, left) in [
        ("echo old >f", "c-header -o f", "f\nold\n"),
        ("echo old >f", "explain ln 2 --svg f", "f\nold\n"),
        ("echo old >g; ln -s g f", "c-header -o f", "f\ng\nold\n"),
        ("echo old >g; ln g f", "c-header -o f", "f\ng\nold\n"),
        (":", "c-header -o f", ""),
    ] {
        // No file may grow beyond one block, as on a disk that is full.
        let ran = shell(&format!(
            "{before}; (trap '' XFSZ; ulimit -f 1; d {writing}); ls -A; cat f"
        ));
        assert!(
            ran.out == left && ran.err.contains("cannot write f"),
            "{ran:?}"
        );
    }
}

#[test]
fn a_file_stays_what_it_was() {
    for (before, test) in [
        ("umask 027", "[ $(find f -perm 640) ] && cmp f h"),
        ("echo >f; chmod 751 f", "[ $(find f -perm 751) ] && cmp f h"),
        (
            "mkdir d; ln -s ../g d/l; ln -s d/l f",
            "[ -L f ] && cmp g h",
        ),
        ("cat h h >g; ln g f", "cmp g h"),
        ("mkfifo f; cat f >g & :", "wait; [ -p f ] && cmp g h"),
        ("ln -s /dev/stdout f; echo >g; exec 3<g >>g", "cmp - h <&3"),
    ] {
        shell(&format!(
            "d c-header >h; {before}; d c-header -o f && {{ {test}; }}"
        ))
        .success();
    }
}
