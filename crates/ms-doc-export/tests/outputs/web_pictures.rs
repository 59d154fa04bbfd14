//! Metafiles as SVG and TIFF as PNG.

use std::io::Cursor;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use ms_doc::write::{Builder, Paragraph, Picture};
use ms_doc::{Document, Twips};
use ms_doc_export::{Format, Options, picture_files};
use quick_xml::events::Event;
use tiff::encoder::{TiffEncoder, colortype};

const RECTANGLE: (u16, &[u16]) = (0x041B, &[50, 90, 10, 10]);

/// A placeable metafile of records that are each a function and its parameters.
fn wmf(objects: u16, records: &[(u16, &[u16])]) -> Vec<u8> {
    let mut words = vec![0xCDD7, 0x9AC6, 0, 0, 0, 100, 50, 100, 0, 0, 0];
    words.extend([1, 9, 0x0300, 0, 0, objects, 0, 0, 0]);
    for &(function, parameters) in records.iter().chain(&[(0, &[][..])]) {
        words.extend([parameters.len() as u16 + 3, 0, function].iter().chain(parameters));
    }
    words.into_iter().flat_map(u16::to_le_bytes).collect()
}

/// With a frame of 100 by 50 pixels, and less ink than that.
fn emf(records: &[(u32, &[u32])]) -> Vec<u8> {
    let mut words = vec![1, 88, 10, 10, 20, 20, 0, 0, 2500, 1250, 0x464D_4520, 0x1_0000];
    words.extend([0, 0, 1, 0, 0, 0, 1000, 1000, 250, 250]);
    for &(kind, parameters) in records.iter().chain(&[(14, &[0, 16, 20][..])]) {
        words.extend([kind, parameters.len() as u32 * 4 + 8].iter().chain(parameters));
    }
    words.into_iter().flat_map(u32::to_le_bytes).collect()
}

fn words(text: &[u8]) -> Vec<u16> {
    text.as_chunks().0.iter().map(|&pair| u16::from_le_bytes(pair)).collect()
}

fn document(files: &[&[u8]]) -> Vec<u8> {
    let picture = |file: &[u8]| Picture::new(file, Twips(1440), Twips(720)).description("Alt");
    let add = |builder: Builder, file: &&[u8]| builder.push(Paragraph::new(picture(file)));
    files.iter().fold(Builder::new(), add).to_bytes().unwrap()
}

/// The media type and content of each picture in the HTML, and the diagnostics.
fn shown(bytes: &[u8]) -> (Vec<(String, Vec<u8>)>, Vec<String>) {
    let document = Document::parse(bytes).unwrap();
    let html = ms_doc_export::html(&document).unwrap();
    let pictures = html.split("<img src=\"data:").skip(1).map(|rest| {
        let (media_type, data) = rest.split_once('"').unwrap().0.split_once(";base64,").unwrap();
        (media_type.to_owned(), BASE64_STANDARD.decode(data).unwrap())
    });
    (pictures.collect(), document.diagnostics().iter().map(|it| it.message().into()).collect())
}

fn svg(file: &[u8]) -> String {
    let (mut pictures, messages) = shown(&document(&[file]));
    assert_eq!(messages, [""; 0]);
    let (media_type, bytes) = pictures.pop().unwrap();
    assert_eq!(media_type, "image/svg+xml");
    String::from_utf8(bytes).unwrap()
}

#[test]
fn a_metafile_becomes_an_svg_of_its_size() {
    let drawn = svg(&wmf(0, &[RECTANGLE]));
    assert!(drawn.contains(r#"width="1.000in" height="0.500in""#), "{drawn}");
    assert!(drawn.contains("<rect"), "{drawn}");
}

#[test]
fn a_wmf_shows_its_window_however_far_the_ink_goes() {
    let inner = [(0x001E, &[][..]), (0x020C, &[7, 7]), (0x0127, &[u16::MAX])];
    let drawn = svg(&wmf(0, &[&[(0x020C, &[14, 66][..]), RECTANGLE][..], &inner].concat()));
    assert!(drawn.contains(r#"viewBox="0 0 66 14""#), "{drawn}");
}

#[test]
fn a_bitmap_is_placed_from_the_origin_of_the_window() {
    // One pixel, stretched to 30 by 20 at 907 across and 505 down.
    let fields = [0x20, 0xCC, 0, 1, 1, 0, 0, 20, 30, 505, 907];
    let bitmap = [40, 0, 1, 0, 1, 0, 1, 24, 0, 0, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xFFFF, 0];
    let drawn = svg(&wmf(0, &[(0x020B, &[500, 900]), (0x0F43, &[&fields[..], &bitmap].concat())]));
    assert!(drawn.contains(r#"x="7""#) && drawn.contains(r#"y="5""#), "{drawn}");
}

#[test]
fn a_bitmap_with_color_masks_keeps_its_pixels() {
    let place = [0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 80, 52, 132, 4, 0, 0x00CC_0020, 1, 1];
    let bitmap = [40, 1, 1, 0x20_0001, 3, 4, 0, 0, 0, 0, 0xFF_0000, 0xFF00, 0xFF, 0x12_3456];
    let drawn = svg(&emf(&[(81, &[&place[..], &bitmap].concat())]));
    let data = drawn.split_once("base64,").unwrap().1.split_once('"').unwrap().0;
    assert!(BASE64_STANDARD.decode(data).unwrap().ends_with(&[0x56, 0x34, 0x12, 0]));
}

#[test]
fn an_emf_shows_its_frame_and_survives_a_clipping_region() {
    let region = [48, 5, 32, 1, 1, 16, 0, 0, 99, 49, 0, 0, 99, 49];
    let drawn = svg(&emf(&[(75, &region), (43, &[10, 10, 20, 20])]));
    assert!(drawn.contains(r#"viewBox="0 0 100 50""#) && drawn.contains("<rect"), "{drawn}");
}

#[test]
fn the_padding_of_a_text_is_not_drawn() {
    let drawn = svg(&wmf(0, &[(0x0521, &[&[3][..], &words(b"sinX"), &[20, 10]].concat())]));
    assert!(drawn.contains(">sin<"), "{drawn}");
}

#[test]
fn any_smoothing_of_a_font_will_do() {
    let mut font = [0; 90];
    font[..8].copy_from_slice(&[1, 12, 0, 0, 0, 400, 0, 6 << 16]);
    // What ends the record of a font without axes. MS-EMF 2.2.3
    font[88] = 0x0800_7664;
    assert!(svg(&emf(&[(82, &font), (43, &[10, 10, 20, 20])])).contains("<rect"));
}

#[test]
fn text_and_font_names_stay_text() {
    let font = [
        &[20, 0, 0, 0, 400, 0, 0, 0, 0][..],
        &words(b"\" onload=\"a()\"><script>\0\0\0\0\0\0\0\0\0"),
    ];
    let text = [&[20][..], &words(b"<script>a()</script>"), &[50, 10]].concat();
    let drawn = svg(&wmf(1, &[(0x02FB, &font.concat()), (0x012D, &[0]), (0x0521, &text)]));
    assert!(drawn.contains("&lt;script&gt;a()&lt;/script&gt;"), "{drawn}");
    let mut reader = quick_xml::Reader::from_str(&drawn);
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) => {
                assert!(matches!(tag.name().as_ref(), "svg" | "text"), "{drawn}");
                assert!(tag.try_get_attribute("onload").unwrap().is_none());
            }
            Event::Eof => break,
            _ => {}
        }
    }
}

#[test]
fn tiff_becomes_png_with_the_same_pixels() {
    let (mut rgb, mut cmyk) = (Cursor::new(Vec::new()), Cursor::new(Vec::new()));
    let pixels = [255, 0, 0, 0, 0, 0];
    TiffEncoder::new(&mut rgb).unwrap().write_image::<colortype::RGB8>(2, 1, &pixels).unwrap();
    let inks = [0, 255, 255, 0, 0, 0, 0, 255];
    TiffEncoder::new(&mut cmyk).unwrap().write_image::<colortype::CMYK8>(2, 1, &inks).unwrap();
    let (pictures, _) = shown(&document(&[rgb.get_ref(), cmyk.get_ref()]));
    assert_eq!(pictures.len(), 2);
    for (media_type, file) in pictures {
        let mut decoded = [9; 6];
        png::Decoder::new(Cursor::new(file)).read_info().unwrap().next_frame(&mut decoded).unwrap();
        assert_eq!((&*media_type, decoded), ("image/png", pixels));
    }
}

#[test]
fn a_picture_that_cannot_be_converted_costs_only_itself() {
    let unknown_record = wmf(0, &[(0x7777, &[])]);
    // A bitmap with a palette that says it is compressed, on which the crate panics.
    let header = [40, 0, 64, 0, 64, 0, 1, 8, 1, 0, 4, 0, 0, 0, 0, 0, 2, 0, 0, 0];
    let bitmap = [&[0x20, 0xCC, 0, 64, 64, 0, 0, 64, 64, 0, 0][..], &header, &[0; 6]].concat();
    let short_bitmap = wmf(0, &[(0x0F43, &bitmap)]);
    let endless_saves = wmf(u16::MAX, &[(0x001E, &[][..]); 1000]);
    let good = wmf(0, &[RECTANGLE]);
    let bytes =
        document(&[&unknown_record, &short_bitmap, b"II*\0cut", &endless_saves, &good, &good]);
    let (pictures, messages) = shown(&bytes);
    assert_eq!(pictures.len(), 2);
    assert_eq!(
        messages,
        [
            "not shown by a browser: WMF, EMF or TIFF pictures that could not be converted: 3",
            "not shown by a browser: WMF, EMF or TIFF pictures too large to convert: 1",
        ]
    );
}

#[test]
fn pict_pictures_are_counted() {
    let mut bytes = document(&[&wmf(0, &[RECTANGLE]), &wmf(1, &[RECTANGLE])]);
    // The two kinds of record differ only in their headers. MS-ODRAW 2.2.25 and 2.2.26
    for at in 0..bytes.len() {
        if bytes[at..].starts_with(&[0x60, 0x21, 0x1B, 0xF0]) {
            bytes[at..at + 4].copy_from_slice(&[0x20, 0x54, 0x1C, 0xF0]);
        }
    }
    assert_eq!(shown(&bytes), (vec![], vec!["not shown by a browser: PICT pictures: 2".into()]));
}

#[test]
fn links_name_the_converted_files_only_when_asked() {
    let bytes = document(&[&wmf(0, &[RECTANGLE]), &wmf(0, &[(0x7777, &[])])]);
    let document = Document::parse(&bytes).unwrap();
    let files = picture_files(&document).unwrap();
    assert_eq!(Vec::from_iter(files.iter().map(|it| it.name())), ["image1.svg", "image2.wmf"]);
    assert!(files[0].bytes().starts_with(b"<svg"));
    let markdown = |options| ms_doc_export::to_string(&document, Format::Markdown, &options);
    let linked = Options::new().picture_folder("art");
    assert!(markdown(linked.clone()).unwrap().starts_with("![Alt](art/image1.wmf)"));
    let expected = "![Alt](art/image1.svg)\n\n![Alt](art/image2.wmf)\n";
    assert_eq!(markdown(linked.picture_files(&files)).unwrap(), expected);
}
