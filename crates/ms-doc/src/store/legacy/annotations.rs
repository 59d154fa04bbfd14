//! The tables that point into the text: notes, comments, fields and bookmarks.

use msole_core::codec::{Codec, Layout, plain, when};
use msole_core::parse::Parsed;
use nom::Parser;
use nom::multi::{count, length_data, many0};
use nom::number::complete::le_u8;
use nom::sequence::preceded;

use super::encoding::Encodings;
use super::file::File;
use super::positions::Positions;
use super::records::{self, Atrd};
use super::text::FieldMark;
use crate::records::bookmark::{Bkc, Fbkf};
use crate::records::fib::FibEntry;
use crate::records::field::FieldCharacter;
use crate::records::note::{Atnbe, AtrdPre10};
use crate::records::{Cp, Plc, PlcRole, Record, StoryKind, Sttb};
use crate::store::layout::Assembly;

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
    tables.notes(StoryKind::Footnote);
    tables.notes(StoryKind::Endnote);
    tables.comments();
    tables.comment_ranges();
    tables.bookmarks();
    for kind in StoryKind::ALL {
        tables.fields(kind, added_fields);
    }
}

impl Tables<'_> {
    /// The table with `role`, if it has the layout of Word 97.
    fn read<T: for<'a> Layout<'a> + Default>(
        &self,
        role: PlcRole,
        consequence: &str,
    ) -> Option<Plc<T>> {
        self.file.optional(role.entry()?, plain().parser(), consequence)
    }

    /// Stores a table that has old positions.
    fn store<T: for<'a> Layout<'a> + Default>(&mut self, role: PlcRole, mut table: Plc<T>) {
        let part = role.part().map(|kind| self.file.part(kind));
        for Cp(cp) in &mut table.positions {
            *cp = part
                .as_ref()
                .map_or(self.positions.get(*cp), |part| self.positions.within(part, *cp));
        }
        self.store_moved(role, &table);
    }

    fn store_moved<T: for<'a> Layout<'a> + Default>(&mut self, role: PlcRole, table: &Plc<T>) {
        if let Some(entry) = role.entry() {
            self.file.encoded(entry, self.out.put_plc(role, table));
        }
    }

    fn put(&mut self, record: Record<'_>) {
        self.file.encoded(record.entry(), self.out.put(record));
    }

    /// Stores the bounds of the stories of a part, and tells how many stories there are.
    fn stories(&mut self, kind: StoryKind) -> Option<usize> {
        let bounds: Plc<()> = self.read(PlcRole::Stories(kind), "its stories run together")?;
        let len = bounds.positions.len().saturating_sub(2);
        self.store(PlcRole::Stories(kind), bounds);
        Some(len)
    }

    fn notes(&mut self, kind: StoryKind) {
        self.stories(kind);
        if let Some(marks) = self.read::<u16>(PlcRole::References(kind), "notes have no references")
        {
            self.store(PlcRole::References(kind), marks);
        }
    }

    fn comments(&mut self) {
        const NAMELESS: &str = "comments have no authors";
        let (file, entry) = (self.file, FibEntry::PlcfandRef);
        let len = self.stories(StoryKind::Comment).unwrap_or(0);
        let table = if file.is_word_6() {
            file.optional(entry, Plc::of(20, Atrd::parse), NAMELESS)
        } else {
            let nameless = Atrd { initials: &[], author: 0, tag: u32::MAX };
            file.optional(entry, positions(len), NAMELESS)
                .map(|cps| Plc::new(cps, vec![nameless; len]))
        };
        let Some(table) = table else { return };
        let marks = table.map(|old| AtrdPre10 {
            initials: self.encodings.name(old.initials),
            author: old.author,
            tag: old.tag.cast_signed(),
            ..AtrdPre10::default()
        });
        self.store(PlcRole::References(StoryKind::Comment), marks);

        let entry = FibEntry::GrpXstAtnOwners;
        let names = file.is_word_6().then(|| file.optional(entry, records::strings, NAMELESS));
        let names = names.flatten().into_iter().flatten().map(|name| self.encodings.name(name));
        file.encoded(entry, self.out.set_comment_authors(&names.collect::<Vec<_>>()));
    }

    fn comment_ranges(&mut self) {
        let entry = FibEntry::SttbfAtnBkmk;
        // Each `Atnbe` is a string of its own, or follows an empty one.
        let atnbe = length_data(le_u8).and_then(Atnbe::parse).or(preceded(le_u8, Atnbe::parse));
        let table = records::sized.and_then(many0(atnbe));
        let tags = self
            .file
            .is_word_6()
            .then(|| self.file.optional(entry, table, "comments have no ranges"));
        let Some(tags) = tags.flatten().filter(|tags| !tags.is_empty()) else { return };
        if self.ranges(entry, tags.len()).is_some() {
            self.put(Record::SttbfAtnBkmk(Sttb::new(tags.into_iter().map(|tag| ("", tag)))));
        }
    }

    fn bookmarks(&mut self) {
        let entry = FibEntry::SttbfBkmk;
        let names = self.file.optional(entry, records::sttb, "bookmarks are left out");
        let Some(names) = names.filter(|names| !names.is_empty()) else { return };
        if self.ranges(entry, names.len()).is_some() {
            let names = Sttb::of_strings(names.into_iter().map(|name| self.encodings.name(name)));
            self.put(Record::SttbfBkmk(names));
        }
    }

    /// Stores the starts and ends of the `len` bookmarks that `table` describes.
    fn ranges(&mut self, table: FibEntry, len: usize) -> Option<()> {
        const LOST: &str = "bookmarks are left out";
        let (starts, ends) = (PlcRole::Starts(table), PlcRole::Ends(table));
        // Only Word 6 says which columns of a table a bookmark covers.
        let head = (plain(), when(self.file.is_word_6(), plain::<Bkc>())).parser();
        let head = head.map(|(ibkl, bkc)| Fbkf { ibkl, bkc: bkc.unwrap_or_default() });
        let (first, heads) =
            self.file.optional(starts.entry()?, (positions(len), count(head, len)), LOST)?;
        let last = self.file.optional(ends.entry()?, positions(len), LOST)?;
        self.store(starts, Plc::new(first, heads));
        self.store(ends, Plc::of_positions(last));
        Some(())
    }

    fn fields(&mut self, kind: StoryKind, added: &[FieldMark]) {
        let part = self.file.part(kind);
        let (start, end) = (self.positions.get(part.start), Cp(self.positions.len_of(&part)));
        let old: Plc<FieldCharacter> =
            self.read(PlcRole::Fields(kind), "fields have no kinds").unwrap_or_default();
        let old = old.iter().map(|(cps, &it)| (Cp(self.positions.within(&part, cps.start.0)), it));
        let added = added.iter().filter_map(|&(cp, it)| Some((Cp(cp.0.checked_sub(start)?), it)));
        let mut marks: Vec<FieldMark> = old.chain(added).filter(|mark| mark.0 < end).collect();
        if !marks.is_empty() {
            marks.sort_by_key(|mark| mark.0);
            self.store_moved(PlcRole::Fields(kind), &Plc::ending_at(end, marks));
        }
    }
}

/// The positions of a table that has `len` elements of whatever size.
fn positions<'a>(len: usize) -> impl FnMut(&'a [u8]) -> Parsed<'a, Vec<Cp>> {
    move |input| count(Cp::parse, len + 1).parse(input)
}
