//! What all drawings of a document share.

use msole_core::codec::{many, plain};
use msole_core::{Structure, record};
use nom::multi::many0;

use crate::{OfficeArtColorRef, OfficeArtFopt, Reader, Record, RecordType, StoreEntry};

const FDGG: Structure = Structure::new("OfficeArtFDGGBlock", "MS-ODRAW 2.2.48");
const COLORS: Structure = Structure::new("MSOCR", "MS-ODRAW 2.2.44");

record! {
    /// The shape identifiers that are in use. MS-ODRAW 2.2.47 and 2.2.48
    pub struct OfficeArtFdggBlock {
        /// The highest one.
        pub max_shape_id: u32,
        /// The number of clusters, plus one.
        pub cluster_count: u32,
        /// The shapes in all drawings.
        pub shape_count: u32,
        /// The drawings.
        pub drawing_count: u32,
        /// Who owns each run of 1,024 identifiers.
        pub clusters: Vec<OfficeArtIdcl> = many(plain()),
    }

    /// A run of shape identifiers. MS-ODRAW 2.2.46
    #[derive(Copy)]
    pub struct OfficeArtIdcl {
        /// The drawing that owns it.
        pub drawing_id: u32,
        /// How many are taken.
        pub used: u32,
    }
}

/// The pictures and settings that all drawings share. MS-ODRAW 2.2.12
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct OfficeArtDggContainer<'a> {
    /// The shape identifiers that are in use.
    pub identifiers: Option<OfficeArtFdggBlock>,
    /// The pictures of floating shapes.
    pub store: Vec<StoreEntry<'a>>,
    /// The primary properties that new shapes start with.
    pub primary: OfficeArtFopt<'a>,
    /// The tertiary properties that new shapes start with.
    pub tertiary: OfficeArtFopt<'a>,
    /// Recently used colours. MS-ODRAW 2.2.43
    pub recent_colors: Vec<OfficeArtColorRef>,
    /// The colours on the fill, line, shadow and 3-D buttons. MS-ODRAW 2.2.45
    pub menu_colors: Vec<OfficeArtColorRef>,
    /// Records of other types.
    pub unknown: Vec<Record<'a>>,
}

impl<'a> OfficeArtDggContainer<'a> {
    pub(crate) fn read(reader: &Reader<'a, '_>, container: Record<'a>) -> Self {
        let colors = |record| reader.atom(COLORS, record, many0(OfficeArtColorRef::parse));
        let mut group = Self::default();
        for record in reader.records(container.body) {
            match record.header.record_type {
                RecordType::FdggBlock => {
                    group.identifiers = reader.atom(FDGG, record, OfficeArtFdggBlock::parse);
                }
                RecordType::BStoreContainer => {
                    group.store.extend(StoreEntry::read_all(reader, record.body));
                }
                RecordType::Fopt => group.primary.read(reader, record),
                RecordType::TertiaryFopt => group.tertiary.read(reader, record),
                RecordType::ColorMruContainer => {
                    group.recent_colors = colors(record).unwrap_or_default();
                }
                RecordType::SplitMenuColorContainer => {
                    group.menu_colors = colors(record).unwrap_or_default();
                }
                _ => group.unknown.push(record),
            }
        }
        group
    }
}
