//! The FIB's constants, and the structures that it has to point to. MS-DOC 2.5

use super::Rules;
use crate::dump::pair_offset;
use crate::model::StoryKind::{self, Comment, Endnote, Footnote, Header, HeaderTextBox, TextBox};
use crate::records::fib::{FIB, FibEntry, FibFlags};

/// Each version, with its count of pairs and of the values after them.
const VERSIONS: [(u16, usize, usize); 5] =
    [(0xC1, 0x5D, 0), (0xD9, 0x6C, 2), (0x101, 0x88, 2), (0x10C, 0xA4, 2), (0x112, 0xB7, 5)];

const MACINTOSH: u8 = 1;

const ALWAYS: [FibEntry; 6] = [
    FibEntry::Stshf,
    FibEntry::PlcfBteChpx,
    FibEntry::PlcfBtePapx,
    FibEntry::Dop,
    FibEntry::SttbfAssoc,
    FibEntry::Clx,
];

/// The structures that are there exactly if their part of the text is.
const WITH_PART: [(FibEntry, StoryKind); 8] = [
    (FibEntry::PlcffndTxt, Footnote),
    (FibEntry::PlcfHdd, Header),
    (FibEntry::PlcfandTxt, Comment),
    (FibEntry::PlcfendTxt, Endnote),
    (FibEntry::PlcftxbxTxt, TextBox),
    (FibEntry::PlcfTxbxBkd, TextBox),
    (FibEntry::PlcfHdrtxbxTxt, HeaderTextBox),
    (FibEntry::PlcfTxbxHdrBkd, HeaderTextBox),
];

impl Rules<'_, '_> {
    pub(super) fn fib(self) {
        self.fib_constants();
        self.fib_version();
        let fib = self.document.fib();
        for entry in ALWAYS {
            let message = format!("{} is missing", entry.structure().name());
            self.in_fib(fib.place(entry).is_some(), pair_offset(entry.index()), &message);
        }
        for (entry, kind) in WITH_PART {
            let (name, has_text) = (entry.structure().name(), !self.part(kind).is_empty());
            let fault = if has_text { "is missing" } else { "is there, but its text is not" };
            let holds = fib.place(entry).is_some() == has_text;
            self.in_fib(holds, pair_offset(entry.index()), &format!("{name} {fault}"));
        }
    }

    fn fib_constants(self) {
        let (fib, word) = (self.document.fib(), self.document.word().bytes());
        let (base, longs) = (&fib.base, &fib.longs);
        let is_plain = !base.flags.contains(FibFlags::ENCRYPTED);
        let has = |at: usize, count| {
            word.get(self.fib_offset + at..).is_some_and(|it| it.starts_with(&[count, 0]))
        };
        let rules = [
            (base.ident == 0xA5EC, 0, "wIdent is not 0xA5EC"),
            (base.flags.contains(FibFlags::EXTENDED_CHARACTERS), 10, "fExtChar is not set"),
            (matches!(base.n_fib_back, 0xBF | 0xC1), 12, "nFibBack is neither 0xBF nor 0xC1"),
            (base.key == 0 || !is_plain, 14, "lKey is not 0, though the file is not encrypted"),
            (has(32, 0x0E), 32, "csw is not 0x0E"),
            (has(62, 0x16), 62, "cslw is not 0x16"),
            (longs.cb_mac as usize <= word.len(), 64, "cbMac is past the end of the stream"),
            (longs.ccp_mcr == 0, 88, "reserved3 of FibRgLw97 is not 0"),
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
        let Some(&(_, due_pairs, due_values)) = VERSIONS.iter().find(|it| it.0 == version) else {
            return self.in_fib(false, 2, &format!("{version:#x} is no version of the format"));
        };
        let wrong = |name, found, due| format!("{name} is {found}; version {version:#x} has {due}");
        let message = wrong("cbRgFcLcb", pairs, due_pairs);
        self.in_fib(pairs == due_pairs, pair_offset(0) - 2, &message);
        let message = wrong("cswNew", values, due_values);
        self.in_fib(values == due_values, pair_offset(pairs), &message);
    }

    fn in_fib(self, holds: bool, offset: usize, otherwise: &str) {
        if !holds {
            self.violation(self.document.word().at(FIB, self.fib_offset + offset), otherwise);
        }
    }
}
