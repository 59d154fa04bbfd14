//! The direct formatting of characters and paragraphs, by offset in the file.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use msole_core::Structure;
use msole_core::parse::{Parsed, fail};
use nom::Parser;
use nom::bytes::complete::take;
use nom::multi::count;
use nom::number::complete::{le_u16, le_u32};

use super::changes::Changes;
use super::file::{File, structure};
use super::word2;
use crate::records::Plc;
use crate::records::fib::FibEntry;
use crate::records::fkp::{FkpKind, PAGE_SIZE};

const FKP: Structure = structure("Fkp");
/// What a CHPX holds, less the room for the modifiers that the conversion adds.
const LARGEST_CHPX: usize = 0xFF - 9;

/// The runs of one kind in order of offset, each with the index of its changes.
#[derive(Debug)]
pub struct Runs {
    runs: Vec<(Range<usize>, usize)>,
    /// The first changes nothing.
    changes: Vec<Changes>,
}

impl Runs {
    pub fn read(file: &File<'_>, kind: FkpKind) -> Self {
        let mut all = Self { runs: Vec::new(), changes: vec![Changes::default()] };
        // Word 6 keeps the height of each paragraph beside the offset of its formatting.
        let entry_size = if kind == FkpKind::Paragraph && file.is_word_6() { 7 } else { 1 };
        for number in page_numbers(file, kind) {
            let page = file.source.slice(FKP, usize::from(number) * PAGE_SIZE, PAGE_SIZE);
            let fkp = page.and_then(|page| {
                Ok((page, file.source.parse(FKP, page, |input| runs_of(input, entry_size))?))
            });
            if let Some((page, runs)) = file.found.recover(fkp, "some text loses its formatting") {
                all.add_page(file, kind, page, runs);
            }
        }
        all.runs.sort_by_key(|(range, _)| range.start);
        all
    }

    fn add_page(
        &mut self,
        file: &File<'_>,
        kind: FkpKind,
        page: &[u8],
        runs: Vec<(Range<usize>, u8)>,
    ) {
        let mut known = HashMap::from([(0, 0)]);
        for (range, offset) in runs.into_iter().filter(|(range, _)| !range.is_empty()) {
            let index = known.entry(offset).or_insert_with(|| {
                self.changes.push(translate(file, kind, &page[2 * usize::from(offset)..]));
                self.changes.len() - 1
            });
            self.runs.push((range, *index));
        }
    }

    /// The formatting at `fc`, and an offset past `fc` up to which it holds.
    pub fn at(&self, fc: usize) -> (&Changes, usize) {
        let next = self.runs.partition_point(|(range, _)| range.start <= fc);
        let next_start = self.runs.get(next).map_or(usize::MAX, |(range, _)| range.start);
        match self.runs[..next].last().filter(|(range, _)| fc < range.end) {
            Some((range, index)) => (&self.changes[*index], range.end.min(next_start)),
            None => (&self.changes[0], next_start),
        }
    }
}

/// Short of memory, Word wrote only the start of a bin table. The other pages follow the last
/// that it names.
fn page_numbers(file: &File<'_>, kind: FkpKind) -> BTreeSet<u16> {
    let pages = file.fib.pages;
    let (entry, first, stated) = match kind {
        FkpKind::Character => (FibEntry::PlcfBteChpx, pages.first_character, pages.characters),
        FkpKind::Paragraph => (FibEntry::PlcfBtePapx, pages.first_paragraph, pages.paragraphs),
    };
    let table = file.optional(entry, Plc::of(2, le_u16), "the FIB says where formatting is");
    let listed = table.unwrap_or_default().elements;
    let next = listed.last().map_or(first, |last| last.saturating_add(1));
    let missing = (next..u16::MAX).take(usize::from(stated).saturating_sub(listed.len()));
    // Past the end of the file, one missing page says as much as all.
    let end = file.source.bytes().len() / PAGE_SIZE;
    listed.into_iter().chain(missing.take_while(|&page| usize::from(page) <= end)).collect()
}

/// The runs of a page, each with the offset in words of its formatting.
fn runs_of(page: &[u8], entry_size: usize) -> Parsed<'_, Vec<(Range<usize>, u8)>> {
    let len = usize::from(page[PAGE_SIZE - 1]);
    if 4 + len * (4 + entry_size) >= PAGE_SIZE {
        return fail(page, "it counts more runs than a page can hold");
    }
    let bounds = count(le_u32.map(|fc| fc as usize), len + 1);
    let (rest, (bounds, entries)) = (bounds, take(len * entry_size)).parse(page)?;
    let offsets = entries.iter().copied().step_by(entry_size);
    Ok((rest, bounds.windows(2).map(|pair| pair[0]..pair[1]).zip(offsets).collect()))
}

/// `entry` runs to the end of the page, so it has at least two bytes.
fn translate(file: &File<'_>, kind: FkpKind, entry: &[u8]) -> Changes {
    let (len, body) = (usize::from(entry[0]), &entry[1..entry.len() - 1]);
    let offset = file.source.offset_of(entry);
    if kind == FkpKind::Character {
        let chpx = &body[..len.min(body.len())];
        return Changes::of_characters(file, chpx).fit(LARGEST_CHPX, file, offset);
    }
    let (style, grpprl) = match &body[..body.len().min(2 * len)] {
        [low, high, grpprl @ ..] if file.is_word_6() => (u16::from_le_bytes([*low, *high]), grpprl),
        papx @ [stc, _, ..] => {
            (word2::istd(*stc), papx.get(word2::PAPX_HEAD..).unwrap_or_default())
        }
        _ => (0, &[][..]),
    };
    let mut changes = Changes::read(file, grpprl, offset);
    changes.paragraph.style.get_or_insert(style);
    changes
}
