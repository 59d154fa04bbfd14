//! Pictures as `DrawingML`. ECMA-376 Part 1, 20.2 and 20.4

use ms_doc::drawing::odraw::{FixedPoint, OfficeArtSpContainer, ShapeFlags};
use ms_doc::drawing::{Crop, Shape};

use super::graphic::{Graphic, href};
use super::place::{Place, emus};
use crate::docx::ids::Ids;
use crate::docx::part::Part;
use crate::docx::xml::{Hex, Xml, nth};

const PICTURE: &str = "http://schemas.openxmlformats.org/drawingml/2006/picture";
const DASHES: &str =
    "- sysDash sysDot sysDashDot sysDashDotDot dot dash lgDash dashDot lgDashDot lgDashDotDot";
const EMUS_PER_EIGHTH_POINT: i32 = 1588;

pub fn write<'d>(
    part: &mut Part<'_, 'd>,
    graphic: &Graphic<'_, 'd>,
    place: Place<'_>,
    ids: &Ids<'_>,
) {
    let blank = OfficeArtSpContainer::default();
    let record = graphic.shape.map_or(&blank, Shape::record);
    let (placement, bounds) = (record.placement(), place.bounds());
    let size = [bounds.width(), bounds.height()].map(|twips| emus(twips.max(0)));
    let floating = if let Place::Floating(floating) = place { Some(floating) } else { None };

    part.xml.open("w:drawing");
    match floating {
        Some(floating) => floating.open_anchor(&mut part.xml, &placement),
        None => {
            let sides = ["distT", "distB", "distL", "distR"].into_iter();
            sides.fold(part.xml.tag("wp:inline"), |tag, side| tag.attr(side, 0)).open();
        }
    }
    part.xml.tag("wp:extent").attr("cx", size[0]).attr("cy", size[1]);
    let border = graphic.border.and(line(graphic)).map_or(0, |(width, ..)| width);
    ["l", "t", "r", "b"]
        .into_iter()
        .fold(part.xml.tag("wp:effectExtent"), |tag, side| tag.attr(side, border));
    floating.into_iter().for_each(|it| it.write_wrap(&mut part.xml, &placement));
    let name = identify(part, graphic.shape, placement.is_hidden, ids.new_id());
    part.xml.group("wp:cNvGraphicFramePr", |xml| {
        xml.tag("a:graphicFrameLocks").attr("noChangeAspect", placement.locks_aspect_ratio);
    });

    part.xml.open("a:graphic");
    part.xml.tag("a:graphicData").attr("uri", PICTURE).open();
    part.xml.open("pic:pic");
    part.xml.group("pic:nvPicPr", |xml| {
        xml.tag("pic:cNvPr").attr("id", 0).attr("name", name);
        xml.tag("pic:cNvPicPr");
    });
    blip_fill(part, graphic, record);
    part.xml.group("pic:spPr", |xml| write_frame(xml, graphic, record, size));
    let anchor = if floating.is_some() { "wp:anchor" } else { "wp:inline" };
    for name in ["pic:pic", "a:graphicData", "a:graphic", anchor, "w:drawing"] {
        part.xml.close(name);
    }
}

/// Writes `wp:docPr`, and gives the name in it.
fn identify(
    part: &mut Part<'_, '_>,
    shape: Option<Shape<'_, '_>>,
    is_hidden: bool,
    id: usize,
) -> String {
    let name = shape.and_then(Shape::name).unwrap_or_else(|| format!("Picture {id}"));
    let tag = part.xml.tag("wp:docPr").attr("id", id).attr("name", &name);
    let tag = tag.attr("descr", shape.and_then(Shape::description));
    let tag = tag.attr("hidden", is_hidden.then_some(true));
    if let Some(link) = shape.and_then(Shape::link) {
        tag.open();
        let target = part.relate_external("hyperlink", &href(&link));
        part.xml.tag("a:hlinkClick").attr("r:id", target).attr("tooltip", &link.tooltip);
        part.xml.close("wp:docPr");
    }
    name
}

fn blip_fill<'d>(
    part: &mut Part<'_, 'd>,
    graphic: &Graphic<'_, 'd>,
    record: &OfficeArtSpContainer<'_>,
) {
    let [embedded, linked] = graphic.relate(part);
    part.xml.group("pic:blipFill", |xml| {
        xml.tag("a:blip").attr("r:embed", embedded).attr("r:link", linked).open();
        write_effects(xml, record);
        xml.close("a:blip");
        let Crop { left, top, right, bottom, .. } = graphic.crop;
        if !graphic.crop.is_empty() {
            let sides = [("l", left), ("t", top), ("r", right), ("b", bottom)].into_iter();
            sides
                .fold(xml.tag("a:srcRect"), |tag, (side, share)| tag.attr(side, percentage(share)));
        }
        xml.group("a:stretch", |xml| xml.flag("a:fillRect", true));
    });
}

/// The width, colour and dashes of the outline.
fn line(graphic: &Graphic<'_, '_>) -> Option<(i32, [u8; 3], Option<&'static str>)> {
    if let Some(border) = graphic.border {
        let width = i32::from(border.width) * EMUS_PER_EIGHTH_POINT;
        return Some((width, border.color.components().unwrap_or_default(), None));
    }
    let record = graphic.shape?.record();
    let line = Some(record.line()).filter(|line| line.is_visible)?;
    let color = record.rgb(line.color).unwrap_or_default();
    Some((line.width.clamp(0, 20_116_800), color, nth(DASHES, u32::from(line.dashing))))
}

/// In thousandths of a percent.
fn percentage(share: f64) -> i32 {
    (share * 100_000.0).round() as i32
}

fn write_effects(xml: &mut Xml, record: &OfficeArtSpContainer<'_>) {
    let picture = record.picture();
    if let Some(rgb) = picture.transparent.and_then(|color| record.rgb(color)) {
        xml.group("a:clrChange", |xml| {
            xml.group("a:clrFrom", |xml| drop(xml.tag("a:srgbClr").attr("val", Hex(&rgb))));
            xml.group("a:clrTo", |xml| {
                xml.tag("a:srgbClr").attr("val", Hex(&rgb)).open();
                xml.tag("a:alpha").attr("val", 0);
                xml.close("a:srgbClr");
            });
        });
    }
    if (picture.contrast, picture.brightness) != (FixedPoint::ONE, FixedPoint(0)) {
        // OfficeArt has a factor from 0 to infinity where DrawingML goes from -100% to 100%.
        let gain = picture.contrast.to_f64().max(0.0);
        let contrast = if gain > 1.0 { 1.0 - gain.recip() } else { gain - 1.0 };
        let brightness = (2.0 * picture.brightness.to_f64()).clamp(-1.0, 1.0);
        xml.tag("a:lum")
            .attr("bright", percentage(brightness))
            .attr("contrast", percentage(contrast));
    }
    xml.flag("a:grayscl", picture.is_gray);
    if picture.is_bilevel {
        xml.tag("a:biLevel").attr("thresh", percentage(0.5));
    }
}

fn write_frame(
    xml: &mut Xml,
    graphic: &Graphic<'_, '_>,
    record: &OfficeArtSpContainer<'_>,
    [width, height]: [i64; 2],
) {
    let rotation = (record.placement().rotation.to_f64().rem_euclid(360.0) * 60_000.0) as i32;
    let flip = |flag| record.fsp.flags.contains(flag).then_some(true);
    xml.tag("a:xfrm")
        .attr("rot", (rotation != 0).then_some(rotation))
        .attr("flipH", flip(ShapeFlags::FLIP_H))
        .attr("flipV", flip(ShapeFlags::FLIP_V))
        .open();
    xml.tag("a:off").attr("x", 0).attr("y", 0);
    xml.tag("a:ext").attr("cx", width).attr("cy", height);
    xml.close("a:xfrm");
    xml.tag("a:prstGeom").attr("prst", "rect").open();
    xml.tag("a:avLst");
    xml.close("a:prstGeom");
    let fill = graphic.shape.map(|_| record.fill()).filter(|fill| fill.is_visible);
    fill.and_then(|fill| record.rgb(fill.color)).into_iter().for_each(|rgb| solid_fill(xml, rgb));
    if let Some((width, color, dashes)) = line(graphic) {
        xml.tag("a:ln").attr("w", width).open();
        solid_fill(xml, color);
        dashes.into_iter().for_each(|dashes| drop(xml.tag("a:prstDash").attr("val", dashes)));
        xml.close("a:ln");
    }
}

fn solid_fill(xml: &mut Xml, rgb: [u8; 3]) {
    xml.group("a:solidFill", |xml| drop(xml.tag("a:srgbClr").attr("val", Hex(&rgb))));
}
