//! Fields: their characters, and the data of forms, hyperlinks and controls.

use msole_core::codec::{constant, plain, when};
use msole_core::{enumeration, flags, record};

use super::Sttb;
pub use super::field_character::*;
pub use super::field_data::*;
use crate::records::string::xstz;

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

record! {
    /// A form field's settings and state. MS-DOC 2.9.78
    pub struct FfData {
        let _version = constant(u32::MAX);
        bits: u16 {
            /// Its kind.
            pub kind: FormFieldKind = 0..2,
            /// The state of the box or the index of the choice; 25 means the default.
            pub result: u8 = 2..7,
            /// What a text field takes.
            pub text_kind: FormTextKind = 11..14,
            /// Its switches.
            pub flags: FfDataFlags = ..,
        },
        /// The most characters it takes, or 0 for any number.
        pub max_length: u16,
        /// The size of a check box in half points.
        pub size: u16,
        /// Its name.
        pub name: String = xstz() => original_name,
        /// The text it starts with.
        pub default_text: Option<String> = when(*kind == FormFieldKind::Text, xstz()) => original_default_text,
        /// The state or choice it starts with.
        pub default_result: Option<u16> = when(*kind != FormFieldKind::Text, plain()),
        /// The picture string that formats its text.
        pub format: String = xstz() => original_format,
        /// Its help text.
        pub help: String = xstz() => original_help,
        /// Its text for the status bar.
        pub status: String = xstz() => original_status,
        /// The macro that runs on entering it.
        pub entry_macro: String = xstz() => original_entry_macro,
        /// The macro that runs on leaving it.
        pub exit_macro: String = xstz() => original_exit_macro,
        /// The choices of a list.
        pub choices: Option<Sttb> = when(*kind == FormFieldKind::DropDown, plain()),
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
