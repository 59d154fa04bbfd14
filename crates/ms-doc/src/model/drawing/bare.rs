//! The pictures of Word 95 and before, which follow their header without a shape.

use ms_odraw::{ImageFormat, OfficeArtBlip, Point};
use msole_core::codec::unwritable;
use msole_core::image_file::{
    self, BitmapCoreHeader, BitmapInfoHeader, EmfHeader, PLACEABLE_SIGNATURE, WmfHeader, split,
};
use msole_core::parse::Parsed;
use msole_core::{Error, Location, Result};
use nom::Parser;
use nom::number::complete::{le_u8, le_u16};

use super::Image;
use crate::model::Document;
use crate::records::picture::{Picf, PicfAndOfficeArtData, PictureType};
use crate::records::{EMUS_PER_TWIP, Twips};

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
            None => is_device_independent(body).then(|| image(ImageFormat::Bmp, body)),
        },
        _ => metafile(body).map(|(format, data)| image(format, data)),
    };
    found.map(Some).ok_or_else(|| Error::damaged(place, "the picture is in no known format"))
}

fn is_device_independent(bitmap: &[u8]) -> bool {
    let size = image_file::bitmap_header_size(bitmap);
    matches!(size, Some(BitmapCoreHeader::SIZE | BitmapInfoHeader::FIRST_SIZE))
}

/// Word for the Macintosh puts a PICT behind a Windows metafile that only says it cannot be shown.
fn metafile(body: &[u8]) -> Option<(ImageFormat, &[u8])> {
    let is_pict =
        |data: &[u8]| matches!(data.get(10..), Some([0x11, 1, ..] | [0, 0x11, 2, 0xFF, ..]));
    match split(body) {
        Some((WmfHeader { kind: 0..=2, words, .. }, _)) => {
            let pict = body.get((words? as usize).saturating_mul(2)..).filter(|rest| is_pict(rest));
            Some(pict.map_or((ImageFormat::Wmf, body), |pict| (ImageFormat::Pict, pict)))
        }
        _ if body.starts_with(PLACEABLE_SIGNATURE) => Some((ImageFormat::Wmf, body)),
        _ if split::<EmfHeader>(body).is_some() => Some((ImageFormat::Emf, body)),
        _ => is_pict(body).then_some((ImageFormat::Pict, body)),
    }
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
    pub fn to_file(self, pixels: &[u8]) -> Result<Vec<u8>> {
        const BLACK_AND_WHITE: [u8; 6] = [0, 0, 0, 255, 255, 255];
        let (used, mut dib) = (self.used_row_size(), Vec::new());
        BitmapCoreHeader::new(self.width, self.height, self.depth.into()).write(&mut dib)?;
        if self.depth == 1 {
            dib.extend(BLACK_AND_WHITE);
        }
        for row in pixels.chunks_exact(self.row_size.into()).take(self.height.into()).rev() {
            dib.extend(&row[..used]);
            dib.resize(dib.len() + used.next_multiple_of(4) - used, 0);
        }
        image_file::bmp(&dib).ok_or_else(|| unwritable("the bitmap is too large for a BMP file"))
    }
}
