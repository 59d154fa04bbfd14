//! How an output refers to pictures.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashMap, HashSet};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use ms_doc::drawing::Image;
use ms_doc::{Diagnostic, Document, ErrorKind, Result, Severity};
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

pub(crate) struct Pictures<'d> {
    document: &'d Document<'d>,
    folder: Option<&'d str>,
    names: &'d BTreeMap<usize, String>,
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
            // In Base64 that makes half of what the page may hold.
            #[cfg(feature = "web-pictures")]
            converter: Converter::new(document, document.size() / 8 * 3 * MARKUP_ALLOWANCE),
            embedded: RefCell::default(),
            known: RefCell::default(),
            copied: 0.into(),
        }
    }

    /// Whether they are in a folder.
    pub fn are_linked(&self) -> bool {
        self.folder.is_some()
    }

    /// Its place in the folder of pictures. Without one, that is the name that `extract` gives it.
    pub fn url(&self, image: &Image<'_>) -> String {
        let (folder, mut url) = (self.folder.unwrap_or_default(), String::new());
        let separator = if folder.is_empty() || folder.ends_with('/') { "" } else { "/" };
        let name = self.names.get(&image.number()).cloned().unwrap_or_else(|| image.file_name());
        links::encode(&format!("{folder}{separator}{name}"), &mut url);
        url
    }

    /// Its file as a URL. One that is damaged or cannot be converted is reported and gives `None`.
    pub fn data_url(&self, image: &Image<'_>) -> Result<Option<String>> {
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
