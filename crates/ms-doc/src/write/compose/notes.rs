//! Footnotes, endnotes and comments.

use std::ops::Range;

use msole_core::Result;

use super::blocks::{Context, Ending};
use super::catalog::{Names, check_name};
use super::ranges::{store_ranges, take_start};
use super::{Composer, PartKind};
use crate::model::NoteKind;
use crate::records::control::{COMMENT_MARK, NOTE_MARK};
use crate::records::fib::FibEntry;
use crate::store::layout::{Assembly, Put, refuse, sttb_with};
use crate::write::format::Format;
use crate::write::{Comment, Note};

#[derive(Debug, Default)]
pub struct Comments {
    authors: Names,
    /// Each with its tag.
    ranges: Vec<(Range<u32>, i32)>,
    /// An `ATRDPost10` for each comment.
    extra: Vec<u8>,
}

/// The index and the depth in its thread of the comment that another answers.
type Parent = Option<(i32, u32)>;

fn require_body(what: &str, part: PartKind) -> Result<()> {
    match part {
        PartKind::Main => Ok(()),
        _ => Err(refuse(format!("{what} can only be in the body of the document"))),
    }
}

impl<'b> Composer<'b> {
    /// Starts a story that the body refers to at this point. Gives the contexts of the reference,
    /// of its twin in the story, and of the story.
    fn refer(&mut self, part: PartKind, noun: &str, context: &Context) -> Result<[Context; 3]> {
        let position = self.position(PartKind::Main);
        self.part(part).references.0.push(position);
        self.start_story(part);
        let style = self.catalog.paragraph_style(&format!("{noun} Text"))?;
        let story = Context::new(part, style, context.width);
        let (mark, plain) = (format!("{noun} Reference"), Format::default());
        Ok([
            self.styled(context, Some(&mark), &plain)?,
            self.styled(&story, Some(&mark), &plain)?,
            story,
        ])
    }

    pub fn note(&mut self, note: &'b Note, context: &Context) -> Result<()> {
        require_body("a note", context.part)?;
        let (part, noun) = match note.kind {
            NoteKind::Footnote => (PartKind::Footnotes, "Footnote"),
            NoteKind::Endnote => (PartKind::Endnotes, "Endnote"),
        };
        let [reference, twin, story] = self.refer(part, noun, context)?;
        self.part(part).references.1.u16(note.mark.is_none().into());
        for context in [reference, twin] {
            match note.mark {
                Some(mark) if mark.len_utf16() > 1 || mark.is_control() => {
                    return Err(refuse(format!("{mark:?} cannot be the mark of a note")));
                }
                Some(mark) => self.text(&mark.to_string(), &context)?,
                None => drop(self.special(NOTE_MARK, &context, &[])),
            }
        }
        self.text(" ", &story)?;
        self.scoped(|this| this.blocks(&note.content, &story, true, Ending::Paragraph))
    }

    pub fn start_comment(&mut self, label: &'b str, part: PartKind) -> Result<()> {
        require_body("a comment", part)?;
        match self.scope.comments.insert(label, self.position(part)) {
            Some(_) => Err(refuse(format!("the comment {label:?} starts twice"))),
            None => Ok(()),
        }
    }

    pub fn comment(
        &mut self,
        comment: &'b Comment,
        parent: Parent,
        context: &Context,
    ) -> Result<()> {
        require_body("a comment", context.part)?;
        let start = match &comment.since {
            Some(label) => take_start(&mut self.scope.comments, "comment", label)?,
            None => self.position(PartKind::Main),
        };
        self.run(&comment.subject, context)?;
        let index = self.part(PartKind::Comments).stories.len() as i32;
        let [reference, twin, story] = self.refer(PartKind::Comments, "Comment", context)?;
        let range = start..self.special(COMMENT_MARK, &reference, &[]);
        let tag = if range.is_empty() { -1 } else { index + 1 };
        self.comments.ranges.extend((!range.is_empty()).then_some((range, tag)));

        // MS-DOC 2.9.6, 2.9.7
        let (distance, depth) = parent.map_or((0, 0), |(at, depth)| (at - index, depth + 1));
        self.comments.extra.u32(comment.date.0).u16(0).u32(depth).i32(distance).u32(0);
        check_name("initials", &comment.initials, 9)?;
        let author = self.comments.authors.index("author", &comment.author, 55)?;
        let padding = 2 * (9 - comment.initials.encode_utf16().count());
        let data = &mut self.part(PartKind::Comments).references.1;
        data.xst(&comment.initials)?.zeros(padding).u16(author).u32(0).i32(tag);

        self.special(COMMENT_MARK, &twin, &[]);
        self.scoped(|this| this.blocks(&comment.content, &story, true, Ending::Paragraph))?;
        comment.replies.iter().try_for_each(|it| self.comment(it, Some((index, depth)), context))
    }
}

impl Comments {
    pub fn store(self, assembly: &mut Assembly, body_end: u32) -> Result<()> {
        let mut owners = Vec::new();
        self.authors.all.iter().try_fold(&mut owners, |out, name| out.xst(name))?;
        assembly.set(FibEntry::GrpXstAtnOwners, owners);
        assembly.set(FibEntry::AtrdExtra, self.extra);
        if !self.ranges.is_empty() {
            let entries = [FibEntry::PlcfAtnBkf, FibEntry::PlcfAtnBkl];
            let tags = store_ranges(assembly, entries, "comments on text", self.ranges, body_end)?;
            let atnbes = tags.into_iter().map(i32::to_le_bytes);
            let atnbes =
                atnbes.map(|[a, b, c, d]| ("", [0, 1, a, b, c, d, 0xFF, 0xFF, 0xFF, 0xFF]));
            assembly.set(FibEntry::SttbfAtnBkmk, sttb_with(atnbes)?);
        }
        Ok(())
    }
}
