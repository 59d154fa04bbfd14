use std::io::{self, IsTerminal};

use msole::Result;
use msole::cfb::CompoundFile;

use crate::exit::Outcome;
use crate::input::Input;
use crate::output;
use crate::terminal::{self, Inert};

/// Print the bytes of one stream of a compound file
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  msole cat report.doc /WordDocument > stream.bin")]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// The stream, as `ls` prints it; control characters may be left out
    path: String,
}

impl Args {
    pub fn run(self) -> Result<Outcome> {
        let bytes = self.input.read()?;
        let options = self.input.options()?;
        let file = options.compound_file(&bytes)?;
        let stream = file.stream(&resolve(&file, &self.path));
        options.check_losses(&file.diagnostics())?;
        terminal::report(&file.diagnostics());
        let stream = stream?;
        output::print(|out| {
            if io::stdout().is_terminal() {
                let text = String::from_utf8_lossy(&stream);
                return Ok(text.lines().try_for_each(|line| writeln!(out, "{}", Inert(line)))?);
            }
            Ok(out.write_all(&stream)?)
        })?;
        Ok(Outcome::Done)
    }
}

/// Names such as `\u{5}SummaryInformation` are hard to type, so their look-alikes count too.
fn resolve(file: &CompoundFile<'_>, typed: &str) -> String {
    if file.entry(typed).is_some() {
        return typed.to_owned();
    }
    let is_meant = |path: &String| {
        let forms = [Inert(path).to_string(), path.replace(char::is_control, "")];
        forms.iter().any(|form| form[1..].eq_ignore_ascii_case(typed.trim_start_matches('/')))
    };
    file.walk().map(|entry| entry.path()).find(is_meant).unwrap_or_else(|| typed.to_owned())
}
