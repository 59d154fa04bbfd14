//! The style sheet.

use msole_core::codec::{Codec, optional, rest};
use msole_core::parse::Parsed;
use msole_core::{Structure, read_only_record};
use nom::Parser;
use nom::bytes::complete::take;
use nom::combinator::{cond, success};
use nom::multi::{length_data, many_m_n};
use nom::number::complete::{le_u8, le_u16};

use super::changes::{Changes, CharacterFacts, ParagraphFacts};
use super::encoding::Encodings;
use super::file::{File, structure};
use super::word2;
use crate::records::fib::FibEntry;
use crate::records::style::{NO_STYLE, StyleKind, upx};
use crate::store::layout::{Assembly, StyleDefinition, style_sheet};

const STD: Structure = structure("STD");
const LOST: &str = "the text has no styles";
/// MS-DOC 2.9.274
const MOST_STYLES: usize = 0x0FFD;
/// Word allows fewer styles than this in a chain of bases.
const LONGEST_CHAIN: usize = 16;

read_only_record! {
    /// The style sheet of Word 6.
    pub struct Stsh<'a> {
        pub stshi: Stshi = length_data(le_u16).and_then(Stshi::parse),
        pub styles: Vec<&'a [u8]> = many_m_n(0, MOST_STYLES.min(stshi.len.into()), length_data(le_u16)),
    }

    #[derive(Copy)]
    pub struct Stshi {
        pub len: u16 = le_u16,
        pub base_size: u16 = le_u16,
        pub font: u16 = (take(8_usize), le_u16).map(|(_, font)| font).or(success(0)),
    }

    /// One style of Word 6.
    #[derive(Copy)]
    pub struct Std<'a>(base_size: u16) {
        let (first, second, third) = take(base_size).and_then((le_u16, le_u16, le_u16));
        pub sti: u16 = success(first & 0x0FFF),
        pub kind: StyleKind = success(StyleKind::from(second as u8 & 0xF)),
        pub base: u16 = success(second >> 4),
        pub next: u16 = success(third >> 4),
        pub name: &'a [u8] = |input| aligned_name(input, base_size),
        let papx = cond(kind == StyleKind::Paragraph, optional(upx(rest())).parser()).map(Option::flatten);
        pub paragraph: &'a [u8] = success(papx.and_then(|papx| papx.get(2..)).unwrap_or_default()),
        pub character: &'a [u8] = optional(upx(rest())).parser().map(Option::unwrap_or_default),
    }
}

/// A counted name with a zero after it, and padding to an even offset in the style.
fn aligned_name(input: &[u8], offset: u16) -> Parsed<'_, &[u8]> {
    let (rest, name) = length_data(le_u8).parse(input)?;
    let skipped = 1 + (usize::from(offset) + name.len()) % 2;
    Ok((rest.get(skipped..).unwrap_or_default(), name))
}

/// What a style, with those that it is based on, means for the conversion.
#[derive(Clone, Copy, Debug, Default)]
pub struct StyleFacts {
    pub character: CharacterFacts,
    pub paragraph: ParagraphFacts,
}

#[derive(Debug, Default)]
pub struct Styles {
    definitions: Vec<Option<StyleDefinition>>,
    facts: Vec<StyleFacts>,
    pub default_font: u16,
}

impl Styles {
    pub fn read(file: &File<'_>, encodings: &Encodings) -> Self {
        let mut styles = Self::default();
        if file.is_word_6() {
            styles.read_word_6(file, encodings);
        } else {
            styles.read_word_2(file, encodings);
        }
        if styles.definitions.first().is_none_or(Option::is_none) {
            let normal = StyleDefinition::new("Normal", 0, StyleKind::Paragraph);
            styles.add(0, normal, Changes::default(), Changes::default());
        }
        styles.facts = (0..styles.facts.len()).map(|istd| styles.inherit(istd)).collect();
        styles
    }

    fn read_word_6(&mut self, file: &File<'_>, encodings: &Encodings) {
        let Some(sheet) = file.optional(FibEntry::Stshf, Stsh::parse, LOST) else { return };
        if sheet.styles.len() < sheet.stshi.len.into() {
            file.found.loss(file.location(FibEntry::Stshf), "its last styles are missing");
        }
        self.default_font = sheet.stshi.font;
        for (istd, bytes) in (0..).zip(sheet.styles).filter(|(_, bytes)| !bytes.is_empty()) {
            let std =
                file.source.parse(STD, bytes, |input| Std::parse(input, sheet.stshi.base_size));
            let Some(std) = file.found.recover(std, "the style is left out") else { continue };
            let kind =
                if std.kind == StyleKind::Character { std.kind } else { StyleKind::Paragraph };
            let mut style = StyleDefinition::new(encodings.name(std.name), std.sti, kind);
            style.base = Some(std.base).filter(|&base| base != NO_STYLE && base != istd);
            style.next = Some(std.next).filter(|&next| next != NO_STYLE);
            let paragraph = Changes::read(file, std.paragraph, file.source.offset_of(bytes));
            self.add(istd, style, paragraph, Changes::of_characters(file, std.character));
        }
    }

    fn read_word_2(&mut self, file: &File<'_>, encodings: &Encodings) {
        let Some(sheet) = file.optional(FibEntry::Stshf, word2::Stsh::parse, LOST) else { return };
        for (index, name) in sheet.names.iter().enumerate().take(256) {
            let stc = (index as u8).wrapping_sub(sheet.built_in as u8);
            let Some(name) = name.filter(|_| stc != word2::NO_STYLE) else { continue };
            let (sti, standard) = word2::built_in(stc);
            let name = if name.is_empty() { standard } else { encodings.name(name) };
            let mut style = StyleDefinition::new(name, sti, StyleKind::Paragraph);
            if let Some(&(next, base)) = sheet.links.get(index) {
                style.base = (base != word2::NO_STYLE && base != stc).then(|| word2::istd(base));
                style.next = Some(word2::istd(next));
            }
            let [papx, chpx] = [&sheet.paragraphs, &sheet.characters]
                .map(|table| table.get(index).copied().flatten().unwrap_or_default());
            let grpprl = papx.get(word2::PAPX_HEAD..).unwrap_or_default();
            let paragraph = Changes::read(file, grpprl, file.source.offset_of(papx));
            self.add(word2::istd(stc), style, paragraph, Changes::of_characters(file, chpx));
        }
    }

    fn add(&mut self, istd: u16, style: StyleDefinition, paragraph: Changes, character: Changes) {
        let index = usize::from(istd);
        if self.facts.len() <= index {
            self.facts.resize(index + 1, StyleFacts::default());
            self.definitions.resize(index + 1, None);
        }
        self.facts[index] =
            StyleFacts { character: character.character, paragraph: paragraph.paragraph };
        let (paragraph, character) = (paragraph.grpprl, character.grpprl);
        self.definitions[index] = Some(StyleDefinition { paragraph, character, ..style });
    }

    fn inherit(&self, istd: usize) -> StyleFacts {
        let base = |&istd: &usize| self.definitions.get(istd)?.as_ref()?.base.map(usize::from);
        let chain = std::iter::successors(Some(istd), base).take(LONGEST_CHAIN);
        chain.filter_map(|istd| self.facts.get(istd)).fold(StyleFacts::default(), |own, base| {
            StyleFacts {
                character: own.character.over(base.character),
                paragraph: own.paragraph.over(base.paragraph),
            }
        })
    }

    /// `istd` if the document has such a style, and else that of Normal.
    pub fn existing(&self, istd: u16) -> u16 {
        if self.definitions.get(usize::from(istd)).is_some_and(Option::is_some) { istd } else { 0 }
    }

    pub fn facts(&self, istd: u16) -> StyleFacts {
        self.facts.get(usize::from(istd)).copied().unwrap_or_default()
    }

    pub fn store(&self, file: &File<'_>, out: &mut Assembly) {
        let sheet = style_sheet(&self.definitions, self.default_font);
        file.encoded(FibEntry::Stshf, sheet.and_then(|sheet| out.put(sheet)));
    }
}
