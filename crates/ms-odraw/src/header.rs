//! The types and headers of records, and splitting bytes into records.

use msole_core::parse::{Fault, Parsed};
use msole_core::{enumeration, record};

/// The version that marks a container.
const CONTAINER: u8 = 0xF;
/// The first of the types that are set aside for pictures.
const FIRST_BLIP: u16 = 0xF018;
const LAST_BLIP: u16 = 0xF117;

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

impl RecordType {
    /// Whether it is one of the types that are set aside for pictures, known or not.
    pub fn is_blip(self) -> bool {
        (FIRST_BLIP..=LAST_BLIP).contains(&self.into())
    }

    /// The `MSOBLIPTYPE` of a type of picture. MS-ODRAW 2.4.1
    pub(crate) fn blip_type(self) -> u8 {
        (u16::from(self) - FIRST_BLIP) as u8
    }

    /// The version that a new record of this type gets.
    fn version(self) -> u8 {
        match self {
            Self::DggContainer
            | Self::BStoreContainer
            | Self::DgContainer
            | Self::SpgrContainer
            | Self::SpContainer
            | Self::SolverContainer => CONTAINER,
            Self::Fopt | Self::SecondaryFopt | Self::TertiaryFopt => 3,
            Self::Fbse | Self::Fsp => 2,
            Self::Fspgr | Self::FConnectorRule => 1,
            _ => 0,
        }
    }
}

record! {
    /// The start of every record. MS-ODRAW 2.2.1
    #[derive(Copy)]
    pub struct OfficeArtRecordHeader {
        bits: u16 {
            /// 15 for a container, and otherwise the version of the layout.
            pub version: u8 = 0..4,
            /// A count or subtype, as the type defines.
            pub instance: u16 = 4..16,
        },
        /// What the record holds.
        pub record_type: RecordType,
        /// Bytes that follow the header.
        pub length: u32,
    }
}

impl OfficeArtRecordHeader {
    pub(crate) fn new(record_type: RecordType, instance: u16) -> Self {
        Self { version: record_type.version(), instance, record_type, ..Self::default() }
    }

    /// Whether its content is records. The version tells only for an unknown type, since some
    /// lists of plain values have that of a container.
    pub(crate) fn is_container(self) -> bool {
        match self.record_type {
            RecordType::Unknown(_) => self.version == CONTAINER,
            known => known.version() == CONTAINER,
        }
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

impl<'a> Record<'a> {
    /// One that is too long ends with `input`.
    pub(crate) fn parse(input: &'a [u8]) -> Parsed<'a, Self> {
        let (rest, header) = OfficeArtRecordHeader::parse(input)?;
        let (body, rest) = rest.split_at(rest.len().min(header.length as usize));
        Ok((rest, Self { header, body }))
    }

    /// The bytes that its header states and its body lacks.
    pub(crate) fn missing(self) -> u32 {
        self.header.length - self.body.len() as u32
    }
}

/// The records in a container, which may end in zeros. Other bytes that are too few for a header
/// give a fault, and stay in `rest`.
pub(crate) struct Records<'a> {
    /// The bytes after the records that it has given.
    pub rest: &'a [u8],
    padding: usize,
}

impl<'a> Records<'a> {
    pub fn new(input: &'a [u8]) -> Self {
        Self { rest: input, padding: input.iter().rev().take_while(|&&byte| byte == 0).count() }
    }
}

impl<'a> Iterator for Records<'a> {
    type Item = Result<Record<'a>, nom::Err<Fault<'a>>>;

    fn next(&mut self) -> Option<Self::Item> {
        (self.rest.len() > self.padding).then(|| {
            let record;
            (self.rest, record) = Record::parse(self.rest)?;
            Ok(record)
        })
    }
}
