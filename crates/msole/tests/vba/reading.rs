use msole::vba::{self, ModuleKind};
use msole::{ErrorKind, Limit, Limits, Options};

use crate::hosts::{self, CODE, compound, read, source};

type Stream<'a> = (&'a str, &'a [u8]);

fn locations(bytes: &[u8]) -> Vec<(String, bool)> {
    read(bytes).projects().iter().map(|it| (it.location().to_owned(), it.is_embedded())).collect()
}

#[test]
fn every_host_gives_its_project() {
    let files = [
        ("/", hosts::project().to_bytes().unwrap()),
        ("/Macros", hosts::word(&[], &[]).to_bytes().unwrap()),
        ("/_VBA_PROJECT_CUR", hosts::excel().to_bytes().unwrap()),
        ("/my code.bin", hosts::zip(&hosts::docm())),
        ("/PowerPoint Document#2", hosts::power_point(b"").to_bytes().unwrap()),
    ];
    for (location, bytes) in files {
        assert_eq!(locations(&bytes), [(location.to_owned(), false)]);
        assert!(source(&bytes, "Start").ends_with(CODE));
        assert_eq!(read(&bytes).diagnostics(), []);
    }
}

#[test]
fn projects_are_found_in_objects_within_objects() {
    let mut parts = hosts::docm();
    let slides = hosts::power_point(&hosts::excel().to_bytes().unwrap());
    parts.insert("word/o.bin".into(), slides.to_bytes().unwrap());
    let package = hosts::zip(&parts);
    let size = (package.len() as u32).to_le_bytes();
    let native = [&b"size\x02\0a\0b\0\0\0\x03\0\x02\0\0\0c\0"[..], &size, &package].concat();
    let mut root = compound(&[("ObjectPool/_1/\u{1}Ole10Native", &native)]);
    root.set_storage("ObjectPool/_2", hosts::word(&[], &[])).unwrap();
    let bytes = root.to_bytes().unwrap();

    let found = locations(&bytes);
    assert!(found.len() == 4 && found.iter().all(|(_, is_embedded)| *is_embedded));
    let deepest =
        "/ObjectPool/_1/\u{1}Ole10Native!/word/o.bin!/PowerPoint Document#3!/_VBA_PROJECT_CUR";
    assert_eq!(found[3].0, deepest);
    let json = serde_json::to_value(read(&bytes)).unwrap();
    assert_eq!(json["modules"][1]["name"], "Start");
    assert_eq!(json["modules"][7]["name"], format!("{deepest}/Start"));

    let shallow = Options::new().limits(Limits::new().with(Limit::Depth, 2));
    let error =
        vba::read(&compound(&[("Package", &bytes)]).to_bytes().unwrap(), &shallow).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::Depth));
}

#[test]
fn macros_out_of_reach_are_never_called_absent() {
    let mut word_95 = [0; 0x120];
    (word_95[0], word_95[1], word_95[2], word_95[10], word_95[0x11C]) = (0xDC, 0xA5, 104, 1, 40);
    let encrypted_user = [&[0; 12][..], b"\xDF\xC4\xD1\xF3"].concat();
    let samples: [(&[Stream<'_>], &str); 9] = [
        (&[("Workbook", b"\x85\0\x06\0\0\0\0\0\0\x01")], "Excel 4"),
        (&[("Workbook", b"\x2F\0\0\0")], "encrypted"),
        (&[("Book", b""), ("_VBA_PROJECT/dir", b"")], "Excel 5"),
        (&[("WordDocument", &word_95)], "WordBasic"),
        (&[("VisioDocument", b"")], "Visio"),
        (&[("EncryptedPackage", b"")], "OOXML"),
        (&[("PowerPoint Document", b""), ("Current User", &encrypted_user)], "encrypted"),
        (&[("Object/Package", br"{\rtf1\objdata 00}")], "RTF"),
        (&[("Object/Macros/VBA/dir", b"junk")], "signature byte"),
    ];
    for (streams, cause) in samples {
        let macros = read(&compound(streams).to_bytes().unwrap());
        let error = macros.ensure_conclusive().unwrap_err();
        assert!(!macros.is_empty() && error.message().contains(cause), "{cause}: {error}");
    }
    assert!(read(&compound(&[("Workbook", b"")]).to_bytes().unwrap()).is_empty());
    assert_eq!(vba::read(br"{\rtf1}", &Options::new()).unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn entry_points_and_the_password_are_reported() {
    let mut builder = hosts::project();
    builder.set_source("ThisDocument", "Private Sub Document_Open()\nSub Helper_Open()").unwrap();
    builder.add_module("AutoExec", ModuleKind::Standard, "Sub Main\nSub Workbook_Open").unwrap();
    let bytes = builder.set_password(Some("open")).unwrap().to_bytes().unwrap();
    let found = read(&bytes).projects()[0].auto_run();
    let names: Vec<&str> = found.iter().map(|entry| entry.procedure.as_str()).collect();
    assert_eq!(names, ["Document_Open", "AutoOpen", "Main"]);
    let matches =
        |options: Options| vba::read(&bytes, &options).unwrap().projects()[0].password_matches();
    assert_eq!(matches(Options::new()), None);
    assert_eq!(matches(Options::new().password("open")), Some(true));
    assert_eq!(matches(Options::new().password("shut")), Some(false));
}

#[test]
fn a_part_with_a_wrong_checksum_is_damaged() {
    let mut bytes = hosts::zip(&hosts::docm());
    let mut crc = flate2::Crc::new();
    crc.update(&hosts::docm()["my code.bin"]);
    let places: Vec<_> = memchr::memmem::find_iter(&bytes, &crc.sum().to_le_bytes()).collect();
    places.into_iter().for_each(|at| bytes[at] ^= 1);
    let error = vba::read(&bytes, &Options::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Damaged);
    assert!(error.message().contains("checksum"), "{error}");
}

#[test]
fn parts_that_are_only_too_big_together_are_refused() {
    let mut parts = hosts::docm();
    let bomb = [&b"MIME"[..], &Vec::from_iter(0..=255), &[b' '; 90_000]].concat();
    parts.extend((0..9).map(|number| (format!("word/{number}.mht"), bomb.clone())));
    let options = Options::new().limits(Limits::new().with(Limit::DecompressedSize, 100_000));
    let error = vba::read(&hosts::zip(&parts), &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::Expansion));
}

#[test]
fn a_part_that_unpacks_past_the_limit_is_refused() {
    let options = Options::new().limits(Limits::new().with(Limit::DecompressedSize, 2000));
    let error = vba::read(&hosts::zip(&hosts::docm()), &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit(Limit::DecompressedSize));
}
