//! The header of a document that is sent as an e-mail message. MS-OSHARED 2.3.8

mod recipient;

use msole_core::codec::{
    Codec, LEN_8, LEN_16, LEN_32, counted, from_fns, narrow, plain, rest, scaled, sized,
    unwritable, utf16, verify, when, with,
};
use msole_core::parse::guid;
use msole_core::{FileTime, Guid, Result, Structure, enumeration, flags, record};
pub use recipient::{
    EnvRecipientCollection, EnvRecipientProperties, EnvRecipientProperty, EnvRecipientPropertyBlob,
    PtBinary,
};

use crate::Context;

const ENVELOPE_CLSID: Structure = Structure::new("MsoEnvelopeCLSID", "MS-OSHARED 2.3.8.1");
const ENVELOPE: Structure = Structure::new("MsoEnvelope", "MS-OSHARED 2.3.8.2");

const ENVELOPE_CLASS: Guid = Guid::from_u128(0x0006F01A_0000_0000_C000_000000000046);
const ANSI_VERSION: u32 = 6;
const UNICODE_VERSION: u32 = 8;
const NO_TIME: u32 = 0x5AE9_80E0;
const TICKS_PER_MINUTE: u64 = 600_000_000;

record! {
    /// An envelope, and the class of the mail program that wrote it. MS-OSHARED 2.3.8.1
    pub struct MsoEnvelopeClsid<'a>(context: &Context<'_>) {
        /// The class.
        pub clsid: Guid,
        /// The envelope, if the class is Outlook's. No other's layout is specified.
        pub envelope: Option<MsoEnvelope<'a>> = when(*clsid == ENVELOPE_CLASS, with(context)),
    }

    /// The header and attachments of a message. MS-OSHARED 2.3.8.2
    ///
    /// Its times are whole minutes, and `write` refuses any other.
    pub struct MsoEnvelope<'a>(context: &Context<'_>) {
        /// 6 if its strings are stored as ANSI, and 8 if as Unicode.
        pub version: u32 = verify(plain(), |v| [ANSI_VERSION, UNICODE_VERSION].contains(v)),
        /// When it was last sent.
        pub last_sent_time: Option<FileTime> = time(context),
        /// Whether it is flagged for follow-up.
        pub flag_status: FlagStatus,
        /// When the last reply came.
        pub reply_time: Option<FileTime> = time(context),
        /// The text of its flag.
        pub request: String = string(*version, context) => original_request,
        /// The MAPI entry identifier of whom it is sent for.
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        pub sent_representing_entry_id: &'a [u8] = sized(LEN_32, rest()),
        /// The name of whom it is sent for.
        pub sent_representing_name: String = string(*version, context) => original_sent_representing_name,
        /// The identifier of the account that sends it.
        pub account_stamp: String = string(*version, context) => original_account_stamp,
        /// The name of the account that sends it.
        pub account_name: String = string(*version, context) => original_account_name,
        /// When it expires.
        pub expiry_time: Option<FileTime> = time(context),
        /// When it is to be sent.
        pub deferred_delivery_time: Option<FileTime> = time(context),
        /// Whether it is deleted once submitted.
        pub delete_after_submit: bool = boolean(context),
        /// Whether it is signed or encrypted.
        pub security_flags: SecurityFlags,
        /// Whether a delivery receipt is asked for.
        pub delivery_report_requested: bool = boolean(context),
        /// Whether a read receipt is asked for.
        pub read_receipt_requested: bool = boolean(context),
        /// Its categories.
        pub categories: String = string(*version, context) => original_categories,
        /// How private it is.
        pub sensitivity: Sensitivity = context.checked(
            ENVELOPE,
            |level: Sensitivity| !matches!(level, Sensitivity::Unknown(_)),
            "Sensitivity is above 3",
        ),
        /// How urgent it is.
        pub importance: Importance = context.checked(
            ENVELOPE,
            |level: Importance| !matches!(level, Importance::Unknown(_)),
            "Importance is above 2",
        ),
        /// Its subject.
        pub subject: String = string(*version, context) => original_subject,
        /// The labels of its voting buttons, with semicolons between them.
        pub voting_options: String = string(ANSI_VERSION, context) => original_voting_options,
        /// Whom replies go to.
        pub reply_recipients: EnvRecipientCollection<'a> = with(context),
        /// The contacts that it is linked to. Version 8 only.
        pub contact_link_recipients: Option<EnvRecipientCollection<'a>> =
            when(*version == UNICODE_VERSION, with(context)),
        /// Whom it goes to.
        pub recipients: EnvRecipientCollection<'a> = with(context),
        /// Its `EnvAttachmentCollection`. MS-OSHARED 2.3.8.17
        pub attachments: Vec<EnvAttachment<'a>> = counted(LEN_32, plain()),
        /// The `IntroText` above the document. Version 8 only. MS-OSHARED 2.3.8.19
        pub intro_text: Option<String> =
            when(*version == UNICODE_VERSION, sized(LEN_32, utf16())) => original_intro_text,
    }

    /// A file that goes with the message. MS-OSHARED 2.3.8.18
    pub struct EnvAttachment<'a> {
        /// MAPI's `PR_ATTACH_METHOD`; 1 means that `data` is the file.
        pub method: u32,
        /// The file's name. It may hold any character.
        pub name: String = sized(scaled(LEN_8, 2), utf16()) => original_name,
        /// The content.
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        pub data: &'a [u8] = sized(len_64(), rest()),
    }
}

impl<'a> MsoEnvelopeClsid<'a> {
    /// Reads one from the front of `input`, and gives back the rest. For another class than
    /// Outlook's, the rest is that class's data, which `write` leaves to the caller too.
    pub fn read(input: &'a [u8], context: &Context<'_>) -> Result<(Self, &'a [u8])> {
        context.read(ENVELOPE_CLSID, input, guid)?;
        context.read(ENVELOPE, input, |input| Self::parse(input, context))
    }
}

fn string<'a>(version: u32, context: &Context<'_>) -> impl Codec<'a, Value = String> {
    let (ansi, unicode) = (sized(LEN_16, context.ansi()), sized(scaled(LEN_16, 2), utf16()));
    let is_ansi = version == ANSI_VERSION;
    from_fns(
        move |input| if is_ansi { ansi.read(input) } else { unicode.read(input) },
        move |text, out| if is_ansi { ansi.write(text, out) } else { unicode.write(text, out) },
    )
}

/// Minutes since the start of 1601.
fn time<'a>(context: &Context<'_>) -> impl Codec<'a, Value = Option<FileTime>> {
    let instant = |minutes| FileTime::from_ticks(u64::from(minutes) * TICKS_PER_MINUTE);
    let minutes = |time: FileTime| match u32::try_from(time.ticks() / TICKS_PER_MINUTE) {
        Ok(minutes @ ..NO_TIME) if time.ticks().is_multiple_of(TICKS_PER_MINUTE) => Ok(minutes),
        _ => Err(unwritable(format!("{time} is not a whole minute before the year 4501"))),
    };
    context.checked(ENVELOPE, |n: u32| n <= NO_TIME, "a time is out of range").try_map(
        move |stored| (stored < NO_TIME).then(|| instant(stored)),
        move |time| time.map_or(Ok(NO_TIME), minutes),
    )
}

fn boolean<'a>(context: &Context<'_>) -> impl Codec<'a, Value = bool> {
    let word = context.checked(ENVELOPE, |word: u32| word <= 1, "a switch is not 0 or 1");
    word.map(|word| word != 0, |&switch| switch.into())
}

fn len_64<'a>() -> impl Codec<'a, Value = usize> {
    let size = verify(plain::<u64>(), |&size| usize::try_from(size).is_ok());
    size.try_map(|size| size as usize, |&len| narrow(len))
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
