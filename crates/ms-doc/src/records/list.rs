//! List definitions, and the overrides through which paragraphs use them.

use msole_core::parse::{Parsed, array, bits};
use msole_core::{enumeration, flags, read_only_record};
use nom::Parser;
use nom::bytes::complete::take;
use nom::combinator::{cond, recognize, success};
use nom::multi::{count, length_count, length_data, many_m_n};
use nom::number::complete::{le_i32, le_u8, le_u16, le_u32};
use nom::sequence::delimited;

use super::Xst;
use crate::records::sprm::{Alignment, Grpprl};
use crate::records::{Cp, NumberFormat, Twips};

/// The most levels that a list has.
pub(crate) const LEVELS: usize = 9;

enumeration! {
    /// What stands between a list label and the text. MS-DOC 2.9.150
    pub enum LabelSuffix: u8 {
        /// A tab.
        Tab = 0,
        /// A space.
        Space = 1,
        /// Nothing.
        Nothing = 2,
    }
}

flags! {
    /// The bits of an [`Lstf`].
    pub struct LstfFlags: u8 {
        /// It has one level, not nine.
        const SIMPLE = 1 << 0;
        /// It numbers AUTONUM fields.
        const AUTO_NUMBER = 1 << 2;
        /// Word offers it as a list of one level.
        const HYBRID = 1 << 4;
    }

    /// The bits of an [`Lvlf`], above the two of its alignment.
    pub struct LvlfFlags: u8 {
        /// All numbers in the label are Arabic numerals.
        const LEGAL = 1 << 2;
        /// [`Lvlf::restart_limit`] says which levels restart this one.
        const NO_RESTART = 1 << 3;
        /// [`Lvlf::saved_indent`] is in use.
        const INDENT_SAVED = 1 << 4;
        /// The number format was converted from an old bidirectional one.
        const CONVERTED = 1 << 5;
        /// The level is not in use yet.
        const TENTATIVE = 1 << 7;
    }

    /// What of a list HTML cannot express. MS-DOC 2.9.111
    pub struct Grfhic: u8 {
        /// The other bits have been worked out.
        const CHECKED = 1 << 0;
        /// Its number format.
        const FORMAT = 1 << 1;
        /// The text around its numbers.
        const LIST_TEXT = 1 << 2;
        /// What follows the number is not a period.
        const PERIOD = 1 << 3;
        /// Its first-line indent.
        const LEFT_1 = 1 << 4;
        /// Its tab stops.
        const LIST_TAB = 1 << 5;
        /// Its bullet.
        const BULLET = 1 << 7;
    }
}

read_only_record! {
    /// What holds for a whole list. MS-DOC 2.9.147
    pub struct Lstf {
        /// Its identifier.
        pub lsid: u32 = le_u32,
        /// The gallery entry that it was made from. MS-DOC 2.9.328
        pub tplc: u32 = le_u32,
        /// The paragraph style tied to each level, or 0x0FFF.
        pub styles: [u16; LEVELS] = array::<18>.map(|raw| std::array::from_fn(|i| u16::from_le_bytes(raw.as_chunks().0[i]))),
        /// What kind of list it is.
        pub flags: LstfFlags = LstfFlags::parse,
        /// What of it HTML cannot express.
        pub html: Grfhic = Grfhic::parse,
    }

    /// The fixed part of a list level. MS-DOC 2.9.150
    #[derive(Copy)]
    pub struct Lvlf {
        /// The first number.
        pub start: i32 = le_i32,
        /// How the number is written.
        pub format: NumberFormat = le_u8.map(NumberFormat::from),
        let raw = le_u8;
        /// How the label sits at its indent.
        pub alignment: Alignment = success(Alignment::from(raw & 3)),
        /// How it numbers.
        pub flags: LvlfFlags = success(LvlfFlags::from_bits_retain(raw & !3)),
        /// Where the numbers go in [`Lvl::text`], counted from 1, up to the first 0.
        pub placeholders: [u8; LEVELS] = array,
        /// What follows the label.
        pub suffix: LabelSuffix = LabelSuffix::parse,
        /// The indent to take away if the numbering is removed.
        pub saved_indent: Twips = Twips::parse_long,
        /// Unused.
        pub unused: u32 = le_u32,
        /// The size of [`Lvl::character`].
        pub character_size: u8 = le_u8,
        /// The size of [`Lvl::paragraph`].
        pub paragraph_size: u8 = le_u8,
        /// The highest level that does not restart this one.
        pub restart_limit: u8 = le_u8,
        /// What of it HTML cannot express.
        pub html: Grfhic = Grfhic::parse,
    }

    /// One level of a list. MS-DOC 2.9.149
    #[derive(Copy)]
    pub struct Lvl<'a> {
        /// The fixed part.
        pub lvlf: Lvlf = Lvlf::parse,
        /// Formatting for the level's paragraphs.
        pub paragraph: Grpprl<'a> = take(lvlf.paragraph_size).map(Grpprl::new),
        /// Formatting for its labels.
        pub character: Grpprl<'a> = take(lvlf.character_size).map(Grpprl::new),
        /// The label, in which U+0000 to U+0008 stand for the number of that level.
        pub text: Xst<'a> = Xst::parse,
    }

    /// All lists. Their levels lie after the size that the FIB states. MS-DOC 2.9.201
    pub struct PlfLst<'a> {
        /// The lists.
        pub lists: Vec<Lstf> = length_count(le_u16, Lstf::parse),
        /// The levels of each list in turn, as far as the file has them.
        pub levels: Vec<Lvl<'a>> = many_m_n(0, lists.iter().map(Lstf::level_count).sum(), Lvl::parse),
    }

    /// One use of a list. MS-DOC 2.9.131
    #[derive(Copy)]
    pub struct Lfo {
        /// The identifier of the list.
        pub lsid: u32 = le_u32,
        /// Unused.
        pub unused: [u8; 8] = array,
        /// How many levels it overrides.
        pub override_count: u8 = le_u8,
        /// The kind of AUTONUM field that it serves: 0xFC to 0xFE.
        pub auto_number: u8 = le_u8,
        /// What of it HTML cannot express.
        pub html: Grfhic = Grfhic::parse,
        /// Unused.
        pub unused_tail: u8 = le_u8,
    }

    /// What one use of a list changes in one level. MS-DOC 2.9.133
    pub struct LfoLvl<'a> {
        /// The first number, if it is overridden and `lvl` is absent.
        pub start: i32 = le_i32,
        let raw = le_u32;
        /// The level, from 0.
        pub level: u8 = success(bits(raw, 0, 4) as u8),
        /// Whether the numbering starts again.
        pub overrides_start: bool = success(bits(raw, 4, 1) == 1),
        /// What of it HTML cannot express.
        pub html: Grfhic = success(Grfhic::from_bits_retain(bits(raw, 6, 8) as u8)),
        /// The level that replaces the list's.
        pub lvl: Option<Lvl<'a>> = cond(bits(raw, 5, 1) == 1, Lvl::parse),
    }

    /// The variable part of an [`Lfo`]. MS-DOC 2.9.132
    pub struct LfoData<'a>(override_count: u8) {
        /// The first paragraph that uses it.
        pub cp: Cp = Cp::parse,
        /// The levels that it changes.
        pub overrides: Vec<LfoLvl<'a>> = count(LfoLvl::parse, override_count.into()),
    }

    /// All uses of lists; a paragraph names one by its index plus 1. MS-DOC 2.9.200
    pub struct PlfLfo<'a> {
        /// The fixed parts.
        pub lfos: Vec<Lfo> = length_count(le_u32, Lfo::parse),
        /// The variable parts, as far as the file has them.
        pub data: Vec<LfoData<'a>> = |input| lfo_data(input, &lfos),
    }
}

impl PlfLst<'_> {
    /// The lists, and the bytes of each level. A document uses few of the levels that it defines.
    pub(crate) fn outline(input: &[u8]) -> Parsed<'_, (Vec<Lstf>, Vec<&[u8]>)> {
        let sizes = delimited(take(24_usize), (le_u8, le_u8), take(2_usize));
        let sets = length_data(sizes.map(|(a, b)| usize::from(a) + usize::from(b)));
        let (input, lists) = length_count(le_u16, Lstf::parse).parse(input)?;
        let count = lists.iter().map(Lstf::level_count).sum();
        let (input, levels) = many_m_n(0, count, recognize((sets, Xst::parse))).parse(input)?;
        Ok((input, (lists, levels)))
    }
}

impl Lstf {
    /// How many levels it has.
    pub fn level_count(&self) -> usize {
        if self.flags.contains(LstfFlags::SIMPLE) { 1 } else { LEVELS }
    }
}

/// Some producers stop after the last use that overrides anything.
fn lfo_data<'a>(mut input: &'a [u8], lfos: &[Lfo]) -> Parsed<'a, Vec<LfoData<'a>>> {
    let mut all = Vec::with_capacity(lfos.len());
    for lfo in lfos {
        let Ok((rest, data)) = LfoData::parse(input, lfo.override_count) else { break };
        all.push(data);
        input = rest;
    }
    Ok((input, all))
}
