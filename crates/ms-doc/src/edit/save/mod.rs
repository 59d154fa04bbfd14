//! Writing an edition as a full save does.

mod art;
mod bookmarks;
mod data;
mod positions;
mod text;

use std::collections::HashSet;

use ms_cfb_io::Storage;
use msole_core::{Error, Result, Structure};

use self::art::Drawings;
use self::data::{Data, Pool};
use super::edition::{Edition, ensure_whole};
use super::tables::{Fields, Tables};
use crate::model::{Document, StoryKind};
use crate::records::fib::FibEntry;
use crate::records::fkp::PAGE_SIZE;
use crate::records::settings::{Dop97Flags, DopFlags};
use crate::store::layout::{Assembly, Put, StoryLengths};
use crate::store::streams::{DATA_STREAM, WORD_STREAM};

/// Room for the longest FIB.
const FIB_ROOM: usize = 0x800;
const PN_NEXT_OFFSET: usize = 8;
const CB_MAC_OFFSET: usize = 64;
const PAIRS_OFFSET: usize = 154;
const BIN_TABLES: [FibEntry; 2] = [FibEntry::PlcfBteChpx, FibEntry::PlcfBtePapx];
/// The signatures over a whole document. MS-OFFCRYPTO 2.5
const SIGNATURES: [&str; 3] = ["_signatures", "_xmlsignatures", "\u{5}DigitalSignature"];
const TTMBD: Structure = Structure::new("Ttmbd", "MS-DOC 2.9.331");

/// What a save found on its way.
#[derive(Debug, Default)]
pub(super) struct Outcome {
    pub was_signed: bool,
    /// The names of the objects that nothing refers to any more.
    pub removed_objects: Vec<String>,
    /// What the filter took out of pictures.
    pub picture_paths: Vec<String>,
    /// The files that pictures are linked to.
    pub picture_links: Vec<String>,
    /// How many pictures the result holds.
    pub pictures: usize,
    /// How many objects it holds in the `Data` stream.
    pub objects_in_data: usize,
}

/// Puts the streams of `main` and of its AutoText into `storage`, a copy of their container.
pub(super) fn save(
    main: Edition<'_>,
    auto_text: Option<Edition<'_>>,
    storage: &mut Storage<'_>,
) -> Result<Outcome> {
    let drops_orphans = main.filter.orphans;
    let mut output = Output {
        word: vec![0; FIB_ROOM * (1 + usize::from(auto_text.is_some()))],
        table: Vec::new(),
        data: Vec::new(),
        bins: Default::default(),
        pool: Pool::read(storage),
        outcome: Outcome::default(),
    };
    output.add(main)?;
    auto_text.into_iter().try_for_each(|edition| output.add_auto_text(edition))?;
    // POI fails on an empty string at the very end of the stream.
    output.table.zeros(2);
    let Output { word, table, data, pool, mut outcome, .. } = output;
    for name in ["0Table", DATA_STREAM] {
        storage.remove(name);
    }
    for (name, bytes) in [(WORD_STREAM, word), ("1Table", table), (DATA_STREAM, data)] {
        if !bytes.is_empty() {
            storage.set_stream(name, bytes)?;
        }
    }
    outcome.removed_objects = pool.prune(storage, drops_orphans);
    outcome.was_signed = SIGNATURES.iter().filter(|name| storage.remove(name)).count() > 0;
    Ok(outcome)
}

struct Output {
    word: Vec<u8>,
    table: Vec<u8>,
    data: Vec<u8>,
    /// The bin tables so far.
    bins: [Vec<u8>; 2],
    pool: Pool,
    outcome: Outcome,
}

impl Output {
    /// Appends a document to the streams, and puts its FIB at the start.
    fn add(&mut self, mut edition: Edition<'_>) -> Result<()> {
        let document = edition.document;
        let mut assembly = assembly(&edition);
        assembly.word = std::mem::take(&mut self.word);
        assembly.table_start = self.table.len();
        let stream = std::mem::take(&mut self.data);
        let mut data = Data::new(&edition, stream, &mut self.pool, &mut self.outcome)?;
        let text = text::write(&edition, &mut data)?;
        if text.is_empty() {
            let message = "the text ends without a paragraph mark, so a copy would have none";
            return Err(Error::damaged(document.location(FibEntry::Clx), message));
        }
        assembly.data = data.into_stream();
        assembly.store(&text)?;
        for (entry, bins) in BIN_TABLES.into_iter().zip(&mut self.bins) {
            *bins = join_bins(bins, assembly.get(entry));
            assembly.set(entry, bins.clone());
        }

        text::write_sections(&mut edition, text.len(), &mut assembly)?;
        let gone_shapes: HashSet<u32> = positions::move_all(&mut edition)?;
        let drawings = Drawings { document, filter: edition.filter, gone_shapes };
        let art = drawings.write(&mut assembly.word, &mut self.pool, &mut self.outcome)?;
        edition.tables.set(FibEntry::DggInfo, art);
        copy_fonts(document, &mut edition.tables, &mut assembly.word)?;
        reset_caches(edition.tables.get_mut(FibEntry::Dop));
        ensure_whole(document)?;

        edition.tables.into_entries().for_each(|(entry, bytes)| assembly.set(entry, bytes));
        let streams = assembly.finish()?;
        self.table.extend_from_slice(&streams.table[self.table.len()..]);
        (self.word, self.data) = (streams.word.into_owned(), streams.data.unwrap_or_default());
        Ok(())
    }

    /// Both FIBs must have the same bin tables and `cbMac`. MS-DOC 2.5.2
    fn add_auto_text(&mut self, edition: Edition<'_>) -> Result<()> {
        let mut main = self.word[..FIB_ROOM].to_vec();
        self.word[..FIB_ROOM].fill(0);
        self.add(edition)?;
        let bins = BIN_TABLES.map(|entry| (PAIRS_OFFSET + 8 * entry.index(), 8));
        for (offset, len) in bins.into_iter().chain([(CB_MAC_OFFSET, 4)]) {
            main.put_at(offset, &self.word[offset..][..len]);
        }
        main.set_u16(PN_NEXT_OFFSET, (FIB_ROOM / PAGE_SIZE) as u16);
        self.word.copy_within(..FIB_ROOM, FIB_ROOM);
        self.word.put_at(0, &main);
        Ok(())
    }
}

fn assembly(edition: &Edition<'_>) -> Assembly {
    let fib = edition.document.fib();
    let len = |kind| {
        let part = edition.part(kind);
        edition.splices.moved(part.end) - edition.splices.moved(part.start)
    };
    // Some writers state an older version than their FIB is long enough for.
    let by_size = match fib.places.len() {
        ..=0x5D => 0x00C1,
        0x5E..=0x6C => 0x00D9,
        0x6D..=0x88 => 0x0101,
        0x89..=0xA4 => 0x010C,
        _ => 0x0112,
    };
    let mut assembly = Assembly::default();
    (assembly.version, assembly.flags) = (by_size, edition.flags);
    (assembly.lid, assembly.lid_fe) = (fib.base.lid, fib.words.lid_fe);
    assembly.saved = edition.saved;
    assembly.lengths = StoryLengths {
        main: len(StoryKind::Body),
        footnotes: len(StoryKind::Footnote),
        headers: len(StoryKind::Header),
        comments: len(StoryKind::Comment),
        endnotes: len(StoryKind::Endnote),
        text_boxes: len(StoryKind::TextBox),
        header_text_boxes: len(StoryKind::HeaderTextBox),
    };
    assembly
}

/// One bin table for the pages of `first`, which may be empty, and then those of `second`.
fn join_bins(first: &[u8], second: &[u8]) -> Vec<u8> {
    let (first_starts, first_pages) = first.split_at(first.len() / 8 * 4);
    let (second_bounds, second_pages) = second.split_at(second.len() / 8 * 4 + 4);
    [first_starts, second_bounds, first_pages.get(4..).unwrap_or_default(), second_pages].concat()
}

/// An embedded font is in the `WordDocument` stream, and starts with its size. MS-DOC 2.9.296
fn copy_fonts(document: &Document<'_>, tables: &mut Tables, word: &mut Vec<u8>) -> Result<()> {
    const HEADER_SIZE: usize = 10;
    const TTMBD_SIZE: usize = 12;
    let Some(embedded) = document.records().embedded_fonts()? else { return Ok(()) };
    let (table, source, start) = (tables.get_mut(FibEntry::SttbTtmbd), document.word(), word.len());
    for (index, font) in embedded.fonts.iter().enumerate() {
        let size = source.bytes().u32_at(font.fc.index()) as usize;
        table.set_u32(HEADER_SIZE + index * TTMBD_SIZE, word.len() as u32);
        word.bytes(source.slice(TTMBD, font.fc.index(), size)?);
        document.limits.check_expansion(word.len() - start, document.size())?;
    }
    Ok(())
}

/// Has Word check the text again, and forget the positions that it cached. MS-DOC 2.7
fn reset_caches(dop: &mut [u8]) {
    const FLAGS: usize = 4;
    const FLAGS_97: usize = 410;
    const LIST_CACHE_END: usize = 472;
    const FIRST_REVISIONS: usize = 562;
    let spelling = DopFlags::SPELLING_CHECKED | DopFlags::SPELLING_CLEAN;
    dop.set_u32(FLAGS, dop.u32_at(FLAGS) & !spelling.bits());
    let grammar = Dop97Flags::GRAMMAR_CHECKED | Dop97Flags::GRAMMAR_CLEAN;
    let flags = dop.u16_at(FLAGS_97) & !grammar.bits();
    dop.set_u16(FLAGS_97, flags | Dop97Flags::LIST_CACHE_INVALID.bits());
    dop.set_u32(LIST_CACHE_END, 0);
    dop.put_at(FIRST_REVISIONS, &[0; 28]);
}
