//! Prepares the records of a WMF for wmf-core. Their layouts are in MS-WMF 2.3.

use std::f64::consts::TAU;

use msole_core::image_file::PLACEABLE_SIGNATURE;
use wmf_core::parser::RecordType::{self, *};

use super::bitmap::{self, Bitmap, COPY_BRUSH, COPY_SOURCE, KEEP_DESTINATION};
use super::metafile::{Frame, Metafile, mend_font_flags};
use crate::bytes::{i16_at, u16_at, u32_at};

/// The placeable header and the header proper.
const HEADERS_SIZE: usize = 40;
/// The mix mode in which the pen covers what is under it. MS-WMF 2.1.1.2
pub const COPY_PEN: u16 = 13;
/// The straight lines that stand for an arc.
const ARC_STEPS: u8 = 64;

/// `None` if a record is damaged or unknown, or the placeable header is missing.
pub fn read(file: &[u8]) -> Option<Metafile> {
    let (header, mut rest) = file.split_at_checked(HEADERS_SIZE)?;
    header.starts_with(PLACEABLE_SIGNATURE).then_some(())?;
    let number = |at| i16_at(header, at).map(f64::from);
    let [width, height] = [number(10)? - number(6)?, number(12)? - number(8)?].map(f64::abs);
    let inches = [width / number(14)?, height / number(14)?];
    let frame = Frame { inches, view: [0.0, 0.0, width, height] };
    let out = Metafile::new(header.to_vec(), u16_at(header, 32)?, frame);
    let mut reader = Reader { out, ..Reader::default() };
    loop {
        let record;
        (record, rest) = rest.split_at_checked(u32_at(rest, 0)?.checked_mul(2)? as usize)?;
        let kind = RecordType::from_repr(u16_at(record, 4)?)?;
        reader.add(kind, record)?;
        if kind == META_EOF {
            return Some(reader.out);
        }
    }
}

#[derive(Default)]
struct Reader {
    out: Metafile,
    state: State,
    saved: Vec<State>,
    has_viewport: bool,
}

#[derive(Clone, Copy, Default)]
struct State {
    /// One axis of the window runs backwards.
    is_mirrored: bool,
    /// Text is centred on its position, or ends there.
    is_text_aligned: bool,
    has_text_background: bool,
}

impl Reader {
    fn add(&mut self, kind: RecordType, record: &[u8]) -> Option<()> {
        let (out, state) = (&mut self.out, &mut self.state);
        match kind {
            // It draws nothing, and the crate refuses some of its sound forms.
            META_ESCAPE => {}
            // The crate ignores the usual kind of clipping, and never ends the others.
            META_INTERSECTCLIPRECT | META_EXCLUDECLIPRECT | META_OFFSETCLIPRGN => {
                out.is_unclipped = true;
            }
            META_SELECTCLIPREGION => out.is_unclipped |= u16_at(record, 6)? != 0,
            META_FLOODFILL | META_EXTFLOODFILL | META_INVERTREGION | META_BITBLT
            | META_STRETCHBLT => out.is_incomplete = true,
            META_SETROP2 => out.push_noting(record, u16_at(record, 6)? != COPY_PEN),

            META_SAVEDC => {
                self.saved.push(*state);
                out.charge(out.table_size());
                out.push(record);
            }
            META_RESTOREDC => {
                *state = self.saved.pop().unwrap_or(*state);
                out.push(record);
            }
            META_SETWINDOWEXT | META_SETVIEWPORTEXT => self.add_extent(kind, record)?,

            META_CREATEPENINDIRECT
            | META_CREATEBRUSHINDIRECT
            | META_CREATEFONTINDIRECT
            | META_CREATEPALETTE
            | META_CREATEREGION
            | META_CREATEPATTERNBRUSH
            | META_DIBCREATEPATTERNBRUSH => self.add_object(kind, record)?,

            META_SETTEXTALIGN => {
                state.is_text_aligned = u16_at(record, 6)? & 6 != 0;
                out.push(record);
            }
            META_SETBKMODE => {
                state.has_text_background = u16_at(record, 6)? == 2;
                out.push(record);
            }
            // The crate paints the background of this kind of text with the brush.
            META_EXTTEXTOUT => out.push_noting(record, state.has_text_background),
            META_TEXTOUT => {
                // The crate aligns this kind left, and draws the byte that pads an odd length.
                out.is_incomplete |= state.is_text_aligned;
                let length = usize::from(u16_at(record, 6)?);
                out.push(record).get_mut(8 + length..8 + length.next_multiple_of(2))?.fill(0);
            }

            META_ARC | META_CHORD | META_PIE => {
                out.push(&outline(kind, record, state.is_mirrored)?);
            }
            META_PATBLT => self.add_fill(record)?,
            META_DIBBITBLT => self.add_bitmap(kind, record, 22)?,
            META_SETDIBTODEV => self.add_bitmap(kind, record, 24)?,
            META_DIBSTRETCHBLT => self.add_bitmap(kind, record, 26)?,
            META_STRETCHDIB => self.add_bitmap(kind, record, 28)?,
            _ => _ = out.push(record),
        }
        Some(())
    }

    /// The viewport, or else the window, is what the page shows.
    fn add_extent(&mut self, kind: RecordType, record: &[u8]) -> Option<()> {
        let [height, width] = [i16_at(record, 6)?, i16_at(record, 8)?].map(f64::from);
        let is_viewport = kind == META_SETVIEWPORTEXT;
        if !is_viewport {
            self.state.is_mirrored = width * height < 0.0;
        }
        // After a save they belong to a picture within the picture.
        if self.saved.is_empty() && (is_viewport || !self.has_viewport) {
            self.out.frame.view = [0.0, 0.0, width.abs(), height.abs()];
            self.has_viewport = is_viewport;
        }
        self.out.push(record);
        Some(())
    }

    fn add_object(&mut self, kind: RecordType, record: &[u8]) -> Option<()> {
        // The crate allocates what a pattern announces before it reads it.
        let announced = match kind {
            META_DIBCREATEPATTERNBRUSH => {
                let dib = record.get(10..)?;
                bitmap::pixels_size(dib)?.max(bitmap::colors(dib))
            }
            META_CREATEPATTERNBRUSH => {
                let pixels = u64::from(u16_at(record, 8)?) * u64::from(u16_at(record, 10)?);
                pixels * u64::from(*record.get(15)?) / 8
            }
            _ => 0,
        };
        // It searches the table for a free place.
        self.out.charge(self.out.table_size() / 256);
        (announced <= record.len() as u64).then_some(())?;
        if kind == META_CREATEFONTINDIRECT {
            mend_font_flags(self.out.push(record).get_mut(16..19)?);
        } else {
            self.out.push_large_object(record);
        }
        Some(())
    }

    /// `record` starts with a raster operation and ends with a rectangle. The crate fills that with
    /// the brush whatever the operation.
    fn add_fill(&mut self, record: &[u8]) -> Option<()> {
        let operation = u32_at(record, 6)?;
        if operation != KEEP_DESTINATION {
            let fields = [&record[6..10], record.last_chunk::<8>()?].concat();
            self.out.push_noting(&new_record(META_PATBLT, &fields), operation != COPY_BRUSH);
        }
        Some(())
    }

    /// The bitmap is at `dib_at`, just after its height, width, top and left on the page.
    fn add_bitmap(&mut self, kind: RecordType, record: &[u8], dib_at: usize) -> Option<()> {
        let dib = record.get(dib_at..)?;
        // A record without a bitmap has one more field.
        if dib.len() <= 2 {
            return self.add_fill(record);
        }
        let (operation, color_usage, source_at) = match kind {
            META_DIBBITBLT => (u32_at(record, 6)?, 0, 14),
            META_DIBSTRETCHBLT => (u32_at(record, 6)?, 0, 10),
            META_STRETCHDIB => (u32_at(record, 6)?, u16_at(record, 10)?, 12),
            _ => (COPY_SOURCE, u16_at(record, 6)?, 16),
        };
        let pair = |at| Some([i16_at(record, at + 2)?, i16_at(record, at)?]);
        let ([width, height], [left, top]) = (pair(dib_at - 8)?, pair(dib_at - 4)?);
        let diagonal = [[left, top], [left.saturating_add(width), top.saturating_add(height)]];
        // All of it is shown, even if a part was asked for.
        self.out.is_incomplete |= Some(pair(source_at)?.map(i64::from)) != bitmap::dimensions(dib);
        let bitmap = Bitmap::new(dib, operation).filter(|_| color_usage == 0);
        self.out.push_bitmap(&with_points(META_POLYGON, &diagonal), bitmap);
        Some(())
    }
}

/// An arc, chord or pie as straight lines. The crate would end an arc at the two points that only
/// give its directions, and draw a pie as a whole ellipse in another place.
fn outline(kind: RecordType, record: &[u8], is_mirrored: bool) -> Option<Vec<u8>> {
    let point = |at| Some([i16_at(record, at + 2)?, i16_at(record, at)?].map(f64::from));
    let ([right, bottom], [left, top]) = (point(14)?, point(18)?);
    let (x, y) = (left.midpoint(right), top.midpoint(bottom));
    // It runs counterclockwise on the page.
    let up: f64 = if is_mirrored { 1.0 } else { -1.0 };
    let (across, down) = ((right - x).abs(), (bottom - y).abs());
    let angle = |[to_x, to_y]: [f64; 2]| ((to_y - y) * up * across).atan2((to_x - x) * down);
    let (start, end) = (angle(point(10)?), angle(point(6)?));
    let sweep = TAU - (start - end).rem_euclid(TAU);
    let arc = (0..=ARC_STEPS).map(|step| {
        let (sin, cos) = (start + sweep * f64::from(step) / f64::from(ARC_STEPS)).sin_cos();
        [x + across * cos, y + up * down * sin]
    });
    let corners = arc.chain((kind == META_PIE).then_some([x, y]));
    let mut points = Vec::from_iter(corners.map(|corner| corner.map(|it| it.round() as i16)));
    points.dedup();
    Some(with_points(if kind == META_ARC { META_POLYLINE } else { META_POLYGON }, &points))
}

fn with_points(kind: RecordType, points: &[[i16; 2]]) -> Vec<u8> {
    let numbers = [&[points.len() as i16][..], points.as_flattened()].concat();
    new_record(kind, &Vec::from_iter(numbers.into_iter().flat_map(i16::to_le_bytes)))
}

fn new_record(kind: RecordType, fields: &[u8]) -> Vec<u8> {
    let words = 3 + fields.len() as u32 / 2;
    [&words.to_le_bytes()[..], &(kind as u16).to_le_bytes(), fields].concat()
}
