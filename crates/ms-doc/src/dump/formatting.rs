//! The formatting that lies in the `WordDocument` stream: its pages and sections.

use std::collections::BTreeSet;

use msole_core::Result;

use super::walker::{CHARACTER, PARAGRAPH, SECTION, Walker};
use crate::records::fkp::{Fkp, FkpKind, PAGE_SIZE};
use crate::records::section::{SEPX, Sepx};
use crate::records::sprm::Grpprl;
use crate::records::{Fc, Plc};

#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub(super) struct Formatting<'d> {
    pub character_pages: Vec<Page<'d>>,
    pub paragraph_pages: Vec<Page<'d>>,
    pub section_formatting: Vec<Modifiers<'d>>,
}

#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub(super) struct Page<'d> {
    pub offset: usize,
    pub runs: Vec<Run<'d>>,
}

#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub(super) struct Run<'d> {
    pub start: Fc,
    pub end: Fc,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub style: Option<u16>,
    grpprl: Grpprl<'d>,
}

/// A list of modifiers that other records refer to by its offset.
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub(super) struct Modifiers<'d> {
    pub offset: usize,
    pub grpprl: Grpprl<'d>,
}

impl<'d> Formatting<'d> {
    /// The tables that lead here were read before, and their failures reported.
    pub fn read(walker: &mut Walker<'d>) -> Result<Self> {
        let records = walker.document.records();
        let numbers = |bins: Result<Option<Plc<u32, Fc>>>| bins.ok().flatten().unwrap_or_default();
        Ok(Self {
            character_pages: pages(walker, FkpKind::Character, numbers(records.character_pages()))?,
            paragraph_pages: pages(walker, FkpKind::Paragraph, numbers(records.paragraph_pages()))?,
            section_formatting: sections(walker)?,
        })
    }
}

fn pages<'d>(walker: &mut Walker<'d>, kind: FkpKind, bins: Plc<u32, Fc>) -> Result<Vec<Page<'d>>> {
    let (word, structure) = (walker.document.store.word(), kind.structure());
    let mut pages = Vec::new();
    for number in BTreeSet::from_iter(bins.elements) {
        let offset = number as usize * PAGE_SIZE;
        let page = word.slice(structure, offset, PAGE_SIZE);
        let page = page.and_then(|page| word.parse(structure, page, |at| Fkp::parse(at, kind)));
        if let Some(page) = walker.recover(page)? {
            pages.push(Page { offset, runs: runs(walker, kind, page)? });
        }
    }
    Ok(pages)
}

fn runs<'d>(walker: &mut Walker<'d>, kind: FkpKind, page: Fkp<'d>) -> Result<Vec<Run<'d>>> {
    let (word, is_paragraph) = (walker.document.store.word(), kind == FkpKind::Paragraph);
    let mut runs = Vec::new();
    while let (Some(start), Some(end)) = (page.bound(runs.len()), page.bound(runs.len() + 1)) {
        let entry = page.entry(runs.len()).map(|(_, entry)| entry);
        let entry = entry.map_err(|error| word.explain(kind.structure(), &[], error));
        let entry = walker.recover(entry)?.unwrap_or_default();
        walker.add_modifiers(
            word,
            entry.grpprl,
            if is_paragraph { PARAGRAPH } else { CHARACTER },
        )?;
        let style = is_paragraph.then_some(entry.istd);
        runs.push(Run { start, end, style, grpprl: entry.grpprl });
    }
    Ok(runs)
}

fn sections<'d>(walker: &mut Walker<'d>) -> Result<Vec<Modifiers<'d>>> {
    let word = walker.document.store.word();
    let sections = walker.document.records().sections().ok().flatten().unwrap_or_default();
    let places = sections.elements.iter().filter_map(|sed| Some(sed.sepx?.index()));
    let mut all = Vec::new();
    for offset in BTreeSet::from_iter(places) {
        let sepx = word.tail(SEPX, offset).and_then(|at| word.parse(SEPX, at, Sepx::parse));
        if let Some(Sepx { grpprl }) = walker.recover(sepx)? {
            walker.add_modifiers(word, grpprl, SECTION)?;
            all.push(Modifiers { offset, grpprl });
        }
    }
    Ok(all)
}
