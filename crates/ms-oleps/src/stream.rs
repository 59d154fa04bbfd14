use std::borrow::Cow;
use std::cell::Cell;

use msole_core::parse::{Source, guid};
use msole_core::{
    CodePage, Diagnostic, Diagnostics, Error, ErrorKind, Guid, Result, Structure, read_only_record,
};
use nom::Parser;
use nom::bytes::complete::tag;
use nom::multi::length_count;
use nom::number::complete::{le_u16, le_u32};

use crate::set::{Context, SET, is_plausible};
use crate::value::{pad, put_count};
use crate::{PropertySet, fmtid};

pub(crate) const STREAM: Structure = Structure::new("PropertySetStream", "MS-OLEPS 2.21");

const BYTE_ORDER: &[u8] = &[0xFE, 0xFF];
const HEADER_SIZE: usize = 28;
const ROW_SIZE: usize = 20;
/// The format allows two sets. Reading a few more costs nothing.
const MOST_SETS: u32 = 16;
/// A value takes far more memory than its one byte in a vector. Windows refuses streams of more
/// bytes than this, so no real one has more values.
const MOST_VALUES: usize = 1 << 21;
const WINDOWS_7: u32 = 0x0002_0106;
const OFFICE_PAIR: [Guid; 2] = [fmtid::DOC_SUMMARY_INFORMATION, fmtid::USER_DEFINED_PROPERTIES];

read_only_record! {
    /// The fields of a `PropertySetStream` before its sets.
    pub struct Header {
        let _ = tag(BYTE_ORDER);
        pub version: u16 = le_u16,
        pub system_identifier: u32 = le_u32,
        pub clsid: Guid = guid,
        pub sets: Vec<(Guid, usize)> = length_count(
            nom::combinator::verify(le_u32, |&count| count <= MOST_SETS),
            (guid, le_u32.map(|offset| offset as usize)),
        ),
    }
}

/// The content of a stream that holds one property set, or Office's pair of them. MS-OLEPS 2.21
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct PropertySetStream<'a> {
    version: u16,
    system_identifier: u32,
    clsid: Guid,
    sets: Vec<PropertySet<'a>>,
    #[cfg_attr(feature = "serde", serde(skip))]
    after_header: Cow<'a, [u8]>,
    #[cfg_attr(feature = "serde", serde(skip))]
    has_lost_sets: bool,
    #[cfg_attr(feature = "serde", serde(skip))]
    diagnostics: Vec<Diagnostic>,
}

impl<'a> PropertySetStream<'a> {
    /// A stream with no set yet.
    pub fn new() -> Self {
        Self {
            version: 0,
            system_identifier: WINDOWS_7,
            clsid: Guid::NIL,
            sets: Vec::new(),
            after_header: Cow::Borrowed(&[]),
            has_lost_sets: false,
            diagnostics: Vec::new(),
        }
    }

    /// Whether `bytes` start like a property set stream. A stream's name does not tell.
    pub fn has_signature(bytes: &[u8]) -> bool {
        Header::parse(bytes).is_ok_and(|(_, header)| header.version <= 1)
    }

    /// Reads the content of a stream. What is damaged in it is left to
    /// [`diagnostics`](Self::diagnostics).
    ///
    /// # Errors
    /// [`ErrorKind::Damaged`] if the header cannot be read.
    pub fn parse(bytes: &'a [u8]) -> Result<Self> {
        let source = Source::unnamed(bytes);
        let (body, header) = source.parse_prefix(STREAM, bytes, Header::parse)?;
        let diagnostics = Diagnostics::new();
        let is_macintosh = header.system_identifier >> 16 == 1;
        let assumed = if is_macintosh { CodePage::new(10000) } else { CodePage::WINDOWS_1252 };
        let allowance = Cell::new(MOST_VALUES);
        let context = Context { source, diagnostics: &diagnostics, assumed, allowance };

        let body_start = source.offset_of(body);
        let starts: Vec<usize> = header.sets.iter().map(|set| locate(set.1, &context)).collect();
        let next_after = |start| starts.iter().copied().filter(|&next| next >= start).min();
        let end_after = |start| next_after(start).unwrap_or(usize::MAX).min(bytes.len());
        let sets = header.sets.iter().zip(&starts).filter_map(|(&(fmtid, _), &start)| {
            let set = if (body_start..bytes.len()).contains(&start) {
                PropertySet::read(fmtid, &bytes[start..end_after(start + 1)], &context)
            } else {
                Err(Error::damaged(SET.at_offset(start), "it lies outside the stream"))
            };
            diagnostics.recover(set, "its properties are lost")
        });
        let sets: Vec<_> = sets.collect();
        check(&header, &sets, &diagnostics);
        Ok(Self {
            version: header.version,
            system_identifier: header.system_identifier,
            clsid: header.clsid,
            has_lost_sets: sets.len() < header.sets.len(),
            sets,
            after_header: bytes[body_start..end_after(body_start)].into(),
            diagnostics: diagnostics.to_vec(),
        })
    }

    /// The version that it is written as: the one that was read, or 1 if a value needs that.
    pub fn version(&self) -> u16 {
        let is_outgrown = |set: &PropertySet<'_>| set.is_modified() && set.needs_version_1();
        self.version.max(self.sets.iter().any(is_outgrown).into())
    }

    /// The kind of system that wrote it in the upper half, and that system's version in the lower.
    pub fn system_identifier(&self) -> u32 {
        self.system_identifier
    }

    /// Sets the [system identifier](Self::system_identifier).
    pub fn set_system_identifier(&mut self, identifier: u32) {
        self.system_identifier = identifier;
    }

    /// The class that the sets belong to, or [`Guid::NIL`].
    pub fn clsid(&self) -> Guid {
        self.clsid
    }

    /// Sets the class that the sets belong to.
    pub fn set_clsid(&mut self, clsid: Guid) {
        self.clsid = clsid;
    }

    /// The sets that could be read.
    pub fn sets(&self) -> &[PropertySet<'a>] {
        &self.sets
    }

    /// The set of the format `fmtid`.
    pub fn set(&self, fmtid: Guid) -> Option<&PropertySet<'a>> {
        self.sets.iter().find(|set| set.fmtid() == fmtid)
    }

    /// The set of the format `fmtid`, to be changed.
    pub fn set_mut(&mut self, fmtid: Guid) -> Option<&mut PropertySet<'a>> {
        self.sets.iter_mut().find(|set| set.fmtid() == fmtid)
    }

    /// Adds `set`, in place of one of its format. User-defined properties get the empty document
    /// summary that must precede them, if there is none.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`] if the stream holds a set that cannot share it.
    pub fn insert(&mut self, set: PropertySet<'a>) -> Result<&mut PropertySet<'a>> {
        let format = set.fmtid();
        if let Some(index) = self.sets.iter().position(|known| known.fmtid() == format) {
            self.sets[index] = set;
            return Ok(&mut self.sets[index]);
        }
        let is_paired = |set: &PropertySet<'_>| OFFICE_PAIR.contains(&set.fmtid());
        if !self.sets.iter().all(|other| is_paired(other) && is_paired(&set)) {
            let message = format!("a set of format {format} cannot share a stream with another");
            return Err(Error::new(ErrorKind::InvalidInput, message));
        }
        let is_second = format == fmtid::USER_DEFINED_PROPERTIES;
        if is_second && self.sets.is_empty() {
            let code_page = set.code_page().unwrap_or(CodePage::WINDOWS_1252);
            self.sets.push(PropertySet::new(fmtid::DOC_SUMMARY_INFORMATION, code_page));
        }
        self.sets.insert(is_second.into(), set);
        Ok(&mut self.sets[usize::from(is_second)])
    }

    /// Takes out the set of the format `fmtid`.
    pub fn remove(&mut self, fmtid: Guid) -> Option<PropertySet<'a>> {
        let index = self.sets.iter().position(|set| set.fmtid() == fmtid)?;
        Some(self.sets.remove(index))
    }

    /// What was worked around or lost when it was read. Offsets count from the stream's start.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The content of the stream. If it was well-formed and is unedited, these are the bytes read.
    ///
    /// # Errors
    /// [`ErrorKind::Damaged`] if one of its sets could not be read, and so would be lost.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        if self.has_lost_sets {
            let message = "one of its sets cannot be read, so rewriting it would lose data";
            return Err(Error::damaged(STREAM.at_offset(0), message));
        }
        let mut out = [BYTE_ORDER, &self.version().to_le_bytes()].concat();
        out.extend(self.system_identifier.to_le_bytes());
        out.extend(self.clsid.to_bytes());
        put_count(&mut out, self.sets.len())?;

        let is_modified = self.sets.iter().any(PropertySet::is_modified);
        let mut body = if is_modified { Vec::new() } else { self.after_header.to_vec() };
        for set in &self.sets {
            out.extend(set.stored_fmtid().to_bytes());
            put_count(&mut out, HEADER_SIZE + ROW_SIZE * self.sets.len() + body.len())?;
            let bytes = set.to_bytes()?;
            body.extend_from_slice(&bytes);
            if is_modified {
                pad(&mut body, bytes.len());
            } else {
                body.extend_from_slice(set.trailer());
            }
        }
        out.extend(body);
        Ok(out)
    }

    /// The same stream, borrowing nothing.
    pub fn into_owned(self) -> PropertySetStream<'static> {
        PropertySetStream {
            version: self.version,
            system_identifier: self.system_identifier,
            clsid: self.clsid,
            sets: self.sets.into_iter().map(PropertySet::into_owned).collect(),
            after_header: self.after_header.into_owned().into(),
            has_lost_sets: self.has_lost_sets,
            diagnostics: self.diagnostics,
        }
    }
}

impl Default for PropertySetStream<'_> {
    fn default() -> Self {
        Self::new()
    }
}

/// Where the set that is said to be at `stated` starts. Word for the Macintosh rounds the offset
/// of an unaligned second set down.
fn locate(stated: usize, context: &Context<'_, '_>) -> usize {
    let starts_at = |start: &usize| context.source.bytes().get(*start..).is_some_and(is_plausible);
    let start = (stated..stated.saturating_add(4)).find(starts_at).unwrap_or(stated);
    if start != stated {
        let message = format!("its offset is given as {stated:#x}");
        context.diagnostics.violation(SET.at_offset(start), message);
    }
    start
}

fn check(header: &Header, sets: &[PropertySet<'_>], diagnostics: &Diagnostics) {
    let report = |offset, message: &str| diagnostics.violation(STREAM.at_offset(offset), message);
    if header.version > 1 {
        report(2, "its version is neither 0 nor 1");
    } else if header.version == 0 && sets.iter().any(PropertySet::needs_version_1) {
        report(2, "its version is 0, but it has properties of version 1");
    }
    if header.sets.is_empty() {
        // Visio writes such a stream into every drawing.
        diagnostics.note(STREAM.at_offset(24), "it has no property set");
    } else if sets.len() > 1 && !sets.iter().map(PropertySet::fmtid).eq(OFFICE_PAIR) {
        report(24, "only the document summary and then the user-defined set may share a stream");
    }
}
