//! Shapes, and the look-up of their properties.

/// Declares a set of properties with its defaults, and the method of a shape that reads it.
/// In the expression of a field, the name in parentheses is the shape.
macro_rules! property_set {
    ($(
        $(#[$meta:meta])*
        pub struct $name:ident $(<$life:lifetime>)? from $method:ident($shape:ident) {
            $($(#[$field_meta:meta])* $field:ident: $type:ty = $value:expr,)*
        }
    )*) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct $name $(<$life>)? {
            $($(#[$field_meta])* pub $field: $type,)*
        }

        #[allow(clippy::needless_lifetimes, reason = "only some sets borrow")]
        impl<'a> $crate::OfficeArtSpContainer<'a> {
            $(#[$meta])*
            pub fn $method(&self) -> $name $(<$life>)? {
                let $shape = self;
                $name { $($field: $value),* }
            }
        }
    )*};
}

pub(crate) mod geometry;
mod kind;
pub(crate) mod layout;
pub(crate) mod paint;
pub(crate) mod text;

pub use kind::ShapeType;
use msole_core::parse::{before_null_unit, decode_utf16};
use msole_core::{Error, Result, Structure, flags, record};
use nom::number::complete::{le_i32, le_u32};

use crate::property_id::{Flag, PICTURES};
use crate::{BlipRef, OfficeArtFopt, OfficeArtFopte, Reader, Record, RecordType, Rect, property};

const SHAPE: Structure = Structure::new("OfficeArtSpContainer", "MS-ODRAW 2.2.14");

flags! {
    /// The role of a shape. MS-ODRAW 2.2.40
    pub struct ShapeFlags: u32 {
        /// It stands for a group.
        const GROUP = 1;
        /// It is a member of a group other than the patriarch.
        const CHILD = 1 << 1;
        /// It stands for the outermost group.
        const PATRIARCH = 1 << 2;
        /// It was deleted.
        const DELETED = 1 << 3;
        /// It shows an OLE object.
        const OLE_SHAPE = 1 << 4;
        /// It has a master shape.
        const HAVE_MASTER = 1 << 5;
        /// Left and right are swapped.
        const FLIP_H = 1 << 6;
        /// Top and bottom are swapped.
        const FLIP_V = 1 << 7;
        /// It is a connector.
        const CONNECTOR = 1 << 8;
        /// It has an anchor.
        const HAVE_ANCHOR = 1 << 9;
        /// It is the background of the page.
        const BACKGROUND = 1 << 10;
        /// It has a shape type.
        const HAVE_SPT = 1 << 11;
    }
}

record! {
    /// The identifier and flags of a shape. MS-ODRAW 2.2.40
    #[derive(Copy)]
    pub struct OfficeArtFsp {
        /// Its identifier in the document.
        pub id: u32,
        /// Its role, and its flips.
        pub flags: ShapeFlags,
    }
}

/// A shape. MS-ODRAW 2.2.14
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct OfficeArtSpContainer<'a> {
    /// Its outline.
    pub shape_type: ShapeType,
    /// Its identifier and flags.
    pub fsp: OfficeArtFsp,
    /// For a group: its own bounds, in the units of its children's anchors. MS-ODRAW 2.2.38
    pub coordinate_system: Option<Rect>,
    /// For a member of a group: its bounds in that group. MS-ODRAW 2.2.39
    pub child_anchor: Option<Rect>,
    /// For a deleted shape: the identifier and flags that tell its former place. MS-ODRAW 2.2.37
    pub deleted_position: Option<u32>,
    /// The properties that Office 97 knows.
    pub primary: OfficeArtFopt<'a>,
    /// The properties of the secondary table.
    pub secondary: OfficeArtFopt<'a>,
    /// The properties of later versions.
    pub tertiary: OfficeArtFopt<'a>,
    /// An index into the `PlcfSpa`, or -1. MS-DOC 2.9.168
    pub client_anchor: Option<i32>,
    /// A number without meaning. MS-DOC 2.9.169
    pub client_data: Option<u32>,
    /// Which text it shows; see [`Text::id`](crate::Text::id). MS-DOC 2.9.170
    pub client_textbox: Option<u32>,
    /// Records of other types.
    pub unknown: Vec<Record<'a>>,
}

impl<'a> OfficeArtSpContainer<'a> {
    /// The property `id`, from whichever table has it. See [`property_id`](crate::property_id).
    pub fn property(&self, id: u16) -> Option<&OfficeArtFopte<'a>> {
        self.properties().rfind(|property| property.id == id)
    }

    /// The pictures that it shows, is filled with or is outlined with.
    pub fn blip_references(&self) -> impl Iterator<Item = BlipRef<'a>> {
        self.properties().filter(|property| PICTURES.contains(&property.id)).filter_map(BlipRef::of)
    }

    pub(crate) fn read(reader: &Reader<'a, '_>, container: Record<'a>) -> Result<Self> {
        let (mut shape, mut fsp) = (Self::default(), None);
        let is_shape = container.header.record_type == RecordType::SpContainer;
        for record in reader.records(if is_shape { container.body } else { &[] }) {
            let number = || reader.atom(SHAPE, record, le_u32);
            let rect = || reader.atom(SHAPE, record, Rect::parse);
            match record.header.record_type {
                RecordType::Fsp => {
                    shape.shape_type = ShapeType(record.header.instance);
                    fsp = reader.atom(SHAPE, record, OfficeArtFsp::parse);
                }
                RecordType::Fspgr => shape.coordinate_system = rect(),
                RecordType::ChildAnchor => shape.child_anchor = rect(),
                RecordType::Fpspl => shape.deleted_position = number(),
                RecordType::Fopt => shape.primary.read(reader, record),
                RecordType::SecondaryFopt => shape.secondary.read(reader, record),
                RecordType::TertiaryFopt => shape.tertiary.read(reader, record),
                RecordType::ClientAnchor => {
                    shape.client_anchor = reader.atom(SHAPE, record, le_i32);
                }
                RecordType::ClientData => shape.client_data = number(),
                RecordType::ClientTextbox => shape.client_textbox = number(),
                _ => shape.unknown.push(record),
            }
        }
        let missing = || Error::damaged(reader.locate(SHAPE, container), "no shape is here");
        Ok(Self { fsp: fsp.ok_or_else(missing)?, ..shape })
    }

    fn properties(&self) -> impl DoubleEndedIterator<Item = &OfficeArtFopte<'a>> {
        [&self.primary, &self.secondary, &self.tertiary]
            .into_iter()
            .flat_map(OfficeArtFopt::properties)
    }

    fn optional<T: From<u32>>(&self, id: u16) -> Option<T> {
        self.property(id).map(|property| property.value.into())
    }

    fn value<T: From<u32>>(&self, id: u16, default: u32) -> T {
        self.optional(id).unwrap_or_else(|| default.into())
    }

    fn signed(&self, id: u16, default: i32) -> i32 {
        self.optional(id).map_or(default, u32::cast_signed)
    }

    fn nonzero(&self, id: u16) -> Option<u32> {
        self.optional(id).filter(|&value| value != 0)
    }

    /// Four properties in a row that hold a left, top, right and bottom value.
    fn sides(&self, first: u16, defaults: [i32; 4]) -> Rect {
        let side = |index: u16| self.signed(first + index, defaults[usize::from(index)]);
        Rect::new(side(0), side(1), side(2), side(3))
    }

    /// Each table may state some of the flags of one property.
    fn flag(&self, flag: Flag, default: bool) -> bool {
        self.properties().rev().find_map(|property| flag.value_in(property)).unwrap_or(default)
    }

    fn bytes(&self, id: u16) -> Option<&'a [u8]> {
        self.property(id)?.complex.filter(|bytes| !bytes.is_empty())
    }

    fn string(&self, id: u16) -> Option<String> {
        self.bytes(id).map(before_null_unit).map(decode_utf16).filter(|text| !text.is_empty())
    }

    fn blip(&self, id: u16) -> Option<BlipRef<'a>> {
        self.property(id).and_then(BlipRef::of)
    }

    fn array<T>(&self, id: u16, element: impl Fn(&[u8]) -> Option<T>) -> Vec<T> {
        property::elements(self.bytes(id).unwrap_or_default()).map_while(element).collect()
    }
}
