#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod field;
mod latex;
mod mathml;
mod mtef;
mod omml;
mod tree;
mod xml;

pub use msole_core::{Diagnostic, Error, ErrorKind, Limit, Limits, Result, Severity};

/// The stream in which an object keeps its equation.
pub const STREAM: &str = "Equation Native";

/// The stream of an object from the days of OLE 1. It has the size of the MTEF, and then that.
pub const OLE1_STREAM: &str = "\u{1}Ole10Native";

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

    /// Reads the bytes of an object's [`STREAM`].
    ///
    /// # Errors
    /// As for [`parse`](Self::parse).
    pub fn from_stream(stream: &[u8], limits: Limits) -> Result<Self> {
        Self::parse(mtef::storage::in_stream(stream)?, limits)
    }

    /// Reads the bytes of an equation object's [`OLE1_STREAM`].
    ///
    /// # Errors
    /// As for [`parse`](Self::parse).
    pub fn from_ole1_stream(stream: &[u8], limits: Limits) -> Result<Self> {
        Self::parse(stream.get(size_of::<u32>()..).unwrap_or_default(), limits)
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
