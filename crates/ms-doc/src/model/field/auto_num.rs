//! Counting AUTONUM, AUTONUMLGL and AUTONUMOUT fields.

use super::{FieldNode, Instruction};
use crate::model::list::write_number;
use crate::records::NumberFormat;
use crate::records::list::LEVELS;

/// The counters of the AUTONUM fields of one story, by heading level; the last is for body text.
#[derive(Debug, Default)]
pub(crate) struct AutoNumbers {
    numbers: [i32; LEVELS + 1],
}

impl AutoNumbers {
    /// Counts `field`, in a paragraph of `outline_level`, and gives its number. `None` for any
    /// other kind of field.
    pub fn advance(&mut self, field: &FieldNode, outline_level: Option<u8>) -> Option<String> {
        use NumberFormat as F;
        let instruction = Instruction::new(&field.code);
        if !["AUTONUM", "AUTONUMLGL", "AUTONUMOUT"].iter().any(|name| instruction.is(name)) {
            return None;
        }
        let level = outline_level.map_or(LEVELS, |level| usize::from(level) - 1);
        self.numbers[level] = self.numbers[level].saturating_add(1);
        self.numbers[level + 1..].fill(0);
        let path: Vec<i32> = self.numbers.iter().copied().filter(|&number| number > 0).collect();

        let mut text = String::new();
        if instruction.is("AUTONUMLGL") {
            path[..path.len() - 1].iter().for_each(|above| text.push_str(&format!("{above}.")));
        }
        let format = match instruction.switch('*').as_deref() {
            _ if instruction.is("AUTONUMOUT") => {
                [F::UcRoman, F::UcLetter, F::Arabic, F::LcLetter][(path.len() - 1) % 4]
            }
            Some("ALPHABETIC") => F::UcLetter,
            Some("alphabetic") => F::LcLetter,
            Some("ROMAN" | "Roman") => F::UcRoman,
            Some("roman") => F::LcRoman,
            _ => F::Arabic,
        };
        write_number(self.numbers[level], format, &mut text);
        if !instruction.has_switch('e') {
            text.push_str(instruction.switch('s').as_deref().unwrap_or("."));
        }
        Some(text)
    }
}
