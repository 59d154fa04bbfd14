//! Pictures, shapes and embedded objects.
//!
//! A plain picture becomes `DrawingML`, which every reader of .docx knows. All else becomes VML, the
//! XML form of the same OfficeArt that a .doc file holds, so that presets and their handles, paths
//! and groups keep their meaning.

mod graphic;
mod object;
mod outline;
mod paint;
mod picture;
mod place;
mod shape;

use graphic::Graphic;
use ms_doc::Result;
use ms_doc::drawing::odraw::{Rect, ShapeType};
use ms_doc::drawing::{Picture, Shape};
pub use paint::write_background;
pub use place::Place;
use shape::ShapeWriter;
pub use shape::TextBoxes;

use super::ids::Ids;
use super::omission::Omissions;
use super::part::Part;

/// Writes what a picture character stands for.
pub fn write_picture<'d>(
    part: &mut Part<'_, 'd>,
    picture: &Picture<'d>,
    ids: &Ids<'_>,
    omissions: &Omissions,
    text_boxes: &mut dyn TextBoxes<'d>,
) -> Result<()> {
    let object = picture.object().and_then(|object| object::embed(part, object, omissions));
    let (graphic, place) = (Graphic::of_picture(picture), in_line(picture));
    match picture.shape() {
        _ if object.is_some() => shape::write_preview(part, &graphic, place, object, ids),
        Some(shape) if !is_plain_picture(shape) => {
            ShapeWriter { part, ids, omissions, text_boxes }.write(shape, place)?;
        }
        _ => picture::write(part, &graphic, place, ids),
    }
    Ok(())
}

/// Writes a shape that is anchored in the text.
pub fn write_shape<'d>(
    part: &mut Part<'_, 'd>,
    shape: Shape<'_, 'd>,
    place: Place<'_>,
    ids: &Ids<'_>,
    omissions: &Omissions,
    text_boxes: &mut dyn TextBoxes<'d>,
) -> Result<()> {
    if is_plain_picture(shape) && shape.object().is_none() && shape.text_box().is_none() {
        picture::write(part, &Graphic::of_shape(shape), place, ids);
        return Ok(());
    }
    ShapeWriter { part, ids, omissions, text_boxes }.write(shape, place)
}

/// Writes the definition of a picture that serves as a bullet, and tells whether it could.
pub fn write_bullet<'d>(
    part: &mut Part<'_, 'd>,
    picture: &Picture<'d>,
    number: usize,
    ids: &Ids<'_>,
) -> bool {
    let graphic = Graphic::of_picture(picture);
    if graphic.image.is_some() {
        part.xml.tag("w:numPicBullet").attr("w:numPicBulletId", number).open();
        shape::write_preview(part, &graphic, in_line(picture), None, ids);
        part.xml.close("w:numPicBullet");
    }
    graphic.image.is_some()
}

fn in_line(picture: &Picture<'_>) -> Place<'static> {
    Place::Inline(Rect::new(0, 0, picture.width().0, picture.height().0))
}

fn is_plain_picture(shape: Shape<'_, '_>) -> bool {
    let record = shape.record();
    let is_frame = matches!(record.shape_type, ShapeType::PICTURE_FRAME | ShapeType::HOST_CONTROL);
    let shows_file = record.picture().blip.is_some() || shape.linked_file().is_some();
    is_frame && shows_file && !record.horizontal_rule().is_rule
}
