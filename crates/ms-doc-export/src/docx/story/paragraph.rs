//! The properties of a paragraph. ECMA-376 Part 1, 17.3.1

use ms_doc::records::style::StyleKind;
use ms_doc::sprm::Sprm;
use ms_doc::{CharacterFlags, Paragraph};

use super::run;
use super::section::SectionEnd;
use crate::docx::catalog::Catalog;
use crate::docx::format::{Format, ParagraphFormat, Tracked};
use crate::docx::omission::Omission;
use crate::docx::xml::Xml;

/// Writes `w:pPr`, and gives the switches that the paragraph's style hands on to its runs.
pub fn write_properties(
    xml: &mut Xml,
    paragraph: Paragraph<'_>,
    section: Option<SectionEnd<'_>>,
    is_in_floating_table: bool,
    catalog: &Catalog<'_>,
) -> CharacterFlags {
    let (mut format, properties) =
        (Tracked::<ParagraphFormat>::read(paragraph.direct_formatting()), paragraph.properties());
    format.now.style = Some(properties.style);
    let mut format = format.judged(catalog.selection.verdict);
    let istd = format.now.style.unwrap_or(properties.style);
    if is_in_floating_table {
        format.now.unframe();
    }
    for prl in paragraph.direct_formatting() {
        match prl.sprm() {
            Sprm::PNest | Sprm::PNest80 => format.now.indent(properties.indent_start),
            Sprm::PNumRM if prl.operand().first() == Some(&1) => {
                catalog.omissions.one(Omission::NumberChange);
            }
            _ => {}
        }
    }
    let style = catalog.styles.get(istd, StyleKind::Paragraph);
    let switches = style.map(|style| style.switches).unwrap_or_default();
    let write = |format: &ParagraphFormat, istd, xml: &mut Xml| {
        let style = catalog.styles.get(istd, StyleKind::Paragraph);
        xml.val("w:pStyle", catalog.names.style_reference(istd, StyleKind::Paragraph));
        format.write(xml, style.map(|style| style.paragraph).unwrap_or_default(), &catalog.names);
    };

    xml.group("w:pPr", |xml| {
        write(&format.now, istd, xml);
        run::write_paragraph_mark(xml, paragraph, switches, catalog);
        section.into_iter().for_each(|section| section.write(xml, catalog));
        format.write_change(xml, &catalog.ids, ["w:pPrChange", "w:pPr"], |old, xml| {
            write(old, old.style.unwrap_or(properties.style), xml);
        });
    });
    switches
}
