//! Development tasks, run as `cargo xtask <task>`.

mod fixtures;
mod fuzz;
mod headings;
mod interop;
mod perf;
mod roundtrip;
mod salvage;

use std::path::Path;

use anyhow::Result;
use clap::Parser;

#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    Fixtures(fixtures::Args),
    Fuzz(fuzz::Args),
    Headings(headings::Args),
    Interop(interop::Args),
    Perf(perf::Args),
    Roundtrip(roundtrip::Args),
    Salvage(salvage::Args),
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Fixtures(args) => args.run(),
        Task::Fuzz(args) => args.run(),
        Task::Headings(args) => args.run(),
        Task::Interop(args) => args.run(),
        Task::Perf(args) => args.run(),
        Task::Roundtrip(args) => args.run(),
        Task::Salvage(args) => args.run(),
    }
}

/// The top of the repository.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is a folder of the workspace")
}
