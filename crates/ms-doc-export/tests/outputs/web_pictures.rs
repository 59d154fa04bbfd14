//! Metafiles as SVG and TIFF as PNG.

use std::io::Cursor;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use ms_doc::write::{Builder, Paragraph, Picture};
use ms_doc::{Document, Twips};
use ms_doc_export::{Format, Options, picture_files};
use quick_xml::events::Event;
use tiff::encoder::{TiffEncoder, colortype};
use tiff::tags::Tag;

const RECTANGLE: (u16, &[u16]) = (0x041B, &[50, 90, 10, 10]);
const EMF_RECTANGLE: (u32, &[u32]) = (43, &[10, 10, 20, 20]);
const INCOMPLETE: &str = "WMF or EMF pictures whose SVG may be incomplete or drawn wrongly";
const UNCLIPPED: &str = "WMF or EMF pictures whose SVG may show what the original clips off: 1";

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
    svg_with_notes(file, &[])
}

fn svg_with_notes(file: &[u8], notes: &[&str]) -> String {
    let (mut pictures, messages) = shown(&document(&[file]));
    assert_eq!(messages, notes);
    let (media_type, bytes) = pictures.pop().unwrap();
    assert_eq!(media_type, "image/svg+xml");
    String::from_utf8(bytes).unwrap()
}

/// The first BMP file in an SVG.
fn bmp(svg: &str) -> Vec<u8> {
    BASE64_STANDARD.decode(svg.split_once("base64,").unwrap().1.split_once('"').unwrap().0).unwrap()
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
    assert!(drawn.contains(r#"matrix(1 0 0 1 7 5)" width="30" height="20""#), "{drawn}");
    assert!(!drawn.contains("polygon"), "{drawn}");
}

#[test]
fn a_bitmap_with_color_masks_keeps_its_pixels() {
    let place = [0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 80, 52, 132, 4, 0, 0x00CC_0020, 1, 1];
    let bitmap = [40, 1, 1, 0x20_0001, 3, 4, 0, 0, 0, 0, 0xFF_0000, 0xFF00, 0xFF, 0x12_3456];
    let drawn = svg(&emf(&[(81, &[&place[..], &bitmap].concat())]));
    assert!(bmp(&drawn).ends_with(&[0x56, 0x34, 0x12, 0]));
}

#[test]
fn a_bitmap_of_an_emf_is_stretched_mirrored_and_blended() {
    let size = [30, (-20_i32).cast_unsigned()];
    let place = [0, 0, 1, 1, 7, 25, 0, 0, 1, 1, 80, 40, 120, 4, 0, 0x00EE_0086];
    let bitmap = [40, 1, 1, 0x18_0001, 0, 4, 0, 0, 0, 0, 0x12_3456];
    let drawn = svg(&emf(&[(81, &[&place[..], &size, &bitmap].concat())]));
    assert!(drawn.contains(r#"matrix(1 0 0 -1 7 25)" width="30" height="20""#), "{drawn}");
    assert!(drawn.contains("screen") && !drawn.contains("path"), "{drawn}");
    assert!(drawn.contains(r#"fill="white"></rect><image"#), "{drawn}");
}

#[test]
fn an_icon_keeps_its_transparency() {
    let place = [0, 0, 1, 1, 0, 0, 1, 1, 0x01FF_0000, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    let bitmap = [108, 40, 148, 4, 1, 1, 40, 1, 1, 0x20_0001, 0, 4, 0, 0, 0, 0, 0x8012_3456];
    let file = bmp(&svg(&emf(&[(114, &[&place[..], &bitmap].concat())])));
    let (alpha_mask, pixel) = (&file[66..70], &file[usize::from(file[10])..]);
    assert_eq!((alpha_mask, pixel), (&[0, 0, 0, 0xFF][..], &[0x56, 0x34, 0x12, 0x80][..]));
}

#[test]
fn what_a_wmf_excludes_from_its_clipping_does_not_hide_later_records() {
    let clipped =
        [(0x001E, &[][..]), (0x0415, &[50, 90, 10, 10]), (0x0127, &[u16::MAX]), RECTANGLE];
    let drawn = svg_with_notes(&wmf(0, &clipped), &[UNCLIPPED]);
    assert!(drawn.contains("<rect") && !drawn.contains("clip"), "{drawn}");
}

#[test]
fn a_pie_is_a_slice_in_its_place() {
    // The upper right quarter of a circle around 120, 120.
    let drawn =
        svg(&wmf(0, &[(0x020B, &[100, 100]), (0x081A, &[0, 120, 120, 900, 130, 130, 110, 110])]));
    assert!(drawn.contains(r#"points="30,20 30,19 "#), "{drawn}");
    assert!(drawn.contains(r#" 21,10 20,10 20,20""#), "{drawn}");
}

#[test]
fn a_line_outside_a_path_is_drawn() {
    let drawn = svg(&emf(&[(4, &[0, 0, 0, 0, 2, 1, 2, 3, 4])]));
    assert!(drawn.contains(r#"d="M 1 2 L 3 4""#), "{drawn}");
}

#[test]
fn a_world_transform_holds_until_it_is_reset() {
    let shift = [1.0, 0.0, 0.0, 1.0, 5.0, 0.0].map(f32::to_bits);
    let reset = (36, &[0, 0, 0, 0, 0, 0, 1][..]);
    let drawn = svg(&emf(&[(35, &shift), (10, &[0, 0]), EMF_RECTANGLE, reset, EMF_RECTANGLE]));
    let (shifted, plain) = drawn.split_once("</rect>").unwrap();
    assert!(shifted.contains(r#" x="15""#) && plain.contains(r#" x="10""#), "{drawn}");
}

#[test]
fn pictures_with_records_that_are_not_drawn_rightly_are_counted() {
    let in_emf = |kind, fields: &[u32]| emf(&[(kind, fields), EMF_RECTANGLE]);
    let in_wmf = |function, fields: &[u16]| wmf(0, &[(function, fields), RECTANGLE]);
    let files = [
        ("a pie", in_emf(47, &[0, 0, 9, 9, 9, 0, 0, 0])),
        ("many texts", in_emf(97, &[0; 8])),
        ("a pattern", in_emf(94, &[1, 0, 0, 0, 0, 0])),
        ("a mirrored window", in_emf(9, &[1, u32::MAX])),
        ("only EMF+", in_emf(70, &[8, u32::from_le_bytes(*b"EMF+"), 0x4001])),
        ("a flood fill", in_wmf(0x0419, &[0; 4])),
        ("an inverting pen", in_wmf(0x0104, &[6])),
        (
            "a bitmap that is cut off",
            in_wmf(0x0F43, &[&[0x20, 0xCC][..], &[0; 9], &[40; 9]].concat()),
        ),
    ];
    for (what, file) in files {
        let (pictures, messages) = shown(&document(&[&file]));
        assert_eq!((pictures.len(), messages), (1, vec![format!("{INCOMPLETE}: 1")]), "{what}");
    }
}

#[test]
fn a_path_is_not_written_again_each_time_it_is_flattened() {
    let path = [(59, &[][..]), (27, &[1, 2]), (54, &[3, 4]), (60, &[])];
    let drawn = svg(&emf(&[&path[..], &[(65, &[][..]); 9], &[(64, &[0; 4][..])]].concat()));
    assert_eq!(drawn.matches("<path").count(), 1);
}

#[test]
fn records_that_would_cost_too_much_are_refused() {
    let long_path = emf(&[vec![(59, &[][..])], vec![(54, &[3, 4][..]); 50_000]].concat());
    let many_points = emf(&[(3, &[0, 0, 0, 0, 1 << 24])]);
    let tall_pattern = wmf(1, &[(0x0142, &[5, 0, 40, 0, 8, 0, 0, 0x4000, 1, 1, 0, 0, 0, 0])]);
    assert_eq!(
        shown(&document(&[&long_path, &many_points, &tall_pattern])).1,
        [
            "not shown by a browser: WMF, EMF or TIFF pictures that could not be converted: 2",
            "not shown by a browser: WMF, EMF or TIFF pictures too large to convert: 1",
        ]
    );
}

#[test]
fn an_emf_shows_its_frame_and_survives_a_clipping_region() {
    let region = [48, 5, 32, 1, 1, 16, 0, 0, 99, 49, 0, 0, 99, 49];
    let drawn = svg_with_notes(&emf(&[(75, &region), EMF_RECTANGLE]), &[UNCLIPPED]);
    assert!(drawn.contains(r#"viewBox="0 0 100 50""#) && drawn.contains("<rect"), "{drawn}");
}

#[test]
fn the_padding_of_a_text_is_not_drawn() {
    let drawn = svg(&wmf(0, &[(0x0521, &[&[3][..], &words(b"sinX"), &[20, 10]].concat())]));
    assert!(drawn.contains(">sin<"), "{drawn}");
}

#[test]
fn any_value_but_zero_makes_a_font_italic() {
    let font = [&[20, 0, 0, 0, 400, 0xFF, 0, 0, 0][..], &[0; 16]].concat();
    let text = [&[2][..], &words(b"Hi"), &[50, 10]].concat();
    let drawn = svg(&wmf(1, &[(0x02FB, &font), (0x012D, &[0]), (0x0521, &text)]));
    assert!(drawn.contains("italic"), "{drawn}");
}

#[test]
fn any_smoothing_of_a_font_will_do() {
    let mut font = [0; 90];
    font[..8].copy_from_slice(&[1, 12, 0, 0, 0, 400, 0, 6 << 16]);
    // What ends the record of a font without axes. MS-EMF 2.2.3
    font[88] = 0x0800_7664;
    assert!(svg(&emf(&[(82, &font), EMF_RECTANGLE])).contains("<rect"));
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
    let mut indexed = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut indexed).unwrap();
    let mut image = encoder.new_image::<colortype::Gray8>(2, 1).unwrap();
    let mut colors = [0_u16; 3 * 256];
    colors[7] = u16::MAX;
    image.encoder().write_tag(Tag::PhotometricInterpretation, 3_u16).unwrap();
    image.encoder().write_tag(Tag::ColorMap, &colors[..]).unwrap();
    image.write_data(&[7, 0]).unwrap();
    let (pictures, _) = shown(&document(&[rgb.get_ref(), cmyk.get_ref(), indexed.get_ref()]));
    assert_eq!(pictures.len(), 3);
    for (media_type, file) in pictures {
        let mut decoded = [9; 6];
        let mut decoder = png::Decoder::new(Cursor::new(file));
        decoder.set_transformations(png::Transformations::EXPAND);
        decoder.read_info().unwrap().next_frame(&mut decoded).unwrap();
        assert_eq!((&*media_type, decoded), ("image/png", pixels));
    }
}

#[test]
fn a_picture_that_cannot_be_converted_costs_only_itself() {
    let unknown_record = wmf(0, &[(0x7777, &[])]);
    // A pattern with a palette that says it is compressed, on which the crate panics.
    let header = [40, 0, 64, 0, 64, 0, 1, 8, 1, 0, 4, 0, 0, 0, 0, 0, 2, 0, 0, 0];
    let bitmap = [&[5, 0][..], &header, &[0; 6]].concat();
    let short_bitmap = wmf(1, &[(0x0142, &bitmap), (0x012D, &[0]), RECTANGLE]);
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
