//! Text boxes, and the anchors of floating shapes. MS-DOC 2.3.6, 2.3.7

use std::collections::HashMap;
use std::ops::Range;

use ms_odraw::Rect;
use msole_core::Result;

use crate::model::drawing::order;
use crate::model::{Document, Story, story, text};
use crate::records::control::{CELL_MARK, PARAGRAPH_MARK, SECTION_MARK};
use crate::records::shape::{Ftxbxs, Rca, ShapeOrigin, Spa};
use crate::records::{Cp, Plc, PlcRole, Records, StoryKind};

/// A shape should have one anchor. Each further one repeats the work of all that it groups.
const MOST_ANCHORS: usize = 16;

/// The text of a shape, or of a chain of linked shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextBox {
    shape_id: u32,
    /// Its place in its table, unused entries counted.
    index: usize,
    reading_order: usize,
    story: Story,
}

impl TextBox {
    /// The shape in which the text starts.
    pub fn shape_id(&self) -> u32 {
        self.shape_id
    }

    /// Its text. The story's anchor is that of the shape, or of the group that holds it.
    pub fn story(&self) -> Story {
        self.story
    }

    /// Its place among the document's text boxes as they are read, from 0. They go by the
    /// paragraphs that anchor them, and within one by rows from the top, each from the left.
    pub fn reading_order(&self) -> usize {
        self.reading_order
    }
}

/// The floating shapes of the body and the headers, in order of position.
pub(crate) type Anchors = Vec<(Cp, Spa)>;

pub(super) fn read(document: &Document<'_>) -> Vec<TextBox> {
    let mut boxes = read_part(document, StoryKind::TextBox, Records::text_boxes);
    boxes.extend(read_part(document, StoryKind::HeaderTextBox, Records::header_text_boxes));
    if !boxes.is_empty() {
        place(document, &mut boxes);
    }
    boxes
}

/// The text box that is element `index` of the table for `kind`.
pub(super) fn at(document: &Document<'_>, kind: StoryKind, index: usize) -> Option<TextBox> {
    let boxes = document.text_boxes();
    let found = boxes.binary_search_by_key(&(kind, index), |it| (it.story.kind(), it.index));
    found.ok().map(|found| boxes[found])
}

fn read_part<'d>(
    document: &'d Document<'_>,
    kind: StoryKind,
    table: fn(Records<'d>) -> Result<Option<Plc<Ftxbxs>>>,
) -> Vec<TextBox> {
    if document.parts.range(kind).is_empty() {
        return Vec::new();
    }
    let Some(plc) = document.store.optional(table, story::BOUNDS_LOST) else {
        let whole = |story| TextBox { shape_id: 0, index: 0, reading_order: 0, story };
        return story::uncut(document, kind).map(whole).into_iter().collect();
    };
    // The last entry is never in use, whatever its flag says.
    let count = plc.elements.len().saturating_sub(1);
    let pairs = story::cut(document, kind, &plc.positions).into_iter().zip(&plc.elements);
    let in_use = pairs.take(count).enumerate().filter(|(_, (_, entry))| !entry.reusable);
    in_use
        .map(|(index, (story, entry))| TextBox {
            shape_id: entry.shape_id,
            index,
            reading_order: 0,
            story: story.without_separator(document),
        })
        .collect()
}

/// Gives each box its anchor and its place in reading order.
fn place(document: &Document<'_>, boxes: &mut [TextBox]) {
    let places = places_by_shape(document, boxes);
    let mut placed = Vec::from_iter(boxes.iter_mut().map(|text_box| {
        let (anchor, bounds) = places.get(&text_box.shape_id).copied().unzip();
        text_box.story.anchor = anchor;
        (text_box, bounds.unwrap_or_default())
    }));
    placed.sort_by_key(|(text_box, _)| text_box.story.anchor.unwrap_or(Cp::MAX));
    let neighbours = placed.chunk_by_mut(|(one, _), (next, _)| {
        let between = one.story.anchor.zip(next.story.anchor);
        between.is_some_and(|(start, end)| is_unbroken(document, start..end))
    });
    neighbours.for_each(order::sort);
    for (rank, (text_box, _)) in placed.into_iter().enumerate() {
        text_box.reading_order = rank;
    }
}

/// The anchor and the bounds of each shape that one of `boxes` may start in.
fn places_by_shape(document: &Document<'_>, boxes: &[TextBox]) -> HashMap<u32, (Cp, Rect)> {
    let place = |(cp, spa): &(Cp, Spa)| (spa.shape_id, (*cp, bounds(document, *cp, spa)));
    let mut places: HashMap<_, _> = anchors(document).iter().map(place).collect();
    // Only a member of a group has no anchor of its own, so most files skip the drawings.
    if boxes.iter().any(|text_box| !places.contains_key(&text_box.shape_id)) {
        // Damage here costs no text, and is reported by whatever needs the shapes.
        let content = document.office_art().unwrap_or_default();
        for node in content.drawings().iter().flat_map(|it| it.container.shapes()) {
            let Some(&(cp, frame)) = places.get(&node.shape().fsp.id) else { continue };
            for (member, bounds) in order::placed(node.shape(), order::as_group(node), frame) {
                places.entry(member.fsp.id).or_insert((cp, bounds));
            }
        }
    }
    places
}

/// The bounds of the shape at `cp`, from the corner of the margins. Only a layout could tell where
/// its paragraph is, so that is taken to start there too.
fn bounds(document: &Document<'_>, cp: Cp, spa: &Spa) -> Rect {
    let on_page = [spa.horizontal_origin, spa.vertical_origin].map(|it| it == ShapeOrigin::Page);
    let (mut across, mut down) = (0, 0);
    if on_page.contains(&true) {
        let sections = document.sections();
        let index = sections.partition_point(|section| section.range().end <= cp);
        let page = document.section_properties(sections.get(index).unwrap_or(&sections[0]));
        across = if on_page[0] { page.margin_left.0 } else { 0 };
        down = if on_page[1] { page.margin_top.0.saturating_abs() } else { 0 };
    }
    let Rca { left, top, right, bottom, .. } = spa.bounds;
    let [left, right] = [left, right].map(|edge| edge.0.saturating_sub(across));
    let [top, bottom] = [top, bottom].map(|edge| edge.0.saturating_sub(down));
    Rect::new(left, top, right, bottom)
}

/// Whether no paragraph and no page ends in `range`.
fn is_unbroken(document: &Document<'_>, range: Range<Cp>) -> bool {
    text::units(document, range)
        .flat_map(|(_, units)| (0..).map_while(move |index| units.get(index)))
        .all(|unit| !matches!(unit, PARAGRAPH_MARK | CELL_MARK | SECTION_MARK))
}

pub(super) fn anchors_by_shape(document: &Document<'_>) -> HashMap<u32, Cp> {
    anchors(document).iter().map(|(cp, spa)| (spa.shape_id, *cp)).collect()
}

pub(crate) fn anchors<'d>(document: &'d Document<'_>) -> &'d Anchors {
    document.cache.anchors.get_or_init(|| read_anchors(document))
}

fn read_anchors(document: &Document<'_>) -> Anchors {
    const LOST: &str = "shapes have no anchors";
    let Document { store, parts, .. } = document;
    let mut anchors = Vec::new();
    for (kind, plc) in [
        (StoryKind::Body, store.optional(Records::body_shapes, LOST)),
        (StoryKind::Header, store.optional(Records::header_shapes, LOST)),
    ] {
        let start = parts.range(kind).start;
        anchors.extend(plc.unwrap_or_default().iter().map(|(at, spa)| (start + at.start.0, *spa)));
    }
    anchors.sort_by_key(|&(cp, _)| cp);
    // Text boxes that anchored each other would nest without bound.
    anchors.retain(|&(cp, _)| cp < parts.range(StoryKind::TextBox).start);
    let mut uses = HashMap::<u32, usize>::new();
    anchors.retain(|(_, spa)| {
        *uses.entry(spa.shape_id).and_modify(|n| *n += 1).or_insert(1) <= MOST_ANCHORS
    });
    if uses.values().any(|&count| count > MOST_ANCHORS) {
        let message = format!("a shape is shown at only {MOST_ANCHORS} of its anchors");
        store.violation_in(PlcRole::Shapes(StoryKind::Body), &message);
    }
    anchors
}
