//! The element of one paragraph.

use std::fmt::Write;

use ms_doc::sprm::{Alignment, Color};
use ms_doc::{Paragraph, ParagraphFlags, ParagraphProperties, Result};

use super::escape::Escaped;
use super::list::Lists;
use super::style::{Font, Style};
use super::{Surroundings, Writer};
use crate::breaks::{PAGE_BREAK, ends_page, starts_page};
use crate::roles::{Look, Role, visible_label};
use crate::sink::Sink;

/// The height of an empty paragraph, in `rem`.
const BLANK_LINE: f32 = 1.2;
/// More space than this, in `rem`, placed the text on its page.
const WIDEST_GAP: f32 = 4.0;
const DEEPEST_INDENT: f32 = 24.0;

/// What stays open from one block to the next.
#[derive(Debug, Default)]
pub(super) struct Flow {
    lists: Lists,
    is_in_code: bool,
    /// The empty paragraphs since the last block. They become space above the next.
    blank_lines: u8,
}

impl Flow {
    pub fn close(&mut self, out: &mut String) {
        self.lists.close(out);
        self.set_code(false, out);
    }

    /// In `rem`.
    pub fn take_blank_space(&mut self) -> f32 {
        (f32::from(std::mem::take(&mut self.blank_lines)) * BLANK_LINE).min(WIDEST_GAP)
    }

    fn set_code(&mut self, is_code: bool, out: &mut String) {
        out.push_str(match (std::mem::replace(&mut self.is_in_code, is_code), is_code) {
            (false, true) => "<pre>",
            (true, false) => "</pre>\n",
            _ => "",
        });
        if is_code && !out.ends_with("<pre>") {
            out.push_str(&"\n".repeat(self.blank_lines.into()));
        }
    }
}

impl Writer<'_, '_> {
    pub(super) fn paragraph(
        &self,
        paragraph: Paragraph<'_>,
        around: Surroundings,
        flow: &mut Flow,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        let (document, options) = (self.contents.document, self.contents.options);
        sink.text.push_str(if starts_page(paragraph, document, options) { PAGE_BREAK } else { "" });
        match self.contents.roles.of(paragraph) {
            Role::PageNumber => {}
            role => self.element(paragraph, role, around, flow, sink)?,
        }
        sink.text.push_str(if ends_page(paragraph, document, options) { PAGE_BREAK } else { "" });
        Ok(())
    }

    fn element<'b>(
        &self,
        paragraph: Paragraph<'b>,
        role: Role<'b>,
        around: Surroundings,
        flow: &mut Flow,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        let label = visible_label(paragraph);
        let (properties, look) = (paragraph.properties(), Look::of(paragraph));
        let is_heading = matches!(role, Role::Heading(_));
        let inside = Surroundings {
            background: match properties.background {
                Color::AUTO => around.background,
                own => own,
            },
            is_bold: around.is_bold || is_heading && look.is_some_and(|look| look.is_bold),
            right_to_left: properties.flags.contains(ParagraphFlags::RIGHT_TO_LEFT),
            font: look.map_or(self.sheet.body, |look| Font {
                size: look.size,
                kind: self.contents.roles.font_kind(look.font),
            }),
        };
        let content = sink.capture(|sink| self.inlines(paragraph, role, inside, sink))?;
        if label.is_none() && content.trim().is_empty() {
            flow.blank_lines = flow.blank_lines.saturating_add(1);
            return Ok(());
        }

        let out = &mut sink.text;
        let tag = match (role, label) {
            (Role::Heading(heading), _) => {
                ["h1", "h2", "h3", "h4", "h5", "h6"][usize::from(heading.level.clamp(1, 6) - 1)]
            }
            (Role::Code, _) => "code",
            (Role::Entry(_), _) | (_, Some(_)) => "li",
            _ => "p",
        };
        if tag != "li" {
            flow.lists.close(out);
        }
        flow.set_code(tag == "code", out);
        match (role, label) {
            (Role::Entry(entry), _) => flow.lists.open_bare_item(entry.level, out),
            (_, Some(label)) if tag == "li" => flow.lists.open_item(label, out),
            _ => out.extend(["<", tag]),
        }
        if inside.right_to_left != around.right_to_left {
            out.push_str(if inside.right_to_left { " dir=\"rtl\"" } else { " dir=\"ltr\"" });
        }

        let (mut shared, mut own) = (Style::default(), Style::default());
        self.sheet.font(inside.font, self.sheet.body, &mut shared);
        shared.add("font-weight", (is_heading && !inside.is_bold).then_some("normal"));
        self.spacing(&properties, flow.take_blank_space(), &mut shared);
        if tag != "li" {
            self.indents(&properties, &mut shared);
        }
        let it = paragraph.layout();
        let drawn =
            shared.borders([it.border_top, it.border_start, it.border_bottom, it.border_end]);
        shared.add("padding", drawn.contains(&true).then_some(".1rem .3rem"));
        own.add("text-align", text_align(properties.alignment, inside.right_to_left));
        own.color("background", properties.background);
        // Neighbours with borders all round share one box.
        self.sheet.attributes(if drawn == [true; 4] { "box" } else { "" }, shared, own, sink);

        let out = &mut sink.text;
        out.push('>');
        if let Some(label) = label {
            _ = write!(out, "<span class=\"label\">{}</span> ", Escaped(label.text()));
        }
        out.push_str(&content);
        if tag != "li" {
            out.extend(["</", tag, ">\n"]);
        }
        Ok(())
    }

    fn spacing(&self, properties: &ParagraphProperties, blank_space: f32, style: &mut Style) {
        const SINGLE: i16 = 240;
        let before = self.sheet.rem(properties.space_before) + blank_space;
        style.length("margin-top", before.min(WIDEST_GAP));
        style.length("margin-bottom", self.sheet.rem(properties.space_after).min(WIDEST_GAP));
        let lines = properties.line_spacing;
        let height = (f32::from(lines.amount.min(2 * SINGLE)) / f32::from(SINGLE) * 12.0).round();
        style.add("line-height", (lines.multiple && height > 14.0).then_some(height / 10.0));
    }

    /// Nothing reaches out of the page's margin.
    fn indents(&self, properties: &ParagraphProperties, style: &mut Style) {
        let indent = |length| self.sheet.rem(length).clamp(0.0, DEEPEST_INDENT);
        let start = indent(properties.indent_start);
        style.length("margin-inline-start", start);
        style
            .length("margin-inline-end", indent(properties.indent_end).min(DEEPEST_INDENT - start));
        let first_line = self.sheet.rem(properties.indent_first_line);
        style.length("text-indent", first_line.clamp(-start, DEEPEST_INDENT - start));
    }
}

fn text_align(alignment: Alignment, right_to_left: bool) -> Option<&'static str> {
    match alignment {
        Alignment::Start | Alignment::Indented | Alignment::Unknown(_) => None,
        Alignment::Center => Some("center"),
        Alignment::End => Some(if right_to_left { "left" } else { "right" }),
        _ => Some("justify"),
    }
}
