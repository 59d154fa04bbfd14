use std::{fmt, io};

use crate::{Limit, Location};

/// The result of anything that can fail in these crates.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, for a program to act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file breaks its format in a way that cannot be worked around.
    Damaged,
    /// Reading or writing failed.
    Io,
    /// The file has no stream, module or other part of the name asked for.
    NotFound,
    /// The caller gave a name or value that cannot be used.
    InvalidInput,
    /// The file is encrypted, and the password is missing or wrong.
    Password,
    /// The file is of another kind than the call handles.
    Unsupported,
    /// The file goes past one of the [`Limits`](crate::Limits).
    Limit(Limit),
}

/// Why a job could not be done: a kind, a message, and for a damaged file the place.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    location: Option<Location>,
    io: Option<io::Error>,
}

impl Error {
    /// An error that has no one place in the file.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), location: None, io: None }))
    }

    /// The file is damaged at `location`.
    #[cold]
    pub fn damaged(location: impl Into<Location>, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Damaged, message).at(location)
    }

    /// An I/O failure on `subject`, which is usually a path.
    #[cold]
    pub fn io(subject: impl fmt::Display, cause: io::Error) -> Self {
        let mut error = Self::from(cause);
        error.0.message = format!("{subject}: {}", error.0.message);
        error
    }

    /// The same error, placed at `location`.
    #[must_use]
    pub fn at(mut self, location: impl Into<Location>) -> Self {
        self.0.location = Some(location.into());
        self
    }

    /// The same error, with its place set in the stream called `stream`.
    #[must_use]
    pub fn in_stream(mut self, stream: impl Into<String>) -> Self {
        self.0.location = self.0.location.take().map(|location| location.in_stream(stream));
        self
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause in words, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The place in the file.
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }

    /// The operating system's error, for [`ErrorKind::Io`].
    pub fn io_error(&self) -> Option<&io::Error> {
        self.0.io.as_ref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.location {
            Some(location) => write!(f, "{location}: {}", self.0.message),
            None => f.write_str(&self.0.message),
        }
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.io_error().map(|cause| cause as _)
    }
}

impl From<io::Error> for Error {
    #[cold]
    fn from(cause: io::Error) -> Self {
        let mut error = Self::new(ErrorKind::Io, cause.to_string());
        error.0.io = Some(cause);
        error
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Structure;

    #[test]
    fn damage_names_structure_section_stream_and_offset() {
        let place = Structure::new("Pcd", "MS-DOC 2.9.177").at("\u{5}Table", 32);
        assert_eq!(
            Error::damaged(place, "cut short").to_string(),
            r#"Pcd (MS-DOC 2.9.177) in "\u{5}Table" at offset 0x20: cut short"#
        );
    }

    #[test]
    fn io_errors_keep_their_cause() {
        let error = Error::io("out.txt", io::ErrorKind::BrokenPipe.into());
        assert_eq!(error.to_string(), "out.txt: broken pipe");
        assert_eq!(error.io_error().map(io::Error::kind), Some(io::ErrorKind::BrokenPipe));
        let source =
            std::error::Error::source(&error).and_then(|it| it.downcast_ref::<io::Error>());
        assert_eq!(source.map(io::Error::kind), Some(io::ErrorKind::BrokenPipe));
    }
}
