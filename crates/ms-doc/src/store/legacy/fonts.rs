//! The font table.

use nom::Parser;
use nom::multi::{length_data, many0};
use nom::number::complete::le_u8;

use super::encoding::Encodings;
use super::file::File;
use super::records::{Ffn, Version, sized};
use crate::records::fib::FibEntry;
use crate::store::layout::{self, Assembly};

/// Word 97 has room for no longer name.
const LONGEST_NAME: usize = 64;
pub const SYMBOL_CHARSET: u8 = 2;

/// The first three fonts of every document, which Word 1 does not store.
const STANDARD: [Ffn<'static>; 3] = [
    Ffn { ffid: 0x16, weight: None, charset: 0, name: b"Times New Roman" },
    Ffn { ffid: 0x16, weight: None, charset: SYMBOL_CHARSET, name: b"Symbol" },
    Ffn { ffid: 0x26, weight: None, charset: 0, name: b"Arial" },
];

pub fn read<'a>(file: &File<'a>) -> Vec<Ffn<'a>> {
    let version = file.fib.version;
    let font = length_data(le_u8).and_then(|input| Ffn::parse(input, version));
    let stored =
        file.optional(FibEntry::SttbfFfn, sized.and_then(many0(font)), "fonts have no names");
    let stored = stored.unwrap_or_default();
    if version == Version::Word1 || stored.is_empty() {
        [&STANDARD[..], &stored].concat()
    } else {
        stored
    }
}

pub fn store(file: &File<'_>, fonts: &[Ffn<'_>], encodings: &Encodings, out: &mut Assembly) {
    let upgrade = |old: &Ffn<'_>| {
        let name = encodings.font_name(old, &old.name[..old.name.len().min(LONGEST_NAME)]);
        let mut font = layout::font(&name, (old.ffid >> 4 & 7).into(), old.charset);
        (font.pitch, font.true_type) = ((old.ffid & 3).into(), old.ffid & 4 != 0);
        font.weight = old.weight.unwrap_or(font.weight);
        font
    };
    let table = layout::font_table(fonts.iter().map(upgrade).collect());
    file.encoded(FibEntry::SttbfFfn, table.and_then(|table| out.put(table)));
}
