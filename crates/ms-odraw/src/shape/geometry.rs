//! Outlines that a shape spells out itself.

use std::array;

use msole_core::enumeration;
use msole_core::parse::bits;

use crate::{Point, Rect, property_id as id};

property_set! {
    /// The outline of a shape, as far as its type does not give it. MS-ODRAW 2.3.6
    pub struct Geometry from geometry(shape) {
        /// The shape's bounds in the units of `vertices`.
        bounds: Rect = shape.sides(id::GEOMETRY_LEFT, [0, 0, 21_600, 21_600]),
        /// How the vertices are joined if there are no `segments`.
        path: ShapePath = shape.value(id::SHAPE_PATH, 1),
        /// The points that the segments use up in order.
        vertices: Vec<Vertex> = shape.array(id::VERTICES, Vertex::of),
        /// The steps that draw it.
        segments: Vec<Segment> = shape.array(id::SEGMENTS, Segment::of),
        /// The settings of its handles. Those that are not stated depend on its type.
        adjust_values: [Option<i32>; 8] = array::from_fn(|index| {
            shape.optional(id::FIRST_ADJUST_VALUE + index as u16).map(u32::cast_signed)
        }),
        /// The formulas that coordinates refer to.
        guides: Vec<Guide> = shape.array(id::GUIDES, Guide::of),
    }
}

/// An element of an array of points, with 16 or 32 bits to a coordinate.
pub(super) fn point(bytes: &[u8]) -> Option<Point> {
    match *bytes.as_chunks().0 {
        [x, y] => Some(Point { x: i16::from_le_bytes(x).into(), y: i16::from_le_bytes(y).into() }),
        _ => Point::parse(bytes).ok().map(|(_, point)| point),
    }
}

/// A point of an outline. MS-ODRAW 2.3.6.6
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vertex {
    /// To the right.
    pub x: Coordinate,
    /// Downwards.
    pub y: Coordinate,
}

impl Vertex {
    fn of(bytes: &[u8]) -> Option<Self> {
        let coordinate = |raw: i32| match u8::try_from(raw.abs_diff(i32::MIN)) {
            Ok(index @ ..0x80) => Coordinate::Guide(index),
            _ => Coordinate::Value(raw),
        };
        point(bytes).map(|Point { x, y }| Self { x: coordinate(x), y: coordinate(y) })
    }
}

/// One half of a [`Vertex`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coordinate {
    /// A number.
    Value(i32),
    /// The result of the [`Guide`] at this index.
    Guide(u8),
}

/// A formula of three operands. MS-ODRAW 2.2.58
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Guide {
    /// The operation, in the order of VML's `eqn`: 0 is `sum`, 1 is `prod`, and so on.
    pub formula: u16,
    /// The operands.
    pub operands: [u16; 3],
    /// For each operand, whether it is the identifier of a property or 0x400 plus that of a guide.
    pub is_reference: [bool; 3],
}

impl Guide {
    fn of(bytes: &[u8]) -> Option<Self> {
        let [first, operands @ ..] =
            bytes.as_chunks().0.first_chunk::<4>()?.map(u16::from_le_bytes);
        let is_reference = [13, 14, 15].map(|bit| bits(first, bit, 1) == 1);
        Some(Self { formula: first & 0x1FFF, operands, is_reference })
    }
}

/// A step in drawing an outline. MS-ODRAW 2.2.53 and 2.2.54
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Segment {
    /// This many straight lines, of one vertex each.
    LineTo(u16),
    /// This many cubic Bézier curves, of three vertices each.
    CurveTo(u16),
    /// Starts a new figure at one vertex.
    MoveTo,
    /// Joins the figure to its start.
    Close,
    /// Ends a set of figures that are painted together.
    End,
    /// A special step, and the number of vertices that it uses.
    Escape(PathEscape, u8),
    /// A step that only the host knows, or nobody, as it is stored.
    Unknown(u16),
}

impl Segment {
    fn of(bytes: &[u8]) -> Option<Self> {
        let raw = u16::from_le_bytes(*bytes.first_chunk()?);
        // Some writers give a single line the count 0.
        let count = (raw & 0x1FFF).max(1);
        Some(match raw >> 13 {
            0 => Self::LineTo(count),
            1 => Self::CurveTo(count),
            2 => Self::MoveTo,
            3 => Self::Close,
            4 => Self::End,
            5 => Self::Escape(bits(raw, 8, 5).into(), raw as u8),
            _ => Self::Unknown(raw),
        })
    }
}

enumeration! {
    /// How the vertices of an outline are joined. MS-ODRAW 2.4.9
    pub enum ShapePath: u32 {
        /// By straight lines.
        Lines = 0,
        /// By straight lines, back to the start.
        LinesClosed = 1,
        /// By Bézier curves.
        Curves = 2,
        /// By Bézier curves, back to the start.
        CurvesClosed = 3,
        /// As the segments say.
        Complex = 4,
    }

    /// A special step of an outline. MS-ODRAW 2.4.31
    pub enum PathEscape: u32 {
        /// Gives the next step more vertices.
        Extension = 0,
        /// A line to, and along, part of an ellipse given by centre, radii and angles.
        AngleEllipseTo = 1,
        /// The same as a new figure.
        AngleEllipse = 2,
        /// A line to, and anticlockwise along, an arc given by a box and two rays.
        ArcTo = 3,
        /// The same as a new figure.
        Arc = 4,
        /// Like `ArcTo`, clockwise.
        ClockwiseArcTo = 5,
        /// Like `Arc`, clockwise.
        ClockwiseArc = 6,
        /// Quarters of an ellipse, of which the first starts level.
        EllipticalQuadrantX = 7,
        /// Quarters of an ellipse, of which the first starts upright.
        EllipticalQuadrantY = 8,
        /// A quadratic Bézier curve.
        QuadraticBezier = 9,
        /// The figures are not filled.
        NoFill = 10,
        /// The figures are not outlined.
        NoLine = 11,
        /// For editing: an automatic joint before a line.
        AutoLine = 12,
        /// For editing: an automatic joint before a curve.
        AutoCurve = 13,
        /// For editing: a corner before a line.
        CornerLine = 14,
        /// For editing: a corner before a curve.
        CornerCurve = 15,
        /// For editing: a smooth joint before a line.
        SmoothLine = 16,
        /// For editing: a smooth joint before a curve.
        SmoothCurve = 17,
        /// For editing: a symmetric joint before a line.
        SymmetricLine = 18,
        /// For editing: a symmetric joint before a curve.
        SymmetricCurve = 19,
        /// For editing: the outline was drawn by hand.
        Freeform = 20,
        /// Sets the fill colour.
        FillColor = 21,
        /// Sets the line colour.
        LineColor = 22,
    }
}
