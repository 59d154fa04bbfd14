//! Counting list items, and spelling out their labels.

use std::collections::{BTreeMap, BTreeSet};

use super::definitions::ListUse;
use super::write_number;
use crate::model::text::{self, shown_char};
use crate::model::{CharacterProperties, Document};
use crate::records::NumberFormat;
use crate::records::fib::FibEntry;
use crate::records::list::{LEVELS, LabelSuffix, Lvl, LvlfFlags};

/// The level that takes a paragraph out of its list's numbering.
const SKIPPED: u8 = 12;
/// What Word 97 gives a paragraph that has numbering in the manner of Word 6.
const OLD_STYLE_LIST: u16 = 0x07FF;
/// Word's dialog takes no longer label.
const LONGEST_TEXT: usize = 255;

/// The last number that each level of each list has shown in one story.
///
/// The specification counts for each use of a list. Word's files number on across the uses, and
/// rely on an override of the start to begin again.
#[derive(Debug, Default)]
pub(crate) struct Counters {
    numbers: BTreeMap<usize, [Option<i32>; LEVELS]>,
    restarted: BTreeSet<(u16, u8)>,
}

/// A paragraph's place in its list.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Numbered {
    pub list: usize,
    pub ilfo: u16,
    pub level: u8,
    pub number: i32,
    pub format: NumberFormat,
    pub suffix: LabelSuffix,
}

impl Counters {
    /// Counts one paragraph, whose mark has the properties `mark`, and appends its label to `out`.
    pub fn advance(
        &mut self,
        document: &Document<'_>,
        (ilfo, level): (u16, u8),
        mark: &CharacterProperties,
        out: &mut String,
    ) -> Option<Numbered> {
        let level = ListUse::of(document, ilfo).map_or(level, |list| list.nearest(level));
        let index = usize::from(level);
        let Some((list, lvl)) =
            ListUse::of(document, ilfo).and_then(|list| Some((list, list.level(index, document)?)))
        else {
            if ilfo == OLD_STYLE_LIST {
                let message = "numbering that is stored in the manner of Word 6 is left out";
                document.store.diagnostics.loss(document.store.location(FibEntry::PlfLfo), message);
            } else if level != SKIPPED {
                let message =
                    format!("a paragraph names level {level} of list {ilfo}, which is missing");
                document
                    .store
                    .diagnostics
                    .violation(document.store.location(FibEntry::PlfLfo), message);
            }
            return None;
        };
        let numbers = self.numbers.entry(list.list).or_default();
        if list.restarts[index].is_some() && self.restarted.insert((ilfo, level)) {
            numbers[index] = None;
        }
        let number = step(numbers, list, index, document);
        let (format, suffix) = (lvl.lvlf.format, lvl.lvlf.suffix);
        write_label(&lvl, list, &numbers[..=index], mark, document, out);
        Some(Numbered { list: list.list, ilfo, level, number, format, suffix })
    }
}

/// Moves `level` on. Levels above it that were skipped take their first number, and those below
/// start again unless they ask not to.
fn step(
    numbers: &mut [Option<i32>; LEVELS],
    list: &ListUse,
    level: usize,
    document: &Document<'_>,
) -> i32 {
    let lvlf = |level| list.level(level, document).map(|lvl| lvl.lvlf);
    let start =
        |level: usize| list.restarts[level].or_else(|| Some(lvlf(level)?.start)).unwrap_or(1);
    for (above, number) in numbers[..level].iter_mut().enumerate() {
        number.get_or_insert_with(|| start(above));
    }
    for (below, number) in numbers.iter_mut().enumerate().skip(level + 1) {
        let goes_on = || {
            lvlf(below).is_some_and(|lvlf| {
                lvlf.flags.contains(LvlfFlags::NO_RESTART) && level >= lvlf.restart_limit.into()
            })
        };
        *number = number.filter(|_| goes_on());
    }
    *numbers[level]
        .insert(numbers[level].map_or_else(|| start(level), |last| last.saturating_add(1)))
}

fn write_label(
    lvl: &Lvl<'_>,
    list: &ListUse,
    numbers: &[Option<i32>],
    mark: &CharacterProperties,
    document: &Document<'_>,
    out: &mut String,
) {
    let properties = mark.with_direct(lvl.character.iter(), document);
    let is_legal = lvl.lvlf.flags.contains(LvlfFlags::LEGAL);
    for c in lvl.text.chars().take(LONGEST_TEXT) {
        let Ok(unit) = u16::try_from(u32::from(c)) else {
            out.push(c);
            continue;
        };
        let level = usize::from(unit);
        if let Some(&Some(number)) = numbers.get(level) {
            let own =
                if level + 1 == numbers.len() { Some(*lvl) } else { list.level(level, document) };
            let format = match own.map_or(NumberFormat::Arabic, |own| own.lvlf.format) {
                kept @ (NumberFormat::ArabicLz | NumberFormat::Bullet | NumberFormat::None) => kept,
                _ if is_legal => NumberFormat::Arabic,
                format => format,
            };
            write_number(number, format, out);
            continue;
        }
        let shown = match text::symbol_of(document, unit, &properties) {
            Some((font, code)) => text::glyph(document, font, code),
            None => shown_char(unit),
        };
        // A private code means nothing without its font, and any bullet says the same.
        out.extend(shown.map(|c| if ('\u{E000}'..='\u{F8FF}').contains(&c) { '•' } else { c }));
    }
}
