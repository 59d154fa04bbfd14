//! Shapes, groups, text boxes and objects as VML. ECMA-376 Part 4, 19.1

use ms_doc::drawing::Shape;
use ms_doc::drawing::odraw::{Geometry, OfficeArtSpContainer, Rect, ShapeType, TextWrap};
use ms_doc::{Result, Story};

use super::graphic::{Graphic, href};
use super::object::{self, Embedded};
use super::outline;
use super::paint::{self, colors, truth};
use super::place::{Css, Emus, Place};
use crate::docx::ids::Ids;
use crate::docx::omission::{Omission, Omissions};
use crate::docx::part::Part;
use crate::docx::xml::{Tag, Xml, nth};

const TEXT_ANCHORS: &str = "- middle bottom top-center middle-center bottom-center top-baseline
    bottom-baseline top-center-baseline bottom-center-baseline";
/// The usual radius of a round rectangle's corners, where 21,600 is its shorter side.
const CORNER_RADIUS: i32 = 3600;

/// Word names floating shapes `_x0000_s1026` and inline ones `_x0000_i1025`.
fn floating_id(id: u32) -> String {
    format!("_x0000_s{id}")
}

/// Writes the text of shapes, which may hold shapes again.
pub trait TextBoxes<'d> {
    /// Notes that the text of a shape is dealt with, and tells whether it was not before.
    fn claim(&mut self, shape_id: u32) -> bool;

    fn write_story(&mut self, part: &mut Part<'_, 'd>, story: Story) -> Result<()>;
}

/// Writes a shape with all its members.
pub struct ShapeWriter<'w, 'p, 'd> {
    pub part: &'w mut Part<'p, 'd>,
    pub ids: &'w Ids<'w>,
    pub omissions: &'w Omissions,
    pub text_boxes: &'w mut dyn TextBoxes<'d>,
}

impl<'d> ShapeWriter<'_, '_, 'd> {
    /// Writes `w:pict`, or `w:object` for a shape that shows an object.
    pub fn write(&mut self, shape: Shape<'_, 'd>, place: Place<'_>) -> Result<()> {
        let object =
            shape.object().and_then(|object| object::embed(self.part, object, self.omissions));
        let name = if object.is_some() { "w:object" } else { "w:pict" };
        self.part.xml.open(name);
        shape.walk().for_each(|member| declare(self.part, member.record().shape_type));
        let is_stored_apart = matches!(place, Place::Inline(_)) && shape.group().is_none();
        let id = if is_stored_apart { inline_id(self.ids) } else { floating_id(shape.id()) };
        self.shape(shape, &id, place)?;
        object.into_iter().for_each(|object| object.write(&mut self.part.xml, &id, self.ids));
        self.part.xml.close(name);
        Ok(())
    }

    fn shape(&mut self, shape: Shape<'_, 'd>, id: &str, place: Place<'_>) -> Result<()> {
        let (record, geometry) = (shape.record(), shape.record().geometry());
        let name = match record.shape_type {
            _ if shape.group().is_some() => "v:group",
            _ if !geometry.vertices.is_empty() => "v:shape",
            ShapeType::LINE if matches!(place, Place::Inline(_)) => "v:shape",
            kind => element(kind),
        };
        let mut css = place.css(Some(record), name != "v:line");
        let text = record.text();
        css.set_some("mso-wrap-style", (text.wrap == TextWrap::None).then_some("none"));
        css.set_some("v-text-anchor", nth(TEXT_ANCHORS, u32::from(text.anchor)));
        let tag = self.part.xml.tag(name).attr("id", id).attr("style", css.0);
        let tag = placed(tag, shape, place);
        if shape.group().is_some() {
            coordinates(tag, record.coordinate_system.unwrap_or(place.bounds())).open();
            self.members(shape)?;
        } else {
            rule(colors(outlined(tag, name, record, &geometry, place), record), record).open();
            self.content(shape, &geometry)?;
        }
        if let Place::Floating(floating) = place {
            floating.write_vml_wrap(&mut self.part.xml, &record.placement());
        }
        self.part.xml.close(name);
        self.part.drain()
    }

    fn members(&mut self, group: Shape<'_, 'd>) -> Result<()> {
        group.children().try_for_each(|member| {
            let record = member.record();
            let bounds = record.unrotated(record.child_anchor.unwrap_or_default());
            if member.object().is_some() {
                self.omissions.one(Omission::Object);
            }
            self.shape(member, &floating_id(member.id()), Place::Member(bounds))
        })
    }

    fn content(&mut self, shape: Shape<'_, 'd>, geometry: &Geometry) -> Result<()> {
        paint::write(self.part, shape, self.omissions);
        if !geometry.vertices.is_empty() {
            outline::write_formulas(&mut self.part.xml, geometry);
        }
        paint::write_image(self.part, &Graphic::of_shape(shape));
        write_word_art(&mut self.part.xml, shape.record());
        self.text_box(shape)
    }

    /// Of linked boxes the first holds all the text, and names the next.
    fn text_box(&mut self, shape: Shape<'_, 'd>) -> Result<()> {
        let (text, own) = (shape.record().text(), shape.text_box());
        let is_new =
            (own.is_some() || shape.object().is_some()) && self.text_boxes.claim(shape.id());
        if own.is_none() && shape.chain().is_none_or(|(_, place)| place == 0) {
            return Ok(());
        }
        let mut css = Css::default();
        let flow = u32::from(text.flow);
        let flows = "- vertical-ideographic vertical vertical horizontal-ideographic vertical";
        css.set_some("layout-flow", nth(flows, flow));
        css.set_some("mso-layout-flow-alt", nth("- - bottom-to-top - - top-to-bottom", flow));
        css.set_some("mso-next-textbox", text.next_shape.map(|id| format!("#{}", floating_id(id))));
        css.set_some("mso-fit-shape-to-text", text.fits_shape_to_text.then_some("t"));
        let Rect { left, top, right, bottom, .. } = text.insets;
        let [left, top, right, bottom] = [left, top, right, bottom].map(Emus);
        let tag =
            self.part.xml.tag("v:textbox").attr("style", (!css.0.is_empty()).then_some(css.0));
        let tag = tag.attr("inset", format_args!("{left},{top},{right},{bottom}"));
        if let Some(text_box) = own.filter(|_| is_new) {
            tag.open();
            self.part.xml.open("w:txbxContent");
            self.text_boxes.write_story(self.part, text_box.story())?;
            self.part.xml.close("w:txbxContent");
            self.part.xml.close("v:textbox");
        }
        Ok(())
    }
}

/// Writes a picture in the line that is the preview of `object`, or else a bullet.
pub fn write_preview<'d>(
    part: &mut Part<'_, 'd>,
    graphic: &Graphic<'_, 'd>,
    place: Place<'_>,
    object: Option<Embedded>,
    ids: &Ids<'_>,
) {
    let (name, id) = (if object.is_some() { "w:object" } else { "w:pict" }, inline_id(ids));
    part.xml.open(name);
    declare(part, ShapeType::PICTURE_FRAME);
    part.xml
        .tag("v:shape")
        .attr("id", &id)
        .attr("type", "#_x0000_t75")
        .attr("style", place.css(None, true).0)
        .attr("alt", graphic.shape.and_then(Shape::description))
        .attr("filled", "f")
        .attr("stroked", "f")
        .attr(
            if object.is_some() { "o:ole" } else { "o:bullet" },
            if object.is_some() { "" } else { "t" },
        )
        .open();
    paint::write_image(part, graphic);
    part.xml.close("v:shape");
    object.into_iter().for_each(|object| object.write(&mut part.xml, &id, ids));
    part.xml.close(name);
}

fn inline_id(ids: &Ids<'_>) -> String {
    format!("_x0000_i{}", 1024 + ids.new_id())
}

fn declare(part: &mut Part<'_, '_>, kind: ShapeType) {
    if element(kind) == "v:shape" && kind != ShapeType::NOT_PRIMITIVE && part.presets.insert(kind) {
        outline::write_preset(&mut part.xml, kind);
    }
}

fn element(kind: ShapeType) -> &'static str {
    match kind {
        ShapeType::RECTANGLE => "v:rect",
        ShapeType::ROUND_RECTANGLE => "v:roundrect",
        ShapeType::ELLIPSE => "v:oval",
        ShapeType::LINE => "v:line",
        _ => "v:shape",
    }
}

/// Adds the attributes that groups have too.
fn placed<'x>(tag: Tag<'x>, shape: Shape<'_, '_>, place: Place<'_>) -> Tag<'x> {
    let (link, placement) = (shape.link(), shape.record().placement());
    let tag = tag.attr("alt", shape.description()).attr("href", link.as_ref().map(href));
    let tag = tag.attr("title", link.and_then(|link| link.tooltip));
    if !matches!(place, Place::Floating(_)) {
        return tag;
    }
    let corners = placement.wrap_polygon.iter().map(|it| format!("{} {}", it.x, it.y));
    tag.attr("wrapcoords", Some(corners.collect::<Vec<_>>().join(" ")).filter(|it| !it.is_empty()))
        .attr("o:allowincell", truth(placement.layout_in_cell))
        .attr("o:allowoverlap", truth(placement.allows_overlap))
}

fn coordinates(tag: Tag<'_>, bounds: Rect) -> Tag<'_> {
    let (width, height) = (bounds.width().max(1), bounds.height().max(1));
    let tag = tag.attr("coordorigin", format_args!("{},{}", bounds.left, bounds.top));
    tag.attr("coordsize", format_args!("{width},{height}"))
}

/// Adds the attributes that give the element `name` its outline.
fn outlined<'x>(
    tag: Tag<'x>,
    name: &str,
    record: &OfficeArtSpContainer<'_>,
    geometry: &Geometry,
    place: Place<'_>,
) -> Tag<'x> {
    let (kind, bounds) = (record.shape_type, place.bounds());
    match (name, outline::path(geometry)) {
        ("v:line", _) => {
            let point = |x, y| format!("{},{}", place.length(x), place.length(y));
            tag.attr("from", point(bounds.left, bounds.top))
                .attr("to", point(bounds.right, bounds.bottom))
        }
        ("v:roundrect", _) => {
            let radius = i64::from(geometry.adjust_values[0].unwrap_or(CORNER_RADIUS));
            tag.attr("arcsize", format_args!("{}f", radius * 65_536 / 21_600))
        }
        ("v:shape", Some(path)) => coordinates(tag, geometry.bounds)
            .attr("adj", outline::adjustments(geometry))
            .attr("path", path),
        ("v:shape", None) if matches!(kind, ShapeType::LINE | ShapeType::NOT_PRIMITIVE) => {
            let path = if kind == ShapeType::LINE { outline::DIAGONAL } else { outline::RECTANGLE };
            coordinates(tag, Rect::new(0, 0, 21_600, 21_600)).attr("path", path)
        }
        ("v:shape", None) => tag
            .attr("type", format_args!("#_x0000_t{}", kind.0))
            .attr("o:spt", kind.0)
            .attr("adj", outline::adjustments(geometry)),
        _ => tag,
    }
}

/// Adds the attributes of a line between paragraphs, if the shape is one.
fn rule<'x>(tag: Tag<'x>, record: &OfficeArtSpContainer<'_>) -> Tag<'x> {
    let rule = record.horizontal_rule();
    if !rule.is_rule {
        return tag;
    }
    tag.attr("o:hr", "t")
        .attr("o:hrstd", rule.is_standard.then_some("t"))
        .attr("o:hrnoshade", rule.is_flat.then_some("t"))
        .attr("o:hrpct", Some(rule.relative_width.min(1000)).filter(|&share| share != 1000))
        .attr("o:hralign", nth("left center right", u32::from(rule.alignment)))
}

fn write_word_art(xml: &mut Xml, record: &OfficeArtSpContainer<'_>) {
    let art = record.word_art();
    let Some(text) = art.text.filter(|_| record.shape_type.is_word_art()) else { return };
    let mut css = Css::default();
    css.set_some(
        "font-family",
        art.font.map(|name| format!("\"{}\"", name.replace(['"', ';'], ""))),
    );
    css.set("font-size", format_args!("{}pt", art.size.to_f64()));
    css.set_some("font-weight", art.is_bold.then_some("bold"));
    css.set_some("font-style", art.is_italic.then_some("italic"));
    css.set_some("font-variant", art.is_small_caps.then_some("small-caps"));
    let lines = [(art.is_underlined, "underline"), (art.is_struck, "line-through")];
    css.set_some("text-decoration", lines.iter().find(|(is_on, _)| *is_on).map(|(_, line)| line));
    let alignments = "stretch-justify - left right letter-justify justify";
    css.set_some("v-text-align", nth(alignments, u32::from(art.alignment)));
    css.set_some("v-rotate-letters", art.is_vertical.then_some("t"));
    let tag = xml.tag("v:textpath").attr("on", "t").attr("fitshape", "t");
    tag.attr("style", css.0).attr("string", text);
}
