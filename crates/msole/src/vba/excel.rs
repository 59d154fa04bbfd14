//! The macros of a binary workbook that are not in a VBA project.

use std::iter;

const END_OF_SUBSTREAM: u16 = 0x000A;
const FILE_PASS: u16 = 0x002F;
const BOUND_SHEET: u16 = 0x0085;
const MACRO_SHEET: u8 = 1;

pub(super) const MACRO_SHEETS: &str = "the workbook has Excel 4 macro sheets";

/// Why the `Workbook` stream may hold macros, if it may. MS-XLS 2.4.28
pub(super) fn hidden_macros(mut stream: &[u8]) -> Option<&'static str> {
    let records = iter::from_fn(|| {
        let (&[a, b, c, d], rest) = stream.split_first_chunk()?;
        let (data, rest) = rest.split_at_checked(u16::from_le_bytes([c, d]).into())?;
        stream = rest;
        Some((u16::from_le_bytes([a, b]), data))
    });
    records.take_while(|(kind, _)| *kind != END_OF_SUBSTREAM).find_map(|record| match record {
        (FILE_PASS, _) => Some("the workbook is encrypted, and may have Excel 4 macro sheets"),
        (BOUND_SHEET, [_, _, _, _, _, MACRO_SHEET, ..]) => Some(MACRO_SHEETS),
        _ => None,
    })
}
