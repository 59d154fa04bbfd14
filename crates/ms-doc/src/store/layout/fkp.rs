//! Packing formatting into pages. MS-DOC 2.9.33, 2.9.174

use msole_core::Result;

use crate::records::fkp::{FkpEntry, FkpKind, PAGE_SIZE, write_head};
use crate::records::sprm::{Grpprl, Property, modifiers};
use crate::records::text::{PnFkp, PrcData};
use crate::records::{Fc, Plc, within};

/// The most bytes of modifiers that fit a page of one paragraph.
const LARGEST_PAPX: usize = 485;
/// MS-DOC 2.9.210
pub(super) const LARGEST_PRC: usize = 0x3FA2;

/// Takes runs in the order of the stream, and fills as many pages as they need.
pub(super) struct Pages {
    kind: FkpKind,
    full: Vec<u8>,
    /// The first offset of each page.
    starts: Vec<Fc>,
    // The page being filled. Formatting grows down from its end.
    page: [u8; PAGE_SIZE],
    bounds: Vec<Fc>,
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
            bounds: vec![Fc(start)],
            offsets: Vec::new(),
            top: PAGE_SIZE - 1,
        }
    }

    /// Adds a run of characters that ends at the offset `end`.
    pub fn push_characters(&mut self, end: u32, grpprl: &[u8]) -> Result<()> {
        within("the size in bytes of a run's formatting", grpprl.len(), 0..=0xFF)?;
        let entry = FkpEntry { istd: 0, grpprl: Grpprl::new(grpprl) };
        self.push(end, &if grpprl.is_empty() { Vec::new() } else { entry.to_bytes(self.kind)? });
        Ok(())
    }

    /// Adds a paragraph. Its modifiers go to the stream `data` if they are many.
    pub fn push_paragraph(
        &mut self,
        end: u32,
        papx: FkpEntry<'_>,
        data: &mut Vec<u8>,
    ) -> Result<()> {
        if papx.grpprl.bytes().len() <= LARGEST_PAPX {
            self.push(end, &papx.to_bytes(self.kind)?);
            return Ok(());
        }
        let pointer = modifiers([Property::PHugePapx(Fc(data.len() as u32))])?;
        let mut huge = modifiers((papx.istd != 0).then_some(Property::PIstd(papx.istd)))?;
        huge.extend_from_slice(papx.grpprl.bytes());
        within(
            "the size in bytes of a paragraph's or row's formatting",
            huge.len(),
            0..=LARGEST_PRC,
        )?;
        PrcData { grpprl: Grpprl::new(&huge) }.write(data)?;
        self.push_paragraph(end, FkpEntry { istd: 0, grpprl: Grpprl::new(&pointer) }, data)
    }

    fn push(&mut self, end: u32, entry: &[u8]) {
        let offset = self.place(entry).unwrap_or_else(|| {
            self.close();
            self.place(entry).expect("the callers limit an entry to what an empty page holds")
        });
        self.bounds.push(Fc(end));
        self.offsets.push(offset);
    }

    /// Finds or makes room for `entry` and for one more run, and gives its offset in words.
    fn place(&mut self, entry: &[u8]) -> Option<u8> {
        let head = self.kind.head_size(self.offsets.len() + 1);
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
        write_head(&mut self.page, self.kind, &self.bounds, &self.offsets);
        self.full.extend_from_slice(&self.page);
        self.starts.push(self.bounds[0]);
        self.bounds.drain(..self.offsets.len());
        self.offsets.clear();
        (self.page, self.top) = ([0; PAGE_SIZE], PAGE_SIZE - 1);
    }

    /// Appends the pages to the `WordDocument` stream, and gives their bin table.
    pub fn finish(mut self, word: &mut Vec<u8>) -> Plc<PnFkp, Fc> {
        if !self.offsets.is_empty() {
            self.close();
        }
        word.resize(word.len().next_multiple_of(PAGE_SIZE), 0);
        let first = (word.len() / PAGE_SIZE) as u32;
        word.extend_from_slice(&self.full);
        let pages =
            (first..).take(self.starts.len()).map(|page| PnFkp { page, ..PnFkp::default() });
        Plc::new(self.starts.into_iter().chain(self.bounds), pages.collect())
    }
}
