//! GitHub-flavoured Markdown.

mod emphasis;
mod escape;
mod flow;
mod grid;
mod html_table;
mod inline;
mod list;
mod table;

use std::fmt::Write;

use emphasis::Emphasis;
use flow::Flow;
use inline::{Line, Setting};
use list::Item;
use ms_doc::{
    Block, Comment, Content, Header, Paragraph, Result, Row, Story, StoryKind, Table, View,
};

use crate::Tables;
use crate::breaks::{ends_page, leading_page_breaks, page_breaks_in, starts_page};
use crate::contents::{Contents, Distinct};
use crate::links::Links;
use crate::pictures::Pictures;
use crate::roles::{Look, Role, visible_label};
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
        flow.start_block(false, &mut sink.text);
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
                flow.start_block(false, &mut sink.text);
                sink.text.extend([std::mem::take(&mut rule), &text]);
                flow.is_first = false;
                sink.commit()?;
            }
        }
        Ok(())
    }

    fn story(&self, story: Story, flow: &mut Flow, sink: &mut Sink<'_>) -> Result<()> {
        self.contents.read(story, self.view, |block| self.block(block, flow, sink))?;
        flow.end_code(&mut sink.text);
        Ok(())
    }

    fn block(&self, block: Block<'_>, flow: &mut Flow, sink: &mut Sink<'_>) -> Result<()> {
        match block {
            Block::Paragraph(paragraph) => {
                self.paragraph(paragraph, flow, sink)?;
                self.contents.embedded(|inner| {
                    let text = sink.capture(|sink| write(inner, sink))?;
                    flow.add(&text, &mut sink.text);
                    Ok(())
                })?;
                let mut text_boxes = self.contents.text_boxes_in(paragraph.range());
                text_boxes.try_for_each(|story| self.story(story, flow, sink))?;
                sink.commit()
            }
            Block::Table(table) => self.table(table, flow, sink),
        }
    }

    fn table(&self, table: Table<'_>, flow: &mut Flow, sink: &mut Sink<'_>) -> Result<()> {
        flow.end_code(&mut sink.text);
        if self.contents.roles.is_layout(table) {
            return table.rows().flat_map(Row::cells).try_for_each(|cell| {
                cell.blocks().try_for_each(|block| self.block(block, flow, sink))?;
                flow.end_code(&mut sink.text);
                Ok(())
            });
        }
        flow.lists.close();
        flow.start_block(false, &mut sink.text);
        flow.is_first = false;
        let grid = self.grid(table, self.contents.options.tables != Tables::Markdown);
        match self.contents.options.tables {
            Tables::Html => self.html_table(&grid, flow.margin, sink),
            Tables::Auto if grid.needs_html() => self.html_table(&grid, flow.margin, sink),
            Tables::Auto | Tables::Markdown => self.pipe_table(&grid, flow.margin, sink),
        }
    }

    /// Writes it between the marks of the page breaks at its ends.
    fn paragraph(
        &self,
        paragraph: Paragraph<'_>,
        flow: &mut Flow,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        let (document, options) = (self.contents.document, self.contents.options);
        let leading = leading_page_breaks(paragraph, options);
        flow.page_breaks(
            leading + usize::from(starts_page(paragraph, document, options)),
            &mut sink.text,
        );
        let trailing = match self.contents.roles.of(paragraph) {
            Role::PageNumber => page_breaks_in(paragraph, options) - leading,
            Role::Code if !self.has_anchor(paragraph) => {
                flow.add_code(paragraph.text(), paragraph.properties().indent_start);
                page_breaks_in(paragraph, options) - leading
            }
            role => self.lines(paragraph, role, leading, flow, sink)?,
        };
        flow.page_breaks(
            trailing + usize::from(ends_page(paragraph, document, options)),
            &mut sink.text,
        );
        Ok(())
    }

    /// Whether a link leads into `paragraph`.
    fn has_anchor(&self, paragraph: Paragraph<'_>) -> bool {
        paragraph.inlines().any(|inline| {
            matches!(inline.content(), Content::BookmarkStart(it) if self.links.target(it).is_some())
        })
    }

    /// Tells how many of its page breaks are still to be marked.
    fn lines<'b>(
        &self,
        paragraph: Paragraph<'b>,
        role: Role<'b>,
        marked_page_breaks: usize,
        flow: &mut Flow,
        sink: &mut Sink<'_>,
    ) -> Result<usize> {
        let label = visible_label(paragraph);
        let is_blank = paragraph.text().trim_start().is_empty();
        if label.is_none() && is_blank && paragraph.inlines().all(|it| !it.text().is_empty()) {
            flow.add_blank_line();
            return Ok(0);
        }
        flow.end_code(&mut sink.text);
        let before = sink.text.len();
        let mut setting = Setting {
            role,
            label: label.map_or("", |label| label.text()),
            line_break: " ",
            starts_lines: true,
            implied: Emphasis::empty(),
            marked_page_breaks,
        };
        let item = match (role, label) {
            (Role::Heading(_), _) => None,
            (Role::Entry(entry), _) => {
                setting.implied = Emphasis::BOLD | Emphasis::ITALIC | Emphasis::CODE;
                Some(Item::bullet(entry.level))
            }
            (_, label) => label.map(|label| Item::labelled(label, &mut setting.label)),
        };
        let is_bare = is_blank && setting.label.is_empty();
        let opening = item.map(|item| flow.lists.open(item, is_blank, is_bare, flow.margin));
        flow.start_block(opening.as_ref().is_some_and(|it| it.is_tight), &mut sink.text);
        sink.text.push_str(opening.as_ref().map_or("", |it| &it.lead));
        let hard_break;
        if let Role::Heading(heading) = role {
            sink.text.push_str(&"###### "[6 - usize::from(heading.level.min(6))..]);
            setting.starts_lines = false;
            setting.implied = self.implied_by_heading(paragraph, heading.is_inferred);
        } else if paragraph.text().contains('\n') {
            let indent = opening.as_ref().map_or(0, |it| it.indent);
            hard_break = format!("\\\n{}{:indent$}", flow.margin, "");
            setting.line_break = &hard_break;
        }
        let written = Line::write(self, paragraph, setting, sink)?;
        match (written.is_blank, opening.is_some()) {
            (true, false) => sink.text.truncate(before),
            (is_blank, is_item) => {
                // That is the space after the marker.
                sink.text.truncate(sink.text.len() - usize::from(is_blank));
                sink.text.push('\n');
                flow.is_first = false;
                if !is_item {
                    flow.lists.close();
                }
            }
        }
        Ok(written.unmarked_page_breaks)
    }

    /// A heading is bold anyway, and what makes it a heading is not emphasis either.
    fn implied_by_heading(&self, paragraph: Paragraph<'_>, is_inferred: bool) -> Emphasis {
        let (_, in_style) = self.contents.document.style_properties(Some(paragraph.style()));
        let mut implied = Emphasis::BOLD | Emphasis::of(&in_style, false);
        implied.set(Emphasis::CODE, self.contents.roles.is_code(paragraph.text(), &in_style));
        if is_inferred && Look::of(paragraph).is_some_and(|look| look.is_italic) {
            implied |= Emphasis::ITALIC;
        }
        implied
    }
}
