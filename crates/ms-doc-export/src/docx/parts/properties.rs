//! The core, extended and custom properties. ECMA-376 Part 2, and Part 1, 22.2 and 22.3

use ms_doc::Result;
use ms_oshared::property_set::{CustomProperty, Properties, PropertyValue};
use msole_core::FileTime;

use crate::docx::omission::{Omission, Omissions};
use crate::docx::package::{Package, Relationships};
use crate::docx::xml::{Xml, clipped};

const CORE: &str =
    "http://schemas.openxmlformats.org/package/2006/relationships/metadata/core-properties";
const USER_DEFINED: &str = "{D5CDD505-2E9C-101B-9397-08002B2CF9AE}";

/// Writes them, and the relationships of the package itself.
pub fn write(
    package: &mut Package<'_>,
    properties: &Properties,
    omissions: &Omissions,
) -> Result<()> {
    let all = &properties.user_defined.custom;
    let custom: Vec<_> = all.iter().filter_map(|it| Some((it, variant(&it.value)?))).collect();
    omissions.add(Omission::Property, all.len() - custom.len());

    let mut parts = vec![
        (CORE, "core", "package.core", core(properties)),
        ("extended-properties", "app", "officedocument.extended", extended(properties)),
    ];
    if !custom.is_empty() {
        parts.push(("custom-properties", "custom", "officedocument.custom", user_defined(&custom)));
    }
    let mut relationships = Relationships::default();
    relationships.part("officeDocument", "word/document.xml");
    for (kind, file, content_type, mut xml) in parts {
        let name = format!("docProps/{file}.xml");
        package.start(&name, &format!("vnd.openxmlformats-{content_type}-properties"))?;
        package.append(&mut xml)?;
        relationships.part(kind, &name);
    }
    package.relate("", &relationships)
}

fn core(Properties { summary, document_summary, .. }: &Properties) -> Xml {
    let mut xml = Xml::declared();
    xml.tag("cp:coreProperties")
        .attr("xmlns:cp", "http://schemas.openxmlformats.org/package/2006/metadata/core-properties")
        .attr("xmlns:dc", "http://purl.org/dc/elements/1.1/")
        .attr("xmlns:dcterms", "http://purl.org/dc/terms/")
        .attr("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")
        .open();
    xml.element("dc:title", summary.title.as_deref().map(literal));
    xml.element("dc:subject", summary.subject.as_deref().map(literal));
    xml.element("dc:creator", summary.author.as_deref().map(literal));
    xml.element("cp:keywords", summary.keywords.as_deref().map(literal));
    xml.element("dc:description", summary.comments.as_deref().map(literal));
    xml.element("cp:lastModifiedBy", summary.last_author.as_deref().map(literal));
    xml.element("cp:revision", summary.revision.as_ref().and_then(|it| it.parse::<u32>().ok()));
    xml.element("cp:lastPrinted", summary.last_printed.and_then(timestamp));
    for (name, time) in
        [("dcterms:created", summary.created), ("dcterms:modified", summary.modified)]
    {
        if let Some(time) = time.and_then(timestamp) {
            xml.tag(name).attr("xsi:type", "dcterms:W3CDTF").open();
            xml.text(time);
            xml.close(name);
        }
    }
    xml.element("cp:category", document_summary.category.as_deref().map(literal));
    xml.element("cp:contentStatus", document_summary.content_status.as_deref().map(literal));
    xml.element("dc:language", document_summary.language.as_deref().map(literal));
    xml.element("cp:version", document_summary.document_version.as_deref().map(literal));
    xml.close("cp:coreProperties");
    xml
}

fn extended(Properties { summary, document_summary, user_defined, .. }: &Properties) -> Xml {
    let mut xml = Xml::declared();
    let namespace = "http://schemas.openxmlformats.org/officeDocument/2006/extended-properties";
    xml.tag("Properties").attr("xmlns", namespace).open();
    xml.element("Template", summary.template.as_deref().map(literal));
    xml.element("Manager", document_summary.manager.as_deref().map(literal));
    xml.element("Company", document_summary.company.as_deref().map(literal));
    xml.element("Pages", summary.page_count);
    xml.element("Words", summary.word_count);
    xml.element("Characters", summary.character_count);
    xml.element("Lines", document_summary.line_count);
    xml.element("Paragraphs", document_summary.paragraph_count);
    xml.element(
        "TotalTime",
        summary.edit_time.and_then(|it| i32::try_from(it.as_secs() / 60).ok()),
    );
    xml.element("CharactersWithSpaces", document_summary.character_count_with_spaces);
    xml.element("HyperlinkBase", user_defined.link_base.as_deref().map(literal));
    xml.element("Application", "msole");
    xml.close("Properties");
    xml
}

/// The element and the text that stand for a value.
type Variant = (&'static str, String);

fn user_defined(properties: &[(&CustomProperty, Variant)]) -> Xml {
    let mut xml = Xml::declared();
    xml.tag("Properties")
        .attr("xmlns", "http://schemas.openxmlformats.org/officeDocument/2006/custom-properties")
        .attr("xmlns:vt", "http://schemas.openxmlformats.org/officeDocument/2006/docPropsVTypes")
        .open();
    for (id, (property, (kind, text))) in (2_usize..).zip(properties) {
        xml.tag("property")
            .attr("fmtid", USER_DEFINED)
            .attr("pid", id)
            .attr("name", literal(clipped(&property.name, 255)))
            .attr("linkTarget", &property.link)
            .open();
        xml.open(kind);
        xml.text(text);
        xml.close(kind);
        xml.close("property");
    }
    xml.close("Properties");
    xml
}

fn variant(value: &PropertyValue) -> Option<Variant> {
    Some(match *value {
        PropertyValue::Text(ref text) => ("vt:lpwstr", literal(text)),
        PropertyValue::Integer(whole) if i32::try_from(whole).is_ok() => {
            ("vt:i4", whole.to_string())
        }
        PropertyValue::Integer(whole) => ("vt:i8", whole.to_string()),
        PropertyValue::Real(real) if real.is_finite() => ("vt:r8", real.to_string()),
        PropertyValue::Boolean(truth) => ("vt:bool", truth.to_string()),
        PropertyValue::Date(time) => ("vt:filetime", timestamp(time)?),
        _ => return None,
    })
}

/// Office reads `_x0020_` as the character of that code, unless its first `_` is itself so written.
fn literal(text: &str) -> String {
    let starts_code = |at: usize| match text.as_bytes().get(at..at + 7) {
        Some([b'_', b'x', digits @ .., b'_']) => digits.iter().all(u8::is_ascii_hexdigit),
        _ => false,
    };
    let mut literal = String::new();
    for (at, c) in text.char_indices() {
        if starts_code(at) { literal.push_str("_x005F_") } else { literal.push(c) }
    }
    literal
}

/// To the second, unless the time is unset or past the calendar's end.
fn timestamp(time: FileTime) -> Option<String> {
    const TICKS_PER_SECOND: u64 = 10_000_000;
    let whole = FileTime::from_ticks(time.ticks() - time.ticks() % TICKS_PER_SECOND);
    Some(whole.to_string()).filter(|text| !whole.is_zero() && text.ends_with('Z'))
}
