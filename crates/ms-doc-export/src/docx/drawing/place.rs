//! Where a drawing lies, and how text flows past it.

use std::fmt::{self, Write};

use ms_doc::drawing::Shape;
use ms_doc::drawing::odraw::{OfficeArtSpContainer, Placement, Rect, ShapeFlags};
use ms_doc::records::shape::{ShapeWrap, Spa};

use crate::docx::xml::{Xml, nth};

const EMUS_PER_TWIP: i64 = 635;
/// Where Word starts to count the depth of floating drawings.
const FIRST_DEPTH: i64 = 251_658_240;

#[derive(Clone, Copy)]
pub enum Place<'p> {
    /// In the line, with its size in twips.
    Inline(Rect),
    Floating(Floating<'p>),
    /// In a group, and in that group's units.
    Member(Rect),
}

#[derive(Clone, Copy)]
pub struct Floating<'p> {
    anchor: &'p Spa,
    /// In twips, before it is rotated.
    bounds: Rect,
    z_order: usize,
}

/// A length in twips, which prints in points.
pub struct Points(pub i32);

impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}pt", f64::from(self.0) / 20.0)
    }
}

/// A length in English metric units, which prints in points.
pub struct Emus(pub i32);

impl fmt::Display for Emus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}pt", (f64::from(self.0) / 127.0).round() / 100.0)
    }
}

/// Twips as English metric units, within what Word takes.
pub fn emus(twips: i32) -> i64 {
    (i64::from(twips) * EMUS_PER_TWIP).clamp(i32::MIN.into(), i32::MAX.into())
}

/// The `style` of a VML element.
#[derive(Default)]
pub struct Css(pub String);

impl Css {
    pub fn set(&mut self, name: &str, value: impl fmt::Display) {
        let separator = if self.0.is_empty() { "" } else { ";" };
        write!(self.0, "{separator}{name}:{value}").expect("a string takes any text");
    }

    pub fn set_some(&mut self, name: &str, value: Option<impl fmt::Display>) {
        value.into_iter().for_each(|value| self.set(name, value));
    }
}

impl<'p> Place<'p> {
    pub fn of(shape: Shape<'_, '_>, anchor: &'p Spa, is_inline: bool) -> Self {
        let stored = anchor.bounds;
        let stored = Rect::new(stored.left.0, stored.top.0, stored.right.0, stored.bottom.0);
        let bounds = shape.record().unrotated(stored);
        if is_inline {
            return Self::Inline(bounds);
        }
        Self::Floating(Floating { anchor, bounds, z_order: shape.z_order() })
    }

    pub fn bounds(self) -> Rect {
        match self {
            Self::Inline(bounds)
            | Self::Member(bounds)
            | Self::Floating(Floating { bounds, .. }) => bounds,
        }
    }

    /// A length of its bounds, with any unit.
    pub fn length(self, value: i32) -> String {
        if matches!(self, Self::Member(_)) { value.to_string() } else { Points(value).to_string() }
    }

    /// A line gives its ends in attributes, and so has no box.
    pub fn css(self, record: Option<&OfficeArtSpContainer<'_>>, has_box: bool) -> Css {
        let (mut css, bounds) = (Css::default(), self.bounds());
        let corner = match self {
            Self::Inline(_) => None,
            Self::Floating(_) => Some(["margin-left", "margin-top"]),
            Self::Member(_) => Some(["left", "top"]),
        };
        css.set_some("position", corner.map(|_| "absolute"));
        if has_box {
            for (name, value) in corner.into_iter().flatten().zip([bounds.left, bounds.top]) {
                css.set(name, self.length(value));
            }
            css.set("width", self.length(bounds.width().max(0)));
            css.set("height", self.length(bounds.height().max(0)));
        }
        let Some(record) = record else { return css };
        let placement = record.placement();
        css.set_some("rotation", Some(placement.rotation.to_f64()).filter(|&it| it != 0.0));
        let flips =
            [ShapeFlags::FLIP_H, ShapeFlags::FLIP_V].map(|it| record.fsp.flags.contains(it));
        css.set_some(
            "flip",
            match flips {
                [true, true] => Some("x y"),
                [true, false] => Some("x"),
                [false, true] => Some("y"),
                [false, false] => None,
            },
        );
        css.set_some("visibility", placement.is_hidden.then_some("hidden"));
        match self {
            Self::Floating(floating) => floating.add_css(&mut css, &placement),
            // A shape that does not say otherwise keeps the text at a distance, even in a line.
            Self::Inline(_) => ["mso-wrap-distance-left", "mso-wrap-distance-right"]
                .iter()
                .for_each(|side| css.set(side, 0)),
            Self::Member(_) => {}
        }
        css
    }
}

impl Floating<'_> {
    fn is_behind_text(self, placement: &Placement) -> bool {
        self.anchor.wrap == ShapeWrap::None && (self.anchor.below_text || placement.is_behind_text)
    }

    /// Across and down: 0 for the margin, 1 the page, 2 the text and 3 the character or line.
    fn origins(self, placement: &Placement) -> [u32; 2] {
        let of_anchor = [self.anchor.horizontal_origin, self.anchor.vertical_origin].map(u8::from);
        let stated = [placement.horizontal_relative_to, placement.vertical_relative_to];
        [0, 1].map(|axis| stated[axis].map_or(of_anchor[axis].into(), u32::from).min(3))
    }

    fn depth(self) -> i64 {
        FIRST_DEPTH + self.z_order as i64
    }

    fn add_css(self, css: &mut Css, placement: &Placement) {
        let behind = if self.is_behind_text(placement) { 2 * FIRST_DEPTH } else { 0 };
        css.set("z-index", self.depth() - behind);
        let space = placement.wrap_distances;
        css.set("mso-wrap-distance-left", Emus(space.left));
        css.set("mso-wrap-distance-top", Emus(space.top));
        css.set("mso-wrap-distance-right", Emus(space.right));
        css.set("mso-wrap-distance-bottom", Emus(space.bottom));
        let [across, down] = self.origins(placement);
        let [horizontal, vertical] = alignments(placement);
        css.set("mso-position-horizontal", horizontal.unwrap_or("absolute"));
        css.set_some("mso-position-horizontal-relative", nth("margin page text char", across));
        css.set("mso-position-vertical", vertical.unwrap_or("absolute"));
        css.set_some("mso-position-vertical-relative", nth("margin page text line", down));
        if let Some(share) = placement.relative_width {
            let bases = "margin page left-margin-area right-margin-area inner-margin-area outer-margin-area";
            css.set("mso-width-percent", share);
            css.set_some("mso-width-relative", nth(bases, u32::from(placement.width_relative_to)));
        }
        if let Some(share) = placement.relative_height {
            let bases = "margin page top-margin-area bottom-margin-area inner-margin-area outer-margin-area";
            css.set("mso-height-percent", share);
            css.set_some(
                "mso-height-relative",
                nth(bases, u32::from(placement.height_relative_to)),
            );
        }
    }

    /// Writes the last children of a VML shape.
    pub fn write_vml_wrap(self, xml: &mut Xml, placement: &Placement) {
        let [across, down] = self.origins(placement);
        let kind = nth("square topAndBottom square - tight through", u8::from(self.anchor.wrap));
        let side = nth("- left right largest", u8::from(self.anchor.wrap_side));
        xml.tag("w10:wrap")
            .attr("type", kind)
            .attr("side", kind.and(side))
            .attr("anchorx", nth("margin page", across))
            .attr("anchory", nth("margin page", down));
        xml.flag("w10:anchorlock", self.anchor.anchor_locked);
    }

    /// Opens `wp:anchor`, and writes what comes before the extent.
    pub fn open_anchor(self, xml: &mut Xml, placement: &Placement) {
        let space = placement.wrap_distances;
        xml.tag("wp:anchor")
            .attr("distT", space.top.max(0))
            .attr("distB", space.bottom.max(0))
            .attr("distL", space.left.max(0))
            .attr("distR", space.right.max(0))
            .attr("simplePos", false)
            .attr("relativeHeight", self.depth())
            .attr("behindDoc", self.is_behind_text(placement))
            .attr("locked", self.anchor.anchor_locked)
            .attr("layoutInCell", placement.layout_in_cell)
            .attr("allowOverlap", placement.allows_overlap)
            .open();
        xml.tag("wp:simplePos").attr("x", 0).attr("y", 0);
        let axes = [
            ("wp:positionH", "margin page column character", self.bounds.left),
            ("wp:positionV", "margin page paragraph line", self.bounds.top),
        ];
        let settings = self.origins(placement).into_iter().zip(alignments(placement));
        for ((name, origins, offset), (origin, alignment)) in axes.into_iter().zip(settings) {
            xml.tag(name).attr("relativeFrom", nth(origins, origin)).open();
            xml.element("wp:align", alignment);
            xml.element("wp:posOffset", alignment.is_none().then(|| emus(offset)));
            xml.close(name);
        }
    }

    /// Writes how text flows past a `DrawingML` picture.
    pub fn write_wrap(self, xml: &mut Xml, placement: &Placement) {
        let side =
            nth("- left right largest", u8::from(self.anchor.wrap_side)).unwrap_or("bothSides");
        let name = match self.anchor.wrap {
            ShapeWrap::None => return xml.flag("wp:wrapNone", true),
            ShapeWrap::TopAndBottom => return xml.flag("wp:wrapTopAndBottom", true),
            ShapeWrap::Tight => "wp:wrapTight",
            ShapeWrap::Through => "wp:wrapThrough",
            _ => return drop(xml.tag("wp:wrapSquare").attr("wrapText", side)),
        };
        let mut points: Vec<_> = placement.wrap_polygon.iter().map(|it| (it.x, it.y)).collect();
        if points.len() < 3 {
            points = vec![(0, 0), (0, 21_600), (21_600, 21_600), (21_600, 0), (0, 0)];
        }
        xml.tag(name).attr("wrapText", side).open();
        xml.open("wp:wrapPolygon");
        for (index, (x, y)) in points.into_iter().enumerate() {
            xml.tag(if index == 0 { "wp:start" } else { "wp:lineTo" }).attr("x", x).attr("y", y);
        }
        xml.close("wp:wrapPolygon");
        xml.close(name);
    }
}

fn alignments(placement: &Placement) -> [Option<&'static str>; 2] {
    [
        nth("- left center right inside outside", u32::from(placement.horizontal)),
        nth("- top center bottom inside outside", u32::from(placement.vertical)),
    ]
}
