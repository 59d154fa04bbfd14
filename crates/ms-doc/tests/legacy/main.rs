//! Documents of Word 95 and earlier, read through the public API.

mod damage;
mod encodings;
mod formatting;
mod layout;
mod numbering;
mod stories;
mod word2;

use ms_doc::{Block, CharacterProperties, Document, Paragraph, Story, View};

use self::layout::Layout;

/// Opens `layout`, which must give no diagnostics.
fn open<T>(layout: &Layout, read: impl FnOnce(&Document<'_>) -> T) -> T {
    let bytes = layout.file().unwrap();
    let document = Document::parse(&bytes).unwrap();
    let result = read(&document);
    assert_eq!(document.diagnostics(), []);
    result
}

/// What `read` makes of each block of `story`.
fn blocks<T>(
    document: &Document<'_>,
    story: Story,
    view: View,
    mut read: impl FnMut(Block<'_>) -> T,
) -> Vec<T> {
    let (mut blocks, mut all) = (document.blocks(story, view), Vec::new());
    while let Some(block) = blocks.next_block().unwrap() {
        all.push(read(block));
    }
    all
}

/// What `read` makes of each paragraph of the body that is not in a table.
fn paragraphs<T>(
    document: &Document<'_>,
    view: View,
    mut read: impl FnMut(Paragraph<'_>) -> T,
) -> Vec<T> {
    let all = blocks(document, document.body(), view, |block| match block {
        Block::Paragraph(paragraph) => Some(read(paragraph)),
        Block::Table(_) => None,
    });
    all.into_iter().flatten().collect()
}

/// The text and the look of each run of the body.
fn runs(document: &Document<'_>, view: View) -> Vec<(String, CharacterProperties)> {
    let runs = |paragraph: Paragraph<'_>| {
        Vec::from_iter(paragraph.inlines().map(|run| (run.text().to_owned(), run.properties())))
    };
    paragraphs(document, view, runs).concat()
}

/// A paragraph after its label, or a table with `|` between cells and `/` between rows.
fn line(block: Block<'_>) -> String {
    match block {
        Block::Paragraph(paragraph) => match paragraph.label() {
            Some(label) => format!("{} {}", label.text(), paragraph.text()),
            None => paragraph.text().to_owned(),
        },
        Block::Table(table) => {
            let cells = |row: ms_doc::Row<'_>| {
                let shown = row.cells().filter(|cell| !cell.is_merged_left());
                Vec::from_iter(shown.map(|cell| String::from_iter(cell.blocks().map(line))))
                    .join("|")
            };
            Vec::from_iter(table.rows().map(cells)).join("/")
        }
    }
}

fn lines(document: &Document<'_>, story: Story) -> Vec<String> {
    blocks(document, story, View::new(), line)
}

fn body(layout: &Layout) -> Vec<String> {
    open(layout, |document| lines(document, document.body()))
}
