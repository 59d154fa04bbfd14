use std::fmt;

use msole_core::Limits;

/// How to open a document.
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
