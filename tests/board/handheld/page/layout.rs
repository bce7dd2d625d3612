//! What is in view, on small screens and on paper.

use super::*;
use flate2::read::ZlibDecoder;
use std::io::Read;

in_both_browsers!(
    the_whole_calculator_is_in_view,
    nothing_moves_under_the_finger,
    the_sheet_is_one_page,
);

const CALCULATOR: &str = ".key, #screen, .levels, #hint, #copy, #paste";

fn the_whole_calculator_is_in_view(browser: &mut Browser) {
    for screen in [
        DESKTOP,
        [1366, 650],
        [390, 664],
        SMALL_PHONE,
        [320, 553],
        [844, 340],
    ] {
        open(browser, screen);
        assert!(browser.is_in_view(CALCULATOR), "{screen:?}");
        let fits = "document.documentElement.scrollWidth <= innerWidth";
        assert_eq!(browser.value(fits), true, "{screen:?}");
        let least = "Math.min(...[...document.querySelectorAll('.key')].flatMap((it) => [it.offsetWidth, it.offsetHeight]))";
        assert!(browser.value(least).as_u64() >= Some(42), "{screen:?}");
        click_keys(browser, "3 enter 32 deg tan");
        browser.await_text("x", TAN_32);
        browser.keep_screenshot(&format!("{}x{}", screen[0], screen[1]));
        browser.click("[data-example$=add]");
        browser.await_text("x", "0.3");
        assert!(browser.is_in_view(CALCULATOR), "{screen:?}");
    }
}

fn nothing_moves_under_the_finger(browser: &mut Browser) {
    for screen in [SMALL_PHONE, [390, 664], [1366, 650]] {
        open(browser, screen);
        browser.value("document.getElementById('speed').value = 0");
        browser.click("[data-slow]");
        browser.await_text("operation", "tan 32 deg");
        assert!(browser.is_in_view("#transport, #operation, #telling"));
        let step = browser.click("#step");
        let place = "JSON.stringify(document.getElementById('step').getBoundingClientRect())";
        let before = browser.value(place);
        slow_motion::step_until(browser, "at('caption').textContent.includes('32.0')");
        browser.keep_screenshot(&format!("{}x{}-rotation", screen[0], screen[1]));
        slow_motion::step_until(browser, "at('phase').textContent == 'error test'");
        for _ in 0..4 {
            browser.click_at(step);
        }
        assert_eq!(stack(browser), ["0", TAN_32]);
        assert_eq!(browser.value(place), before);
        assert!(browser.text("operation").contains(TAN_32) && browser.is_in_view("#operation"));
        browser.keep_screenshot(&format!("{}x{}-done", screen[0], screen[1]));
    }
    // An example scrolls the keys to where its button was. None can be hit at first.
    open(browser, SMALL_PHONE);
    let hit = browser.value(
        "{ const example = document.querySelector('[data-example$=add]');
           example.scrollIntoView({block: 'center'});
           const {x, y, width, height} = example.getBoundingClientRect();
           example.click();
           [scrollY, document.elementFromPoint(x + width / 2, y + height / 2).tagName] }",
    );
    assert!(hit[0].as_f64() < Some(10.0) && hit[1] == "HTML", "{hit}");
}

fn the_sheet_is_one_page(browser: &mut Browser) {
    open(browser, DESKTOP);
    let sheet = browser.text("build");
    for fact in [
        "--board alchitry-cu",
        "--board tang-nano-9k",
        "rows 1 to 4 and then columns",
        "not 5 V",
        "leave those empty",
    ] {
        assert!(sheet.contains(fact), "{fact}");
    }
    assert_eq!(pages(&browser.keep_print()), 1);
}

/// Each page of a PDF file has a `MediaBox`, which may be in a compressed stream.
fn pages(file: &[u8]) -> usize {
    let places = |text: &[u8], word: &[u8]| {
        Vec::from_iter((0..text.len()).filter(|&at| text[at..].starts_with(word)))
    };
    let mut text = file.to_vec();
    for at in places(file, b"stream") {
        let stream = file[at + "stream".len()..].trim_ascii_start();
        let _ = ZlibDecoder::new(stream).read_to_end(&mut text);
    }
    places(&text, b"/MediaBox").len()
}
