//! Finding signatures and matching their digests. ms-oshared tests the cryptography.

use ms_oleps::{PropertySet, PropertySetStream, Value, fmtid};
use ms_oshared::signature::DigestAlgorithm;
use msole::cfb::CompoundFile;
use msole::vba::{self, Change, ContentHash, Folder, SourceEncoding, Trust};
use msole::{CodePage, Options};

use crate::hosts::{self, LCB_STW_USER, read, relationships};

fn der(tag: u8, parts: &[&[u8]]) -> Vec<u8> {
    let content = parts.concat();
    let size = u8::try_from(content.len()).unwrap();
    [if size < 0x80 { vec![tag, size] } else { vec![tag, 0x81, size] }, content].concat()
}

/// A `DigSigInfoSerialized` with the legacy digest of the test project, and no real signer.
fn signature() -> Vec<u8> {
    let digest = DigestAlgorithm::Md5.hash(b"ToolsSub AutoOpen()    MsgBox \"Zo\xEB\"End Sub");
    let sequence = |parts: &[&[u8]]| der(0x30, parts);
    let pkcs = |tail: &[u8]| der(6, &[b"\x2A\x86\x48\x86\xF7\x0D", tail]);
    let microsoft = |last: u8| der(6, &[b"\x2B\x06\x01\x04\x01\x82\x37\x02\x01", &[last]]);
    let (md5, one) = (sequence(&[&pkcs(&[2, 5])]), der(2, &[&[1]]));
    let indirect =
        sequence(&[&sequence(&[&microsoft(29)]), &sequence(&[&md5, &der(4, &[&digest])])]);
    let content = sequence(&[&microsoft(4), &der(0xA0, &[&indirect])]);
    let (id, rsa) = (sequence(&[&sequence(&[]), &one]), sequence(&[&pkcs(&[1, 1, 1])]));
    let signer = sequence(&[&one, &id, &md5, &rsa, &der(4, &[b"none"])]);
    let signed = sequence(&[&one, &der(0x31, &[&md5]), &content, &der(0x31, &[&signer])]);
    let mut data = sequence(&[&pkcs(&[1, 7, 2]), &der(0xA0, &[&signed])]);
    let header = [data.len() as u32, 44, 0, 0, 0, 0, 0, 0, 0].map(u32::to_le_bytes);
    data.resize(data.len().next_multiple_of(4), 0);
    [header.as_flattened(), &data].concat()
}

fn signed_hosts() -> [Vec<u8>; 3] {
    let info = signature();
    let blob = [&(info.len() as u32).to_le_bytes(), &[8, 0, 0, 0], &info[..]].concat();
    let names = b"\xFF\xFF\x01\0\x04\0\x04\0S\0i\0g\0n\0\0\0\0\0";
    let word = hosts::word(b"\xFF\x40", &[names, &[(blob.len() / 2) as u8, 0][..], &blob].concat());

    let mut set = PropertySet::new(fmtid::DOC_SUMMARY_INFORMATION, CodePage::WINDOWS_1252);
    set.set(0x18, Value::Blob(blob.into())).unwrap();
    let (mut stream, mut excel) = (PropertySetStream::new(), hosts::excel());
    stream.insert(set).unwrap();
    excel.set_stream("\u{5}DocumentSummaryInformation", stream.to_bytes().unwrap()).unwrap();

    let mut parts = hosts::docm();
    parts.insert(
        "_rels/my code.bin.rels".into(),
        relationships(&[("vbaProjectSignature", "s.bin")]),
    );
    parts.insert("s.bin".into(), info);
    [word.to_bytes().unwrap(), excel.to_bytes().unwrap(), hosts::zip(&parts)]
}

fn digests(bytes: &[u8]) -> Vec<(ContentHash, bool)> {
    let reports = read(bytes).own().unwrap().verify(&Trust::new()).unwrap();
    assert!(reports.iter().all(|report| !report.signature_valid && !report.trusted));
    reports.iter().map(|report| (report.scheme, report.digest_matches)).collect()
}

#[test]
fn a_signature_is_found_in_each_place_and_outlives_an_import_without_changes() {
    for bytes in signed_hosts() {
        assert_eq!(digests(&bytes), [(ContentHash::Legacy, true)]);
        let folder = read(&bytes).export(SourceEncoding::Utf8).unwrap();
        let edited = vba::import(&bytes, &folder, &Options::new()).unwrap();
        assert_eq!(digests(&edited.bytes), [(ContentHash::Legacy, true)]);
    }
}

#[test]
fn an_edit_removes_the_signature_and_says_so() {
    let mut folder = Folder::new();
    folder.insert("Start.bas", hosts::CODE.replace('Z', "z"));
    let [word, _, package] = signed_hosts().map(|bytes| {
        let edited = vba::import(&bytes, &folder, &Options::new()).unwrap();
        assert_eq!(edited.changes.last(), Some(&Change::SignaturesRemoved));
        assert_eq!(digests(&edited.bytes), []);
        edited.bytes
    });
    let word = CompoundFile::parse(&word).unwrap();
    assert_eq!(word.stream("WordDocument").unwrap()[LCB_STW_USER..][..4], [0; 4]);
    assert!(word.stream("0Table").unwrap()[2..].iter().all(|&byte| byte == 0));
    assert!(!hosts::unzip(&package).contains_key("s.bin"));
}

#[test]
fn one_changed_character_or_a_broken_signature_fails() {
    let [_, _, package] = signed_hosts();
    let tampered =
        hosts::project().set_source("Start", &hosts::CODE.replace('Z', "z")).unwrap().to_bytes();
    for (part, bytes) in [("my code.bin", tampered.unwrap()), ("s.bin", b"junk".to_vec())] {
        let mut parts = hosts::unzip(&package);
        parts.insert(part.into(), bytes);
        assert_eq!(digests(&hosts::zip(&parts)), [(ContentHash::Legacy, false)]);
    }
}
