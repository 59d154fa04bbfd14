//! Format identifiers, and the names of the streams that hold their sets. MS-OLEPS 2.23

use msole_core::Guid;

/// Title, author, dates and counts. MS-OLEPS 2.25.1
pub const SUMMARY_INFORMATION: Guid = Guid::from_u128(0xF29F85E0_4FF9_1068_AB91_08002B27B3D9);
/// Further properties of Office documents.
pub const DOC_SUMMARY_INFORMATION: Guid = Guid::from_u128(0xD5CDD502_2E9C_101B_9397_08002B2CF9AE);
/// Named properties, which follow [`DOC_SUMMARY_INFORMATION`] in its stream.
pub const USER_DEFINED_PROPERTIES: Guid = Guid::from_u128(0xD5CDD505_2E9C_101B_9397_08002B2CF9AE);
/// The global information of a picture file.
pub const GLOBAL_INFO: Guid = Guid::from_u128(0x56616F00_C154_11CE_8553_00AA00A1F95B);
/// The description of a picture's data.
pub const IMAGE_CONTENTS: Guid = Guid::from_u128(0x56616400_C154_11CE_8553_00AA00A1F95B);
/// The description of a picture's origin and subject.
pub const IMAGE_INFO: Guid = Guid::from_u128(0x56616500_C154_11CE_8553_00AA00A1F95B);
/// The saved state of an object, whose class the stream names. MS-OLEPS 2.25.2
pub const PROPERTY_BAG: Guid = Guid::from_u128(0x20001801_5DE6_11D1_8E38_00C04FB9386D);

const WELL_KNOWN: [(Guid, &str); 6] = [
    (SUMMARY_INFORMATION, "SummaryInformation"),
    (DOC_SUMMARY_INFORMATION, "DocumentSummaryInformation"),
    (USER_DEFINED_PROPERTIES, "DocumentSummaryInformation"),
    (GLOBAL_INFO, "GlobalInfo"),
    (IMAGE_CONTENTS, "ImageContents"),
    (IMAGE_INFO, "ImageInfo"),
];
const ALPHABET: &[u8; 32] = b"abcdefghijklmnopqrstuvwxyz012345";
const LETTERS: usize = 26;

/// The name of the stream or storage for a set of this format, in the letter case of Windows.
pub fn to_name(fmtid: Guid) -> String {
    if let Some((_, name)) = WELL_KNOWN.iter().find(|(known, _)| *known == fmtid) {
        return format!("\u{5}{name}");
    }
    let bits = u128::from_le_bytes(fmtid.to_bytes());
    let letters = (0..LETTERS).map(|index| {
        let letter = char::from(ALPHABET[(bits >> (5 * index)) as usize & 31]);
        if index % 8 == 0 { letter.to_ascii_uppercase() } else { letter }
    });
    ['\u{5}'].into_iter().chain(letters).collect()
}

/// The format that a stream or storage called `name` holds, in any letter case.
pub fn from_name(name: &str) -> Option<Guid> {
    let name = name.strip_prefix('\u{5}')?;
    if let Some((fmtid, _)) = WELL_KNOWN.iter().find(|known| known.1.eq_ignore_ascii_case(name)) {
        return Some(*fmtid);
    }
    let letters = <[u8; LETTERS]>::try_from(name.as_bytes()).ok()?;
    let bits = letters.iter().rev().try_fold(0_u128, |bits, letter| {
        let digit = ALPHABET.iter().position(|known| known.eq_ignore_ascii_case(letter))?;
        Some(bits.checked_mul(32)? | digit as u128)
    })?;
    Some(Guid::from_bytes(bits.to_le_bytes()))
}

/// The well-known format that a big-endian producer meant by `stored`.
pub(crate) fn unswapped(stored: Guid) -> Option<Guid> {
    let meant = Guid::from_u128(u128::from_be_bytes(stored.to_bytes()));
    WELL_KNOWN.iter().any(|(known, _)| *known == meant).then_some(meant)
}
