use msole::export::Format;
use msole::{Convertible, Result};

use crate::exit::Outcome;
use crate::input::Input;
use crate::selection::Selection;
use crate::{output, terminal};

/// Print the text of a Word document
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  msole text report.doc\n  msole text report.doc --stories body,footnotes"
)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    selection: Selection,
}

impl From<Input> for Args {
    fn from(input: Input) -> Self {
        Self { input, selection: Selection::default() }
    }
}

impl Args {
    pub fn run(self) -> Result<Outcome> {
        let bytes = self.input.read()?;
        let file = Convertible::parse(&bytes, &self.input.options()?)?;
        output::print(|out| file.write(Format::Text, &self.selection.options(), out))?;
        terminal::report(&file.diagnostics());
        Ok(Outcome::Done)
    }
}
