//! The File Information Block, which says where everything else is. MS-DOC 2.5

use msole_core::parse::{Parsed, array, bits};
use msole_core::{Structure, flags, read_only_record};
use nom::Parser;
use nom::combinator::{opt, success};
use nom::multi::{count, length_count, length_data};
use nom::number::complete::{le_u8, le_u16, le_u32};

pub use super::fib_entry::{FibEntry, FibEntryUse};
use crate::records::Fc;

pub(crate) const FIB: Structure = Structure::new("Fib", "MS-DOC 2.5.1");

flags! {
    /// The bits of [`FibBase`] that describe the file. MS-DOC 2.5.2
    pub struct FibFlags: u16 {
        /// It is a template.
        const TEMPLATE = 1 << 0;
        /// It holds only AutoText.
        const GLOSSARY = 1 << 1;
        /// The last save was a fast save.
        const COMPLEX = 1 << 2;
        /// It has pictures.
        const HAS_PICTURES = 1 << 3;
        /// It needs a password to open.
        const ENCRYPTED = 1 << 8;
        /// The table stream is `1Table`, not `0Table`.
        const TABLE_1 = 1 << 9;
        /// The author recommends opening it read-only.
        const READ_ONLY_RECOMMENDED = 1 << 10;
        /// It needs a password to change.
        const WRITE_RESERVATION = 1 << 11;
        /// Text may be Unicode.
        const EXTENDED_CHARACTERS = 1 << 12;
        /// The reader's language and font replace those of the Normal style.
        const LOAD_OVERRIDE = 1 << 13;
        /// An East Asian edition of Word wrote it.
        const FAR_EAST = 1 << 14;
        /// The encryption is XOR obfuscation.
        const OBFUSCATED = 1 << 15;
    }

    /// The bits of [`FibBase`] that describe its origin. MS-DOC 2.5.2
    pub struct FibOriginFlags: u8 {
        /// It was last saved on a Macintosh.
        const MAC = 1 << 0;
        /// It stands for an empty document.
        const EMPTY_SPECIAL = 1 << 1;
        /// The reader's page set-up replaces the file's.
        const LOAD_OVERRIDE_PAGE = 1 << 2;
    }
}

read_only_record! {
    /// The first 32 bytes, which every version of Word for Windows shares. MS-DOC 2.5.2
    #[derive(Copy)]
    pub struct FibBase {
        /// The magic number: 0xA5EC from Word 97 on.
        pub ident: u16 = le_u16,
        /// The version of the format, unless [`Fib::version`] says more.
        pub n_fib: u16 = le_u16,
        /// Undefined. Word puts its build number here.
        pub unused: u16 = le_u16,
        /// The language of the program that wrote the file.
        pub lid: u16 = le_u16,
        /// The 512-byte page that holds the AutoText's FIB, or 0.
        pub pn_next: u16 = le_u16,
        /// What kind of file it is.
        pub flags: FibFlags = FibFlags::parse,
        /// Fast saves in a row; always 15 from Word 2000 on.
        pub quick_saves: u8 = success(bits(flags.bits(), 4, 4) as u8),
        /// The oldest version that can read the file.
        pub n_fib_back: u16 = le_u16,
        /// The XOR password verifier, or the size of the encryption header.
        pub key: u32 = le_u32,
        /// The platform that created it: 0 for Windows, 1 for Macintosh.
        pub environment: u8 = le_u8,
        /// Where it came from.
        pub origin: FibOriginFlags = FibOriginFlags::parse,
        /// Reserved. Before Word 97, the character set of the text.
        pub chse: u16 = le_u16,
        /// Reserved. Before Word 97, the character set of the string tables.
        pub chse_tables: u16 = le_u16,
        /// Reserved. Word puts the start of the text here.
        pub fc_min: Fc = Fc::parse,
        /// Reserved. Word puts the end of the text here.
        pub fc_mac: Fc = Fc::parse,
    }

    /// The 16-bit values. MS-DOC 2.5.3
    #[derive(Copy)]
    pub struct FibRgW97 {
        /// Reserved.
        pub reserved: [u8; 26] = array,
        /// The language of the stored style names, or of an East Asian edition of Word.
        pub lid_fe: u16 = le_u16,
    }

    /// The 32-bit values. MS-DOC 2.5.4
    pub struct FibRgLw97 {
        /// How many bytes of the `WordDocument` stream have meaning.
        pub cb_mac: u32 = le_u32,
        /// Reserved. Word puts the dates of its builds here.
        pub reserved: [u8; 8] = array,
        /// Characters in the main document.
        pub ccp_text: u32 = le_u32,
        /// Characters in the footnotes.
        pub ccp_ftn: u32 = le_u32,
        /// Characters in the headers and footers.
        pub ccp_hdd: u32 = le_u32,
        /// Reserved. Before Word 97, characters in macros.
        pub ccp_mcr: u32 = le_u32,
        /// Characters in the comments.
        pub ccp_atn: u32 = le_u32,
        /// Characters in the endnotes.
        pub ccp_edn: u32 = le_u32,
        /// Characters in the main document's text boxes.
        pub ccp_txbx: u32 = le_u32,
        /// Characters in the headers' text boxes.
        pub ccp_hdr_txbx: u32 = le_u32,
        /// The reserved values that follow.
        pub reserved_tail: Vec<u32> = count(le_u32, 11),
    }

    /// Where a structure lies. MS-DOC 2.5.5
    #[derive(Copy, Default)]
    pub struct FcLcb {
        /// Its offset, usually in the table stream.
        pub fc: Fc = Fc::parse,
        /// Its size in bytes; 0 if it is absent.
        pub lcb: u32 = le_u32,
    }

    /// The File Information Block. MS-DOC 2.5.1
    pub struct Fib {
        /// The fixed part.
        pub base: FibBase = FibBase::parse,
        /// The 16-bit values.
        pub words: FibRgW97 = padded::<28, _>(2, FibRgW97::parse),
        /// The 32-bit values.
        pub longs: FibRgLw97 = padded::<88, _>(4, FibRgLw97::parse),
        /// The places of the other structures, indexed by [`FibEntry`].
        pub places: Vec<FcLcb> = places,
        /// The version and the number of fast saves, from Word 2000 on. MS-DOC 2.5.11
        pub csw_new: Vec<u16> = opt(length_count(le_u16, le_u16)).map(Option::unwrap_or_default),
    }
}

/// A counted array that may be shorter or longer than the `N` bytes we know. MS-DOC 2.5.15
fn padded<'a, const N: usize, T>(
    unit: usize,
    parse: fn(&[u8]) -> Parsed<'_, T>,
) -> impl FnMut(&'a [u8]) -> Parsed<'a, T> {
    move |input| {
        let (rest, bytes) = length_data(le_u16.map(|len| usize::from(len) * unit)).parse(input)?;
        let mut whole = [0; N];
        let len = bytes.len().min(N);
        whole[..len].copy_from_slice(&bytes[..len]);
        match parse(&whole) {
            Ok((_, value)) => Ok((rest, value)),
            Err(_) => msole_core::parse::fail(input, "a value is not allowed"),
        }
    }
}

fn places(input: &[u8]) -> Parsed<'_, Vec<FcLcb>> {
    let (rest, bytes) = length_data(le_u16.map(|len| usize::from(len) * 8)).parse(input)?;
    let pairs = bytes.as_chunks::<8>().0.iter().filter_map(|pair| FcLcb::parse(pair).ok());
    let mut places = Vec::with_capacity(bytes.len() / 8);
    places.extend(pairs.map(|(_, place)| place));
    Ok((rest, places))
}

impl FibBase {
    /// Whether the file is from before Word 97, and so has another layout after these bytes.
    pub fn is_legacy(&self) -> bool {
        self.n_fib < 106 && (self.ident != 0xA5EC || self.n_fib >= 101)
    }

    /// The name of the stream that holds most of the structures.
    pub fn table_stream(&self) -> &'static str {
        if self.flags.contains(FibFlags::TABLE_1) { "1Table" } else { "0Table" }
    }
}

impl Fib {
    /// The version of the format: 0xC1 for Word 97, up to 0x112 for Word 2007. MS-DOC 2.5.14
    pub fn version(&self) -> u16 {
        self.csw_new.first().copied().unwrap_or(self.base.n_fib)
    }

    /// Where the structure `entry` lies, if the file has it.
    pub fn place(&self, entry: FibEntry) -> Option<FcLcb> {
        self.places.get(entry.index()).copied().filter(|place| place.lcb != 0)
    }
}
