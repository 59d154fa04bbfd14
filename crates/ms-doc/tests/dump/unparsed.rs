//! What `unparsed` lists.

use ms_doc::records::fib::{FibEntry, FibEntryUse};
use ms_doc::{Document, ErrorKind, Limit, Severity};

use crate::file::{File, TEXT_START, bytes, strings, with};

#[track_caller]
fn only(file: &File) -> (Severity, String) {
    let [gap] = &file.unparsed()[..] else { panic!("{:?}", file.unparsed()) };
    (gap.severity(), gap.to_string())
}

fn with_section(grpprl: &[u8]) -> File {
    let mut file = with(FibEntry::PlcfSed, bytes![[0_u32, 5], 0_u16, 0xA00_u32, [0_u16; 3]]);
    file.put(0xA00, &bytes![grpprl.len() as u16, grpprl.to_vec()]);
    file
}

#[test]
fn every_defined_pair_has_a_parser_and_only_those_are_listed() {
    for &entry in FibEntry::ALL.iter().filter(|&&entry| entry != FibEntry::Clx) {
        let mut file = with(entry, vec![0; 8]);
        assert!(file.unparsed().iter().all(|gap| gap.message() != "it has no parser"), "{entry:?}");
        let gaps = file.point(entry, 0x10_0000, 8).unparsed();
        assert_eq!(!gaps.is_empty(), entry.usage() == FibEntryUse::Defined, "{entry:?}");
    }
}

#[test]
fn a_structure_that_is_cut_short_or_too_long() {
    let names = strings(&["Ann"]);
    assert_eq!(only(&with(FibEntry::SttbfRMark, names[..9].to_vec())).0, Severity::Loss);
    assert_eq!(
        only(&with(FibEntry::SttbfRMark, bytes![names, 0_u16])).1,
        r#"SttbfRMark (MS-DOC 2.9.290) in "1Table" at offset 0x23: 2 bytes follow its last field"#
    );
}

#[test]
fn a_pair_that_is_newer_than_the_specification() {
    let mut file = File::new("\r");
    file.put(0x98, &[0xB8]).put(0x9A + 8 * 0xB7 + 4, &[1]);
    assert!(only(&file).1.ends_with("its pair 183 is newer than the specification"));
}

#[test]
fn modifiers_that_are_unknown_malformed_or_cut_short() {
    let cases: [(&[u8], &str); 5] = [
        (&[0xFF, 0x30, 1], "the sprm 0x30FF is unknown"),
        (&[0x34, 0xD2, 1, 0], "the operand of sprmSBrcTop is malformed"),
        (&[0x43, 0xD2, 8, 0, 0, 0, 0, 0, 0, 0, 0], "1 bytes follow the operand of sprmSPropRMark"),
        (&[0x1F, 0xB0, 1], "it is cut short"),
        (&[0x85, 0xCA, 5, 1, 0, 0xFF, 0x08, 1], "the sprm 0x08FF is unknown"),
    ];
    for (grpprl, message) in cases {
        assert!(only(&with_section(grpprl)).1.ends_with(message), "{message}");
    }
}

#[test]
fn the_second_fib_is_read_and_its_own_successor_is_not() {
    let mut glossary = with(FibEntry::SttbfGlsy, vec![0xFF; 3]);
    glossary.put(8, &[8]);
    let mut file = glossary.clone();
    file.word.extend(&glossary.word[..TEXT_START]);
    file.point(FibEntry::SttbfGlsy, 0, 0);
    assert!(only(&file).1.starts_with("SttbfGlsy"));
}

#[test]
fn records_that_overlap_many_times_are_refused() {
    let count = 2000_u32;
    let positions: Vec<u8> = (0..=count).flat_map(u32::to_le_bytes).collect();
    let seds: Vec<u8> = (0..count).flat_map(|at| bytes![0_u16, 0x1000 + at, [0_u16; 3]]).collect();
    let mut file = with(FibEntry::PlcfSed, bytes![positions, seds]);
    file.word.resize(0x6000, 0x30);
    let bytes = file.to_bytes();
    let error = Document::parse(&bytes).unwrap().dump().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::Expansion));
}
