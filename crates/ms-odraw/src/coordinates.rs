//! Points, rectangles and fractions.

use msole_core::record;

record! {
    /// A position or a size. MS-ODRAW 2.2.55
    #[derive(Copy)]
    pub struct Point {
        /// To the right.
        pub x: i32,
        /// Downwards.
        pub y: i32,
    }

    /// An upright rectangle. MS-ODRAW 2.2.56
    #[derive(Copy)]
    pub struct Rect {
        /// Its left edge.
        pub left: i32,
        /// Its top edge.
        pub top: i32,
        /// Its right edge.
        pub right: i32,
        /// Its bottom edge.
        pub bottom: i32,
    }
}

impl Point {
    /// The point with these coordinates.
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }
}

impl Rect {
    /// The rectangle with these edges.
    pub const fn new(left: i32, top: i32, right: i32, bottom: i32) -> Self {
        Self { left, top, right, bottom }
    }

    /// From left to right.
    pub const fn width(self) -> i32 {
        self.right.saturating_sub(self.left)
    }

    /// From top to bottom.
    pub const fn height(self) -> i32 {
        self.bottom.saturating_sub(self.top)
    }

    /// Where it ends up when `from` is moved and stretched to cover `to`.
    pub(crate) fn mapped(self, from: Self, to: Self) -> Self {
        let scale = |value: i32, origin: i32, old: i32, new: i32| {
            let ratio = if old == 0 { 1.0 } else { f64::from(new) / f64::from(old) };
            ((f64::from(value) - f64::from(origin)) * ratio).round() as i32
        };
        let x = |x| to.left.saturating_add(scale(x, from.left, from.width(), to.width()));
        let y = |y| to.top.saturating_add(scale(y, from.top, from.height(), to.height()));
        Self::new(x(self.left), y(self.top), x(self.right), y(self.bottom))
    }

    /// Turned by a right angle about its centre.
    pub(crate) fn turned(self) -> Self {
        let shift = self.width().saturating_sub(self.height()) / 2;
        let (left, top) = (self.left.saturating_add(shift), self.top.saturating_sub(shift));
        Self::new(left, top, left.saturating_add(self.height()), top.saturating_add(self.width()))
    }
}

/// A number in units of 1/65,536. MS-OSHARED 2.2.1.6
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct FixedPoint(pub i32);

impl FixedPoint {
    /// The number 1.
    pub const ONE: Self = Self(1 << 16);

    /// Its value.
    pub fn to_f64(self) -> f64 {
        f64::from(self.0) / f64::from(Self::ONE.0)
    }
}

impl From<u32> for FixedPoint {
    fn from(raw: u32) -> Self {
        Self(raw.cast_signed())
    }
}
