//! A headless browser, worked with its own mouse and keyboard.

mod chromium;
mod firefox;

use base64::prelude::*;
use serde_json::{json, Value};
use std::fmt::Debug;
use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};
use tempfile::NamedTempFile;

/// Far more than anything here takes.
const PATIENCE: Duration = Duration::from_secs(90);
/// Goes before the page's own script. It keeps each error that the page lets through, and counts
/// the clocks that the design is run for.
const WITNESS: &str = "<script>
    var [errors, clocks, instantiate] = [[], 0, WebAssembly.instantiate];
    addEventListener('error', (event) => errors.push(event.error.stack + event.message));
    addEventListener('unhandledrejection', ({reason}) => errors.push(reason.stack + reason));
    WebAssembly.instantiate = async (...all) => {
      const {exports} = (await instantiate(...all)).instance;
      const run = (...all) => { const ran = exports.run(...all); clocks += ran; return ran; };
      return {instance: {exports: {...exports, run}}};
    };
  </script>";

/// A screen's width and height.
pub type Size = [u32; 2];

trait Driver {
    fn show(&mut self, url: &str, screen: Size);
    /// The value of a JavaScript expression, or what it promises.
    fn value(&mut self, expression: &str) -> Value;
    fn click_at(&mut self, point: [u32; 2]);
    /// `key` is as a keyboard event names it.
    fn press(&mut self, key: &str, with_control: bool);
    /// A PNG file of the screen, and a PDF file of the printed page, in base 64.
    fn screenshot(&mut self) -> Value;
    fn print(&mut self) -> Value;
    /// Each address that was asked for, if the driver tells.
    fn requests(&self) -> Option<&[String]>;
}

/// Tries until `attempt` succeeds.
#[track_caller]
fn patiently<T>(mut attempt: impl FnMut() -> Result<T, String>) -> T {
    let started = Instant::now();
    loop {
        match attempt() {
            Ok(value) => return value,
            Err(fault) => assert!(started.elapsed() < PATIENCE, "{fault}"),
        }
        std::thread::sleep(Duration::from_millis(20));
    }
}

pub struct Browser {
    name: &'static str,
    driver: Box<dyn Driver>,
    files: Vec<NamedTempFile>,
}

impl Browser {
    pub fn chromium() -> Self {
        Self::new("chromium", chromium::Chromium::start())
    }

    pub fn firefox() -> Self {
        Self::new("firefox", firefox::Firefox::start())
    }

    fn new(name: &'static str, driver: impl Driver + 'static) -> Self {
        let (driver, files) = (Box::new(driver), Vec::new());
        Self {
            name,
            driver,
            files,
        }
    }

    pub fn open(&mut self, html: &str, screen: Size) {
        let file = NamedTempFile::with_suffix(".html").unwrap();
        fs::write(
            &file,
            html.replacen("<title>", &format!("{WITNESS}<title>"), 1),
        )
        .unwrap();
        let url = format!("file://{}", file.path().display());
        self.files.push(file);
        self.driver.show(&url, screen);
        let state = "[location.href, document.readyState, innerWidth, innerHeight]";
        self.await_value(state, json!([url, "complete", screen[0], screen[1]]));
    }

    pub fn value(&mut self, expression: &str) -> Value {
        self.driver.value(expression)
    }

    /// Waits until `expression` is `wanted`. An error in the page ends that.
    #[track_caller]
    pub fn await_value<T: Debug>(&mut self, expression: &str, wanted: T)
    where
        Value: PartialEq<T>,
    {
        patiently(|| {
            let both = self.value(&format!("[{expression}, window.errors ?? []]"));
            assert!(both[1][0].is_null(), "{}", both[1]);
            let fault = || format!("{expression} is {}, not {wanted:?}", both[0]);
            both[0].eq(&wanted).then_some(()).ok_or_else(fault)
        });
    }

    pub fn text(&mut self, id: &str) -> String {
        self.value(&text_of(id)).as_str().unwrap().to_owned()
    }

    #[track_caller]
    pub fn await_text(&mut self, id: &str, wanted: &str) {
        self.await_value(&text_of(id), wanted);
    }

    /// Whether all that `selector` finds is on the screen, and it finds something.
    pub fn is_in_view(&mut self, selector: &str) -> bool {
        self.value(&format!(
            "{{ const boxes = [...document.querySelectorAll(`{selector}`)].map((it) => it.getBoundingClientRect());
                boxes.length > 0 && boxes.every((it) =>
                  it.width > 0 && it.top >= 0 && it.left >= 0 && it.bottom <= innerHeight && it.right <= innerWidth) }}"
        )) == true
    }

    /// With the mouse, in the middle of the element, once that can be hit. It gives the place.
    #[track_caller]
    pub fn click(&mut self, selector: &str) -> [u32; 2] {
        let aim = format!(
            "{{ const it = document.querySelector(`{selector}`);
                it.scrollIntoView({{block: 'nearest'}});
                const box = it.getBoundingClientRect();
                const point = [box.x + box.width / 2, box.y + box.height / 2].map(Math.round);
                it.contains(document.elementFromPoint(...point)) && point }}"
        );
        let point = patiently(|| {
            serde_json::from_value(self.value(&aim)).or(Err(format!("{selector} is covered")))
        });
        self.click_at(point);
        point
    }

    pub fn click_at(&mut self, point: [u32; 2]) {
        self.driver.click_at(point);
    }

    /// Words with a capital name keys, as `Enter` and `Space` do; `^c` is Ctrl+C; any other is typed.
    pub fn type_keys(&mut self, words: &str) {
        for word in words.split(' ') {
            match word.as_bytes() {
                b"Space" => self.driver.press(" ", false),
                [b'A'..=b'Z', ..] => self.driver.press(word, false),
                [b'^', _] => self.driver.press(&word[1..], true),
                _ => (0..word.len()).for_each(|at| self.driver.press(&word[at..=at], false)),
            }
        }
    }

    /// Presses `keys` in a field that holds `text`, out of the page's hearing, and gives what it then holds.
    fn in_a_field(&mut self, text: &str, keys: &str) -> Value {
        self.value(&format!(
            "var field = document.body.appendChild(document.createElement('textarea'));
             for (const kind of ['keydown', 'copy', 'paste']) field.addEventListener(kind, (it) => it.stopPropagation());
             field.style = 'position: fixed; top: 0'; field.value = {}; field.focus(); field.select()",
            json!(text)
        ));
        self.type_keys(keys);
        self.value("field.remove(); getSelection().removeAllRanges(); field.value")
    }

    pub fn set_clipboard(&mut self, text: &str) {
        self.in_a_field(text, "^c");
    }

    pub fn clipboard(&mut self) -> Value {
        self.in_a_field("", "^v")
    }

    /// Leaves it in target/tmp.
    pub fn keep_screenshot(&mut self, name: &str) {
        self.value("new Promise((done) => requestAnimationFrame(() => setTimeout(done, 150)))");
        let picture = self.driver.screenshot();
        self.keep(&format!("{name}.png"), picture);
    }

    /// The same for the printed page, as a PDF file.
    pub fn keep_print(&mut self) -> Vec<u8> {
        let printed = self.driver.print();
        self.keep("sheet.pdf", printed)
    }

    fn keep(&self, name: &str, encoded: Value) -> Vec<u8> {
        let bytes = BASE64_STANDARD.decode(encoded.as_str().unwrap()).unwrap();
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{}-{name}", self.name));
        fs::write(path, &bytes).unwrap();
        bytes
    }

    /// Checks that the page has had no error, and has asked for nothing but itself.
    pub fn close(mut self) {
        assert_eq!(self.value("errors"), json!([]));
        if let Some(requests) = self.driver.requests() {
            let fetched = requests.iter().filter(|url| !url.starts_with("data:"));
            assert_eq!(fetched.count(), self.files.len(), "{requests:?}");
        }
    }
}

fn text_of(id: &str) -> String {
    format!("document.getElementById('{id}').textContent")
}
