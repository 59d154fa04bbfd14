//! Character and paragraph formatting, kept as Word's modifiers.
//!
//! RTF repeats a style's formatting wherever the style is used. Word stores only what differs.

use std::collections::BTreeMap;
use std::rc::Rc;

use ms_doc::Twips;
use ms_doc::sprm::{Color, Ico, Sprm, SprmGroup, TabJc, TabLc};
use ms_doc::write::{Level, Paragraph, Run, Style};

use super::LONGEST;
use super::border::Borders;
use super::font::Fonts;
use super::input::Input;
use super::list::Numbering;
use super::token::Word;

const DEFAULT_SIZE: i32 = 24;
const AUTOMATIC_COLOR: i32 = i32::from_le_bytes([0, 0, 0, 0xFF]);
/// In [`Sprm::PDyaLine`], says that the amount is in 240ths of a line.
const MULTIPLE: i32 = 1 << 16;
const MOST_TABS: usize = 64;

/// What holds until the end of a group.
#[derive(Clone, Debug)]
pub struct State {
    pub character: Format,
    pub paragraph: ParagraphState,
    /// How many characters follow a `\u` for readers that do not know it.
    pub fallback_len: usize,
}

/// What `\pard` resets.
#[derive(Clone, Debug, Default)]
pub struct ParagraphState {
    pub format: Format,
    pub tabs: Vec<(Twips, TabJc, TabLc)>,
    /// The alignment and leader of the next tab stop.
    next_tab: [u8; 2],
    pub borders: Borders,
    pub numbering: Option<Rc<Numbering>>,
    pub is_framed: bool,
}

impl Default for State {
    fn default() -> Self {
        Self { character: Format::plain(None), paragraph: Default::default(), fallback_len: 1 }
    }
}

impl State {
    /// The font that decides the code page.
    pub fn text_font(&self) -> Option<i32> {
        let is_right_to_left = self.character.is_on(Sprm::CFBiDi);
        let associated = self.character.get(Sprm::CFtcBi).filter(|_| is_right_to_left);
        associated.or(self.character.get(Sprm::CRgFtc0))
    }

    pub fn set_text_font(&mut self, font: Option<i32>) {
        self.character = Format::plain(font);
    }
}

/// Operands by modifier. Fonts, styles, lists and authors have the numbers that the RTF file
/// gives them, and shading is only its colour.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Format(BTreeMap<Sprm, i32>);

impl Format {
    /// What `\plain` sets.
    pub fn plain(font: Option<i32>) -> Self {
        let font = font.map(|font| (Sprm::CRgFtc0, font));
        Self([(Sprm::CHps, DEFAULT_SIZE)].into_iter().chain(font).collect())
    }

    pub fn get(&self, sprm: Sprm) -> Option<i32> {
        self.0.get(&sprm).copied()
    }

    pub fn is_on(&self, sprm: Sprm) -> bool {
        self.get(sprm).is_some_and(|value| value != 0)
    }

    pub fn set(&mut self, sprm: Sprm, value: i32) {
        match sprm {
            Sprm::CRgFtc0 if self.is_on(Sprm::CFBiDi) => drop(self.0.insert(Sprm::CFtcBi, value)),
            // `\af` also names the fonts of other scripts.
            Sprm::CFtcBi if !self.is_on(Sprm::CFBiDi) => return,
            _ => {}
        }
        self.0.insert(sprm, value);
    }

    /// The part that says whether text shows: hidden text, and tracked changes.
    pub fn visibility(&self) -> Self {
        let is_kept = |sprm| sprm == Sprm::CFVanish || is_revision(sprm);
        Self(self.0.iter().filter(|it| is_kept(*it.0)).map(|(&sprm, &it)| (sprm, it)).collect())
    }

    /// Gives `target` what it needs to have this formatting, where it inherits from `styles`.
    /// With a `group`, the styles' other modifiers are ignored.
    pub fn apply<T: Formatted>(
        &self,
        mut target: T,
        styles: &[&Self],
        group: Option<SprmGroup>,
        fonts: &Fonts,
    ) -> T {
        let mut all = self.0.clone();
        for &sprm in styles.iter().flat_map(|style| style.0.keys()) {
            if let Some(value) = default(sprm).filter(|_| group.is_none_or(|it| it == sprm.group()))
            {
                all.entry(sprm).or_insert(value);
            }
        }
        for (sprm, value) in all {
            let mut inherited = styles.iter().filter_map(|style| style.get(sprm));
            // Two styles that both say "bold" cancel out, so only one is relied on.
            let is_inherited = match (inherited.next(), inherited.next()) {
                (None, _) => sprm != Sprm::CHps && default(sprm) == Some(value),
                (Some(only), None) => only == value,
                _ => false,
            };
            if !is_inherited {
                target = modify(target, sprm, value, fonts);
            }
        }
        target
    }
}

fn is_revision(sprm: Sprm) -> bool {
    let inserted = [Sprm::CFRMarkIns, Sprm::CIbstRMark, Sprm::CDttmRMark];
    let deleted = [Sprm::CFRMarkDel, Sprm::CIbstRMarkDel, Sprm::CDttmRMarkDel];
    inserted.contains(&sprm) || deleted.contains(&sprm)
}

/// The value of a modifier that is not given, or `None` if that of the style holds.
fn default(sprm: Sprm) -> Option<i32> {
    match sprm {
        Sprm::CRgFtc0 | Sprm::CRgLid0 | Sprm::POutLvl => None,
        Sprm::CHps => Some(DEFAULT_SIZE),
        Sprm::CCv | Sprm::CShd | Sprm::PShd => Some(AUTOMATIC_COLOR),
        _ => Some(0),
    }
}

fn modify<T: Formatted>(target: T, sprm: Sprm, value: i32, fonts: &Fonts) -> T {
    let put = |target: T, sprm: Sprm, value: i32| {
        target.sprm(sprm, &value.to_le_bytes()[..sprm.operand_size().unwrap_or(4)])
    };
    // The same property for Word 97, or for complex scripts.
    let twin = match sprm {
        Sprm::CRgFtc0 => {
            return fonts.name(value).into_iter().fold(target, |target, name| target.font(name));
        }
        Sprm::CShd | Sprm::PShd => {
            let colors = [AUTOMATIC_COLOR, value].map(i32::to_le_bytes);
            return target.sprm(sprm, &[colors.as_flattened(), &[0; 2]].concat());
        }
        Sprm::PDyaLine => {
            let value = match value as i16 {
                0 => MULTIPLE | 240,
                ..0 => value & !MULTIPLE,
                _ => value,
            };
            return put(target, sprm, value);
        }
        // The builder sets these itself, from names and from the place of the paragraph.
        Sprm::CIstd | Sprm::CFtcBi | Sprm::PIstd | Sprm::PIlfo | Sprm::PIlvl => return target,
        Sprm::PItap | Sprm::PFInTable => return target,
        _ if is_revision(sprm) => return target,
        Sprm::CFBold => Sprm::CFBoldBi,
        Sprm::CFItalic => Sprm::CFItalicBi,
        Sprm::CHps => Sprm::CHpsBi,
        Sprm::CRgLid0 => Sprm::CRgLid0_80,
        Sprm::PDxaLeft => Sprm::PDxaLeft80,
        Sprm::PDxaRight => Sprm::PDxaRight80,
        Sprm::PDxaLeft1 => Sprm::PDxaLeft180,
        _ => return put(target, sprm, value),
    };
    put(put(target, twin, value), sprm, value)
}

/// What the builder can format.
pub trait Formatted {
    fn sprm(self, sprm: Sprm, operand: &[u8]) -> Self;
    fn font(self, name: &str) -> Self;
}

macro_rules! formatted {
    ($($type:ty),*) => {$(
        impl Formatted for $type {
            fn sprm(self, sprm: Sprm, operand: &[u8]) -> Self {
                <$type>::sprm(self, sprm, operand)
            }

            fn font(self, name: &str) -> Self {
                <$type>::font(self, name)
            }
        }
    )*};
}

formatted!(Level, Paragraph, Run, Style);

impl Input<'_> {
    /// Applies `word` to the current group, and tells whether it is one of formatting.
    pub fn format(&mut self, word: Word<'_>) -> bool {
        if let Some((sprm, value)) = self.modifier(word, &self.state.paragraph.format) {
            let state = self.state_mut();
            match sprm.group() {
                SprmGroup::Character => state.character.set(sprm, value),
                _ => state.paragraph.format.set(sprm, value),
            }
            return true;
        }
        match word.name {
            "plain" => self.state_mut().character = Format::plain(self.fonts.default),
            "pard" => self.state_mut().paragraph = ParagraphState::default(),
            "posx" | "posy" | "absw" | "absh" if word.number() != 0 => {
                self.state_mut().paragraph.is_framed = true;
            }
            "tqc" => self.state_mut().paragraph.next_tab[0] = TabJc::Center.into(),
            "tqr" => self.state_mut().paragraph.next_tab[0] = TabJc::Right.into(),
            "tqdec" => self.state_mut().paragraph.next_tab[0] = TabJc::Decimal.into(),
            "tldot" => self.state_mut().paragraph.next_tab[1] = TabLc::Dot.into(),
            "tlhyph" => self.state_mut().paragraph.next_tab[1] = TabLc::Hyphen.into(),
            "tlul" => self.state_mut().paragraph.next_tab[1] = TabLc::Underscore.into(),
            "tx" => {
                let paragraph = &mut self.state_mut().paragraph;
                let [alignment, leader] = std::mem::take(&mut paragraph.next_tab);
                let position = Twips(word.number().clamp(-LONGEST, LONGEST));
                paragraph.tabs.push((position, alignment.into(), leader.into()));
                paragraph.tabs.truncate(MOST_TABS);
            }
            _ => return false,
        }
        true
    }

    /// The modifier for `word`, with a value in Word's range. `before` holds the line spacing so far.
    pub fn modifier(&self, word: Word<'_>, before: &Format) -> Option<(Sprm, i32)> {
        let (number, switch) = (word.number(), i32::from(word.is_on()));
        let offset = number.clamp(-LONGEST, LONGEST);
        let line = || before.get(Sprm::PDyaLine).unwrap_or(0);
        let color = || match self.color(word).components() {
            Some([red, green, blue]) => i32::from_le_bytes([red, green, blue, 0]),
            None => AUTOMATIC_COLOR,
        };
        Some(match word.name {
            "b" => (Sprm::CFBold, switch),
            "i" => (Sprm::CFItalic, switch),
            "strike" => (Sprm::CFStrike, switch),
            "striked" => (Sprm::CFDStrike, switch),
            "outl" => (Sprm::CFOutline, switch),
            "shad" => (Sprm::CFShadow, switch),
            "embo" => (Sprm::CFEmboss, switch),
            "impr" => (Sprm::CFImprint, switch),
            "caps" => (Sprm::CFCaps, switch),
            "scaps" => (Sprm::CFSmallCaps, switch),
            "v" => (Sprm::CFVanish, switch),
            "ul" => (Sprm::CKul, switch),
            "ulnone" => (Sprm::CKul, 0),
            "ulw" => (Sprm::CKul, 2 * switch),
            "uldb" => (Sprm::CKul, 3 * switch),
            "uld" | "ulthd" => (Sprm::CKul, 4 * switch),
            "ulth" => (Sprm::CKul, 6 * switch),
            "uldash" | "ulldash" | "ulthdash" | "ulthldash" => (Sprm::CKul, 7 * switch),
            "uldashd" | "uldashdd" | "ulthdashd" | "ulthdashdd" => (Sprm::CKul, 9 * switch),
            "ulwave" | "ulhwave" | "ululdbwave" => (Sprm::CKul, 11 * switch),
            "nosupersub" => (Sprm::CIss, 0),
            "super" => (Sprm::CIss, switch),
            "sub" => (Sprm::CIss, 2 * switch),
            "up" => (Sprm::CHpsPos, word.parameter.unwrap_or(6).clamp(-3168, 3168)),
            "dn" => (Sprm::CHpsPos, -word.parameter.unwrap_or(6).clamp(-3168, 3168)),
            "expndtw" => (Sprm::CDxaSpace, offset),
            "fs" if number > 0 => (Sprm::CHps, number.clamp(2, 3276)),
            "f" => (Sprm::CRgFtc0, number),
            "af" => (Sprm::CFtcBi, number),
            "rtlch" => (Sprm::CFBiDi, 1),
            "ltrch" => (Sprm::CFBiDi, 0),
            "lang" => (Sprm::CRgLid0, number & 0xFFFF),
            "cf" => (Sprm::CCv, color()),
            "chcbpat" => (Sprm::CShd, color()),
            "highlight" if number == 0 => (Sprm::CHighlight, 0),
            "highlight" => (Sprm::CHighlight, highlight(self.color(word)).into()),
            "cs" => (Sprm::CIstd, number),
            "revised" => (Sprm::CFRMarkIns, switch),
            "revauth" => (Sprm::CIbstRMark, number),
            "revdttm" => (Sprm::CDttmRMark, number),
            "deleted" => (Sprm::CFRMarkDel, switch),
            "revauthdel" => (Sprm::CIbstRMarkDel, number),
            "revdttmdel" => (Sprm::CDttmRMarkDel, number),
            "mvt" => (Sprm::CFRMarkIns, switch),
            "mvf" => (Sprm::CFRMarkDel, switch),

            "s" => (Sprm::PIstd, number),
            "ql" => (Sprm::PJc80, 0),
            "qc" => (Sprm::PJc80, 1),
            "qr" => (Sprm::PJc80, 2),
            "qj" | "qd" => (Sprm::PJc80, 3),
            "li" | "lin" => (Sprm::PDxaLeft, offset),
            "ri" | "rin" => (Sprm::PDxaRight, offset),
            "fi" => (Sprm::PDxaLeft1, offset),
            "sb" => (Sprm::PDyaBefore, offset.max(0)),
            "sa" => (Sprm::PDyaAfter, offset.max(0)),
            "sl" => (Sprm::PDyaLine, line() & MULTIPLE | offset & 0xFFFF),
            "slmult" => (Sprm::PDyaLine, line() & !MULTIPLE | (MULTIPLE * switch)),
            "keep" => (Sprm::PFKeep, switch),
            "keepn" => (Sprm::PFKeepFollow, switch),
            "pagebb" => (Sprm::PFPageBreakBefore, switch),
            "contextualspace" => (Sprm::PFContextualSpacing, switch),
            "rtlpar" => (Sprm::PFBiDi, 1),
            "ltrpar" => (Sprm::PFBiDi, 0),
            "cbpat" => (Sprm::PShd, color()),
            "outlinelevel" => (Sprm::POutLvl, if (0..9).contains(&number) { number } else { 9 }),
            "ls" => (Sprm::PIlfo, number),
            "ilvl" => (Sprm::PIlvl, number.clamp(0, 8)),
            "intbl" => (Sprm::PFInTable, switch),
            "itap" => (Sprm::PItap, number.max(0)),
            _ => return None,
        })
    }
}

/// The closest of the sixteen colours of the highlighter.
fn highlight(color: Color) -> u8 {
    let Some(wanted) = color.components() else { return 0 };
    let distance = |&ico: &u8| -> u32 {
        let offered = Color::from(Ico::from(ico)).components().unwrap_or_default();
        wanted.iter().zip(offered).map(|(a, b)| u32::from(a.abs_diff(b))).sum()
    };
    (1..=16).min_by_key(distance).unwrap_or_default()
}
