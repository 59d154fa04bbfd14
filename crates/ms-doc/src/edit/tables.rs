//! The structures of the table stream as bytes, while they are being edited.

use std::collections::BTreeMap;
use std::ops::Range;

use msole_core::Result;

use crate::model::{Document, StoryKind};
use crate::records::fib::FibEntry::{self, *};
use crate::records::fib::FibEntryUse;
use crate::store::layout;

/// A part of the text, with the tables that count from its start.
#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    pub kind: StoryKind,
    pub stories: FibEntry,
    pub fields: FibEntry,
    /// What an `OcxInfo` calls it. MS-DOC 2.9.161
    pub idoc: u8,
}

pub(super) const PARTS: [Part; 7] = {
    const fn part(kind: StoryKind, stories: FibEntry, fields: FibEntry, idoc: u8) -> Part {
        Part { kind, stories, fields, idoc }
    }
    [
        part(StoryKind::Body, PlcfGlsy, PlcfFldMom, 1),
        part(StoryKind::Footnote, PlcffndTxt, PlcfFldFtn, 3),
        part(StoryKind::Header, PlcfHdd, PlcfFldHdr, 2),
        part(StoryKind::Comment, PlcfandTxt, PlcfFldAtn, 7),
        part(StoryKind::Endnote, PlcfendTxt, PlcfFldEdn, 6),
        part(StoryKind::TextBox, PlcftxbxTxt, PlcfFldTxbx, 4),
        part(StoryKind::HeaderTextBox, PlcfHdrtxbxTxt, PlcffldHdrTxbx, 8),
    ]
};

/// The parts whose stories the body refers to, with the tables of references and of stories.
pub(super) const ANNOTATIONS: [(StoryKind, FibEntry, FibEntry); 3] = [
    (StoryKind::Footnote, PlcffndRef, PlcffndTxt),
    (StoryKind::Comment, PlcfandRef, PlcfandTxt),
    (StoryKind::Endnote, PlcfendRef, PlcfendTxt),
];

pub(super) const SMART_TAGS: [FibEntry; 4] =
    [SttbfBkmkFactoid, PlcfBkfFactoid, PlcfBklFactoid, FactoidData];

pub(super) const COMMENTS: [FibEntry; 7] =
    [PlcfandRef, PlcfandTxt, GrpXstAtnOwners, SttbfAtnBkmk, PlcfAtnBkf, PlcfAtnBkl, AtrdExtra];

/// Whether a save takes the structure over. The others are written anew, or are state that Word
/// works out again.
fn is_carried(entry: FibEntry) -> bool {
    match entry {
        Clx | PlcfBteChpx | PlcfBtePapx | PlcfTch => false,
        PlcfSpl | PlcfGram | PlcfLad | PlcfAsumy | Plcffactoid => false,
        CookieData | Plcfcookie | PlcfCookieOld | Plcfuim | PlfguidUim => false,
        SttbfBkmkFcc | PlcfBkfFcc | PlcfBklFcc => false,
        SttbfbkmkBPRepairs | PlcfbkfBPRepairs | PlcfbklBPRepairs => false,
        // MS-DOC calls these unused, but Word 2007 and later keep the theme there.
        OssTheme | ColorSchemeMapping => true,
        _ => entry.usage() == FibEntryUse::Defined,
    }
}

/// The size of the elements of a PLC.
fn element_size(entry: FibEntry) -> usize {
    match entry {
        PlcffndRef | PlcfendRef => 2,
        PlcfBkf | PlcfAtnBkf | PlcfBklFactoid => 4,
        PlcfBkfFactoid | PlcfBkfProt | PlcfTxbxBkd | PlcfTxbxHdrBkd => 6,
        PlcfBklSdt => 8,
        PlcfBkfSdt => 10,
        PlcfSed | PlcfWkb => 12,
        PlcftxbxTxt | PlcfHdrtxbxTxt => 22,
        PlcSpaMom | PlcSpaHdr => 26,
        PlcfandRef => 30,
        _ if PARTS.iter().any(|part| part.fields == entry) => 2,
        _ => 0,
    }
}

#[derive(Debug, Default)]
pub(super) struct Tables(BTreeMap<FibEntry, Vec<u8>>);

impl Tables {
    pub fn read(document: &Document<'_>) -> Result<Self> {
        let (mut tables, mut total) = (Self::default(), 0_usize);
        for &entry in FibEntry::ALL.iter().filter(|&&entry| is_carried(entry)) {
            let bytes = document.entry(entry)?.unwrap_or_default();
            total = total.saturating_add(bytes.len());
            document.limits.check_expansion(total, document.size())?;
            tables.set(entry, bytes.to_vec());
        }
        // The size that the FIB states for the lists leaves out their levels.
        if let (Some(stated), Some(lists)) = (document.entry(PlfLst)?, document.records().lists()?)
            && let Some(last) = lists.levels.last()
        {
            let table = document.table();
            let whole = table.offset_of(stated)..table.range_of(last.text.bytes()).end;
            tables.set(PlfLst, table.bytes()[whole].to_vec());
        }
        Ok(tables)
    }

    /// Its bytes; none if it is absent.
    pub fn get(&self, entry: FibEntry) -> &[u8] {
        self.0.get(&entry).map_or(&[], Vec::as_slice)
    }

    pub fn get_mut(&mut self, entry: FibEntry) -> &mut [u8] {
        self.0.get_mut(&entry).map_or(&mut [], Vec::as_mut_slice)
    }

    pub fn set(&mut self, entry: FibEntry, bytes: Vec<u8>) {
        self.0.insert(entry, bytes);
    }

    /// Tells whether any of them was there.
    pub fn remove(&mut self, entries: &[FibEntry]) -> bool {
        entries.iter().filter_map(|entry| self.0.remove(entry)).filter(|it| !it.is_empty()).count()
            > 0
    }

    pub fn plc(&self, entry: FibEntry) -> Option<RawPlc> {
        let (bytes, size) = (self.get(entry), element_size(entry));
        let len = bytes.len().checked_sub(4)? / (4 + size);
        let (positions, data) = bytes.split_at(4 * (len + 1));
        Some(RawPlc {
            positions: positions.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect(),
            elements: (0..len).map(|index| data[index * size..][..size].to_vec()).collect(),
        })
    }

    /// Changes a PLC, if the document has it. One that is left without elements goes.
    pub fn edit_plc(&mut self, entry: FibEntry, edit: impl FnOnce(&mut RawPlc)) {
        let plc = self.plc(entry);
        self.remove(&[entry]);
        let Some(mut plc) = plc else { return };
        edit(&mut plc);
        if !plc.elements.is_empty() {
            self.set(entry, layout::plc(plc.positions, &plc.elements.concat()));
        }
    }

    pub fn into_entries(self) -> impl Iterator<Item = (FibEntry, Vec<u8>)> {
        self.0.into_iter()
    }
}

/// A PLC whose elements stay bytes, so that nothing in them is lost. MS-DOC 2.2.2
#[derive(Clone, Debug, Default)]
pub(super) struct RawPlc {
    pub positions: Vec<u32>,
    pub elements: Vec<Vec<u8>>,
}

impl RawPlc {
    /// The position of each element.
    pub fn starts(&self) -> &[u32] {
        &self.positions[..self.elements.len()]
    }

    /// Keeps the elements, with their positions, that `keep` accepts by index and range.
    pub fn retain(&mut self, mut keep: impl FnMut(usize, Range<u32>) -> bool) {
        let ranges = self.positions.windows(2).map(|pair| pair[0]..pair[1]);
        let kept: Vec<bool> = ranges.enumerate().map(|(index, range)| keep(index, range)).collect();
        retain_by(&mut self.positions, &kept);
        retain_by(&mut self.elements, &kept);
    }
}

/// Drops the items at which `kept` is `false`. Those past its end stay.
pub(super) fn retain_by<T>(items: &mut Vec<T>, kept: &[bool]) {
    let mut kept = kept.iter();
    items.retain(|_| kept.next() != Some(&false));
}

/// For each item, its index once those that are not `kept` are gone.
pub(super) fn new_indexes(kept: &[bool]) -> Vec<Option<u32>> {
    let mut next = 0..;
    kept.iter().map(|&kept| if kept { next.next() } else { None }).collect()
}

/// Numbers at fixed offsets. A structure that is too short, as those of older versions are, reads
/// as zero and is not written to.
pub(super) trait Fields {
    fn u16_at(&self, offset: usize) -> u16;

    fn u32_at(&self, offset: usize) -> u32;

    fn put_at(&mut self, offset: usize, bytes: &[u8]);

    fn set_u16(&mut self, offset: usize, value: u16) {
        self.put_at(offset, &value.to_le_bytes());
    }

    fn set_u32(&mut self, offset: usize, value: u32) {
        self.put_at(offset, &value.to_le_bytes());
    }
}

impl Fields for [u8] {
    fn u16_at(&self, offset: usize) -> u16 {
        self.get(offset..).and_then(Self::first_chunk).copied().map_or(0, u16::from_le_bytes)
    }

    fn u32_at(&self, offset: usize) -> u32 {
        self.get(offset..).and_then(Self::first_chunk).copied().map_or(0, u32::from_le_bytes)
    }

    fn put_at(&mut self, offset: usize, bytes: &[u8]) {
        if let Some(place) = self.get_mut(offset..offset + bytes.len()) {
            place.copy_from_slice(bytes);
        }
    }
}
