//! Gathers text into the paragraphs of one story or cell.

use std::mem::take;

use ms_doc::write::{Blocks, Field, Paragraph, Run};
use msole_core::Result;

use super::ledger::Ledger;
use super::list::{Item, Lists};
use super::look::{Layout, Look, Spaces};

const NO_BREAK_SPACE: char = '\u{A0}';

#[derive(Debug)]
enum Piece {
    Text(String),
    /// A picture, a page break, or the mark of a note.
    Object(Run),
    Bookmark(Run),
}

#[derive(Debug, Default)]
pub struct Flow {
    /// What makes the next paragraph a list item.
    pub item: Option<Item>,
    /// Whether the next paragraph starts a page.
    pub starts_page: bool,
    blocks: Blocks,
    /// The paragraph so far.
    pieces: Vec<(Look, Piece)>,
    has_content: bool,
    /// Whether the line so far shows something other than a space at its end.
    is_after_word: bool,
    /// A space that shows only if more follows on its line.
    space: Option<Look>,
}

impl Flow {
    pub fn text(&mut self, text: &str, look: &Look) {
        let mut kept = String::new();
        for c in text.chars() {
            let c = match (c, look.spaces) {
                ('\n', Spaces::Kept | Spaces::Lines) => {
                    self.append(&take(&mut kept), look);
                    self.line_break(look);
                    continue;
                }
                (' ' | '\t', Spaces::Kept) => c,
                (NO_BREAK_SPACE, Spaces::Disguised) => ' ',
                _ if c.is_ascii_whitespace() => {
                    self.append(&take(&mut kept), look);
                    // A hidden space must not stand in for one that shows.
                    let may_follow =
                        if look.is_hidden { self.has_content } else { self.is_after_word };
                    if may_follow && self.space.as_ref().is_none_or(|it| it.is_hidden) {
                        self.space = Some(look.clone());
                    }
                    continue;
                }
                _ if c.is_control() => continue,
                _ => c,
            };
            kept.push(c);
        }
        self.append(&kept, look);
    }

    /// Adds `text` as it is. It has no control characters but tabs and line ends.
    pub fn append(&mut self, text: &str, look: &Look) {
        if text.is_empty() {
            return;
        }
        self.start_word(look);
        match self.pieces.last_mut() {
            Some((last, Piece::Text(before))) if last == look => before.push_str(text),
            _ => self.pieces.push((look.clone(), Piece::Text(text.to_owned()))),
        }
    }

    pub fn line_break(&mut self, look: &Look) {
        self.space.take_if(|_| !look.is_hidden);
        self.append("\n", look);
        self.is_after_word &= look.is_hidden;
    }

    pub fn object(&mut self, object: impl Into<Run>, look: &Look) {
        self.start_word(look);
        self.pieces.push((look.clone(), Piece::Object(object.into())));
    }

    /// Marks this place, or the start of the next paragraph.
    pub fn bookmark(&mut self, name: &str) {
        self.pieces.push((Look::default(), Piece::Bookmark(Run::bookmark(name, Run::default()))));
    }

    /// Gives a list item its paragraph, even if no text comes.
    pub fn show_label(&mut self) {
        self.has_content |= self.item.is_some();
    }

    fn start_word(&mut self, look: &Look) {
        if let Some(space) = self.space.take() {
            self.append(" ", &space);
            self.is_after_word &= space.is_hidden;
        }
        self.has_content = true;
        self.is_after_word |= !look.is_hidden;
    }

    /// Ends the paragraph, if one has begun.
    pub fn end_paragraph(
        &mut self,
        layout: &Layout,
        lists: &mut Lists,
        ledger: &Ledger,
    ) -> Result<()> {
        (self.space, self.is_after_word) = (None, false);
        if !take(&mut self.has_content) {
            return Ok(());
        }
        self.trim();
        let item = self.item.take().filter(|_| !layout.is_hidden);
        let mut paragraph = layout.paragraph(item.is_some());
        if let Some(item) = item {
            paragraph = lists.number(paragraph, &item);
        }
        if take(&mut self.starts_page) {
            paragraph = paragraph.page_break_before();
        }
        self.push_paragraph(paragraph, ledger)
    }

    /// Removes what only props a paragraph open: a last line break, or a lone no-break space.
    fn trim(&mut self) {
        let mut content = self.pieces.iter_mut().filter(|it| !matches!(it.1, Piece::Bookmark(_)));
        if let Some((_, Piece::Text(text))) = content.next_back()
            && (text.ends_with('\n')
                || text.chars().eq([NO_BREAK_SPACE]) && content.next().is_none())
        {
            text.pop();
        }
    }

    fn push_paragraph(&mut self, mut paragraph: Paragraph, ledger: &Ledger) -> Result<()> {
        let mut pieces = take(&mut self.pieces).into_iter().peekable();
        while let Some((Look { link, is_hidden, .. }, _)) = pieces.peek() {
            let (link, is_hidden) = (link.clone(), *is_hidden);
            let is_same =
                |(look, _): &(Look, Piece)| look.link == link && look.is_hidden == is_hidden;
            let runs =
                std::iter::from_fn(|| pieces.next_if(is_same)).map(|(look, piece)| match piece {
                    Piece::Text(text) => look.format(text),
                    Piece::Object(run) => look.format(run),
                    Piece::Bookmark(run) => run,
                });
            let mut run: Run = runs.collect();
            if let Some(address) = &link {
                ledger.spend(address.0.len());
                ledger.check()?;
                run = Field::link(&address.0, run).into();
                run = if is_hidden { run.hidden() } else { run };
            }
            paragraph = paragraph.push(run);
        }
        self.push(paragraph);
        Ok(())
    }

    /// Adds whole blocks. The paragraph before them has to be ended.
    pub fn push(&mut self, blocks: impl Into<Blocks>) {
        self.blocks = take(&mut self.blocks).push(blocks);
    }

    pub fn finish(mut self, ledger: &Ledger) -> Result<Blocks> {
        // Bookmarks that no paragraph follows.
        if !self.pieces.is_empty() {
            self.push_paragraph(Paragraph::default(), ledger)?;
        }
        Ok(self.blocks)
    }
}
