use std::io::{self, Write};

use msole::Result;
use msole::inspect::{self, Finding, Inspection, Topic};

use crate::exit::Outcome;
use crate::input::Input;
use crate::output;
use crate::terminal::{self, Inert};

/// Longer values are cut short, except in JSON.
const LONGEST: usize = 200;

/// Report what a file holds that its pages do not show
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  msole inspect contract.doc")]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// Print JSON, with every value whole
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self) -> Result<Outcome> {
        let inspection = inspect::read(&self.input.read()?, &self.input.options()?)?;
        terminal::report(inspection.diagnostics());
        if self.json {
            output::print_json(&inspection)?;
        } else {
            output::print(|out| Ok(report(&inspection, out)?))?;
        }
        Ok(Outcome::Done)
    }
}

fn report(inspection: &Inspection, out: &mut dyn Write) -> io::Result<()> {
    let mut topics =
        Topic::ALL.iter().filter(|&&topic| !inspection.findings(topic).is_empty()).peekable();
    if topics.peek().is_none() {
        return writeln!(out, "nothing found");
    }
    for &topic in topics {
        writeln!(out, "{}", topic.key().replace('_', " "))?;
        inspection
            .findings(topic)
            .iter()
            .try_for_each(|finding| writeln!(out, "  {}", Inert(&line(finding))))?;
    }
    Ok(())
}

fn line(finding: &Finding) -> String {
    let mut line = finding.name.as_ref().map(|name| format!("{name}: ")).unwrap_or_default();
    let mut value = finding.value.chars();
    line.extend(value.by_ref().take(LONGEST));
    line.extend(value.next().map(|_| '…'));
    let details: Vec<&str> = [&finding.author, &finding.date, &finding.place]
        .into_iter()
        .flatten()
        .map(String::as_str)
        .collect();
    if details.is_empty() { line } else { format!("{line}  ({})", details.join(", ")) }
}
