//! The bytes of a whole file, borrowed or owned.
//!
//! This is not public API, and may change with any release.

use std::borrow::Cow;
use std::fmt;
use std::ops::{Deref, Range};
use std::panic::{AssertUnwindSafe, RefUnwindSafe};
use std::sync::Arc;

use crate::parse::Source;

/// The bytes of a file. A clone shares them.
#[derive(Clone)]
pub struct Input<'a>(Holder<'a>);

#[derive(Clone)]
enum Holder<'a> {
    Borrowed(&'a [u8]),
    Owned(Arc<dyn AsRef<[u8]> + Send + Sync + RefUnwindSafe>),
}

/// An owner is only ever read, so a panic cannot leave it half changed.
struct Owner<T>(AssertUnwindSafe<T>);

impl<T: AsRef<[u8]>> AsRef<[u8]> for Owner<T> {
    fn as_ref(&self) -> &[u8] {
        self.0.as_ref()
    }
}

impl Input<'static> {
    /// The bytes that `owner` holds.
    pub fn owned(owner: impl AsRef<[u8]> + Send + Sync + 'static) -> Self {
        Self(Holder::Owned(Arc::new(Owner(AssertUnwindSafe(owner)))))
    }

    /// The bytes in `range`, which are not copied.
    #[must_use]
    pub fn part(self, range: Range<usize>) -> Self {
        Self::owned(Part(self, range))
    }
}

struct Part(Input<'static>, Range<usize>);

impl AsRef<[u8]> for Part {
    fn as_ref(&self) -> &[u8] {
        &self.0[self.1.clone()]
    }
}

impl<'a> Input<'a> {
    /// `bytes`, left where they are.
    pub fn borrowed(bytes: &'a [u8]) -> Self {
        Self(Holder::Borrowed(bytes))
    }

    /// Makes `part`, which is a slice of these bytes if it is borrowed, outlive this value. That
    /// takes a copy only if the bytes are owned.
    pub fn detach(&self, part: Cow<'_, [u8]>) -> Cow<'a, [u8]> {
        match (&self.0, part) {
            (Holder::Borrowed(all), Cow::Borrowed(part)) => {
                Cow::Borrowed(&all[Source::unnamed(all).range_of(part)])
            }
            (_, part) => Cow::Owned(part.into_owned()),
        }
    }
}

impl Deref for Input<'_> {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        match &self.0 {
            Holder::Borrowed(bytes) => bytes,
            Holder::Owned(owner) => (**owner).as_ref(),
        }
    }
}

impl AsRef<[u8]> for Input<'_> {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").field("size", &self.len()).finish_non_exhaustive()
    }
}
