//! What real producers write, and damage.

use ms_oleps::Severity::{Loss, Violation};
use ms_oleps::*;

use crate::raw::*;

fn text_of<'s>(stream: &'s PropertySetStream<'_>, id: u32) -> Option<&'s str> {
    stream.sets().last()?.get(id)?.as_str()
}

#[test]
fn text_is_read_in_the_code_page_of_its_set() {
    let samples: [(u32, &[u8], &str); 8] = [
        (0xFFFF_FDE9, b"Zo\xC3\xAB\0", "Zoë"),
        (1200, b"Z\0o\0\xEB\0\0\0", "Zoë"),
        (1200, b"Zo\xEB\0", "Zoë"),
        (932, b"\x93\x8C\x8B\x9E\0", "東京"),
        (936, b"\xD6\xD0\0", "中"),
        (10000, b"Zo\x91\0", "Zoë"),
        (1252, b"Zo\xEB\0stale", "Zoë"),
        (1252, b"Zo\xEB", "Zoë"),
    ];
    for (number, stored, text) in samples {
        let bytes = summary(&[(2, sized(30, stored)), code_page(number)]);
        let stream = PropertySetStream::parse(&bytes).unwrap();
        assert_eq!((text_of(&stream, 2), stream.diagnostics()), (Some(text), &[][..]));
        assert_eq!(stream.to_bytes().unwrap(), bytes);
    }
}

#[test]
fn without_a_code_page_the_text_and_the_system_decide() {
    for (system, stored) in [(2, &b"Zo\xEB\0"[..]), (2, b"Zo\xC3\xAB\0"), (1, b"Zo\x91\0")] {
        let mut bytes = summary(&[(2, sized(30, stored))]);
        bytes[6] = system;
        let stream = PropertySetStream::parse(&bytes).unwrap();
        assert_eq!((text_of(&stream, 2), severities(&stream)), (Some("Zoë"), vec![Violation]));
    }
}

#[test]
fn garbled_text_is_a_loss() {
    let bytes = summary(&[code_page(65001), (2, sized(30, b"Zo\xEB\0"))]);
    let stream = PropertySetStream::parse(&bytes).unwrap();
    assert_eq!((text_of(&stream, 2), severities(&stream)), (Some("Zo\u{FFFD}"), vec![Loss]));
}

#[test]
fn a_byte_swapped_format_is_recognised_and_kept() {
    let swapped = Guid::from_u128(0xE0859FF2_F94F_6810_AB91_08002B27B3D9);
    let bytes = stream(&[(swapped, set(&[code_page(10000)]))]);
    let stream = PropertySetStream::parse(&bytes).unwrap();
    assert!(stream.set(fmtid::SUMMARY_INFORMATION).is_some());
    assert_eq!((severities(&stream), stream.to_bytes().unwrap()), (vec![Violation], bytes));
}

#[test]
fn a_wrong_size_of_the_set_costs_nothing() {
    let right = summary(&[code_page(1252), (2, sized(30, b"Old\0"))]);
    for size in [0, 30, 43, 45, u32::MAX] {
        let mut bytes = right.clone();
        bytes[48..52].copy_from_slice(&size.to_le_bytes());
        let stream = PropertySetStream::parse(&bytes).unwrap();
        assert_eq!(text_of(&stream, 2), Some("Old"));
        assert_eq!(stream.to_bytes().unwrap(), right);
    }
}

#[test]
fn a_second_set_is_found_after_its_rounded_offset() {
    let first = set(&[code_page(10000), (15, [&words(&[30, 3])[..], b"HP\0"].concat())]);
    let second = set(&[code_page(10000), (2, sized(30, b"Here\0"))]);
    let mut bytes = stream(&[
        (fmtid::DOC_SUMMARY_INFORMATION, first),
        (fmtid::USER_DEFINED_PROPERTIES, second),
    ]);
    bytes[64] -= 3;
    let stream = PropertySetStream::parse(&bytes).unwrap();
    assert_eq!(stream.sets()[0].get(15).and_then(Value::as_str), Some("HP"));
    assert_eq!((text_of(&stream, 2), severities(&stream)), (Some("Here"), vec![Violation]));
}

#[test]
fn vectors_are_read_with_and_without_padding() {
    let padded = [&words(&[0x101E, 2, 2])[..], b"a\0\0\0", &words(&[3]), b"bc\0\0"].concat();
    let packed = [&words(&[0x101E, 2, 2])[..], b"a\0", &words(&[3]), b"bc\0"].concat();
    for format in [fmtid::SUMMARY_INFORMATION, fmtid::DOC_SUMMARY_INFORMATION] {
        for vector in [&padded, &packed] {
            let properties = [(13, vector.clone()), code_page(1252), (2, sized(30, b"After\0"))];
            let bytes = stream(&[(format, set(&properties))]);
            let stream = PropertySetStream::parse(&bytes).unwrap();
            let parts = ["a", "bc"].map(|part| Value::Lpstr(part.into()));
            assert_eq!(stream.sets()[0].get(13).unwrap().elements(), parts);
            assert_eq!(text_of(&stream, 2), Some("After"));
            assert_eq!(stream.to_bytes().unwrap(), bytes);
        }
    }
}

#[test]
fn one_bad_property_costs_only_itself_and_is_written_back() {
    let samples = [
        words(&[0x77, 1]),
        words(&[0x41, u32::MAX, 1]),
        words(&[0x1003, u32::MAX, 1]),
        words(&[0x2003, 3, 2, u32::MAX, 0, u32::MAX, 1]),
        words(&[0x100C, 1, 0x100C, 1, 3, 1]),
        words(&[0x47, 2, 1]),
    ];
    for bad in samples {
        let bytes = summary(&[code_page(1252), (3, bad.clone()), (2, sized(30, b"Good\0"))]);
        let mut stream = PropertySetStream::parse(&bytes).unwrap();
        assert_eq!((text_of(&stream, 2), severities(&stream)), (Some("Good"), vec![Loss]));
        assert_eq!(stream.diagnostics()[0].location().offset(), Some(88));

        let set = stream.set_mut(fmtid::SUMMARY_INFORMATION).unwrap();
        set.set(4, Value::Lpstr("東".into())).unwrap();
        let bytes = stream.to_bytes().unwrap();
        let stream = PropertySetStream::parse(&bytes).unwrap();
        assert_eq!(stream.sets()[0].get(3), Some(&Value::Unreadable(bad.into())));
    }
}

#[test]
fn an_offset_outside_the_set_costs_only_its_property() {
    let mut bytes = summary(&[code_page(1252), (3, words(&[3, 1])), (2, sized(30, b"Good\0"))]);
    bytes[68..72].fill(0xFF);
    let stream = PropertySetStream::parse(&bytes).unwrap();
    assert_eq!((text_of(&stream, 2), severities(&stream)), (Some("Good"), vec![Loss]));
}

#[test]
fn a_string_that_is_shorter_than_its_size_is_read() {
    let long = [&words(&[30, 999])[..], b"Hi\0\0"].concat();
    let bytes = summary(&[(2, long), code_page(1252)]);
    let stream = PropertySetStream::parse(&bytes).unwrap();
    assert_eq!((text_of(&stream, 2), severities(&stream)), (Some("Hi"), vec![Violation]));
}

#[test]
fn a_string_may_stand_where_the_dictionary_belongs() {
    let bytes = summary(&[code_page(1252), (0, sized(30, b"Some spreadsheet\0"))]);
    let stream = PropertySetStream::parse(&bytes).unwrap();
    assert_eq!(text_of(&stream, 0), Some("Some spreadsheet"));
    assert_eq!(severities(&stream), [Violation]);
}

#[test]
fn properties_that_share_a_value_do_not_multiply_it() {
    let table: Vec<u32> = (2..1002).flat_map(|id| [id, 8008]).collect();
    let set = [words(&[18_016, 1000]), words(&table), sized(0x41, &[1; 10_000])].concat();
    let bytes = stream(&[(fmtid::IMAGE_INFO, set)]);
    let stream = PropertySetStream::parse(&bytes).unwrap();
    assert_eq!(stream.sets()[0].properties().len(), 3);
    assert!(severities(&stream).contains(&Loss));
}

#[test]
fn a_vector_past_the_limit_is_kept_as_bytes() {
    let bytes = summary(&[code_page(1252), (2, sized(0x1011, &vec![1; 1 << 21]))]);
    let stream = PropertySetStream::parse(&bytes).unwrap();
    assert!(stream.diagnostics()[0].message().contains("too many elements"));
    assert!(stream.to_bytes().unwrap() == bytes);
}
