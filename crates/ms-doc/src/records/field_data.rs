//! What forms, hyperlinks and OLE controls keep beside their fields.

use ms_oshared::hyperlink::Hyperlink;
use msole_core::parse::guid;
use msole_core::{Guid, Result, Structure, flags, read_only_record};
use nom::number::complete::{le_u8, le_u16, le_u32};

use super::Cursor;
use super::field::{FfData, nil_picf_and_bin_data};
use crate::model::Document;

const BIN_DATA: Structure = Structure::new("NilPICFAndBinData", "MS-DOC 2.9.158");
const FF_DATA: Structure = Structure::new("FFData", "MS-DOC 2.9.78");
const HFD: Structure = Structure::new("HFD", "MS-DOC 2.9.115");

/// The class of standard hyperlinks, as the file holds it.
const STD_HLINK: [u8; 16] = *b"\xD0\xC9\xEA\x79\xF9\xBA\xCE\x11\x8C\x82\x00\xAA\x00\x4B\xA9\x0B";

flags! {
    /// How a hyperlink is followed. MS-DOC 2.9.116
    pub struct HfdBits: u8 {
        /// It opens a new window.
        const NEW_WINDOW = 1 << 0;
        /// It is left out of the history.
        const NO_HISTORY = 1 << 1;
        /// It is a server's image map.
        const IMAGE_MAP = 1 << 2;
        /// It names a place in its target.
        const LOCATION = 1 << 3;
        /// It has a tip.
        const TOOLTIP = 1 << 4;
    }

    /// The state of a control. MS-DOC 2.9.161
    pub struct OcxFlags: u8 {
        /// Always set.
        const HAS_FIELD = 1 << 0;
        /// It takes the Enter key.
        const EATS_RETURN = 1 << 1;
        /// It takes the Escape key.
        const EATS_ESCAPE = 1 << 2;
        /// It is the default button.
        const DEFAULT_BUTTON = 1 << 3;
        /// It is the cancel button.
        const CANCEL_BUTTON = 1 << 4;
        /// It could not be loaded.
        const FAILED_LOAD = 1 << 5;
        /// It is drawn from right to left.
        const RIGHT_TO_LEFT = 1 << 6;
        /// It is damaged.
        const CORRUPT = 1 << 7;
    }
}

read_only_record! {
    /// An OLE control. MS-DOC 2.9.161
    #[derive(Copy)]
    pub struct OcxInfo {
        /// Tells it from the others.
        pub cookie: u32 = le_u32,
        /// The index of its field's first character among those of its part.
        pub field: u32 = le_u32,
        /// Undefined.
        pub accelerators: u32 = le_u32,
        /// How many shortcut keys it has.
        pub accelerator_count: u16 = le_u16,
        /// Its state.
        pub flags: OcxFlags = OcxFlags::parse,
        /// Unused.
        pub unused: u8 = le_u8,
        /// 1 in the body, 2 in a header, 3 a footnote, 4 a text box, 6 an endnote, 7 a comment, 8 a
        /// header's text box.
        pub part: u16 = le_u16,
        /// Reserved.
        pub reserved: u16 = le_u16,
    }
}

/// The target of a hyperlink field. MS-DOC 2.9.115
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Hfd {
    /// How it is followed.
    pub bits: HfdBits,
    /// The class that stored it.
    pub clsid: Guid,
    /// Where it leads.
    pub hyperlink: Hyperlink,
}

impl Hfd {
    pub(crate) fn read(cursor: &mut Cursor<'_>) -> Result<Self> {
        let (bits, clsid) = cursor.next((HfdBits::parse, guid))?;
        Ok(Self { bits, clsid, hyperlink: cursor.shared(Hyperlink::read)? })
    }
}

/// What a field keeps in the `Data` stream. MS-DOC 2.9.158
#[doc(alias = "NilPICFAndBinData")]
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum FieldData<'a> {
    /// The settings of a form field.
    Form(FfData),
    /// The target of a hyperlink or cross-reference.
    Hyperlink(Hfd),
    /// Data whose layout is an add-in's own.
    AddIn(
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))] &'a [u8],
    ),
}

impl<'a> FieldData<'a> {
    /// The bytes after the header at `offset`.
    pub(crate) fn bytes(document: &'a Document<'_>, offset: u32) -> Result<&'a [u8]> {
        let data = document.data();
        data.parse(BIN_DATA, data.tail(BIN_DATA, offset as usize)?, nil_picf_and_bin_data)
    }

    /// Also gives what is left of `bytes`. Their start tells the kind, so no field is needed.
    pub(crate) fn read(document: &'a Document<'_>, bytes: &'a [u8]) -> Result<(Self, &'a [u8])> {
        if bytes.starts_with(&[0xFF; 4]) {
            let (rest, form) = document.data().parse_prefix(FF_DATA, bytes, FfData::parse)?;
            Ok((Self::Form(form), rest))
        } else if bytes.get(1..=STD_HLINK.len()) == Some(&STD_HLINK) {
            let mut cursor = Cursor::in_data(document, HFD, bytes);
            Ok((Self::Hyperlink(Hfd::read(&mut cursor)?), cursor.rest))
        } else {
            Ok((Self::AddIn(bytes), &[]))
        }
    }

    pub(crate) fn structure(&self) -> Structure {
        match self {
            Self::Form(_) => FF_DATA,
            Self::Hyperlink(_) => HFD,
            Self::AddIn(_) => BIN_DATA,
        }
    }
}
