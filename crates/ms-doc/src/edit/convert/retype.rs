//! A new document with the content that a reader sees in one whose structures are past saving.

use msole_core::{Diagnostic, Error, Result, Severity};

use crate::model::{
    Block, Comment, Content, Document, Header, Inline, Note, Paragraph, TextBox, View,
};
use crate::records::fib::FIB;
use crate::records::sprm::Underline;
use crate::write::{self, Border, Builder, Run};

/// The most cells that a row can have.
const WIDEST_ROW: usize = 63;

/// `obstacle` is why it could not be saved as it is.
pub(super) fn document(document: &Document<'_>, obstacle: &Error) -> Result<Builder> {
    let mut stories = vec![document.body()];
    stories.extend(document.text_boxes().iter().map(TextBox::story));
    stories.extend(document.notes().iter().map(Note::story));
    stories.extend(document.comments().iter().map(Comment::story));
    stories.extend(document.headers().iter().map(Header::story));
    let (mut builder, view) = (Builder::new(), View::new());
    for story in stories.into_iter().filter(|&story| document.shows(story, view)) {
        let (mut blocks, is_body) = (document.blocks(story, view), story == document.body());
        while let Some(found) = blocks.next_block()? {
            if is_body || found.paragraphs().any(|it| !it.text().trim().is_empty()) {
                builder = builder.push(block(found));
            }
        }
    }
    let message = format!(
        "the document cannot be saved as it is ({}), so only its text, tables, headings and \
         emphasis are kept; notes, comments, text boxes and headers follow the main text, and \
         pictures, objects, links, hidden text and tracked changes are left out",
        obstacle.message()
    );
    document.report(Diagnostic::new(Severity::Loss, FIB, message));
    Ok(builder)
}

/// The reader has refused tables that nest deeper than the limit.
fn block(found: Block<'_>) -> write::Blocks {
    let table = match found {
        Block::Paragraph(found) => return paragraph(found).into(),
        Block::Table(table) => table,
    };
    let mut rows = Vec::new();
    for row in table.rows() {
        let cells =
            row.cells().map(|cell| write::Cell::new(Vec::from_iter(cell.blocks().map(block))));
        let cells: Vec<_> = cells.collect();
        rows.extend(cells.chunks(WIDEST_ROW).map(|cells| write::Row::new(cells.to_vec())));
    }
    write::Table::new(rows).borders(Border::THIN, Border::THIN).into()
}

fn paragraph(found: Paragraph<'_>) -> write::Paragraph {
    let label = found.label().map(|label| Run::new((printable(label.text()), "\t")));
    let runs: Vec<Run> = label.into_iter().chain(found.inlines().filter_map(run)).collect();
    let paragraph = write::Paragraph::new(runs);
    match found.outline_level() {
        Some(level) => paragraph.style(&format!("Heading {level}")),
        None => paragraph,
    }
}

fn run(inline: Inline<'_>) -> Option<Run> {
    let mut run = match inline.content() {
        Content::Text(text) => Run::new(printable(text)),
        Content::Break(kind) => kind.into(),
        _ => return None,
    };
    let looks = inline.properties();
    if looks.is_bold() {
        run = run.bold();
    }
    if looks.is_italic() {
        run = run.italic();
    }
    Some(if looks.underline == Underline::None { run } else { run.underline(Underline::Single) })
}

fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\t', " ")
}
