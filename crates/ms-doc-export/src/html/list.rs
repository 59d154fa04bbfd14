//! The tags of nested lists.

use std::fmt::Write;

use ms_doc::ListLabel;

/// The lists that are open, outermost first. Each has an open item.
#[derive(Debug, Default)]
pub(super) struct Lists(Vec<List>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct List {
    level: u8,
    tag: &'static str,
    identity: usize,
}

impl Lists {
    /// Writes all up to the attributes of the item for `label`.
    pub fn open_item(&mut self, label: ListLabel<'_>, out: &mut String) {
        if label.is_bullet() {
            return self.open_bare_item(label.level(), out);
        }
        self.open(List { level: label.level(), tag: "ol", identity: label.list() }, out);
        _ = write!(out, " value=\"{}\"", label.number());
    }

    /// The same for an item without a number.
    pub fn open_bare_item(&mut self, level: u8, out: &mut String) {
        self.open(List { level, tag: "ul", identity: 0 }, out);
    }

    fn open(&mut self, list: List, out: &mut String) {
        self.close_while(|open| open.level >= list.level && *open != list, out);
        if self.0.last() == Some(&list) {
            out.push_str(if self.0.len() == 1 { "</li>\n" } else { "</li>" });
        } else {
            // Space before a nested list would show, since items keep theirs.
            out.extend(["<", list.tag, ">"]);
            self.0.push(list);
        }
        out.push_str("<li");
    }

    pub fn close(&mut self, out: &mut String) {
        self.close_while(|_| true, out);
    }

    fn close_while(&mut self, test: impl Fn(&List) -> bool, out: &mut String) {
        while let Some(list) = self.0.pop_if(|list| test(list)) {
            out.extend(["</li></", list.tag, if self.0.is_empty() { ">\n" } else { ">" }]);
        }
    }
}
