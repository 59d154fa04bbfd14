#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod breaks;
#[cfg(any(feature = "objects", feature = "web-pictures"))]
#[cfg_attr(not(feature = "web-pictures"), expect(dead_code))]
mod bytes;
mod contents;
#[cfg(feature = "docx")]
mod docx;
mod drawings;
mod format;
mod html;
#[cfg(feature = "json")]
mod json;
mod links;
mod markdown;
mod objects;
mod options;
mod pictures;
mod roles;
mod sink;
mod spans;
mod text;
#[cfg(feature = "web-pictures")]
mod web;

use std::io::Write;

pub use format::Format;
use ms_doc::Document;
pub use ms_doc::{Error, ErrorKind, Result, Revisions};
pub use options::{Headings, Objects, Options, Stories, Tables};
use sink::Sink;
#[cfg(feature = "web-pictures")]
pub use web::{PictureFile, picture_files};

/// The document as plain text.
///
/// That is the body, then text boxes, footnotes, endnotes, comments, and each different header and
/// footer. A list item has its label, a table row is one line with tabs between its cells, and a
/// note's mark reads `[1]`.
///
/// # Errors
/// Here and in the other outputs, [`ErrorKind::Limit`] if the document goes past one of the limits
/// that it was opened under. Damage is left to [`Document::diagnostics`].
pub fn text(document: &Document<'_>) -> Result<String> {
    to_string(document, Format::Text, &Options::new())
}

/// The document as GitHub-flavoured Markdown.
pub fn markdown(document: &Document<'_>) -> Result<String> {
    to_string(document, Format::Markdown, &Options::new())
}

/// The document as one self-contained web page.
pub fn html(document: &Document<'_>) -> Result<String> {
    to_string(document, Format::Html, &Options::new())
}

/// The document's structure and formatting as JSON.
#[cfg(feature = "json")]
pub fn json(document: &Document<'_>) -> Result<String> {
    to_string(document, Format::Json, &Options::new())
}

/// The document as a .docx package.
#[cfg(feature = "docx")]
pub fn docx(document: &Document<'_>) -> Result<Vec<u8>> {
    let mut package = Vec::new();
    docx::write(document, &Options::new(), &mut package)?;
    Ok(package)
}

/// Converts the document to a format that is text.
///
/// # Errors
/// [`ErrorKind::InvalidInput`] if the format is [binary](Format::is_binary).
pub fn to_string(document: &Document<'_>, format: Format, options: &Options) -> Result<String> {
    let mut sink = Sink::new(document, None);
    render(document, format, options, &mut sink)?;
    sink.finish()
}

/// Converts the document to any format, writing as it reads. `out` needs no buffer.
pub fn write(
    document: &Document<'_>,
    format: Format,
    options: &Options,
    mut out: impl Write,
) -> Result<()> {
    #[cfg(feature = "docx")]
    if format == Format::Docx {
        return docx::write(document, options, &mut out);
    }
    #[cfg(feature = "doc")]
    if format == Format::Doc {
        return Ok(out.write_all(&ms_doc::edit::to_word_97(document)?)?);
    }
    let mut sink = Sink::new(document, Some(&mut out));
    render(document, format, options, &mut sink)?;
    sink.finish().map(drop)
}

fn render(
    document: &Document<'_>,
    format: Format,
    options: &Options,
    sink: &mut Sink<'_>,
) -> Result<()> {
    let totals = objects::Totals::new(document);
    let contents = contents::Contents::new(document, options, &totals, 0);
    match format {
        Format::Text => text::write(&contents, sink),
        Format::Markdown => markdown::write(&contents, sink),
        Format::Html => html::write(&contents, sink),
        #[cfg(feature = "json")]
        Format::Json => json::write(&contents, sink),
        #[cfg(feature = "docx")]
        Format::Docx => Err(Error::new(ErrorKind::InvalidInput, "a .docx package is not text")),
        #[cfg(feature = "doc")]
        Format::Doc => Err(Error::new(ErrorKind::InvalidInput, "a .doc file is not text")),
    }?;
    let has_pictures =
        format == Format::Html || format == Format::Markdown && options.picture_folder.is_some();
    totals.report_left_out(document, has_pictures);
    Ok(())
}
