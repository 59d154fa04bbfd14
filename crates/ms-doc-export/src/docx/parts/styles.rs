//! The style sheet. ECMA-376 Part 1, 17.7

use std::collections::{BTreeMap, HashSet};

use ms_doc::records::style::{Grfstd, Std, StyleKind};
use ms_doc::sprm::{Grpprl, Prl, Property, TableRegion};
use ms_doc::{CharacterFlags, Document, Result, Twips};

use super::style_names as names;
use crate::docx::catalog::Catalog;
use crate::docx::format::{Format, ParagraphBase, ParagraphFormat, RunFormat, TableFormat};
use crate::docx::omission::Omission;
use crate::docx::writer::Writer;
use crate::docx::xml::{Xml, clipped, nth};

/// `ST_TblStyleOverrideType` by the bits of [`TableRegion`].
const REGIONS: &str = "firstRow lastRow firstCol lastCol band1Vert band2Vert band1Horz band2Horz
    neCell nwCell seCell swCell";
const LONGEST_NAME: usize = 240;

/// The styles that the .docx file has, by `istd`.
pub struct Styles<'d>(BTreeMap<u16, Style<'d>>);

pub struct Style<'d> {
    pub id: String,
    name: String,
    record: Std<'d>,
    /// Of the same kind, and never part of a loop.
    base: Option<u16>,
    /// This and the next two include what it inherits.
    pub paragraph: ParagraphBase,
    pub switches: CharacterFlags,
    pub cell_margins: [Option<Twips>; 4],
}

impl<'d> Styles<'d> {
    pub fn new(document: &'d Document<'d>) -> Self {
        let mut records: Vec<_> = document.styles().collect();
        records.retain(|(_, record)| !matches!(record.stdf.kind, StyleKind::Unknown(_)));
        // Built-in styles have the first claim to their names.
        records.sort_by_key(|(_, record)| names::english(record.stdf.sti).is_none());
        let (mut ids, mut taken) = (HashSet::new(), HashSet::new());
        let styles = records.into_iter().map(|(istd, record)| {
            let own = record.name.split(',').next().unwrap_or_default();
            let own = own.replace(char::is_control, "");
            let name = names::english(record.stdf.sti).unwrap_or(clipped(own.trim(), LONGEST_NAME));
            let style = Style {
                id: unique(identifier(name), istd, &mut ids),
                name: unique(name.into(), istd, &mut taken),
                base: None,
                paragraph: ParagraphBase::default(),
                switches: document.style_properties(Some(istd)).1.flags,
                cell_margins: [None; 4],
                record,
            };
            (istd, style)
        });
        let mut styles = Self(styles.collect());
        styles.inherit();
        styles
    }

    /// Settles each style after its base, which cuts a loop at the style where it closes.
    fn inherit(&mut self) {
        let mut seen = HashSet::new();
        let all: Vec<u16> = self.0.keys().copied().collect();
        for mut istd in all {
            let mut chain = Vec::new();
            while self.0.contains_key(&istd) && seen.insert(istd) {
                chain.push(istd);
                istd = self.0[&istd].record.stdf.istd_base;
            }
            let mut base = Some(istd).filter(|istd| !chain.contains(istd));
            for istd in chain.into_iter().rev() {
                self.settle(istd, base.replace(istd));
            }
        }
    }

    fn settle(&mut self, istd: u16, base: Option<u16>) {
        let kind = self.0[&istd].record.stdf.kind;
        let inherited = base.and_then(|base| self.get(base, kind));
        let base = base.filter(|_| inherited.is_some());
        let (paragraph, margins) =
            inherited.map(|it| (it.paragraph, it.cell_margins)).unwrap_or_default();
        self.0.entry(istd).and_modify(|style| {
            let sets = style.record.formatting;
            let own = TableFormat::read(sets.table).margins;
            style.base = base;
            style.paragraph = ParagraphFormat::read(sets.paragraph).over(paragraph);
            style.cell_margins = std::array::from_fn(|side| own[side].or(margins[side]));
        });
    }

    pub fn get(&self, istd: u16, kind: StyleKind) -> Option<&Style<'d>> {
        self.0.get(&istd).filter(|style| style.record.stdf.kind == kind)
    }

    /// What to call the style in text that has it. The default of each kind goes without saying.
    pub fn reference(&self, istd: u16, kind: StyleKind) -> Option<&str> {
        self.get(istd, kind).filter(|style| !style.is_default()).map(|style| &*style.id)
    }

    pub fn comment_reference(&self) -> Option<u16> {
        let mut all = self.0.iter();
        all.find(|(_, it)| it.record.stdf.sti == names::COMMENT_REFERENCE).map(|(&istd, _)| istd)
    }

    /// The list styles, each with the use of a list that defines it.
    pub fn of_lists(&self) -> impl Iterator<Item = (&str, u16)> {
        let all = self.0.values().filter(|it| it.record.stdf.kind == StyleKind::Numbering);
        all.map(|style| (&*style.id, style.paragraph.list))
    }
}

/// As Word makes it: `heading 1` gives `Heading1`.
fn identifier(name: &str) -> String {
    let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.map(|word| word[..1].to_ascii_uppercase() + &word[1..]).collect()
}

/// Word tells styles apart without regard to letter case.
fn unique(mut name: String, istd: u16, taken: &mut HashSet<String>) -> String {
    if !name.contains(char::is_alphabetic) {
        name.insert_str(0, "Style");
    }
    while !taken.insert(name.to_lowercase()) {
        name += &format!("_{istd}");
    }
    name
}

impl Style<'_> {
    fn is_default(&self) -> bool {
        let sti = match self.record.stdf.kind {
            StyleKind::Paragraph => names::NORMAL,
            StyleKind::Character => names::DEFAULT_FONT,
            StyleKind::Table => names::NORMAL_TABLE,
            _ => names::NO_LIST,
        };
        names::english(sti) == Some(&self.name)
    }

    fn write(&self, xml: &mut Xml, istd: u16, catalog: &Catalog<'_>) {
        let stdf = self.record.stdf;
        xml.tag("w:style")
            .attr("w:type", nth("- paragraph character table numbering", u8::from(stdf.kind)))
            .attr("w:default", self.is_default().then_some(true))
            .attr("w:customStyle", (stdf.sti == names::CUSTOM).then_some(true))
            .attr("w:styleId", &self.id)
            .open();
        self.write_head(xml, istd, &catalog.styles);

        let sets = self.record.formatting;
        let base = self.base.and_then(|base| catalog.styles.get(base, stdf.kind));
        let (paragraph, switches) = base.map(|it| (it.paragraph, it.switches)).unwrap_or_default();
        let mut format = ParagraphFormat::read(sets.paragraph);
        // Word leaves the level out of the built-in headings, since their identity tells it.
        if let Ok(level @ 1..=9) = u8::try_from(stdf.sti) {
            format.outline_level = Some(level - 1);
        }
        xml.group("w:pPr", |xml| format.write(xml, paragraph, catalog));
        let run = RunFormat::read(sets.character).over(switches).for_style();
        xml.group("w:rPr", |xml| run.write(xml, catalog));
        if stdf.kind == StyleKind::Table {
            write_table(xml, sets.table);
            write_regions(xml, [sets.paragraph, sets.character, sets.table], catalog);
        }
        xml.close("w:style");
        catalog.omissions.add(Omission::StyleChange, self.record.original.is_some().into());
    }

    fn write_head(&self, xml: &mut Xml, istd: u16, styles: &Styles<'_>) {
        let stdf = self.record.stdf;
        let id = |istd, kind| styles.get(istd, kind).map(|style| &style.id);
        xml.val("w:name", &self.name);
        let aliases = self.record.name.split_once(',').map(|(_, aliases)| aliases);
        xml.val(
            "w:aliases",
            aliases.filter(|it| !it.is_empty()).map(|it| clipped(it, LONGEST_NAME)),
        );
        xml.val("w:basedOn", self.base.map(|base| id(base, stdf.kind)));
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
fn write_regions(xml: &mut Xml, sets: [Grpprl<'_>; 3], catalog: &Catalog<'_>) {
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
        xml.group("w:pPr", |xml| paragraph.write(xml, ParagraphBase::default(), catalog));
        xml.group("w:rPr", |xml| RunFormat::read(prls.clone()).for_style().write(xml, catalog));
        write_table(xml, prls);
        xml.close("w:tblStylePr");
    }
}

pub fn write(writer: &mut Writer<'_, '_>) -> Result<()> {
    let catalog = writer.catalog;
    writer.part("styles.xml", "styles", "w:styles", |writer| {
        write_defaults(&mut writer.xml, catalog);
        catalog.styles.0.iter().try_for_each(|(&istd, style)| {
            style.write(&mut writer.xml, istd, catalog);
            writer.drain()
        })
    })?;
    Ok(())
}

/// What a .doc file takes for granted. Readers of .docx disagree on it, so it is spelled out.
fn write_defaults(xml: &mut Xml, catalog: &Catalog<'_>) {
    let (_, text) = catalog.document.style_properties(None);
    let mut run = RunFormat::default();
    run.fonts = [text.font, text.font_east_asian, text.font_other, text.font_complex].map(Some);
    run.sizes = [text.size, text.size_complex].map(Some);
    xml.group("w:docDefaults", |xml| {
        xml.group("w:rPrDefault", |xml| xml.group("w:rPr", |xml| run.write(xml, catalog)));
        xml.group("w:pPrDefault", |xml| xml.group("w:pPr", |xml| xml.flag("w:widowControl", true)));
    });
}
