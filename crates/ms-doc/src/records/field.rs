//! Fields: their characters, and the data of forms, hyperlinks and controls.

use msole_core::parse::{Parsed, bits};
use msole_core::{enumeration, flags, read_only_record};
use nom::Parser;
use nom::bytes::complete::take;
use nom::combinator::{cond, success, verify};
use nom::number::complete::{le_u16, le_u32};

pub use super::field_character::*;
pub use super::field_data::*;
use super::{Sttb, xstz};

enumeration! {
    /// The kind of a form field. MS-DOC 2.9.79
    pub enum FormFieldKind: u8 {
        /// A box to type in.
        Text = 0,
        /// A check box.
        CheckBox = 1,
        /// A list to choose from.
        DropDown = 2,
    }

    /// What a text form field takes. MS-DOC 2.9.79
    pub enum FormTextKind: u8 {
        /// Any text.
        Regular = 0,
        /// A number.
        Number = 1,
        /// A date or time.
        Date = 2,
        /// Today's date.
        CurrentDate = 3,
        /// The present time.
        CurrentTime = 4,
        /// The value of a formula.
        Calculation = 5,
    }
}

flags! {
    /// The switches of a form field. MS-DOC 2.9.79
    pub struct FfDataFlags: u16 {
        /// The help is its own text, not the name of an AutoText entry.
        const OWN_HELP = 1 << 7;
        /// The same, for the status bar.
        const OWN_STATUS = 1 << 8;
        /// It cannot be changed.
        const PROTECTED = 1 << 9;
        /// The check box has the size of [`FfData::size`].
        const EXACT_SIZE = 1 << 10;
        /// Leaving it updates the other fields.
        const RECALCULATE = 1 << 14;
        /// It has a list.
        const HAS_LIST = 1 << 15;
    }
}

read_only_record! {
    /// A form field's settings and state. MS-DOC 2.9.78
    pub struct FfData {
        let _version = verify(le_u32, |&version| version == u32::MAX);
        let raw = le_u16;
        /// Its kind.
        pub kind: FormFieldKind = success((bits(raw, 0, 2) as u8).into()),
        /// The state of the box or the index of the choice; 25 means the default.
        pub result: u8 = success(bits(raw, 2, 5) as u8),
        /// What a text field takes.
        pub text_kind: FormTextKind = success((bits(raw, 11, 3) as u8).into()),
        /// Its switches.
        pub flags: FfDataFlags = success(FfDataFlags::from_bits_truncate(raw)),
        /// The most characters it takes, or 0 for any number.
        pub max_length: u16 = le_u16,
        /// The size of a check box in half points.
        pub size: u16 = le_u16,
        /// Its name.
        pub name: String = xstz,
        /// The text it starts with.
        pub default_text: Option<String> = cond(kind == FormFieldKind::Text, xstz),
        /// The state or choice it starts with.
        pub default_result: Option<u16> = cond(kind != FormFieldKind::Text, le_u16),
        /// The picture string that formats its text.
        pub format: String = xstz,
        /// Its help text.
        pub help: String = xstz,
        /// Its text for the status bar.
        pub status: String = xstz,
        /// The macro that runs on entering it.
        pub entry_macro: String = xstz,
        /// The macro that runs on leaving it.
        pub exit_macro: String = xstz,
        /// The choices of a list.
        pub choices: Option<Sttb> = cond(kind == FormFieldKind::DropDown, Sttb::bare),
    }
}

impl FfData {
    /// The state of a check box (0 or 1) or the index of the choice, with the default filled in.
    pub fn value(&self) -> u16 {
        if self.result == 25 { self.default_result.unwrap_or(0) } else { self.result.into() }
    }

    /// The chosen entry of a list.
    pub fn choice(&self) -> Option<&str> {
        self.choices.as_ref()?.get(self.value().into())
    }
}

/// The bytes that a field keeps in the `Data` stream, without their header. MS-DOC 2.9.158
pub(crate) fn nil_picf_and_bin_data(input: &[u8]) -> Parsed<'_, &[u8]> {
    let (_, (size, header_size)) = (le_u32, le_u16).parse(input)?;
    let (rest, whole) = take(size).parse(input)?;
    Ok((rest, take(header_size).parse(whole)?.0))
}
