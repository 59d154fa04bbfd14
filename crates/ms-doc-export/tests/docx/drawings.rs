//! Pictures and text boxes.

use ms_doc::records::shape::{ShapeOrigin, ShapeWrap};
use ms_doc::sprm::Sprm;
use ms_doc::write::{Builder, Field, Paragraph, Picture, Place, Run, Section, TextBox};
use ms_doc::{Document, Twips};

use crate::converted::Converted;

/// Nothing here looks past the signature.
pub const PNG: &[u8] = b"\x89PNG\r\n\x1A\n the same words, the same words, the same words";

pub fn picture() -> Picture {
    Picture::new(PNG, Twips(1440), Twips(720))
}

#[test]
fn a_picture_is_stored_once_and_as_it_is() {
    let builder = Builder::new()
        .section(Section::new().header(Paragraph::new(picture())))
        .push(Paragraph::new((picture().description("A \"chart\""), picture())));
    let converted = Converted::new(&builder);
    converted
        .body()
        .has("<wp:inline…<wp:extent cx='914400' cy='457200'/>…descr='A &quot;chart&quot;'");
    converted.part("word/_rels/header1.xml.rels").has("Target='media/image1.png'");
    let media: Vec<_> = converted.parts.iter().filter(|(name, _)| name.contains("media")).collect();
    assert_eq!(media, [(&"word/media/image1.png".to_owned(), &PNG.to_vec())]);

    let bytes = builder.to_bytes().unwrap();
    let package = ms_doc_export::docx(&ms_doc::Document::parse(&bytes).unwrap()).unwrap();
    assert!(package.windows(PNG.len()).any(|window| window == PNG), "it is not deflated");
}

#[test]
fn a_floating_picture_keeps_its_anchor_and_wrapping() {
    let place = Place::new(Twips(100), Twips(-20)).origin(ShapeOrigin::Page, ShapeOrigin::Text);
    let tight = picture().floating(place.wrap(ShapeWrap::Tight));
    let behind = picture().floating(Place::new(Twips(0), Twips(0)).behind_text());
    Converted::of(Paragraph::new((tight, behind))).body().has(
        "behindDoc='0'…<wp:positionH relativeFrom='page'><wp:posOffset>63500</wp:posOffset>…\
         <wp:positionV relativeFrom='paragraph'><wp:posOffset>-12700</wp:posOffset>…\
         <wp:wrapTight wrapText='bothSides'><wp:wrapPolygon>…behindDoc='1'…<wp:wrapNone/>",
    );
}

#[test]
fn a_text_box_holds_its_story() {
    let place = Place::new(Twips(200), Twips(30)).wrap(ShapeWrap::TopAndBottom);
    let text_box = TextBox::new(["one", "two"]).size(Twips(2000), Twips(1000)).at(place);
    let converted = Converted::of(Paragraph::new(text_box));
    converted.body().has(
        "<v:shapetype id='_x0000_t202'…margin-left:10pt;margin-top:1.5pt;width:100pt;height:50pt…\
         type='#_x0000_t202'…<txbxContent>…one…two…</txbxContent>…<w10:wrap type='topAndBottom'",
    );
    assert_eq!(converted.messages, [""; 0]);
}

#[test]
fn a_shape_field_gives_way_to_its_shape() {
    let shape = Field::new(r"SHAPE \* MERGEFORMAT").result((TextBox::new("in line"), picture()));
    let body = Converted::of(Paragraph::new(shape)).body();
    body.has("<pict>…style='width:…in line").lacks("fldChar").lacks("absolute").lacks("<drawing>");
}

#[test]
fn other_fields_stay_around_their_pictures() {
    let linked = Field::new(r#"INCLUDEPICTURE "a.png""#).result(picture());
    Converted::of(Paragraph::new(linked)).body().has("INCLUDEPICTURE…'separate'…<drawing>…'end'");
}

#[test]
fn an_object_without_a_program_is_counted() {
    let start = Field::start("EMBED").sprm(Sprm::CFOle2, [1]);
    let start = start.sprm(Sprm::CPicLocation, 1_u32.to_le_bytes());
    let shown = Paragraph::new(Run::new((start, picture(), Field::end())));
    let mut root = Builder::new().push(shown).to_storage().unwrap();
    root.set_stream("ObjectPool/_1/Contents", vec![1]).unwrap();
    let bytes = root.to_bytes().unwrap();
    let converted = Converted::from_document(&Document::parse(&bytes).unwrap()).unwrap();
    converted.body().has("<o:OLEObject").lacks("ProgID");
    assert!(converted.messages.iter().any(|it| it.contains("programs") && it.ends_with(": 1")));
}

#[test]
fn a_floating_equation_leaves_no_text_box_behind() {
    let start = Field::start("EMBED").sprm(Sprm::CFOle2, [1]);
    let start = start.sprm(Sprm::CPicLocation, 1_u32.to_le_bytes());
    let shape = TextBox::new(Paragraph::new((start, picture(), Field::end())));
    let mut root = Builder::new().push(Paragraph::new(shape)).to_storage().unwrap();
    let native = [&[28, 0][..], &[0; 26], b"\x03\x01\x01\x03\0\x01\x02\x83x\0\0\0"].concat();
    root.set_stream("ObjectPool/_1/Equation Native", native).unwrap();
    let mut bytes = root.to_bytes().unwrap();
    // A floating object names the text box with its field in `pictureId`, and not in `lTxid`.
    let text_id = bytes.windows(6).position(|it| it == [0x80, 0, 0, 0, 1, 0]).unwrap();
    bytes[text_id..][..2].copy_from_slice(&0x010B_u16.to_le_bytes());

    let options = ms_doc_export::Options::new().native_equations(true);
    let converted = Converted::with(&Document::parse(&bytes).unwrap(), &options).unwrap();
    converted.body().has("<m:oMath").lacks("<pict>");
    assert_eq!(converted.messages, [""; 0]);
}
