//! Commands, flags, exit statuses and JSON.

use super::recorded;
use crate::workspace::DEKATRON;
use serde_json::Value;
use std::io::Write;
use std::process::Command;

/// The exit status and standard output.
fn run(arguments: &str, input: &str) -> (i32, String) {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(input.as_bytes()).unwrap();
    let mut command = Command::new(DEKATRON);
    command
        .args(arguments.split(' '))
        .stdin(file.reopen().unwrap());
    let output = command.output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
    )
}

/// True if `now` has all that `then` had.
fn keeps(now: &Value, then: &Value) -> bool {
    match (now, then) {
        (_, Value::String(any)) if any == "any" => !now.is_null(),
        (Value::Object(now), Value::Object(then)) => then
            .iter()
            .all(|(key, then)| now.get(key).is_some_and(|now| keeps(now, then))),
        (Value::Array(now), Value::Array(then)) => {
            now.len() == then.len() && now.iter().zip(then).all(|(now, then)| keeps(now, then))
        }
        _ => now == then,
    }
}

#[test]
fn every_command_has_its_flags() {
    for line in recorded(include_str!("flags.txt")) {
        let mut words = line.split(' ');
        let command = words.next().unwrap();
        let (status, help) = run(&format!("{command} --help"), "");
        assert_eq!(status, 0, "{command}");
        let options = help
            .lines()
            .map(str::trim)
            .filter(|line| line.starts_with('-'));
        let flags = Vec::from_iter(options.flat_map(|line| line.split([' ', ',']).take(3)));
        for flag in words {
            assert!(flags.contains(&flag), "{command} has lost {flag}");
        }
    }
}

#[test]
fn commands_print_what_they_did() {
    for case in include_str!("commands.txt").split("\n$ ").skip(1) {
        let (case, status) = case.trim_end().rsplit_once("\n= ").unwrap();
        let mut lines = case.lines();
        let arguments = lines.next().unwrap();
        let (input, printed): (Vec<_>, Vec<_>) = lines.partition(|line| line.starts_with('<'));
        let input = Vec::from_iter(input.iter().map(|line| line[1..].trim_start()));
        let (ended, output) = run(arguments, &input.join("\n"));
        assert_eq!(
            (ended, output.lines().count()),
            (status.parse().unwrap(), printed.len()),
            "{arguments}: {output}"
        );
        for (now, then) in output.lines().zip(printed) {
            let json = |line| serde_json::from_str::<Value>(line).unwrap();
            let kept = now == then || (then.starts_with('{') && keeps(&json(now), &json(then)));
            assert!(kept, "{arguments} printed {then}, and now prints {now}");
        }
    }
}
