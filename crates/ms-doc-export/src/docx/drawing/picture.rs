//! Pictures as `DrawingML`. ECMA-376 Part 1, 20.2 and 20.4

use ms_doc::drawing::odraw::{FixedPoint, OfficeArtSpContainer, ShapeFlags};
use ms_doc::drawing::{Crop, Image, Picture, Shape};
use ms_doc::sprm::Brc;

use super::place::{Place, emus};
use crate::docx::writer::Writer;
use crate::docx::xml::{Hex, Xml, nth};

const PICTURE: &str = "http://schemas.openxmlformats.org/drawingml/2006/picture";
const DASHES: &str =
    "- sysDash sysDot sysDashDot sysDashDotDot dot dash lgDash dashDot lgDashDot lgDashDotDot";
const EMUS_PER_EIGHTH_POINT: i32 = 1588;

/// What inline and floating pictures have in common.
pub struct Graphic<'s, 'd> {
    pub shape: Option<Shape<'s, 'd>>,
    pub image: Option<Image<'d>>,
    pub linked_file: Option<String>,
    pub crop: Crop,
    /// `DrawingML` has one line for all sides.
    border: Option<Brc>,
}

impl<'s, 'd> Graphic<'s, 'd> {
    pub fn of_picture(picture: &'s Picture<'d>) -> Self {
        let sides = picture.borders();
        Self {
            shape: picture.shape(),
            image: picture.image(),
            linked_file: picture.linked_file(),
            crop: picture.crop(),
            border: sides.top.or(sides.left).or(sides.bottom).or(sides.right),
        }
    }

    pub fn of_shape(shape: Shape<'s, 'd>) -> Self {
        let (image, linked_file) = (shape.image(), shape.linked_file());
        Self { shape: Some(shape), image, linked_file, crop: shape.crop(), border: None }
    }

    /// The width, colour and dashes of its outline.
    fn line(&self) -> Option<(i32, [u8; 3], Option<&'static str>)> {
        if let Some(border) = self.border {
            let width = i32::from(border.width) * EMUS_PER_EIGHTH_POINT;
            return Some((width, border.color.components().unwrap_or_default(), None));
        }
        let record = self.shape?.record();
        let line = Some(record.line()).filter(|line| line.is_visible)?;
        let color = record.rgb(line.color).unwrap_or_default();
        Some((line.width.clamp(0, 20_116_800), color, nth(DASHES, u32::from(line.dashing))))
    }
}

impl<'d> Writer<'_, 'd> {
    pub(super) fn drawing(&mut self, graphic: &Graphic<'_, 'd>, place: Place<'_>) {
        let blank = OfficeArtSpContainer::default();
        let record = graphic.shape.map_or(&blank, Shape::record);
        let (placement, bounds) = (record.placement(), place.bounds());
        let size = [bounds.width(), bounds.height()].map(|twips| emus(twips.max(0)));
        let floating = if let Place::Floating(floating) = place { Some(floating) } else { None };

        self.xml.open("w:drawing");
        match floating {
            Some(floating) => floating.open_anchor(&mut self.xml, &placement),
            None => {
                let sides = ["distT", "distB", "distL", "distR"].into_iter();
                sides.fold(self.xml.tag("wp:inline"), |tag, side| tag.attr(side, 0)).open();
            }
        }
        self.xml.tag("wp:extent").attr("cx", size[0]).attr("cy", size[1]);
        let border = graphic.border.and(graphic.line()).map_or(0, |(width, ..)| width);
        ["l", "t", "r", "b"]
            .into_iter()
            .fold(self.xml.tag("wp:effectExtent"), |tag, side| tag.attr(side, border));
        floating.into_iter().for_each(|it| it.write_wrap(&mut self.xml, &placement));
        let name = self.identify(graphic.shape, placement.is_hidden);
        self.xml.group("wp:cNvGraphicFramePr", |xml| {
            xml.tag("a:graphicFrameLocks").attr("noChangeAspect", placement.locks_aspect_ratio);
        });

        self.xml.open("a:graphic");
        self.xml.tag("a:graphicData").attr("uri", PICTURE).open();
        self.xml.open("pic:pic");
        self.xml.group("pic:nvPicPr", |xml| {
            xml.tag("pic:cNvPr").attr("id", 0).attr("name", name);
            xml.tag("pic:cNvPicPr");
        });
        self.blip_fill(graphic, record);
        self.xml.group("pic:spPr", |xml| write_frame(xml, graphic, record, size));
        let anchor = if floating.is_some() { "wp:anchor" } else { "wp:inline" };
        for name in ["pic:pic", "a:graphicData", "a:graphic", anchor, "w:drawing"] {
            self.xml.close(name);
        }
    }

    /// Writes `wp:docPr`, and gives the name in it.
    fn identify(&mut self, shape: Option<Shape<'_, 'd>>, is_hidden: bool) -> String {
        let id = self.catalog.new_id();
        let name = shape.and_then(Shape::name).unwrap_or_else(|| format!("Picture {id}"));
        let tag = self.xml.tag("wp:docPr").attr("id", id).attr("name", &name);
        let tag = tag.attr("descr", shape.and_then(Shape::description));
        let tag = tag.attr("hidden", is_hidden.then_some(true));
        if let Some(link) = shape.and_then(Shape::link) {
            tag.open();
            let target = self.relationships.external("hyperlink", &super::shape::href(&link));
            self.xml.tag("a:hlinkClick").attr("r:id", target).attr("tooltip", &link.tooltip);
            self.xml.close("wp:docPr");
        }
        name
    }

    fn blip_fill(&mut self, graphic: &Graphic<'_, 'd>, record: &OfficeArtSpContainer<'_>) {
        let embedded = graphic.image.as_ref().map(|image| self.relate_image(image));
        let linked =
            graphic.linked_file.as_ref().map(|file| self.relationships.external("image", file));
        self.xml.group("pic:blipFill", |xml| {
            xml.tag("a:blip").attr("r:embed", embedded).attr("r:link", linked).open();
            write_effects(xml, record);
            xml.close("a:blip");
            let Crop { left, top, right, bottom, .. } = graphic.crop;
            if !graphic.crop.is_empty() {
                let sides = [("l", left), ("t", top), ("r", right), ("b", bottom)].into_iter();
                sides.fold(xml.tag("a:srcRect"), |tag, (side, share)| {
                    tag.attr(side, percentage(share))
                });
            }
            xml.group("a:stretch", |xml| xml.flag("a:fillRect", true));
        });
    }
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
    if let Some((width, color, dashes)) = graphic.line() {
        xml.tag("a:ln").attr("w", width).open();
        solid_fill(xml, color);
        dashes.into_iter().for_each(|dashes| drop(xml.tag("a:prstDash").attr("val", dashes)));
        xml.close("a:ln");
    }
}

fn solid_fill(xml: &mut Xml, rgb: [u8; 3]) {
    xml.group("a:solidFill", |xml| drop(xml.tag("a:srgbClr").attr("val", Hex(&rgb))));
}
