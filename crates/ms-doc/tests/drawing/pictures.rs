//! Pictures in the line.

use std::borrow::Cow;

use ms_cfb_io::{CompoundFile, Storage};
use ms_doc::drawing::ImageFormat;
use ms_doc::records::fib::FibEntry;
use ms_doc::sprm::BrcType;
use ms_doc::{Cp, Document, Twips, edit, write};

use crate::art::{PICTURE, blip, inline, inline_png, picf, png, shape, shape_with_table, wmf};
use crate::file::{File, longs, losses, pictures, shorts, utf16};

fn image_of(record: &[u8]) -> (ImageFormat, Vec<u8>) {
    let bytes = File::default().picture(record, &[]).finish();
    let document = Document::parse(&bytes).unwrap();
    let image = pictures(&document)[0].image().unwrap();
    (image.format(), image.to_file().unwrap().into_owned())
}

#[test]
fn a_picture_tells_how_it_is_shown() {
    let texts = [(0x0380, utf16("Logo\0")), (0x0381, utf16("Zoë's cat\0"))];
    let mut record = inline(&shape(1, &[(0x0102, 0x4000), (PICTURE, 7)], &texts), &blip(&png(1)));
    record[46..54].copy_from_slice(&[4, 1, 0, 0, 4, 1, 0, 0]);
    let double_top = [0x08, 0xCE, 8, 0, 0, 0, 0, 16, 3, 0, 0];
    let bytes = File::default().picture(&record, &double_top).finish();
    let document = Document::parse(&bytes).unwrap();
    let [picture] = &pictures(&document)[..] else { panic!() };

    assert_eq!((picture.width(), picture.height()), (Twips(1000), Twips(1500)));
    assert_eq!((picture.crop().left, picture.crop().top), (0.25, 0.0));
    assert_eq!(picture.name().unwrap(), "Logo");
    assert_eq!(picture.description().unwrap(), "Zoë's cat");
    let borders = picture.borders();
    let kinds = [borders.top, borders.left, borders.right].map(|side| Some(side?.kind));
    assert_eq!(kinds, [Some(BrcType::Double), Some(BrcType::Single), None]);
    assert!(matches!(picture.image().unwrap().to_file(), Ok(Cow::Borrowed(it)) if it == png(1)));
    assert!(picture.object().is_none() && picture.linked_file().is_none());
}

#[test]
fn copies_of_an_image_share_a_name_though_all_hashes_are_zero() {
    let mut file = File::default();
    file.picture(&inline_png(1), &[]).picture(&inline_png(2), &[]).picture(&inline_png(1), &[]);
    let bytes = file.picture_at(0).finish();
    let document = Document::parse(&bytes).unwrap();
    let shown = pictures(&document);
    let names: Vec<_> = shown.iter().map(|it| it.image().unwrap().file_name()).collect();
    assert_eq!(names, ["image1.png", "image2.png", "image1.png", "image1.png"]);
    let files: Vec<_> = document.images().iter().map(|it| it.to_file().unwrap()).collect();
    assert_eq!(files, [png(1), png(2)]);
    assert_eq!(document.picture_records().count(), 3);
}

#[test]
fn rules_and_links_have_no_image_and_lose_nothing() {
    let rule = inline(&shape(1, &[(0x03BF, 0x0800_0800)], &[]), &[]);
    let linked =
        shape(1, &[(PICTURE, 7), (0x0106, 0xE)], &[(0x0105, utf16("http://a.example/\0"))]);
    let named = picf(0x44, 0x66, [0; 7], [0; 4], &[b"\x05a.png", &shape(1, &[], &[])[..]].concat());
    let old = picf(0x3A, 0x62, [0; 7], [0; 4], b"\x05b.tif");
    let mut file = File::default();
    file.picture(&rule, &[]).picture(&inline(&linked, &[]), &[]).picture(&named, &[]);
    let bytes = file.picture(&old, &[]).finish();
    let document = Document::parse(&bytes).unwrap();
    let shown = pictures(&document);
    let links: Vec<_> = shown.iter().map(|it| it.linked_file().unwrap_or_default()).collect();
    assert_eq!(links, ["", "http://a.example/", "a.png", "b.tif"]);
    assert!(shown[0].is_horizontal_rule() && !shown[1].is_horizontal_rule());
    assert!(document.images().is_empty());
    assert_eq!(losses(&document), [""; 0]);
}

#[test]
fn a_bare_metafile_gets_its_size_and_is_cropped_by_its_header() {
    let record = picf(0x3A, 8, [0; 7], [500, 0, 500, 200], &wmf());
    let placeable = shorts(&[0xCDD7, 0x9AC6, 0, 0, 0, 2000, 1000, 1440, 0, 0, 0x5689]);
    assert_eq!(image_of(&record), (ImageFormat::Wmf, [placeable, wmf()].concat()));

    let bytes = File::default().picture(&record, &[]).finish();
    let document = Document::parse(&bytes).unwrap();
    let picture = &pictures(&document)[0];
    assert_eq!((picture.width(), picture.height()), (Twips(500), Twips(1200)));
    assert_eq!((picture.crop().right, picture.crop().bottom), (0.25, 0.2));
}

#[test]
fn a_macintosh_picture_is_found_behind_its_stand_in() {
    let pict = [&[0; 10][..], &[0x11, 1, 0xFF]].concat();
    let record = picf(0x3A, 8, [0; 7], [0; 4], &[wmf(), pict.clone()].concat());
    assert_eq!(image_of(&record), (ImageFormat::Pict, [vec![0; 512], pict].concat()));
}

#[test]
fn a_device_dependent_bitmap_is_turned_over_and_padded() {
    let record = picf(0x3A, 0x63, [0, 9, 2, 2, 0x0101, 0, 0], [0; 4], &[0xF0, 0x80, 0x0F, 0]);
    let header = [b"BM".to_vec(), longs(&[40, 0, 32, 12]), shorts(&[9, 2, 1, 1])].concat();
    let rest = [0, 0, 0, 255, 255, 255, 0x0F, 0, 0, 0, 0xF0, 0x80, 0, 0];
    assert_eq!(image_of(&record), (ImageFormat::Bmp, [&header, &rest[..]].concat()));
}

#[test]
fn word_6_keeps_a_preview_with_its_object() {
    let layout = longs(&[100, 0, 0, 0, 0, 1240, 240, 0, 0, 0, 0, 1000, 2000, 40, 0, 0, 0]);
    let mut file = File::default();
    file.stream("ObjectPool/_900000/\u{3}PIC", &layout);
    file.stream("ObjectPool/_900000/\u{3}META", &[shorts(&[8, 0, 0, 0]), wmf()].concat());
    let bytes = file.picture_at(900_000).finish();
    let document = Document::parse(&bytes).unwrap();
    let picture = &pictures(&document)[0];
    assert_eq!((picture.width(), picture.height()), (Twips(1200), Twips(480)));
    assert!(picture.image().unwrap().to_file().unwrap().ends_with(&wmf()));
    assert_eq!(picture.object().unwrap().id(), "_900000");
}

#[test]
fn bullets_count_from_their_bookmark() {
    let mut file = File::default();
    file.text("ab", &[]).picture(&inline_png(1), &[]).picture(&inline_png(2), &[]);
    file.tables = vec![
        (FibEntry::SttbfBkmk, [shorts(&[0xFFFF, 1, 0, 15]), utf16("_PictureBullets")].concat()),
        (FibEntry::PlcfBkf, longs(&[2, 6, 0])),
        (FibEntry::PlcfBkl, longs(&[4, 6])),
    ];
    let bytes = file.finish();
    let document = Document::parse(&bytes).unwrap();
    let bullet = document.picture_bullet(Cp(1)).unwrap();
    assert_eq!(bullet.image().unwrap().to_file().unwrap(), png(2));
    assert!(document.picture_bullet(Cp(2)).is_none());
}

#[test]
fn cleaning_finds_a_path_after_an_array_whose_size_leaves_out_its_header() {
    let path = utf16("C:\\secret.png\0");
    let one_long_point = [shorts(&[1, 1, 8]), longs(&[5, 6])].concat();
    let record = |properties: &[(u16, u32)], data: &[u8]| {
        inline(&shape_with_table(1, properties, data), &blip(&png(1)))
    };
    let properties = [(PICTURE, 1), (0x8145, 8), (0x8105, path.len() as u32)];

    let picture = write::Picture::new(png(1), Twips(400), Twips(400));
    let bytes = write::Builder::new().push(write::Paragraph::new(picture)).to_bytes().unwrap();
    let mut root = Storage::from_entry(CompoundFile::parse(&bytes).unwrap().root()).unwrap();
    root.set_stream("Data", record(&properties, &[&one_long_point[..], &path].concat())).unwrap();
    let bytes = root.to_bytes().unwrap();

    let report = edit::clean(&Document::parse(&bytes).unwrap(), &[], &mut root).unwrap();
    assert!(report.removed.iter().any(|found| found.values == ["C:\\secret.png"]), "{report:?}");
    let expected = record(&properties[..2], &one_long_point);
    assert!(memchr::memmem::find(&root.to_bytes().unwrap(), &expected).is_some());
}
