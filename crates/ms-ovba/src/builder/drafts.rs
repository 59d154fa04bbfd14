//! The modules of a project that is being built.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Index, IndexMut};

use crate::records::ModuleRecord;
use crate::{Designer, ModuleKind};

/// A module as it will be written.
#[derive(Clone, Debug)]
pub(super) struct Draft<'a> {
    // The names of the module and of its stream, in lower case.
    pub key: String,
    pub stream_key: String,
    pub record: ModuleRecord<'a>,
    pub kind: ModuleKind,
    /// The version of a document's Automation server.
    pub server_version: u32,
    pub source: Cow<'a, [u8]>,
    pub is_damaged: bool,
    pub designer: Option<Cow<'a, Designer>>,
}

/// Drafts in order, each under a number that stays when others are removed.
///
/// A damaged project can have one name twice, so the indices pair each key with its number.
#[derive(Clone, Debug, Default)]
pub(super) struct Drafts<'a> {
    by_number: BTreeMap<usize, Draft<'a>>,
    keys: BTreeSet<(String, usize)>,
    stream_keys: BTreeSet<(String, usize)>,
}

impl<'a> Drafts<'a> {
    pub fn len(&self) -> usize {
        self.by_number.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &Draft<'a>> {
        self.by_number.values()
    }

    pub fn push(&mut self, draft: Draft<'a>) {
        self.insert(self.by_number.last_key_value().map_or(0, |(last, _)| last + 1), draft);
    }

    /// `number` must be free.
    pub fn insert(&mut self, number: usize, draft: Draft<'a>) {
        self.keys.insert((draft.key.clone(), number));
        self.stream_keys.insert((draft.stream_key.clone(), number));
        self.by_number.insert(number, draft);
    }

    pub fn remove(&mut self, number: usize) -> Draft<'a> {
        let draft = self.by_number.remove(&number).expect("numbers come from the indices");
        self.keys.remove(&(draft.key.clone(), number));
        self.stream_keys.remove(&(draft.stream_key.clone(), number));
        draft
    }

    /// The numbers of the modules called `name`.
    pub fn named(&self, name: &str) -> impl Iterator<Item = usize> {
        numbers(&self.keys, name)
    }

    /// The numbers of the modules whose stream is called `name`.
    pub fn stored_in(&self, name: &str) -> impl Iterator<Item = usize> {
        numbers(&self.stream_keys, name)
    }
}

fn numbers(index: &BTreeSet<(String, usize)>, name: &str) -> impl Iterator<Item = usize> {
    let key = name.to_lowercase();
    index.range((key.clone(), 0)..=(key, usize::MAX)).map(|&(_, number)| number)
}

impl<'a> FromIterator<Draft<'a>> for Drafts<'a> {
    fn from_iter<I: IntoIterator<Item = Draft<'a>>>(drafts: I) -> Self {
        let mut all = Self::default();
        drafts.into_iter().for_each(|draft| all.push(draft));
        all
    }
}

impl<'a> Index<usize> for Drafts<'a> {
    type Output = Draft<'a>;

    fn index(&self, number: usize) -> &Draft<'a> {
        &self.by_number[&number]
    }
}

/// To change a key, remove the draft and insert it again.
impl IndexMut<usize> for Drafts<'_> {
    fn index_mut(&mut self, number: usize) -> &mut Self::Output {
        self.by_number.get_mut(&number).expect("numbers come from the indices")
    }
}
