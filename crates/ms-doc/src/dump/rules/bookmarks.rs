//! The parallel tables of each kind of bookmark, and of comments.

use std::collections::HashSet;

use super::Rules;
use crate::records::fib::FibEntry::{self, *};
use crate::records::{PlcRole, Record};

const LONGEST_NAME: usize = 40;

impl Rules<'_, '_> {
    pub(super) fn bookmarks(self) {
        for (starts, role) in FibEntry::with_roles() {
            let PlcRole::Starts(names) = role else { continue };
            let Some(ends) = PlcRole::Ends(names).entry() else { continue };
            let counts = [self.description_count(names), self.len_of(starts), self.len_of(ends)];
            self.require(counts == [counts[0]; 3], names, || {
                let [names, starts, ends] = counts;
                format!("{names} bookmarks have {starts} starts and {ends} ends")
            });
            self.pairs(starts, ends);
        }
        let Some(Record::SttbfBkmk(names)) = self.record(SttbfBkmk) else { return };
        let mut seen = HashSet::new();
        for name in names.entries.iter().map(|entry| &entry.text) {
            self.require(seen.insert(name), SttbfBkmk, || format!("{name:?} is there twice"));
            self.require(name.encode_utf16().count() <= LONGEST_NAME, SttbfBkmk, || {
                format!("{name:?} has more than {LONGEST_NAME} characters")
            });
        }
    }

    fn description_count(self, entry: FibEntry) -> usize {
        match self.record(entry) {
            Some(Record::SttbfBkmk(all) | Record::SttbfbkmkBPRepairs(all)) => all.entries.len(),
            Some(Record::SttbfAtnBkmk(all)) => all.entries.len(),
            Some(Record::SttbfBkmkProt(all)) => all.entries.len(),
            Some(Record::SttbfBkmkFactoid(all)) => all.len(),
            Some(Record::SttbfBkmkFcc(all)) => all.len(),
            Some(Record::SttbfBkmkSdt(all)) => all.len(),
            _ => 0,
        }
    }

    fn pairs(self, starts: FibEntry, ends: FibEntry) {
        let Some(links) = self.record(starts).and_then(Record::end_indexes) else { return };
        let ends = &self.positions_of(ends)[..self.len_of(ends)];
        let mut taken = HashSet::new();
        for (index, (link, start)) in links.into_iter().zip(self.positions_of(starts)).enumerate() {
            let fault = match ends.get(link as usize) {
                None => "a bookmark has no end",
                Some(end) if end < start => "a bookmark ends before it starts",
                Some(_) if !taken.insert(link) => "two bookmarks share one end",
                Some(_) => continue,
            };
            self.violation(self.position_at(starts, index), fault);
        }
    }

    pub(super) fn comments(self) {
        let Some(Record::PlcfandRef(comments)) = self.record(PlcfandRef) else { return };
        let authors = match self.record(GrpXstAtnOwners) {
            Some(Record::GrpXstAtnOwners(authors)) => authors.len(),
            _ => 0,
        };
        let tags: HashSet<i32> = match self.record(SttbfAtnBkmk) {
            Some(Record::SttbfAtnBkmk(all)) => all.entries.iter().map(|it| it.extra.tag).collect(),
            _ => HashSet::new(),
        };
        for (index, comment) in comments.elements.iter().enumerate() {
            self.require(usize::from(comment.author) < authors, PlcfandRef, || {
                format!("comment {index} is by author {}, of {authors}", comment.author)
            });
            self.require(comment.tag == -1 || tags.contains(&comment.tag), PlcfandRef, || {
                format!("no bookmark has the tag of comment {index}")
            });
        }
        if let Some(Record::AtrdExtra(threads)) = self.record(AtrdExtra) {
            let (found, due) = (threads.len(), comments.elements.len());
            self.require(found == due, AtrdExtra, || format!("it has {found} comments, not {due}"));
        }
    }
}
