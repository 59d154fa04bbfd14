//! Pictures and text boxes, as OfficeArt shapes. MS-DOC 2.9.171, 2.9.192

use md4::{Digest, Md4};
use ms_odraw::property_id::{self, Flag};
use ms_odraw::tree::{Atom, Node};
use ms_odraw::{OfficeArtBlip, OfficeArtFopte, Point, RecordType, ShapeType, Story};
use msole_core::Result;
use msole_core::codec::unwritable;

use super::blocks::{Context, Ending};
use super::fields::PICF_SIZE;
use super::{Composer, Part, PartKind, end_story};
use crate::records::control::{PICTURE, SHAPE_ANCHOR};
use crate::records::fib::{FibEntry, FibFlags};
use crate::records::{EMUS_PER_TWIP, Twips, within};
use crate::store::layout::office_art::{self, CLUSTER, OfficeArt};
use crate::store::layout::{Assembly, Put, plc};
use crate::write::format::{LONGEST, OFFSET};
use crate::write::{Picture, Place, TextBox};

/// The space inside the two sides of a text box.
const INSETS: i32 = 288;
/// The `OfficeArtClientAnchor` that Word gives an inline shape.
const INLINE_ANCHOR: u32 = 1 << 31;

#[derive(Debug)]
pub struct Shape<'b> {
    anchor: u32,
    place: Place,
    size: [Twips; 2],
    /// `None` for a text box.
    picture: Option<&'b Picture>,
    /// That of the picture, as it is stored.
    description: Vec<u8>,
}

impl<'b> Composer<'b> {
    pub fn picture(&mut self, picture: &'b Picture, context: &Context) -> Result<()> {
        self.assembly.flags |= FibFlags::HAS_PICTURES;
        if let Some(place) = picture.place {
            return self.anchor(place, picture.size, Some(picture), context).map(drop);
        }
        let [width, height] = check_size(picture.size)?;
        let body = inline_shape(picture)?;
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
        let description = picture.map(description).unwrap_or_default();
        self.part(context.part).shapes.push(Shape { anchor, place, size, picture, description });
        Ok(boxes)
    }
}

fn check_size([width, height]: [Twips; 2]) -> Result<[u16; 2]> {
    let side = |what, side: Twips| within(what, side.0, 15..=LONGEST).map(|side| side as u16);
    Ok([side("a shape's width", width)?, side("a shape's height", height)?])
}

/// Stores the floating shapes. Call it after the text is stored.
pub fn store(assembly: &mut Assembly, parts: &[Part<'_>; 7]) -> Result<()> {
    use FibEntry::*;
    let mut art = OfficeArt::default();
    for (story, anchors, boxes, [spas, stories, breaks]) in [
        (Story::Main, PartKind::Main, PartKind::TextBoxes, [PlcSpaMom, PlcftxbxTxt, PlcfTxbxBkd]),
        (
            Story::Header,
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
        let first_id = add_drawing(&mut art, story, &part.shapes, &mut assembly.word)?;
        let shapes = || (first_id..).zip(&part.shapes);
        let data: Vec<u8> = shapes().flat_map(|(id, shape)| spa(id, story.into(), shape)).collect();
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
    assembly.set(DggInfo, art.into_bytes()?);
    Ok(())
}

/// Appends the pictures to `word`. Gives the identifier of the first shape; the others follow it.
fn add_drawing<'a>(
    art: &mut OfficeArt<'a>,
    story: Story,
    shapes: &'a [Shape<'_>],
    word: &mut Vec<u8>,
) -> Result<u32> {
    const ORIGINS: [u16; 2] =
        [property_id::HORIZONTAL_RELATIVE_TO, property_id::VERTICAL_RELATIVE_TO];
    let (first_id, mut boxes, mut nodes) = (art.next_group_id() + 1, 0, Vec::new());
    for (index, shape) in (0..).zip(shapes) {
        let (shape_type, text_id, mut properties) = if let Some(picture) = shape.picture {
            art.pictures.push(Node::store_entry(blip(picture)?, Some(word))?);
            let number = within("the number of floating pictures", art.pictures.len(), 0..=0xFFF)?;
            (ShapeType::PICTURE_FRAME, None, picture_properties(number as u32, &shape.description))
        } else {
            boxes += 1;
            let id = office_art::text_id(boxes);
            (ShapeType::TEXT_BOX, Some(id), vec![OfficeArtFopte::new(property_id::TEXT_ID, id)])
        };
        properties.extend(shape.place.is_behind_text.then(|| Flag::BEHIND_TEXT.property(true)));
        let origins = ORIGINS.into_iter().zip(shape.place.origin);
        let origins = origins.map(|(id, origin)| OfficeArtFopte::new(id, u8::from(origin).into()));
        let tables = [
            office_art::table(RecordType::Fopt, properties),
            office_art::table(RecordType::TertiaryFopt, origins),
        ];
        let records = tables.into_iter().chain(office_art::client_records(index, text_id));
        nodes.push(office_art::shape(shape_type, first_id + index, records));
    }
    art.add_drawing(story, art.identifiers.drawing_count as u16 + 1, nodes);
    Ok(first_id)
}

/// The `OfficeArtInlineSpContainer` that shows `picture`.
fn inline_shape(picture: &Picture) -> Result<Vec<u8>> {
    let (description, mut out) = (description(picture), Vec::new());
    let records = [
        office_art::table(RecordType::Fopt, picture_properties(1, &description)),
        Node::new(RecordType::ClientAnchor, Atom::Number(INLINE_ANCHOR)),
    ];
    office_art::shape(ShapeType::PICTURE_FRAME, CLUSTER + 1, records).write(&mut out)?;
    Node::store_entry(blip(picture)?, None)?.write(&mut out)?;
    Ok(out)
}

/// For a frame that shows the picture `number` of the store.
fn picture_properties(number: u32, description: &[u8]) -> Vec<OfficeArtFopte<'_>> {
    let mut properties = vec![
        OfficeArtFopte::with_blip(property_id::PICTURE, number),
        Flag::HAS_LINE.property(false),
    ];
    if !description.is_empty() {
        properties.push(OfficeArtFopte::with_data(property_id::DESCRIPTION, description));
    }
    properties
}

/// In UTF-16, with a terminator unless it is empty.
fn description(picture: &Picture) -> Vec<u8> {
    let text = &picture.description;
    let units = text.encode_utf16().chain((!text.is_empty()).then_some(0));
    units.flat_map(u16::to_le_bytes).collect()
}

fn blip(picture: &Picture) -> Result<OfficeArtBlip<'_>> {
    within("the size in bytes of a picture", picture.file.len(), 0..=1 << 30)?;
    let [width, height] = picture.size.map(|side| side.0 * EMUS_PER_TWIP);
    let mut blip =
        OfficeArtBlip::from_file(&picture.file, Point::new(width, height)).ok_or_else(|| {
            unwritable("a picture is not a PNG, JPEG, BMP, TIFF, EMF or placeable WMF file")
        })?;
    blip.uid = Md4::digest(blip.data).into();
    Ok(blip)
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
