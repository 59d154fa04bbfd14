//! The pictures of Word 95 and before, which follow their header without a shape.

use ms_odraw::{ImageFormat, OfficeArtBlip, Point};
use msole_core::parse::Parsed;
use msole_core::{Error, Location, Result};
use nom::Parser;
use nom::bytes::complete::take;
use nom::number::complete::{le_u8, le_u16, le_u32};

use super::Image;
use crate::model::Document;
use crate::records::Twips;
use crate::records::picture::{Picf, PicfAndOfficeArtData, PictureType};

const EMUS_PER_TWIP: i32 = 635;

/// Whether `body` is the counted name of a file. Some writers use the type of a bitmap for that.
pub(super) fn is_file_name(picf: &Picf, body: &[u8]) -> bool {
    match picf.mfpf.kind {
        PictureType::BitmapFile | PictureType::TiffFile => !body.is_empty(),
        PictureType::Bitmap => body.first().is_some_and(|&len| usize::from(len) + 1 == body.len()),
        _ => false,
    }
}

/// The image of `record`, which is at `place`, unless it is only a link.
pub(super) fn image<'d>(
    document: &'d Document<'d>,
    record: &PicfAndOfficeArtData<'d>,
    place: Location,
) -> Result<Option<Image<'d>>> {
    let (picf, body) = (&record.picf, record.bare);
    if body.is_empty() {
        return Ok(None);
    }
    let emus = |length: Twips| length.0.saturating_mul(EMUS_PER_TWIP);
    let extent = Point::new(emus(picf.picmid.goal_width), emus(picf.picmid.goal_height));
    let image = |format, data| {
        Image::new(document, OfficeArtBlip::bare(format, data, extent, place.clone()))
    };
    let found = match picf.mfpf.kind {
        PictureType::Bitmap => match Bitmap::of(&picf.inner_header.bytes, body) {
            Some(layout) => Some(image(ImageFormat::Bmp, body).with_layout(layout)),
            None => matches!(body, [12 | 40, 0, 0, 0, ..]).then(|| image(ImageFormat::Bmp, body)),
        },
        _ => metafile(body).map(|(format, data)| image(format, data)),
    };
    found.map(Some).ok_or_else(|| Error::damaged(place, "the picture is in no known format"))
}

/// Word for the Macintosh puts a PICT behind a Windows metafile that only says it cannot be shown.
fn metafile(body: &[u8]) -> Option<(ImageFormat, &[u8])> {
    let is_pict =
        |data: &[u8]| matches!(data.get(10..), Some([0x11, 1, ..] | [0, 0x11, 2, 0xFF, ..]));
    match body {
        [0..=2, 0, 9, 0, ..] => {
            let (_, words) = metafile_words(body).ok()?;
            let pict = body.get((words as usize).saturating_mul(2)..).filter(|rest| is_pict(rest));
            Some(pict.map_or((ImageFormat::Wmf, body), |pict| (ImageFormat::Pict, pict)))
        }
        [0xD7, 0xCD, 0xC6, 0x9A, ..] => Some((ImageFormat::Wmf, body)),
        _ if body.get(40..44) == Some(b" EMF") => Some((ImageFormat::Emf, body)),
        _ => is_pict(body).then_some((ImageFormat::Pict, body)),
    }
}

/// The size that a Windows metafile states. MS-WMF 2.3.2.2
fn metafile_words(input: &[u8]) -> Parsed<'_, u32> {
    (take(6_u8), le_u32).map(|(_, words)| words).parse(input)
}

/// The layout of a device-dependent bitmap, whose rows run from the top. MS-WMF 2.2.2.1
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Bitmap {
    width: u16,
    height: u16,
    row_size: u16,
    depth: u8,
}

impl Bitmap {
    /// Other depths mean nothing without the screen that they were made on.
    fn of(header: &[u8], pixels: &[u8]) -> Option<Self> {
        let fields: Parsed<'_, _> = (le_u16, le_u16, le_u16, le_u16, le_u8, le_u8).parse(header);
        let (_, (_, width, height, row_size, 1, depth @ (1 | 24))) = fields.ok()? else {
            return None;
        };
        let layout = Self { width, height, row_size, depth };
        let fits = (1..=row_size.into()).contains(&layout.used_row_size())
            && (1..=pixels.len()).contains(&(usize::from(row_size) * usize::from(height)));
        fits.then_some(layout)
    }

    fn used_row_size(self) -> usize {
        (usize::from(self.width) * usize::from(self.depth)).div_ceil(8)
    }

    /// A BMP file with the short header, which has room for these sizes. MS-WMF 2.2.2.2
    pub fn to_file(self, pixels: &[u8]) -> Vec<u8> {
        let palette: &[u8] = if self.depth == 1 { &[0, 0, 0, 255, 255, 255] } else { &[] };
        let (used, start) = (self.used_row_size(), 26 + palette.len());
        let padded = used.next_multiple_of(4);
        let size = start + padded * usize::from(self.height);
        let mut file = b"BM".to_vec();
        file.extend([size as u32, 0, start as u32, 12].map(u32::to_le_bytes).as_flattened());
        let dimensions = [self.width, self.height, 1, self.depth.into()];
        file.extend(dimensions.map(u16::to_le_bytes).as_flattened());
        file.extend(palette);
        for row in pixels.chunks_exact(self.row_size.into()).take(self.height.into()).rev() {
            file.extend(&row[..used]);
            file.resize(file.len() + padded - used, 0);
        }
        file
    }
}
