use msole::Result;
use msole::cfb::Entry;
use serde_json::{Value, json};

use crate::exit::Outcome;
use crate::input::Input;
use crate::output;
use crate::terminal::{self, Inert};

/// List the streams and storages of a compound file
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  msole ls report.doc --json")]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// Print JSON, with raw names, class IDs and times
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self) -> Result<Outcome> {
        let bytes = self.input.read()?;
        let options = self.input.options()?;
        let file = options.compound_file(&bytes)?;
        options.check_losses(&file.diagnostics())?;
        terminal::report(&file.diagnostics());
        if self.json {
            let entries: Vec<Value> = file.walk().map(describe).collect();
            output::print_json(&json!({ "root": describe(file.root()), "entries": entries }))?;
        } else {
            output::print(|out| {
                for entry in file.walk() {
                    let size =
                        if entry.is_stream() { entry.size().to_string() } else { "-".into() };
                    writeln!(out, "{size:>10}  {}", Inert(&entry.path()))?;
                }
                Ok(())
            })?;
        }
        Ok(Outcome::Done)
    }
}

fn describe(entry: Entry<'_, '_>) -> Value {
    json!({
        "path": entry.path(),
        "kind": if entry.is_stream() { "stream" } else { "storage" },
        "size": entry.size(),
        "clsid": Some(entry.clsid()).filter(|clsid| !clsid.is_nil()),
        "created": entry.created(),
        "modified": entry.modified(),
    })
}
