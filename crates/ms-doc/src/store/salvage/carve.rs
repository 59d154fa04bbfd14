//! Finding streams by their content. Writers mostly store the sectors of a stream in a row.

use ms_cfb_io::CompoundFile;

use super::pieces::stated_len;
use crate::records::fib::{Fib, FibBase, FibEntry, offset};
use crate::records::text::Clx;

/// Every stream starts on a sector, or on a mini sector of this size.
pub(super) const ALIGNMENT: usize = 64;
const SECTOR_SIZE: usize = 512;
/// Word pads its streams to this size, which keeps them out of the mini stream.
const SHORTEST_STREAM: usize = 4096;
/// Where the FIB of Word 6 has the size of its stream.
const LEGACY_CB_MAC: usize = 32;
/// How many likely piece tables are parsed, since each costs as much as it is long.
const MOST_ATTEMPTS: usize = 8;
/// The first of the numbers that mark a sector and do not link it. MS-CFB 2.1
const FIRST_MARKER: u32 = 0xFFFF_FFFB;
/// The first field of the FMTID of each summary stream. MS-OLEPS 2.21
const SUMMARY_FORMATS: [u32; 2] = [0xF29F_85E0, 0xD5CD_D502];

pub(super) fn u16_at(bytes: &[u8], at: usize) -> Option<u16> {
    bytes.get(at..)?.first_chunk().copied().map(u16::from_le_bytes)
}

pub(super) fn u32_at(bytes: &[u8], at: usize) -> Option<u32> {
    bytes.get(at..)?.first_chunk().copied().map(u32::from_le_bytes)
}

/// The sectors of a file, without those of its allocation tables, which interrupt long streams.
pub(super) struct Carver {
    content: Vec<u8>,
    /// Where the FIB is in `content`.
    fib: usize,
}

impl Carver {
    /// `fib` is the offset of the FIB in `bytes`.
    pub fn new(bytes: &[u8], fib: usize) -> Self {
        let listed: Vec<usize> = fat_offsets(bytes).collect();
        let mut carver = Self { content: Vec::with_capacity(bytes.len()), fib: 0 };
        for (start, sector) in (0..).step_by(SECTOR_SIZE).zip(bytes.chunks(SECTOR_SIZE)) {
            if (start..start + SECTOR_SIZE).contains(&fib) {
                carver.fib = carver.content.len() + fib - start;
            } else if listed.contains(&start) || is_allocation_table(sector) {
                continue;
            }
            carver.content.extend_from_slice(sector);
        }
        carver
    }

    /// The `WordDocument` stream, as long as its FIB says or as the file allows.
    pub fn word(&self) -> &[u8] {
        let rest = &self.content[self.fib..];
        let Ok((_, base)) = FibBase::parse(rest) else { return &[] };
        let size = u32_at(rest, if base.is_legacy() { LEGACY_CB_MAC } else { offset::CB_MAC });
        &rest[..rest.len().min(size.unwrap_or(0).max(base.fc_mac.0) as usize)]
    }

    /// The table stream, told by a piece table that is where `fib` says and fits its counts.
    pub fn table(&self, fib: &Fib) -> Option<&[u8]> {
        let place = fib.place(FibEntry::Clx)?;
        let starts = (0..self.content.len()).step_by(ALIGNMENT).map(|at| &self.content[at..]);
        let likely = starts.filter_map(|table| {
            let clx = table.get(place.fc.index()..)?.get(..place.lcb as usize)?;
            let is_likely = match clx[0] {
                1 => has_styles(table, fib),
                2 => u32_at(clx, 1) == place.lcb.checked_sub(5) && u32_at(clx, 5) == Some(0),
                _ => false,
            };
            is_likely.then_some((table, clx))
        });
        let (table, _) = likely.take(MOST_ATTEMPTS).find(|(_, clx)| {
            let end = Clx::parse(clx).ok().and_then(|(_, it)| it.pieces.positions.last().copied());
            end.is_some_and(|end| end.0.abs_diff(stated_len(fib)) <= 1)
        })?;
        let places = FibEntry::ALL.iter().filter(|&&entry| entry != FibEntry::DateTime);
        let ends = places.filter_map(|&entry| fib.place(entry));
        let end = ends.map(|it| it.fc.index().saturating_add(it.lcb as usize)).max()?;
        Some(&table[..table.len().min(end)])
    }

    /// Word puts the `Data` stream right after the `WordDocument` stream. Nothing tells where it
    /// ends, and each of its records is checked when it is read.
    pub fn data(&self, fib: &Fib) -> &[u8] {
        let size = (fib.longs.cb_mac as usize).clamp(SHORTEST_STREAM, i32::MAX as usize);
        self.content[self.fib..].get(size.next_multiple_of(SECTOR_SIZE)..).unwrap_or_default()
    }

    /// The two streams of summary properties. Objects have such streams too, so one is taken only
    /// if it has no rival.
    pub fn summaries(&self) -> [Vec<u8>; 2] {
        SUMMARY_FORMATS.map(|format| {
            let starts = (0..self.content.len()).step_by(ALIGNMENT).map(|at| &self.content[at..]);
            let mut found =
                starts.filter(|it| it.starts_with(b"\xFE\xFF") && u32_at(it, 28) == Some(format));
            let only = found.next().filter(|_| found.next().is_none());
            only.and_then(property_stream).unwrap_or_default().to_vec()
        })
    }
}

/// The stream that `bytes` start with, up to the end of its last property set. MS-OLEPS 2.21
fn property_stream(bytes: &[u8]) -> Option<&[u8]> {
    let last_set = u32_at(bytes, if u32_at(bytes, 24)? == 2 { 64 } else { 44 })? as usize;
    bytes.get(..last_set.checked_add(u32_at(bytes, last_set)? as usize)?)
}

/// Whether `table` has the head of a style sheet where `fib` says. MS-DOC 2.9.274
pub(super) fn has_styles(table: &[u8], fib: &Fib) -> bool {
    let styles = fib.place(FibEntry::Stshf).and_then(|place| table.get(place.fc.index()..));
    styles.is_some_and(|styles| {
        let [head_size, count, style_size] = [0, 2, 4].map(|at| u16_at(styles, at));
        matches!((head_size, count, style_size), (Some(18..), Some(1..0x0FFE), Some(10 | 18)))
    })
}

/// The size of a sector, if the file has a header that tells it. MS-CFB 2.2
fn sector_size(bytes: &[u8]) -> Option<usize> {
    let shift = u16_at(bytes, 30).filter(|_| CompoundFile::has_signature(bytes))?;
    matches!(shift, 9 | 12).then(|| 1 << shift)
}

/// Where the sector starts whose number is at `at` in the header.
fn sector_named_at(bytes: &[u8], at: usize) -> Option<usize> {
    let sector = u32_at(bytes, at).filter(|&sector| sector < FIRST_MARKER)?;
    (sector as usize + 1).checked_mul(sector_size(bytes)?)
}

/// Where the sectors of the FAT start, as far as the header lists them.
fn fat_offsets(bytes: &[u8]) -> impl Iterator<Item = usize> {
    let count = u32_at(bytes, 44).unwrap_or(0) as usize;
    (76..SECTOR_SIZE).step_by(4).take(count).map_while(|at| sector_named_at(bytes, at))
}

/// Whether the header or the FAT tells of sectors that the file ends before.
pub(super) fn is_cut_off(bytes: &[u8]) -> bool {
    let Some(size) = sector_size(bytes) else { return false };
    let mut listed = fat_offsets(bytes).chain(sector_named_at(bytes, 48));
    let (first_missing, entries) = ((bytes.len() / size).saturating_sub(1), size / 4);
    let its_entry = fat_offsets(bytes)
        .nth(first_missing / entries)
        .and_then(|fat| u32_at(bytes, fat.saturating_add(first_missing % entries * 4)));
    listed.any(|start| start.saturating_add(size) > bytes.len())
        || its_entry.is_some_and(|entry| !matches!(entry, 0 | u32::MAX))
}

/// Whether nearly every entry of `sector` is a marker or leads to the next sector, as in a FAT.
fn is_allocation_table(sector: &[u8]) -> bool {
    const ENTRIES: u32 = SECTOR_SIZE as u32 / 4;
    let (mut links, mut markers) = (0, 0);
    for (next, &entry) in (1..).zip(sector.as_chunks().0) {
        match u32::from_le_bytes(entry) {
            FIRST_MARKER.. => markers += 1,
            entry => links += u32::from(entry % ENTRIES == next % ENTRIES),
        }
    }
    links >= 4 && links + markers >= ENTRIES * 7 / 8
}
