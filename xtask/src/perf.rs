//! The measurements of docs/performance.md.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

/// Print the tables of docs/performance.md
///
/// Needs catdoc, antiword and GNU time, and an otherwise idle machine.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The tables to print [default: all]
    #[arg(value_parser = ["library", "process", "scaling", "batch"])]
    tables: Vec<String>,

    /// The folder of documents to measure on
    #[arg(long, default_value = "fixtures")]
    corpus: PathBuf,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let succeed = |command: &mut Command| {
            ensure!(command.current_dir(crate::root()).status()?.success(), "{command:?} failed");
            Ok(())
        };
        succeed(Command::new(env!("CARGO")).args(["build", "--release", "-p", "msole-cli"]))?;
        let mut report = Command::new(env!("CARGO"));
        report.args(["run", "--release", "-p", "msole-benches", "--features", "peers", "--"]);
        report.arg(Path::new("target/release/msole")).args(self.tables);
        succeed(report.env("MSOLE_BENCH_DIR", self.corpus.canonicalize()?))
    }
}
