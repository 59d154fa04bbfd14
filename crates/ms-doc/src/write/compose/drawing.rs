//! Pictures and text boxes, as OfficeArt shapes. MS-DOC 2.9.171, 2.9.192

use msole_core::Result;
use msole_core::codec::unwritable;

use super::blip::Blip;
use super::blocks::{Context, Ending};
use super::fields::PICF_SIZE;
use super::{Composer, Part, PartKind, end_story};
use crate::records::control::{PICTURE, SHAPE_ANCHOR};
use crate::records::fib::{FibEntry, FibFlags};
use crate::records::{Twips, within};
use crate::store::layout::{Assembly, Put, plc};
use crate::write::format::{LONGEST, OFFSET};
use crate::write::{Picture, Place, TextBox};

/// Shapes get their identifiers in clusters of this many.
const CLUSTER: u32 = 1024;
/// The space inside the two sides of a text box.
const INSETS: i32 = 288;

// Types of shape, and properties. MS-ODRAW 2.3, 2.4.24
const PICTURE_FRAME: u16 = 75;
const TEXT_BOX: u16 = 202;
const TEXT_ID: u16 = 0x0080;
const BLIP_ID: u16 = 0x4104;
const NO_LINE: (u16, u32) = (0x01FF, 0x0008_0000);
const DESCRIPTION: u16 = 0xC381;
const ORIGINS: [u16; 2] = [0x0390, 0x0392];
const BEHIND_TEXT: (u16, u32) = (0x03BF, 0x0020_0020);

#[derive(Debug)]
pub struct Shape<'b> {
    anchor: u32,
    place: Place,
    size: [Twips; 2],
    /// `None` for a text box.
    picture: Option<&'b Picture>,
}

impl<'b> Composer<'b> {
    pub fn picture(&mut self, picture: &'b Picture, context: &Context) -> Result<()> {
        self.assembly.flags |= FibFlags::HAS_PICTURES;
        if let Some(place) = picture.place {
            return self.anchor(place, picture.size, Some(picture), context).map(drop);
        }
        let [width, height] = check_size(picture.size)?;
        let shape =
            [fsp(PICTURE_FRAME, CLUSTER + 1), picture_options(picture, 1), atom(0xF010, 1 << 31)];
        let body = [container(0xF004, 0, &shape), Blip::new(picture)?.entry(None)].concat();
        let data = &mut self.assembly.data;
        let offset = data.len() as u32;
        data.u32(u32::from(PICF_SIZE) + body.len() as u32).u16(PICF_SIZE).u16(0x64).zeros(20);
        data.u16(width).u16(height).u16(1000).u16(1000).zeros(32).bytes(&body);
        self.special(PICTURE, context, [crate::records::sprm::Property::CPicLocation(offset)])?;
        Ok(())
    }

    pub fn text_box(&mut self, text_box: &'b TextBox, context: &Context) -> Result<()> {
        let part = self.anchor(text_box.place, text_box.size, None, context)?;
        let story = Context::new(part, 0, (text_box.size[0].0 - INSETS).max(0));
        self.start_story(part);
        self.scoped(|this| this.blocks(&text_box.content, &story, false, Ending::Paragraph))?;
        end_story(&mut self.part(part).text);
        Ok(())
    }

    /// Gives the part that holds the text of boxes that are anchored here.
    fn anchor(
        &mut self,
        place: Place,
        size: [Twips; 2],
        picture: Option<&'b Picture>,
        context: &Context,
    ) -> Result<PartKind> {
        let boxes = match context.part {
            PartKind::Main => PartKind::TextBoxes,
            PartKind::Headers => PartKind::HeaderTextBoxes,
            _ => {
                return Err(unwritable("a shape can only float in the body, a header or a footer"));
            }
        };
        check_size(size)?;
        within("a shape's wrapping", place.wrap.into(), 0..=5_u8)?;
        for (distance, origin) in place.corner.into_iter().zip(place.origin) {
            within("a shape's position", distance.0, OFFSET)?;
            within("a shape's origin", origin.into(), 0..=2_u8)?;
        }
        let anchor = self.special(SHAPE_ANCHOR, context, [])?;
        self.part(context.part).shapes.push(Shape { anchor, place, size, picture });
        Ok(boxes)
    }
}

fn check_size([width, height]: [Twips; 2]) -> Result<[u16; 2]> {
    let side = |what, side: Twips| within(what, side.0, 15..=LONGEST).map(|side| side as u16);
    Ok([side("a shape's width", width)?, side("a shape's height", height)?])
}

/// What the drawings of the body and of the headers share.
#[derive(Default)]
struct Group {
    /// An `OfficeArtIDCL` for each cluster in use.
    clusters: Vec<u8>,
    blips: Vec<Vec<u8>>,
    drawings: Vec<Vec<u8>>,
    shapes: u32,
    next_id: u32,
}

/// Stores the floating shapes. Call it after the text is stored.
pub fn store(assembly: &mut Assembly, parts: &[Part<'_>; 7]) -> Result<()> {
    use FibEntry::*;
    let mut group = Group::default();
    for (label, anchors, boxes, [spas, stories, breaks]) in [
        (0, PartKind::Main, PartKind::TextBoxes, [PlcSpaMom, PlcftxbxTxt, PlcfTxbxBkd]),
        (
            1,
            PartKind::Headers,
            PartKind::HeaderTextBoxes,
            [PlcSpaHdr, PlcfHdrtxbxTxt, PlcfTxbxHdrBkd],
        ),
    ] {
        let (part, boxes) = (&parts[anchors as usize], &parts[boxes as usize]);
        if part.shapes.is_empty() {
            continue;
        }
        within("the number of floating shapes", part.shapes.len(), 0..=0x7FFF)?;
        let first_id = group.add_drawing(label, &part.shapes, &mut assembly.word)?;
        let shapes = || (first_id..).zip(&part.shapes);
        let data: Vec<u8> = shapes().flat_map(|(id, shape)| spa(id, label, shape)).collect();
        let anchors = part.shapes.iter().map(|shape| shape.anchor);
        assembly.set(spas, plc(anchors.chain([part.text.len()]), &data));
        if !boxes.stories.is_empty() {
            let ids = shapes().filter(|(_, shape)| shape.picture.is_none()).map(|(id, _)| id);
            for (entry, data) in [stories, breaks].into_iter().zip(text_box_data(ids)) {
                let positions = boxes.stories.iter().copied().chain([boxes.text.len()]);
                assembly.set(entry, plc(positions, &data));
            }
        }
    }
    if !group.drawings.is_empty() {
        assembly.set(DggInfo, group.content());
    }
    Ok(())
}

impl Group {
    /// Gives the identifier of the first shape; the others follow it.
    fn add_drawing(&mut self, label: u8, shapes: &[Shape<'_>], word: &mut Vec<u8>) -> Result<u32> {
        let drawing_id = self.drawings.len() as u16 + 1;
        let (root_id, count) =
            (self.next_id.max(1).next_multiple_of(CLUSTER), shapes.len() as u32 + 1);
        for used in (0..count).step_by(CLUSTER as usize) {
            self.clusters.u32(drawing_id.into()).u32((count - used).min(CLUSTER));
        }
        (self.shapes, self.next_id) = (self.shapes + count, root_id + count);

        const PATRIARCH: u32 = 5;
        let root = record(0xF00A, 2, 0, Vec::new().u32(root_id).u32(PATRIARCH));
        let mut children = vec![container(0xF004, 0, &[record(0xF009, 1, 0, &[0; 16]), root])];
        let mut text_id = 0;
        for (id, shape) in (root_id + 1..).zip(shapes) {
            let mut records = Vec::new();
            if let Some(picture) = shape.picture {
                let blip = Blip::new(picture)?;
                self.blips.push(blip.entry(Some(word.len() as u32)));
                word.bytes(&blip.record);
                let number =
                    within("the number of floating pictures", self.blips.len(), 0..=0xFFF)?;
                records.extend([fsp(PICTURE_FRAME, id), picture_options(picture, number as u32)]);
            } else {
                text_id += 1 << 16;
                let behind = shape.place.is_behind_text.then_some(BEHIND_TEXT);
                let properties: Vec<_> = [(TEXT_ID, text_id)].into_iter().chain(behind).collect();
                records.extend([fsp(TEXT_BOX, id), options(0xF00B, &properties, &[])]);
            }
            let origins =
                [0, 1].map(|axis| (ORIGINS[axis], u8::from(shape.place.origin[axis]).into()));
            records.extend([
                options(0xF122, &origins, &[]),
                atom(0xF010, id - root_id - 1),
                atom(0xF011, 1),
            ]);
            records.extend(shape.picture.is_none().then(|| atom(0xF00D, text_id)));
            children.push(container(0xF004, 0, &records));
        }
        let head = record(0xF008, 0, drawing_id, Vec::new().u32(count).u32(self.next_id - 1));
        let drawing = container(0xF002, 0, &[head, container(0xF003, 0, &children)]);
        self.drawings.push([vec![label], drawing].concat());
        Ok(root_id + 1)
    }

    fn content(self) -> Vec<u8> {
        let mut head = Vec::new();
        head.u32(self.next_id).u32(self.clusters.len() as u32 / 8 + 1).u32(self.shapes);
        let mut records =
            vec![record(0xF006, 0, 0, head.u32(self.drawings.len() as u32).bytes(&self.clusters))];
        if !self.blips.is_empty() {
            records.push(container(0xF001, self.blips.len() as u16, &self.blips));
        }
        [container(0xF000, 0, &records), self.drawings.concat()].concat()
    }
}

/// MS-DOC 2.9.253
fn spa(id: u32, in_header: u8, shape: &Shape<'_>) -> Vec<u8> {
    let Shape { place, size: [width, height], .. } = *shape;
    let ([left, top], [across, down]) = (place.corner, place.origin.map(u8::from));
    let flags = u16::from(in_header | across << 1 | down << 3 | u8::from(place.wrap) << 5);
    let mut out = Vec::new();
    out.u32(id).i32(left.0).i32(top.0).i32(left.0 + width.0).i32(top.0 + height.0);
    out.u16(flags | u16::from(place.is_behind_text) << 14).u32(0);
    out
}

/// The `FTXBXS` and the `Tbkd` of each box, and of the spare that must come last.
fn text_box_data(ids: impl Iterator<Item = u32>) -> [Vec<u8>; 2] {
    let (mut stories, mut breaks) = (Vec::new(), Vec::new());
    for (index, id) in (0..).zip(ids) {
        stories.u32(1).zeros(6).i32(-1).u32(id).u32(0);
        breaks.u16(index).u32(0);
    }
    stories.i32(-1).u32(0).u16(1).zeros(12);
    breaks.u16(0xFFFF).u32(0);
    [stories, breaks]
}

fn picture_options(picture: &Picture, blip: u32) -> Vec<u8> {
    let (mut properties, mut description) = (vec![(BLIP_ID, blip), NO_LINE], Vec::new());
    if !picture.description.is_empty() {
        properties.push((DESCRIPTION, description.utf16(&picture.description).u16(0).len() as u32));
    }
    properties.extend(picture.place.filter(|place| place.is_behind_text).and(Some(BEHIND_TEXT)));
    options(0xF00B, &properties, &description)
}

/// MS-ODRAW 2.2.1
pub fn record(kind: u16, version: u16, instance: u16, body: &[u8]) -> Vec<u8> {
    let mut out = Vec::with_capacity(8 + body.len());
    out.u16(version | instance << 4).u16(kind).u32(body.len() as u32).bytes(body);
    out
}

fn container(kind: u16, instance: u16, children: &[Vec<u8>]) -> Vec<u8> {
    record(kind, 0xF, instance, &children.concat())
}

fn atom(kind: u16, value: u32) -> Vec<u8> {
    record(kind, 0, 0, &value.to_le_bytes())
}

/// MS-ODRAW 2.2.40
fn fsp(kind: u16, id: u32) -> Vec<u8> {
    const HAS_ANCHOR_AND_TYPE: u32 = 0x0A00;
    record(0xF00A, 2, kind, Vec::new().u32(id).u32(HAS_ANCHOR_AND_TYPE))
}

/// MS-ODRAW 2.2.9, 2.2.11
fn options(kind: u16, properties: &[(u16, u32)], complex: &[u8]) -> Vec<u8> {
    let mut body = Vec::new();
    properties.iter().fold(&mut body, |out, &(id, value)| out.u16(id).u32(value)).bytes(complex);
    record(kind, 3, properties.len() as u16, &body)
}
