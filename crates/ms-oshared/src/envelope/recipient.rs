//! Recipients, each a list of MAPI properties.

use msole_core::codec::{
    BOOL_16, Codec, LEN_16, LEN_32, Sink, constant, counted, from_fns, plain, repeat, rest, sized,
    unwritable, utf16_to_null, with,
};
use msole_core::parse::fail;
use msole_core::{FileTime, Structure, record};
use nom::Parser;

use crate::Context;

const COLLECTION: Structure = Structure::new("EnvRecipientCollection", "MS-OSHARED 2.3.8.3");

const COLLECTION_TAG: u32 = 0xDCCA_0123;
const DISPLAY_NAME: u32 = 0x3001;
const EMAIL_ADDRESS: u32 = 0x3003;

const PT_NULL: u16 = 0x0001;
const PT_LONG: u16 = 0x0003;
const PT_ERROR: u16 = 0x000A;
const PT_BOOLEAN: u16 = 0x000B;
const PT_STRING8: u16 = 0x001E;
const PT_UNICODE: u16 = 0x001F;
const PT_SYSTIME: u16 = 0x0040;
const PT_BINARY: u16 = 0x0102;
const PT_MV_STRING8: u16 = 0x101E;
const PT_MV_BINARY: u16 = 0x1102;

record! {
    /// A list of recipients. MS-OSHARED 2.3.8.3
    pub struct EnvRecipientCollection<'a>(context: &Context<'_>) {
        let _ = constant(COLLECTION_TAG);
        /// 1.
        pub version: u32 =
            context.checked(COLLECTION, |v: u32| v == 1, "RecipientCollVer is not 1"),
        /// The recipients.
        pub recipients: Vec<EnvRecipientProperties<'a>> = counted(LEN_32, with(context)),
    }

    /// One recipient. MS-OSHARED 2.3.8.4
    pub struct EnvRecipientProperties<'a>(context: &Context<'_>) {
        let count = LEN_32 => properties.len();
        unused: u32,
        /// What is known of the recipient.
        pub properties: Vec<EnvRecipientProperty<'a>> = repeat(count, with(context)),
    }

    /// One fact about a recipient. MS-OSHARED 2.3.8.5
    pub struct EnvRecipientProperty<'a>(context: &Context<'_>) {
        /// The MAPI property in the high half, and its type in the low.
        pub tag: u32,
        /// The value.
        pub data: EnvRecipientPropertyBlob<'a> = blob(*tag as u16, context) => original_data,
    }

    /// Bytes as the value of a property. MS-OSHARED 2.3.8.14
    #[derive(Copy)]
    pub struct PtBinary<'a> {
        /// The bytes.
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        pub data: &'a [u8] = sized(LEN_16, rest()),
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

impl Default for EnvRecipientPropertyBlob<'_> {
    fn default() -> Self {
        Self::Null(0)
    }
}

/// A value of the MAPI type `kind`.
fn blob<'a>(
    kind: u16,
    context: &Context<'_>,
) -> impl Codec<'a, Value = EnvRecipientPropertyBlob<'a>> {
    use EnvRecipientPropertyBlob::*;
    let number = plain::<u32>();
    let string8 = sized(LEN_16, context.ansi_to_null());
    let unicode = sized(LEN_16, utf16_to_null());
    let time = (number, number).map(
        |(high, low)| FileTime::from_ticks(u64::from(high) << 32 | u64::from(low)),
        |time| ((time.ticks() >> 32) as u32, time.ticks() as u32),
    );
    let (strings, binaries) = (counted(LEN_32, string8), counted(LEN_32, plain()));
    from_fns(
        move |input| match kind {
            PT_NULL => number.parser().map(Null).parse(input),
            PT_LONG => number.parser().map(Long).parse(input),
            PT_ERROR => number.parser().map(Error).parse(input),
            PT_BOOLEAN => BOOL_16.parser().map(Boolean).parse(input),
            PT_STRING8 => string8.parser().map(String8).parse(input),
            PT_UNICODE => unicode.parser().map(Unicode).parse(input),
            PT_SYSTIME => time.parser().map(SysTime).parse(input),
            PT_BINARY => PtBinary::parse.map(Binary).parse(input),
            PT_MV_STRING8 => strings.parser().map(MvString8).parse(input),
            PT_MV_BINARY => binaries.parser().map(MvBinary).parse(input),
            _ => fail(input, "a property has a type of unknown size"),
        },
        move |blob, out| match (kind, blob) {
            (PT_NULL, Null(value)) | (PT_LONG, Long(value)) | (PT_ERROR, Error(value)) => {
                out.put(number, value)
            }
            (PT_BOOLEAN, Boolean(value)) => out.put(BOOL_16, value),
            (PT_STRING8, String8(value)) => out.put(string8, value),
            (PT_UNICODE, Unicode(value)) => out.put(unicode, value),
            (PT_SYSTIME, SysTime(value)) => out.put(time, value),
            (PT_BINARY, Binary(value)) => out.value(value),
            (PT_MV_STRING8, MvString8(value)) => out.put(strings, value),
            (PT_MV_BINARY, MvBinary(value)) => out.put(binaries, value),
            _ => Err(unwritable(format!("it is not of the type {kind:#06x} that its tag names"))),
        },
    )
}
