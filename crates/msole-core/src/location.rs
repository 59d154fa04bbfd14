use std::fmt;

/// A structure of a specification, such as `Pcd` in `MS-DOC 2.9.177`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Structure {
    #[cfg_attr(feature = "serde", serde(rename = "structure"))]
    name: &'static str,
    section: &'static str,
}

impl Structure {
    /// Names a structure. `section` is the specification and its section: `"MS-DOC 2.9.177"`.
    pub const fn new(name: &'static str, section: &'static str) -> Self {
        Self { name, section }
    }

    /// The name that the specification gives it.
    pub const fn name(self) -> &'static str {
        self.name
    }

    /// The specification and section that define it.
    pub const fn section(self) -> &'static str {
        self.section
    }

    /// This structure at `offset` bytes into `stream`.
    pub fn at(self, stream: impl Into<String>, offset: usize) -> Location {
        Location { stream: Some(stream.into()), ..self.at_offset(offset) }
    }

    /// This structure at `offset` bytes into an input that is not a named stream.
    pub fn at_offset(self, offset: usize) -> Location {
        Location { structure: self, stream: None, offset: Some(offset as u64) }
    }
}

/// Where in a file something was found.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Location {
    #[cfg_attr(feature = "serde", serde(flatten))]
    structure: Structure,
    stream: Option<String>,
    offset: Option<u64>,
}

impl Location {
    /// The structure that was being read.
    pub fn structure(&self) -> Structure {
        self.structure
    }

    /// The stream that holds it, or `None` for the file itself.
    pub fn stream(&self) -> Option<&str> {
        self.stream.as_deref()
    }

    /// Bytes from the start of the stream or file, if the matter has one place.
    pub fn offset(&self) -> Option<u64> {
        self.offset
    }

    /// The same place, in the stream called `stream`.
    #[must_use]
    pub fn in_stream(self, stream: impl Into<String>) -> Self {
        Self { stream: Some(stream.into()), ..self }
    }
}

impl From<Structure> for Location {
    fn from(structure: Structure) -> Self {
        Self { structure, stream: None, offset: None }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({})", self.structure.name, self.structure.section)?;
        if let Some(stream) = &self.stream {
            write!(f, " in {stream:?}")?;
        }
        if let Some(offset) = self.offset {
            write!(f, " at offset {offset:#x}")?;
        }
        Ok(())
    }
}
