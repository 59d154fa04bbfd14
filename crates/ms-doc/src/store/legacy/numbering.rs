//! Automatic numbers as lists.
//!
//! Word 6 has no lists. Each paragraph describes its own number, and counts on from the paragraphs
//! before it. So a list starts wherever Word would count from the start again.

use std::collections::HashMap;

use msole_core::Result;

use super::changes::ParagraphFacts;
use super::encoding::Encoding;
use super::records::{Anlv, AnlvFlags, Olst};
use crate::records::NumberFormat;
use crate::records::list::{LEVELS, LabelSuffix};
use crate::records::sprm::Property::{self, *};
use crate::records::sprm::{Toggle, modifiers};
use crate::store::layout::{Level, ListDefinition, ListUse};

const NUMBERED: u8 = 10;
const BULLETED: u8 = 11;
/// A paragraph inside a list that has no number itself.
const SKIPPED: u8 = 12;
/// MS-DOC 2.6.2, under sprmPIlfo
const MOST_LISTS: usize = 0x07FE;

/// A paragraph, as far as its number goes.
#[derive(Clone, Copy, Debug)]
pub struct Item<'a> {
    pub facts: ParagraphFacts,
    pub is_heading: bool,
    pub section: usize,
    pub outline: Option<&'a Olst>,
}

/// One level, with its text decoded.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Look {
    anlv: Anlv,
    prefix: String,
    suffix: String,
    is_bullet: bool,
}

#[derive(Debug, Default)]
pub struct Numbering {
    lists: Vec<Vec<Option<Look>>>,
    bullets: HashMap<Look, usize>,
    // The lists that the next paragraph may go on with.
    numbered: Option<usize>,
    outline: Option<usize>,
    /// With the section of the last heading.
    headings: Option<(usize, usize)>,
    /// Whether there were more lists than Word 97 can hold.
    pub is_full: bool,
}

/// The text that `bytes` are in the font of a label, and the encoding that was used.
pub type Decode<'a> = &'a dyn Fn(&[u8], u16) -> (String, Encoding);

impl Numbering {
    /// Numbers do not run on from one story into the next.
    pub fn interrupt(&mut self) {
        (self.numbered, self.outline) = (None, None);
    }

    /// The modifiers that put the next paragraph into its list, if it has a number.
    pub fn place(&mut self, item: &Item<'_>, decode: Decode<'_>) -> Result<Vec<u8>> {
        let level = item.facts.level.unwrap_or(0);
        let own = item.facts.number.map(|anld| Look::new(anld.level, &anld.text, level, decode));
        let place = match level {
            _ if item.facts.ends_row == Some(true) => None,
            1..=9 => self.place_in_outline(item, usize::from(level - 1), own, decode),
            NUMBERED => own.and_then(|look| self.place_number(look)),
            BULLETED => own.and_then(|look| self.place_bullet(look)),
            // A column of numbers counts on past the other cells of its rows.
            SKIPPED => None,
            _ if item.facts.in_table == Some(true) => None,
            _ => {
                self.interrupt();
                None
            }
        };
        modifiers(
            place
                .into_iter()
                .flat_map(|(list, level)| [PIlvl(level as u8), PIlfo(list as i16 + 1)]),
        )
    }

    fn place_bullet(&mut self, look: Look) -> Option<(usize, usize)> {
        self.numbered = None;
        let known = self.bullets.get(&look).copied();
        let list = known.or_else(|| self.start(vec![Some(look.clone())]))?;
        self.bullets.insert(look, list);
        Some((list, 0))
    }

    fn place_number(&mut self, look: Look) -> Option<(usize, usize)> {
        let counts_alike = |first: &Look| {
            (first.anlv.format, first.anlv.start, &first.prefix, &first.suffix)
                == (look.anlv.format, look.anlv.start, &look.prefix, &look.suffix)
        };
        let open =
            self.numbered.filter(|&list| self.lists[list][0].as_ref().is_some_and(counts_alike));
        self.numbered = open.or_else(|| self.start(vec![Some(look)]));
        Some((self.numbered?, 0))
    }

    fn place_in_outline(
        &mut self,
        item: &Item<'_>,
        level: usize,
        own: Option<Look>,
        decode: Decode<'_>,
    ) -> Option<(usize, usize)> {
        self.numbered = None;
        let of_section = || item.outline.map(|olst| looks(olst, decode));
        let look = own.or_else(|| of_section()?.swap_remove(level))?;
        let list = if item.is_heading {
            let restarts = item.facts.number.is_some_and(|anld| anld.restarts_in_sections)
                || item.outline.is_some_and(|olst| olst.restarts_in_sections);
            let open = self.headings.filter(|&(_, section)| !restarts || section == item.section);
            let list = open.map(|(list, _)| list).or_else(|| self.start(vec![None; LEVELS]))?;
            (self.headings, self.outline) = (Some((list, item.section)), None);
            list
        } else {
            self.outline = self.outline.or_else(|| self.start(vec![None; LEVELS]));
            self.outline?
        };
        self.lists[list][level].get_or_insert(look);
        Some((list, level))
    }

    fn start(&mut self, levels: Vec<Option<Look>>) -> Option<usize> {
        self.is_full |= self.lists.len() == MOST_LISTS;
        (!self.is_full).then(|| {
            self.lists.push(levels);
            self.lists.len() - 1
        })
    }

    pub fn finish(&self) -> Result<(Vec<ListDefinition>, Vec<ListUse>)> {
        let lists =
            self.lists.iter().map(|looks| levels(looks).map(|levels| ListDefinition { levels }));
        let uses = (0..self.lists.len()).map(|list| ListUse { list, overrides: Vec::new() });
        Ok((lists.collect::<Result<_>>()?, uses.collect()))
    }
}

fn looks(olst: &Olst, decode: Decode<'_>) -> Vec<Option<Look>> {
    let mut text = &olst.text[..];
    let look = |&anlv: &Anlv| {
        let look = Look::new(anlv, text, 1, decode);
        let len = usize::from(anlv.prefix_len) + usize::from(anlv.suffix_len);
        text = text.get(len..).unwrap_or_default();
        Some(look)
    };
    olst.levels.iter().map(look).collect()
}

/// A level that shows those above it starts with the whole label of the one before.
fn levels(looks: &[Option<Look>]) -> Result<Vec<Level>> {
    const LONGEST_LABEL: usize = 0xFF;
    let mut above = String::new();
    let level = |(index, look): (u8, &Option<Look>)| {
        let number = char::from(index);
        let Some(look) = look else {
            above.extend((!above.is_empty() && !above.ends_with('.')).then_some('.'));
            above.push(number);
            return Ok(Level::new(NumberFormat::Arabic, &number.to_string()));
        };
        if look.is_bullet || !look.anlv.flags.contains(AnlvFlags::WITH_PREVIOUS) {
            above.clear();
        }
        let format = look.format();
        let is_counted = !matches!(format, NumberFormat::Bullet | NumberFormat::None);
        above.extend(
            look.prefix.chars().chain(is_counted.then_some(number)).chain(look.suffix.chars()),
        );
        look.level(&above.chars().take(LONGEST_LABEL).collect::<String>())
    };
    (0..).zip(looks).map(level).collect()
}

impl Look {
    fn new(anlv: Anlv, text: &[u8], level: u8, decode: Decode<'_>) -> Self {
        let (prefix, rest) = text.split_at(usize::from(anlv.prefix_len).min(text.len()));
        let suffix = &rest[..usize::from(anlv.suffix_len).min(rest.len())];
        let shown = |bytes: &[u8]| {
            let len = bytes.iter().take_while(|&&byte| byte >= b'\t').count();
            decode(&bytes[..len], anlv.font)
        };
        let ((prefix, encoding), (suffix, _)) = (shown(prefix), shown(suffix));
        // A bullet is a level with a symbol and no number.
        let is_bullet = level == BULLETED
            || NumberFormat::from(anlv.format) == NumberFormat::Bullet
            || NumberFormat::from(anlv.format) == NumberFormat::None
                && encoding == Encoding::Symbols;
        let is_blank = is_bullet && prefix.is_empty() && suffix.is_empty();
        Self { anlv, prefix: if is_blank { "•".to_owned() } else { prefix }, suffix, is_bullet }
    }

    fn format(&self) -> NumberFormat {
        if self.is_bullet { NumberFormat::Bullet } else { self.anlv.format.into() }
    }

    fn level(&self, text: &str) -> Result<Level> {
        type Switch = fn(Toggle) -> Property<'static>;
        const SWITCHES: [(AnlvFlags, AnlvFlags, Switch); 5] = [
            (AnlvFlags::SET_BOLD, AnlvFlags::BOLD, CFBold),
            (AnlvFlags::SET_ITALIC, AnlvFlags::ITALIC, CFItalic),
            (AnlvFlags::SET_SMALL_CAPS, AnlvFlags::SMALL_CAPS, CFSmallCaps),
            (AnlvFlags::SET_CAPS, AnlvFlags::CAPS, CFCaps),
            (AnlvFlags::SET_STRIKE, AnlvFlags::STRIKE, CFStrike),
        ];
        let Anlv { flags, font, size, color, .. } = self.anlv;
        let mut level = Level::new(self.format(), text);
        level.start = self.anlv.start.min(0x7FFF);
        level.alignment = (self.anlv.alignment % 3).into();
        if !flags.contains(AnlvFlags::HANGING) {
            level.suffix = LabelSuffix::Space;
        }
        let switches = SWITCHES.into_iter().filter(|switch| flags.contains(switch.0));
        let switches =
            switches.map(|(_, value, switch)| switch(u8::from(flags.contains(value)).into()));
        let has_font = self.is_bullet || font != 0;
        let others = [
            flags.contains(AnlvFlags::SET_UNDERLINE).then_some(CKul(self.anlv.underline.into())),
            has_font.then_some(CRgFtc0(font)),
            has_font.then_some(CRgFtc2(font)),
            (size != 0).then_some(CHps(size)),
            (color != 0).then_some(CIco(color.into())),
        ];
        level.character = modifiers(switches.chain(others.into_iter().flatten()))?;
        Ok(level)
    }
}
