//! WordprocessingML, in the transitional form of ECMA-376.
//!
//! # Layers
//!
//! Each uses only those below it, and no two files depend on each other. `xtask/tests/layers.rs`
//! checks this, and that the methods of a type stand in the file that defines it.
//!
//! | top first | job |
//! |---|---|
//! | [`parts`] | which parts there are, and the content of those that are not stories |
//! | [`story`] | paragraphs, runs, tables and sections |
//! | [`catalog`] | what is worked out once from the document, such as what each style inherits |
//! | [`format`], [`drawing`] | modifiers as property elements; pictures and shapes |
//! | [`names`], [`ids`], [`part`] | what things are called and numbered; the part being written |
//! | [`media`] | the pictures and objects that become files |
//! | [`package`], [`omission`] | the archive; what is left out of it |
//! | [`xml`], [`spool`] | bytes |
//!
//! A story holds tables and shapes, whose cells and text boxes hold text again. That recursion is
//! all in [`story::Stories`]: a table hands the blocks of its cells back to it through a closure,
//! and a shape its story through [`drawing::TextBoxes`].

mod catalog;
mod drawing;
mod format;
mod ids;
mod media;
mod names;
mod omission;
mod package;
mod part;
mod parts;
mod spool;
mod story;
mod xml;

use std::io::Write;

use catalog::Catalog;
use ms_doc::{Document, Error, ErrorKind, Result};
use package::Package;
use spool::Spool;

use crate::{Options, Stories};

/// Writes `document` as a .docx package. The same document always gives the same bytes.
///
/// What a .docx file does not get, such as macros, is added to the document's
/// [diagnostics](Document::diagnostics) as notes, each with a count.
///
/// # Errors
/// [`Io`](ErrorKind::Io) if `out` fails, [`Limit`](ErrorKind::Limit), and
/// [`InvalidInput`](ErrorKind::InvalidInput) if `options` leave out the body.
pub fn write(document: &Document<'_>, options: &Options, out: &mut dyn Write) -> Result<()> {
    if !options.docx_stories.contains(Stories::BODY) {
        let message = "a .docx file needs the body, on which the other stories hang";
        return Err(Error::new(ErrorKind::InvalidInput, message));
    }
    let (catalog, spool) = (Catalog::new(document, options), Spool::new(out));
    let mut package = Package::new(&spool, document);
    parts::write(&mut package, &catalog)?;
    catalog.omissions.report(document);
    package.finish()
}
