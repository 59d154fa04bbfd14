//! Comments. MS-DOC 2.3.4

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use crate::model::{Document, Story, bookmark, story};
use crate::records::fib::FibEntry;
use crate::records::{Cp, DateTime, Records, StoryKind};
use crate::store::Store;

/// A reviewer's comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comment {
    index: usize,
    story: Story,
    author: Arc<str>,
    initials: String,
    date: Option<DateTime>,
    range: Option<Range<Cp>>,
    parent: Option<usize>,
}

impl Comment {
    /// Its place in [`Document::comments`].
    pub fn index(&self) -> usize {
        self.index
    }

    /// Its text. The story's anchor is the comment's reference.
    pub fn story(&self) -> Story {
        self.story
    }

    /// Who wrote it; empty if that is not recorded.
    pub fn author(&self) -> &str {
        &self.author
    }

    /// The author's initials.
    pub fn initials(&self) -> &str {
        &self.initials
    }

    /// When it was last changed. Word records this from version 2002 on.
    pub fn date(&self) -> Option<DateTime> {
        self.date
    }

    /// The text that it is about, unless it is on a point.
    pub fn range(&self) -> Option<Range<Cp>> {
        self.range.clone()
    }

    /// The index of the comment that it answers.
    pub fn parent(&self) -> Option<usize> {
        self.parent
    }
}

pub(super) fn read(document: &Document<'_>) -> Vec<Comment> {
    const NAMELESS: &str = "comments have no authors";
    if document.parts.range(StoryKind::Comment).is_empty() {
        return Vec::new();
    }
    let store = &document.store;
    let references = store.optional(Records::comment_references, NAMELESS).unwrap_or_default();
    let authors = store.optional(Records::intact_comment_authors, NAMELESS);
    let authors: Vec<Arc<str>> = authors.into_iter().flatten().map(Into::into).collect();
    let extras = store.optional(Records::intact_comment_threads, "comments have no dates");
    let extras = extras.unwrap_or_default();
    let ranges = ranges_by_tag(store);

    let bounds = store.optional(Records::comment_texts, story::BOUNDS_LOST);
    let stories = story::referenced(document, StoryKind::Comment, bounds, &references);
    let count = stories.len();
    let comments = stories.into_iter().enumerate().map(|(index, story)| {
        let (head, extra) = (references.elements.get(index), extras.get(index));
        let author = head.and_then(|head| authors.get(usize::from(head.author)));
        let parent =
            extra.and_then(|extra| index.checked_add_signed(extra.parent_distance as isize));
        Comment {
            index,
            story,
            author: author.cloned().unwrap_or_default(),
            initials: head.map(|head| head.initials.clone()).unwrap_or_default(),
            date: extra.and_then(|extra| extra.date.valid()),
            range: head.and_then(|head| ranges.get(&head.tag)).cloned(),
            parent: parent.filter(|&parent| parent != index && parent < count),
        }
    });
    comments.collect()
}

fn ranges_by_tag(store: &Store<'_>) -> HashMap<i32, Range<Cp>> {
    const LOST: &str = "comments have no ranges";
    let tags = store.optional(Records::comment_bookmarks, LOST).unwrap_or_default();
    let ends = store.optional(Records::comment_ends, LOST).unwrap_or_default();
    let starts = store.optional(Records::comment_starts, LOST).unwrap_or_default();
    let ranges = bookmark::pair(&starts, &ends, store, FibEntry::PlcfAtnBkf);
    tags.entries.into_iter().map(|entry| entry.extra.tag).zip(ranges).collect()
}
