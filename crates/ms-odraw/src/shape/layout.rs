//! What a shape is called, and where it lies on the page.

use msole_core::enumeration;

use super::geometry::point;
use crate::{FixedPoint, OfficeArtSpContainer, Point, Rect};

/// The Boolean properties of a shape or group. MS-ODRAW 2.3.4.44
const FLAGS: u16 = 0x03BF;

property_set! {
    /// What a shape is called and where it leads. MS-ODRAW 2.3.4
    pub struct Identity<'a> from identity(shape) {
        /// Its name.
        name: Option<String> = shape.string(0x0380),
        /// Its alternative text.
        description: Option<String> = shape.string(0x0381),
        /// Its link: a class identifier and a hyperlink object. MS-OSHARED 2.3.7.1
        hyperlink: Option<&'a [u8]> = shape.bytes(0x0382),
        /// The text that is shown over the link.
        tooltip: Option<String> = shape.string(0x038D),
    }

    /// How a shape lies on the page and among the text. MS-ODRAW 2.3.4 and 2.3.5
    pub struct Placement from placement(shape) {
        /// Degrees clockwise about its centre. See [`OfficeArtSpContainer::unrotated`].
        rotation: FixedPoint = shape.value(0x0004, 0),
        /// Whether it is not shown.
        is_hidden: bool = shape.flag(FLAGS, 1, false),
        /// Whether it lies behind the text.
        is_behind_text: bool = shape.flag(FLAGS, 5, false),
        /// Whether it may overlap other shapes.
        allows_overlap: bool = shape.flag(FLAGS, 9, true),
        /// Whether it is placed relative to the table cell that holds its anchor.
        layout_in_cell: bool = shape.flag(FLAGS, 15, true),
        /// Whether it is a floating shape that stands in for an inline one.
        is_pseudo_inline: bool = shape.flag(0x053F, 0, false),
        /// Whether it keeps its proportions when it is resized.
        locks_aspect_ratio: bool = shape.flag(0x007F, 7, false),
        /// Shapes with a higher number lie in front.
        z_order: Option<u32> = shape.nonzero(0x03AA),
        /// How far the text stays from each side.
        wrap_distances: Rect = shape.sides(0x0384, [114_300, 0, 114_300, 0]),
        /// The outline that text wraps tightly around, where 21,600 is the shape's size.
        wrap_polygon: Vec<Point> = shape.array(0x0383, point),
        /// Its alignment across the page (`posh`).
        horizontal: Alignment = shape.value(0x038F, 0),
        /// What that is relative to (`posrelh`). If this is not stated, the host's anchor tells.
        horizontal_relative_to: Option<RelativeTo> = shape.optional(0x0390),
        /// Its alignment down the page (`posv`).
        vertical: Alignment = shape.value(0x0391, 0),
        /// What that is relative to (`posrelv`). If this is not stated, the host's anchor tells.
        vertical_relative_to: Option<RelativeTo> = shape.optional(0x0392),
        /// Its width in thousandths of `width_relative_to`.
        relative_width: Option<u32> = shape.nonzero(0x07C0),
        /// What a relative width is a share of.
        width_relative_to: SizeRelativeTo = shape.value(0x07C4, 1),
        /// Its height in thousandths of `height_relative_to`.
        relative_height: Option<u32> = shape.nonzero(0x07C1),
        /// What a relative height is a share of.
        height_relative_to: SizeRelativeTo = shape.value(0x07C5, 1),
    }

    /// How a shape serves as a line between paragraphs. MS-ODRAW 2.3.4
    pub struct HorizontalRule from horizontal_rule(shape) {
        /// Whether it is one.
        is_rule: bool = shape.flag(FLAGS, 11, false),
        /// Whether it has one flat colour.
        is_flat: bool = shape.flag(FLAGS, 12, false),
        /// Whether it is a plain line, and not a picture.
        is_standard: bool = shape.flag(FLAGS, 13, false),
        /// Its width in thousandths of the column, or 0 if `width` counts.
        relative_width: u32 = shape.value(0x0393, 1000),
        /// Where it lies in the column.
        alignment: RuleAlignment = shape.value(0x0394, 0),
        /// Its height in twips.
        height: Option<u32> = shape.nonzero(0x0395),
        /// Its width in twips.
        width: Option<u32> = shape.nonzero(0x0396),
    }
}

impl OfficeArtSpContainer<'_> {
    /// Its bounds before it is rotated, given its `anchor`. The anchor of a shape that is nearer to
    /// lying on its side than to standing upright is stored with width and height swapped.
    pub fn unrotated(&self, anchor: Rect) -> Rect {
        let degrees = self.value::<FixedPoint>(0x0004, 0).to_f64().rem_euclid(180.0);
        if (45.0..135.0).contains(&degrees) { anchor.turned() } else { anchor }
    }
}

enumeration! {
    /// Where a shape lies along one axis. MS-ODRAW 2.3.4.19 and 2.3.4.21
    pub enum Alignment: u32 {
        /// At the offset in its anchor.
        Absolute = 0,
        /// At the left or top.
        Start = 1,
        /// In the middle.
        Center = 2,
        /// At the right or bottom.
        End = 3,
        /// Towards the binding.
        Inside = 4,
        /// Away from the binding.
        Outside = 5,
    }

    /// What a shape is aligned with. MS-ODRAW 2.3.4.20 and 2.3.4.22
    ///
    /// The specification counts these from 1, but Word counts from 0.
    pub enum RelativeTo: u32 {
        /// The area inside the margins.
        Margin = 0,
        /// The page.
        Page = 1,
        /// The column, or the paragraph.
        Text = 2,
        /// The character, or the line.
        Character = 3,
    }

    /// What a relative size is a share of. MS-ODRAW 2.3.5.5 and 2.3.5.6
    pub enum SizeRelativeTo: u32 {
        /// The area inside the margins.
        Margin = 0,
        /// The page.
        Page = 1,
        /// The left or top margin.
        StartMargin = 2,
        /// The right or bottom margin.
        EndMargin = 3,
        /// The inside margin.
        InsideMargin = 4,
        /// The outside margin.
        OutsideMargin = 5,
    }

    /// Where a horizontal rule lies in its column. MS-ODRAW 2.3.4.24
    pub enum RuleAlignment: u32 {
        /// On the left.
        Left = 0,
        /// In the middle.
        Center = 1,
        /// On the right.
        Right = 2,
    }
}
