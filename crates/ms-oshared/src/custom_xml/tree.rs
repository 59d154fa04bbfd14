//! A small XML tree. Nothing is fetched, and only XML's five own entities are expanded.

use std::borrow::Cow;

use encoding_rs::Encoding;
use msole_core::{CodePage, Result, Structure};
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::name::ResolveResult;
use quick_xml::{NsReader, XmlVersion};

use crate::Context;

/// An element. Names are local, since no schema here uses one name in two namespaces.
#[derive(Debug, Default)]
pub(super) struct Element {
    pub name: String,
    pub text: String,
    attributes: Vec<Attribute>,
    children: Vec<Element>,
}

#[derive(Debug)]
struct Attribute {
    prefixed: bool,
    name: String,
    value: String,
}

impl Element {
    /// Parses a stream into the namespace of its root element, and that element.
    pub fn read(
        bytes: &[u8],
        structure: Structure,
        context: &Context<'_>,
    ) -> Result<(String, Self)> {
        let text = decode(bytes).ok_or_else(|| {
            context.damaged(structure, bytes, "it is not UTF-8, and names no other known encoding")
        })?;
        let mut reader = NsReader::from_str(&text);
        reader.config_mut().expand_empty_elements = true;
        let (mut namespace, mut open) = (String::new(), Vec::<Self>::new());
        loop {
            // Positions count decoded text, so they are offsets only if that is the stream itself.
            let position = text.get(reader.buffer_position() as usize..).map(str::as_bytes);
            let at = position.filter(|_| matches!(text, Cow::Borrowed(_))).unwrap_or(bytes);
            let damaged = |why| context.damaged(structure, at, format!("it is not XML: {why}"));
            let (scope, event) =
                reader.read_resolved_event().map_err(|e| damaged(e.to_string()))?;
            let content = match event {
                Event::Start(start) => {
                    context.check_depth(open.len() + 1, structure, at)?;
                    if let (true, ResolveResult::Bound(root)) = (open.is_empty(), scope) {
                        root.0.clone_into(&mut namespace);
                    }
                    open.push(Self::start(&start).map_err(|error| damaged(error.to_string()))?);
                    continue;
                }
                Event::End(_) => {
                    let element = open.pop().unwrap_or_default();
                    match open.last_mut() {
                        Some(parent) => parent.children.push(element),
                        None => return Ok((namespace, element)),
                    }
                    continue;
                }
                Event::Text(text) => text.xml10_content(),
                Event::CData(text) => text.xml10_content(),
                Event::GeneralRef(reference) => expand(&reference).map_err(damaged)?,
                Event::Eof => return Err(damaged("it ends before a root element does".into())),
                _ => continue,
            };
            if let Some(element) = open.last_mut() {
                element.text.push_str(&content);
            }
        }
    }

    fn start(start: &BytesStart<'_>) -> quick_xml::Result<Self> {
        let mut element = Self { name: start.local_name().into_inner().into(), ..Self::default() };
        for attribute in start.attributes().with_checks(false) {
            let attribute = attribute?;
            if attribute.key.as_namespace_binding().is_none() {
                element.attributes.push(Attribute {
                    prefixed: attribute.key.prefix().is_some(),
                    name: attribute.key.local_name().into_inner().into(),
                    value: attribute.normalized_value(XmlVersion::Implicit1_0)?.into_owned(),
                });
            }
        }
        Ok(element)
    }

    pub fn children<'e>(&'e self, name: &'e str) -> impl Iterator<Item = &'e Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// The text of the first child called `name`.
    pub fn child_text(&self, name: &str) -> Option<String> {
        self.children(name).next().map(|child| child.text.clone())
    }

    /// The attribute called `name`; one with a prefix wins, as `ma:default` must over `default`.
    pub fn attribute(&self, name: &str) -> Option<String> {
        let named = self.attributes.iter().filter(|attribute| attribute.name == name);
        named.max_by_key(|attribute| attribute.prefixed).map(|attribute| attribute.value.clone())
    }
}

fn expand(reference: &BytesRef<'_>) -> std::result::Result<Cow<'static, str>, String> {
    if let Some(character) = reference.resolve_char_ref().map_err(|error| error.to_string())? {
        return Ok(character.to_string().into());
    }
    let name = reference.xml10_content();
    let refusal = || format!("the entity {name:?} is not one of XML's own, and is not expanded");
    resolve_xml_entity(&name).map(Cow::from).ok_or_else(refusal)
}

fn decode(bytes: &[u8]) -> Option<Cow<'_, str>> {
    if let Some((encoding, mark)) = Encoding::for_bom(bytes) {
        return Some(encoding.decode_without_bom_handling(&bytes[mark..]).0);
    }
    match bytes {
        [_, 0, ..] => CodePage::UTF_16.decode(bytes),
        [0, _, ..] => Some(encoding_rs::UTF_16BE.decode_without_bom_handling(bytes).0),
        _ => match declared_encoding(bytes) {
            Some(encoding) => Some(encoding.decode_without_bom_handling(bytes).0),
            None => str::from_utf8(bytes).ok().map(Cow::from),
        },
    }
}

/// A stream of single bytes that declares UTF-16 is taken for UTF-8.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let ascii = bytes.utf8_chunks().next()?.valid();
    let Event::Decl(declaration) = NsReader::from_str(ascii).read_event().ok()? else {
        return None;
    };
    Encoding::for_label(declaration.encoding()?.ok()?.as_bytes()).map(Encoding::output_encoding)
}
