use super::format::{Format, OFFSET};
use super::{Blocks, Border, Change, from_sequences, setters};
use crate::records::Twips;
use crate::records::sprm::Property::*;
use crate::records::sprm::{Alignment, Color, Fatl, Sides, Sprm, Tlp, VerticalAlign};

/// A table. Its columns share the width of the page, or of the cell around it, unless
/// [`columns`](Self::columns) says otherwise.
#[derive(Clone, Debug, Default)]
pub struct Table {
    pub(super) rows: Vec<Row>,
    pub(super) columns: Vec<Twips>,
    pub(super) indent: Twips,
    pub(super) style: Option<String>,
    pub(super) format: Format,
}

impl Table {
    /// A table of `rows`, without borders.
    pub fn new(rows: impl IntoIterator<Item = impl Into<Row>>) -> Self {
        rows.into_iter().fold(Self::default(), Self::push)
    }

    setters! { this;
        /// Adds a row at the bottom.
        fn push(row: impl Into<Row>) { this.rows.push(row.into()) }
        /// Sets the width of each column.
        fn columns(widths: impl IntoIterator<Item = Twips>) {
            this.columns = widths.into_iter().collect();
        }
        /// Applies the table style `name`.
        fn style(name: &str) { this.style = Some(name.to_owned()) }
        /// Chooses the regions that the style sets apart.
        fn style_options(options: Fatl) {
            this.format.set([TTlp(Tlp { auto_format: 0, options })])
        }
        /// Draws lines around the table and between its cells.
        fn borders(outside: Border, inside: Border) { this.format.table_borders(outside, inside) }
        /// Puts the table at the start, centre or end of the line.
        fn align(alignment: Alignment) {
            this.format.require("a table's alignment", u8::from(alignment), 0..=2);
            this.format.set_physical([alignment, alignment.mirrored()].map(TJc90)).set([TJc(alignment)])
        }
        /// Moves the text of the first column away from the margin.
        fn indent(by: Twips) { this.indent = by }
        /// Puts the first column on the right.
        fn right_to_left() { this.format.set([TFBiDi(true)]) }
        /// Adds any modifier to each row, as [`Run::sprm`](super::Run::sprm) does.
        fn sprm(sprm: Sprm, operand: impl AsRef<[u8]>) { this.format.raw(sprm, operand.as_ref()) }
    }
}

/// A row of 1 to 63 cells. A tuple, array or vector of cells converts into one.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub(super) cells: Vec<Cell>,
    pub(super) format: Format,
    pub(super) character: Format,
}

impl Row {
    /// A row of `cells`.
    pub fn new(cells: impl Into<Self>) -> Self {
        cells.into()
    }

    setters! { this;
        /// Adds a cell at the end.
        fn push(cell: impl Into<Cell>) { this.cells.push(cell.into()) }
        /// Repeats the row at the top of each page.
        fn header() { this.format.set([TTableHeader(true)]) }
        /// Keeps the row on one page.
        fn keep_together() { this.format.set([TFCantSplit90(true), TFCantSplit(true)]) }
        /// Sets the least height, or if negative the exact height.
        fn height(height: Twips) {
            this.format.require("a row's height", height.0, OFFSET).set([TDyaRowHeight(height)])
        }
        /// Marks the row and its content as a tracked insertion.
        fn inserted(change: impl Into<Change>) { this.character.inserted(change.into()) }
        /// Marks the row and its content as a tracked deletion.
        fn deleted(change: impl Into<Change>) { this.character.deleted(change.into()) }
        /// Adds any modifier after those that define the cells, as [`Table::sprm`] does.
        fn sprm(sprm: Sprm, operand: impl AsRef<[u8]>) { this.format.raw(sprm, operand.as_ref()) }
    }
}

from_sequences!(Row: Cell);

/// A cell. Whatever converts into [`Blocks`] converts into one.
#[derive(Clone, Debug)]
pub struct Cell {
    pub(super) content: Blocks,
    pub(super) span: usize,
    pub(super) width: Option<Twips>,
    pub(super) is_merged_up: bool,
    pub(super) shading: Option<Color>,
    pub(super) vertical_align: VerticalAlign,
    /// Top, left, bottom and right.
    pub(super) borders: [Option<Border>; 4],
}

impl Cell {
    /// A cell of `content`.
    pub fn new(content: impl Into<Blocks>) -> Self {
        Self {
            content: content.into(),
            span: 1,
            width: None,
            is_merged_up: false,
            shading: None,
            vertical_align: VerticalAlign::Top,
            borders: [None; 4],
        }
    }

    /// The continuation of the cell above, which must have the same edges.
    pub fn merged_up() -> Self {
        Self { is_merged_up: true, ..Self::new("") }
    }

    setters! { this;
        /// Makes the cell cover several columns.
        fn span(columns: u8) { this.span = columns.into() }
        /// Gives the cell another width than its columns have.
        fn width(width: Twips) { this.width = Some(width) }
        /// Sets the colour behind the cell.
        fn shading(color: Color) { this.shading = Some(color) }
        /// Puts the content at the top, middle or bottom.
        fn vertical_align(align: VerticalAlign) { this.vertical_align = align }
        /// Replaces the table's lines along some of the four sides.
        fn border(sides: Sides, border: Border) {
            for (index, slot) in this.borders.iter_mut().enumerate() {
                if sides.bits() >> index & 1 == 1 {
                    *slot = Some(border);
                }
            }
        }
    }
}

impl<T: Into<Blocks>> From<T> for Cell {
    fn from(content: T) -> Self {
        Self::new(content)
    }
}
