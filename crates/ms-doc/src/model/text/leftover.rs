//! Text that is in the file and that no piece uses.
//!
//! Nothing records where it is or how it is encoded, so the unused bytes of the area that Word
//! writes text to are searched for what looks like words.

use std::ops::{Range, RangeInclusive};

use ms_odraw::OfficeArtRecordHeader;
use msole_core::codec::{Codec, plain};

use super::{shown_char, units};
use crate::model::Document;
use crate::records::Cp;
use crate::records::fkp::{Fkp, FkpKind, PAGE_SIZE};

/// Fewer characters than this turn up by chance in anything.
const SHORTEST: usize = 4;
/// Word puts no text before this offset, since the FIB is there.
const FIRST_TEXT: u32 = 0x400;
/// The types of the OfficeArt records that hold a picture. MS-ODRAW 2.2.23
const PICTURE_RECORDS: RangeInclusive<u16> = 0xF01A..=0xF02A;

/// The passages in the bytes that neither a piece nor a formatting page takes.
pub(crate) fn leftover(document: &Document<'_>) -> Vec<String> {
    let word = document.store.word().bytes();
    let pieces = document.pieces.from(Cp(0)).iter();
    let mut used: Vec<Range<usize>> =
        pieces.map(|piece| piece.fc.index()..piece.fc_of(piece.end).index()).collect();
    let base = &document.fib().base;
    let end = used
        .iter()
        .map(|range| range.end)
        .chain([base.fc_mac.index()])
        .max()
        .unwrap_or(0)
        .min(word.len());
    let start = used
        .iter()
        .map(|range| range.start)
        .chain((base.fc_min.0 >= FIRST_TEXT).then_some(base.fc_min.index()))
        .min();
    let pages = word[..end].chunks_exact(PAGE_SIZE).zip((0..).step_by(PAGE_SIZE));
    used.extend(
        pages
            .filter(|(page, _)| is_formatting_page(page, word.len()))
            .map(|(_, at)| at..at + PAGE_SIZE),
    );
    used.push(end..end);
    used.sort_unstable_by_key(|range| range.start);

    let has_ideographs = has_ideographs(document);
    let (mut at, mut passages) = (start.unwrap_or(end), Vec::new());
    for range in used {
        scan(word.get(at..range.start).unwrap_or_default(), has_ideographs, &mut passages);
        at = at.max(range.end);
    }
    passages
}

/// Any two letters look like an ideograph, so those count only if the text has some.
fn has_ideographs(document: &Document<'_>) -> bool {
    let mut pieces = units(document, Cp(0)..document.pieces.end());
    pieces.any(|(_, units)| (0..).map_while(|index| units.get(index)).any(is_ideograph))
}

/// Stale pages lie among the text too, and no table lists them.
fn is_formatting_page(page: &[u8], stream_size: usize) -> bool {
    Fkp::parse(page, FkpKind::Character).is_ok_and(|(_, fkp)| {
        let bounds: Vec<_> = (0..).map_while(|index| fkp.bound(index)).collect();
        bounds.len() > 1
            && bounds.is_sorted_by(|a, b| a < b)
            && bounds.iter().all(|fc| fc.index() <= stream_size)
    })
}

fn is_ideograph(unit: u16) -> bool {
    matches!(unit, 0x3000..=0x9FFF | 0xAC00..=0xD7A3 | 0xFF00..=0xFFEF)
}

fn is_text(unit: u16) -> bool {
    matches!(unit, 7 | 9 | 0x0B..=0x0D | 0x13..=0x15 | 0x1E..=0x7E | 0x80..=0xEFF | 0x1E00..=0x2122)
}

fn scan(mut bytes: &[u8], has_ideographs: bool, passages: &mut Vec<String>) {
    while !bytes.is_empty() {
        let narrow: Vec<u16> =
            bytes.iter().map(|&byte| byte.into()).take_while(|&unit| is_text(unit)).collect();
        let admits = |&unit: &u16| is_text(unit) || has_ideographs && is_ideograph(unit);
        let is_western = narrow.len() >= 2 * SHORTEST
            && share(&narrow, |c| c.is_ascii_lowercase() || c == ' ') > 0.6;
        let wide = bytes.as_chunks().0.iter().map(|&unit| u16::from_le_bytes(unit));
        let wide: Vec<u16> =
            if is_western { Vec::new() } else { wide.take_while(admits).collect() };
        let (len, units) = if 2 * wide.len() >= narrow.len() {
            (2 * wide.len(), wide)
        } else {
            (narrow.len(), narrow)
        };
        if let Some(picture) = picture_size(bytes) {
            bytes = &bytes[picture..];
        } else if units.len() < SHORTEST {
            bytes = &bytes[1..];
        } else {
            passages.extend(prose(&units));
            bytes = &bytes[len..];
        }
    }
}

/// The size of the OfficeArt picture that `bytes` start with.
fn picture_size(bytes: &[u8]) -> Option<usize> {
    let (body, header) = plain::<OfficeArtRecordHeader>().read(bytes).ok()?;
    let is_picture = PICTURE_RECORDS.contains(&header.record_type.into());
    let after = body.get(header.length as usize..).filter(|_| is_picture)?;
    Some(bytes.len() - after.len())
}

fn share(units: &[u16], test: impl Fn(char) -> bool) -> f32 {
    units.iter().filter_map(|&unit| shown_char(unit)).filter(|&c| test(c)).count() as f32
        / units.len() as f32
}

/// The units as text, if they look like words.
fn prose(units: &[u16]) -> Option<String> {
    let shown =
        units.iter().map(|&unit| shown_char(unit).unwrap_or(if unit < 0x0E { '\n' } else { ' ' }));
    let text = String::from_iter(shown).trim().to_owned();
    let is_varied = units.iter().any(|&unit| unit != units[0]);
    let letters = text.chars().filter(|c| c.is_alphanumeric()).count();
    (is_varied && letters >= SHORTEST && share(units, |c| c.is_alphanumeric() || c == ' ') > 0.6)
        .then_some(text)
}
