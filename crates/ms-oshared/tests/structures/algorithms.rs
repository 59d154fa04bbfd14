use ms_oshared::basic::{FixedPoint, Msonfc, WebScreenSizeEnum};
use ms_oshared::hash::{hyperlink_hash, mso_crc32, string_hash};

#[test]
fn strings_hash_in_lower_case_pairs() {
    assert_eq!(string_hash(""), 0);
    assert_eq!(string_hash("AbCd"), 0x0062_0061 ^ 0x0064_0063);
    assert_eq!(string_hash("Я/"), 0x002F_044F);
    assert_eq!(string_hash("abc"), string_hash("ab"));
    assert_eq!(string_hash(&format!("{}zzz", "a".repeat(255))), 0x0061_0061);
    assert_eq!(hyperlink_hash("ab", "Cd"), 0x0006_0002);
}

#[test]
fn the_checksum_follows_the_pseudocode_and_can_be_continued() {
    let shift = |value: u32, _| value << 1 ^ if value >> 31 == 1 { 0xAF } else { 0 };
    let cache = |index: u32| (0..8).fold(index << 24, shift) & 0xFFFF;
    let step = |crc: u32, &byte: &u8| crc << 8 ^ cache(crc >> 24 ^ u32::from(byte));
    let data: Vec<u8> = (0..=255).collect();
    for initial in [0, 1, 0xDEAD_BEEF] {
        let expected = data.iter().fold(initial, step);
        assert_eq!(mso_crc32(initial, &data), expected);
        assert_eq!(mso_crc32(mso_crc32(initial, &data[..7]), &data[7..]), expected);
    }
}

#[test]
fn small_types_convert() {
    assert_eq!(Msonfc::from(0x3B).ooxml_name(), Some("russianUpper"));
    assert_eq!(Msonfc::from(0x0C).ooxml_name(), Some("aiueo"));
    assert_eq!(Msonfc::from(0x3C).ooxml_name(), None);
    assert_eq!(WebScreenSizeEnum::from(4), WebScreenSizeEnum::Size1024x768);
    let number = FixedPoint::new(-2, 0x4000);
    assert_eq!((f64::from(number), number.integral(), number.fractional()), (-1.75, -2, 0x4000));
}
