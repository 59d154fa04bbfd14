//! Footnotes, endnotes and comments.

use std::collections::HashMap;
use std::mem;

use ms_doc::DateTime;
use ms_doc::write::{Comment, Note};
use msole_core::Result;

use super::flow::Piece;
use super::story::{Kind, Story};
use super::token::Word;
use super::{Reader, clean};
use crate::bounds::{LONGEST_COMMENT_AUTHOR, MOST_COMMENTS};

#[derive(Debug, Default)]
pub struct Comments {
    count: usize,
    /// The number of each range that waits for its comment, by its label.
    starts: HashMap<String, usize>,
    next: Details,
}

/// What is said of a comment, before it or inside it.
#[derive(Debug, Default)]
struct Details {
    author: String,
    initials: String,
    label: String,
    date: DateTime,
}

/// A date that is packed as Word's `DTTM`, or no date if it is not a real one.
pub fn date(packed: i32) -> DateTime {
    let bits = |first: u32, len: u32| packed as u32 >> first & ((1 << len) - 1);
    let [month, day, hour, minute] =
        [(16, 4), (11, 5), (6, 5), (0, 6)].map(|(first, len)| bits(first, len) as u8);
    DateTime::new(1900 + bits(20, 9) as u16, month, day, hour, minute).unwrap_or_default()
}

impl Reader<'_> {
    /// Reads `\footnote`.
    pub(super) fn note(&mut self) -> Result<()> {
        let is_in_body = self.story.kind == Kind::Body;
        // A mark that is not a number is a run of its own before the note, and again inside it.
        let is_numbered = mem::take(&mut self.story.has_note_number);
        let is_mark = |mark: &char| mark.len_utf16() == 1 && *mark > ' ' && !mark.is_control();
        let mark =
            self.story.text.parse().ok().filter(|it| is_in_body && !is_numbered && is_mark(it));
        let prefix = [' '].into_iter().chain(mark).collect();
        self.reset_formatting();
        let (flow, is_endnote) = self.in_story(Story { prefix, ..Story::default() }, |this| {
            Ok((this.take_flow()?, this.story.is_endnote))
        })?;
        let content = flow.finish(&mut self.omissions);
        if !is_in_body {
            self.move_to_end(content);
            return Ok(());
        }
        let mut note = if is_endnote { Note::endnote(content) } else { Note::footnote(content) };
        if let Some(mark) = mark {
            self.story.text.clear();
            note = note.mark(mark);
        }
        let note = self.visible_like_text(note)?;
        self.push_piece(Piece::Content(note))
    }

    pub(super) fn comment_word(&mut self, word: Word<'_>) {
        let next = &mut self.comments.next;
        match word.name {
            "atnid" => next.initials = clean(&self.input.text(), 9),
            "atnauthor" => next.author = clean(&self.input.text(), LONGEST_COMMENT_AUTHOR),
            "atnref" => next.label = self.input.text().trim().to_owned(),
            _ => next.date = date(self.input.number()),
        }
    }

    /// Reads `\atrfstart`.
    pub(super) fn start_comment(&mut self) -> Result<()> {
        let id = self.ranges.next_id();
        self.comments.starts.insert(self.input.text().trim().to_owned(), id);
        self.push_piece(Piece::CommentStart(id))
    }

    /// Reads `\annotation`.
    pub(super) fn comment(&mut self) -> Result<()> {
        let content = self.side_story(Kind::Side)?.finish(&mut self.omissions);
        let Details { author, initials, label, date } = mem::take(&mut self.comments.next);
        self.comments.count += 1;
        if self.story.kind != Kind::Body || self.comments.count > MOST_COMMENTS {
            self.move_to_end(content);
            return Ok(());
        }
        let comment = Comment::new(&author, content).initials(&initials).date(date);
        let start = self.comments.starts.remove(&label);
        self.push_piece(Piece::Comment(start, Box::new(comment)))
    }
}
