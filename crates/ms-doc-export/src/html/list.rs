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
        let tag = if label.is_bullet() { "ul" } else { "ol" };
        let list = List {
            level: label.level(),
            tag,
            identity: if label.is_bullet() { 0 } else { label.list() },
        };
        self.close_while(|open| open.level >= list.level && *open != list, out);
        if self.0.last() == Some(&list) {
            out.push_str(if self.0.len() == 1 { "</li>\n" } else { "</li>" });
        } else {
            // Space before a nested list would show, since items keep theirs.
            out.extend(["<", tag, ">"]);
            self.0.push(list);
        }
        out.push_str("<li");
        if !label.is_bullet() {
            _ = write!(out, " value=\"{}\"", label.number());
        }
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
