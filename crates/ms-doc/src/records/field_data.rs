//! What forms, hyperlinks and OLE controls keep beside their fields.

use ms_oshared::Context;
use ms_oshared::hyperlink::Hyperlink;
use msole_core::codec::{
    Codec, Kept, LEN_16, LEN_32, Layout, Sink, all_or_nothing, padded, plain, rest, take, to_vec,
    unwritable,
};
use msole_core::parse::Parsed;
use msole_core::{Guid, Result, Structure, flags, record, record_functions};

use super::field::FfData;
use super::picture::PICF_SIZE;
use super::{Cursor, StoryKind};

pub(crate) const BIN_DATA: Structure = Structure::new("NilPICFAndBinData", "MS-DOC 2.9.158");
pub(crate) const FF_DATA: Structure = Structure::new("FFData", "MS-DOC 2.9.78");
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

record! {
    /// An OLE control. MS-DOC 2.9.161
    #[derive(Copy)]
    pub struct OcxInfo {
        /// Tells it from the others.
        pub cookie: u32,
        /// The index of its field's first character among those of its part.
        pub field: u32,
        /// Undefined.
        pub accelerators: u32,
        /// How many shortcut keys it has.
        pub accelerator_count: u16,
        /// Its state.
        pub flags: OcxFlags,
        /// Unused.
        pub unused: u8,
        /// 1 in the body, 2 in a header, 3 a footnote, 4 a text box, 6 an endnote, 7 a comment, 8 a
        /// header's text box.
        pub part: u16,
        /// Reserved.
        pub reserved: u16,
    }
}

impl OcxInfo {
    /// The part of the text that its field is in.
    pub(crate) fn story(self) -> Option<StoryKind> {
        Some(match self.part as u8 {
            1 => StoryKind::Body,
            2 => StoryKind::Header,
            3 => StoryKind::Footnote,
            4 => StoryKind::TextBox,
            6 => StoryKind::Endnote,
            7 => StoryKind::Comment,
            8 => StoryKind::HeaderTextBox,
            _ => return None,
        })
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
        let (bits, clsid) = cursor.next((plain(), plain()))?;
        Ok(Self { bits, clsid, hyperlink: cursor.shared(Hyperlink::read)? })
    }

    /// Appends it to `out` as a file holds it. `context` gives the code page.
    pub fn write(&self, out: &mut Vec<u8>, context: &Context<'_>) -> Result<()> {
        all_or_nothing(out, |out| {
            out.put((plain(), plain()), &(self.bits, self.clsid))?;
            self.hyperlink.write(out, context)
        })
    }
}

/// The bytes of a [`FieldData`], after a header like that of a picture. MS-DOC 2.9.158
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NilPicfAndBinData<'a> {
    /// The bytes.
    pub data: &'a [u8],
    /// With the two sizes that it starts with.
    header: Kept<&'a [u8]>,
}

impl<'a> NilPicfAndBinData<'a> {
    /// `data` after an empty header.
    pub fn new(data: &'a [u8]) -> Self {
        Self { data, header: Kept(&[0; PICF_SIZE as usize]) }
    }
}

impl<'a> Layout<'a> for NilPicfAndBinData<'a> {
    fn decode(input: &'a [u8], (): ()) -> Parsed<'a, Self> {
        let (_, (size, header_size)) = (LEN_32, LEN_16).read(input)?;
        let (after, (header, data)) = padded(size, (take(header_size), rest())).read(input)?;
        Ok((after, Self { data, header: Kept(header) }))
    }

    fn encode(&self, out: &mut impl Sink, (): ()) -> Result<()> {
        let header = self.header.0;
        let sizes = to_vec((LEN_32, LEN_16), &(header.len() + self.data.len(), header.len()))?;
        out.bytes(&sizes)?;
        out.bytes(header.get(sizes.len()..).ok_or_else(|| unwritable("its header is too short"))?)?;
        out.bytes(self.data)
    }
}

record_functions! { NilPicfAndBinData<'a> }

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
    /// The start of the data tells its kind, so the field is not needed.
    pub(crate) fn read(cursor: &mut Cursor<'a>) -> Result<Self> {
        if cursor.rest.starts_with(&[0xFF; 4]) {
            cursor.structure = FF_DATA;
            cursor.next(plain()).map(Self::Form)
        } else if cursor.rest.get(1..=STD_HLINK.len()) == Some(&STD_HLINK) {
            cursor.structure = HFD;
            Hfd::read(cursor).map(Self::Hyperlink)
        } else {
            cursor.next(rest()).map(Self::AddIn)
        }
    }

    /// Appends it to `out` as [`NilPicfAndBinData::data`] holds it. `context` gives the code page.
    pub fn write(&self, out: &mut Vec<u8>, context: &Context<'_>) -> Result<()> {
        all_or_nothing(out, |out| match self {
            Self::Form(form) => form.write(out),
            Self::Hyperlink(link) => link.write(out, context),
            Self::AddIn(bytes) => out.bytes(bytes),
        })
    }
}
