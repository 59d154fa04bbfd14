//! From cells that span rows and columns to Word's rows, in which each has a cell of its own.

use std::mem::take;

use ms_doc::sprm::{Color, VerticalAlign};
use ms_doc::write::{Blocks, Border, Cell, Row, Table};

use super::css::{self, Declarations};
use super::ledger::{Ledger, Loss};
use super::look::{TEXT_WIDTH, twips};
use super::tree::Element;
use crate::bounds::MOST_COLUMNS;

/// About the bytes that a cell takes in a document.
const CELL_SIZE: usize = 24;

#[derive(Debug, Default)]
struct Slot {
    /// `None` where the cell above goes on.
    content: Option<Blocks>,
    column: usize,
    span: usize,
    shading: Option<Color>,
    vertical_align: Option<VerticalAlign>,
}

#[derive(Debug, Default)]
struct Line {
    slots: Vec<Slot>,
    shading: Option<Color>,
    is_in_head: bool,
    has_heading_cell: bool,
    has_data_cell: bool,
}

impl Line {
    fn end(&self) -> usize {
        self.slots.last().map_or(0, |slot| slot.column + slot.span)
    }
}

/// A cell that reaches into later rows.
#[derive(Clone, Copy, Debug)]
struct Tall {
    span: usize,
    last_row: usize,
}

/// An open `table`.
#[derive(Debug)]
pub struct Grid {
    lines: Vec<Line>,
    /// The rows so far, with those that have no cells and are left out.
    rows: usize,
    /// By the column in which they start.
    tall: [Option<Tall>; MOST_COLUMNS],
    widths: [Option<f32>; MOST_COLUMNS],
    shading: Option<Color>,
    is_in_head: bool,
    has_borders: bool,
}

impl Grid {
    pub fn new(element: &Element, css: &Declarations) -> Self {
        Self {
            lines: Vec::new(),
            rows: 0,
            tall: [None; MOST_COLUMNS],
            widths: [None; MOST_COLUMNS],
            shading: shading(css),
            is_in_head: false,
            has_borders: element.get("border").is_some_and(|it| it != "0") || has_border(css),
        }
    }

    /// Starts a `thead`, `tbody` or `tfoot`, into which no cell reaches.
    pub fn start_group(&mut self, element: &Element) {
        self.is_in_head = element.name() == "thead";
        self.tall.fill(None);
    }

    pub fn start_row(&mut self, css: &Declarations) {
        self.rows += 1;
        let shading = shading(css).or(self.shading);
        self.lines.push(Line { shading, is_in_head: self.is_in_head, ..Line::default() });
    }

    pub fn add_cell(
        &mut self,
        element: &Element,
        css: &Declarations,
        content: Blocks,
        ledger: &Ledger,
    ) {
        if self.lines.is_empty() {
            self.start_row(&Declarations::default());
        }
        self.continue_tall_cells(ledger);
        let Some(line) = self.lines.last_mut() else { return };
        line.has_heading_cell |= element.name() == "th";
        line.has_data_cell |= element.name() != "th";
        self.has_borders |= has_border(css);
        let column = line.end();
        if column == MOST_COLUMNS {
            ledger.lose(Loss::WideRow);
            // If cells from above fill the row, the last of them ends there.
            let own = line.slots.iter().rposition(|slot| slot.content.is_some());
            let last = own.unwrap_or(line.slots.len() - 1);
            let slot = &mut line.slots[last];
            slot.content = Some(slot.content.take().unwrap_or_default().push(content));
            return;
        }
        let number = |name| element.get(name).and_then(|it| it.parse::<usize>().ok());
        let is_free = |tall: &&Option<Tall>| tall.is_none_or(|tall| tall.last_row < self.rows);
        let room = self.tall[column..].iter().take_while(is_free).count();
        let span = number("colspan").unwrap_or(1).min(room).clamp(1, MOST_COLUMNS);
        let last_row = match number("rowspan").unwrap_or(1) {
            0 => usize::MAX,
            rows => self.rows.saturating_add(rows - 1),
        };
        self.tall[column] = Some(Tall { span, last_row });
        if span == 1 && self.widths[column].is_none() {
            let width = css.get("width").and_then(|width| css::length(width, 12.0, TEXT_WIDTH));
            self.widths[column] = width.filter(|&points| points > 0.0);
        }
        let vertical_align = match css.get("vertical-align") {
            Some("middle") => Some(VerticalAlign::Center),
            Some("bottom") => Some(VerticalAlign::Bottom),
            _ => None,
        };
        let shading = shading(css).or(line.shading);
        line.slots.push(Slot { content: Some(content), column, span, shading, vertical_align });
    }

    /// Adds the cells from above that stand at the end of the row so far.
    fn continue_tall_cells(&mut self, ledger: &Ledger) {
        let Some(line) = self.lines.last_mut() else { return };
        while let Some(Some(tall)) = self.tall.get(line.end())
            && tall.last_row >= self.rows
        {
            ledger.spend(CELL_SIZE);
            line.slots.push(Slot { column: line.end(), span: tall.span, ..Slot::default() });
        }
    }

    pub fn end_row(&mut self, ledger: &Ledger) {
        if self.lines.pop_if(|line| line.slots.is_empty()).is_some() {
            return;
        }
        loop {
            self.continue_tall_cells(ledger);
            let Some(line) = self.lines.last_mut() else { return };
            let column = line.end();
            let goes_on = |tall: &Option<Tall>| tall.is_some_and(|it| it.last_row >= self.rows);
            // An empty cell fills the gap before the next cell from above.
            let Some(span) = self.tall[column..].iter().position(goes_on) else { return };
            ledger.spend(CELL_SIZE);
            line.slots.push(Slot {
                content: Some(Blocks::default()),
                column,
                span,
                ..Slot::default()
            });
        }
    }

    /// The table, unless it has no cells. One that `is_nested` shares out the width of its cell.
    pub fn finish(mut self, is_nested: bool) -> Option<Table> {
        self.lines.retain(|line| !line.slots.is_empty());
        // Columns in which no cell starts, as after `colspan=100`, take no room.
        let mut is_start = [false; MOST_COLUMNS];
        self.lines
            .iter()
            .flat_map(|line| &line.slots)
            .for_each(|slot| is_start[slot.column] = true);
        let widths: Vec<_> =
            (0..MOST_COLUMNS).filter(|&at| is_start[at]).map(|at| self.widths[at]).collect();
        if widths.is_empty() {
            return None;
        }
        let (mut table, mut is_top) = (Table::default(), true);
        for line in take(&mut self.lines) {
            is_top &= line.is_in_head || line.has_heading_cell && !line.has_data_cell;
            let cells = line.slots.into_iter().map(|slot| {
                let span = is_start[slot.column..][..slot.span].iter().filter(|&&it| it).count();
                let cell = slot.content.map_or_else(Cell::merged_up, Cell::new).span(span as u8);
                let cell = slot.shading.into_iter().fold(cell, Cell::shading);
                slot.vertical_align.into_iter().fold(cell, Cell::vertical_align)
            });
            let row: Row = cells.collect();
            table = table.push(if is_top { row.header() } else { row });
        }
        if !is_nested && let Some(widths) = widths.into_iter().collect::<Option<Vec<_>>>() {
            let widths = widths.into_iter().map(|points| points.clamp(12.0, TEXT_WIDTH));
            let scale = (TEXT_WIDTH / widths.clone().sum::<f32>()).min(1.0);
            table = table.columns(widths.map(|points| twips(points * scale)));
        }
        Some(if self.has_borders { table.borders(Border::THIN, Border::THIN) } else { table })
    }
}

fn shading(css: &Declarations) -> Option<Color> {
    css.get("background-color").and_then(css::color)
}

fn has_border(css: &Declarations) -> bool {
    css.get("border").is_some_and(css::draws_line)
}
