//! One module for each subcommand.

mod cat;
mod check;
mod convert;
mod dump;
mod extract;
mod ls;
mod meta;
mod text;
mod vba;

use msole::Result;

use crate::exit::Outcome;

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    Text(text::Args),
    Convert(convert::Args),
    Extract(extract::Args),
    Ls(ls::Args),
    Cat(cat::Args),
    Meta(meta::Args),
    Vba(vba::Args),
    Dump(dump::Args),
    Check(check::Args),
}

impl Command {
    pub fn run(self) -> Result<Outcome> {
        match self {
            Self::Text(args) => args.run(),
            Self::Convert(args) => args.run(),
            Self::Extract(args) => args.run(),
            Self::Dump(args) => args.run(),
            Self::Check(args) => args.run(),
            Self::Ls(args) => args.run(),
            Self::Cat(args) => args.run(),
            Self::Meta(args) => args.run(),
            Self::Vba(args) => args.run(),
        }
    }
}
