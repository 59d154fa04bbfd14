//! The `msole` command: arguments and printing. All knowledge of formats is in the libraries.

mod commands;
mod exit;
mod input;
mod output;
mod path_list;
mod selection;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

/// Reads, converts and edits Word .doc files and other OLE compound files.
#[derive(Debug, Parser)]
#[command(name = "msole", version, after_long_help = exit::HELP)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

fn main() -> ExitCode {
    exit::conclude(Cli::parse().command.run())
}
