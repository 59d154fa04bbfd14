//! The outlines of VML shapes. ECMA-376 Part 4, 19.1

use ms_doc::drawing::odraw::{
    Coordinate, Geometry, Guide, PathEscape, Segment, ShapePath, ShapeType, Vertex,
};

use crate::docx::xml::{Xml, nth};

/// By the number of a formula: its name, and how many operands it takes.
const FORMULAS: [(&str, usize); 17] = [
    ("sum", 3),
    ("prod", 3),
    ("mid", 2),
    ("abs", 1),
    ("min", 2),
    ("max", 2),
    ("if", 3),
    ("mod", 3),
    ("atan2", 2),
    ("sin", 2),
    ("cos", 2),
    ("cosatan2", 3),
    ("sinatan2", 3),
    ("sqrt", 1),
    ("sumangle", 3),
    ("ellipse", 3),
    ("tan", 2),
];
/// The commands of a path by [`PathEscape`].
const ESCAPES: &str = "- ae al at ar wa wr qx qy qb nf ns";
pub const RECTANGLE: &str = "m,l,21600r21600,l21600,xe";
pub const DIAGONAL: &str = "m,l21600,21600e";
const STRAIGHT_CONNECTOR: ShapeType = ShapeType(32);

/// Declares a preset. Its number tells Word and LibreOffice the outline; the commonest ones also
/// get a path, for readers that know no presets.
pub fn write_preset(xml: &mut Xml, kind: ShapeType) {
    let path = match kind {
        ShapeType::PICTURE_FRAME | ShapeType::HOST_CONTROL | ShapeType::TEXT_BOX => Some(RECTANGLE),
        STRAIGHT_CONNECTOR => Some(DIAGONAL),
        _ => None,
    };
    xml.tag("v:shapetype")
        .attr("id", format_args!("_x0000_t{}", kind.0))
        .attr("coordsize", "21600,21600")
        .attr("o:spt", kind.0)
        .attr("path", path)
        .open();
    xml.tag("v:path").attr("textpathok", kind.is_word_art().then_some("t"));
    xml.close("v:shapetype");
}

/// The settings of the handles, with gaps for those that the preset decides.
pub fn adjustments(geometry: &Geometry) -> Option<String> {
    let stated =
        &geometry.adjust_values[..=geometry.adjust_values.iter().rposition(Option::is_some)?];
    let values = stated.iter().map(|value| value.map(|it| it.to_string()).unwrap_or_default());
    Some(values.collect::<Vec<_>>().join(","))
}

/// The outline, if the shape spells it out.
pub fn path(geometry: &Geometry) -> Option<String> {
    let others = u16::try_from(geometry.vertices.len().checked_sub(1)?).unwrap_or(u16::MAX);
    let implied = {
        let is_curved = matches!(geometry.path, ShapePath::Curves | ShapePath::CurvesClosed);
        let is_closed = matches!(geometry.path, ShapePath::LinesClosed | ShapePath::CurvesClosed);
        let joins = if is_curved { Segment::CurveTo(others / 3) } else { Segment::LineTo(others) };
        [
            Some(Segment::MoveTo),
            Some(joins),
            is_closed.then_some(Segment::Close),
            Some(Segment::End),
        ]
    };
    let implied = implied.into_iter().flatten().filter(|_| geometry.segments.is_empty());
    let (mut path, mut vertices) = (String::new(), &geometry.vertices[..]);
    for segment in implied.chain(geometry.segments.iter().copied()) {
        let (command, count) = match segment {
            Segment::MoveTo => (Some("m"), 1),
            Segment::LineTo(count) => (Some("l"), count.into()),
            Segment::CurveTo(count) => (Some("c"), 3 * usize::from(count)),
            Segment::Close => (Some("x"), 0),
            Segment::End => (Some("e"), 0),
            Segment::Escape(escape, count)
                if u32::from(escape) <= u32::from(PathEscape::NoLine) =>
            {
                (nth(ESCAPES, u32::from(escape)), count.into())
            }
            _ => (None, 0),
        };
        let Some(used) = vertices.split_off(..count) else { break };
        if let Some(command) = command {
            path.push_str(command);
            path.push_str(&used.iter().map(vertex).collect::<Vec<_>>().join(","));
        }
    }
    Some(path)
}

fn vertex(vertex: &Vertex) -> String {
    let [x, y] = [vertex.x, vertex.y].map(|coordinate| match coordinate {
        Coordinate::Value(value) => value.to_string(),
        Coordinate::Guide(index) => format!("@{index}"),
    });
    format!("{x},{y}")
}

pub fn write_formulas(xml: &mut Xml, geometry: &Geometry) {
    xml.group("v:formulas", |xml| {
        for guide in geometry.guides.iter().take(128) {
            xml.tag("v:f").attr("eqn", equation(guide, geometry));
        }
    });
}

fn equation(guide: &Guide, geometry: &Geometry) -> String {
    let Some(&(name, count)) = FORMULAS.get(usize::from(guide.formula)) else {
        return "val 0".into();
    };
    let operands = guide.operands.into_iter().zip(guide.is_reference).take(count);
    let operands = operands.map(|operand| match operand {
        (value, false) => value.to_string(),
        (id @ 0x400..0x480, _) => format!("@{}", id - 0x400),
        (id @ 0x147..0x14F, _) => format!("#{}", id - 0x147),
        (0x140, _) => geometry.bounds.left.to_string(),
        (0x141, _) => geometry.bounds.top.to_string(),
        (0x142, _) => "width".into(),
        (0x143, _) => "height".into(),
        _ => "0".into(),
    });
    operands.fold(name.into(), |equation, operand| equation + " " + &operand)
}
