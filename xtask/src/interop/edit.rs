use anyhow::{Result, bail};

use super::Rig;

pub fn check(_: &Rig) -> Result<String> {
    bail!("not available yet")
}
