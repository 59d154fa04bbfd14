//! Which level of which list a paragraph's indices name.

use std::collections::{HashMap, HashSet};
use std::sync::OnceLock;

use msole_core::codec::Layout;
use msole_core::parse::Parsed;

use crate::model::Document;
use crate::records::Records;
use crate::records::list::{LEVELS, Lvl, PlfLfo, PlfLst};
use crate::store::Store;

const LOST: &str = "list items have no labels";

/// Each use of a list, with its overrides applied.
#[derive(Debug, Default)]
pub(crate) struct Lists {
    uses: Vec<Option<ListUse>>,
    /// From the name of a list, in lower case, to the `ilfo` of its first use.
    names: OnceLock<HashMap<String, u16>>,
}

#[derive(Clone, Debug)]
pub(crate) struct ListUse {
    /// Uses of the same list go on counting where the others stopped.
    pub list: usize,
    /// Where each level's definition is in the table stream.
    levels: [Option<usize>; LEVELS],
    /// The number that a level starts again from, when this use first reaches it.
    pub restarts: [Option<i32>; LEVELS],
    /// The paragraph style that is tied to each level.
    pub styles: [u16; LEVELS],
}

impl ListUse {
    /// The use of a list that `ilfo`, counted from 1, names.
    #[inline]
    pub fn of<'d>(document: &'d Document<'_>, ilfo: u16) -> Option<&'d Self> {
        let index = usize::from(ilfo.checked_sub(1)?);
        Lists::of(document).uses.get(index)?.as_ref()
    }

    /// The `ilfo` of the list that LISTNUM fields call `name`, which is given in lower case.
    pub fn named(document: &Document<'_>, name: &str) -> Option<u16> {
        let lists = Lists::of(document);
        lists.names.get_or_init(|| lists.read_names(&document.store)).get(name).copied()
    }

    /// A list of one level serves paragraphs that claim a deeper one.
    pub fn nearest(&self, level: u8) -> u8 {
        if usize::from(level) < LEVELS && self.levels[1].is_none() { 0 } else { level }
    }

    #[inline]
    pub fn level<'d>(&self, level: usize, document: &'d Document<'_>) -> Option<Lvl<'d>> {
        let offset = (*self.levels.get(level)?)?;
        Lvl::decode(&document.store.table().bytes()[offset..], ()).ok().map(|(_, lvl)| lvl)
    }
}

impl Lists {
    fn of<'d>(document: &'d Document<'_>) -> &'d Self {
        document.cache.lists.get_or_init(|| Self::read(&document.store).unwrap_or_default())
    }

    fn read_names(&self, store: &Store<'_>) -> HashMap<String, u16> {
        let names = store.optional(Records::list_names, "LISTNUM fields count by themselves");
        let names = names.unwrap_or_default();
        let (mut seen, mut named) = (HashSet::new(), HashMap::new());
        for (ilfo, list) in (1..=u16::MAX).zip(&self.uses) {
            let list = list.as_ref().filter(|list| seen.insert(list.list));
            if let Some(name) = list.and_then(|list| names.get(list.list)) {
                named.entry(name.to_lowercase()).or_insert(ilfo);
            }
        }
        named
    }

    fn read(store: &Store<'_>) -> Option<Self> {
        let ((definitions, levels), uses) = read_definitions(store, PlfLst::parse_outline)?;
        let table = store.table();
        let offset = |lvl: &Lvl<'_>| lvl.offset_in(table);
        let mut offsets = levels.iter().map(|level| table.offset_of(level));
        let mut lists = HashMap::with_capacity(definitions.len());
        for (list, lstf) in definitions.iter().enumerate() {
            let mut levels = [None; LEVELS];
            levels[..lstf.level_count()].fill_with(|| offsets.next());
            lists.entry(lstf.lsid).or_insert(ListUse {
                list,
                levels,
                restarts: [None; LEVELS],
                styles: lstf.styles,
            });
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
        Some(Self { uses: uses.collect(), names: OnceLock::new() })
    }
}

/// The level that serves a paragraph with these indices.
pub(crate) fn list_level<'d>(document: &'d Document<'_>, ilfo: u16, ilvl: u8) -> Option<Lvl<'d>> {
    let list = ListUse::of(document, ilfo)?;
    list.level(list.nearest(ilvl).into(), document)
}

/// What `parse` makes of the lists, and the uses of them.
pub(crate) fn read_definitions<'d, T>(
    store: &'d Store<'_>,
    parse: impl FnMut(&'d [u8]) -> Parsed<'d, T>,
) -> Option<(T, PlfLfo<'d>)> {
    let lists = store.optional(|records| records.lists_with(parse), LOST)?;
    Some((lists, store.optional(Records::list_overrides, LOST)?))
}
