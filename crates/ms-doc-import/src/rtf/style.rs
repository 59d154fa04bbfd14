//! The style sheet.

use std::collections::{BTreeMap, HashSet};
use std::iter::successors;

use ms_doc::sprm::{Sprm, SprmGroup};
use ms_doc::write::{Builder, Style};

use super::font::Fonts;
use super::format::Format;
use super::input::Event;
use super::{Reader, clean, omission};

const NORMAL: &str = "Normal";
const MOST_STYLES: usize = 4000;
/// A longer chain of bases is taken for a loop.
const MOST_BASES: usize = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    #[default]
    Paragraph,
    Character,
    /// For tables or sections.
    Other,
}

#[derive(Debug, Default)]
pub struct Definition {
    pub name: String,
    pub format: Format,
    base: Option<i32>,
}

#[derive(Debug)]
pub struct Styles {
    by_number: BTreeMap<(Kind, i32), Definition>,
    /// In lower case.
    names: HashSet<String>,
    /// Whether Normal may still be defined. Text that was formatted against it fixes it.
    is_normal_open: bool,
}

impl Default for Styles {
    fn default() -> Self {
        let normal = Definition { name: NORMAL.into(), format: Format::plain(None), base: None };
        let by_number = [((Kind::Paragraph, 0), normal)].into();
        Self { by_number, names: [NORMAL.to_lowercase()].into(), is_normal_open: true }
    }
}

impl Styles {
    /// The style that the formatting of a paragraph names, or else Normal.
    pub fn of_paragraph(&self, format: &Format) -> &Definition {
        self.paragraph_style(format.get(Sprm::PIstd))
    }

    fn paragraph_style(&self, number: Option<i32>) -> &Definition {
        let named = number.and_then(|number| self.by_number.get(&(Kind::Paragraph, number)));
        named.unwrap_or_else(|| &self.by_number[&(Kind::Paragraph, 0)])
    }

    pub fn of_characters(&self, format: &Format) -> Option<&Definition> {
        self.by_number.get(&(Kind::Character, format.get(Sprm::CIstd)?))
    }

    pub fn fix_normal(&mut self) {
        self.is_normal_open = false;
    }

    /// Tells whether the style keeps its name.
    fn add(&mut self, key @ (kind, _): (Kind, i32), mut style: Definition) -> bool {
        if key == (Kind::Paragraph, 0) && self.is_normal_open {
            self.fix_normal();
            self.by_number.insert(key, Definition { name: NORMAL.into(), base: None, ..style });
            return true;
        }
        if self.by_number.contains_key(&key) || self.by_number.len() >= MOST_STYLES {
            return false;
        }
        // Aliases follow a comma.
        let name = clean(style.name.split([';', ',']).next().unwrap_or_default(), 200);
        let lower = name.to_lowercase();
        let is_free = !name.is_empty()
            && built_in_kind(&lower).is_none_or(|own| own == kind)
            && self.names.insert(lower);
        style.name = if is_free { name } else { format!("{name} ({})", self.by_number.len()) };
        if is_free || self.names.insert(style.name.to_lowercase()) {
            self.by_number.insert(key, style);
        }
        is_free
    }

    pub fn define(&self, builder: Builder, fonts: &Fonts) -> Builder {
        self.by_number.iter().fold(builder, |builder, (&(kind, number), own)| {
            let base_of = |style: &Definition| self.by_number.get(&(kind, style.base?));
            let has_loop = successors(Some(own), |&it| base_of(it)).nth(MOST_BASES).is_some();
            let is_root = own.name.eq_ignore_ascii_case("Default Paragraph Font");
            let base = base_of(own).filter(|_| !has_loop && !is_root);
            let (style, base) = match (kind, number) {
                (Kind::Paragraph, 0) => (Style::paragraph(&own.name), None),
                (Kind::Paragraph, _) => {
                    (Style::paragraph(&own.name), base.or(Some(self.paragraph_style(None))))
                }
                _ => (Style::character(&own.name), base),
            };
            builder.style(match base {
                Some(base) => {
                    own.format.apply(style.based_on(&base.name), &[&base.format], None, fonts)
                }
                None => own.format.apply(style, &[], None, fonts),
            })
        })
    }
}

/// The kind of the builder's own style of this name in lower case.
fn built_in_kind(name: &str) -> Option<Kind> {
    Some(match name.split_once(' ').unwrap_or((name, "")) {
        ("strong" | "emphasis" | "hyperlink", "")
        | ("footnote" | "endnote" | "comment", "reference")
        | ("default", "paragraph font") => Kind::Character,
        ("title" | "subtitle" | "caption" | "header" | "footer", "")
        | ("footnote" | "endnote" | "comment" | "body", "text")
        | ("list", "bullet" | "number") => Kind::Paragraph,
        ("heading" | "toc", level) if level.len() == 1 => Kind::Paragraph,
        ("table", "normal" | "grid") | ("no", "list") => Kind::Other,
        _ => return None,
    })
}

impl Reader<'_> {
    pub(super) fn style_sheet(&mut self) {
        let depth = self.input.depth();
        let plain = Format::plain(self.input.fonts.default);
        let blank =
            || (Default::default(), Definition { format: plain.clone(), ..Default::default() });
        let (mut key, mut style): ((Kind, i32), _) = blank();
        self.input.state_mut().set_text_font(None);
        while let Some(event) = self.input.next(depth) {
            match event {
                Event::Word(word) => match word.name {
                    "s" => key = (Kind::Paragraph, word.number()),
                    "cs" => {
                        (key, style.format) = ((Kind::Character, word.number()), Format::default())
                    }
                    "ts" | "ds" => key.0 = Kind::Other,
                    "sbasedon" => style.base = word.parameter,
                    _ if word.is_optional => self.input.skip(),
                    _ => match self.input.modifier(word, &style.format) {
                        Some((sprm, value))
                            if key.0 == Kind::Paragraph || sprm.group() == SprmGroup::Character =>
                        {
                            style.format.set(sprm, value);
                        }
                        _ => {}
                    },
                },
                Event::Text(text) => style.name.push_str(&text),
                Event::Close if self.input.depth() == depth => {
                    let (key, style) = (key, std::mem::take(&mut style));
                    if key.0 != Kind::Other && !self.styles.add(key, style) {
                        self.omissions.add(omission::STYLE);
                    }
                }
                _ => {}
            }
            if self.input.depth() == depth {
                (key, style) = blank();
            }
        }
    }
}
