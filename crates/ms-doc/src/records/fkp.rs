//! Formatted disk pages, which map runs of bytes to their formatting.

use std::ops::Range;

use msole_core::Structure;
use msole_core::parse::{Parsed, fail};
use nom::Parser;
use nom::multi::length_data;
use nom::number::complete::{le_u8, le_u16};

use crate::records::Fc;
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
        if 4 + len * (4 + kind.entry_size()) > page.len() {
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
        let offset = self.page[self.bounds.len() * 4 + index * self.kind.entry_size()];
        let input = &self.page[usize::from(offset) * 2..];
        match self.kind {
            _ if offset == 0 => Ok((input, FkpEntry::default())),
            FkpKind::Character => length_data(le_u8)
                .map(|bytes| FkpEntry { istd: 0, grpprl: Grpprl::new(bytes) })
                .parse(input),
            FkpKind::Paragraph => papx_in_fkp(input),
        }
    }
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
