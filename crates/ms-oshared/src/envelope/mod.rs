//! The header of a document that is sent as an e-mail message. MS-OSHARED 2.3.8

mod recipient;

use msole_core::parse::{Parsed, decode_utf16, guid, utf16};
use msole_core::{FileTime, Guid, Result, Structure, enumeration, flags, read_only_record};
use nom::Parser;
use nom::combinator::{cond, map_res, verify};
use nom::multi::{length_count, length_data};
use nom::number::complete::{le_u8, le_u16, le_u32, le_u64};
pub use recipient::{
    EnvRecipientCollection, EnvRecipientProperties, EnvRecipientProperty, EnvRecipientPropertyBlob,
    PtBinary,
};

use crate::Context;
use crate::context::ParseContext;

const ENVELOPE_CLSID: Structure = Structure::new("MsoEnvelopeCLSID", "MS-OSHARED 2.3.8.1");
const ENVELOPE: Structure = Structure::new("MsoEnvelope", "MS-OSHARED 2.3.8.2");

const ENVELOPE_CLASS: Guid = Guid::from_u128(0x0006F01A_0000_0000_C000_000000000046);
const ANSI_VERSION: u32 = 6;
const UNICODE_VERSION: u32 = 8;
const NO_TIME: u32 = 0x5AE9_80E0;
const TICKS_PER_MINUTE: u64 = 600_000_000;

/// An envelope, and the class of the mail program that wrote it. MS-OSHARED 2.3.8.1
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct MsoEnvelopeClsid<'a> {
    /// The class.
    pub clsid: Guid,
    /// The envelope, if the class is Outlook's. No other's layout is specified.
    pub envelope: Option<MsoEnvelope<'a>>,
}

impl<'a> MsoEnvelopeClsid<'a> {
    /// Reads one from the front of `input`, and gives back the rest. For another class than
    /// Outlook's, the rest is that class's data.
    pub fn read(input: &'a [u8], context: &Context<'_>) -> Result<(Self, &'a [u8])> {
        let (clsid, data) = context.read(ENVELOPE_CLSID, input, guid)?;
        let envelope = cond(clsid == ENVELOPE_CLASS, |input| MsoEnvelope::parse(input, context));
        context.read(ENVELOPE, data, envelope.map(|envelope| Self { clsid, envelope }))
    }
}

read_only_record! {
    /// The header and attachments of a message. MS-OSHARED 2.3.8.2
    pub struct MsoEnvelope<'a>(context: impl ParseContext) {
        /// 6 if its strings are stored as ANSI, and 8 if as Unicode.
        pub version: u32 = verify(le_u32, |v| [ANSI_VERSION, UNICODE_VERSION].contains(v)),
        /// When it was last sent.
        pub last_sent_time: Option<FileTime> = time(context),
        /// Whether it is flagged for follow-up.
        pub flag_status: FlagStatus = FlagStatus::parse,
        /// When the last reply came.
        pub reply_time: Option<FileTime> = time(context),
        /// The text of its flag.
        pub request: String = string(version, context),
        /// The MAPI entry identifier of whom it is sent for.
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        pub sent_representing_entry_id: &'a [u8] = length_data(le_u32),
        /// The name of whom it is sent for.
        pub sent_representing_name: String = string(version, context),
        /// The identifier of the account that sends it.
        pub account_stamp: String = string(version, context),
        /// The name of the account that sends it.
        pub account_name: String = string(version, context),
        /// When it expires.
        pub expiry_time: Option<FileTime> = time(context),
        /// When it is to be sent.
        pub deferred_delivery_time: Option<FileTime> = time(context),
        /// Whether it is deleted once submitted.
        pub delete_after_submit: bool = boolean(context),
        /// Whether it is signed or encrypted.
        pub security_flags: SecurityFlags = SecurityFlags::parse,
        /// Whether a delivery receipt is asked for.
        pub delivery_report_requested: bool = boolean(context),
        /// Whether a read receipt is asked for.
        pub read_receipt_requested: bool = boolean(context),
        /// Its categories.
        pub categories: String = string(version, context),
        /// How private it is.
        pub sensitivity: Sensitivity = context.checked(
            ENVELOPE,
            Sensitivity::parse,
            |level| !matches!(level, Sensitivity::Unknown(_)),
            "Sensitivity is above 3",
        ),
        /// How urgent it is.
        pub importance: Importance = context.checked(
            ENVELOPE,
            Importance::parse,
            |level| !matches!(level, Importance::Unknown(_)),
            "Importance is above 2",
        ),
        /// Its subject.
        pub subject: String = string(version, context),
        /// The labels of its voting buttons, with semicolons between them.
        pub voting_options: String = string(ANSI_VERSION, context),
        /// Whom replies go to.
        pub reply_recipients: EnvRecipientCollection<'a> =
            |input| EnvRecipientCollection::parse(input, context),
        /// The contacts that it is linked to. Version 8 only.
        pub contact_link_recipients: Option<EnvRecipientCollection<'a>> =
            cond(version == UNICODE_VERSION, |input| EnvRecipientCollection::parse(input, context)),
        /// Whom it goes to.
        pub recipients: EnvRecipientCollection<'a> =
            |input| EnvRecipientCollection::parse(input, context),
        /// Its `EnvAttachmentCollection`. MS-OSHARED 2.3.8.17
        pub attachments: Vec<EnvAttachment<'a>> = length_count(le_u32, EnvAttachment::parse),
        /// The `IntroText` above the document. Version 8 only. MS-OSHARED 2.3.8.19
        pub intro_text: Option<String> =
            cond(version == UNICODE_VERSION, length_data(le_u32).map(decode_utf16)),
    }

    /// A file that goes with the message. MS-OSHARED 2.3.8.18
    pub struct EnvAttachment<'a> {
        /// MAPI's `PR_ATTACH_METHOD`; 1 means that `data` is the file.
        pub method: u32 = le_u32,
        /// The file's name. It may hold any character.
        pub name: String = le_u8.flat_map(|length: u8| utf16(length.into())),
        /// The content.
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        pub data: &'a [u8] = length_data(map_res(le_u64, usize::try_from)),
    }
}

fn string<'a>(
    version: u32,
    context: impl ParseContext,
) -> impl FnMut(&'a [u8]) -> Parsed<'a, String> {
    move |input| match version {
        ANSI_VERSION => length_data(le_u16).map(|bytes| context.ansi(bytes)).parse_complete(input),
        _ => le_u16.flat_map(|length: u16| utf16(length.into())).parse(input),
    }
}

/// Minutes since the start of 1601.
fn time<'a>(context: impl ParseContext) -> impl FnMut(&'a [u8]) -> Parsed<'a, Option<FileTime>> {
    let instant = |minutes| FileTime::from_ticks(u64::from(minutes) * TICKS_PER_MINUTE);
    let minutes = context.checked(ENVELOPE, le_u32, |&n| n <= NO_TIME, "a time is out of range");
    let mut time = minutes.map(move |minutes| (minutes < NO_TIME).then(|| instant(minutes)));
    move |input| time.parse(input)
}

fn boolean<'a>(context: impl ParseContext) -> impl FnMut(&'a [u8]) -> Parsed<'a, bool> {
    let word = context.checked(ENVELOPE, le_u32, |&word| word <= 1, "a switch is not 0 or 1");
    let mut switch = word.map(|word| word != 0);
    move |input| switch.parse(input)
}

enumeration! {
    /// Whether a message is to be followed up. MS-OSHARED 2.3.8.2
    pub enum FlagStatus: u32 {
        /// It is not.
        NotFlagged = 0,
        /// It is.
        Flagged = 1,
        /// It has been.
        Completed = 2,
    }

    /// How private a message is. MS-OSHARED 2.3.8.2
    pub enum Sensitivity: u32 {
        /// Normal.
        Normal = 0,
        /// Personal.
        Personal = 1,
        /// Private.
        Private = 2,
        /// Confidential.
        Confidential = 3,
    }

    /// How urgent a message is. MS-OSHARED 2.3.8.2
    pub enum Importance: u32 {
        /// Low.
        Low = 0,
        /// Normal.
        Normal = 1,
        /// High.
        High = 2,
    }
}

flags! {
    /// How a message is protected. MS-OSHARED 2.3.8.2
    pub struct SecurityFlags: u32 {
        /// It is signed.
        const SIGNED = 1;
        /// It is encrypted.
        const ENCRYPTED = 1 << 1;
    }
}
