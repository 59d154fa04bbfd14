//! The state of the package while its parts are written.

use std::mem;

use ms_doc::Result;

use super::catalog::Catalog;
use super::drawing::Drawings;
use super::package::{OFFICE_RELATIONSHIPS, Package, Relationships};
use super::story::Ranges;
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

pub struct Writer<'w, 'd> {
    pub catalog: &'w Catalog<'d>,
    pub package: Package<'w>,
    /// What is not yet compressed of the present part.
    pub xml: Xml,
    /// What the present part refers to.
    pub relationships: Relationships,
    /// What the main part refers to, while it is not the present one.
    pub of_document: Relationships,
    pub ranges: Ranges,
    pub drawings: Drawings<'d>,
}

impl<'w, 'd> Writer<'w, 'd> {
    pub fn new(catalog: &'w Catalog<'d>, package: Package<'w>) -> Self {
        Self {
            catalog,
            package,
            xml: Xml::default(),
            relationships: Relationships::default(),
            of_document: Relationships::default(),
            ranges: Ranges::new(catalog.document),
            drawings: Drawings::default(),
        }
    }

    /// Writes the part `word/{file}` of the main part, and gives the identifier of the reference.
    /// `kind` names both the relationship and the content type.
    pub fn part(
        &mut self,
        file: &str,
        kind: &'static str,
        root: &'static str,
        content: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<String> {
        self.unrelated_part(file, kind, root, content)?;
        Ok(self.of_document.part(kind, file))
    }

    /// Writes the main part, which must come after all that it refers to through [`Self::part`].
    pub fn main_part(&mut self, content: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.relationships = mem::take(&mut self.of_document);
        self.unrelated_part("document.xml", "document.main", "w:document", content)
    }

    fn unrelated_part(
        &mut self,
        file: &str,
        kind: &str,
        root: &'static str,
        content: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let name = format!("word/{file}");
        let content_type = format!("vnd.openxmlformats-officedocument.wordprocessingml.{kind}");
        self.package.start(&name, &content_type)?;
        self.xml = Xml::declared();
        self.drawings.start_part();
        let tag = self.xml.tag(root).attr("xmlns:w", MAIN_NAMESPACE);
        DRAWING_NAMESPACES.iter().fold(tag, |tag, (name, url)| tag.attr(name, url)).open();
        content(self)?;
        self.xml.close(root);
        self.package.append(&mut self.xml)?;
        self.package.relate(&name, &mem::take(&mut self.relationships))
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
