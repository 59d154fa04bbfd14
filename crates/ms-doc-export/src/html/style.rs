//! CSS: the rules of one element, and the classes that elements share.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::{Display, Write};

use ms_doc::Twips;
use ms_doc::sprm::{Brc, BrcType, Color};

use crate::roles::FontKind;
use crate::sink::Sink;

/// The declarations for one element.
#[derive(Debug, Default)]
pub(super) struct Style(String);

impl Style {
    pub fn add(&mut self, property: &str, value: Option<impl Display>) {
        let separator = if self.0.is_empty() { "" } else { ";" };
        value.into_iter().for_each(|value| _ = write!(self.0, "{separator}{property}:{value}"));
    }

    pub fn color(&mut self, property: &str, color: Color) {
        self.add(property, color.components().map(|_| color));
    }

    /// Adds a length in `rem`, unless it is next to nothing.
    pub fn length(&mut self, property: &str, rem: f32) {
        let rem = (rem * 10.0).round() / 10.0;
        self.add(property, (rem != 0.0).then_some(format_args!("{rem}rem")));
    }

    /// Adds those that are drawn of the borders at the top, start, bottom and end. Tells which.
    pub fn borders(&mut self, borders: [Option<Brc>; 4]) -> [bool; 4] {
        let lines = borders.map(|border| border.filter(Brc::is_visible).map(line));
        if lines.iter().all(|line| *line == lines[0]) {
            self.add("border", lines[0].as_ref());
        } else {
            let sides = ["border-top", "border-inline-start", "border-bottom", "border-inline-end"];
            sides.iter().zip(&lines).for_each(|(side, line)| self.add(side, line.as_ref()));
        }
        lines.map(|line| line.is_some())
    }
}

fn line(border: Brc) -> String {
    const EIGHTHS_PER_PIXEL: u8 = 6;
    let pixels = (border.width / EIGHTHS_PER_PIXEL).clamp(1, 8);
    let (pixels, kind) = match border.kind {
        BrcType::Double | BrcType::Triple => (pixels.max(3), "double"),
        BrcType::Dotted => (pixels, "dotted"),
        BrcType::Dashed | BrcType::DotDash | BrcType::DotDotDash => (pixels, "dashed"),
        _ => (pixels, "solid"),
    };
    let color = border.color.components().map_or(Color::rgb(0, 0, 0), |_| border.color);
    format!("{pixels}px {kind} {color}")
}

/// The size and the kind of a font.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Font {
    /// In half points.
    pub size: u16,
    pub kind: FontKind,
}

/// The style sheet of the page. The body text gets the reader's own size, and all else is relative.
pub(super) struct Sheet {
    pub body: Font,
    /// The number of the class for each set of declarations.
    classes: RefCell<HashMap<String, usize>>,
}

impl Sheet {
    /// Appends its first rule to `head`.
    pub fn new(body: Font, head: &mut String) -> Self {
        _ = writeln!(head, "body{{font-family:{}}}", family(body.kind));
        // Tiny or huge body text would push all else to the limits.
        Self { body: Font { size: body.size.clamp(16, 32), ..body }, classes: RefCell::default() }
    }

    pub fn rem(&self, length: Twips) -> f32 {
        const TWIPS_PER_HALF_POINT: f32 = 10.0;
        length.0 as f32 / TWIPS_PER_HALF_POINT / f32::from(self.body.size)
    }

    /// Adds how `font` differs from `inherited`.
    pub fn font(&self, font: Font, inherited: Font, style: &mut Style) {
        let percent = (u32::from(font.size) * 100 / u32::from(self.body.size)).clamp(60, 400);
        let rem = percent as f32 / 100.0;
        style.add("font-size", (font.size != inherited.size).then_some(format_args!("{rem}rem")));
        style.add("font-family", (font.kind != inherited.kind).then(|| family(font.kind)));
    }

    /// Writes the attributes of an element: a class for what is `shared`, one that has a `name` in
    /// the fixed rules, and a `style` for its `own`.
    ///
    /// Once the head of a very long page has gone out, new rules go into the `style` too.
    pub fn attributes(&self, name: &str, shared: Style, mut own: Style, sink: &mut Sink<'_>) {
        let mut classes = self.classes.borrow_mut();
        let number = match (classes.get(&shared.0), &mut sink.preamble) {
            _ if shared.0.is_empty() => None,
            (Some(&number), _) => Some(number),
            (None, Some(head)) => {
                let number = classes.len() + 1;
                _ = writeln!(head, ".c{number}{{{}}}", shared.0);
                classes.insert(shared.0, number);
                Some(number)
            }
            (None, None) => {
                own.0.extend([if own.0.is_empty() { "" } else { ";" }, &shared.0]);
                None
            }
        };
        let out = &mut sink.text;
        _ = match (number, name) {
            (None, "") => Ok(()),
            (None, _) => write!(out, " class=\"{name}\""),
            (Some(number), "") => write!(out, " class=\"c{number}\""),
            (Some(number), _) => write!(out, " class=\"c{number} {name}\""),
        };
        if !own.0.is_empty() {
            out.extend([" style=\"", &own.0, "\""]);
        }
    }
}

fn family(kind: FontKind) -> &'static str {
    match kind {
        FontKind::Serif => "serif",
        FontKind::SansSerif => "sans-serif",
        FontKind::Monospaced => "monospace",
    }
}
