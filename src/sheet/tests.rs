use super::*;
use dekatron_model::open;
use std::io::Write;

/// The lines of `file`, with `!` before each fault and `?` before each warning.
fn read(columns: &Columns, file: &str) -> Vec<String> {
    let mut saved = tempfile::NamedTempFile::new().unwrap();
    saved.write_all(file.as_bytes()).unwrap();
    let source = Source::open(saved.path()).unwrap();
    let mut sheet = Sheet::open(source, columns.clone(), Settings::default(), None).unwrap();
    let mut lines = Vec::new();
    while let Some(entry) = sheet.next(Wait::Fully).unwrap() {
        lines.extend(entry.warnings.iter().map(|warning| format!("?{warning}")));
        match entry.content {
            Content::Line(line) => lines.push(line.text.trim().to_owned()),
            Content::Bad(cause) => lines.push(format!("!{cause}")),
            _ => {}
        }
    }
    lines
}

/// Each file gives its lines. For a fault or a warning, a part of its text is enough.
#[track_caller]
fn assert_read(columns: Columns, cases: &[(&str, &str)]) {
    for (file, expected) in cases {
        let (lines, expected) = (read(&columns, file), Vec::from_iter(expected.split('|')));
        let agree = |(line, expected): (&String, &&str)| match expected.split_at(1) {
            (kind @ ("!" | "?"), part) => line.starts_with(kind) && line.contains(part),
            _ => line == expected,
        };
        let same = lines.len() == expected.len() && lines.iter().zip(&expected).all(agree);
        assert!(same, "{file:?} gives {lines:#?}");
    }
}

#[test]
fn with_no_header_each_row_shows_its_form() {
    let requests = [
        ("add,1,2,,", "add 1 2"),
        (r#""add", "1" ,"2""#, "add 1 2"),
        ("add;1,5;-2,5E+03", "add 1.5 -2.5e3"),
        ("add;1.234,5;1\u{a0}000", "add 1234.5 1000"),
        ("add;0.125;1.234.567", "add 0.125 1234567"),
        (r#"add, "1,234.5","1,000,000""#, "add 1234.5 1000000"),
        ("sin,30,,deg # a, b", "sin 30 deg"),
        ("sin;30,5°", "sin 30.5 °"),
        ("\"add\"\t1\t234", "add 1 234"),
        ("add\t1 234\t2,5", "add 1234 2.5"),
        ("sqrt\t1 234", "sqrt 1234"),
        ("add\t1 234\t", "add 1234"),
        ("add\t1 234", "?write 1234|add 1 234"),
        ("add 1\u{a0}234", "?write 1234|add 1\u{a0}234"),
        ("add 1 234,,", "add 1 234"),
        ("add 1 2 -> a, b; c", "add 1 2 -> a, b; c"),
        (
            "mul,15%,$4.00\nadd;(5,00);4,00 €",
            "mul 15e-2 4.00|add -5.00 4.00",
        ),
        (
            "add;1,5;2\nadd;1.234;1",
            "add 1.5 2|?write 1234|add 1.234 1",
        ),
        ("add\t1.000\t2,5", "?write 1000|add 1.000 2.5"),
        (
            "add\t1.000\t2\nabs\t2,5",
            "add 1.000 2|?'1.000' above|abs 2.5",
        ),
        ("sqrt,\"1,500\"", "!give --decimal-mark . for 1500"),
        ("add,1 2,floor", "add 1 2 floor"),
        // These stay for the line's reader to refuse.
        ("add 1,5", "add 1,5"),
        ("sin (30)", "sin (30)"),
        ("sqrt,\"4\nsqrt,\"9\"", "!never closed|sqrt 9"),
    ];
    assert_read(Columns::Request, &requests);
    let vectors = [
        ("div;1;8;floor;0,125", "div 1 8 floor -> 0.125"),
        ("ln,0,->,-inf", "ln 0 -> -inf"),
        ("add 1 2;3", "add 1 2 -> 3"),
    ];
    assert_read(Columns::Vector, &vectors);
    let operands = [
        ("2,25;", "sqrt 2.25"),
        ("\"1,500.25\"", "sqrt 1500.25"),
        ("2,floor", "sqrt 2 floor"),
        ("4,00 €\n1 234\n9%", "sqrt 4.00|sqrt 1234|sqrt 9e-2"),
        ("2,25\n\"2,250\"", "sqrt 2,25|!--decimal-mark"),
        (
            "#DIV/0!\n#N/A\n1;#VALUE!\n# NOTE!",
            "!#DIV/0!|!#N/A|!#VALUE!",
        ),
    ];
    assert_read(Columns::Operands(open::Op::Sqrt.into()), &operands);
}

#[test]
fn what_stands_above_the_header_changes_nothing() {
    for above in [
        "Report\n",
        "Power readings, March 2024,,\n,,\n",
        "\n# saved 2024-03-01\nRate:,5\n\"A note\nof two lines\"\n\n",
        "Details,Values,\n",
    ] {
        let cases = [
            (Columns::Request, "op,x,y\nsqrt,4,"),
            (Columns::Request, "Befehl,a,b\nsqrt,4,"),
            (Columns::Vector, "op,x,result\nsqrt,4,2"),
            (Columns::Operands(open::Op::Sqrt.into()), "area\n4"),
            (Columns::Operands(open::Op::Sqrt.into()), "name;x\nfield;4"),
        ];
        for (columns, table) in cases {
            let lines = read(&columns, &format!("{above}{table}"));
            assert_eq!(lines, read(&columns, table), "{above}");
            assert!(matches!(&lines[..], [line] if line.starts_with("sqrt 4")));
        }
    }
}

#[test]
fn a_bad_row_is_not_taken_for_a_header_or_a_title() {
    let operands = [
        ("area\nn/a\n4", "sqrt n/a|sqrt 4"),
        ("area\n4\nnone yet", "sqrt 4|sqrt none yet"),
        ("12abc\n4", "sqrt 12abc|sqrt 4"),
        (
            "name,area\nBonn,4\nTotal,",
            "?'name' holds no number|sqrt 4|!no operand",
        ),
        ("a,b\nsome,4\n9,", "sqrt some 4|sqrt 9"),
        ("area\nabout 4\n9", "sqrt about 4|sqrt 9"),
    ];
    assert_read(Columns::Operands(open::Op::Sqrt.into()), &operands);
    let requests = [
        ("sine x\nsqrt 4", "sine x|sqrt 4"),
        ("sine 1\nhello, you\nsqrt 4", "sine 1|hello you|sqrt 4"),
        ("f,a\nsqrt,abc\nsqrt,4", "sqrt abc|sqrt 4"),
        ("sqrt,nan", "sqrt nan"),
        ("exp\tinf->inf", "exp inf->inf"),
    ];
    assert_read(Columns::Request, &requests);
}

#[test]
fn a_header_gives_the_columns_places() {
    let requests = [
        ("op,y,x\nsub,1,5", "sub 5 1"),
        ("Y\tnote\tX (m)\tOP\n1\tno. 7; a, b\t5\tsub", "sub 5 1"),
        (
            "#,op,note,x,y\n#1,sub,\"a #2\nb\",5,1\n# a comment",
            "sub 5 1",
        ),
        (",op,x,y\n0,sub,5,1 # a, b\nadd 1 2", "sub 5 1|add 1 2"),
        ("Befehl;y;x\nsub;1;5", "sub 5 1"),
        ("op,x,n\nround,2.5,0", "round 2.5 0"),
        ("op,x,y\nsub,1,5\nop,y,x\nsub,1,5", "sub 1 5|sub 5 1"),
        (
            "mode,unit,op,x\nfloor,deg,sin,30\n,kg,abs,1",
            "sin 30 deg floor|abs 1",
        ),
        (
            "op,x,y,\nsin,30,,deg\nsin,30,deg\nadd,1,5,,2",
            "sin 30 deg|sin 30 deg|add 1 5 2",
        ),
        (
            "op,x,Einheit\nsin,1,deg\nsin,2,deg",
            "?'Einheit' is passed over|sin 1|sin 2",
        ),
        ("op,y,x\natan2,1,2", "atan2 1 2"),
        (
            "op,x,y\natan2,1,2\natan2,3,4",
            "?takes y first|atan2 1 2|atan2 3 4",
        ),
        (
            "op,x,y\nadd,,2\n,1,2\nadd,1,#REF!",
            "!'x' is empty|!'op' is empty|!#REF!",
        ),
        ("op,x,y\nsqrt,,4", "?is empty, so|sqrt 4"),
        ("x,y\n1,2", "!--op"),
    ];
    assert_read(Columns::Request, &requests);
    assert_read(
        Columns::Operands(open::Op::Pow.into()),
        &[("y,id,x\n2,a,3", "pow 3 2")],
    );
    assert_read(
        Columns::Operands(open::Op::Round.into()),
        &[("n,x\n2,3", "round 3 2")],
    );
    let vectors = [
        (
            "flags,result,x,op,by\ninexact,2,3,ln,me",
            "ln 3 -> 2 inexact",
        ),
        (
            "op,x,y,want\nln,0,,-inf,divide-by-zero",
            "ln 0 -> -inf divide-by-zero",
        ),
        ("op,x,y,,result\nadd,1,2,->,3", "add 1 2 -> 3"),
    ];
    assert_read(Columns::Vector, &vectors);
}

#[test]
fn a_gap_under_a_header_is_closed_but_never_from_another_column() {
    let requests = [
        ("op,x,y\nadd,1,,2", "?'y' is empty, so|add 1 2"),
        ("op,x,y\nsub,,1,,2,floor", "?'x' is empty, so|sub 1 2 floor"),
        ("op,x,y\n,sub,1,2", "?'op' is empty, so|sub 1 2"),
        ("op,x,y,,\nsub,,1,2,", "?'x' is empty, so|sub 1 2"),
        ("op,x,y,note\nsqrt,,4,hello", "?'x' is empty, so|sqrt 4"),
        (
            "op,y,x\nsqrt,4,\nsqrt,9",
            "?'x' is empty, so|sqrt 4|?'x' is empty, so|sqrt 9",
        ),
        ("op,x,y,qty\nadd,1,,2", "!'y' is empty"),
        ("op,x,y\nadd,1,,floor", "!'y' is empty"),
    ];
    assert_read(Columns::Request, &requests);
    let pow = Columns::Operands(open::Op::Pow.into());
    assert_read(pow, &[("x,y\n2,,3", "?'y' is empty, so|pow 2 3")]);
    let vectors = [
        (
            "op,x,y,result\nadd,1,,2,3",
            "?'y' is empty, so|add 1 2 -> 3",
        ),
        ("op,x,y,result\nadd,1,,3", "!'y' is empty"),
    ];
    assert_read(Columns::Vector, &vectors);
}

#[test]
fn a_header_that_contradicts_the_settings_is_warned_of_once() {
    let cases = [
        ("Angle (deg)\n30\n60", "?--angle deg|sin 30|sin 60"),
        ("x [°]\n30", "?--angle deg|sin 30"),
        ("x (floor)\n30", "?--round floor|sin 30"),
        ("Angle (deg)\n30 deg", "sin 30 deg"),
        ("floor angle in radians\n30", "sin 30"),
        ("x,heading (deg)\n1,30", "sin 1"),
    ];
    assert_read(Columns::Operands(open::Op::Sin.into()), &cases);
    assert_read(
        Columns::Operands(open::Op::Ln.into()),
        &[("T (°C)\n30", "ln 30")],
    );
}

#[test]
fn a_table_shows_its_separator_and_decimal_mark() {
    let cases = [
        ("sep=;\n2,25", "sqrt 2.25"),
        ("sep=|\nnote|x\na;b|2,25", "sqrt 2.25"),
        ("id,x\n1,\"1,000\"\n2,0.25", "sqrt 1000|sqrt 0.25"),
        (
            "id;x\n1;1.000\n2;0,25",
            "?decimal mark is the comma|sqrt 1000|sqrt 0.25",
        ),
        ("id\tx\n1\t1,125\n2\t0,25", "sqrt 1.125|sqrt 0.25"),
        ("id\tx\n0.5\t1,125", "?write 1.125|sqrt 1125"),
    ];
    assert_read(Columns::Operands(open::Op::Sqrt.into()), &cases);
}
