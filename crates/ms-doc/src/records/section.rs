//! Sections.

use msole_core::read_only_record;
use nom::Parser;
use nom::multi::length_data;
use nom::number::complete::{le_u16, le_u32};

use crate::records::Fc;
use crate::records::sprm::Grpprl;

read_only_record! {
    /// Where a section's formatting is. MS-DOC 2.9.243
    #[derive(Copy)]
    pub struct Sed {
        /// Undefined.
        pub file_number: u16 = le_u16,
        /// The offset of its [`Sepx`] in the `WordDocument` stream, unless it has the defaults.
        pub sepx: Option<Fc> = le_u32.map(|fc| (fc != u32::MAX).then_some(Fc(fc))),
        /// Undefined.
        pub printer_file_number: u16 = le_u16,
        /// Undefined.
        pub printer_offset: u32 = le_u32,
    }

    /// A section's formatting. MS-DOC 2.9.245
    #[derive(Copy)]
    pub struct Sepx<'a> {
        /// Its differences from the defaults.
        pub grpprl: Grpprl<'a> = length_data(le_u16).map(Grpprl::new),
    }
}
