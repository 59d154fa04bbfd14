//! The number that a heading starts with, in any script.

const CHINESE_NUMERALS: &str = "〇零一二三四五六七八九十百";

/// The pattern of a number. Headings of one level share it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Numbering {
    /// `2`, `2.1` and so on, by the count of parts.
    Decimal(u8),
    /// `Chapter 3`, `第1章`, `一、` or `(a)`: the first character before the numeral, a digit of
    /// its kind, and the character after it.
    Other(Option<char>, char, Option<char>),
}

impl Numbering {
    pub fn of(text: &str) -> Option<Self> {
        if let Some(rest) = text.strip_prefix('第') {
            let (_, rest) = numeral(rest.trim_start())?;
            return Some(Self::Other(Some('第'), '1', rest.trim_start().chars().next()));
        }
        let in_brackets = || {
            let (kind, rest) = numeral(text.strip_prefix(['(', '（'])?)?;
            rest.starts_with([')', '）']).then_some(Self::Other(Some('('), kind, None))
        };
        let after_word = || {
            let (word, rest) = text.split_once(char::is_whitespace)?;
            let (kind, rest) = numeral(rest.trim_start())?;
            let is_word = !word.contains(char::is_numeric) && word.chars().count() <= 12;
            // A letter, as in "Annex A", is too often the start of a name or a word by itself.
            let ends = kind != 'a' && !rest.starts_with(char::is_alphanumeric);
            (is_word && ends).then(|| Self::Other(word.chars().next(), '1', None))
        };
        Self::bare(text).or_else(in_brackets).or_else(after_word)
    }

    fn bare(text: &str) -> Option<Self> {
        let (kind, mut rest) = numeral(text)?;
        let mut parts = 1_u8;
        while let Some(('1', after)) = rest.strip_prefix(['.', '-', '．']).and_then(numeral) {
            (parts, rest) = (parts.saturating_add(1), after);
        }
        match (kind, rest.chars().next()) {
            _ if parts > 1 => Some(Self::Decimal(parts)),
            ('1', None | Some('.' | '．' | '、' | ' ' | '\t' | '\u{A0}' | '\u{3000}')) => {
                Some(Self::Decimal(1))
            }
            (_, end @ Some('.' | '．' | '、' | ')' | '）')) => {
                Some(Self::Other(None, kind, end))
            }
            _ => None,
        }
    }
}

/// A digit of the kind that `text` starts with, and what follows the numeral.
fn numeral(text: &str) -> Option<(char, &str)> {
    let run = |kind: char, most: usize, is_digit: fn(char) -> bool| {
        let rest = text.trim_start_matches(is_digit);
        let digits = text[..text.len() - rest.len()].chars().count();
        (1..=most).contains(&digits).then_some((kind, rest))
    };
    // Longer numbers are years and amounts.
    run('一', 6, |c| CHINESE_NUMERALS.contains(c))
        .or_else(|| run('1', 2, char::is_numeric))
        .or_else(|| run('I', 5, |c| "IVX".contains(c)))
        .or_else(|| run('A', 1, char::is_uppercase))
        .or_else(|| run('a', 1, char::is_alphabetic))
}

#[cfg(test)]
mod tests {
    use super::Numbering::{self, Decimal};

    #[test]
    fn numbers_of_one_level_share_a_pattern() {
        let levels = [
            ["2 Locks", "11. Weirs"],
            ["2.1 Gates", "A-3. Why"],
            ["๒.๑.๓ ประตู", "1.1.1概述"],
            ["Chapter 3", "Chapter IV: Locks"],
            ["Глава 3. Шлюзы", "Глава 4"],
            ["第1章 总则", "第十二章"],
            ["第一节", "第 2 节 范围"],
            ["一、总则", "十一、附则"],
            ["（一）范围", "(二)"],
            ["א. מבוא", "ב. רקע"],
        ];
        let patterns = levels.map(|texts| texts.map(|text| Numbering::of(text).expect(text)));
        assert_eq!(patterns[..3], [1, 2, 3].map(|parts| [Decimal(parts); 2]));
        for (index, [first, second]) in patterns.iter().enumerate() {
            assert_eq!(first, second);
            assert!(patterns[..index].iter().all(|earlier| earlier[0] != *first), "{first:?}");
        }
    }

    #[test]
    fn words_and_years_are_no_numbers() {
        for text in ["A lock", "2005 in review", "Index", "一般规定", "January 2003", "Have a go"]
        {
            assert_eq!(Numbering::of(text), None, "{text}");
        }
    }
}
