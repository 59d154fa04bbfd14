//! The styles, and what each inherits.

use std::collections::{BTreeMap, HashSet};

use ms_doc::records::style::{Std, StyleKind};
use ms_doc::{CharacterFlags, Document, Twips};

use crate::docx::format::{Format, ParagraphBase, ParagraphFormat, TableFormat};
use crate::docx::names::built_in;

/// The styles that the .docx file has, by `istd`.
pub struct Styles<'d>(BTreeMap<u16, Style<'d>>);

pub struct Style<'d> {
    pub record: Std<'d>,
    /// Of the same kind, and never part of a loop.
    pub base: Option<u16>,
    /// This and the next two include what it inherits.
    pub paragraph: ParagraphBase,
    pub switches: CharacterFlags,
    pub cell_margins: [Option<Twips>; 4],
}

impl<'d> Styles<'d> {
    pub fn new(document: &Document<'_>, records: Vec<(u16, Std<'d>)>) -> Self {
        let styles = records.into_iter().map(|(istd, record)| {
            let style = Style {
                base: None,
                paragraph: ParagraphBase::default(),
                switches: document.style_properties(Some(istd)).1.flags,
                cell_margins: [None; 4],
                record,
            };
            (istd, style)
        });
        let mut styles = Self(styles.collect());
        styles.inherit();
        styles
    }

    /// Settles each style after its base, which cuts a loop at the style where it closes.
    fn inherit(&mut self) {
        let mut seen = HashSet::new();
        let all: Vec<u16> = self.0.keys().copied().collect();
        for mut istd in all {
            let mut chain = Vec::new();
            while self.0.contains_key(&istd) && seen.insert(istd) {
                chain.push(istd);
                istd = self.0[&istd].record.stdf.istd_base;
            }
            let mut base = Some(istd).filter(|istd| !chain.contains(istd));
            for istd in chain.into_iter().rev() {
                self.settle(istd, base.replace(istd));
            }
        }
    }

    fn settle(&mut self, istd: u16, base: Option<u16>) {
        let kind = self.0[&istd].record.stdf.kind;
        let inherited = base.and_then(|base| self.get(base, kind));
        let base = base.filter(|_| inherited.is_some());
        let (paragraph, margins) =
            inherited.map(|it| (it.paragraph, it.cell_margins)).unwrap_or_default();
        self.0.entry(istd).and_modify(|style| {
            let sets = style.record.formatting;
            let own = TableFormat::read(sets.table).margins;
            style.base = base;
            style.paragraph = ParagraphFormat::read(sets.paragraph).over(paragraph);
            style.cell_margins = std::array::from_fn(|side| own[side].or(margins[side]));
        });
    }

    pub fn get(&self, istd: u16, kind: StyleKind) -> Option<&Style<'d>> {
        self.0.get(&istd).filter(|style| style.record.stdf.kind == kind)
    }

    pub fn iter(&self) -> impl Iterator<Item = (u16, &Style<'d>)> {
        self.0.iter().map(|(&istd, style)| (istd, style))
    }

    pub fn comment_reference(&self) -> Option<u16> {
        let mut all = self.iter();
        all.find(|(_, it)| it.record.stdf.sti == built_in::COMMENT_REFERENCE).map(|(istd, _)| istd)
    }
}
