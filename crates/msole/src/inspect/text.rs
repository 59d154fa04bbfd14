//! What is in the text and is not shown.

use ms_doc::drawing::{Shape, Shapes};
use ms_doc::{
    Block, CharacterFlags, Content, Document, Field, Inline, Revision, Revisions, Story, StoryKind,
    View,
};

use super::formatting::FormatChanges;
use super::{Finding, Inspection, Topic};
use crate::Result;

const PARTS: [(StoryKind, &str); 7] = [
    (StoryKind::Body, "body"),
    (StoryKind::Footnote, "footnotes"),
    (StoryKind::Header, "headers"),
    (StoryKind::Comment, "comments"),
    (StoryKind::Endnote, "endnotes"),
    (StoryKind::TextBox, "text boxes"),
    (StoryKind::HeaderTextBox, "header text boxes"),
];
/// The fields that bring in the content of another file.
const LINKING: [&str; 8] =
    ["LINK", "INCLUDETEXT", "INCLUDEPICTURE", "INCLUDE", "IMPORT", "RD", "DATABASE", "DATA"];

pub(super) fn examine(document: &Document<'_>, inspection: &mut Inspection) -> Result<()> {
    let shapes = document.shapes();
    let mut changes = FormatChanges::default();
    for (kind, place) in PARTS {
        let mut reader =
            Reader { document, shapes: &shapes, inspection, place, passages: Default::default() };
        let mut blocks = document.blocks(document.part(kind), View::everything());
        while let Some(block) = blocks.next_block()? {
            reader.block(block)?;
            changes.add_block(block);
        }
        (0..3).for_each(|index| reader.end_passage(index));
    }
    changes.add(document.sections().iter().flat_map(|it| document.section_formatting(it)));
    inspection.extend(Topic::TrackedFormatting, changes.findings(document));
    for comment in document.comments() {
        let finding = Finding::new(plain_text(document, comment.story())?);
        inspection.add(Topic::Comments, finding.by(Some(comment.author()), comment.date()));
        inspection.check_size()?;
    }
    inspection.extend(Topic::LeftoverText, document.leftover_text().into_iter().map(Finding::new));
    if let Some(glossary) = document.glossary()? {
        let entries = plain_text(&glossary, glossary.body())?;
        inspection.add(Topic::HiddenText, Finding::new(entries).at("AutoText"));
    }
    Ok(())
}

fn plain_text(document: &Document<'_>, story: Story) -> Result<String> {
    let mut lines = Vec::new();
    let mut blocks =
        document.blocks(story, View::new().hidden_text(true).revisions(Revisions::Shown));
    while let Some(block) = blocks.next_block()? {
        lines.extend(block.paragraphs().map(|paragraph| paragraph.text().to_owned()));
    }
    Ok(lines.join("\n").trim().to_owned())
}

/// The topics whose findings are stretches of text, in the order of [`Reader::passages`].
const OF_PASSAGES: [Topic; 3] =
    [Topic::TrackedDeletions, Topic::TrackedInsertions, Topic::HiddenText];

struct Reader<'r, 'd> {
    document: &'d Document<'d>,
    shapes: &'r Shapes<'d>,
    inspection: &'r mut Inspection,
    place: &'static str,
    /// The stretches that are being gathered, each with the change that it belongs to.
    passages: [Option<(Revision, String)>; 3],
}

impl Reader<'_, '_> {
    fn block(&mut self, block: Block<'_>) -> Result<()> {
        for paragraph in block.paragraphs() {
            for inline in paragraph.inlines() {
                self.inline(inline);
                self.inspection.check_size()?;
            }
            self.passages.iter_mut().flatten().for_each(|(_, text)| text.push('\n'));
        }
        Ok(())
    }

    fn inline(&mut self, inline: Inline<'_>) {
        match inline.content() {
            Content::Text(_) | Content::Break(_) => self.text(inline),
            Content::FieldEnd => inline.field().into_iter().for_each(|field| self.field(field)),
            Content::Picture => {
                let file = self.document.picture(inline).and_then(|picture| picture.linked_file());
                self.link("picture", file);
            }
            Content::Shape(anchor) => {
                let files = self
                    .shapes
                    .get(anchor)
                    .into_iter()
                    .flat_map(Shape::walk)
                    .filter_map(Shape::linked_file);
                self.link("picture", files.collect::<Vec<_>>());
            }
            _ => {}
        }
    }

    fn text(&mut self, inline: Inline<'_>) {
        let properties = inline.properties();
        let hidden = properties.flags.contains(CharacterFlags::HIDDEN).then(Revision::default);
        for (index, change) in
            [properties.deletion(), properties.insertion(), hidden].into_iter().enumerate()
        {
            if self.passages[index].as_ref().map(|passage| passage.0) != change {
                self.end_passage(index);
                self.passages[index] = change.map(|change| (change, String::new()));
            }
            self.passages[index].iter_mut().for_each(|(_, text)| text.push_str(inline.text()));
        }
    }

    fn end_passage(&mut self, index: usize) {
        let Some((change, text)) = self.passages[index].take() else { return };
        let author = self
            .document
            .revision_author(change.author)
            .filter(|_| OF_PASSAGES[index] != Topic::HiddenText);
        let finding = Finding::new(text.trim()).by(author, Some(change.date));
        self.inspection.add(OF_PASSAGES[index], finding.at(self.place));
    }

    fn field(&mut self, field: Field<'_>) {
        let keyword = field.keyword().to_ascii_uppercase();
        let topic = match keyword.as_str() {
            "DDE" | "DDEAUTO" => Topic::DdeFields,
            keyword if LINKING.contains(&keyword) => Topic::LinkedFiles,
            _ => return,
        };
        self.inspection.add(topic, Finding::named(keyword, field.instruction()).at(self.place));
    }

    fn link(&mut self, name: &str, files: impl IntoIterator<Item = String>) {
        let findings = files.into_iter().map(|file| Finding::named(name, file).at(self.place));
        self.inspection.extend(Topic::LinkedFiles, findings);
    }
}
