//! Who wrote, saved, mailed and printed the document, and the files that it names.

use msole_core::parse::{Parsed, bits};
use msole_core::{CodePage, enumeration, flags, read_only_record};
use nom::Parser;
use nom::bytes::complete::take;
use nom::combinator::{rest, success};
use nom::multi::{count, length_data};
use nom::number::complete::{le_i16, le_u8, le_u16, le_u32};

use super::{DateTime, Sttb, Xst, ansi, bool16};

enumeration! {
    /// What the recipients of a routing slip may change. MS-DOC 2.9.234
    pub enum RouteSlipProtection: u16 {
        /// Anything.
        None = 0,
        /// Anything, but it is tracked.
        TrackedChanges = 1,
        /// Only comments.
        Comments = 2,
        /// Only form fields.
        Forms = 3,
    }

    /// How a routing slip reaches its recipients. MS-DOC 2.9.232
    pub enum RouteOrder: u16 {
        /// One after the other.
        Serial = 0,
        /// All at once.
        Parallel = 1,
    }

    /// What a named file is to the document. MS-DOC 2.9.93
    pub enum FileRole: u8 {
        /// The data of a mail merge.
        MailMergeSource = 3,
        /// A subdocument.
        Subdocument = 5,
    }
}

flags! {
    /// Where a path is valid. MS-DOC 2.9.91
    pub struct Fnfb: u8 {
        /// On FAT.
        const FAT = 1 << 0;
        /// On NTFS.
        const NTFS = 1 << 3;
        /// It is a URL or the like.
        const NOT_A_FILE = 1 << 4;
    }
}

read_only_record! {
    /// The document's variables, which only fields and macros show. MS-DOC 2.9.298
    pub struct StwUser<'a> {
        /// Their names, each with a number that has no meaning.
        pub names: Sttb<u32> = Sttb::of(le_u32),
        /// Their values. Those of `Sign`, `SigAgile` and `SigV3` are VBA signatures, not text.
        pub values: Vec<Xst<'a>> = count(Xst::parse, names.entries.len()),
    }

    /// Strings about the document, each at a fixed index. MS-DOC 2.9.276
    pub struct SttbfAssoc {
        /// All 18, the unused ones too.
        pub strings: Sttb = Sttb::bare,
    }

    /// The last ten saves. MS-DOC 2.9.295
    pub struct SttbSavedBy {
        /// For each save, oldest first, a name and then a path.
        pub strings: Sttb = Sttb::bare,
    }

    /// Identifies a named file. MS-DOC 2.9.93
    #[derive(Copy)]
    pub struct Fnpi {
        let raw = le_u16;
        /// What it is to the document.
        pub role: FileRole = success((bits(raw, 0, 4) as u8).into()),
        /// Its number among those of that role.
        pub id: u16 = success(bits(raw, 4, 12) as u16),
    }

    /// What is known of a file name. MS-DOC 2.9.92
    #[derive(Copy)]
    pub struct Fnif {
        /// What other structures call it.
        pub fnpi: Fnpi = Fnpi::parse,
        /// Where in the name the path from the document's folder starts.
        pub relative_start: Option<u8> = le_u8.map(|at| (at != u8::MAX).then_some(at)),
        /// Where the path is valid.
        pub valid_on: Fnfb = Fnfb::parse,
        /// Unused.
        pub unused: u32 = le_u32,
    }

    /// A subdocument of a master document. MS-DOC 2.9.346
    #[derive(Copy)]
    pub struct Wkb {
        /// Zero.
        pub file_number: u16 = le_u16,
        /// Reserved bits.
        pub flags: u16 = le_u16,
        /// Always 2.
        pub level: u16 = le_u16,
        /// Its file.
        pub file: Fnpi = Fnpi::parse,
        /// Unused.
        pub unused: u32 = le_u32,
    }

    /// To whom the document is mailed for review. MS-DOC 2.9.232
    pub struct RouteSlip<'a>(code_page: CodePage) {
        /// Whether it was sent.
        pub routed: bool = bool16,
        /// Whether it comes back at the end.
        pub return_to_sender: bool = bool16,
        /// Whether the sender hears of each step.
        pub track_status: bool = bool16,
        /// Never set.
        pub dirty: bool = bool16,
        /// What the recipients may change.
        pub protection: RouteSlipProtection = RouteSlipProtection::parse,
        /// The index of the recipient who has it.
        pub stage: u16 = le_u16,
        /// How it reaches them.
        pub order: RouteOrder = RouteOrder::parse,
        let len = le_u16;
        /// The subject of the mail.
        pub subject: String = length_data(le_u16).map(ansi(code_page)),
        /// Its text.
        pub message: String = length_data(le_u16).map(ansi(code_page)),
        /// The text of status reports.
        pub status: String = length_data(le_u16).map(ansi(code_page)),
        /// The slip's title.
        pub title: String = length_data(le_u16).map(ansi(code_page)),
        /// The recipients.
        pub recipients: Vec<RouteSlipInfo<'a>> =
            count(|input| RouteSlipInfo::parse(input, code_page), len.into()),
    }

    /// One recipient of a routing slip. MS-DOC 2.9.233
    pub struct RouteSlipInfo<'a>(code_page: CodePage) {
        let (id_size, name_size) = (le_u16, le_u16);
        /// What the mail system calls them.
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        pub entry_id: &'a [u8] = take(id_size),
        /// Their name or address.
        pub name: String = take(name_size).map(ansi(code_page)),
    }

    /// The e-mail messages that the document holds, by the index of their revision authors.
    /// MS-DOC 2.9.230
    pub struct RmdThreading {
        /// The identifier of each author's message, or an empty string.
        pub messages: Sttb<Mdp> = Sttb::of(Mdp::parse),
        /// Each author's personal style.
        pub styles: Sttb = Sttb::bare,
        /// Names of attributes, each with the index of its author.
        pub author_attributes: Sttb<i16> = Sttb::of(le_i16),
        /// Their values.
        pub author_values: Sttb = Sttb::bare,
        /// Names of attributes, each with the index of its message.
        pub message_attributes: Sttb<i16> = Sttb::of(le_i16),
        /// Their values.
        pub message_values: Sttb = Sttb::bare,
    }

    /// When and by whom a message was written. MS-DOC 2.9.155
    #[derive(Copy)]
    pub struct Mdp {
        /// When.
        pub date: DateTime = DateTime::parse,
        /// Zero.
        pub reserved: u16 = le_u16,
        /// By whom, as an index of the revision authors.
        pub author: i16 = le_i16,
    }

    /// The editing sessions that changed the document. MS-DOC 2.9.203
    pub struct Plrsid {
        let len = le_u32;
        /// Always 4.
        pub rsid_size: u32 = le_u32,
        /// Always 8.
        pub header_extra_size: u32 = le_u32,
        /// Reserved.
        pub reserved: [u32; 3] = (le_u32, le_u32, le_u32).map(Into::into),
        /// A random number for each session.
        pub rsids: Vec<u32> = count(le_u32, len as usize),
    }

    /// The printer that the document was laid out for. MS-DOC 2.9.211
    pub struct PrDrvr(code_page: CodePage) {
        /// Its name on the computer or network.
        pub printer: String = to_null.map(ansi(code_page)),
        /// Its port.
        pub port: String = to_null.map(ansi(code_page)),
        /// Its driver.
        pub driver: String = to_null.map(ansi(code_page)),
        /// Its maker's name for it.
        pub product: String = to_null.map(ansi(code_page)),
    }

    /// A printer driver's settings, in a layout that is the driver's own. MS-DOC 2.9.212, 2.9.213
    #[derive(Copy)]
    pub struct PrEnv<'a> {
        /// The settings.
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        pub data: &'a [u8] = rest,
    }
}

impl<'a> StwUser<'a> {
    /// Each variable's name and value.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Xst<'a>)> {
        self.names.entries.iter().map(|name| name.text.as_str()).zip(self.values.iter().copied())
    }
}

macro_rules! associated {
    ($($index:literal $name:ident $doc:literal,)*) => {
        impl SttbfAssoc {$(
            #[doc = $doc]
            pub fn $name(&self) -> Option<&str> {
                self.strings.get($index).filter(|text| !text.is_empty())
            }
        )*}
    };
}

associated! {
    1 template "The path of its template.",
    2 title "Its title, unless the property sets have one.",
    3 subject "Its subject, likewise.",
    4 keywords "Its keywords, likewise.",
    6 author "Its author, likewise.",
    7 last_author "Who last saved it, likewise.",
    8 data_source "The path of its mail merge data.",
    9 header_source "The path of the file that names the columns of that data.",
    17 write_password "The password to change it, which is stored in the clear.",
}

impl SttbSavedBy {
    /// Who saved it and where, oldest first.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        let pairs = self.strings.entries.as_chunks().0.iter();
        pairs.map(|[author, path]| (author.text.as_str(), path.text.as_str()))
    }
}

/// Word 97 leaves out the strings at the end that it does not know.
fn to_null(input: &[u8]) -> Parsed<'_, &[u8]> {
    let (text, rest) = input.split_at(memchr::memchr(0, input).unwrap_or(input.len()));
    Ok((rest.get(1..).unwrap_or(rest), text))
}
