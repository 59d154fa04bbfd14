//! Formatted disk pages, which map runs of bytes to their formatting.

use std::ops::Range;

use msole_core::codec::{Codec, LEN_8, Sink, plain, to_vec, unwritable};
use msole_core::parse::{Parsed, fail};
use msole_core::{Result, Structure};
use nom::Parser;
use nom::number::complete::{le_u8, le_u16};

use super::POSITION_SIZE;
use crate::records::Fc;
use crate::records::size::framed;
use crate::records::sprm::Grpprl;

pub(crate) const PAGE_SIZE: usize = 512;

/// Which of the two kinds a page is. They differ only in how an entry leads to its modifiers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FkpKind {
    Character,
    Paragraph,
}

impl FkpKind {
    pub fn structure(self) -> Structure {
        match self {
            Self::Character => Structure::new("ChpxFkp", "MS-DOC 2.9.33"),
            Self::Paragraph => Structure::new("PapxFkp", "MS-DOC 2.9.174"),
        }
    }

    /// The bytes before the formatting on a page of `len` runs.
    #[inline]
    pub fn head_size(self, len: usize) -> usize {
        self.offset_at(len, len)
    }

    /// Where a page of `len` runs has the offset of the entry of run `index`.
    #[inline]
    fn offset_at(self, len: usize, index: usize) -> usize {
        (len + 1) * POSITION_SIZE + index * self.entry_size()
    }

    /// A paragraph's entry, `BxPap`, has twelve bytes of cached layout after the offset.
    pub fn entry_size(self) -> usize {
        match self {
            Self::Character => 1,
            Self::Paragraph => 13,
        }
    }
}

/// One page, read in place. MS-DOC 2.9.33, 2.9.174
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fkp<'a> {
    kind: FkpKind,
    page: &'a [u8],
    /// Where each run starts, and where the last one ends.
    bounds: &'a [[u8; 4]],
}

/// The direct formatting of one run or paragraph. MS-DOC 2.9.32, 2.9.114
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct FkpEntry<'a> {
    /// The style of a paragraph.
    pub istd: u16,
    pub grpprl: Grpprl<'a>,
}

impl<'a> Fkp<'a> {
    pub fn empty(kind: FkpKind) -> Self {
        Self { kind, page: &[], bounds: &[] }
    }

    pub fn parse(input: &'a [u8], kind: FkpKind) -> Parsed<'a, Self> {
        let Some(([page @ .., len], rest)) = input.split_first_chunk::<PAGE_SIZE>() else {
            return fail(input, "the data ends too early");
        };
        let len = usize::from(*len);
        if kind.head_size(len) > page.len() {
            return fail(input, "it counts more runs than a page can hold");
        }
        Ok((rest, Self { kind, page, bounds: &page.as_chunks().0[..=len] }))
    }

    /// The start of run `index`, or the end of the last run.
    #[inline]
    pub fn bound(&self, index: usize) -> Option<Fc> {
        self.bounds.get(index).map(|&bytes| Fc(u32::from_le_bytes(bytes)))
    }

    /// The bytes that run `index` formats.
    #[inline]
    pub fn range(&self, index: usize) -> Option<Range<Fc>> {
        let &[start, end] = self.bounds.get(index..)?.first_chunk()?;
        Some(Fc(u32::from_le_bytes(start))..Fc(u32::from_le_bytes(end)))
    }

    /// How many bounds lie at or before `fc`.
    pub fn rank(&self, fc: Fc) -> usize {
        self.bounds.partition_point(|&bytes| u32::from_le_bytes(bytes) <= fc.0)
    }

    /// The formatting of run `index`, which must exist.
    #[inline(always)]
    pub fn entry(&self, index: usize) -> Parsed<'a, FkpEntry<'a>> {
        let offset = self.offset(index);
        let input = &self.page[usize::from(offset) * 2..];
        match self.kind {
            _ if offset == 0 => Ok((input, FkpEntry::default())),
            FkpKind::Character => chpx().read(input),
            FkpKind::Paragraph => papx_in_fkp(input),
        }
    }

    /// The page from its bounds and entries. Each keeps its place, and the free bytes stay.
    pub fn write(&self) -> Result<[u8; PAGE_SIZE]> {
        let (mut page, len) = ([0; PAGE_SIZE], self.bounds.len().saturating_sub(1));
        page[..self.page.len()].copy_from_slice(self.page);
        let offsets: Vec<u8> = (0..len).map(|index| self.offset(index)).collect();
        for (index, &offset) in offsets.iter().enumerate().filter(|(_, offset)| **offset != 0) {
            let (_, entry) = self.entry(index).map_err(|_| unwritable("an entry is cut short"))?;
            let bytes = entry.to_bytes(self.kind)?;
            // An entry that counts the page's last byte as its padding has no other encoding.
            if let Some(place) =
                page[..PAGE_SIZE - 1][2 * usize::from(offset)..].get_mut(..bytes.len())
            {
                place.copy_from_slice(&bytes);
            }
        }
        let bounds: Vec<Fc> = (0..=len).filter_map(|index| self.bound(index)).collect();
        write_head(&mut page, self.kind, &bounds, &offsets);
        Ok(page)
    }

    /// Where the entry of run `index` starts, in words. 0 stands for no formatting.
    #[inline(always)]
    pub fn offset(&self, index: usize) -> u8 {
        self.page[self.kind.offset_at(self.bounds.len() - 1, index)]
    }
}

impl FkpEntry<'_> {
    /// As a page of `kind` holds it.
    pub fn to_bytes(self, kind: FkpKind) -> Result<Vec<u8>> {
        if kind == FkpKind::Character {
            return to_vec(chpx(), &self);
        }
        let len = size_of_val(&self.istd) + self.grpprl.bytes().len();
        let mut bytes: Vec<u8> = if len.is_multiple_of(2) { vec![0] } else { Vec::new() };
        bytes.put(LEN_8, &len.div_ceil(2))?;
        bytes.put((plain(), plain()), &(self.istd, self.grpprl))?;
        Ok(bytes)
    }
}

/// Puts the bounds, the offset of each run's entry and the count of runs on `page`.
pub(crate) fn write_head(page: &mut [u8; PAGE_SIZE], kind: FkpKind, bounds: &[Fc], offsets: &[u8]) {
    for (place, bound) in page.as_chunks_mut().0.iter_mut().zip(bounds) {
        *place = bound.0.to_le_bytes();
    }
    for (index, &offset) in offsets.iter().enumerate() {
        page[kind.offset_at(offsets.len(), index)] = offset;
    }
    page[PAGE_SIZE - 1] = offsets.len() as u8;
}

/// MS-DOC 2.9.32
#[inline(always)]
fn chpx<'a>() -> impl Codec<'a, Value = FkpEntry<'a>> {
    framed(LEN_8, plain()).map(|grpprl| FkpEntry { istd: 0, grpprl }, |entry| entry.grpprl)
}

/// MS-DOC 2.9.175
#[inline(always)]
fn papx_in_fkp(input: &[u8]) -> Parsed<'_, FkpEntry<'_>> {
    let (input, len) = match le_u8(input)? {
        (input, 0) => le_u8.map(|words| 2 * usize::from(words)).parse(input)?,
        (input, words) => (input, 2 * usize::from(words) - 1),
    };
    // Some producers count one byte of padding that would lie past the page.
    let (body, rest) = input.split_at(len.min(input.len()));
    let (grpprl, istd) = le_u16(body)?;
    Ok((rest, FkpEntry { istd, grpprl: Grpprl::new(grpprl) }))
}
