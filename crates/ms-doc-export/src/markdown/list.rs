//! The markers and indents of nested lists.

use std::fmt::Write;

use ms_doc::{ListLabel, NumberFormat};

/// The items that are open, outermost first.
#[derive(Debug, Default)]
pub(super) struct Lists(Vec<OpenItem>);

#[derive(Clone, Copy, Debug)]
struct OpenItem {
    level: u8,
    marker: Marker,
    /// The column where its content starts.
    indent: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    level: u8,
    marker: Marker,
}

impl Item {
    pub fn bullet(level: u8) -> Self {
        Self { level, marker: Marker::Bullet }
    }

    /// Empties `text`, which is that of `label`, if the marker can express it.
    pub fn labelled(label: ListLabel<'_>, text: &mut &str) -> Self {
        let number = plain_number(label).map(|delimiter| Marker::Number(label.number(), delimiter));
        if number.is_some() || label.is_bullet() {
            *text = "";
        }
        Self { level: label.level(), marker: number.unwrap_or(Marker::Bullet) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Marker {
    Bullet,
    Number(i32, char),
}

/// How to start an item.
#[derive(Debug)]
pub(super) struct Opening {
    /// Whether it can follow the line before with no blank one between.
    pub is_tight: bool,
    /// The indent and the marker.
    pub lead: String,
    /// The indent of its further lines.
    pub indent: usize,
}

impl Lists {
    pub fn close(&mut self) {
        self.0.clear();
    }

    /// The item `is_empty` without text, and `is_bare` without a label as text either. `margin` is
    /// the indent of the text around the outermost list.
    pub fn open(&mut self, item: Item, is_empty: bool, is_bare: bool, margin: &str) -> Opening {
        let Item { level, marker } = item;
        let was_open = !self.0.is_empty();
        let depth = self.0.partition_point(|item| item.level < level);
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
        self.0.push(OpenItem { level: if is_bare { u8::MAX } else { level }, marker, indent });
        Opening { is_tight, lead, indent }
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
