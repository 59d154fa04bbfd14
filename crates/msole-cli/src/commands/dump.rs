use msole::Result;

use crate::exit::Outcome;
use crate::input::Input;
use crate::output;

/// Print every record of a file as JSON
///
/// That is its container, property sets, custom XML, VBA projects and Word documents. The key
/// `unparsed` lists each structure that is present and was not read to its end.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  msole dump report.doc | jq .document.structures.Dop.value")]
pub struct Args {
    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> Result<Outcome> {
        let bytes = self.input.read()?;
        output::print_json(&msole::dump::read(&bytes, &self.input.options()?)?)?;
        Ok(Outcome::Done)
    }
}
