//! The piece table, checked against the stream that it points into.

use std::ops::Range;

use msole_core::{Error, Result};

use super::Units;
use crate::model::Document;
use crate::records::fib::FibEntry;
use crate::records::sprm::Grpprl;
use crate::records::text::Prm;
use crate::records::{Cp, Fc};
use crate::store::Store;
use crate::store::salvage::{MISFLAGGED, misflagged};

/// A run of characters that lie in a row in the `WordDocument` stream, all of them inside it.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub start: Cp,
    pub end: Cp,
    pub fc: Fc,
    /// 0 for one byte to a character, 1 for two.
    pub shift: u32,
    formatting: Formatting,
}

/// A [`Prm`], in a form that can be lent out as a list.
#[derive(Clone, Debug)]
enum Formatting {
    Single([u8; 3]),
    InTable(Range<usize>),
}

impl Piece {
    /// Where the character at `cp` is stored; `cp` may be the piece's end.
    #[inline]
    pub fn fc_of(&self, cp: Cp) -> Fc {
        Fc(self.fc.0 + ((cp - self.start) << self.shift))
    }

    /// The first character that is stored at `fc` or later, or else the piece's end.
    #[inline]
    pub fn cp_of(&self, fc: Fc) -> Cp {
        let bytes = fc.0.saturating_sub(self.fc.0).saturating_add(self.shift);
        (self.start + (bytes >> self.shift)).min(self.end)
    }

    /// The characters in `range`, which must lie within the piece.
    #[inline]
    pub fn units<'d>(&self, word: &'d [u8], range: Range<Cp>) -> Units<'d> {
        let bytes = &word[self.fc_of(range.start).index()..self.fc_of(range.end).index()];
        if self.shift == 0 { Units::Narrow(bytes) } else { Units::Wide(bytes.as_chunks().0) }
    }

    /// What a fast save applied to all of it.
    #[inline]
    pub fn formatting<'d>(&'d self, table: &'d [u8]) -> Grpprl<'d> {
        Grpprl::new(match &self.formatting {
            Formatting::Single(prl) => prl,
            Formatting::InTable(range) => &table[range.clone()],
        })
    }
}

/// The pieces in order. They never overlap in position; lost text leaves gaps between them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pieces {
    list: Vec<Piece>,
    end: Cp,
}

impl Pieces {
    pub fn read(store: &Store<'_>) -> Result<Self> {
        let place = || store.location(FibEntry::Clx);
        let clx = store.records().pieces()?.filter(|clx| !clx.pieces.elements.is_empty());
        let clx = clx.ok_or_else(|| Error::damaged(place(), "the piece table is missing"))?;
        let is_as_stored = !store.is_legacy() && !store.is_salvaged();
        let mut pieces = Self { list: Vec::with_capacity(clx.pieces.elements.len()), end: Cp(0) };
        for (range, pcd) in clx.pieces.iter() {
            if range.start < pieces.end || range.end < range.start {
                store
                    .diagnostics
                    .loss(place(), "a piece is out of order, and its text is left out");
                continue;
            }
            let formatting = match pcd.prm {
                Prm::Single(sprm, operand) => Formatting::Single(sprm.with_byte(operand)),
                Prm::Shared(index) => Formatting::InTable(match clx.prcs.get(usize::from(index)) {
                    Some(prc) => store.table().range_of(prc.grpprl.bytes()),
                    None => 0..0,
                }),
                Prm::None | Prm::Unknown(_) => Formatting::InTable(0..0),
            };
            let (fc, shift) = (pcd.fc.fc, u32::from(!pcd.fc.compressed));
            let (len, is_last) =
                (range.end - range.start, clx.pieces.positions.last() == Some(&range.end));
            if shift == 1
                && is_as_stored
                && misflagged(store.word().bytes(), fc, len, is_last).is_some()
            {
                return Err(Error::damaged(place(), MISFLAGGED));
            }
            pieces.push(store, Piece { start: range.start, end: range.end, fc, shift, formatting });
        }
        Ok(pieces)
    }

    fn push(&mut self, store: &Store<'_>, mut piece: Piece) {
        self.end = piece.end;
        let stream = u32::try_from(store.word().bytes().len()).unwrap_or(u32::MAX);
        let stored_end = piece.start + (stream.saturating_sub(piece.fc.0) >> piece.shift);
        if stored_end < piece.end {
            let message =
                format!("{} characters lie past the end of the stream", piece.end - stored_end);
            store
                .diagnostics
                .loss(store.word().at(FibEntry::Clx.structure(), piece.fc.index()), message);
            piece.end = stored_end;
        }
        if piece.start < piece.end {
            self.list.push(piece);
        }
    }

    /// The position after the last character.
    pub fn end(&self) -> Cp {
        self.end
    }

    /// The bytes that all pieces take, counting those that several share each time.
    pub fn stored_size(&self) -> usize {
        let sizes =
            self.list.iter().map(|piece| ((piece.end - piece.start) as usize) << piece.shift);
        sizes.fold(0, usize::saturating_add)
    }

    /// The piece that holds `cp`, or the next after a gap, and all that follow.
    pub fn from(&self, cp: Cp) -> &[Piece] {
        &self.list[self.list.partition_point(|piece| piece.end <= cp)..]
    }
}

/// The stored text of `range` piece by piece, each with its position.
pub(crate) fn units<'d>(
    document: &'d Document<'d>,
    range: Range<Cp>,
) -> impl Iterator<Item = (Cp, Units<'d>)> {
    let (pieces, word) = (document.pieces.from(range.start).iter(), document.store.word().bytes());
    pieces.take_while(move |piece| piece.start.max(range.start) < range.end).map(move |piece| {
        let start = piece.start.max(range.start);
        (start, piece.units(word, start..piece.end.min(range.end)))
    })
}

pub(crate) fn unit_at(document: &Document<'_>, cp: Cp) -> Option<u16> {
    units(document, cp..cp + 1).next()?.1.get(0)
}
