//! Writing XML that stays well formed whatever text it is given.

use std::fmt::{self, Write};
use std::mem;

use ms_doc::Twips;
use ms_doc::sprm::Color;

/// XML in the making. Names are literals; every value is escaped.
#[derive(Debug, Default)]
pub struct Xml(String);

impl Xml {
    /// The start of a part.
    pub fn declared() -> Self {
        Self("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n".into())
    }

    pub fn bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// An element that stays empty unless it is [opened](Tag::open).
    pub fn tag(&mut self, name: &'static str) -> Tag<'_> {
        self.0.push('<');
        self.0.push_str(name);
        Tag(&mut self.0)
    }

    pub fn open(&mut self, name: &'static str) {
        self.tag(name).open();
    }

    pub fn close(&mut self, name: &'static str) {
        self.0.extend(["</", name, ">"]);
    }

    /// An element around what `content` writes, or nothing if that is nothing.
    pub fn group(&mut self, name: &'static str, content: impl FnOnce(&mut Self)) {
        let start = self.0.len();
        self.open(name);
        let inside = self.0.len();
        content(self);
        if self.0.len() == inside { self.0.truncate(start) } else { self.close(name) }
    }

    /// Appends elements that are already written and escaped.
    pub fn markup(&mut self, elements: &str) {
        self.0.push_str(elements);
    }

    pub fn text(&mut self, text: impl Value) {
        text.write(&mut self.0);
    }

    /// `<name>text</name>`, if there is any.
    pub fn element(&mut self, name: &'static str, text: impl Value) {
        self.group(name, |xml| xml.text(text));
    }

    /// `<name w:val="value"/>`, if there is a value.
    pub fn val(&mut self, name: &'static str, value: impl Value) {
        if value.is_present() {
            self.tag(name).attr("w:val", value);
        }
    }

    /// An empty element, if `is_on`.
    pub fn flag(&mut self, name: &'static str, is_on: bool) {
        if is_on {
            self.tag(name);
        }
    }

    /// A property that is on, off or inherited.
    pub fn switch(&mut self, name: &'static str, state: Option<bool>) {
        if let Some(is_on) = state {
            self.tag(name).attr("w:val", (!is_on).then_some(false));
        }
    }
}

/// A start tag that still takes attributes.
pub struct Tag<'x>(&'x mut String);

impl Tag<'_> {
    /// Adds the attribute, if there is a value.
    pub fn attr(self, name: &'static str, value: impl Value) -> Self {
        if value.is_present() {
            self.0.extend([" ", name, "=\""]);
            value.write(self.0);
            self.0.push('"');
        }
        self
    }

    /// Leaves the element open for content, up to [`Xml::close`].
    pub fn open(self) {
        self.0.push('>');
        mem::forget(self);
    }
}

impl Drop for Tag<'_> {
    fn drop(&mut self) {
        self.0.push_str("/>");
    }
}

/// What an attribute or an element can hold.
pub trait Value {
    fn write(&self, out: &mut String);

    fn is_present(&self) -> bool {
        true
    }
}

impl Value for str {
    /// Leaves out the characters that XML 1.0 cannot hold even as references.
    fn write(&self, out: &mut String) {
        let mut rest = self;
        let is_suspect = |byte| matches!(byte, ..0x20 | b'"' | b'&' | b'<' | b'>' | 0xEF);
        while let Some(at) = rest.bytes().position(is_suspect) {
            out.push_str(&rest[..at]);
            let mut chars = rest[at..].chars();
            match chars.next() {
                Some('"') => out.push_str("&quot;"),
                Some('&') => out.push_str("&amp;"),
                Some('<') => out.push_str("&lt;"),
                Some('>') => out.push_str("&gt;"),
                Some('\t') => out.push_str("&#9;"),
                Some('\n') => out.push_str("&#10;"),
                Some('\r') => out.push_str("&#13;"),
                Some('\0'..' ' | '\u{FFFE}' | '\u{FFFF}') | None => {}
                Some(other) => out.push(other),
            }
            rest = chars.as_str();
        }
        out.push_str(rest);
    }
}

impl Value for String {
    fn write(&self, out: &mut String) {
        self.as_str().write(out);
    }
}

impl Value for fmt::Arguments<'_> {
    fn write(&self, out: &mut String) {
        struct Escaping<'o>(&'o mut String);
        impl Write for Escaping<'_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                text.write(self.0);
                Ok(())
            }
        }
        Escaping(out).write_fmt(*self).expect("a string takes any text");
    }
}

impl<T: Value + ?Sized> Value for &T {
    fn write(&self, out: &mut String) {
        T::write(self, out);
    }

    fn is_present(&self) -> bool {
        T::is_present(self)
    }
}

impl<T: Value> Value for Option<T> {
    fn write(&self, out: &mut String) {
        self.iter().for_each(|value| value.write(out));
    }

    fn is_present(&self) -> bool {
        self.as_ref().is_some_and(T::is_present)
    }
}

impl Value for bool {
    fn write(&self, out: &mut String) {
        out.push(if *self { '1' } else { '0' });
    }
}

impl Value for Twips {
    fn write(&self, out: &mut String) {
        self.0.write(out);
    }
}

impl Value for Color {
    fn write(&self, out: &mut String) {
        match self.components() {
            Some(rgb) => Hex(&rgb).write(out),
            None => out.push_str("auto"),
        }
    }
}

/// Bytes as hexadecimal digits.
pub struct Hex<'b>(pub &'b [u8]);

impl Value for Hex<'_> {
    fn write(&self, out: &mut String) {
        let digits = self.0.iter().flat_map(|byte| [byte >> 4, byte & 0xF]);
        out.extend(digits.map(|digit| char::from(b"0123456789ABCDEF"[usize::from(digit)])));
    }
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Value for $number {
            fn write(&self, out: &mut String) {
                write!(out, "{self}").expect("a string takes any text");
            }
        }
    )*};
}

numbers!(u8, u16, u32, u64, usize, i16, i32, i64, f64);

/// The word at `index` in a list of the values of an enumeration. A dash stands for a gap.
pub fn nth(words: &'static str, index: impl TryInto<usize>) -> Option<&'static str> {
    words.split_ascii_whitespace().nth(index.try_into().ok()?).filter(|&word| word != "-")
}

/// As much of `text` as a schema allows, which counts in UTF-16 units.
pub fn clipped(text: &str, most: usize) -> &str {
    let mut units = 0;
    let is_past = |c: char| {
        units += c.len_utf16();
        units > most
    };
    &text[..text.find(is_past).unwrap_or(text.len())]
}
