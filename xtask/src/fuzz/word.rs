//! Changes aimed at the structures of a Word document, which are found through its FIB.

use std::ops::Range;
use std::sync::LazyLock;

use fastrand::Rng;
use ms_doc::sprm::{Sprm, SprmGroup};

use super::mutate::{change, long, number, overwrite, pick, put};

const PAGE: usize = 512;
const SECTIONS: usize = 6;
const CHARACTER_PAGES: usize = 12;
const PARAGRAPH_PAGES: usize = 13;
const PIECES: usize = 33;
/// The characters that mark anchors, cells, breaks and fields, and some that outputs must escape.
const MARKS: &[u8] = b"\0\x01\x02\x03\x05\x07\x08\x0B\x0C\r\x0E\x13\x14\x15\x1B\x1E\x7F\x81(\"\\<|";

static SPRMS: LazyLock<Vec<Sprm>> =
    LazyLock::new(|| (0..=u16::MAX).map(Sprm).filter(|sprm| sprm.name().is_some()).collect());

/// The streams of a document. Before Word 97 the tables lie in `word`, and `table` is `None`.
pub struct Streams<'s> {
    pub word: &'s mut Vec<u8>,
    pub table: Option<&'s mut Vec<u8>>,
}

/// A structure of one document, to be planted in others under the same pair of the FIB.
pub struct Graft {
    pair: usize,
    bytes: Vec<u8>,
}

impl Streams<'_> {
    pub fn mutate(&mut self, grafts: &[Graft], rng: &mut Rng) {
        let pairs = self.pairs();
        let Some(&pair) = rng.choice(&pairs) else { return change(self.word, rng) };
        match rng.u8(..20) {
            0 => overwrite(self.word, 0..0x9A, rng),
            1 | 2 => {
                let at = self.pair_offset(pair);
                overwrite(self.word, at..at + 8, rng);
            }
            3 | 4 => self.mark_text(rng),
            5 | 6 => {
                let page = self.page(*pick(&[CHARACTER_PAGES, PARAGRAPH_PAGES], rng), rng);
                overwrite(self.word, page..page + PAGE, rng);
            }
            7 => self.format_run(rng),
            8 | 9 => self.format_paragraph(rng),
            10 => self.format_section(rng),
            11 | 12 if self.table.is_some() && !grafts.is_empty() => self.plant(grafts, rng),
            13 => change(self.word, rng),
            14 => self.overwrite_structure(PIECES, rng),
            _ => self.overwrite_structure(pair, rng),
        }
    }

    /// Its structures that are small enough to keep a case quick.
    pub fn grafts(&mut self) -> Vec<Graft> {
        let pairs = if self.table.is_some() { self.pairs() } else { Vec::new() };
        let graft = |pair| {
            let range = Some(self.range(pair)).filter(|range| range.len() <= 4096)?;
            Some(Graft { pair, bytes: self.tables().get(range)?.to_vec() })
        };
        pairs.into_iter().filter_map(graft).collect()
    }

    fn tables(&mut self) -> &mut Vec<u8> {
        self.table.as_deref_mut().unwrap_or(self.word)
    }

    fn pair_offset(&self, pair: usize) -> usize {
        8 * pair + if self.table.is_some() { 0x9A } else { 0x58 }
    }

    fn range(&self, pair: usize) -> Range<usize> {
        let [start, size] = [0, 4].map(|at| long(self.word, self.pair_offset(pair) + at) as usize);
        start..start.saturating_add(size)
    }

    /// The pairs that point at something.
    fn pairs(&mut self) -> Vec<usize> {
        let count = if self.table.is_some() { long(self.word, 0x98) as u8 } else { 72 };
        let size = self.tables().len();
        (0..count.into())
            .filter(|&pair| !self.range(pair).is_empty() && self.range(pair).end <= size)
            .collect()
    }

    fn overwrite_structure(&mut self, pair: usize, rng: &mut Rng) {
        let range = self.range(pair);
        overwrite(self.tables(), range, rng);
    }

    fn plant(&mut self, grafts: &[Graft], rng: &mut Rng) {
        let Graft { pair, bytes } = pick(grafts, rng);
        let (start, at) = (self.tables().len(), self.pair_offset(*pair));
        self.tables().extend(bytes);
        put(self.word, at, &(start as u32).to_le_bytes());
        put(self.word, at + 4, &(bytes.len() as u32).to_le_bytes());
        if rng.bool() {
            self.overwrite_structure(*pair, rng);
        }
    }

    /// Any one item of a PLC whose items take `size` bytes.
    fn item(&mut self, pair: usize, size: usize, rng: &mut Rng) -> usize {
        let range = self.range(pair);
        let count = (range.len() / (4 + size)).max(1);
        range.start + 4 * (count + 1) + size * rng.usize(..count)
    }

    /// The offset of any one page that the bin table `pair` lists.
    fn page(&mut self, pair: usize, rng: &mut Rng) -> usize {
        let item = self.item(pair, if self.table.is_some() { 4 } else { 2 }, rng);
        PAGE * usize::from(long(self.tables(), item) as u16)
    }

    fn byte(&self, at: usize) -> usize {
        usize::from(long(self.word, at) as u8)
    }

    /// Puts a mark over a character, or over many in a row.
    fn mark_text(&mut self, rng: &mut Rng) {
        let page = self.page(PARAGRAPH_PAGES, rng);
        let [start, end] =
            [0, self.byte(page + PAGE - 1)].map(|run| long(self.word, page + 4 * run) as usize);
        let at = rng.usize(start..=end.max(start));
        let marks = vec![*pick(MARKS, rng); *pick(&[1, 1, 1, 2, 80], rng)];
        put(self.word, at, &marks);
    }

    /// The offset of the formatting of any one run of a page whose entries take `size` bytes.
    fn formatting(&mut self, pair: usize, size: usize, rng: &mut Rng) -> usize {
        let page = self.page(pair, rng);
        let count = self.byte(page + PAGE - 1).max(1);
        let entry = page + 4 * (count + 1) + size * rng.usize(..count);
        if self.byte(entry) == 0 {
            put(self.word, entry, &[rng.u8(0xC0..0xF0)]);
        }
        page + 2 * self.byte(entry)
    }

    fn format_run(&mut self, rng: &mut Rng) {
        let at = self.formatting(CHARACTER_PAGES, 1, rng);
        let (kept, new) = (self.byte(at) * rng.usize(..2), self.prl(SprmGroup::Character, rng));
        put(self.word, at + 1 + kept, &new);
        put(self.word, at, &[(kept + new.len()) as u8]);
    }

    /// Adds a modifier after the paragraph's own, so that the end of a row stays one.
    fn format_paragraph(&mut self, rng: &mut Rng) {
        let at = self.formatting(PARAGRAPH_PAGES, if self.table.is_some() { 13 } else { 7 }, rng);
        let (start, size) = match self.byte(at) {
            0 => (at + 2, 2 * self.byte(at + 1)),
            words => (at + 1, 2 * words - 1),
        };
        let mut papx = self.word.get(start..start + size).unwrap_or_default().to_vec();
        papx.extend(self.prl(*pick(&[SprmGroup::Paragraph, SprmGroup::Table], rng), rng));
        let words = (papx.len() / 2) as u8;
        let head =
            if papx.len().is_multiple_of(2) { vec![0, words] } else { vec![words.wrapping_add(1)] };
        put(self.word, at, &[head, papx].concat());
    }

    fn format_section(&mut self, rng: &mut Rng) {
        let grpprl: Vec<u8> = (0..4).flat_map(|_| self.prl(SprmGroup::Section, rng)).collect();
        let (item, at) = (self.item(SECTIONS, 12, rng), self.word.len() as u32);
        self.word.extend((grpprl.len() as u16).to_le_bytes().into_iter().chain(grpprl));
        put(self.tables(), item + 2, &at.to_le_bytes());
    }

    /// A modifier of `group` with a hostile operand. Old files have one-byte codes of their own.
    fn prl(&self, group: SprmGroup, rng: &mut Rng) -> Vec<u8> {
        let sprm = std::iter::repeat_with(|| *pick(&SPRMS, rng)).find(|sprm| sprm.group() == group);
        let sprm = sprm.expect("the choices never end");
        let mut prl =
            if self.table.is_some() { sprm.0.to_le_bytes().to_vec() } else { vec![rng.u8(..)] };
        let size = sprm.operand_size().unwrap_or_else(|| {
            let size = rng.u8(..28);
            prl.push(size);
            size.into()
        });
        let end = prl.len() + size;
        while prl.len() < end {
            let width = *pick(&[1, 2, 4], rng);
            prl.extend(&number(1, rng).to_le_bytes()[..width]);
        }
        prl.truncate(end);
        prl
    }
}
