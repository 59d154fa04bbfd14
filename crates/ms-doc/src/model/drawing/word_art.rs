//! WordArt: text that is kept in a shape, and in no story.

use ms_odraw::ShapeType;

use super::{Shape, Shapes, art_place};
use crate::model::{Content, Document, Inline};

/// The type and length in the header of the record that starts each shape. MS-ODRAW 2.2.40
const SHAPE_HEADER: [u8; 6] = [0x0A, 0xF0, 8, 0, 0, 0];
/// Where that header is in the record of a picture: past the `PICF`, the header of the shape's
/// container, and the two bytes that hold the shape's type.
const SHAPE_HEADER_IN_PICTURE: usize = 0x44 + 8 + 2;

impl Shapes<'_> {
    /// The text of each piece of WordArt that `inline` shows, in reading order.
    ///
    /// This parses no picture and no drawing that is without WordArt.
    pub fn word_art(&self, inline: Inline<'_>) -> Vec<String> {
        let document = self.document;
        match inline.content() {
            Content::Shape(anchor) if may_float_in(document) => {
                let shapes = self.get(anchor).into_iter().flat_map(Shape::in_reading_order);
                shapes.filter_map(text_of).collect()
            }
            Content::Picture if may_be_shown_by(document, inline) => {
                Vec::from_iter(document.picture(inline).and_then(|it| text_of(it.shape()?)))
            }
            _ => Vec::new(),
        }
    }
}

fn text_of(shape: Shape<'_, '_>) -> Option<String> {
    shape.record().shape_type.is_word_art().then(|| shape.word_art())?
}

fn may_float_in(document: &Document<'_>) -> bool {
    *document.cache.drawings.has_floating_word_art.get_or_init(|| {
        let (offset, len) = art_place(&document.store);
        let rest = document.store.table().bytes().get(offset..).unwrap_or_default();
        let art = &rest[..len.min(rest.len())];
        memchr::memmem::find_iter(art, &SHAPE_HEADER).any(|at| is_word_art_at(art, at))
    })
}

fn may_be_shown_by(document: &Document<'_>, picture: Inline<'_>) -> bool {
    let data = document.store.data().bytes();
    let record = picture.picture_location().and_then(|at| data.get(at as usize..));
    record.is_some_and(|record| is_word_art_at(record, SHAPE_HEADER_IN_PICTURE))
}

/// Whether `bytes` have a [`SHAPE_HEADER`] at `at`, and its shape is WordArt.
fn is_word_art_at(bytes: &[u8], at: usize) -> bool {
    let Some((before, header)) = bytes.split_at_checked(at) else { return false };
    // The shape's type is in the upper 12 bits of the two bytes before.
    let kind = before.last_chunk().map(|&bits| ShapeType(u16::from_le_bytes(bits) >> 4));
    header.starts_with(&SHAPE_HEADER) && kind.is_some_and(|kind| kind.is_word_art())
}
