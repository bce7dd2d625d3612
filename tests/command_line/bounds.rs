use crate::checkout::in_checkout;
use crate::program::run;
use dekatron_hdl::Size;
use dekatron_model::open::Op;

/// Like a snapshot, the page is rewritten under `INSTA_UPDATE=always`.
#[test]
#[ignore = "slow"]
fn the_accuracy_page_has_the_computed_bounds() {
    let path = in_checkout("docs/accuracy.md");
    let (page, ran) = (std::fs::read_to_string(&path).unwrap(), run("bounds"));
    let (before, rest) = page.split_once("$ dekatron bounds\n").unwrap();
    let (table, after) = rest.split_once("```").unwrap();
    if std::env::var("INSTA_UPDATE").is_ok_and(|it| it == "always") {
        let page = format!("{before}$ dekatron bounds\n{}```{after}", ran.success());
        std::fs::write(path, page).unwrap();
    } else {
        assert_eq!(table, ran.success(), "INSTA_UPDATE=always rewrites it");
    }
}

#[test]
#[ignore = "slow"]
fn json_has_null_for_an_exact_result_and_the_cycles_of_the_size_asked_for() {
    let rows = run("bounds --json --size small").json();
    assert_eq!(rows.len(), Op::ALL.len());
    let row = |op: &str| rows.iter().find(|row| row["op"] == op).unwrap();
    assert!(row("div")["first_pass"].is_null() && row("div")["second_pass"].is_null());
    assert!(row("tan")["first_pass"].as_f64().unwrap() < 1e-18);
    assert!(row("tan")["second_pass"].as_f64().unwrap() < 1e-36);
    let cycles = row("pow")["max_cycles"].as_u64().unwrap() as u32;
    assert!((Size::Standard.max_cycles()..=Size::Small.max_cycles()).contains(&cycles));
}
