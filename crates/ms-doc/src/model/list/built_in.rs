//! The lists that a LISTNUM field can name although the document does not define them.

use super::write_number;
use crate::records::NumberFormat::{self, Arabic, LcLetter, LcRoman, UcLetter, UcRoman};
use crate::records::list::LEVELS;

/// What stands before the number, how that is written, and what follows it.
type Level = (&'static str, NumberFormat, &'static str);

const NUMBER_DEFAULT: [Level; LEVELS] = [
    ("", Arabic, ")"),
    ("", LcLetter, ")"),
    ("", LcRoman, ")"),
    ("(", Arabic, ")"),
    ("(", LcLetter, ")"),
    ("(", LcRoman, ")"),
    ("", Arabic, "."),
    ("", LcLetter, "."),
    ("", LcRoman, "."),
];

const OUTLINE_DEFAULT: [Level; LEVELS] = [
    ("", UcRoman, "."),
    ("", UcLetter, "."),
    ("", Arabic, "."),
    ("", LcLetter, ")"),
    ("(", Arabic, ")"),
    ("(", LcLetter, ")"),
    ("(", LcRoman, ")"),
    ("(", LcLetter, ")"),
    ("(", LcRoman, ")"),
];

/// The name of the list of a field that names none and follows none.
pub(super) const DEFAULT: &str = "numberdefault";

/// Counts an item at `level` of the list `name`, whose levels have shown `numbers` last, and gives
/// its label. An unknown name has the looks of the default.
pub(super) fn advance(
    name: &str,
    numbers: &mut [Option<i32>; LEVELS],
    level: usize,
    start: Option<i32>,
) -> String {
    let number = start.unwrap_or(numbers[level].map_or(1, |last| last.saturating_add(1)));
    numbers[level] = Some(number);
    numbers[level + 1..].fill(None);
    let path = numbers[..=level].iter_mut().map(|number| *number.get_or_insert(1));
    let path = Vec::from_iter(path);
    let (before, format, after) = match name {
        "legaldefault" => return path.iter().map(|number| format!("{number}.")).collect(),
        "outlinedefault" => OUTLINE_DEFAULT[level],
        _ => NUMBER_DEFAULT[level],
    };
    let mut label = before.to_owned();
    write_number(number, format, &mut label);
    label + after
}
