//! What links lead to: addresses, places in the page, and the text of notes and comments.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use percent_encoding::percent_decode_str;

use super::ledger::{Ledger, Loss};
use super::tree::{Element, Id, Tree};
use crate::bounds::{LONGEST_BOOKMARK, MOST_BOOKMARKS};

/// A story that Word and LibreOffice write as a `div` at the end, with a link from its mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aside {
    Footnote,
    Endnote,
    Comment,
}

/// How the address of a mark starts, and how the `id` of its `div` does. A number follows both.
const ASIDES: [(&str, &str, Aside); 5] = [
    ("#_ftn", "ftn", Aside::Footnote),
    ("#_edn", "edn", Aside::Endnote),
    ("#_msocom_", "_com_", Aside::Comment),
    ("#sdfootnote", "sdfootnote", Aside::Footnote),
    ("#sdendnote", "sdendnote", Aside::Endnote),
];

#[derive(Debug, Default)]
pub struct Anchors<'a> {
    /// The name of the bookmark for each anchor.
    names: HashMap<&'a str, String>,
    /// The anchors whose bookmark is set.
    placed: HashSet<&'a str>,
    /// Each `div` that has not been shown yet, by its `id`.
    divisions: HashMap<&'a str, Id>,
}

impl<'a> Anchors<'a> {
    pub fn new(tree: &'a Tree, ledger: &Ledger) -> Self {
        let targets: HashSet<_> = tree
            .elements()
            .filter_map(|(_, element)| element.get("href")?.strip_prefix('#'))
            .flat_map(|target| [target.into(), percent_decode_str(target).decode_utf8_lossy()])
            .collect();
        let (mut anchors, mut taken) = (Self::default(), HashSet::new());
        for (id, element) in tree.elements() {
            if let Some(name) = element.get("id").filter(|_| element.name() == "div") {
                anchors.divisions.entry(name).or_insert(id);
            }
            // Web applications give most elements an `id`, so only those of links' targets count.
            let target = element.get("id").filter(|&id| targets.contains(id));
            for anchor in target.into_iter().chain(anchor_name(element)) {
                if anchor.is_empty() || anchors.names.contains_key(anchor) {
                    continue;
                }
                if taken.len() == MOST_BOOKMARKS {
                    ledger.lose(Loss::Anchor);
                } else {
                    anchors.names.insert(anchor, bookmark_name(anchor, &mut taken));
                }
            }
        }
        anchors
    }

    /// The names of the bookmarks to set at `element`, which is being shown.
    pub fn place(&mut self, element: &'a Element) -> Vec<&str> {
        if let Some(id) = element.get("id").filter(|_| element.name() == "div") {
            self.divisions.remove(id);
        }
        let anchors = element.get("id").into_iter().chain(anchor_name(element));
        let named = anchors.filter_map(|anchor| Some((anchor, self.names.get(anchor)?)));
        named.filter(|(anchor, _)| self.placed.insert(anchor)).map(|(_, name)| &**name).collect()
    }

    /// The address for a link to `href`, unless that is a script, data, or no place in the page.
    pub fn address(&self, href: &str) -> Option<Rc<str>> {
        let href = href.replace(char::is_control, "");
        if let Some(target) = href.strip_prefix('#') {
            let decoded = percent_decode_str(target).decode_utf8_lossy();
            let name = self.names.get(target).or_else(|| self.names.get(&*decoded))?;
            return Some(format!("#{name}").into());
        }
        let scheme = href.split_once(':').unwrap_or_default().0.trim().to_ascii_lowercase();
        let is_code = matches!(&*scheme, "javascript" | "vbscript" | "data");
        (!is_code && !href.is_empty()).then(|| href.into())
    }

    /// The story whose mark links to `href`. Each is given once.
    pub fn take_aside(&mut self, href: &str) -> Option<(Aside, Id)> {
        ASIDES.iter().find_map(|&(mark, division, aside)| {
            let number = href.strip_prefix(mark)?.trim_end_matches("sym");
            Some((aside, self.divisions.remove(&*format!("{division}{number}"))?))
        })
    }
}

/// Whether a link to `href` is the mark that leads back from a note or comment.
pub fn leads_back(href: &str) -> bool {
    ["#_ftnref", "#_ednref", "#_msoanchor_"].iter().any(|start| href.starts_with(start))
        || href.starts_with("#sd") && href.ends_with("anc")
}

fn anchor_name(element: &Element) -> Option<&str> {
    element.get("name").filter(|name| element.name() == "a" && !name.starts_with("_msocom_"))
}

/// A name that Word allows, and that is not yet `taken` in any letter case.
fn bookmark_name(anchor: &str, taken: &mut HashSet<String>) -> String {
    let lead = anchor.starts_with(char::is_numeric).then_some('_');
    let allowed = |c: char| if c.is_alphanumeric() && c.len_utf16() == 1 { c } else { '_' };
    let mut name: String =
        lead.into_iter().chain(anchor.chars().map(allowed)).take(LONGEST_BOOKMARK).collect();
    let stem: String = name.chars().take(LONGEST_BOOKMARK - 12).collect();
    let (count, mut attempt) = (taken.len(), 0);
    while !taken.insert(name.to_lowercase()) {
        name = format!("{stem}_{count}_{attempt}");
        attempt += 1;
    }
    name
}
