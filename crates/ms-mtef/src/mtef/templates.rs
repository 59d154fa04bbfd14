//! What each template makes of its slots.

use std::iter;

use crate::tree::{self, Accent, Alignment, BAR, Enclosure, Node, Row, Scripts};

/// The brackets of the first selectors, in all versions.
const BRACKETS: [(char, char); 9] = [
    ('⟨', '⟩'),
    ('(', ')'),
    ('{', '}'),
    ('[', ']'),
    ('|', '|'),
    ('‖', '‖'),
    ('⌊', '⌋'),
    ('⌈', '⌉'),
    ('⟦', '⟧'),
];
const SUMS: [char; 5] = ['∑', '∏', '∐', '⋃', '⋂'];

/// A template in the terms of no one version.
#[derive(Clone, Copy, Debug)]
pub enum Template {
    Fence(Option<char>, Option<char>),
    /// A bra, a ket or both.
    Dirac {
        has_left: bool,
        has_right: bool,
    },
    Root,
    Fraction {
        is_slashed: bool,
    },
    /// A slash between two slots that stay on the baseline.
    Slash,
    Scripts {
        precede: bool,
    },
    Accent {
        accent: Accent,
        is_double: bool,
    },
    /// A brace over or under the first slot, with a label.
    Brace(Accent),
    /// Without a sign, the last slot has it.
    Operator {
        sign: Option<char>,
        is_stacked: bool,
    },
    Limit,
    /// Its first slot is the upper label, unless `starts_below`.
    Arrow {
        sign: char,
        starts_below: bool,
    },
    LongDivision,
    Enclosure(Enclosure),
}

impl Template {
    pub fn of_version_5(selector: u8, variation: u16) -> Option<Self> {
        let has = |bit: u16| variation & bit != 0;
        let accent = |accent, is_double| Self::Accent { accent, is_double };
        let operator = |sign| Self::Operator { sign, is_stacked: has(0x40) };
        Some(match selector {
            0..=8 => fence(selector, has(1), has(2)),
            9 => {
                let bracket = |bits: u16| Some(['(', ')', '[', ']'][usize::from(bits & 3)]);
                Self::Fence(bracket(variation), bracket(variation >> 4))
            }
            10 => Self::Root,
            11 if has(2) && has(4) => Self::Slash,
            11 => Self::Fraction { is_slashed: has(2) },
            12 | 13 => accent(Accent { sign: BAR, is_under: selector == 12 }, has(1)),
            14 => {
                let sign = match (variation & 3, has(0x10), has(0x20)) {
                    (0, true, true) => '↔',
                    (0, true, false) => '←',
                    (0, ..) => '→',
                    (1, ..) => '⇄',
                    _ => '⇌',
                };
                Self::Arrow { sign, starts_below: false }
            }
            15 => operator(Some(match variation & 0x0C {
                0x08 => '∲',
                0x0C => '∳',
                loops => integral(variation & 3, loops != 0),
            })),
            16..=20 => operator(Some(SUMS[usize::from(selector - 16)])),
            21 | 22 => Self::Operator { sign: None, is_stacked: selector == 22 },
            23 => Self::Limit,
            24 => Self::Brace(if has(1) { Accent::over('⏞') } else { Accent::under('⏟') }),
            25 => Self::Brace(if has(1) { Accent::over('⎴') } else { Accent::under('⎵') }),
            26 => Self::LongDivision,
            27..=29 => Self::Scripts { precede: has(1) },
            30 => Self::Dirac { has_left: has(1), has_right: has(2) },
            31 => {
                let signs = if has(8) {
                    ['⇀', '↼', '⇀', '⥎']
                } else {
                    ['→', '←', '→', '↔']
                };
                accent(Accent { sign: signs[usize::from(variation & 3)], is_under: has(4) }, false)
            }
            32..=34 => accent(Accent::over(['~', '^', '⌢'][usize::from(selector - 32)]), false),
            35 => Self::Enclosure(Enclosure::Box([true, false, true, false])),
            36 => Self::Enclosure(Enclosure::Strike([has(1), has(2), has(4)])),
            37 => Self::Enclosure(Enclosure::Box([has(2), has(4), has(8), has(0x10)])),
            _ => return None,
        })
    }

    /// For versions 2 to 4, whose variations are numbers, not bits.
    pub fn of_version_3(selector: u8, variation: u16) -> Option<Self> {
        let arrow = |index: u16| ['←', '→', '↔'][usize::from(index.min(2))];
        let operator = |sign, is_stacked| Self::Operator { sign: Some(sign), is_stacked };
        let accent = |sign, is_under, is_double| Self::Accent {
            accent: Accent { sign, is_under },
            is_double,
        };
        Some(match selector {
            0..=7 => fence(selector, variation != 2, variation != 1),
            8..=12 => {
                let pairs = [('[', '['), (']', ']'), (']', '['), ('[', ')'), ('(', ']')];
                let (open, close) = pairs[usize::from(selector - 8)];
                Self::Fence(Some(open), Some(close))
            }
            13 => Self::Root,
            41 if variation == 1 => Self::Slash,
            14 | 41 => Self::Fraction { is_slashed: selector == 41 },
            15 | 44 => Self::Scripts { precede: selector == 44 },
            16 | 17 => accent(BAR, selector == 16, variation == 1),
            18..=20 => {
                Self::Arrow { sign: arrow((selector - 18).into()), starts_below: variation == 1 }
            }
            21 => operator(integral(1, variation >= 3), false),
            22 | 23 => operator(integral((selector - 20).into(), variation >= 2), false),
            24 => operator(integral(1, variation == 2), true),
            25 | 26 => operator(integral((selector - 23).into(), variation == 0), true),
            27 => Self::Brace(Accent::over('⏞')),
            28 => Self::Brace(Accent::under('⏟')),
            29..=38 => operator(SUMS[usize::from(selector - 29) / 2], selector % 2 == 1),
            39 => Self::Limit,
            40 => Self::LongDivision,
            42 | 43 => Self::Operator { sign: None, is_stacked: selector == 43 },
            45 => Self::Dirac { has_left: variation != 2, has_right: variation != 1 },
            46 | 47 => accent(arrow(variation), selector == 46, false),
            48 => accent('⌢', false, false),
            _ => return None,
        })
    }

    /// Appends it to `row`. `signs` are the characters among its slots, such as its brackets.
    pub fn append(self, slots: Vec<Row>, signs: Row, row: &mut Row) {
        let mut slots = slots.into_iter();
        let [first, second, third] = [(); 3].map(|()| slots.next().unwrap_or_default());
        let node = match self {
            Self::Fence(open, close) => Node::fence(open, first, close),
            Self::Dirac { has_left: true, has_right: true } => {
                Node::Fence { open: Some('⟨'), parts: vec![first, second], close: Some('⟩') }
            }
            Self::Dirac { has_left, .. } => {
                let (open, close) = if has_left { ('⟨', '|') } else { ('|', '⟩') };
                Node::fence(Some(open), first.into_iter().chain(second).collect(), Some(close))
            }
            Self::Root => Node::Root { radicand: first, index: second },
            Self::Fraction { is_slashed } => {
                Node::Fraction { numerator: first, denominator: second, is_slashed }
            }
            Self::Slash => {
                return row.extend([first, vec![Node::sign('/')], second].into_iter().flatten());
            }
            Self::Scripts { precede: true } => Scripts::beside(first, second).on(Row::new()),
            Self::Scripts { precede: false } => {
                return tree::attach(row, Scripts::beside(first, second));
            }
            Self::Accent { accent, is_double } => {
                accent.on(if is_double { vec![accent.on(first)] } else { first })
            }
            Self::Brace(brace) => labels(second, third, brace.is_under).on(vec![brace.on(first)]),
            Self::Operator { sign, is_stacked } => {
                let own = || slots.by_ref().flatten().chain(signs).collect();
                let sign = sign.map_or_else(own, |sign| vec![Node::sign(sign)]);
                let limits = Scripts { lower: second, upper: third, is_stacked };
                Node::Operator { sign, limits, operand: first }
            }
            Self::Limit => Scripts::stacked(second, third).on(first),
            Self::Arrow { sign, starts_below } => {
                Node::Arrow { sign, labels: labels(first, second, starts_below) }
            }
            Self::LongDivision => {
                let dividend =
                    vec![Accent::over(BAR).on(vec![Node::fence(Some(')'), first, None)])];
                let lines = iter::once(second).filter(|quotient| !quotient.is_empty());
                return row.extend(tree::table(
                    lines.chain([dividend]).collect(),
                    1,
                    Alignment::Right,
                ));
            }
            Self::Enclosure(kind) => Node::Enclosure { content: first, kind },
        };
        row.push(node);
    }
}

fn fence(selector: u8, has_left: bool, has_right: bool) -> Template {
    let (open, close) = BRACKETS[usize::from(selector)];
    Template::Fence(has_left.then_some(open), has_right.then_some(close))
}

fn integral(count: u16, has_loop: bool) -> char {
    let signs = if has_loop { ['∮', '∯', '∰'] } else { ['∫', '∬', '∭'] };
    signs[usize::from(count.clamp(1, 3) - 1)]
}

fn labels(first: Row, second: Row, starts_below: bool) -> Scripts {
    if starts_below { Scripts::stacked(first, second) } else { Scripts::stacked(second, first) }
}
