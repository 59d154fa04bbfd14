//! Pictures, shapes and embedded objects.
//!
//! A plain picture becomes `DrawingML`, which every reader of .docx knows. All else becomes VML, the
//! XML form of the same OfficeArt that a .doc file holds, so that presets and their handles, paths
//! and groups keep their meaning.

mod outline;
mod paint;
mod picture;
mod place;
mod shape;

use std::collections::{BTreeMap, HashMap, HashSet};

use ms_doc::drawing::odraw::{Rect, ShapeType};
use ms_doc::drawing::records::OdtPersist1;
use ms_doc::drawing::{Image, ImageFormat, Object, Picture, Shape};
use ms_doc::records::shape::Spa;
use ms_doc::{Diagnostic, Error, ErrorKind, Inline, Result, Severity};
use msole_core::Guid;
use picture::Graphic;
use place::Place;

use super::omission::Omission;
use super::package::FileKind;
use super::writer::Writer;

const OBJECT: FileKind = FileKind {
    extension: "bin",
    media_type: "application/vnd.openxmlformats-officedocument.oleObject",
    is_compressed: false,
};

/// What the drawings written so far have used. Files are added last, one at a time.
#[derive(Default)]
pub struct Drawings<'d> {
    images: BTreeMap<String, Image<'d>>,
    objects: Vec<Object<'d>>,
    /// From the name of an object to its number in `objects`, from 1.
    object_numbers: HashMap<String, usize>,
    /// The outermost shapes, by identifier. A second anchor for one would repeat all that it holds.
    anchored: HashSet<u32>,
    /// The shapes whose text is written, or is only the field of their object.
    text_boxes: HashSet<u32>,
    /// The presets that the present part has declared.
    declared: HashSet<ShapeType>,
}

impl Drawings<'_> {
    pub fn start_part(&mut self) {
        self.declared.clear();
    }
}

impl<'d> Writer<'_, 'd> {
    pub fn inline_picture(&mut self, inline: Inline<'_>) -> Result<()> {
        let Some(picture) = self.catalog.document.picture(inline) else { return Ok(()) };
        let place = Place::Inline(Rect::new(0, 0, picture.width().0, picture.height().0));
        let object = picture.object().and_then(|object| self.embed(object));
        let graphic = Graphic::of_picture(&picture);
        match picture.shape() {
            Some(shape) if !is_plain_picture(shape) && object.is_none() => {
                self.pict(shape, place)?;
            }
            _ if object.is_some() => self.inline_object(&graphic, place, object),
            _ => self.drawing(&graphic, place),
        }
        Ok(())
    }

    pub fn anchored_shape(&mut self, anchor: &Spa, is_inline: bool) -> Result<()> {
        let shape = self.catalog.shapes.get(anchor);
        let Some(shape) = shape.filter(|shape| self.drawings.anchored.insert(shape.id())) else {
            self.catalog.omissions.one(Omission::Shape);
            return Ok(());
        };
        let place = Place::of(shape, anchor, is_inline);
        if is_plain_picture(shape) && shape.object().is_none() && shape.text_box().is_none() {
            self.drawing(&Graphic::of_shape(shape), place);
            return Ok(());
        }
        self.pict(shape, place)
    }

    /// Writes the definition of a picture that serves as a bullet, and tells whether it could.
    pub fn picture_bullet(&mut self, picture: &Picture<'d>, id: usize) -> bool {
        let graphic = Graphic::of_picture(picture);
        if graphic.image.is_some() {
            self.xml.tag("w:numPicBullet").attr("w:numPicBulletId", id).open();
            let place = Place::Inline(Rect::new(0, 0, picture.width().0, picture.height().0));
            self.inline_object(&graphic, place, None);
            self.xml.close("w:numPicBullet");
        }
        graphic.image.is_some()
    }

    /// Gives the identifier by which the present part refers to `image`.
    fn relate_image(&mut self, image: &Image<'d>) -> String {
        let name = format!("media/{}", image.file_name());
        let id = self.relationships.part("image", &name);
        self.drawings.images.entry(name).or_insert_with(|| image.clone());
        id
    }

    /// Adds `object` to the package if a .docx file can hold it.
    fn embed(&mut self, object: Object<'d>) -> Option<Embedded> {
        let flags = object.info().map(|info| info.persist1).unwrap_or_default();
        if flags.intersects(OdtPersist1::CONTROL | OdtPersist1::LINK) {
            let is_control = flags.contains(OdtPersist1::CONTROL);
            self.catalog.omissions.one(if is_control {
                Omission::Control
            } else {
                Omission::Object
            });
            return None;
        }
        let Drawings { objects, object_numbers, .. } = &mut self.drawings;
        let number = *object_numbers.entry(object.id()).or_insert_with(|| {
            objects.push(object);
            objects.len()
        });
        Some(Embedded {
            relationship: self.relationships.part("oleObject", &object_name(number)),
            program: object.prog_id().or_else(|| program(object.class()?).map(Into::into)),
            is_icon: flags.contains(OdtPersist1::ICON),
        })
    }

    pub fn finish_drawings(&mut self) -> Result<()> {
        for (name, image) in &self.drawings.images {
            let format = image.format();
            let kind = FileKind {
                extension: format.extension(),
                media_type: format.media_type(),
                is_compressed: matches!(
                    format,
                    ImageFormat::Png | ImageFormat::Jpeg | ImageFormat::Gif
                ),
            };
            let bytes = self.or_empty(image.to_file())?;
            self.package.add_file(&format!("word/{name}"), kind, &bytes)?;
        }
        for (number, object) in (1..).zip(&self.drawings.objects) {
            let bytes = self.or_empty(object.to_compound_file())?;
            self.package.add_file(&format!("word/{}", object_name(number)), OBJECT, &bytes)?;
        }
        let boxes = self.catalog.document.text_boxes().iter();
        let unseen = boxes.filter(|it| !self.drawings.text_boxes.contains(&it.shape_id()));
        let unseen = unseen.filter(|it| it.story().range().end - it.story().range().start > 1);
        self.catalog.omissions.add(Omission::TextBox, unseen.count());
        Ok(())
    }

    /// The text already refers to the file, so one that is damaged stays as an empty part.
    fn or_empty<T: Default>(&self, file: Result<T>) -> Result<T> {
        file.or_else(|error: Error| match (error.kind(), error.location()) {
            (ErrorKind::Limit(_), _) => Err(error),
            (_, Some(location)) => {
                let message = format!("{}; it is empty in the .docx", error.message());
                self.catalog.document.report(Diagnostic::new(
                    Severity::Loss,
                    location.clone(),
                    message,
                ));
                Ok(T::default())
            }
            (_, None) => {
                self.catalog.omissions.one(Omission::Object);
                Ok(T::default())
            }
        })
    }
}

/// An object that the package holds.
struct Embedded {
    relationship: String,
    program: Option<String>,
    is_icon: bool,
}

/// The name of a class, for objects whose writer left it out. Word needs it to open them.
fn program(class: Guid) -> Option<&'static str> {
    Some(match class.to_u128() {
        0x0002_0820_0000_0000_C000_0000_0000_0046 => "Excel.Sheet.8",
        0x0002_0830_0000_0000_C000_0000_0000_0046 => "Excel.Sheet.12",
        0x0002_0906_0000_0000_C000_0000_0000_0046 => "Word.Document.8",
        0xF475_4C9B_64F5_4B40_8AF4_6797_32AC_0607 => "Word.Document.12",
        0x6481_8D10_4F9B_11CF_86EA_00AA_00B9_29E8 => "PowerPoint.Show.8",
        0xCF4F_55F4_8F87_4D47_80BB_5808_164B_B3F8 => "PowerPoint.Show.12",
        0x0002_CE02_0000_0000_C000_0000_0000_0046 => "Equation.3",
        0x0003_000C_0000_0000_C000_0000_0000_0046 => "Package",
        _ => return None,
    })
}

fn object_name(number: usize) -> String {
    format!("embeddings/oleObject{number}.bin")
}

fn is_plain_picture(shape: Shape<'_, '_>) -> bool {
    let record = shape.record();
    let is_frame = matches!(record.shape_type, ShapeType::PICTURE_FRAME | ShapeType::HOST_CONTROL);
    let shows_file = record.picture().blip.is_some() || shape.linked_file().is_some();
    is_frame && shows_file && !record.horizontal_rule().is_rule
}
