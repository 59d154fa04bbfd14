//! Where the text is stored.

use std::collections::HashMap;
use std::ops::Range;

use msole_core::{Error, Result};

use super::changes::Changes;
use super::file::{FIB, File, Part, structure};
use super::records::{Clx, fib_offset};
use crate::records::fib::{FibEntry, FibFlags};

/// What a `Prc` holds, less the room for the modifiers of a list. MS-DOC 2.9.210
const LARGEST_PRC: usize = 0x3FA2 - 7;
/// A `Prm` has 15 bits for an index.
pub const MOST_CHANGES: usize = 0x8000;

/// This modifier of Word 95 counts its operand everywhere but in a `Prm`.
const HIGHLIGHT: u8 = 77;

/// Characters that lie in a row in the file.
#[derive(Clone, Copy, Debug)]
pub struct Piece<'a> {
    pub cp: u32,
    pub fc: usize,
    pub bytes: &'a [u8],
    /// 1, or 2 in a file of extended characters.
    pub width: usize,
    /// The index of what a fast save applied to it. The first changes nothing.
    pub changes: usize,
}

impl Piece<'_> {
    pub fn len(&self) -> usize {
        self.bytes.len() / self.width
    }

    pub fn end(&self) -> u32 {
        self.cp + self.len() as u32
    }

    #[inline]
    pub fn unit(&self, index: usize) -> Option<u16> {
        match self.width {
            1 => self.bytes.get(index).copied().map(u16::from),
            _ => self.bytes.as_chunks().0.get(index).copied().map(u16::from_le_bytes),
        }
    }

    pub fn units(self) -> impl Iterator<Item = u16> {
        (0..).map_while(move |index| self.unit(index))
    }

    /// The first `len` characters, and the rest.
    pub fn split_at(self, len: usize) -> (Self, Self) {
        let len = len.min(self.len());
        let (head, tail) = self.bytes.split_at(len * self.width);
        let rest = Self { cp: self.cp + len as u32, fc: self.fc + head.len(), bytes: tail, ..self };
        (Self { bytes: head, ..self }, rest)
    }
}

/// The pieces in order, without the text of macros. Lost text leaves gaps between them.
#[derive(Debug)]
pub struct Pieces<'a> {
    pub list: Vec<Piece<'a>>,
    pub changes: Vec<Changes>,
    /// The end and the changes of every piece in the table, even those after the last part.
    ends: Vec<(u32, usize)>,
}

impl<'a> Pieces<'a> {
    pub fn read(file: &File<'a>) -> Result<Self> {
        let mut pieces =
            Self { list: Vec::new(), changes: vec![Changes::default()], ends: Vec::new() };
        let is_complex = file.fib.base.flags.contains(FibFlags::COMPLEX);
        let clx = file.read(FibEntry::Clx, |input| Clx::parse(input, file.fib.version));
        match clx {
            Ok(Some(clx)) if !clx.pieces.elements.is_empty() => pieces.read_table(file, &clx),
            Err(error) if is_complex => return Err(error),
            Ok(_) if is_complex => {
                let message = "the document was fast-saved, and its piece table is missing";
                return Err(Error::damaged(file.location(FibEntry::Clx), message));
            }
            _ => pieces.read_whole(file),
        }
        let stated = file.part(Part::HeaderTextBoxes).end;
        let last = pieces.list.last().map_or(0, Piece::end);
        if pieces.list.is_empty() && stated > 1 {
            let message = "the document's text is missing from the file";
            return Err(Error::damaged(file.source.at(FIB, fib_offset::FC_MIN), message));
        } else if last < stated && !pieces.list.is_empty() {
            let message = format!("it counts {stated} characters, and the text ends at {last}");
            file.found.loss(file.source.at(FIB, fib_offset::CCP_TEXT), message);
        }
        let sizes = pieces.list.iter().map(|piece| piece.bytes.len());
        file.check_expansion(sizes.fold(0, usize::saturating_add))?;
        Ok(pieces)
    }

    fn read_whole(&mut self, file: &File<'a>) {
        let base = &file.fib.base;
        let size = base.fc_mac.0.saturating_sub(base.fc_min.0);
        let stated = file.part(Part::HeaderTextBoxes).end;
        let width = if size / 2 >= stated { width(file) } else { 1 };
        let len = if stated == 0 { size / width as u32 } else { stated };
        self.push(file, 0..len, base.fc_min.index(), width, 0);
    }

    fn read_table(&mut self, file: &File<'a>, clx: &Clx<'a>) {
        let mut known = HashMap::from([(0, 0)]);
        let mut end = 0;
        for (cps, pcd) in clx.pieces.iter() {
            if cps.start.0 < end || cps.end < cps.start {
                let message = "a piece is out of order, and its text is left out";
                file.found.loss(file.location(FibEntry::Clx), message);
                continue;
            }
            end = cps.end.0;
            let changes =
                *known.entry(pcd.prm).or_insert_with(|| self.translate(file, clx, pcd.prm));
            self.ends.push((end, changes));
            self.push(file, cps.start.0..end, pcd.fc.index(), width(file), changes);
        }
    }

    /// A `Prm` is the index of a list of modifiers, or else one modifier with a byte of operand.
    fn translate(&mut self, file: &File<'a>, clx: &Clx<'a>, prm: u16) -> usize {
        let [low, operand] = prm.to_le_bytes();
        let table = file.place(FibEntry::Clx).map_or(0, |place| place.fc.index());
        let single: &[u8] = match low >> 1 {
            HIGHLIGHT if file.is_word_6() => &[HIGHLIGHT, 1, operand],
            code => &[code, operand],
        };
        let old = match clx.grpprls.get(usize::from(prm >> 1)) {
            _ if low & 1 == 0 => Some((single, table)),
            shared => shared.map(|&old| (old, file.source.offset_of(old))),
        };
        let Some((old, offset)) = old.filter(|_| self.changes.len() < MOST_CHANGES) else {
            file.found.loss(file.location(FibEntry::Clx), "the formatting of a piece is missing");
            return 0;
        };
        self.changes.push(Changes::read(file, old, offset).fit(LARGEST_PRC, file, offset));
        self.changes.len() - 1
    }

    fn push(&mut self, file: &File<'a>, cps: Range<u32>, fc: usize, width: usize, changes: usize) {
        // The closing paragraph mark after the last part is written anew.
        let stated = Some(file.part(Part::HeaderTextBoxes).end).filter(|&end| end > 0);
        let len = cps.end.min(stated.unwrap_or(cps.end)).saturating_sub(cps.start) as usize;
        let stored = file.source.bytes().get(fc..).unwrap_or_default();
        let bytes = &stored[..len.min(stored.len() / width) * width];
        let piece = Piece { cp: cps.start, fc, bytes, width, changes };
        if piece.len() < len {
            let message = format!("{} characters lie past the end of the file", len - piece.len());
            file.found.loss(file.source.at(structure("Clx"), fc), message);
        }
        let macros = file.part(Part::Macros);
        let cut = |cp: u32| piece.split_at(cp.saturating_sub(piece.cp) as usize);
        let parts = if macros.is_empty() {
            [piece, cut(0).0]
        } else {
            [cut(macros.start).0, cut(macros.end).1]
        };
        self.list.extend(parts.into_iter().filter(|part| !part.bytes.is_empty()));
    }

    /// What a fast save applied to the character at `cp`.
    pub fn changes_at(&self, cp: u32) -> &Changes {
        let piece = self.ends.get(self.ends.partition_point(|&(end, _)| end <= cp));
        &self.changes[piece.map_or(0, |&(_, changes)| changes)]
    }
}

fn width(file: &File<'_>) -> usize {
    1 + usize::from(file.is_word_6() && file.fib.base.flags.contains(FibFlags::EXTENDED_CHARACTERS))
}
