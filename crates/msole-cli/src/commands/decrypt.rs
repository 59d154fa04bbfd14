use msole::Result;

use crate::exit::Outcome;
use crate::input::Input;
use crate::output::Destination;
use crate::terminal;

/// Write a copy of a Word document that opens without its password
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  msole decrypt locked.doc --password-file key.txt -o open.doc")]
pub struct Args {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    destination: Destination,
}

impl Args {
    pub fn run(self) -> Result<Outcome> {
        let bytes = self.input.read()?;
        let plain = self.input.options()?.decrypt(&bytes)?;
        if plain == bytes {
            terminal::say("note", "the document has no password; it is copied as it is");
        }
        self.destination.write(&self.input, &plain)?;
        Ok(Outcome::Done)
    }
}
