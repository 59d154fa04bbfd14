//! The little of CSS that content depends on: `style` attributes, and rules whose selector is a
//! name, a class, both, or an identifier.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use cssparser::color::{parse_hash_color, parse_named_color};
use ms_doc::sprm::Color;

use super::one_line;
use super::tree::Element;

/// Only these are kept, and no more of a value than is needed, so that a rule is cheap to apply.
#[rustfmt::skip]
const PROPERTIES: &[&str] = &[
    "background-color", "border", "color", "direction", "display", "font-family", "font-size",
    "font-style", "font-variant", "font-weight", "height", "list-style-type", "margin-bottom",
    "margin-left", "margin-top", "mso-comment-author", "mso-element", "mso-hide", "mso-list",
    "mso-spacerun", "mso-tab-count", "page-break-after", "page-break-before", "text-align",
    "text-decoration", "text-indent", "text-transform", "vertical-align", "visibility",
    "white-space", "width",
];
const LONGEST_VALUE: usize = 128;

/// The values of properties. All but names are in lower case.
#[derive(Clone, Debug, Default)]
pub struct Declarations(BTreeMap<&'static str, Rc<str>>);

impl Declarations {
    pub fn get(&self, property: &str) -> Option<&str> {
        self.0.get(property).map(|value| &**value)
    }

    /// Reads declarations such as `color: red; margin: 0`, which override those so far.
    fn read(&mut self, mut text: &str) {
        while !text.is_empty() {
            let declaration;
            (declaration, _, text) = split(text, b";");
            if let Some((name, value)) = declaration.split_once(':') {
                let value = one_line(value.split('!').next().unwrap_or_default(), LONGEST_VALUE);
                self.expand(&name.trim().to_ascii_lowercase(), &value);
            }
        }
    }

    /// Sets a property, or those that it is short for.
    fn expand(&mut self, name: &str, value: &str) {
        match name {
            "background" | "mso-highlight" => self.set("background-color", value),
            "list-style" => self.set("list-style-type", value),
            "text-decoration-line" => self.set("text-decoration", value),
            "border-top" | "border-bottom" | "border-style" if draws_line(value) => {
                self.set("border", value);
            }
            "margin" => {
                let sides: Vec<_> = value.split(' ').collect();
                self.set("margin-top", sides[0]);
                self.set("margin-bottom", sides.get(2).unwrap_or(&sides[0]));
                self.set("margin-left", sides.get(3).or(sides.get(1)).unwrap_or(&sides[0]));
            }
            "font" => {
                let mut rest = value;
                while let Some((word, after)) = rest.split_once(' ') {
                    let size = word.split('/').next().unwrap_or_default();
                    match word {
                        "bold" | "700" => self.set("font-weight", word),
                        "italic" => self.set("font-style", word),
                        _ if size.ends_with(['t', 'x', 'm', '%']) => {
                            self.set("font-size", size);
                            return self.set("font-family", after);
                        }
                        _ => {}
                    }
                    rest = after;
                }
            }
            _ => self.set(name, value),
        }
    }

    fn set(&mut self, name: &str, value: &str) {
        if let Some(&name) = PROPERTIES.iter().find(|&&known| known == name) {
            let is_name = matches!(name, "font-family" | "mso-comment-author");
            self.0.insert(name, if is_name { value.into() } else { value.to_lowercase().into() });
        }
    }

    fn extend(&mut self, later: &Self) {
        self.0.extend(later.0.iter().map(|(&name, value)| (name, Rc::clone(value))));
    }
}

/// The rules of a page, by their selector in lower case.
#[derive(Debug, Default)]
pub struct Sheet(HashMap<String, Declarations>);

impl Sheet {
    pub fn add(&mut self, text: &str) {
        let text = without_comments(text).replace("<!--", " ").replace("-->", " ");
        let (mut rest, mut depth) = (text.as_str(), 0_usize);
        let mut selectors = "";
        while !rest.is_empty() {
            let (piece, end);
            // A semicolon ends a rule such as `@import`.
            (piece, end, rest) = split(rest, if depth == 0 { b"{};" } else { b"{}" });
            match end {
                Some(b'{') => {
                    selectors = if depth == 0 { piece } else { "" };
                    depth += 1;
                }
                Some(b';') => {}
                _ => {
                    self.add_rule(std::mem::take(&mut selectors), piece);
                    depth = depth.saturating_sub(1);
                }
            }
        }
    }

    fn add_rule(&mut self, selectors: &str, block: &str) {
        let mut declarations = Declarations::default();
        declarations.read(block);
        for selector in selectors.split(',').map(str::trim).filter(|it| !it.is_empty()) {
            self.0.entry(selector.to_ascii_lowercase()).or_default().extend(&declarations);
        }
    }

    /// What holds for `element` itself, without what it inherits.
    pub fn declarations(&self, element: &Element) -> Declarations {
        /// Longer than the name of any real element, and short enough to copy for each class.
        const LONGEST_NAME: usize = 32;
        let mut all = Declarations::default();
        for (attribute, property) in [
            ("align", "text-align"),
            ("bgcolor", "background-color"),
            ("color", "color"),
            ("dir", "direction"),
            ("face", "font-family"),
            ("height", "height"),
            ("valign", "vertical-align"),
            ("width", "width"),
        ] {
            if let Some(value) = element.get(attribute) {
                all.set(property, &one_line(value, LONGEST_VALUE));
            }
        }
        let name = one_line(element.name(), LONGEST_NAME);
        let selectors = std::iter::once(name.clone())
            .chain(element.classes().map(|class| format!(".{class}")))
            .chain(element.classes().map(|class| format!("{name}.{class}")))
            .chain(element.get("id").map(|id| format!("#{id}")));
        for rule in selectors.filter_map(|selector| self.0.get(&selector.to_ascii_lowercase())) {
            all.extend(rule);
        }
        all.read(&without_comments(element.get("style").unwrap_or_default()));
        all
    }
}

fn without_comments(mut text: &str) -> String {
    let mut out = String::new();
    while let Some((before, comment)) = text.split_once("/*") {
        out.push_str(before);
        text = comment.split_once("*/").unwrap_or_default().1;
    }
    out + text
}

/// The text before the first of `ends` that is not quoted or escaped, that end, and the rest.
fn split<'a>(text: &'a str, ends: &[u8]) -> (&'a str, Option<u8>, &'a str) {
    let (mut quote, mut bytes) = (None, text.bytes().enumerate());
    while let Some((at, byte)) = bytes.next() {
        match (quote, byte) {
            (_, b'\\') => _ = bytes.next(),
            (Some(open), _) if byte == open || byte == b'\n' => quote = None,
            (None, b'"' | b'\'') => quote = Some(byte),
            (None, _) if ends.contains(&byte) => return (&text[..at], Some(byte), &text[at + 1..]),
            _ => {}
        }
    }
    (text, None, "")
}

/// A length in points. `em` is the size of the font, and `whole` what a percentage is a share of.
pub fn length(value: &str, em: f32, whole: f32) -> Option<f32> {
    let number = value.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '%');
    let unit = match &value[number.len()..] {
        "pt" => 1.0,
        "px" | "" => 0.75,
        "pc" | "rem" => 12.0,
        "in" => 72.0,
        "cm" => 72.0 / 2.54,
        "mm" => 7.2 / 2.54,
        "em" => em,
        "%" => whole / 100.0,
        _ => return None,
    };
    Some(number.parse::<f32>().ok()? * unit).filter(|points| points.is_finite())
}

/// The colour that a value in lower case starts with, unless it is transparent.
pub fn color(value: &str) -> Option<Color> {
    if let Some(arguments) = value.strip_prefix("rgb(").or_else(|| value.strip_prefix("rgba(")) {
        let mut numbers = arguments.split([',', ' ', '/', ')']).filter(|word| !word.is_empty());
        let mut next = || match numbers.next()? {
            word if word.ends_with('%') => length(word, 0.0, 255.0),
            word => word.parse().ok(),
        };
        let color = Color::rgb(next()? as u8, next()? as u8, next()? as u8);
        return next().is_none_or(|alpha| alpha >= 0.5).then_some(color);
    }
    let word = value.split(' ').next()?;
    let (red, green, blue) = parse_named_color(word).ok().or_else(|| {
        let (red, green, blue, alpha) = parse_hash_color(word.trim_matches('#').as_bytes()).ok()?;
        (alpha >= 0.5).then_some((red, green, blue))
    })?;
    Some(Color::rgb(red, green, blue))
}

/// Whether the value of a border shows one.
pub fn draws_line(value: &str) -> bool {
    let has = |words: &[&str]| value.split(' ').any(|word| words.contains(&word));
    has(&["solid", "double", "dotted", "dashed", "inset", "outset"]) && !has(&["0", "0px"])
}
