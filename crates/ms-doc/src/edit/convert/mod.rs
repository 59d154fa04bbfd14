//! Saving any document that opens as a sound Word 97 file.

mod retype;

use ms_cfb_io::{Entry, Storage};
use ms_oshared::property_set::PropertyStreams;
use msole_core::{Diagnostic, Error, ErrorKind, Result, Severity};

use super::editor::Editor;
use super::save::save;
use crate::model::Document;
use crate::records::fib::FIB;
use crate::store::Options;
use crate::store::macros::MacroLinks;
use crate::store::streams::{DATA_STREAM, WORD_STREAM};
use crate::write::Builder;

const OBJECT_POOL: &str = "ObjectPool";

/// `document` as a file in the format of Word 97 and later.
///
/// - A file in that format that has lost nothing keeps all its streams, and so any rule that it
///   breaks. Those are added to its [diagnostics](Document::diagnostics).
/// - A [salvaged](Document::is_salvaged), damaged or [older](Document::is_legacy) one is written
///   afresh, with its properties and objects, and without macros.
/// - If that would not pass [`check`](Document::check), a new document gets the text, tables,
///   headings and emphasis, and a diagnostic says what is left out.
///
/// # Errors
/// By [kind](crate::ErrorKind): `Unsupported` if it is encrypted, as the copy would have no
/// password, and `Limit`.
pub fn to_word_97(document: &Document<'_>) -> Result<Vec<u8>> {
    if document.is_encrypted() {
        let message = "a saved copy would have no password; decrypt the document first";
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    if let Some(file) = document.compound_file().filter(|_| !document.is_legacy())
        && !document.is_salvaged()
        && let Ok(root) = Storage::from_entry(file.root())
        && !document.check()?.iter().any(|found| found.severity() == Severity::Loss)
    {
        return root.to_bytes_as(file.version());
    }
    report_macros(document);
    match resave(document) {
        Err(obstacle) if !matches!(obstacle.kind(), ErrorKind::Limit(_)) => {
            let mut root = retype::document(document, &obstacle)?.to_storage()?;
            add_properties(document, &mut root)?;
            root.to_bytes()
        }
        outcome => outcome,
    }
}

/// A full save of the streams that the reader works from. It fails unless the result is sound.
fn resave(document: &Document<'_>) -> Result<Vec<u8>> {
    let store = &document.store;
    let mut root = Builder::new().to_storage()?;
    add_properties(document, &mut root)?;
    if let Some(pool) = entry(document, OBJECT_POOL).filter(|pool| pool.is_storage()) {
        root.set_storage(OBJECT_POOL, Storage::from_entry(pool)?)?;
    }
    root.set_stream(WORD_STREAM, store.word().bytes().to_vec())?;
    root.set_stream(store.fib.base.table_stream(), store.table().bytes().to_vec())?;
    root.set_stream(DATA_STREAM, store.data().bytes().to_vec())?;

    // The copy has a sound container, so it has only the losses that matter to a save.
    let options = Options::new().limits(store.limits).salvage(false);
    let copy = Document::from_owned(root.to_bytes()?, &options)?;
    let glossary = copy.glossary()?;
    save(Editor::new(&copy)?, glossary.as_ref().map(Editor::new).transpose()?, &mut root)?;
    let bytes = root.to_bytes()?;
    let found = Document::parse_with(&bytes, &options)?.check()?;
    match found.into_iter().find(|found| found.severity() != Severity::Note) {
        Some(fault) => Err(Error::damaged(fault.location().clone(), fault.message())),
        None => Ok(bytes),
    }
}

fn entry<'d, 'a>(document: &'d Document<'a>, name: &str) -> Option<Entry<'d, 'a>> {
    document.compound_file()?.entry(name)
}

/// Copies each stream of summary properties that is sound.
fn add_properties(document: &Document<'_>, root: &mut Storage<'_>) -> Result<()> {
    let names = [PropertyStreams::SUMMARY, PropertyStreams::DOCUMENT_SUMMARY];
    for (index, bytes) in document.store.summaries().into_iter().enumerate() {
        let mut pair: [&[u8]; 2] = [&[], &[]];
        pair[index] = &bytes;
        let found = PropertyStreams::parse(pair[0], pair[1]).properties().diagnostics;
        if let Some(loss) = found.iter().find(|found| found.severity() == Severity::Loss) {
            let message = format!("{}; these properties are left out", loss.message());
            document.report(Diagnostic::new(Severity::Loss, loss.location().clone(), message));
        } else if !bytes.is_empty() {
            root.set_stream(names[index], bytes.into_owned())?;
        }
    }
    Ok(())
}

fn report_macros(document: &Document<'_>) {
    let has_word_basic =
        entry(document, WORD_STREAM).is_some_and(|word| MacroLinks::has_word_basic(&word.read()));
    if has_word_basic || entry(document, "Macros").is_some() {
        document.report(Diagnostic::new(Severity::Loss, FIB, "the macros are left out"));
    }
}
