//! WordArt: text that is kept in a shape, and in no story.

use ms_odraw::ShapeType;

use super::{Shape, Shapes, art_place};
use crate::model::{Content, Document, Inline};

/// The type and length in the header of the record that starts each shape. MS-ODRAW 2.2.40
const SHAPE_HEADER: [u8; 6] = [0x0A, 0xF0, 8, 0, 0, 0];
/// How far into the record of a picture its shape's type has come: past the `PICF`, and the headers
/// of the shape's container and first record.
const PICTURE_HEAD: usize = 0x44 + 8 + 8;

impl Shapes<'_> {
    /// The text of each piece of WordArt that `inline` shows, in reading order.
    ///
    /// This parses no picture and no drawing that is without WordArt.
    pub fn word_art(&self, inline: Inline<'_>) -> Vec<String> {
        let document = self.document;
        match inline.content() {
            Content::Shape(anchor) if *self.has_word_art.get_or_init(|| floats_in(document)) => {
                let shapes = self.get(anchor).into_iter().flat_map(Shape::in_reading_order);
                shapes.filter_map(text_of).collect()
            }
            Content::Picture if is_shown_by(document, inline) => {
                Vec::from_iter(document.picture(inline).and_then(|it| text_of(it.shape()?)))
            }
            _ => Vec::new(),
        }
    }
}

fn text_of(shape: Shape<'_, '_>) -> Option<String> {
    shape.record().shape_type.is_word_art().then(|| shape.word_art())?
}

fn floats_in(document: &Document<'_>) -> bool {
    let (offset, len) = art_place(&document.store);
    may_hold_word_art(document.store.table().bytes(), offset, len)
}

fn is_shown_by(document: &Document<'_>, picture: Inline<'_>) -> bool {
    let data = document.store.data().bytes();
    picture
        .properties()
        .location
        .is_some_and(|at| may_hold_word_art(data, at as usize, PICTURE_HEAD))
}

/// Whether `len` bytes at `offset` have what looks like the header of such a shape.
fn may_hold_word_art(stream: &[u8], offset: usize, len: usize) -> bool {
    let rest = stream.get(offset..).unwrap_or_default();
    let bytes = &rest[..len.min(rest.len())];
    // The shape's type is in the upper 12 bits of the two bytes before.
    memchr::memmem::find_iter(bytes, &SHAPE_HEADER)
        .filter_map(|at| bytes[..at].last_chunk())
        .any(|&bits| ShapeType(u16::from_le_bytes(bits) >> 4).is_word_art())
}
