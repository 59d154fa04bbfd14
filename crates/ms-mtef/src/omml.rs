//! Office Math, the equations of a .docx file. ECMA-376 part 1, 22.1

use crate::tree::{Accent, Alignment, BAR, Enclosure, Node, Row, Scripts, Style};
use crate::xml::Xml;

const ROOT: &str =
    r#"m:oMath xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math""#;

/// The names and values of the properties of an element, in the order of the schema.
type Properties<'a> = &'a [(&'a str, &'a str)];

pub fn write(nodes: &[Node]) -> String {
    let mut xml = Xml::default();
    slot(&mut xml, ROOT, nodes);
    xml.0
}

fn slot(xml: &mut Xml, tag: &str, nodes: &[Node]) {
    xml.element(tag, |xml| nodes.iter().for_each(|it| node(xml, it)));
}

fn properties(xml: &mut Xml, tag: &str, all: Properties<'_>) {
    if all.is_empty() {
        return;
    }
    xml.element(tag, |xml| {
        for (name, value) in all {
            xml.0.extend(["<m:", name, " m:val=\""]);
            xml.text(value);
            xml.0.push_str("\"/>");
        }
    });
}

/// The element `m:NAME`, with its properties and its slots.
fn object(xml: &mut Xml, name: &str, all: Properties<'_>, slots: &[(&str, &[Node])]) {
    xml.element(&format!("m:{name}"), |xml| {
        properties(xml, &format!("m:{name}Pr"), all);
        slots.iter().for_each(|(tag, nodes)| slot(xml, tag, nodes));
    });
}

fn run(xml: &mut Xml, all: Properties<'_>, text: &str) {
    xml.element("m:r", |xml| {
        properties(xml, "m:rPr", all);
        xml.leaf(r#"m:t xml:space="preserve""#, text);
    });
}

fn flag(is_set: bool) -> &'static str {
    if is_set { "1" } else { "0" }
}

fn node(xml: &mut Xml, node: &Node) {
    match node {
        Node::Symbol(c, style) => run(xml, style_properties(*style), &c.to_string()),
        Node::Number(digits) => run(xml, &[], digits),
        Node::Function(name) => run(xml, &[("sty", "p")], name),
        Node::Text(text) => run(xml, &[("nor", "1")], text),
        Node::Space(..18) => run(xml, &[], "\u{2009}"),
        Node::Space(_) => run(xml, &[], "\u{2003}"),
        Node::Fraction { numerator, denominator, is_slashed } => {
            let kind = [("type", if *is_slashed { "skw" } else { "bar" })];
            object(xml, "f", &kind, &[("m:num", numerator), ("m:den", denominator)]);
        }
        Node::Root { radicand, index } => {
            object(
                xml,
                "rad",
                &[("degHide", flag(index.is_empty()))],
                &[("m:deg", index), ("m:e", radicand)],
            );
        }
        Node::Scripts { base, scripts } => with_scripts(xml, base, scripts),
        Node::Operator { sign, limits, operand } => operator(xml, sign, limits, operand),
        Node::Arrow { sign, labels } => with_scripts(xml, &[Node::sign(*sign)], labels),
        Node::Fence { open, parts, close } => {
            let [open, close] = [open, close].map(|sign| String::from_iter(*sign));
            let parts = Vec::from_iter(parts.iter().map(|part| ("m:e", &part[..])));
            object(xml, "d", &[("begChr", &open), ("endChr", &close)], &parts);
        }
        Node::Accent { base, accent } => with_accent(xml, base, *accent),
        Node::Enclosure { content, kind } => enclosure(xml, content, *kind),
        Node::Table { rows, alignment } => table(xml, rows, *alignment),
    }
}

fn style_properties(style: Style) -> Properties<'static> {
    match style {
        Style::Math => &[],
        Style::Upright => &[("sty", "p")],
        Style::Bold => &[("sty", "b")],
        Style::BoldItalic => &[("sty", "bi")],
        Style::Fraktur => &[("scr", "fraktur"), ("sty", "p")],
        Style::DoubleStruck => &[("scr", "double-struck"), ("sty", "p")],
        Style::Script => &[("scr", "script"), ("sty", "p")],
    }
}

fn with_scripts(xml: &mut Xml, base: &[Node], Scripts { lower, upper, is_stacked }: &Scripts) {
    // An empty slot would be drawn as a box to fill in.
    let nothing = [Node::Text("\u{200B}".to_owned())];
    let base = ("m:e", if base.is_empty() { &nothing } else { base });
    match (lower.is_empty(), upper.is_empty(), is_stacked) {
        (true, true, _) => base.1.iter().for_each(|it| node(xml, it)),
        (false, true, false) => object(xml, "sSub", &[], &[base, ("m:sub", lower)]),
        (true, false, false) => object(xml, "sSup", &[], &[base, ("m:sup", upper)]),
        (false, false, false) => {
            object(xml, "sSubSup", &[], &[base, ("m:sub", lower), ("m:sup", upper)])
        }
        (false, true, true) => object(xml, "limLow", &[], &[base, ("m:lim", lower)]),
        (true, false, true) => object(xml, "limUpp", &[], &[base, ("m:lim", upper)]),
        (false, false, true) => xml.element("m:limUpp", |xml| {
            xml.element("m:e", |xml| object(xml, "limLow", &[], &[base, ("m:lim", lower)]));
            slot(xml, "m:lim", upper);
        }),
    }
}

fn operator(xml: &mut Xml, sign: &[Node], limits: &Scripts, operand: &[Node]) {
    let ([Node::Symbol(c, _)], [_, ..]) = (sign, operand) else {
        with_scripts(xml, sign, limits);
        return operand.iter().for_each(|it| node(xml, it));
    };
    let all = [
        ("chr", &*c.to_string()),
        ("limLoc", if limits.is_stacked { "undOvr" } else { "subSup" }),
        ("subHide", flag(limits.lower.is_empty())),
        ("supHide", flag(limits.upper.is_empty())),
    ];
    object(
        xml,
        "nary",
        &all,
        &[("m:sub", &limits.lower), ("m:sup", &limits.upper), ("m:e", operand)],
    );
}

fn with_accent(xml: &mut Xml, base: &[Node], Accent { sign, is_under }: Accent) {
    const SIGNS: &str = "˙¨⋯┈~^→←↔⇀↼⌢⌣";
    const COMBINING: &str = "\u{307}\u{308}\u{20DB}\u{20DC}\u{303}\u{302}\u{20D7}\u{20D6}\u{20E1}\u{20D1}\u{20D0}\u{311}\u{306}";
    let (side, other_side) = if is_under { ("bot", "top") } else { ("top", "bot") };
    let slots = [("m:e", base)];
    match SIGNS.chars().zip(COMBINING.chars()).find(|pair| pair.0 == sign && !is_under) {
        Some((_, combining)) => object(xml, "acc", &[("chr", &combining.to_string())], &slots),
        None if sign == BAR => object(xml, "bar", &[("pos", side)], &slots),
        None => object(
            xml,
            "groupChr",
            &[("chr", &sign.to_string()), ("pos", side), ("vertJc", other_side)],
            &slots,
        ),
    }
}

/// Office has no circle, so that becomes a box.
fn enclosure(xml: &mut Xml, content: &[Node], kind: Enclosure) {
    let ([left, right, top, bottom], [level, rising, falling]) = match kind {
        Enclosure::Box(sides) => (sides, [false; 3]),
        Enclosure::Circle => ([true; 4], [false; 3]),
        Enclosure::Strike(strokes) => ([false; 4], strokes),
    };
    let all = [
        ("hideTop", !top),
        ("hideBot", !bottom),
        ("hideLeft", !left),
        ("hideRight", !right),
        ("strikeH", level),
        ("strikeBLTR", rising),
        ("strikeTLBR", falling),
    ];
    object(xml, "borderBox", &all.map(|(name, is_set)| (name, flag(is_set))), &[("m:e", content)]);
}

fn table(xml: &mut Xml, rows: &[Vec<Row>], alignment: Alignment) {
    let count = rows.first().map_or(1, Vec::len);
    let columns = match alignment {
        Alignment::Left => vec![(count, "left")],
        Alignment::Center => vec![(count, "center")],
        Alignment::Right => vec![(count, "right")],
        Alignment::Relation => vec![(1, "right"), (1, "left")],
    };
    xml.element("m:m", |xml| {
        xml.0.push_str(r#"<m:mPr><m:plcHide m:val="1"/><m:mcs>"#);
        for (count, side) in columns {
            object(xml, "mc", &[("count", &count.to_string()), ("mcJc", side)], &[]);
        }
        xml.0.push_str("</m:mcs></m:mPr>");
        for cells in rows {
            let padded = (0..count).map(|column| cells.get(column).map_or(&[][..], |cell| cell));
            xml.element("m:mr", |xml| padded.for_each(|cell| slot(xml, "m:e", cell)));
        }
    });
}
