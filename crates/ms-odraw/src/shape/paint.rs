//! Pictures, fills, lines and shadows.

use msole_core::{enumeration, flags};

use crate::property_id::{self as id, Flag};
use crate::{BlipRef, FixedPoint, OfficeArtColorRef, Point, Rect};

const ONE: u32 = FixedPoint::ONE.0.cast_unsigned();
const WHITE: u32 = 0xFF_FFFF;

property_set! {
    /// The picture that a shape shows. MS-ODRAW 2.3.23
    pub struct Picture<'a> from picture(shape) {
        /// The picture, unless there is none or it is only linked.
        blip: Option<BlipRef<'a>> = shape.blip(id::PICTURE),
        /// A comment, or the path or URL that it came from.
        name: Option<String> = shape.string(id::PICTURE_NAME),
        /// What `name` is, and whether it is a link.
        flags: PictureFlags = PictureFlags::from_bits_retain(shape.value(id::PICTURE_FLAGS, 0)),
        /// The share of its height that is cut off above. A negative one adds a margin.
        crop_top: FixedPoint = shape.value(id::CROP_TOP, 0),
        /// The share of its height that is cut off below.
        crop_bottom: FixedPoint = shape.value(id::CROP_BOTTOM, 0),
        /// The share of its width that is cut off on the left.
        crop_left: FixedPoint = shape.value(id::CROP_LEFT, 0),
        /// The share of its width that is cut off on the right.
        crop_right: FixedPoint = shape.value(id::CROP_RIGHT, 0),
        /// The colour that is drawn as transparent.
        transparent: Option<OfficeArtColorRef> = shape
            .optional(id::PICTURE_TRANSPARENT)
            .filter(|&raw: &u32| raw != u32::MAX)
            .map(Into::into),
        /// The factor for its contrast.
        contrast: FixedPoint = shape.value(id::PICTURE_CONTRAST, ONE),
        /// From -0.5, which is black, to 0.5, which is white.
        brightness: FixedPoint = shape.value(id::PICTURE_BRIGHTNESS, 0),
        /// Whether it is drawn in grey.
        is_gray: bool = shape.flag(Flag::PICTURE_GRAY, false),
        /// Whether it is drawn in black and white.
        is_bilevel: bool = shape.flag(Flag::PICTURE_BILEVEL, false),
        /// The host's number for the OLE object that it stands for. In Word this is like
        /// [`Text::id`](crate::Text::id): that text holds the object's field.
        ole_id: Option<u32> = shape.nonzero(id::OLE_ID),
    }

    /// How the inside of a shape is painted. MS-ODRAW 2.3.7
    pub struct Fill<'a> from fill(shape) {
        /// Whether it is painted at all.
        is_visible: bool = shape.flag(Flag::HAS_FILL, shape.shape_type.has_fill_by_default())
            && shape.flag(Flag::ALLOWS_FILL, true),
        /// With what.
        kind: FillType = shape.value(id::FILL_TYPE, 0),
        /// The main colour.
        color: OfficeArtColorRef = shape.value(id::FILL_COLOR, WHITE),
        /// From 0, which is clear, to 1.
        opacity: FixedPoint = shape.value(id::FILL_OPACITY, ONE),
        /// The second colour of a pattern or gradient.
        back_color: OfficeArtColorRef = shape.value(id::FILL_BACK_COLOR, WHITE),
        /// The opacity of that.
        back_opacity: FixedPoint = shape.value(id::FILL_BACK_OPACITY, ONE),
        /// The pattern, texture or picture.
        blip: Option<BlipRef<'a>> = shape.blip(id::FILL_PICTURE),
        /// The direction of a gradient, in degrees anticlockwise from upwards.
        angle: FixedPoint = shape.value(id::FILL_ANGLE, 0),
        /// Where a gradient reaches its last colour, from -100 to 100 per cent.
        focus: i32 = shape.signed(id::FILL_FOCUS, 0),
        /// The centre of a concentric gradient, in 65,536ths of the shape's size.
        focus_rect: Rect = shape.sides(id::FILL_FOCUS_LEFT, [0; 4]),
        /// The colours of a gradient that has more than two.
        stops: Vec<GradientStop> = shape.array(id::FILL_STOPS, GradientStop::of),
    }

    /// How the outline of a shape is drawn. MS-ODRAW 2.3.8
    pub struct Line from line(shape) {
        /// Whether it is drawn at all.
        is_visible: bool = shape.flag(Flag::HAS_LINE, shape.shape_type.has_line_by_default())
            && shape.flag(Flag::ALLOWS_LINE, true),
        /// Its colour.
        color: OfficeArtColorRef = shape.value(id::LINE_COLOR, 0),
        /// From 0, which is clear, to 1.
        opacity: FixedPoint = shape.value(id::LINE_OPACITY, ONE),
        /// The second colour of a pattern.
        back_color: OfficeArtColorRef = shape.value(id::LINE_BACK_COLOR, WHITE),
        /// Its width.
        width: i32 = shape.signed(id::LINE_WIDTH, 9525),
        /// The strokes that it is made of.
        style: LineStyle = shape.value(id::LINE_STYLE, 0),
        /// Its dashes.
        dashing: Dashing = shape.value(id::LINE_DASHING, 0),
        /// The mark at its start.
        start_arrow: Arrowhead = shape.value(id::START_ARROW, 0),
        /// The width of that.
        start_arrow_width: ArrowSize = shape.value(id::START_ARROW_WIDTH, 1),
        /// The length of that.
        start_arrow_length: ArrowSize = shape.value(id::START_ARROW_LENGTH, 1),
        /// The mark at its end.
        end_arrow: Arrowhead = shape.value(id::END_ARROW, 0),
        /// The width of that.
        end_arrow_width: ArrowSize = shape.value(id::END_ARROW_WIDTH, 1),
        /// The length of that.
        end_arrow_length: ArrowSize = shape.value(id::END_ARROW_LENGTH, 1),
        /// Its corners.
        join: LineJoin = shape.value(id::LINE_JOIN, 2),
        /// Its ends.
        cap: LineCap = shape.value(id::LINE_CAP, 2),
        /// Whether it lies inside the shape, and not astride its edge.
        is_inset: bool = shape.flag(Flag::LINE_INSET, false),
    }

    /// The shadow of a shape. MS-ODRAW 2.3.13
    pub struct Shadow from shadow(shape) {
        /// Whether there is one.
        is_visible: bool = shape.flag(Flag::HAS_SHADOW, false),
        /// How it is cast.
        kind: ShadowType = shape.value(id::SHADOW_TYPE, 0),
        /// Its colour.
        color: OfficeArtColorRef = shape.value(id::SHADOW_COLOR, 0x80_8080),
        /// From 0, which is clear, to 1.
        opacity: FixedPoint = shape.value(id::SHADOW_OPACITY, ONE),
        /// How far it is from the shape.
        offset: Point = Point {
            x: shape.signed(id::SHADOW_OFFSET_X, 25_400),
            y: shape.signed(id::SHADOW_OFFSET_Y, 25_400),
        },
    }
}

impl Picture<'_> {
    /// The path or URL of the file that it is linked to.
    pub fn link(&self) -> Option<&str> {
        self.name.as_deref().filter(|_| self.flags.contains(PictureFlags::LINK_TO_FILE))
    }
}

/// One colour of a gradient. MS-ODRAW 2.2.61
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GradientStop {
    /// The colour.
    pub color: OfficeArtColorRef,
    /// Where it is reached, from 0 to 1.
    pub position: FixedPoint,
}

impl GradientStop {
    fn of(bytes: &[u8]) -> Option<Self> {
        let &[color, position] = bytes.as_chunks().0 else { return None };
        let [color, position] = [color, position].map(u32::from_le_bytes);
        Some(Self { color: color.into(), position: position.into() })
    }
}

flags! {
    /// What the name of a picture is. With no flag, it is a comment. MS-ODRAW 2.4.8
    pub struct PictureFlags: u32 {
        /// It is a path.
        const FILE = 1;
        /// It is a URL.
        const URL = 1 << 1;
        /// The document holds no copy of the picture.
        const DO_NOT_SAVE = 1 << 2;
        /// The picture is linked to that file.
        const LINK_TO_FILE = 1 << 3;
    }
}

enumeration! {
    /// What a shape is filled with. MS-ODRAW 2.4.11
    pub enum FillType: u32 {
        /// One colour.
        Solid = 0,
        /// A tiled bitmap in two colours.
        Pattern = 1,
        /// A tiled picture.
        Texture = 2,
        /// A stretched picture.
        Picture = 3,
        /// A linear gradient.
        Shade = 4,
        /// A gradient from a rectangle outwards.
        ShadeCenter = 5,
        /// A gradient that follows the outline.
        ShadeShape = 6,
        /// A linear gradient whose angle is stretched with the shape.
        ShadeScale = 7,
        /// A gradient from the title of a slide outwards.
        ShadeTitle = 8,
        /// The background of the page.
        Background = 9,
    }

    /// The parallel strokes of a line. MS-ODRAW 2.4.14
    pub enum LineStyle: u32 {
        /// One.
        Simple = 0,
        /// Two of equal width.
        Double = 1,
        /// A thick one, then a thin one.
        ThickThin = 2,
        /// A thin one, then a thick one.
        ThinThick = 3,
        /// A thick one between two thin ones.
        Triple = 4,
    }

    /// The dashes of a line. Those of the system are set closer. MS-ODRAW 2.4.15
    pub enum Dashing: u32 {
        /// None.
        Solid = 0,
        /// Short dashes.
        SystemDash = 1,
        /// Close dots.
        SystemDot = 2,
        /// A short dash and a dot.
        SystemDashDot = 3,
        /// A short dash and two dots.
        SystemDashDotDot = 4,
        /// Dots.
        Dot = 5,
        /// Dashes.
        Dash = 6,
        /// Long dashes.
        LongDash = 7,
        /// A dash and a dot.
        DashDot = 8,
        /// A long dash and a dot.
        LongDashDot = 9,
        /// A long dash and two dots.
        LongDashDotDot = 10,
    }

    /// The mark at an end of a line. MS-ODRAW 2.4.16
    pub enum Arrowhead: u32 {
        /// No mark.
        None = 0,
        /// A filled triangle.
        Triangle = 1,
        /// A triangle with a notch.
        Stealth = 2,
        /// A diamond.
        Diamond = 3,
        /// An oval.
        Oval = 4,
        /// Two strokes.
        Open = 5,
        /// A chevron.
        Chevron = 6,
        /// Two chevrons.
        DoubleChevron = 7,
    }

    /// The width or length of an arrowhead. MS-ODRAW 2.4.17 and 2.4.18
    pub enum ArrowSize: u32 {
        /// Narrow or short.
        Small = 0,
        /// The usual size.
        Medium = 1,
        /// Wide or long.
        Large = 2,
    }

    /// The corners of a line. MS-ODRAW 2.4.19
    pub enum LineJoin: u32 {
        /// Cut off.
        Bevel = 0,
        /// Pointed.
        Miter = 1,
        /// Rounded.
        Round = 2,
    }

    /// The ends of a line. MS-ODRAW 2.4.20
    pub enum LineCap: u32 {
        /// Rounded.
        Round = 0,
        /// Square, past the end point.
        Square = 1,
        /// Square, at the end point.
        Flat = 2,
    }

    /// How a shadow is cast. MS-ODRAW 2.4.21
    pub enum ShadowType: u32 {
        /// As a shifted copy.
        Offset = 0,
        /// As two shifted copies.
        Double = 1,
        /// In perspective.
        Rich = 2,
        /// In perspective, from the shape.
        Shape = 3,
        /// Onto a plane of the drawing.
        Drawing = 4,
        /// As a light and a dark edge.
        EmbossOrEngrave = 5,
    }
}
