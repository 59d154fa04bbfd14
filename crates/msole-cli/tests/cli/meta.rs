//! `msole meta`.

use std::fs;

use msole::cfb::{CompoundFile, Storage};
use msole::{ErrorKind, Options, Severity};
use serde_json::{Value, json};

use crate::run::msole;

const SUMMARY: &str = "\u{5}SummaryInformation";

fn file(streams: &[(&str, &[u8])]) -> Vec<u8> {
    let mut root = Storage::new();
    streams.iter().for_each(|(path, bytes)| root.set_stream(path, *bytes).unwrap());
    root.to_bytes().unwrap()
}

#[track_caller]
fn edited(bytes: &[u8], action: &str, arguments: &[&str]) -> Vec<u8> {
    let run = msole(&[&["meta", action, "-", "-o", "-"], arguments].concat(), bytes);
    assert_eq!(run.code, 0, "{}", run.stderr);
    run.stdout
}

fn shown(bytes: &[u8]) -> Value {
    msole(&["meta", "show", "-", "--json"], bytes).json()
}

#[test]
fn set_creates_the_sets_and_keeps_the_other_streams() {
    let assignments = [
        "title=Zoë 東京",
        "Last-Author=a=b",
        "created=2024-05-31T16:30:00+02:00",
        "edit_time=1:30:00",
        "link_base=docs/",
        "custom:Code=007",
        "custom:a:b:number=1.5",
        "custom:Due:date=2025-01-02",
    ];
    let bytes = edited(&file(&[("Pool/Data", b"kept")]), "set", &assignments);
    let expected = json!({
        "title": "Zoë 東京",
        "last_author": "a=b",
        "created": "2024-05-31T14:30:00Z",
        "edit_time": 5400,
        "link_base": "docs/",
        "custom": {"Code": "007", "a:b": 1.5, "Due": "2025-01-02T00:00:00Z"},
    });
    assert_eq!(shown(&bytes), expected);
    assert_eq!(*CompoundFile::parse(&bytes).unwrap().stream("Pool/Data").unwrap(), *b"kept");
}

#[test]
fn a_custom_property_keeps_its_type_until_another_is_given() {
    let bytes = edited(&file(&[]), "set", &["custom:Done:boolean=no"]);
    assert_eq!(
        shown(&edited(&bytes, "set", &["custom:done=yes"]))["custom"],
        json!({"Done": true})
    );
    assert_eq!(shown(&edited(&bytes, "set", &["custom:Done:text=yes"]))["custom"]["Done"], "yes");
    msole(&["meta", "set", "-", "custom:Done=soon", "-o", "-"], &bytes).refused(2, "custom:Done");
}

#[test]
fn remove_leaves_no_trace_and_names_what_was_not_there() {
    let bytes = edited(&file(&[]), "set", &["title=Kept", "author=secret", "custom:secret=secret"]);
    let run =
        msole(&["meta", "remove", "-", "author", "custom:SECRET", "company", "-o", "-"], &bytes);
    assert!(run.stderr.contains("no company to remove"), "{}", run.stderr);
    assert_eq!(shown(&run.stdout), json!({"title": "Kept", "custom": {}}));
    assert!(!run.stdout.windows(6).any(|window| window == b"secret"));
}

#[test]
fn show_prints_a_table_that_cannot_steer_the_terminal() {
    let bytes =
        edited(&file(&[]), "set", &["title=a\u{1B}[2J\nb", "subject=", "custom:N:number=3"]);
    let table = "title            a\\u{1b}[2J\\nb\ncustom:N:number  3\n";
    assert_eq!(msole(&["meta", "show", "-"], &bytes).text(), table);
}

#[test]
fn a_bad_key_or_value_is_named_and_nothing_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out");
    let samples = [
        ("set", "titel=x", "titel"),
        ("set", "title", "KEY=VALUE"),
        ("set", "created=yesterday", "created"),
        ("set", "page_count=-1", "page_count"),
        ("set", "thumbnail=x", "thumbnail"),
        ("set", "custom:=x", "name"),
        ("set", "custom:N:number=x", "custom:N"),
        ("remove", "titel", "titel"),
    ];
    for (action, argument, cause) in samples {
        let arguments = ["meta", action, "-", argument, "-o", out.to_str().unwrap()];
        msole(&arguments, &file(&[])).refused(2, cause);
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn encrypted_properties_are_neither_shown_as_empty_nor_edited() {
    let set = ["meta", "set", "-", "title=x", "-o", "-"];
    for (content, sets) in [("Workbook", "encryption"), ("PowerPoint Document", "EncryptedSummary")]
    {
        let bytes = file(&[(content, b"?"), (sets, b"?")]);
        msole(&["meta", "show", "-"], &bytes).refused(4, "encrypted");
        msole(&set, &bytes).refused(4, "encrypted");
    }
    msole(&set, &file(&[("WordDocument", b"?"), ("encryption", b"?")])).refused(4, "encrypted");
    msole(&set, &file(&[("EncryptedPackage", b"?")])).refused(4, "OOXML");
    msole(&["meta", "show", "-"], b"%PDF-1.4").refused(4, "PDF");
}

#[test]
fn a_damaged_stream_is_reported_and_never_overwritten() {
    let bytes = file(&[(SUMMARY, b"garbage")]);
    let run = msole(&["meta", "show", "-"], &bytes);
    assert!(run.code == 0 && run.stderr.contains("are lost"), "{}", run.stderr);
    msole(&["meta", "set", "-", "title=x", "-o", "-"], &bytes).refused(1, "would lose data");
}

#[test]
fn records_come_from_any_depth_with_their_faults() {
    let titled = edited(&file(&[]), "set", &["title=Inner"]);
    let set = CompoundFile::parse(&titled).unwrap().stream(SUMMARY).unwrap();
    let bytes = file(&[("Pool/_1/Odd", &set), ("Pool/_2/\u{5}SummaryInformation", b"garbage")]);
    let records = msole::meta::records(&bytes, &Options::new()).unwrap();
    let json = serde_json::to_value(&records).unwrap();
    assert_eq!(json["streams"][0]["path"], "/Pool/_1/Odd");
    let title = json!({"id": 2, "offset": 80, "type": "lpstr", "value": "Inner"});
    assert_eq!(json["streams"][0]["sets"][0]["properties"][1], title);
    let [loss] = &records.diagnostics[..] else { panic!("{:?}", records.diagnostics) };
    assert_eq!(loss.severity(), Severity::Loss);
    assert_eq!(loss.location().stream(), Some("/Pool/_2/\u{5}SummaryInformation"));
    let other = msole::meta::records(b"%PDF-1.4", &Options::new());
    assert_eq!(other.unwrap_err().kind(), ErrorKind::Unsupported);
}
