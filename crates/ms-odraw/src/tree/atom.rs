//! The fields of each type of record.

use msole_core::Result;
use msole_core::codec::{Codec, Sink, many, plain, with};

use crate::{
    OfficeArtBlip, OfficeArtColorRef, OfficeArtFConnectorRule, OfficeArtFShapeRule, OfficeArtFbse,
    OfficeArtFdg, OfficeArtFdggBlock, OfficeArtFopt, OfficeArtFrit, OfficeArtFsp,
    OfficeArtRecordHeader, Record, RecordType, Rect,
};

/// The fields of a record. Each variant names the [types](RecordType) that have it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Atom<'a> {
    /// For `FdggBlock`.
    FdggBlock(OfficeArtFdggBlock),
    /// For `Fbse`. A picture that it holds is the child of its node, and not in `embedded`.
    Fbse(Box<OfficeArtFbse<'a>>),
    /// For the types of picture.
    Blip(Box<OfficeArtBlip<'a>>),
    /// For `Fdg`.
    Fdg(OfficeArtFdg),
    /// For `Fsp`.
    Fsp(OfficeArtFsp),
    /// For `Fopt`, `SecondaryFopt` and `TertiaryFopt`.
    Properties(OfficeArtFopt<'a>),
    /// For `Fspgr` and `ChildAnchor`.
    Rect(Rect),
    /// For `ClientAnchor`, `ClientData`, `ClientTextbox` and `Fpspl`.
    Number(u32),
    /// For `FConnectorRule`.
    ConnectorRule(OfficeArtFConnectorRule),
    /// For `FArcRule` and `FCalloutRule`.
    ShapeRule(OfficeArtFShapeRule),
    /// For `FritContainer`.
    Frits(Vec<OfficeArtFrit>),
    /// For `ColorMruContainer` and `SplitMenuColorContainer`.
    Colors(Vec<OfficeArtColorRef>),
}

impl<'a> Atom<'a> {
    /// The bytes after the fields of `record`, and those, if its type has any and they are there.
    pub(super) fn parse(record: Record<'a>) -> Option<(&'a [u8], Self)> {
        use RecordType::*;

        fn read<'a, C: Codec<'a>>(
            record: Record<'a>,
            codec: C,
            variant: impl FnOnce(C::Value) -> Atom<'a>,
        ) -> Option<(&'a [u8], Atom<'a>)> {
            codec.read(record.body).ok().map(|(rest, fields)| (rest, variant(fields)))
        }

        let header = record.header;
        match header.record_type {
            FdggBlock => read(record, plain(), Self::FdggBlock),
            Fbse => read(record, plain(), |entry| Self::Fbse(Box::new(entry))),
            Fdg => read(record, plain(), |fdg: OfficeArtFdg| Self::Fdg(fdg.under(header))),
            Fsp => read(record, plain(), Self::Fsp),
            Fopt | SecondaryFopt | TertiaryFopt => {
                let mut table = OfficeArtFopt::default();
                let rest = table.extend(record).unwrap_or_default();
                let has_all = table.0.len() == header.instance.into();
                has_all.then_some((rest, Self::Properties(table)))
            }
            Fspgr | ChildAnchor => read(record, plain(), Self::Rect),
            ClientAnchor | ClientData | ClientTextbox | Fpspl => {
                read(record, plain(), Self::Number)
            }
            FConnectorRule => read(record, plain(), Self::ConnectorRule),
            FArcRule | FCalloutRule => read(record, plain(), Self::ShapeRule),
            FritContainer => read(record, many(plain()), Self::Frits),
            ColorMruContainer | SplitMenuColorContainer => {
                read(record, many(plain()), Self::Colors)
            }
            _ => read(record, with(header), |blip| Self::Blip(Box::new(blip))),
        }
    }

    pub(super) fn write(&self, out: &mut Vec<u8>, header: OfficeArtRecordHeader) -> Result<()> {
        match self {
            Self::FdggBlock(block) => block.write(out),
            Self::Fbse(entry) => entry.write(out),
            Self::Blip(blip) => out.put(with(header), &**blip),
            Self::Fdg(fdg) => fdg.write(out),
            Self::Fsp(fsp) => fsp.write(out),
            Self::Properties(table) => table.write(out),
            Self::Rect(rect) => rect.write(out),
            Self::Number(number) => out.value(number),
            Self::ConnectorRule(rule) => rule.write(out),
            Self::ShapeRule(rule) => rule.write(out),
            Self::Frits(frits) => out.put(many(plain()), frits),
            Self::Colors(colors) => out.put(many(plain()), colors),
        }
    }
}
