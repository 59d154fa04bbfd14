//! Telling the formats that are made of text from each other, and from binary data.
//!
//! This is not public API, and may change with any release.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use crate::{CodePage, wrapper};

const UTF_16_BE: CodePage = CodePage::new(1201);
const UTF_32: CodePage = CodePage::new(12000);
const UTF_32_BE: CodePage = CodePage::new(12001);

/// How many bytes are searched for the marks of a format.
const HEAD: usize = 16 << 10;

/// Elements that web applications start a page with when they leave `<html>` out.
const ELEMENTS: &str = "html head body meta title style link script table div p span font center \
    h1 h2 h3 h4 h5 h6 ul ol pre br hr img a b i u strong em";

/// What nearly all of any text is made of.
const COMMON_CHARACTERS: [RangeInclusive<char>; 10] = [
    '\t'..='\r',
    ' '..='~',
    '\u{A0}'..='\u{10FF}',   // Alphabets
    '\u{1E00}'..='\u{1FFF}', // Latin and Greek with several accents
    '\u{2010}'..='\u{2026}', // Punctuation
    '\u{2500}'..='\u{259F}', // Boxes
    '\u{3000}'..='\u{30FF}', // Kana
    '\u{4E00}'..='\u{9FFF}', // Han
    '\u{AC00}'..='\u{D7A3}', // Hangul
    '\u{FF01}'..='\u{FFE6}', // Full and half widths
];

/// A format that is made of text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextKind {
    /// Rich Text Format.
    Rtf,
    /// HTML or XHTML.
    Html,
    /// HTML in a MIME message.
    Mhtml,
    /// Any other XML.
    Xml,
    /// Portable Document Format.
    Pdf,
    /// Text with no markup.
    Plain,
}

/// What `bytes` are, or `None` for binary data. `stated` is the encoding that the user gave.
pub fn kind(bytes: &[u8], stated: Option<CodePage>) -> Option<TextKind> {
    if wrapper::has_signature(bytes) {
        return None;
    }
    let unicode = evident_encoding(bytes, stated);
    let lower_case = |part| decode(unicode.unwrap_or(CodePage::UTF_8), part).to_ascii_lowercase();
    let head = lower_case(&bytes[..bytes.len().min(HEAD)]);
    let head = head.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
    let tail = lower_case(&bytes[bytes.len().saturating_sub(256) / 4 * 4..]);
    let marked = marked_kind(head, &tail);
    // Binary data may start with `<b` by chance.
    let is_doubtful = marked == Some(TextKind::Html) && !head.contains("html");
    if marked.is_some() && !is_doubtful {
        return marked;
    }
    let is_text = match unicode {
        Some(encoding) => {
            let text = decode(encoding, bytes);
            is_text(text.trim_end_matches(PADDING).chars().map(u32::from))
        }
        None => is_text(without_padding(bytes).iter().copied().map(u32::from)),
    };
    if is_text {
        marked.or(Some(TextKind::Plain))
    } else {
        head.contains("%pdf-").then_some(TextKind::Pdf)
    }
}

/// What DOS and fixed-size records leave at the end of a text.
pub const PADDING: [char; 2] = ['\0', '\x1A'];

fn without_padding(bytes: &[u8]) -> &[u8] {
    let last = bytes.iter().rposition(|&byte| !PADDING.contains(&byte.into()));
    &bytes[..last.map_or(0, |last| last + 1)]
}

/// The encoding that a byte-order mark names, or UTF-16 if that is `stated` or plain to see.
pub fn evident_encoding(bytes: &[u8], stated: Option<CodePage>) -> Option<CodePage> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] => Some(UTF_32),
        [0, 0, 0xFE, 0xFF, ..] => Some(UTF_32_BE),
        [0xFF, 0xFE, ..] => Some(CodePage::UTF_16),
        [0xFE, 0xFF, ..] => Some(UTF_16_BE),
        [0xEF, 0xBB, 0xBF, ..] => Some(CodePage::UTF_8),
        _ if matches!(stated, Some(CodePage::UTF_16 | UTF_16_BE)) => stated,
        _ => {
            let head = &bytes[..bytes.len().min(HEAD)];
            // The upper byte of an ASCII character is zero.
            let zeros = |first| head.iter().skip(first).step_by(2).filter(|&&it| it == 0).count();
            let orders = [CodePage::UTF_16, UTF_16_BE].into_iter();
            let fitting = orders
                .filter(|&order| without_padding(head).contains(&0) && is_utf_16(order, head));
            fitting.max_by_key(|&order| zeros(usize::from(order == CodePage::UTF_16)))
        }
    }
}

/// As [`CodePage::decode`], for UTF-32 too. An unknown code page gives no text.
pub fn decode(encoding: CodePage, bytes: &[u8]) -> Cow<'_, str> {
    let number = match encoding {
        UTF_32 => u32::from_le_bytes,
        UTF_32_BE => u32::from_be_bytes,
        _ => return encoding.decode(bytes).unwrap_or_default(),
    };
    let chars = bytes.as_chunks().0.iter().map(|&unit| char::from_u32(number(unit)));
    chars.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Most pairs of bytes are a character, so it takes common ones, and breaks between the words.
fn is_utf_16(order: CodePage, head: &[u8]) -> bool {
    let text = decode(order, head);
    let text = text.trim_end_matches(PADDING);
    let count = |test: fn(&char) -> bool| text.chars().filter(test).count();
    let common = count(|c| COMMON_CHARACTERS.iter().any(|range| range.contains(c)));
    let breaks = count(|c| matches!(c, ' ' | '\t' | '\r' | '\n' | '、' | '。' | '，'));
    let (all, ascii) = (count(|_| true), count(char::is_ascii));
    common * 20 >= all * 19 && (breaks * 50 >= all || ascii * 2 > all)
}

/// Text may have a stray control character, but in binary data a tenth of the bytes are such.
/// Escapes are part of ISO-2022-JP. An erased disk gives one byte over and over.
fn is_text(units: impl Iterator<Item = u32> + Clone) -> bool {
    let controls = units.clone().filter(|unit| matches!(unit, 0..=8 | 14..=26 | 28..=31 | 127));
    let mut rest = units.clone();
    let Some(first) = rest.next() else { return false };
    let is_filler = (0x80..=0xFF).contains(&first) && rest.all(|unit| unit == first);
    !is_filler && controls.count() <= (units.count() + 60) / 100
}

/// `head` and `tail` are the two ends of the file, in lower case.
fn marked_kind(head: &str, tail: &str) -> Option<TextKind> {
    if head.starts_with("{\\rt") {
        return Some(TextKind::Rtf);
    }
    if head.starts_with('<') {
        return markup_kind(head);
    }
    let mut header = head.lines().take_while(|line| !line.is_empty());
    let is_mime = header.any(|line| {
        line.starts_with("mime-version:") || line.starts_with("content-type: multipart/related")
    });
    // A server may print a warning before a page. A text about HTML goes on after its examples.
    let page = head.find("<html").or_else(|| head.find("<!doctype html"));
    if is_mime && (head.contains("multipart/related") || head.contains("text/html")) {
        Some(TextKind::Mhtml)
    } else if head.lines().take(8).any(|line| line.starts_with("%pdf-")) {
        Some(TextKind::Pdf)
    } else if page.is_some_and(|at| {
        !head[..at].contains(char::is_whitespace) || tail.trim_end().ends_with("</html>")
    }) {
        Some(TextKind::Html)
    } else {
        None
    }
}

fn markup_kind(head: &str) -> Option<TextKind> {
    // Declarations, comments and closing tags give an empty name.
    let is_in_name = |c: char| c.is_alphanumeric() || matches!(c, ':' | '-' | '_' | '.' | '@');
    let tags = head.split('<').skip(1);
    let names = tags.filter_map(|tag| tag.split(|c| !is_in_name(c)).next());
    let mut names = names.filter(|name| !name.is_empty());
    let is_html = |name: &str| ELEMENTS.split(' ').any(|element| element == name);
    let root = names.next().unwrap_or_default();
    let is_declared = head.starts_with("<?xml");
    if matches!(root, "html" | "head" | "body") || head.starts_with("<!doctype html") {
        Some(TextKind::Html)
    } else if is_declared {
        Some(TextKind::Xml)
    } else if is_html(root) {
        Some(TextKind::Html)
    } else if root.contains(':') && head.contains("xmlns") {
        Some(TextKind::Xml)
    } else if names.any(|name| matches!(name, "html" | "body" | "meta" | "table" | "div" | "p")) {
        Some(TextKind::Html)
    } else {
        (head.contains("xmlns") || head.contains("</")).then_some(TextKind::Xml)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_format_is_told_by_how_the_file_starts() {
        let samples = [
            ("<?xml version='1.0'?>\n<!DOCTYPE html>\n<html xmlns='x'>", TextKind::Html),
            ("<?xml version='1.0'?><feed><![CDATA[<html>]]>", TextKind::Xml),
            ("<w:wordDocument xmlns:w='x'><w:body><p>", TextKind::Xml),
            ("<!-- export --><H1>Orders</H1>", TextKind::Html),
            ("Notice: no index\n<html><p>Orders</html>\n", TextKind::Html),
            ("A page starts with <html>, and a PDF with %PDF-1.4.", TextKind::Plain),
            ("<ann@example.com> wrote:\nyes", TextKind::Plain),
            ("Subject: A\nMIME-Version: 1.0\nContent-Type: text/html\n\n<p>", TextKind::Mhtml),
            ("Send this:\n\nMIME-Version: 1.0\nContent-Type: text/html", TextKind::Plain),
            ("Page one\x0CPage two\r\n\x1A\0\0\0", TextKind::Plain),
        ];
        for (text, expected) in samples {
            assert_eq!(kind(text.as_bytes(), None), Some(expected), "{text}");
        }
    }

    #[test]
    fn utf_16_is_seen_without_a_mark_in_any_script() {
        for text in ["Hi", "Привет, мир\r\n", "東京は晴れです。\r\n明日は雨です。"]
        {
            for order in [CodePage::UTF_16, UTF_16_BE] {
                assert_eq!(evident_encoding(&order.encode(text).unwrap(), None), Some(order));
            }
        }
        assert_eq!(evident_encoding(b"abcd\n\0\0\0", None), None);
    }

    #[test]
    fn binary_data_is_not_text() {
        let counts = Vec::from_iter((300..900_u16).flat_map(u16::to_le_bytes));
        let late = [b"A long and harmless start. ".repeat(1000), [1, 0, 2].repeat(1000)].concat();
        for bytes in [
            &[0; 600][..],
            &[0xFF; 600],
            b"<b\x01\x02\0\x03",
            b"\x01\0\x02\0",
            b"\xFF\xFE\x01\0",
            &counts,
            &late,
        ] {
            assert_eq!(kind(bytes, None), None, "{:?}", &bytes[..4]);
        }
    }
}
