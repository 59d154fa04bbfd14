//! The pictures and embedded objects that the parts refer to.

use std::collections::{BTreeMap, HashMap};

use ms_doc::drawing::{Image, ImageFormat, Object};
use ms_doc::{Diagnostic, Document, Error, ErrorKind, Result, Severity};

use super::omission::{Omission, Omissions};
use super::package::{FileKind, Package};

const OBJECT: FileKind = FileKind {
    extension: "bin",
    media_type: "application/vnd.openxmlformats-officedocument.oleObject",
    is_compressed: false,
};

/// They become files last, one at a time, since the archive takes nothing in the middle of a part.
pub struct Media<'d> {
    document: &'d Document<'d>,
    omissions: &'d Omissions,
    images: BTreeMap<String, Image<'d>>,
    objects: Vec<Object<'d>>,
    /// From the name of an object to its number in `objects`, from 1.
    object_numbers: HashMap<String, usize>,
}

impl<'d> Media<'d> {
    pub fn new(document: &'d Document<'d>, omissions: &'d Omissions) -> Self {
        let (images, objects, object_numbers) = Default::default();
        Self { document, omissions, images, objects, object_numbers }
    }

    /// Gives the path that its file will have within the folder `word`.
    pub fn add_image(&mut self, image: &Image<'d>) -> String {
        let name = format!("media/{}", image.file_name());
        self.images.entry(name.clone()).or_insert_with(|| image.clone());
        name
    }

    /// The same for an object.
    pub fn add_object(&mut self, object: Object<'d>) -> String {
        object_name(*self.object_numbers.entry(object.id()).or_insert_with(|| {
            self.objects.push(object);
            self.objects.len()
        }))
    }

    pub fn write(&self, package: &mut Package<'_>) -> Result<()> {
        for (name, image) in &self.images {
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
            package.add_file(&format!("word/{name}"), kind, &bytes)?;
        }
        for (number, object) in (1..).zip(&self.objects) {
            let bytes = self.or_empty(object.to_compound_file())?;
            package.add_file(&format!("word/{}", object_name(number)), OBJECT, &bytes)?;
        }
        Ok(())
    }

    /// The text already refers to the file, so one that is damaged stays as an empty part.
    fn or_empty<T: Default>(&self, file: Result<T>) -> Result<T> {
        file.or_else(|error: Error| match (error.kind(), error.location()) {
            (ErrorKind::Limit(_), _) => Err(error),
            (_, Some(location)) => {
                let message = format!("{}; it is empty in the .docx", error.message());
                self.document.report(Diagnostic::new(Severity::Loss, location.clone(), message));
                Ok(T::default())
            }
            (_, None) => {
                self.omissions.one(Omission::Object);
                Ok(T::default())
            }
        })
    }
}

fn object_name(number: usize) -> String {
    format!("embeddings/oleObject{number}.bin")
}
