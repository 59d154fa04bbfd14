//! The File Information Block, which says where everything else is. MS-DOC 2.5

use msole_core::codec::{
    Codec, LEN_16, Layout, Sink, counted, from_fns, many, optional, plain, repeat, scaled, to_vec,
    unwritable,
};
use msole_core::{Result, Structure, flags, record};

pub use super::table::{FibEntry, FibEntryUse};
use crate::records::Fc;
use crate::records::size::{framed, zero_filled};

pub(crate) const FIB: Structure = Structure::new("Fib", "MS-DOC 2.5.1");

const PLACE_SIZE: usize = 8;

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

record! {
    /// The first 32 bytes, which every version of Word for Windows shares. MS-DOC 2.5.2
    #[derive(Copy)]
    pub struct FibBase {
        /// The magic number: 0xA5EC from Word 97 on.
        pub ident: u16,
        /// The version of the format, unless [`Fib::version`] says more.
        pub n_fib: u16,
        /// Undefined. Word puts its build number here.
        pub unused: u16,
        /// The language of the program that wrote the file.
        pub lid: u16,
        /// The 512-byte page that holds the AutoText's FIB, or 0.
        pub pn_next: u16,
        bits: u16 {
            /// What kind of file it is.
            pub flags: FibFlags = 0..16,
            /// Fast saves in a row; always 15 from Word 2000 on.
            pub quick_saves: u8 = 4..8,
        },
        /// The oldest version that can read the file.
        pub n_fib_back: u16,
        /// The XOR password verifier, or the size of the encryption header.
        pub key: u32,
        /// The platform that created it: 0 for Windows, 1 for Macintosh.
        pub environment: u8,
        /// Where it came from.
        pub origin: FibOriginFlags,
        /// Reserved. Before Word 97, the character set of the text.
        pub chse: u16,
        /// Reserved. Before Word 97, the character set of the string tables.
        pub chse_tables: u16,
        /// Reserved. Word puts the start of the text here.
        pub fc_min: Fc,
        /// Reserved. Word puts the end of the text here.
        pub fc_mac: Fc,
    }

    /// The 16-bit values. MS-DOC 2.5.3
    #[derive(Copy)]
    pub struct FibRgW97 {
        /// Reserved.
        pub reserved: [u8; 26],
        /// The language of the stored style names, or of an East Asian edition of Word.
        pub lid_fe: u16,
    }

    /// The 32-bit values. MS-DOC 2.5.4
    pub struct FibRgLw97 {
        /// How many bytes of the `WordDocument` stream have meaning.
        pub cb_mac: u32,
        /// Reserved. Word puts the dates of its builds here.
        pub reserved: [u8; 8],
        /// Characters in the main document.
        pub ccp_text: u32,
        /// Characters in the footnotes.
        pub ccp_ftn: u32,
        /// Characters in the headers and footers.
        pub ccp_hdd: u32,
        /// Reserved. Before Word 97, characters in macros.
        pub ccp_mcr: u32,
        /// Characters in the comments.
        pub ccp_atn: u32,
        /// Characters in the endnotes.
        pub ccp_edn: u32,
        /// Characters in the main document's text boxes.
        pub ccp_txbx: u32,
        /// Characters in the headers' text boxes.
        pub ccp_hdr_txbx: u32,
        /// The reserved values that follow.
        pub reserved_tail: Vec<u32> = repeat(11, plain()),
    }

    /// Where a structure lies. MS-DOC 2.5.5
    #[derive(Copy)]
    pub struct FcLcb {
        /// Its offset, usually in the table stream.
        pub fc: Fc,
        /// Its size in bytes; 0 if it is absent.
        pub lcb: u32,
    }

    /// The File Information Block. MS-DOC 2.5.1
    pub struct Fib {
        /// The fixed part.
        pub base: FibBase,
        /// The 16-bit values.
        pub words: FibRgW97 = any_count::<28, _>(2) => original_words,
        /// The 32-bit values.
        pub longs: FibRgLw97 = any_count::<88, _>(4) => original_longs,
        /// The places of the other structures, indexed by [`FibEntry`].
        pub places: Vec<FcLcb> = framed(scaled(LEN_16, PLACE_SIZE), pairs()),
        /// The version and the number of fast saves, from Word 2000 on. MS-DOC 2.5.11
        pub csw_new: Vec<u16> = optional(counted(LEN_16, plain()))
            .map(Option::unwrap_or_default, |values| Some(values.clone()))
            .exact_if(|_, bytes| !bytes.is_empty()) => original_csw_new,
    }
}

/// A counted array that may be shorter or longer than the `N` bytes we know. MS-DOC 2.5.15
fn any_count<'a, const N: usize, T: for<'b> Layout<'b>>(unit: usize) -> impl Codec<'a, Value = T> {
    framed(scaled(LEN_16, unit), zero_filled::<N, T>()).exact_if(|_, bytes| bytes.len() == 2 + N)
}

/// Every document is opened through this, and `many` would grow the list as it goes.
fn pairs<'a>() -> impl Codec<'a, Value = Vec<FcLcb>> {
    let read = |input: &'a [u8]| {
        let (pairs, rest) = input.as_chunks::<PLACE_SIZE>();
        let place = |pair| FcLcb::parse(pair).map(|(_, place)| place).unwrap_or_default();
        Ok((rest, pairs.iter().map(|pair| place(pair)).collect()))
    };
    from_fns(read, |places, out| out.put(many(plain()), places))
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

impl FibRgLw97 {
    /// The characters in each part of the text, by [`StoryKind`](crate::StoryKind).
    pub(crate) fn lengths(&self) -> [u32; 7] {
        let Self { ccp_text, ccp_ftn, ccp_hdd, ccp_atn, ccp_edn, ccp_txbx, ccp_hdr_txbx, .. } =
            *self;
        [ccp_text, ccp_ftn, ccp_hdd, ccp_atn, ccp_edn, ccp_txbx, ccp_hdr_txbx]
    }
}

/// What the length of the FIB is in one version of the format. MS-DOC 2.5.1
#[derive(Clone, Copy, Debug)]
pub(crate) struct FibVersion {
    pub number: u16,
    /// The length of [`Fib::places`].
    pub pairs: usize,
    /// The length of [`Fib::csw_new`].
    pub new_words: usize,
}

impl FibVersion {
    pub const WORD_97: Self = Self { number: 0x00C1, pairs: 0x5D, new_words: 0 };
    pub const WORD_2002: Self = Self { number: 0x0101, pairs: 0x88, new_words: 2 };
    pub const WORD_2007: Self = Self { number: 0x0112, pairs: 0xB7, new_words: 5 };
    pub const ALL: [Self; 5] = [
        Self::WORD_97,
        Self { number: 0x00D9, pairs: 0x6C, new_words: 2 },
        Self::WORD_2002,
        Self { number: 0x010C, pairs: 0xA4, new_words: 2 },
        Self::WORD_2007,
    ];
}

/// Where the fields that diagnostics name lie in a [`Fib`] with the usual counts. Nothing is read or
/// written through them.
pub(crate) mod offset {
    pub const IDENT: usize = 0;
    pub const N_FIB: usize = 2;
    pub const PN_NEXT: usize = 8;
    pub const FLAGS: usize = 10;
    pub const N_FIB_BACK: usize = 12;
    pub const KEY: usize = 14;
    pub const WORD_COUNT: usize = 32;
    pub const LONG_COUNT: usize = 62;
    pub const CB_MAC: usize = 64;
    pub const CCP_TEXT: usize = 76;
    pub const CCP_MCR: usize = 88;
    pub const PAIR_COUNT: usize = 152;

    pub const fn pair(index: usize) -> usize {
        PAIR_COUNT + 2 + super::PLACE_SIZE * index
    }
}

impl Fib {
    /// The version of the format: 0xC1 for Word 97, up to 0x112 for Word 2007. MS-DOC 2.5.14
    pub fn version(&self) -> u16 {
        self.csw_new.first().copied().unwrap_or(self.base.n_fib)
    }

    /// Writes it over the start of `stream`.
    pub(crate) fn overwrite(&self, stream: &mut [u8]) -> Result<()> {
        let bytes = to_vec(plain(), self)?;
        let room =
            stream.get_mut(..bytes.len()).ok_or_else(|| unwritable("the FIB has no room"))?;
        room.copy_from_slice(&bytes);
        Ok(())
    }

    /// Where the structure `entry` lies, if the file has it.
    pub fn place(&self, entry: FibEntry) -> Option<FcLcb> {
        self.places.get(entry.index()).copied().filter(|place| place.lcb != 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_agree_with_the_declaration() {
        // Each 16-bit word holds its own offset, but for the three counts.
        let mut words: Vec<u16> = (0..offset::pair(2) as u16).step_by(2).collect();
        words[offset::WORD_COUNT / 2] = 14;
        words[offset::LONG_COUNT / 2] = 22;
        words[offset::PAIR_COUNT / 2] = 2;
        let bytes = to_vec(many(plain()), &words).unwrap();
        let (_, Fib { base, longs, places, .. }) = Fib::parse(&bytes).unwrap();
        let fields = [
            (base.ident, offset::IDENT),
            (base.n_fib, offset::N_FIB),
            (base.pn_next, offset::PN_NEXT),
            (base.flags.bits(), offset::FLAGS),
            (base.n_fib_back, offset::N_FIB_BACK),
            (base.key as u16, offset::KEY),
            (longs.cb_mac as u16, offset::CB_MAC),
            (longs.ccp_text as u16, offset::CCP_TEXT),
            (longs.ccp_mcr as u16, offset::CCP_MCR),
            (places[1].fc.0 as u16, offset::pair(1)),
        ];
        for (found, stated) in fields {
            assert_eq!(usize::from(found), stated);
        }
    }
}
