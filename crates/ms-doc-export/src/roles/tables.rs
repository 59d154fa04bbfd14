//! Telling tables that lay out a page from those that hold data.

use ms_doc::{Block, Cell, Content, Paragraph, Row, Table};

use crate::drawings::is_drawing;

/// A cell of more bytes holds text to read, not a value to look up.
const LONGEST_VALUE: usize = 1500;

/// Whether `cell` shows nothing.
pub(crate) fn is_blank(cell: Cell<'_>) -> bool {
    cell.blocks().flat_map(Block::paragraphs).all(|paragraph| {
        paragraph.text().trim_start().is_empty()
            && super::visible_label(paragraph).is_none()
            && !paragraph
                .inlines()
                .any(|it| is_drawing(it) || matches!(it.content(), Content::NoteReference(_)))
    })
}

pub(super) fn is_layout(table: Table<'_>, is_heading: &dyn Fn(Paragraph<'_>) -> bool) -> bool {
    let (mut rows, mut widest) = (0, 0);
    for row in table.rows() {
        let filled = row.cells().filter(|&cell| !is_blank(cell)).count();
        (rows, widest) = (rows + usize::from(filled > 0), widest.max(filled));
        if rows > 1 && widest > 3 {
            return false;
        }
    }
    let cells = || table.rows().flat_map(Row::cells);
    let has_sections = || cells().any(|cell| has_section(cell, is_heading));
    match widest {
        0 | 1 => true,
        2 if has_sections() => true,
        _ => {
            let has_columns = rows == 1 && !cells().all(is_a_value);
            (has_columns || has_sections() || cells().any(is_a_page))
                && !table.rows().any(has_lines)
        }
    }
}

/// Whether it has a heading, and text below that.
fn has_section(cell: Cell<'_>, is_heading: &dyn Fn(Paragraph<'_>) -> bool) -> bool {
    let mut paragraphs = cell.blocks().filter_map(|block| match block {
        Block::Paragraph(paragraph) => Some(paragraph).filter(|it| !it.text().trim().is_empty()),
        Block::Table(_) => None,
    });
    paragraphs.any(is_heading) && !paragraphs.all(is_heading)
}

/// Whether it has at most one paragraph, and only text in that.
fn is_a_value(cell: Cell<'_>) -> bool {
    let paragraphs = || cell.blocks().flat_map(Block::paragraphs);
    paragraphs().filter(|it| !it.text().trim().is_empty()).nth(1).is_none()
        && !paragraphs().flat_map(Paragraph::inlines).any(is_drawing)
}

/// Whether it has a table of its own, or much text.
fn is_a_page(cell: Cell<'_>) -> bool {
    let len = |block| match block {
        Block::Paragraph(paragraph) => Paragraph::text(paragraph).len(),
        Block::Table(_) => LONGEST_VALUE + 1,
    };
    cell.blocks().map(len).sum::<usize>() > LONGEST_VALUE
}

fn has_lines(row: Row<'_>) -> bool {
    let properties = row.properties();
    let mut borders = row.cells().flat_map(|cell| cell.properties(&properties).borders).flatten();
    borders.any(|border| border.is_visible())
}
