//! Writing and editing.
#![cfg(feature = "write")]

use std::io::Cursor;

use ms_cfb_io::{CompoundFile, ErrorKind, FileTime, Guid, Storage, Version};

fn sample() -> Storage<'static> {
    let mut root = Storage::new();
    root.set_clsid(Guid::from_u128(0x0002_0906_0000_0000_C000_0000_0000_0046));
    root.set_stream("/Keep", vec![1; 5000]).unwrap();
    root.set_stream("/Dir/Secret", b"a secret".repeat(900)).unwrap();
    let time = FileTime::from_ticks(127_946_107_800_000_001);
    root.storage_mut("dir").unwrap().set_times(time, time);
    root
}

#[test]
fn a_copy_keeps_classes_times_and_bytes() {
    for version in [Version::V3, Version::V4] {
        let bytes = sample().to_bytes_as(version).unwrap();
        cfb::CompoundFile::open_strict(Cursor::new(&bytes)).unwrap();
        let file = CompoundFile::parse(&bytes).unwrap();
        assert_eq!(file.version(), version);
        let copy = Storage::from_entry(file.root()).unwrap();
        assert_eq!(copy, sample());
        assert_eq!(copy.to_bytes_as(version).unwrap(), bytes);
    }
}

#[test]
fn a_removed_stream_leaves_no_trace() {
    let mut root = sample();
    assert!(root.remove("/DIR/secret"));
    assert!(!root.remove("/DIR/secret"));
    assert!(!root.to_bytes().unwrap().windows(6).any(|bytes| bytes == b"secret"));
}

#[test]
fn bad_paths_are_refused() {
    for path in ["", "/a:b", "/Dir/..", "/Keep/inside", &"x".repeat(32)] {
        assert_eq!(sample().set_stream(path, b"").unwrap_err().kind(), ErrorKind::InvalidInput);
    }
}

#[test]
fn a_truncated_file_is_not_copied() {
    let bytes = sample().to_bytes().unwrap();
    let file = CompoundFile::parse(&bytes[..bytes.len() - 1024]).unwrap();
    assert_eq!(Storage::from_entry(file.root()).unwrap_err().kind(), ErrorKind::Damaged);
}

/// The reader reports a tree whose order is not that of its list of children.
#[test]
fn siblings_are_in_the_order_of_windows() {
    let names = ["µ", "ÿ", "𐐀", "𐐨", "ａａ", "Kayit", "Kayma", "Kayıt"];
    let mut root = Storage::new();
    for name in names.iter().rev() {
        root.set_stream(&format!("Dır/{name}"), name.as_bytes()).unwrap();
    }
    let bytes = root.to_bytes().unwrap();
    let file = CompoundFile::parse(&bytes).unwrap();
    assert_eq!(file.diagnostics(), []);
    let children = file.entry("dır").unwrap().children();
    assert_eq!(Vec::from_iter(children.map(|child| child.name())), names);
    assert_eq!(*file.stream("DıR/KAYıT").unwrap(), *"Kayıt".as_bytes());
}

#[test]
fn siblings_in_the_order_of_todays_unicode_are_found_and_put_right() {
    let mut other = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    let names = ["Kayma", "Kayıt"];
    for name in names {
        other.create_stream(name).unwrap();
    }
    let bytes = other.into_inner().into_inner();
    let file = CompoundFile::parse(&bytes).unwrap();
    assert!(names.iter().all(|name| file.entry(name).is_some()));
    assert!(file.diagnostics()[0].message().contains("unsorted"));
    let copy = Storage::from_entry(file.root()).unwrap().to_bytes().unwrap();
    assert_eq!(CompoundFile::parse(&copy).unwrap().diagnostics(), []);
}
