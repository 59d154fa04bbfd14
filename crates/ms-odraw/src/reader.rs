//! Splitting a stream into records.

use std::{fmt, iter};

use msole_core::parse::{Fault, Source};
use msole_core::{
    Diagnostics, ErrorKind, Limits, Location, Result, Structure, enumeration, read_only_record,
};
use nom::Parser;
use nom::combinator::{peek, success};
use nom::number::complete::{le_u16, le_u32};

const HEADER: Structure = Structure::new("OfficeArtRecordHeader", "MS-ODRAW 2.2.1");

enumeration! {
    /// What a record holds. MS-ODRAW 2.2
    pub enum RecordType: u16 {
        /// What all drawings share.
        DggContainer = 0xF000,
        /// The picture store.
        BStoreContainer = 0xF001,
        /// A drawing.
        DgContainer = 0xF002,
        /// A group of shapes.
        SpgrContainer = 0xF003,
        /// A shape.
        SpContainer = 0xF004,
        /// The rules of a drawing.
        SolverContainer = 0xF005,
        /// The shape identifiers in use.
        FdggBlock = 0xF006,
        /// An entry of the picture store.
        Fbse = 0xF007,
        /// The counts of a drawing.
        Fdg = 0xF008,
        /// The coordinate system of a group.
        Fspgr = 0xF009,
        /// The type, identifier and flags of a shape.
        Fsp = 0xF00A,
        /// The primary property table.
        Fopt = 0xF00B,
        /// The host's reference to the text of a shape.
        ClientTextbox = 0xF00D,
        /// The place of a shape in its group.
        ChildAnchor = 0xF00F,
        /// The host's reference to the place of a shape.
        ClientAnchor = 0xF010,
        /// Further data of the host.
        ClientData = 0xF011,
        /// A rule that ties a connector to shapes.
        FConnectorRule = 0xF012,
        /// A rule for an arc.
        FArcRule = 0xF014,
        /// A rule for a callout.
        FCalloutRule = 0xF017,
        /// An enhanced metafile.
        BlipEmf = 0xF01A,
        /// A Windows metafile.
        BlipWmf = 0xF01B,
        /// A Macintosh picture.
        BlipPict = 0xF01C,
        /// A JPEG picture.
        BlipJpeg = 0xF01D,
        /// A PNG picture.
        BlipPng = 0xF01E,
        /// A device-independent bitmap.
        BlipDib = 0xF01F,
        /// A TIFF picture.
        BlipTiff = 0xF029,
        /// A JPEG picture in CMYK.
        BlipCmykJpeg = 0xF02A,
        /// Groups that were taken apart.
        FritContainer = 0xF118,
        /// Recently used colours.
        ColorMruContainer = 0xF11A,
        /// The former place of a deleted shape.
        Fpspl = 0xF11D,
        /// The colours on the toolbar's buttons.
        SplitMenuColorContainer = 0xF11E,
        /// The secondary property table.
        SecondaryFopt = 0xF121,
        /// The tertiary property table.
        TertiaryFopt = 0xF122,
    }
}

read_only_record! {
    /// The start of every record. MS-ODRAW 2.2.1
    #[derive(Copy)]
    pub struct OfficeArtRecordHeader {
        let first = peek(le_u16);
        /// 15 for a container, and otherwise the version of the layout.
        pub version: u8 = success((first & 0xF) as u8),
        /// A count or subtype, as the type defines.
        pub instance: u16 = le_u16.map(|word| word >> 4),
        /// What the record holds.
        pub record_type: RecordType = RecordType::parse,
        /// Bytes that follow the header.
        pub length: u32 = le_u32,
    }
}

/// A record whose content is not interpreted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Record<'a> {
    /// Its type and stated length.
    pub header: OfficeArtRecordHeader,
    /// Its content, as far as that is there.
    #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
    pub body: &'a [u8],
}

/// A stream that holds OfficeArt records, with the limits to read it under and the place to report to.
#[derive(Clone, Copy)]
pub struct Reader<'a, 'd> {
    pub(crate) source: Source<'a>,
    pub(crate) diagnostics: &'d Diagnostics,
    limits: Limits,
}

impl<'a, 'd> Reader<'a, 'd> {
    /// Reads `stream`, which errors and diagnostics call `name`, under the default limits.
    pub fn new(name: &'a str, stream: &'a [u8], diagnostics: &'d Diagnostics) -> Self {
        Self { source: Source::stream(name, stream), diagnostics, limits: Limits::new() }
    }

    /// The same reader, under `limits`.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The limits that it reads under.
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// Takes the first record off `input`. One that is too long ends with `input`.
    pub(crate) fn take(&self, input: &mut &'a [u8]) -> Result<Record<'a>> {
        let (rest, header) =
            self.source.parse_prefix(HEADER, input, OfficeArtRecordHeader::parse)?;
        let (body, rest) = rest.split_at(rest.len().min(header.length as usize));
        if body.len() < header.length as usize {
            let (kind, found, stated) = (header.record_type, body.len(), header.length);
            let message = format!("the {kind:?} record has {found} of its {stated} bytes");
            self.diagnostics.loss(self.source.locate(HEADER, input), message);
        }
        *input = rest;
        Ok(Record { header, body })
    }

    /// The records that make up `input`, which may end in zeros.
    pub(crate) fn records(&self, mut input: &'a [u8]) -> impl Iterator<Item = Record<'a>> {
        let padding = input.iter().rev().take_while(|&&byte| byte == 0).count();
        iter::from_fn(move || {
            if input.len() <= padding {
                return None;
            }
            self.diagnostics.recover(self.take(&mut input), "the last bytes are skipped")
        })
    }

    /// The content of `record`, or nothing and a diagnostic.
    pub(crate) fn atom<P>(
        &self,
        structure: Structure,
        record: Record<'a>,
        parser: P,
    ) -> Option<P::Output>
    where
        P: Parser<&'a [u8], Error = Fault<'a>>,
    {
        let parsed = self.source.parse(structure, record.body, parser);
        self.diagnostics.recover(parsed, "the record is skipped")
    }

    /// Turns damage into a diagnostic, and passes other errors on.
    pub(crate) fn unless_damaged<T>(&self, result: Result<T>) -> Result<Option<T>> {
        match result {
            Err(error) if error.kind() != ErrorKind::Damaged => Err(error),
            result => Ok(self.diagnostics.recover(result, "it is skipped")),
        }
    }

    /// The place of the header of `record`.
    pub(crate) fn locate(&self, structure: Structure, record: Record<'_>) -> Location {
        self.source.at(structure, self.source.offset_of(record.body).saturating_sub(8))
    }
}

impl fmt::Debug for Reader<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("size", &self.source.bytes().len()).finish_non_exhaustive()
    }
}
