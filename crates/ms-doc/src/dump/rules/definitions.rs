//! Styles, lists, settings and string tables.

use std::collections::HashSet;

use super::Rules;
use crate::records::Record;
use crate::records::fib::FibEntry;
use crate::records::fkp::FkpKind;
use crate::records::list::{Lstf, Lvl};
use crate::records::settings::DopFlags;
use crate::records::style::{NO_STYLE, Std, StyleKind};
use crate::records::text::Prm;

/// The slots that the style sheet keeps for built-in styles. MS-DOC 2.9.271
const FIXED_STYLES: usize = 15;
const ASSOCIATED_STRINGS: usize = 18;
const SMALLEST_DOP: u32 = 500;

impl<'r, 'd> Rules<'r, 'd> {
    pub(super) fn definitions(self) {
        self.style_sheet();
        self.lists();
        self.settings();
        if let Some(Record::SttbfAssoc(associated)) = self.record(FibEntry::SttbfAssoc) {
            let len = associated.strings.entries.len();
            self.require(len == ASSOCIATED_STRINGS, FibEntry::SttbfAssoc, || {
                format!("it has {len} strings, not {ASSOCIATED_STRINGS}")
            });
        }
        if let Some(Record::Clx(clx)) = self.record(FibEntry::Clx) {
            let dangles = |prm| matches!(prm, Prm::Shared(at) if usize::from(at) >= clx.prcs.len());
            let holds = !clx.pieces.elements.iter().any(|piece| dangles(piece.prm));
            self.require(holds, FibEntry::Clx, || "the formatting of a piece is missing".into());
        }
    }

    fn styles(self) -> &'r [Option<Std<'d>>] {
        match self.record(FibEntry::Stshf) {
            Some(Record::Stshf(sheet)) => &sheet.styles,
            _ => &[],
        }
    }

    fn style(self, istd: u16) -> Option<&'r Std<'d>> {
        self.styles().get(usize::from(istd))?.as_ref()
    }

    fn style_sheet(self) {
        const ENTRY: FibEntry = FibEntry::Stshf;
        if self.record(ENTRY).is_none() {
            return;
        }
        let len = self.styles().len();
        self.require(len >= FIXED_STYLES, ENTRY, || format!("it has only {len} slots"));
        let normal = self.style(0).is_some_and(|std| std.stdf.sti == 0);
        self.require(normal, ENTRY, || "its first style is not Normal".into());
        let mut names = HashSet::new();
        for std in self.styles().iter().flatten() {
            let (name, base) = (&std.name, std.stdf.istd_base);
            let rules = [
                (!matches!(std.stdf.kind, StyleKind::Unknown(_)), "is of no known kind"),
                (!name.is_empty() && names.insert(name), "has an empty or repeated name"),
                (base == NO_STYLE || self.style(base).is_some(), "inherits from an empty slot"),
            ];
            for (holds, fault) in rules {
                self.require(holds, ENTRY, || format!("the style {name:?} {fault}"));
            }
        }
        self.inheritance();
        self.paragraph_styles();
    }

    /// Each style is marked with the first walk that reached it, so all walks together are linear.
    fn inheritance(self) {
        let mut walks = vec![None; self.styles().len()];
        for start in 0..walks.len() as u16 {
            let mut istd = start;
            while let Some(std) = self.style(istd) {
                if let Some(walk) = walks[usize::from(istd)] {
                    self.require(walk != start, FibEntry::Stshf, || {
                        format!("the style {:?} inherits from itself", std.name)
                    });
                    break;
                }
                walks[usize::from(istd)] = Some(start);
                istd = std.stdf.istd_base;
            }
        }
    }

    fn paragraph_styles(self) {
        for page in &self.dump.formatting.paragraph_pages {
            let mut styles = page.runs.iter().filter_map(|run| run.style);
            if let Some(istd) = styles.find(|&istd| self.style(istd).is_none()) {
                let place =
                    self.document.store.word().at(FkpKind::Paragraph.structure(), page.offset);
                self.violation(place, format!("a paragraph has style {istd}, an empty slot"));
            }
        }
    }

    fn lists(self) {
        const ENTRY: FibEntry = FibEntry::PlfLst;
        let mut ids = HashSet::new();
        if let Some(Record::PlfLst(all)) = self.record(ENTRY) {
            for Lstf { lsid, .. } in &all.lists {
                self.require(ids.insert(*lsid), ENTRY, || format!("two lists are called {lsid}"));
            }
            let due: usize = all.lists.iter().map(Lstf::level_count).sum();
            let found = all.levels.len();
            self.require(found == due, ENTRY, || format!("it has {found} levels, not {due}"));
            self.require(all.levels.iter().all(has_sound_placeholders), ENTRY, || {
                "rgbxchNums of a level points to no placeholder".into()
            });
        }
        let Some(Record::PlfLfo(uses)) = self.record(FibEntry::PlfLfo) else { return };
        for lsid in uses.lfos.iter().map(|lfo| lfo.lsid) {
            self.require(ids.contains(&lsid), FibEntry::PlfLfo, || format!("no list is {lsid}"));
        }
        let (found, due) = (uses.data.len(), uses.lfos.len());
        self.require(found == due, FibEntry::PlfLfo, || {
            format!("it has {found} LFOData, not {due}")
        });
    }

    fn settings(self) {
        const ENTRY: FibEntry = FibEntry::Dop;
        let Some(Record::Dop(dop)) = self.record(ENTRY) else { return };
        let size = self.document.fib().place(ENTRY).map_or(0, |place| place.lcb);
        self.require(size >= SMALLEST_DOP, ENTRY, || format!("it has only {size} bytes"));
        let has = |flag| dop.base.flags.contains(flag);
        let locked = has(DopFlags::LOCK_FOR_REVISIONS);
        let rules = [
            (!locked || has(DopFlags::TRACK_REVISIONS), "fLockRev is set without fRevMarking"),
            (!locked || !has(DopFlags::LOCK_FOR_COMMENTS), "fLockRev is set with fLockAtn"),
            (matches!(dop.base.zoom, 0 | 10..=500), "pctWwdSaved is out of range"),
        ];
        rules.into_iter().for_each(|(holds, fault)| self.require(holds, ENTRY, || fault.into()));
    }
}

fn has_sound_placeholders(level: &Lvl<'_>) -> bool {
    let units = level.text.bytes().as_chunks().0;
    let mut places = level.lvlf.placeholders.into_iter().take_while(|&place| place != 0);
    places.all(|place| matches!(units.get(usize::from(place) - 1), Some([0..=8, 0])))
}
