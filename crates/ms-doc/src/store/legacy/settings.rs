//! What holds for the whole document: its settings, its associated strings and its authors.

use std::ops::Range;

use nom::combinator::rest;

use super::changes::padded;
use super::encoding::Encodings;
use super::file::{FIB, File, Part};
use super::records;
use crate::records::fib::FibEntry;
use crate::store::layout::{Assembly, Settings, sttb};

/// The `Dop` of Word 6 is the `DopBase` of later versions. MS-DOC 2.7.2
const DOP_BASE_SIZE: usize = 84;
/// MS-DOC 2.9.276
const ASSOCIATED_STRINGS: usize = 18;

/// The tables that are not carried over, each with the size that it has when empty.
const LEFT_OUT: [(FibEntry, u32, &str); 7] = [
    (FibEntry::Cmds, 2, "WordBasic macros and customised keys, menus and toolbars"),
    (FibEntry::SttbfGlsy, 2, "AutoText entries"),
    (FibEntry::Pms, 0, "mail merge settings"),
    (FibEntry::SttbfCaption, 2, "caption labels"),
    (FibEntry::PlcfWkb, 4, "links to subdocuments"),
    (FibEntry::StwUser, 2, "document variables"),
    (FibEntry::SttbTtmbd, 10, "embedded fonts"),
];

pub fn store(file: &File<'_>, encodings: &Encodings, out: &mut Assembly) {
    if let Some(old) = file.optional(FibEntry::Dop, rest, "the default settings are used") {
        out.set(FibEntry::Dop, dop(old, file.is_word_6()));
    }
    let names = |entry| {
        let strings = file.optional(entry, records::sttb, "its strings are left out")?;
        Some(Vec::from_iter(strings.into_iter().map(|string| encodings.name(string))))
    };
    if let Some(mut strings) = names(FibEntry::SttbfAssoc) {
        strings.resize(ASSOCIATED_STRINGS, String::new());
        out.set(FibEntry::SttbfAssoc, file.encoded(FibEntry::SttbfAssoc, sttb(strings)));
    }
    if let Some(authors) = names(FibEntry::SttbfRMark).filter(|authors| !authors.is_empty()) {
        file.encoded(FibEntry::SttbfRMark, out.set_revision_authors(&authors));
    }
    report_left_out(file);
}

fn dop(old: &[u8], is_word_6: bool) -> Vec<u8> {
    const TAB_WIDTH: usize = 10;
    const DATES: Range<usize> = 20..32;
    let mut new = Settings::default().encode();
    if is_word_6 {
        let len = old.len().min(DOP_BASE_SIZE);
        new[..len].copy_from_slice(&old[..len]);
        // Later versions repeat the compatibility options at the start of a longer set.
        new.copy_within(8..10, DOP_BASE_SIZE);
    } else {
        let old = padded::<32>(old);
        let notes = u16::from_le_bytes([old[2], old[3]]);
        new[0] = old[0];
        new[2..4].copy_from_slice(&((notes >> 1) << 2 | notes & 1).to_le_bytes());
        for range in [TAB_WIDTH..TAB_WIDTH + 2, DATES] {
            new[range.clone()].copy_from_slice(&old[range]);
        }
    }
    // This byte told which lines around notes the header part has.
    new[1] = 0;
    new
}

fn report_left_out(file: &File<'_>) {
    for (entry, empty_size, what) in LEFT_OUT {
        if file.place(entry).is_some_and(|place| place.lcb > empty_size) {
            file.found.note(file.location(entry), format!("{what} are not read"));
        }
    }
    if !file.part(Part::Macros).is_empty() {
        file.found.note(file.source.at(FIB, 0x40), "the text of WordBasic macros is not read");
    }
    if file.fib.base.pn_next != 0 {
        file.found.note(file.source.at(FIB, 8), "AutoText entries are not read");
    }
}
