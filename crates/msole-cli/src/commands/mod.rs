//! One module for each subcommand.

mod batch;
mod cat;
mod check;
mod completions;
mod convert;
mod decrypt;
mod dump;
mod extract;
mod inspect;
mod ls;
mod man;
mod meta;
mod replace;
mod scrub;
mod text;
mod vba;

use msole::Result;

use crate::exit::Outcome;

// Defining the arguments of every command would take longer than converting a typical file.
#[derive(Debug, clap::Subcommand)]
#[command(defer = true)]
pub enum Command {
    Text(text::Args),
    Convert(convert::Args),
    Batch(batch::Args),
    Extract(extract::Args),
    Ls(ls::Args),
    Cat(cat::Args),
    Meta(meta::Args),
    Vba(vba::Args),
    Dump(dump::Args),
    Check(check::Args),
    Decrypt(decrypt::Args),
    Inspect(inspect::Args),
    Scrub(scrub::Args),
    Replace(replace::Args),
    Completions(completions::Args),
    Man(man::Args),
}

impl Command {
    pub fn run(self) -> Result<Outcome> {
        match self {
            Self::Text(args) => args.run(),
            Self::Convert(args) => args.run(),
            Self::Batch(args) => args.run(),
            Self::Extract(args) => args.run(),
            Self::Ls(args) => args.run(),
            Self::Cat(args) => args.run(),
            Self::Meta(args) => args.run(),
            Self::Vba(args) => args.run(),
            Self::Dump(args) => args.run(),
            Self::Check(args) => args.run(),
            Self::Decrypt(args) => args.run(),
            Self::Inspect(args) => args.run(),
            Self::Scrub(args) => args.run(),
            Self::Replace(args) => args.run(),
            Self::Completions(args) => args.run(),
            Self::Man(args) => args.run(),
        }
    }
}
