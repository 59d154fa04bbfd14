//! The tables that point into the text: notes, comments, fields and bookmarks.

use msole_core::parse::{Parsed, array};
use nom::Parser;
use nom::bytes::complete::take;
use nom::multi::{count, length_data, many0};
use nom::number::complete::{le_u8, le_u16, le_u32};
use nom::sequence::preceded;

use super::encoding::Encodings;
use super::file::{File, Part};
use super::positions::Positions;
use super::records::{self, Atrd};
use super::text::FieldMark;
use crate::records::Plc;
use crate::records::fib::FibEntry;
use crate::store::layout::{Assembly, Put, plc, sttb, sttb_with};

const FIELD_TABLES: [(Part, FibEntry); 7] = [
    (Part::Body, FibEntry::PlcfFldMom),
    (Part::Footnotes, FibEntry::PlcfFldFtn),
    (Part::Headers, FibEntry::PlcfFldHdr),
    (Part::Comments, FibEntry::PlcfFldAtn),
    (Part::Endnotes, FibEntry::PlcfFldEdn),
    (Part::TextBoxes, FibEntry::PlcfFldTxbx),
    (Part::HeaderTextBoxes, FibEntry::PlcffldHdrTxbx),
];

struct Tables<'a> {
    file: &'a File<'a>,
    encodings: &'a Encodings,
    positions: &'a Positions,
    out: &'a mut Assembly,
}

pub fn store(
    file: &File<'_>,
    encodings: &Encodings,
    positions: &Positions,
    added_fields: &[FieldMark],
    out: &mut Assembly,
) {
    let mut tables = Tables { file, encodings, positions, out };
    tables.notes(Part::Footnotes, FibEntry::PlcffndRef, FibEntry::PlcffndTxt);
    tables.notes(Part::Endnotes, FibEntry::PlcfendRef, FibEntry::PlcfendTxt);
    tables.comments();
    tables.comment_ranges();
    tables.bookmarks();
    for (part, entry) in FIELD_TABLES {
        tables.fields(part, entry, added_fields);
    }
}

impl Tables<'_> {
    /// Stores a table whose positions count from the start of `part`.
    fn set(
        &mut self,
        entry: FibEntry,
        part: Part,
        cps: impl IntoIterator<Item = u32>,
        data: &[u8],
    ) {
        let part = self.file.part(part);
        self.out.set(entry, plc(cps.into_iter().map(|cp| self.positions.within(&part, cp)), data));
    }

    /// Stores the bounds of the stories of `part`, and tells how many stories there are.
    fn stories(&mut self, part: Part, entry: FibEntry) -> Option<usize> {
        let bounds = self.file.optional(entry, Plc::bare, "its stories run together")?.positions;
        self.set(entry, part, bounds.iter().map(|cp| cp.0), &[]);
        Some(bounds.len().saturating_sub(2))
    }

    fn notes(&mut self, part: Part, references: FibEntry, texts: FibEntry) {
        self.stories(part, texts);
        let table = Plc::of(2, array::<2>);
        if let Some(table) = self.file.optional(references, table, "notes have no references") {
            let cps = table.positions.iter().map(|cp| cp.0);
            self.set(references, Part::Body, cps, table.elements.as_flattened());
        }
    }

    fn comments(&mut self) {
        const NAMELESS: &str = "comments have no authors";
        let (file, entry) = (self.file, FibEntry::PlcfandRef);
        let len = self.stories(Part::Comments, FibEntry::PlcfandTxt).unwrap_or(0);
        let table = if file.is_word_6() {
            let table = file.optional(entry, Plc::of(20, Atrd::parse), NAMELESS);
            table.map(|table| (table.positions.iter().map(|cp| cp.0).collect(), table.elements))
        } else {
            let nameless = Atrd { initials: &[], author: 0, tag: u32::MAX };
            file.optional(entry, positions(len), NAMELESS).map(|cps| (cps, vec![nameless; len]))
        };
        let Some((cps, heads)) = table else { return };
        let mut data = Vec::new();
        for head in heads {
            let initials = self.encodings.name(head.initials);
            let len = initials.encode_utf16().count();
            data.u16(len as u16).utf16(&initials).zeros(18 - 2 * len);
            data.u16(head.author).u32(0).u32(head.tag);
        }
        self.set(entry, Part::Body, cps, &data);

        let (entry, mut authors) = (FibEntry::GrpXstAtnOwners, Vec::new());
        let names = file.is_word_6().then(|| file.optional(entry, records::strings, NAMELESS));
        for name in names.flatten().unwrap_or_default() {
            let name = self.encodings.name(name);
            authors.u16(name.encode_utf16().count() as u16).utf16(&name);
        }
        self.out.set(entry, authors);
    }

    fn comment_ranges(&mut self) {
        let entry = FibEntry::SttbfAtnBkmk;
        // Each `Atnbe` is a string of its own, or follows an empty one.
        let atnbe = length_data(le_u8).and_then(array::<10>).or(preceded(le_u8, array::<10>));
        let table = records::sized.and_then(many0(atnbe));
        let tags = self
            .file
            .is_word_6()
            .then(|| self.file.optional(entry, table, "comments have no ranges"));
        let Some(tags) = tags.flatten().filter(|tags| !tags.is_empty()) else { return };
        if self.ranges(FibEntry::PlcfAtnBkf, FibEntry::PlcfAtnBkl, tags.len()).is_some() {
            let table = sttb_with(tags.into_iter().map(|tag| ("", tag)));
            self.out.set(entry, self.file.encoded(entry, table));
        }
    }

    fn bookmarks(&mut self) {
        let entry = FibEntry::SttbfBkmk;
        let names = self.file.optional(entry, records::sttb, "bookmarks are left out");
        let Some(names) = names.filter(|names| !names.is_empty()) else { return };
        if self.ranges(FibEntry::PlcfBkf, FibEntry::PlcfBkl, names.len()).is_some() {
            let table = sttb(names.into_iter().map(|name| self.encodings.name(name)));
            self.out.set(entry, self.file.encoded(entry, table));
        }
    }

    /// Stores the starts and ends of `len` bookmarks, whose positions count through all parts.
    fn ranges(&mut self, starts: FibEntry, ends: FibEntry, len: usize) -> Option<()> {
        const LOST: &str = "bookmarks are left out";
        // Only Word 6 says which columns of a table a bookmark covers.
        let columns = take(if self.file.is_word_6() { 2_usize } else { 0 });
        let table = (positions(len), count((le_u16, columns), len));
        let (first, heads) = self.file.optional(starts, table, LOST)?;
        let last = self.file.optional(ends, positions(len), LOST)?;
        let mut data = Vec::new();
        for (end, columns) in heads {
            data.u16(end).bytes(columns).zeros(2 - columns.len());
        }
        for (entry, cps, data) in [(starts, first, &data[..]), (ends, last, &[])] {
            self.out.set(entry, plc(cps.into_iter().map(|cp| self.positions.get(cp)), data));
        }
        Some(())
    }

    fn fields(&mut self, part: Part, entry: FibEntry, added: &[FieldMark]) {
        let part = self.file.part(part);
        let (start, len) = (self.positions.get(part.start), self.positions.len_of(&part));
        let old = self.file.optional(entry, Plc::of(2, array::<2>), "fields have no kinds");
        let old = old.unwrap_or_default();
        let old = old.iter().map(|(cps, &fld)| (self.positions.within(&part, cps.start.0), fld));
        let added = added.iter().filter_map(|&(cp, fld)| Some((cp.checked_sub(start)?, fld)));
        let mut marks: Vec<FieldMark> = old.chain(added).filter(|mark| mark.0 < len).collect();
        if !marks.is_empty() {
            marks.sort_by_key(|mark| mark.0);
            let (cps, flds): (Vec<_>, Vec<_>) = marks.into_iter().unzip();
            self.out.set(entry, plc(cps.into_iter().chain([len]), flds.as_flattened()));
        }
    }
}

/// The positions of a table that has `len` elements of whatever size.
fn positions<'a>(len: usize) -> impl FnMut(&'a [u8]) -> Parsed<'a, Vec<u32>> {
    move |input| count(le_u32, len + 1).parse(input)
}
