//! Chinese, Japanese and Korean numbering.

use super::numeral::{cycling, digits};
use crate::records::NumberFormat;

const STEMS: &str = "甲乙丙丁戊己庚辛壬癸";
const BRANCHES: &str = "子丑寅卯辰巳午未申酉戌亥";
const PLAIN: &str = "〇一二三四五六七八九";
const TAIWANESE: &str = "○一二三四五六七八九";
const HANGUL: &str = "영일이삼사오육칠팔구";

/// Where a leading "one" is left out before a unit.
#[derive(Clone, Copy, PartialEq)]
enum Ones {
    Written,
    /// From ten to nineteen.
    NotInTeens,
    /// Before ten, hundred and thousand.
    NotBeforeUnits,
}

pub(super) fn spell(n: u32, format: NumberFormat) -> Option<String> {
    use NumberFormat as F;
    let chinese = |numerals, units, ones| Some(counting(n, numerals, units, ones, true));
    let gapless = |numerals, units, ones| Some(counting(n, numerals, units, ones, false));
    match format {
        F::DbNum1 | F::DbNum4 => Some(digits(n, PLAIN)),
        F::DbNum2 => gapless(PLAIN, "十百千万", Ones::NotBeforeUnits),
        F::DbNum3 => gapless("〇壱弐参四伍六七八九", "拾百阡萬", Ones::Written),
        F::TpeDbNum1 | F::ChnDbNum1 if n < 100 => chinese(TAIWANESE, "十", Ones::NotInTeens),
        F::TpeDbNum1 | F::ChnDbNum1 | F::TpeDbNum4 => Some(digits(n, TAIWANESE)),
        F::TpeDbNum2 => chinese("零壹貳參肆伍陸柒捌玖", "拾佰仟萬", Ones::Written),
        F::TpeDbNum3 => chinese("零一二三四五六七八九", "十百千萬", Ones::NotInTeens),
        F::ChnDbNum2 => chinese("零壹贰叁肆伍陆柒捌玖", "拾佰仟萬", Ones::Written),
        F::ChnDbNum3 => chinese(PLAIN, "十百千万", Ones::NotInTeens),
        F::KorDbNum1 => Some(digits(n, HANGUL)),
        F::KorDbNum3 if (1..100).contains(&n) => native_korean(n),
        F::KorDbNum2 | F::KorDbNum3 => gapless(HANGUL, "십백천만", Ones::NotBeforeUnits),
        F::KorDbNum4 => Some(digits(n, "零一二三四五六七八九")),
        F::Aiueo => cycling(n, "ｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜｦﾝ"),
        F::Iroha => cycling(n, "ｲﾛﾊﾆﾎﾍﾄﾁﾘﾇﾙｦﾜｶﾖﾀﾚｿﾂﾈﾅﾗﾑｳヰﾉｵｸﾔﾏｹﾌｺｴﾃｱｻｷﾕﾒﾐｼヱﾋﾓｾｽﾝ"),
        F::DAiueo => cycling(
            n,
            "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヲン",
        ),
        F::DIroha => cycling(
            n,
            "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセスン",
        ),
        F::Ganada => cycling(n, "가나다라마바사아자차카타파하"),
        F::Chosung => cycling(n, "ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ"),
        F::Zodiac1 if n <= 10 => cycling(n, STEMS),
        F::Zodiac2 if n <= 12 => cycling(n, BRANCHES),
        F::Zodiac3 => Some(cycling(n, STEMS)? + &cycling(n, BRANCHES)?),
        _ => None,
    }
}

/// Each digit with the sign of its place, for `n` below 100,000. With `marks_gaps`, one zero
/// stands for any empty places between others.
fn counting(n: u32, numerals: &str, units: &str, ones: Ones, marks_gaps: bool) -> String {
    let mut text = String::new();
    let mut in_gap = false;
    for place in (0..5).rev() {
        let digit = n / 10_u32.pow(place) % 10;
        if digit == 0 {
            in_gap = !text.is_empty();
            continue;
        }
        if in_gap && marks_gaps {
            text.push_str(&digits(0, numerals));
        }
        in_gap = false;
        let is_implied = match ones {
            Ones::Written => false,
            Ones::NotInTeens => place == 1 && n < 20,
            Ones::NotBeforeUnits => digit == 1 && (1..4).contains(&place),
        };
        if !is_implied {
            text.push_str(&digits(digit, numerals));
        }
        text.extend(place.checked_sub(1).and_then(|unit| units.chars().nth(unit as usize)));
    }
    if n == 0 { digits(0, numerals) } else { text }
}

fn native_korean(n: u32) -> Option<String> {
    let tens = ",열,스물,서른,마흔,쉰,예순,일흔,여든,아흔".split(',').nth(n as usize / 10)?;
    let ones = ",하나,둘,셋,넷,다섯,여섯,일곱,여덟,아홉".split(',').nth(n as usize % 10)?;
    Some(format!("{tens}{ones}"))
}
