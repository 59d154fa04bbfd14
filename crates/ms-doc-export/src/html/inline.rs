//! The content of one paragraph.

use std::fmt::Write;

use ms_doc::sprm::{Baseline, Color, Underline};
use ms_doc::{CharacterFlags, CharacterProperties, Content, Field, Inline, Paragraph, Result};

use super::escape::{self, Escaped};
use super::{Surroundings, Writer, is_dark};
use crate::drawings::{Drawing, Kind};
use crate::label::breaks_before;
use crate::sink::Sink;

const TAGS: [&str; 9] = ["ins", "del", "sup", "sub", "strong", "em", "u", "s", "span"];

/// How a run differs from its paragraph.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Look {
    /// Which of [`TAGS`] it needs.
    tags: [bool; TAGS.len()],
    color: Color,
    background: Color,
    /// Those of its flags that only a `span` can express.
    flags: CharacterFlags,
}

impl Look {
    fn new(
        properties: &CharacterProperties,
        around: Surroundings,
        shows_changes: bool,
        is_link: bool,
    ) -> Self {
        let has = |flag| properties.flags.contains(flag);
        let background = Some(properties.highlight.into()).filter(|&color| color != Color::AUTO);
        let background = background.unwrap_or(properties.background);
        let ground = if background == Color::AUTO { around.background } else { background };
        let color = match properties.color.components() {
            None if is_dark(ground) => Color::rgb(255, 255, 255),
            // Such text stood on a shape or picture that the page does not have behind it.
            Some([0xF0..=0xFF, 0xF0..=0xFF, 0xF0..=0xFF]) if !is_dark(ground) => Color::AUTO,
            Some([0, 0, 0]) => Color::AUTO,
            Some([0, 0, 0xFF]) if is_link => Color::AUTO,
            _ => properties.color,
        };
        let mut flags = properties.flags & (CharacterFlags::CAPS | CharacterFlags::SMALL_CAPS);
        flags.set(
            CharacterFlags::RIGHT_TO_LEFT,
            has(CharacterFlags::RIGHT_TO_LEFT) && !around.right_to_left,
        );
        let tags = [
            shows_changes && has(CharacterFlags::INSERTED),
            shows_changes && has(CharacterFlags::DELETED),
            properties.baseline == Baseline::Superscript,
            properties.baseline == Baseline::Subscript,
            properties.is_bold() && !around.is_bold,
            properties.is_italic(),
            properties.underline != Underline::None && !is_link,
            properties.is_struck(),
            color != Color::AUTO || background != Color::AUTO || !flags.is_empty(),
        ];
        Self { tags, color, background, flags }
    }

    fn tags(&self) -> impl DoubleEndedIterator<Item = &'static str> {
        TAGS.into_iter().zip(self.tags).filter_map(|(tag, is_needed)| is_needed.then_some(tag))
    }

    fn open(&self, out: &mut String) {
        for tag in self.tags() {
            out.extend(["<", tag]);
            if tag == "span" {
                self.attributes(out);
            }
            out.push('>');
        }
    }

    fn attributes(&self, out: &mut String) {
        if self.flags.contains(CharacterFlags::RIGHT_TO_LEFT) {
            out.push_str(" dir=\"rtl\"");
        }
        let mut style = super::Style::default();
        style.color("color", self.color);
        style.color("background", self.background);
        style.add(
            "text-transform",
            self.flags.contains(CharacterFlags::CAPS).then_some("uppercase"),
        );
        style.add(
            "font-variant",
            self.flags.contains(CharacterFlags::SMALL_CAPS).then_some("small-caps"),
        );
        style.write(out);
    }

    fn close(&self, out: &mut String) {
        self.tags().rev().for_each(|tag| out.extend(["</", tag, ">"]));
    }
}

/// The tags that are open.
#[derive(Default)]
struct Open<'b> {
    field: Option<Field<'b>>,
    has_anchor: bool,
    look: Look,
}

impl Open<'_> {
    fn set_look(&mut self, look: Look, out: &mut String) {
        if look != self.look {
            self.look.close(out);
            look.open(out);
            self.look = look;
        }
    }

    fn close(&mut self, out: &mut String) {
        self.look.close(out);
        out.push_str(if self.has_anchor { "</a>" } else { "" });
        *self = Self::default();
    }
}

impl Writer<'_> {
    pub(super) fn inlines(
        &self,
        paragraph: Paragraph<'_>,
        around: Surroundings,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        let mut open = Open::default();
        let mut breaks_to_skip = breaks_before(paragraph);
        for inline in paragraph.inlines() {
            if breaks_to_skip > 0 && matches!(inline.content(), Content::Break(_)) {
                breaks_to_skip -= 1;
            } else {
                self.inline(inline, paragraph, around, &mut open, &mut sink.text)?;
            }
            sink.check()?;
        }
        open.close(&mut sink.text);
        Ok(())
    }

    fn inline<'b>(
        &self,
        inline: Inline<'b>,
        paragraph: Paragraph<'b>,
        around: Surroundings,
        open: &mut Open<'b>,
        out: &mut String,
    ) -> Result<()> {
        match inline.content() {
            Content::Text(text) => {
                self.enter_link(inline.link_field(), open, out);
                open.set_look(
                    Look::new(&inline.properties(), around, self.shows_changes, open.has_anchor),
                    out,
                );
                escape::push(text, out);
            }
            Content::Break(_) => out.push_str("<br>"),
            Content::NoteReference(note) => {
                if let Some(n) = self.contents.number(note) {
                    open.close(out);
                    _ = write!(out, "<sup><a id=\"ref-{n}\" href=\"#note-{n}\">[{n}]</a></sup>");
                }
            }
            Content::BookmarkStart(bookmark) => {
                if let Some(id) = self.links.target(bookmark) {
                    _ = write!(out, "<span id=\"{id}\"></span>");
                }
            }
            Content::Picture | Content::Shape(_) | Content::Equation => {
                self.enter_link(inline.link_field(), open, out);
                for drawing in self.contents.drawings.of(inline, paragraph) {
                    match &drawing.kind {
                        Kind::Equation { equation, is_block } => {
                            out.push_str(&equation.to_mathml(*is_block));
                        }
                        Kind::Picture | Kind::WordArt => self.picture(&drawing, out)?,
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn enter_link<'b>(&self, field: Option<Field<'b>>, open: &mut Open<'b>, out: &mut String) {
        if field == open.field {
            return;
        }
        open.close(out);
        open.field = field;
        let Some(link) = field.and_then(Field::link) else { return };
        if let Some(url) = self.links.url(&link, self.contents.document) {
            _ = write!(out, "<a href=\"{}\"", Escaped(&url));
            link.tooltip
                .iter()
                .for_each(|tooltip| _ = write!(out, " title=\"{}\"", Escaped(tooltip)));
            out.push('>');
            open.has_anchor = true;
        }
    }

    fn picture(&self, picture: &Drawing<'_>, out: &mut String) -> Result<()> {
        let source = match &picture.image {
            Some(image) if !self.pictures.are_linked() => self.pictures.data_url(image)?,
            image => image.as_ref().and_then(|image| self.pictures.url(image)),
        };
        let Some(source) = source else {
            push_apart(&picture.text, out);
            return Ok(());
        };
        out.push_str("<img src=\"");
        escape::push(&source, out);
        _ = write!(out, "\" alt=\"{}\"", Escaped(&picture.text));
        if let Some((width, height)) = picture.size {
            const TWIPS_PER_PIXEL: i32 = 15;
            let [width, height] = [width, height].map(|length| (length.0 / TWIPS_PER_PIXEL).max(1));
            _ = write!(out, " width=\"{width}\" height=\"{height}\"");
        }
        out.push('>');
        Ok(())
    }
}

/// Writes text that stands for a shape or picture, and so is no part of the words around it.
fn push_apart(text: &str, out: &mut String) {
    if !text.is_empty() {
        out.push_str(if out.is_empty() || out.ends_with(' ') { "" } else { " " });
        escape::push(text, out);
        out.push(' ');
    }
}
