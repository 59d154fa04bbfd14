//! `msole dump` and `msole check`.

use msole::CodePage;
use msole::cfb::Storage;
use msole::doc::records::fib::FibEntry;
use msole::doc::write::{Builder, Key, Paragraph, Run};
use serde_json::{Value, json};

use crate::run::msole;

fn document() -> Builder {
    Builder::new().property(Key::Title, "Tea").push(Paragraph::new(Run::new("Hot").bold()))
}

/// A table of authors that counts one more than it has.
fn damaged() -> Builder {
    document().structure(FibEntry::SttbSavedBy, [0xFF, 0xFF, 1, 0, 0, 0])
}

fn dump(bytes: &[u8]) -> Value {
    msole(&["dump", "-"], bytes).json()
}

#[test]
fn a_sound_document_is_dumped_whole_and_passes() {
    let bytes = document().to_bytes().unwrap();
    let all = dump(&bytes);
    assert_eq!((&all["kind"], &all["unparsed"]), (&json!("word"), &json!([])));
    assert_eq!(all["property_sets"][0]["path"], "/\u{5}SummaryInformation");
    let word = &all["document"];
    assert_eq!(word["text"], json!([{ "start": 0, "text": "Hot\r" }]));
    assert_eq!(word["structures"]["Dop"]["section"], "MS-DOC 2.7.1");
    assert_eq!(word["structures"]["Dop"]["value"]["base"]["default_tab"], 720);
    assert_eq!(word["character_pages"][0]["runs"][0]["grpprl"][0], json!({ "CFBold": "on" }));
    assert_eq!(msole(&["check", "-"], &bytes).text(), "no broken rule found\n");
}

#[test]
fn damage_is_listed_with_its_place_and_fails_the_check() {
    let bytes = damaged().to_bytes().unwrap();
    let gap = &dump(&bytes)["unparsed"][0];
    assert_eq!([&gap["structure"], &gap["stream"]], ["SttbSavedBy", "1Table"]);
    let run = msole(&["check", "-", "--json"], &bytes);
    let report: Value = serde_json::from_slice(&run.stdout).unwrap();
    assert_eq!((run.code, &report["valid"], &report["findings"][0]), (6, &json!(false), gap));
    let run = msole(&["check", "-"], &bytes);
    assert!(run.stdout.starts_with(br#"loss: SttbSavedBy (MS-DOC 2.9.295) in "1Table" at offset"#));
}

#[test]
fn embedded_documents_and_signatures_are_reported() {
    let mut root = Storage::new();
    root.set_storage("MBD1", damaged().to_storage().unwrap()).unwrap();
    root.set_stream("_signatures", vec![0]).unwrap();
    let all = dump(&root.to_bytes().unwrap());
    assert_eq!(all["document"], Value::Null);
    assert_eq!(all["embedded_documents"][0]["path"], "/MBD1");
    assert_eq!(all["unparsed"][0]["stream"], "/MBD1/1Table");
    let entries = all["container"]["entries"].as_array().unwrap();
    assert!(entries.iter().any(|entry| entry["role"] == "signatures"));
}

#[test]
fn custom_xml_and_macros_are_dumped() {
    let mut root = Storage::new();
    root.set_stream("MsoDataStore/A/Item", b"<order xmlns='urn:x'/>".to_vec()).unwrap();
    assert!(dump(&root.to_bytes().unwrap())["custom_xml"][0]["item"].to_string().contains("urn:x"));

    let mut project = msole::vba::Builder::new("Tools", CodePage::WINDOWS_1252).unwrap();
    project.add_module("Start", msole::vba::ModuleKind::Standard, "Sub Go()\nEnd Sub\n").unwrap();
    let all = dump(&project.to_bytes().unwrap());
    assert!(all["vba"][0]["modules"][0]["source"].as_str().unwrap().contains("Sub Go()"));
}

#[test]
fn other_files_are_refused() {
    for command in ["dump", "check"] {
        msole(&[command, "-"], br"{\rtf1 x}").refused(4, "RTF");
    }
}
