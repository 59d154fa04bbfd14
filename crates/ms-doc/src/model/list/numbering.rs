//! Counting list items, and spelling out their labels.

use std::collections::{BTreeMap, BTreeSet};

use super::definitions::ListUse;
use super::{built_in, write_number};
use crate::model::field::ListNum;
use crate::model::format::Direct;
use crate::model::text::{self, shown_char};
use crate::model::{CharacterProperties, Document};
use crate::records::NumberFormat;
use crate::records::fib::FibEntry;
use crate::records::list::{LEVELS, LabelSuffix, Lvl, LvlfFlags};
use crate::store::Store;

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
    built_in: BTreeMap<String, [Option<i32>; LEVELS]>,
    /// The list and level of the last item that had a number.
    last: Option<(Series, u8)>,
}

/// The list that an item is in.
#[derive(Debug)]
enum Series {
    /// One that the document defines, by the `ilfo` of a use.
    Defined(u16),
    /// One that only LISTNUM fields name.
    BuiltIn(String),
}

impl Series {
    fn named(name: &str, document: &Document<'_>) -> Self {
        ListUse::named(document, name).map_or_else(|| Self::BuiltIn(name.into()), Self::Defined)
    }

    fn is(&self, other: &Self, document: &Document<'_>) -> bool {
        let list = |ilfo| ListUse::of(document, ilfo).map(|list| list.list);
        match (self, other) {
            (Self::Defined(one), Self::Defined(other)) => list(*one) == list(*other),
            (Self::BuiltIn(one), Self::BuiltIn(other)) => one == other,
            _ => false,
        }
    }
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

impl Numbered {
    pub fn is_number(&self) -> bool {
        self.format != NumberFormat::Bullet
    }
}

impl Counters {
    /// Counts a LISTNUM field and gives its label. Unless it says otherwise, it goes on with the
    /// last list at the last level, or one level down if it `follows_label` of its paragraph.
    pub fn advance_field(
        &mut self,
        document: &Document<'_>,
        field: &ListNum,
        follows_label: bool,
        properties: &CharacterProperties,
    ) -> String {
        let named = field.name.as_ref().map(|name| Series::named(name, document));
        let is_named = |last: &Series| named.as_ref().is_none_or(|it| it.is(last, document));
        let (series, level) = match self.last.take().filter(|(last, _)| is_named(last)) {
            Some((last, level)) => (last, (level + u8::from(follows_label)).min(LEVELS as u8 - 1)),
            None => (named.unwrap_or_else(|| Series::named(built_in::DEFAULT, document)), 0),
        };
        let level = field.level.unwrap_or(level);
        match series {
            Series::Defined(ilfo) => {
                let mut label = String::new();
                self.advance(document, (ilfo, level), field.start, properties, &mut label);
                label
            }
            Series::BuiltIn(name) => {
                let numbers = self.built_in.entry(name.clone()).or_default();
                let label = built_in::advance(&name, numbers, level.into(), field.start);
                self.last = Some((Series::BuiltIn(name), level));
                label
            }
        }
    }

    /// Counts one item, or gives it the number `start`, and appends its label to `out`. `mark` has
    /// the properties of the character that ends it.
    pub fn advance(
        &mut self,
        document: &Document<'_>,
        (ilfo, level): (u16, u8),
        start: Option<i32>,
        mark: &CharacterProperties,
        out: &mut String,
    ) -> Option<Numbered> {
        let list = ListUse::of(document, ilfo);
        let level = list.map_or(level, |list| list.nearest(level));
        let index = usize::from(level);
        let Some((list, lvl)) = list.and_then(|list| Some((list, list.level(index, document)?)))
        else {
            report_missing(ilfo, level, &document.store);
            return None;
        };
        let numbers = self.numbers.entry(list.list).or_default();
        if list.restarts[index].is_some() && self.restarted.insert((ilfo, level)) {
            numbers[index] = None;
        }
        numbers[index] = start.map(|start| start.saturating_sub(1)).or(numbers[index]);
        let number = step(numbers, list, index, document);
        let (format, suffix) = (lvl.lvlf.format, lvl.lvlf.suffix);
        write_label(&lvl, list, &numbers[..=index], mark, document, out);
        let numbered = Numbered { list: list.list, ilfo, level, number, format, suffix };
        if numbered.is_number() {
            self.last = Some((Series::Defined(ilfo), level));
        }
        Some(numbered)
    }
}

#[cold]
fn report_missing(ilfo: u16, level: u8, store: &Store<'_>) {
    let location = store.location(FibEntry::PlfLfo);
    if ilfo == OLD_STYLE_LIST {
        let message = "numbering that is stored in the manner of Word 6 is left out";
        store.diagnostics.loss(location, message);
    } else if level != SKIPPED {
        let message = format!("a paragraph names level {level} of list {ilfo}, which is missing");
        store.diagnostics.violation(location, message);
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
    let mut properties = *mark;
    properties.set_essentials(mark, Direct { page: lvl.character, ..Direct::default() }, document);
    let is_legal = lvl.lvlf.flags.contains(LvlfFlags::LEGAL);
    for c in lvl.text.chars().take(LONGEST_TEXT) {
        let Ok(unit) = u16::try_from(u32::from(c)) else {
            out.push(c);
            continue;
        };
        let level = usize::from(unit);
        if let Some(&Some(number)) = numbers.get(level) {
            let format = if level + 1 == numbers.len() {
                Some(lvl.lvlf.format)
            } else {
                list.level(level, document).map(|above| above.lvlf.format)
            };
            let format = match format.unwrap_or(NumberFormat::Arabic) {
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
