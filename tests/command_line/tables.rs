//! Tables that come back with their answers: `--columns` and `--formula`.

use crate::program::{command, feed, finish, run, Ran};

const MUL: &str = "--op mul --columns price,qty";

/// `batch` on `table`, with `options` and perhaps a formula.
fn batch(options: &str, formula: &str, table: impl AsRef<[u8]>) -> Ran {
    let mut batch = command(&format!("batch --backend model {options}"));
    if !formula.is_empty() {
        batch.args(["--formula", formula]);
    }
    finish(&mut batch, table)
}

/// The cells under `result`, with a decimal point and a space between them.
fn results(ran: &Ran) -> String {
    let (above, rows) = ran.out.split_once("flags\n").expect(&ran.out);
    let separator = above.as_bytes()[above.len() - 1];
    let column = above.lines().last().unwrap().matches(char::from(separator));
    let column = column.count() - 1;
    let mut reader = csv::ReaderBuilder::new();
    reader
        .delimiter(separator)
        .has_headers(false)
        .flexible(true);
    let rows = reader.from_reader(rows.as_bytes()).into_records();
    let cells = rows.filter_map(|row| Some(row.unwrap().get(column)?.replace(',', ".")));
    Vec::from_iter(cells).join(" ")
}

/// Each table gives these products by either option, and a message with this text, or none.
#[track_caller]
fn assert_products(options: &str, cases: &[(&str, &str, &str)]) {
    for (table, products, message) in cases {
        for (way, formula) in [(MUL, ""), ("", "price*qty")] {
            let ran = batch(&format!("{way} {options}"), formula, table);
            let is_said = ran.err.contains(message) && ran.err.is_empty() == message.is_empty();
            let status = i32::from(products.contains("error"));
            let is_right = results(&ran) == *products && ran.status == status;
            assert!(is_right && is_said, "{table:?}: {ran:?}");
        }
    }
}

#[test]
fn a_separator_within_a_cell_never_moves_an_operand_unseen() {
    let header = "item,price,qty,note\n";
    for (rows, products, message) in [
        (
            "nut,1,234.50,2,",
            "error",
            "than the header's 4; if '1,234.50'",
        ),
        (
            "nut,1,234.50,2,ok",
            "error",
            "more cells than the header's 4",
        ),
        ("a,$1,234.50,2,\nb,2,000,3,", "error error", "more cells"),
        ("a,2,3,\nb,2,50,3,", "6 error", "more cells"),
        ("bolt, 8,2,3,\nb,2,3", "error 6", "more cells"),
        (
            "a,2,50,3,\nb,1,75,4,",
            "100 75",
            "warning: line 2: the rows have more",
        ),
        // Some programs end each row with a separator.
        ("a,2,3,ok,", "6", ""),
        ("a,2,3,,\nb,1,200,7,", "6 200", ""),
    ] {
        assert_products("", &[(&format!("{header}{rows}"), products, message)]);
    }
    batch("", "", "op,x,y,note\nadd,1,234.5,2,").assert_failure(1, "more cells");
    let headless = batch("--op mul --columns 2,3", "", "a,2,3\nb,1,234.50,2");
    assert!(headless.err.contains("line 2: the row has more cells"));
}

#[test]
fn every_column_is_evidence_of_the_decimal_mark() {
    let far = format!("price\tqty\n1.000\t2\n{}2,5\t2", "\n".repeat(300));
    assert_products(
        "",
        &[
            (
                "price\tqty\n1.250 €\t2",
                "2.5",
                "write 1250 or give --decimal-mark",
            ),
            (
                "price\tqty\tkg\n1.000\t2\t2,5",
                "2000",
                "decimal mark is the comma",
            ),
            ("price\tqty\tkg\n1.000\t0.5\t2,5", "0.5", "write 1000"),
            ("price;qty\n$ 1.250;0,5", "625", "decimal mark is the comma"),
            ("no.;price;qty\n1.1;1.000;2", "2", "write 1000"),
            ("no.\tprice\tqty\n1.1\t1,125\t2", "2250", "write 1.125"),
            (
                &far,
                "2 5",
                "line 303: this row's decimal mark is the comma",
            ),
            (
                "price,qty\n\"1,250\",2",
                "error",
                "give --decimal-mark . for 1250",
            ),
            ("price,qty,kg\n\"1,250\",2,0.5", "2500", ""),
            (
                "price\tqty\n1.250\t2",
                "2.5",
                "if the point marks thousands",
            ),
            ("price\tqty\n1.250\t0.5", "0.625", ""),
            ("price,qty\n\"$1,250\",2", "2500", ""),
            ("price,qty,host\n1.250,2,10.100.200.123", "2.5", ""),
            ("price;qty\n1,250 €;2\nKRW 1200;2\n5,-;2", "2.5 2400 10", ""),
        ],
    );
    let both = "price;qty\n1.250;2\n1,250;2";
    assert_products("--decimal-mark .", &[(both, "2.5 2500", "")]);
    assert_products(
        "--decimal-mark ,",
        &[
            (both, "2500 2.5", ""),
            ("price;qty\n$1.250;2", "2500", ""),
            ("price;qty\n2.5;2", "5", "in spite of --decimal-mark"),
        ],
    );
    assert_eq!(
        batch("--op sqrt --decimal-mark ,", "", "2,25").success(),
        "1.5\n"
    );
    feed(
        "check - --backend model --decimal-mark ,",
        "add;1.000;1;1001",
    )
    .success();
}

#[test]
fn a_row_of_totals_is_warned_of() {
    let rows = "item,price,qty\na,1,5\nb,2,3\n";
    for (last, products, message) in [
        (
            "Total,3,8",
            "5 6 24",
            "line 4: 'Total' may be a row of totals",
        ),
        ("Grand total:,4,1\nc,1,1", "5 6 4 1", "'Grand total:'"),
        ("Summe,3,8", "5 6 24", "'Summe'"),
        (",3,8", "5 6 24", "the totals of those above"),
        ("summer hat,3,8", "5 6 24", ""),
    ] {
        assert_products("", &[(&format!("{rows}{last}"), products, message)]);
    }
}

#[test]
fn a_cell_that_is_no_number_is_named() {
    for cell in [
        "12 34", "4 # 5", "(-5)", "4 -> 5", "about 4", "deg", "2 add",
    ] {
        let message = format!("the cell '{cell}' of column");
        let first = format!("item,price,qty\na,{cell},2");
        let last = format!("item,qty,price\na,2,{cell}");
        assert_products(
            "",
            &[(&first, "error", &message), (&last, "error", &message)],
        );
    }
    for cell in ["12 34", "4 # 5", "(-5)"] {
        batch("", "", format!("op,x,y\nmul,{cell},2")).assert_failure(1, &format!("'{cell}'"));
    }
    batch("--op mul", "", "(-5),2").assert_failure(1, "the cell '(-5)'");
    assert_products("", &[("price,qty\n####,3", "", "copied as a comment")]);
    let remark = "price,qty\n# of March\n4,2 # a, b";
    assert_products(
        "",
        &[(remark, "8", "'2 # a' in column 'qty' is read up to")],
    );
}

#[test]
fn a_title_is_told_from_a_header_and_text_is_kept() {
    for (column, table, copy) in [
        (2, "Statement\n1;2\n", "Statement\n1;2;2;\n"),
        (1, "Statement\n1;2\n", "Statement\n1;2;1;\n"),
        (1, "March, net\n1\t2\n", "March, net\n1\t2\t1\t\n"),
        (2, "#;x\n1;5\n", "#;x;result;flags\n1;5;5;\n"),
        (
            2,
            "Item #,x\nnut #3,5\n",
            "Item #,x,result,flags\nnut #3,5,5,\n",
        ),
        (
            2,
            "\"say \"hi\", now\",5\n",
            "\"say \"\"hi\"\", now\",5,5,\n",
        ),
        (2, "\"5\" nails,5\n", "\"\"\"5\"\" nails\",5,5,\n"),
        (2, "\"12\" pipe\",5\n", "\"12\"\" pipe\",5,5,\n"),
    ] {
        let ran = batch(&format!("--op abs --columns {column}"), "", table);
        assert_eq!((ran.success(), &*ran.err), (copy, ""));
    }
    let long = "x".repeat(70_000);
    for table in [
        format!("{long}\nprice,qty\n"),
        format!("price,qty\n1,2,{long}"),
    ] {
        assert!(batch(MUL, "", table).err.contains("missing from the copy"));
    }
}

#[test]
fn a_doubled_name_is_refused() {
    for (options, table, name) in [
        ("", "op,x,y,op\nadd,2,3,mul", "op"),
        ("", "op,x (m),x (ft)\nabs,2,3", "x"),
        ("", "op,x\nabs,1\nop,x,y,y\nadd,1,2,3", "y"),
        ("--op abs", "x,x\n2,3", "x"),
        ("--formula a+1", "a,a\n2,3", "a"),
    ] {
        batch(options, "", table).assert_failure(2, &format!("2 columns are called '{name}'"));
    }
}

#[test]
fn a_number_among_the_columns_is_no_constant() {
    let table = "item,qty,price\nbolt,1,0.125\n";
    for columns in ["price,2", "3,2"] {
        let ran = batch(&format!("--ieee --op round --columns {columns}"), "", table);
        assert!(ran.success().ends_with("0.1,inexact\n"));
        assert!(ran.err.contains("2 is the column 'qty'") && ran.err.contains("--formula"));
    }
    for constant in ["0", "100", "1.19"] {
        let options = format!("--op mul --columns price,{constant}");
        batch(&options, "", table).assert_failure(2, "use --formula");
    }
}

#[test]
fn an_invoice_is_rounded_to_cents_in_steps() {
    let invoice = "Invoice\nitem;Unit price;qty\nnut;0,125 €;3\nbolt;20,00;10\n";
    let net = batch("--ieee --as net", "[unit price]*qty", invoice);
    let gross = batch(
        "--ieee --as gross",
        "quantize(net*1.19, 0.01)",
        net.success(),
    );
    let expected = "Invoice\nitem;Unit price;qty;net;net flags;gross;gross flags\n\
        nut;0,125 €;3;0,375;;0,45;inexact\nbolt;20,00;10;200,00;;238,00;\n";
    assert_eq!((gross.success(), &*gross.err), (expected, ""));
    assert!(batch("--as net", "qty", &net.out)
        .err
        .contains("'net' already"));

    // The answers never make a doubtful cell read differently in the next step.
    let once = batch("--as b", "a*2", "a;c\n1.250;1\n");
    assert_eq!(results(&batch("", "a+b", once.success())), "3.75");
}

#[test]
fn a_formula_has_all_of_calc_and_any_columns_name() {
    for (formula, table, expected) in [
        (
            "-Price(1 + rate) + 2rate²",
            "price,rate\n$100,10%",
            "-109.98",
        ),
        ("max(max, 0) - min", "Week,5\nmin,max\n1,5", "4"),
        ("[Length [mm]] / [2024]", "Length [mm],2024\n6,3", "2"),
        ("[2]*[2] + a + A", "a,b,A\n1,3,10", "20"),
        ("ln(e) + floor(x)", "x\n2.5", "3"),
        ("a + e", "a,e\n1,2", "3"),
        ("x", "x\n1.50", "1.5"),
        ("2 + 3", "x\n1", "5"),
        ("2sin(a)", "a\n30°\n0.5 pirad", "1 2"),
        ("round(x)", "x,mode\n2.5,\n2.5,ceiling", "2 3"),
        ("1/x", "x\n0\nn/a\n4", "inf error 0.25"),
    ] {
        assert_eq!(results(&batch("", formula, table)), expected, "{formula}");
    }
    assert_eq!(batch("", "[1]-[2]", "5;3\n").success(), "5;3;2;\n");
    for (formula, table, warning) in [
        ("e^x", "x,E\n1,2", "'e' is read as the column"),
        (
            "mod(x^28, 29)",
            "x\n2\n27",
            "line 3: an operand of mod was rounded",
        ),
        ("sin(angle)", "Angle (deg)\n30", "give --angle deg"),
    ] {
        assert!(batch("", formula, table).err.contains(warning), "{formula}");
    }
    assert_eq!(batch("", "sin(angle deg)", "Angle (deg)\n30").err, "");
}

#[test]
fn a_formula_that_cannot_be_read_writes_nothing() {
    for (options, formula, cause) in [
        (
            "",
            "cost*qty",
            "no column 'cost'; the header has 'Unit price', 'qty'",
        ),
        ("", "Unit price*qty", "write [Unit price]"),
        ("", "[Unit price*qty", "never closed"),
        ("", "qty*(2", "column 5: this '(' is never closed"),
        ("", "sine(qty)", "did you mean 'sin'?"),
        ("", "quantize(qty, 1)", "--ieee"),
        ("", "net = qty", "give --as net"),
        ("--op mul", "qty", "cannot be used with"),
        ("--json", "qty", "cannot be used with"),
        ("--as net", "", "--formula"),
    ] {
        let ran = batch(options, formula, "Unit price,qty\n1,2\n");
        ran.assert_failure(2, cause);
        assert_eq!(ran.out, "");
    }
}

#[test]
fn the_hardware_keeps_the_rows_of_a_formula_apart() {
    let rows = |row: fn(u32) -> String| Vec::from_iter((0..70).map(row));
    let table = format!("a,b\n{}", rows(|n| format!("{n},{}\n", n + 1)).concat());
    let ran = feed("batch --formula a*b-a", table);
    assert_eq!(results(&ran), rows(|n| (n * n).to_string()).join(" "));
}

#[test]
fn plain_prints_no_exponent() {
    const PLAIN: &str = "--backend model --ieee --plain";
    assert_eq!(run(&format!("eval {PLAIN} div 100 0.5")).success(), "200\n");
    assert_eq!(
        run(&format!("calc {PLAIN} --json 100/0.5")).json()[0]["result"],
        "200"
    );
    assert_eq!(
        feed(&format!("calc {PLAIN}"), "1e-7").success(),
        "0.0000001\n"
    );
    let third = batch("--plain", "", "div 1e17 3");
    assert_eq!(third.success(), "33333333333333330 inexact\n");
    assert_eq!(results(&batch("--ieee --plain", "x/0.5", "x\n100")), "200");
}
