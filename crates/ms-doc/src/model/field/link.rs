use super::instruction::{Instruction, Token};
use crate::model::{Document, text};
use crate::records::Cp;
use crate::records::control::{FIELD_BEGIN, FIELD_SEPARATOR};

/// Where a hyperlink or cross-reference leads.
///
/// The address is whatever the document says, `javascript:` included. Vet it before you emit it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Link {
    /// A URL or path; `None` for a place in this document.
    pub address: Option<String>,
    /// A bookmark or fragment within the target.
    pub fragment: Option<String>,
    /// The text shown while the pointer rests on the link.
    pub tooltip: Option<String>,
}

impl Link {
    /// Whether `instruction` is of a kind that links, which is quicker to tell than where to.
    pub(super) fn is_made_by(instruction: &Instruction<'_>) -> bool {
        // Some editions of Word 97 translate the keyword, but not the names of their bookmarks.
        let refers = || {
            ["REF", "PAGEREF", "NOTEREF"].iter().any(|name| instruction.is(name))
                || ["_Toc", "_Ref"].iter().any(|it| instruction.rest.trim_start().starts_with(it))
        };
        instruction.is("HYPERLINK") || refers() && instruction.has_switch('h')
    }

    pub(super) fn of(instruction: &Instruction<'_>) -> Option<Self> {
        if !Self::is_made_by(instruction) {
            return None;
        }
        let is_hyperlink = instruction.is("HYPERLINK");
        let mut link = Self::default();
        let mut switch = None;
        for token in instruction.tokens() {
            let text = match token {
                Token::Switch(letter) => {
                    switch = Some(letter);
                    continue;
                }
                Token::Argument(text) => text,
            };
            let slot = match switch.take() {
                Some('*' | 't' | 'd') => continue,
                Some('o') => &mut link.tooltip,
                Some('l') => &mut link.fragment,
                _ if is_hyperlink => &mut link.address,
                _ => &mut link.fragment,
            };
            if slot.is_none() && !text.trim().is_empty() {
                *slot = Some(text.trim().to_owned());
            }
        }
        // Some programs write a place in the document as an address.
        if let Some(place) = link.address.take_if(|address| address.starts_with('#')) {
            link.fragment.get_or_insert_with(|| place[1..].to_owned());
        }
        (link.address.is_some() || link.fragment.is_some()).then_some(link)
    }
}

/// The places in the document that links lead to. Only the instructions of fields are decoded.
pub(crate) fn linked_bookmarks(document: &Document<'_>) -> Vec<String> {
    let mut codes = Vec::new();
    let mut begin = None;
    for (start, units) in text::units(document, Cp(0)..document.pieces.end()) {
        units.find_all([FIELD_BEGIN, FIELD_SEPARATOR], |index, unit| {
            let cp = start + index as u32;
            codes.extend(begin.take().filter(|_| unit == FIELD_SEPARATOR).map(|begin| begin..cp));
            begin = (unit == FIELD_BEGIN).then_some(cp + 1);
        });
    }
    let mut code = Vec::new();
    let names = codes.into_iter().filter_map(|range| {
        code.clear();
        text::units(document, range).for_each(|(_, units)| _ = units.decode_plain(&mut code));
        let link = Link::of(&Instruction::new(str::from_utf8(&code).ok()?))?;
        link.fragment.filter(|_| link.address.is_none())
    });
    names.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parts(code: &str) -> Option<[String; 3]> {
        let link = Link::of(&Instruction::new(code))?;
        Some([link.address, link.fragment, link.tooltip].map(Option::unwrap_or_default))
    }

    #[test]
    fn switches_may_come_in_any_order() {
        let code = r#"hyperlink \t "_blank" \o "Tip" \n "http://a.example/" \l "top""#;
        assert_eq!(parts(code).unwrap(), ["http://a.example/", "top", "Tip"]);
        assert_eq!(parts(r"PAGEREF _Toc1 \h \* MERGEFORMAT").unwrap(), ["", "_Toc1", ""]);
        assert_eq!(parts(r##"HYPERLINK "#top""##).unwrap(), ["", "top", ""]);
        assert_eq!(parts("PAGEREF _Toc1"), None);
        assert_eq!(parts(r#"HYPERLINK """#), None);
    }
}
