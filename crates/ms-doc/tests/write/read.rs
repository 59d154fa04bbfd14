//! Reading back what a builder writes.

use ms_doc::write::Builder;
use ms_doc::{Block, Document, Paragraph, Story, View};

/// Gives `check` the document, which must raise no diagnostic.
pub fn built<T>(builder: &Builder, check: impl FnOnce(&Document<'_>) -> T) -> T {
    let bytes = builder.to_bytes().unwrap();
    let document = Document::parse(&bytes).unwrap();
    let result = check(&document);
    assert_eq!(document.diagnostics(), []);
    result
}

/// Something of each outermost block.
pub fn blocks<T>(
    document: &Document<'_>,
    story: Story,
    view: View,
    mut read: impl FnMut(Block<'_>) -> T,
) -> Vec<T> {
    let (mut reader, mut all) = (document.blocks(story, view), Vec::new());
    while let Some(block) = reader.next_block().unwrap() {
        all.push(read(block));
    }
    all
}

/// Something of each paragraph of the body that is in no table.
pub fn paragraphs<T>(document: &Document<'_>, mut read: impl FnMut(Paragraph<'_>) -> T) -> Vec<T> {
    let all = blocks(document, document.body(), View::new(), |block| match block {
        Block::Paragraph(paragraph) => Some(read(paragraph)),
        Block::Table(_) => None,
    });
    all.into_iter().flatten().collect()
}

/// Paragraphs with `¶` between them, and tables as `[a|b/c|d]`.
pub fn outline(document: &Document<'_>, story: Story, view: View) -> String {
    blocks(document, story, view, block_outline).join("¶")
}

pub fn text(document: &Document<'_>, story: Story) -> String {
    outline(document, story, View::new())
}

fn block_outline(block: Block<'_>) -> String {
    fn join(parts: impl Iterator<Item = String>, between: &str) -> String {
        parts.collect::<Vec<_>>().join(between)
    }
    match block {
        Block::Paragraph(paragraph) => match paragraph.label() {
            Some(label) => format!("{} {}", label.text(), paragraph.text()),
            None => paragraph.text().to_owned(),
        },
        Block::Table(table) => {
            let cell = |cell: ms_doc::Cell<'_>| join(cell.blocks().map(block_outline), "¶");
            format!("[{}]", join(table.rows().map(|row| join(row.cells().map(cell), "|")), "/"))
        }
    }
}
