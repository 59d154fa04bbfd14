//! The `msole` command: arguments and printing. All knowledge of formats is in the libraries.

mod commands;
mod exit;
mod input;
mod output;
mod path_list;
mod selection;
mod terminal;

use std::ffi::OsString;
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

/// Windows leaves wildcards to the program. They are expanded for the commands that take several
/// files, since the arguments of others can be text, where `*` and `?` mean themselves.
fn arguments() -> Vec<OsString> {
    let takes_files = env::args_os().nth(1).is_some_and(|name| name == "text" || name == "batch");
    if takes_files { wild::args_os().collect() } else { env::args_os().collect() }
}

fn main() -> ExitCode {
    hush_metafile_panics();
    if let Some(command) = Command::plain_text(arguments()) {
        return exit::conclude(command.run());
    }
    match Cli::try_parse_from(arguments()) {
        Ok(cli) => exit::conclude(cli.command.run()),
        // Help counts as an error here, and must list every command.
        Err(error) => Cli::whole().try_get_matches_from(arguments()).err().unwrap_or(error).exit(),
    }
}
