//! Mail merge: its state, its sources, and the choice of recipients.

use msole_core::parse::{Parsed, bits};
use msole_core::{enumeration, flags, read_only_record};
use nom::Parser;
use nom::bytes::complete::{tag, take};
use nom::combinator::{cond, opt, success};
use nom::multi::{count, length_data, many_till};
use nom::number::complete::{le_i16, le_i32, le_u8, le_u16, le_u32};

use super::history::Fnpi;
use super::{Sttb, bool16, until_end, utf16_to_null};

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

read_only_record! {
    /// The state of a mail merge. MS-DOC 2.9.205
    pub struct Pms {
        /// How far it is set up.
        pub state: Wpms = Wpms::parse,
        /// Which of `sources` names the columns.
        pub header_source: u8 = le_u8,
        /// Which of them has the data.
        pub data_source: u8 = le_u8,
        /// The record that is shown.
        pub current_record: Option<u32> = le_u32.map(|at| (at != u32::MAX).then_some(at)),
        /// Its sources.
        pub sources: [Pmfs; 2] = (Pmfs::parse, Pmfs::parse).map(Into::into),
        /// Its options.
        pub options: Rfs = Rfs::parse,
        /// The SQL query.
        pub query: String = length_data(le_u16).and_then(utf16_to_null),
        /// The connections to the data and to the header, the subject of e-mail, and the column of
        /// addresses. MS-DOC 2.9.289
        pub strings: Option<Sttb> = cond(options.has_strings, Sttb::bare),
        /// What it produces, from Word 2002 on. MS-DOC 2.9.348
        pub document_type: Option<MergeType> = opt(le_u32.map(|raw| (raw as u8 & 0x3F).into())),
    }

    /// How far a mail merge is set up. MS-DOC 2.9.347
    #[derive(Copy)]
    pub struct Wpms {
        let raw = le_u16;
        /// The steps and switches.
        pub flags: WpmsFlags = success(WpmsFlags::from_bits_truncate(raw)),
        /// What it produces.
        pub document_type: MergeType = success((bits(raw, 3, 4) as u8).into()),
        /// Where that goes.
        pub destination: MergeDestination = success((bits(raw, 13, 3) as u8).into()),
    }

    /// One source of a mail merge. MS-DOC 2.9.204
    #[derive(Copy)]
    pub struct Pmfs {
        /// What it is.
        pub kind: MergeSourceKind = MergeSourceKind::parse,
        /// How it is opened.
        pub flags: PmfsFlags = PmfsFlags::parse,
        /// The token, not the character, between the fields of a text file.
        pub field_separator: i16 = le_i16,
        /// The token between its records.
        pub record_separator: i16 = le_i16,
        /// Its file.
        pub file: Fnpi = Fnpi::parse,
    }

    /// The options of a mail merge. MS-DOC 2.9.227
    #[derive(Copy)]
    pub struct Rfs {
        let raw = le_u16;
        /// Its switches.
        pub flags: RfsFlags = success(RfsFlags::from_bits_truncate(raw)),
        /// What it does about errors.
        pub errors: MergeErrorReport = success((bits(raw, 1, 2) as u8).into()),
        /// Whether [`Pms::strings`] is there.
        pub has_strings: bool = bool16,
    }

    /// One condition on recipients. MS-DOC 2.9.87
    pub struct FilterDataItem {
        /// The column, from 0.
        pub column: u32 = le_u32,
        /// How it is compared.
        pub comparison: Comparison = Comparison::parse,
        /// Whether it joins the others with "or" and not "and".
        pub or: bool = le_u32.map(|raw| raw != 0),
        /// What it is compared with.
        pub value: String = utf16_to_null,
    }

    /// One key by which recipients are sorted. MS-DOC 2.9.252
    #[derive(Copy)]
    pub struct SortColumnAndDirection {
        /// The column, from 0.
        pub column: u32 = le_u32,
        /// Whether the greatest comes first.
        pub descending: bool = le_u32.map(|raw| raw != 0),
    }
}

macro_rules! tagged {
    ($($(#[$meta:meta])* $name:ident {$($id:literal $variant:ident($type:ty) = $parser:expr, $doc:literal;)*})*) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = $doc] $variant($type),)*
            /// An identifier that the specification does not define, and its data.
            Unknown(u16, Vec<u8>),
        }

        impl $name {
            pub(crate) fn parse(input: &[u8]) -> Parsed<'_, Self> {
                let (rest, (id, data)) = item(input)?;
                let value = match id {
                    $($id => Self::$variant(($parser).parse(data)?.1),)*
                    _ => Self::Unknown(id, data.to_vec()),
                };
                Ok((rest, value))
            }
        }
    )*};
}

tagged! {
    /// One setting of the data source of Word 2002 and later. MS-DOC 2.9.162 to 2.9.164
    #[doc(alias = "ODSOPropertyBase")]
    OdsoProperty {
        0x00 Connection(String) = utf16_to_null, "The connection string, which may hold a password.";
        0x01 Table(String) = utf16_to_null, "The table or sheet.";
        0x02 File(String) = utf16_to_null, "The path of the source.";
        0x10 ConnectionType(u32) = le_u32, "The kind of connection, which Word works out anew.";
        0x11 Delimiter(u16) = le_u16, "The character between the columns of a text file.";
        0x12 HeaderRow(bool) = le_u32.map(|raw| raw != 0), "Whether the first row names the columns.";
        0x13 Filters(Vec<FilterDataItem>) = until_end(filter), "The conditions on recipients.";
        0x14 Sort(Vec<SortColumnAndDirection>) = until_end(SortColumnAndDirection::parse), "Their order.";
        0x15 Recipients(Vec<Vec<RecipientDataItem>>) = groups(RecipientDataItem::parse), "Which are included. MS-DOC 2.9.223, 2.9.225, 2.9.226";
        0x16 FieldMap(Vec<Vec<FieldMapDataItem>>) = groups(FieldMapDataItem::parse), "The columns of the 30 parts of an address. MS-DOC 2.9.83, 2.9.85, 2.9.86";
        0x17 WizardStep(u16) = le_u16, "The step that the wizard last showed.";
    }

    /// One fact about a recipient. MS-DOC 2.9.224
    RecipientDataItem {
        1 Included(bool) = le_u32.map(|raw| raw != 0), "Whether they are included.";
        2 KeyColumn(u32) = le_u32, "The column that tells them apart.";
        3 Hash(u32) = le_u32, "A hash of their record, if no column does.";
        4 Key(String) = utf16_to_null, "Their value in that column.";
    }

    /// One fact about the column that holds a part of an address. MS-DOC 2.9.84
    FieldMapDataItem {
        1 Mapped(bool) = le_u32.map(|raw| raw != 0), "Whether a column holds it.";
        2 ColumnName(String) = utf16_to_null, "The column's name.";
        3 FieldName(String) = utf16_to_null, "The name of the part.";
        4 Column(i32) = le_i32, "The column's index, or -1.";
    }
}

/// An identifier and its data, whose size takes four more bytes if two cannot hold it.
fn item(input: &[u8]) -> Parsed<'_, (u16, &[u8])> {
    let (input, (id, size)) = (le_u16, le_u16).parse(input)?;
    let (input, large) = cond(size == u16::MAX, le_u32).parse(input)?;
    take(large.unwrap_or(size.into())).map(|data| (id, data)).parse(input)
}

fn filter(input: &[u8]) -> Parsed<'_, FilterDataItem> {
    length_data(le_u32.map(|size| size.saturating_sub(4)))
        .and_then(FilterDataItem::parse)
        .parse(input)
}

/// A count, and then that many lists of items, each with four zero bytes after it.
fn groups<'a, T>(
    member: fn(&[u8]) -> Parsed<'_, T>,
) -> impl FnMut(&'a [u8]) -> Parsed<'a, Vec<Vec<T>>> {
    move |input| {
        let (rest, ((_, len), (_, list))) = (item, item).parse(input)?;
        let group = many_till(member, tag(&[0; 4][..])).map(|(items, _)| items);
        Ok((rest, count(group, le_u32(len)?.1 as usize).parse(list)?.1))
    }
}
