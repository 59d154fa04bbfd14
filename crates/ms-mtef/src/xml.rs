//! The little that both kinds of XML need.

/// XML that is being written.
#[derive(Debug, Default)]
pub struct Xml(pub String);

impl Xml {
    /// `tag` is the name of the element, and any attributes after a space.
    pub fn element(&mut self, tag: &str, content: impl FnOnce(&mut Self)) {
        self.0.extend(["<", tag, ">"]);
        content(self);
        self.0.extend(["</", tag.split(' ').next().unwrap_or(tag), ">"]);
    }

    pub fn leaf(&mut self, tag: &str, text: &str) {
        self.element(tag, |xml| xml.text(text));
    }

    /// Appends text that is safe in an attribute too.
    pub fn text(&mut self, text: &str) {
        for c in text.chars() {
            match c {
                '&' => self.0.push_str("&amp;"),
                '<' => self.0.push_str("&lt;"),
                '>' => self.0.push_str("&gt;"),
                '"' => self.0.push_str("&quot;"),
                '\u{FFFE}' | '\u{FFFF}' => self.0.push(char::REPLACEMENT_CHARACTER),
                _ => self.0.push(c),
            }
        }
    }
}
