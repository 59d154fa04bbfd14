//! A list of old modifiers, translated.

use msole_core::codec::{Codec, plain, to_vec};
use msole_core::{Location, Structure};

use super::file::{File, structure};
use super::records::{Anld, Olst};
use super::sprm::{Becomes, Size, describe};
use super::{operand, word2};
use crate::records::sprm::Property::{self, *};
use crate::records::sprm::{
    Brc80, CSymbolOperand, CellRange, Grpprl, Prl, Shd, Sprm, SprmGroup, TableBrcOperand, Toggle,
    modifiers,
};

const GRPPRL: Structure = structure("Grpprl");
/// Word 97 puts the characters of a symbol font at these private code points.
const SYMBOL_CODES: u16 = 0xF000;
/// The `chse` of text in the character set of the Macintosh.
pub const MACINTOSH: u16 = 256;

/// What decides the meaning of a character's code. `None` leaves it to the style.
#[derive(Clone, Copy, Debug, Default)]
pub struct CharacterFacts {
    pub style: Option<u16>,
    /// Whether earlier direct formatting is dropped.
    pub resets: bool,
    pub font: Option<u16>,
    pub east_asian_font: Option<u16>,
    pub language: Option<u16>,
    pub is_macintosh: Option<bool>,
    pub is_special: Option<bool>,
    pub is_form_data: Option<bool>,
    pub location: Option<u32>,
}

impl CharacterFacts {
    /// These facts, with the rest taken from `under`.
    pub fn over(self, under: Self) -> Self {
        Self {
            style: self.style.or(under.style),
            resets: self.resets,
            font: self.font.or(under.font),
            east_asian_font: self.east_asian_font.or(under.east_asian_font),
            language: self.language.or(under.language),
            is_macintosh: self.is_macintosh.or(under.is_macintosh),
            is_special: self.is_special.or(under.is_special),
            is_form_data: self.is_form_data.or(under.is_form_data),
            location: self.location.or(under.location),
        }
    }

    /// These direct facts, after a fast save applied `later`.
    pub fn then(self, later: Self) -> Self {
        let Self { is_special, is_form_data, location, .. } = self;
        let kept = Self { is_special, is_form_data, location, ..Self::default() };
        later.over(if later.resets { kept } else { self })
    }
}

/// What decides a paragraph's number.
#[derive(Clone, Copy, Debug, Default)]
pub struct ParagraphFacts {
    pub style: Option<u16>,
    pub level: Option<u8>,
    pub number: Option<Anld>,
    pub in_table: Option<bool>,
    pub ends_row: Option<bool>,
}

impl ParagraphFacts {
    /// These facts, with the rest taken from `under`.
    pub fn over(self, under: Self) -> Self {
        Self {
            style: self.style.or(under.style),
            level: self.level.or(under.level),
            number: self.number.or(under.number),
            in_table: self.in_table.or(under.in_table),
            ends_row: self.ends_row.or(under.ends_row),
        }
    }

    /// These direct facts, after a fast save applied `later`. A new style drops the number.
    pub fn then(self, later: Self) -> Self {
        later.over(if later.style.is_some() {
            Self { level: None, number: None, ..self }
        } else {
            self
        })
    }
}

/// The modifiers of Word 97 for a list of old ones, and the facts that the conversion needs.
#[derive(Clone, Debug, Default)]
pub struct Changes {
    /// Those of characters, paragraphs and rows.
    pub grpprl: Vec<u8>,
    pub section: Vec<u8>,
    pub character: CharacterFacts,
    pub paragraph: ParagraphFacts,
    /// One bit for each header and footer that the section has of its own.
    pub headers: Option<u8>,
    pub outline: Option<Box<Olst>>,
}

impl Changes {
    /// Translates modifiers of the file's own version, which lie at `offset`.
    pub fn read(file: &File<'_>, old: &[u8], offset: usize) -> Self {
        if file.is_word_6() {
            return Self::of_word_6(file, old, offset);
        }
        let (newer, is_whole) = word2::modifiers(old);
        if !is_whole {
            file.found.loss(place(file, offset), "formatting that Word 6 lacks is left out");
        }
        Self::of_word_6(file, &newer, offset)
    }

    /// Translates the formatting of a run or of a style's characters, which is a slice of the file.
    pub fn of_characters(file: &File<'_>, old: &[u8]) -> Self {
        let offset = file.source.offset_of(old);
        if file.is_word_6() {
            return Self::of_word_6(file, old, offset);
        }
        Self::of_word_6(file, &word2::characters(old, file.fib.version), offset)
    }

    fn of_word_6(file: &File<'_>, mut old: &[u8], offset: usize) -> Self {
        let is_east_asian = matches!(file.fib.base.ident, 0xA697..=0xA699);
        let mut changes = Self::default();
        while let Some((&code, input)) = old.split_first() {
            // The modifiers that only some editions have are mostly counted.
            let (size, becomes) =
                describe(code, is_east_asian).unwrap_or((Size::Counted, Becomes::Lost));
            let Some((operand, rest)) = size.split(input) else {
                // A last byte is padding, which Word does not always clear.
                if !input.is_empty() {
                    file.found.loss(place(file, offset), format!("modifier {code} is cut short"));
                }
                break;
            };
            let inner;
            let operand = if becomes == Becomes::Majority {
                inner = Self::of_word_6(file, operand, offset);
                &inner.grpprl
            } else {
                operand
            };
            if changes.apply(becomes, operand).is_none() {
                file.lost_modifiers.borrow_mut().entry(code).or_insert(offset);
            }
            old = rest;
        }
        changes
    }

    fn apply(&mut self, becomes: Becomes, old: &[u8]) -> Option<()> {
        let word = |at: usize| old.get(at..)?.first_chunk().copied().map(u16::from_le_bytes);
        match becomes {
            Becomes::Same(sprm) => self.put(sprm, old)?,
            Becomes::Border(sprm) => self.put_border(sprm, operand::border(word(0)?))?,
            Becomes::Border10(sprm) => self.put_border(sprm, operand::border_10(word(0)?))?,
            Becomes::Both(first, second) => self.put_each(&[first, second], old)?,
            Becomes::Font => self.put_each(&[Sprm::CRgFtc0, Sprm::CRgFtc2], old)?,
            Becomes::Language => self.put_each(&[Sprm::CRgLid0_80, Sprm::CRgLid0], old)?,
            Becomes::Plain => self.set(CPlain(0))?,
            Becomes::CharacterSet => {
                self.character.is_macintosh = (old[0] != 0).then_some(word(1)? == MACINTOSH);
            }
            Becomes::Symbol => {
                let code = SYMBOL_CODES | u16::from(*old.get(2)?);
                self.set(CSymbol(CSymbolOperand { font: word(0)?, code }))?;
                self.set(CFSpec(Toggle::On))?;
            }
            Becomes::Location => {
                self.character.location = Some(u32::from_le_bytes(*old.first_chunk()?));
                self.set(CFSpec(Toggle::On))?;
            }
            Becomes::SizeAndPosition => self.put_size_and_position(old[0], old[2])?,
            Becomes::Majority => self.set(CMajority(Grpprl::new(old)))?,
            Becomes::Number => {
                self.paragraph.number = Some(Anld::parse(&padded::<52>(old)).ok()?.1);
            }
            Becomes::NumberLevel => self.paragraph.level = Some(old[0]),
            Becomes::Outline => {
                self.outline = Some(Olst::parse(&padded::<212>(old)).ok()?.1.into());
            }
            Becomes::Headers => self.headers = Some(old[0]),
            Becomes::TableBorders => self.set(TTableBorders80(operand::table_borders(old)?))?,
            Becomes::Cells => self.set(TDefTable(operand::cells(old, operand::border)?))?,
            Becomes::Cells10 => self.set(TDefTable(operand::cells(old, operand::border_10)?))?,
            Becomes::CellBorder => {
                let (_, ((cells, sides), border)) = ((plain(), plain()), plain()).read(old).ok()?;
                let border = operand::border(border).into();
                self.set(TSetBrc80(TableBrcOperand { cells, sides, border }))?;
            }
            Becomes::CellShading => {
                let (_, shading) = CellRange::of(Shd::short()).read(old).ok()?;
                self.set(TSetShd(shading))?;
            }
            Becomes::Nothing => {}
            Becomes::Lost => return None,
        }
        Some(())
    }

    fn put_size_and_position(&mut self, size: u8, position: u8) -> Option<()> {
        const SAME_POSITION: u8 = 0x80;
        if size != 0 {
            self.set(CHps(size.into()))?;
        }
        if position != SAME_POSITION {
            self.set(CHpsPos(position.cast_signed().into()))?;
        }
        Some(())
    }

    fn put_each(&mut self, sprms: &[Sprm], operand: &[u8]) -> Option<()> {
        sprms.iter().try_for_each(|&sprm| self.put(sprm, operand))
    }

    fn put_border(&mut self, sprm: Sprm, border: Brc80) -> Option<()> {
        self.put(sprm, &to_vec(plain(), &border).ok()?)
    }

    /// Adds a modifier whose operand is the same in both versions.
    fn put(&mut self, sprm: Sprm, operand: &[u8]) -> Option<()> {
        let operand = operand.get(..sprm.operand_size().unwrap_or(operand.len()))?;
        Prl::new(sprm, operand).ok().map(|prl| self.add(prl))
    }

    fn set(&mut self, property: Property<'_>) -> Option<()> {
        Grpprl::new(&modifiers([property]).ok()?).iter().next().map(|prl| self.add(prl))
    }

    fn add(&mut self, prl: Prl<'_>) {
        let is_section = prl.sprm().group() == SprmGroup::Section;
        prl.write(if is_section { &mut self.section } else { &mut self.grpprl });
        self.learn(prl.sprm(), prl.operand());
    }

    fn learn(&mut self, sprm: Sprm, operand: &[u8]) {
        let word = operand.first_chunk().copied().map(u16::from_le_bytes);
        let switch = operand.first().map(|value| value & 1 == 1);
        match sprm {
            Sprm::PIstd => self.paragraph.style = word,
            Sprm::PFInTable => self.paragraph.in_table = switch,
            Sprm::PFTtp => self.paragraph.ends_row = switch,
            Sprm::CIstd | Sprm::CPlain => {
                let reset = CharacterFacts { style: word, resets: true, ..Default::default() };
                self.character = self.character.then(reset);
            }
            Sprm::CRgFtc0 => self.character.font = word,
            Sprm::CRgFtc1 => self.character.east_asian_font = word,
            Sprm::CRgLid0 => self.character.language = word,
            Sprm::CFSpec => self.character.is_special = switch,
            Sprm::CFData => self.character.is_form_data = switch,
            _ => {}
        }
    }

    /// Drops the modifiers that do not fit into `room` bytes, and reports it.
    pub fn fit(mut self, room: usize, file: &File<'_>, offset: usize) -> Self {
        if self.grpprl.len() > room {
            let mut prls = Grpprl::new(&self.grpprl[..room]).iter();
            prls.by_ref().for_each(drop);
            let len = room - prls.rest().len();
            self.grpprl.truncate(len);
            file.found.loss(place(file, offset), "it is too long for Word 97, and is cut off");
        }
        self
    }
}

/// Names all modifiers that could not be translated in one note, at the first of them.
pub fn report_lost(file: &File<'_>) {
    let lost = file.lost_modifiers.take();
    let Some(&offset) = lost.values().min() else { return };
    let codes = Vec::from_iter(lost.keys().map(u8::to_string)).join(", ");
    let message = match lost.len() {
        1 => format!("modifier {codes} has no counterpart in Word 97"),
        _ => format!("modifiers {codes} have no counterpart in Word 97"),
    };
    file.found.note(place(file, offset), message);
}

fn place(file: &File<'_>, offset: usize) -> Location {
    file.source.at(GRPPRL, offset)
}

/// Word leaves out the zeros at the end of some structures.
pub fn padded<const N: usize>(bytes: &[u8]) -> [u8; N] {
    std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0))
}
