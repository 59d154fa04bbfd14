//! Prepares the records of an EMF for emf-core. Their layouts are in MS-EMF 2.3.

use emf_core::parser::RecordType::{self, *};

use super::bitmap::{self, Bitmap, COPY_BRUSH, COPY_SOURCE, KEEP_DESTINATION};
use super::metafile::{Frame, Metafile, mend_font_flags};
use super::wmf::COPY_PEN;
use crate::bytes::{array_at, i32_at, u16_at, u32_at};

/// The fixed part of the header.
const HEADER_SIZE: u8 = 88;
const MILLIMETRES_PER_INCH: f64 = 25.4;
/// So many bytes are copied in about the time in which one byte of SVG is made.
const COPY_SPEED: usize = 64;

/// `None` if a record is damaged or unknown.
pub fn read(file: &[u8]) -> Option<Metafile> {
    let (header, mut rest) = split_record(file)?;
    (u32_at(header, 0)? == EMR_HEADER as u32).then_some(())?;
    // All that follows the fixed part goes, with the length and offset of the description.
    let mut fixed = header.get(..HEADER_SIZE.into())?.to_vec();
    fixed[4..8].copy_from_slice(&[HEADER_SIZE, 0, 0, 0]);
    fixed[60..68].fill(0);
    let out = Metafile::new(fixed, u16_at(header, 56)?, frame(header)?);
    let mut reader = Reader { out, ..Reader::default() };
    loop {
        let record;
        (record, rest) = split_record(rest)?;
        let kind = RecordType::from_repr(u32_at(record, 0)?)?;
        holds_what_it_announces(kind, record).then_some(())?;
        reader.add(kind, record)?;
        if kind == EMR_EOF {
            // The crate has one matrix for both, so each overwrites the other.
            reader.out.is_incomplete |= reader.has_mapping && reader.has_world_transform;
            return Some(reader.out);
        }
    }
}

fn split_record(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    bytes.split_at_checked(u32_at(bytes, 4).filter(|&size| size >= 8)? as usize)
}

/// MS-EMF 2.2.9
fn frame(header: &[u8]) -> Option<Frame> {
    let number = |at| i32_at(header, at).map(f64::from);
    let millimetres = |at| number(at).map(|hundredths| hundredths / 100.0);
    let (left, top) = (millimetres(24)?, millimetres(28)?);
    let (width, height) = (millimetres(32)? - left, millimetres(36)? - top);
    // The drawing is in the pixels of a device, whose size is given both ways.
    let (x, y) = (number(72)? / number(80)?, number(76)? / number(84)?);
    let inches = [width, height].map(|length| length / MILLIMETRES_PER_INCH);
    Some(Frame { inches, view: [left * x, top * y, width * x, height * y] })
}

/// The crate allocates by a record's counts and offsets before it reads.
fn holds_what_it_announces(kind: RecordType, record: &[u8]) -> bool {
    let counts_and_offsets: &[usize] = match kind {
        // A text has a rectangle before its second offset if there is room for one.
        EMR_EXTTEXTOUTW if u32_at(record, 48) >= Some(76) => &[44, 48, 72],
        EMR_EXTTEXTOUTW => &[44, 48, 56],
        EMR_EXTCREATEPEN => &[12, 16, 20, 24, 48],
        EMR_POLYPOLYLINE | EMR_POLYPOLYLINE16 | EMR_POLYPOLYGON16 => &[24, 28],
        EMR_POLYGON | EMR_POLYLINE | EMR_POLYLINETO | EMR_POLYBEZIER | EMR_POLYBEZIERTO
        | EMR_POLYGON16 | EMR_POLYLINE16 | EMR_POLYLINETO16 | EMR_POLYBEZIER16
        | EMR_POLYBEZIERTO16 => &[24],
        _ => &[],
    };
    let fits = |&at: &usize| u32_at(record, at).is_some_and(|it| it as usize <= record.len());
    counts_and_offsets.iter().all(fits)
}

#[derive(Default)]
struct Reader {
    out: Metafile,
    /// The bytes of the records in the path that is being built, if one is.
    path_size: Option<usize>,
    /// The window or the viewport has been changed.
    has_mapping: bool,
    has_world_transform: bool,
}

impl Reader {
    fn add(&mut self, kind: RecordType, record: &[u8]) -> Option<()> {
        let out = &mut self.out;
        let is_in_path = self.path_size.is_some();
        if let Some(size) = &mut self.path_size {
            // The crate copies the path for each addition.
            *size += record.len();
            out.charge(*size / COPY_SPEED);
        }
        match kind {
            EMR_EOF => _ = out.push(&new_record(kind, &[0, 16, 20])),
            EMR_SAVEDC | EMR_RESTOREDC | EMR_SELECTOBJECT | EMR_DELETEOBJECT | EMR_CREATEPEN
            | EMR_SETBKCOLOR | EMR_SETTEXTCOLOR | EMR_SETPOLYFILLMODE | EMR_SETMITERLIMIT
            | EMR_MOVETOEX | EMR_LINETO => _ = out.push(record),
            EMR_EXTCREATEPEN => out.push_large_object(record),
            EMR_EXTCREATEFONTINDIRECTW => {
                let font = out.push(record);
                mend_font_flags(font.get_mut(32..35)?);
                // The crate refuses the newest kind of smoothing, and SVG has none.
                *font.get_mut(38)? = 0;
            }
            // Hatching comes out blank.
            EMR_CREATEBRUSHINDIRECT => out.push_noting(record, u32_at(record, 12)? == 2),
            // The crate would keep the brush before it. This one is plain grey.
            EMR_CREATEMONOBRUSH | EMR_CREATEDIBPATTERNBRUSHPT => {
                let fields = [i32_at(record, 8)?, 0, 0xC0_C0C0, 0];
                out.push_noting(&new_record(EMR_CREATEBRUSHINDIRECT, &fields), true);
            }
            EMR_SETROP2 => out.is_incomplete |= u16_at(record, 8)? != COPY_PEN,
            // Text at the current position, and the numbers of glyphs in place of characters.
            EMR_SETTEXTALIGN => out.push_noting(record, u32_at(record, 8)? & 1 != 0),
            EMR_EXTTEXTOUTW => {
                out.push_noting(record, is_in_path || u32_at(record, 52)? & 0x10 != 0);
            }

            // The modes with fixed units, and mirroring.
            EMR_SETMAPMODE => out.push_noting(record, matches!(u32_at(record, 8)?, 2..=6)),
            EMR_SETWINDOWEXTEX | EMR_SETVIEWPORTEXTEX => {
                self.has_mapping = true;
                out.push_noting(record, i32_at(record, 8)? < 0 || i32_at(record, 12)? < 0);
            }
            EMR_SETWINDOWORGEX | EMR_SETVIEWPORTORGEX => {
                // Even one that changes nothing would cost the world transform.
                self.has_mapping |= array_at(record, 8)? != [0; 8];
                if self.has_mapping {
                    out.push(record);
                }
            }
            EMR_SETWORLDTRANSFORM | EMR_MODIFYWORLDTRANSFORM => {
                self.has_world_transform = true;
                // The crate ignores the mode that goes back to the identity.
                let one = 1_f32.to_bits().cast_signed();
                let identity = new_record(EMR_SETWORLDTRANSFORM, &[one, 0, 0, one, 0, 0]);
                out.push(if u32_at(record, 32) == Some(1) { &identity } else { record });
            }

            EMR_BEGINPATH
            | EMR_ENDPATH
            | EMR_ABORTPATH
            | EMR_FILLPATH
            | EMR_STROKEPATH
            | EMR_STROKEANDFILLPATH => {
                self.path_size = (kind == EMR_BEGINPATH).then_some(0);
                out.push(record);
            }
            EMR_POLYLINE | EMR_POLYBEZIER | EMR_POLYBEZIER16 | EMR_POLYBEZIERTO
            | EMR_POLYBEZIERTO16 => {
                // The crate adds these to the path even if none is being built.
                out.push(record);
                if !is_in_path {
                    out.push(&new_record(EMR_STROKEPATH, &[0; 4]));
                }
            }
            EMR_CLOSEFIGURE | EMR_POLYLINETO | EMR_POLYLINETO16 if is_in_path => {
                out.push(record);
            }
            // It draws these at once even if one is.
            EMR_RECTANGLE | EMR_ELLIPSE | EMR_POLYGON | EMR_POLYGON16 | EMR_POLYLINE16
            | EMR_POLYPOLYLINE | EMR_POLYPOLYLINE16 => out.push_noting(record, is_in_path),
            // It fills the holes.
            EMR_POLYPOLYGON16 => out.push_noting(record, is_in_path || u32_at(record, 24)? > 1),

            EMR_BITBLT | EMR_STRETCHBLT if u32_at(record, 88)? == 0 => self.add_fill(record)?,
            EMR_BITBLT
            | EMR_STRETCHBLT
            | EMR_STRETCHDIBITS
            | EMR_SETDIBITSTODEVICE
            | EMR_ALPHABLEND => self.add_bitmap(kind, record)?,

            EMR_INTERSECTCLIPRECT | EMR_EXCLUDECLIPRECT => out.is_unclipped = true,
            // Without a region it ends the clipping.
            EMR_EXTSELECTCLIPRGN => out.is_unclipped |= u32_at(record, 8)? != 0,
            EMR_SELECTCLIPPATH => {
                out.is_unclipped = true;
                out.push(&new_record(EMR_ABORTPATH, &[]));
            }
            EMR_COMMENT => out.is_incomplete |= announces_only_emf_plus(record),
            _ => out.is_incomplete |= !is_needless(kind),
        }
        Some(())
    }

    /// `record` is one for a bitmap, and has none.
    fn add_fill(&mut self, record: &[u8]) -> Option<()> {
        const BLACK: u32 = 0x42;
        const WHITE: u32 = 0xFF_0062;
        match u32_at(record, 40)? {
            KEEP_DESTINATION => {}
            // The crate draws only the kind without stretching, which lacks the last two fields.
            COPY_BRUSH | BLACK | WHITE => {
                let start = [EMR_BITBLT as u32, 100].map(u32::to_le_bytes);
                self.out.push(&[start.as_flattened(), record.get(8..100)?].concat());
            }
            _ => self.out.is_incomplete = true,
        }
        Some(())
    }

    fn add_bitmap(&mut self, kind: RecordType, record: &[u8]) -> Option<()> {
        // The offsets of: the size on the page, the size in the bitmap, the places of the header
        // and of the pixels, and the use of the colour table.
        let ([size_at, source_at, parts_at, usage_at], operation) = match kind {
            EMR_BITBLT => ([32, 32, 84, 80], u32_at(record, 40)?),
            EMR_STRETCHBLT => ([32, 100, 84, 80], u32_at(record, 40)?),
            EMR_ALPHABLEND => ([32, 100, 84, 80], COPY_SOURCE),
            EMR_STRETCHDIBITS => ([72, 40, 48, 64], u32_at(record, 68)?),
            _ => ([40, 40, 48, 64], COPY_SOURCE),
        };
        let part = |at| {
            record.get(u32_at(record, at)? as usize..)?.get(..u32_at(record, at + 4)? as usize)
        };
        let (header, pixels) = (part(parts_at)?, part(parts_at + 8)?);
        let [_, _, opacity, has_alpha] =
            if kind == EMR_ALPHABLEND { array_at(record, 40)? } else { [0, 0, u8::MAX, 0] };
        let bitmap = match (u32_at(record, usage_at)?, has_alpha) {
            (0, 0) => Bitmap::new(&[header, pixels].concat(), operation),
            (0, _) => Bitmap::transparent(header, pixels),
            _ => None,
        };
        let pair = |at| Some([i32_at(record, at)?, i32_at(record, at + 4)?]);
        // All of it is shown, even if a part was asked for.
        let is_part = Some(pair(source_at)?.map(i64::from)) != bitmap::dimensions(header);
        self.out.is_incomplete |= is_part || opacity < u8::MAX;
        let ([left, top], [width, height]) = (pair(24)?, pair(size_at)?);
        let (right, bottom) = (left.saturating_add(width), top.saturating_add(height));
        // Unlike a polygon, this leaves the current position as it is.
        let diagonal = [0, 0, 0, 0, 1, 2, 2, left, top, right, bottom];
        self.out.push_bitmap(&new_record(EMR_POLYPOLYLINE, &diagonal), bitmap);
        Some(())
    }
}

/// Whether a comment is the header of EMF+ records that ordinary ones do not repeat.
/// MS-EMFPLUS 2.3.3.3
fn announces_only_emf_plus(comment: &[u8]) -> bool {
    array_at(comment, 12) == Some(*b"EMF+\x01\x40") && comment.get(18).is_some_and(|it| it & 1 == 0)
}

/// Whether the SVG loses nothing without it: it serves a device, or records that are not drawn.
fn is_needless(kind: RecordType) -> bool {
    const NEEDLESS: &[RecordType] = &[
        EMR_SETBKMODE,
        EMR_SETBRUSHORGEX,
        EMR_SETSTRETCHBLTMODE,
        EMR_SETARCDIRECTION,
        EMR_SETMAPPERFLAGS,
        EMR_SETLAYOUT,
        EMR_SETTEXTJUSTIFICATION,
        EMR_FLATTENPATH,
        EMR_SETMETARGN,
        EMR_OFFSETCLIPRGN,
        EMR_FORCEUFIMAPPING,
        EMR_SETLINKEDUFIS,
        EMR_DRAWESCAPE,
        EMR_EXTESCAPE,
        EMR_NAMEDESCAPE,
        EMR_PIXELFORMAT,
        EMR_CREATEPALETTE,
        EMR_SELECTPALETTE,
        EMR_SETPALETTEENTRIES,
        EMR_RESIZEPALETTE,
        EMR_REALIZEPALETTE,
        EMR_COLORCORRECTPALETTE,
        EMR_SETCOLORADJUSTMENT,
        EMR_SETICMMODE,
        EMR_SETICMPROFILEA,
        EMR_SETICMPROFILEW,
        EMR_COLORMATCHTOTARGETW,
        EMR_CREATECOLORSPACE,
        EMR_CREATECOLORSPACEW,
        EMR_SETCOLORSPACE,
        EMR_DELETECOLORSPACE,
    ];
    NEEDLESS.contains(&kind)
}

fn new_record(kind: RecordType, fields: &[i32]) -> Vec<u8> {
    let start = [kind as i32, 8 + 4 * fields.len() as i32];
    start.iter().chain(fields).flat_map(|field| field.to_le_bytes()).collect()
}
