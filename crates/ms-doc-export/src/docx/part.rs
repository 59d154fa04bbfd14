//! Writing the XML parts in the folder `word`, one after another.

use std::collections::HashSet;
use std::mem;

use ms_doc::Result;
use ms_doc::drawing::odraw::ShapeType;
use ms_doc::drawing::{Image, Object};

use super::media::Media;
use super::package::{OFFICE_RELATIONSHIPS, Package, Relationships};
use super::xml::Xml;

/// How much XML is gathered before it is compressed.
const BATCH_SIZE: usize = 64 << 10;

const MAIN_NAMESPACE: &str = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
const DRAWING_NAMESPACES: [(&str, &str); 7] = [
    ("xmlns:r", OFFICE_RELATIONSHIPS),
    ("xmlns:wp", "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing"),
    ("xmlns:a", "http://schemas.openxmlformats.org/drawingml/2006/main"),
    ("xmlns:pic", "http://schemas.openxmlformats.org/drawingml/2006/picture"),
    ("xmlns:v", "urn:schemas-microsoft-com:vml"),
    ("xmlns:o", "urn:schemas-microsoft-com:office:office"),
    ("xmlns:w10", "urn:schemas-microsoft-com:office:word"),
];

/// Writes the main part and all that it refers to.
pub struct PartWriter<'p, 'd> {
    package: &'p mut Package<'d>,
    media: Media<'d>,
    /// What the main part refers to so far.
    of_document: Relationships,
}

impl<'p, 'd> PartWriter<'p, 'd> {
    pub fn new(package: &'p mut Package<'d>, media: Media<'d>) -> Self {
        Self { package, media, of_document: Relationships::default() }
    }

    /// Writes the part `word/{file}`, and gives the identifier by which the main part refers to it.
    /// `kind` names both the relationship and the content type.
    pub fn part(
        &mut self,
        file: &str,
        kind: &'static str,
        root: &'static str,
        content: impl FnOnce(&mut Part<'_, 'd>) -> Result<()>,
    ) -> Result<String> {
        self.write(file, kind, root, Relationships::default(), content)?;
        Ok(self.of_document.part(kind, file))
    }

    /// Writes the main part, and then the pictures and objects of all parts.
    pub fn finish(mut self, content: impl FnOnce(&mut Part<'_, 'd>) -> Result<()>) -> Result<()> {
        let relationships = mem::take(&mut self.of_document);
        self.write("document.xml", "document.main", "w:document", relationships, content)?;
        self.media.write(self.package)
    }

    fn write(
        &mut self,
        file: &str,
        kind: &str,
        root: &'static str,
        relationships: Relationships,
        content: impl FnOnce(&mut Part<'_, 'd>) -> Result<()>,
    ) -> Result<()> {
        let Self { package, media, .. } = self;
        let name = format!("word/{file}");
        let content_type = format!("vnd.openxmlformats-officedocument.wordprocessingml.{kind}");
        package.start(&name, &content_type)?;
        let mut xml = Xml::declared();
        let tag = xml.tag(root).attr("xmlns:w", MAIN_NAMESPACE);
        DRAWING_NAMESPACES.iter().fold(tag, |tag, (name, url)| tag.attr(name, url)).open();
        let mut part = Part { xml, relationships, presets: HashSet::new(), package, media };
        content(&mut part)?;
        part.xml.close(root);
        part.package.append(&mut part.xml)?;
        part.package.relate(&name, &part.relationships)
    }
}

/// The part that is being written.
pub struct Part<'p, 'd> {
    /// What is not yet compressed of it.
    pub xml: Xml,
    /// The preset shapes that it has declared.
    pub presets: HashSet<ShapeType>,
    relationships: Relationships,
    package: &'p mut Package<'d>,
    media: &'p mut Media<'d>,
}

impl<'d> Part<'_, 'd> {
    /// Adds `image` to the package, and gives the identifier by which this part refers to it.
    pub fn relate_image(&mut self, image: &Image<'d>) -> String {
        self.relationships.part("image", &self.media.add_image(image))
    }

    /// The same for an object.
    pub fn relate_object(&mut self, object: Object<'d>) -> String {
        self.relationships.part("oleObject", &self.media.add_object(object))
    }

    /// Gives the identifier by which this part refers to something outside the package.
    pub fn relate_external(&mut self, kind: &'static str, address: &str) -> String {
        self.relationships.external(kind, address)
    }

    /// Keeps the XML in memory short. Not to be called inside of [`Xml::group`].
    pub fn drain(&mut self) -> Result<()> {
        if self.xml.bytes().len() < BATCH_SIZE {
            Ok(())
        } else {
            self.package.append(&mut self.xml)
        }
    }
}
