//! The manual's sessions and sums are worked again. `INSTA_UPDATE=always` rewrites the sessions.

use crate::checkout::in_checkout;
use crate::program::finish;
use std::path::Path;
use std::process::Command;

const INDENT: &str = "    ";

/// All that the shell's `line` prints, as an indented block.
fn printed(line: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let programs = Path::new(env!("CARGO_BIN_EXE_dekatron")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("exec 2>&1; {line}")]);
    let out = finish(shell.env("PATH", path).current_dir(&folder), "").out;
    assert!(!out.is_empty(), "{line} prints nothing");
    String::from_iter(
        out.lines()
            .map(|line| format!("{INDENT}{line}").trim_end().to_owned() + "\n"),
    )
}

#[test]
fn each_session_is_what_the_command_prints() {
    for page in ["algorithms", "command-line"] {
        let path = in_checkout(&format!("docs/{page}.md"));
        let text = std::fs::read_to_string(&path).unwrap();
        let (mut lines, mut redone) = (text.lines().peekable(), String::new());
        while let Some(line) = lines.next() {
            redone += &format!("{line}\n");
            // The session at calc's prompt has what was typed among what was printed.
            let Some(typed) = line
                .strip_prefix("    $ ")
                .filter(|&it| it != "dekatron calc")
            else {
                continue;
            };
            redone += &printed(typed);
            let is_output = |line: &&str| {
                line.is_empty() || (line.starts_with(INDENT) && !line.starts_with("    $ "))
            };
            let old = Vec::from_iter(std::iter::from_fn(|| lines.next_if(is_output)));
            if old.last() == Some(&"") {
                redone.push('\n');
            }
        }
        if std::env::var("INSTA_UPDATE").is_ok_and(|it| it == "always") {
            std::fs::write(path, redone).unwrap();
        } else {
            assert!(redone == text, "docs/{page}.md should be:\n{redone}");
        }
    }
}

#[test]
fn the_sums_by_hand_are_right() {
    let page = std::fs::read_to_string(in_checkout("docs/algorithms.md")).unwrap();
    let numbers = |row: &str| {
        Vec::from_iter(
            row.split('|')
                .filter_map(|cell| cell.trim().parse::<f64>().ok()),
        )
    };
    // Gives the last row, without its step and its entry.
    let follow = |table: &str, next: fn(f64, f64, &[f64]) -> Vec<f64>| {
        let mut rows = table.lines().skip(2).map(numbers);
        let start = rows.next().unwrap();
        rows.fold(start, |above, row| {
            let worked = next(row[0], row[1], &above);
            let agree = worked
                .iter()
                .zip(&row[1..])
                .all(|(a, b)| (a - b).abs() < 0.51e-5);
            assert!(
                agree && worked.len() + 1 == row.len(),
                "{row:?}: {worked:?}"
            );
            row[2..].to_vec()
        })
    };
    let mut tables = page
        .split("\n\n")
        .filter(|block| block.starts_with("| s |"));
    let turned = follow(tables.next().unwrap(), |s, entry, it| {
        vec![
            s.atan().to_degrees(),
            it[0] - entry,
            it[1] - s * it[2],
            it[2] + s * it[1],
        ]
    });
    let divided = follow(tables.next().unwrap(), |s, entry, it| {
        vec![(1.0 - s).ln(), it[0] - s * it[0], it[1] - entry]
    });
    let (x, y, sum) = (turned[1], turned[2], divided[1]);
    for (working, worked, truth) in [
        (format!("{y:.5} / {x:.5}"), y / x, 32f64.to_radians().tan()),
        (
            format!("{sum:.5} + 2.30259"),
            sum + std::f64::consts::LN_10,
            4.4f64.ln(),
        ),
    ] {
        assert!((worked - truth).abs() < 1e-4, "{working}");
        assert!(
            page.contains(&format!("{working} = {worked:.4}")),
            "{working}"
        );
    }
}
