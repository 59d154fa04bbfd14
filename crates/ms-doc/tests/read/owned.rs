//! Documents and blocks that hold their own content.

use std::fs;
use std::path::Path;

use ms_doc::write::{Builder, Field, Paragraph, Table};
use ms_doc::{
    Block, Diagnostic, Document, ErrorKind, Limit, Limits, Options, OwnedBlock, Severity,
    Structure, View,
};

use crate::{build, each, lines_of};

fn body(document: &Document<'_>) -> Vec<String> {
    lines_of(document, document.body(), View::new())
}

#[test]
fn a_document_opens_from_a_path_and_outlives_the_file() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("owned.doc");
    fs::write(&path, build("Kept")).unwrap();
    let small = Options::new().limits(Limits::new().with(Limit::InputSize, 100));
    let refusal = Document::open_with(&path, &small).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Limit(Limit::InputSize));

    let document = Document::open(&path).unwrap();
    fs::remove_file(&path).unwrap();
    assert_eq!(std::thread::spawn(move || body(&document)).join().unwrap(), ["Kept"]);

    let missing = Document::open(&path).unwrap_err();
    assert_eq!(missing.kind(), ErrorKind::Io);
    assert!(missing.to_string().contains("owned.doc"));
}

#[test]
fn owned_bytes_are_read_in_place() {
    let bytes = build("Text ".repeat(2000));
    let (expected, addresses) = (body(&Document::parse(&bytes).unwrap()), bytes.as_ptr_range());
    let document = Document::from_owned(bytes, &Options::new()).unwrap();
    assert_eq!(body(&document), expected);
    let stream = document.compound_file().unwrap().entry("WordDocument").unwrap();
    assert!(addresses.contains(&stream.read_in_place().as_ptr()));
    assert_eq!(stream.read(), stream.read_in_place());
}

#[test]
fn a_document_can_be_lent_for_a_shorter_time() {
    fn either<'a>(first: bool, a: Document<'static>, b: Document<'a>) -> Document<'a> {
        if first { a } else { b }
    }
    let (owned, bytes) = (Document::from_owned(build("a"), &Options::new()).unwrap(), build("b"));
    assert_eq!(body(&either(true, owned, Document::parse(&bytes).unwrap())), ["a"]);
}

#[test]
fn a_clone_collects_its_own_diagnostics() {
    let note = |message| Diagnostic::new(Severity::Note, Structure::new("Test", "1"), message);
    let original = Document::from_owned(build("Text"), &Options::new()).unwrap();
    original.report(note("before"));
    let clone = original.clone();
    clone.report(note("after"));
    assert_eq!(original.diagnostics(), [note("before")]);
    drop(original);
    assert_eq!(clone.diagnostics(), [note("before"), note("after")]);
    assert_eq!(body(&clone), ["Text"]);
}

/// Each inline, with the field that it is in and the one that makes it a link.
fn describe(block: Block<'_>) -> Vec<String> {
    let inlines = block.paragraphs().flat_map(ms_doc::Paragraph::inlines);
    inlines.map(|it| format!("{it:?} {:?} {:?}", it.field(), it.link_field())).collect()
}

/// A link whose result has `count` paragraphs, each with a field of its own.
fn long_link(instruction: &str, count: usize) -> Vec<u8> {
    let start = (Field::new("PAGE").result("0"), Field::start(instruction));
    let line = |number: usize| Paragraph::new(Field::new("PAGE").result(number.to_string()));
    Builder::new()
        .push(Paragraph::new(start))
        .push(Vec::from_iter((1..=count).map(line)))
        .push(Paragraph::new(Field::end()))
        .push(Table::new([["a", "b"], ["c", "d"]]))
        .to_bytes()
        .unwrap()
}

#[test]
fn owned_blocks_equal_lent_ones_when_fields_span_many() {
    let bytes = long_link(r#"HYPERLINK "https://a.example/""#, 40);
    let document = Document::parse(&bytes).unwrap();
    for view in [View::new(), View::everything()] {
        let lent = each(&document, document.body(), view, describe);
        assert!(lent.iter().filter(|inline| inline.contains("a.example")).count() >= 40);
        for already_read in [0, 5, 12] {
            let (mut blocks, mut all) = (document.blocks(document.body(), view), Vec::new());
            (0..already_read)
                .for_each(|_| all.extend(describe(blocks.next_block().unwrap().unwrap())));
            let owned: Vec<OwnedBlock<'_>> = blocks.into_iter().map(Result::unwrap).collect();
            all.extend(owned.iter().flat_map(|block| describe(block.as_block())));
            assert_eq!(all, lent);
        }
    }
}

#[test]
fn a_field_is_the_same_in_all_its_owned_blocks() {
    let bytes = long_link("HYPERLINK x", 40);
    let document = Document::parse(&bytes).unwrap();
    let blocks = document.blocks(document.body(), View::new());
    let owned: Vec<_> = blocks.into_iter().map(Result::unwrap).collect();
    let inline = |index: usize| owned[index].as_block().paragraphs().next()?.inlines().next();
    let (first, last) = (inline(1).unwrap(), inline(40).unwrap());
    assert_eq!(first.link_field().unwrap(), last.link_field().unwrap());
    assert_ne!(first.field(), last.field());
}

#[test]
fn copying_a_huge_open_field_meets_the_limit_and_ends_the_iteration() {
    let bytes = long_link(&"x".repeat(400_000), 1000);
    let options = Options::new().limits(Limits::new().with(Limit::Expansion, 1));
    let document = Document::parse_with(&bytes, &options).unwrap();
    let mut blocks = document.blocks(document.body(), View::new()).into_iter();
    let error = blocks.find_map(Result::err).unwrap();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::Expansion));
    assert!(blocks.next().is_none());
}
