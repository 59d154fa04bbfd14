//! A piece table for what is left of the text: the stored one, mended, or else one that is inferred.

use std::ops::Range;

use msole_core::{CodePage, Limits, Result};

use super::width::{self, Reading};
use super::{Remains, pages};
use crate::records::control::{FIELD_BEGIN, FIELD_END, PARAGRAPH_MARK};
use crate::records::fib::{Fib, FibEntry, FibFlags};
use crate::records::text::{Clx, FcCompressed, Pcd};
use crate::records::{Cp, Fc, Plc};
use crate::store::legacy;

pub(crate) const MISFLAGGED: &str = "8-bit text is flagged as UTF-16";
pub(super) const OUT_OF_ORDER: &str =
    "it was fast-saved, so passages may be out of order and deleted ones may show";
const CODE_PAGE: &str = "the code page is a guess";
/// The offset of 8-bit text is stored doubled in 30 bits. Some room is left for what is appended.
const LONGEST_STREAM: usize = 1 << 28;

/// The text of a salvaged document.
pub(super) struct Text<'a> {
    pub clx: Clx<'a>,
    /// Whether each character has its old position, which the other structures refer to.
    pub keeps_positions: bool,
}

#[derive(Clone, Copy)]
struct Piece {
    len: u32,
    pcd: Pcd,
}

impl Piece {
    fn new(bytes: Range<usize>, reading: Reading) -> Self {
        let compressed = reading == Reading::Narrow;
        let fc = FcCompressed { compressed, fc: Fc(bytes.start as u32), ..Default::default() };
        let len = (bytes.len() >> u32::from(!compressed)) as u32;
        Self { len, pcd: Pcd { fc, ..Pcd::default() } }
    }

    /// Adds `units` to the stream.
    fn appended(units: impl IntoIterator<Item = u16>, word: &mut Vec<u8>) -> Self {
        let start = word.len().next_multiple_of(2);
        word.resize(start, 0);
        word.extend(units.into_iter().flat_map(u16::to_le_bytes));
        Self::new(start..word.len(), Reading::Wide)
    }

    fn reading(&self) -> Reading {
        if self.pcd.fc.compressed { Reading::Narrow } else { Reading::Wide }
    }

    fn width(&self) -> usize {
        2 - usize::from(self.pcd.fc.compressed)
    }

    /// As much of it as `word` holds.
    fn bytes<'w>(&self, word: &'w [u8]) -> &'w [u8] {
        let rest = word.get(self.pcd.fc.fc.index()..).unwrap_or_default();
        &rest[..(rest.len() / self.width()).min(self.len as usize) * self.width()]
    }

    fn units(&self, word: &[u8]) -> impl Iterator<Item = u16> {
        let unit = |bytes: &[u8]| u16::from_le_bytes([bytes[0], *bytes.get(1).unwrap_or(&0)]);
        self.bytes(word).chunks(self.width()).map(unit)
    }
}

/// How many characters the parts of the text have together.
pub(super) fn stated_len(fib: &Fib) -> u32 {
    fib.longs.lengths().into_iter().fold(0, u32::saturating_add)
}

/// Where the `len` characters really are, if they are said to be UTF-16 at `fc` and have 8 bits.
/// This looks at a few bytes only, as it is asked of every piece of every file.
pub(crate) fn misflagged(word: &[u8], fc: Fc, len: u32, is_last: bool) -> Option<Fc> {
    const SAMPLE: usize = 64;
    let len = len as usize;
    let last_unit = || word.get(fc.index()..)?.as_chunks().0.get(len.checked_sub(1)?).copied();
    // A writer that only forgets the flag still doubles the offset.
    [fc, Fc(fc.0 / 2)].into_iter().find(|start| {
        let Some(text) = word.get(start.index()..).and_then(|it| it.get(..len)) else {
            return false;
        };
        let sample = &text[..len.min(SAMPLE)];
        if is_last {
            // The text ends with a paragraph mark, in whatever script it is.
            last_unit() != Some(PARAGRAPH_MARK.to_le_bytes())
                && text.ends_with(b"\r")
                && !sample.contains(&0)
                && width::is_text(sample, Reading::Narrow)
        } else {
            *start == fc && is_prose(sample)
        }
    })
}

/// Whether `bytes` are words of Latin letters. As UTF-16, they would be rare Han characters.
fn is_prose(bytes: &[u8]) -> bool {
    let count = |test: fn(&u8) -> bool| bytes.iter().filter(|byte| test(byte)).count();
    bytes.len() >= 24
        && !bytes.contains(&0)
        && count(|&byte| byte == b' ') >= bytes.len() / 12
        && count(|&byte| byte == b' ' || byte.is_ascii_alphabetic()) >= bytes.len() * 7 / 8
}

/// The pieces of the text, or `None` if no text is left. It may add to `word`, and it makes the
/// counts of `fib` fit. `formatted_end` is the last offset that has formatting.
pub(super) fn recover<'a>(
    remains: &'a Remains<'_>,
    fib: &mut Fib,
    word: &mut Vec<u8>,
    formatted_end: Option<Fc>,
    limits: &Limits,
    doubts: &mut Vec<&str>,
) -> Result<Option<Text<'a>>> {
    word.truncate(LONGEST_STREAM);
    let mut text = Text { clx: Clx::default(), keeps_positions: true };
    let mut pieces = match stored(remains, fib, word, limits)? {
        Some((clx, pieces)) => {
            text.clx = clx;
            pieces
        }
        None if fib.base.flags.contains(FibFlags::COMPLEX) => {
            doubts.push(OUT_OF_ORDER);
            text.keeps_positions = false;
            infer(word, fib.base.fc_min..fib.base.fc_mac.max(formatted_end.unwrap_or_default()))
        }
        None => {
            doubts.push("the place and encoding of the text are inferred");
            let range = fib.base.fc_min..fib.base.fc_mac;
            of_one_width(word, fib).map_or_else(|| infer(word, range), |piece| vec![piece])
        }
    };
    if !text.keeps_positions || stated_len(fib) == 0 {
        set_lengths(fib, [u32::MAX, 0, 0, 0, 0, 0, 0]);
    }
    let len = cut_to(&mut pieces, word, stated_len(fib));
    if len == 0 {
        return Ok(None);
    }
    for piece in &mut pieces {
        if recode(piece, word, fib.base.lid) && !doubts.contains(&CODE_PAGE) {
            doubts.push(CODE_PAGE);
        }
    }
    close(&mut pieces, word, fib, len);
    let mut end = Cp(0);
    let placed = pieces.iter().map(|piece| {
        let start = end;
        end = end + piece.len;
        (start, piece.pcd)
    });
    let placed: Vec<_> = placed.collect();
    text.clx.pieces = Plc::ending_at(end, placed);
    Ok(Some(text))
}

/// The file's own piece table, if it is whole and leads to text.
fn stored<'a>(
    remains: &'a Remains<'_>,
    fib: &Fib,
    word: &[u8],
    limits: &Limits,
) -> Result<Option<(Clx<'a>, Vec<Piece>)>> {
    let bytes = fib
        .place(FibEntry::Clx)
        .and_then(|place| remains.table.get(place.fc.index()..)?.get(..place.lcb as usize));
    let Some((_, clx)) = bytes.and_then(|bytes| Clx::parse(bytes).ok()) else { return Ok(None) };
    let positions = &clx.pieces.positions;
    if positions.first() != Some(&Cp(0)) || !positions.is_sorted() {
        return Ok(None);
    }
    let piece = |(cps, pcd): (Range<Cp>, &Pcd)| {
        let mut piece = Piece { len: cps.end - cps.start, pcd: *pcd };
        let is_last = positions.last() == Some(&cps.end);
        if let Some(fc) =
            misflagged(word, pcd.fc.fc, piece.len, is_last).filter(|_| piece.width() == 2)
        {
            piece.pcd.fc = FcCompressed { compressed: true, fc, ..Default::default() };
        }
        piece
    };
    let pieces: Vec<Piece> = clx.pieces.iter().map(piece).collect();
    let size = pieces.iter().map(|piece| piece.bytes(word).len()).fold(0, usize::saturating_add);
    limits.check_expansion(size, word.len() + remains.table.len())?;
    // If the stream's sectors are not in a row, the pieces point to foreign bytes.
    let is_text = |piece: &Piece| width::is_text(piece.bytes(word), piece.reading());
    let is_usable = size > 0 && (remains.is_listed || pieces.iter().all(is_text));
    Ok(is_usable.then_some((clx, pieces)))
}

/// A full save stores the text in order, between the two offsets that the FIB has. Their distance
/// tells the width, unless both are used.
fn of_one_width(word: &[u8], fib: &Fib) -> Option<Piece> {
    let bytes = fib.base.fc_min.index()..fib.base.fc_mac.index();
    let pieces = [Reading::Narrow, Reading::Wide].map(|reading| Piece::new(bytes.clone(), reading));
    pieces.into_iter().find(|piece| {
        piece.len.abs_diff(stated_len(fib)) <= 1
            && width::is_text(piece.bytes(word), piece.reading())
    })
}

/// A piece for each stretch in `range` that reads as text. Only padding may come before the
/// first; any other bytes are those of another stream.
fn infer(word: &[u8], range: Range<Fc>) -> Vec<Piece> {
    let range = range.start.index()..range.end.index().min(word.len());
    let stretches = width::stretches(&pages::blanked(word), range.clone());
    let before = stretches.first().map_or(&[][..], |(bytes, _)| &word[range.start..bytes.start]);
    if before.iter().any(|&byte| byte != 0) {
        return Vec::new();
    }
    stretches.into_iter().map(|(bytes, reading)| Piece::new(bytes, reading)).collect()
}

/// Keeps up to `most` characters, and none that `word` lacks. Tells how many that is.
fn cut_to(pieces: &mut Vec<Piece>, word: &[u8], most: u32) -> u32 {
    let mut len = 0;
    pieces.retain_mut(|piece| {
        piece.len = ((piece.bytes(word).len() / piece.width()) as u32).min(most - len);
        len += piece.len;
        piece.len > 0
    });
    len
}

/// Word 97 has only Western 8-bit text, but a writer that gets the width wrong may use its system's
/// code page. Such text is stored anew as UTF-16, and this tells whether it was.
fn recode(piece: &mut Piece, word: &mut Vec<u8>, lid: u16) -> bool {
    let bytes = piece.bytes(word);
    let page = legacy::other_alphabet(bytes, lid).filter(|_| piece.width() == 1);
    let Some(text) = page.and_then(|page| CodePage::new(page).decode(bytes)) else { return false };
    let units: Vec<u16> = text.encode_utf16().collect();
    *piece = Piece::appended(units, word);
    true
}

/// Makes the counts of `fib` fit the `len` characters that are left, and adds the last paragraph
/// marks. Fields that are cut through are closed, or their codes would read as text.
fn close(pieces: &mut Vec<Piece>, word: &mut Vec<u8>, fib: &mut Fib, len: u32) {
    let mut left = len;
    let mut lengths = fib.longs.lengths().map(|stated| {
        let kept = stated.min(left);
        left -= kept;
        kept
    });
    let last_part = lengths.iter().rposition(|&len| len > 0).unwrap_or(0);
    let mut ending = Vec::new();
    if len < stated_len(fib) {
        let units = pieces.iter().flat_map(|piece| piece.units(word));
        let open = units.skip((len - lengths[last_part]) as usize).fold(0_usize, |open, unit| {
            (open + usize::from(unit == FIELD_BEGIN)).saturating_sub(usize::from(unit == FIELD_END))
        });
        ending.resize(open, FIELD_END);
        if open > 0 || pieces.last().and_then(|it| it.units(word).last()) != Some(PARAGRAPH_MARK) {
            ending.push(PARAGRAPH_MARK);
        }
        lengths[last_part] = lengths[last_part].saturating_add(ending.len() as u32);
    }
    ending.extend((last_part > 0).then_some(PARAGRAPH_MARK));
    if !ending.is_empty() {
        pieces.push(Piece::appended(ending, word));
    }
    set_lengths(fib, lengths);
}

fn set_lengths(fib: &mut Fib, lengths: [u32; 7]) {
    let it = &mut fib.longs;
    [it.ccp_text, it.ccp_ftn, it.ccp_hdd, it.ccp_atn, it.ccp_edn, it.ccp_txbx, it.ccp_hdr_txbx] =
        lengths;
}
