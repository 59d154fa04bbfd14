//! Sectors and mini sectors, and the tables that link them.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;

use msole_core::input::Input;
use msole_core::{Diagnostics, Structure};

use crate::chain::{Chain, MAX_SECTOR, Stop};
use crate::header::{Header, MINI_SECTOR_SHIFT};

const FAT: Structure = Structure::new("FAT", "MS-CFB 2.3");
const DIFAT: Structure = Structure::new("DIFAT", "MS-CFB 2.5");

/// The file as an array of sectors. The FAT is consulted in place and never copied.
#[derive(Clone, Debug)]
pub(crate) struct Sectors<'a> {
    pub bytes: Input<'a>,
    shift: u32,
    fat: Vec<u32>,
}

/// The bytes of a stream, and why they are fewer than its size if they are.
pub(crate) struct Content<'a> {
    pub bytes: Cow<'a, [u8]>,
    pub stop: Option<Stop>,
}

impl<'a> Sectors<'a> {
    pub fn new(bytes: Input<'a>, header: &Header, diagnostics: &Diagnostics) -> Self {
        let mut sectors = Self { bytes, shift: header.sector_shift, fat: Vec::new() };
        sectors.fat = sectors.read_difat(header, diagnostics);
        sectors
    }

    /// Lists the FAT's sectors. Some producers miscount them, so the file's size is the bound.
    fn read_difat(&self, header: &Header, diagnostics: &Diagnostics) -> Vec<u32> {
        let needed = (self.count() as usize).div_ceil(self.size() / 4);
        let mut fat: Vec<u32> = numbers(&header.difat).take(needed).collect();
        let mut seen = HashSet::new();
        let mut sector = header.first_difat_sector;
        while fat.len() < needed && sector <= MAX_SECTOR {
            if !seen.insert(sector) {
                let place = DIFAT.at_offset(self.offset(sector));
                diagnostics.violation(place, Stop::Cycle(sector).to_string());
                break;
            }
            let Some((entries, next)) = self.sector(sector).split_last_chunk() else { break };
            fat.extend(numbers(entries));
            sector = u32::from_le_bytes(*next);
        }
        if header.fat_sector_count > self.count() {
            let message = format!("{} sectors are more than the file has", header.fat_sector_count);
            diagnostics.violation(FAT.at_offset(44), message);
        }
        fat
    }

    pub fn file_size(&self) -> usize {
        self.bytes.len()
    }

    pub fn size(&self) -> usize {
        1 << self.shift
    }

    /// How many sectors the file has. The last may be short.
    fn count(&self) -> u32 {
        let count = self.bytes.len().div_ceil(self.size()).saturating_sub(1);
        u32::try_from(count).unwrap_or(MAX_SECTOR)
    }

    pub fn offset(&self, sector: u32) -> usize {
        (sector as usize).saturating_add(1).saturating_mul(self.size())
    }

    /// As much of a sector as the file holds.
    pub fn sector(&self, sector: u32) -> &[u8] {
        let start = self.offset(sector);
        self.clipped(start..start.saturating_add(self.size()))
    }

    fn clipped(&self, range: Range<usize>) -> &[u8] {
        self.bytes.get(range.start..range.end.min(self.bytes.len())).unwrap_or_default()
    }

    /// The entries from that for `sector` on, as far as one sector of the table has them.
    fn entries(&self, table: &[u32], sector: u32) -> &[[u8; 4]] {
        let holder = table.get((sector >> (self.shift - 2)) as usize);
        let entries = holder.map(|&holder| self.sector(holder).as_chunks().0).unwrap_or_default();
        entries.get(sector as usize & (self.size() / 4 - 1)..).unwrap_or_default()
    }

    /// Where part of a table is cut off, the sectors that it described most likely lie in a row.
    fn follow_in(
        &self,
        table: &[u32],
        first: u32,
        wanted: u64,
        available: u32,
        diagnostics: &Diagnostics,
    ) -> Chain {
        let mut first_guess = None;
        // Most sectors follow the one before, and then so do their entries.
        let (mut expected, mut entries) = (first, self.entries(table, first));
        let chain = Chain::follow(first, wanted, available, |sector| {
            if sector != expected || entries.is_empty() {
                entries = self.entries(table, sector);
            }
            expected = sector + 1;
            entries.split_off_first().map(|&entry| u32::from_le_bytes(entry)).unwrap_or_else(|| {
                first_guess.get_or_insert(sector);
                sector + 1
            })
        });
        if let Some(sector) = first_guess {
            let message = format!(
                "the entry for sector {sector} is missing; its chain is taken to go on in order"
            );
            diagnostics.loss(FAT, message);
        }
        chain
    }

    /// The chain that starts at `first`, as far as `size` bytes need it.
    pub fn chain(&self, first: u32, size: u64, diagnostics: &Diagnostics) -> Chain {
        let wanted = size.div_ceil(self.size() as u64);
        self.follow_in(&self.fat, first, wanted, self.count(), diagnostics)
    }

    pub fn read(&self, first: u32, size: u64, diagnostics: &Diagnostics) -> Content<'_> {
        let chain = self.chain(first, size, diagnostics);
        let ranges = chain.runs.iter().map(|run| self.offset(run.start)..self.offset(run.end));
        Content { bytes: self.gather(ranges, size), stop: chain.stop }
    }

    pub fn read_mini(
        &self,
        mini: &MiniStream,
        first: u32,
        size: u64,
        diagnostics: &Diagnostics,
    ) -> Content<'_> {
        let per_sector = self.shift - MINI_SECTOR_SHIFT;
        let available = u32::try_from(mini.container.len() << per_sector).unwrap_or(MAX_SECTOR);
        let wanted = size.div_ceil(1 << MINI_SECTOR_SHIFT);
        let chain = self.follow_in(&mini.fat, first, wanted, available, diagnostics);
        let ranges = chain.sectors().map(|sector| {
            let holder = mini.container[(sector >> per_sector) as usize];
            let within = ((sector as usize) << MINI_SECTOR_SHIFT) & (self.size() - 1);
            let start = self.offset(holder) + within;
            start..start + (1 << MINI_SECTOR_SHIFT)
        });
        Content { bytes: self.gather(ranges, size), stop: chain.stop }
    }

    /// The first `size` bytes of `ranges`, borrowed if they touch, up to the first that is cut off.
    fn gather(&self, ranges: impl Iterator<Item = Range<usize>>, size: u64) -> Cow<'_, [u8]> {
        let mut left = usize::try_from(size).unwrap_or(usize::MAX);
        let mut merged: Vec<Range<usize>> = Vec::new();
        for range in ranges {
            let wanted = range.len().min(left);
            let len = self.clipped(range.start..range.start + wanted).len();
            match merged.last_mut() {
                Some(last) if last.end == range.start => last.end += len,
                _ => merged.push(range.start..range.start + len),
            }
            left -= len;
            if len < wanted {
                break;
            }
        }
        if let [only] = &merged[..] {
            return Cow::Borrowed(self.clipped(only.clone()));
        }
        Cow::Owned(Vec::from_iter(merged.into_iter().map(|range| self.clipped(range))).concat())
    }
}

/// The sectors that hold the mini stream, and those of its allocation table. MS-CFB 2.4
#[derive(Clone, Debug)]
pub(crate) struct MiniStream {
    container: Vec<u32>,
    fat: Vec<u32>,
}

impl MiniStream {
    /// Both chains are followed to their ends, since the sizes stated for them are often wrong.
    pub fn new(sectors: &Sectors<'_>, first: u32, first_fat: u32, found: &Diagnostics) -> Self {
        let whole = |first| sectors.chain(first, u64::MAX, found).sectors().collect();
        Self { container: whole(first), fat: whole(first_fat) }
    }
}

fn numbers(bytes: &[u8]) -> impl Iterator<Item = u32> + '_ {
    bytes.as_chunks().0.iter().map(|&number| u32::from_le_bytes(number))
}
