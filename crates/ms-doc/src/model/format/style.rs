//! The style sheet, resolved one style at a time as the text calls for them. MS-DOC 2.4.6.5

use std::ops::Range;
use std::sync::OnceLock;

use msole_core::Limit;
use msole_core::parse::{Parsed, prefetch};

use super::essential::is_essential;
use super::paragraph::Outline;
use super::{CharacterProperties, ParagraphProperties};
use crate::model::list::{ListUse, list_level};
use crate::model::{Document, budget};
use crate::records::Records;
use crate::records::fib::FibEntry;
use crate::records::sprm::{Grpprl, Prl, Sprm};
use crate::records::style::{NO_STYLE, STD, Std};
use crate::store::Store;

/// Where each style is in the table stream, and what has been worked out from it.
#[derive(Debug, Default)]
pub(crate) struct Styles {
    base_size: u16,
    slots: Vec<Slot>,
    pub defaults: ParagraphStyle,
}

#[derive(Debug)]
struct Slot {
    bytes: Range<usize>,
    chain: OnceLock<Vec<Link>>,
    essentials: OnceLock<Box<ParagraphStyle>>,
    resolved: OnceLock<Box<ParagraphStyle>>,
}

/// One style of a chain, with its sets of formatting as places in the table stream.
#[derive(Clone, Debug)]
struct Link {
    istd: u16,
    sti: u16,
    sets: [Range<usize>; 3],
}

/// What one style of a chain changes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layer<'d> {
    istd: u16,
    sti: u16,
    pub table: Grpprl<'d>,
    pub paragraph: Grpprl<'d>,
    pub character: Grpprl<'d>,
}

impl Layer<'_> {
    /// Word leaves the level out of the built-in headings, since their `sti` tells it.
    fn heading_level(&self) -> Option<u8> {
        u8::try_from(self.sti).ok().filter(|level| (1..=9).contains(level))
    }
}

/// What a paragraph style gives a paragraph and its text.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ParagraphStyle {
    pub paragraph: ParagraphProperties,
    pub character: CharacterProperties,
}

impl Styles {
    #[inline]
    pub fn of<'d>(document: &'d Document<'_>) -> &'d Self {
        document.cache.styles.get_or_init(|| Self::read(&document.store))
    }

    fn read(store: &Store<'_>) -> Self {
        let Some(sheet) = store.optional(Records::style_outline, "styles are left out") else {
            return Self::default();
        };
        prefetch(sheet.rest);
        let (stshif, table) = (sheet.stshif, store.table());
        let mut slots = Vec::with_capacity(usize::from(stshif.cstd).min(sheet.rest.len() / 2));
        slots.extend(sheet.styles().map(|style| Slot {
            bytes: table.range_of(style),
            chain: OnceLock::new(),
            essentials: OnceLock::new(),
            resolved: OnceLock::new(),
        }));
        if slots.len() < stshif.cstd.into() {
            let message = format!("it ends after {} of {} styles", slots.len(), stshif.cstd);
            store.diagnostics.loss(store.location(FibEntry::Stshf), message);
        }
        let mut defaults = ParagraphStyle::default();
        let fonts = &mut defaults.character;
        (fonts.font, fonts.font_east_asian) = (stshif.ftc_ascii, stshif.ftc_fe);
        (fonts.font_other, fonts.font_complex) = (stshif.ftc_other, sheet.ftc_bi.unwrap_or(0));
        Self { base_size: stshif.std_base_size, slots, defaults }
    }

    /// The `istd` of every slot.
    pub fn indexes(&self) -> impl Iterator<Item = u16> {
        (0..=u16::MAX).take(self.slots.len())
    }

    /// What `parser` makes of the style `istd`, unless its slot is empty.
    pub fn parse<'d, T>(
        &self,
        istd: u16,
        store: &'d Store<'_>,
        parser: fn(&'d [u8], u16) -> Parsed<'d, T>,
    ) -> Option<T> {
        let (table, range) = (store.table(), self.slots.get(usize::from(istd))?.bytes.clone());
        let bytes = Some(&table.bytes()[range]).filter(|bytes| !bytes.is_empty())?;
        let style = table.parse(STD, bytes, |input| parser(input, self.base_size));
        store.diagnostics.recover(style, "the style is left out")
    }

    fn read_chain(&self, mut istd: u16, store: &Store<'_>) -> Vec<Link> {
        let mut chain = Vec::new();
        while let Some((stdf, sets)) = self.parse(istd, store, Std::parse_unnamed) {
            let place = |set: Grpprl<'_>| match set.bytes() {
                [] => 0..0,
                bytes => store.table().range_of(bytes),
            };
            chain.push(Link {
                istd,
                sti: stdf.sti,
                sets: [sets.table, sets.paragraph, sets.character].map(place),
            });
            istd = stdf.istd_base;
            if istd == NO_STYLE {
                break;
            }
            if chain.iter().any(|link| link.istd == istd)
                || store.limits.check(Limit::Depth, chain.len()).is_err()
            {
                let message =
                    format!("what style {} inherits from loops or goes too deep", chain[0].istd);
                store.diagnostics.violation(store.location(FibEntry::Stshf), message);
                break;
            }
        }
        chain
    }
}

impl ParagraphStyle {
    /// The style `istd` with all that it inherits.
    #[inline]
    pub fn of<'d>(document: &'d Document<'_>, istd: u16) -> &'d Self {
        let Styles { slots, defaults, .. } = Styles::of(document);
        match slots.get(usize::from(istd)) {
            Some(slot) => {
                slot.resolved.get_or_init(|| Box::new(defaults.with_style(istd, document)))
            }
            None => defaults,
        }
    }

    /// Like [`of`](Self::of), but from the essential modifiers alone, which plain text needs.
    #[inline]
    pub fn essentials<'d>(document: &'d Document<'_>, istd: u16) -> &'d Self {
        let Styles { slots, defaults, .. } = Styles::of(document);
        let Some(slot) = slots.get(usize::from(istd)) else { return defaults };
        slot.essentials.get_or_init(|| {
            let mut style = Box::new(*defaults);
            let Self { paragraph, character } = &mut *style;
            for layer in chain(document, istd) {
                layer.paragraph.iter().filter(is_essential).for_each(|prl| paragraph.apply(prl));
                character.apply_style(layer.character.iter().filter(is_essential));
                paragraph.outline_level = layer.heading_level().or(paragraph.outline_level);
            }
            paragraph.style = istd;
            style
        })
    }

    /// These properties with the style `istd` and all that it inherits on top.
    pub fn with_style(mut self, istd: u16, document: &Document<'_>) -> Self {
        for (level, layer) in chain_with_levels(document, istd) {
            self.paragraph.apply_all(looks(level));
            self.paragraph.apply_all(layer.paragraph);
            self.character.apply_style(layer.character);
            self.paragraph.outline_level = layer.heading_level().or(self.paragraph.outline_level);
        }
        self.paragraph.style = istd;
        self
    }
}

/// The paragraph modifiers that the style `istd` amounts to, in order.
pub(crate) fn paragraph_modifiers<'d>(
    document: &'d Document<'d>,
    istd: u16,
) -> impl Iterator<Item = Prl<'d>> {
    chain_with_levels(document, istd).flat_map(|(level, layer)| looks(level).chain(layer.paragraph))
}

/// The lists of modifiers that a paragraph gains from a list that is not its style's: those of the
/// style that is tied to its level, and then the level's own. MS-DOC 2.4.6.3
pub(crate) fn list_modifiers<'d>(
    document: &'d Document<'d>,
    paragraph: Outline,
) -> impl Iterator<Item = impl Iterator<Item = Prl<'d>>> {
    let Outline { ilfo, ilvl, .. } = paragraph;
    let level = is_listed_directly(document, paragraph).then(|| list_level(document, ilfo, ilvl));
    let level = level.flatten().map(|lvl| lvl.paragraph);
    tied_style(document, paragraph).map(|layer| layer.paragraph).chain(level).map(looks)
}

/// What the style that is tied to the list level of `paragraph` adds to the paragraph's own.
pub(crate) fn tied_style<'d>(
    document: &'d Document<'d>,
    paragraph: Outline,
) -> impl Iterator<Item = Layer<'d>> {
    let Outline { style, ilfo, ilvl, .. } = paragraph;
    let list = ListUse::of(document, ilfo).filter(|_| is_listed_directly(document, paragraph));
    let tied = list.and_then(|list| list.styles.get(usize::from(list.nearest(ilvl))).copied());
    tied.filter(|&tied| tied != NO_STYLE).into_iter().flat_map(move |tied| {
        // What both styles inherit would undo the paragraph's own style.
        let own = Vec::from_iter(chain(document, style).map(|layer| layer.istd));
        chain(document, tied).filter(move |layer| !own.contains(&layer.istd))
    })
}

/// Whether its list or level differs from that of its style.
fn is_listed_directly(document: &Document<'_>, paragraph: Outline) -> bool {
    let in_style = &ParagraphStyle::essentials(document, paragraph.style).paragraph;
    (paragraph.ilfo, paragraph.ilvl) != (in_style.ilfo, in_style.ilvl)
}

/// Each style of [`chain`], after the formatting of the list level that it names.
fn chain_with_levels<'d>(
    document: &'d Document<'d>,
    istd: u16,
) -> impl Iterator<Item = (Grpprl<'d>, Layer<'d>)> {
    let mut listed = ParagraphProperties::default();
    chain(document, istd).map(move |layer| {
        let naming =
            layer.paragraph.iter().filter(|it| matches!(it.sprm(), Sprm::PIlfo | Sprm::PIlvl));
        let names_level = naming.map(|prl| listed.apply(prl)).count() > 0;
        let level = names_level.then(|| list_level(document, listed.ilfo, listed.ilvl));
        (level.flatten().map(|lvl| lvl.paragraph).unwrap_or_default(), layer)
    })
}

/// A list changes how a paragraph looks, but not its style, its level or its place in a table.
fn looks(set: Grpprl<'_>) -> impl Iterator<Item = Prl<'_>> {
    set.iter().filter(|prl| !is_essential(prl))
}

/// The style `istd` and those it inherits from, the most distant first.
pub(super) fn chain<'d>(document: &'d Document<'d>, istd: u16) -> impl Iterator<Item = Layer<'d>> {
    let styles = Styles::of(document);
    let slot = styles.slots.get(usize::from(istd));
    let chain =
        slot.map(|slot| slot.chain.get_or_init(|| styles.read_chain(istd, &document.store)));
    // Sound table styles have large sets, and each use reads only one of the three.
    let size =
        |links: &[Link]| links.iter().flat_map(|link| &link.sets).map(Range::len).sum::<usize>();
    let chain = chain.filter(|links| budget::spend(document, size(links) / 3));
    let bytes = document.store.table().bytes();
    chain.into_iter().flatten().rev().map(move |link| {
        let [table, paragraph, character] = link.sets.clone().map(|set| Grpprl::new(&bytes[set]));
        Layer { istd: link.istd, sti: link.sti, table, paragraph, character }
    })
}
