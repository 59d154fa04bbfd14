//! Emphasis within a line: by delimiters where they hold, and by tags elsewhere.

use ms_doc::sprm::Baseline;
use ms_doc::{CharacterFlags, CharacterProperties};
use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(super) struct Emphasis: u8 {
        const INSERTED = 1 << 0;
        const SUPERSCRIPT = 1 << 1;
        const SUBSCRIPT = 1 << 2;
        const STRUCK = 1 << 3;
        const BOLD = 1 << 4;
        const ITALIC = 1 << 5;
        const CODE = 1 << 6;
    }
}

/// Outermost first, each with its tag and any delimiter.
const MARKUP: [(Emphasis, &str, &str); 6] = [
    (Emphasis::INSERTED, "ins", ""),
    (Emphasis::SUPERSCRIPT, "sup", ""),
    (Emphasis::SUBSCRIPT, "sub", ""),
    (Emphasis::STRUCK, "del", "~~"),
    (Emphasis::BOLD, "strong", "**"),
    (Emphasis::ITALIC, "em", "*"),
];

/// The characters of the output on either side of some words. `None` is the end of the line.
pub(super) type Neighbours = [Option<char>; 2];

impl Emphasis {
    /// What is written with asterisks.
    pub const STRESS: Self = Self::BOLD.union(Self::ITALIC);

    #[inline]
    pub fn of(properties: &CharacterProperties, shows_changes: bool) -> Self {
        let is_change = |flag| shows_changes && properties.flags.contains(flag);
        let mut emphasis = Self::empty();
        emphasis.set(Self::BOLD, properties.is_bold());
        emphasis.set(Self::ITALIC, properties.is_italic());
        emphasis.set(Self::STRUCK, properties.is_struck() || is_change(CharacterFlags::DELETED));
        emphasis.set(Self::INSERTED, is_change(CharacterFlags::INSERTED));
        emphasis.set(Self::SUPERSCRIPT, properties.baseline == Baseline::Superscript);
        emphasis.set(Self::SUBSCRIPT, properties.baseline == Baseline::Subscript);
        emphasis
    }

    /// Appends what `write` does, with this emphasis. `words` is its text.
    pub fn surround(
        self,
        words: &str,
        neighbours: Neighbours,
        out: &mut String,
        write: impl FnOnce(&mut String),
    ) {
        let has_two_kinds = self.contains(Self::STRUCK) && self.intersects(Self::STRESS);
        let inner = if has_two_kinds || self.contains(Self::CODE) { "*" } else { words };
        let mut holds = delimiters_hold(inner, neighbours);
        let mut closers = Vec::new();
        for &(_, tag, delimiter) in MARKUP.iter().filter(|(flag, ..)| self.contains(*flag)) {
            if holds && !delimiter.is_empty() {
                out.push_str(delimiter);
                closers.push(["", delimiter, ""]);
            } else {
                out.extend(["<", tag, ">"]);
                closers.push(["</", tag, ">"]);
                // A tag is punctuation, next to which any delimiter holds.
                holds = tag != "strong";
            }
        }
        write(out);
        out.extend(closers.into_iter().rev().flatten());
    }
}

/// Splits off the punctuation at each end of `words` that would keep asterisks from holding.
pub(super) fn split_punctuation(words: &str, [previous, next]: Neighbours) -> [&str; 3] {
    let is_outside = |c| !is_letter(c);
    let touches = !is_open(previous) || is_delimiter(previous);
    let rest = if touches { words.trim_start_matches(is_outside) } else { words };
    let middle = if is_open(next) { rest } else { rest.trim_end_matches(is_outside) };
    [&words[..words.len() - rest.len()], middle, &rest[middle.len()..]]
}

/// Whether `*` and `~~` around `words` are sure to be read as emphasis. They are not between a
/// letter outside and punctuation inside, or next to other delimiters.
fn delimiters_hold(words: &str, [previous, next]: Neighbours) -> bool {
    !is_delimiter(previous)
        && (is_open(previous) || words.starts_with(is_letter))
        && (is_open(next) || words.ends_with(is_letter))
}

fn is_delimiter(c: Option<char>) -> bool {
    matches!(c, Some('*' | '~'))
}

/// Whether `c` is a space or punctuation. Parsers disagree on symbols, so those are neither this
/// nor a [letter](is_letter).
fn is_open(c: Option<char>) -> bool {
    c.is_none_or(|c| match c {
        ' ' | '\t' | '\u{A0}' | '\u{3000}' => true,
        ..='\x7F' => c.is_ascii_punctuation(),
        // Some parsers know no later punctuation than that of the first plane.
        _ => c <= '\u{FFFF}' && c.general_category_group() == GeneralCategoryGroup::Punctuation,
    })
}

fn is_letter(c: char) -> bool {
    use GeneralCategoryGroup::{Letter, Mark, Number};
    match c {
        ..='\x7F' => c.is_ascii_alphanumeric(),
        _ => matches!(c.general_category_group(), Letter | Mark | Number),
    }
}
