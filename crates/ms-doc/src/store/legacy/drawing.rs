//! The text boxes of the old drawing layer, as shapes. Its other primitives are left out.

use std::ops::Range;

use ms_odraw::property_id::{self, Flag};
use ms_odraw::tree::Node;
use ms_odraw::{OfficeArtFopte, RecordType, ShapeType, Story};
use msole_core::codec::{Codec, plain};
use msole_core::{Result, Structure};
use nom::Parser;

use super::file::{File, structure};
use super::positions::Positions;
use super::records::{Do, DpHead, DpPaint, Fdoa};
use crate::records::fib::FibEntry;
use crate::records::shape::{Rca, ShapeWrap, Spa};
use crate::records::{Cp, EMUS_PER_TWIP, Plc, PlcRole, StoryKind, Twips};
use crate::store::layout::Assembly;
use crate::store::layout::office_art::{self, OfficeArt};

const DO: Structure = structure("Do");
const HEAD_SIZE: usize = 12;
const GROUP: u8 = 0;
const TEXT_BOX: u8 = 2;
const CALLOUT: u8 = 7;
const END_OF_GROUP: u8 = 8;

/// The parts and tables of the body's drawing layer, or of the headers'.
struct Layer {
    story: Story,
    anchors_in: StoryKind,
    text: StoryKind,
    objects: FibEntry,
    stories: FibEntry,
}

const LAYERS: [Layer; 2] = [
    Layer {
        story: Story::Main,
        anchors_in: StoryKind::Body,
        text: StoryKind::TextBox,
        objects: FibEntry::Unused2,
        stories: FibEntry::PlcftxbxTxt,
    },
    Layer {
        story: Story::Header,
        anchors_in: StoryKind::Header,
        text: StoryKind::HeaderTextBox,
        objects: FibEntry::Unused3,
        stories: FibEntry::PlcfHdrtxbxTxt,
    },
];

#[derive(Clone, Copy, Debug, Default)]
struct TextBox {
    /// The old position of its drawing object.
    cp: u32,
    origins: (u8, u8),
    /// Left, top, right, bottom.
    bounds: [i32; 4],
    paint: DpPaint,
}

/// For each layer, the bounds of its stories and the boxes that show the first of them.
#[derive(Debug)]
pub struct Drawings([(Vec<u32>, Vec<TextBox>); 2]);

impl Drawings {
    pub fn read(file: &File<'_>) -> Self {
        Self(LAYERS.each_ref().map(|layer| {
            let bounds = story_bounds(file, layer);
            let boxes = text_boxes(file, layer, bounds.len().saturating_sub(1));
            (bounds, boxes)
        }))
    }

    /// How many text boxes are anchored at the old position `cp`.
    pub fn boxes_at(&self, cp: u32) -> usize {
        let count = |boxes: &[TextBox]| {
            boxes.partition_point(|shape| shape.cp <= cp)
                - boxes.partition_point(|shape| shape.cp < cp)
        };
        self.0.iter().map(|(_, boxes)| count(boxes)).sum()
    }

    pub fn store(&self, file: &File<'_>, positions: &Positions, out: &mut Assembly) -> Result<()> {
        let mut art = OfficeArt::default();
        for (id, (layer, (bounds, boxes))) in (1..).zip(LAYERS.iter().zip(&self.0)) {
            if bounds.len() < 2 {
                continue;
            }
            let group = art.next_group_id();
            let part = file.part(layer.text);
            let bounds = bounds.iter().map(|&cp| positions.within(&part, cp));
            let bounds: Vec<_> = bounds.chain([positions.len_of(&part) + 2]).map(Cp).collect();
            let ids = (group + 1..).take(bounds.len() - 2);
            office_art::put_text_boxes(out, layer.text, &bounds, ids)?;
            if !boxes.is_empty() {
                let anchors = anchors(&file.part(layer.anchors_in), boxes, group, positions);
                out.put_plc(PlcRole::Shapes(layer.anchors_in), &anchors)?;
            }
            let shapes =
                (1..).zip(boxes).map(|(story, it)| text_box(it.paint, group + story, story));
            art.add_drawing(layer.story, id, shapes.collect());
        }
        art.identifiers.max_shape_id = art.next_group_id();
        out.set(FibEntry::DggInfo, art.into_bytes()?);
        Ok(())
    }
}

/// The table may end with a range for the part's closing paragraph mark, which is no story.
fn story_bounds(file: &File<'_>, layer: &Layer) -> Vec<u32> {
    let len = file.part(layer.text).len() as u32;
    let table =
        file.optional(layer.stories, plain::<Plc<()>>().parser(), "its stories run together");
    let mut bounds: Vec<u32> =
        table.into_iter().flat_map(|plc| plc.positions).map(|cp| cp.0).collect();
    bounds.truncate(bounds.iter().take_while(|&&cp| cp < len.saturating_sub(1)).count() + 1);
    bounds.iter_mut().for_each(|cp| *cp = len.min(*cp));
    bounds
}

/// The first `most` boxes. Stories belong to boxes in the order of both.
fn text_boxes(file: &File<'_>, layer: &Layer, most: usize) -> Vec<TextBox> {
    let table = file.optional(layer.objects, Plc::of(6, Fdoa::parse), "drawings are left out");
    let part = file.part(layer.anchors_in);
    let (mut boxes, mut cp, mut size) = (Vec::new(), part.start, 0);
    for (cps, fdoa) in table.unwrap_or_default().iter() {
        cp = cp.max(part.start.saturating_add(cps.start.0));
        let object =
            file.check_expansion(size).and_then(|()| file.read_at(DO, fdoa.fc.index(), Do::parse));
        let end = most.min(boxes.len() + usize::from(fdoa.text_boxes));
        if let Some(object) = file.found.recover(object, "the drawing is left out") {
            size += object.primitives.len();
            let origins = (object.horizontal_origin, object.vertical_origin);
            if !find_boxes(
                object.primitives,
                TextBox { cp, origins, ..TextBox::default() },
                &mut boxes,
            ) {
                let message = "lines and shapes of the old drawing layer are left out";
                file.found.loss(file.source.at(DO, fdoa.fc.index()), message);
            }
        }
        boxes.resize(end, TextBox { cp, bounds: [0, 0, 2880, 1440], ..TextBox::default() });
    }
    boxes
}

/// Adds the boxes among `primitives`, and tells whether there was nothing else to draw.
fn find_boxes(primitives: &[u8], anchor: TextBox, boxes: &mut Vec<TextBox>) -> bool {
    // The end and the origin of each group that is open.
    let mut groups: Vec<(usize, (i32, i32))> = Vec::new();
    let (mut at, mut only_boxes) = (0, true);
    while let Some((body, head)) = primitives.get(at..).and_then(|rest| DpHead::parse(rest).ok()) {
        while groups.pop_if(|group| group.0 <= at).is_some() {}
        let (x, y) = groups.last().map_or((0, 0), |group| group.1);
        let (x, y) = (x + i32::from(head.left), y + i32::from(head.top));
        let end = at + usize::from(head.size).max(HEAD_SIZE);
        let found = match head.kind {
            TEXT_BOX => DpPaint::parse(body)
                .ok()
                .map(|(_, paint)| (DpHead { left: 0, top: 0, ..head }, paint)),
            CALLOUT => body
                .get(8..)
                .and_then(|body| (DpHead::parse, DpPaint::parse).parse(body).ok())
                .map(|read| read.1),
            _ => None,
        };
        if let Some((inner, paint)) = found {
            let (x, y) = (x + i32::from(inner.left), y + i32::from(inner.top));
            let bounds = [x, y, x + i32::from(inner.width), y + i32::from(inner.height)];
            boxes.push(TextBox { bounds, paint, ..anchor });
        }
        only_boxes &= matches!(head.kind, GROUP | TEXT_BOX | END_OF_GROUP);
        groups.extend((head.kind == GROUP).then_some((end, (x, y))));
        // The members of a group follow their count.
        at = if head.kind == GROUP { at + HEAD_SIZE + 2 } else { end };
    }
    only_boxes
}

/// MS-DOC 2.8.27
fn anchors(part: &Range<u32>, boxes: &[TextBox], group: u32, positions: &Positions) -> Plc<Spa> {
    let mut least = 0;
    let anchors = (group + 1..).zip(boxes).map(|(shape_id, shape)| {
        let cp = positions.within(part, shape.cp - part.start).max(least);
        least = cp.saturating_add(1);
        let [left, top, right, bottom] = shape.bounds.map(Twips);
        let spa = Spa {
            shape_id,
            bounds: Rca { left, top, right, bottom },
            horizontal_origin: (shape.origins.0 % 3).into(),
            vertical_origin: (shape.origins.1 % 3).into(),
            wrap: ShapeWrap::None,
            ..Spa::default()
        };
        (Cp(cp), spa)
    });
    Plc::ending_at(Cp(positions.len_of(part)), anchors)
}

fn text_box(paint: DpPaint, id: u32, story: u32) -> Node<'static> {
    const HOLLOW_LINE: u16 = 5;
    let text_id = office_art::text_id(story);
    let line_width = i32::from(paint.line_width) * EMUS_PER_TWIP;
    let properties = [
        OfficeArtFopte::new(property_id::TEXT_ID, text_id),
        OfficeArtFopte::new(property_id::FILL_COLOR, color(paint.background)),
        Flag::HAS_FILL.property(paint.pattern != 0),
        OfficeArtFopte::new(property_id::LINE_COLOR, color(paint.line_color)),
        OfficeArtFopte::new(property_id::LINE_WIDTH, line_width.cast_unsigned()),
        Flag::HAS_LINE.property(paint.line_style != HOLLOW_LINE),
    ];
    let table = office_art::table(RecordType::Fopt, properties);
    let records = [table].into_iter().chain(office_art::client_records(0, Some(text_id)));
    office_art::shape(ShapeType::TEXT_BOX, id, records)
}

/// A flag in the last byte makes the first a grey, in halves of a percent of black.
fn color(old: u32) -> u32 {
    match old.to_le_bytes() {
        [black, _, _, flags] if flags & 1 == 1 => {
            0x01_0101 * (255 - u32::from(black.min(200)) * 255 / 200)
        }
        _ => old & 0xFF_FFFF,
    }
}
