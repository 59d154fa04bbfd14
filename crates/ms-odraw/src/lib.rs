#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod blip;
mod color;
mod content;
mod coordinates;
mod drawing;
mod drawing_group;
mod header;
mod image;
mod property;
pub mod property_id;
mod reader;
mod shape;
mod store;
pub mod tree;

pub use blip::{BlipHeader, OfficeArtBlip, OfficeArtMetafileHeader};
pub use color::{ColorFlags, OfficeArtColorRef};
pub use content::{OfficeArtContent, OfficeArtInlineSpContainer, OfficeArtWordDrawing, Story};
pub use coordinates::{FixedPoint, Point, Rect};
pub use drawing::{
    OfficeArtDgContainer, OfficeArtFConnectorRule, OfficeArtFShapeRule, OfficeArtFdg,
    OfficeArtFrit, OfficeArtSpgrContainer, Rule, ShapeNode,
};
pub use drawing_group::{OfficeArtDggContainer, OfficeArtFdggBlock, OfficeArtIdcl};
pub use header::{OfficeArtRecordHeader, Record, RecordType};
pub use image::ImageFormat;
pub use msole_core::{Diagnostic, Diagnostics, Error, ErrorKind, Limit, Limits, Result, Severity};
pub use property::{OfficeArtFopt, OfficeArtFopte};
pub use reader::Reader;
pub use shape::geometry::{Coordinate, Geometry, Guide, PathEscape, Segment, ShapePath, Vertex};
pub use shape::layout::{
    Alignment, HorizontalRule, Identity, Placement, RelativeTo, RuleAlignment, SizeRelativeTo,
};
pub use shape::paint::{
    ArrowSize, Arrowhead, Dashing, Fill, FillType, GradientStop, Line, LineCap, LineJoin,
    LineStyle, Picture, PictureFlags, Shadow, ShadowType,
};
pub use shape::text::{Text, TextAnchor, TextFlow, TextWrap, WordArt, WordArtAlignment};
pub use shape::{OfficeArtFsp, OfficeArtSpContainer, ShapeFlags, ShapeType};
pub use store::{BlipRef, OfficeArtFbse, StoreEntry};
