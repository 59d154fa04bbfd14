//! The pictures that an inline stands for, and how an output refers to them.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashMap, HashSet};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use ms_doc::drawing::{Image, Shape, Shapes};
use ms_doc::{Content, Diagnostic, Document, ErrorKind, Inline, Result, Severity, Twips};
use msole_core::Structure;

use crate::contents::Contents;
use crate::links;
use crate::sink::MARKUP_ALLOWANCE;
#[cfg(feature = "web-pictures")]
use crate::web::{Converter, Outcome};

const PICTURE: Structure = Structure::new("PICFAndOfficeArtData", "MS-DOC 2.9.192");
/// A page has to hold a picture again for each time it is shown. Those copies may take this many
/// times the size of the file.
const COPY_ALLOWANCE: usize = 8;

/// A picture, or a shape whose outline is text.
pub(crate) struct Picture<'d> {
    /// Its alternative text, on one line.
    pub description: String,
    pub size: Option<(Twips, Twips)>,
    pub image: Option<Image<'d>>,
}

impl<'d> Picture<'d> {
    fn new(
        description: Option<String>,
        size: Option<(Twips, Twips)>,
        image: Option<Image<'d>>,
    ) -> Option<Self> {
        let description = on_one_line(&description.unwrap_or_default());
        (image.is_some() || !description.is_empty()).then_some(Self { description, size, image })
    }

    fn of_shape(shape: Shape<'_, 'd>, size: Option<(Twips, Twips)>) -> Option<Self> {
        let image = shape.image();
        Self::new(if image.is_some() { shape.description() } else { shape.word_art() }, size, image)
    }
}

/// The words of `text`, with one space between them.
pub(crate) fn on_one_line(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    Vec::from_iter(words.filter(|word| !word.is_empty())).join(" ")
}

pub(crate) struct Pictures<'d> {
    document: &'d Document<'d>,
    folder: Option<&'d str>,
    names: &'d BTreeMap<usize, String>,
    shapes: Shapes<'d>,
    #[cfg(feature = "web-pictures")]
    pub converter: Converter<'d>,
    embedded: RefCell<HashSet<usize>>,
    /// The URL of each converted image, and `None` for those that are damaged or cannot be
    /// converted. Finding out takes too long to do it for each copy.
    known: RefCell<HashMap<usize, Option<String>>>,
    copied: Cell<usize>,
}

impl<'d> Pictures<'d> {
    pub fn new(contents: &Contents<'d>) -> Self {
        let (document, folder) = (contents.document, contents.options.picture_folder.as_deref());
        Self {
            document,
            folder,
            names: &contents.options.picture_names,
            shapes: document.shapes(),
            // In Base64 that makes half of what the page may hold.
            #[cfg(feature = "web-pictures")]
            converter: Converter::new(document, document.size() / 8 * 3 * MARKUP_ALLOWANCE),
            embedded: RefCell::default(),
            known: RefCell::default(),
            copied: 0.into(),
        }
    }

    /// What `inline` shows: one picture, or those of a group.
    pub fn of(&self, inline: Inline<'_>) -> Vec<Picture<'d>> {
        let Content::Shape(anchor) = inline.content() else {
            let picture = self.document.picture(inline).and_then(|picture| {
                Picture::new(
                    self.shapes.word_art(inline).pop().or_else(|| picture.description()),
                    Some((picture.width(), picture.height())),
                    picture.image(),
                )
            });
            return Vec::from_iter(picture);
        };
        let Some(outermost) = self.shapes.get(anchor) else { return Vec::new() };
        let (bounds, between) =
            (anchor.bounds, |from: Twips, to: Twips| Twips(to.0.saturating_sub(from.0)));
        let size = (between(bounds.left, bounds.right), between(bounds.top, bounds.bottom));
        let size = outermost.group().is_none().then_some(size);
        outermost.in_reading_order().filter_map(|shape| Picture::of_shape(shape, size)).collect()
    }

    /// Its place in the folder of pictures, if there is one.
    pub fn url(&self, picture: &Picture<'_>) -> Option<String> {
        let (folder, mut url) = (self.folder?, String::new());
        let separator = if folder.is_empty() || folder.ends_with('/') { "" } else { "/" };
        let image = picture.image.as_ref()?;
        let name = self.names.get(&image.number()).cloned().unwrap_or_else(|| image.file_name());
        links::encode(&format!("{folder}{separator}{name}"), &mut url);
        Some(url)
    }

    /// Its file as a URL. One that is damaged or cannot be converted is reported and gives `None`.
    pub fn data_url(&self, picture: &Picture<'_>) -> Result<Option<String>> {
        let Some(image) = &picture.image else { return Ok(None) };
        if self.known.borrow().get(&image.number()) == Some(&None) {
            return Ok(None);
        }
        let is_copy = !self.embedded.borrow_mut().insert(image.number());
        if is_copy && self.copied.get() > self.document.size().saturating_mul(COPY_ALLOWANCE) {
            let message =
                "pictures repeat so often that later copies have only their alternative text";
            self.document.report(Diagnostic::new(Severity::Note, PICTURE, message));
            return Ok(None);
        }
        if let Some(Some(url)) = self.known.borrow().get(&image.number()) {
            self.copied.set(self.copied.get() + url.len());
            return Ok(Some(url.clone()));
        }
        let file = match image.to_file() {
            Ok(file) => file,
            Err(error) if error.kind() == ErrorKind::Damaged => {
                let place = error.location().cloned().unwrap_or_else(|| PICTURE.into());
                let message = format!("{}; the picture is left out", error.message());
                self.document.report(Diagnostic::new(Severity::Loss, place, message));
                return Ok(self.remember(image, None));
            }
            Err(error) => return Err(error),
        };
        #[cfg(feature = "web-pictures")]
        match self.converter.convert(image, &file) {
            Outcome::Unchanged => {}
            Outcome::Converted { media_type, file, .. } => {
                return Ok(self.remember(image, Some(data_url(media_type, &file))));
            }
            Outcome::Failed => return Ok(self.remember(image, None)),
        }
        // The page could not take it, and encoding it first would triple the memory.
        let allowance = self.document.size().saturating_mul(MARKUP_ALLOWANCE);
        self.document.limits().check_expansion(file.len(), allowance)?;
        self.copied.set(self.copied.get() + if is_copy { file.len() } else { 0 });
        Ok(Some(data_url(image.format().media_type(), &file)))
    }

    fn remember(&self, image: &Image<'_>, url: Option<String>) -> Option<String> {
        self.known.borrow_mut().insert(image.number(), url.clone());
        url
    }
}

fn data_url(media_type: &str, file: &[u8]) -> String {
    let mut url = format!("data:{media_type};base64,");
    BASE64_STANDARD.encode_string(file, &mut url);
    url
}
