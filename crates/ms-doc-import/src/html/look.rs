//! The formatting that an element passes on to its content.

use std::collections::HashSet;
use std::rc::Rc;

use ms_doc::sprm::{Alignment, Baseline, Color, Underline};
use ms_doc::write::{Paragraph, Run};
use ms_doc::{DateTime, Twips};
use percent_encoding::percent_decode_str;

use super::css::{self, Declarations};
use super::one_line;
use super::tree::Element;

/// The points between the margins of the page.
pub const TEXT_WIDTH: f32 = 468.0;
/// The points by which a quotation or a level of a list is indented.
pub const STEP: f32 = 36.0;
const NORMAL_SIZE: f32 = 12.0;
const MONOSPACED: &str = "Courier New";

/// The names of fonts and authors, of which a document holds only so many.
#[derive(Debug, Default)]
pub struct Names(HashSet<Rc<str>>);

impl Names {
    const MOST: usize = 4096;

    /// `name` cut to `longest` code units, unless it is empty or one too many.
    pub fn admit(&mut self, name: &str, longest: usize) -> Option<Rc<str>> {
        let name = one_line(name.trim_matches([' ', '"', '\'']), longest);
        if !name.is_empty() && self.0.len() < Self::MOST {
            self.0.insert(name.as_str().into());
        }
        self.0.get(name.as_str()).cloned()
    }
}

/// What becomes of spaces and line ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Spaces {
    #[default]
    Collapsed,
    /// Spaces collapse, and line ends stay.
    Lines,
    Kept,
    /// Word writes a row of spaces as no-break spaces, in a `span` that says so.
    Disguised,
}

#[derive(Clone, Debug, PartialEq)]
struct Revision {
    is_deletion: bool,
    author: Rc<str>,
    date: DateTime,
}

/// The address of one link. Two are equal if they are the same link, which is quick to tell.
#[derive(Clone, Debug)]
pub struct Link(pub Rc<str>);

impl PartialEq for Link {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// The formatting of characters.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Look {
    pub font: Option<Rc<str>>,
    pub link: Option<Link>,
    pub spaces: Spaces,
    pub is_hidden: bool,
    is_bold: bool,
    is_italic: bool,
    is_underlined: bool,
    is_struck: bool,
    is_caps: bool,
    is_small_caps: bool,
    baseline: Option<Baseline>,
    size: Option<f32>,
    color: Option<Color>,
    background: Option<Color>,
    revision: Option<Revision>,
}

impl Look {
    /// The size of the font in points.
    pub fn em(&self) -> f32 {
        self.size.unwrap_or(NORMAL_SIZE)
    }

    /// The look inside `element`.
    pub fn within(&self, element: &Element, css: &Declarations, names: &mut Names) -> Self {
        let mut look = self.clone();
        look.follow_tag(element, names);
        look.follow_css(css, names);
        if !is_block(element, css) {
            look.background = css.get("background-color").and_then(css::color).or(look.background);
            match css.get("vertical-align") {
                Some("super") => look.baseline = Some(Baseline::Superscript),
                Some("sub") => look.baseline = Some(Baseline::Subscript),
                _ => {}
            }
        }
        look
    }

    fn follow_tag(&mut self, element: &Element, names: &mut Names) {
        self.is_hidden |= element.get("hidden").is_some();
        match element.name() {
            "b" | "strong" | "th" => self.is_bold = true,
            "i" | "em" | "cite" | "dfn" | "var" | "address" => self.is_italic = true,
            // Word names the author of a tracked change as `mailto:Name`.
            name @ ("ins" | "del") if element.get("cite").or(element.get("datetime")).is_some() => {
                let author = element.get("cite").and_then(|cite| cite.strip_prefix("mailto:"));
                let author = percent_decode_str(author.unwrap_or_default()).decode_utf8_lossy();
                self.revision = Some(Revision {
                    is_deletion: name == "del",
                    author: names.admit(&author, 255).unwrap_or_else(|| "Unknown".into()),
                    date: element.get("datetime").and_then(date).unwrap_or_default(),
                });
            }
            "u" | "ins" => self.is_underlined = true,
            "s" | "strike" | "del" => self.is_struck = true,
            "sup" => self.baseline = Some(Baseline::Superscript),
            "sub" => self.baseline = Some(Baseline::Subscript),
            "mark" => self.background = Some(Color::rgb(255, 255, 0)),
            "code" | "kbd" | "samp" | "tt" => self.font = Some(MONOSPACED.into()),
            "pre" | "xmp" | "listing" | "plaintext" | "textarea" => {
                (self.font, self.spaces) = (Some(MONOSPACED.into()), Spaces::Kept);
            }
            // The style of a heading has a size of its own.
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => self.size = None,
            "font" => self.size = element.get("size").and_then(numbered_size).or(self.size),
            _ => {}
        }
    }

    fn follow_css(&mut self, css: &Declarations, names: &mut Names) {
        self.is_hidden |= css.get("display") == Some("none")
            || css.get("visibility") == Some("hidden")
            || css.get("mso-hide") == Some("all");
        if let Some(weight) = css.get("font-weight").filter(|&weight| weight != "inherit") {
            self.is_bold =
                weight.starts_with("bold") || weight.parse().is_ok_and(|n: u16| n >= 600);
        }
        let is = |property, wanted: &[&str], inherited| match css.get(property) {
            None | Some("inherit") => inherited,
            Some(value) => wanted.contains(&value),
        };
        self.is_italic = is("font-style", &["italic", "oblique"], self.is_italic);
        self.is_caps = is("text-transform", &["uppercase"], self.is_caps);
        self.is_small_caps = is("font-variant", &["small-caps"], self.is_small_caps);
        // Word's sheet draws tracked changes with lines that are not their formatting.
        if self.revision.is_none() {
            let lines = css.get("text-decoration").unwrap_or_default();
            self.is_underlined |= lines.contains("underline");
            self.is_struck |= lines.contains("line-through");
        }
        self.color = match css.get("color") {
            Some("windowtext") => None,
            value => value.and_then(css::color).or(self.color),
        };
        let size = css.get("font-size").and_then(|size| css::length(size, self.em(), self.em()));
        self.size = size.map(|points| points.clamp(1.0, 1638.0)).or(self.size);
        if let Some(family) = css.get("font-family") {
            let font = match family.split(',').next().unwrap_or_default() {
                "monospace" | "ui-monospace" => Some(MONOSPACED.into()),
                "sans-serif" | "system-ui" | "-apple-system" => Some("Arial".into()),
                "serif" => Some("Times New Roman".into()),
                "inherit" => None,
                name => names.admit(name, 31),
            };
            self.font = font.or(self.font.take());
        }
        self.spaces = match css.get("white-space") {
            _ if css.get("mso-spacerun") == Some("yes") => Spaces::Disguised,
            Some("pre" | "pre-wrap" | "break-spaces") => Spaces::Kept,
            Some("pre-line") => Spaces::Lines,
            Some("normal" | "nowrap") => Spaces::Collapsed,
            _ => self.spaces,
        };
    }

    /// `content` with this formatting. The link is left to the caller, since it spans runs.
    pub fn format(&self, content: impl Into<Run>) -> Run {
        type Switch = fn(Run) -> Run;
        let switches: [(bool, Switch); 9] = [
            (self.is_bold, Run::bold),
            (self.is_italic, Run::italic),
            (self.is_underlined, |run| run.underline(Underline::Single)),
            (self.is_struck, Run::strike),
            (self.is_caps, Run::caps),
            (self.is_small_caps, Run::small_caps),
            (self.is_hidden, Run::hidden),
            (self.baseline == Some(Baseline::Superscript), Run::superscript),
            (self.baseline == Some(Baseline::Subscript), Run::subscript),
        ];
        let on = switches.into_iter().filter(|&(is_on, _)| is_on);
        let mut run = on.fold(Run::new(content), |run, (_, switch)| switch(run));
        run = self.font.as_deref().into_iter().fold(run, Run::font);
        run = self.size.into_iter().fold(run, Run::size);
        run = self.color.into_iter().fold(run, Run::color);
        run = self.background.into_iter().fold(run, Run::background);
        match &self.revision {
            Some(it) if it.is_deletion => run.deleted((&*it.author, it.date)),
            Some(it) => run.inserted((&*it.author, it.date)),
            None => run,
        }
    }
}

/// The formatting of paragraphs. Lengths are in points.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub indent: f32,
    pub is_hidden: bool,
    first_line: f32,
    spacing: [f32; 2],
    style: Option<Rc<str>>,
    alignment: Option<Alignment>,
    shading: Option<Color>,
    is_right_to_left: bool,
}

impl Layout {
    /// The layout inside the block `element`, whose characters have `look`.
    pub fn within(&self, element: &Element, css: &Declarations, look: &Look) -> Self {
        let name = element.name();
        let length = |property| css::length(css.get(property)?, look.em(), TEXT_WIDTH);
        let is_table_part =
            matches!(name, "table" | "thead" | "tbody" | "tfoot" | "tr" | "td" | "th");
        let mut layout = self.clone();
        layout.is_hidden = look.is_hidden;
        layout.style = style(element).map(Rc::from).or(layout.style);
        layout.is_right_to_left =
            css.get("direction").map_or(self.is_right_to_left, |it| it == "rtl");
        // Word's alignments go by the direction of the text.
        let (left, right) = match layout.is_right_to_left {
            false => (Alignment::Start, Alignment::End),
            true => (Alignment::End, Alignment::Start),
        };
        layout.alignment = match css.get("text-align") {
            _ if name == "table" => None,
            Some("left") => Some(left),
            Some("right") => Some(right),
            Some("center") => Some(Alignment::Center),
            Some("justify") => Some(Alignment::Justify),
            _ if name == "center" => Some(Alignment::Center),
            _ => self.alignment,
        };
        if is_table_part {
            return Self {
                indent: 0.0,
                first_line: 0.0,
                spacing: [0.0; 2],
                shading: None,
                ..layout
            };
        }
        if !matches!(name, "html" | "body") {
            let usual = if matches!(name, "blockquote" | "dd") { STEP } else { 0.0 };
            layout.indent += length("margin-left").unwrap_or(usual);
            layout.shading = css.get("background-color").and_then(css::color).or(self.shading);
            let below = if matches!(name, "p" | "pre") { NORMAL_SIZE / 2.0 } else { 0.0 };
            layout.spacing =
                [length("margin-top").unwrap_or(0.0), length("margin-bottom").unwrap_or(below)];
        }
        layout.first_line = length("text-indent").unwrap_or(self.first_line);
        layout
    }

    /// An empty paragraph with this formatting. A list item leaves its indents to the list.
    pub fn paragraph(&self, is_item: bool) -> Paragraph {
        let mut paragraph = Paragraph::default();
        paragraph = self.style.as_deref().into_iter().fold(paragraph, Paragraph::style);
        paragraph = self.alignment.into_iter().fold(paragraph, Paragraph::align);
        paragraph = self.shading.into_iter().fold(paragraph, Paragraph::shading);
        if !is_item && (self.indent, self.first_line) != (0.0, 0.0) {
            let indent = self.indent.clamp(0.0, TEXT_WIDTH * 0.75);
            let first_line = self.first_line.max(-indent).min(TEXT_WIDTH / 4.0);
            paragraph = paragraph.indent(twips(indent)).indent_first_line(twips(first_line));
        }
        if self.spacing != [0.0; 2] {
            let [above, below] = self.spacing.map(|points| twips(points.clamp(0.0, TEXT_WIDTH)));
            paragraph = paragraph.spacing(above, below);
        }
        if self.is_right_to_left {
            paragraph = paragraph.right_to_left();
        }
        if self.is_hidden { paragraph.mark(Run::hidden) } else { paragraph }
    }
}

pub fn twips(points: f32) -> Twips {
    Twips((points * 20.0).round() as i32)
}

/// Whether `element` starts and ends a paragraph.
pub fn is_block(element: &Element, css: &Declarations) -> bool {
    #[rustfmt::skip]
    let is_usually = matches!(
        element.name(),
        "address" | "article" | "aside" | "blockquote" | "body" | "caption" | "center" | "dd"
            | "details" | "dir" | "div" | "dl" | "dt" | "fieldset" | "figcaption" | "figure"
            | "footer" | "form" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "header" | "hr" | "html"
            | "legend" | "li" | "listing" | "main" | "menu" | "nav" | "ol" | "p" | "plaintext"
            | "pre" | "section" | "summary" | "table" | "tbody" | "td" | "tfoot" | "th" | "thead"
            | "tr" | "ul" | "xmp"
    );
    is_usually || matches!(css.get("display"), Some("block" | "flex" | "list-item"))
}

/// The style of Word's own that the tag or a class such as `MsoTitle` stands for.
fn style(element: &Element) -> Option<String> {
    let numbered =
        |name: &str, prefix: &str, style: &str| match name.strip_prefix(prefix)?.as_bytes() {
            &[digit @ b'1'..=b'9'] => Some(format!("{style} {}", char::from(digit))),
            _ => None,
        };
    std::iter::once(element.name())
        .chain(element.classes().filter(|it| it.starts_with("Mso")))
        .find_map(|name| match name {
            "MsoTitle" | "MsoTitleCxSpFirst" => Some("Title".to_owned()),
            "MsoSubtitle" => Some("Subtitle".to_owned()),
            "MsoCaption" | "caption" | "figcaption" => Some("Caption".to_owned()),
            _ => numbered(name, "h", "Heading")
                .or_else(|| numbered(name, "MsoHeading", "Heading"))
                .or_else(|| numbered(name, "MsoToc", "TOC")),
        })
}

/// The points of a `font` element's size, which is from 1 to 7, or a step from 3.
fn numbered_size(size: &str) -> Option<f32> {
    let number =
        i32::from(size.parse::<i8>().ok()?) + if size.starts_with(['+', '-']) { 3 } else { 0 };
    Some([7.5, 10.0, 12.0, 13.5, 18.0, 24.0, 36.0][number.clamp(1, 7) as usize - 1])
}

/// Reads a date such as `2024-05-31T14:30`.
fn date(text: &str) -> Option<DateTime> {
    let field = |at: usize| text.get(at..at + 2)?.parse().ok();
    let year = text.get(..4)?.parse().ok()?;
    DateTime::new(year, field(5)?, field(8)?, field(11).unwrap_or(0), field(14).unwrap_or(0))
}
