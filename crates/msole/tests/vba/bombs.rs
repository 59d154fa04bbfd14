//! Packages and containers that are small only on the outside.

use msole::{ErrorKind, Limit, Options, inspect, vba};

use crate::hosts::{self, compound};

fn refusal(bytes: &[u8]) -> msole::Error {
    vba::read(bytes, &Options::new()).unwrap_err()
}

fn project_with_chunks(count: usize) -> ms_cfb_io::Storage<'static> {
    const CHUNK_OF_4096_SPACES: &[u8] = b"\x03\xB0\x02 \xFC\x0F";
    let mut root = hosts::project().to_storage().unwrap();
    root.set_stream("VBA/Start", [&[1], &CHUNK_OF_4096_SPACES.repeat(count)[..]].concat()).unwrap();
    root
}

#[test]
fn source_far_larger_than_its_file_is_refused() {
    let root = project_with_chunks(5000);
    assert_eq!(refusal(&root.to_bytes().unwrap()).kind(), ErrorKind::Limit(Limit::Expansion));
}

#[test]
fn padding_that_a_package_packs_away_does_not_pay_for_source() {
    let mut root = project_with_chunks(5000);
    root.set_stream("Padding", vec![0; 2 << 20]).unwrap();
    let mut parts = hosts::docm();
    assert!(parts.insert("my code.bin".into(), root.to_bytes().unwrap()).is_some());
    assert_eq!(refusal(&hosts::zip(&parts)).kind(), ErrorKind::Limit(Limit::Expansion));
}

#[test]
fn the_least_project_is_found_in_a_part_of_any_name() {
    let least = ms_ovba::Builder::new("A", msole::CodePage::WINDOWS_1252).unwrap();
    let mut parts = hosts::docm();
    parts.insert("word/theme.xml".into(), least.to_bytes().unwrap());
    assert_eq!(vba::read(&hosts::zip(&parts), &Options::new()).unwrap().projects().len(), 2);
}

#[test]
fn a_list_of_a_million_relationships_is_refused() {
    let mut parts = hosts::docm();
    parts.insert("_rels/.rels".into(), format!("<r>{}</r>", "<a/>".repeat(1_100_000)).into());
    assert_eq!(refusal(&hosts::zip(&parts)).kind(), ErrorKind::Limit(Limit::Expansion));
}

#[test]
fn xml_entities_in_a_package_are_not_expanded() {
    let mut parts = hosts::docm();
    let list = hosts::relationships(&[("officeDocument", "&main;")]);
    let entities = br#"<!DOCTYPE r [<!ENTITY main "word/document.xml">]>"#;
    parts.insert("_rels/.rels".into(), [&entities[..], &list].concat());
    assert!(refusal(&hosts::zip(&parts)).message().contains("entity"));
}

#[test]
fn files_inside_each_other_meet_the_depth_limit() {
    let wrap = |inner: Vec<u8>, _| compound(&[("Package", &inner)]).to_bytes().unwrap();
    let nested = (0..65).fold(Vec::new(), wrap);
    assert_eq!(refusal(&nested).kind(), ErrorKind::Limit(Limit::Depth));
}

#[test]
fn streams_that_share_their_sectors_are_refused() {
    let mut root = compound(&[("big", &[7; 100_000])]);
    (0..40).for_each(|number| root.set_stream(&format!("copy{number}"), &[][..]).unwrap());
    let mut bytes = root.to_bytes().unwrap();
    let (entries, _) = bytes.as_chunks_mut::<128>();
    let big = *entries.iter().find(|entry| entry.starts_with(b"b\0i\0g\0")).unwrap();
    for copy in entries.iter_mut().filter(|entry| entry.starts_with(b"c\0o\0p\0y\0")) {
        copy[116..].copy_from_slice(&big[116..]);
    }
    let inspected = inspect::read(&bytes, &Options::new()).unwrap_err();
    assert_eq!([refusal(&bytes).kind(), inspected.kind()], [ErrorKind::Limit(Limit::Expansion); 2]);
}
