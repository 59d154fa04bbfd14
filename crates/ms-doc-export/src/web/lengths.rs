//! Whether a record holds as much as it says. The drawing crates allocate first and read after.

use super::mend::{field, word};

const CORE_HEADER_SIZE: u32 = 12;

pub fn hold_in_wmf(function: u16, record: &[u8]) -> bool {
    let needed = match function {
        0x0142 => device_independent(record, 10),
        0x0940 => device_independent(record, 22),
        0x0D33 => device_independent(record, 24),
        0x0B41 => device_independent(record, 26),
        0x0F43 => device_independent(record, 28),
        0x01F9 => device_dependent(record, 6),
        0x0922 => device_dependent(record, 22),
        0x0B23 => device_dependent(record, 26),
        _ => None,
    };
    needed.is_none_or(|needed| needed <= record.len() as u64)
}

pub fn hold_in_emf(kind: u32, record: &[u8]) -> bool {
    let offsets_and_lengths: &[usize] = match kind {
        // A text has a rectangle before its second offset if there is room for one.
        83 | 84 if word(record, 48) >= Some(76) => &[48, 72],
        83 | 84 => &[48, 56],
        // Patterns and pens.
        93 | 94 => &[16, 20, 24, 28],
        95 => &[12, 16, 20, 24],
        // Many texts in one record, which is too rare to look into.
        96 | 97 => return false,
        _ => &[],
    };
    let fits = |&at: &usize| word(record, at).is_some_and(|it| it as usize <= record.len());
    let bitmap = match kind {
        76 | 77 | 114 | 116 => word(record, 84),
        80 | 81 => word(record, 48),
        _ => None,
    };
    let colors = bitmap.filter(|&at| at > 0).and_then(|at| colors(record.get(at as usize..)?));
    offsets_and_lengths.iter().all(fits) && colors.is_none_or(|it| it <= record.len() as u64)
}

/// The least size of the bitmap at `at`, if there is one. MS-WMF 2.2.2.2, 2.2.2.3
fn device_independent(record: &[u8], at: usize) -> Option<u64> {
    let header = record.get(at..)?;
    if word(header, 0)? == CORE_HEADER_SIZE {
        return Some(pixels(short(header, 4)?, short(header, 6)?, short(header, 10)?));
    }
    let length = |at| Some(u64::from(i32::from_le_bytes(field(header, at)?).unsigned_abs()));
    let is_compressed = !matches!(word(header, 16)?, 0 | 3);
    let plain = pixels(length(4)?, length(8)?, short(header, 14)?);
    let size = if is_compressed { word(header, 20)?.into() } else { plain };
    Some(size.max(colors(header).unwrap_or(0)))
}

/// How many colours the header of a bitmap announces, which the short kind of header does not.
fn colors(header: &[u8]) -> Option<u64> {
    word(header, 32).filter(|_| word(header, 0) != Some(CORE_HEADER_SIZE)).map(u64::from)
}

/// The least size of the older kind of bitmap. MS-WMF 2.2.2.1
fn device_dependent(record: &[u8], at: usize) -> Option<u64> {
    let header = record.get(at..)?;
    Some(pixels(short(header, 2)?, short(header, 4)?, (*header.get(9)?).into()))
}

fn pixels(width: u64, height: u64, bits: u64) -> u64 {
    (width * bits).div_ceil(8).saturating_mul(height)
}

fn short(bytes: &[u8], at: usize) -> Option<u64> {
    field(bytes, at).map(u16::from_le_bytes).map(u64::from)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_record_must_hold_what_it_announces() {
        let pattern = |height| [40, 8, height, 0x1_0001, 0, 0].map(u32::to_le_bytes).concat();
        let holds = |height| hold_in_wmf(0x0142, &[vec![0; 10], pattern(height)].concat());
        assert!(holds(8) && !holds(1 << 30));

        let mut text = [0; 80];
        text[48] = 76;
        assert!(hold_in_emf(84, &text));
        text[75] = 0x7F;
        assert!(!hold_in_emf(84, &text));
    }
}
