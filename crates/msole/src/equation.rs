//! An equation object that is a file of its own, such as `extract` writes.

use memchr::memmem;
use ms_cfb_io::{CompoundFile, Entry, Storage};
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
    let stream = |name| file.entry(name).map(Entry::read);
    let is_named =
        stream("\u{1}CompObj").is_some_and(|it| memmem::find(&it, b"Equation").is_some());
    match (stream(ms_mtef::STREAM), stream(ms_mtef::OLE1_STREAM)) {
        (Some(stream), _) => Equation::from_stream(&stream, limits)?,
        (_, Some(stream)) if is_named => Equation::from_ole1_stream(&stream, limits)?,
        _ => return Ok(None),
    };

    let start = Field::start("EMBED Equation.3").sprm(Sprm::CFOle2, [1]);
    let start = start.sprm(Sprm::CPicLocation, 1_u32.to_le_bytes());
    let paragraph =
        Paragraph::new((start, Picture::new(BLANK, Twips(240), Twips(240)), Field::end()));
    let mut root = Builder::new().push(paragraph).to_storage()?;
    root.set_storage("ObjectPool/_1", Storage::from_entry(file.root())?)?;
    root.to_bytes().map(Some)
}
