//! Formatting as it is asked for, before names become numbers.

use std::ops::RangeInclusive;

use msole_core::Result;

use crate::records::sprm::Property::{self, *};
use crate::records::sprm::{
    Alignment, Brc, Color, Cssa, Fts, FtsWWidth, Grpprl, Ico, ItcFirstLim, Prl, Shd, Sides, Sprm,
    SprmGroup, TabChanges, TabJc, TabLc, TableBorders, TableRegion, Tbd, Toggle, join, modifiers,
};
use crate::records::{DateTime, Twips, within};
use crate::write::Border;

/// 22 inches, the longest that most distances may be.
pub(super) const LONGEST: i32 = 31_680;
pub(super) const DISTANCE: RangeInclusive<i32> = 0..=LONGEST;
pub(super) const OFFSET: RangeInclusive<i32> = -LONGEST..=LONGEST;

/// Word's usual space between the sides of a cell and its text.
pub(super) const CELL_PADDING: Cssa = Cssa {
    cells: ItcFirstLim { first: 0, limit: 1 },
    sides: Sides::LEFT.union(Sides::RIGHT),
    width: FtsWWidth { unit: Fts::Twips, width: 108 },
};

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
    /// The modifier that takes the author's index, and the name.
    Author(fn(u16) -> Property<'static>, String),
    /// A modifier that goes by the sides of the page, for text from the left and from the right.
    Physical(Box<[Property<'static>; 2]>),
    List(String, u8),
    Region(SprmGroup, TableRegion, Format),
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

    /// Whether it turns a paragraph or a table to run from the right.
    pub fn is_right_to_left(&self) -> bool {
        let directions = self.modifiers().filter_map(|prl| match prl.property()? {
            PFBiDi(on) | TFBiDi(on) | TFBiDi90(on) => Some(on),
            _ => None,
        });
        directions.last().unwrap_or(false)
    }

    /// A property often has an old form and a new one, so this takes several.
    pub fn set<'a>(&mut self, properties: impl IntoIterator<Item = Property<'a>>) -> &mut Self {
        self.add_or_refuse(modifiers(properties))
    }

    pub fn set_physical(&mut self, forms: [Property<'static>; 2]) -> &mut Self {
        self.add(Setting::Physical(Box::new(forms)))
    }

    pub fn raw(&mut self, sprm: Sprm, operand: &[u8]) -> &mut Self {
        self.add_or_refuse(Prl::new(sprm, operand).map(|prl| join([prl])))
    }

    /// Refuses the whole format unless `value` lies in `range`.
    pub fn require(
        &mut self,
        what: &str,
        value: impl Into<i32>,
        range: RangeInclusive<i32>,
    ) -> &mut Self {
        match within(what, value.into(), range) {
            Ok(_) => self,
            Err(error) => self.add_or_refuse(Err(error)),
        }
    }

    fn add_or_refuse(&mut self, modifiers: Result<Vec<u8>>) -> &mut Self {
        self.add(
            modifiers.map_or_else(|error| Setting::Refused(error.to_string()), Setting::Modifiers),
        )
    }

    pub fn size(&mut self, points: f32) -> &mut Self {
        let half_points = (points * 2.0).round() as i32;
        self.require("a font size in half points", half_points, 2..=3276);
        self.set([CHps(half_points as u16), CHpsBi(half_points as u16)])
    }

    pub fn indent(&mut self, by: Twips) -> &mut Self {
        self.require("an indent", by.0, OFFSET)
            .set_physical([PDxaLeft80(by), PDxaRight80(by)])
            .set([PDxaLeft(by)])
    }

    pub fn indent_first_line(&mut self, by: Twips) -> &mut Self {
        self.require("an indent", by.0, OFFSET).set([PDxaLeft180(by), PDxaLeft1(by)])
    }

    pub fn inserted(&mut self, Change { author, date }: Change) -> &mut Self {
        self.set([CFRMarkIns(Toggle::On)]).add(Setting::Author(CIbstRMark, author));
        self.set([CDttmRMark(date)])
    }

    pub fn deleted(&mut self, Change { author, date }: Change) -> &mut Self {
        self.set([CFRMarkDel(Toggle::On)]).add(Setting::Author(CIbstRMarkDel, author));
        self.set([CDttmRMarkDel(date)])
    }

    pub fn align(&mut self, alignment: Alignment) -> &mut Self {
        let in_word_97: Alignment = u8::from(alignment).min(Alignment::Justify.into()).into();
        self.require("an alignment", u8::from(alignment), 0..=9)
            .set_physical([in_word_97, in_word_97.mirrored()].map(PJc80))
            .set([PJc(alignment)])
    }

    pub fn tab(&mut self, position: Twips, alignment: TabJc, leader: TabLc) -> &mut Self {
        // Only three bits of each are stored.
        let (alignment, leader) = ((u8::from(alignment) & 7).into(), (u8::from(leader) & 7).into());
        let added = vec![(position, Tbd { alignment, leader, ..Tbd::default() })];
        self.require("a tab stop", position.0, OFFSET);
        self.set([PChgTabsPapx(TabChanges { added, ..TabChanges::default() })])
    }

    pub fn paragraph_border(&mut self, sides: Sides, border: Border) -> &mut Self {
        let (old, new) = (border.brc_80().into(), border.brc());
        let all = [
            (Sides::TOP, [PBrcTop80(old), PBrcTop(new)]),
            (Sides::LEFT, [PBrcLeft80(old), PBrcLeft(new)]),
            (Sides::BOTTOM, [PBrcBottom80(old), PBrcBottom(new)]),
            (Sides::RIGHT, [PBrcRight80(old), PBrcRight(new)]),
        ];
        self.set(all.into_iter().filter(|(side, _)| sides.contains(*side)).flat_map(|it| it.1))
    }

    pub fn table_borders(&mut self, outside: Border, inside: Border) -> &mut Self {
        let all = |outside: Brc, inside: Brc| TableBorders {
            top: outside,
            left: outside,
            bottom: outside,
            right: outside,
            inside_horizontal: inside,
            inside_vertical: inside,
        };
        let old = all(outside.brc_80().into(), inside.brc_80().into());
        self.set([TTableBorders80(old), TTableBorders(all(outside.brc(), inside.brc()))])
    }
}

/// The closest of the sixteen colours that Word 97 has.
pub(super) fn nearest_ico(color: Color) -> Ico {
    let Some(wanted) = color.components() else { return Ico::Auto };
    let distance = |&ico: &Ico| -> u32 {
        let offered = Color::from(ico).components().unwrap_or_default();
        wanted.iter().zip(offered).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
    };
    (1..=16).map(Ico::from).min_by_key(distance).unwrap_or_default()
}

/// A plain background.
pub(super) fn shd(background: Color) -> Shd {
    Shd { background, ..Shd::NONE }
}

/// The closest background that Word 97 has.
pub(super) fn shd_80(color: Color) -> Shd {
    shd(nearest_ico(color).into())
}
