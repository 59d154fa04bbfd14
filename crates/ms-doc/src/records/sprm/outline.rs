//! The paragraph numbering of Word 6, which Word 97 and 2000 keep in files that came from it.
//!
//! MS-DOC leaves it out. The layouts are those of the older description of the Word 97 format.

use msole_core::codec::{padded, plain, repeat, unterminated_utf16};
use msole_core::{flags, record};

use super::{Alignment, Ico};
use crate::records::{NumberFormat, Twips};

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

record! {
    /// One level of numbering.
    #[derive(Copy)]
    pub struct Anlv {
        /// How the number is written.
        pub format: NumberFormat,
        /// Where the text before the number ends.
        pub text_before: u8,
        /// Where the text after it ends.
        pub text_after: u8,
        bits: u16 {
            /// How it sits at its indent.
            pub alignment: Alignment = 0..2,
            /// How it is set.
            pub flags: AnlvFlags = ..,
        },
        look_bits: u8 {
            /// Its kind of underlining.
            pub underline: u8 = 0..3,
            /// Its colour.
            pub color: Ico = 3..8,
        },
        /// Its font.
        pub font: u16,
        /// Its size in half points, or 0 for the paragraph's.
        pub size: u16,
        /// The first number.
        pub start: u16,
        /// The room for it.
        pub indent: Twips,
        /// The least space after it.
        pub space: Twips,
    }

    /// The numbering of one paragraph.
    pub struct Anld {
        /// Its level.
        pub level: Anlv,
        once_per_cell_bits: u8 {
            /// Whether only a cell's first paragraph is numbered.
            pub once_per_cell: bool = 0..8,
        },
        across_bits: u8 {
            /// Whether cells are numbered along their rows.
            pub across: bool = 0..8,
        },
        restart_bits: u8 {
            /// Whether headings start again in each section.
            pub restart: bool = 0..8,
        },
        /// Unused.
        pub spare: u8,
        /// The text before and after the number.
        pub text: String = padded(64, unterminated_utf16()) => original_text,
    }

    /// The outline numbering of a section.
    pub struct Olst {
        /// Its levels.
        pub levels: Vec<Anlv> = repeat(9, plain()),
        restart_bits: u32 {
            /// Whether headings start again in each section.
            pub restart: bool = 0..8,
        },
        /// The text before and after the numbers of all levels.
        pub text: String = padded(64, unterminated_utf16()) => original_text,
    }
}
