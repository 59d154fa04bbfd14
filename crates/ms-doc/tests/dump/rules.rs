//! A sound document gives no finding, and each fault that is put into it gives its own.

use ms_doc::Severity;
use ms_doc::records::fib::FibEntry::{self, *};
use ms_doc::sprm::Sprm;
use ms_doc::write::{Builder, Comment, Field, List, Note, Paragraph, Run, Section, Table};

use crate::file::{File, bytes, strings, utf16};

fn builder() -> Builder {
    Builder::new()
        .list("steps", List::numbered())
        .push(
            Paragraph::new((Run::bookmark("a", "One"), Run::bookmark("b", "Two"))).list("steps", 0),
        )
        .push(Paragraph::new((
            Note::footnote("Low"),
            Note::footnote("Lower"),
            Comment::new("Ann", "Hm"),
        )))
        .push(Paragraph::new(Field::link("https://example.com/", "Link")))
        .push(Table::new([["Left", "Right"]]))
        .push(Paragraph::new("Last"))
        .section(Section::new())
        .push(Paragraph::new("End"))
}

pub fn sound() -> File {
    File::of(&builder().to_storage().unwrap())
}

#[track_caller]
fn finds(file: &File, message: &str) {
    let all = file.check();
    let found = all.iter().find(|it| it.message().contains(message));
    let found = found.unwrap_or_else(|| panic!("no {message:?} in {all:#?}"));
    assert_eq!(found.severity(), Severity::Violation);
    assert!(found.location().stream().is_some() && found.location().offset().is_some());
}

/// Puts `with` for the byte `distance` after the start of `text`, in either encoding.
fn retype(file: &mut File, text: &str, distance: usize, with: u8) {
    let find = |bytes: &[u8]| file.word.windows(bytes.len()).position(|it| it == bytes);
    let narrow = find(text.as_bytes()).map(|at| at + distance);
    let at = narrow.or_else(|| Some(find(&utf16(text))? + 2 * distance)).unwrap();
    file.word[at] = with;
}

#[test]
fn a_written_document_has_no_finding() {
    assert_eq!(sound().check(), []);
    assert_eq!(File::of(&builder().fast_saved("Old").to_storage().unwrap()).check(), []);
}

#[test]
fn faults_in_the_fib() {
    let cases: [(usize, &[u8], &str); 7] = [
        (0, &[0xED], "wIdent"),
        (11, &[0x02], "fExtChar"),
        (12, &[0], "nFibBack"),
        (14, &[1], "lKey"),
        (67, &[1], "cbMac"),
        (88, &[1], "reserved3"),
        (0x9A + 8 * 0x88, &[2, 0, 0xD9, 0], "version 0xd9 has 108"),
    ];
    for (offset, bytes, message) in cases {
        finds(sound().put(offset, bytes), message);
    }
    finds(sound().point(SttbfAssoc, 0, 0), "SttbfAssoc is missing");
    finds(sound().set(PlcfendTxt, bytes![[0_u32; 2]]), "is there, but its text is not");
}

#[test]
fn faults_in_tables() {
    let cases: [(FibEntry, usize, &[u8], &str); 17] = [
        (PlcffndRef, 4, &[0], "is out of order"),
        (PlcffndRef, 5, &[9], "is past the end"),
        (PlcffndTxt, 8, &[9], "its last story ends at 9"),
        (PlcfSed, 0, &[1], "do not cover the main text"),
        (PlcfSed, 4, &[2], "is not 0x0c"),
        (PlcfandRef, 0, &[0], "is not 0x05"),
        (PlcfandRef, 28, &[7], "is by author 7"),
        (PlcfandRef, 34, &[7], "no bookmark has the tag"),
        (PlcfFldMom, 16, &[0x15], "a field ends that did not begin"),
        (PlcfFldMom, 20, &[0x13], "2 fields do not end"),
        (PlcfFldMom, 21, &[0], "fHasSep"),
        (PlcfBkf, 12, &[1], "share one end"),
        (PlcfBkf, 12, &[2], "a bookmark has no end"),
        (PlcfBtePapx, 3, &[1], "an offset is out of order"),
        (PlfLfo, 4, &[0xEE; 4], "no list is"),
        (Dop, 7, &[0x40], "fLockRev is set without fRevMarking"),
        (Stshf, 2, &[3], "it has only 3 slots"),
    ];
    for (entry, offset, bytes, message) in cases {
        let mut file = sound();
        file.get(entry)[offset..offset + bytes.len()].copy_from_slice(bytes);
        finds(&file, message);
    }
    finds(sound().set(SttbfBkmk, strings(&["a"])), "1 bookmarks have 2 starts");
    finds(sound().set(SttbfBkmk, strings(&["a", "a"])), "is there twice");
    finds(sound().set(SttbfAssoc, strings(&[""])), "1 strings, not 18");
}

#[test]
fn a_style_that_inherits_from_itself() {
    let mut file = sound();
    let sheet = file.get(Stshf);
    let normal = 4 + usize::from(u16::from_le_bytes([sheet[0], sheet[1]]));
    sheet[normal + 2..normal + 4].copy_from_slice(&[1, 0]);
    finds(&file, "\"Normal\" inherits from itself");
}

#[test]
fn faults_in_the_text() {
    let cases = [
        ("End", 3, b'.', "the main text does not end with a paragraph mark"),
        ("Last", 1, b'\r', "no run ends at the paragraph mark"),
        ("Link", 4, b'.', "is not 0x15"),
        ("Left", 4, b'.', "has 1 cells, and defines 2"),
    ];
    for (text, distance, with, message) in cases {
        let mut file = sound();
        retype(&mut file, text, distance, with);
        finds(&file, message);
    }
}

#[test]
fn operands_out_of_range() {
    let with = |sprm, operand: &[u8]| {
        File::of(&builder().push(Paragraph::new("x").sprm(sprm, operand)).to_storage().unwrap())
    };
    finds(&with(Sprm::CHps, &[1, 0]), "sprmCHps has 1, outside 2 to 3276");
    finds(&with(Sprm::CRgFtc0, &[99, 0]), "sprmCRgFtc0 has 99");
    finds(&with(Sprm::PIlfo, &[9, 0]), "sprmPIlfo has 9");
    finds(&with(Sprm::PJc, &[77]), "a value that is not defined");
    finds(&with(Sprm::SCcolumns, &[1, 0]), "among modifiers of another kind");
    assert_eq!(with(Sprm::PIlvl, &[11]).check(), [], "Word keeps this level from Word 6");
}
