use std::borrow::Cow;
use std::fmt;
use std::io::Read;
use std::path::Path;

use ms_cfb_io::CompoundFile;
use ms_doc::Document;

use crate::{Error, ErrorKind, FileKind, Limits, Result};

/// How to open a file: [`ms_doc::Options`], with the ways to open that tell one kind of file from
/// another.
#[derive(Clone, Default)]
pub struct Options(pub(crate) ms_doc::Options);

impl Options {
    /// No password, and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// The password to try if the file is encrypted.
    #[must_use]
    pub fn password(self, password: impl Into<String>) -> Self {
        Self(self.0.password(password))
    }

    /// The bounds on the work that the file may cause.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self(self.0.limits(limits))
    }

    /// Opens `bytes` as a Word document. For any other file, the error says what it is.
    pub fn document<'a>(&self, bytes: &'a [u8]) -> Result<Document<'a>> {
        Document::parse_with(bytes, &self.0).map_err(|error| name_the_kind(error, bytes))
    }

    /// A copy of the Word document in `bytes` that needs no password. One that has none is copied
    /// as it is.
    pub fn decrypt(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        ms_doc::encryption::decrypt(bytes, &self.0).map_err(|error| name_the_kind(error, bytes))
    }

    /// Like [`decrypt`](Self::decrypt), with the properties that the file itself has.
    pub(crate) fn decrypt_for_reading(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        ms_doc::encryption::decrypt_for_reading(bytes, &self.0)
            .map_err(|error| name_the_kind(error, bytes))
    }

    /// The file itself, or the plain copy of an encrypted Word document.
    pub(crate) fn without_password<'a>(&self, bytes: &'a [u8]) -> Result<Cow<'a, [u8]>> {
        let unkeyed =
            Document::parse_with(bytes, &ms_doc::Options::new().limits(self.get_limits()));
        match unkeyed {
            Err(error) if error.kind() == ErrorKind::Password => {
                self.decrypt_for_reading(bytes).map(Cow::Owned)
            }
            _ => Ok(Cow::Borrowed(bytes)),
        }
    }

    /// The bytes of the file at `path`. One past the input limit is refused without being read.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Vec<u8>> {
        self.0.read(path)
    }

    /// All that `source` gives, up to the input limit. `name` is what errors call it.
    pub fn read_from(&self, source: impl Read, name: &str) -> Result<Vec<u8>> {
        self.0.read_from(source, name)
    }

    pub(crate) fn get_password(&self) -> Option<&str> {
        self.0.get_password()
    }

    pub(crate) fn get_limits(&self) -> Limits {
        self.0.get_limits()
    }

    /// Opens `bytes` as a compound file. For any other file, the error says what it is.
    pub fn compound_file<'a>(&self, bytes: &'a [u8]) -> Result<CompoundFile<'a>> {
        if !CompoundFile::has_signature(bytes) {
            return Err(FileKind::detect(bytes).refusal("not a compound file"));
        }
        CompoundFile::parse_with(bytes, self.get_limits())
    }
}

/// Makes "not a Word document" say what the file is.
pub(crate) fn name_the_kind(error: Error, bytes: &[u8]) -> Error {
    match (error.kind() == ErrorKind::Unsupported).then(|| FileKind::detect(bytes)) {
        None | Some(FileKind::Word | FileKind::RightsManaged) => error,
        Some(other) => other.refusal("not a Word document"),
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
