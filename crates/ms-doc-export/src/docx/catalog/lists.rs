//! The definitions of lists, and their uses.

use std::collections::{BTreeMap, HashMap};

use ms_doc::Document;
use ms_doc::records::list::{LfoLvl, Lstf, Lvl};

pub const LEVELS: u8 = 9;

#[derive(Default)]
pub struct Lists<'d> {
    pub definitions: Vec<(Lstf, Vec<Lvl<'d>>)>,
    /// By `ilfo`, which becomes the `w:numId`.
    pub uses: BTreeMap<u16, ListUse<'d>>,
}

pub struct ListUse<'d> {
    pub definition: usize,
    pub overrides: BTreeMap<u8, LfoLvl<'d>>,
}

impl<'d> Lists<'d> {
    pub fn new(document: &'d Document<'d>) -> Self {
        let Some((lists, uses)) = document.list_definitions() else { return Self::default() };
        let (mut levels, mut by_id) = (lists.levels.into_iter(), HashMap::new());
        let mut definitions = Vec::new();
        for list in lists.lists {
            let own = levels.by_ref().take(list.level_count()).collect();
            by_id.entry(list.lsid).or_insert_with(|| {
                definitions.push((list, own));
                definitions.len() - 1
            });
        }
        let mut data = uses.data.into_iter();
        let uses = (1..=u16::MAX).zip(uses.lfos).filter_map(|(ilfo, lfo)| {
            let overrides = data.next().into_iter().flat_map(|data| data.overrides);
            let overrides = overrides.filter(|it| it.level < LEVELS).map(|it| (it.level, it));
            Some((
                ilfo,
                ListUse { definition: *by_id.get(&lfo.lsid)?, overrides: overrides.collect() },
            ))
        });
        Self { uses: uses.collect(), definitions }
    }

    pub fn levels(&self) -> impl Iterator<Item = &Lvl<'d>> {
        let overrides = self.uses.values().flat_map(|it| it.overrides.values());
        let own = self.definitions.iter().flat_map(|(_, levels)| levels);
        own.chain(overrides.filter_map(|it| it.lvl.as_ref()))
    }
}
