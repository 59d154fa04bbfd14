//! Comments. MS-DOC 2.3.4

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use msole_core::codec::{Codec, plain};
use nom::multi::many0;

use crate::model::{Document, Story};
use crate::records::fib::FibEntry;
use crate::records::note::{Atnbe, AtrdPost10, AtrdPre10};
use crate::records::{Cp, DateTime, Plc, StoryKind, Sttb, xst};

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

impl Document<'_> {
    /// The comments, in the order of their references.
    pub fn comments(&self) -> &[Comment] {
        self.cache.comments.get_or_init(|| {
            if self.parts.range(StoryKind::Comment).is_empty() {
                Vec::new()
            } else {
                self.read_comments()
            }
        })
    }

    fn read_comments(&self) -> Vec<Comment> {
        const NAMELESS: &str = "comments have no authors";
        let references =
            self.optional(FibEntry::PlcfandRef, plain::<Plc<AtrdPre10>>().parser(), NAMELESS);
        let references = references.unwrap_or_default();
        let authors = self.optional(FibEntry::GrpXstAtnOwners, many0(xst().parser()), NAMELESS);
        let authors: Vec<Arc<str>> = authors.into_iter().flatten().map(Into::into).collect();
        let extras =
            self.optional(FibEntry::AtrdExtra, many0(AtrdPost10::parse), "comments have no dates");
        let extras = extras.unwrap_or_default();
        let ranges = self.comment_ranges();

        let stories = self.annotations(StoryKind::Comment, FibEntry::PlcfandTxt, &references);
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

    fn comment_ranges(&self) -> HashMap<i32, Range<Cp>> {
        const LOST: &str = "comments have no ranges";
        let tags = self.optional(FibEntry::SttbfAtnBkmk, plain::<Sttb<Atnbe>>().parser(), LOST);
        let tags = tags.unwrap_or_default().entries.into_iter().map(|entry| entry.extra.tag);
        let ranges = self.bookmark_ranges(FibEntry::PlcfAtnBkf, FibEntry::PlcfAtnBkl, LOST);
        tags.zip(ranges).map(|(tag, (range, _))| (tag, range)).collect()
    }
}
