use std::borrow::Cow;
use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use ms_cfb_io::CompoundFile;

use ms_doc::Document;

use crate::{Error, ErrorKind, FileKind, Limit, Limits, Result};

/// How to open a file.
#[derive(Clone, Default)]
pub struct Options {
    pub(crate) password: Option<String>,
    pub(crate) limits: Limits,
}

impl Options {
    /// No password, and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// The password to try if the file is encrypted.
    #[must_use]
    pub fn password(mut self, password: impl Into<String>) -> Self {
        self.password = Some(password.into());
        self
    }

    /// The bounds on the work that the file may cause.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Opens `bytes` as a Word document. For any other file, the error says what it is.
    pub fn document<'a>(&self, bytes: &'a [u8]) -> Result<Document<'a>> {
        Document::parse_with(bytes, &self.for_word()).map_err(|error| name_the_kind(error, bytes))
    }

    /// A copy of the Word document in `bytes` that needs no password. One that has none is copied
    /// as it is.
    pub fn decrypt(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        ms_doc::encryption::decrypt(bytes, &self.for_word())
            .map_err(|error| name_the_kind(error, bytes))
    }

    /// The file itself, or the plain copy of an encrypted Word document.
    pub(crate) fn without_password<'a>(&self, bytes: &'a [u8]) -> Result<Cow<'a, [u8]>> {
        let unkeyed = Document::parse_with(bytes, &ms_doc::Options::new().limits(self.limits));
        match unkeyed {
            Err(error) if error.kind() == ErrorKind::Password => {
                self.decrypt(bytes).map(Cow::Owned)
            }
            _ => Ok(Cow::Borrowed(bytes)),
        }
    }

    /// The bytes of the file at `path`. One past the input limit is refused without being read.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Vec<u8>> {
        let name = path.as_ref().display();
        let file = File::open(&path).map_err(|cause| Error::io(&name, cause))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        self.read_bounded(file, size.try_into().unwrap_or(usize::MAX), &name)
    }

    /// All that `source` gives, up to the input limit. `name` is what errors call it.
    pub fn read_from(&self, source: impl Read, name: &str) -> Result<Vec<u8>> {
        self.read_bounded(source, 0, &name)
    }

    fn read_bounded(
        &self,
        source: impl Read,
        size: usize,
        name: &dyn fmt::Display,
    ) -> Result<Vec<u8>> {
        self.limits.check(Limit::InputSize, size)?;
        let mut bytes = Vec::with_capacity(size);
        let mut source = source.take(self.limits.get(Limit::InputSize).saturating_add(1));
        source.read_to_end(&mut bytes).map_err(|cause| Error::io(name, cause))?;
        self.limits.check(Limit::InputSize, bytes.len())?;
        Ok(bytes)
    }

    pub(crate) fn for_word(&self) -> ms_doc::Options {
        let options = ms_doc::Options::new().limits(self.limits);
        self.password.iter().fold(options, ms_doc::Options::password)
    }

    /// Opens `bytes` as a compound file. For any other file, the error says what it is.
    pub fn compound_file<'a>(&self, bytes: &'a [u8]) -> Result<CompoundFile<'a>> {
        if !CompoundFile::has_signature(bytes) {
            return Err(FileKind::detect(bytes).refusal("not a compound file"));
        }
        CompoundFile::parse_with(bytes, self.limits)
    }
}

/// Makes "not a Word document" say what the file is.
fn name_the_kind(error: Error, bytes: &[u8]) -> Error {
    match (error.kind() == ErrorKind::Unsupported).then(|| FileKind::detect(bytes)) {
        None | Some(FileKind::Word | FileKind::RightsManaged) => error,
        Some(other) => other.refusal("not a Word document"),
    }
}

/// Keeps the password out of logs.
impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("has_password", &self.password.is_some())
            .field("limits", &self.limits)
            .finish()
    }
}
