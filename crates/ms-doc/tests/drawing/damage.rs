//! Broken and hostile drawings.

use ms_doc::drawing::{Image, Shape};
use ms_doc::{Document, ErrorKind, Limit, Limits, Options};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed};

use crate::art::{PICTURE, blip, inline, inline_png, picf, png, shape, wmf};
use crate::file::{File, losses, pictures};
use crate::shapes::sample;

#[test]
fn what_is_missing_is_reported_and_costs_nothing_else() {
    let mut file = File::default();
    file.picture_at(5000).picture(&inline(&shape(1, &[(PICTURE, 7)], &[]), &[]), &[]);
    let bytes = file.object(9000, &inline_png(1)).finish();
    let document = Document::parse(&bytes).unwrap();
    assert_eq!((document.images().len(), document.objects().len()), (1, 0));
    let losses = losses(&document);
    assert!(losses[0].contains("PICF") && losses[0].contains("0x1388"), "{losses:?}");
    assert!(losses[1].contains("picture 7 is missing") && losses[2].contains("_9000"));
}

#[test]
fn pictures_inside_each_other_stop_at_the_expansion_limit() {
    let head = inline(&shape(1, &[(PICTURE, 7)], &[]), &blip(&[])).len() as u32;
    let wrap = |inner: Vec<u8>, _| inline(&shape(1, &[(PICTURE, 7)], &[]), &blip(&inner));
    let mut file = File::default();
    file.data = (0..8).fold(png(1).repeat(10_000), wrap);
    let bytes = (0..8).fold(&mut file, |file, level| file.picture_at(level * head)).finish();
    assert_eq!(Document::parse(&bytes).unwrap().images().len(), 8);

    let options = Options::new().limits(Limits::new().with(Limit::Expansion, 2));
    let document = Document::parse_with(&bytes, &options).unwrap();
    let last = document.images().pop().unwrap();
    assert_eq!(last.to_file().unwrap_err().kind(), ErrorKind::Limit(Limit::Expansion));
}

/// Asks for everything, and checks that images have the numbers of their places.
fn read_all(document: &Document<'_>) {
    for picture in pictures(document) {
        let _ = (picture.width(), picture.crop(), picture.borders(), picture.object());
    }
    for shape in document.shapes().iter().flat_map(Shape::walk) {
        let _ = (shape.link(), shape.text_box(), shape.chain(), shape.object(), shape.image());
    }
    for object in document.objects() {
        let _ = (object.to_file(), object.prog_id(), object.info());
    }
    let images = document.images();
    images.iter().for_each(|image| drop(image.to_file()));
    assert!(images.iter().map(Image::number).eq(1..=images.len()));
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn changed_bytes_cause_no_panic(changes: [(Index, u8); 6]) {
        let mut file = sample();
        let mut native = crate::objects::package("a", "b", &["c", "d", "e"]);
        file.picture(&picf(0x3A, 8, [0; 7], [0; 4], &wmf()), &[]);
        file.picture(&picf(0x3A, 0x63, [0, 9, 2, 2, 0x0101, 0, 0], [0; 4], &[1; 4]), &[]);
        let tables = file.tables.iter_mut().flat_map(|(_, bytes)| bytes);
        let mut targets: Vec<&mut u8> = tables.chain(&mut file.data).chain(&mut native).collect();
        for (index, value) in changes {
            **index.get_mut(&mut targets) = value;
        }
        let bytes = file.stream("ObjectPool/_77/\u{1}Ole10Native", &native).finish();
        read_all(&Document::parse(&bytes).unwrap());
    }
}
