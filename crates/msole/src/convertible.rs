//! The files that can be converted.

use std::borrow::Cow;
use std::io::Write;

use ms_cfb_io::{CompoundFile, Entry, Storage};
use ms_doc::sprm::Sprm;
use ms_doc::write::{Builder, Field, Paragraph, Picture};
use ms_doc::{Document, Twips};
use ms_mtef::Equation;
use msole_core::input::Input;

use crate::export::{self, Format};
use crate::options::name_the_kind;
use crate::{Diagnostic, ErrorKind, Limits, Options, Result};

/// An object needs a picture, and an equation file has none. This is a bitmap of one white pixel.
const BLANK: &[u8] =
    b"BM\x1E\0\0\0\0\0\0\0\x1A\0\0\0\x0C\0\0\0\x01\0\x01\0\x01\0\x18\0\xFF\xFF\xFF\0";

/// A Word document, or an equation object that is a file of its own, such as
/// [`extract`](crate::extract) gives.
///
/// A clone has diagnostics of its own from then on.
#[derive(Clone, Debug)]
pub struct Convertible<'a> {
    document: Document<'a>,
    /// Whether the document was made to show an equation file.
    is_equation: bool,
}

impl<'a> Convertible<'a> {
    /// Opens `bytes`. For a file of any other kind, the error says what it is.
    pub fn parse(bytes: &'a [u8], options: &Options) -> Result<Self> {
        Self::new(Document::parse_with(bytes, &options.0), bytes, options)
    }

    /// Like [`parse`](Self::parse), but keeps its `bytes`.
    pub fn from_owned(
        bytes: impl AsRef<[u8]> + Send + Sync + 'static,
        options: &Options,
    ) -> Result<Self> {
        let bytes = Input::owned(bytes);
        Self::new(Document::from_owned(bytes.clone(), &options.0), &bytes, options)
    }

    fn new(as_word: Result<Document<'a>>, bytes: &[u8], options: &Options) -> Result<Self> {
        let refusal = match as_word {
            Err(error) if error.kind() == ErrorKind::Unsupported => error,
            other => return other.map(|document| Self { document, is_equation: false }),
        };
        let Some(object) = equation_object(bytes, options.get_limits())? else {
            return Err(name_the_kind(refusal, bytes));
        };
        let document = Document::from_owned(document_showing(&object)?, &options.0)?;
        Ok(Self { document, is_equation: true })
    }

    /// Converts it as [`export::to_string`] does.
    pub fn to_string(&self, format: Format, options: &export::Options) -> Result<String> {
        export::to_string(&self.document, format, options)
    }

    /// Converts it as [`export::write`] does. An equation file has no picture to show, so in a
    /// .docx package it is always a [native equation](export::Options::native_equations).
    pub fn write(&self, format: Format, options: &export::Options, out: impl Write) -> Result<()> {
        let options = match self.is_equation {
            true => Cow::Owned(options.clone().native_equations(true)),
            false => Cow::Borrowed(options),
        };
        export::write(&self.document, format, &options, out)
    }

    /// Its pictures, as [`export::picture_files`] gives them.
    #[cfg(feature = "web-pictures")]
    pub fn picture_files(&self) -> Result<Vec<export::PictureFile>> {
        if self.is_equation { Ok(Vec::new()) } else { export::picture_files(&self.document) }
    }

    /// What was worked around or lost so far.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.document.diagnostics()
    }
}

/// `bytes` as a compound file, if that is an equation object. The equation is all its content, so
/// one that cannot be read is an error here, where in a document it is a diagnostic.
fn equation_object(bytes: &[u8], limits: Limits) -> Result<Option<CompoundFile<'_>>> {
    let Ok(file) = CompoundFile::parse_with(bytes, limits) else { return Ok(None) };
    let equation =
        Equation::from_object(|name| file.entry(name).map(Entry::read), || None, limits)?;
    Ok(equation.map(|_| file))
}

/// The bytes of a Word document that has `object` as its only content.
fn document_showing(object: &CompoundFile<'_>) -> Result<Vec<u8>> {
    let start = Field::start("EMBED Equation.3").sprm(Sprm::CFOle2, [1]);
    let start = start.sprm(Sprm::CPicLocation, 1_u32.to_le_bytes());
    let paragraph =
        Paragraph::new((start, Picture::new(BLANK, Twips(240), Twips(240)), Field::end()));
    let mut root = Builder::new().push(paragraph).to_storage()?;
    root.set_storage("ObjectPool/_1", Storage::from_entry(object.root())?)?;
    root.to_bytes()
}
