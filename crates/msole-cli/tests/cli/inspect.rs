//! `msole inspect`.

use msole::doc::DateTime;
use msole::doc::records::fib::FibEntry;
use msole::doc::sprm::Sprm;
use msole::doc::write::{Builder, Comment, Field, Key, Paragraph, Run, Section};
use serde_json::json;

use crate::run::{compound, msole};

/// A table of strings with no extra data. MS-DOC 2.2.4
fn sttb(strings: &[&str]) -> Vec<u8> {
    let mut units = vec![0xFFFF, strings.len() as u16, 0];
    for text in strings {
        units.push(text.len() as u16);
        units.extend(text.encode_utf16());
    }
    units.into_iter().flat_map(u16::to_le_bytes).collect()
}

fn document() -> Vec<u8> {
    let editor = ("Editor", DateTime::new(2003, 10, 20, 9, 30).unwrap());
    let mut associated = [""; 18];
    (associated[1], associated[8]) = (r"C:\t.dot", "people.xls");
    Builder::new()
        .property(Key::Author, "Zoë\u{1B}[2J")
        .structure(FibEntry::SttbSavedBy, sttb(&["Clerk", r"C:\draft.doc"]))
        .structure(FibEntry::SttbfAssoc, sttb(&associated))
        .fast_saved("The first offer was lower.")
        .push(Paragraph::new((
            Run::new(("too ", Run::new("much").bold())).deleted(editor),
            "fair",
            Run::new("ish").hidden(),
        )))
        .push(Paragraph::new((
            Comment::new("Reviewer", "Why?"),
            Field::new("DDEAUTO calc x"),
            Field::new("INCLUDETEXT a.doc"),
        )))
        .to_bytes()
        .unwrap()
}

#[test]
fn each_kind_of_finding() {
    let found = msole(&["inspect", "-", "--json"], &document()).json();
    let expected = [
        ("/saved_by", json!([{ "value": r"C:\draft.doc", "author": "Clerk" }])),
        ("/template/0/value", json!(r"C:\t.dot")),
        ("/mail_merge/0/value", json!("people.xls")),
        ("/revision_authors", json!([{ "value": "Editor" }])),
        (
            "/tracked_deletions",
            json!([{ "value": "too much", "author": "Editor", "date": "2003-10-20T09:30:00", "place": "body" }]),
        ),
        ("/hidden_text", json!([{ "value": "ish", "place": "body" }])),
        ("/comments", json!([{ "value": "Why?", "author": "Reviewer" }])),
        ("/dde_fields/0/value", json!("DDEAUTO calc x")),
        ("/linked_files/0/name", json!("INCLUDETEXT")),
        ("/macros", json!([])),
    ];
    for (pointer, value) in expected {
        assert_eq!(found.pointer(pointer), Some(&value), "{pointer}");
    }
    assert!(found["leftover_text"].to_string().contains("The first offer was lower."));
}

#[test]
fn each_tracked_change_of_formatting_is_found_once() {
    let mark = [1, 0, 0, 0, 0, 0, 0];
    let changed = || Paragraph::new(Run::new("x").sprm(Sprm::CPropRMark, mark));
    let builder = Builder::new().section(Section::new().sprm(Sprm::SPropRMark90, mark));
    let bytes = builder.push((changed(), changed())).to_bytes().unwrap();
    let found = msole(&["inspect", "-", "--json"], &bytes).json();
    let values = found["tracked_formatting"].as_array().unwrap().iter().map(|it| &it["value"]);
    assert_eq!(Vec::from_iter(values), ["characters", "section"]);
}

#[test]
fn the_report_is_safe_for_a_terminal() {
    assert!(msole(&["inspect", "-"], &document()).text().contains("  author: Zoë\\u{1b}[2J\n"));
    assert_eq!(
        msole(&["inspect", "-"], &Builder::new().push("x").to_bytes().unwrap()).text(),
        "nothing found\n"
    );
}

#[test]
fn other_files_say_what_was_not_examined() {
    assert!(
        msole(&["inspect", "-"], &compound("Contents", b"x"))
            .text()
            .starts_with("not examined\n  its content")
    );
    msole(&["inspect", "-"], b"%PDF-1.4").refused(4, "PDF");
}
