//! The markers and indents of nested lists.

use std::fmt::Write;

use ms_doc::{ListLabel, NumberFormat};

/// The items that are open, outermost first.
#[derive(Debug, Default)]
pub(super) struct Lists(Vec<Item>);

#[derive(Clone, Copy, Debug)]
struct Item {
    level: u8,
    marker: Marker,
    /// The column where its content starts.
    indent: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Marker {
    Bullet,
    Number(i32, char),
}

/// How to start an item.
#[derive(Debug)]
pub(super) struct Opening<'l> {
    /// Whether it can follow the line before with no blank one between.
    pub is_tight: bool,
    /// The indent and the marker.
    pub lead: String,
    /// The label, if the marker cannot express it and it must be written as text.
    pub label: &'l str,
    /// The indent of its further lines.
    pub indent: usize,
}

impl Lists {
    pub fn close(&mut self) {
        self.0.clear();
    }

    /// `margin` is the indent of the text around the outermost list.
    pub fn open<'l>(&mut self, label: ListLabel<'l>, is_empty: bool, margin: &str) -> Opening<'l> {
        let (marker, text) = match plain_number(label) {
            Some(delimiter) => (Marker::Number(label.number(), delimiter), ""),
            None => (Marker::Bullet, if label.is_bullet() { "" } else { label.text() }),
        };
        let was_open = !self.0.is_empty();
        let depth = self.0.partition_point(|item| item.level < label.level());
        let sibling = self.0.get(depth).map(|item| item.marker);
        self.0.truncate(depth);
        let outer = self.0.last().map_or(0, |item| item.indent);

        let mut lead = " ".repeat(outer);
        let is_tight = match (sibling, marker) {
            // A renderer counts on by itself, so a jump needs a list of its own.
            (Some(Marker::Number(last, a)), Marker::Number(number, b))
                if a == b && last + 1 != number =>
            {
                lead = format!("{lead}<!-- -->\n\n{margin}{lead}");
                false
            }
            (Some(Marker::Number(_, a)), Marker::Number(_, b)) if a == b => true,
            (Some(Marker::Bullet), Marker::Bullet) => true,
            // Only these can interrupt the paragraph of the item around them.
            (None, Marker::Bullet | Marker::Number(1, _)) => was_open && !is_empty,
            _ => false,
        };
        let start = lead.len();
        match marker {
            Marker::Bullet => lead.push_str("- "),
            Marker::Number(number, delimiter) => _ = write!(lead, "{number}{delimiter} "),
        }
        let indent = outer + lead.len() - start;
        // An item with no content cannot hold others.
        let is_bare = is_empty && text.trim().is_empty();
        self.0.push(Item { level: if is_bare { u8::MAX } else { label.level() }, marker, indent });
        Opening { is_tight, lead, label: text, indent }
    }
}

/// The delimiter of a label such as `3.` or `3)`, which Markdown can write itself.
fn plain_number(label: ListLabel<'_>) -> Option<char> {
    let delimiter = label.text().chars().next_back().filter(|c| matches!(c, '.' | ')'))?;
    let digits = &label.text()[..label.text().len() - 1];
    let is_own_number =
        digits.bytes().all(|byte| byte.is_ascii_digit()) && digits.parse() == Ok(label.number());
    (label.format() == NumberFormat::Arabic && digits.len() <= 9 && is_own_number)
        .then_some(delimiter)
}
