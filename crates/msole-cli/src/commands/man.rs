use std::fs;
use std::path::PathBuf;

use msole::{Error, Result};

use crate::exit::Outcome;
use crate::{Cli, output};

/// Print the manual page
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  msole man | man -l -\n  msole man -o ~/.local/share/man/man1")]
pub struct Args {
    /// Write it to this folder, with a page for each command
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(self) -> Result<Outcome> {
        match self.output {
            Some(folder) => fs::create_dir_all(&folder)
                .and_then(|()| clap_mangen::generate_to(Cli::whole(), &folder))
                .map_err(|cause| Error::io(folder.display(), cause))?,
            None => output::print(|out| Ok(clap_mangen::Man::new(Cli::whole()).render(out)?))?,
        }
        Ok(Outcome::Done)
    }
}
