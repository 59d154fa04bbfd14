//! Text boxes, and the anchors of floating shapes. MS-DOC 2.3.6, 2.3.7

use std::collections::HashMap;

use msole_core::Result;

use crate::model::{Document, Story, story};
use crate::records::shape::{Ftxbxs, Spa};
use crate::records::{Cp, Plc, PlcRole, Records, StoryKind};

/// A shape should have one anchor. Each further one repeats the work of all that it groups.
const MOST_ANCHORS: usize = 16;

/// The text of a shape, or of a chain of linked shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextBox {
    shape_id: u32,
    /// Its place in its table, unused entries counted.
    index: usize,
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
}

/// The floating shapes of the body and the headers, in order of position.
pub(crate) type Anchors = Vec<(Cp, Spa)>;

pub(super) fn read(document: &Document<'_>) -> Vec<TextBox> {
    let mut boxes = read_part(document, StoryKind::TextBox, Records::text_boxes);
    boxes.extend(read_part(document, StoryKind::HeaderTextBox, Records::header_text_boxes));
    if !boxes.is_empty() {
        set_anchors(document, &mut boxes);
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
        let whole = |story| TextBox { shape_id: 0, index: 0, story };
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
            story: story.without_separator(document),
        })
        .collect()
}

fn set_anchors(document: &Document<'_>, boxes: &mut [TextBox]) {
    let mut anchors = anchors_by_shape(document);
    // Only a member of a group has no anchor of its own, so most files skip the drawings.
    if boxes.iter().any(|text_box| !anchors.contains_key(&text_box.shape_id)) {
        // Damage here costs no text, and is reported by whatever needs the shapes.
        let content = document.office_art().unwrap_or_default();
        for group in content.drawings().iter().flat_map(|it| it.container.shapes()) {
            let Some(&cp) = anchors.get(&group.shape().fsp.id) else { continue };
            for member in group.walk() {
                anchors.entry(member.fsp.id).or_insert(cp);
            }
        }
    }
    for text_box in boxes {
        text_box.story.anchor = anchors.get(&text_box.shape_id).copied();
    }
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
