//! Inline pictures, which move into the `Data` stream as OfficeArt. MS-DOC 2.9.192

use std::collections::HashMap;

use ms_dtyp::{Error, Result, Structure};

use super::file::{File, structure};
use super::office_art::{self, ANCHORED, EMUS_IN_A_TWIP, SHAPE_CONTAINER};
use super::operand;
use super::records::{Bitmap, Picf, PicfHeader};
use crate::encode::Put;

const PICF: Structure = structure("Picf");
const PICF_SIZE: u16 = 68;
const MM_SHAPE: u16 = 100;
const PICTURE_FRAME: u16 = 75;
const METAFILE_HEADER: usize = 18;
const BITMAP_HEADER: u32 = 40;

/// The kinds of BLIP, each as its `MSOBLIPTYPE` and record instance. MS-ODRAW 2.2.23
const WMF: (u8, u16) = (3, 0x216);
const PICT: (u8, u16) = (4, 0x542);
const DIB: (u8, u16) = (7, 0x7A8);

#[derive(Debug, Default)]
pub struct Pictures {
    pub data: Vec<u8>,
    /// From old offsets to new ones.
    known: HashMap<u32, Option<u32>>,
}

impl Pictures {
    /// Where the picture that is stored at `fc` went, unless it is lost.
    pub fn add(&mut self, file: &File<'_>, fc: u32) -> Option<u32> {
        *self.known.entry(fc).or_insert_with(|| {
            let start = self.data.len();
            let room = file
                .check_expansion(start)
                .map_err(|error| error.at(file.source.at(PICF, fc as usize)));
            let picture = room.and_then(|()| convert(file, fc));
            self.data.bytes(&file.found.recover(picture, "the picture is left out")?);
            u32::try_from(start).ok()
        })
    }
}

fn convert(file: &File<'_>, fc: u32) -> Result<Vec<u8>> {
    let Picf { header, content } = file.read_at(PICF, fc as usize, Picf::parse)?;
    let refuse = |message: &str| Error::damaged(file.source.at(PICF, fc as usize), message);
    let ((kind, instance), body) = match header.mode {
        1..=8 => metafile(&header, content, file.fib.base.environment == 1),
        94 | 98 => return Err(refuse("it is only a link to another file")),
        99 => (
            DIB,
            bitmap(header.bitmap, content)
                .ok_or_else(|| refuse("its bitmap has the colours of a device"))?,
        ),
        mode => return Err(refuse(&format!("its kind, {mode}, is unknown"))),
    };
    // The identifier only has to differ from those of the other pictures.
    let uid = (u128::from(fc) + 1).to_le_bytes();
    let blip =
        office_art::record(0xF018 + u16::from(kind), 0, instance, &[&uid[..], &body].concat());
    let mut entry = Vec::new();
    entry
        .u8(kind)
        .u8(kind)
        .bytes(&uid)
        .u16(0xFF)
        .u32(blip.len() as u32)
        .u32(1)
        .zeros(8)
        .bytes(&blip);
    let art = [frame(&header), office_art::record(0xF007, 2, kind.into(), &entry)].concat();

    let (mut out, (top, left, bottom, right)) = (Vec::new(), header.borders);
    out.u32(u32::from(PICF_SIZE) + art.len() as u32).u16(PICF_SIZE).u16(MM_SHAPE).zeros(20);
    let (crop_left, crop_top, crop_right, crop_bottom) = header.crop;
    out.u16(cropped(header.size.0, crop_left, crop_right)).u16(cropped(
        header.size.1,
        crop_top,
        crop_bottom,
    ));
    out.u16(header.scale.0).u16(header.scale.1).zeros(10);
    out.bytes([top, left, bottom, right].map(operand::border).as_flattened()).zeros(6).bytes(&art);
    Ok(out)
}

fn cropped(size: u16, before: i16, after: i16) -> u16 {
    (i32::from(size) - i32::from(before) - i32::from(after)).clamp(0, i16::MAX.into()) as u16
}

/// The shape that shows the picture. It crops by fractions of 65,536. MS-ODRAW 2.3.23
fn frame(header: &PicfHeader) -> Vec<u8> {
    let ((left, top, right, bottom), (width, height)) = (header.crop, header.size);
    let crops = [(top, height), (bottom, height), (left, width), (right, width)];
    let fraction = |(crop, size): (i16, u16)| {
        ((i32::from(crop) << 16) / i32::from(size.max(1))).cast_unsigned()
    };
    let crops = (0x0100..).zip(crops.map(fraction)).filter(|&(_, crop)| crop != 0);
    let properties = office_art::properties(&Vec::from_iter(crops.chain([(0x4104, 1)])));
    let anchor = office_art::numbers(0xF010, 0, 0, &[0x8000_0000]);
    let shape = office_art::shape(PICTURE_FRAME, 0x0401, ANCHORED);
    office_art::container(SHAPE_CONTAINER, &[shape, properties, anchor])
}

/// On the Macintosh, the metafile only says that the picture cannot be shown, and a PICT follows.
fn metafile(header: &PicfHeader, content: &[u8], is_macintosh: bool) -> ((u8, u16), Vec<u8>) {
    const UNCOMPRESSED: u16 = 0xFEFE;
    let words = content.get(6..).and_then(<[u8]>::first_chunk).copied().map(u32::from_le_bytes);
    let pict = words.and_then(|words| content.get((words as usize).checked_mul(2)?..));
    let (width, height) = header.size;
    let (kind, picture, bounds) = match pict.filter(|pict| is_macintosh && pict.len() > 10) {
        Some(pict) => (PICT, pict, [0, 0, i32::from(width) / 20, i32::from(height) / 20]),
        None => (WMF, content, window(content).unwrap_or([0, 0, width.into(), height.into()])),
    };
    let mut body = Vec::new();
    bounds.into_iter().fold(body.u32(picture.len() as u32), Put::i32);
    body.u32(u32::from(width) * EMUS_IN_A_TWIP).u32(u32::from(height) * EMUS_IN_A_TWIP);
    body.u32(picture.len() as u32).u16(UNCOMPRESSED).bytes(picture);
    (kind, body)
}

/// The rectangle that a metafile sets up to draw in. MS-WMF 2.3.5.30, 2.3.5.31
fn window(wmf: &[u8]) -> Option<[i32; 4]> {
    const SET_ORIGIN: [u8; 2] = [0x0B, 0x02];
    const SET_EXTENT: [u8; 2] = [0x0C, 0x02];
    let (mut records, mut origin) = (wmf.get(METAFILE_HEADER..)?, (0, 0));
    loop {
        let words = u32::from_le_bytes(*records.first_chunk()?).max(3) as usize;
        let record;
        (record, records) = records.split_at_checked(words.checked_mul(2)?)?;
        let number =
            |index: usize| Some(i32::from(i16::from_le_bytes(*record.as_chunks().0.get(index)?)));
        match record.as_chunks().0[2] {
            SET_ORIGIN => origin = (number(4)?, number(3)?),
            SET_EXTENT => {
                return Some([origin.0, origin.1, origin.0 + number(4)?, origin.1 + number(3)?]);
            }
            _ => {}
        }
    }
}

/// A bitmap as a DIB, after the byte that starts such a BLIP. Only black and white and true colour
/// mean the same on every device.
fn bitmap(bitmap: Bitmap, content: &[u8]) -> Option<Vec<u8>> {
    let mut out = vec![0xFF];
    if content.starts_with(&BITMAP_HEADER.to_le_bytes()) {
        out.bytes(content);
        return Some(out);
    }
    let palette: &[u8] = match (bitmap.planes, bitmap.depth) {
        (1, 1) => &[0, 0, 0, 0, 0xFF, 0xFF, 0xFF, 0],
        (1, 24) => &[],
        _ => return None,
    };
    let used = (usize::from(bitmap.width) * usize::from(bitmap.depth)).div_ceil(8);
    let row_size = Some(usize::from(bitmap.row_size)).filter(|&size| size >= used.max(1))?;
    let rows = content.get(..row_size * usize::from(bitmap.height))?.chunks(row_size);
    out.u32(BITMAP_HEADER).u32(bitmap.width.into()).u32(bitmap.height.into());
    out.u16(1).u16(bitmap.depth.into()).zeros(24).bytes(palette);
    for row in rows.rev() {
        out.bytes(&row[..used]).zeros(used.next_multiple_of(4) - used);
    }
    Some(out)
}
