use std::io::Write;

use msole::dump::Report;
use msole::{Result, Severity};

use crate::exit::{Outcome, is_closed_pipe};
use crate::input::Input;
use crate::output;
use crate::terminal::Inert;

/// List the rules of the specifications that a file breaks
///
/// It checks the container, the property sets, the VBA projects and the Word documents, and exits
/// with 6 if it finds a violation or a loss.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  msole check report.doc --json")]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self) -> Result<Outcome> {
        let bytes = self.input.read()?;
        let report = msole::dump::check(&bytes, &self.input.options()?)?;
        let printed = if self.json {
            output::print_json(&report)
        } else {
            output::print(|out| list(&report, out))
        };
        // A reader that stops early must not turn a bad file into a success.
        match printed {
            Err(error) if report.is_valid() || !is_closed_pipe(&error) => Err(error),
            _ => Ok(if report.is_valid() { Outcome::Done } else { Outcome::Failed }),
        }
    }
}

fn list(report: &Report, out: &mut dyn Write) -> Result<()> {
    for finding in report.findings() {
        let label = match finding.severity() {
            Severity::Note => "note",
            Severity::Violation => "violation",
            _ => "loss",
        };
        writeln!(out, "{label}: {}", Inert(&finding.to_string()))?;
    }
    if report.is_valid() {
        writeln!(out, "no broken rule found")?;
    }
    Ok(())
}
