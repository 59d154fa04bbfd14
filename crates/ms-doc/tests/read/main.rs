//! Reading documents: what each feature comes out as.
#![cfg(feature = "write")]

mod amplification;
mod damage;
mod fields;
mod formatting;
mod layout;
mod lists;
mod owned;
mod salvage;
mod stories;
mod tables;
mod text;

use ms_doc::write::{Blocks, Builder};
use ms_doc::{Block, Document, Story, View};

fn build(content: impl Into<Blocks>) -> Vec<u8> {
    Builder::new().push(content).to_bytes().unwrap()
}

/// What `describe` says of each outermost block of `story`.
fn each<T>(
    document: &Document<'_>,
    story: Story,
    view: View,
    mut describe: impl FnMut(Block<'_>) -> Vec<T>,
) -> Vec<T> {
    let (mut blocks, mut all) = (document.blocks(story, view), Vec::new());
    while let Some(block) = blocks.next_block().unwrap() {
        all.extend(describe(block));
    }
    all
}

/// Each paragraph of `story` with its label.
fn lines_of(document: &Document<'_>, story: Story, view: View) -> Vec<String> {
    let line = |paragraph: ms_doc::Paragraph<'_>| match paragraph.label() {
        Some(label) => format!("{} {}", label.text(), paragraph.text()),
        None => paragraph.text().to_owned(),
    };
    each(document, story, view, |block| block.paragraphs().map(line).collect())
}

fn lines_in(bytes: &[u8], view: View) -> Vec<String> {
    let document = Document::parse(bytes).unwrap();
    lines_of(&document, document.body(), view)
}

fn lines(bytes: &[u8]) -> Vec<String> {
    lines_in(bytes, View::new())
}
