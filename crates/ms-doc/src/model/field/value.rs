//! What Word draws for the fields that store no result.

use super::{Field, Instruction};
use crate::model::text::SymbolFont;
use crate::records::field::FormFieldKind;

impl Field<'_> {
    /// Whether it shows something that only Word can work out.
    pub(crate) fn needs_result(self) -> bool {
        const OTHERS: &str =
            "ADDIN ADVANCE ASK EQ FORMTEXT IF NEXT NEXTIF PRINT PRIVATE RD SET SKIPIF TA TC XE";
        let instruction = Instruction::new(&self.node.code);
        let is_other = OTHERS.split(' ').any(|keyword| instruction.is(keyword));
        let is_hidden = instruction.is("SEQ") && instruction.has_switch('h');
        !(instruction.keyword.is_empty() || is_other || is_hidden)
    }

    /// The text that stands in for it, unless that is a number which has to be counted.
    pub(crate) fn drawn_value(self) -> Option<String> {
        let instruction = Instruction::new(&self.node.code);
        match instruction.keyword.to_ascii_uppercase().as_str() {
            "FORMCHECKBOX" | "FORMDROPDOWN" => {
                let form = self.form()?;
                match (form.kind, form.value()) {
                    (FormFieldKind::CheckBox, 0) => Some("☐".to_owned()),
                    (FormFieldKind::CheckBox, _) => Some("☒".to_owned()),
                    _ => form.choice().map(str::to_owned),
                }
            }
            "MACROBUTTON" | "GOTOBUTTON" => {
                let (_target, label) =
                    instruction.rest.trim_start().split_once(char::is_whitespace)?;
                Some(label.trim().to_owned())
            }
            "SYMBOL" => symbol(&instruction).map(String::from),
            "EQ" => ruby_base(instruction.rest).map(str::to_owned),
            _ => None,
        }
    }
}

fn symbol(instruction: &Instruction<'_>) -> Option<char> {
    let code = instruction.leading_arguments().next()?.to_ascii_lowercase();
    let code = match code.strip_prefix("0x") {
        Some(digits) => u16::from_str_radix(digits, 16).ok()?,
        None => code.parse().ok()?,
    };
    let name = instruction.switch('f').unwrap_or_default();
    let name: Vec<u8> = name.encode_utf16().flat_map(u16::to_le_bytes).collect();
    SymbolFont::named(&name)
        .and_then(|font| font.glyph(code))
        .or_else(|| crate::model::text::shown_char(code))
}

/// The annotated text of a phonetic guide: `base` in `\o\ad(\s\up 9(reading),base)`.
fn ruby_base(equation: &str) -> Option<&str> {
    let (options, from_reading) = equation.split_once(r"(\s\")?;
    // Other overlays have neither a size for the reading nor distributed text.
    if !options.contains("hps") && !options.contains(r"\ad") {
        return None;
    }
    let (_, base) = from_reading.split_once("),").or_else(|| from_reading.split_once(");"))?;
    base.trim_end().strip_suffix(')').filter(|base| !base.contains(r"\s\"))
}
