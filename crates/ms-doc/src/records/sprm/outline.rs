//! The paragraph numbering of Word 6, which Word 97 and 2000 keep in files that came from it.
//!
//! MS-DOC leaves it out. The layouts are those of the older description of the Word 97 format.

use msole_core::parse::{Parsed, bits};
use msole_core::{flags, read_only_record};
use nom::Parser;
use nom::bytes::complete::take;
use nom::combinator::success;
use nom::multi::count;
use nom::number::complete::{le_u8, le_u16, le_u32};

use super::{Alignment, Ico};
use crate::records::{NumberFormat, Twips, utf16_to_null};

flags! {
    /// How a number of Word 6 is set. Each `SET_` bit makes the bit of that name count.
    pub struct AnlvFlags: u16 {
        /// The numbers of the levels above come first.
        const PREVIOUS_LEVELS = 1 << 2;
        /// The paragraph has a hanging indent.
        const HANGING = 1 << 3;
        /// `BOLD` counts.
        const SET_BOLD = 1 << 4;
        /// `ITALIC` counts.
        const SET_ITALIC = 1 << 5;
        /// `SMALL_CAPS` counts.
        const SET_SMALL_CAPS = 1 << 6;
        /// `CAPS` counts.
        const SET_CAPS = 1 << 7;
        /// `STRIKE` counts.
        const SET_STRIKE = 1 << 8;
        /// [`Anlv::underline`] counts.
        const SET_UNDERLINE = 1 << 9;
        /// A space follows the number of the level above.
        const PREVIOUS_SPACE = 1 << 10;
        /// It is bold.
        const BOLD = 1 << 11;
        /// It is italic.
        const ITALIC = 1 << 12;
        /// It is in small capitals.
        const SMALL_CAPS = 1 << 13;
        /// It is in capitals.
        const CAPS = 1 << 14;
        /// It is struck through.
        const STRIKE = 1 << 15;
    }
}

read_only_record! {
    /// One level of numbering.
    #[derive(Copy)]
    pub struct Anlv {
        /// How the number is written.
        pub format: NumberFormat = le_u8.map(NumberFormat::from),
        /// Where the text before the number ends.
        pub text_before: u8 = le_u8,
        /// Where the text after it ends.
        pub text_after: u8 = le_u8,
        let (raw, look) = (le_u16, le_u8);
        /// How it sits at its indent.
        pub alignment: Alignment = success((bits(raw, 0, 2) as u8).into()),
        /// How it is set.
        pub flags: AnlvFlags = success(AnlvFlags::from_bits_truncate(raw)),
        /// Its kind of underlining.
        pub underline: u8 = success(bits(look, 0, 3) as u8),
        /// Its colour.
        pub color: Ico = success((bits(look, 3, 5) as u8).into()),
        /// Its font.
        pub font: u16 = le_u16,
        /// Its size in half points, or 0 for the paragraph's.
        pub size: u16 = le_u16,
        /// The first number.
        pub start: u16 = le_u16,
        /// The room for it.
        pub indent: Twips = Twips::parse,
        /// The least space after it.
        pub space: Twips = Twips::parse,
    }

    /// The numbering of one paragraph.
    pub struct Anld {
        /// Its level.
        pub level: Anlv = Anlv::parse,
        /// Whether only a cell's first paragraph is numbered.
        pub once_per_cell: bool = le_u8.map(|raw| raw != 0),
        /// Whether cells are numbered along their rows.
        pub across: bool = le_u8.map(|raw| raw != 0),
        /// Whether headings start again in each section.
        pub restart: bool = le_u8.map(|raw| raw != 0),
        /// Unused.
        pub spare: u8 = le_u8,
        /// The text before and after the number.
        pub text: String = label_text,
    }

    /// The outline numbering of a section.
    pub struct Olst {
        /// Its levels.
        pub levels: Vec<Anlv> = count(Anlv::parse, 9),
        /// Whether headings start again in each section.
        pub restart: bool = le_u32.map(|raw| raw & 0xFF != 0),
        /// The text before and after the numbers of all levels.
        pub text: String = label_text,
    }
}

fn label_text(input: &[u8]) -> Parsed<'_, String> {
    take(64_usize).and_then(utf16_to_null).parse(input)
}
