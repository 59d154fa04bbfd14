//! Turning a document's links into URLs that are safe to emit.

use std::collections::HashMap;
use std::fmt::Write;

use ms_doc::{Bookmark, Document, Link};

/// Any other scheme might run code or start a program, so its link is left as plain text.
const SCHEMES: [&str; 13] = [
    "http", "https", "ftp", "ftps", "sftp", "mailto", "tel", "sms", "news", "nntp", "gopher",
    "urn", "file",
];

/// The bookmarks that links lead to.
#[derive(Debug, Default)]
pub(crate) struct Links {
    /// By name in lower case, which is how Word compares them.
    indices: HashMap<String, Option<usize>>,
    /// For each bookmark, whether a link leads there.
    linked: Vec<bool>,
}

impl Links {
    pub fn new(document: &Document<'_>) -> Self {
        if document.bookmarks().is_empty() {
            return Self::default();
        }
        let wanted =
            document.linked_bookmarks().into_iter().map(|name| (name.to_lowercase(), None));
        let mut indices: HashMap<_, _> = wanted.collect();
        if indices.is_empty() {
            return Self::default();
        }
        let mut linked = vec![false; document.bookmarks().len()];
        // Of two with one name, the later counts.
        for bookmark in document.bookmarks().iter().rev() {
            if let Some(index @ None) = indices.get_mut(&bookmark.name().to_lowercase()) {
                *index = Some(bookmark.index());
                linked[bookmark.index()] = true;
            }
        }
        Self { indices, linked }
    }

    /// Whether any link leads into the document, so that bookmarks need looking out for.
    pub fn has_targets(&self) -> bool {
        self.linked.contains(&true)
    }

    /// The `id` to give the place of `bookmark`, if a link leads there.
    pub fn target(&self, bookmark: &Bookmark) -> Option<String> {
        self.linked.get(bookmark.index())?.then(|| id(bookmark))
    }

    /// The URL of `link`, or `None` if it is unsafe or leads nowhere. It has no character that
    /// means anything in an HTML attribute or a Markdown link, but for `&`.
    pub fn url(&self, link: &Link, document: &Document<'_>) -> Option<String> {
        let Some(address) = &link.address else {
            let index = self.indices.get(&link.fragment.as_ref()?.to_lowercase())?.as_ref()?;
            return Some(format!("#{}", id(&document.bookmarks()[*index])));
        };
        let mut url = external(address)?;
        if let Some(fragment) = link.fragment.as_ref().filter(|_| !url.contains('#')) {
            url.push('#');
            encode(fragment, &mut url);
        }
        Some(url)
    }
}

/// A hyphen is encoded too, since the ids that the outputs make for themselves have one.
fn id(bookmark: &Bookmark) -> String {
    let mut id = String::new();
    for c in bookmark.name().chars() {
        if c.is_alphanumeric() || c == '_' {
            id.push(c);
        } else {
            _ = write!(id, ".{:X}.", u32::from(c));
        }
    }
    id
}

fn external(address: &str) -> Option<String> {
    let is_scheme = |name: &&str| !name.contains(['/', '\\', '?', '#']);
    let (prefix, is_path) =
        match address.split_once(':').map(|(scheme, _)| scheme).filter(is_scheme) {
            Some(drive) if drive.len() == 1 && drive.as_bytes()[0].is_ascii_alphabetic() => {
                ("file:///", true)
            }
            Some(scheme) if SCHEMES.iter().any(|known| known.eq_ignore_ascii_case(scheme)) => {
                ("", scheme.eq_ignore_ascii_case("file"))
            }
            Some(_) => return None,
            None if address.starts_with(r"\\") => ("file:", true),
            None if address.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("www.")) => {
                ("http://", false)
            }
            None => ("", true),
        };
    let mut url = prefix.to_owned();
    encode(&if is_path { address.replace('\\', "/") } else { address.to_owned() }, &mut url);
    Some(url)
}

pub(crate) fn encode(text: &str, url: &mut String) {
    for c in text.chars() {
        if c.is_control() || c.is_whitespace() || "\"<>\\`|".contains(c) {
            c.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| _ = write!(url, "%{byte:02X}"));
        } else {
            url.push(c);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_become_urls() {
        assert_eq!(external(r"C:\My Files\a.doc").unwrap(), "file:///C:/My%20Files/a.doc");
        assert_eq!(external(r"\\server\share").unwrap(), "file://server/share");
        assert_eq!(external(r"..\b:c.doc").unwrap(), "../b:c.doc");
        assert_eq!(external("WWW.a.example").unwrap(), "http://WWW.a.example");
        assert_eq!(external("HTTP://a.example/\"><|").unwrap(), "HTTP://a.example/%22%3E%3C%7C");
    }

    #[test]
    fn schemes_that_act_are_refused() {
        for address in [
            "javascript:a()",
            "JaVa\tScRiPt:a()",
            " javascript:a()",
            "data:text/html,a",
            "ms-msdt:/id",
        ] {
            assert_eq!(external(address), None, "{address}");
        }
    }
}
