//! Running the `chrpl` binary in a directory of its own.

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// A temporary directory with some files in it.
pub struct Project(TempDir);

/// What a run printed, and its exit status.
#[derive(Debug)]
pub struct Run {
    pub out: String,
    pub err: String,
    pub status: i32,
}

impl Project {
    pub fn new(files: &[(&str, &str)]) -> Project {
        let project = Project(TempDir::new().unwrap());
        for (name, text) in files {
            project.write(name, text.as_bytes());
        }
        project
    }

    pub fn write(&self, name: &str, bytes: &[u8]) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_chrpl"));
        command.args(arguments).current_dir(self.0.path()).env("HOME", self.0.path());
        command
    }

    /// Runs with `input` on standard input. Messages name files without the directory.
    pub fn run(&self, arguments: &[&str], input: &str) -> Run {
        self.capture(self.command(arguments), input)
    }

    /// The same for any command.
    pub fn capture(&self, mut command: Command, input: &str) -> Run {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let directory = format!("{}/", self.0.path().canonicalize().unwrap().display());
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).replace(&directory, "");
        Run { out: text(&output.stdout), err: text(&output.stderr), status: output.status.code().unwrap() }
    }
}

impl Run {
    /// The output of a run that must have gone well, with no message.
    #[track_caller]
    pub fn clean_output(self) -> String {
        assert_eq!((self.status, self.err.as_str()), (0, ""), "after printing {:?}", self.out);
        self.out
    }

    #[track_caller]
    pub fn assert_says(&self, status: i32, message: &str) {
        assert!(self.status == status && self.err.contains(message), "expected {status} and {message:?}: {self:#?}");
    }
}
