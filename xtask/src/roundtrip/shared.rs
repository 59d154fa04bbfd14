//! The property sets and signatures that any kind of file may hold.

use std::io::{Cursor, Read};

use ms_cfb_io::{CompoundFile, Entry};
use ms_doc::dump::round_trip::Rewritten;
use ms_doc::macros::MacroLinks;
use ms_oleps::{PropertySetStream, Value};
use ms_oshared::Context;
use ms_oshared::property_set::{Properties, PropertyStreams, Reserved};
use ms_oshared::signature::{DigSigBlob, DigSigInfoSerialized, WordSigBlob};
use msole_core::{Diagnostics, Location, Result, Structure};

use super::tally::Tally;

const PROPERTY_SET_STREAM: Structure = Structure::new("PropertySetStream", "MS-OLEPS 2.21");
const DOCUMENT_SUMMARY: &str = "\u{5}DocumentSummaryInformation";
const HYPERLINKS: Structure = Structure::new("VecVtHyperlink", "MS-OSHARED 2.3.3.1.19");
const INFO: Structure = Structure::new("DigSigInfoSerialized", "MS-OSHARED 2.3.2.1");
const BLOB: Structure = Structure::new("DigSigBlob", "MS-OSHARED 2.3.2.2");
const WORD_BLOB: Structure = Structure::new("WordSigBlob", "MS-OSHARED 2.3.2.3");

fn rewritten(location: Location, stored: &[u8], written: Result<Vec<u8>>) -> Rewritten<'_> {
    let name = location.structure().name().to_owned();
    Rewritten { name, location, stored, written, is_out_of_range: false }
}

pub fn property_sets(name: &str, file: &CompoundFile<'_>, tally: &mut Tally) {
    for found in ms_oleps::find(file.root()) {
        let Ok(stream) = found.parse() else { continue };
        let location = PROPERTY_SET_STREAM.at(found.entry().path(), 0);
        let it = rewritten(location, found.bytes(), stream.to_bytes());
        tally.add(name, it, &found.diagnostics(&stream));
    }
}

/// The copy of a document's hyperlinks among its custom properties.
pub fn hyperlinks(name: &str, root: Entry<'_, '_>, tally: &mut Tally) {
    let properties = Properties::read(root);
    let links = &properties.user_defined.hyperlinks;
    let stream = root.stream(DOCUMENT_SUMMARY).unwrap_or_default();
    let Some(stored) = hyperlinks_blob(&stream).filter(|_| !links.is_empty()) else { return };
    let mut streams = PropertyStreams::new();
    let written = streams.set_hyperlinks(links).and_then(|()| streams.changed_streams());
    let written =
        written.map(|all| all.iter().find_map(|it| hyperlinks_blob(&it.1)).unwrap_or_default());
    tally.add(name, rewritten(HYPERLINKS.at_offset(0), &stored, written), &[]);
}

fn hyperlinks_blob(stream: &[u8]) -> Option<Vec<u8>> {
    let stream = PropertySetStream::parse(stream).ok()?;
    match stream.sets().iter().find_map(|set| set.get_named(Reserved::Hyperlinks.name()))? {
        Value::Blob(bytes) => Some(bytes.to_vec()),
        _ => None,
    }
}

/// Those of the VBA project of a binary file.
pub fn signatures(name: &str, root: Entry<'_, '_>, tally: &mut Tally) {
    if let Ok(links) = MacroLinks::read(root) {
        for (_, bytes) in links.signatures().unwrap_or_default() {
            signature(name, WORD_BLOB, bytes, tally, |context, out| {
                WordSigBlob::read(bytes, context)
                    .map(|(it, rest)| (it.write(out, context), rest.len()))
            });
        }
    }
    if let Some(bytes) = &Properties::read(root).document_summary.digital_signature {
        signature(name, BLOB, bytes, tally, |context, out| {
            DigSigBlob::read(bytes, context).map(|(it, rest)| (it.write(out, context), rest.len()))
        });
    }
}

/// Those of the VBA project of an OOXML package.
pub fn signature_parts(name: &str, package: &[u8], tally: &mut Tally) {
    let Ok(mut zip) = zip::ZipArchive::new(Cursor::new(package)) else { return };
    for index in 0..zip.len() {
        let (Ok(mut part), mut bytes) = (zip.by_index(index), Vec::new()) else { continue };
        let is_signature =
            part.name().is_ok_and(|it| it.contains("vbaProjectSignature") && it.ends_with(".bin"));
        if is_signature && part.read_to_end(&mut bytes).is_ok() {
            signature(name, INFO, &bytes, tally, |context, out| {
                DigSigInfoSerialized::read(&bytes, context).map(|it| (it.write(out, context), 0))
            });
        }
    }
}

/// `rewrite` parses `bytes` and writes the result. It gives the writer's outcome, and how many bytes
/// the parser left.
fn signature(
    name: &str,
    structure: Structure,
    bytes: &[u8],
    tally: &mut Tally,
    rewrite: impl FnOnce(&Context<'_>, &mut Vec<u8>) -> Result<(Result<()>, usize)>,
) {
    let (diagnostics, mut out) = (Diagnostics::new(), Vec::new());
    if let Ok((outcome, left)) = rewrite(&Context::new(bytes).diagnostics(&diagnostics), &mut out) {
        let it =
            rewritten(structure.at_offset(0), &bytes[..bytes.len() - left], outcome.map(|()| out));
        tally.add(name, it, &diagnostics.to_vec());
    }
}
