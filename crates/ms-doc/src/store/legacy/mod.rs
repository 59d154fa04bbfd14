//! Documents from before Word 97.
//!
//! They are rewritten in memory as the streams that Word 97 would have saved, so that there is one
//! reader. No Open Specification covers them: docs/word-6.md says what their layouts rest on.

mod annotations;
mod changes;
mod drawing;
mod encoding;
mod file;
mod fonts;
mod numbering;
mod operand;
mod pieces;
mod positions;
mod records;
mod runs;
mod sections;
mod settings;
mod special;
mod sprm;
mod styles;
mod text;
mod word2;

use msole_core::{Diagnostics, Limits, Result};

use self::drawing::Drawings;
use self::encoding::Encodings;
pub(crate) use self::encoding::other_alphabet;
use self::file::File;
use self::pieces::Pieces;
pub(crate) use self::records::commands_size;
use self::sections::Sections;
use self::styles::Styles;
use self::text::Converter;
use crate::records::fib::{FibEntry, FibFlags};
use crate::store::layout::Assembly;
use crate::store::streams::Streams;

/// Whether the older document in `word` has a piece table that can be read.
pub(crate) fn has_pieces(word: &[u8]) -> bool {
    let unused = Diagnostics::new();
    File::open(word, Limits::new(), &unused).is_ok_and(|file| {
        let clx = file.read(FibEntry::Clx, |input| records::Clx::parse(input, file.fib.version));
        clx.is_ok_and(|clx| clx.is_some())
    })
}

/// The streams that Word 97 would have written for a decrypted older document.
pub(crate) fn upgrade(
    streams: &Streams<'_>,
    limits: &Limits,
    diagnostics: &Diagnostics,
) -> Result<Streams<'static>> {
    let file = File::open(&streams.word, *limits, diagnostics)?;
    let pieces = Pieces::read(&file)?;
    let fonts = fonts::read(&file);
    let encodings = Encodings::choose(&file, &fonts, &pieces);
    let styles = Styles::read(&file, &encodings);
    let sections = Sections::read(&file, &pieces)?;
    let drawings = Drawings::read(&file);
    let converter = Converter::new(&file, &encodings, &styles, &sections, &drawings);
    let converted = converter.convert(&pieces)?;

    let mut out = Assembly::default();
    out.lid = file.fib.base.lid;
    out.flags = file.fib.base.flags
        & (FibFlags::TEMPLATE | FibFlags::HAS_PICTURES | FibFlags::READ_ONLY_RECOMMENDED);
    if converted.has_pictures {
        // The reader of pictures knows their old form, so they keep their offsets.
        out.data = streams.word.to_vec();
    }
    let (positions, added_fields) = converted.store(&mut out)?;
    sections.store(&file, &positions, &mut out)?;
    styles.store(&file, &mut out);
    fonts::store(&file, &fonts, &encodings, &mut out);
    drawings.store(&file, &positions, &mut out)?;
    annotations::store(&file, &encodings, &positions, &added_fields, &mut out);
    settings::store(&file, &encodings, &mut out);
    changes::report_lost(&file);
    out.finish()
}
