//! The files that can be converted.

use std::borrow::Cow;
use std::io::Write;

use ms_cfb_io::{CompoundFile, Entry, Storage};
use ms_doc::sprm::Sprm;
use ms_doc::write::{Builder, Field, Paragraph, Picture};
use ms_doc::{Document, Twips};
use ms_mtef::Equation;
use msole_core::input::Input;
use msole_core::wrapper;

use crate::export::{self, Format};
use crate::options::name_the_kind;
use crate::source::Source;
use crate::{Diagnostic, ErrorKind, Limits, Options, Result};

/// An object needs a picture, and an equation file has none. This is a bitmap of one white pixel.
const BLANK: &[u8] =
    b"BM\x1E\0\0\0\0\0\0\0\x1A\0\0\0\x0C\0\0\0\x01\0\x01\0\x01\0\x18\0\xFF\xFF\xFF\0";

/// A Word document, or an equation object that is a file of its own, such as
/// [`extract`](crate::extract) gives. With the feature `import`, also RTF, HTML, MHTML or plain
/// text.
///
/// A clone has diagnostics of its own from then on.
#[derive(Clone, Debug)]
pub struct Convertible<'a> {
    document: Document<'a>,
    /// Whether the document was made to show an equation file.
    is_equation: bool,
    options: Options,
}

impl<'a> Convertible<'a> {
    /// Opens `bytes`. For a file of any other kind, the error says what it is.
    pub fn parse(bytes: &'a [u8], options: &Options) -> Result<Self> {
        Self::new(|| Document::parse_with(bytes, &options.word), bytes, options)
    }

    /// Like [`parse`](Self::parse), but keeps its `bytes`.
    pub fn from_owned(
        bytes: impl AsRef<[u8]> + Send + Sync + 'static,
        options: &Options,
    ) -> Result<Self> {
        let bytes = Input::owned(bytes);
        Self::new(|| Document::from_owned(bytes.clone(), &options.word), &bytes, options)
    }

    fn new(
        as_word: impl FnOnce() -> Result<Document<'a>>,
        bytes: &[u8],
        options: &Options,
    ) -> Result<Self> {
        let (document, is_equation) = match Source::imported(bytes, options)? {
            Some(source) => {
                let document =
                    Document::from_owned(source.bytes.into_owned(), &source.options.word)?;
                source.diagnostics.into_iter().for_each(|found| document.report(found));
                (document, false)
            }
            None => match as_word() {
                Err(refusal) if refusal.kind() == ErrorKind::Unsupported => {
                    let document = equation_document(bytes, options)?;
                    (document.ok_or_else(|| name_the_kind(refusal, bytes))?, true)
                }
                document => (document?, false),
            },
        };
        let file = Self { document, is_equation, options: options.clone() };
        file.check_losses().map(|()| file)
    }

    fn check_losses(&self) -> Result<()> {
        self.options.check_losses(&self.diagnostics())
    }

    /// Converts it as [`export::to_string`] does.
    pub fn to_string(&self, format: Format, options: &export::Options) -> Result<String> {
        let converted = export::to_string(&self.document, format, options)?;
        self.check_losses().map(|()| converted)
    }

    /// Converts it as [`export::write`] does. An equation file has no picture to show, so in a
    /// .docx package it is always a [native equation](export::Options::native_equations).
    ///
    /// Under [`Options::strict`], nothing is written until the whole result is known to lack nothing.
    pub fn write(
        &self,
        format: Format,
        options: &export::Options,
        mut out: impl Write,
    ) -> Result<()> {
        if !self.options.is_strict {
            return self.stream(format, options, &mut out);
        }
        let mut whole = Vec::new();
        self.stream(format, options, &mut whole)?;
        self.check_losses()?;
        Ok(out.write_all(&whole)?)
    }

    fn stream(&self, format: Format, options: &export::Options, out: &mut dyn Write) -> Result<()> {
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

/// A document that shows the equation object in `bytes`, if they are one.
fn equation_document(bytes: &[u8], options: &Options) -> Result<Option<Document<'static>>> {
    let (bytes, note) = wrapper::strip(bytes);
    let Some(object) = equation_object(bytes, options.get_limits())? else { return Ok(None) };
    let document = Document::from_owned(document_showing(&object)?, &options.word)?;
    note.into_iter().for_each(|note| document.report(note));
    Ok(Some(document))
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
