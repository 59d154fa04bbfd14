//! The style sheet, resolved one style at a time as the text calls for them. MS-DOC 2.4.6.5

use std::ops::Range;
use std::sync::OnceLock;

use msole_core::codec::{Codec, rest};
use msole_core::parse::prefetch;
use msole_core::{Limit, Structure};
use nom::Parser;
use nom::multi::length_data;
use nom::number::complete::le_u16;

use super::{CharacterProperties, ParagraphProperties};
use crate::model::Document;
use crate::records::fib::FibEntry;
use crate::records::sprm::Grpprl;
use crate::records::style::{NO_STYLE, Std, Stshif, upx};

const STD: Structure = Structure::new("STD", "MS-DOC 2.9.258");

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
    sti: u16,
    pub table: Grpprl<'d>,
    pub paragraph: Grpprl<'d>,
    pub character: Grpprl<'d>,
}

/// What a paragraph style gives a paragraph and its text.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ParagraphStyle {
    pub paragraph: ParagraphProperties,
    pub character: CharacterProperties,
}

impl Styles {
    fn read(document: &Document<'_>) -> Self {
        let head = length_data(le_u16).and_then((Stshif::parse, nom::combinator::opt(le_u16)));
        let sheet =
            document.optional(FibEntry::Stshf, (head, rest().parser()), "styles are left out");
        let Some(((stshif, ftc_bi), mut input)) = sheet else { return Self::default() };
        prefetch(input);
        let mut slots = Vec::with_capacity(usize::from(stshif.cstd).min(input.len() / 2));
        while slots.len() < stshif.cstd.into() {
            let Ok((rest, style)) = upx(rest()).read(input) else {
                let message = format!("it ends after {} of {} styles", slots.len(), stshif.cstd);
                document.found.loss(document.location(FibEntry::Stshf), message);
                break;
            };
            let bytes = document.table().range_of(style);
            slots.push(Slot { bytes, chain: OnceLock::new(), resolved: OnceLock::new() });
            input = rest;
        }
        let mut defaults = ParagraphStyle::default();
        let fonts = &mut defaults.character;
        (fonts.font, fonts.font_east_asian) = (stshif.ftc_ascii, stshif.ftc_fe);
        (fonts.font_other, fonts.font_complex) = (stshif.ftc_other, ftc_bi.unwrap_or(0));
        Self { base_size: stshif.std_base_size, slots, defaults }
    }
}

impl ParagraphStyle {
    /// These properties with the style `istd` and all that it inherits on top.
    pub fn with_style(mut self, istd: u16, document: &Document<'_>) -> Self {
        for layer in document.style_chain(istd) {
            layer.paragraph.iter().for_each(|prl| self.paragraph.apply(prl));
            self.character.apply_style(layer.character);
            // Word leaves the level out of the built-in headings, since their identity tells it.
            if let Ok(level @ 1..=9) = u8::try_from(layer.sti) {
                self.paragraph.outline_level = Some(level);
            }
        }
        self.paragraph.style = istd;
        self
    }
}

impl Document<'_> {
    /// The style that properties name by `istd`, unless its slot is empty.
    pub fn style(&self, istd: u16) -> Option<Std<'_>> {
        self.parse_style(istd, Std::parse)
    }

    /// Every style, with its `istd`.
    pub fn styles(&self) -> impl Iterator<Item = (u16, Std<'_>)> {
        let all = (0..=u16::MAX).take(self.style_sheet().slots.len());
        all.filter_map(|istd| Some((istd, self.style(istd)?)))
    }

    /// What the paragraph style `istd` gives a paragraph and its text, with all that it inherits.
    /// `None` gives the document's defaults.
    pub fn style_properties(
        &self,
        istd: Option<u16>,
    ) -> (ParagraphProperties, CharacterProperties) {
        let style = istd.map_or(&self.style_sheet().defaults, |istd| self.paragraph_style(istd));
        (style.paragraph, style.character)
    }

    #[inline]
    pub(crate) fn style_sheet(&self) -> &Styles {
        self.cache.styles.get_or_init(|| Styles::read(self))
    }

    #[inline]
    pub(crate) fn paragraph_style(&self, istd: u16) -> &ParagraphStyle {
        let styles = self.style_sheet();
        match styles.slots.get(usize::from(istd)) {
            Some(slot) => {
                slot.resolved.get_or_init(|| Box::new(styles.defaults.with_style(istd, self)))
            }
            None => &styles.defaults,
        }
    }

    /// The style `istd` and those it inherits from, the most distant first.
    pub(crate) fn style_chain(&self, istd: u16) -> impl Iterator<Item = Layer<'_>> {
        let slot = self.style_sheet().slots.get(usize::from(istd));
        let chain = slot.map(|slot| slot.chain.get_or_init(|| self.read_chain(istd)));
        // A table style has large sets by right, and a use reads only one of the three.
        let size = |links: &[Link]| {
            links.iter().flat_map(|link| &link.sets).map(Range::len).sum::<usize>()
        };
        let chain = chain.filter(|links| self.affords(size(links) / 3));
        let bytes = self.table().bytes();
        chain.into_iter().flatten().rev().map(move |link| {
            let [table, paragraph, character] =
                link.sets.clone().map(|set| Grpprl::new(&bytes[set]));
            Layer { sti: link.sti, table, paragraph, character }
        })
    }

    fn read_chain(&self, mut istd: u16) -> Vec<Link> {
        let mut chain = Vec::new();
        while let Some((stdf, sets)) = self.parse_style(istd, Std::parse_unnamed) {
            let place = |set: Grpprl<'_>| match set.bytes() {
                [] => 0..0,
                bytes => self.table().range_of(bytes),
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
                || self.limits.check(Limit::Depth, chain.len()).is_err()
            {
                let message =
                    format!("what style {} inherits from loops or goes too deep", chain[0].istd);
                self.found.violation(self.location(FibEntry::Stshf), message);
                break;
            }
        }
        chain
    }

    fn parse_style<'d, T>(
        &'d self,
        istd: u16,
        parse: fn(&'d [u8], u16) -> msole_core::parse::Parsed<'d, T>,
    ) -> Option<T> {
        let styles = self.style_sheet();
        let range = styles.slots.get(usize::from(istd))?.bytes.clone();
        let bytes = Some(&self.table().bytes()[range]).filter(|bytes| !bytes.is_empty())?;
        let style = self.table().parse(STD, bytes, |input| parse(input, styles.base_size));
        self.found.recover(style, "the style is left out")
    }
}
