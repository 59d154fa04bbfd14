//! Bookmarks and the text that comments are about, each with one start and one end.
//!
//! A .doc file may put either where a .docx file has no place for it, such as on the end of a row.

use std::collections::{BTreeSet, HashSet};
use std::mem;
use std::ops::Range;

use ms_doc::{Bookmark, Comment, Content, Cp, Document, Inline};

use crate::docx::catalog::Selection;
use crate::docx::xml::{Xml, clipped};

/// The hidden bookmark around the pictures of bullets, which go to the list definitions.
const BULLETS: &str = "_PictureBullets";
const LONGEST_NAME: usize = 40;

/// The ranges of one story that have not ended: where each should, and its identifier.
pub type Open = BTreeSet<(Cp, usize)>;

pub struct Ranges {
    comments: usize,
    /// By identifier: first the comments, then the bookmarks.
    is_started: Vec<bool>,
    open: Open,
    bullets: Range<Cp>,
}

impl Ranges {
    pub fn new(document: &Document<'_>, selection: &Selection<'_>) -> Self {
        let (comments, bookmarks) = (document.comments().len(), document.bookmarks());
        let mut names = HashSet::from([BULLETS]);
        let is_unwanted =
            bookmarks.iter().map(|it| !names.insert(clipped(it.name(), LONGEST_NAME)));
        let is_left_out = document.comments().iter().map(|it| !selection.has(it.story()));
        let is_started = is_left_out.chain(is_unwanted).collect();
        let bullets = bookmarks.iter().find(|it| it.name() == BULLETS).map(Bookmark::range);
        Self { comments, is_started, open: Open::new(), bullets: bullets.unwrap_or_default() }
    }

    pub fn is_bullet(&self, cp: Cp) -> bool {
        self.bullets.contains(&cp)
    }

    /// Starts a story, and gives what [`leave`](Self::leave) needs to go back to the one around it.
    pub fn enter(&mut self) -> Open {
        mem::take(&mut self.open)
    }

    pub fn leave(&mut self, outer: Open, xml: &mut Xml) {
        mem::replace(&mut self.open, outer).into_iter().for_each(|(_, id)| self.write_end(id, xml));
    }

    /// Ends those that should have ended before `cp`.
    pub fn catch_up(&mut self, cp: Cp, xml: &mut Xml) {
        while let Some(&(end, id)) = self.open.first().filter(|(end, _)| *end < cp) {
            self.end(end, id, xml);
        }
    }

    /// Writes `content` if it is the start or end of a range, and tells whether it was.
    pub fn write(&mut self, content: Content<'_>, xml: &mut Xml) -> bool {
        match content {
            Content::BookmarkStart(bookmark) => self.start_bookmark(bookmark, xml),
            Content::CommentStart(comment) => self.start_comment(comment, xml),
            Content::BookmarkEnd(bookmark) => {
                self.start_bookmark(bookmark, xml);
                self.end(bookmark.range().end, self.comments + bookmark.index(), xml);
            }
            Content::CommentEnd(comment) => {
                self.start_comment(comment, xml);
                self.end(comment.range().unwrap_or_default().end, comment.index(), xml);
            }
            _ => return false,
        }
        true
    }

    pub fn unseen_bookmarks(&self) -> usize {
        self.is_started[self.comments..].iter().filter(|&&is_started| !is_started).count()
    }

    fn start_bookmark(&mut self, bookmark: &Bookmark, xml: &mut Xml) {
        let id = self.comments + bookmark.index();
        if self.start(bookmark.range().end, id) {
            let columns = bookmark.columns().filter(|columns| !columns.is_empty());
            xml.tag("w:bookmarkStart")
                .attr("w:id", id)
                .attr("w:name", clipped(bookmark.name(), LONGEST_NAME))
                .attr("w:colFirst", columns.as_ref().map(|columns| columns.start))
                .attr("w:colLast", columns.map(|columns| columns.end - 1));
        }
    }

    fn start_comment(&mut self, comment: &Comment, xml: &mut Xml) {
        if self.start(comment.range().unwrap_or_default().end, comment.index()) {
            xml.tag("w:commentRangeStart").attr("w:id", comment.index());
        }
    }

    fn start(&mut self, end: Cp, id: usize) -> bool {
        !mem::replace(&mut self.is_started[id], true) && self.open.insert((end, id))
    }

    fn end(&mut self, end: Cp, id: usize, xml: &mut Xml) {
        if self.open.remove(&(end, id)) {
            self.write_end(id, xml);
        }
    }

    fn write_end(&self, id: usize, xml: &mut Xml) {
        let name = if id < self.comments { "w:commentRangeEnd" } else { "w:bookmarkEnd" };
        xml.tag(name).attr("w:id", id);
    }
}

pub fn is_range_mark(inline: Inline<'_>) -> bool {
    use Content as C;
    matches!(
        inline.content(),
        C::BookmarkStart(_) | C::BookmarkEnd(_) | C::CommentStart(_) | C::CommentEnd(_)
    )
}
