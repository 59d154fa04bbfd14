//! Drawings, and the groups in them.

use std::iter;

use msole_core::codec::derived;
use msole_core::{Error, Limit, Result, Structure, record};
use nom::Parser;
use nom::multi::many0;

use crate::{
    OfficeArtRecordHeader, OfficeArtSpContainer, Reader, Record, RecordType, Rect, ShapeFlags,
};

const FDG: Structure = Structure::new("OfficeArtFDG", "MS-ODRAW 2.2.49");
const FRIT: Structure = Structure::new("OfficeArtFRITContainer", "MS-ODRAW 2.2.41");
const GROUP: Structure = Structure::new("OfficeArtSpgrContainer", "MS-ODRAW 2.2.16");
const RULE: Structure = Structure::new("OfficeArtSolverContainerFileBlock", "MS-ODRAW 2.2.19");

record! {
    /// The identifier and counts of a drawing. MS-ODRAW 2.2.49
    #[derive(Copy)]
    pub struct OfficeArtFdg {
        /// Its identifier. The header of the record stores it, so `write` leaves it out.
        pub id: u16 = derived(0),
        /// The shapes in it.
        pub shape_count: u32,
        /// The identifier that its newest shape got.
        pub last_shape_id: u32,
    }

    /// A group that was taken apart and can be formed again. MS-ODRAW 2.2.42
    #[derive(Copy)]
    pub struct OfficeArtFrit {
        /// The number that its shapes carry.
        pub new_id: u16,
        /// The number that they carried before.
        pub old_id: u16,
    }

    /// Ties the ends of a connector to shapes. MS-ODRAW 2.2.36
    #[derive(Copy)]
    pub struct OfficeArtFConnectorRule {
        /// The identifier of the rule.
        pub id: u32,
        /// The shape at which the connector starts.
        pub start_shape: u32,
        /// The shape at which it ends.
        pub end_shape: u32,
        /// The connector.
        pub connector: u32,
        /// The connection site on the first shape.
        pub start_site: u32,
        /// The connection site on the second shape.
        pub end_site: u32,
    }

    /// An `OfficeArtFCalloutRule` or `OfficeArtFArcRule`. MS-ODRAW 2.2.34 and 2.2.35
    #[derive(Copy)]
    pub struct OfficeArtFShapeRule {
        /// The identifier of the rule.
        pub id: u32,
        /// The shape that it governs.
        pub shape: u32,
    }
}

impl OfficeArtFdg {
    /// With the identifier that is in the `header` of its record.
    pub(crate) fn under(self, header: OfficeArtRecordHeader) -> Self {
        Self { id: header.instance, ..self }
    }
}

/// How a shape follows when it or others are moved. MS-ODRAW 2.2.19
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Rule {
    /// For a connector.
    Connector(OfficeArtFConnectorRule),
    /// For an arc.
    Arc(OfficeArtFShapeRule),
    /// For a callout.
    Callout(OfficeArtFShapeRule),
}

/// The shapes of the main text, or of the headers. MS-ODRAW 2.2.13
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct OfficeArtDgContainer<'a> {
    /// Its identifier and counts.
    pub data: Option<OfficeArtFdg>,
    /// Groups that were taken apart.
    pub regroup: Vec<OfficeArtFrit>,
    /// The outermost group, whose children are what the text refers to.
    pub patriarch: Option<OfficeArtSpgrContainer<'a>>,
    /// The shape whose fill is the background of the page.
    pub background: Option<OfficeArtSpContainer<'a>>,
    /// Shapes outside the patriarch, which were deleted.
    pub deleted: Vec<ShapeNode<'a>>,
    /// The rules of connectors, arcs and callouts.
    pub rules: Vec<Rule>,
    /// Records of other types.
    pub unknown: Vec<Record<'a>>,
}

impl<'a> OfficeArtDgContainer<'a> {
    /// The children of its patriarch, from back to front.
    pub fn shapes(&self) -> &[ShapeNode<'a>] {
        self.patriarch.as_ref().map_or(&[], |group| &group.children)
    }

    pub(crate) fn read(reader: &Reader<'a, '_>, container: Record<'a>) -> Result<Self> {
        let mut drawing = Self::default();
        for record in reader.records(container.body) {
            match record.header.record_type {
                RecordType::Fdg => {
                    let parser = OfficeArtFdg::parse.map(|fdg| fdg.under(record.header));
                    drawing.data = reader.atom(FDG, record, parser);
                }
                RecordType::FritContainer => {
                    let items = reader.atom(FRIT, record, many0(OfficeArtFrit::parse));
                    drawing.regroup = items.unwrap_or_default();
                }
                RecordType::SpgrContainer | RecordType::SpContainer => {
                    if let Some(node) = reader.unless_damaged(ShapeNode::read(reader, record, 1))? {
                        drawing.add(node);
                    }
                }
                RecordType::SolverContainer => {
                    reader.records(record.body).for_each(|rule| drawing.add_rule(reader, rule));
                }
                _ => drawing.unknown.push(record),
            }
        }
        Ok(drawing)
    }

    fn add(&mut self, node: ShapeNode<'a>) {
        let is_deleted = node.shape().fsp.flags.contains(ShapeFlags::DELETED);
        match node {
            ShapeNode::Group(group) if self.patriarch.is_none() => self.patriarch = Some(group),
            ShapeNode::Shape(shape) if self.background.is_none() && !is_deleted => {
                self.background = Some(shape);
            }
            node => self.deleted.push(node),
        }
    }

    fn add_rule(&mut self, reader: &Reader<'a, '_>, record: Record<'a>) {
        let of_shape =
            |kind: fn(_) -> _| reader.atom(RULE, record, OfficeArtFShapeRule::parse.map(kind));
        self.rules.extend(match record.header.record_type {
            RecordType::FConnectorRule => {
                reader.atom(RULE, record, OfficeArtFConnectorRule::parse.map(Rule::Connector))
            }
            RecordType::FArcRule => of_shape(Rule::Arc),
            RecordType::FCalloutRule => of_shape(Rule::Callout),
            _ => return self.unknown.push(record),
        });
    }
}

/// A member of a group. MS-ODRAW 2.2.17
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
pub enum ShapeNode<'a> {
    /// A single shape.
    Shape(OfficeArtSpContainer<'a>),
    /// A group, or a drawing canvas.
    Group(OfficeArtSpgrContainer<'a>),
}

impl<'a> ShapeNode<'a> {
    /// The shape, or the one that stands for the group.
    pub fn shape(&self) -> &OfficeArtSpContainer<'a> {
        match self {
            Self::Shape(shape) | Self::Group(OfficeArtSpgrContainer { shape, .. }) => shape,
        }
    }

    /// Its own shape and all below it, from back to front.
    pub fn walk(&self) -> impl Iterator<Item = &OfficeArtSpContainer<'a>> {
        let mut pending = vec![self];
        iter::from_fn(move || {
            let node = pending.pop()?;
            if let Self::Group(group) = node {
                pending.extend(group.children.iter().rev());
            }
            Some(node.shape())
        })
    }

    fn read(reader: &Reader<'a, '_>, record: Record<'a>, depth: usize) -> Result<Self> {
        match record.header.record_type {
            RecordType::SpgrContainer => {
                OfficeArtSpgrContainer::read(reader, record, depth).map(Self::Group)
            }
            _ => OfficeArtSpContainer::read(reader, record).map(Self::Shape),
        }
    }
}

/// Shapes that are moved and stretched as one. MS-ODRAW 2.2.16
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct OfficeArtSpgrContainer<'a> {
    /// The shape that stands for the group, and has its properties and coordinate system.
    pub shape: OfficeArtSpContainer<'a>,
    /// Its members, from back to front.
    pub children: Vec<ShapeNode<'a>>,
}

impl<'a> OfficeArtSpgrContainer<'a> {
    /// The anchor of `child` in the units of `frame`, which the group covers before it is rotated
    /// or flipped. `None` if the child has no anchor or the group no coordinate system.
    pub fn place(&self, child: &OfficeArtSpContainer<'_>, frame: Rect) -> Option<Rect> {
        Some(child.child_anchor?.mapped(self.shape.coordinate_system?, frame))
    }

    fn read(reader: &Reader<'a, '_>, container: Record<'a>, depth: usize) -> Result<Self> {
        reader.limits().check(Limit::Depth, depth)?;
        let mut records = reader.records(container.body);
        let first = records
            .next()
            .ok_or_else(|| Error::damaged(reader.locate(GROUP, container), "the group is empty"))?;
        let mut group =
            Self { shape: OfficeArtSpContainer::read(reader, first)?, children: vec![] };
        for record in records {
            group.children.extend(reader.unless_damaged(ShapeNode::read(
                reader,
                record,
                depth + 1,
            ))?);
        }
        Ok(group)
    }
}
