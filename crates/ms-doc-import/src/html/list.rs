//! Lists that give each item the label that the page shows.
//!
//! An item joins the latest list of its series if that would count to its label, and otherwise
//! starts a new one. So `start`, `value` and Word's restarts need no rules of their own.

use std::collections::HashMap;
use std::rc::Rc;

use ms_doc::NumberFormat::{self, Arabic, Bullet, LcLetter, LcRoman, UcLetter, UcRoman};
use ms_doc::write::{Builder, Level, List, Paragraph};

use super::css::Declarations;
use super::one_line;
use super::tree::{Element, Id};
use crate::bounds::{LEVELS, LONGEST_LABEL, MOST_LISTS};

const GREATEST_NUMBER: u16 = 0x7FFF;
const BULLETS: [&str; 3] = ["•", "◦", "▪"];

/// The items that count together.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Series {
    Bullets,
    /// Those inside an outermost `ol`.
    Element(Id),
    /// Those that Word gives the same list, such as `l0`.
    Word(Rc<str>),
}

/// A paragraph's place in a list.
#[derive(Clone, Debug)]
pub struct Item {
    /// As the page shows it, or empty for a bullet.
    pub label: String,
    /// Whether the label is in a font of symbols, where a letter is a bullet.
    pub is_symbol: bool,
    series: Series,
    level: usize,
    /// That of the number in the label, if the page says.
    format: Option<NumberFormat>,
}

impl Item {
    /// That of a paragraph with a declaration such as `mso-list: l0 level1 lfo1`, without its label.
    pub fn of_word(css: &Declarations) -> Option<Self> {
        let (list, rest) = css.get("mso-list")?.split_once(" level")?;
        let level = rest.split(' ').next()?.parse::<usize>().ok()?.clamp(1, LEVELS) - 1;
        let series = Series::Word(list.into());
        Some(Self { label: String::new(), is_symbol: false, series, level, format: None })
    }
}

/// An open `ol` or `ul`.
#[derive(Debug)]
pub struct Counter {
    series: Series,
    level: usize,
    /// `None` if the items have no label.
    format: Option<NumberFormat>,
    next: i64,
    step: i64,
}

impl Counter {
    /// `items` counts the children of `element`.
    pub fn new(
        id: Id,
        element: &Element,
        css: &Declarations,
        items: impl FnOnce() -> usize,
        outer: Option<&Self>,
    ) -> Self {
        let is_ordered = element.name() == "ol";
        let own = if is_ordered { Series::Element(id) } else { Series::Bullets };
        let (first, step) =
            if element.get("reversed").is_some() { (items() as i64, -1) } else { (1, 1) };
        Self {
            series: outer.map_or(own, |outer| outer.series.clone()),
            level: outer.map_or(0, |outer| (outer.level + 1).min(LEVELS - 1)),
            format: format(element, css, Some(if is_ordered { Arabic } else { Bullet })),
            next: element.get("start").and_then(|it| it.parse().ok()).unwrap_or(first),
            step,
        }
    }

    /// Counts the `li` that is `element`.
    pub fn item(&mut self, element: &Element, css: &Declarations) -> Option<Item> {
        let number = element.get("value").and_then(|it| it.parse().ok()).unwrap_or(self.next);
        self.next = number.saturating_add(self.step);
        let format = format(element, css, self.format)?;
        let (format, label) = match u16::try_from(number).ok().and_then(|it| spell(format, it)) {
            _ if format == Bullet => (Bullet, String::new()),
            Some(spelled) => (format, format!("{spelled}.")),
            None => (Arabic, format!("{number}.")),
        };
        let (series, level) = (self.series.clone(), self.level);
        Some(Item { label, is_symbol: false, series, level, format: Some(format) })
    }
}

fn format(
    element: &Element,
    css: &Declarations,
    usual: Option<NumberFormat>,
) -> Option<NumberFormat> {
    match css.get("list-style-type").or(element.get("type")).and_then(|it| it.split(' ').next()) {
        Some("none") => None,
        Some("1" | "decimal") => Some(Arabic),
        Some("a" | "lower-alpha" | "lower-latin") => Some(LcLetter),
        Some("A" | "upper-alpha" | "upper-latin") => Some(UcLetter),
        Some("i" | "lower-roman") => Some(LcRoman),
        Some("I" | "upper-roman") => Some(UcRoman),
        Some("disc" | "circle" | "square") => Some(Bullet),
        _ => usual,
    }
}

/// How one level labels its items.
#[derive(Clone, Debug)]
struct Pattern {
    format: NumberFormat,
    /// As [`Level::new`] takes it.
    template: String,
    first: u16,
}

#[derive(Debug, Default)]
struct Definition {
    levels: [Option<Pattern>; LEVELS],
    /// The latest number at each level.
    numbers: [Option<u16>; LEVELS],
}

impl Definition {
    /// Counts `item`, unless this list would give it another label.
    fn count(&mut self, item: &Item, label: &str) -> Option<()> {
        let level = item.level;
        let (pattern, number) = self.read(item, label)?;
        let known = self.levels[level].as_ref().unwrap_or(&pattern);
        let expected = self.numbers[level].map_or(known.first, |last| last + 1);
        // An item below a level that has had none counts as the first of that level too.
        let was_skipped =
            self.numbers[level].is_none() && self.numbers[level..].iter().any(Option::is_some);
        let is_next = pattern.format == Bullet || number == expected && !was_skipped;
        if !is_next || (known.format, &known.template) != (pattern.format, &pattern.template) {
            return None;
        }
        self.levels[level].get_or_insert(pattern);
        self.numbers[level..].fill(None);
        self.numbers[level] = Some(number);
        Some(())
    }

    /// The pattern of `label`, and its number.
    fn read(&self, item: &Item, label: &str) -> Option<(Pattern, u16)> {
        if let Some(bullet) = bullet(item, label) {
            return Some((Pattern { format: Bullet, template: bullet.to_owned(), first: 1 }, 1));
        }
        if label.contains('%') || label.starts_with('-') {
            return None;
        }
        let (mut before, word, after) = last_word(label)?;
        let continued = || {
            let (format, last) =
                (self.levels[item.level].as_ref()?.format, self.numbers[item.level]?);
            (spell(format, last + 1)? == word).then_some(format)
        };
        let format = item.format.or_else(continued).unwrap_or_else(|| likely_format(word));
        let number = number(format, word)?;
        let mut template = format!("%{}{after}", item.level + 1);
        for level in (0..item.level).rev() {
            let shown = self.levels[level].as_ref().zip(self.numbers[level]);
            let shown = shown.and_then(|(pattern, number)| spell(pattern.format, number));
            match last_word(before) {
                Some((rest, word, between)) if shown.as_deref() == Some(word) => {
                    (before, template) = (rest, format!("%{}{between}{template}", level + 1));
                }
                _ => break,
            }
        }
        Some((Pattern { format, template: format!("{before}{template}"), first: number }, number))
    }
}

#[derive(Debug, Default)]
pub struct Lists {
    /// Each is named by its index.
    definitions: Vec<Definition>,
    latest: HashMap<Series, usize>,
}

impl Lists {
    /// Makes the empty `paragraph` an item. A label that no list can give becomes its text.
    pub fn number(&mut self, paragraph: Paragraph, item: &Item) -> Paragraph {
        let label = one_line(&item.label.replace('\u{A0}', " "), usize::MAX);
        match self.place(item, &label) {
            Some(index) => paragraph.list(&index.to_string(), item.level as u8),
            None => paragraph.push(format!("{}\t", bullet(item, &label).unwrap_or(&label))),
        }
    }

    fn place(&mut self, item: &Item, label: &str) -> Option<usize> {
        if label.len() > LONGEST_LABEL {
            return None;
        }
        if let Some(&index) = self.latest.get(&item.series)
            && self.definitions[index].count(item, label).is_some()
        {
            return Some(index);
        }
        let index = Some(self.definitions.len()).filter(|&len| len < MOST_LISTS)?;
        let mut definition = Definition::default();
        definition.count(item, label)?;
        self.definitions.push(definition);
        self.latest.insert(item.series.clone(), index);
        Some(index)
    }

    pub fn define(self, builder: Builder) -> Builder {
        self.definitions.into_iter().enumerate().fold(builder, |builder, (index, definition)| {
            let levels = definition.levels.map(|pattern| match pattern {
                Some(it) => Level::new(it.format, &it.template).start(it.first),
                None => Level::new(Bullet, BULLETS[0]),
            });
            builder.list(&index.to_string(), List::new(levels))
        })
    }
}

/// The bullet that `label` stands for. Word writes its usual three as `·`, `o` and `§`.
fn bullet<'a>(item: &Item, label: &'a str) -> Option<&'a str> {
    match label {
        "" => Some(BULLETS[item.level % BULLETS.len()]),
        "o" => Some(BULLETS[1]),
        "§" => Some(BULLETS[2]),
        _ if label.encode_utf16().count() > 1 => None,
        _ if label == "·" || item.is_symbol => Some(BULLETS[0]),
        _ => (!label.contains(char::is_alphanumeric)).then_some(label),
    }
}

/// What precedes the last row of letters and digits, that row, and what follows.
fn last_word(text: &str) -> Option<(&str, &str, &str)> {
    let through = text.trim_end_matches(|c: char| !c.is_ascii_alphanumeric());
    let before = through.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
    (!through.is_empty()).then(|| (before, &through[before.len()..], &text[through.len()..]))
}

fn likely_format(word: &str) -> NumberFormat {
    let is_roman = word.len() > 1 || word.eq_ignore_ascii_case("i");
    match word.as_bytes()[0] {
        b'a'..=b'z' if is_roman => LcRoman,
        b'A'..=b'Z' if is_roman => UcRoman,
        b'a'..=b'z' => LcLetter,
        b'A'..=b'Z' => UcLetter,
        _ => Arabic,
    }
}

#[rustfmt::skip]
const NUMERALS: [(&str, u16); 13] = [
    ("m", 1000), ("cm", 900), ("d", 500), ("cd", 400), ("c", 100), ("xc", 90), ("l", 50),
    ("xl", 40), ("x", 10), ("ix", 9), ("v", 5), ("iv", 4), ("i", 1),
];

/// `number` as Word writes it in `format`, if it can.
fn spell(format: NumberFormat, mut number: u16) -> Option<String> {
    let text = match (format, number) {
        (Arabic, 0..=GREATEST_NUMBER) => number.to_string(),
        (LcLetter | UcLetter, 1..=780) => {
            let letter = char::from(b'a' + ((number - 1) % 26) as u8);
            letter.to_string().repeat(number.div_ceil(26).into())
        }
        (LcRoman | UcRoman, 1..=3999) => NUMERALS
            .map(|(numeral, value)| {
                let times = number / value;
                number %= value;
                numeral.repeat(times.into())
            })
            .concat(),
        _ => return None,
    };
    Some(if matches!(format, UcLetter | UcRoman) { text.to_ascii_uppercase() } else { text })
}

/// The number that is spelled `word`.
fn number(format: NumberFormat, word: &str) -> Option<u16> {
    let lower = word.to_ascii_lowercase();
    let (mut rest, mut sum) = (lower.as_str(), 0_u16);
    match format {
        LcLetter | UcLetter => {
            sum = u16::from(lower.bytes().next()?.checked_sub(b'a')?)
                + 1
                + 26 * (word.len() as u16 - 1);
        }
        LcRoman | UcRoman => {
            for (numeral, value) in NUMERALS {
                while let Some(after) = rest.strip_prefix(numeral) {
                    (rest, sum) = (after, sum.saturating_add(value));
                }
            }
        }
        _ => sum = word.parse().ok()?,
    }
    (spell(format, sum)? == word).then_some(sum)
}
