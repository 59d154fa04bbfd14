use std::path::PathBuf;

use msole::export::Format;
use msole::{Convertible, Error, ErrorKind, Result};

use crate::exit::{self, Outcome};
use crate::input::Opening;
use crate::selection::Selection;
use crate::{output, terminal};

/// Print the text of Word documents
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  msole text report.doc
  msole text report.doc --stories body,footnotes
  msole text *.doc")]
pub struct Args {
    /// The files to read, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    opening: Opening,

    #[command(flatten)]
    selection: Selection,
}

impl Args {
    pub fn new(file: PathBuf, opening: Opening) -> Self {
        Self { files: vec![file], opening, selection: Selection::default() }
    }

    /// A file that fails does not stop the others. The first such gives the exit code.
    pub fn run(self) -> Result<Outcome> {
        let (options, content) = (self.opening.options()?, self.selection.options());
        let mut failure = None;
        for path in &self.files {
            let prefix =
                if self.files.len() > 1 { format!("{}: ", path.display()) } else { String::new() };
            let printed = self.opening.read(path).and_then(|bytes| {
                let file = Convertible::parse(&bytes, &options)?;
                output::print(|out| file.write(Format::Text, &content, out))?;
                Ok(file.diagnostics())
            });
            match printed {
                Ok(diagnostics) => terminal::report_after(&prefix, &diagnostics),
                Err(error) if exit::is_closed_pipe(&error) => break,
                Err(error) => {
                    report(&prefix, &error);
                    failure.get_or_insert(error.kind());
                }
            }
        }
        Ok(failure.map_or(Outcome::Done, Outcome::Incomplete))
    }
}

/// An I/O error has the path in its message already.
fn report(prefix: &str, error: &Error) {
    let prefix = if error.kind() == ErrorKind::Io { "" } else { prefix };
    terminal::say("error", format_args!("{prefix}{}", exit::explain(error)));
}
