//! GitHub-flavoured Markdown.

mod escape;
mod inline;
mod list;
mod table;

use std::fmt::Write;

use inline::{Emphasis, Line, Setting};
use list::Lists;
use ms_doc::{Block, Comment, Header, Paragraph, Result, Story, StoryKind, View};

use crate::contents::{Contents, Distinct};
use crate::links::Links;
use crate::pictures::Pictures;
use crate::sink::Sink;

/// The indent of what continues a footnote.
const NOTE_MARGIN: &str = "    ";

pub(crate) fn write<'c>(contents: &'c Contents<'c>, sink: &mut Sink<'_>) -> Result<()> {
    let links = Links::new(contents.document);
    let writer = Writer {
        contents,
        view: contents.options.view.ranges(links.has_targets()),
        shows_changes: contents.options.shows_changes(),
        pictures: Pictures::new(contents),
        links,
    };
    let mut flow = Flow::new("");
    for story in contents.body().into_iter().chain(contents.other_text_boxes(StoryKind::TextBox)) {
        writer.story(story, &mut flow, sink)?;
    }
    for (note, number) in contents.notes() {
        flow.start_block(false, sink);
        _ = write!(sink.text, "[^{number}]: ");
        let mut inner = Flow::new(NOTE_MARGIN);
        writer.story(note.story(), &mut inner, sink)?;
        sink.text.push_str(if inner.is_first { "\n" } else { "" });
        flow.is_first = false;
    }
    writer.margins(contents.comments().map(Comment::story), |_| true, &mut flow, sink)?;
    let headers = contents
        .headers()
        .map(Header::story)
        .chain(contents.other_text_boxes(StoryKind::HeaderTextBox));
    let mut distinct = Distinct::default();
    writer.margins(headers, |text| distinct.admits(text), &mut flow, sink)?;
    if flow.is_first { contents.explain_emptiness() } else { Ok(()) }
}

struct Writer<'c> {
    contents: &'c Contents<'c>,
    view: View,
    shows_changes: bool,
    links: Links,
    pictures: Pictures<'c>,
}

/// A sequence of blocks at one indent.
struct Flow {
    margin: &'static str,
    /// Whether no block has been written. The first one goes where the output stands.
    is_first: bool,
    lists: Lists,
}

impl Flow {
    fn new(margin: &'static str) -> Self {
        Self { margin, is_first: true, lists: Lists::default() }
    }

    fn embed<'c>(&mut self, contents: &'c Contents<'c>, sink: &mut Sink<'_>) -> Result<()> {
        let text = sink.capture(|sink| write(contents, sink))?;
        if !text.is_empty() {
            self.lists.close();
            self.start_block(false, sink);
            sink.text.extend([&text.trim_end().replace('\n', &format!("\n{}", self.margin)), "\n"]);
            self.is_first = false;
        }
        Ok(())
    }

    #[inline]
    fn start_block(&self, is_tight: bool, sink: &mut Sink<'_>) {
        if !self.is_first {
            if !is_tight {
                sink.text.push('\n');
            }
            sink.text.push_str(self.margin);
        }
    }
}

impl Writer<'_> {
    /// Writes stories that stand outside the text, below a rule.
    fn margins(
        &self,
        stories: impl Iterator<Item = Story>,
        mut admits: impl FnMut(&str) -> bool,
        flow: &mut Flow,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        let mut rule = if flow.is_first { "" } else { "---\n\n" };
        for story in stories {
            let text = sink.capture(|sink| self.story(story, &mut Flow::new(""), sink))?;
            if !text.is_empty() && admits(&text) {
                flow.start_block(false, sink);
                sink.text.extend([std::mem::take(&mut rule), &text]);
                flow.is_first = false;
                sink.commit()?;
            }
        }
        Ok(())
    }

    fn story(&self, story: Story, flow: &mut Flow, sink: &mut Sink<'_>) -> Result<()> {
        self.contents.read(story, self.view, |block| match block {
            Block::Paragraph(paragraph) => {
                self.paragraph(paragraph, flow, sink)?;
                self.contents.embedded(|inner| flow.embed(inner, sink))?;
                let mut text_boxes = self.contents.text_boxes_in(paragraph.range());
                text_boxes.try_for_each(|story| self.story(story, flow, sink))?;
                sink.commit()
            }
            Block::Table(table) => {
                flow.lists.close();
                flow.start_block(false, sink);
                flow.is_first = false;
                self.table(table, flow.margin, sink)
            }
        })
    }

    fn paragraph(
        &self,
        paragraph: Paragraph<'_>,
        flow: &mut Flow,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        let label = paragraph.label().filter(|label| !label.text().trim().is_empty());
        if label.is_none() && paragraph.inlines().len() == 0 {
            return Ok(());
        }
        let before = sink.text.len();
        let is_blank = paragraph.text().trim_start().is_empty();
        let hard_break = |indent: usize| match paragraph.text().contains('\n') {
            true => format!("\\\n{}{:indent$}", flow.margin, ""),
            false => String::new(),
        };
        let body =
            |line_break| Setting { line_break, starts_lines: true, implied: Emphasis::empty() };
        let is_written = match (paragraph.outline_level().filter(|_| !is_blank), label) {
            (Some(level), _) => {
                flow.lists.close();
                flow.start_block(false, sink);
                sink.text.push_str(&"###### "[6 - usize::from(level.min(6))..]);
                Line::write(
                    self,
                    paragraph,
                    label.map_or("", |label| label.text()),
                    self.heading(paragraph),
                    sink,
                )?
            }
            (None, Some(label)) => {
                let item = flow.lists.open(label, is_blank, flow.margin);
                flow.start_block(item.is_tight, sink);
                sink.text.push_str(&item.lead);
                if !Line::write(self, paragraph, item.label, body(&hard_break(item.indent)), sink)?
                {
                    sink.text.pop();
                }
                true
            }
            (None, None) => {
                flow.start_block(false, sink);
                let is_written = Line::write(self, paragraph, "", body(&hard_break(0)), sink)?;
                if is_written {
                    flow.lists.close();
                }
                is_written
            }
        };
        if is_written {
            sink.text.push('\n');
            flow.is_first = false;
        } else {
            sink.text.truncate(before);
        }
        Ok(())
    }

    /// A heading is bold anyway, and what its style adds is not emphasis either.
    fn heading(&self, paragraph: Paragraph<'_>) -> Setting<'static> {
        let (_, in_style) = self.contents.document.style_properties(Some(paragraph.style()));
        Setting {
            line_break: " ",
            starts_lines: false,
            implied: Emphasis::BOLD | Emphasis::of(&in_style, false),
        }
    }
}
