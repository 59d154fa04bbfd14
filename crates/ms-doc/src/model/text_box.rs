//! Text boxes, and the anchors of floating shapes. MS-DOC 2.3.6, 2.3.7

use std::collections::HashMap;

use msole_core::codec::{Codec, plain};

use crate::model::{Document, Story};
use crate::records::fib::FibEntry;
use crate::records::shape::{Ftxbxs, Spa};
use crate::records::{Cp, Plc, StoryKind};

/// A shape should have one anchor. Each further one repeats the work of all that it groups.
const MOST_ANCHORS: usize = 16;

/// The text of a shape, or of a chain of linked shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextBox {
    shape_id: u32,
    /// Its place in its table, spares counted.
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

impl Document<'_> {
    /// The text boxes of the body, and then those of headers and footers.
    pub fn text_boxes(&self) -> &[TextBox] {
        self.cache.text_boxes.get_or_init(|| {
            let mut boxes = self.read_text_boxes(StoryKind::TextBox, FibEntry::PlcftxbxTxt);
            boxes.extend(self.read_text_boxes(StoryKind::HeaderTextBox, FibEntry::PlcfHdrtxbxTxt));
            if !boxes.is_empty() {
                self.anchor(&mut boxes);
            }
            boxes
        })
    }

    /// The text box that is element `index` of the table for `kind`.
    pub(crate) fn text_box_at(&self, kind: StoryKind, index: usize) -> Option<TextBox> {
        let boxes = self.text_boxes();
        let found = boxes.binary_search_by_key(&(kind, index), |it| (it.story.kind(), it.index));
        found.ok().map(|found| boxes[found])
    }

    fn anchor(&self, boxes: &mut [TextBox]) {
        let mut anchors = self.anchors_by_shape();
        // Only a member of a group has no anchor of its own, so most files skip the drawings.
        if boxes.iter().any(|text_box| !anchors.contains_key(&text_box.shape_id)) {
            // Damage here costs no text, and is reported by whatever needs the shapes.
            let content = self.office_art().unwrap_or_default();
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

    fn read_text_boxes(&self, kind: StoryKind, entry: FibEntry) -> Vec<TextBox> {
        if self.parts.range(kind).is_empty() {
            return Vec::new();
        }
        let Some(plc) =
            self.optional(entry, plain::<Plc<Ftxbxs>>().parser(), "its stories run together")
        else {
            let whole = self.uncut(kind, entry);
            return whole
                .map(|story| TextBox { shape_id: 0, index: 0, story })
                .into_iter()
                .collect();
        };
        // The last element is always a spare, whatever its flag says.
        let real = plc.elements.len().saturating_sub(1);
        let pairs = self.cut(kind, entry, &plc.positions).into_iter().zip(&plc.elements).take(real);
        let in_use = pairs.enumerate().filter(|(_, (_, head))| !head.reusable);
        in_use
            .map(|(index, (story, head))| TextBox {
                shape_id: head.shape_id,
                index,
                story: self.without_guard(story),
            })
            .collect()
    }

    pub(crate) fn anchors_by_shape(&self) -> HashMap<u32, Cp> {
        self.anchors().iter().map(|(cp, spa)| (spa.shape_id, *cp)).collect()
    }

    pub(crate) fn anchors(&self) -> &Anchors {
        self.cache.anchors.get_or_init(|| {
            let mut anchors = Vec::new();
            for (kind, entry) in
                [(StoryKind::Body, FibEntry::PlcSpaMom), (StoryKind::Header, FibEntry::PlcSpaHdr)]
            {
                let start = self.parts.range(kind).start;
                let plc =
                    self.optional(entry, plain::<Plc<Spa>>().parser(), "shapes have no anchors");
                anchors.extend(
                    plc.unwrap_or_default().iter().map(|(at, spa)| (start + at.start.0, *spa)),
                );
            }
            anchors.sort_by_key(|&(cp, _)| cp);
            // Text boxes that anchored each other would nest without bound.
            anchors.retain(|&(cp, _)| cp < self.parts.range(StoryKind::TextBox).start);
            let mut uses = HashMap::<u32, usize>::new();
            anchors.retain(|(_, spa)| {
                *uses.entry(spa.shape_id).and_modify(|n| *n += 1).or_insert(1) <= MOST_ANCHORS
            });
            if uses.values().any(|&count| count > MOST_ANCHORS) {
                let message = format!("a shape is shown at only {MOST_ANCHORS} of its anchors");
                self.found.violation(self.location(FibEntry::PlcSpaMom), message);
            }
            anchors
        })
    }
}
