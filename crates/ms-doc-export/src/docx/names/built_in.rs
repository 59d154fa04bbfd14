//! The English names of built-in styles.
//!
//! A .doc file has them in its author's language, beside a number that tells which they are. A
//! .docx file has only the name, which must therefore be the English one.

use std::sync::LazyLock;

/// The first, which follow no pattern.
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

/// The table styles of Word 2007, each of which comes plain and in six accent colours.
#[rustfmt::skip]
const THEMED: [&str; 14] = [
    "Light Shading", "Light List", "Light Grid", "Medium Shading 1", "Medium Shading 2",
    "Medium List 1", "Medium List 2", "Medium Grid 1", "Medium Grid 2", "Medium Grid 3",
    "Dark List", "Colorful Shading", "Colorful List", "Colorful Grid",
];
/// The same for the grid and list tables of Word 2013.
const VARIANTS: [&str; 7] = ["1 Light", "2", "3", "4", "5 Dark", "6 Colorful", "7 Colorful"];

/// By `sti`, from 0.
static ALL: LazyLock<Vec<String>> = LazyLock::new(|| {
    let plain = |names: &[&str]| Vec::from_iter(names.iter().map(|&name| name.to_owned()));
    let numbered = |stem, count| Vec::from_iter((1..=count).map(|n| format!("{stem} {n}")));
    let accented = |names: Vec<String>| {
        let in_color = |n| names.iter().map(move |name| format!("{name} Accent {n}"));
        Vec::from_iter(names.iter().cloned().chain((1..=6).flat_map(in_color)))
    };
    let family = |stem| accented(VARIANTS.map(|variant| format!("{stem} {variant}")).into());
    let themed = accented(plain(&THEMED));
    let (early, late) = themed.split_at(THEMED.len() + 6);
    [
        plain(&NAMES),
        numbered("Outline List", 3),
        numbered("Table Simple", 3),
        numbered("Table Classic", 4),
        numbered("Table Colorful", 3),
        numbered("Table Columns", 5),
        numbered("Table Grid", 8),
        numbered("Table List", 8),
        numbered("Table 3D effects", 3),
        plain(&["Table Contemporary", "Table Elegant", "Table Professional"]),
        numbered("Table Subtle", 2),
        numbered("Table Web", 3),
        plain(&["Balloon Text", "Table Grid", "Table Theme", "Placeholder Text", "No Spacing"]),
        early.to_vec(),
        plain(&["Revision", "List Paragraph", "Quote", "Intense Quote"]),
        late.to_vec(),
        plain(&["Subtle Emphasis", "Intense Emphasis", "Subtle Reference", "Intense Reference"]),
        plain(&["Book Title", "Bibliography", "TOC Heading"]),
        numbered("Plain Table", 5),
        plain(&["Grid Table Light"]),
        family("Grid Table"),
        family("List Table"),
        plain(&["Mention", "Smart Hyperlink", "Hashtag", "Unresolved Mention", "Smart Link"]),
    ]
    .concat()
});

pub fn english(sti: u16) -> Option<&'static str> {
    ALL.get(usize::from(sti)).map(String::as_str)
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_series_has_its_place() {
        for (sti, name) in [
            (108, "Outline List 1"),
            (154, "Table Grid"),
            (177, "Medium List 1 Accent 1"),
            (179, "List Paragraph"),
            (182, "Medium List 2 Accent 1"),
            (259, "Colorful Grid Accent 6"),
            (266, "TOC Heading"),
            (280, "Grid Table 1 Light Accent 1"),
            (370, "List Table 7 Colorful Accent 6"),
            (375, "Smart Link"),
        ] {
            assert_eq!(super::english(sti), Some(name));
        }
        assert_eq!(super::english(super::CUSTOM), None);
    }
}
