//! What the .docx file calls the fonts, styles and lists that modifiers refer to by number.

pub mod built_in;

use std::collections::{BTreeMap, BTreeSet, HashSet};

use ms_doc::Document;
use ms_doc::records::style::{Std, StyleKind};

use super::xml::clipped;

/// Windows has room for no more in the name of a font.
const LONGEST_FONT_NAME: usize = 31;
pub const LONGEST_STYLE_NAME: usize = 240;

pub struct Names<'d> {
    document: &'d Document<'d>,
    /// By `istd`.
    styles: BTreeMap<u16, StyleName>,
    /// Each `ilfo` that has a definition, and so becomes a `w:numId`.
    lists: BTreeSet<u16>,
}

pub struct StyleName {
    pub id: String,
    pub name: String,
    pub is_default: bool,
    kind: StyleKind,
}

impl<'d> Names<'d> {
    pub fn new(
        document: &'d Document<'d>,
        styles: BTreeMap<u16, StyleName>,
        lists: BTreeSet<u16>,
    ) -> Self {
        Self { document, styles, lists }
    }

    pub fn font(&self, index: u16) -> Option<&'d str> {
        let font = self.document.fonts().get(usize::from(index))?;
        Some(clipped(&font.name, LONGEST_FONT_NAME)).filter(|name| !name.is_empty())
    }

    pub fn style(&self, istd: u16, kind: StyleKind) -> Option<&StyleName> {
        self.styles.get(&istd).filter(|style| style.kind == kind)
    }

    /// What to call the style in text that has it. The default of each kind is not named.
    pub fn style_reference(&self, istd: u16, kind: StyleKind) -> Option<&str> {
        self.style(istd, kind).filter(|style| !style.is_default).map(|style| &*style.id)
    }

    pub fn has_list(&self, ilfo: u16) -> bool {
        self.lists.contains(&ilfo)
    }
}

/// Of two styles with one name, the first keeps it.
pub fn name_styles(records: &[(u16, Std<'_>)]) -> BTreeMap<u16, StyleName> {
    let (mut ids, mut taken) = (HashSet::new(), HashSet::new());
    let styles = records.iter().map(|&(istd, ref record)| {
        let own = record.name.split(',').next().unwrap_or_default();
        let own = own.replace(char::is_control, "");
        let own = clipped(own.trim(), LONGEST_STYLE_NAME);
        let name = built_in::english(record.stdf.sti).unwrap_or(own);
        let id = unique(identifier(name), istd, &mut ids);
        let (name, kind) = (unique(name.into(), istd, &mut taken), record.stdf.kind);
        (istd, StyleName { id, is_default: is_default(&name, kind), name, kind })
    });
    styles.collect()
}

fn is_default(name: &str, kind: StyleKind) -> bool {
    let sti = match kind {
        StyleKind::Paragraph => built_in::NORMAL,
        StyleKind::Character => built_in::DEFAULT_FONT,
        StyleKind::Table => built_in::NORMAL_TABLE,
        _ => built_in::NO_LIST,
    };
    built_in::english(sti) == Some(name)
}

/// As Word makes it: `heading 1` gives `Heading1`.
fn identifier(name: &str) -> String {
    let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.map(|word| word[..1].to_ascii_uppercase() + &word[1..]).collect()
}

/// Word tells styles apart without regard to letter case.
fn unique(mut name: String, istd: u16, taken: &mut HashSet<String>) -> String {
    if !name.contains(char::is_alphabetic) {
        name.insert_str(0, "Style");
    }
    while !taken.insert(name.to_lowercase()) {
        name += &format!("_{istd}");
    }
    name
}
