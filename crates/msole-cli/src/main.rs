//! The `msole` command: arguments and printing. All knowledge of formats is in the libraries.

mod commands;
mod exit;
mod input;
mod output;
mod path_list;
mod selection;
mod terminal;

use std::env;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use commands::Command;

/// Reads, converts and edits Word .doc files and other OLE compound files.
#[derive(Debug, Parser)]
#[command(name = "msole", version, after_long_help = exit::HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

impl Cli {
    /// With the descriptions and arguments of all commands, which parsing leaves undefined.
    fn whole() -> clap::Command {
        let mut command = Self::command();
        command.build();
        command
    }
}

fn main() -> ExitCode {
    if let Some(command) = Command::plain_text(env::args_os().collect()) {
        return exit::conclude(command.run());
    }
    match Cli::try_parse() {
        Ok(cli) => exit::conclude(cli.command.run()),
        // Help counts as an error here, and must list every command.
        Err(error) => Cli::whole().try_get_matches().err().unwrap_or(error).exit(),
    }
}
