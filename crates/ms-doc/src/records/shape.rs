//! The anchors of floating shapes, and the text in them.

use msole_core::{enumeration, record};

use crate::records::Twips;

enumeration! {
    /// What a shape's position is measured from. MS-DOC 2.9.253
    pub enum ShapeOrigin: u8 {
        /// The page's margin.
        Margin = 0,
        /// The page's edge.
        Page = 1,
        /// The column across, and the paragraph down.
        Text = 2,
    }

    /// How text flows past a shape. MS-DOC 2.9.253
    pub enum ShapeWrap: u8 {
        /// Around it.
        Around = 0,
        /// Above and below it only.
        TopAndBottom = 1,
        /// Around its rectangle.
        Square = 2,
        /// As if it were not there.
        None = 3,
        /// Along its outline.
        Tight = 4,
        /// Along its outline and into its gaps.
        Through = 5,
    }

    /// On which sides of a shape text flows. MS-DOC 2.9.253
    pub enum WrapSide: u8 {
        /// Both.
        Both = 0,
        /// The left.
        Left = 1,
        /// The right.
        Right = 2,
        /// The one with more room.
        Largest = 3,
    }
}

record! {
    /// A rectangle. MS-DOC 2.9.222
    #[derive(Copy)]
    pub struct Rca {
        /// The left edge.
        pub left: Twips = Twips::long(),
        /// The top edge.
        pub top: Twips = Twips::long(),
        /// The right edge.
        pub right: Twips = Twips::long(),
        /// The bottom edge.
        pub bottom: Twips = Twips::long(),
    }

    /// Where a floating shape sits. MS-DOC 2.9.253
    #[derive(Copy)]
    pub struct Spa {
        /// The shape's identifier in the drawing.
        pub shape_id: u32,
        /// Its bounds.
        pub bounds: Rca,
        bits: u16 {
            /// Undefined. Word sets it in headers.
            pub in_header: bool = 0,
            /// What its left and right edges are measured from.
            pub horizontal_origin: ShapeOrigin = 1..3,
            /// What its top and bottom edges are measured from.
            pub vertical_origin: ShapeOrigin = 3..5,
            /// How text flows past it.
            pub wrap: ShapeWrap = 5..9,
            /// On which sides.
            pub wrap_side: WrapSide = 9..13,
            /// Whether the bounds ignore the origins; never set.
            pub simple_bounds: bool = 13,
            /// Whether it lies behind the text.
            pub below_text: bool = 14,
            /// Whether it stays with its paragraph.
            pub anchor_locked: bool = 15,
        },
        /// Undefined.
        pub text_box_count: u32,
    }

    /// Ties a range of text to a shape, or marks it as spare. MS-DOC 2.9.105 to 2.9.107
    #[derive(Copy)]
    pub struct Ftxbxs {
        /// How many shapes the text flows through; for a spare, the index of the next spare.
        pub chain: i32,
        /// For a spare, how many more there are.
        pub spares: i32,
        reusable_bits: u16 {
            /// Whether it is a spare, whose text is not shown.
            pub reusable: bool = 0..16,
        },
        /// Ignored.
        pub destination: u32,
        /// The shape in which the text starts.
        pub shape_id: u32,
        /// Ignored.
        pub undo_id: u32,
    }

    /// The part of a text box's text that one shape of its chain shows. MS-DOC 2.9.312
    #[derive(Copy)]
    pub struct Tbkd {
        /// The index of its [`Ftxbxs`].
        pub text_box: i16,
        /// Left over from layout.
        pub depend: i16,
        bits: u16 {
            /// Whether no shape shows it.
            pub unused: bool = 11,
            /// Whether it is more than the shape can show.
            pub overflow: bool = 12,
        },
    }
}

/// The two halves of the number by which a shape names its text. MS-DOC 2.9.170
#[derive(Clone, Copy, Debug)]
pub(crate) struct TextId {
    /// Which [`Ftxbxs`] has the text, from 1.
    pub text_box: u16,
    /// The shape's place in the chain of linked boxes, from 0.
    pub link: u16,
}

impl From<u32> for TextId {
    fn from(id: u32) -> Self {
        Self { text_box: (id >> 16) as u16, link: id as u16 }
    }
}
