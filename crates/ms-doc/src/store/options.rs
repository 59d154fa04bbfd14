use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use msole_core::{Error, Limit, Limits, Result};

/// How to open a document.
#[derive(Clone, Default)]
pub struct Options {
    pub(crate) password: Option<String>,
    pub(crate) limits: Limits,
    pub(crate) refuses_damage: bool,
}

impl Options {
    /// No password, and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// The password to try if the document is encrypted.
    #[must_use]
    pub fn password(mut self, password: impl Into<String>) -> Self {
        self.password = Some(password.into());
        self
    }

    /// The bounds on the work that the document may cause.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Whether to [salvage](crate::Document::is_salvaged) a file that cannot be read as it is, which
    /// is the default. Without that, such a file is an error.
    #[must_use]
    pub fn salvage(mut self, salvage: bool) -> Self {
        self.refuses_damage = !salvage;
        self
    }

    /// The [`password`](Self::password), if one was given. For the crate `msole`; not public API.
    #[doc(hidden)]
    pub fn get_password(&self) -> Option<&str> {
        self.password.as_deref()
    }

    /// The [`limits`](Self::limits). For the crate `msole`; not public API.
    #[doc(hidden)]
    pub fn get_limits(&self) -> Limits {
        self.limits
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
}

/// Keeps the password out of logs.
impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("has_password", &self.password.is_some())
            .field("limits", &self.limits)
            .field("salvage", &!self.refuses_damage)
            .finish()
    }
}
