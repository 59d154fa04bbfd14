//! The content of one paragraph.

use std::fmt::Write;

use ms_doc::sprm::{Baseline, Color, Underline};
use ms_doc::{CharacterFlags, CharacterProperties, Content, Field, Paragraph, Result};

use super::escape::{self, Escaped};
use super::style::{Font, Sheet, Style};
use super::{Surroundings, Writer, is_dark};
use crate::breaks::{PAGE_BREAK, breaks_before_label, is_page_break};
use crate::drawings::{Drawing, Kind};
use crate::roles::{Role, size_of};
use crate::sink::Sink;
use crate::spans::{Span, spans};

const TAGS: [&str; 10] = ["ins", "del", "sup", "sub", "strong", "em", "u", "s", "code", "span"];

/// How a run differs from its paragraph.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct RunStyle {
    /// Which of [`TAGS`] it needs.
    tags: [bool; TAGS.len()],
    color: Color,
    background: Color,
    /// Those of its flags that only a `span` can express.
    flags: CharacterFlags,
    /// Its own font and that of its paragraph, if they differ.
    fonts: Option<[Font; 2]>,
}

impl RunStyle {
    fn new(
        properties: &CharacterProperties,
        font: Font,
        around: Surroundings,
        [shows_changes, is_link, is_code]: [bool; 3],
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
        // The tag of code brings its font, and a script must stay smaller than its line.
        let font = Font {
            kind: if is_code { around.font.kind } else { font.kind },
            size: if properties.baseline == Baseline::Normal {
                font.size
            } else {
                around.font.size
            },
        };
        let fonts = (font != around.font).then_some([font, around.font]);
        let tags = [
            shows_changes && has(CharacterFlags::INSERTED),
            shows_changes && has(CharacterFlags::DELETED),
            properties.baseline == Baseline::Superscript,
            properties.baseline == Baseline::Subscript,
            properties.is_bold() && !around.is_bold,
            properties.is_italic(),
            properties.underline != Underline::None && !is_link,
            properties.is_struck(),
            is_code,
            color != Color::AUTO
                || background != Color::AUTO
                || !flags.is_empty()
                || fonts.is_some(),
        ];
        Self { tags, color, background, flags, fonts }
    }

    fn tags(&self) -> impl DoubleEndedIterator<Item = &'static str> {
        TAGS.into_iter().zip(self.tags).filter_map(|(tag, is_needed)| is_needed.then_some(tag))
    }

    fn open(&self, sheet: &Sheet, sink: &mut Sink<'_>) {
        for tag in self.tags() {
            sink.text.extend(["<", tag]);
            if tag == "span" {
                self.attributes(sheet, sink);
            }
            sink.text.push('>');
        }
    }

    fn attributes(&self, sheet: &Sheet, sink: &mut Sink<'_>) {
        if self.flags.contains(CharacterFlags::RIGHT_TO_LEFT) {
            sink.text.push_str(" dir=\"rtl\"");
        }
        let (mut shared, mut style) = (Style::default(), Style::default());
        self.fonts.into_iter().for_each(|[own, around]| sheet.font(own, around, &mut shared));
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
        sheet.attributes("", shared, style, sink);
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
    style: RunStyle,
}

impl Open<'_> {
    fn set_style(&mut self, style: RunStyle, sheet: &Sheet, sink: &mut Sink<'_>) {
        if style != self.style {
            self.style.close(&mut sink.text);
            style.open(sheet, sink);
            self.style = style;
        }
    }

    fn close(&mut self, out: &mut String) {
        self.style.close(out);
        out.push_str(if self.has_anchor { "</a>" } else { "" });
        *self = Self::default();
    }
}

impl Writer<'_, '_> {
    pub(super) fn inlines<'b>(
        &self,
        paragraph: Paragraph<'b>,
        role: Role<'b>,
        around: Surroundings,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        let (mut open, roles) = (Open::default(), &self.contents.roles);
        let mut breaks_to_skip = breaks_before_label(paragraph);
        for span in spans(paragraph, role) {
            if is_page_break(span.inline, self.contents.options) {
                sink.text.push_str(PAGE_BREAK);
            }
            match span.inline.content() {
                Content::Text(_) if span.text.is_empty() => {}
                Content::Text(_) => {
                    let (text, properties) =
                        (&paragraph.text()[span.text], span.inline.properties());
                    self.enter_link(span.link, &mut open, &mut sink.text);
                    let font =
                        Font { size: size_of(&properties), kind: roles.font_kind(properties.font) };
                    let is_code = !matches!(role, Role::Code) && roles.is_code(text, &properties);
                    let facts = [self.shows_changes, open.has_anchor, is_code];
                    open.set_style(
                        RunStyle::new(&properties, font, around, facts),
                        self.sheet,
                        sink,
                    );
                    escape::push(text, &mut sink.text);
                }
                Content::Break(_) if breaks_to_skip > 0 => breaks_to_skip -= 1,
                _ => self.other(&span, paragraph, &mut open, &mut sink.text)?,
            }
            sink.check()?;
        }
        open.close(&mut sink.text);
        Ok(())
    }

    /// Writes what is not text.
    fn other<'b>(
        &self,
        span: &Span<'b>,
        paragraph: Paragraph<'b>,
        open: &mut Open<'b>,
        out: &mut String,
    ) -> Result<()> {
        let inline = span.inline;
        match inline.content() {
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
                self.enter_link(span.link, open, out);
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
            image => image.as_ref().map(|image| self.pictures.url(image)),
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
