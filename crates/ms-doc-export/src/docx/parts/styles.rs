//! The style sheet. ECMA-376 Part 1, 17.7

use ms_doc::records::style::{Grfstd, StyleKind};
use ms_doc::sprm::{Grpprl, Prl, Property, TableRegion};
use ms_doc::{Document, Result, Twips};

use crate::docx::catalog::{Catalog, Style};
use crate::docx::format::{Format, ParagraphBase, ParagraphFormat, RunFormat, TableFormat};
use crate::docx::names::{LONGEST_STYLE_NAME, Names, built_in};
use crate::docx::omission::Omission;
use crate::docx::part::Part;
use crate::docx::xml::{Xml, clipped, nth};

/// `ST_TblStyleOverrideType` by the bits of [`TableRegion`].
const REGIONS: &str = "firstRow lastRow firstCol lastCol band1Vert band2Vert band1Horz band2Horz
    neCell nwCell seCell swCell";

pub fn write(part: &mut Part<'_, '_>, catalog: &Catalog<'_>) -> Result<()> {
    write_defaults(&mut part.xml, catalog.document, &catalog.names);
    catalog.styles.iter().try_for_each(|(istd, style)| {
        write_style(&mut part.xml, istd, style, catalog);
        part.drain()
    })
}

fn write_style(xml: &mut Xml, istd: u16, style: &Style<'_>, catalog: &Catalog<'_>) {
    let (stdf, names) = (style.record.stdf, &catalog.names);
    let Some(name) = names.style(istd, stdf.kind) else { return };
    xml.tag("w:style")
        .attr("w:type", nth("- paragraph character table numbering", u8::from(stdf.kind)))
        .attr("w:default", name.is_default.then_some(true))
        .attr("w:customStyle", (stdf.sti == built_in::CUSTOM).then_some(true))
        .attr("w:styleId", &name.id)
        .open();
    xml.val("w:name", &name.name);
    write_head(xml, istd, style, names);

    let sets = style.record.formatting;
    let base = style.base.and_then(|base| catalog.styles.get(base, stdf.kind));
    let (paragraph, switches) = base.map(|it| (it.paragraph, it.switches)).unwrap_or_default();
    let mut format = ParagraphFormat::read(sets.paragraph);
    // Word leaves the level out of the built-in headings, since their identity tells it.
    if let Ok(level @ 1..=9) = u8::try_from(stdf.sti) {
        format.outline_level = Some(level - 1);
    }
    xml.group("w:pPr", |xml| format.write(xml, paragraph, names));
    let run = RunFormat::read(sets.character).over(switches).for_style();
    xml.group("w:rPr", |xml| run.write(xml, names));
    if stdf.kind == StyleKind::Table {
        write_table(xml, sets.table);
        write_regions(xml, [sets.paragraph, sets.character, sets.table], names);
    }
    xml.close("w:style");
    catalog.omissions.add(Omission::StyleChange, style.record.original.is_some().into());
}

fn write_head(xml: &mut Xml, istd: u16, style: &Style<'_>, names: &Names<'_>) {
    let stdf = style.record.stdf;
    let id = |istd, kind| names.style(istd, kind).map(|name| &name.id);
    let aliases = style.record.name.split_once(',').map(|(_, aliases)| aliases);
    xml.val(
        "w:aliases",
        aliases.filter(|it| !it.is_empty()).map(|it| clipped(it, LONGEST_STYLE_NAME)),
    );
    xml.val("w:basedOn", style.base.map(|base| id(base, stdf.kind)));
    if stdf.kind == StyleKind::Paragraph && stdf.istd_next != istd {
        xml.val("w:next", id(stdf.istd_next, stdf.kind));
    }
    let twin = stdf.post_2000.map(|it| it.istd_link).filter(|&link| link != 0);
    match stdf.kind {
        StyleKind::Paragraph => xml.val("w:link", twin.map(|it| id(it, StyleKind::Character))),
        StyleKind::Character => xml.val("w:link", twin.map(|it| id(it, StyleKind::Paragraph))),
        _ => {}
    }
    let has = |flag| stdf.flags.contains(flag);
    xml.flag("w:autoRedefine", has(Grfstd::AUTO_REDEFINE));
    xml.flag("w:hidden", has(Grfstd::HIDDEN));
    let priority = stdf.post_2000.map(|it| it.priority.min(99));
    xml.val("w:uiPriority", priority.filter(|&priority| priority != 0));
    xml.flag("w:semiHidden", has(Grfstd::SEMI_HIDDEN));
    xml.flag("w:unhideWhenUsed", has(Grfstd::UNHIDE_WHEN_USED));
    xml.flag("w:qFormat", has(Grfstd::QUICK_FORMAT));
    xml.flag("w:locked", has(Grfstd::LOCKED));
    xml.flag("w:personal", has(Grfstd::PERSONAL));
    xml.flag("w:personalCompose", has(Grfstd::PERSONAL_COMPOSE));
    xml.flag("w:personalReply", has(Grfstd::PERSONAL_REPLY));
}

fn write_table<'p>(xml: &mut Xml, prls: impl IntoIterator<Item = Prl<'p>>) {
    let format = TableFormat::read(prls);
    xml.group("w:tblPr", |xml| {
        format.write_bands(xml);
        format.write_look(xml, format.indent.map(|it| Twips(it.width.into())), false);
    });
    xml.group("w:trPr", |xml| format.write_row_breaks(xml));
    xml.group("w:tcPr", |xml| format.cells.write(xml));
}

/// Writes what a table style does to single rows, columns and corners.
fn write_regions(xml: &mut Xml, sets: [Grpprl<'_>; 3], names: &Names<'_>) {
    let mut conditional = Vec::new();
    for property in sets.into_iter().flatten().filter_map(Prl::property) {
        if let Property::PCnf(it) | Property::CCnf(it) | Property::TCnf(it) = property {
            conditional.push(it);
        }
    }
    for (region, name) in TableRegion::all().iter().zip(REGIONS.split_ascii_whitespace()) {
        let prls = conditional.iter().filter(|it| it.region == region).flat_map(|it| it.grpprl);
        if prls.clone().next().is_none() {
            continue;
        }
        xml.tag("w:tblStylePr").attr("w:type", name).open();
        let paragraph = ParagraphFormat::read(prls.clone());
        xml.group("w:pPr", |xml| paragraph.write(xml, ParagraphBase::default(), names));
        xml.group("w:rPr", |xml| RunFormat::read(prls.clone()).for_style().write(xml, names));
        write_table(xml, prls);
        xml.close("w:tblStylePr");
    }
}

/// What a .doc file takes for granted. Readers of .docx disagree on it, so it is spelled out.
fn write_defaults(xml: &mut Xml, document: &Document<'_>, names: &Names<'_>) {
    let (_, text) = document.style_properties(None);
    let mut run = RunFormat::default();
    run.fonts = [text.font, text.font_east_asian, text.font_other, text.font_complex].map(Some);
    run.sizes = [text.size, text.size_complex].map(Some);
    xml.group("w:docDefaults", |xml| {
        xml.group("w:rPrDefault", |xml| xml.group("w:rPr", |xml| run.write(xml, names)));
        xml.group("w:pPrDefault", |xml| xml.group("w:pPr", |xml| xml.flag("w:widowControl", true)));
    });
}
