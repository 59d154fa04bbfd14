//! Formatting as it is asked for, before names become numbers.

use std::ops::RangeInclusive;

use crate::records::sprm::{
    Alignment, Color, Grpprl, Ico, Prl, Sides, Sprm, TabJc, TabLc, TableRegion,
};
use crate::records::{DateTime, Twips};
use crate::store::layout::{Put, within};
use crate::write::Border;

/// 22 inches, the longest that most distances may be.
pub(super) const LONGEST: i32 = 31_680;
pub(super) const DISTANCE: RangeInclusive<i32> = 0..=LONGEST;
pub(super) const OFFSET: RangeInclusive<i32> = -LONGEST..=LONGEST;

/// Who made a tracked change, and when. A name converts into it, and so does a name with a date.
#[derive(Clone, Debug)]
pub struct Change {
    author: String,
    date: DateTime,
}

impl From<&str> for Change {
    fn from(author: &str) -> Self {
        (author, DateTime::default()).into()
    }
}

impl From<(&str, DateTime)> for Change {
    fn from((author, date): (&str, DateTime)) -> Self {
        Self { author: author.to_owned(), date }
    }
}

#[derive(Clone, Debug)]
pub(super) enum Setting {
    Modifiers(Vec<u8>),
    Font(String),
    Author(Sprm, String),
    List(String, u8),
    Region(Sprm, TableRegion, Format),
    /// Why a value cannot be stored.
    Refused(String),
}

/// Settings in the order given; a later one overrides an earlier one.
#[derive(Clone, Debug, Default)]
pub(super) struct Format(pub Vec<Setting>);

impl Format {
    pub fn add(&mut self, setting: Setting) -> &mut Self {
        self.0.push(setting);
        self
    }

    /// The modifiers that name nothing.
    pub fn modifiers(&self) -> impl Iterator<Item = Prl<'_>> {
        self.0.iter().flat_map(|setting| match setting {
            Setting::Modifiers(bytes) => Grpprl::new(bytes),
            _ => Grpprl::default(),
        })
    }

    pub fn set(&mut self, sprm: Sprm, value: impl Into<i64>) -> &mut Self {
        let mut bytes = Vec::new();
        bytes.sprm(sprm, value);
        self.add(Setting::Modifiers(bytes))
    }

    /// Sets each of `sprms`: a property often has an old form and a new one.
    pub fn set_within(
        &mut self,
        what: &str,
        sprms: &[Sprm],
        value: i32,
        range: RangeInclusive<i32>,
    ) -> &mut Self {
        match within(what, value, range) {
            Ok(value) => sprms.iter().fold(self, |format, &sprm| format.set(sprm, value)),
            Err(error) => self.add(Setting::Refused(error.message().to_owned())),
        }
    }

    pub fn raw(&mut self, sprm: Sprm, operand: &[u8]) -> &mut Self {
        let mut bytes = Vec::new();
        match bytes.sprm_bytes(sprm, operand) {
            Ok(_) => self.add(Setting::Modifiers(bytes)),
            Err(error) => self.add(Setting::Refused(error.message().to_owned())),
        }
    }

    pub fn size(&mut self, points: f32) -> &mut Self {
        let half_points = (points * 2.0).round() as i32;
        let sprms = [Sprm::CHps, Sprm::CHpsBi];
        self.set_within("a font size in half points", &sprms, half_points, 2..=3276)
    }

    pub fn color(&mut self, color: Color) -> &mut Self {
        self.set(Sprm::CIco, nearest_ico(color)).set(Sprm::CCv, color.0)
    }

    pub fn shading(&mut self, [old, new]: [Sprm; 2], color: Color) -> &mut Self {
        self.set(old, shd_80(color)).raw(new, &shd(color))
    }

    pub fn change(&mut self, [flag, author, date]: [Sprm; 3], change: Change) -> &mut Self {
        self.set(flag, 1).add(Setting::Author(author, change.author)).set(date, change.date.0)
    }

    pub fn inserted(&mut self, change: Change) -> &mut Self {
        self.change([Sprm::CFRMarkIns, Sprm::CIbstRMark, Sprm::CDttmRMark], change)
    }

    pub fn deleted(&mut self, change: Change) -> &mut Self {
        self.change([Sprm::CFRMarkDel, Sprm::CIbstRMarkDel, Sprm::CDttmRMarkDel], change)
    }

    pub fn align(&mut self, alignment: Alignment) -> &mut Self {
        let value = i32::from(u8::from(alignment));
        self.set(Sprm::PJc80, value.min(3)).set_within("an alignment", &[Sprm::PJc], value, 0..=9)
    }

    pub fn tab(&mut self, position: Twips, alignment: TabJc, leader: TabLc) -> &mut Self {
        let mut operand = vec![0, 1];
        operand.u16(position.0 as u16).u8(u8::from(alignment) & 7 | (u8::from(leader) & 7) << 3);
        self.set_within("a tab stop", &[], position.0, OFFSET).raw(Sprm::PChgTabsPapx, &operand)
    }

    pub fn paragraph_border(&mut self, sides: Sides, border: Border) -> &mut Self {
        for (side, old, new) in [
            (Sides::TOP, Sprm::PBrcTop80, Sprm::PBrcTop),
            (Sides::LEFT, Sprm::PBrcLeft80, Sprm::PBrcLeft),
            (Sides::BOTTOM, Sprm::PBrcBottom80, Sprm::PBrcBottom),
            (Sides::RIGHT, Sprm::PBrcRight80, Sprm::PBrcRight),
        ] {
            if sides.contains(side) {
                self.raw(old, &border.brc_80()).raw(new, &border.brc());
            }
        }
        self
    }

    pub fn table_borders(&mut self, outside: Border, inside: Border) -> &mut Self {
        let all = [outside, outside, outside, outside, inside, inside];
        self.raw(Sprm::TTableBorders80, all.map(Border::brc_80).as_flattened());
        self.raw(Sprm::TTableBorders, all.map(Border::brc).as_flattened())
    }
}

/// The closest of the sixteen colours that Word 97 has.
pub(super) fn nearest_ico(color: Color) -> u8 {
    let Some(wanted) = color.components() else { return 0 };
    let distance = |&ico: &u8| -> u32 {
        let offered = Color::from(Ico::from(ico)).components().unwrap_or_default();
        wanted.iter().zip(offered).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
    };
    (1..=16).min_by_key(distance).unwrap_or(0)
}

/// A plain background. MS-DOC 2.9.247
pub(super) fn shd(color: Color) -> Vec<u8> {
    let mut bytes = Vec::new();
    bytes.u32(Color::AUTO.0).u32(color.0).u16(0);
    bytes
}

/// MS-DOC 2.9.248
pub(super) fn shd_80(color: Color) -> u16 {
    u16::from(nearest_ico(color)) << 5
}

/// The methods of everything that has a field `character`.
macro_rules! character_setters {
    () => {
        $crate::write::setters! { this;
            /// Makes the text bold.
            fn bold() { this.character.set(Sprm::CFBold, 1).set(Sprm::CFBoldBi, 1) }
            /// Makes the text italic.
            fn italic() { this.character.set(Sprm::CFItalic, 1).set(Sprm::CFItalicBi, 1) }
            /// Makes the text neither bold nor italic, whatever its style says.
            fn regular() {
                for sprm in [Sprm::CFBold, Sprm::CFItalic, Sprm::CFBoldBi, Sprm::CFItalicBi] {
                    this.character.set(sprm, 0);
                }
            }
            /// Underlines the text.
            fn underline(kind: $crate::records::sprm::Underline) {
                this.character.set(Sprm::CKul, u8::from(kind))
            }
            /// Strikes the text through.
            fn strike() { this.character.set(Sprm::CFStrike, 1) }
            /// Shows the text in capitals.
            fn caps() { this.character.set(Sprm::CFCaps, 1) }
            /// Shows the text in small capitals.
            fn small_caps() { this.character.set(Sprm::CFSmallCaps, 1) }
            /// Raises the text and makes it smaller.
            fn superscript() { this.character.set(Sprm::CIss, 1) }
            /// Lowers the text and makes it smaller.
            fn subscript() { this.character.set(Sprm::CIss, 2) }
            /// Hides the text. It stays in the file.
            fn hidden() { this.character.set(Sprm::CFVanish, 1) }
            /// Sets the font, for all scripts.
            fn font(name: &str) {
                this.character.add($crate::write::format::Setting::Font(name.to_owned()))
            }
            /// Sets the size of the text, to the nearest half point.
            fn size(points: f32) { this.character.size(points) }
            /// Sets the colour of the text.
            fn color(color: $crate::records::sprm::Color) { this.character.color(color) }
            /// Sets the colour behind the characters.
            fn background(color: $crate::records::sprm::Color) {
                this.character.shading([Sprm::CShd80, Sprm::CShd], color)
            }
            /// Sets the language by its Windows identifier, such as 0x0809 for British English.
            fn language(lid: u16) {
                this.character.set(Sprm::CRgLid0_80, lid).set(Sprm::CRgLid0, lid)
            }
        }
    };
}

/// The methods of everything that has a field `paragraph`.
macro_rules! paragraph_setters {
    () => {
        $crate::write::setters! { this;
            /// Aligns the lines.
            fn align(alignment: $crate::records::sprm::Alignment) { this.paragraph.align(alignment) }
            /// Indents the side on which lines start.
            fn indent(by: Twips) {
                this.paragraph.set_within(
                    "an indent",
                    &[Sprm::PDxaLeft80, Sprm::PDxaLeft],
                    by.0,
                    OFFSET,
                )
            }
            /// Indents the side on which lines end.
            fn indent_end(by: Twips) {
                this.paragraph.set_within(
                    "an indent",
                    &[Sprm::PDxaRight80, Sprm::PDxaRight],
                    by.0,
                    OFFSET,
                )
            }
            /// Indents the first line further, or if negative lets it hang.
            fn indent_first_line(by: Twips) {
                this.paragraph.set_within(
                    "an indent",
                    &[Sprm::PDxaLeft180, Sprm::PDxaLeft1],
                    by.0,
                    OFFSET,
                )
            }
            /// Sets the space above and below.
            fn spacing(before: Twips, after: Twips) {
                this.paragraph
                    .set_within(
                        "the space before a paragraph",
                        &[Sprm::PDyaBefore],
                        before.0,
                        DISTANCE,
                    )
                    .set_within(
                        "the space after a paragraph",
                        &[Sprm::PDyaAfter],
                        after.0,
                        DISTANCE,
                    )
            }
            /// Spaces the lines by a multiple of their height.
            fn line_spacing(multiple: f32) {
                let amount = (multiple * 240.0).round() as i32;
                this.paragraph
                    .set_within("line spacing in 240ths", &[], amount, DISTANCE)
                    .set(Sprm::PDyaLine, amount | 1 << 16)
            }
            /// Keeps the lines on one page.
            fn keep_together() { this.paragraph.set(Sprm::PFKeep, 1) }
            /// Keeps the paragraph on the page of the next.
            fn keep_with_next() { this.paragraph.set(Sprm::PFKeepFollow, 1) }
            /// Starts a page with the paragraph.
            fn page_break_before() { this.paragraph.set(Sprm::PFPageBreakBefore, 1) }
            /// Makes the paragraph a heading of `level`, from 1 to 9, or body text with 0.
            fn outline_level(level: u8) {
                let stored = match level { 0 => 9, 1..=9 => level - 1, _ => level };
                this.paragraph.set_within("an outline level", &[Sprm::POutLvl], stored.into(), 0..=9)
            }
            /// Lays the paragraph out from right to left.
            fn right_to_left() { this.paragraph.set(Sprm::PFBiDi, 1) }
            /// Sets the colour behind the whole paragraph.
            fn shading(color: $crate::records::sprm::Color) {
                this.paragraph.shading([Sprm::PShd80, Sprm::PShd], color)
            }
            /// Draws a line along some sides of the paragraph.
            fn border(sides: $crate::records::sprm::Sides, border: $crate::write::Border) {
                this.paragraph.paragraph_border(sides, border)
            }
            /// Adds a tab stop.
            fn tab(position: Twips, alignment: $crate::records::sprm::TabJc, leader: $crate::records::sprm::TabLc) {
                this.paragraph.tab(position, alignment, leader)
            }
            /// Numbers the paragraph at `level`, from 0, of the list `name`.
            fn list(name: &str, level: u8) {
                this.paragraph.add($crate::write::format::Setting::List(name.to_owned(), level))
            }
        }
    };
}

pub(super) use character_setters;
pub(super) use paragraph_setters;
