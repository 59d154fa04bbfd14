//! The character properties that only laying out a page needs. MS-DOC 2.6.1

use super::declare::properties;
use super::style;
use crate::model::Document;
use crate::records::sprm::{
    Brc, CFitTextOperand, Color, EmphasisMark, FarEastLayoutOperand, HresiOperand, Ico, LbcOperand,
    Prl, ScriptHint, Shd, Sprm, TextEffect,
};

properties! {
    /// The finer points of how text is set, with styles and direct formatting combined.
    /// [`CharacterProperties`](crate::CharacterProperties) has the common properties.
    #[derive(Copy)]
    pub struct Typography {
        /// The width of its characters, in percent.
        scale: u16 = 100 => CCharScale;
        /// The size in half points from which pairs are kerned, or 0 for never.
        kerning_from: u16 = 0 => CHpsKern;
        /// The mark that stresses each character.
        emphasis_mark: Option<EmphasisMark> = None => CKcd;
        /// Its animation.
        effect: Option<TextEffect> = None => CSfxText;
        /// The border around it.
        border: Option<Brc> = None => CBrc | CBrc80;
        /// Its shading, with the pattern.
        shading: Option<Shd> = None => CShd | CShd80;
        /// The colour of its underline.
        underline_color: Color = Color::AUTO => CCvUl;
        /// The colour of its complex scripts.
        color_complex: Ico = Ico::Auto => CIcoBi;
        /// The width that it is stretched or squeezed to.
        fit: Option<CFitTextOperand> = None => CFitText;
        /// Whether it is set across a vertical line, or as two lines in one.
        east_asian_layout: Option<FarEastLayoutOperand> = None => CFELayout;
        /// The language of its East Asian text.
        language_east_asian: Option<u16> = None => CRgLid1 | CRgLid1_80;
        /// The language of its complex scripts.
        language_complex: Option<u16> = None => CLidBi;
        /// Which font the characters that several scripts share take.
        script_hint: Option<ScriptHint> = None => CIdctHint;
        /// How its spelling changes where it is hyphenated.
        hyphenation: Option<HresiOperand> = None => CHresi;
        /// For a line break, where the text goes on beside floating objects.
        line_break: Option<LbcOperand> = None => CLbcCRJ;
    }
}

impl Typography {
    /// What `in_table`, the paragraph style `istd`, a character style and `direct` give in turn.
    pub(crate) fn resolve<'d>(
        in_table: impl Iterator<Item = Prl<'d>>,
        (istd, character_style): (u16, Option<u16>),
        direct: impl Iterator<Item = Prl<'d>>,
        document: &'d Document<'d>,
    ) -> Self {
        let styles = [istd].into_iter().chain(character_style);
        let styles = styles.flat_map(|istd| style::chain(document, istd));
        let mut base = Self::default();
        let inherited = in_table.chain(styles.flat_map(|layer| layer.character));
        inherited.filter_map(Prl::property).for_each(|it| _ = base.set(&it));
        let mut typography = base;
        for prl in direct {
            if matches!(prl.sprm(), Sprm::CIstd | Sprm::CPlain) {
                typography = Self { script_hint: typography.script_hint, ..base };
            } else if let Some(property) = prl.property() {
                typography.set(&property);
            }
        }
        typography
    }
}
