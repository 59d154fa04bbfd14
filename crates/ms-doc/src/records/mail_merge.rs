//! Mail merge: its state, its sources, and the choice of recipients.

use msole_core::codec::{
    BOOL_32, Codec, LEN_16, LEN_32, Layout, Sink, from_fns, many, none_if, optional, plain, repeat,
    rest, sized, tag, to_vec, unterminated_utf16, until_end, utf16_to_null, utf16_to_null_or_empty,
    when,
};
use msole_core::parse::Parsed;
use msole_core::{Result, enumeration, flags, record, record_functions};
use nom::Parser;
use nom::multi::many_till;

use super::Sttb;
use super::history::Fnpi;
use crate::records::size::{framed, inclusive_size};

enumeration! {
    /// What a mail merge produces. MS-DOC 2.9.347, 2.9.348
    pub enum MergeType: u8 {
        /// There is no merge.
        None = 0,
        /// Letters.
        Letters = 1,
        /// Labels.
        Labels = 2,
        /// Envelopes.
        Envelopes = 4,
        /// One list of all records.
        Catalog = 8,
        /// E-mail messages.
        Email = 0x10,
        /// Faxes.
        Fax = 0x20,
    }

    /// Where the result of a mail merge goes. MS-DOC 2.9.347
    pub enum MergeDestination: u8 {
        /// Into a document.
        None = 0,
        /// To the printer.
        Printer = 1,
        /// Out by e-mail.
        Email = 2,
        /// Out by fax.
        Fax = 4,
    }

    /// What a mail merge reads. MS-DOC 2.9.204
    pub enum MergeSourceKind: u8 {
        /// A text or Word file.
        File = 0,
        /// An Access database.
        Access = 1,
        /// An Excel workbook.
        Excel = 2,
        /// A Microsoft Query file.
        Query = 3,
        /// An ODBC source.
        Odbc = 4,
        /// What the [`OdsoProperty`] list describes.
        Odso = 5,
        /// Nothing.
        None = 0xFF,
    }

    /// What a mail merge does about errors. MS-DOC 2.9.227
    pub enum MergeErrorReport: u8 {
        /// It only tries, and lists them.
        Simulate = 0,
        /// It stops at each.
        Pause = 1,
        /// It runs, and lists them.
        Collect = 2,
    }

    /// How a filter compares a column with its value. MS-DOC 2.9.87
    pub enum Comparison: u32 {
        /// It is equal.
        Equal = 0,
        /// It differs.
        NotEqual = 1,
        /// It is less.
        Less = 2,
        /// It is greater.
        Greater = 3,
        /// It is not greater.
        LessOrEqual = 4,
        /// It is not less.
        GreaterOrEqual = 5,
        /// It is empty.
        Empty = 6,
        /// It is not empty.
        NotEmpty = 7,
    }
}

flags! {
    /// How far a mail merge is set up. MS-DOC 2.9.347
    pub struct WpmsFlags: u16 {
        /// The main document is chosen.
        const MAIN_DOCUMENT = 1 << 0;
        /// The data is chosen.
        const DATA_SOURCE = 1 << 1;
        /// A separate file names the columns.
        const HEADER_FILE = 1 << 2;
        /// It makes labels or envelopes automatically.
        const AUTOMATIC = 1 << 8;
        /// Lines that come out empty are dropped.
        const SUPPRESS_BLANK_LINES = 1 << 10;
        /// Only some records are used.
        const SELECT_RECORDS = 1 << 11;
    }

    /// How a source is opened. MS-DOC 2.9.204
    pub struct PmfsFlags: u8 {
        /// The file has to exist.
        const LINK_TO_FILE = 1 << 0;
        /// The connection string is used.
        const LINK_TO_CONNECTION = 1 << 1;
        /// The user was already offered Microsoft Query.
        const NO_QUERY_PROMPT = 1 << 2;
        /// A query selects the data.
        const QUERY = 1 << 3;
    }

    /// The options of a mail merge. MS-DOC 2.9.227
    pub struct RfsFlags: u16 {
        /// Fields show data, not their names.
        const SHOW_DATA = 1 << 0;
        /// Envelopes or labels are laid out.
        const MAIN_DOCUMENT_SET_UP = 1 << 3;
        /// E-mail is plain text.
        const MAIL_AS_TEXT = 1 << 4;
        /// The query selects everything.
        const DEFAULT_QUERY = 1 << 6;
        /// E-mail is HTML.
        const MAIL_AS_HTML = 1 << 7;
    }
}

record! {
    /// The state of a mail merge. MS-DOC 2.9.205
    pub struct Pms {
        /// How far it is set up.
        pub state: Wpms,
        /// Which of `sources` names the columns.
        pub header_source: u8,
        /// Which of them has the data.
        pub data_source: u8,
        /// The record that is shown.
        pub current_record: Option<u32> = none_if(u32::MAX),
        /// Its sources.
        pub sources: [Pmfs; 2],
        /// Its options.
        pub options: Rfs,
        /// The SQL query.
        pub query: String = sized(LEN_16, utf16_to_null_or_empty()) => original_query,
        /// The connections to the data and to the header, the subject of e-mail, and the column of
        /// addresses. MS-DOC 2.9.289
        pub strings: Option<Sttb> = when(options.has_strings, plain()),
        /// What it produces, from Word 2002 on. MS-DOC 2.9.348
        pub document_type: Option<MergeType> = optional(plain::<u32>().map(
            |bits| MergeType::from(bits as u8 & 0x3F),
            |&kind| u8::from(kind).into(),
        )) => original_document_type,
    }

    /// How far a mail merge is set up. MS-DOC 2.9.347
    #[derive(Copy)]
    pub struct Wpms {
        bits: u16 {
            /// The steps and switches.
            pub flags: WpmsFlags = ..,
            /// What it produces.
            pub document_type: MergeType = 3..7,
            /// Where that goes.
            pub destination: MergeDestination = 13..16,
        },
    }

    /// One source of a mail merge. MS-DOC 2.9.204
    #[derive(Copy)]
    pub struct Pmfs {
        /// What it is.
        pub kind: MergeSourceKind,
        /// How it is opened.
        pub flags: PmfsFlags,
        /// The token, not the character, between the fields of a text file.
        pub field_separator: i16,
        /// The token between its records.
        pub record_separator: i16,
        /// Its file.
        pub file: Fnpi,
    }

    /// The options of a mail merge. MS-DOC 2.9.227
    #[derive(Copy)]
    pub struct Rfs {
        bits: u16 {
            /// Its switches.
            pub flags: RfsFlags = ..,
            /// What it does about errors.
            pub errors: MergeErrorReport = 1..3,
        },
        has_strings_bits: u16 {
            /// Whether [`Pms::strings`] is there.
            pub has_strings: bool = 0..16,
        },
    }

    /// One condition on recipients. MS-DOC 2.9.87
    pub struct FilterDataItem {
        /// The column, from 0.
        pub column: u32,
        /// How it is compared.
        pub comparison: Comparison,
        or_bits: u32 {
            /// Whether it joins the others with "or" and not "and".
            pub or: bool = 0..32,
        },
        /// What it is compared with.
        pub value: String = utf16_to_null() => original_value,
    }

    /// One key by which recipients are sorted. MS-DOC 2.9.252
    #[derive(Copy)]
    pub struct SortColumnAndDirection {
        /// The column, from 0.
        pub column: u32,
        descending_bits: u32 {
            /// Whether the greatest comes first.
            pub descending: bool = 0..32,
        },
    }
}

macro_rules! tagged {
    ($($(#[$meta:meta])* $name:ident {$($id:literal $variant:ident($type:ty) = $codec:expr, $doc:literal;)*})*) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = $doc] $variant($type),)*
            /// An identifier that the specification does not define, and its data.
            Unknown(u16, Vec<u8>),
        }

        impl<'a> Layout<'a> for $name {
            fn decode(input: &'a [u8], (): ()) -> Parsed<'a, Self> {
                let (rest, (id, data)) = item(rest()).read(input)?;
                let value = match id {
                    $($id => Self::$variant($codec.read(data)?.1),)*
                    _ => Self::Unknown(id, data.to_vec()),
                };
                Ok((rest, value))
            }

            fn encode(&self, out: &mut impl Sink, (): ()) -> Result<()> {
                let (id, data) = match self {
                    $(Self::$variant(value) => ($id, to_vec($codec, value)?),)*
                    Self::Unknown(id, data) => (*id, data.clone()),
                };
                out.put(item(rest()), &(id, &data))
            }
        }

        record_functions! { $name }
    )*};
}

tagged! {
    /// One setting of the data source of Word 2002 and later. MS-DOC 2.9.162 to 2.9.164
    #[doc(alias = "ODSOPropertyBase")]
    OdsoProperty {
        0x00 Connection(String) = unterminated_utf16(), "The connection string, which may hold a password.";
        0x01 Table(String) = unterminated_utf16(), "The table or sheet.";
        0x02 File(String) = unterminated_utf16(), "The path of the source.";
        0x10 ConnectionType(u32) = plain(), "The kind of connection, which Word works out anew.";
        0x11 Delimiter(u16) = plain(), "The character between the columns of a text file.";
        0x12 HeaderRow(bool) = BOOL_32, "Whether the first row names the columns.";
        0x13 Filters(Vec<FilterDataItem>) = until_end(framed(inclusive_size(), plain())), "The conditions on recipients.";
        0x14 Sort(Vec<SortColumnAndDirection>) = until_end(plain()), "Their order.";
        0x15 Recipients(Vec<Vec<RecipientDataItem>>) = groups(plain()), "Which are included. MS-DOC 2.9.223, 2.9.225, 2.9.226";
        0x16 FieldMap(Vec<Vec<FieldMapDataItem>>) = groups(plain()), "The columns of the 30 parts of an address. MS-DOC 2.9.83, 2.9.85, 2.9.86";
        0x17 WizardStep(u16) = plain(), "The step that the wizard last showed.";
    }

    /// One fact about a recipient. MS-DOC 2.9.224
    RecipientDataItem {
        1 Included(bool) = BOOL_32, "Whether they are included.";
        2 KeyColumn(u32) = plain(), "The column that tells them apart.";
        3 Hash(u32) = plain(), "A hash of their record, if no column does.";
        4 Key(String) = unterminated_utf16(), "Their value in that column.";
    }

    /// One fact about the column that holds a part of an address. MS-DOC 2.9.84
    FieldMapDataItem {
        1 Mapped(bool) = BOOL_32, "Whether a column holds it.";
        2 ColumnName(String) = unterminated_utf16(), "The column's name.";
        3 FieldName(String) = unterminated_utf16(), "The name of the part.";
        4 Column(i32) = plain(), "The column's index, or -1.";
    }
}

/// An identifier and its data, whose size takes four more bytes if two cannot hold it.
fn item<'a, C: Codec<'a>>(data: C) -> impl Codec<'a, Value = (u16, C::Value)> {
    const LARGE: usize = 0xFFFF;
    let size = from_fns(
        |input| match LEN_16.read(input)? {
            (input, LARGE) => LEN_32.read(input),
            small => Ok(small),
        },
        |&size, out| match size {
            ..LARGE => out.put(LEN_16, &size),
            _ => out.put((LEN_16, LEN_32), &(LARGE, size)),
        },
    );
    (plain(), sized(size, data))
}

/// An item with a count, and an item with that many lists, each with four zero bytes after it.
fn groups<'a, C: Codec<'a>>(member: C) -> impl Codec<'a, Value = Vec<Vec<C::Value>>> {
    const END: &[u8] = &[0; 4];
    let group = from_fns(
        move |input| {
            many_till(member.parser(), tag(END).parser()).map(|(all, ())| all).parse(input)
        },
        move |members, out| out.put(many(member), members).and_then(|()| out.bytes(END)),
    );
    from_fns(
        move |input| {
            let (rest, ((_, len), (_, list))) = (item(LEN_32), item(rest())).read(input)?;
            Ok((rest, repeat(len, group).read(list)?.1))
        },
        move |groups, out| {
            out.put(item(LEN_32), &(0, groups.len()))?;
            out.put(item(rest()), &(1, &to_vec(many(group), groups)?))
        },
    )
}
