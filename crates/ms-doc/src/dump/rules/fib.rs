//! The FIB's constants, and the structures that it has to point to. MS-DOC 2.5

use super::Rules;
use crate::records::fib::{FibEntry, FibFlags, FibVersion, offset};
use crate::records::{PlcRole, StoryKind};

const MACINTOSH: u8 = 1;

const ALWAYS: [FibEntry; 6] = [
    FibEntry::Stshf,
    FibEntry::PlcfBteChpx,
    FibEntry::PlcfBtePapx,
    FibEntry::Dop,
    FibEntry::SttbfAssoc,
    FibEntry::Clx,
];

impl Rules<'_, '_> {
    pub(super) fn fib(self) {
        self.fib_constants();
        self.fib_version();
        let fib = self.document.fib();
        for entry in ALWAYS {
            let message = format!("{} is missing", entry.structure().name());
            self.in_fib(fib.place(entry).is_some(), offset::pair(entry.index()), &message);
        }
        // These are there exactly if their part of the text is.
        let parts = StoryKind::ALL.into_iter().filter(|&kind| kind != StoryKind::Body);
        for role in parts.flat_map(|kind| [PlcRole::Stories(kind), PlcRole::Breaks(kind)]) {
            let (Some(entry), Some(kind)) = (role.entry(), role.part()) else { continue };
            let (name, has_text) = (entry.structure().name(), !self.part(kind).is_empty());
            let fault = if has_text { "is missing" } else { "is there, but its text is not" };
            let holds = fib.place(entry).is_some() == has_text;
            self.in_fib(holds, offset::pair(entry.index()), &format!("{name} {fault}"));
        }
    }

    fn fib_constants(self) {
        let (fib, word) = (self.document.fib(), self.document.store.word().bytes());
        let (base, longs) = (&fib.base, &fib.longs);
        let is_plain = !base.flags.contains(FibFlags::ENCRYPTED);
        let has = |at: usize, count| {
            word.get(self.document.store.fib_offset + at..)
                .is_some_and(|it| it.starts_with(&[count, 0]))
        };
        let rules = [
            (base.ident == 0xA5EC, offset::IDENT, "wIdent is not 0xA5EC"),
            (
                base.flags.contains(FibFlags::EXTENDED_CHARACTERS),
                offset::FLAGS,
                "fExtChar is not set",
            ),
            (
                matches!(base.n_fib_back, 0xBF | 0xC1),
                offset::N_FIB_BACK,
                "nFibBack is neither 0xBF nor 0xC1",
            ),
            (
                base.key == 0 || !is_plain,
                offset::KEY,
                "lKey is not 0, though the file is not encrypted",
            ),
            (has(offset::WORD_COUNT, 0x0E), offset::WORD_COUNT, "csw is not 0x0E"),
            (has(offset::LONG_COUNT, 0x16), offset::LONG_COUNT, "cslw is not 0x16"),
            (
                longs.cb_mac as usize <= word.len(),
                offset::CB_MAC,
                "cbMac is past the end of the stream",
            ),
            (longs.ccp_mcr == 0, offset::CCP_MCR, "reserved3 of FibRgLw97 is not 0"),
        ];
        rules.into_iter().for_each(|(holds, offset, message)| self.in_fib(holds, offset, message));
    }

    fn fib_version(self) {
        let fib = self.document.fib();
        // Word for Macintosh has version numbers and counts of its own.
        if fib.base.environment == MACINTOSH {
            return;
        }
        // Word 97's empty document and its right-to-left edition are one off.
        let version = if matches!(fib.version(), 0xC0 | 0xC2) { 0xC1 } else { fib.version() };
        let (pairs, values) = (fib.places.len(), fib.csw_new.len());
        let Some(due) = FibVersion::ALL.into_iter().find(|it| it.number == version) else {
            return self.in_fib(
                false,
                offset::N_FIB,
                &format!("{version:#x} is no version of the format"),
            );
        };
        let wrong = |name, found, due| format!("{name} is {found}; version {version:#x} has {due}");
        let message = wrong("cbRgFcLcb", pairs, due.pairs);
        self.in_fib(pairs == due.pairs, offset::PAIR_COUNT, &message);
        let message = wrong("cswNew", values, due.new_words);
        self.in_fib(values == due.new_words, offset::pair(pairs), &message);
    }

    fn in_fib(self, holds: bool, offset: usize, otherwise: &str) {
        if !holds {
            self.violation(self.document.store.location_in_fib(offset), otherwise);
        }
    }
}
