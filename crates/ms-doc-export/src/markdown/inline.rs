//! The content of one paragraph.

use std::fmt::Write;
use std::mem;
use std::ops::Range;

use ms_doc::{Content, Field, Paragraph, Result};
use ms_mtef::Equation;

use super::emphasis::{self, Emphasis};
use super::{Writer, escape};
use crate::breaks::{PAGE_BREAK, breaks_before_label, is_page_break};
use crate::drawings::{Drawing, Kind, push_latex};
use crate::roles::Role;
use crate::sink::Sink;
use crate::spans::{Span, spans};

/// Where a paragraph's content stands.
#[derive(Clone, Copy, Debug)]
pub(super) struct Setting<'s> {
    pub role: Role<'s>,
    /// What to write before it.
    pub label: &'s str,
    /// What a line break is written as.
    pub line_break: &'s str,
    /// Whether its lines start lines of the output, and so could open a block.
    pub starts_lines: bool,
    /// What the surroundings supply, and so needs no markup.
    pub implied: Emphasis,
    /// How many of its first page breaks have been marked before it.
    pub marked_page_breaks: usize,
}

pub(super) struct Written {
    pub is_blank: bool,
    /// The page breaks that nothing follows. They are to be marked after it.
    pub unmarked_page_breaks: usize,
}

/// Writes one paragraph's inlines, joining neighbours that look alike.
pub(super) struct Line<'l, 'c, 'w> {
    writer: &'l Writer<'c>,
    setting: Setting<'l>,
    sink: &'l mut Sink<'w>,
    text: &'l str,
    /// The part of `text` that has been passed and not written, and how it looks.
    pending: Range<usize>,
    emphasis: Emphasis,
    /// Where the present line starts in the output; `None` until it has content.
    line_start: Option<usize>,
    owes_break: bool,
    /// How many of the next breaks belong before the label, where a block starts anyway.
    breaks_to_skip: usize,
    unmarked_page_breaks: usize,
    is_blank: bool,
    link: Option<Field<'l>>,
    /// The destination of `link`, and whether its opening bracket has been written.
    url: Option<(String, bool)>,
    /// Where the last note reference ended, since `(` or `:` there would change its meaning.
    after_reference: Option<usize>,
}

impl<'l, 'c, 'w> Line<'l, 'c, 'w> {
    pub fn write(
        writer: &'l Writer<'c>,
        paragraph: Paragraph<'l>,
        setting: Setting<'l>,
        sink: &'l mut Sink<'w>,
    ) -> Result<Written> {
        let mut line = Self {
            writer,
            setting,
            sink,
            text: paragraph.text(),
            pending: 0..0,
            emphasis: Emphasis::empty(),
            line_start: None,
            owes_break: false,
            breaks_to_skip: breaks_before_label(paragraph),
            unmarked_page_breaks: 0,
            is_blank: true,
            link: None,
            url: None,
            after_reference: None,
        };
        if !setting.label.trim().is_empty() {
            line.words(setting.label.trim(), Emphasis::empty(), None);
            line.sink.text.push(' ');
        }
        for span in spans(paragraph, setting.role) {
            line.span(span, paragraph)?;
        }
        line.flush();
        line.close_link();
        line.end_line();
        Ok(Written { is_blank: line.is_blank, unmarked_page_breaks: line.unmarked_page_breaks })
    }

    #[inline]
    fn span(&mut self, span: Span<'l>, paragraph: Paragraph<'l>) -> Result<()> {
        let (inline, contents) = (span.inline, self.writer.contents);
        match inline.content() {
            Content::Text(_) => {
                self.enter_link(span.link);
                let text = &self.text[span.text.clone()];
                if !text.trim_start().is_empty() {
                    let properties = inline.properties();
                    let mut emphasis = Emphasis::of(&properties, self.writer.shows_changes);
                    // Bold keywords would cut one span of code into many.
                    if contents.roles.is_code(text, &properties) {
                        emphasis = (emphasis - Emphasis::STRESS) | Emphasis::CODE;
                    }
                    if emphasis - self.setting.implied != self.emphasis {
                        self.flush();
                        self.emphasis = emphasis - self.setting.implied;
                    }
                }
                self.pending.end = span.text.end;
            }
            Content::Break(_) => {
                self.flush();
                self.close_link();
                match self.breaks_to_skip {
                    0 => self.end_line(),
                    _ => self.breaks_to_skip -= 1,
                }
                match (is_page_break(inline, contents.options), self.setting.marked_page_breaks) {
                    (true, 0) => self.unmarked_page_breaks += 1,
                    (true, _) => self.setting.marked_page_breaks -= 1,
                    (false, _) => {}
                }
                self.pending = span.text.end..span.text.end;
            }
            Content::NoteReference(note) => {
                if let Some(number) = self.writer.contents.number(note) {
                    self.markup(false, |out| _ = write!(out, "[^{number}]"));
                    self.after_reference = Some(self.sink.text.len());
                }
            }
            Content::BookmarkStart(bookmark) => {
                if let Some(id) = self.writer.links.target(bookmark) {
                    self.markup(false, |out| _ = write!(out, "<a id=\"{id}\"></a>"));
                }
            }
            Content::Picture | Content::Shape(_) | Content::Equation => {
                self.enter_link(span.link);
                for drawing in self.writer.contents.drawings.of(inline, paragraph) {
                    match &drawing.kind {
                        Kind::Equation { equation, is_block } => self.equation(equation, *is_block),
                        Kind::Picture => self.picture(&drawing),
                        Kind::WordArt => self.word_art(&drawing.text),
                    }
                }
            }
            _ => {}
        }
        self.sink.check()
    }

    fn equation(&mut self, equation: &Equation, is_block: bool) {
        let (mut latex, is_block) = (equation.to_latex(), is_block && self.setting.starts_lines);
        if !self.setting.starts_lines {
            // A bar would end a table's cell.
            latex = latex.replace('|', r"\vert{}");
        }
        if !latex.is_empty() {
            self.markup(false, |out| push_latex(&latex, is_block, out));
        }
    }

    /// An embedded document's pictures have no name that `extract` would give them.
    fn picture(&mut self, picture: &Drawing<'_>) {
        let image = picture.image.as_ref().filter(|_| !self.writer.contents.is_embedded());
        let url = image.map(|image| self.writer.pictures.url(image)).unwrap_or_default();
        self.markup(true, |out| {
            out.push_str("![");
            escape::label(&picture.text, out);
            out.push_str("](");
            escape::destination(&url, out);
            out.push(')');
        });
    }

    fn word_art(&mut self, words: &str) {
        self.flush();
        self.spaces(if self.sink.text.ends_with(' ') { "" } else { " " });
        self.words(words, Emphasis::empty(), None);
        self.spaces(" ");
    }

    /// Writes something other than text, inside the present link or apart from it.
    fn markup(&mut self, is_linked: bool, write: impl FnOnce(&mut String)) {
        self.flush();
        if !is_linked {
            self.close_link();
        }
        self.start_content(is_linked);
        self.disarm_bracket();
        write(&mut self.sink.text);
    }

    #[inline]
    fn enter_link(&mut self, field: Option<Field<'l>>) {
        if field != self.link {
            self.flush();
            self.close_link();
            let url = |link| self.writer.links.url(&link, self.writer.contents.document);
            self.url = field.and_then(Field::link).and_then(url).map(|url| (url, false));
            self.link = field;
        }
    }

    fn close_link(&mut self) {
        let Some((url, is_open @ true)) = &mut self.url else { return };
        let out = &mut self.sink.text;
        let spaces = out.split_off(out.trim_end_matches([' ', '\t']).len());
        out.push_str("](");
        escape::destination(url, out);
        out.push(')');
        out.push_str(&spaces);
        *is_open = false;
    }

    /// Writes what has been put off until it was sure that something follows.
    #[inline]
    fn start_content(&mut self, is_linked: bool) {
        if self.line_start.is_none() {
            if self.owes_break {
                // At the start of a line, a comment would take all of that line with it.
                self.sink
                    .text
                    .push_str(&PAGE_BREAK.repeat(mem::take(&mut self.unmarked_page_breaks)));
                self.sink.text.push_str(self.setting.line_break);
            }
            self.line_start = Some(self.sink.text.len());
            self.is_blank = false;
        }
        if let Some((_, is_open @ false)) = &mut self.url
            && is_linked
        {
            *is_open = true;
            self.disarm_bracket();
            self.sink.text.push('[');
        }
    }

    /// `!` before a bracket would make a picture, and a note reference before one a link.
    fn disarm_bracket(&mut self) {
        let out = &mut self.sink.text;
        if out.ends_with('!') {
            out.insert(out.len() - 1, '\\');
        } else if self.after_reference == Some(out.len()) {
            out.push(' ');
        }
    }

    fn end_line(&mut self) {
        let Some(start) = self.line_start.take() else { return };
        let out = &mut self.sink.text;
        out.truncate(out.trim_end_matches([' ', '\t']).len());
        if self.setting.starts_lines {
            escape::line_start(out, start);
        }
        self.owes_break = true;
    }

    /// Delimiters must touch the words that they stress, so spaces at either end stay outside.
    #[inline]
    fn flush(&mut self) {
        let text = &self.text[self.pending.clone()];
        self.pending.start = self.pending.end;
        let rest = text.trim_start();
        let words = rest.trim_end();
        self.spaces(&text[..text.len() - rest.len()]);
        if !words.is_empty() {
            let next =
                rest[words.len()..].chars().chain(self.text[self.pending.end..].chars()).next();
            self.words(words, self.emphasis, next);
            self.spaces(&rest[words.len()..]);
        }
    }

    #[inline]
    fn spaces(&mut self, spaces: &str) {
        if self.line_start.is_some() {
            self.sink.text.push_str(spaces);
        }
    }

    fn words(&mut self, words: &str, mut emphasis: Emphasis, next: Option<char>) {
        self.start_content(true);
        let (out, is_linked) = (&self.sink.text, matches!(self.url, Some((_, true))));
        let mut previous = out[self.line_start.unwrap_or(0)..].chars().next_back();
        // A bar would end a table's cell, and a back tick before the span would lengthen its own.
        if emphasis.contains(Emphasis::CODE)
            && (!words.contains(char::is_alphabetic)
                || previous == Some('`')
                || !self.setting.starts_lines && words.contains('|'))
        {
            emphasis -= Emphasis::CODE;
        }
        let escape = if is_linked { escape::label } else { escape::inline };
        let may_move =
            Emphasis::STRESS.contains(emphasis) && !self.writer.contents.options.is_literal;
        let [before, words, after] = match emphasis {
            _ if emphasis.is_empty() => [words, "", ""],
            _ if may_move => emphasis::split_punctuation(words, [previous, next]),
            _ => ["", words, ""],
        };
        let out = &mut self.sink.text;
        if self.after_reference == Some(out.len()) && before.starts_with(['(', ':']) {
            out.push('\\');
        }
        escape(before, out);
        if !words.is_empty() {
            previous = before.chars().next_back().or(previous);
            let write = if emphasis.contains(Emphasis::CODE) { escape::code } else { escape };
            let neighbours = [previous, after.chars().next().or(next)];
            emphasis.surround(words, neighbours, out, |out| write(words, out));
        }
        escape(after, out);
    }
}
