//! Property sets in the alternate streams of a file that is not a compound file. MS-OLEPS 2.24.2
//!
//! This module gives names and contents. Opening the streams is up to the caller.

use msole_core::parse::{Source, guid};
use msole_core::{Guid, Result, Structure, read_only_record};
use nom::combinator::{opt, verify};
use nom::number::complete::{le_u16, le_u32};

use crate::fmtid;

const NON_SIMPLE_PREFIX: &str = "Docf_";

/// What the alternate stream of a property set holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// A [`PropertySetStream`](crate::PropertySetStream). MS-OLEPS 2.24.4
    Simple,
    /// A compound file whose root is a non-simple property set. MS-OLEPS 2.24.5
    NonSimple,
}

/// The name of the alternate stream for a set of this format and form.
pub fn to_name(fmtid: Guid, form: Form) -> String {
    let prefix = if form == Form::NonSimple { NON_SIMPLE_PREFIX } else { "" };
    format!("{prefix}{}", fmtid::to_name(fmtid))
}

/// The format and form of the set in the alternate stream called `name`, in any letter case.
pub fn from_name(name: &str) -> Option<(Guid, Form)> {
    match name.split_at_checked(NON_SIMPLE_PREFIX.len()) {
        Some((prefix, rest)) if prefix.eq_ignore_ascii_case(NON_SIMPLE_PREFIX) => {
            Some((fmtid::from_name(rest)?, Form::NonSimple))
        }
        _ => Some((fmtid::from_name(name)?, Form::Simple)),
    }
}

read_only_record! {
    /// Marks a file as having property sets in its alternate streams. MS-OLEPS 2.24.3
    #[derive(Copy, Default)]
    pub struct ControlStream {
        let _reserved1 = verify(le_u16, |&reserved| reserved == 0);
        let _reserved2 = le_u16;
        /// A value whose meaning is up to the application.
        pub application_state: u32 = le_u32,
        /// A class that the application gave.
        pub clsid: Option<Guid> = opt(guid),
    }
}

impl ControlStream {
    /// The name of its alternate stream.
    pub const NAME: &str = "{4c8cc155-6c1e-11d1-8e41-00c04fb9386d}";

    /// Reads the content of the stream.
    ///
    /// # Errors
    /// [`ErrorKind::Damaged`](crate::ErrorKind::Damaged) if it is cut short or does not start
    /// with zero.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        const CONTROL: Structure = Structure::new("ControlStream", "MS-OLEPS 2.24.3");
        Source::stream(Self::NAME, bytes).parse(CONTROL, bytes, Self::parse)
    }

    /// The content of the stream.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = [[0; 4], self.application_state.to_le_bytes()].concat();
        bytes.extend(self.clsid.into_iter().flat_map(Guid::to_bytes));
        bytes
    }
}
