//! Running the two jobs, and reading their results back.

use ms_cfb_io::CompoundFile;
use ms_doc::edit::{self, Kind, Replaced, Report, Storage};
use ms_doc::write::Picture;
use ms_doc::{Block, Document, Story, Twips, View};

/// The result breaks no rule that `check` knows.
#[track_caller]
pub fn replaced(bytes: &[u8], old: &str, new: &str) -> Replaced {
    let replaced = edit::replace(&Document::parse(bytes).unwrap(), old, new).unwrap();
    assert_eq!(Document::parse(&replaced.bytes).unwrap().check().unwrap(), []);
    replaced
}

/// The result breaks no rule that `check` knows.
#[track_caller]
pub fn cleaned(bytes: &[u8], keep: &[Kind]) -> (Vec<u8>, Report) {
    let mut root = storage(bytes);
    let report = edit::clean(&Document::parse(bytes).unwrap(), keep, &mut root).unwrap();
    let bytes = root.to_bytes().unwrap();
    assert_eq!(Document::parse(&bytes).unwrap().check().unwrap(), []);
    (bytes, report)
}

pub fn storage(bytes: &[u8]) -> Storage<'_> {
    Storage::from_entry(CompoundFile::parse(bytes).unwrap().root()).unwrap()
}

/// Whether the file has `text` in 8 bits or in UTF-16.
pub fn holds(bytes: &[u8], text: &str) -> bool {
    let forms = [text.as_bytes().to_vec(), utf16(text)];
    forms.iter().any(|form| memchr::memmem::find(bytes, form).is_some())
}

pub fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// A picture whose file holds `content`.
pub fn picture(content: &str) -> Picture {
    Picture::new([b"\x89PNG\r\n\x1A\n", content.as_bytes()].concat(), Twips(400), Twips(400))
}

/// Paragraphs end with `¶`, cells with `|`, and rows are in brackets.
pub fn outline(document: &Document<'_>, story: Story, view: View) -> String {
    let (mut blocks, mut out) = (document.blocks(story, view), String::new());
    while let Some(block) = blocks.next_block().unwrap() {
        push_block(block, &mut out);
    }
    out
}

fn push_block(block: Block<'_>, out: &mut String) {
    match block {
        Block::Paragraph(paragraph) => {
            out.extend(paragraph.label().map(|label| label.text()));
            out.extend([paragraph.text(), "¶"]);
        }
        Block::Table(table) => table.rows().for_each(|row| {
            out.push('[');
            for cell in row.cells() {
                cell.blocks().for_each(|block| push_block(block, out));
                out.push('|');
            }
            out.push(']');
        }),
    }
}

/// The body with all that it stores but field codes.
pub fn stored(bytes: &[u8]) -> String {
    let document = Document::parse(bytes).unwrap();
    outline(&document, document.body(), View::everything().field_codes(false))
}

/// The outline of each story that is shown, the body first.
pub fn shown(bytes: &[u8]) -> Vec<String> {
    let document = Document::parse(bytes).unwrap();
    let mut all = vec![document.body()];
    all.extend(document.notes().iter().map(|it| it.story()));
    all.extend(document.headers().iter().filter(|it| it.section().is_some()).map(|it| it.story()));
    all.extend(document.text_boxes().iter().map(|it| it.story()));
    all.retain(|&story| document.shows(story, View::new()));
    all.into_iter().map(|story| outline(&document, story, View::new())).collect()
}
