//! Clipboard data as picture files, and back.

use ms_oleps::{ClipboardData, Value, fmtid};
use ms_oshared::property_set::{PropertyStreams, Thumbnail};

const WINDOWS: u32 = 0xFFFF_FFFF;

fn thumbnail(format: u32, id: u32, data: &[u8]) -> Option<Thumbnail> {
    let clip = ClipboardData { format, data: [&id.to_le_bytes(), data].concat().into() };
    let bytes = crate::stream(fmtid::SUMMARY_INFORMATION, 1252, |set| {
        set.set(17, Value::ClipboardData(clip))
    });
    let picture = PropertyStreams::parse(&bytes, &[]).properties().summary.thumbnail?;
    assert_eq!(stream_with(&picture), bytes);
    Some(picture)
}

fn stream_with(picture: &Thumbnail) -> Vec<u8> {
    let mut streams = PropertyStreams::new();
    streams.set_thumbnail(picture).unwrap();
    streams.changed_streams().unwrap().remove(0).1
}

fn words(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

#[test]
fn a_metafile_gets_a_placeable_header_of_its_window_and_size() {
    let header = words(&[1, 9, 0x300, 17, 0, 0, 5, 0, 0]);
    let metafile = [header, words(&[5, 0, 0x020C, 300, 200, 3, 0, 0])].concat();
    let two_by_three_inches = words(&[8, 5080, 7620, 0]);
    let picture = thumbnail(WINDOWS, 3, &[two_by_three_inches, metafile.clone()].concat()).unwrap();
    let placeable = words(&[0xCDD7, 0x9AC6, 0, 0, 0, 200, 300, 100, 0, 0, 0x5691]);
    assert_eq!(
        (picture.extension(), picture.bytes()),
        ("wmf", &[placeable, metafile].concat()[..])
    );
}

#[test]
fn a_bitmap_gets_the_offset_of_its_pixels() {
    for (bits, compression, table) in [(24, 0, 0), (16, 3, 12), (32, 6, 16), (4, 0, 64)] {
        let mut dib = words(&[40, 0, 1, 0, 1, 0, 1, bits, compression]);
        dib.resize(40 + table + 4, 0);
        let picture = thumbnail(WINDOWS, 8, &dib).unwrap();
        let header = words(&[0x4D42, 58 + table as u16, 0, 0, 0, 54 + table as u16, 0]);
        assert_eq!((picture.extension(), picture.bytes()), ("bmp", &[header, dib].concat()[..]));
    }
}

#[test]
fn other_formats_are_told_apart() {
    let emf = [&[0; 40][..], b" EMF"].concat();
    let samples: [(u32, u32, &[u8], &str, usize); 5] = [
        (WINDOWS, 14, &emf, "emf", 44),
        (WINDOWS, 0x333, b"\xFF\xD8\xFF\xE0", "jpg", 4),
        (0xFFFF_FFFE, u32::from_le_bytes(*b"PICT"), b"ab", "pict", 514),
        (WINDOWS, 3, b"cut", "bin", 3),
        (WINDOWS, 8, b"cut", "bin", 3),
    ];
    for (format, id, data, extension, size) in samples {
        let picture = thumbnail(format, id, data).unwrap();
        assert_eq!((picture.extension(), picture.bytes().len()), (extension, size));
    }
    assert_eq!(thumbnail(0, 0, b""), None);
}

#[test]
fn a_new_one_is_stored_under_the_format_of_its_file() {
    let emf = [&[0; 40][..], b" EMF"].concat();
    for (id, file) in [(14, &emf[..]), (0x333, b"\xFF\xD8\xFF\xE0")] {
        let stored = thumbnail(WINDOWS, id, file).unwrap();
        assert_eq!(stream_with(&Thumbnail::new(file).unwrap()), stream_with(&stored));
    }
    assert!(Thumbnail::new(b"\x89PNG").is_err());
}
