//! From the types that can be written back to those that are easiest to read.

use crate::records::field::{FieldCharacter, Fld};
use crate::records::text::{PnFkp, Tch};
use crate::records::{BareString, Plc, Verbatim, Xst};

/// Drops what is kept only for writing.
pub(super) trait Simplify<T> {
    fn simplify(self) -> T;
}

impl<T: Simplify<U>, U, P: Copy> Simplify<Plc<U, P>> for Plc<T, P> {
    fn simplify(self) -> Plc<U, P> {
        self.map(T::simplify)
    }
}

impl<T: Simplify<U>, U> Simplify<Vec<U>> for Vec<T> {
    fn simplify(self) -> Vec<U> {
        self.into_iter().map(T::simplify).collect()
    }
}

impl<T> Simplify<T> for Verbatim<T> {
    fn simplify(self) -> T {
        self.value
    }
}

impl Simplify<Fld> for FieldCharacter {
    fn simplify(self) -> Fld {
        self.fld
    }
}

impl Simplify<u32> for PnFkp {
    fn simplify(self) -> u32 {
        self.page
    }
}

impl Simplify<bool> for Tch {
    fn simplify(self) -> bool {
        self.unknown
    }
}

impl Simplify<String> for BareString {
    fn simplify(self) -> String {
        self.text
    }
}

impl Simplify<String> for Xst<'_> {
    fn simplify(self) -> String {
        self.to_string()
    }
}
