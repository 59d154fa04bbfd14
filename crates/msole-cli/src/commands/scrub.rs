use msole::Result;

use crate::exit::Outcome;
use crate::output::usage;

/// Not available yet
#[derive(Debug, clap::Args)]
pub struct Args {}

impl Args {
    pub fn run(self) -> Result<Outcome> {
        Err(usage("this command is not available yet"))
    }
}
