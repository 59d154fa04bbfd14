//! One module for each subcommand.

mod cat;
mod ls;
mod meta;
mod vba;

use msole::Result;

use crate::exit::Outcome;

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    Ls(ls::Args),
    Cat(cat::Args),
    Meta(meta::Args),
    Vba(vba::Args),
}

impl Command {
    pub fn run(self) -> Result<Outcome> {
        match self {
            Self::Ls(args) => args.run(),
            Self::Cat(args) => args.run(),
            Self::Meta(args) => args.run(),
            Self::Vba(args) => args.run(),
        }
    }
}
