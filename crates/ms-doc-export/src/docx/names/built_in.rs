//! The English names of built-in styles.
//!
//! A .doc file has them in its author's language, beside a number that tells which they are. A
//! .docx file has only the name, which must therefore be the English one.

/// By `sti`, from 0.
#[rustfmt::skip]
const NAMES: [&str; 108] = [
    "Normal", "heading 1", "heading 2", "heading 3", "heading 4", "heading 5", "heading 6",
    "heading 7", "heading 8", "heading 9", "index 1", "index 2", "index 3", "index 4", "index 5",
    "index 6", "index 7", "index 8", "index 9", "toc 1", "toc 2", "toc 3", "toc 4", "toc 5",
    "toc 6", "toc 7", "toc 8", "toc 9", "Normal Indent", "footnote text", "annotation text",
    "header", "footer", "index heading", "caption", "table of figures", "envelope address",
    "envelope return", "footnote reference", "annotation reference", "line number", "page number",
    "endnote reference", "endnote text", "table of authorities", "macro", "toa heading", "List",
    "List Bullet", "List Number", "List 2", "List 3", "List 4", "List 5", "List Bullet 2",
    "List Bullet 3", "List Bullet 4", "List Bullet 5", "List Number 2", "List Number 3",
    "List Number 4", "List Number 5", "Title", "Closing", "Signature", "Default Paragraph Font",
    "Body Text", "Body Text Indent", "List Continue", "List Continue 2", "List Continue 3",
    "List Continue 4", "List Continue 5", "Message Header", "Subtitle", "Salutation", "Date",
    "Body Text First Indent", "Body Text First Indent 2", "Note Heading", "Body Text 2",
    "Body Text 3", "Body Text Indent 2", "Body Text Indent 3", "Block Text", "Hyperlink",
    "FollowedHyperlink", "Strong", "Emphasis", "Document Map", "Plain Text", "E-mail Signature",
    "HTML Top of Form", "HTML Bottom of Form", "Normal (Web)", "HTML Acronym", "HTML Address",
    "HTML Cite", "HTML Code", "HTML Definition", "HTML Keyboard", "HTML Preformatted",
    "HTML Sample", "HTML Typewriter", "HTML Variable", "Normal Table", "annotation subject",
    "No List",
];

pub const NORMAL: u16 = 0;
pub const COMMENT_REFERENCE: u16 = 39;
pub const DEFAULT_FONT: u16 = 65;
pub const NORMAL_TABLE: u16 = 105;
pub const NO_LIST: u16 = 107;
/// Not built in.
pub const CUSTOM: u16 = 0x0FFE;

pub fn english(sti: u16) -> Option<&'static str> {
    match sti {
        153 => Some("Balloon Text"),
        154 => Some("Table Grid"),
        156 => Some("Placeholder Text"),
        157 => Some("No Spacing"),
        179 => Some("List Paragraph"),
        180 => Some("Quote"),
        181 => Some("Intense Quote"),
        _ => NAMES.get(usize::from(sti)).copied(),
    }
}
