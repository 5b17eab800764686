//! Headless Chromium, driven through its DevTools protocol, with the keys and clicks of a user.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

const OPTIONS: [&str; 9] = [
    "--headless",
    "--remote-debugging-pipe",
    "--window-size=1366,900",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
];

/// A browser with one tab. An exception in a page fails the test.
pub struct Browser {
    process: Child,
    messages: BufReader<ChildStdout>,
    session: Option<Value>,
    profile: TempDir,
}

impl Browser {
    pub fn start() -> Browser {
        let (profile, mut shell) = (TempDir::new().unwrap(), Command::new("sh"));
        // The protocol runs over descriptors 3 and 4.
        shell.args(["-c", r#"exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#, "sh"]).args(OPTIONS);
        shell.arg(format!("--user-data-dir={}", profile.path().display()));
        // Chromium has no sandbox for root, and refuses to start until told so.
        shell.args((profile.path().metadata().unwrap().uid() == 0).then_some("--no-sandbox"));
        let mut process = shell.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let messages = BufReader::new(process.stdout.take().unwrap());
        let mut browser = Browser { process, messages, session: None, profile };
        let tab = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let attached = browser.call("Target.attachToTarget", json!({"targetId": tab["targetId"], "flatten": true}));
        browser.session = Some(attached["sessionId"].clone());
        browser.call("Runtime.enable", json!({}));
        browser.call("Page.enable", json!({}));
        browser
    }

    fn send(&mut self, method: &str, params: Value) {
        let mut message = json!({"id": 1, "method": method, "params": params});
        if let Some(session) = &self.session {
            message["sessionId"] = session.clone();
        }
        let input = self.process.stdin.as_mut().unwrap();
        input.write_all(format!("{message}\0").as_bytes()).expect("chromium is on PATH, and running");
    }

    fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let mut bytes = Vec::new();
            self.messages.read_until(0, &mut bytes).unwrap();
            bytes.pop().expect("chromium is on PATH, and running");
            let message: Value = serde_json::from_slice(&bytes).unwrap();
            assert!(message["error"].is_null() && message["method"] != "Runtime.exceptionThrown", "{message}");
            if is_wanted(&message) {
                return message;
            }
        }
    }

    fn call(&mut self, method: &str, params: Value) -> Value {
        self.send(method, params);
        self.wait_for(|message| message["id"] == 1)["result"].take()
    }

    /// Opens the page from a directory where it is the only file.
    pub fn open(&mut self, page: &str) {
        let directory = TempDir::new_in(self.profile.path()).unwrap().keep();
        let path = directory.join("page.html");
        std::fs::write(&path, page).unwrap();
        self.call("Page.navigate", json!({"url": format!("file://{}", path.display())}));
        self.wait_for(|message| message["method"] == "Page.loadEventFired");
    }

    pub fn evaluate(&mut self, script: &str) -> Value {
        let mut reply = self.call("Runtime.evaluate", json!({"expression": script, "returnByValue": true}));
        assert!(reply["exceptionDetails"].is_null(), "{script}: {reply}");
        reply["result"]["value"].take()
    }

    /// The rendered text of each match, with single spaces for all white space.
    pub fn texts(&mut self, selector: &str) -> Vec<String> {
        let all = format!("[...document.querySelectorAll({selector:?})].filter(found => found.checkVisibility())");
        let texts = self.evaluate(&format!(r"{all}.map(found => found.innerText.replace(/\s+/g, ' ').trim())"));
        serde_json::from_value(texts).unwrap()
    }

    pub fn press(&mut self, keys: &[&str]) {
        for key in keys {
            let text = if key.chars().count() == 1 { key } else { "" };
            self.call("Input.dispatchKeyEvent", json!({"type": "keyDown", "key": key, "text": text}));
            self.call("Input.dispatchKeyEvent", json!({"type": "keyUp", "key": key}));
        }
    }

    /// Clicks in the middle of the first match.
    pub fn click(&mut self, selector: &str) {
        let area = self.evaluate(&format!("document.querySelector({selector:?}).getBoundingClientRect().toJSON()"));
        let middle = |start: &str, size: &str| area[start].as_f64().unwrap() + area[size].as_f64().unwrap() / 2.0;
        let (x, y) = (middle("x", "width"), middle("y", "height"));
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1});
            self.call("Input.dispatchMouseEvent", event);
        }
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Waiting closes the pipe first, at which Chromium exits.
        self.process.wait().ok();
    }
}
