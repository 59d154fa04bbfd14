//! Storing text the way that a series of fast saves leaves it.

use std::collections::HashMap;

use msole_core::Result;

use crate::records::fib::FibFlags;
use crate::records::sprm::{Grpprl, Prl, Sprm};
use crate::records::text::Prm;
use crate::store::layout::{Assembly, Piece, Stored, Text};

const LONGEST_PIECE: usize = 23;
/// How many lists of modifiers a `Prm` can index.
const MOST_PRCS: usize = 0x7FFF;

pub fn store(assembly: &mut Assembly, text: &Text, leftover: &str) -> Result<()> {
    let (mut pieces, mut prcs) = (Vec::new(), Prcs::default());
    for (run, grpprl) in text.formats(0..text.len()) {
        let units = &text.units()[run.start as usize..run.end as usize];
        let prm = prcs.prm(grpprl).filter(|_| units.iter().all(|&unit| unit >= 0x20));
        let is_high_surrogate = |unit: &u16| (0xD800..0xDC00).contains(unit);
        let mut start = run.start;
        for chunk in units.split_inclusive(is_high_surrogate).flat_map(|u| u.chunks(LONGEST_PIECE))
        {
            let cps = start..start + chunk.len() as u32;
            start = cps.end;
            pieces.push(Piece { cps, prm: prm.unwrap_or_default(), wide: pieces.len() % 3 == 1 });
        }
    }
    let (even, odd) = (pieces.iter().step_by(2), pieces.iter().skip(1).step_by(2));
    let stored = |piece: &Piece| Stored::Piece(piece.clone());
    let mut order: Vec<_> = odd.map(stored).chain([Stored::Leftover(leftover)]).collect();
    order.extend(even.rev().map(stored).chain([Stored::Leftover("")]));
    assembly.flags |= FibFlags::COMPLEX;
    assembly.store_pieces(text, &order, &prcs.lists)
}

#[derive(Default)]
struct Prcs<'t> {
    lists: Vec<Vec<u8>>,
    known: HashMap<&'t [u8], Prm>,
}

impl<'t> Prcs<'t> {
    /// The `Prm` that stands for `grpprl`, if it is formatting that a user applies to a selection.
    fn prm(&mut self, grpprl: &'t [u8]) -> Option<Prm> {
        let mut sprms = Grpprl::new(grpprl).iter().map(Prl::sprm);
        if grpprl.is_empty() || sprms.any(|sprm| matches!(sprm, Sprm::CFSpec | Sprm::CIstd)) {
            return None;
        }
        if let Some(prm) = self.known.get(grpprl).copied().or_else(|| single(grpprl)) {
            return Some(prm);
        }
        let prm = (self.lists.len() < MOST_PRCS).then_some(Prm::Shared(self.lists.len() as u16))?;
        self.lists.push(grpprl.to_vec());
        self.known.insert(grpprl, prm);
        Some(prm)
    }
}

/// MS-DOC 2.9.215
fn single(grpprl: &[u8]) -> Option<Prm> {
    let mut prls = Grpprl::new(grpprl).iter();
    let (prl, None) = (prls.next()?, prls.next()) else { return None };
    let &[operand] = prl.operand() else { return None };
    Some(Prm::Single(prl.sprm(), operand)).filter(|prm| prm.to_bits().is_ok())
}
