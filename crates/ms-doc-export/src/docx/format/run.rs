//! `w:rPr`. ECMA-376 Part 1, 17.3.2

use lcid::LanguageId;
use ms_doc::records::style::StyleKind;
use ms_doc::sprm::{
    Baseline, Brc, CFitTextOperand, CSymbolOperand, Color, EmphasisMark, FarEastLayoutOperand, Ico,
    LbcOperand, PbiGrfOperand, Property, ScriptHint, Shd, TextEffect, Toggle, Underline,
};
use ms_doc::{CharacterFlags as Flags, Cp, Twips};

use super::border;
use super::modifiers::Format;
use crate::docx::names::Names;
use crate::docx::xml::{Xml, nth};

const FACES: [(&str, Flags); 13] = [
    ("w:b", Flags::BOLD),
    ("w:bCs", Flags::BOLD_COMPLEX),
    ("w:i", Flags::ITALIC),
    ("w:iCs", Flags::ITALIC_COMPLEX),
    ("w:caps", Flags::CAPS),
    ("w:smallCaps", Flags::SMALL_CAPS),
    ("w:strike", Flags::STRIKE),
    ("w:dstrike", Flags::DOUBLE_STRIKE),
    ("w:outline", Flags::OUTLINE),
    ("w:shadow", Flags::SHADOW),
    ("w:emboss", Flags::EMBOSS),
    ("w:imprint", Flags::IMPRINT),
    ("w:noProof", Flags::NO_PROOF),
];
const HIDING: [(&str, Flags); 2] =
    [("w:vanish", Flags::HIDDEN), ("w:webHidden", Flags::WEB_HIDDEN)];
const SCRIPTS: [(&str, Flags); 2] =
    [("w:rtl", Flags::RIGHT_TO_LEFT), ("w:cs", Flags::COMPLEX_SCRIPT)];

const HIGHLIGHTS: &str = "none black blue cyan green magenta red yellow white darkBlue darkCyan
    darkGreen darkMagenta darkRed darkYellow darkGray lightGray";
const EFFECTS: &str = "none lights blinkBackground sparkle antsBlack antsRed shimmer";

/// The character formatting that a run, a style or a list label states.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct RunFormat {
    pub style: Option<u16>,
    /// For ASCII, East Asian text, other text and complex scripts.
    pub fonts: [Option<u16>; 4],
    hint: Option<ScriptHint>,
    /// The switches that are stated. Those that are also `relative` flip the style's.
    stated: Flags,
    relative: Flags,
    on: Flags,
    snap_to_grid: Option<bool>,
    separates_styles: bool,
    color: Option<Color>,
    spacing: Option<Twips>,
    scale: Option<u16>,
    kerning: Option<u16>,
    position: Option<i16>,
    /// For simple and for complex scripts.
    pub sizes: [Option<u16>; 2],
    highlight: Option<Ico>,
    underline: Option<Underline>,
    underline_color: Option<Color>,
    effect: Option<TextEffect>,
    border: Option<Brc>,
    shading: Option<Shd>,
    fit: Option<CFitTextOperand>,
    baseline: Option<Baseline>,
    emphasis: Option<EmphasisMark>,
    /// For Western text, East Asian text and complex scripts.
    languages: [Option<u16>; 3],
    layout: Option<FarEastLayoutOperand>,
    pub symbol: Option<CSymbolOperand>,
    pub clear: Option<LbcOperand>,
    bullet: Option<Cp>,
    has_picture_bullet: bool,
}

impl Format for RunFormat {
    fn apply(&mut self, property: Property<'_>) {
        use Property as P;
        match property {
            P::CIstd(istd) => self.restyle(Some(istd)),
            P::CPlain(_) => self.restyle(None),
            P::CRgFtc0(font) => self.fonts[0] = Some(font),
            P::CRgFtc1(font) => self.fonts[1] = Some(font),
            P::CRgFtc2(font) => self.fonts[2] = Some(font),
            P::CFtcBi(font) => self.fonts[3] = Some(font),
            P::CIdctHint(hint) => self.hint = Some(hint),
            P::CFBold(toggle) => self.toggle(Flags::BOLD, toggle),
            P::CFBoldBi(toggle) => self.toggle(Flags::BOLD_COMPLEX, toggle),
            P::CFItalic(toggle) => self.toggle(Flags::ITALIC, toggle),
            P::CFItalicBi(toggle) => self.toggle(Flags::ITALIC_COMPLEX, toggle),
            P::CFCaps(toggle) => self.toggle(Flags::CAPS, toggle),
            P::CFSmallCaps(toggle) => self.toggle(Flags::SMALL_CAPS, toggle),
            P::CFStrike(toggle) => self.toggle(Flags::STRIKE, toggle),
            P::CFDStrike(toggle) => self.toggle(Flags::DOUBLE_STRIKE, toggle),
            P::CFOutline(toggle) => self.toggle(Flags::OUTLINE, toggle),
            P::CFShadow(toggle) => self.toggle(Flags::SHADOW, toggle),
            P::CFEmboss(toggle) => self.toggle(Flags::EMBOSS, toggle),
            P::CFImprint(toggle) => self.toggle(Flags::IMPRINT, toggle),
            P::CFNoProof(toggle) => self.toggle(Flags::NO_PROOF, toggle),
            P::CFVanish(toggle) => self.toggle(Flags::HIDDEN, toggle),
            P::CFWebHidden(toggle) => self.toggle(Flags::WEB_HIDDEN, toggle),
            P::CFBiDi(toggle) => self.toggle(Flags::RIGHT_TO_LEFT, toggle),
            P::CFComplexScripts(toggle) => self.toggle(Flags::COMPLEX_SCRIPT, toggle),
            P::CFUsePgsuSettings(toggle) => self.snap_to_grid = Some(toggle.resolve(true)),
            P::CFSpecVanish(toggle) => self.separates_styles = toggle.resolve(false),
            P::CIco(ico) => self.color = Some(ico.into()),
            P::CCv(color) => self.color = Some(color),
            P::CDxaSpace(spacing) => self.spacing = Some(spacing),
            P::CCharScale(percent) => self.scale = Some(percent.clamp(1, 600)),
            P::CHpsKern(size) => self.kerning = Some(size.min(3276)),
            P::CHpsPos(height) => self.position = Some(height),
            P::CHps(size) => self.sizes[0] = Some(size.clamp(2, 3276)),
            P::CHpsBi(size) => self.sizes[1] = (size != 0).then(|| size.clamp(2, 3276)),
            P::CHighlight(ico) => self.highlight = Some(ico),
            P::CKul(underline) => self.underline = Some(underline),
            P::CCvUl(color) => self.underline_color = Some(color),
            P::CSfxText(effect) => self.effect = Some(effect),
            P::CBrc80(border) | P::CBrc(border) => self.border = Some(border),
            P::CShd80(shading) | P::CShd(shading) => self.shading = Some(shading),
            P::CFitText(fit) => self.fit = (fit.width.0 > 0).then_some(fit),
            P::CIss(baseline) => self.baseline = Some(baseline),
            P::CKcd(mark) => self.emphasis = Some(mark),
            P::CRgLid0_80(lid) | P::CRgLid0(lid) => self.languages[0] = Some(lid),
            P::CRgLid1_80(lid) | P::CRgLid1(lid) => self.languages[1] = Some(lid),
            P::CLidBi(lid) => self.languages[2] = Some(lid),
            P::CFELayout(layout) => self.layout = Some(layout),
            P::CSymbol(symbol) => self.symbol = Some(symbol),
            P::CLbcCRJ(clear) => self.clear = Some(clear),
            P::CPbiIBullet(index) => self.bullet = Some(index),
            P::CPbiGrf(use_) => self.has_picture_bullet = use_.contains(PbiGrfOperand::PICTURE),
            _ => {}
        }
    }
}

impl RunFormat {
    /// A change of style drops the formatting before it, but not what tells what the text is.
    fn restyle(&mut self, style: Option<u16>) {
        let kept = Flags::RIGHT_TO_LEFT | Flags::COMPLEX_SCRIPT | Flags::WEB_HIDDEN;
        let Self { hint, highlight, symbol, stated, relative, on, .. } = *self;
        let stated = stated & kept;
        *self = Self { style, hint, highlight, symbol, stated, relative, on, ..Self::default() };
    }

    fn toggle(&mut self, flag: Flags, toggle: Toggle) {
        self.stated.set(flag, toggle != Toggle::AsStyle);
        self.relative.set(flag, toggle == Toggle::OppositeOfStyle);
        self.on.set(flag, toggle != Toggle::Off);
    }

    /// Makes the switches that flip the style's absolute, which direct formatting is in a .docx.
    pub fn over(mut self, in_style: Flags) -> Self {
        self.on ^= self.relative & in_style;
        self.relative = Flags::empty();
        self
    }

    /// Gives the switches that it states, and those in `also`, the states in `resolved`.
    pub fn settle(&mut self, resolved: Flags, also: Flags) {
        self.stated |= also;
        (self.on, self.relative) = (resolved & self.stated, Flags::empty());
    }

    /// Leaves hiding to the style.
    pub fn reveal(&mut self) {
        self.stated.remove(Flags::HIDDEN);
    }

    pub fn picture_bullet(&self) -> Option<Cp> {
        self.has_picture_bullet.then(|| self.bullet.unwrap_or_default())
    }

    /// Writes the content of `w:rPr`.
    pub fn write(&self, xml: &mut Xml, names: &Names<'_>) {
        xml.val(
            "w:rStyle",
            self.style.map(|istd| names.style_reference(istd, StyleKind::Character)),
        );
        self.write_fonts(xml, names);
        self.write_switches(xml, &FACES);
        xml.switch("w:snapToGrid", self.snap_to_grid);
        self.write_switches(xml, &HIDING);
        xml.val("w:color", self.color);
        xml.val("w:spacing", self.spacing);
        xml.val("w:w", self.scale);
        xml.val("w:kern", self.kerning);
        xml.val("w:position", self.position);
        xml.val("w:sz", self.sizes[0]);
        xml.val("w:szCs", self.sizes[1]);
        xml.val("w:highlight", self.highlight.and_then(|ico| nth(HIGHLIGHTS, u8::from(ico))));
        if self.underline.is_some() || self.underline_color.is_some() {
            let kind = self.underline.map(underline);
            xml.tag("w:u").attr("w:val", kind).attr("w:color", self.underline_color);
        }
        xml.val("w:effect", self.effect.and_then(|effect| nth(EFFECTS, u8::from(effect))));
        border::border(xml, "w:bdr", self.border);
        border::shading(xml, self.shading);
        if let Some(fit) = self.fit {
            xml.tag("w:fitText").attr("w:val", fit.width).attr("w:id", fit.id);
        }
        let baseline = |it| nth("baseline superscript subscript", u8::from(it));
        xml.val("w:vertAlign", self.baseline.and_then(baseline));
        self.write_switches(xml, &SCRIPTS);
        let emphasis = |it| nth("none dot comma circle underDot", u8::from(it));
        xml.val("w:em", self.emphasis.and_then(emphasis));
        self.write_languages(xml);
        self.write_layout(xml);
        xml.flag("w:specVanish", self.separates_styles);
    }

    /// Takes away what a style may not have.
    pub fn for_style(self) -> Self {
        let stated = self.stated - Flags::RIGHT_TO_LEFT - Flags::COMPLEX_SCRIPT;
        Self { style: None, highlight: None, stated, ..self }
    }

    /// Takes away what the label of a list may not have.
    pub fn for_label(self) -> Self {
        Self { style: None, highlight: None, ..self }
    }

    fn write_switches(&self, xml: &mut Xml, switches: &[(&'static str, Flags)]) {
        for &(name, flag) in switches {
            xml.switch(name, self.stated.contains(flag).then(|| self.on.contains(flag)));
        }
    }

    fn write_fonts(&self, xml: &mut Xml, names: &Names<'_>) {
        let fonts = self.fonts.map(|index| names.font(index?));
        let hint = self.hint.and_then(|hint| nth("default eastAsia cs", u8::from(hint)));
        if fonts != [None; 4] || hint.is_some() {
            xml.tag("w:rFonts")
                .attr("w:ascii", fonts[0])
                .attr("w:eastAsia", fonts[1])
                .attr("w:hAnsi", fonts[2])
                .attr("w:cs", fonts[3])
                .attr("w:hint", hint);
        }
    }

    fn write_languages(&self, xml: &mut Xml) {
        let name = |lid: Option<u16>| <&LanguageId>::try_from(u32::from(lid?)).ok();
        let tags = self.languages.map(|lid| Some(name(lid)?.name).filter(|tag| !tag.is_empty()));
        if tags != [None; 3] {
            let [western, east_asian, complex] = tags;
            let tag = xml.tag("w:lang").attr("w:val", western);
            tag.attr("w:eastAsia", east_asian).attr("w:bidi", complex);
        }
    }

    fn write_layout(&self, xml: &mut Xml) {
        let Some(layout) = self.layout else { return };
        xml.tag("w:eastAsianLayout")
            .attr("w:id", layout.id)
            .attr("w:combine", layout.two_lines_in_one.then_some(true))
            .attr("w:combineBrackets", nth("- round square angle curly", layout.brackets))
            .attr("w:vert", layout.horizontal_in_vertical.then_some(true))
            .attr("w:vertCompress", layout.compressed.then_some(true));
    }
}

fn underline(underline: Underline) -> &'static str {
    match underline {
        Underline::None => "none",
        Underline::Words => "words",
        Underline::Double => "double",
        Underline::Dotted => "dotted",
        Underline::Thick => "thick",
        Underline::Dash => "dash",
        Underline::DotDash => "dotDash",
        Underline::DotDotDash => "dotDotDash",
        Underline::Wavy => "wave",
        Underline::DottedHeavy => "dottedHeavy",
        Underline::DashHeavy => "dashedHeavy",
        Underline::DotDashHeavy => "dashDotHeavy",
        Underline::DotDotDashHeavy => "dashDotDotHeavy",
        Underline::WavyHeavy => "wavyHeavy",
        Underline::DashLong => "dashLong",
        Underline::WavyDouble => "wavyDouble",
        Underline::DashLongHeavy => "dashLongHeavy",
        _ => "single",
    }
}
