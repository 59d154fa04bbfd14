//! Hashes and a checksum. MS-OSHARED 2.4.1 to 2.4.3

use crc::{CRC_32_XFER, Crc};

const MOST_UNITS: usize = 255;

/// The hash of a string, which ignores letter case and all past 255 characters. MS-OSHARED 2.4.1
///
/// The specification pairs the last character of a string of odd length with the null. In the
/// hashes that Word stores that character is left out, and so it is here.
pub fn string_hash(text: &str) -> u32 {
    let units = text.encode_utf16().take_while(|&unit| unit != 0).take(MOST_UNITS);
    let units: Vec<u32> = units.map(lower_case).collect();
    units.as_chunks().0.iter().fold(0, |hash, [low, high]| hash ^ (high << 16 | low))
}

/// Windows maps one code unit to one, and so leaves surrogates alone.
fn lower_case(unit: u16) -> u32 {
    let lower = char::from_u32(unit.into()).and_then(|letter| letter.to_lowercase().next());
    lower.map_or(unit.into(), u32::from)
}

/// The hash of a hyperlink to `location` inside `target`. MS-OSHARED 2.4.2
pub fn hyperlink_hash(target: &str, location: &str) -> u32 {
    string_hash(target) ^ string_hash(location)
}

/// `MsoCrc32Compute`: continues the checksum `initial` over `data`. MS-OSHARED 2.4.3
pub fn mso_crc32(initial: u32, data: &[u8]) -> u32 {
    // The polynomial 0xAF, unreflected, is catalogued under this name.
    static CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_XFER);
    let mut digest = CRC.digest_with_initial(initial);
    digest.update(data);
    digest.finalize()
}
