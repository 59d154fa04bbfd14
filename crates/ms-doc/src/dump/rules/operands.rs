//! Where a modifier may stand, and the range of its operand. MS-DOC 2.6

use std::ops::RangeInclusive;

use super::Rules;
use crate::dump::walker::ModifierList;
use crate::records::Record;
use crate::records::fib::FibEntry;
use crate::records::sprm::{ItcFirstLim, Property};

/// 22 inches, the greatest length on a page. MS-DOC 2.9.349
const FAR: i64 = 31680;
const MOST_CELLS: i64 = 63;
/// The list that is no list, but cancels the style's.
const NO_LIST: i16 = -2047;
/// Word keeps the numbering of Word 6 as this list, with the levels 10 and 11.
const WORD_6_LIST: i16 = 2047;

/// How many there are of each thing that operands index.
struct Counts {
    fonts: i64,
    styles: i64,
    authors: i64,
    lists: i64,
}

impl Rules<'_, '_> {
    pub(super) fn operands(self, lists: &[ModifierList<'_>]) {
        let counts = self.counts();
        for &list in lists {
            for prl in list.grpprl {
                let (sprm, Some(property)) = (prl.sprm(), prl.property()) else { continue };
                if !list.groups.is_empty() && !list.groups.contains(&sprm.group()) {
                    let message = format!("sprm{sprm:?} is among modifiers of another kind");
                    self.violation(list.locate(prl), message);
                }
                if let Some((value, range)) = bounds(&property, &counts)
                    && !range.contains(&value)
                {
                    let (least, most) = range.into_inner();
                    let message = format!("sprm{sprm:?} has {value}, outside {least} to {most}");
                    self.violation(list.locate(prl), message);
                }
                if let Some(fault) = fault(&property) {
                    self.violation(list.locate(prl), format!("sprm{sprm:?} has {fault}"));
                }
            }
        }
    }

    fn counts(self) -> Counts {
        let len = |entry| match self.record(entry) {
            Some(Record::SttbfFfn(all)) => all.fonts.len() as i64,
            Some(Record::SttbfRMark(all)) => all.entries.len() as i64,
            Some(Record::PlfLfo(all)) => all.lfos.len() as i64,
            Some(Record::Stshf(all)) => all.styles.len() as i64,
            // The damage was reported, and nothing is known of the count.
            _ if self.document.fib().place(entry).is_some() => u16::MAX.into(),
            _ => 0,
        };
        Counts {
            fonts: len(FibEntry::SttbfFfn),
            styles: len(FibEntry::Stshf),
            authors: len(FibEntry::SttbfRMark),
            lists: len(FibEntry::PlfLfo),
        }
    }
}

/// The number in an operand, and the range that it has to lie in.
fn bounds(property: &Property<'_>, counts: &Counts) -> Option<(i64, RangeInclusive<i64>)> {
    use Property::*;
    let index_of = |len: i64| 0..=(len - 1).max(0);
    Some(match *property {
        CRgFtc0(it) | CRgFtc1(it) | CRgFtc2(it) | CFtcBi(it) => (it.into(), index_of(counts.fonts)),
        CSymbol(it) => (it.font.into(), index_of(counts.fonts)),
        CIstd(it) | PIstd(it) | TIstd(it) => (it.into(), index_of(counts.styles)),
        CIbstRMark(it) | CIbstRMarkDel(it) => (it.into(), index_of(counts.authors)),
        PIlfo(it) if !matches!(it, NO_LIST | WORD_6_LIST) => {
            (it.into(), -counts.lists..=counts.lists)
        }
        CHps(it) => (it.into(), 2..=3276),
        CHpsBi(it) | CHpsKern(it) => (it.into(), 0..=3276),
        CHpsPos(it) => (it.into(), -3168..=3168),
        CCharScale(it) => (it.into(), 1..=600),
        PIlvl(it) if !matches!(it, 10..=12) => (it.into(), 0..=8),
        POutLvl(it) | SiHeadingPgn(it) => (it.into(), 0..=9),
        PItap(it) => (it.into(), 0..=i32::MAX.into()),
        PDyaLine(it) => (it.amount.into(), -FAR..=FAR),
        PDylBefore(it) | PDylAfter(it) => (it.into(), -20..=FAR),
        PDxaLeft(it) | PDxaRight(it) | PDxaLeft1(it) | PDxaLeft80(it) | PDxaRight80(it)
        | PDxaLeft180(it) | CDxaSpace(it) | TDxaLeft(it) | TDyaRowHeight(it) | SDyaTop(it)
        | SDyaBottom(it) => (it.0.into(), -FAR..=FAR),
        PDyaBefore(it) | PDyaAfter(it) | TDxaGapHalf(it) | SDxaLeft(it) | SDxaRight(it)
        | SDyaHdrTop(it) | SDyaHdrBottom(it) | SDxaColumns(it) => (it.0.into(), 0..=FAR),
        TDefTable(ref it) => (it.edges.len() as i64 - 1, 0..=MOST_CELLS),
        TCHorzBands(it) | TCVertBands(it) => (it.into(), 1..=3),
        SXaPage(it) | SYaPage(it) => (it.0.into(), 144..=FAR),
        SCcolumns(it) => (it.into(), 0..=43),
        SNLnnMod(it) => (it.into(), 0..=100),
        SNFtn(it) | SNEdn(it) => (it.into(), 0..=16383),
        _ => return None,
    })
}

fn fault(property: &Property<'_>) -> Option<&'static str> {
    use Property::*;

    use crate::records::sprm::{Alignment, Ico, Orientation, SectionStart, Toggle, Underline};
    let is_backwards = |cells: &ItcFirstLim| cells.first > cells.limit;
    match property {
        CFBold(Toggle::Unknown(_))
        | CFItalic(Toggle::Unknown(_))
        | CFStrike(Toggle::Unknown(_))
        | CFCaps(Toggle::Unknown(_))
        | CFSmallCaps(Toggle::Unknown(_))
        | CFVanish(Toggle::Unknown(_))
        | CKul(Underline::Unknown(_))
        | CIco(Ico::Unknown(_))
        | CHighlight(Ico::Unknown(_))
        | PJc(Alignment::Unknown(_))
        | PJc80(Alignment::Unknown(_))
        | TJc(Alignment::Unknown(_))
        | SBkc(SectionStart::Unknown(_))
        | SBOrientation(Orientation::Unknown(_)) => Some("a value that is not defined"),
        TDefTable(row) if !row.edges.is_sorted() => Some("a cell of negative width"),
        TDelete(cells) | TMerge(cells) | TSplit(cells) if is_backwards(cells) => {
            Some("cells that end before they start")
        }
        PChgTabs(tabs) | PChgTabsPapx(tabs) if !tabs.added.is_sorted_by_key(|tab| tab.0) => {
            Some("tab stops that are out of order")
        }
        _ => None,
    }
}
