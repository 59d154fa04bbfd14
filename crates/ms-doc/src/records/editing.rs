//! Aids to editing: the selection, captions and AutoText.

use msole_core::codec::{optional, plain};
use msole_core::{enumeration, flags, record};

use crate::records::{Cp, NumberFormat, Twips};

enumeration! {
    /// The unit in which a selection was made. MS-DOC 2.9.299
    pub enum Sty: u16 {
        /// Not stated.
        None = 0,
        /// Characters.
        Character = 1,
        /// Words.
        Word = 2,
        /// Sentences.
        Sentence = 3,
        /// Paragraphs.
        Paragraph = 4,
        /// Lines.
        Line = 5,
        /// Cells.
        Cell = 12,
        /// Rows.
        Row = 13,
        /// Columns.
        Column = 14,
        /// A whole table.
        Table = 15,
        /// A list label.
        Label = 27,
    }

    /// What an entry of the glossary is. MS-DOC 2.9.130
    pub enum AutoTextKind: u8 {
        /// AutoText.
        AutoText = 0,
        /// The formatted text of an automatic correction.
        AutoCorrect = 10,
    }
}

flags! {
    /// What was selected. MS-DOC 2.9.244
    pub struct SelsfFlags: u16 {
        /// The block was drawn from left to right.
        const RIGHTWARD = 1 << 0;
        /// Text within one cell.
        const WITHIN_CELL = 1 << 2;
        /// It began in a table.
        const TABLE_ANCHOR = 1 << 3;
        /// It began with a click on a whole cell.
        const TABLE_BY_MOUSE = 1 << 4;
        /// Several ranges, of which this is the last.
        const DISCONTIGUOUS = 1 << 6;
        /// A list label.
        const LABEL = 1 << 7;
        /// A floating shape.
        const SHAPE = 1 << 8;
        /// A frame.
        const FRAME = 1 << 9;
        /// Cells that make no whole rows.
        const COLUMN = 1 << 10;
        /// Whole cells.
        const TABLE = 1 << 11;
        /// An inline picture.
        const PICTURE = 1 << 12;
        /// A rectangle.
        const BLOCK = 1 << 13;
        /// Nothing but a place.
        const INSERTION_POINT = 1 << 15;
    }
}

record! {
    /// The selection when the document was saved. MS-DOC 2.9.244
    #[derive(Copy)]
    pub struct Selsf {
        /// What it is.
        pub flags: SelsfFlags,
        forward_bits: u8 {
            /// Whether it was made towards the end.
            pub forward: bool = 0..7,
        },
        at_line_end_bits: u8 {
            /// Whether the place is at the end of a line, not the start of the next.
            pub at_line_end: bool = 0..8,
        },
        /// Where it starts.
        pub start: Cp,
        /// Where it ends.
        pub end: Cp,
        unused: u32,
        /// Its first cell, or the left edge in pixels of a block of text. MS-DOC 2.9.13, 2.9.307
        pub first_column: i16,
        /// The cell after its last, or the block's right edge.
        pub column_limit: i16,
        /// Where it began.
        pub anchor: Cp,
        /// The unit that it was made in.
        pub unit: Sty,
        padding: u16,
        /// Where a block of text began.
        pub block_anchor: Cp,
        /// The left edge of its cells.
        pub table_left: Twips,
        /// Their right edge.
        pub table_right: Twips,
        /// Four numbers that Word for Macintosh adds, and that the specification does not describe.
        pub macintosh: Option<[i16; 4]> = optional(plain()),
    }

    /// How captions with some label are written. MS-DOC 2.9.24
    #[derive(Copy)]
    pub struct Capi {
        bits: u16 {
            /// Whether they go above their item.
            pub above: bool = 0,
            /// Whether they have the chapter's number.
            pub with_chapter: bool = 2,
            /// The level of heading that starts a chapter.
            pub chapter_level: u8 = 3..7,
            /// Whether the label is left out.
            pub without_label: bool = 15,
        },
        format_bits: u16 {
            /// How they are numbered.
            pub format: NumberFormat = 0..8,
        },
        /// The character after the chapter's number.
        pub separator: u16,
    }

    /// An entry of the glossary. MS-DOC 2.9.130
    #[derive(Copy)]
    pub struct Legoxtr {
        /// What it is.
        pub kind: AutoTextKind,
        /// Unused.
        pub unused: u8,
        /// The index of its style's name, or -1.
        pub style: i16,
    }
}
