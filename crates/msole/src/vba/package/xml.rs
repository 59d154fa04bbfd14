//! The flat XML lists of a package, edited without touching what stays.

use std::ops::Range;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::CodePage;

/// A root element and its children.
pub(super) struct List {
    code_page: CodePage,
    text: String,
    /// The namespace prefix of the root, with its colon.
    prefix: String,
    /// Where the root's end tag is, if it has one.
    end: Option<usize>,
    pub items: Vec<Item>,
}

pub(super) struct Item {
    span: Range<usize>,
    attributes: Vec<(String, String)>,
}

impl Item {
    fn new(element: &BytesStart<'_>, span: Range<usize>) -> Result<Self, quick_xml::Error> {
        let mut attributes = Vec::new();
        for attribute in element.attributes().with_checks(false) {
            let attribute = attribute?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
            attributes.push((attribute.key.into_inner().to_owned(), value.into_owned()));
        }
        Ok(Self { span, attributes })
    }

    /// The value of an attribute, or nothing.
    pub fn get(&self, name: &str) -> &str {
        self.attributes.iter().find(|(key, _)| key == name).map_or("", |(_, value)| value)
    }
}

impl List {
    pub fn parse(bytes: &[u8]) -> Result<Self, quick_xml::Error> {
        let code_page = CodePage::of_unicode_text(bytes).unwrap_or(CodePage::WINDOWS_1252);
        let text = code_page.decode(bytes).unwrap_or_default().into_owned();
        let body = text.trim_start_matches('\u{FEFF}');
        let mut reader = Reader::from_str(body);
        let position =
            |reader: &Reader<_>| text.len() - body.len() + reader.buffer_position() as usize;
        let (mut prefix, mut items) = (None, Vec::new());
        let end = loop {
            let start = position(&reader);
            match reader.read_event()? {
                Event::Start(root) if prefix.is_none() => {
                    prefix = Some(root.name().prefix().map(|it| format!("{}:", it.into_inner())));
                }
                Event::Start(element) => {
                    reader.read_to_end(element.name())?;
                    items.push(Item::new(&element, start..position(&reader))?);
                }
                Event::Empty(element) if prefix.is_some() => {
                    items.push(Item::new(&element, start..position(&reader))?);
                }
                Event::End(_) => break Some(start),
                Event::Eof => break None,
                _ => {}
            }
        };
        Ok(Self { code_page, prefix: prefix.flatten().unwrap_or_default(), text, end, items })
    }

    /// The markup of a new item.
    pub fn item(&self, name: &str, attributes: &[(&str, &str)]) -> String {
        let attribute = |(key, value): &(&str, &str)| {
            format!(" {key}=\"{}\"", quick_xml::escape::escape(*value))
        };
        format!("<{}{name}{}/>", self.prefix, attributes.iter().map(attribute).collect::<String>())
    }

    /// The document without the items that `drops` picks, and with the markup `added` last.
    pub fn rewrite(
        &self,
        drops: impl Fn(&Item) -> bool,
        added: &str,
    ) -> Result<Vec<u8>, &'static str> {
        let end = self.end.ok_or("its root element has no end tag")?;
        let (mut text, mut position) = (String::new(), 0);
        for item in self.items.iter().filter(|item| drops(item)) {
            text.push_str(&self.text[position..item.span.start]);
            position = item.span.end;
        }
        text.extend([&self.text[position..end], added, &self.text[end..]]);
        self.code_page.encode(&text).map_err(|_| "its encoding is not Unicode")
    }
}
