//! The settings of a document. MS-DOC 2.7
//!
//! Each version of Word added to the end of the [`Dop`]. The specification nests the older
//! versions in the newer; here each type holds only what its version added.

use msole_core::codec::{Codec, Layout, Sink, derived, from_fns, optional, unwritable, when};
use msole_core::parse::fail;
use msole_core::{Result, record};

use crate::records::size::zero_filled;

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

record! {
    /// The settings, as far as the file has them. MS-DOC 2.7.1
    pub struct Dop {
        /// What every version has.
        pub base: DopBase,
        let versions = derived(0) => count_versions([
            dop95.is_some(), dop97.is_some(), dop2000.is_some(), dop2002.is_some(),
            dop2003.is_some(), dop2007.is_some(), dop2010.is_some(), dop2013.is_some(),
        ])?;
        /// What Word 95 added.
        pub dop95: Option<Dop95> = added::<4, _>(versions > 1) => original_95,
        /// What Word 97 added.
        pub dop97: Option<Dop97> = added::<412, _>(versions > 2) => original_97,
        /// What Word 2000 added.
        pub dop2000: Option<Dop2000> = added::<44, _>(versions > 3) => original_2000,
        /// What Word 2002 added.
        pub dop2002: Option<Dop2002> = added::<50, _>(versions > 4) => original_2002,
        /// What Word 2003 added.
        pub dop2003: Option<Dop2003> = added::<22, _>(versions > 5) => original_2003,
        /// What Word 2007 added.
        pub dop2007: Option<Dop2007> = added::<58, _>(versions > 6) => original_2007,
        /// What Word 2010 added.
        pub dop2010: Option<Dop2010> = added::<16, _>(versions > 7) => original_2010,
        /// What Word 2013 added.
        pub dop2013: Option<Dop2013> = added::<4, _>(versions > 8) => original_2013,
    }
}

impl Dop {
    /// The compatibility options, from the newest copy that the file has.
    pub fn compatibility(&self) -> Copts {
        let early = self.dop95.map_or(self.base.copts60.bits().into(), |dop| dop.copts80.bits());
        self.dop2000.map_or(Copts::from_bits_retain(early.into()), |dop| dop.copts)
    }

    /// Clears what only a document with macros has.
    pub(crate) fn forget_macros(&mut self) {
        self.base.flags -= DopFlags::LOCK_VBA_PROJECT;
        if let Some(it) = &mut self.dop97 {
            it.events = DocumentEvents::empty();
            (it.virus_prompted, it.virus_load_safe, it.virus_session) = (false, false, 0);
        }
    }
}

/// How many versions have added their part. Only its place tells which version a part is of, so
/// none can be left out before the last.
fn count_versions(is_set: [bool; 8]) -> Result<usize> {
    let count = is_set.iter().take_while(|&&is_set| is_set).count();
    match is_set[count..].contains(&true) {
        true => Err(unwritable("Dop: it has the part of one version, but not of an earlier one")),
        false => Ok(count),
    }
}

/// The `N` bytes of one version. Other producers and beta versions stop in the middle of one, and
/// the rest then counts as zero. Such a part is written in full if it `is_followed` by another.
fn added<'a, const N: usize, T: for<'b> Layout<'b>>(
    is_followed: bool,
) -> impl Codec<'a, Value = Option<T>> {
    from_fns(
        move |input| match is_followed && input.len() < N {
            true => fail(input, "the data ends too early"),
            false => when(!input.is_empty(), zero_filled::<N, T>()).read(input),
        },
        |added, out| out.put(optional(zero_filled::<N, T>()), added),
    )
    .exact_if(|_, bytes| bytes.is_empty() || bytes.len() == N)
}
