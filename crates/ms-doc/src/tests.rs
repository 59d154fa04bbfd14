//! Holds the fast path, which reads only the modifiers marked `ESSENTIAL`, equal to the general one.

use std::sync::LazyLock;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::model::format::{Cursor, Direct, ParagraphFormat, ParagraphStyle};
use crate::model::text::{SymbolFont, symbol_font};
use crate::records::sprm::{CSymbolOperand, Grpprl, Prl, Sprm, SprmGroup, Traits, join};
use crate::write::{Builder, List, Paragraph, Run, Style};
use crate::{CharacterFlags, CharacterProperties, Cp, Document, Revisions, View};

/// A little more than there are styles in [`builder`].
const STYLES: u8 = 22;

type Modifiers = Vec<(Sprm, Vec<u8>)>;

/// Styles that hide text, make symbols of it and number it.
fn builder() -> Builder {
    Builder::new()
        .list("steps", List::numbered())
        .style(Style::paragraph("Secret").hidden())
        .style(Style::paragraph("Greek").font("Symbol"))
        .style(Style::paragraph("Step").list("steps", 1).outline_level(3))
        .style(Style::character("Aside").hidden())
        .style(Style::character("Icon").font("Wingdings"))
        .push(Paragraph::new("Title").style("heading 2"))
}

static STYLED: LazyLock<Document<'static>> = LazyLock::new(|| {
    Document::from_owned(builder().to_bytes().unwrap(), &Default::default()).unwrap()
});

/// Operands are mostly small numbers, since those name the styles, fonts and lists that exist.
fn modifier(sprms: Vec<Sprm>) -> impl Strategy<Value = (Sprm, Vec<u8>)> {
    let number = prop_oneof![4 => 0..4_u8, 3 => 0..STYLES, 1 => 0x80..=0x81_u8];
    (select(sprms), number, 0..STYLES, any::<bool>()).prop_map(|(sprm, number, style, is_empty)| {
        let operand = match sprm.operand_size() {
            Some(size) => [number, 0, 0, 0][..size].to_vec(),
            None if is_empty => Vec::new(),
            // As an `SppOperand`, this replaces every style with one.
            None => [vec![0, 0, 0, STYLES, 0], [style, 0].repeat(STYLES.into())].concat(),
        };
        (sprm, operand)
    })
}

/// Any modifiers, among essential ones for them to undo or build on.
fn modifiers(most: usize) -> impl Strategy<Value = Modifiers> {
    let mut essential = Sprm::ALL.to_vec();
    essential.retain(|sprm| sprm.traits().contains(Traits::ESSENTIAL));
    vec(prop_oneof![3 => modifier(Sprm::ALL.to_vec()), 1 => modifier(essential)], 0..=most)
}

fn grpprl(modifiers: &[(Sprm, Vec<u8>)]) -> Vec<u8> {
    join(modifiers.iter().map(|(sprm, operand)| Prl::new(*sprm, operand).unwrap()))
}

/// All that reading the text takes from the properties of a run.
#[derive(Debug, PartialEq)]
struct Essentials(CharacterFlags, [Option<SymbolFont>; 2], Option<CSymbolOperand>, Option<u32>);

impl Essentials {
    fn of(run: &CharacterProperties, document: &Document<'_>) -> Self {
        use CharacterFlags as F;
        let flags = F::HIDDEN | F::INSERTED | F::DELETED | F::SPECIAL | F::DATA | F::OLE_OBJECT;
        let flags = flags | F::STYLE_SEPARATOR;
        let fonts = [run.font, run.font_other].map(|font| symbol_font(document, font));
        Self(run.flags & flags, fonts, run.symbol, run.location)
    }
}

fn lines(document: &Document<'_>, view: View) -> Vec<(Option<String>, String)> {
    let (mut blocks, mut lines) = (document.blocks(document.body(), view), Vec::new());
    while let Some(block) = blocks.next_block().unwrap() {
        let all = block.paragraphs();
        lines.extend(all.map(|it| (it.label().map(|it| it.text().into()), it.text().into())));
    }
    lines
}

fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..Default::default() }
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn skipped_modifiers_change_nothing_essential(page in modifiers(40), piece in modifiers(3)) {
        let (document, piece) = (&*STYLED, grpprl(&piece));
        // A later modifier could hide what an earlier one did, so the lists are short.
        for (page, istd) in page.chunks(5).flat_map(|it| (0..STYLES).map(move |istd| (it, istd))) {
            let (page, istd) = (grpprl(page), istd.into());
            let direct = Direct { page: Grpprl::new(&page), piece: Grpprl::new(&piece) };

            let base = &ParagraphStyle::of(document, istd).character;
            let (mut fast, general) = (*base, base.with_direct(direct.of_run(), document));
            fast.set_essentials(&ParagraphStyle::essentials(document, istd).character, direct, document);
            prop_assert_eq!(Essentials::of(&fast, document), Essentials::of(&general, document));

            let [mut fast, mut general] = [ParagraphFormat { istd, direct, ..Default::default() }; 2];
            fast.resolve(document);
            general.resolve_from(direct.of_paragraph(document), document);
            prop_assert_eq!((fast.properties, fast.role), (general.properties, general.role));
        }
    }
}

proptest! {
    #![proptest_config(config(48))]

    #[test]
    fn skipped_modifiers_change_nothing_essential_in_a_style(modifiers in modifiers(12)) {
        let add = |style: Style, (sprm, operand): &(Sprm, Vec<u8>)| match sprm.group() {
            SprmGroup::Paragraph | SprmGroup::Character => style.sprm(*sprm, operand),
            _ => style,
        };
        let style = modifiers.iter().fold(Style::paragraph("Any").based_on("Step"), add);
        let bytes = builder().style(style).to_bytes().unwrap();
        let document = &Document::parse(&bytes).unwrap();
        let essentials = |ParagraphStyle { paragraph: it, character }: &ParagraphStyle| {
            let outline = (it.style, it.outline_level, it.ilfo, it.ilvl, it.may_have_frame);
            (outline, Essentials::of(character, document))
        };
        for istd in 0..STYLES.into() {
            let fast = ParagraphStyle::essentials(document, istd);
            prop_assert_eq!(essentials(fast), essentials(ParagraphStyle::of(document, istd)));
        }
    }

    #[test]
    fn joining_runs_changes_no_character(
        paragraphs in vec((select(&["Normal", "Secret", "Greek", "Step"]), vec(modifiers(4), 1..12)), 1..6),
    ) {
        let run = |modifiers: &Modifiers| {
            modifiers.iter().fold(Run::new("a(é"), |run, (sprm, operand)| run.sprm(*sprm, operand))
        };
        let builder = paragraphs.iter().fold(builder(), |builder, (style, runs)| {
            builder.push(Paragraph::new(Vec::from_iter(runs.iter().map(run))).style(style))
        });
        let bytes = builder.to_bytes().unwrap();
        let document = &Document::parse(&bytes).unwrap();

        let end = document.body().range().end;
        let (mut fast, mut plain) = (Cursor::new(document, Cp(0)).text_only(true), Cursor::new(document, Cp(0)));
        for cp in (0..end.0).map(Cp) {
            prop_assert!(fast.seek(cp..end).is_some() && plain.seek(cp..end).is_some());
            let base = &ParagraphStyle::of(document, plain.paragraph.properties.style).character;
            let general = base.with_direct(plain.run.direct.of_run(), document);
            prop_assert_eq!(Essentials::of(&fast.run.properties, document), Essentials::of(&general, document));
        }
        for view in [View::new(), View::new().revisions(Revisions::Rejected), View::everything()] {
            prop_assert_eq!(lines(document, view.text_only(true)), lines(document, view));
        }
    }
}
