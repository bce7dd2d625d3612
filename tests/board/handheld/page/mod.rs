//! The page of `dekatron web`. Its screenshots are left in target/tmp.

mod input;
mod layout;
mod slow_motion;

use super::browser::{Browser, Size};
use super::fingers;
use crate::{dekatron, success};
use base64::prelude::*;
use dekatron_hdl::boards;
use std::fs;
use std::sync::LazyLock;

const DESKTOP: Size = [1200, 780];
const SMALL_PHONE: Size = [375, 553];
const TAN_32: &str = "0.6248693519093275";

static PAGE: LazyLock<String> = LazyLock::new(|| success(&mut dekatron(&["web"])));

/// Makes two tests of each function, which is given a browser.
macro_rules! in_both_browsers {
    ($($test:ident),+ $(,)?) => {
        in_both_browsers!(chromium, "needs chromium", $($test),+);
        in_both_browsers!(firefox, "needs firefox-esr", $($test),+);
    };
    ($browser:ident, $reason:literal, $($test:ident),+) => {
        mod $browser {
            $(
                #[test]
                #[ignore = $reason]
                fn $test() {
                    let mut browser = super::Browser::$browser();
                    super::$test(&mut browser);
                    browser.close();
                }
            )+
        }
    };
}
use in_both_browsers;

fn open(browser: &mut Browser, screen: Size) {
    browser.open(&PAGE, screen);
    browser.await_text("status", "rad  all  half-even");
}

fn click_keys(browser: &mut Browser, text: &str) {
    for name in fingers::words(text) {
        browser.click(&format!("[data-key='{name}']"));
    }
}

/// Waits until the design's clock has stopped, which means that no key is left, and gives its count.
fn await_rest(browser: &mut Browser) -> u64 {
    let clocks = browser.value(
        "(async () => {
           // The page's own timers, which are shorter, would have run between two of these.
           for (let before; before !== clocks; ) {
             before = clocks;
             for (const _ of [1, 2, 3]) await new Promise((done) => setTimeout(done, 20));
           }
           return clocks;
         })()",
    );
    clocks.as_u64().unwrap()
}

/// Y and X, once every key is done.
fn stack(browser: &mut Browser) -> [String; 2] {
    await_rest(browser);
    [browser.text("y"), browser.text("x")]
}

#[test]
fn the_page_is_one_small_file() {
    assert!(PAGE.len() <= 2_000_000, "{} bytes", PAGE.len());
    assert!(!PAGE.contains(" src=") && !PAGE.contains("url("));
    assert_eq!(PAGE.matches("data-contact=").count(), 32);
}

#[test]
#[ignore = "needs chromium, and yosys and clang for WebAssembly"]
fn a_module_that_is_built_anew_computes() {
    let folder = tempfile::tempdir().unwrap();
    let path = success(dekatron(&["web", "--compile"]).arg(folder.path()));
    let module = BASE64_STANDARD.encode(fs::read(path.trim_end()).unwrap());
    let (before, rest) = PAGE.split_once(r#""module":""#).unwrap();
    let (_, after) = rest.split_once('"').unwrap();

    let mut browser = Browser::chromium();
    browser.open(&format!(r#"{before}"module":"{module}"{after}"#), DESKTOP);
    browser.click("[data-slow]");
    browser.await_text("operation", "tan 32 deg");
    browser.click("#finish");
    assert!(browser.text("operation").contains(TAN_32));
    browser.await_text("x", TAN_32);
    browser.close();
}

in_both_browsers!(a_click_is_answered_at_once);

/// The limit that counts is on the design's clocks, which no load on the machine changes.
/// `--nocapture` shows the times.
fn a_click_is_answered_at_once(browser: &mut Browser) {
    const MOST_SIMULATED_MILLISECONDS: u64 = 30;
    /// For the quickest of the clicks. It leaves room for a machine that is heavily loaded.
    const MOST_MILLISECONDS: f64 = 2000.0;

    open(browser, DESKTOP);
    let mut times = Vec::from_iter((0..9).map(|_| {
        click_keys(browser, "32 deg");
        let before = await_rest(browser);
        let timed = browser.value(
            "new Promise((done) => {
               const [x, start] = [document.getElementById('x'), performance.now()];
               const report = () => done([x.textContent, performance.now() - start]);
               new MutationObserver(report).observe(x, {childList: true});
               document.querySelector('[data-key=tan]').click();
             })",
        );
        assert_eq!(timed[0], TAN_32);
        let clocks = await_rest(browser) - before;
        let most = MOST_SIMULATED_MILLISECONDS * u64::from(boards::DEFAULT.handheld_hz()) / 1000;
        assert!((1..=most).contains(&clocks), "{clocks} clocks");
        timed[1].as_f64().unwrap()
    }));
    times.sort_by(f64::total_cmp);
    let (median, worst) = (times[4], times[8]);
    println!("32 deg tan: median {median:.0} ms, worst {worst:.0} ms");
    assert!(times[0] <= MOST_MILLISECONDS, "{times:?}");
}
