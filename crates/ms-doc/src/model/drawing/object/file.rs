//! From the storage of an object to the file that was embedded.

use std::fmt;

use ms_cfb_io::Entry;
use msole_core::Result;
use msole_core::parse::Source;
use nom::number::complete::le_u32;

use super::extension;
use super::oleds::{NATIVE, Package};
use crate::model::Document;

const NATIVE_STREAM: &str = "\u{1}Ole10Native";
/// Where Office, OpenOffice, Office again for ODF, and Acrobat and others keep a whole file.
const FILE_STREAMS: [&str; 4] = ["Package", "package_stream", "EmbeddedOdf", "CONTENTS"];

/// The content of an [`Object`](super::Object) as an ordinary file.
#[derive(Clone, PartialEq, Eq)]
pub struct EmbeddedFile {
    name: Option<String>,
    extension: &'static str,
    bytes: Vec<u8>,
}

impl EmbeddedFile {
    /// The name that a packaged file had, without its folder.
    ///
    /// It is whatever the document says. Vet it before you make a path of it.
    pub fn original_name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The extension that fits its content, without the dot: `ole` for a compound file of no
    /// known format, and `bin` for other unknown bytes.
    pub fn extension(&self) -> &'static str {
        self.extension
    }

    /// Its content.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Its content, without a copy.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// The bytes of an `\x01Ole10Native` stream that can be a file: the content of its package, or
    /// else all of its data. It is for the search for macros in the `msole` crate, and so trusts
    /// neither the size of the data nor the kind of the package.
    #[doc(hidden)]
    pub fn in_native_stream(stream: &[u8]) -> &[u8] {
        let native = stream.get(size_of::<u32>()..).unwrap_or_default();
        Package::parse(native).map_or(native, |(_, package)| package.content)
    }

    pub(super) fn read(document: &Document<'_>, storage: Entry<'_, '_>) -> Result<Self> {
        let native = Self::native(document, storage);
        let native =
            document.store.diagnostics.recover(native, "the object is kept whole").flatten();
        let unwrapped = native.or_else(|| {
            let mut streams = FILE_STREAMS.iter().filter_map(|name| storage.child(name));
            streams.find_map(|stream| Self::recognized(&stream.read()))
        });
        unwrapped.map_or_else(
            || {
                let bytes = super::compound_file(storage)?;
                Ok(Self { name: None, extension: extension::of_storage(storage), bytes })
            },
            Ok,
        )
    }

    fn recognized(bytes: &[u8]) -> Option<Self> {
        Some(Self { name: None, extension: extension::of_file(bytes)?, bytes: bytes.to_vec() })
    }

    /// The data of an OLE 1 object: a package, or a file such as Paintbrush's bitmap.
    fn native(document: &Document<'_>, storage: Entry<'_, '_>) -> Result<Option<Self>> {
        let Some(stream) = storage.child(NATIVE_STREAM) else { return Ok(None) };
        let (path, bytes) = (stream.path(), stream.read());
        let source = Source::stream(&path, &bytes);
        let (rest, size) = source.parse_prefix(NATIVE, &bytes, le_u32)?;
        // A package tells its own lengths, which are right even where the outer one is not.
        if !Package::holds_file(rest) {
            return Ok(Self::recognized(rest.get(..size as usize).unwrap_or(rest)));
        }
        let package = source.parse(NATIVE, rest, Package::parse)?;
        let ansi =
            (document.store.decode_ansi(package.label), document.store.decode_ansi(package.path));
        let name = package.unicode.iter().chain([&ansi]).find_map(original_name);
        let extension = extension::of_file(package.content).unwrap_or("bin");
        Ok(Some(Self { name, extension, bytes: package.content.to_vec() }))
    }
}

/// The label is the file's name unless someone changed it. The path may be in 8.3 form.
fn original_name((label, path): &(String, String)) -> Option<String> {
    let [label, path] = [label, path].map(|text| {
        text.rsplit(['\\', '/']).next().unwrap_or_default().trim_end_matches('\0').trim()
    });
    let extension = |name: &str| name.rsplit_once('.').map(|(_, end)| end.to_lowercase());
    let label_fits = match (extension(label), extension(path)) {
        (Some(of_label), Some(of_path)) => of_label.starts_with(&of_path),
        (None, Some(_)) => false,
        (_, None) => !label.is_empty(),
    };
    Some(if label_fits { label } else { path }).filter(|name| !name.is_empty()).map(Into::into)
}

impl fmt::Debug for EmbeddedFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("EmbeddedFile")
            .field("name", &self.name)
            .field("extension", &self.extension)
            .field("size", &self.bytes.len())
            .finish()
    }
}
