//! The structures and settings that name people, places and times.

use msole_core::Result;

use super::report::listing;
use super::{Finding, Keep, Kind, Report};
use crate::edit::edition::Edition;
use crate::edit::tables::{COMMENTS, Fields, SMART_TAGS};
use crate::records::fib::FibEntry::{self, *};
use crate::records::fib::FibFlags;
use crate::records::history::FileRole;
use crate::records::settings::{Dop2000Flags, DopFlags};
use crate::records::web::Dofr;
use crate::records::{Records, Sttb};
use crate::store::layout::{Put, sttb, sttb_with, threading};

/// What goes whole.
const STRUCTURES: [(Kind, &[FibEntry], &str); 8] = [
    (Kind::History, &[Plrsid], "the numbers of the editing sessions"),
    (Kind::MailMerge, &[Pms, PmsNew, Odso], "the settings, query and recipients"),
    (Kind::Routing, &[RouteSlip], "the routing slip"),
    (Kind::Routing, &[MsoEnvelope, Mid], "the e-mail envelope"),
    (Kind::Printer, &[PrDrvr, PrEnvPort, PrEnvLand], "the printer and its settings"),
    (Kind::SmartTags, &SMART_TAGS, "the smart tags"),
    (Kind::CustomXml, &[SttbfBkmkSdt, PlcfBkfSdt, PlcfBklSdt], "the XML elements"),
    (Kind::CustomXml, &[Hplxsdr, CustomXForm], "the XML schemas and transform"),
];

/// The meaning of the associated strings, by index. The unused ones always go. MS-DOC 2.9.276
const ASSOCIATED: [(Kind, &[usize], &str); 5] = [
    (Kind::Template, &[1], "the template"),
    (Kind::Properties, &[2, 3, 4, 5], "Word's copy of the title, subject and keywords"),
    (Kind::Properties, &[6, 7], "Word's copy of the authors"),
    (Kind::MailMerge, &[8, 9], "the data source"),
    (Kind::Passwords, &[17], "the password to modify"),
];

/// The bytes of the `Dop` that are zeroed: an offset and a length. MS-DOC 2.7
const SETTINGS: [(Kind, usize, usize); 7] = [
    // The times of creation, saving and printing, the number of saves and the time spent.
    (Kind::History, 20, 18),
    // The session that was asked about macros, and unused bytes.
    (Kind::History, 438, 34),
    // The first session, and the document's identifier.
    (Kind::History, 590, 4),
    (Kind::History, 674, 4),
    (Kind::Passwords, PROTECTION_HASH, 4),
    // The events that have handlers.
    (Kind::Macros, 434, 4),
    (Kind::Macros, 438, 4),
];
const PROTECTION_HASH: usize = 78;

/// The bits of the `Dop` that would call for something that is gone: an offset and a mask.
const SWITCHES: [(Kind, usize, u32); 4] = [
    (Kind::MailMerge, 0, 1 << 2),
    (Kind::Template, 4, DopFlags::LINK_STYLES.bits()),
    (Kind::Macros, 4, DopFlags::LOCK_VBA_PROJECT.bits()),
    (Kind::Routing, 504, Dop2000Flags::SHOW_ENVELOPE.bits()),
];

/// The first author of every document. MS-DOC 2.9.290
const NOBODY: &str = "Unknown";
const EMPTY_TCG_SIZE: usize = 2;

pub(super) fn clean(edition: &mut Edition<'_>, keep: Keep<'_>, report: &mut Report) -> Result<()> {
    let records = edition.document.records();
    let mut cleaner = Cleaner { edition, records, keep, report };
    cleaner.history();
    cleaner.whole_structures();
    cleaner.settings();
    cleaner.associated_strings()?;
    cleaner.file_names()?;
    cleaner.revision_authors()?;
    cleaner.comment_authors()?;
    cleaner.permitted_users()?;
    cleaner.variables()
}

struct Cleaner<'a, 'd> {
    edition: &'a mut Edition<'d>,
    records: Records<'d>,
    keep: Keep<'a>,
    report: &'a mut Report,
}

/// A structure that is to go need not be readable.
fn readable<T>(read: Result<Option<T>>) -> Option<T> {
    read.ok().flatten()
}

fn strings<T>(table: Option<Sttb<T>>) -> Vec<String> {
    table.into_iter().flat_map(|table| table.entries).map(|entry| entry.text).collect()
}

/// What stands for the person at `index`, so that people can still be told apart.
fn alias(index: usize) -> String {
    format!("Author {}", index + 1)
}

impl Cleaner<'_, '_> {
    fn list(&mut self, kind: Kind, description: &str, values: Vec<String>) {
        self.report.removed.extend(listing(kind, description, values));
    }

    fn history(&mut self) {
        if self.keep.removes(Kind::History) {
            self.edition.saved = 0;
            self.edition.tables.remove(&[SttbSavedBy]);
            let saves = readable(self.records.saved_by()).map(|saves| saves.strings);
            self.list(Kind::History, "who saved it where", strings(saves));
        }
        // A selection cannot be trusted to stay whole when rows go.
        self.edition.tables.remove(&[Wss]);
    }

    fn whole_structures(&mut self) {
        let tables = &mut self.edition.tables;
        for (kind, entries, description) in STRUCTURES {
            if self.keep.removes(kind) && tables.remove(entries) {
                self.report.remove(kind, description);
            }
        }
        let has_commands = tables.get(Cmds).len() > EMPTY_TCG_SIZE;
        if self.keep.removes(Kind::Macros) && tables.remove(&[Cmds]) && has_commands {
            self.report.remove(Kind::Macros, "the names of macros, and keys and toolbars");
        }
    }

    fn settings(&mut self) {
        let (keep, dop) = (self.keep, self.edition.tables.get_mut(Dop));
        let has_hash = dop.u32_at(PROTECTION_HASH) != 0;
        let has_times = dop.get(20..38).is_some_and(|times| times.iter().any(|&byte| byte != 0));
        for (_, offset, len) in SETTINGS.into_iter().filter(|it| keep.removes(it.0)) {
            dop.put_at(offset, &vec![0; len]);
        }
        for (_, offset, mask) in SWITCHES.into_iter().filter(|it| keep.removes(it.0)) {
            dop.set_u32(offset, dop.u32_at(offset) & !mask);
        }
        if has_times && keep.removes(Kind::History) {
            self.report.remove(Kind::History, "when it was created, saved and printed");
        }
        if keep.removes(Kind::Passwords) {
            self.edition.flags.remove(FibFlags::WRITE_RESERVATION);
            if has_hash {
                self.report.remove(Kind::Passwords, "the hash of the password that unprotects it");
            }
        }
    }

    fn associated_strings(&mut self) -> Result<()> {
        let old = strings(readable(self.records.associated_strings()).map(|it| it.strings));
        let mut new = [""; 18];
        for (kind, indexes, description) in ASSOCIATED {
            let present = indexes.iter().filter_map(|&index| Some((index, old.get(index)?)));
            let present: Vec<_> = present.filter(|(_, text)| !text.is_empty()).collect();
            if !self.keep.removes(kind) {
                present.into_iter().for_each(|(index, text)| new[index] = text);
            } else if !present.is_empty() {
                // A password has no place in a report, and a title is no name.
                let is_listed = |(index, _): &(usize, _)| matches!(index, 1 | 6..=9);
                let values = present.into_iter().filter(is_listed).map(|(_, text)| text);
                self.report.removed.push(Finding::new(kind, description).values(values));
            }
        }
        self.edition.tables.set(SttbfAssoc, sttb(new)?);
        Ok(())
    }

    /// MS-DOC 2.9.288, 2.9.92
    fn file_names(&mut self) -> Result<()> {
        let files = self.records.file_names()?.unwrap_or_default().entries;
        let (subdocuments, sources): (Vec<_>, Vec<_>) =
            files.into_iter().partition(|file| file.extra.fnpi.role == FileRole::Subdocument);
        let frames = readable(self.records.frames()).into_iter().flatten();
        let frames =
            frames.filter_map(|it| if let Dofr::Source(path) = it { Some(path) } else { None });
        let paths = subdocuments.iter().map(|file| file.text.clone()).chain(frames);
        self.report.left.extend(listing(Kind::Links, "subdocuments and frames", paths));
        if sources.is_empty() || !self.keep.removes(Kind::MailMerge) {
            return Ok(());
        }
        self.list(
            Kind::MailMerge,
            "the files of data",
            sources.into_iter().map(|it| it.text).collect(),
        );
        let entries = subdocuments.iter().map(|file| {
            let mut fnif = [0; 8];
            fnif.set_u16(0, file.extra.fnpi.id << 4 | u16::from(u8::from(FileRole::Subdocument)));
            fnif.put_at(
                2,
                &[file.extra.relative_start.unwrap_or(u8::MAX), file.extra.valid_on.bits()],
            );
            (&file.text, fnif)
        });
        let table = if subdocuments.is_empty() { Vec::new() } else { sttb_with(entries)? };
        self.edition.tables.set(SttbFnm, table);
        Ok(())
    }

    /// Changes that stay refer to their authors by index, and so does the table of messages.
    fn revision_authors(&mut self) -> Result<()> {
        let old = strings(readable(self.records.revision_authors()));
        let (mut len, tables) = (old.len().max(1), &mut self.edition.tables);
        let is_anonymous = self.keep.removes(Kind::Authors);
        if is_anonymous {
            if self.keep.removes(Kind::TrackedChanges) {
                len = 1;
                tables.remove(&[Afd]);
            }
            let names = [NOBODY.to_owned()].into_iter().chain((0..len - 1).map(alias));
            tables.set(SttbfRMark, sttb(names)?);
        }
        if (is_anonymous || self.keep.removes(Kind::Routing)) && tables.remove(&[RmdThreading]) {
            tables.set(RmdThreading, threading(len)?);
        }
        if is_anonymous {
            let names = old.into_iter().filter(|name| name != NOBODY).collect();
            self.list(Kind::Authors, "the authors of changes", names);
        }
        Ok(())
    }

    fn comment_authors(&mut self) -> Result<()> {
        const AUTHOR: usize = 20;
        let old = readable(self.records.comment_authors()).unwrap_or_default();
        let tables = &mut self.edition.tables;
        if self.keep.removes(Kind::Comments) {
            tables.remove(&COMMENTS);
        } else if self.keep.removes(Kind::Authors) {
            let mut names = Vec::new();
            (0..old.len()).try_fold(&mut names, |names, index| names.xst(&alias(index)))?;
            tables.set(GrpXstAtnOwners, names);
            tables.edit_plc(PlcfandRef, |plc| {
                for atrd in &mut plc.elements {
                    let initials = format!("A{}", u32::from(atrd.u16_at(AUTHOR)) + 1);
                    atrd[..AUTHOR].fill(0);
                    atrd.put_at(0, Vec::new().u16(initials.len() as u16).utf16(&initials));
                }
            });
        } else {
            return Ok(());
        }
        self.list(Kind::Authors, "the authors of comments", old);
        Ok(())
    }

    fn permitted_users(&mut self) -> Result<()> {
        if !self.keep.removes(Kind::Authors) {
            return Ok(());
        }
        let Some(users) = self.records.permitted_users()? else { return Ok(()) };
        let entries = users.entries.iter().enumerate();
        let entries =
            entries.map(|(index, user)| (alias(index), i16::from(user.extra).to_le_bytes()));
        self.edition.tables.set(SttbProtUser, sttb_with(entries)?);
        self.list(Kind::Authors, "those who may edit protected ranges", strings(Some(users)));
        Ok(())
    }

    /// The signatures of the VBA project are among the variables. MS-DOC 2.9.298
    fn variables(&mut self) -> Result<()> {
        let [drops_variables, drops_macros] =
            [Kind::Variables, Kind::Macros].map(|it| self.keep.removes(it));
        let read = self.records.variables();
        let all = if drops_variables && drops_macros { readable(read) } else { read? };
        self.edition.tables.remove(&[StwUser]);
        let (mut kept, mut removed, mut was_signed) = (Vec::new(), Vec::new(), false);
        for (name, value) in all.iter().flat_map(|all| all.iter()) {
            let is_signature =
                matches!(name, "Sign" | "SigAgile" | "SigV3") && value.bytes().u32_at(4) == 8;
            match is_signature {
                true if drops_macros => was_signed = true,
                false if drops_variables => removed.push(name),
                _ => kept.push((name, value.bytes())),
            }
        }
        if !kept.is_empty() {
            let mut table = sttb_with(kept.iter().map(|&(name, _)| (name, [0; 4])))?;
            for (_, value) in kept {
                table.u16((value.len() / 2) as u16).bytes(value);
            }
            self.edition.tables.set(StwUser, table);
        }
        self.report.removed.extend(listing(Kind::Variables, "the variables", removed));
        if was_signed {
            self.report.remove(Kind::Macros, "the signatures of the VBA project");
        }
        Ok(())
    }
}
