//! Word's own styles.

use super::format::CELL_PADDING;
use super::{Border, Style};
use crate::records::Twips;
use crate::records::sprm::{Color, Fts, FtsWWidth, Property, TabJc, TabLc, Underline};
use crate::records::style::StyleKind;

pub(super) const NORMAL: &str = "Normal";
pub(super) const DEFAULT_FONT: &str = "Default Paragraph Font";
pub(super) const TABLE_NORMAL: &str = "Table Normal";
pub(super) const NO_LIST: &str = "No List";

/// The `sti` and the definition of the built-in style whose name in lower case is `key`.
pub(super) fn built_in(key: &str) -> Option<(u16, Style)> {
    let (paragraph, character) = (Style::paragraph, Style::character);
    let margin = |name| {
        let centered = paragraph(name).tab(Twips(4680), TabJc::Center, TabLc::None);
        centered.tab(Twips(9360), TabJc::Right, TabLc::None)
    };
    Some(match key {
        "normal" => (0, paragraph(NORMAL).size(12.0).language(0x0409)),
        "footnote text" => (29, paragraph("Footnote Text").size(10.0)),
        "comment text" => (30, paragraph("Comment Text").size(10.0)),
        "header" => (31, margin("Header")),
        "footer" => (32, margin("Footer")),
        "caption" => (34, paragraph("Caption").bold().size(10.0)),
        "footnote reference" => (38, character("Footnote Reference").superscript()),
        "comment reference" => (39, character("Comment Reference").size(8.0)),
        "endnote reference" => (42, character("Endnote Reference").superscript()),
        "endnote text" => (43, paragraph("Endnote Text").size(10.0)),
        "list bullet" => (48, paragraph("List Bullet")),
        "list number" => (49, paragraph("List Number")),
        "title" => (62, display("Title", 24.0)),
        "default paragraph font" => (65, character(DEFAULT_FONT)),
        "body text" => (66, paragraph("Body Text").spacing(Twips(0), Twips(120))),
        "subtitle" => (74, paragraph("Subtitle").font("Arial").spacing(Twips(0), Twips(60))),
        "hyperlink" => {
            (85, character("Hyperlink").underline(Underline::Single).color(Color::rgb(0, 0, 255)))
        }
        "strong" => (87, character("Strong").bold()),
        "emphasis" => (88, character("Emphasis").italic()),
        "table normal" => (105, Style::table(TABLE_NORMAL)),
        "no list" => (107, Style::new(NO_LIST, StyleKind::Numbering)),
        "table grid" => (154, Style::table("Table Grid").table_borders(Border::THIN, Border::THIN)),
        _ => return numbered(key),
    })
}

fn numbered(key: &str) -> Option<(u16, Style)> {
    let (family, &[digit @ b'1'..=b'9']) = key.split_once(' ').map(|(a, b)| (a, b.as_bytes()))?
    else {
        return None;
    };
    let level = u16::from(digit - b'0');
    match family {
        "heading" => {
            let size = f32::from(18 - 2 * level.min(3));
            Some((level, display(&format!("Heading {level}"), size)))
        }
        "toc" => {
            let indent = Twips(240 * i32::from(level - 1));
            Some((18 + level, Style::paragraph(&format!("TOC {level}")).indent(indent)))
        }
        _ => None,
    }
}

fn display(name: &str, size: f32) -> Style {
    let style = Style::paragraph(name).next(NORMAL).font("Arial").bold().size(size);
    style.keep_with_next().spacing(Twips(240), Twips(60))
}

/// The `istd` of a style that always has the same one. MS-DOC 2.9.271
pub(super) fn fixed_slot(sti: u16) -> Option<usize> {
    [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 65, 105, 107].iter().position(|&fixed| fixed == sti)
}

/// Adds what the format demands of the style `sti`, however it is defined.
pub(super) fn complete(sti: u16, mut style: Style) -> Style {
    match sti {
        1..=9 => style.outline_level(sti as u8),
        // No gap before the first cell, and Word's usual margins inside each. MS-DOC 2.9.340
        105 => {
            let no_gap = FtsWWidth { unit: Fts::Twips, width: 0 };
            style
                .table
                .set([Property::TWidthBefore(no_gap), Property::TCellPaddingDefault(CELL_PADDING)]);
            style
        }
        _ => style,
    }
}
