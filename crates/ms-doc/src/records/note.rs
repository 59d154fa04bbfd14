//! What the file says of each comment. Footnotes and endnotes need only a [`Plc`](super::Plc).

use msole_core::codec::{Codec, optional, padded};
use msole_core::record;

use super::DateTime;
use crate::records::string::xst;

record! {
    /// The author and range of a comment. MS-DOC 2.9.7
    pub struct AtrdPre10 {
        /// The author's initials. MS-DOC 2.9.144
        pub initials: String = padded(20, optional(xst()))
            .map(Option::unwrap_or_default, |text| Some(text.clone())) => original_initials,
        /// The author, as an index of the comment authors.
        pub author: u16,
        /// Unused.
        pub unused: u32,
        /// The [`Atnbe::tag`] of its range, or -1 if it is on a point.
        pub tag: i32,
    }

    /// The date and thread of a comment. MS-DOC 2.9.6
    #[derive(Copy)]
    pub struct AtrdPost10 {
        /// When it was last changed.
        pub date: DateTime,
        /// Padding.
        pub padding: u16,
        /// How many comments are above it in its thread.
        pub depth: u32,
        /// How many comments later its parent comes; 0 if it has none.
        pub parent_distance: i32,
        ink_bits: u32 {
            /// Whether it was written with a pen.
            pub ink: bool = 1,
        },
    }

    /// Ties a bookmark to a comment. MS-DOC 2.9.4
    #[derive(Copy)]
    pub struct Atnbe {
        /// The class of bookmark: 0x0100.
        pub class: u16,
        /// What the comment calls it.
        pub tag: i32,
        /// Unused.
        pub old_tag: i32,
    }
}

impl Atnbe {
    pub(crate) fn new(tag: i32) -> Self {
        Self { class: 0x0100, tag, old_tag: -1 }
    }
}
