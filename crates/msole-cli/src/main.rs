//! The `msole` command: arguments and printing. All knowledge of formats is in the libraries.

mod commands;
mod exit;
mod input;
mod output;
mod path_list;
mod selection;
mod terminal;

use std::process::ExitCode;
use std::{env, panic};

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

/// The library turns a panic of the crates that draw metafiles into a diagnostic, which says enough.
fn hush_metafile_panics() {
    let print = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        let file = info.location().map_or("", panic::Location::file);
        if !["emf-core", "wmf-core"].iter().any(|name| file.contains(name)) {
            print(info);
        }
    }));
}

fn main() -> ExitCode {
    hush_metafile_panics();
    if let Some(command) = Command::plain_text(env::args_os().collect()) {
        return exit::conclude(command.run());
    }
    match Cli::try_parse() {
        Ok(cli) => exit::conclude(cli.command.run()),
        // Help counts as an error here, and must list every command.
        Err(error) => Cli::whole().try_get_matches().err().unwrap_or(error).exit(),
    }
}
