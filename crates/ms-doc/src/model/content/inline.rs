use std::fmt;

use super::Paragraph;
use super::tree::{Item, ItemKind};
use crate::model::{Bookmark, CharacterProperties, Comment, Field, Note, Typography, text_box};
use crate::records::Cp;
use crate::records::shape::Spa;
use crate::records::sprm::{CSymbolOperand, Prl, SprmGroup};

/// A break within a paragraph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Break {
    /// To the next line.
    Line,
    /// To the next column.
    Column,
    /// To the next page.
    Page,
}

/// What an [`Inline`] is.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Content<'b> {
    /// Text, in which the only control character is the tab. Symbols are given as Unicode.
    Text(&'b str),
    /// A break.
    Break(Break),
    /// A place where a word may be hyphenated.
    OptionalHyphen,
    /// The mark in the body that calls for a note. A [custom mark](Note::custom_mark) comes just
    /// before it, as text.
    NoteReference(&'b Note),
    /// The place in a note where its automatic number stands.
    NoteMark,
    /// A picture, or the preview of an object, that sits in the line.
    Picture,
    /// The anchor of a floating picture, text box or other shape.
    Shape(&'b Spa),
    /// The start of a bookmark. This and the next four need [`View::ranges`](crate::View::ranges).
    BookmarkStart(&'b Bookmark),
    /// The end of a bookmark.
    BookmarkEnd(&'b Bookmark),
    /// The start of the text that a comment is about.
    CommentStart(&'b Comment),
    /// The end of that text.
    CommentEnd(&'b Comment),
    /// The mark that calls for a comment.
    CommentReference(&'b Comment),
    /// The start of a field. This and the next three need
    /// [`View::field_codes`](crate::View::field_codes).
    FieldBegin,
    /// Part of a field's instruction.
    FieldCode(&'b str),
    /// The end of the instruction and the start of the result.
    FieldSeparator,
    /// The end of a field.
    FieldEnd,
    /// The formula of an `EQ` field. Its [`Inline::field`] has the instruction, which the crate
    /// `ms-mtef` reads.
    Equation,
}

/// One piece of a paragraph, with its formatting.
#[derive(Clone, Copy)]
pub struct Inline<'b> {
    paragraph: Paragraph<'b>,
    item: &'b Item,
}

impl<'b> Inline<'b> {
    #[inline]
    pub(super) fn new(paragraph: Paragraph<'b>, item: &'b Item) -> Self {
        Self { paragraph, item }
    }

    /// What it is.
    #[inline(always)]
    pub fn content(self) -> Content<'b> {
        let document = self.paragraph.tree.document;
        match self.item.kind {
            ItemKind::Text | ItemKind::Symbol { .. } => Content::Text(self.text()),
            ItemKind::Break(kind) => Content::Break(kind),
            ItemKind::OptionalHyphen => Content::OptionalHyphen,
            ItemKind::NoteReference(index) => Content::NoteReference(&document.notes()[index]),
            ItemKind::NoteMark => Content::NoteMark,
            ItemKind::Picture { .. } => Content::Picture,
            ItemKind::Equation => Content::Equation,
            ItemKind::Shape(index) => Content::Shape(&text_box::anchors(document)[index].1),
            ItemKind::BookmarkStart(index) => Content::BookmarkStart(&document.bookmarks()[index]),
            ItemKind::BookmarkEnd(index) => Content::BookmarkEnd(&document.bookmarks()[index]),
            ItemKind::CommentStart(index) => Content::CommentStart(&document.comments()[index]),
            ItemKind::CommentEnd(index) => Content::CommentEnd(&document.comments()[index]),
            ItemKind::CommentReference(index) => {
                Content::CommentReference(&document.comments()[index])
            }
            ItemKind::FieldBegin => Content::FieldBegin,
            ItemKind::FieldCode => Content::FieldCode(self.text()),
            ItemKind::FieldSeparator => Content::FieldSeparator,
            ItemKind::FieldEnd => Content::FieldEnd,
        }
    }

    /// Its characters: `\n` for a break, and none for what is not text.
    #[inline]
    pub fn text(self) -> &'b str {
        &self.paragraph.tree.text[self.item.text.clone()]
    }

    /// Where it starts in the document's text.
    pub fn position(self) -> Cp {
        self.item.cp
    }

    /// How it looks, with all styles and its direct formatting combined. MS-DOC 2.4.6.6
    #[inline]
    pub fn properties(self) -> CharacterProperties {
        self.paragraph.resolve(self.paragraph.tree.runs[self.item.run])
    }

    /// The finer points of how it is set, which are worked out on each call.
    pub fn typography(self) -> Typography {
        let paragraph = self.paragraph;
        let in_table = paragraph.table_style().into_iter().flat_map(|it| it.character_modifiers());
        let styles = (paragraph.style(), self.properties().style);
        Typography::resolve(in_table, styles, self.direct_formatting(), paragraph.tree.document)
    }

    /// Every character modifier that is applied to it directly, in order.
    pub fn direct_formatting(self) -> impl Iterator<Item = Prl<'b>> {
        let tree = self.paragraph.tree;
        let prls = tree.runs[self.item.run].within_budget(tree.document).of_run();
        prls.filter(|prl| prl.sprm().group() == SprmGroup::Character)
    }

    /// The font and code that it is stored as, if it is one character of a symbol font.
    pub fn symbol(self) -> Option<CSymbolOperand> {
        match self.item.kind {
            ItemKind::Symbol { font, code } => Some(CSymbolOperand { font, code }),
            _ => None,
        }
    }

    /// Where its record is in the `Data` stream, if it is a picture and has one.
    pub(crate) fn picture_location(self) -> Option<u32> {
        match self.item.kind {
            ItemKind::Picture { location } => location,
            _ => None,
        }
    }

    /// The innermost field that it is part of.
    #[inline]
    pub fn field(self) -> Option<Field<'b>> {
        Some(self.field_at(self.item.field?))
    }

    /// The field that makes it a [link](Field::link), which may lie around others.
    #[inline]
    pub fn link_field(self) -> Option<Field<'b>> {
        Some(self.field_at(self.field()?.node.link?))
    }

    #[inline]
    fn field_at(self, index: usize) -> Field<'b> {
        let tree = self.paragraph.tree;
        Field { document: tree.document, node: &tree.fields[index] }
    }
}

impl fmt::Debug for Inline<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.content().fmt(f)
    }
}
