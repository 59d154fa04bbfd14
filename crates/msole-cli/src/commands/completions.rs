use msole::Result;

use crate::exit::Outcome;
use crate::{Cli, output};

/// Print the completion script for a shell
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Example:\n  msole completions bash > ~/.local/share/bash-completion/completions/msole"
)]
pub struct Args {
    shell: clap_complete::Shell,
}

impl Args {
    pub fn run(self) -> Result<Outcome> {
        // The generator panics if it cannot write, so it gets a buffer and not the pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::whole(), "msole", &mut script);
        output::print(|out| Ok(out.write_all(&script)?))?;
        Ok(Outcome::Done)
    }
}
