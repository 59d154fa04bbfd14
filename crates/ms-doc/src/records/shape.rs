//! The anchors of floating shapes, and the text in them.

use msole_core::parse::bits;
use msole_core::{enumeration, read_only_record};
use nom::Parser;
use nom::combinator::success;
use nom::number::complete::{le_i16, le_i32, le_u16, le_u32};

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

read_only_record! {
    /// A rectangle. MS-DOC 2.9.222
    #[derive(Copy)]
    pub struct Rca {
        /// The left edge.
        pub left: Twips = Twips::parse_long,
        /// The top edge.
        pub top: Twips = Twips::parse_long,
        /// The right edge.
        pub right: Twips = Twips::parse_long,
        /// The bottom edge.
        pub bottom: Twips = Twips::parse_long,
    }

    /// Where a floating shape sits. MS-DOC 2.9.253
    #[derive(Copy)]
    pub struct Spa {
        /// The shape's identifier in the drawing.
        pub shape_id: u32 = le_u32,
        /// Its bounds.
        pub bounds: Rca = Rca::parse,
        let raw = le_u16;
        /// Undefined. Word sets it in headers.
        pub in_header: bool = success(bits(raw, 0, 1) == 1),
        /// What its left and right edges are measured from.
        pub horizontal_origin: ShapeOrigin = success((bits(raw, 1, 2) as u8).into()),
        /// What its top and bottom edges are measured from.
        pub vertical_origin: ShapeOrigin = success((bits(raw, 3, 2) as u8).into()),
        /// How text flows past it.
        pub wrap: ShapeWrap = success((bits(raw, 5, 4) as u8).into()),
        /// On which sides.
        pub wrap_side: WrapSide = success((bits(raw, 9, 4) as u8).into()),
        /// Whether the bounds ignore the origins; never set.
        pub simple_bounds: bool = success(bits(raw, 13, 1) == 1),
        /// Whether it lies behind the text.
        pub below_text: bool = success(bits(raw, 14, 1) == 1),
        /// Whether it stays with its paragraph.
        pub anchor_locked: bool = success(bits(raw, 15, 1) == 1),
        /// Undefined.
        pub text_box_count: u32 = le_u32,
    }

    /// Ties a range of text to a shape, or marks it as spare. MS-DOC 2.9.105 to 2.9.107
    #[derive(Copy)]
    pub struct Ftxbxs {
        /// How many shapes the text flows through; for a spare, the index of the next spare.
        pub chain: i32 = le_i32,
        /// For a spare, how many more there are.
        pub spares: i32 = le_i32,
        /// Whether it is a spare, whose text is not shown.
        pub reusable: bool = le_u16.map(|raw| raw != 0),
        /// Ignored.
        pub destination: u32 = le_u32,
        /// The shape in which the text starts.
        pub shape_id: u32 = le_u32,
        /// Ignored.
        pub undo_id: u32 = le_u32,
    }

    /// The part of a text box's text that one shape of its chain shows. MS-DOC 2.9.312
    #[derive(Copy)]
    pub struct Tbkd {
        /// The index of its [`Ftxbxs`].
        pub text_box: i16 = le_i16,
        /// Left over from layout.
        pub depend: i16 = le_i16,
        let raw = le_u16;
        /// Whether no shape shows it.
        pub unused: bool = success(bits(raw, 11, 1) == 1),
        /// Whether it is more than the shape can show.
        pub overflow: bool = success(bits(raw, 12, 1) == 1),
    }
}
