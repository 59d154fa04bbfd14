//! The settings of a document. MS-DOC 2.7
//!
//! Each version of Word added to the end of the [`Dop`]. The specification nests the older
//! versions in the newer; here each type holds only what its version added.

use msole_core::parse::Parsed;
use msole_core::read_only_record;

use crate::model::Document;
use crate::records::fib::FibEntry;

mod base;
mod compatibility;
mod word2000;
mod word2003;
mod word97;

pub use base::*;
pub use compatibility::*;
pub use word97::*;
pub use word2000::*;
pub use word2003::*;

read_only_record! {
    /// The settings, as far as the file has them. MS-DOC 2.7.1
    pub struct Dop {
        /// What every version has.
        pub base: DopBase = DopBase::parse,
        /// What Word 95 added.
        pub dop95: Option<Dop95> = added::<4, _>(Dop95::parse),
        /// What Word 97 added.
        pub dop97: Option<Dop97> = added::<412, _>(Dop97::parse),
        /// What Word 2000 added.
        pub dop2000: Option<Dop2000> = added::<44, _>(Dop2000::parse),
        /// What Word 2002 added.
        pub dop2002: Option<Dop2002> = added::<50, _>(Dop2002::parse),
        /// What Word 2003 added.
        pub dop2003: Option<Dop2003> = added::<22, _>(Dop2003::parse),
        /// What Word 2007 added.
        pub dop2007: Option<Dop2007> = added::<58, _>(Dop2007::parse),
        /// What Word 2010 added.
        pub dop2010: Option<Dop2010> = added::<16, _>(Dop2010::parse),
        /// What Word 2013 added.
        pub dop2013: Option<Dop2013> = added::<4, _>(Dop2013::parse),
    }
}

impl Dop {
    /// The compatibility options, from the newest copy that the file has.
    pub fn compatibility(&self) -> Copts {
        let early = self.dop95.map_or(self.base.copts60.bits().into(), |dop| dop.copts80.bits());
        self.dop2000.map_or(Copts::from_bits_retain(early.into()), |dop| dop.copts)
    }
}

impl Document<'_> {
    /// The document's settings. If they are damaged, a diagnostic says so.
    pub fn dop(&self) -> Option<Dop> {
        self.optional(FibEntry::Dop, Dop::parse, "the document's settings are left out")
    }
}

/// The `N` bytes of one version. Other producers and beta versions stop in the middle of one,
/// and the rest then counts as zero.
fn added<'a, const N: usize, T>(
    parse: fn(&[u8]) -> Parsed<'_, T>,
) -> impl FnMut(&'a [u8]) -> Parsed<'a, Option<T>> {
    move |input| {
        let (bytes, rest) = input.split_at(N.min(input.len()));
        let mut whole = [0; N];
        whole[..bytes.len()].copy_from_slice(bytes);
        let value = parse(&whole).ok().filter(|_| !bytes.is_empty());
        Ok((rest, value.map(|(_, value)| value)))
    }
}
