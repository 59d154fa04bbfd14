//! An embedded workbook as a Word document with a table for each sheet.
//!
//! `calamine` reads the cells. What it does not tell, the part that the page shows, is read here.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fmt::Display;
use std::io::{self, Cursor, Read};
use std::ops::RangeInclusive;

use calamine::{Data, Reader, Xls, XlsOptions, Xlsx};
use ms_doc::write::{Builder, Cell, Paragraph, Row, Run, Storage, Table};
use ms_doc::{Error, ErrorKind, Limits, Result};
use msole_core::Limit;

use super::Spend;
use crate::Objects;
use crate::bytes::u16_at;
use crate::drawings::on_one_line;

const MOST_SHEETS: usize = 256;
/// With the empty ones among them, in all sheets of a binary workbook.
const MOST_CELLS: usize = 4 << 20;
/// A table of Word has no more.
const MOST_COLUMNS: usize = 63;

/// The text of each cell that has any, by row and column.
type Cells = BTreeMap<(u32, u32), String>;

/// What is wanted of a workbook. `None` stands for all.
#[derive(Default)]
struct Window {
    sheet: Option<usize>,
    area: Option<[RangeInclusive<u32>; 2]>,
}

impl Window {
    fn for_choice(self, choice: Objects) -> Self {
        if choice == Objects::All {
            Self::default()
        } else {
            Self { sheet: self.sheet.or(Some(0)), ..self }
        }
    }

    fn has_cell(&self, (row, column): (u32, u32)) -> bool {
        self.area
            .as_ref()
            .is_none_or(|[rows, columns]| rows.contains(&row) && columns.contains(&column))
    }

    /// A document with what `read` gives for each sheet in it, or `None` if that is nothing.
    fn document(
        &self,
        names: Vec<String>,
        mut read: impl FnMut(&str) -> Result<Cells>,
    ) -> Result<Option<Vec<u8>>> {
        if names.len() > MOST_SHEETS {
            return Err(unreadable(format_args!("it has more than {MOST_SHEETS} sheets")));
        }
        let mut builder = None;
        for (_, name) in
            names.iter().enumerate().filter(|it| self.sheet.is_none_or(|sheet| sheet == it.0))
        {
            for table in tables(read(name)?) {
                let mut next: Builder = builder.take().unwrap_or_default();
                if self.sheet.is_none() {
                    next = next.push(Paragraph::new(Run::new(on_one_line(name)).bold()));
                }
                builder = Some(next.push(table));
            }
        }
        builder.map(|builder| builder.to_bytes()).transpose()
    }

    fn add(
        &self,
        cells: &mut Cells,
        place: (u32, u32),
        value: &Data,
        spend: Spend<'_>,
    ) -> Result<()> {
        let text = self.has_cell(place).then(|| text(value)).filter(|text| !text.is_empty());
        spend(text.as_ref().map_or(0, String::len))
            .map(|()| cells.extend(text.map(|text| (place, text))))
    }
}

fn unreadable(cause: impl Display) -> Error {
    Error::new(ErrorKind::Damaged, format!("the workbook cannot be read: {cause}"))
}

/// `stream` is the `Workbook` stream of Excel 97, or the `Book` of Excel 5.
pub fn of_stream(
    mut stream: Vec<u8>,
    choice: Objects,
    limits: Limits,
    spend: Spend<'_>,
) -> Result<Option<Vec<u8>>> {
    let window = find_window(&mut stream, choice, limits)?;
    let (mut file, mut options) = (Storage::new(), XlsOptions::default());
    file.set_stream("Workbook", stream)?;
    options.max_cells = MOST_CELLS;
    let mut book =
        Xls::new_with_options(Cursor::new(file.to_bytes()?), options).map_err(unreadable)?;
    window.document(book.sheet_names(), |name| {
        let (range, mut cells) = (book.worksheet_range(name).map_err(unreadable)?, Cells::new());
        let (top, left) = range.start().unwrap_or_default();
        // The empty cells took time too.
        spend(range.width() * range.height() / 16)?;
        for (row, column, value) in range.used_cells() {
            window.add(&mut cells, (top + row as u32, left + column as u32), value, spend)?;
        }
        Ok(cells)
    })
}

/// This also makes sure that reading `stream` takes bounded work. MS-XLS 2.1.4
fn find_window(stream: &mut [u8], choice: Objects, limits: Limits) -> Result<Window> {
    const WINDOW_1: u16 = 0x3D;
    const BOUND_SHEET: u16 = 0x85;
    const OLE_OBJECT_SIZE: u16 = 0xDE;
    const STRINGS: [u16; 2] = [0xFC, 0x3C];
    const STRING_CELL: u16 = 0xFD;
    const START: u16 = 0x809;

    let (mut window, mut sheets, mut starts) = (Window::default(), Vec::new(), HashSet::new());
    let (mut at, mut strings_size, mut string_cells) = (0, 0, Vec::new());
    while let (Some(kind), Some(size)) = (u16_at(stream, at), u16_at(stream, at + 2)) {
        let Some(body) = stream.get(at + 4..at + 4 + usize::from(size)) else { break };
        let number = |at| u32::from(u16_at(body, at).unwrap_or(0));
        match kind {
            WINDOW_1 => _ = window.sheet.get_or_insert(number(10) as usize),
            OLE_OBJECT_SIZE => {
                window.area = Some([number(2)..=number(4), number(6) & 0xFF..=number(6) >> 8])
            }
            BOUND_SHEET => sheets.push((number(0) | number(2) << 16) as usize),
            START => _ = starts.insert(at),
            STRING_CELL => string_cells.push((at, (number(0), number(2)))),
            _ if STRINGS.contains(&kind) => strings_size += body.len(),
            _ => {}
        }
        at += 4 + body.len();
    }
    if sheets.len() > MOST_SHEETS || !sheets.iter().all(|start| starts.remove(start)) {
        return Err(unreadable("its list of sheets is wrong or too long"));
    }
    // Each such cell gets a copy of a shared string, so those outside the window get a type that
    // `calamine` passes over.
    let (window, mut copied) = (window.for_choice(choice), 0_usize);
    for (at, place) in string_cells {
        if window.has_cell(place) {
            copied = copied.saturating_add(strings_size.min(u16::MAX.into()));
        } else {
            stream[at..at + 2].fill(0xFF);
        }
    }
    limits
        .check(Limit::DecompressedSize, copied)
        .map_err(|_| unreadable("it has too many cells of text"))?;
    Ok(window)
}

/// `package` is any Office Open XML file.
pub fn of_package(package: &[u8], choice: Objects, spend: Spend<'_>) -> Result<Option<Vec<u8>>> {
    const BOOK: &str = "xl/workbook.xml";
    let archive = zip::ZipArchive::new(Cursor::new(package)).ok();
    let Some(mut archive) = archive.filter(|it| it.index_for_name(BOOK).is_some()) else {
        return Ok(None);
    };
    // `calamine` inflates without a limit, so each part is measured first.
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(unreadable)?;
        while let size @ 1.. =
            io::copy(&mut part.by_ref().take(1 << 16), &mut io::sink()).map_err(unreadable)?
        {
            spend(size as usize / 8)?;
        }
    }
    let xml = io::read_to_string(archive.by_name(BOOK).map_err(unreadable)?).map_err(unreadable)?;
    let value = |start: &str| xml.split_once(start)?.1.split('"').next();
    let sheet = value(" activeTab=\"").and_then(|index| index.parse().ok());
    let window = Window { sheet, area: value("oleSize ref=\"").and_then(area) }.for_choice(choice);

    let mut book = Xlsx::new(Cursor::new(package)).map_err(unreadable)?;
    window.document(book.sheet_names(), |name| {
        let mut cells = Cells::new();
        let mut reader = match book.worksheet_cells_reader(name) {
            Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(cells),
            reader => reader.map_err(unreadable)?,
        };
        while let Some(cell) = reader.next_cell().map_err(unreadable)? {
            if window.has_cell(cell.get_position()) {
                window.add(
                    &mut cells,
                    cell.get_position(),
                    &cell.get_value().clone().into(),
                    spend,
                )?;
            }
        }
        Ok(cells)
    })
}

/// The rows and columns of `B2:D9` or `B2`, from 0.
fn area(name: &str) -> Option<[RangeInclusive<u32>; 2]> {
    let place = |name: &str| {
        let (letters, digits) = name.split_at(
            name.find(|c: char| !c.is_ascii_uppercase()).filter(|len| (1..=3).contains(len))?,
        );
        let column = letters.bytes().fold(0, |sum, letter| sum * 26 + u32::from(letter - b'A') + 1);
        Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column - 1))
    };
    let (first, last) = name.split_once(':').unwrap_or((name, name));
    let (first, last) = (place(first)?, place(last)?);
    Some([first.0..=last.0, first.1..=last.1])
}

/// A number has the digits that Excel keeps, without its format. A date is in the ISO order.
fn text(value: &Data) -> String {
    match value {
        Data::Float(number) => format!("{number:.14e}").parse().unwrap_or(*number).to_string(),
        Data::Bool(is_true) => is_true.to_string().to_uppercase(),
        Data::DateTime(date) if date.is_datetime() && (0.0..3e6).contains(&date.as_f64()) => {
            let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
            let day = (date.as_f64() >= 1.0).then(|| format!("{year}-{month:02}-{day:02}"));
            let has_time = day.is_none() || (hour, minute, second) != (0, 0, 0);
            let time = has_time.then(|| format!("{hour:02}:{minute:02}:{second:02}"));
            Vec::from_iter(day.into_iter().chain(time)).join(" ")
        }
        other => on_one_line(&other.to_string()),
    }
}

/// The rows and columns that have text, in as many tables as their width takes.
fn tables(cells: Cells) -> impl Iterator<Item = Table> {
    let columns = Vec::from_iter(BTreeSet::from_iter(cells.keys().map(|place| place.1)));
    let mut tables = BTreeMap::<usize, BTreeMap<u32, Vec<String>>>::new();
    for ((row, column), text) in cells {
        let index = columns.partition_point(|&other| other < column);
        let (table, place) = (index / MOST_COLUMNS, index % MOST_COLUMNS);
        let width = (columns.len() - table * MOST_COLUMNS).min(MOST_COLUMNS);
        tables.entry(table).or_default().entry(row).or_insert_with(|| vec![String::new(); width])
            [place] = text;
    }
    let row = |texts: Vec<String>| Row::new(Vec::from_iter(texts.into_iter().map(Cell::new)));
    tables.into_values().map(move |rows| Table::new(rows.into_values().map(row)))
}
