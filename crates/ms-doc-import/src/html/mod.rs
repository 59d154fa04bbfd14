//! HTML and MHTML, as Word, Confluence and web applications export them.
//!
//! `archive` and `encoding` find the text of the page, and `parse` makes a `tree` of it. `walk`
//! goes through that tree, asks `css` and `look` how each element shows, and fills a `flow` of
//! paragraphs and tables for the body and for each cell and note.

mod anchor;
mod archive;
mod css;
mod encoding;
mod flow;
mod ledger;
mod list;
mod look;
mod parse;
mod picture;
mod properties;
mod table;
mod tree;
mod vml;
mod walk;

use ms_doc::write::Storage;
use msole_core::{CodePage, Diagnostics, Limits, Result, Structure};

use self::archive::Archive;
use self::css::Sheet;
use self::ledger::Ledger;

const PAGE: Structure = Structure::new("web page", "HTML 13.2");

/// Reads a page. `encoding` overrules what the page says of itself.
pub(crate) fn read(
    bytes: &[u8],
    encoding: Option<CodePage>,
    limits: Limits,
    diagnostics: &Diagnostics,
) -> Result<Storage<'static>> {
    let ledger = Ledger::new(limits, bytes.len());
    let text = encoding::decode(bytes, encoding, None, &ledger)?;
    convert(&text, &Archive::default(), &ledger, diagnostics)
}

/// Reads a page that is packed with its pictures in a MIME message.
pub(crate) fn read_archive(
    bytes: &[u8],
    encoding: Option<CodePage>,
    limits: Limits,
    diagnostics: &Diagnostics,
) -> Result<Storage<'static>> {
    let ledger = Ledger::new(limits, bytes.len());
    let archive = Archive::parse(bytes, &ledger)?;
    convert(&archive.page(encoding, &ledger)?, &archive, &ledger, diagnostics)
}

fn convert(
    text: &str,
    archive: &Archive<'_>,
    ledger: &Ledger,
    diagnostics: &Diagnostics,
) -> Result<Storage<'static>> {
    let tree = parse::parse(&(text.to_owned() + &vml::text_boxes(text)), ledger)?;
    let mut sheet = Sheet::default();
    archive.style_sheets().for_each(|rules| sheet.add(&rules));
    for (id, _) in tree.elements().filter(|(_, element)| element.name() == "style") {
        sheet.add(&tree.text(id));
    }
    let builder = properties::read(text, &tree, ledger)?;
    let builder = walk::walk(builder, &tree, &sheet, archive, ledger)?;
    ledger.report(diagnostics);
    builder.to_storage()
}

/// `text` on one line, without control characters, and cut to `longest` UTF-16 code units.
fn one_line(text: &str, longest: usize) -> String {
    let words =
        text.split_ascii_whitespace().flat_map(|word| std::iter::once(' ').chain(word.chars()));
    let mut len = 0;
    let fits = |c: &char| {
        len += c.len_utf16();
        len <= longest
    };
    words.skip(1).filter(|c| !c.is_control()).take_while(fits).collect()
}
