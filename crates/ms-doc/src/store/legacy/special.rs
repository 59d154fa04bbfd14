//! The special characters that Word 97 has fields for.

/// The kinds of field. MS-DOC 2.9.90
const DATE: u8 = 0x1F;
const TIME: u8 = 0x20;
const PAGE: u8 = 0x21;

/// The kind and the instruction of the field that shows what the special character `code` does.
pub fn field(code: u16) -> Option<(u8, &'static str)> {
    Some(match code {
        0 => (PAGE, "PAGE"),
        10 => (DATE, r#"DATE \@ "ddd, MMM d, yyyy""#),
        11 => (TIME, r#"TIME \@ "h:mm:ss""#),
        14 => (DATE, r#"DATE \@ "ddd""#),
        15 => (DATE, r#"DATE \@ "dddd""#),
        16 => (DATE, r#"DATE \@ "d""#),
        22 => (TIME, r#"TIME \@ "h""#),
        23 => (TIME, r#"TIME \@ "hh""#),
        24 => (TIME, r#"TIME \@ "m""#),
        25 => (TIME, r#"TIME \@ "mm""#),
        26 => (TIME, r#"TIME \@ "ss""#),
        27 => (TIME, r#"TIME \@ "AM/PM""#),
        28 => (TIME, r#"TIME \@ "h:mm:ss AM/PM""#),
        29 => (DATE, r#"DATE \@ "MMMM d, yyyy""#),
        30 => (DATE, "DATE"),
        33 => (DATE, r#"DATE \@ "M""#),
        34 => (DATE, r#"DATE \@ "yyyy""#),
        35 => (DATE, r#"DATE \@ "yy""#),
        36 => (DATE, r#"DATE \@ "MMM""#),
        37 => (DATE, r#"DATE \@ "MMMM""#),
        38 => (TIME, r#"TIME \@ "h:mm""#),
        39 => (DATE, r#"DATE \@ "dddd, MMMM d, yyyy""#),
        _ => return None,
    })
}
