//! Our reader against the `cfb` crate, on random files that `cfb` wrote.

use std::io::{Cursor, Read, Seek, SeekFrom, Write};

use ms_cfb_io::CompoundFile;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const PATHS: [&str; 6] = ["/a", "/\u{5}Info", "/Dir/b", "/Dir/Ünï", "/Dir/Sub/東京", "/Dir/Sub/c"];

/// Appending to and removing streams in turn scatters their sectors.
fn edits() -> impl Strategy<Value = Vec<(usize, Option<usize>)>> {
    let size = prop_oneof![0..200_usize, 4000..4200_usize, 0..20_000_usize];
    prop::collection::vec((0..PATHS.len(), prop::option::weighted(0.85, size)), 0..24)
}

fn build(version: cfb::Version, edits: &[(usize, Option<usize>)]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create_with_version(version, Cursor::new(vec![])).unwrap();
    file.create_storage_all("/Dir/Sub").unwrap();
    for (step, &(path, size)) in edits.iter().enumerate() {
        let path = PATHS[path];
        if !file.exists(path) {
            file.create_stream(path).unwrap();
        }
        let Some(size) = size else {
            file.remove_stream(path).unwrap();
            continue;
        };
        let mut stream = file.open_stream(path).unwrap();
        stream.seek(SeekFrom::End(0)).unwrap();
        stream.write_all(&Vec::from_iter((0..size).map(|i| (i % 251 + step) as u8))).unwrap();
    }
    file.into_inner().into_inner()
}

fn assert_same_as_cfb(bytes: &[u8]) {
    let ours = CompoundFile::parse(bytes).unwrap();
    let mut theirs = cfb::CompoundFile::open(Cursor::new(bytes)).unwrap();
    let entries: Vec<_> = theirs.walk().skip(1).collect();
    assert_eq!(ours.walk().count(), entries.len());
    for (our, their) in ours.walk().zip(entries) {
        assert_eq!(our.name(), their.name());
        assert_eq!((our.is_stream(), our.size()), (their.is_stream(), their.len()));
        assert_eq!(our.clsid().to_u128(), their.clsid().as_u128());
        assert_eq!(our.created().unwrap_or_default().to_system_time(), Some(their.created()));
        if our.is_stream() {
            let mut content = Vec::new();
            theirs.open_stream(their.path()).unwrap().read_to_end(&mut content).unwrap();
            assert!(*ours.stream(&our.path().to_uppercase()).unwrap() == content);
        }
    }
    assert_eq!(ours.diagnostics(), []);
}

#[test]
fn a_file_large_enough_for_difat_sectors() {
    let bytes = build(cfb::Version::V3, &[(0, Some(8 << 20)), (2, Some(5000))]);
    assert_ne!(bytes[72..76], [0; 4]);
    assert_same_as_cfb(&bytes);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn both_readers_agree(edits in edits(), v4: bool) {
        assert_same_as_cfb(&build(if v4 { cfb::Version::V4 } else { cfb::Version::V3 }, &edits));
    }

    #[test]
    fn a_truncated_file_gives_prefixes_and_says_so(edits in edits(), cut: prop::sample::Index) {
        let bytes = build(cfb::Version::V3, &edits);
        let whole = CompoundFile::parse(&bytes).unwrap();
        if let Ok(part) = CompoundFile::parse(&bytes[..cut.index(bytes.len())]) {
            for entry in whole.walk() {
                let found = part.entry(&entry.path()).map(|entry| entry.read());
                prop_assert!(found == Some(entry.read()) || !part.diagnostics().is_empty());
            }
        }
    }

    #[test]
    fn damage_never_yields_more_than_the_file(
        edits in edits(),
        damage in prop::collection::vec((0..2048_usize, any::<u8>()), 1..16),
    ) {
        let mut bytes = build(cfb::Version::V3, &edits);
        for (at, byte) in damage {
            let at = at % bytes.len();
            bytes[at] = byte;
        }
        if let Ok(file) = CompoundFile::parse(&bytes) {
            prop_assert!(file.walk().all(|entry| entry.read().len() <= bytes.len()));
        }
    }
}
