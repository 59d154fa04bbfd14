//! Embedded objects.

use ms_doc::drawing::Object;
use ms_doc::drawing::records::OdtPersist1;
use msole_core::Guid;

use crate::docx::ids::Ids;
use crate::docx::omission::{Omission, Omissions};
use crate::docx::part::Part;
use crate::docx::xml::Xml;

/// An object that the package holds.
pub struct Embedded {
    relationship: String,
    program: Option<String>,
    is_icon: bool,
}

impl Embedded {
    /// Writes what ties it to the shape that shows it.
    pub fn write(&self, xml: &mut Xml, shape_id: &str, ids: &Ids<'_>) {
        xml.tag("o:OLEObject")
            .attr("Type", "Embed")
            .attr("ProgID", &self.program)
            .attr("ShapeID", shape_id)
            .attr("DrawAspect", if self.is_icon { "Icon" } else { "Content" })
            .attr("ObjectID", format_args!("_{}", 1_000_000_000 + ids.new_id()))
            .attr("r:id", &self.relationship);
    }
}

/// Adds `object` to the package if a .docx file can hold it.
pub fn embed<'d>(
    part: &mut Part<'_, 'd>,
    object: Object<'d>,
    omissions: &Omissions,
) -> Option<Embedded> {
    let flags = object.info().map(|info| info.persist1).unwrap_or_default();
    if flags.intersects(OdtPersist1::CONTROL | OdtPersist1::LINK) {
        let is_control = flags.contains(OdtPersist1::CONTROL);
        omissions.one(if is_control { Omission::Control } else { Omission::Object });
        return None;
    }
    let program = object.prog_id().or_else(|| program(object.class()?).map(Into::into));
    omissions.add(Omission::Program, program.is_none().into());
    Some(Embedded {
        relationship: part.relate_object(object),
        program,
        is_icon: flags.contains(OdtPersist1::ICON),
    })
}

/// The name of a class, for objects whose writer left it out. Word needs it to open them.
fn program(class: Guid) -> Option<&'static str> {
    Some(match class.to_u128() {
        0x0002_0820_0000_0000_C000_0000_0000_0046 => "Excel.Sheet.8",
        0x0002_0810_0000_0000_C000_0000_0000_0046 => "Excel.Sheet.5",
        0x0002_0821_0000_0000_C000_0000_0000_0046 => "Excel.Chart.8",
        0x0002_0830_0000_0000_C000_0000_0000_0046 => "Excel.Sheet.12",
        0x0002_0803_0000_0000_C000_0000_0000_0046 => "MSGraph.Chart.8",
        0x0002_0900_0000_0000_C000_0000_0000_0046 => "Word.Document.6",
        0x0002_0907_0000_0000_C000_0000_0000_0046 => "Word.Picture.8",
        0x0002_0906_0000_0000_C000_0000_0000_0046 => "Word.Document.8",
        0xF475_4C9B_64F5_4B40_8AF4_6797_32AC_0607 => "Word.Document.12",
        0x6481_8D10_4F9B_11CF_86EA_00AA_00B9_29E8 => "PowerPoint.Show.8",
        0xCF4F_55F4_8F87_4D47_80BB_5808_164B_B3F8 => "PowerPoint.Show.12",
        0x0002_CE02_0000_0000_C000_0000_0000_0046 => "Equation.3",
        0x0002_1700_0000_0000_C000_0000_0000_0046 => "Equation.2",
        0x0002_CE03_0000_0000_C000_0000_0000_0046 => "Equation.DSMT4",
        0x0003_000A_0000_0000_C000_0000_0000_0046 => "PBrush",
        0x0003_000C_0000_0000_C000_0000_0000_0046 => "Package",
        _ => return None,
    })
}
