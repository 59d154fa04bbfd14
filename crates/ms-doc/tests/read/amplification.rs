//! Small files that use one large structure over and over.

use ms_doc::records::fib::FibEntry;
use ms_doc::sprm::Sprm;
use ms_doc::write::{Builder, Field, Level, List, Paragraph, Section, TextBox};
use ms_doc::{
    Block, Content, Cp, Document, ErrorKind, Limit, Limits, NumberFormat, Options, Severity,
    StoryKind, View,
};

use crate::damage::{point, refusal, tampered};
use crate::{build, each, lines, lines_of};

const EXPANSION: ErrorKind = ErrorKind::Limit(Limit::Expansion);
const BOLD: [u8; 3] = [0x35, 0x08, 1];

fn longs(values: impl IntoIterator<Item = u32>) -> Vec<u8> {
    values.into_iter().flat_map(u32::to_le_bytes).collect()
}

fn stored(bytes: &[u8], entry: FibEntry) -> usize {
    Document::parse(bytes).unwrap().fib().place(entry).unwrap().fc.0 as usize
}

/// The body as `count` pieces that are each its first `len` characters, every other one with the
/// modifiers `shared`.
fn repeated(bytes: &[u8], len: u32, count: u32, shared: &[u8]) -> Vec<u8> {
    tampered(bytes, |word, table| {
        let fc = (u32::from_le_bytes(word[24..28].try_into().unwrap()) * 2) | (1 << 30);
        let mut clx = [&[1][..], &(shared.len() as u16).to_le_bytes(), shared, &[2]].concat();
        clx.extend(longs([4 + 12 * count].into_iter().chain((0..=count).map(|piece| piece * len))));
        for piece in 0..count {
            clx.extend([&[0, 0][..], &fc.to_le_bytes(), &[piece as u8 % 2, 0]].concat());
        }
        word[0x4C..0x50].copy_from_slice(&(len * count).to_le_bytes());
        point(word, FibEntry::Clx, table.len(), clx.len());
        table.extend(clx);
    })
}

#[test]
fn huge_formatting_that_many_pieces_share_is_refused() {
    let bytes = repeated(&build("x"), 2, 4000, &BOLD.repeat(5000));
    assert_eq!(refusal(&bytes, Limits::new().with(Limit::Expansion, 1)), EXPANSION);
}

#[test]
fn the_count_starts_afresh_with_each_reading() {
    let bytes = repeated(&build("x"), 2, 8, &BOLD.repeat(5000));
    let options = Options::new().limits(Limits::new().with(Limit::Expansion, 1));
    let document = Document::parse_with(&bytes, &options).unwrap();
    for _ in 0..20 {
        assert_eq!(lines_of(&document, document.body(), View::new()), ["x"; 8]);
    }
}

#[test]
fn a_long_link_over_many_lines_is_refused() {
    let start = Field::start(format!("HYPERLINK javascript:{}", "a".repeat(30_000)));
    let bytes = build(Paragraph::new((start, "x", Field::end())));
    let document = Document::parse(&bytes).unwrap();
    let mut blocks = document.blocks(document.body(), View::new());
    let Some(Block::Paragraph(paragraph)) = blocks.next_block().unwrap() else { panic!() };
    let field = paragraph.inlines().next().unwrap().link_field().unwrap();
    let read = (0..2000).take_while(|_| field.link().is_some()).count();
    assert!((100..2000).contains(&read), "{read}");
    assert_eq!(blocks.next_block().unwrap_err().kind(), EXPANSION);
}

#[test]
fn a_huge_layout_that_many_sections_share_is_reported() {
    let section = (0..5000).fold(Section::new(), |it, _| it.sprm(Sprm::SFTitlePage, [1]));
    let bytes = Builder::new().section(section).push("x").to_bytes().unwrap();
    let document = Document::parse(&bytes).unwrap();
    let is_read = |_: &_| !document.section_formatting(&document.sections()[0]).bytes().is_empty();
    assert!((100..2000).contains(&(0..2000).take_while(is_read).count()));
    assert_eq!(document.diagnostics()[0].severity(), Severity::Loss);
}

#[test]
fn a_table_of_more_paragraphs_than_the_file_could_format_is_refused() {
    let cell = Paragraph::new("").sprm(Sprm::PFInTable, [1]).sprm(Sprm::PItap, 1_i32.to_le_bytes());
    let bytes = repeated(&build(vec![cell; 20]), 20, 2000, &[]);
    assert!(Document::parse(&bytes).is_ok());
    assert_eq!(refusal(&bytes, Limits::new()), EXPANSION);
}

#[test]
fn a_label_of_letters_stays_short() {
    let list = List::new([Level::new(NumberFormat::Hebrew2, "%1").start(32_000)]);
    let builder = Builder::new().list("l", list).push(Paragraph::new("x").list("l", 0));
    assert!(lines(&builder.to_bytes().unwrap())[0].chars().count() <= 32);
}

#[test]
fn text_boxes_cannot_anchor_each_other() {
    let bytes = build(Paragraph::new((TextBox::new("one"), TextBox::new("two"))));
    let inside = Document::parse(&bytes).unwrap().part(StoryKind::TextBox).range().start;
    let second = stored(&bytes, FibEntry::PlcSpaMom) + 4;
    let bytes =
        tampered(&bytes, |_, table| table[second..][..4].copy_from_slice(&longs([inside.0])));
    let document = Document::parse(&bytes).unwrap();
    let anchors = document.text_boxes().iter().map(|text_box| text_box.story().anchor());
    assert_eq!(Vec::from_iter(anchors), [Some(Cp(0)), None]);
}

#[test]
fn one_shape_is_shown_at_sixteen_anchors_at_most() {
    let bytes = build(Paragraph::new(TextBox::new("one")));
    let spa = stored(&bytes, FibEntry::PlcSpaMom) + 8;
    let bytes = tampered(&repeated(&bytes, 1, 40, &[]), |word, table| {
        let anchors = [longs(0..=40), table[spa..][..26].repeat(40)].concat();
        point(word, FibEntry::PlcSpaMom, table.len(), anchors.len());
        table.extend(anchors);
    });
    let document = Document::parse(&bytes).unwrap();
    let shapes = each(&document, document.body(), View::new(), |block| {
        let inlines = block.paragraphs().flat_map(|paragraph| paragraph.inlines());
        inlines.filter(|it| matches!(it.content(), Content::Shape(_))).map(drop).collect()
    });
    assert_eq!(shapes.len(), 16);
}
