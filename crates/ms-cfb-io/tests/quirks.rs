//! What real producers get wrong, on a file laid out byte by byte.

use std::borrow::Cow;

use ms_cfb_io::{CompoundFile, ErrorKind, Limit, Limits, Severity};

const END: u32 = 0xFFFF_FFFE;
const FREE: u32 = 0xFFFF_FFFF;
const FAT: usize = 512;
const DIRECTORY: usize = 1024;

fn put(bytes: &mut [u8], at: usize, values: &[u32]) {
    let values: Vec<u8> = values.iter().flat_map(|value| value.to_le_bytes()).collect();
    bytes[at..at + values.len()].copy_from_slice(&values);
}

fn big() -> Vec<u8> {
    (0..4200).map(|i| (i % 253) as u8).collect()
}

/// Sectors: FAT, directory, mini FAT, mini stream, then the nine of "Big".
fn sample() -> Vec<u8> {
    let mut bytes = vec![0; 5 * 512];
    put(&mut bytes, 0, &[0xE011_CFD0, 0xE11A_B1A1]);
    put(&mut bytes, 24, &[0x0003_003E, 0x0009_FFFE, 6, 0, 0, 1, 1, 0, 4096, 2, 1, END, 0, 0]);
    bytes[80..DIRECTORY].fill(0xFF);
    put(&mut bytes, FAT, &[0xFFFF_FFFD, END, END, END, 5, 6, 7, 8, 9, 10, 11, 12, END]);
    let entries = [
        ("Root Entry", 5, [FREE, FREE, 1], [3, 128]),
        ("Big", 2, [FREE, 2, FREE], [4, 4200]),
        ("Small", 2, [FREE, FREE, FREE], [0, 70]),
    ];
    for (index, (name, kind, links, extent)) in entries.into_iter().enumerate() {
        let at = DIRECTORY + 128 * index;
        name.bytes().enumerate().for_each(|(i, byte)| bytes[at + 2 * i] = byte);
        bytes[at + 64..at + 68].copy_from_slice(&[2 * name.len() as u8 + 2, 0, kind, 1]);
        put(&mut bytes, at + 68, &links);
        put(&mut bytes, at + 116, &extent);
    }
    bytes[1536..2048].fill(0xFF);
    put(&mut bytes, 1536, &[1, END]);
    bytes[2048..2048 + 70].fill(7);
    bytes.extend(big());
    bytes.resize(14 * 512, 0);
    bytes
}

/// Checks that both streams are whole, and gives the diagnostics.
fn read_whole(bytes: &[u8]) -> Vec<String> {
    let file = CompoundFile::parse(bytes).unwrap();
    assert_eq!(*file.stream("Big").unwrap(), big());
    assert_eq!(*file.stream("small").unwrap(), [7; 70]);
    assert!(file.diagnostics().iter().all(|found| found.severity() == Severity::Violation));
    file.diagnostics().iter().map(|found| found.message().to_owned()).collect()
}

#[test]
fn contiguous_streams_are_borrowed() {
    let bytes = sample();
    assert!(read_whole(&bytes).is_empty());
    let file = CompoundFile::parse(&bytes).unwrap();
    assert!(file.walk().all(|entry| matches!(entry.read(), Cow::Borrowed(_))));
}

#[test]
fn a_short_last_sector() {
    assert!(read_whole(&sample()[..5 * 512 + 4200]).is_empty());
}

#[test]
fn unused_fat_entries_past_the_end_and_an_odd_root_size() {
    let mut bytes = sample();
    put(&mut bytes, FAT + 4 * 40, &[900]);
    put(&mut bytes, DIRECTORY + 120, &[70]);
    assert!(read_whole(&bytes).is_empty());
}

#[test]
fn a_version_that_disagrees_with_the_sector_size() {
    let mut bytes = sample();
    bytes[26] = 4;
    assert_eq!(read_whole(&bytes), ["version 4 does not have sectors of 512 bytes"]);
}

#[test]
fn a_bad_name_length() {
    for length in [0, 3, 6, 64, 200] {
        let mut bytes = sample();
        bytes[DIRECTORY + 128 + 64] = length;
        assert_eq!(read_whole(&bytes), [format!("{length} is not the length of the name \"Big\"")]);
    }
}

#[test]
fn an_unsorted_tree() {
    let mut bytes = sample();
    put(&mut bytes, DIRECTORY + 128 + 68, &[2, FREE]);
    assert!(read_whole(&bytes)[0].contains("unsorted"));
}

#[test]
fn a_cyclic_tree() {
    let mut bytes = sample();
    put(&mut bytes, DIRECTORY + 256 + 68, &[1, 0]);
    assert_eq!(read_whole(&bytes), ["it loops to entry 1", "it loops to entry 0"]);
}

#[test]
fn a_cyclic_directory_chain() {
    let mut bytes = sample();
    put(&mut bytes, FAT + 4, &[1]);
    assert_eq!(read_whole(&bytes), ["its chain of sectors loops back to sector 1"]);
}

#[test]
fn a_cyclic_or_truncated_stream_gives_what_is_there() {
    let mut cyclic = sample();
    put(&mut cyclic, FAT + 4 * 6, &[5]);
    for (bytes, cause) in [(&cyclic[..], "loops"), (&sample()[..8 * 512], "cut off")] {
        let file = CompoundFile::parse(bytes).unwrap();
        assert_eq!(*file.stream("Big").unwrap(), big()[..1536]);
        let [loss] = &file.diagnostics()[..] else { panic!("one diagnostic is due") };
        assert_eq!(loss.severity(), Severity::Loss);
        assert!(loss.message().contains("1536 of its 4200") && loss.message().contains(cause));
    }
}

#[test]
fn refusals_have_their_kinds() {
    let kind = |bytes, limits| CompoundFile::parse_with(bytes, limits).unwrap_err().kind();
    let bytes = sample();
    assert_eq!(kind(b"{\\rtf1", Limits::new()), ErrorKind::Unsupported);
    assert_eq!(kind(&bytes[..600], Limits::new()), ErrorKind::Damaged);
    for limit in [Limit::InputSize, Limit::Depth] {
        assert_eq!(kind(&bytes, Limits::new().with(limit, 0)), ErrorKind::Limit(limit));
    }
}
