//! The stream that describes a project, its references and its modules. MS-OVBA 2.3.4.2
//!
//! Offsets in it are those after decompression.

pub(crate) mod id;
mod information;
mod module;
mod reference;

pub use information::{ProjectInformation, SysKind};
pub(crate) use module::MODULE;
pub use module::ModuleRecord;
use msole_core::parse::{Parsed, Source};
use msole_core::{Diagnostics, Error, Result, Structure};
use nom::Parser;
use nom::bytes::complete::take;
use nom::number::complete::{le_u16, le_u32};
pub use reference::{
    Reference, ReferenceControl, ReferenceProject, ReferenceRecord, ReferenceRegistered,
};

pub(crate) const DIR: Structure = Structure::new("dir", "MS-OVBA 2.3.4.2");
const MODULES: Structure = Structure::new("PROJECTMODULES", "MS-OVBA 2.3.4.2.3");

/// The dir stream. MS-OVBA 2.3.4.2
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct DirStream<'a> {
    /// The project's name, code page and other settings.
    pub information: ProjectInformation<'a>,
    /// The libraries and projects that it uses, in order of priority.
    pub references: Vec<Reference<'a>>,
    /// Its modules.
    pub modules: Vec<ModuleRecord<'a>>,
}

/// A record that the specification does not define at its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct UnknownRecord<'a> {
    /// Its identifier.
    pub id: u16,
    /// What follows its size.
    #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
    pub data: &'a [u8],
}

impl<'a> DirStream<'a> {
    /// Reads as far as it can, and gives the fault that stopped it.
    pub(crate) fn read(source: Source<'a>, diagnostics: &Diagnostics) -> (Self, Result<()>) {
        let mut dir = Self::default();
        let outcome = dir.fill(&mut Reader { source, rest: source.bytes(), diagnostics });
        (dir, outcome)
    }

    fn fill(&mut self, reader: &mut Reader<'a, '_>) -> Result<()> {
        self.information.fill(reader)?;
        let code_page = self.information.text_code_page();
        while reader.peek().is_some_and(Reference::starts_with) {
            self.references.push(Reference::read(reader, code_page)?);
        }
        let place = reader.source.locate(MODULES, reader.rest);
        let (id::MODULES, count) = reader.record(MODULES)? else {
            return Err(Error::damaged(place, "another record is in its place"));
        };
        let count = reader.source.parse(MODULES, count, le_u16)?;
        if reader.peek() == Some(id::COOKIE) {
            reader.record(MODULES)?;
        }
        while reader.peek().is_some_and(|id| id != id::TERMINATOR) {
            self.modules.push(ModuleRecord::read(reader, code_page)?);
        }
        let found = self.modules.len();
        let message = || format!("it counts {count} modules, and {found} follow");
        if found < count.into() {
            return Err(Error::damaged(place, message()));
        } else if found > count.into() {
            reader.diagnostics.violation(place, message());
        }
        if reader.peek().is_none() {
            reader.violation(DIR, reader.rest, "the terminator is missing");
        }
        Ok(())
    }
}

/// A position in the stream.
struct Reader<'a, 'd> {
    source: Source<'a>,
    rest: &'a [u8],
    diagnostics: &'d Diagnostics,
}

impl<'a> Reader<'a, '_> {
    /// The identifier of the next record.
    fn peek(&self) -> Option<u16> {
        self.rest.first_chunk().copied().map(u16::from_le_bytes)
    }

    fn record(&mut self, within: Structure) -> Result<(u16, &'a [u8])> {
        let (rest, record) = self.source.parse_prefix(within, self.rest, record)?;
        self.rest = rest;
        Ok(record)
    }

    /// The number that `data` holds, or zero if it has the wrong size.
    fn number<const N: usize>(&self, within: Structure, data: &[u8]) -> [u8; N] {
        data.try_into().unwrap_or_else(|_| {
            self.violation(within, data, format!("a number has {} bytes, not {N}", data.len()));
            data.first_chunk().copied().unwrap_or([0; N])
        })
    }

    fn unknown(&self, within: Structure, id: u16, data: &'a [u8]) -> UnknownRecord<'a> {
        self.violation(within, data, format!("record {id:#06x} does not belong here"));
        UnknownRecord { id, data }
    }

    fn violation(&self, within: Structure, part: &[u8], message: impl Into<String>) {
        self.diagnostics.violation(self.source.locate(within, part), message);
    }
}

/// An identifier and its data. The Unicode twin of a string has this form too.
fn record(input: &[u8]) -> Parsed<'_, (u16, &[u8])> {
    let (rest, (id, size)) = (le_u16, le_u32).parse(input)?;
    // PROJECTVERSION has 4 where the size would be, and six bytes of data.
    take(if id == id::VERSION { 6 } else { size }).map(|data| (id, data)).parse(rest)
}

/// Appends the identifier and size of a record.
pub(crate) fn put_header(out: &mut Vec<u8>, id: u16, size: usize) {
    out.extend(id.to_le_bytes());
    out.extend((size as u32).to_le_bytes());
}

/// Appends a record.
pub(crate) fn put(out: &mut Vec<u8>, id: u16, data: &[u8]) {
    put_header(out, id, if id == id::VERSION { 4 } else { data.len() });
    out.extend(data);
}

/// `bytes` after their length.
pub(crate) fn counted(bytes: &[u8]) -> Vec<u8> {
    [&(bytes.len() as u32).to_le_bytes(), bytes].concat()
}
