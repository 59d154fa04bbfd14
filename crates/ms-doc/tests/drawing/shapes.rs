//! Floating shapes.

use ms_doc::drawing::Shape;
use ms_doc::records::fib::FibEntry;
use ms_doc::records::shape::Spa;
use ms_doc::{Content, Cp, Document, View};

use crate::art::{PICTURE, blip, content, group, inline, inline_png, placed, png, shape};
use crate::file::{File, collect, longs, losses, utf16};

const TEXT: u16 = 0x0080;
const HIDDEN: [u8; 3] = [0x3C, 0x08, 1];

/// A group at 0, a picture in the line at 1, an object at 2, and a hidden group at 3.
pub fn sample() -> File {
    let link = [vec![0; 16], longs(&[2, 0x101, 4]), utf16("a:b\0")].concat();
    let inner = group(&[shape(12, &[], &[]), shape(13, &[(TEXT, 0x2_0000)], &[])]);
    let picture = shape(11, &[(PICTURE, 2)], &[(0x0381, utf16("Map\0")), (0x0382, link)]);
    let sequel = shape(14, &[(TEXT, 0x2_0001)], &[(0x00C0, utf16("Wow\0"))]);
    let shapes = [
        shape(20, &[(PICTURE, 1), (0x010B, 0x3_0000)], &[]),
        group(&[shape(10, &[], &[]), picture, inner, sequel]),
        group(&[shape(30, &[], &[]), shape(31, &[(TEXT, 0x4_0000)], &[])]),
    ];
    let store = [1, 2, 3, 4].map(|mark| blip(&png(mark)));
    let spa = |id| [longs(&[id]), vec![0; 22]].concat();
    let story = |(id, is_spare)| [longs(&[1, 0]), vec![is_spare; 2], longs(&[0, id, 0])].concat();
    let stories = [(0, 1), (13, 0), (20, 0), (31, 0), (0, 1)].map(story).concat();

    let mut file = File::default();
    file.text("\u{8}", &[]).picture(&inline_png(5), &[]).text("\u{8}", &[]).text("\u{8}", &HIDDEN);
    file.end_body().text("\rHi\r\r", &[]).object(77, &inline_png(1)).text("\r\rNo\r\r\r", &[]);
    file.stream("ObjectPool/_77/Workbook", b"cells");
    file.tables = vec![
        (FibEntry::DggInfo, content(&store, &shapes, &shape(40, &[(0x4186, 4)], &[]))),
        (FibEntry::PlcSpaMom, [longs(&[0, 2, 3, 5]), spa(10), spa(20), spa(30)].concat()),
        (FibEntry::PlcftxbxTxt, [longs(&[0, 1, 5, 18, 22, 23]), stories].concat()),
    ];
    file
}

fn anchors(document: &Document<'_>) -> Vec<Spa> {
    collect(document, |inline| match inline.content() {
        Content::Shape(anchor) => Some(*anchor),
        _ => None,
    })
}

#[test]
fn a_group_gives_its_members_with_what_they_hold() {
    let bytes = sample().finish();
    let document = Document::parse(&bytes).unwrap();
    let shapes = document.shapes();
    let outermost = shapes.get(&anchors(&document)[0]).unwrap();
    let all: Vec<Shape<'_, '_>> = outermost.walk().collect();
    let order: Vec<_> = all.iter().map(|shape| (shape.id(), shape.z_order())).collect();
    assert_eq!(order, [(10, 1), (11, 0), (12, 1), (13, 0), (14, 2)]);

    assert_eq!(all[1].image().unwrap().to_file().unwrap(), png(2));
    assert_eq!(all[1].description().unwrap(), "Map");
    assert_eq!(all[1].link().unwrap().address.unwrap(), "a:b");
    assert_eq!(all[4].word_art().unwrap(), "Wow");
    let text = all[3].text_box().unwrap();
    assert_eq!(text.story().range(), Cp(6)..Cp(9));
    assert_eq!([all[3].chain(), all[4].chain()], [Some((text, 0)), Some((text, 1))]);
    assert_eq!(all[4].text_box(), None);
    assert_eq!(losses(&document), [""; 0]);
}

#[test]
fn text_in_a_group_is_anchored_and_hidden_with_it() {
    let bytes = sample().finish();
    let document = Document::parse(&bytes).unwrap();
    let stories = document.text_boxes().iter().map(ms_doc::TextBox::story);
    let found: Vec<_> = stories.map(|it| (it.anchor(), document.shows(it, View::new()))).collect();
    assert_eq!(found, [(Some(Cp(0)), true), (Some(Cp(2)), true), (Some(Cp(3)), false)]);
}

#[test]
fn a_floating_object_is_found_through_its_text_box() {
    let bytes = sample().finish();
    let document = Document::parse(&bytes).unwrap();
    let shapes = document.shapes();
    let shape = shapes.get(&anchors(&document)[1]).unwrap();
    assert_eq!(shape.object().unwrap().id(), "_77");
    assert_eq!(shape.text_box(), None);
}

#[test]
fn images_follow_the_text_and_then_the_background_and_the_unused() {
    let bytes = sample().finish();
    let document = Document::parse(&bytes).unwrap();
    let files: Vec<_> = document.images().iter().map(|it| it.to_file().unwrap()).collect();
    assert_eq!(files, [2, 5, 1, 4, 3].map(png));
    assert_eq!(document.shapes().background().unwrap().fill_image().unwrap().number(), 4);
}

#[test]
fn text_in_nested_groups_comes_in_reading_order() {
    let member = |id, bounds, text| placed(id, bounds, Some(text));
    let lower_half = group(&[
        placed(11, [0, 50, 100, 100], None),
        member(12, [60, 0, 100, 40], "d"),
        member(13, [0, 4, 40, 44], "c"),
    ]);
    let members = [member(14, [0, 30, 90, 45], "b"), member(15, [10, 0, 90, 20], "a")];
    let outermost = group(&[placed(10, [0; 4], None), lower_half, members.concat()]);
    let story = |id| [longs(&[1, 0]), vec![0; 2], longs(&[0, id, 0])].concat();

    let mut file = File::default();
    file.text("\u{8}", &[]).picture(&inline(&member(1, [0; 4], "e"), &[]), &[]);
    file.picture(&inline_png(1), &[]).end_body().text("d\rc\rb\ra\r\r", &[]);
    let stories = [12, 13, 14, 15, 0].map(story).concat();
    file.tables = vec![
        (FibEntry::DggInfo, content(&[], &[outermost], &[])),
        (FibEntry::PlcSpaMom, [longs(&[0, 4, 10, 0, 0, 900, 900]), vec![0; 6]].concat()),
        (FibEntry::PlcftxbxTxt, [longs(&[0, 2, 4, 6, 8, 9]), stories].concat()),
    ];
    let bytes = file.finish();
    let document = Document::parse(&bytes).unwrap();
    let ranks = document.text_boxes().iter().map(|text_box| text_box.reading_order());
    assert_eq!(Vec::from_iter(ranks), [3, 2, 1, 0]);
    let shapes = document.shapes();
    assert_eq!(
        collect(&document, |inline| Some(shapes.word_art(inline).concat())),
        ["abcd", "e", ""]
    );
}
