//! The content of one paragraph.

use std::fmt::Write;
use std::ops::Range;

use ms_doc::sprm::Baseline;
use ms_doc::{CharacterFlags, CharacterProperties, Content, Field, Inline, Paragraph, Result};
use ms_mtef::Equation;

use super::{Writer, escape};
use crate::drawings::{Drawing, Kind, push_latex};
use crate::label::breaks_before;
use crate::sink::Sink;

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(super) struct Emphasis: u8 {
        const INSERTED = 1 << 0;
        const SUPERSCRIPT = 1 << 1;
        const SUBSCRIPT = 1 << 2;
        const STRUCK = 1 << 3;
        const BOLD = 1 << 4;
        const ITALIC = 1 << 5;
    }
}

/// Outermost first, each with its tag and any delimiter.
const MARKUP: [(Emphasis, &str, &str); 6] = [
    (Emphasis::INSERTED, "ins", ""),
    (Emphasis::SUPERSCRIPT, "sup", ""),
    (Emphasis::SUBSCRIPT, "sub", ""),
    (Emphasis::STRUCK, "del", "~~"),
    (Emphasis::BOLD, "strong", "**"),
    (Emphasis::ITALIC, "em", "*"),
];

impl Emphasis {
    #[inline]
    pub fn of(properties: &CharacterProperties, shows_changes: bool) -> Self {
        let is_change = |flag| shows_changes && properties.flags.contains(flag);
        let mut emphasis = Self::empty();
        emphasis.set(Self::BOLD, properties.is_bold());
        emphasis.set(Self::ITALIC, properties.is_italic());
        emphasis.set(Self::STRUCK, properties.is_struck() || is_change(CharacterFlags::DELETED));
        emphasis.set(Self::INSERTED, is_change(CharacterFlags::INSERTED));
        emphasis.set(Self::SUPERSCRIPT, properties.baseline == Baseline::Superscript);
        emphasis.set(Self::SUBSCRIPT, properties.baseline == Baseline::Subscript);
        emphasis
    }
}

/// Where a paragraph's content stands.
#[derive(Clone, Copy, Debug)]
pub(super) struct Setting<'s> {
    /// What a line break is written as.
    pub line_break: &'s str,
    /// Whether its lines start lines of the output, and so could open a block.
    pub starts_lines: bool,
    /// What the surroundings supply, and so needs no markup.
    pub implied: Emphasis,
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
    is_blank: bool,
    link: Option<Field<'l>>,
    /// The destination of `link`, and whether its opening bracket has been written.
    url: Option<(String, bool)>,
    /// Where the last note reference ended, since `(` or `:` there would change its meaning.
    after_reference: Option<usize>,
}

impl<'l, 'c, 'w> Line<'l, 'c, 'w> {
    /// Tells whether anything was written.
    pub fn write(
        writer: &'l Writer<'c>,
        paragraph: Paragraph<'l>,
        label: &str,
        setting: Setting<'l>,
        sink: &'l mut Sink<'w>,
    ) -> Result<bool> {
        let mut line = Self {
            writer,
            setting,
            sink,
            text: paragraph.text(),
            pending: 0..0,
            emphasis: Emphasis::empty(),
            line_start: None,
            owes_break: false,
            breaks_to_skip: breaks_before(paragraph),
            is_blank: true,
            link: None,
            url: None,
            after_reference: None,
        };
        if !label.trim().is_empty() {
            line.words(label.trim(), Emphasis::empty(), None);
            line.sink.text.push(' ');
        }
        for inline in paragraph.inlines() {
            line.inline(inline, paragraph)?;
        }
        line.flush();
        line.close_link();
        line.end_line();
        Ok(!line.is_blank)
    }

    #[inline]
    fn inline(&mut self, inline: Inline<'l>, paragraph: Paragraph<'l>) -> Result<()> {
        match inline.content() {
            Content::Text(text) => {
                self.enter_link(inline.link_field());
                let emphasis = Emphasis::of(&inline.properties(), self.writer.shows_changes)
                    - self.setting.implied;
                if emphasis != self.emphasis && !text.trim_start().is_empty() {
                    self.flush();
                    self.emphasis = emphasis;
                }
                self.pending.end += text.len();
            }
            Content::Break(_) => {
                self.flush();
                self.close_link();
                match self.breaks_to_skip {
                    0 => self.end_line(),
                    _ => self.breaks_to_skip -= 1,
                }
                let after = self.pending.end + inline.text().len();
                self.pending = after..after;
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
                self.enter_link(inline.link_field());
                for drawing in self.writer.contents.drawings.of(inline, paragraph) {
                    match &drawing.kind {
                        Kind::Equation { equation, is_block } => self.equation(equation, *is_block),
                        Kind::Picture | Kind::WordArt => self.picture(&drawing),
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

    fn picture(&mut self, picture: &Drawing<'_>) {
        let description = picture.text.as_str();
        match picture.image.as_ref().and_then(|image| self.writer.pictures.url(image)) {
            Some(url) => self.markup(true, |out| {
                out.push_str("![");
                escape::inline(description, out);
                out.push_str("](");
                escape::destination(&url, out);
                out.push(')');
            }),
            None if description.is_empty() => {}
            None => {
                self.flush();
                self.spaces(if self.sink.text.ends_with(' ') { "" } else { " " });
                self.words(description, Emphasis::empty(), None);
                self.spaces(" ");
            }
        }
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

    fn words(&mut self, words: &str, emphasis: Emphasis, next: Option<char>) {
        self.start_content(true);
        let out = &mut self.sink.text;
        if emphasis.is_empty() {
            if self.after_reference == Some(out.len()) && words.starts_with(['(', ':']) {
                out.push('\\');
            }
            return escape::inline(words, out);
        }
        let previous = out[self.line_start.unwrap_or(0)..].chars().next_back();
        let has_delimiters = delimiters_hold(emphasis, words, previous, next);
        let markup = MARKUP.iter().filter(|(flag, ..)| emphasis.contains(*flag));
        let mark =
            |out: &mut String, &(_, tag, delimiter): &(_, &str, &str), opening| match delimiter {
                _ if has_delimiters && !delimiter.is_empty() => out.push_str(delimiter),
                _ => out.extend([opening, tag, ">"]),
            };
        markup.clone().for_each(|entry| mark(out, entry, "<"));
        escape::inline(words, out);
        markup.rev().for_each(|entry| mark(out, entry, "</"));
    }
}

/// Whether `*` and `~~` around `words` are sure to be read as emphasis. They are not between a
/// letter outside and punctuation inside, or next to other delimiters; tags serve there.
fn delimiters_hold(
    emphasis: Emphasis,
    words: &str,
    previous: Option<char>,
    next: Option<char>,
) -> bool {
    let is_open = |c: Option<char>| {
        c.is_none_or(|c| matches!(c, ' ' | '\t' | '\u{A0}') || c.is_ascii_punctuation())
    };
    let is_mixed = emphasis.contains(Emphasis::STRUCK)
        && emphasis.intersects(Emphasis::BOLD | Emphasis::ITALIC);
    let is_letter = |c: Option<char>| {
        !is_mixed
            && c.is_some_and(|c| c.is_ascii_alphanumeric() || c.is_lowercase() || c.is_uppercase())
    };
    !matches!(previous, Some('*' | '~'))
        && (is_open(previous) || is_letter(words.chars().next()))
        && (is_open(next) || is_letter(words.chars().next_back()))
}
