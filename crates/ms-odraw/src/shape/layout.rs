//! What a shape is called, and where it lies on the page.

use msole_core::enumeration;

use super::geometry::point;
use crate::property_id::{self as id, Flag};
use crate::{FixedPoint, OfficeArtSpContainer, Point, Rect};

property_set! {
    /// What a shape is called and where it leads. MS-ODRAW 2.3.4
    pub struct Identity<'a> from identity(shape) {
        /// Its name.
        name: Option<String> = shape.string(id::NAME),
        /// Its alternative text.
        description: Option<String> = shape.string(id::DESCRIPTION),
        /// Its link: a class identifier and a hyperlink object. MS-OSHARED 2.3.7.1
        hyperlink: Option<&'a [u8]> = shape.bytes(id::HYPERLINK),
        /// The text that is shown over the link.
        tooltip: Option<String> = shape.string(id::TOOLTIP),
    }

    /// How a shape lies on the page and among the text. MS-ODRAW 2.3.4 and 2.3.5
    pub struct Placement from placement(shape) {
        /// Degrees clockwise about its centre. See [`OfficeArtSpContainer::unrotated`].
        rotation: FixedPoint = shape.value(id::ROTATION, 0),
        /// Whether it is not shown.
        is_hidden: bool = shape.flag(Flag::HIDDEN, false),
        /// Whether it lies behind the text.
        is_behind_text: bool = shape.flag(Flag::BEHIND_TEXT, false),
        /// Whether it may overlap other shapes.
        allows_overlap: bool = shape.flag(Flag::ALLOWS_OVERLAP, true),
        /// Whether it is placed relative to the table cell that holds its anchor.
        layout_in_cell: bool = shape.flag(Flag::LAYOUT_IN_CELL, true),
        /// Whether it is a floating shape that stands in for an inline one.
        is_pseudo_inline: bool = shape.flag(Flag::PSEUDO_INLINE, false),
        /// Whether it keeps its proportions when it is resized.
        locks_aspect_ratio: bool = shape.flag(Flag::LOCKS_ASPECT_RATIO, false),
        /// Shapes with a higher number lie in front.
        z_order: Option<u32> = shape.nonzero(id::Z_ORDER),
        /// How far the text stays from each side.
        wrap_distances: Rect = shape.sides(id::WRAP_LEFT, [114_300, 0, 114_300, 0]),
        /// The outline that text wraps tightly around, where 21,600 is the shape's size.
        wrap_polygon: Vec<Point> = shape.array(id::WRAP_POLYGON, point),
        /// Its alignment across the page (`posh`).
        horizontal: Alignment = shape.value(id::HORIZONTAL, 0),
        /// What that is relative to (`posrelh`). If this is not stated, the host's anchor tells.
        horizontal_relative_to: Option<RelativeTo> = shape.optional(id::HORIZONTAL_RELATIVE_TO),
        /// Its alignment down the page (`posv`).
        vertical: Alignment = shape.value(id::VERTICAL, 0),
        /// What that is relative to (`posrelv`). If this is not stated, the host's anchor tells.
        vertical_relative_to: Option<RelativeTo> = shape.optional(id::VERTICAL_RELATIVE_TO),
        /// Its width in thousandths of `width_relative_to`.
        relative_width: Option<u32> = shape.nonzero(id::RELATIVE_WIDTH),
        /// What a relative width is a share of.
        width_relative_to: SizeRelativeTo = shape.value(id::WIDTH_RELATIVE_TO, 1),
        /// Its height in thousandths of `height_relative_to`.
        relative_height: Option<u32> = shape.nonzero(id::RELATIVE_HEIGHT),
        /// What a relative height is a share of.
        height_relative_to: SizeRelativeTo = shape.value(id::HEIGHT_RELATIVE_TO, 1),
    }

    /// How a shape serves as a line between paragraphs. MS-ODRAW 2.3.4
    pub struct HorizontalRule from horizontal_rule(shape) {
        /// Whether it is one.
        is_rule: bool = shape.flag(Flag::RULE, false),
        /// Whether it has one flat colour.
        is_flat: bool = shape.flag(Flag::FLAT_RULE, false),
        /// Whether it is a plain line, and not a picture.
        is_standard: bool = shape.flag(Flag::STANDARD_RULE, false),
        /// Its width in thousandths of the column, or 0 if `width` counts.
        relative_width: u32 = shape.value(id::RULE_RELATIVE_WIDTH, 1000),
        /// Where it lies in the column.
        alignment: RuleAlignment = shape.value(id::RULE_ALIGNMENT, 0),
        /// Its height in twips.
        height: Option<u32> = shape.nonzero(id::RULE_HEIGHT),
        /// Its width in twips.
        width: Option<u32> = shape.nonzero(id::RULE_WIDTH),
    }
}

impl OfficeArtSpContainer<'_> {
    /// Its bounds before it is rotated, given its `anchor`. The anchor of a shape that is nearer to
    /// lying on its side than to standing upright is stored with width and height swapped.
    pub fn unrotated(&self, anchor: Rect) -> Rect {
        let degrees = self.value::<FixedPoint>(id::ROTATION, 0).to_f64().rem_euclid(180.0);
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
