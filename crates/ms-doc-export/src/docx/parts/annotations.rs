//! Footnotes, endnotes and comments. ECMA-376 Part 1, 17.11 and 17.13.4

use ms_doc::{Comment, Document, Header, HeaderKind, Note, NoteKind, Result, Story};

use crate::docx::catalog::Catalog;
use crate::docx::ids::{note_id, signed};
use crate::docx::part::{Part, PartWriter};
use crate::docx::story::{Mark, Stories};
use crate::docx::xml::clipped;

/// The names that differ between footnotes and endnotes.
pub struct NotePart {
    kind: NoteKind,
    name: &'static str,
    root: &'static str,
    pub element: &'static str,
    pub settings: &'static str,
    mark: &'static str,
    separators: [HeaderKind; 3],
}

pub const NOTE_PARTS: [NotePart; 2] = [
    NotePart {
        kind: NoteKind::Footnote,
        name: "footnotes",
        root: "w:footnotes",
        element: "w:footnote",
        settings: "w:footnotePr",
        mark: "w:footnoteRef",
        separators: [
            HeaderKind::FootnoteSeparator,
            HeaderKind::FootnoteContinuationSeparator,
            HeaderKind::FootnoteContinuationNotice,
        ],
    },
    NotePart {
        kind: NoteKind::Endnote,
        name: "endnotes",
        root: "w:endnotes",
        element: "w:endnote",
        settings: "w:endnotePr",
        mark: "w:endnoteRef",
        separators: [
            HeaderKind::EndnoteSeparator,
            HeaderKind::EndnoteContinuationSeparator,
            HeaderKind::EndnoteContinuationNotice,
        ],
    },
];

/// One of the special notes that set the others apart from the text.
pub struct Separator {
    pub id: i32,
    kind: &'static str,
    line: Option<&'static str>,
    story: Option<Story>,
}

impl NotePart {
    fn notes<'d>(&self, document: &'d Document<'_>) -> impl Iterator<Item = &'d Note> {
        document.notes().iter().filter(|note| note.kind() == self.kind)
    }

    /// Both lines, whether the document defines them or not, and any notice. None without notes.
    pub fn separators(&self, document: &Document<'_>) -> Vec<Separator> {
        let kinds = [
            (-1, "separator", Some("w:separator")),
            (0, "continuationSeparator", Some("w:continuationSeparator")),
            (1, "continuationNotice", None),
        ];
        let has_notes = self.notes(document).next().is_some();
        let all = kinds.into_iter().zip(self.separators).map(|((id, kind, line), header)| {
            let header = document.headers().iter().find(|it| it.kind() == header);
            Separator { id, kind, line, story: header.map(Header::story) }
        });
        all.filter(|it| has_notes && (it.line.is_some() || it.story.is_some())).collect()
    }

    fn write<'d>(
        &self,
        part: &mut Part<'_, 'd>,
        stories: &mut Stories<'d>,
        Catalog { document, selection, .. }: &Catalog<'_>,
    ) -> Result<()> {
        for Separator { id, kind, line, story } in self.separators(document) {
            part.xml.tag(self.element).attr("w:type", kind).attr("w:id", id).open();
            match story {
                Some(story) => stories.write(part, story, line.map(Mark::Line))?,
                None => part.xml.group("w:p", |xml| {
                    xml.group("w:r", |xml| line.into_iter().for_each(|line| xml.flag(line, true)));
                }),
            }
            part.xml.close(self.element);
        }
        for note in self.notes(document).filter(|note| selection.has_note(note)) {
            part.xml.tag(self.element).attr("w:id", note_id(note)).open();
            stories.write(part, note.story(), Some(Mark::Number(self.mark)))?;
            part.xml.close(self.element);
        }
        Ok(())
    }
}

pub fn write<'d>(
    writer: &mut PartWriter<'_, 'd>,
    stories: &mut Stories<'d>,
    catalog: &Catalog<'_>,
) -> Result<()> {
    let Catalog { document, selection, .. } = catalog;
    for notes in NOTE_PARTS.iter().filter(|it| it.notes(document).next().is_some()) {
        let file = format!("{}.xml", notes.name);
        writer.part(&file, notes.name, notes.root, |part| notes.write(part, stories, catalog))?;
    }
    let comments =
        Vec::from_iter(document.comments().iter().filter(|it| selection.has(it.story())));
    if !comments.is_empty() {
        writer.part("comments.xml", "comments", "w:comments", |part| {
            write_comments(part, stories, &comments)
        })?;
    }
    Ok(())
}

fn write_comments<'d>(
    part: &mut Part<'_, 'd>,
    stories: &mut Stories<'d>,
    comments: &[&Comment],
) -> Result<()> {
    for comment in comments {
        let tag = part.xml.tag("w:comment").attr("w:id", comment.index());
        let tag = signed(tag, comment.author(), comment.date());
        tag.attr("w:initials", clipped(comment.initials(), 9)).open();
        stories.write(part, comment.story(), Some(Mark::Comment))?;
        part.xml.close("w:comment");
    }
    Ok(())
}
