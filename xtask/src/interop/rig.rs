//! The programs and files that a check works with.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

/// Debian's libapache-poi-java, and the two libraries that its manifests fail to name.
const POI: &str = "/usr/share/java/poi.jar:/usr/share/java/poi-scratchpad.jar:\
                   /usr/share/java/commons-collections4.jar:/usr/share/java/commons-codec.jar";

#[derive(Debug)]
pub struct Rig {
    cli: PathBuf,
    corpus: Option<PathBuf>,
    scratch: TempDir,
}

impl Rig {
    pub fn new(cli: &Path, corpus: Option<&Path>) -> Result<Self> {
        let advice = || format!("no {}; run `cargo build --release -p msole-cli`", cli.display());
        Ok(Self {
            cli: cli.canonicalize().with_context(advice)?,
            corpus: corpus.map(Path::canonicalize).transpose().context("no such corpus")?,
            scratch: TempDir::new()?,
        })
    }

    /// A folder that is removed after the check.
    pub fn scratch(&self) -> &Path {
        self.scratch.path()
    }

    /// The fixtures and then the corpus, each in order of name.
    pub fn files(&self) -> Result<Vec<PathBuf>> {
        let mut files = Vec::new();
        for folder in [&crate::root().join("fixtures")].into_iter().chain(&self.corpus) {
            let start = files.len();
            for entry in fs::read_dir(folder)? {
                files.push(entry?.path());
            }
            files[start..].sort();
        }
        Ok(files)
    }

    pub fn msole(&self) -> Command {
        Command::new(&self.cli)
    }

    /// A Python script of xtask/peers.
    pub fn python(&self, script: &str) -> Command {
        let mut command = Command::new("python3");
        command.env("PYTHONUTF8", "1").arg(peer(script));
        command
    }

    /// A Java source file of xtask/peers, with POI on its class path.
    pub fn poi(&self, source: &str) -> Command {
        let mut command = Command::new("java");
        command.env("LC_ALL", "C.UTF-8").args(["-Dfile.encoding=UTF-8", "-cp", POI]);
        command.arg(peer(source));
        command
    }

    /// Headless LibreOffice with a profile of its own. Documents may link to remote pictures, so
    /// it gets no network where we have the right to take it away.
    pub fn libreoffice(&self) -> Command {
        let can_isolate = stdout(Command::new("unshare").args(["-n", "true"])).is_ok();
        let mut command = Command::new(if can_isolate { "unshare" } else { "soffice" });
        if can_isolate {
            command.args(["-n", "soffice"]);
        }
        let profile = self.scratch().join("profile");
        command.arg(format!("-env:UserInstallation=file://{}", profile.display()));
        command.arg("--headless");
        command
    }
}

fn peer(name: &str) -> PathBuf {
    crate::root().join("xtask/peers").join(name)
}

/// Runs a program that must succeed, and gives what it printed.
pub fn stdout(command: &mut Command) -> Result<String> {
    let program = command.get_program().to_owned();
    let output = command.output().with_context(|| format!("cannot run {program:?}"))?;
    ensure!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
