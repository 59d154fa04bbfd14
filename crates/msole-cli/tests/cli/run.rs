//! Running the built command.

use std::ffi::OsStr;
use std::io::Write;
use std::process::{Command, Stdio};
use std::thread;

/// What a run left behind.
#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Run {
    /// The output of a run that must have succeeded.
    #[track_caller]
    pub fn text(self) -> String {
        assert_eq!(self.code, 0, "{}", self.stderr);
        String::from_utf8(self.stdout).unwrap()
    }

    #[track_caller]
    pub fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.text()).unwrap()
    }

    /// Checks the exit code, that the message names `cause`, and that nothing was printed.
    #[track_caller]
    pub fn refused(self, code: i32, cause: &str) {
        assert!(self.code == code && self.stderr.contains(cause), "{}: {}", self.code, self.stderr);
        assert!(self.stdout.is_empty());
    }
}

/// A compound file with one stream.
pub fn compound(path: &str, bytes: &[u8]) -> Vec<u8> {
    let mut root = msole::cfb::Storage::new();
    root.set_stream(path, bytes).unwrap();
    root.to_bytes().unwrap()
}

pub fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_msole"));
    command.env_remove("MSOLE_PASSWORD");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Runs `msole` with `args`, and `stdin` on its standard input.
pub fn msole(args: &[impl AsRef<OsStr>], stdin: &[u8]) -> Run {
    let mut child = command().args(args).spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        // A command that refuses its arguments closes the pipe unread.
        scope.spawn(move || pipe.write_all(stdin).ok());
        child.wait_with_output().unwrap()
    });
    Run {
        code: output.status.code().unwrap(),
        stdout: output.stdout,
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}
