//! What holds for the whole document: its settings, its associated strings and its authors.

use msole_core::Result;
use msole_core::codec::{plain, to_vec};
use nom::combinator::rest;

use super::changes::padded;
use super::encoding::Encodings;
use super::file::{FIB, File, Part};
use super::{records, word2};
use crate::records::fib::{FibEntry, offset};
use crate::records::history::SttbfAssoc;
use crate::records::settings::{Copts80, Dop, Dop95, DopBase};
use crate::records::{Record, Sttb};
use crate::store::layout::{Assembly, default_settings};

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
        file.encoded(FibEntry::Dop, dop(file, old).and_then(|dop| out.put(Record::Dop(dop))));
    }
    let names = |entry| {
        let strings = file.optional(entry, records::sttb, "its strings are left out")?;
        Some(Vec::from_iter(strings.into_iter().map(|string| encodings.name(string))))
    };
    if let Some(mut strings) = names(FibEntry::SttbfAssoc) {
        strings.resize(SttbfAssoc::LEN, String::new());
        let table = SttbfAssoc { strings: Sttb::of_strings(strings) };
        file.encoded(FibEntry::SttbfAssoc, out.put(Record::SttbfAssoc(table)));
    }
    if let Some(authors) = names(FibEntry::SttbfRMark).filter(|authors| !authors.is_empty()) {
        file.encoded(FibEntry::SttbfRMark, out.set_revision_authors(&authors));
    }
    report_left_out(file);
}

fn dop(file: &File<'_>, old: &[u8]) -> Result<Dop> {
    let (mut new, structure) = (default_settings(), FibEntry::Dop.structure());
    if file.is_word_6() {
        // It is the `DopBase` of later versions. What a short one lacks keeps its default.
        let mut bytes = to_vec(plain(), &new.base)?;
        bytes.iter_mut().zip(old).for_each(|(new, old)| *new = *old);
        new.base = file.source.parse(structure, &bytes, DopBase::parse)?;
        new.dop95 =
            Some(Dop95 { copts80: Copts80::from_bits_retain(new.base.copts60.bits().into()) });
    } else {
        let old = file.source.parse(structure, &padded::<32>(old), word2::Dop::parse)?;
        let base = &mut new.base;
        (base.facing_pages, base.mail_merge_main) = (old.facing_pages, old.mail_merge_main);
        (base.footnote_place, base.default_tab) = (old.footnote_place.into(), old.default_tab);
        base.footnotes.restart = u8::from(old.restarts_footnotes).into();
        base.footnotes.start = old.first_footnote;
        [base.created, base.revised, base.printed] = old.dates;
    }
    Ok(new)
}

fn report_left_out(file: &File<'_>) {
    for (entry, empty_size, what) in LEFT_OUT {
        if file.place(entry).is_some_and(|place| place.lcb > empty_size) {
            file.found.note(file.location(entry), format!("{what} are not read"));
        }
    }
    if !file.part(Part::Macros).is_empty() {
        let place = file.source.at(FIB, records::fib_offset::CCP_MCR);
        file.found.note(place, "the text of WordBasic macros is not read");
    }
    if file.fib.base.pn_next != 0 {
        file.found.note(file.source.at(FIB, offset::PN_NEXT), "AutoText entries are not read");
    }
}
