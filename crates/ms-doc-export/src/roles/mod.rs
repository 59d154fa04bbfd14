//! What a paragraph is to a reader: a heading, a line of code, an entry of the contents.
//!
//! Few documents say so by their styles, so most of this is a guess from the formatting. Every
//! guess is made here, once for all outputs, and [`Options::literal`] turns them off.

mod entry;
mod headings;
mod look;
mod numbering;
mod tables;

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

pub(crate) use entry::Entry;
use look::{BodyText, Tally};
pub(crate) use look::{FontKind, Look, size_of};
use ms_doc::{
    CharacterFlags, CharacterProperties, Content, Cp, Document, ListLabel, Paragraph, Table,
};
pub(crate) use tables::is_blank;

use crate::{Headings, Options};

/// The identifiers of Word's own styles, which are the same in every language.
const TITLE: u16 = 62;
const CONTENTS: RangeInclusive<u16> = 19..=27;

/// A paragraph that takes more columns is body text, whatever its outline level.
const LONGEST_HEADING: usize = 250;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Role<'b> {
    Text,
    Heading(Heading),
    Code,
    Entry(Entry<'b>),
    /// It holds no word or number but the number of its page.
    PageNumber,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Heading {
    /// From 1 to 9.
    pub level: u8,
    /// Whether it was found by its looks.
    pub is_inferred: bool,
}

/// Each part is worked out when it is first needed, and plain text needs none.
pub(crate) struct Roles<'d> {
    document: &'d Document<'d>,
    options: &'d Options,
    /// The levels of the headings that were found by their looks, by the end of their paragraphs.
    inferred: OnceCell<BTreeMap<Cp, u8>>,
    body_text: OnceCell<BodyText>,
    fonts: OnceCell<Vec<FontKind>>,
    /// From the index of each style that was met to its identifier.
    styles: RefCell<BTreeMap<u16, Option<u16>>>,
}

impl<'d> Roles<'d> {
    pub fn new(document: &'d Document<'d>, options: &'d Options) -> Self {
        Self {
            document,
            options,
            inferred: OnceCell::new(),
            body_text: OnceCell::new(),
            fonts: OnceCell::new(),
            styles: RefCell::default(),
        }
    }

    pub fn of<'b>(&self, paragraph: Paragraph<'b>) -> Role<'b> {
        if paragraph.text().trim_start().is_empty() {
            Role::Text
        } else if let Some(heading) = self.heading(paragraph) {
            Role::Heading(heading)
        } else if self.options.is_literal {
            Role::Text
        } else if is_page_number(paragraph) {
            Role::PageNumber
        } else if let Some(entry) = Entry::of(paragraph, self.contents_level(paragraph)) {
            Role::Entry(entry)
        } else if self.is_line_of_code(paragraph) {
            Role::Code
        } else {
            Role::Text
        }
    }

    pub fn heading(&self, paragraph: Paragraph<'_>) -> Option<Heading> {
        let (stated, infers) = match self.options.headings {
            Headings::Auto if !self.options.is_literal => (self.stated_level(paragraph), true),
            Headings::Auto | Headings::Styles => (paragraph.outline_level(), false),
            Headings::Looks => (None, true),
        };
        let inferred = || {
            let all = infers.then(|| self.inferred.get_or_init(|| headings::infer(self)))?;
            all.get(&paragraph.range().end).copied()
        };
        Some(Heading { level: stated.or_else(inferred)?, is_inferred: stated.is_none() })
    }

    /// Whether `table` only places things on the page, so that its grid means nothing.
    pub fn is_layout(&self, table: Table<'_>) -> bool {
        let is_heading = |paragraph: Paragraph<'_>| {
            self.options.headings != Headings::Looks && self.stated_level(paragraph).is_some()
        };
        !self.options.is_literal && tables::is_layout(table, &is_heading)
    }

    /// Whether a run of `text` is code.
    #[inline]
    pub fn is_code(&self, text: &str, properties: &CharacterProperties) -> bool {
        !self.options.is_literal
            && self.font_kind(properties.font) == FontKind::Monospaced
            && look::may_be_code(text)
            && !self.is_typewritten()
    }

    #[inline]
    pub fn font_kind(&self, font: u16) -> FontKind {
        let read = || self.document.fonts().iter().map(FontKind::of).collect();
        self.fonts.get_or_init(read).get(usize::from(font)).copied().unwrap_or_default()
    }

    /// How most of the text looks, going by its first pages.
    pub fn body_look(&self) -> Look {
        self.body_text().look
    }

    fn body_text(&self) -> &BodyText {
        self.body_text.get_or_init(|| Tally::sample(self.document, self.options.view))
    }

    /// Whether the prose itself is monospaced, so that such a font sets nothing apart.
    fn is_typewritten(&self) -> bool {
        let body = self.body_text();
        body.is_prose && self.font_kind(body.look.font) == FontKind::Monospaced
    }

    /// The level that the style or the outline level gives, unless the text is too long for that.
    fn stated_level(&self, paragraph: Paragraph<'_>) -> Option<u8> {
        let title = || (self.built_in_style(paragraph) == Some(TITLE)).then_some(1);
        let level = paragraph.outline_level().or_else(title)?;
        (look::width(paragraph.text().trim()) <= LONGEST_HEADING).then_some(level)
    }

    /// From 0, if `paragraph` has a style of the table of contents.
    fn contents_level(&self, paragraph: Paragraph<'_>) -> Option<u8> {
        let style = self.built_in_style(paragraph).filter(|style| CONTENTS.contains(style))?;
        u8::try_from(style - CONTENTS.start()).ok()
    }

    fn built_in_style(&self, paragraph: Paragraph<'_>) -> Option<u16> {
        let istd = Some(paragraph.style()).filter(|&istd| istd != 0)?;
        let read = || self.document.style(istd).map(|style| style.stdf.sti);
        *self.styles.borrow_mut().entry(istd).or_insert_with(read)
    }

    /// A block of code has room for text alone, so a line with a link, a note or a mark is none.
    fn is_line_of_code(&self, paragraph: Paragraph<'_>) -> bool {
        let changes = CharacterFlags::INSERTED | CharacterFlags::DELETED;
        let fits = paragraph.inlines().all(|inline| match inline.content() {
            Content::Text(text) if text.chars().any(look::has_main_font) => {
                let properties = inline.properties();
                self.font_kind(properties.font) == FontKind::Monospaced
                    && inline.link_field().is_none()
                    && !(self.options.shows_changes() && properties.flags.intersects(changes))
            }
            Content::Text(_) => inline.link_field().is_none(),
            Content::NoteReference(_) | Content::Picture | Content::Shape(_) => false,
            content => !matches!(content, Content::Equation),
        });
        fits && paragraph.label().is_none()
            && look::may_be_code(paragraph.text())
            && !self.is_typewritten()
    }
}

/// The paragraph's number or bullet, unless that is blank.
pub(crate) fn visible_label(paragraph: Paragraph<'_>) -> Option<ListLabel<'_>> {
    paragraph.label().filter(|label| !label.text().trim().is_empty())
}

fn is_page_number(paragraph: Paragraph<'_>) -> bool {
    let mut has_number = false;
    let has_nothing_else = paragraph.inlines().all(|inline| match inline.content() {
        Content::Text(text) if text.contains(char::is_alphanumeric) => {
            let keyword = inline.field().map_or("", |field| field.keyword());
            let is = |name: &str| keyword.eq_ignore_ascii_case(name);
            has_number |= is("PAGE");
            is("PAGE") || is("NUMPAGES") || is("SECTIONPAGES")
        }
        content => matches!(content, Content::Text(_) | Content::Break(_)),
    });
    has_nothing_else && has_number && paragraph.label().is_none()
}
