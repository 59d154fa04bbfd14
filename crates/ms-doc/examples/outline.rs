//! Prints the headings of a Word document: `cargo run --example outline FILE`.

use ms_doc::{Block, Document, View};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = std::fs::read(std::env::args_os().nth(1).ok_or("give the path of a file")?)?;
    let document = Document::parse(&bytes)?;
    let mut blocks = document.blocks(document.body(), View::new());
    while let Some(block) = blocks.next_block()? {
        if let Block::Paragraph(paragraph) = block
            && let Some(level) = paragraph.outline_level()
        {
            println!("{}{}", "  ".repeat(usize::from(level) - 1), paragraph.text());
        }
    }
    Ok(())
}
