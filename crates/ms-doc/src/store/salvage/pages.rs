//! Finding the formatting pages without the bin tables that list them.

use crate::records::fib::Fib;
use crate::records::fkp::{Fkp, FkpKind, PAGE_SIZE};
use crate::records::sprm::SprmGroup;
use crate::records::text::PnFkp;
use crate::records::{Fc, Plc};

const KINDS: [FkpKind; 2] = [FkpKind::Character, FkpKind::Paragraph];
/// No style has a higher index. MS-DOC 2.9.274
const LAST_STYLE: u16 = 0x0FFD;

/// The bin tables of the pages in `word`: that of characters, and that of paragraphs.
///
/// The pages of one kind follow the order of the text, and those of characters come first.
pub(super) fn scan(word: &[u8], fib: &Fib) -> [Plc<PnFkp, Fc>; 2] {
    let mut tables = [(); 2].map(|()| Plc::new([fib.base.fc_min], Vec::new()));
    for (number, page) in (0..).zip(word.as_chunks::<PAGE_SIZE>().0).skip(1) {
        for (kind, table) in KINDS.into_iter().zip(&mut tables) {
            let Some((start, end)) = extent(page, kind) else { continue };
            let Some(last) = table.positions.last_mut().filter(|last| **last <= start) else {
                continue;
            };
            if end.0 <= fib.longs.cb_mac.max(fib.base.fc_mac.0) {
                *last = start;
                table.positions.push(end);
                table.elements.push(PnFkp { page: number, ..PnFkp::default() });
                break;
            }
        }
    }
    tables
}

/// `word` with nulls in place of its formatting pages, which Word may put between parts of the text.
pub(super) fn blanked(word: &[u8]) -> Vec<u8> {
    let mut word = word.to_vec();
    for page in word.as_chunks_mut().0 {
        if KINDS.into_iter().any(|kind| extent(page, kind).is_some()) {
            page.fill(0);
        }
    }
    word
}

/// The offsets that `page` formats, if it is a well-formed page of `kind`.
fn extent(page: &[u8; PAGE_SIZE], kind: FkpKind) -> Option<(Fc, Fc)> {
    let (len, (_, fkp)) = (usize::from(page[PAGE_SIZE - 1]), Fkp::parse(page, kind).ok()?);
    let is_sound = |index| {
        let Ok((_, entry)) = fkp.entry(index) else { return false };
        let offset = usize::from(fkp.offset(index)) * 2;
        let mut groups = entry.grpprl.iter().map(|prl| prl.sprm().group()).peekable();
        let fits = match kind {
            FkpKind::Character => {
                groups.peek().is_some() && groups.all(|group| group == SprmGroup::Character)
            }
            FkpKind::Paragraph => entry.istd <= LAST_STYLE,
        };
        fkp.range(index).is_some_and(|range| range.start <= range.end)
            && (offset == 0 || offset >= kind.head_size(len) && fits)
    };
    let (start, end) = (fkp.bound(0)?, fkp.bound(len)?);
    (start < end && (0..len).all(is_sound)).then_some((start, end))
}
