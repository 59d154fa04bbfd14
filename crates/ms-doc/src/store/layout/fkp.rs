//! Packing formatting into pages. MS-DOC 2.9.33, 2.9.174

use msole_core::Result;

use super::{Put, plc, within};
use crate::records::fkp::{FkpKind, PAGE_SIZE};
use crate::records::sprm::Sprm;

/// The largest style and modifiers that fit a page of one paragraph.
const LARGEST_PAPX: usize = 487;
/// MS-DOC 2.9.210
pub(super) const LARGEST_PRC: usize = 0x3FA2;

/// Takes runs in the order of the stream, and fills as many pages as they need.
pub(super) struct Pages {
    kind: FkpKind,
    full: Vec<u8>,
    /// The first offset of each page.
    starts: Vec<u32>,
    // The page being filled. Formatting grows down from its end.
    page: [u8; PAGE_SIZE],
    bounds: Vec<u32>,
    offsets: Vec<u8>,
    top: usize,
}

impl Pages {
    pub fn new(kind: FkpKind, start: u32) -> Self {
        Self {
            kind,
            full: Vec::new(),
            starts: Vec::new(),
            page: [0; PAGE_SIZE],
            bounds: vec![start],
            offsets: Vec::new(),
            top: PAGE_SIZE - 1,
        }
    }

    /// Adds a run of characters that ends at the offset `end`.
    pub fn push_characters(&mut self, end: u32, grpprl: &[u8]) -> Result<()> {
        let len = within("the size in bytes of a run's formatting", grpprl.len(), 0..=0xFF)?;
        let mut entry = if len == 0 { Vec::new() } else { vec![len as u8] };
        self.push(end, entry.bytes(grpprl));
        Ok(())
    }

    /// Adds a paragraph. `papx` is its style and modifiers, which go to `data` if they are many.
    pub fn push_paragraph(&mut self, end: u32, papx: &[u8], data: &mut Vec<u8>) -> Result<()> {
        if let Some((istd, grpprl)) = papx.split_first_chunk().filter(|_| papx.len() > LARGEST_PAPX)
        {
            let (mut pointer, mut huge) = (vec![0, 0], Vec::new());
            pointer.sprm(Sprm::PHugePapx, data.len() as u32);
            if *istd != [0, 0] {
                huge.sprm(Sprm::PIstd, u16::from_le_bytes(*istd));
            }
            let what = "the size in bytes of a paragraph's or row's formatting";
            within(what, huge.bytes(grpprl).len(), 0..=LARGEST_PRC)?;
            data.counted(what, &huge)?;
            return self.push_paragraph(end, &pointer, data);
        }
        let words = papx.len().div_ceil(2) as u8;
        let mut entry = if papx.len() % 2 == 1 { vec![words] } else { vec![0, words] };
        self.push(end, entry.bytes(papx));
        Ok(())
    }

    fn push(&mut self, end: u32, entry: &[u8]) {
        let offset = self.place(entry).unwrap_or_else(|| {
            self.close();
            self.place(entry).expect("the callers limit an entry to what an empty page holds")
        });
        self.bounds.push(end);
        self.offsets.push(offset);
    }

    /// Finds or makes room for `entry` and for one more run, and gives its offset in words.
    fn place(&mut self, entry: &[u8]) -> Option<u8> {
        let head = 4 + (self.offsets.len() + 1) * (4 + self.kind.entry_size());
        let holds = |&at: &u8| at != 0 && self.page[2 * usize::from(at)..].starts_with(entry);
        let known =
            if entry.is_empty() { Some(0) } else { self.offsets.iter().copied().find(holds) };
        if known.is_some() {
            return known.filter(|_| head <= self.top);
        }
        self.top = self.top.checked_sub(entry.len()).map(|at| at & !1).filter(|&at| at >= head)?;
        self.page[self.top..][..entry.len()].copy_from_slice(entry);
        Some((self.top / 2) as u8)
    }

    fn close(&mut self) {
        let start = self.full.len();
        self.bounds.iter().copied().fold(&mut self.full, Put::u32);
        for &offset in &self.offsets {
            self.full.u8(offset).zeros(self.kind.entry_size() - 1);
        }
        self.page[PAGE_SIZE - 1] = self.offsets.len() as u8;
        let head = self.full.len() - start;
        self.full.bytes(&self.page[head..]);
        self.starts.push(self.bounds[0]);
        self.bounds.drain(..self.offsets.len());
        self.offsets.clear();
        (self.page, self.top) = ([0; PAGE_SIZE], PAGE_SIZE - 1);
    }

    /// Appends the pages to the `WordDocument` stream, and gives their bin table.
    pub fn finish(mut self, word: &mut Vec<u8>) -> Vec<u8> {
        if !self.offsets.is_empty() {
            self.close();
        }
        word.resize(word.len().next_multiple_of(PAGE_SIZE), 0);
        let first = (word.len() / PAGE_SIZE) as u32;
        word.bytes(&self.full);
        let numbers = plc((first..).take(self.starts.len()), &[]);
        plc(self.starts.into_iter().chain(self.bounds), &numbers)
    }
}
