use msole::cfb::CompoundFile;
use msole::doc::records::settings::DocumentEvents;
use msole::doc::write::Builder;
use msole::inspect::{self, Topic};
use msole::vba::{self, Change};
use msole::{CodePage, ErrorKind, Options};

use crate::hosts::{self, LCB_CMDS, read, relationships};

#[test]
fn a_word_file_loses_its_project_and_command_table() {
    let mut root = hosts::word(b"\xFF\x11names\x40", &[]);
    root.set_storage("ObjectPool/_1", hosts::excel()).unwrap();
    let edited = vba::remove(&root.to_bytes().unwrap(), &Options::new()).unwrap();
    let left = Change::MacrosLeft("/ObjectPool/_1/_VBA_PROJECT_CUR".into());
    assert_eq!(edited.changes, [Change::ProjectRemoved, Change::CustomizationsRemoved, left]);
    let file = CompoundFile::parse(&edited.bytes).unwrap();
    assert!(file.entry("Macros").is_none());
    assert_eq!(*file.stream("0Table").unwrap(), [0; 8]);
    assert_eq!(file.stream("WordDocument").unwrap()[LCB_CMDS], 0);
}

#[test]
fn a_word_file_no_longer_says_that_it_handles_events() {
    let events = |file: &[u8]| {
        let document = Options::new().document(file).unwrap();
        document.records().settings().unwrap().unwrap().dop97.unwrap().events
    };
    let project = hosts::word(b"", &[]).storage("Macros").unwrap().clone();
    let file = Builder::new().vba_project(project).macro_events(DocumentEvents::OPEN);
    let file = file.to_bytes().unwrap();
    let edited = vba::remove(&file, &Options::new()).unwrap().bytes;
    assert_eq!([events(&file), events(&edited)], [DocumentEvents::OPEN, DocumentEvents::empty()]);
}

#[test]
fn every_signature_of_the_whole_file_is_reported_and_goes_when_macros_are_edited() {
    for name in ["_signatures", "_xmlsignatures/1", "\u{5}DigitalSignature"] {
        let (mut root, options) = (hosts::excel(), Options::new());
        root.set_stream(name, b"signed").unwrap();
        let signed = root.to_bytes().unwrap();
        let edited = vba::replace(&signed, &hosts::project(), &options).unwrap();
        assert!(edited.changes.contains(&Change::DocumentSignaturesRemoved));
        let signatures =
            |file| inspect::read(file, &options).unwrap().findings(Topic::Signatures).len();
        assert_eq!((signatures(&signed), signatures(&edited.bytes)), (1, 0));
    }
}

#[test]
fn a_package_keeps_no_trace_and_all_that_others_use() {
    for encoding in [CodePage::UTF_8, CodePage::UTF_16] {
        let mut parts = hosts::docm();
        let types = parts.get_mut("[Content_Types].xml").unwrap();
        *types = encoding.encode(&format!("\u{FEFF}{}", str::from_utf8(types).unwrap())).unwrap();
        let edited = vba::remove_as(&hosts::zip(&parts), "DOCX", &Options::new()).unwrap();
        let parts = hosts::unzip(&edited.bytes);
        let names = [
            "[Content_Types].xml",
            "_rels/.rels",
            "word/_rels/document.xml.rels",
            "word/a.png",
            "word/document.xml",
        ];
        assert!(parts.keys().eq(names));
        let types = "\u{FEFF}<Types><Override PartName=\"/word/document.xml\" ContentType=\"application/\
            vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml\"/></Types>";
        assert_eq!(encoding.decode(&parts[names[0]]).unwrap(), types);
        assert_eq!(parts[names[1]], relationships(&[("officeDocument", "word/document.xml")]));
        assert_eq!(str::from_utf8(&parts[names[2]]).unwrap().matches("Target").count(), 1);
    }
}

#[test]
fn a_macro_enabled_package_takes_a_first_project_and_another_does_not() {
    let (file, options) = (hosts::zip(&hosts::docm()), Options::new());
    let emptied = vba::remove(&file, &options).unwrap().bytes;
    assert!(read(&emptied).is_empty());
    assert_eq!(vba::remove(&emptied, &options).unwrap().bytes, emptied);
    let refilled = vba::replace(&emptied, &hosts::project(), &options).unwrap().bytes;
    assert_eq!(read(&refilled).own().unwrap().location(), "/word/vbaProject.bin");
    let plain = vba::remove_as(&file, "docx", &options).unwrap().bytes;
    assert_eq!(
        vba::replace(&plain, &hosts::project(), &options).unwrap_err().kind(),
        ErrorKind::Unsupported
    );
}

#[test]
fn an_unreadable_project_can_still_be_removed() {
    let mut root = hosts::word(&[], &[]);
    root.set_storage("Macros", hosts::compound(&[("VBA/dir", b"junk")])).unwrap();
    let edited = vba::remove(&root.to_bytes().unwrap(), &Options::new()).unwrap();
    assert!(read(&edited.bytes).is_empty());
}

#[test]
fn hosts_that_would_keep_references_are_refused() {
    let mut sheets = hosts::docm();
    sheets.insert(
        "word/_rels/document.xml.rels".into(),
        relationships(&[("xlMacrosheet", "keys.xml")]),
    );
    let compounds =
        [hosts::excel(), hosts::power_point(b""), hosts::project().to_storage().unwrap()];
    for bytes in
        compounds.map(|root| root.to_bytes().unwrap()).into_iter().chain([hosts::zip(&sheets)])
    {
        assert_eq!(
            vba::remove(&bytes, &Options::new()).unwrap_err().kind(),
            ErrorKind::Unsupported
        );
    }
}
