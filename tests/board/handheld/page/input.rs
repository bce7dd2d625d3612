//! The keyboard, the clipboard and the examples.

use super::*;

in_both_browsers!(
    typed_numbers_keep_their_size,
    numbers_are_copied_and_pasted,
    examples_do_not_depend_on_what_was_left,
    enter_presses_the_button_that_has_the_focus,
);

fn typed_numbers_keep_their_size(browser: &mut Browser) {
    open(browser, DESKTOP);
    for (keys, x) in [
        ("12.57 Backspace Enter 30+2*5-4/", "20"),
        ("1.5e-7 Enter", "1.5e-7"),
        ("1.5e+7 Enter 2e3-", "14998000"),
        ("0.00000000000000001 Enter", "1e-17"),
        ("12345678901234567 Enter", "1.234567890123457e16"),
        ("1.5e-8 Backspace", "1.5e-"),
        ("9 Enter", "1.5e-9"),
        ("3 Space 4 Space +", "7"),
        ("2,5 Enter", "2.5"),
        ("0,125 Enter", "0.125"),
        ("3,1415 Enter", "3.1415"),
        ("1,234,567.5 Enter", "1234567.5"),
        ("1.234,5e2 Enter", "123450"),
        ("1.000.000 Enter", "1000000"),
        ("1.000 Enter", "1"),
        ("250,000 Enter", "250000"),
    ] {
        browser.type_keys(keys);
        assert_eq!(stack(browser)[1], x, "{keys}");
    }
    assert_eq!(browser.text("notice"), "250,000 is read as 250000");
    browser.type_keys("1.2.3 Enter");
    browser.await_text("message", "not a number");
    browser.type_keys("Delete");
    assert_eq!(stack(browser), ["250000", "0"]);
    browser.type_keys("5 Enter g Delete");
    assert_eq!(stack(browser), ["5", "0"]);
    browser.type_keys("1e999 Enter f Escape");
    assert_eq!(stack(browser), ["0", "0"]);
    assert_eq!(browser.text("message"), "");
    browser.type_keys("5k");
    assert!(browser.text("notice").starts_with("“k” is no key"));
}

fn numbers_are_copied_and_pasted(browser: &mut Browser) {
    open(browser, SMALL_PHONE);
    // It copies the answer even if that is not there yet.
    browser.type_keys("2q ^c");
    browser.await_text("notice", "Copied 1.414213562373095");
    assert_eq!(browser.clipboard(), "1.414213562373095");
    click_keys(browser, "1.5 eex 7 chs");
    browser.click("#copy");
    browser.await_text("notice", "Copied 1.5e-7");
    assert_eq!(browser.clipboard(), "1.5e-7");

    // Neither the open numeral nor a prefix takes the pasted keys.
    for prefix in ["g", "sto", "rcl add"] {
        browser.set_clipboard("-2.5E-3");
        click_keys(browser, &format!("enter 7 {prefix}"));
        browser.click("#paste");
        browser.await_text("x", "-0.0025");
        assert_eq!(stack(browser), ["7", "-0.0025"]);
    }
    let tie_and_more = format!("1.0000000000000005{}1", "0".repeat(100));
    let tiny = format!("0.{}123", "0".repeat(100));
    for (text, x) in [
        (" 1,234,567.25\n", "1234567.25"),
        ("1.234,50 €", "1234.5"),
        ("−12\u{202f}345,6", "-12345.6"),
        ("-$1,000.00", "-1000"),
        ("1.234", "1.234"),
        ("0e5", "0"),
        (&tie_and_more, "1.000000000000001"),
        (&tiny, "1.23e-101"),
        ("+,5", "0.5"),
    ] {
        browser.set_clipboard(text);
        browser.type_keys("^v");
        browser.await_text("notice", &format!("Pasted {x}"));
    }
    for (text, notice) in [
        ("1,234", "could be 1234 or 1.234"),
        ("1.250 €", "could be 1250 or 1.250"),
        ("12 34", "is not a number"),
        ("100\n200", "is not a number"),
        ("100\t200", "is not a number"),
        ("1.2.3", "is not a number"),
        ("2+3", "is not a number"),
        ("0x10", "is not a number"),
        ("1e", "is not a number"),
    ] {
        browser.set_clipboard(text);
        browser.type_keys("^v");
        assert_eq!(stack(browser), ["1.23e-101", "0.5"], "{text}");
        let told = browser.text("notice");
        assert!(told.starts_with(&format!("“{text}” {notice}")), "{told}");
    }
    browser.set_clipboard("1e999");
    browser.type_keys("^v");
    browser.await_text("notice", "Pasted, with the message “out of range”.");
    browser.type_keys("^v");
    assert_eq!(stack(browser), ["0.5", "1e999"]);
    assert!(browser.text("notice").starts_with("Nothing was pasted."));

    // A browser may keep its clipboard from the page.
    browser.value("void Object.defineProperty(navigator, 'clipboard', {value: undefined})");
    browser.type_keys("Escape");
    browser.set_clipboard("6.02e23");
    browser.click("#paste");
    browser.type_keys("^v Enter");
    assert_eq!(stack(browser), ["0", "6.02e23"]);
    click_keys(browser, "chs");
    browser.click("#copy");
    browser.await_value("document.getElementById('transfer').open", true);
    browser.keep_screenshot("copy");
    browser.type_keys("^c Enter");
    assert_eq!(browser.clipboard(), "-6.02e23");
}

fn examples_do_not_depend_on_what_was_left(browser: &mut Browser) {
    let (sum, root, sine) = (
        ("add", "0.3"),
        ("pow", "1.414213562373095"),
        ("sin", "-0.8522008497671888"),
    );
    open(browser, DESKTOP);
    for (left, (example, x)) in [
        ("9 sto 1 5 g", sum),
        ("1 eex 999 enter", root),
        ("fix 2 mode mode mode grad sto add", sine),
    ] {
        click_keys(browser, left);
        await_rest(browser);
        browser.click(&format!("[data-example$={example}]"));
        browser.await_text("x", x);
        assert_eq!(stack(browser), ["0", x]);
    }
    // Keys wait for an example, even where the machine is slow to send them.
    browser.value(
        "for (const it of ['example$=add', 'key=rcl', 'key=\"1\"']) document.querySelector(`[data-${it}]`).click()",
    );
    browser.await_text("x", "9");
    assert_eq!(stack(browser), ["0.3", "9"]);
    // One example takes over from another, even in slow motion.
    browser.click("[data-slow]");
    browser.await_text("operation", "tan 32 deg");
    browser.click("[data-example$=sin]");
    browser.click("[data-example$=pow]");
    browser.await_text("x", root.1);
    assert_eq!(stack(browser), ["0", root.1]);
    let shown =
        "[...document.querySelectorAll('[data-slow] kbd')].map((it) => it.textContent).join(' ')";
    assert_eq!(browser.value(shown), "3 2 f DEG tan");
}

fn enter_presses_the_button_that_has_the_focus(browser: &mut Browser) {
    let focus = |browser: &mut Browser, selector: &str| {
        browser.value(&format!("document.querySelector(`{selector}`).focus()"));
    };
    let has_focus = |browser: &mut Browser, selector: &str| {
        browser.value(&format!("document.activeElement.matches(`{selector}`)")) == true
    };
    open(browser, DESKTOP);
    focus(browser, "[data-key='7']");
    browser.type_keys("Enter Tab Enter Space");
    assert_eq!(stack(browser), ["0", "788"]);
    // Typing takes the focus to the calculator, and so does a click on a key.
    browser.type_keys("9 Enter");
    assert_eq!(stack(browser), ["7889", "7889"]);
    focus(browser, "#print");
    click_keys(browser, "4");
    browser.type_keys("Enter");
    assert_eq!(stack(browser), ["4", "4"]);

    focus(browser, "[data-slow]");
    browser.type_keys("Enter");
    browser.await_text("operation", "tan 32 deg");
    assert!(has_focus(browser, "[data-slow]"));
    focus(browser, "#finish");
    browser.type_keys("Enter");
    browser.await_text("x", TAN_32);
    assert!(has_focus(browser, "#finish"));

    // What a screen reader is told.
    let label = "document.querySelector('[data-key=inv]').getAttribute('aria-label')";
    assert_eq!(
        browser.value(label),
        "1 over x; after f, factorial; after g, absolute value"
    );
    click_keys(browser, "sto mul");
    browser.await_text("spoken-message", "store times: press a digit");
    click_keys(browser, "1 f");
    browser.await_text("spoken-status", "degrees, all digits, half-even, shift f");
}
