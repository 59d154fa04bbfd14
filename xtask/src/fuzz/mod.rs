use anyhow::{Result, bail};

/// Not available yet
#[derive(Debug, clap::Args)]
pub struct Args {}

impl Args {
    pub fn run(self) -> Result<()> {
        bail!("not available yet")
    }
}
