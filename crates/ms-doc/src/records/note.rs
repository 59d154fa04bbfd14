//! What the file says of each comment. Footnotes and endnotes need only a [`Plc`](super::Plc).

use msole_core::parse::bits;
use msole_core::read_only_record;
use nom::Parser;
use nom::bytes::complete::take;
use nom::combinator::opt;
use nom::number::complete::{le_i32, le_u16, le_u32};

use super::{DateTime, xst};

read_only_record! {
    /// The author and range of a comment. MS-DOC 2.9.7
    pub struct AtrdPre10 {
        /// The author's initials. MS-DOC 2.9.144
        pub initials: String = take(20_usize).and_then(opt(xst)).map(Option::unwrap_or_default),
        /// The author, as an index of the comment authors.
        pub author: u16 = le_u16,
        /// Unused.
        pub unused: u32 = le_u32,
        /// The [`Atnbe::tag`] of its range, or -1 if it is on a point.
        pub tag: i32 = le_i32,
    }

    /// The date and thread of a comment. MS-DOC 2.9.6
    #[derive(Copy)]
    pub struct AtrdPost10 {
        /// When it was last changed.
        pub date: DateTime = DateTime::parse,
        /// Padding.
        pub padding: u16 = le_u16,
        /// How many comments are above it in its thread.
        pub depth: u32 = le_u32,
        /// How many comments later its parent comes; 0 if it has none.
        pub parent_distance: i32 = le_i32,
        /// Whether it was written with a pen.
        pub ink: bool = le_u32.map(|raw| bits(raw, 1, 1) == 1),
    }

    /// Ties a bookmark to a comment. MS-DOC 2.9.4
    #[derive(Copy)]
    pub struct Atnbe {
        /// The class of bookmark: 0x0100.
        pub class: u16 = le_u16,
        /// What the comment calls it.
        pub tag: i32 = le_i32,
        /// Unused.
        pub old_tag: i32 = le_i32,
    }
}
