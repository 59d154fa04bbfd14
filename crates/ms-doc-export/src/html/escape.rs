//! Keeping a document's text from being read as HTML.

use std::fmt::{self, Write};

/// Appends `text` for use between tags or in a double-quoted attribute.
pub(super) fn push(text: &str, out: &mut String) {
    let mut written = 0;
    for (at, byte) in text.bytes().enumerate() {
        let entity = match byte {
            b'&' => "&amp;",
            b'<' => "&lt;",
            b'>' => "&gt;",
            b'"' => "&quot;",
            _ => continue,
        };
        out.extend([&text[written..at], entity]);
        written = at + 1;
    }
    out.push_str(&text[written..]);
}

/// Displays a name, title or other string that, unlike the text, may hold control characters.
pub(super) struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        push(self.0, &mut text);
        text.chars().try_for_each(|c| f.write_char(if c.is_control() { ' ' } else { c }))
    }
}
