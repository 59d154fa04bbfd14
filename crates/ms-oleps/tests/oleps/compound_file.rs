//! Sets in compound files.

use ms_cfb_io::CompoundFile;
use ms_oleps::*;

use crate::examples::{property_bag, summary_information};

#[test]
fn sets_are_found_by_their_bytes_at_any_depth() {
    let mut root = Storage::new();
    root.set_stream("Pool/_1/Odd name", summary_information()).unwrap();
    root.set_stream("Text", b"\xFE\xFF\0B\0i\0g\0-\0e\0n\0d\0i\0a\0n\0 \0t\0e\0x\0t").unwrap();
    root.set_stream("\u{5}SummaryInformation", b"damaged").unwrap();
    root.set_stream("\u{5}DocumentSummaryInformation", b"").unwrap();
    let bytes = root.to_bytes().unwrap();
    let file = CompoundFile::parse(&bytes).unwrap();
    let found = Vec::from_iter(find(file.root()).map(|f| (f.entry().path(), f.parse().is_ok())));
    assert_eq!(
        found,
        [("/Pool/_1/Odd name".into(), true), ("/\u{5}SummaryInformation".into(), false)]
    );
}

#[test]
fn a_non_simple_set_leads_to_its_streams_and_storages() {
    let contents = property_bag();
    let stream = PropertySetStream::parse(&contents).unwrap();
    let (mut root, mut elements) = (Storage::new(), Storage::new());
    elements.set_stream("prop6", b"six").unwrap();
    assert!(store_simple(&mut root, &stream).is_err());
    assert!(store_non_simple(&mut root, &stream, elements.clone()).is_err());
    elements.set_storage("prop12", Storage::new()).unwrap();
    store_non_simple(&mut root, &stream, elements).unwrap();

    let bytes = root.to_bytes().unwrap();
    let file = CompoundFile::parse(&bytes).unwrap();
    let found = find(file.root()).next().unwrap();
    let storage = found.storage().unwrap();
    assert_eq!(storage.name(), "\u{5}Bagaaqy23kudbhchAaq5u2chNd");
    assert_eq!((storage.clsid(), found.bytes()), (stream.clsid(), &contents[..]));
    let value = stream.sets()[0].get_named("MyStream").unwrap();
    assert_eq!(*found.resolve(value).unwrap().read(), *b"six");
    assert_eq!(found.diagnostics(&stream), []);

    root.remove(&format!("{}/prop12", storage.name()));
    let bytes = root.to_bytes().unwrap();
    let file = CompoundFile::parse(&bytes).unwrap();
    let diagnostics = find(file.root()).next().unwrap().diagnostics(&stream);
    assert_eq!(diagnostics[0].message(), "\"prop12\" of property 12 is missing");
}

#[test]
fn a_non_simple_set_can_be_the_root_of_an_alternate_stream() {
    let contents = property_bag();
    let stream = PropertySetStream::parse(&contents).unwrap();
    let mut elements = Storage::new();
    elements.set_stream("prop6", b"six").unwrap();
    elements.set_storage("prop12", Storage::new()).unwrap();
    let bytes = non_simple_storage(&stream, elements).unwrap().to_bytes().unwrap();

    let file = CompoundFile::parse(&bytes).unwrap();
    let found = find(file.root()).next().unwrap();
    assert_eq!((&*found.entry().path(), found.bytes()), ("/CONTENTS", &contents[..]));
    assert_eq!(found.diagnostics(&stream), []);
}
