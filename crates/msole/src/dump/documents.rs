//! A file's own Word document, and those that are embedded in it.

use ms_cfb_io::{CompoundFile, Storage};
use ms_doc::Document;
use msole_core::Structure;
use serde::ser::{Error as _, Serialize, SerializeMap, Serializer};

use super::Depth;
use super::findings::{Findings, placed};
use crate::{ErrorKind, FileKind, Options, Result};

const WORD: Structure = Structure::new("WordDocument Stream", "MS-DOC 2.1.1");

/// The records borrow from their document, so they are read again when they are printed. That
/// also keeps those of only one document in memory.
#[derive(serde::Serialize)]
pub struct Documents<'a> {
    document: Option<Own<'a>>,
    embedded_documents: Vec<Embedded>,
}

struct Own<'a>(Document<'a>);

struct Embedded {
    path: String,
    /// Its storage as a compound file.
    bytes: Vec<u8>,
    options: Options,
}

impl<'a> Documents<'a> {
    pub fn read(
        bytes: &'a [u8],
        kind: FileKind,
        file: Option<&CompoundFile<'_>>,
        options: &Options,
        depth: Depth,
        findings: &mut Findings,
    ) -> Result<Self> {
        let document = match (kind == FileKind::Word).then(|| options.document(bytes)) {
            Some(Err(error)) if error.kind() == ErrorKind::Password => return Err(error),
            Some(result) => findings.keep(result, WORD)?,
            None => None,
        };
        let mut embedded_documents = Vec::new();
        if let Some(document) = &document {
            examine(document, "", depth, findings)?;
        }
        let mut copied = 0_usize;
        for (path, copy) in embedded(file, document.as_ref()) {
            let Some(copy) = findings.keep_within(copy, WORD, &path)? else { continue };
            copied = copied.saturating_add(copy.len());
            options.get_limits().check_expansion(copied, bytes.len())?;
            let Some(inner) = findings.keep_within(options.document(&copy), WORD, &path)? else {
                continue;
            };
            examine(&inner, &path, depth, findings)?;
            drop(inner);
            embedded_documents.push(Embedded { path, bytes: copy, options: options.clone() });
        }
        Ok(Self { document: document.map(Own), embedded_documents })
    }
}

/// The path of each embedded document, and a copy of it as a file.
fn embedded<'f>(
    file: Option<&'f CompoundFile<'f>>,
    own: Option<&'f Document<'f>>,
) -> impl Iterator<Item = (String, Result<Vec<u8>>)> {
    let storages = file.into_iter().flat_map(CompoundFile::walk);
    let storages = storages.filter(|storage| storage.child("WordDocument").is_some());
    let stored =
        storages.map(|it| (it.path(), Storage::from_entry(it).and_then(|it| it.to_bytes())));

    // An encrypted document keeps its objects in its Data stream.
    let objects = own.into_iter().flat_map(Document::objects).filter(|it| it.header().is_some());
    let objects = objects.map(|it| (format!("/Data/{}", it.id()), it.to_compound_file()));
    let is_other = |bytes: &Vec<u8>| FileKind::detect(bytes) != FileKind::Word;
    stored.chain(objects.filter(move |(_, copy)| !copy.as_ref().is_ok_and(is_other)))
}

fn examine(document: &Document<'_>, path: &str, depth: Depth, into: &mut Findings) -> Result<()> {
    let found = match depth {
        Depth::Rules => document.check()?,
        Depth::Records => {
            for gap in document.dump()?.unparsed() {
                into.add_unparsed(placed(gap.clone(), path));
            }
            document.diagnostics()
        }
    };
    into.add(found.into_iter().map(|diagnostic| placed(diagnostic, path)));
    Ok(())
}

impl Serialize for Own<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.dump().map_err(S::Error::custom)?.serialize(serializer)
    }
}

impl Serialize for Embedded {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let document = self.options.document(&self.bytes).map_err(S::Error::custom)?;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("path", &self.path)?;
        map.serialize_entry("document", &Own(document))?;
        map.end()
    }
}
