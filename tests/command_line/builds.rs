//! Each command that takes `--size` or `--ieee`, with every choice of those.

use crate::program::{command, finish, run};
use dekatron_hdl::Size;

/// What else each of those commands needs, its input, and a part of what it must print.
const USES: [(&str, &str, &str); 13] = [
    ("eval atan 1 deg", "", "45"),
    ("batch", "mul 6 7", "42"),
    ("check -", "mul 6 7 -> 42", "1"),
    ("calc 6*7", "", "42"),
    ("microcode", "", "exp"),
    ("bounds --only mul", "", "mul"),
    ("sweep --op mul --count 2", "", "mul"),
    (
        "screen --format decimal32 --op log2 --decade -100",
        "",
        "log2",
    ),
    ("bench --op abs --no-peers", "", "abs"),
    ("verilog --only mul", "", "endmodule"),
    ("c-header", "", "#ifndef"),
    ("operations", "", "atan2"),
    ("synth --top core --only mul", "", "yosys is not installed"),
];

#[test]
fn every_command_works_in_every_size_with_the_core_and_the_ieee_unit() {
    try_each(|name| name != "bounds");
}

#[test]
#[ignore = "slow"]
fn so_does_bounds() {
    try_each(|name| name == "bounds");
}

fn try_each(is_chosen: fn(&str) -> bool) {
    let help = run("--help");
    let (_, list) = help.success().split_once("Commands:\n").unwrap();
    let rows = list.lines().take_while(|row| !row.is_empty());
    let names = rows.filter_map(|row| row[2..].split(' ').next());
    let empty = tempfile::tempdir().unwrap();
    // `serve` has only the IEEE unit, and the library's tests use it.
    for name in names.filter(|name| !["", "help", "serve"].contains(name) && is_chosen(name)) {
        let help = run(&format!("{name} -h")).out;
        let choices = |option: &str, others: Vec<String>| {
            let is_listed = help.contains(&format!("      {option} "));
            let others = others.into_iter().filter(|_| is_listed);
            Vec::from_iter([String::new()].into_iter().chain(others))
        };
        let sizes = Size::ALL.iter().filter(|&&size| size != Size::default());
        let sizes = choices("--size", sizes.map(|it| format!("--size {it}")).collect());
        let units = choices("--ieee", vec!["--ieee".to_owned()]);
        if sizes.len() * units.len() == 1 {
            continue;
        }
        let (line, input, part) = (USES.iter().find(|it| it.0.split(' ').next() == Some(name)))
            .unwrap_or_else(|| panic!("USES lacks {name}"));
        for size in &sizes {
            for unit in &units {
                let line = format!("{line} {size} {unit}");
                let mut command = command(&line);
                let ran = finish(command.env("PATH", empty.path()).current_dir(&empty), input);
                match name {
                    "synth" => ran.assert_failure(1, part),
                    _ => assert!(ran.success().contains(part), "{line}: {ran:?}"),
                }
            }
        }
    }
}
