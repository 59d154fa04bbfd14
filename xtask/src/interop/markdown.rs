//! cmark-gfm, the parser of GitHub, reads back the words and links of our Markdown.

use anyhow::Result;

use super::Rig;
use super::rig::stdout;

pub fn check(rig: &Rig) -> Result<String> {
    let mut peer = rig.python("read_markdown.py");
    Ok(stdout(peer.arg(rig.msole().get_program()).args(rig.files()?))?.trim().to_owned())
}
