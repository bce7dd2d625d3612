//! Headless Firefox, driven over Marionette.

use super::{patiently, Driver, Size};
use serde_json::{json, Value};
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::process::{Child, Command, Stdio};
use tempfile::TempDir;

/// Marionette chooses its port, the page may read the clipboard, and nothing calls home.
const PREFERENCES: &str = r#"
    marionette.port 0
    dom.events.testing.asyncClipboard true
    ui.useOverlayScrollbars 1
    network.dns.disabled true
    network.trr.mode 5
    network.captive-portal-service.enabled false
    network.connectivity-service.enabled false
    app.normandy.enabled false
    app.update.disabledForTesting true
    browser.region.network.url ""
    browser.safebrowsing.malware.enabled false
    browser.safebrowsing.phishing.enabled false
    datareporting.policy.dataSubmissionEnabled false
    datareporting.healthreport.uploadEnabled false
    dom.push.connection.enabled false
    extensions.update.enabled false
    media.gmp-manager.updateEnabled false
    services.settings.server "data:,#remote-settings-dummy/v1"
"#;

/// It ends with its owner, even one that never came to talk to it.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub struct Firefox {
    stream: BufReader<TcpStream>,
    _process: Process,
    _profile: TempDir,
}

impl Firefox {
    pub fn start() -> Self {
        let profile = tempfile::tempdir().unwrap();
        let pairs = PREFERENCES
            .lines()
            .filter_map(|it| it.trim().split_once(' '));
        let lines = pairs.map(|(name, value)| format!("user_pref(\"{name}\", {value});\n"));
        fs::write(profile.path().join("user.js"), String::from_iter(lines)).unwrap();
        let process = Command::new("firefox-esr")
            .args([
                "--headless",
                "--offline",
                "--no-remote",
                "--marionette",
                "--profile",
            ])
            .arg(profile.path())
            .env("HOME", profile.path())
            .env("MOZ_REMOTE_SETTINGS_DEVTOOLS", "1")
            // For `show`, which sizes the page's frame in Firefox's own window.
            .env("MOZ_REMOTE_ALLOW_SYSTEM_ACCESS", "1")
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn();
        let process = Process(process.expect("sudo apt install firefox-esr"));
        let port = patiently(|| {
            let text = fs::read_to_string(profile.path().join("MarionetteActivePort"));
            (text.ok().and_then(|it| it.trim().parse().ok())).ok_or("Firefox opens no port".into())
        });
        let mut firefox = Self {
            stream: BufReader::new(TcpStream::connect((Ipv4Addr::LOCALHOST, port)).unwrap()),
            _process: process,
            _profile: profile,
        };
        firefox.receive();
        firefox.call("WebDriver:NewSession", json!({}));
        firefox.call(
            "WebDriver:SetWindowRect",
            json!({"width": 1500, "height": 1100}),
        );
        firefox
    }

    /// A message is its length, a colon, and JSON.
    fn receive(&mut self) -> Value {
        let mut length = Vec::new();
        self.stream.read_until(b':', &mut length).unwrap();
        assert_eq!(length.pop(), Some(b':'), "Firefox has ended");
        let mut text = vec![0; String::from_utf8(length).unwrap().parse().unwrap()];
        self.stream.read_exact(&mut text).unwrap();
        serde_json::from_slice(&text).unwrap()
    }

    fn call(&mut self, command: &str, parameters: Value) -> Value {
        let request = json!([0, 1, command, parameters]).to_string();
        let message = format!("{}:{request}", request.len());
        self.stream.get_mut().write_all(message.as_bytes()).unwrap();
        let mut reply = self.receive();
        assert!(reply[2].is_null(), "{request}: {}", reply[2]["message"]);
        reply[3].get_mut("value").map_or(Value::Null, Value::take)
    }

    fn perform(&mut self, device: &str, actions: Value) {
        let source = json!({"type": device, "id": device, "actions": actions});
        self.call("WebDriver:PerformActions", json!({ "actions": [source] }));
    }
}

impl Driver for Firefox {
    fn show(&mut self, url: &str, [width, height]: Size) {
        self.call("WebDriver:Navigate", json!({ "url": url }));
        // A window cannot be as narrow as a phone.
        let script = format!(
            "gBrowser.selectedBrowser.style.cssText = ['min-', 'max-']
               .map((end) => `${{end}}width: {width}px; ${{end}}height: {height}px;`).join('');
             gBrowser.selectedBrowser.focus()"
        );
        self.call("Marionette:SetContext", json!({"value": "chrome"}));
        self.call(
            "WebDriver:ExecuteScript",
            json!({"script": script, "args": []}),
        );
        self.call("Marionette:SetContext", json!({"value": "content"}));
    }

    fn value(&mut self, expression: &str) -> Value {
        let script = json!({"script": "return window.eval(arguments[0])", "args": [expression]});
        self.call("WebDriver:ExecuteScript", script)
    }

    fn click_at(&mut self, [x, y]: [u32; 2]) {
        let actions = json!([
            {"type": "pointerMove", "x": x, "y": y},
            {"type": "pointerDown", "button": 0},
            {"type": "pointerUp", "button": 0},
        ]);
        self.perform("pointer", actions);
    }

    fn press(&mut self, key: &str, with_control: bool) {
        // WebDriver has a private character for each key that types none.
        let key = match key {
            "Backspace" => "\u{e003}",
            "Tab" => "\u{e004}",
            "Enter" => "\u{e006}",
            "Escape" => "\u{e00c}",
            "Delete" => "\u{e017}",
            _ => key,
        };
        let keys = &["\u{e009}", key][usize::from(!with_control)..];
        let downs = keys
            .iter()
            .map(|key| json!({"type": "keyDown", "value": key}));
        let ups = keys
            .iter()
            .rev()
            .map(|key| json!({"type": "keyUp", "value": key}));
        self.perform("key", downs.chain(ups).collect());
    }

    fn screenshot(&mut self) -> Value {
        self.call("WebDriver:TakeScreenshot", json!({"full": false}))
    }

    fn print(&mut self) -> Value {
        self.call("WebDriver:Print", json!({}))
    }

    fn requests(&self) -> Option<&[String]> {
        None
    }
}
