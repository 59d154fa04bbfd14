//! Files that are named .doc, and are wrapped, in another format, or no document at all.

use std::fs;

use msole::doc::write::{Builder, Key};
use serde_json::Value;
use tempfile::{TempDir, tempdir};

use crate::run::msole;

/// UTF-8 that is cut off inside its last character.
const LOSSY: &[u8] = b"Zo\xC3\xAB und Chlo\xC3";
const APPLE_DOUBLE: &[u8] = b"\0\x05\x16\x07\0\x02\0\0Mac OS X        ";
const OTHER_FORMATS: [(&[u8], &str); 4] = [
    (br"{\rtf1\ansi Gates\par}", "rtf"),
    (b"<?xml version='1.0'?><html xmlns='http://www.w3.org/1999/xhtml'><p>Gates</p>", "html"),
    (b"MIME-Version: 1.0\r\nContent-Type: text/html\r\n\r\n<p>Gates</p>", "mhtml"),
    (b"Gates\r\n", "text"),
];
const EDITORS: [&[&str]; 5] = [
    &["scrub", "-", "-o", "-"],
    &["replace", "-", "a", "b", "-o", "-"],
    &["meta", "set", "-", "title=T", "-o", "-"],
    &["vba", "remove", "-", "-o", "-"],
    &["decrypt", "-", "-o", "-"],
];

fn document(text: &str) -> Vec<u8> {
    Builder::new().property(Key::Title, "Canal").push(text).to_bytes().unwrap()
}

fn lock_file() -> Vec<u8> {
    let mut bytes = vec![0; 162];
    bytes[..4].copy_from_slice(b"\x03Ann");
    bytes[54..62].copy_from_slice(b"\x03\0A\0n\0n\0");
    bytes
}

fn folder_with(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempdir().unwrap();
    files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
    folder
}

fn path(folder: &TempDir, name: &str) -> String {
    folder.path().join(name).display().to_string()
}

#[test]
fn a_document_without_its_header_is_read_and_never_edited() {
    let mut bytes = document("Gates and ladders");
    bytes[..512].fill(0);
    let shown = |command: &[&str]| String::from_utf8(msole(command, &bytes).stdout).unwrap();
    assert_eq!(shown(&["text", "-"]), "Gates and ladders\n");
    assert!(shown(&["meta", "show", "-"]).contains("Canal"));
    assert!(shown(&["inspect", "-"]).contains("what the damage has made unreadable"));
    msole(&["meta", "show", "-", "--strict"], &bytes).refused(1, "header");
    for command in [&["check", "-"], EDITORS[0], EDITORS[1], EDITORS[2]] {
        msole(command, &bytes).refused(1, "lost");
    }
}

#[test]
fn other_formats_are_read_and_never_edited() {
    let folder = tempdir().unwrap();
    for (bytes, kind) in OTHER_FORMATS {
        assert_eq!(msole(&["text", "-", "--max-input", "200"], bytes).text(), "Gates\n", "{kind}");
        assert_eq!(msole(&["extract", "-", "-o", &path(&folder, "out")], bytes).text(), "");
        assert_eq!(msole(&["meta", "show", "-", "--json"], bytes).json()["title"], Value::Null);
        let found = msole(&["inspect", "-", "--json"], bytes).json();
        assert_eq!(found["kind"], kind);
        assert_eq!(found["not_examined"][0].is_null(), kind == "text");
        EDITORS.iter().for_each(|args| msole(args, bytes).refused(4, "the file is"));
    }
}

#[test]
fn rtf_is_read_after_a_mark_and_in_utf_16() {
    let wide = msole::CodePage::UTF_16.encode("\u{FEFF}{\\rtf1 東京\\par}").unwrap();
    assert_eq!(msole(&["text", "-"], &wide).text(), "東京\n");
    assert_eq!(msole(&["text", "-"], b"\xEF\xBB\xBF\r\n{\\rtf1 Gates\\par}").text(), "Gates\n");
}

#[test]
fn an_encoding_overrules_the_guess() {
    assert_eq!(msole(&["text", "-", "--encoding", "cp737"], b"\x8C\x98\xA0").text(), "Ναι\n");
    msole(&["text", "-", "--encoding", "klingon"], b"x").refused(2, "klingon");
}

#[test]
fn a_wrapper_is_skipped_by_readers_and_refused_by_editors() {
    let (plain, folder) = (document("Gates"), tempdir().unwrap());
    let wrapped = [b"HTTP/1.1 200 OK\r\nServer: x\r\n\r\n", &plain[..]].concat();
    let readers: [&[&str]; 8] = [
        &["text", "-", "--strict"],
        &["convert", "-", "--to", "html"],
        &["extract", "-", "-o", &path(&folder, "out")],
        &["meta", "show", "-"],
        &["inspect", "-"],
        &["vba", "show", "-"],
        &["ls", "-"],
        &["cat", "-", "CompObj"],
    ];
    for args in readers {
        let run = msole(args, &wrapped);
        assert_eq!(run.stderr.matches("skipped an HTTP header").count(), 1, "{args:?}");
        assert_eq!((run.code, run.stdout), (0, msole(args, &plain).stdout), "{args:?}");
    }
    for command in ["check", "dump"] {
        assert!(msole(&[command, "-"], &wrapped).text().contains("skipped an HTTP header"));
    }
    EDITORS.iter().for_each(|args| msole(args, &wrapped).refused(4, "HTTP header"));

    let owned = msole::doc::Document::from_owned(wrapped, &msole::doc::Options::new()).unwrap();
    assert_eq!(msole::export::text(&owned).unwrap(), "Gates\n");
}

#[test]
fn companions_are_named_and_counted_apart() {
    msole(&["text", "-"], &lock_file()).refused(4, "lock file");
    msole(&["text", "-"], APPLE_DOUBLE).refused(4, "AppleDouble");
    let folder = folder_with(&[
        ("a.doc", &document("Gates")),
        ("~$a.doc", &lock_file()),
        ("._a.doc", APPLE_DOUBLE),
        ("empty.doc", b""),
    ]);
    let run = msole(&["batch", &path(&folder, ""), "--to", "text"], b"");
    assert!(run.stderr.contains("1 converted, 1 failed, 2 skipped"), "{}", run.stderr);
    assert_eq!(run.text().matches(r#""ok":false,"skipped":true"#).count(), 2);
}

#[test]
fn strict_gives_no_result_after_a_loss() {
    let folder = folder_with(&[("lossy.doc", LOSSY), ("sound.doc", b"Gates")]);
    let out = path(&folder, "out");
    let readers: [&[&str]; 5] = [
        &["text", "-"],
        &["convert", "-", "--to", "docx", "-o", &out],
        &["extract", "-", "-o", &out],
        &["meta", "show", "-"],
        &["inspect", "-"],
    ];
    readers
        .iter()
        .for_each(|args| msole(&[*args, &["--strict"]].concat(), LOSSY).refused(1, "strict"));
    assert!(!fs::exists(&out).unwrap());

    let run = msole(&["batch", &path(&folder, ""), "--to", "text", "--strict", "-o", &out], b"");
    assert!(run.stderr.contains("1 converted, 1 failed"), "{}", run.stderr);
    assert_eq!(fs::read_dir(&out).unwrap().count(), 1);
}

#[test]
fn strict_also_catches_a_loss_that_only_the_conversion_meets() {
    let styles = msole::doc::records::fib::FibEntry::Stshf;
    let bytes = Builder::new().push("Gates").structure(styles, [0xFF; 3]).to_bytes().unwrap();
    let folder = tempdir().unwrap();
    let (out, pictures) = (path(&folder, "a.html"), path(&folder, "pictures"));
    msole(&["convert", "-", "--to", "html", "--strict"], &bytes).refused(1, "strict");
    msole(&["convert", "-", "-o", &out, "--pictures", &pictures, "--strict"], &bytes)
        .refused(1, "strict");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    assert!(msole(&["convert", "-", "--to", "html"], &bytes).text().contains("Gates"));
}

#[test]
fn text_goes_on_after_a_bad_file() {
    let folder = folder_with(&[("a", &document("One")), ("b", b"%PDF-1.4"), ("d", LOSSY)]);
    let [a, b, c, d] = ["a", "b", "c", "d"].map(|name| path(&folder, name));
    let run = msole(&["text", &a, &b, &c, "-", &d], b"Two");
    assert_eq!((run.code, &*run.stdout), (4, "One\nTwo\nZoë und Chlo\u{FFFD}\n".as_bytes()));
    let starts =
        [format!("error: {b}: not a Word"), format!("error: {c}: "), format!("warning: {d}: ")];
    assert_eq!(run.stderr.lines().count(), 3);
    assert!(
        run.stderr.lines().zip(starts).all(|(line, start)| line.contains(&start)),
        "{}",
        run.stderr
    );
}
