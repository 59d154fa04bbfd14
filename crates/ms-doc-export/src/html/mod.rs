//! One self-contained web page.

mod escape;
mod head;
mod inline;
mod list;
mod paragraph;
mod style;
mod table;

use std::fmt::{Display, Write};

use escape::Escaped;
use ms_doc::sprm::Color;
use ms_doc::{Block, Result, Story, StoryKind, View};
use paragraph::Flow;
use style::{Font, Sheet};

use crate::contents::{Contents, Distinct};
use crate::links::Links;
use crate::pictures::Pictures;
use crate::sink::Sink;

pub(crate) fn write<'c>(contents: &'c Contents<'c>, sink: &mut Sink<'_>) -> Result<()> {
    let (mut head, roles) = (String::new(), &contents.roles);
    head::write(contents.document, contents.options.picture_folder.is_some(), &mut head);
    let look = roles.body_look();
    let sheet = Sheet::new(Font { size: look.size, kind: roles.font_kind(look.font) }, &mut head);
    sink.preamble = Some(head);
    sink.text.push_str(head::END);
    write_body(contents, &sheet, sink)?;
    sink.text.push_str("</body>\n</html>\n");
    Ok(())
}

fn write_body<'c>(contents: &'c Contents<'c>, sheet: &Sheet, sink: &mut Sink<'_>) -> Result<()> {
    let links = Links::new(contents.document);
    let writer = Writer {
        contents,
        view: contents.options.view.ranges(links.has_targets()),
        shows_changes: contents.options.shows_changes(),
        pictures: Pictures::new(contents),
        links,
        sheet,
    };
    let start = sink.position();
    if let Some(body) = contents.body() {
        writer.story(body, sink)?;
    }
    contents
        .other_text_boxes(StoryKind::TextBox)
        .try_for_each(|story| writer.text_box(story, sink))?;
    writer.notes(sink)?;
    writer.comments(sink)?;
    writer.headers(sink)?;
    #[cfg(feature = "web-pictures")]
    writer.pictures.converter.report();
    if sink.position() == start {
        contents.explain_emptiness()?;
    }
    Ok(())
}

struct Writer<'c, 's> {
    contents: &'c Contents<'c>,
    view: View,
    shows_changes: bool,
    links: Links,
    pictures: Pictures<'c>,
    sheet: &'s Sheet,
}

/// What an element inherits from those around it.
#[derive(Clone, Copy, Debug, Default)]
struct Surroundings {
    background: Color,
    is_bold: bool,
    right_to_left: bool,
    font: Font,
}

/// Whether automatic text on `color` is white.
fn is_dark(color: Color) -> bool {
    let brightness = |[red, green, blue]: [u32; 3]| (299 * red + 587 * green + 114 * blue) / 1000;
    color.components().is_some_and(|rgb| brightness(rgb.map(u32::from)) < 96)
}

/// A `section` that is opened by the first thing put into it.
struct Section {
    class: &'static str,
    is_open: bool,
}

impl Section {
    fn new(class: &'static str) -> Self {
        Self { class, is_open: false }
    }

    fn add(&mut self, element: impl Display, sink: &mut Sink<'_>) -> Result<()> {
        if !std::mem::replace(&mut self.is_open, true) {
            _ = writeln!(sink.text, "<section class=\"{}\">", self.class);
        }
        _ = writeln!(sink.text, "{element}");
        sink.commit()
    }

    fn close(self, sink: &mut Sink<'_>) -> Result<()> {
        sink.text.push_str(if self.is_open { "</section>\n" } else { "" });
        sink.commit()
    }
}

impl Writer<'_, '_> {
    fn rendered(&self, story: Story, sink: &mut Sink<'_>) -> Result<String> {
        sink.capture(|sink| self.story(story, sink))
    }

    fn notes(&self, sink: &mut Sink<'_>) -> Result<()> {
        let mut section = Section::new("notes");
        for (note, number) in self.contents.notes() {
            let mut text = self.rendered(note.story(), sink)?;
            let mark = format!("<a href=\"#ref-{number}\">[{number}]</a> ");
            let in_first_paragraph = text
                .find('>')
                .filter(|_| text.starts_with("<p>") || text.starts_with("<p "))
                .map(|end| end + 1);
            text.insert_str(in_first_paragraph.unwrap_or(0), &mark);
            section.add(format_args!("<div id=\"note-{number}\">{text}</div>"), sink)?;
        }
        section.close(sink)
    }

    fn comments(&self, sink: &mut Sink<'_>) -> Result<()> {
        let mut section = Section::new("comments");
        for comment in self.contents.comments() {
            let (author, text) = (Escaped(comment.author()), self.rendered(comment.story(), sink)?);
            section.add(format_args!("<aside title=\"{author}\">{text}</aside>"), sink)?;
        }
        section.close(sink)
    }

    fn headers(&self, sink: &mut Sink<'_>) -> Result<()> {
        let mut section = Section::new("headers");
        let mut distinct = Distinct::default();
        let tag =
            |header: &ms_doc::Header| if header.kind().is_footer() { "footer" } else { "header" };
        let headers = self.contents.headers().map(|header| (tag(header), header.story()));
        let text_boxes =
            self.contents.other_text_boxes(StoryKind::HeaderTextBox).map(|story| ("aside", story));
        for (tag, story) in headers.chain(text_boxes) {
            let text = self.rendered(story, sink)?;
            if distinct.admits(&text) {
                section.add(format_args!("<{tag}>{text}</{tag}>"), sink)?;
            }
        }
        section.close(sink)
    }

    fn text_box(&self, story: Story, sink: &mut Sink<'_>) -> Result<()> {
        let text = self.rendered(story, sink)?;
        if !text.is_empty() {
            sink.text.extend(["<aside>", &text, "</aside>\n"]);
        }
        sink.commit()
    }

    fn story(&self, story: Story, sink: &mut Sink<'_>) -> Result<()> {
        let mut flow = Flow::default();
        self.contents.read(story, self.view, |block| {
            self.block(block, Surroundings::default(), &mut flow, sink)
        })?;
        flow.close(&mut sink.text);
        Ok(())
    }

    fn block(
        &self,
        block: Block<'_>,
        around: Surroundings,
        flow: &mut Flow,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        match block {
            Block::Paragraph(paragraph) => {
                self.paragraph(paragraph, around, flow, sink)?;
                self.contents.embedded(|inner| {
                    sink.text.push_str("<div class=\"object\">\n");
                    write_body(inner, self.sheet, sink).map(|()| sink.text.push_str("</div>\n"))
                })?;
                self.contents
                    .text_boxes_in(paragraph.range())
                    .try_for_each(|story| self.text_box(story, sink))?;
                sink.commit()
            }
            Block::Table(table) => {
                flow.close(&mut sink.text);
                self.table(table, flow.take_blank_space(), around, sink)
            }
        }
    }
}
