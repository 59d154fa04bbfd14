//! Embedded objects.

use ms_cfb_io::{CompoundFile, Storage};
use ms_doc::Document;
use ms_doc::drawing::EmbeddedFile;
use ms_doc::drawing::records::{OdtPersist1, TransferFormat};
use msole_core::Guid;

use crate::art::inline_png;
use crate::file::{File, longs, losses, pictures, shorts, utf16};

const NATIVE: &str = "\u{1}Ole10Native";

fn counted(bytes: &[u8]) -> Vec<u8> {
    [&longs(&[bytes.len() as u32]), bytes].concat()
}

pub fn package(label: &str, path: &str, unicode: &[&str]) -> Vec<u8> {
    let mut bytes = format!("\u{2}\0{label}\0{path}\0\0\0\u{3}\0").into_bytes();
    bytes.extend([counted(b"C:\\TEMP\\X\0"), counted(b"content")].concat());
    for name in unicode.iter().map(|name| utf16(name)) {
        bytes.extend([longs(&[name.len() as u32 / 2]), name].concat());
    }
    counted(&bytes)
}

fn unwrapped(stream: &str, content: &[u8]) -> EmbeddedFile {
    let bytes = File::default().stream(&format!("ObjectPool/_1/{stream}"), content).finish();
    Document::parse(&bytes).unwrap().objects()[0].to_file().unwrap()
}

#[test]
fn an_object_is_tied_to_its_preview_and_saved_with_its_class() {
    let class = Guid::from_u128(0x0002_0820_0000_0000_C000_0000_0000_0046);
    let format = longs(&[u32::MAX, 3]);
    let comp_obj = [vec![0; 28], counted(b"Sheet\0"), format, counted(b"Excel.Sheet.8\0")].concat();
    let mut file = File::default();
    file.stream("ObjectPool/_1/Unused", b"x").stream("ObjectPool/_-2/Workbook", b"cells");
    file.stream("ObjectPool/_-2/\u{1}CompObj", &comp_obj);
    file.stream("ObjectPool/_-2/\u{3}ObjInfo", &shorts(&[0x40, 3]));
    file.root.storage_mut("ObjectPool/_-2").unwrap().set_clsid(class);
    let bytes = file.object(u32::MAX - 1, &inline_png(1)).picture(&inline_png(2), &[]).finish();
    let document = Document::parse(&bytes).unwrap();

    assert_eq!(document.objects().iter().map(|it| it.id()).collect::<Vec<_>>(), ["_-2", "_1"]);
    let shown = pictures(&document);
    assert!(shown[1].object().is_none());
    let object = shown[0].object().unwrap();
    assert_eq!((object.class(), object.prog_id()), (Some(class), Some("Excel.Sheet.8".into())));
    let info = object.info().unwrap();
    assert_eq!((info.persist1, info.format), (OdtPersist1::ICON, TransferFormat::Metafile));
    let saved = object.to_file().unwrap();
    let compound = CompoundFile::parse(saved.bytes()).unwrap();
    assert_eq!((saved.extension(), compound.root().clsid()), ("xls", class));
    assert_eq!(*compound.stream("Workbook").unwrap(), *b"cells");
}

#[test]
fn a_package_has_the_best_of_its_names() {
    let cases: [(_, _, &[&str], _); 5] = [
        ("a.txt", r"C:\docs\a.txt", &[], Some("a.txt")),
        ("Long name.html", r"C:\LONGNA~1.HTM", &[], Some("Long name.html")),
        ("invoice.pdf", r"C:\run.exe", &[], Some("run.exe")),
        ("??.txt", "??.txt", &["t", "東京.txt", r"C:\東京.txt"], Some("東京.txt")),
        ("", "", &[], None),
    ];
    for (label, path, unicode, name) in cases {
        let file = unwrapped(NATIVE, &package(label, path, unicode));
        assert_eq!((file.original_name(), file.bytes()), (name, &b"content"[..]));
    }
}

#[test]
fn whole_files_are_unwrapped() {
    let odf = [&b"PK\x03\x04"[..], &[0; 26], b"mimetypeapplication/vnd.oasis.opendocument.formula"];
    let cases: [(_, &[u8], _); 5] = [
        ("CONTENTS", b"%PDF-1.4", "pdf"),
        ("Contents", b"{\\rtf1}", "rtf"),
        ("Package", b"PK\x03\x04 xl/workbook.xml word/document.xml", "docx"),
        ("package", b"PK\x03\x04 xl/workbook.xml xl/vbaProject.bin", "xlsm"),
        ("package_stream", &odf.concat(), "odf"),
    ];
    for (stream, content, extension) in cases {
        let file = unwrapped(stream, content);
        assert_eq!((file.extension(), file.bytes()), (extension, content));
    }
    let bitmap = b"BM\x10\0\0\0\0\0\0\0";
    assert_eq!(unwrapped(NATIVE, &[counted(bitmap), vec![9]].concat()).bytes(), bitmap);
    assert_eq!(unwrapped("CONTENTS", b"private").extension(), "ole");
}

#[test]
fn a_package_that_is_cut_short_is_kept_whole_and_reported() {
    let native = package("a.txt", "a.txt", &[]);
    let path = format!("ObjectPool/_1/{NATIVE}");
    let bytes = File::default().stream(&path, &native[..native.len() - 1]).finish();
    let document = Document::parse(&bytes).unwrap();
    assert_eq!(document.objects()[0].to_file().unwrap().extension(), "ole");
    assert!(losses(&document)[0].ends_with("the object is kept whole"));
}

fn in_data_stream(is_compressed: bool, stored: &[u8]) -> Vec<u8> {
    let mut file = File::default();
    let header = [shorts(&[8, is_compressed.into()]), longs(&[8 + stored.len() as u32])].concat();
    file.data = [&[0; 5], &header[..], stored].concat();
    file.object(5, &inline_png(1)).finish()
}

fn pdf_object() -> Vec<u8> {
    let mut storage = Storage::new();
    storage.set_stream("CONTENTS", &b"%PDF-1.4"[..]).unwrap();
    storage.to_bytes().unwrap()
}

#[test]
fn an_object_may_be_in_the_data_stream() {
    let bytes = in_data_stream(false, &pdf_object());
    let document = Document::parse(&bytes).unwrap();
    assert_eq!(document.objects()[0].to_file().unwrap().bytes(), b"%PDF-1.4");
}

#[cfg(feature = "encryption")]
#[test]
fn a_compressed_object_is_inflated_within_the_limit() {
    use std::io::Read;

    use flate2::Compression;
    use flate2::bufread::ZlibEncoder;
    use ms_doc::{ErrorKind, Limit, Limits, Options};

    let mut packed = Vec::new();
    ZlibEncoder::new(&*pdf_object(), Compression::fast()).read_to_end(&mut packed).unwrap();
    let bytes = in_data_stream(true, &packed);
    let file = |limit| {
        let options = Options::new().limits(Limits::new().with(Limit::DecompressedSize, limit));
        Document::parse_with(&bytes, &options).unwrap().objects()[0].to_file()
    };
    let size = pdf_object().len() as u64;
    assert_eq!(file(size).unwrap().bytes(), b"%PDF-1.4");
    assert_eq!(file(size - 1).unwrap_err().kind(), ErrorKind::Limit(Limit::DecompressedSize));
}
