//! Writing a number in each of the formats of MS-OSHARED 2.2.1.3.

use std::fmt::Write;
use std::iter;

use super::{east_asian, words};
use crate::records::NumberFormat;

/// Past this, letters and Roman numerals would grow without bound.
const LARGEST: u32 = 32767;

/// Appends `number`, in Arabic numerals if `format` has no way to write it.
pub(crate) fn write_number(number: i32, format: NumberFormat, out: &mut String) {
    let written = match u32::try_from(number) {
        _ if matches!(format, NumberFormat::Bullet | NumberFormat::None) => return,
        Ok(number @ 0..=LARGEST) if format != NumberFormat::Arabic => spell(number, format),
        _ => None,
    };
    match written {
        Some(text) => out.push_str(&text),
        None => write!(out, "{number}").expect("a string takes any text"),
    }
}

fn spell(n: u32, format: NumberFormat) -> Option<String> {
    use NumberFormat as F;
    const RUSSIAN: &str = "абвгдежзиклмнопрстуфхцчшщыэюя";
    const LATIN: &str = "abcdefghijklmnopqrstuvwxyz";
    match format {
        F::UcRoman => roman(n),
        F::LcRoman => roman(n).map(|text| text.to_lowercase()),
        F::UcLetter => repeating(n, LATIN).map(|text| text.to_uppercase()),
        F::LcLetter => repeating(n, LATIN),
        F::UcRus => repeating(n, RUSSIAN).map(|text| text.to_uppercase()),
        F::LcRus => repeating(n, RUSSIAN),
        F::ChiManSty => repeating(n, "*†‡§"),
        F::Ordinal => Some(format!("{n}{}", words::ordinal_suffix(n))),
        F::Cardtext => Some(words::english(n)),
        F::Ordtext => Some(words::english_ordinal(n)),
        F::Hex => Some(format!("{n:X}")),
        F::ArabicLz => Some(format!("{n:02}")),
        F::NumInDash => Some(format!("- {n} -")),
        F::DbChar | F::DArabic => Some(digits(n, "０１２３４５６７８９")),
        F::Circlenum | F::Gb3 => enclosed(n, '①', 20),
        F::Gb1 => enclosed(n, '⒈', 20),
        F::Gb2 => enclosed(n, '⑴', 20),
        F::Gb4 => enclosed(n, '㈠', 10),
        F::Hebrew1 => hebrew(n),
        F::Hebrew2 => {
            let laps = "ת".repeat((n.checked_sub(1)? / 22 % 30) as usize);
            Some(laps + &cycling(n, "אבגדהוזחטיכלמנסעפצקרשת")?)
        }
        F::Arabic1 => repeating(n, "أبتثجحخدذرزسشصضطظعغفقكلمنهوي"),
        F::Arabic2 => repeating(n, "أبجدهوزحطيكلمنسعفصقرشتثخذضظغ"),
        // Word has the names of these two the wrong way round.
        F::Hindi1 => repeating(n, "कखगघङचछजझञटठडढणतथदधनऩपफबभमयरऱलळऴवशषसह"),
        F::Hindi2 => repeating(n, "अआइईउऊऋऌऍऎएऐऑऒओऔ"),
        F::Hindi3 => Some(digits(n, "०१२३४५६७८९")),
        F::Hindi4 => words::hindi(n),
        F::Thai1 => repeating(n, "กขคงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรลวศษสหฬอฮ"),
        F::Thai2 => Some(digits(n, "๐๑๒๓๔๕๖๗๘๙")),
        F::Thai3 => Some(words::thai(n)),
        F::Viet1 => words::vietnamese(n),
        _ => east_asian::spell(n, format),
    }
}

/// Decimal notation with the ten digits of another script.
pub(super) fn digits(n: u32, zero_to_nine: &str) -> String {
    n.to_string()
        .bytes()
        .filter_map(|digit| zero_to_nine.chars().nth((digit - b'0').into()))
        .collect()
}

/// The letters in turn, and then again from the first.
pub(super) fn cycling(n: u32, alphabet: &str) -> Option<String> {
    alphabet.chars().nth(n.checked_sub(1)? as usize % alphabet.chars().count()).map(String::from)
}

/// As a, b, ... z, aa, bb: each lap adds a copy. Thirty laps make a round.
fn repeating(n: u32, alphabet: &str) -> Option<String> {
    let laps = n.checked_sub(1)? as usize / alphabet.chars().count();
    Some(cycling(n, alphabet)?.repeat(laps % 30 + 1))
}

fn enclosed(n: u32, one: char, count: u32) -> Option<String> {
    char::from_u32(u32::from(one) + n.checked_sub(1).filter(|&index| index < count)?)
        .map(String::from)
}

/// The largest signs that fit, one after another.
fn additive(mut n: u32, signs: impl Iterator<Item = (u32, &'static str)>) -> Option<String> {
    let mut text = String::new();
    for (value, sign) in signs {
        text.extend(iter::repeat_n(sign, (n / value) as usize));
        n %= value;
    }
    Some(text).filter(|text| !text.is_empty())
}

fn roman(n: u32) -> Option<String> {
    let values = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    additive(n, values.into_iter().zip("M CM D CD C XC L XL X IX V IV I".split(' ')))
}

fn hebrew(n: u32) -> Option<String> {
    let values =
        [400, 300, 200, 100, 90, 80, 70, 60, 50, 40, 30, 20, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1];
    let text = additive(
        n,
        values.into_iter().zip("ת ש ר ק צ פ ע ס נ מ ל כ י ט ח ז ו ה ד ג ב א".split(' ')),
    )?;
    // 15 and 16 are written 9 + 6 and 9 + 7, so as not to spell a name of God.
    Some(text.replace("יה", "טו").replace("יו", "טז"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_family_is_written() {
        use NumberFormat as F;
        let samples = [
            (F::Arabic, -3, "-3"),
            (F::UcRoman, 1994, "MCMXCIV"),
            (F::LcRoman, 4, "iv"),
            (F::LcRoman, 0, "0"),
            (F::LcLetter, 28, "bb"),
            (F::UcRus, 10, "К"),
            (F::ChiManSty, 6, "††"),
            (F::Ordinal, 112, "112th"),
            (F::Ordinal, 22, "22nd"),
            (F::Cardtext, 1121, "One thousand one hundred twenty-one"),
            (F::Ordtext, 12, "Twelfth"),
            (F::Ordtext, 40, "Fortieth"),
            (F::Ordtext, 23, "Twenty-third"),
            (F::ArabicLz, 7, "07"),
            (F::DbChar, 12, "１２"),
            (F::Circlenum, 20, "⑳"),
            (F::Circlenum, 21, "21"),
            (F::Hebrew1, 115, "קטו"),
            (F::Hebrew2, 23, "תא"),
            (F::Hindi4, 3, "तीन"),
            (F::Thai3, 21, "ยี่สิบเอ็ด"),
            (F::Viet1, 25, "hai mươi lăm"),
            (F::DbNum1, 105, "一〇五"),
            (F::DbNum2, 1110, "千百十"),
            (F::DbNum3, 12, "壱拾弐"),
            (F::ChnDbNum1, 21, "二十一"),
            (F::ChnDbNum3, 11, "十一"),
            (F::ChnDbNum3, 1010, "一千〇一十"),
            (F::ChnDbNum2, 101, "壹佰零壹"),
            (F::KorDbNum2, 12, "십이"),
            (F::KorDbNum3, 21, "스물하나"),
            (F::DIroha, 3, "ハ"),
            (F::Ganada, 15, "가"),
            (F::Zodiac3, 11, "甲戌"),
            (F::None, 5, ""),
            (F::UcLetter, i32::MAX, "2147483647"),
        ];
        for (format, number, expected) in samples {
            let mut text = String::new();
            write_number(number, format, &mut text);
            assert_eq!(text, expected, "{number} as {format:?}");
        }
    }
}
