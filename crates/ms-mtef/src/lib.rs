#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod field;
mod latex;
mod mathml;
mod mtef;
mod omml;
mod tree;
mod xml;

use memchr::memmem;
pub use msole_core::{Diagnostic, Error, ErrorKind, Limit, Limits, Result, Severity};

/// The stream in which an object keeps its equation.
const STREAM: &str = "Equation Native";

/// The most bytes that an equation may have. Real ones have a few thousand.
const LONGEST: usize = 1 << 20;

/// A formula.
///
/// Each way to read one fails with [`ErrorKind::Limit`] if it is nested too deeply, and with
/// [`ErrorKind::Unsupported`] if it has more than 1 MiB.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation {
    row: tree::Row,
    diagnostics: Vec<Diagnostic>,
}

impl Equation {
    /// Reads MTEF, from its header on.
    ///
    /// # Errors
    /// [`Unsupported`](ErrorKind::Unsupported) for a version other than 2 to 5, and
    /// [`Damaged`](ErrorKind::Damaged) if nothing can be read.
    pub fn parse(mtef: &[u8], limits: Limits) -> Result<Self> {
        check_size(mtef.len())?;
        mtef::read(mtef, limits)
    }

    /// Reads the bytes of an object's stream `Equation Native`.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse).
    pub fn from_stream(stream: &[u8], limits: Limits) -> Result<Self> {
        Self::parse(mtef::storage::in_stream(stream)?, limits)
    }

    /// Reads the equation of an OLE object, if it is an equation object and keeps one.
    ///
    /// `stream` gives the bytes of the object's stream of that name. `picture` gives the metafile
    /// that stands for the object, and is called only if no stream has the equation.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse).
    pub fn from_object<B: AsRef<[u8]>>(
        stream: impl Fn(&str) -> Option<B>,
        picture: impl FnOnce() -> Option<Vec<u8>>,
        limits: Limits,
    ) -> Result<Option<Self>> {
        if let Some(native) = stream(STREAM) {
            return Self::from_stream(native.as_ref(), limits).map(Some);
        }
        // Objects of any program have the other two places, so the class has to tell.
        let names_editor = |class: B| {
            [b"Equation", b"MathType"].iter().any(|it| memmem::find(class.as_ref(), *it).is_some())
        };
        if !stream("\u{1}CompObj").is_some_and(names_editor) {
            return Ok(None);
        }
        match stream("\u{1}Ole10Native") {
            // The size of the MTEF comes first.
            Some(native) => {
                let mtef = native.as_ref().get(size_of::<u32>()..).unwrap_or_default();
                Self::parse(mtef, limits).map(Some)
            }
            None => picture().map_or(Ok(None), |metafile| Self::from_picture(&metafile, limits)),
        }
    }

    /// Reads the equation in the comments of a WMF or EMF picture, if there is one.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse).
    pub fn from_picture(metafile: &[u8], limits: Limits) -> Result<Option<Self>> {
        mtef::storage::in_picture(metafile).map(|mtef| Self::parse(&mtef, limits)).transpose()
    }

    /// Reads the instruction of an `EQ` field, with or without that keyword.
    ///
    /// # Errors
    /// Only for a limit: what is not understood stays as text.
    pub fn from_field(instruction: &str, limits: Limits) -> Result<Self> {
        check_size(instruction.len())?;
        Ok(Self { row: field::read(instruction, limits)?, diagnostics: Vec::new() })
    }

    /// Whether it shows nothing.
    pub fn is_empty(&self) -> bool {
        self.row.iter().all(tree::Node::is_blank)
    }

    /// What could not be read.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// LaTeX for mathematics mode, on one line and without `$`.
    pub fn to_latex(&self) -> String {
        latex::write(&self.row)
    }

    /// One `math` element, to stand on a line of its own if `is_block`.
    pub fn to_mathml(&self, is_block: bool) -> String {
        mathml::write(&self.row, is_block)
    }

    /// One `m:oMath` element for a .docx file. It declares the prefix `m`.
    pub fn to_omml(&self) -> String {
        omml::write(&self.row)
    }
}

fn check_size(size: usize) -> Result<()> {
    if size > LONGEST {
        let message = format!("the equation has {size} bytes, and at most {LONGEST} are read");
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    Ok(())
}
