//! Recipients, each a list of MAPI properties.

use msole_core::parse::{Parsed, fail};
use msole_core::{FileTime, Structure, read_only_record};
use nom::Parser;
use nom::combinator::verify;
use nom::multi::{length_count, length_data};
use nom::number::complete::{le_u16, le_u32};
use nom::sequence::terminated;

use crate::context::{ParseContext, split_utf16};

const COLLECTION: Structure = Structure::new("EnvRecipientCollection", "MS-OSHARED 2.3.8.3");

const COLLECTION_TAG: u32 = 0xDCCA_0123;
const DISPLAY_NAME: u32 = 0x3001;
const EMAIL_ADDRESS: u32 = 0x3003;

read_only_record! {
    /// A list of recipients. MS-OSHARED 2.3.8.3
    pub struct EnvRecipientCollection<'a>(context: impl ParseContext) {
        let _ = verify(le_u32, |&tag| tag == COLLECTION_TAG);
        /// 1.
        pub version: u32 =
            context.checked(COLLECTION, le_u32, |&v| v == 1, "RecipientCollVer is not 1"),
        /// The recipients.
        pub recipients: Vec<EnvRecipientProperties<'a>> =
            length_count(le_u32, |input| EnvRecipientProperties::parse(input, context)),
    }

    /// One recipient. MS-OSHARED 2.3.8.4
    pub struct EnvRecipientProperties<'a>(context: impl ParseContext) {
        /// What is known of the recipient.
        pub properties: Vec<EnvRecipientProperty<'a>> = length_count(
            terminated(le_u32, le_u32),
            |input| EnvRecipientProperty::parse(input, context),
        ),
    }

    /// One fact about a recipient. MS-OSHARED 2.3.8.5
    pub struct EnvRecipientProperty<'a>(context: impl ParseContext) {
        /// The MAPI property in the high half, and its type in the low.
        pub tag: u32 = le_u32,
        /// The value.
        pub data: EnvRecipientPropertyBlob<'a> =
            |input| EnvRecipientPropertyBlob::parse(input, tag as u16, context),
    }

    /// Bytes as the value of a property. MS-OSHARED 2.3.8.14
    #[derive(Copy)]
    pub struct PtBinary<'a> {
        /// The bytes.
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        pub data: &'a [u8] = length_data(le_u16),
    }
}

impl EnvRecipientProperties<'_> {
    /// The recipient's name.
    pub fn display_name(&self) -> Option<&str> {
        self.text(DISPLAY_NAME)
    }

    /// The recipient's address.
    pub fn email_address(&self) -> Option<&str> {
        self.text(EMAIL_ADDRESS)
    }

    fn text(&self, id: u32) -> Option<&str> {
        use EnvRecipientPropertyBlob::{String8, Unicode};
        self.properties.iter().find_map(|property| match &property.data {
            String8(text) | Unicode(text) if property.tag >> 16 == id => Some(text.as_str()),
            _ => None,
        })
    }
}

/// The value of a recipient's property. MS-OSHARED 2.3.8.6
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum EnvRecipientPropertyBlob<'a> {
    /// A number. MS-OSHARED 2.3.8.7
    Long(u32),
    /// A placeholder. MS-OSHARED 2.3.8.8
    Null(u32),
    /// A switch. MS-OSHARED 2.3.8.9
    Boolean(bool),
    /// An instant. MS-OSHARED 2.3.8.10
    SysTime(FileTime),
    /// The code of an error in place of a value. MS-OSHARED 2.3.8.11
    Error(u32),
    /// Text that was stored as ANSI. MS-OSHARED 2.3.8.12
    String8(String),
    /// Text. MS-OSHARED 2.3.8.13
    Unicode(String),
    /// Bytes. MS-OSHARED 2.3.8.14
    Binary(PtBinary<'a>),
    /// Texts that were stored as ANSI. MS-OSHARED 2.3.8.15
    MvString8(Vec<String>),
    /// Runs of bytes. MS-OSHARED 2.3.8.16
    MvBinary(Vec<PtBinary<'a>>),
}

impl<'a> EnvRecipientPropertyBlob<'a> {
    fn parse(input: &'a [u8], kind: u16, context: impl ParseContext) -> Parsed<'a, Self> {
        let string8 = length_data(le_u16).map(|bytes| context.ansi(bytes));
        let unicode = length_data(le_u16).map(|bytes| split_utf16(bytes).0);
        let ticks = (le_u32, le_u32).map(|(high, low)| u64::from(high) << 32 | u64::from(low));
        match kind {
            0x0001 => le_u32.map(Self::Null).parse(input),
            0x0003 => le_u32.map(Self::Long).parse(input),
            0x000A => le_u32.map(Self::Error).parse(input),
            0x000B => le_u16.map(|word| Self::Boolean(word != 0)).parse(input),
            0x001E => string8.map(Self::String8).parse_complete(input),
            0x001F => unicode.map(Self::Unicode).parse_complete(input),
            0x0040 => ticks.map(FileTime::from_ticks).map(Self::SysTime).parse(input),
            0x0102 => PtBinary::parse.map(Self::Binary).parse(input),
            0x101E => length_count(le_u32, string8).map(Self::MvString8).parse_complete(input),
            0x1102 => length_count(le_u32, PtBinary::parse).map(Self::MvBinary).parse(input),
            _ => fail(input, "a property has a type of unknown size"),
        }
    }
}
