//! List definitions. ECMA-376 Part 1, 17.9

use std::collections::{BTreeMap, HashMap};

use ms_doc::records::list::{Lstf, LstfFlags, Lvl, LvlfFlags};
use ms_doc::records::style::StyleKind;
use ms_doc::{Cp, NumberFormat, Result};

use crate::docx::catalog::{Catalog, LEVELS, ListUse, Style};
use crate::docx::drawing;
use crate::docx::format::{Format, ParagraphBase, ParagraphFormat, RunFormat};
use crate::docx::names::Names;
use crate::docx::part::Part;
use crate::docx::xml::{Hex, Xml, nth};

/// The identifier of each picture that serves as a bullet.
type Bullets = BTreeMap<Cp, usize>;

pub fn write<'d>(part: &mut Part<'_, 'd>, catalog: &Catalog<'d>) -> Result<()> {
    let bullets = write_bullets(part, catalog);
    write_definitions(part, &bullets, catalog)?;
    write_uses(part, &bullets, catalog)
}

fn write_bullets<'d>(part: &mut Part<'_, 'd>, catalog: &Catalog<'d>) -> Bullets {
    let mut bullets = Bullets::new();
    for level in catalog.lists.levels() {
        let Some(index) = RunFormat::read(level.character).picture_bullet() else { continue };
        if !bullets.contains_key(&index)
            && let Some(picture) = catalog.document.picture_bullet(index)
            && drawing::write_bullet(part, &picture, bullets.len(), &catalog.ids)
        {
            bullets.insert(index, bullets.len());
        }
    }
    bullets
}

fn write_definitions(
    part: &mut Part<'_, '_>,
    bullets: &Bullets,
    catalog: &Catalog<'_>,
) -> Result<()> {
    let defined_by = |(istd, style): (u16, &Style<'_>)| {
        let name = catalog.names.style(istd, StyleKind::Numbering)?;
        Some((catalog.lists.uses.get(&style.paragraph.list)?.definition, &*name.id))
    };
    let styles: HashMap<usize, &str> = catalog.styles.iter().filter_map(defined_by).collect();
    for (index, (list, levels)) in catalog.lists.definitions.iter().enumerate() {
        let xml = &mut part.xml;
        xml.tag("w:abstractNum").attr("w:abstractNumId", index).open();
        xml.val("w:nsid", Hex(&list.lsid.to_be_bytes()));
        let kind = match list.flags {
            flags if flags.contains(LstfFlags::SIMPLE) => "singleLevel",
            flags if flags.contains(LstfFlags::HYBRID) => "hybridMultilevel",
            _ => "multilevel",
        };
        xml.val("w:multiLevelType", kind);
        xml.val("w:tmpl", Hex(&list.tplc.to_be_bytes()));
        xml.val("w:styleLink", styles.get(&index));
        for (level, lvl) in (0..LEVELS).zip(levels) {
            write_level(xml, list, level, lvl, bullets, &catalog.names);
        }
        xml.close("w:abstractNum");
        part.drain()?;
    }
    Ok(())
}

fn write_uses(part: &mut Part<'_, '_>, bullets: &Bullets, catalog: &Catalog<'_>) -> Result<()> {
    for (ilfo, ListUse { definition, overrides }) in &catalog.lists.uses {
        let (xml, (list, _)) = (&mut part.xml, &catalog.lists.definitions[*definition]);
        xml.tag("w:num").attr("w:numId", ilfo).open();
        xml.val("w:abstractNumId", definition);
        for (&level, change) in overrides {
            xml.tag("w:lvlOverride").attr("w:ilvl", level).open();
            let start = change.lvl.map_or(change.start, |lvl| lvl.lvlf.start);
            xml.val("w:startOverride", change.overrides_start.then_some(start));
            if let Some(lvl) = &change.lvl {
                write_level(xml, list, level, lvl, bullets, &catalog.names);
            }
            xml.close("w:lvlOverride");
        }
        xml.close("w:num");
        part.drain()?;
    }
    Ok(())
}

fn write_level(
    xml: &mut Xml,
    list: &Lstf,
    level: u8,
    lvl: &Lvl<'_>,
    bullets: &Bullets,
    names: &Names<'_>,
) {
    let has = |flag| lvl.lvlf.flags.contains(flag);
    let tentative = has(LvlfFlags::TENTATIVE).then_some(true);
    xml.tag("w:lvl").attr("w:ilvl", level).attr("w:tentative", tentative).open();
    xml.val("w:start", lvl.lvlf.start.max(0));
    xml.val("w:numFmt", lvl.lvlf.format.ooxml_name().unwrap_or("decimal"));
    xml.val("w:lvlRestart", has(LvlfFlags::NO_RESTART).then(|| lvl.lvlf.restart_limit.min(level)));
    let style = list.styles[usize::from(level)];
    xml.val("w:pStyle", names.style_reference(style, StyleKind::Paragraph));
    xml.flag("w:isLgl", has(LvlfFlags::LEGAL));
    xml.val("w:suff", nth("- space nothing", u8::from(lvl.lvlf.suffix)));
    xml.val("w:lvlText", label(lvl));
    let mut run = RunFormat::read(lvl.character);
    xml.val("w:lvlPicBulletId", run.picture_bullet().map(|index| bullets.get(&index)));
    xml.val("w:lvlJc", nth("left center right", u8::from(lvl.lvlf.alignment)));
    let paragraph = ParagraphFormat::read(lvl.paragraph).for_list_level();
    xml.group("w:pPr", |xml| paragraph.write(xml, ParagraphBase::default(), names));
    run = run.for_label();
    xml.group("w:rPr", |xml| run.write(xml, names));
    xml.close("w:lvl");
}

/// The label with `%1` to `%9` for the numbers.
fn label(lvl: &Lvl<'_>) -> String {
    let mut label = String::new();
    for c in lvl.text.chars() {
        match u8::try_from(c) {
            Ok(level @ ..LEVELS) if lvl.lvlf.format != NumberFormat::Bullet => {
                label.extend(['%', char::from(b'1' + level)]);
            }
            _ => label.push(c),
        }
    }
    label
}
