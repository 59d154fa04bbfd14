//! List definitions. ECMA-376 Part 1, 17.9

use std::collections::{BTreeMap, HashMap};

use ms_doc::records::list::{LfoLvl, Lstf, LstfFlags, Lvl, LvlfFlags};
use ms_doc::records::style::StyleKind;
use ms_doc::{Cp, Document, NumberFormat, Result};

use crate::docx::catalog::Catalog;
use crate::docx::format::{Format, ParagraphBase, ParagraphFormat, RunFormat};
use crate::docx::writer::Writer;
use crate::docx::xml::{Hex, Xml, nth};

const LEVELS: u8 = 9;

/// The identifier of each picture that serves as a bullet.
type Bullets = BTreeMap<Cp, usize>;

#[derive(Default)]
pub struct Lists<'d> {
    definitions: Vec<(Lstf, Vec<Lvl<'d>>)>,
    /// By `ilfo`, which becomes the `w:numId`.
    uses: BTreeMap<u16, ListUse<'d>>,
}

struct ListUse<'d> {
    definition: usize,
    overrides: BTreeMap<u8, LfoLvl<'d>>,
}

impl<'d> Lists<'d> {
    pub fn new(document: &'d Document<'d>) -> Self {
        let Some((lists, uses)) = document.list_definitions() else { return Self::default() };
        let (mut levels, mut by_id) = (lists.levels.into_iter(), HashMap::new());
        let mut definitions = Vec::new();
        for list in lists.lists {
            let own = levels.by_ref().take(list.level_count()).collect();
            by_id.entry(list.lsid).or_insert_with(|| {
                definitions.push((list, own));
                definitions.len() - 1
            });
        }
        let mut data = uses.data.into_iter();
        let uses = (1..=u16::MAX).zip(uses.lfos).filter_map(|(ilfo, lfo)| {
            let overrides = data.next().into_iter().flat_map(|data| data.overrides);
            let overrides = overrides.filter(|it| it.level < LEVELS).map(|it| (it.level, it));
            Some((
                ilfo,
                ListUse { definition: *by_id.get(&lfo.lsid)?, overrides: overrides.collect() },
            ))
        });
        Self { uses: uses.collect(), definitions }
    }

    pub fn has_use(&self, ilfo: u16) -> bool {
        self.uses.contains_key(&ilfo)
    }

    fn levels(&self) -> impl Iterator<Item = &Lvl<'d>> {
        let overrides = self.uses.values().flat_map(|it| it.overrides.values());
        let own = self.definitions.iter().flat_map(|(_, levels)| levels);
        own.chain(overrides.filter_map(|it| it.lvl.as_ref()))
    }
}

pub fn write(writer: &mut Writer<'_, '_>) -> Result<()> {
    let lists = &writer.catalog.lists;
    if !lists.definitions.is_empty() {
        writer.part("numbering.xml", "numbering", "w:numbering", |writer| {
            let bullets = write_bullets(writer);
            write_definitions(writer, &bullets)?;
            write_uses(writer, &bullets)
        })?;
    }
    Ok(())
}

fn write_bullets(writer: &mut Writer<'_, '_>) -> Bullets {
    let (catalog, mut bullets) = (writer.catalog, Bullets::new());
    for level in catalog.lists.levels() {
        let Some(index) = RunFormat::read(level.character).picture_bullet() else { continue };
        if !bullets.contains_key(&index)
            && let Some(picture) = catalog.document.picture_bullet(index)
            && writer.picture_bullet(&picture, bullets.len())
        {
            bullets.insert(index, bullets.len());
        }
    }
    bullets
}

fn write_definitions(writer: &mut Writer<'_, '_>, bullets: &Bullets) -> Result<()> {
    let catalog = writer.catalog;
    let defined_by = |(id, ilfo)| Some((catalog.lists.uses.get(&ilfo)?.definition, id));
    let styles: HashMap<usize, &str> = catalog.styles.of_lists().filter_map(defined_by).collect();
    for (index, (list, levels)) in catalog.lists.definitions.iter().enumerate() {
        let xml = &mut writer.xml;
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
            write_level(xml, list, level, lvl, bullets, catalog);
        }
        xml.close("w:abstractNum");
        writer.drain()?;
    }
    Ok(())
}

fn write_uses(writer: &mut Writer<'_, '_>, bullets: &Bullets) -> Result<()> {
    let catalog = writer.catalog;
    for (ilfo, ListUse { definition, overrides }) in &catalog.lists.uses {
        let (xml, (list, _)) = (&mut writer.xml, &catalog.lists.definitions[*definition]);
        xml.tag("w:num").attr("w:numId", ilfo).open();
        xml.val("w:abstractNumId", definition);
        for (&level, change) in overrides {
            xml.tag("w:lvlOverride").attr("w:ilvl", level).open();
            let start = change.lvl.map_or(change.start, |lvl| lvl.lvlf.start);
            xml.val("w:startOverride", change.overrides_start.then_some(start));
            if let Some(lvl) = &change.lvl {
                write_level(xml, list, level, lvl, bullets, catalog);
            }
            xml.close("w:lvlOverride");
        }
        xml.close("w:num");
        writer.drain()?;
    }
    Ok(())
}

fn write_level(
    xml: &mut Xml,
    list: &Lstf,
    level: u8,
    lvl: &Lvl<'_>,
    bullets: &Bullets,
    catalog: &Catalog<'_>,
) {
    let has = |flag| lvl.lvlf.flags.contains(flag);
    let tentative = has(LvlfFlags::TENTATIVE).then_some(true);
    xml.tag("w:lvl").attr("w:ilvl", level).attr("w:tentative", tentative).open();
    xml.val("w:start", lvl.lvlf.start.max(0));
    xml.val("w:numFmt", lvl.lvlf.format.ooxml_name().unwrap_or("decimal"));
    xml.val("w:lvlRestart", has(LvlfFlags::NO_RESTART).then(|| lvl.lvlf.restart_limit.min(level)));
    let style = list.styles[usize::from(level)];
    xml.val("w:pStyle", catalog.styles.reference(style, StyleKind::Paragraph));
    xml.flag("w:isLgl", has(LvlfFlags::LEGAL));
    xml.val("w:suff", nth("- space nothing", u8::from(lvl.lvlf.suffix)));
    xml.val("w:lvlText", label(lvl));
    let mut run = RunFormat::read(lvl.character);
    xml.val("w:lvlPicBulletId", run.picture_bullet().map(|index| bullets.get(&index)));
    xml.val("w:lvlJc", nth("left center right", u8::from(lvl.lvlf.alignment)));
    let paragraph = ParagraphFormat::read(lvl.paragraph).for_list_level();
    xml.group("w:pPr", |xml| paragraph.write(xml, ParagraphBase::default(), catalog));
    run = run.for_label();
    xml.group("w:rPr", |xml| run.write(xml, catalog));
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
