//! The package as a whole: properties, omissions, limits and damage.

use std::io::{self, Write};

use ms_doc::write::{
    Builder, Cell, Comment, Field, FormField, Key, List, Note, Paragraph, Run, Section, Storage,
    Table, TextBox,
};
use ms_doc::{Document, ErrorKind, Limit, Limits};
use ms_doc_export::{Format, Options};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::converted::Converted;
use crate::drawings::picture;

fn varied() -> Vec<u8> {
    let inner = Table::new([[Paragraph::new(Run::bookmark("cell", "inner"))]]);
    let field =
        Paragraph::new((Field::new("TOC").result("entry"), Note::footnote("note").mark('*')));
    Builder::new()
        .list("steps", List::numbered())
        .section(Section::new().header(Paragraph::new((Field::new("PAGE").result("1"), picture()))))
        .push(Paragraph::new(Comment::new("Editor", "remark").on("text")).style("Heading 1"))
        .push(Table::new([[Cell::new(field), Cell::new(inner)]]))
        .push(Paragraph::new(TextBox::new("box")).list("steps", 0))
        .section(Section::new().columns(2))
        .push(Paragraph::new((FormField::check_box("on", true), Run::new("old").deleted("Editor"))))
        .to_bytes()
        .unwrap()
}

#[test]
fn the_same_document_gives_the_same_bytes() {
    let bytes = varied();
    let convert = || ms_doc_export::docx(&Document::parse(&bytes).unwrap()).unwrap();
    assert_eq!(convert(), convert());
}

#[test]
fn properties_are_carried_over() {
    let builder = Builder::new().property(Key::Title, "R&D").property(Key::Company, "Orchard");
    let converted =
        Converted::new(&builder.custom_property("Done", true).custom_property("Size", 7));
    converted.part("docProps/core.xml").has("<dc:title>R&amp;D</dc:title>");
    converted.part("docProps/app.xml").has("<Company>Orchard</Company>");
    converted
        .part("docProps/custom.xml")
        .has("pid='2' name='Done'><vt:bool>true</vt:bool>…pid='3' name='Size'><vt:i4>7</vt:i4>");
}

#[test]
fn a_property_that_looks_like_an_escape_stays_as_it_is() {
    let builder = Builder::new().property(Key::Title, "a_x0020_x0041_ _x12_");
    let converted = Converted::new(&builder.custom_property("b_x000d_", "_x0020_"));
    converted.part("docProps/core.xml").has(">a_x005F_x0020_x005F_x0041_ _x12_<");
    converted.part("docProps/custom.xml").has("name='b_x005F_x000d_'><vt:lpwstr>_x005F_x0020_<");
}

#[test]
fn characters_that_xml_cannot_hold_are_left_out() {
    let text = Run::code_units([0x61, 0xFFFF, 0xFFFE, 0xD800, 0x5D, 0x5D, 0x3E]);
    let converted =
        Converted::new(&Builder::new().property(Key::Title, "a\u{1}b").push(Paragraph::new(text)));
    converted.body().has("<t>a…\u{FFFD}]]&gt;</t>");
    converted.part("docProps/core.xml").has("<dc:title>ab</dc:title>");
}

#[test]
fn macros_are_counted() {
    let mut project = Storage::new();
    for name in ["dir", "_VBA_PROJECT", "__SRP_0", "ThisDocument", "Module1"] {
        project.set_stream(&format!("VBA/{name}"), vec![0]).unwrap();
    }
    let converted = Converted::new(&Builder::new().vba_project(project).push("a"));
    assert!(converted.messages.contains(&"left out of the .docx: macro modules: 2".to_owned()));
}

#[test]
fn a_failing_destination_is_an_error() {
    struct Full;
    impl Write for Full {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(io::ErrorKind::StorageFull.into())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let bytes = varied();
    let document = Document::parse(&bytes).unwrap();
    let error = ms_doc_export::write(&document, Format::Docx, &Options::new(), Full).unwrap_err();
    assert_eq!(error.io_error().map(io::Error::kind), Some(io::ErrorKind::StorageFull));
}

#[test]
fn formatting_that_is_used_over_and_over_meets_the_expansion_limit() {
    let run = Run::new("\n".repeat(5000)).deleted(&*"long name ".repeat(25));
    let bytes = Builder::new().push(Paragraph::new(run)).to_bytes().unwrap();
    let options = ms_doc::Options::new().limits(Limits::new().with(Limit::Expansion, 1));
    let error = ms_doc_export::docx(&Document::parse_with(&bytes, &options).unwrap()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::Expansion));
}

#[test]
fn a_damaged_document_gives_a_sound_package_or_an_error() {
    let bytes = varied();
    assert_eq!(
        Converted::from_document(&Document::parse(&bytes).unwrap()).unwrap().messages,
        [""; 0]
    );
    // Most of a small file is padding.
    let used: Vec<usize> =
        (512..bytes.len()).filter(|&at| !matches!(bytes[at], 0 | 0xFF)).collect();
    let byte = prop_oneof![0..0x16_u8, any::<u8>()];
    let changes = prop::collection::vec((prop::sample::select(used), byte), 1..12);
    let config = Config {
        cases: 64,
        rng_seed: RngSeed::Fixed(376),
        failure_persistence: None,
        ..Config::default()
    };
    proptest!(config, |(changes in changes)| {
        let mut bytes = bytes.clone();
        changes.into_iter().for_each(|(at, byte)| bytes[at] = byte);
        if let Err(error) = Document::parse(&bytes).and_then(|it| Converted::from_document(&it)) {
            prop_assert_ne!(error.kind(), ErrorKind::Io);
        }
    });
}

#[test]
fn each_kind_of_signature_is_counted() {
    let mut root = Builder::new().push("Signed").to_storage().unwrap();
    for path in ["_signatures", "_xmlsignatures/1", "\u{5}DigitalSignature"] {
        root.set_stream(path, vec![1]).unwrap();
    }
    let bytes = root.to_bytes().unwrap();
    let converted = Converted::from_document(&Document::parse(&bytes).unwrap()).unwrap();
    assert_eq!(converted.messages, ["left out of the .docx: digital signatures: 3"]);
}
