//! The fills, lines, shadows and pictures of VML shapes. ECMA-376 Part 4, 19.1

use ms_doc::drawing::Shape;
use ms_doc::drawing::odraw::{
    FillType, FixedPoint, OfficeArtColorRef, OfficeArtSpContainer, ShadowType,
};

use super::graphic::Graphic;
use super::place::Emus;
use crate::docx::omission::{Omission, Omissions};
use crate::docx::part::Part;
use crate::docx::xml::{Hex, Tag, Xml, nth};

const DASHES: &str = "- shortdash shortdot shortdashdot shortdashdotdot dot dash longDash dashDot
    longDashDot longDashDotDot";
const ARROWS: &str = "- block classic diamond oval open open open";
/// The switches of a shape's extrusion, and the one of them that turns it on. MS-ODRAW 2.3.15.19
const THREE_D: (u16, u32) = (0x02BF, 0x0008_0008);

fn color(record: &OfficeArtSpContainer<'_>, color: OfficeArtColorRef) -> Option<String> {
    record.rgb(color).map(|[red, green, blue]| format!("#{red:02x}{green:02x}{blue:02x}"))
}

/// A share in 65,536ths, unless it is the `usual` one.
fn fraction(value: FixedPoint, usual: FixedPoint) -> Option<String> {
    (value != usual).then(|| format!("{}f", value.0))
}

pub fn truth(is_true: bool) -> &'static str {
    if is_true { "t" } else { "f" }
}

/// Adds the attributes that say whether and in which colours a shape is drawn.
pub fn colors<'x>(tag: Tag<'x>, record: &OfficeArtSpContainer<'_>) -> Tag<'x> {
    let (fill, line) = (record.fill(), record.line());
    tag.attr("filled", truth(fill.is_visible))
        .attr("fillcolor", color(record, fill.color).filter(|_| fill.is_visible))
        .attr("stroked", truth(line.is_visible))
        .attr("strokecolor", color(record, line.color).filter(|_| line.is_visible))
        .attr("strokeweight", line.is_visible.then(|| Emus(line.width).to_string()))
}

/// Writes the colour or picture behind all pages.
pub fn write_background<'d>(part: &mut Part<'_, 'd>, shape: Shape<'_, 'd>) {
    let (record, fill) = (shape.record(), shape.record().fill());
    let rgb = record.rgb(fill.color).unwrap_or([0xFF; 3]);
    if !fill.is_visible || fill.kind == FillType::Solid && rgb == [0xFF; 3] {
        return;
    }
    part.xml.tag("w:background").attr("w:color", Hex(&rgb)).open();
    if fill.kind != FillType::Solid {
        let tag = part.xml.tag("v:background").attr("id", "background");
        tag.attr("fillcolor", color(record, fill.color)).open();
        write_fill(part, shape);
        part.xml.close("v:background");
    }
    part.xml.close("w:background");
}

/// Writes the fill, line and shadow of a shape.
pub fn write<'d>(part: &mut Part<'_, 'd>, shape: Shape<'_, 'd>, omissions: &Omissions) {
    let record = shape.record();
    write_fill(part, shape);
    write_stroke(&mut part.xml, record);
    let shadow = record.shadow();
    if shadow.is_visible {
        part.xml
            .tag("v:shadow")
            .attr("on", "t")
            .attr("color", color(record, shadow.color))
            .attr("opacity", fraction(shadow.opacity, FixedPoint::ONE))
            .attr("offset", format_args!("{},{}", Emus(shadow.offset.x), Emus(shadow.offset.y)));
    }
    let is_extruded =
        record.property(THREE_D.0).is_some_and(|it| it.value & THREE_D.1 == THREE_D.1);
    let is_cast = shadow.is_visible && shadow.kind != ShadowType::Offset;
    omissions.add(Omission::Effect, (is_extruded || is_cast).into());
}

fn write_fill<'d>(part: &mut Part<'_, 'd>, shape: Shape<'_, 'd>) {
    let (record, fill) = (shape.record(), shape.record().fill());
    if !fill.is_visible || fill.kind == FillType::Solid && fill.opacity == FixedPoint::ONE {
        return;
    }
    let kinds =
        "- pattern tile frame gradient gradientRadial gradientRadial gradient gradientRadial";
    let has_image = matches!(fill.kind, FillType::Pattern | FillType::Texture | FillType::Picture);
    let image = has_image.then(|| shape.fill_image()).flatten().map(|it| part.relate_image(&it));
    let kind = nth(kinds, u32::from(fill.kind)).filter(|_| image.is_some() || !has_image);
    let tag = part.xml.tag("v:fill").attr("type", kind).attr("r:id", image);
    let tag = tag.attr("opacity", fraction(fill.opacity, FixedPoint::ONE));
    let tag = tag.attr("color2", kind.and(color(record, fill.back_color)));
    if kind.is_some() && !has_image {
        let stops = fill.stops.iter().filter_map(|stop| {
            Some(format!("{}f {}", stop.position.0, color(record, stop.color)?))
        });
        let (stops, centre) = (stops.collect::<Vec<_>>().join(";"), fill.focus_rect);
        let [x, y] = [centre.left, centre.top].map(|share| FixedPoint(share).to_f64());
        tag.attr("o:opacity2", fraction(fill.back_opacity, FixedPoint::ONE))
            .attr("angle", fill.angle.to_f64().round() as i32)
            .attr("focus", format_args!("{}%", fill.focus))
            .attr("focusposition", format_args!("{x},{y}"))
            .attr("colors", (!stops.is_empty()).then_some(stops));
    }
}

pub fn write_image<'d>(part: &mut Part<'_, 'd>, graphic: &Graphic<'_, 'd>) {
    let [embedded, linked] = graphic.relate(part);
    let Some(id) = embedded.as_ref().or(linked.as_ref()) else { return };
    let crop = |share: f64| fraction(FixedPoint((share * 65_536.0).round() as i32), FixedPoint(0));
    let tag = part
        .xml
        .tag("v:imagedata")
        .attr("r:id", id)
        .attr("r:href", embedded.as_ref().and(linked.as_ref()))
        .attr("o:title", "")
        .attr("cropleft", crop(graphic.crop.left))
        .attr("croptop", crop(graphic.crop.top))
        .attr("cropright", crop(graphic.crop.right))
        .attr("cropbottom", crop(graphic.crop.bottom));
    if let Some(record) = graphic.shape.map(Shape::record) {
        let picture = record.picture();
        tag.attr("gain", fraction(picture.contrast, FixedPoint::ONE))
            .attr("blacklevel", fraction(picture.brightness, FixedPoint(0)))
            .attr("grayscale", picture.is_gray.then_some("t"))
            .attr("bilevel", picture.is_bilevel.then_some("t"))
            .attr("chromakey", picture.transparent.map(|it| color(record, it)));
    }
}

fn write_stroke(xml: &mut Xml, record: &OfficeArtSpContainer<'_>) {
    let line = record.line();
    if !line.is_visible {
        return;
    }
    let (width, length) =
        (|it| nth("narrow - wide", u32::from(it)), |it| nth("short - long", u32::from(it)));
    xml.tag("v:stroke")
        .attr("opacity", fraction(line.opacity, FixedPoint::ONE))
        .attr(
            "linestyle",
            nth("- thinThin thickThin thinThick thickBetweenThin", u32::from(line.style)),
        )
        .attr("dashstyle", nth(DASHES, u32::from(line.dashing)))
        .attr("joinstyle", nth("bevel miter round", u32::from(line.join)))
        .attr("endcap", nth("round square", u32::from(line.cap)))
        .attr("startarrow", nth(ARROWS, u32::from(line.start_arrow)))
        .attr("startarrowwidth", width(line.start_arrow_width))
        .attr("startarrowlength", length(line.start_arrow_length))
        .attr("endarrow", nth(ARROWS, u32::from(line.end_arrow)))
        .attr("endarrowwidth", width(line.end_arrow_width))
        .attr("endarrowlength", length(line.end_arrow_length));
}
