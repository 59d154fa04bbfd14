//! Finding streams by their content. Writers mostly store the sectors of a stream in a row.

use ms_cfb_io::CompoundFile;

use super::pieces::stated_len;
use crate::records::fib::{Fib, FibBase, FibEntry, offset};
use crate::records::text::Clx;

/// Every stream starts on a sector, or on a mini sector of this size.
pub(super) const ALIGNMENT: usize = 64;
const SECTOR_SIZE: usize = 512;
const DIRECTORY_ENTRY_SIZE: usize = 128;
/// Word pads its streams to this size, which keeps them out of the mini stream.
pub(super) const SHORTEST_STREAM: usize = 4096;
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

/// The sectors of a file, without those that are known to interrupt the streams of a document.
pub(super) struct Carver {
    content: Vec<u8>,
    /// Where the FIB is in `content`.
    fib: usize,
    /// Summary streams too long for the mini stream. `OpenOffice` writes one in the middle of that.
    long_summaries: Vec<u8>,
}

impl Carver {
    /// `fib` is the offset of the FIB in `bytes`.
    pub fn new(bytes: &[u8], fib: usize) -> Self {
        let listed: Vec<usize> = fat_offsets(bytes).collect();
        let content = Vec::with_capacity(bytes.len());
        let (mut carver, mut summary_left) =
            (Self { content, fib: 0, long_summaries: Vec::new() }, 0);
        for (start, sector) in (0..).step_by(SECTOR_SIZE).zip(bytes.chunks(SECTOR_SIZE)) {
            if (start..start + SECTOR_SIZE).contains(&fib) {
                (carver.fib, summary_left) = (carver.content.len() + fib - start, 0);
            } else if listed.contains(&start) || is_allocation_table(sector) || is_entry(sector, "")
            {
                continue;
            } else if summary_left == 0 && SUMMARY_FORMATS.iter().any(|&it| is_summary(sector, it))
            {
                summary_left =
                    summary_size(sector).filter(|&it| it >= SHORTEST_STREAM).unwrap_or(0);
            }
            let kept =
                if summary_left > 0 { &mut carver.long_summaries } else { &mut carver.content };
            kept.extend_from_slice(sector);
            summary_left = summary_left.saturating_sub(SECTOR_SIZE);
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
        let likely = starts(&self.content).filter_map(|table| {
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
            let all = starts(&self.content).chain(starts(&self.long_summaries));
            let mut found = all.filter(|rest| is_summary(rest, format));
            let only = found.next().filter(|_| found.next().is_none());
            only.and_then(|rest| rest.get(..summary_size(rest)?)).unwrap_or_default().to_vec()
        })
    }
}

/// The rest of `bytes` from each place where a stream may start.
pub(super) fn starts(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    (0..bytes.len()).step_by(ALIGNMENT).map(|at| &bytes[at..])
}

/// Whether `bytes` start with a directory entry whose name starts with `name`. MS-CFB 2.6.1
pub(super) fn is_entry(bytes: &[u8], name: &str) -> bool {
    let Some(entry) = bytes.first_chunk::<DIRECTORY_ENTRY_SIZE>() else { return false };
    let (units, _) = entry.as_chunks();
    matches!(entry[64..68], [4..=64, 0, 1 | 2 | 5, 0 | 1])
        && units.iter().position(|&unit| unit == [0, 0]) == Some(usize::from(entry[64]) / 2 - 1)
        && name.bytes().zip(units).all(|(letter, &unit)| unit == [letter, 0])
}

fn is_summary(bytes: &[u8], format: u32) -> bool {
    bytes.starts_with(b"\xFE\xFF") && u32_at(bytes, 28) == Some(format)
}

/// The end of the last property set of the stream that `bytes` start with. MS-OLEPS 2.21
fn summary_size(bytes: &[u8]) -> Option<usize> {
    let last_set = u32_at(bytes, if u32_at(bytes, 24)? == 2 { 64 } else { 44 })? as usize;
    last_set.checked_add(u32_at(bytes, last_set)? as usize)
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
