//! Presentation MathML. Chromium knows no `menclose`, so CSS draws boxes and strokes.

use crate::tree::{Accent, Alignment, BAR, Enclosure, Node, Scripts, Style};
use crate::xml::Xml;

pub fn write(nodes: &[Node], is_block: bool) -> String {
    let (mut xml, display) = (Xml::default(), if is_block { r#" display="block""# } else { "" });
    let tag = format!(r#"math xmlns="http://www.w3.org/1998/Math/MathML"{display}"#);
    xml.element(&tag, |xml| nodes.iter().for_each(|it| node(xml, it)));
    xml.0
}

/// Writes exactly one element.
fn row(xml: &mut Xml, nodes: &[Node]) {
    match nodes {
        [only] => node(xml, only),
        _ => xml.element("mrow", |xml| nodes.iter().for_each(|it| node(xml, it))),
    }
}

fn rows(xml: &mut Xml, tag: &str, all: &[&[Node]]) {
    xml.element(tag, |xml| all.iter().for_each(|nodes| row(xml, nodes)));
}

fn stretched(xml: &mut Xml, sign: char) {
    xml.leaf(r#"mo stretchy="true""#, &sign.to_string());
}

/// Writes exactly one element.
fn node(xml: &mut Xml, node: &Node) {
    match node {
        Node::Symbol(c, style) => symbol(xml, *c, *style),
        Node::Number(digits) => xml.leaf("mn", digits),
        Node::Function(name) if name.len() == 1 => xml.leaf(r#"mi mathvariant="normal""#, name),
        Node::Function(name) => {
            xml.leaf(r#"mo lspace="0.08em" rspace="0.17em" movablelimits="false""#, name)
        }
        // Spaces at the ends of an element would be dropped.
        Node::Text(text) => xml.leaf("mtext", &text.replace(' ', "\u{A0}")),
        Node::Space(width) => {
            xml.leaf(&format!(r#"mspace width="{:.2}em""#, f32::from(*width) / 18.0), "")
        }
        Node::Fraction { numerator, denominator, is_slashed } => {
            rows(
                xml,
                if *is_slashed { r#"mfrac bevelled="true""# } else { "mfrac" },
                &[numerator, denominator],
            );
        }
        Node::Root { radicand, index } if index.is_empty() => rows(xml, "msqrt", &[radicand]),
        Node::Root { radicand, index } => rows(xml, "mroot", &[radicand, index]),
        Node::Scripts { base, scripts } => with_scripts(xml, scripts, |xml| row(xml, base)),
        Node::Operator { sign, limits, operand } => xml.element("mrow", |xml| {
            with_scripts(xml, limits, |xml| match &sign[..] {
                [Node::Symbol(c, Style::Math)] => {
                    xml.leaf(r#"mo movablelimits="false""#, &c.to_string())
                }
                _ => row(xml, sign),
            });
            row(xml, operand);
        }),
        Node::Arrow { sign, labels } => with_scripts(xml, labels, |xml| stretched(xml, *sign)),
        Node::Fence { open, parts, close } => xml.element("mrow", |xml| {
            for (index, part) in parts.iter().enumerate() {
                let before = if index == 0 { *open } else { Some('|') };
                before.into_iter().for_each(|sign| stretched(xml, sign));
                row(xml, part);
            }
            close.iter().for_each(|&sign| stretched(xml, sign));
        }),
        Node::Accent { base, accent } => with_accent(xml, base, *accent),
        Node::Enclosure { content, kind } => rows(xml, &enclosure(*kind), &[content]),
        Node::Table { rows: all, alignment } => xml.element("mtable", |xml| {
            for cells in all {
                xml.element("mtr", |xml| {
                    for (column, cell) in cells.iter().enumerate() {
                        rows(xml, cell_tag(*alignment, column), &[cell]);
                    }
                });
            }
        }),
    }
}

fn symbol(xml: &mut Xml, c: char, style: Style) {
    let tag = match (style, c) {
        (_, '0'..='9') => "mn",
        (_, '(' | ')' | '[' | ']' | '{' | '}' | '|' | '‖' | '⟨' | '⟩' | '→' | '←' | '↔') => {
            r#"mo stretchy="false""#
        }
        (Style::Upright, _) | (Style::Math, 'Α'..='Ω' | '∞' | '∂' | '∅' | '°' | '%') => {
            r#"mi mathvariant="normal""#
        }
        (Style::Bold, _) if !c.is_ascii() => r#"mi mathvariant="normal" style="font-weight:bold""#,
        (Style::BoldItalic, _) if !c.is_ascii() => r#"mi style="font-weight:bold""#,
        _ if c.is_alphabetic() => "mi",
        _ => "mo",
    };
    xml.leaf(tag, &styled(c, style).unwrap_or(c).to_string());
}

/// The character that Unicode has for a letter or digit in `style`. Browsers ignore `mathvariant`.
fn styled(c: char, style: Style) -> Option<char> {
    // The first capital, and the letters that Unicode had placed elsewhere before.
    let (first, letters, elsewhere) = match style {
        Style::Math | Style::Upright => return None,
        Style::Bold if c.is_ascii_digit() => return ('𝟎'..).nth(c.to_digit(10)? as usize),
        Style::Bold => ('𝐀', "", ""),
        Style::BoldItalic => ('𝑨', "", ""),
        Style::Script => ('𝒜', "BEFHILMRego", "ℬℰℱℋℐℒℳℛℯℊℴ"),
        Style::Fraktur => ('𝔄', "CHIRZ", "ℭℌℑℜℨ"),
        Style::DoubleStruck => ('𝔸', "CHNPQRZ", "ℂℍℕℙℚℝℤ"),
    };
    let pairs = letters.chars().zip(elsewhere.chars());
    let mut pairs = pairs.chain(('A'..='Z').chain('a'..='z').zip(first..));
    pairs.find(|pair| pair.0 == c).map(|pair| pair.1)
}

fn with_scripts(xml: &mut Xml, scripts: &Scripts, base: impl FnOnce(&mut Xml)) {
    let tags = match (scripts.lower.is_empty(), scripts.upper.is_empty()) {
        (true, true) => return base(xml),
        (false, true) => ["msub", "munder"],
        (true, false) => ["msup", "mover"],
        (false, false) => ["msubsup", "munderover"],
    };
    xml.element(tags[usize::from(scripts.is_stacked)], |xml| {
        base(xml);
        let present = [&scripts.lower, &scripts.upper].into_iter().filter(|it| !it.is_empty());
        present.for_each(|script| row(xml, script));
    });
}

fn with_accent(xml: &mut Xml, base: &[Node], Accent { sign, is_under }: Accent) {
    // Few fonts have a bar that grows.
    if sign == BAR && !matches!(base, [Node::Symbol(..)]) {
        return rows(xml, &enclosure(Enclosure::Box([false, false, !is_under, is_under])), &[base]);
    }
    let tag = if is_under { r#"munder accentunder="true""# } else { r#"mover accent="true""# };
    xml.element(tag, |xml| {
        row(xml, base);
        stretched(xml, if is_under && sign == BAR { '_' } else { sign });
    });
}

fn enclosure(kind: Enclosure) -> String {
    fn chosen<const N: usize>(names: [&str; N], flags: [bool; N]) -> Vec<&str> {
        names.into_iter().zip(flags).filter_map(|(name, is_set)| is_set.then_some(name)).collect()
    }
    match kind {
        Enclosure::Box(sides) => {
            let sides = chosen(["left", "right", "top", "bottom"], sides);
            let borders: String =
                sides.iter().map(|side| format!(";border-{side}:thin solid")).collect();
            format!(r#"menclose notation="{}" style="padding:0.1em{borders}""#, sides.join(" "))
        }
        Enclosure::Circle => {
            r#"menclose notation="circle" style="border:thin solid;border-radius:50%""#.to_owned()
        }
        Enclosure::Strike(strokes) => {
            let names = ["horizontalstrike", "updiagonalstrike", "downdiagonalstrike"];
            let line = |side| {
                format!("linear-gradient(to {side},#0000 47%,currentColor 47% 53%,#0000 53%)")
            };
            let lines = Vec::from_iter(
                chosen(["top", "top left", "top right"], strokes).into_iter().map(line),
            );
            format!(
                r#"menclose notation="{}" style="background:{}""#,
                chosen(names, strokes).join(" "),
                lines.join(",")
            )
        }
    }
}

fn cell_tag(alignment: Alignment, column: usize) -> &'static str {
    match (alignment, column) {
        (Alignment::Center, _) => "mtd",
        (Alignment::Right, _) | (Alignment::Relation, 0) => {
            r#"mtd columnalign="right" style="text-align:right;text-align:-webkit-right""#
        }
        _ => r#"mtd columnalign="left" style="text-align:left""#,
    }
}
