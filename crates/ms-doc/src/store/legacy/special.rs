//! The special characters that Word 97 has fields for.

use crate::records::field::FieldType::{self, Date, Page, Time};

/// The kind and the instruction of the field that shows what the special character `code` does.
pub fn field(code: u16) -> Option<(FieldType, &'static str)> {
    Some(match code {
        0 => (Page, "PAGE"),
        10 => (Date, r#"DATE \@ "ddd, MMM d, yyyy""#),
        11 => (Time, r#"TIME \@ "h:mm:ss""#),
        14 => (Date, r#"DATE \@ "ddd""#),
        15 => (Date, r#"DATE \@ "dddd""#),
        16 => (Date, r#"DATE \@ "d""#),
        22 => (Time, r#"TIME \@ "h""#),
        23 => (Time, r#"TIME \@ "hh""#),
        24 => (Time, r#"TIME \@ "m""#),
        25 => (Time, r#"TIME \@ "mm""#),
        26 => (Time, r#"TIME \@ "ss""#),
        27 => (Time, r#"TIME \@ "AM/PM""#),
        28 => (Time, r#"TIME \@ "h:mm:ss AM/PM""#),
        29 => (Date, r#"DATE \@ "MMMM d, yyyy""#),
        30 => (Date, "DATE"),
        33 => (Date, r#"DATE \@ "M""#),
        34 => (Date, r#"DATE \@ "yyyy""#),
        35 => (Date, r#"DATE \@ "yy""#),
        36 => (Date, r#"DATE \@ "MMM""#),
        37 => (Date, r#"DATE \@ "MMMM""#),
        38 => (Time, r#"TIME \@ "h:mm""#),
        39 => (Date, r#"DATE \@ "dddd, MMMM d, yyyy""#),
        _ => return None,
    })
}
