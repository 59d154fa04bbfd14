//! What stays together, what stays apart, and what comes first.

use ms_doc::records::shape::ShapeOrigin;
use ms_doc::write::{Builder, List, Paragraph, Picture, Place, Run, TextBox};
use ms_doc::{Break, Twips};
use ms_doc_export::{Format, Options};

use crate::{PNG, convert, convert_with, squeezed};

#[test]
fn a_label_follows_the_page_break_that_starts_its_item() {
    let item = Paragraph::new((Break::Page, "one", Break::Page, "more")).list("l", 0);
    let builder = Builder::new().list("l", List::numbered()).push(("before", item));
    let output = |format| convert_with(&builder, format, &Options::new());
    assert_eq!(output(Format::Text), "before\n\n1. one\nmore\n");
    assert!(output(Format::Html).contains("1.</span> one<br>more"));

    let item = Paragraph::new((Break::Column, "one")).list("l", 1);
    let builder = Builder::new().list("l", List::numbered()).push(item);
    assert!(convert_with(&builder, Format::Markdown, &Options::new()).ends_with(". one\n"));
}

fn text_box(text: &str, place: Place, height: i32) -> TextBox {
    TextBox::new(text).at(place).size(Twips(1000), Twips(height))
}

#[test]
fn text_boxes_of_one_paragraph_come_by_rows_and_columns() {
    let at = |across, down| Place::new(Twips(across), Twips(down));
    let on_page = at(1900, 1500).origin(ShapeOrigin::Page, ShapeOrigin::Page);
    let boxes = [
        text_box("e", at(0, 4000), 500),
        text_box("d", at(1990, 1900), 900),
        text_box("c", at(2000, 950), 900),
        text_box("b", at(0, 1000), 2000),
        text_box("a", on_page, 500),
    ];
    let first = Paragraph::new(boxes.into_iter().map(Run::new).collect::<Run>());
    let content = (first, Paragraph::new(text_box("f", at(0, 0), 500)));
    for format in [Format::Text, Format::Markdown] {
        assert_eq!(squeezed(&convert(content.clone(), format)), "abcdef");
    }
}

/// The builder makes no WordArt, so a picture is turned into some: its shape gets another type, its
/// description becomes its text, and its image goes.
fn with_word_art(picture: Picture) -> Vec<u8> {
    let paragraph = Paragraph::new(("before", picture.description("Big\nsale"), "after"));
    let mut bytes = Builder::new().push(paragraph).to_bytes().unwrap();
    let mut replace = |old: &[u8], new: &[u8]| {
        let at = bytes.windows(old.len()).position(|window| window == old).unwrap();
        bytes[at..][..new.len()].copy_from_slice(new);
    };
    replace(&[0xB2, 0x04, 0x0A, 0xF0], &[0x82, 0x08]);
    replace(&[0x81, 0xC3, 18, 0], &[0xC0, 0xC0]);
    replace(&[0x04, 0x41, 1, 0], &[0x00, 0x01, 0, 0]);
    bytes
}

#[test]
fn word_art_is_text_apart_from_its_neighbours() {
    let picture = Picture::new(PNG, Twips(150), Twips(150));
    for picture in [picture.clone().floating(Place::new(Twips(0), Twips(0))), picture] {
        let bytes = with_word_art(picture);
        let document = ms_doc::Document::parse(&bytes).unwrap();
        for format in [Format::Text, Format::Markdown, Format::Html] {
            let output = ms_doc_export::to_string(&document, format, &Options::new()).unwrap();
            assert!(output.contains("before Big sale after"), "{output}");
        }
    }
}
