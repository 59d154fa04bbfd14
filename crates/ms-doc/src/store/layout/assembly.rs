//! The FIB, and the streams around it. MS-DOC 2.5

use std::collections::BTreeMap;
use std::ops::Range;

use msole_core::Result;

use super::{Put, Settings, plc, sttb, sttb_with, within};
use crate::records::fib::{FibEntry, FibFlags};
use crate::store::streams::Streams;

/// Where Word starts the text. The longest FIB ends before it.
const TEXT_START: usize = 0x800;
/// Word pads the stream so that it stays out of the mini stream, and some readers rely on that.
const SHORTEST_STREAM: usize = 4096;

/// The number of characters in each story. MS-DOC 2.5.4
#[derive(Clone, Copy, Debug, Default)]
pub struct StoryLengths {
    pub main: u32,
    pub footnotes: u32,
    pub headers: u32,
    pub comments: u32,
    pub endnotes: u32,
    pub text_boxes: u32,
    pub header_text_boxes: u32,
}

/// The streams of a document, while they are being filled.
#[derive(Debug)]
pub struct Assembly {
    /// The `nFib`, which decides how many entries the FIB has. It starts as that of Word 2002.
    pub version: u16,
    /// `TABLE_1` and `EXTENDED_CHARACTERS` are always added.
    pub flags: FibFlags,
    pub lid: u16,
    pub lid_fe: u16,
    pub lengths: StoryLengths,
    /// The time of the last save, as a FILETIME.
    pub saved: u64,
    /// The `WordDocument` stream, with room left for the FIB.
    pub word: Vec<u8>,
    pub data: Vec<u8>,
    /// Bytes to leave free at the start of the table stream.
    pub table_start: usize,
    pub(super) text: Range<u32>,
    tables: BTreeMap<FibEntry, Vec<u8>>,
}

impl Default for Assembly {
    fn default() -> Self {
        Self {
            version: 0x0101,
            flags: FibFlags::empty(),
            lid: 0x0409,
            lid_fe: 0x0409,
            lengths: StoryLengths::default(),
            saved: 0,
            word: vec![0; TEXT_START],
            data: Vec::new(),
            table_start: 0,
            text: 0..0,
            tables: BTreeMap::new(),
        }
    }
}

impl Assembly {
    /// Sets the bytes that `entry` points to. Those of `PlfLst` include the levels that follow it.
    pub fn set(&mut self, entry: FibEntry, bytes: Vec<u8>) {
        if bytes.is_empty() {
            self.tables.remove(&entry);
        } else {
            self.tables.insert(entry, bytes);
        }
    }

    /// The bytes that `entry` points to; none if it was not set.
    pub fn get(&self, entry: FibEntry) -> &[u8] {
        self.tables.get(&entry).map_or(&[], Vec::as_slice)
    }

    /// Stores the end and the modifiers of each section. Call it after the text is stored.
    pub fn set_sections<'a>(
        &mut self,
        sections: impl IntoIterator<Item = (u32, &'a [u8])>,
    ) -> Result<()> {
        let (mut ends, mut descriptors) = (vec![0], Vec::new());
        for (end, grpprl) in sections {
            ends.push(end);
            descriptors.u16(0).u32(self.word.len() as u32).u16(0).u32(u32::MAX);
            let what = "the size in bytes of a section's formatting";
            within(what, grpprl.len(), 0..=0x7FFF)?;
            self.word.counted(what, grpprl)?.zeros(grpprl.len() % 2);
        }
        self.set(FibEntry::PlcfSed, plc(ends, &descriptors));
        Ok(())
    }

    /// Stores the authors of tracked changes, with the e-mail table that must match them.
    pub fn set_revision_authors(&mut self, authors: &[impl AsRef<str>]) -> Result<()> {
        self.set(FibEntry::SttbfRMark, sttb(authors)?);
        self.set(FibEntry::RmdThreading, threading(authors.len())?);
        Ok(())
    }

    /// The streams; the table stream is `1Table`. A required `Dop`, `SttbfAssoc` or
    /// `RmdThreading` that was not set gets its defaults.
    pub fn finish(mut self) -> Result<Streams<'static>> {
        let (pairs, _) = self.shape();
        self.tables.entry(FibEntry::Dop).or_insert_with(|| Settings::default().encode());
        self.tables.entry(FibEntry::SttbfAssoc).or_insert(sttb([""; 18])?);
        if !self.tables.contains_key(&FibEntry::SttbfRMark) {
            self.set_revision_authors(&["Unknown"])?;
        }
        let mut table = vec![0; self.table_start];
        let mut places = Vec::new();
        for entry in &FibEntry::ALL[..pairs.into()] {
            match self.tables.get(entry) {
                _ if *entry == FibEntry::DateTime => places.bytes(&self.saved.to_le_bytes()),
                None => places.zeros(8),
                Some(bytes) => {
                    let start = table.len() as u32;
                    table.bytes(bytes).zeros(bytes.len() % 2);
                    places.u32(start).u32(stated_size(*entry, bytes) as u32)
                }
            };
        }
        for len in [self.word.len(), table.len(), self.data.len()] {
            within("the size in bytes of a stream", len, 0..=i32::MAX as usize)?;
        }
        let fib = self.fib(&places);
        self.word[..fib.len()].copy_from_slice(&fib);
        self.word.resize(self.word.len().max(SHORTEST_STREAM), 0);
        Ok(Streams { word: self.word.into(), table: table.into(), data: Some(self.data) })
    }

    /// How many pairs the FIB has, and how many words after them.
    fn shape(&self) -> (u16, u16) {
        match self.version {
            ..0x00D9 => (0x5D, 0),
            0x00D9..0x0101 => (0x6C, 2),
            0x0101..0x010C => (0x88, 2),
            0x010C..0x0112 => (0xA4, 2),
            0x0112.. => (0xB7, 5),
        }
    }

    fn fib(&self, places: &[u8]) -> Vec<u8> {
        let (pairs, new_words) = self.shape();
        let fast_saves = u16::from(self.flags.contains(FibFlags::COMPLEX));
        let flags = (self.flags | FibFlags::TABLE_1 | FibFlags::EXTENDED_CHARACTERS).bits() & !0xF0;
        let flags = flags | (if new_words == 0 { fast_saves } else { 0xF }) << 4;
        let lengths = self.lengths;
        let mut out = Vec::new();
        out.u16(0xA5EC).u16(0x00C1).u16(0).u16(self.lid).u16(0).u16(flags).u16(0x00BF).zeros(10);
        out.u32(self.text.start).u32(self.text.end);
        out.u16(14).zeros(26).u16(self.lid_fe);
        out.u16(22).u32(self.word.len() as u32).zeros(8);
        out.u32(lengths.main).u32(lengths.footnotes).u32(lengths.headers).u32(0);
        out.u32(lengths.comments).u32(lengths.endnotes);
        out.u32(lengths.text_boxes).u32(lengths.header_text_boxes);
        // Word 97 reads these as the first page of a chain of extra pages, and this as none.
        for _ in 0..3 {
            out.u32(0x000F_FFFF).zeros(8);
        }
        out.zeros(8).u16(pairs).bytes(places).u16(new_words);
        if new_words != 0 {
            out.u16(self.version).u16(fast_saves).zeros(2 * usize::from(new_words - 2));
        }
        out
    }
}

/// The FIB does not count the levels that follow the lists. MS-DOC 2.5.6
fn stated_size(entry: FibEntry, bytes: &[u8]) -> usize {
    match (entry, bytes.first_chunk()) {
        (FibEntry::PlfLst, Some(&lists)) => {
            bytes.len().min(2 + 28 * usize::from(u16::from_le_bytes(lists)))
        }
        _ => bytes.len(),
    }
}

/// An `RmdThreading` that ties none of the `authors` to a message. MS-DOC 2.9.230
pub fn threading(authors: usize) -> Result<Vec<u8>> {
    let messages = sttb_with(vec![("", [0; 8]); authors])?;
    let styles = sttb(vec![""; authors])?;
    let attributes = [sttb_with::<2>([("", [0; 2]); 0])?, sttb([""; 0])?].concat();
    Ok([messages, styles, attributes.repeat(2)].concat())
}
