//! Which level of which list a paragraph's indices name.

use std::collections::HashMap;

use msole_core::parse::Parsed;

use crate::model::Document;
use crate::records::fib::FibEntry;
use crate::records::list::{LEVELS, Lvl, PlfLfo, PlfLst};

const LVLF_SIZE: usize = 28;
const LOST: &str = "list items have no labels";

/// Each use of a list, with its overrides applied.
#[derive(Debug, Default)]
pub(crate) struct Lists(Vec<Option<ListUse>>);

#[derive(Clone, Debug)]
pub(crate) struct ListUse {
    /// Uses of the same list go on counting where the others stopped.
    pub list: usize,
    /// Where each level's definition is in the table stream.
    levels: [Option<usize>; LEVELS],
    /// The number that a level starts again from, when this use first reaches it.
    pub restarts: [Option<i32>; LEVELS],
}

impl ListUse {
    /// A list of one level serves paragraphs that claim a deeper one.
    pub fn nearest(&self, level: u8) -> u8 {
        if usize::from(level) < LEVELS && self.levels[1].is_none() { 0 } else { level }
    }

    pub fn level<'d>(&self, level: usize, document: &'d Document<'_>) -> Option<Lvl<'d>> {
        let offset = (*self.levels.get(level)?)?;
        Lvl::parse(&document.table().bytes()[offset..]).ok().map(|(_, lvl)| lvl)
    }
}

impl Lists {
    fn read(document: &Document<'_>) -> Option<Self> {
        let (PlfLst { lists: definitions, levels }, uses) = document.read_lists(PlfLst::parse)?;
        let offset = |lvl: &Lvl<'_>| document.table().offset_of(lvl.paragraph.bytes()) - LVLF_SIZE;
        let mut offsets = levels.iter().map(offset);
        let mut lists = HashMap::with_capacity(definitions.len());
        for (list, lstf) in definitions.iter().enumerate() {
            let mut levels = [None; LEVELS];
            levels[..lstf.level_count()].fill_with(|| offsets.next());
            lists.entry(lstf.lsid).or_insert(ListUse { list, levels, restarts: [None; LEVELS] });
        }
        let uses = uses.lfos.iter().enumerate().map(|(index, lfo)| {
            let mut list = lists.get(&lfo.lsid)?.clone();
            let overrides = uses.data.get(index).into_iter().flat_map(|data| &data.overrides);
            for change in overrides.filter(|change| usize::from(change.level) < LEVELS) {
                let level = usize::from(change.level);
                list.levels[level] = change.lvl.as_ref().map(offset).or(list.levels[level]);
                let start = change.lvl.map_or(change.start, |lvl| lvl.lvlf.start);
                list.restarts[level] = change.overrides_start.then_some(start);
            }
            Some(list)
        });
        Some(Self(uses.collect()))
    }
}

impl Document<'_> {
    /// The lists, and the uses of them that paragraphs name, if the document has any.
    pub fn list_definitions(&self) -> Option<(PlfLst<'_>, PlfLfo<'_>)> {
        self.read_lists(PlfLst::parse)
    }

    fn read_lists<'d, T>(
        &'d self,
        parse: fn(&'d [u8]) -> Parsed<'d, T>,
    ) -> Option<(T, PlfLfo<'d>)> {
        // The levels lie past the size that the FIB gives for the lists.
        let (table, structure) = (self.table(), FibEntry::PlfLst.structure());
        let bytes = table.tail(structure, self.fib().place(FibEntry::PlfLst)?.fc.index());
        let lists = bytes.and_then(|bytes| table.parse(structure, bytes, parse));
        Some((
            self.found.recover(lists, LOST)?,
            self.optional(FibEntry::PlfLfo, PlfLfo::parse, LOST)?,
        ))
    }

    /// The use of a list that `ilfo`, counted from 1, names.
    pub(crate) fn list_use(&self, ilfo: u16) -> Option<&ListUse> {
        let index = usize::from(ilfo.checked_sub(1)?);
        self.cache
            .lists
            .get_or_init(|| Lists::read(self).unwrap_or_default())
            .0
            .get(index)?
            .as_ref()
    }
}
