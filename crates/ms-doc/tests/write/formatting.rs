use ms_doc::sprm::{Alignment, Color, Fatl, Sides, Sprm, TableRegion};
use ms_doc::write::{Border, Builder, Cell, Paragraph, Row, Run, Style, Table};
use ms_doc::{Block, CharacterFlags, Twips, View};

use crate::read::{blocks, built, paragraphs};

const RED: Color = Color::rgb(200, 0, 0);

#[test]
fn styles_inherit_in_any_order_of_definition() {
    let builder = Builder::new()
        .style(Style::paragraph("Child").based_on("parent").size(9.5))
        .style(
            Style::paragraph("Parent").based_on("Heading 2").font("Georgia").align(Alignment::End),
        )
        .push(Paragraph::new("x").style("CHILD"));
    built(&builder, |document| {
        let read =
            paragraphs(document, |it| (it.properties(), it.mark_properties(), it.outline_level()));
        let (paragraph, character, level) = &read[0];
        assert_eq!((paragraph.alignment, *level), (Alignment::End, Some(2)));
        assert_eq!((character.size, character.is_bold()), (19, true));
        assert_eq!(document.fonts()[usize::from(character.font)].name, "Georgia");
    });
}

#[test]
fn a_translated_style_keeps_its_place_and_both_names() {
    let builder = Builder::new()
        .style(Style::paragraph("Überschrift 3").replaces("Heading 3"))
        .push(["Überschrift 3", "Heading 3"].map(|name| Paragraph::new("x").style(name)));
    built(&builder, |document| {
        assert_eq!(paragraphs(document, |it| it.properties().style), [3, 3]);
        let style = document.style(3).unwrap();
        assert_eq!((style.stdf.sti, &*style.name), (3, "Überschrift 3"));
    });
}

#[test]
fn inner_runs_override_outer_ones_and_keep_the_rest() {
    let inner = Run::new("b").style("Emphasis").size(8.0).sprm(Sprm::CFOutline, [1]);
    let builder = Builder::new().push(Paragraph::new(Run::new(("a", inner)).size(20.0)).color(RED));
    let read = built(&builder, |document| {
        paragraphs(document, |it| it.inlines().map(ms_doc::Inline::properties).collect::<Vec<_>>())
    });
    let shown = CharacterFlags::ITALIC | CharacterFlags::OUTLINE;
    let read: Vec<_> =
        read[0].iter().map(|it| (it.size, it.color, it.flags.contains(shown))).collect();
    assert_eq!(read, [(40, RED, false), (16, RED, true)]);
}

#[test]
fn symbols_are_read_through_their_font() {
    let builder = Builder::new().push(Run::symbol("Symbol", 0xF061));
    assert_eq!(built(&builder, |document| paragraphs(document, |it| it.text().to_owned())), ["α"]);
}

#[test]
fn a_table_style_formats_its_regions_and_lends_its_borders() {
    let style = Style::table("Headed").based_on("Table Grid");
    let builder = Builder::new()
        .style(style.region(TableRegion::FIRST_ROW, |row| row.bold().cell_shading(RED)))
        .push(Table::new([["a"], ["b"]]).style("Headed").style_options(Fatl::FIRST_ROW));
    let read = |row: ms_doc::Row<'_>| {
        let cell = row.cells().next()?;
        let Block::Paragraph(paragraph) = cell.blocks().next()? else { return None };
        let repeats_borders = row.direct_formatting().any(|prl| prl.sprm() == Sprm::TTableBorders);
        Some((
            paragraph.mark_properties().is_bold(),
            cell.background(&row.properties()),
            repeats_borders,
        ))
    };
    assert_eq!(rows(&builder, read), [Some((true, RED, true)), Some((false, Color::AUTO, true))]);
}

#[test]
fn the_widest_row_keeps_every_cell_s_formatting() {
    let cell = |index| {
        Cell::new("")
            .shading(Color::rgb(index, 1, 2))
            .border(Sides::all(), Border::THIN)
            .width(Twips(100))
    };
    let builder = Builder::new().push(Table::new([(0..63).map(cell).collect::<Row>()]));
    let cells = rows(&builder, |row| row.properties().cells).remove(0);
    assert_eq!(cells.len(), 63);
    for (index, cell) in (0..).zip(cells) {
        assert_eq!(cell.shading.unwrap().background, Color::rgb(index, 1, 2));
        assert_eq!((cell.width, cell.borders[3].unwrap().width), (Twips(100), 4));
    }
}

fn rows<T>(builder: &Builder, read: impl Fn(ms_doc::Row<'_>) -> T) -> Vec<T> {
    built(builder, |document| {
        let tables = blocks(document, document.body(), View::new(), |block| match block {
            Block::Table(table) => table.rows().map(&read).collect(),
            Block::Paragraph(_) => Vec::new(),
        });
        tables.into_iter().flatten().collect()
    })
}
