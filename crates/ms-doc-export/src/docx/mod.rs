//! WordprocessingML, in the transitional form of ECMA-376.
//!
//! [`story`] streams each flow of text into its part, [`format`] turns modifiers into property
//! elements, [`drawing`] writes pictures and shapes, and [`parts`] holds what the text refers to.

mod catalog;
mod drawing;
mod format;
mod omission;
mod package;
mod parts;
mod spool;
mod story;
mod writer;
mod xml;

use std::io::Write;

use catalog::Catalog;
use ms_doc::{Document, Result};
use package::Package;
use spool::Spool;
use writer::Writer;

/// Writes `document` as a .docx package. The same document always gives the same bytes.
///
/// What a .docx file does not get, such as macros, is added to the document's
/// [diagnostics](Document::diagnostics) as notes, each with a count.
///
/// # Errors
/// [`Io`](ms_doc::ErrorKind::Io) if `out` fails, and [`Limit`](ms_doc::ErrorKind::Limit).
pub fn write(document: &Document<'_>, out: &mut dyn Write) -> Result<()> {
    let (catalog, spool) = (Catalog::new(document), Spool::new(out));
    let mut writer = Writer::new(&catalog, Package::new(&spool, document));
    parts::write(&mut writer)?;
    catalog.omissions.report(document);
    writer.package.finish()
}
