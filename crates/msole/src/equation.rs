//! An equation object that is a file of its own, such as `extract` writes.

use ms_cfb_io::{CompoundFile, Storage};
use ms_doc::Twips;
use ms_doc::sprm::Sprm;
use ms_doc::write::{Builder, Field, Paragraph, Picture};
use ms_mtef::Equation;

use crate::{Limits, Result};

/// An object needs a picture, and such a file has none. This is a bitmap of one white pixel.
const BLANK: &[u8] =
    b"BM\x1E\0\0\0\0\0\0\0\x1A\0\0\0\x0C\0\0\0\x01\0\x01\0\x01\0\x18\0\xFF\xFF\xFF\0";

/// A Word document that shows the object in `bytes`, if that is an equation.
pub(crate) fn as_document(bytes: &[u8], limits: Limits) -> Result<Option<Vec<u8>>> {
    let Ok(file) = CompoundFile::parse_with(bytes, limits) else { return Ok(None) };
    let Some(stream) = file.entry(ms_mtef::STREAM) else { return Ok(None) };
    Equation::from_stream(&stream.read(), limits)?;

    let start = Field::start("EMBED Equation.3").sprm(Sprm::CFOle2, [1]);
    let start = start.sprm(Sprm::CPicLocation, 1_u32.to_le_bytes());
    let paragraph =
        Paragraph::new((start, Picture::new(BLANK, Twips(240), Twips(240)), Field::end()));
    let mut root = Builder::new().push(paragraph).to_storage()?;
    root.set_storage("ObjectPool/_1", Storage::from_entry(file.root())?)?;
    root.to_bytes().map(Some)
}
