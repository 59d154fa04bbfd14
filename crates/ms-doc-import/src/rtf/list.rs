//! Lists: the tables of Word 97, and the numbering of single paragraphs in Word 6.

use std::collections::HashMap;
use std::rc::Rc;

use ms_doc::NumberFormat;
use ms_doc::sprm::Sprm;
use ms_doc::write::{Builder, Level, List};

use super::format::{Format, ParagraphState};
use super::{Reader, clean};
use crate::bounds::{LEVELS, LONGEST_LABEL, MOST_LISTS};

/// How paragraphs number with `\pn`.
#[derive(Debug, PartialEq, Eq)]
pub enum Numbering {
    Label {
        format: NumberFormat,
        template: String,
        first: u16,
        font: Option<i32>,
    },
    /// A paragraph without a number, after which the list goes on.
    Skipped,
}

#[derive(Debug, Default)]
struct Override {
    list: i32,
    /// A new first number and a new definition for each level.
    levels: Vec<(Option<u16>, Option<Level>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Key {
    Definition(i32),
    Override(i32),
}

#[derive(Debug, Default)]
pub struct Lists {
    definitions: HashMap<i32, Vec<Level>>,
    overrides: HashMap<i32, Override>,
    /// The lists that paragraphs use. The index of each is its name.
    used: Vec<List>,
    indexes: HashMap<Key, usize>,
    /// The numbering of the paragraph before, and its list.
    running: Option<(Rc<Numbering>, usize)>,
}

impl Lists {
    fn add(&mut self, list: List) -> Option<usize> {
        (self.used.len() < MOST_LISTS).then(|| {
            self.used.push(list);
            self.used.len() - 1
        })
    }

    fn index(&mut self, key: Key) -> Option<usize> {
        if let Some(&index) = self.indexes.get(&key) {
            return Some(index);
        }
        let index = match key {
            _ if self.used.len() >= MOST_LISTS => return None,
            Key::Definition(id) => self.add(List::new(self.definitions.get(&id)?.clone()))?,
            Key::Override(number) => {
                let definition = self.index(Key::Definition(self.overrides.get(&number)?.list))?;
                let Override { list: id, levels } = &self.overrides[&number];
                let (mut list, mut differs) = (List::like(&definition.to_string()), false);
                for (index, (first, level)) in (0..self.definitions[id].len() as u8).zip(levels) {
                    list = first.iter().fold(list, |list, &first| list.restart(index, first));
                    list = level.iter().fold(list, |list, level| list.level(index, level.clone()));
                    differs |= first.is_some() || level.is_some();
                }
                if differs { self.add(list)? } else { definition }
            }
        };
        self.indexes.insert(key, index);
        Some(index)
    }

    /// The list and level that `\ls` and `\ilvl` name.
    fn in_table(&mut self, format: &Format) -> Option<(usize, u8)> {
        let number = format.get(Sprm::PIlfo)?;
        let levels = self.definitions.get(&self.overrides.get(&number)?.list)?.len();
        let level = (format.get(Sprm::PIlvl).unwrap_or(0) as usize).min(levels - 1);
        Some((self.index(Key::Override(number))?, level as u8))
    }

    pub fn define(self, builder: Builder) -> Builder {
        let lists = self.used.into_iter().enumerate();
        lists.fold(builder, |builder, (index, list)| builder.list(&index.to_string(), list))
    }
}

impl Reader<'_> {
    /// The index of the list that the next paragraph is in, and its level.
    pub(super) fn list_of(&mut self, paragraph: &ParagraphState) -> Option<(usize, u8)> {
        if let Some(found) = self.lists.in_table(&paragraph.format) {
            return Some(found);
        }
        let running = self.lists.running.take();
        let numbering = paragraph.numbering.as_ref()?;
        let Numbering::Label { format, template, first, font } = &**numbering else {
            self.lists.running = running;
            return None;
        };
        let index = match running.filter(|(before, _)| before == numbering) {
            Some((_, index)) => index,
            None => {
                let font = font.and_then(|font| self.input.fonts.name(font));
                let level = font.into_iter().fold(level(0, *format, template), Level::font);
                self.lists.add(List::new([level.start(*first)]))?
            }
        };
        self.lists.running = Some((numbering.clone(), index));
        Some((index, 0))
    }

    /// Reads `\list`.
    pub(super) fn list(&mut self) {
        let (depth, mut id, mut levels) = (self.input.depth(), 0, Vec::new());
        while let Some(word) = self.input.next_word(depth) {
            match word.name {
                "listid" => id = word.number(),
                "listlevel" if levels.len() < LEVELS => levels.push(self.level(levels.len()).0),
                _ => {}
            }
        }
        if !levels.is_empty() {
            self.lists.definitions.entry(id).or_insert(levels);
        }
    }

    /// Reads `\listoverride`.
    pub(super) fn list_override(&mut self) {
        let (depth, mut number, mut read) = (self.input.depth(), 0, Override::default());
        let mut restarts = false;
        while let Some(word) = self.input.next_word(depth) {
            let len = read.levels.len();
            match (word.name, read.levels.last_mut()) {
                ("listid", _) => read.list = word.number(),
                ("ls", _) => number = word.number(),
                ("lfolevel", _) if len < LEVELS => {
                    read.levels.push((None, None));
                    restarts = false;
                }
                ("listoverridestartat", _) => restarts = true,
                ("levelstartat", Some(last)) => last.0 = Some(first_number(word.number())),
                ("listlevel", Some(last)) => {
                    let (level, first) = self.level(len - 1);
                    *last = (restarts.then_some(first), Some(level));
                }
                _ => {}
            }
        }
        self.lists.overrides.entry(number).or_insert(read);
    }

    /// Reads `\listlevel`, and gives its first number too.
    fn level(&mut self, index: usize) -> (Level, u16) {
        let (depth, mut format, mut text) = (self.input.depth(), Format::default(), None);
        let (mut numbers, mut first, mut suffix, mut alignment) = (0, 1, 0, 0);
        let (mut is_legal, mut restarts) = (false, true);
        while let Some(word) = self.input.next_word(depth) {
            match word.name {
                "levelnfc" | "levelnfcn" => numbers = word.number() as u8,
                "levelstartat" => first = first_number(word.number()),
                "levelfollow" => suffix = word.number().clamp(0, 2) as u8,
                "leveljc" | "leveljcn" => alignment = word.number().clamp(0, 2) as u8,
                "levellegal" => is_legal = word.is_on(),
                "levelnorestart" => restarts = !word.is_on(),
                "leveltext" => text = Some(self.input.postpone()),
                _ => {
                    if let Some((sprm, value)) = self.input.modifier(word, &format) {
                        format.set(sprm, value);
                    }
                }
            }
        }
        let text = text.map(|start| self.input.text_at(start, format.get(Sprm::CRgFtc0)));
        let text = text.unwrap_or_default();
        // The first character is the length.
        let mut characters = text.strip_suffix(';').unwrap_or(&text).chars();
        let len = characters.next().map_or(0, |len| len as usize);
        let mut level = level(index, numbers.into(), &characters.take(len).collect::<String>());
        level = level.start(first).suffix(suffix.into()).align(alignment.into());
        if is_legal {
            level = level.legal();
        }
        if !restarts {
            level = level.restart_after(0);
        }
        (format.apply(level, &[], None, &self.input.fonts), first)
    }

    /// Reads `\pn`, which holds for the group around its own.
    pub(super) fn numbering(&mut self) {
        let (depth, mut kind, mut format) = (self.input.depth(), "", NumberFormat::Arabic);
        let (mut first, mut font, mut texts) = (1, None, [None, None]);
        while let Some(word) = self.input.next_word(depth) {
            match word.name {
                "pnlvlblt" | "pnlvlbody" | "pnlvlcont" => kind = word.name,
                "pnucrm" => format = NumberFormat::UcRoman,
                "pnlcrm" => format = NumberFormat::LcRoman,
                "pnucltr" => format = NumberFormat::UcLetter,
                "pnlcltr" => format = NumberFormat::LcLetter,
                "pnord" => format = NumberFormat::Ordinal,
                "pncard" => format = NumberFormat::Cardtext,
                "pnordt" => format = NumberFormat::Ordtext,
                "pnstart" => first = first_number(word.number()),
                "pnf" => font = word.parameter,
                "pntxtb" => texts[0] = Some(self.input.postpone()),
                "pntxta" => texts[1] = Some(self.input.postpone()),
                _ => {}
            }
        }
        let [before, after] = texts.map(|start| {
            start.map(|start| clean(&self.input.text_at(start, font), 32)).unwrap_or_default()
        });
        let label = |format, template| Some(Numbering::Label { format, template, first, font });
        let numbering = match kind {
            "pnlvlblt" => label(NumberFormat::Bullet, before + &after),
            "pnlvlbody" => label(format, format!("{before}\0{after}")),
            "pnlvlcont" => Some(Numbering::Skipped),
            _ => None,
        };
        self.input.state_mut().paragraph.numbering = numbering.map(Rc::new);
    }
}

fn first_number(number: i32) -> u16 {
    number.clamp(0, 0x7FFF) as u16
}

/// The level `index`. In `template`, the characters 0 to 8 stand for the numbers of the levels.
fn level(index: usize, format: NumberFormat, template: &str) -> Level {
    use NumberFormat::{Arabic, Bullet, ChiManSty, DArabic, Hex, SbChar, Unknown};
    let (mut label, mut numbers) = (String::new(), 0);
    for character in template.chars().take(LONGEST_LABEL) {
        match character as usize {
            level if level <= index && numbers <= index && format != Bullet => {
                label.push_str(&format!("%{}", level + 1));
                numbers += 1;
            }
            _ if character.is_control() => {}
            _ => {
                // The builder would take a percent sign and a digit for a number.
                if character.is_ascii_digit() {
                    label.truncate(label.trim_end_matches('%').len());
                }
                label.push(character);
            }
        }
    }
    let format = match format {
        Hex | ChiManSty | SbChar | DArabic | Unknown(_) => Arabic,
        Bullet if label.encode_utf16().count() != 1 => NumberFormat::None,
        format => format,
    };
    Level::new(format, &label)
}
