//! Pictures in formats that a browser shows: WMF and EMF become SVG, and TIFF becomes PNG.

mod bitmap;
mod emf;
mod metafile;
mod raster;
mod wmf;

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::{fmt, panic};

use metafile::Metafile;
use ms_doc::drawing::{Image, ImageFormat};
use ms_doc::{Diagnostic, Document, ErrorKind, Limit, Result, Severity};
use msole_core::Structure;
use raster::Tiff;

const BLIP: Structure = Structure::new("OfficeArtBlip", "MS-ODRAW 2.2.23");
/// A smaller document counts as this large for the expansion limit: pictures compress a hundredfold.
const LEAST_SOURCE_SIZE: usize = 4 << 20;
/// Converting may take this many times what the expansion limit allows for text.
const WORK_ALLOWANCE: usize = 8;

/// A picture of a document as a file for a web page.
#[derive(Clone, PartialEq, Eq)]
pub struct PictureFile {
    pub(crate) number: usize,
    name: String,
    bytes: Vec<u8>,
}

impl PictureFile {
    /// A name such as `image1.svg`, which no other picture of the document has.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its content.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}

impl fmt::Debug for PictureFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PictureFile").field("name", &self.name).finish_non_exhaustive()
    }
}

/// The pictures of the document, with WMF and EMF as SVG and TIFF as PNG, to go with
/// [`Options::picture_files`](crate::Options::picture_files).
///
/// One that cannot be converted keeps its format, and a damaged one is left out. Both are added to
/// [`Document::diagnostics`], as is an SVG that may differ from its original.
///
/// # Errors
/// [`ErrorKind::Limit`] if the pictures as they are stored go past a limit.
pub fn picture_files(document: &Document<'_>) -> Result<Vec<PictureFile>> {
    let source_size = document.size().max(LEAST_SOURCE_SIZE);
    let (converter, mut files, mut total) = (Converter::new(document, source_size), Vec::new(), 0);
    for image in document.images() {
        let (number, mut name) = (image.number(), image.file_name());
        let mut bytes = match image.to_file() {
            Err(error) if error.kind() == ErrorKind::Damaged => {
                let place = error.location().cloned().unwrap_or_else(|| BLIP.into());
                let message = format!("{}; {name} is left out", error.message());
                document.report(Diagnostic::new(Severity::Loss, place, message));
                continue;
            }
            file => file?.into_owned(),
        };
        total += bytes.len();
        document.limits().check_expansion(total, source_size)?;
        if let Outcome::Converted { extension, file, .. } = converter.convert(&image, &bytes) {
            (name, bytes) = (format!("image{number}.{extension}"), file);
        }
        files.push(PictureFile { number, name, bytes });
    }
    converter.report();
    Ok(files)
}

pub(crate) enum Outcome {
    /// A browser shows the file as it is.
    Unchanged,
    Converted {
        extension: &'static str,
        media_type: &'static str,
        file: Vec<u8>,
    },
    Failed,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Failure {
    Pict,
    Unreadable,
    TooLarge,
}

/// What a note says of a number of pictures.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Note {
    Failed(Failure),
    Incomplete,
    Unclipped,
}

impl Note {
    fn text(self) -> &'static str {
        match self {
            Self::Failed(Failure::Pict) => "not shown by a browser: PICT pictures",
            Self::Failed(Failure::Unreadable) => {
                "not shown by a browser: WMF, EMF or TIFF pictures that could not be converted"
            }
            Self::Failed(Failure::TooLarge) => {
                "not shown by a browser: WMF, EMF or TIFF pictures too large to convert"
            }
            Self::Incomplete => "WMF or EMF pictures whose SVG may be incomplete or drawn wrongly",
            Self::Unclipped => "WMF or EMF pictures whose SVG may show what the original clips off",
        }
    }
}

/// Converts the pictures of one document within its limits, and counts those that fall short.
pub(crate) struct Converter<'d> {
    document: &'d Document<'d>,
    /// The results together stay within the expansion limit for a source of this size.
    output_basis: usize,
    written: Cell<usize>,
    work: Cell<usize>,
    notes: RefCell<BTreeMap<Note, usize>>,
}

impl<'d> Converter<'d> {
    pub fn new(document: &'d Document<'d>, output_basis: usize) -> Self {
        Self {
            document,
            output_basis,
            written: 0.into(),
            work: 0.into(),
            notes: RefCell::default(),
        }
    }

    /// `file` is that of `image`.
    pub fn convert(&self, image: &Image<'_>, file: &[u8]) -> Outcome {
        const SVG: (&str, &str) = ("svg", "image/svg+xml");
        let ((extension, media_type), result) = match image.format() {
            ImageFormat::Wmf => (SVG, catch_panic(|| self.draw(wmf::read(file)))),
            ImageFormat::Emf => (SVG, catch_panic(|| self.draw(emf::read(file)))),
            ImageFormat::Tiff => (("png", "image/png"), catch_panic(|| self.decode(file))),
            ImageFormat::Pict => (SVG, Err(Failure::Pict)),
            _ => return Outcome::Unchanged,
        };
        match result {
            Ok(file) => Outcome::Converted { extension, media_type, file },
            Err(failure) => {
                self.count(Note::Failed(failure));
                Outcome::Failed
            }
        }
    }

    pub fn report(&self) {
        for (note, count) in self.notes.take() {
            let message = format!("{}: {count}", note.text());
            self.document.report(Diagnostic::new(Severity::Note, BLIP, message));
        }
    }

    fn count(&self, note: Note) {
        *self.notes.borrow_mut().entry(note).or_default() += 1;
    }

    fn draw(&self, metafile: Option<Metafile>) -> Result<Vec<u8>, Failure> {
        let metafile = metafile.ok_or(Failure::Unreadable)?;
        self.afford(metafile.cost())?;
        let svg = self.accept(metafile.to_svg())?;
        if metafile.is_incomplete {
            self.count(Note::Incomplete);
        } else if metafile.is_unclipped {
            self.count(Note::Unclipped);
        }
        Ok(svg)
    }

    fn decode(&self, file: &[u8]) -> Result<Vec<u8>, Failure> {
        let tiff = Tiff::new(file).ok_or(Failure::Unreadable)?;
        self.afford(tiff.cost())?;
        self.accept(tiff.into_png())
    }

    /// The result of a conversion, if there is one and there is room for it.
    fn accept(&self, file: Option<Vec<u8>>) -> Result<Vec<u8>, Failure> {
        let file = file.ok_or(Failure::Unreadable)?;
        self.charge(&self.written, file.len(), self.output_basis).map(|()| file)
    }

    fn afford(&self, cost: usize) -> Result<(), Failure> {
        self.document.limits().check(Limit::DecompressedSize, cost).or(Err(Failure::TooLarge))?;
        let source_size = self.document.size().max(LEAST_SOURCE_SIZE);
        self.charge(&self.work, cost, source_size.saturating_mul(WORK_ALLOWANCE))
    }

    /// Adds `amount` to `total`, unless that would pass the expansion limit.
    fn charge(&self, total: &Cell<usize>, amount: usize, source: usize) -> Result<(), Failure> {
        let sum = total.get().saturating_add(amount);
        self.document.limits().check_expansion(sum, source).or(Err(Failure::TooLarge))?;
        total.set(sum);
        Ok(())
    }
}

/// The converting crates panic on some malformed pictures, which must cost only the picture.
fn catch_panic(convert: impl FnOnce() -> Result<Vec<u8>, Failure>) -> Result<Vec<u8>, Failure> {
    panic::catch_unwind(panic::AssertUnwindSafe(convert)).unwrap_or(Err(Failure::Unreadable))
}
