//! The lines around paragraphs and cells. A word names a side, and those after it describe its line.

use ms_doc::sprm::{BrcType, Color, Sides};
use ms_doc::write::Border;

use super::Reader;
use super::token::Word;

#[derive(Clone, Copy, Debug)]
pub enum Target {
    Paragraph(Sides),
    Cell(Sides),
}

#[derive(Clone, Copy, Debug, Default)]
struct Line {
    kind: Option<BrcType>,
    /// In eighths of a point.
    width: u8,
    color: Color,
}

const SIDES: [Sides; 4] = [Sides::TOP, Sides::LEFT, Sides::BOTTOM, Sides::RIGHT];

#[derive(Clone, Copy, Debug, Default)]
pub struct Borders([Line; 4]);

impl Borders {
    pub fn iter(self) -> impl Iterator<Item = (Sides, Border)> {
        let border = |line: Line| Some(Border::new(line.kind?, line.width.max(2), line.color));
        SIDES.into_iter().zip(self.0).filter_map(move |(side, line)| Some((side, border(line)?)))
    }
}

impl Reader<'_> {
    /// Applies `word`, and tells whether it is about borders.
    pub(super) fn border_word(&mut self, word: Word<'_>) -> bool {
        self.border = match word.name {
            "brdrt" => Some(Target::Paragraph(Sides::TOP)),
            "brdrl" => Some(Target::Paragraph(Sides::LEFT)),
            "brdrb" => Some(Target::Paragraph(Sides::BOTTOM)),
            "brdrr" => Some(Target::Paragraph(Sides::RIGHT)),
            "box" => Some(Target::Paragraph(Sides::all())),
            "clbrdrt" => Some(Target::Cell(Sides::TOP)),
            "clbrdrl" => Some(Target::Cell(Sides::LEFT)),
            "clbrdrb" => Some(Target::Cell(Sides::BOTTOM)),
            "clbrdrr" => Some(Target::Cell(Sides::RIGHT)),
            "brdrbtw" | "brdrbar" | "cldglu" | "cldgll" => None,
            name if name.starts_with("brdr") => {
                self.describe_line(word);
                self.border
            }
            // The lines of rows, pages and characters.
            name if name.contains("brdr") => None,
            _ => return false,
        };
        true
    }

    fn describe_line(&mut self, word: Word<'_>) {
        let color = self.input.color(word);
        let (borders, sides) = match self.border {
            Some(Target::Paragraph(sides)) => {
                (&mut self.input.state_mut().paragraph.borders, sides)
            }
            Some(Target::Cell(sides)) => (&mut self.story.row.next_cell.borders, sides),
            None => return,
        };
        for (line, _) in borders.0.iter_mut().zip(SIDES).filter(|it| sides.contains(it.1)) {
            match word.name {
                "brdrw" => line.width = (word.number().clamp(0, 240) * 2 / 5) as u8,
                "brdrcf" => line.color = color,
                "brdrnone" | "brdrnil" | "brdrtbl" => line.kind = None,
                "brdrdb" => line.kind = Some(BrcType::Double),
                "brdrdot" => line.kind = Some(BrcType::Dotted),
                "brdrdash" => line.kind = Some(BrcType::Dashed),
                _ => line.kind = line.kind.or(Some(BrcType::Single)),
            }
        }
    }
}
