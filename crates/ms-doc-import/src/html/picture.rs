//! Pictures from `data:` addresses and from the parts of an archive. Nothing is fetched.

use std::borrow::Cow;

use ms_doc::drawing::odraw::{OfficeArtBlip, Point};
use ms_doc::write::Picture;
use percent_encoding::percent_decode_str;

use super::archive::{Archive, from_base64};
use super::css::{self, Declarations};
use super::ledger::{Ledger, Loss};
use super::look::{TEXT_WIDTH, twips};
use super::one_line;
use super::tree::Element;
use crate::bounds::LONGEST_DESCRIPTION;

/// In points, as are the next two.
const PIXEL: f32 = 0.75;
const TALLEST: f32 = 1584.0;
/// The side of a picture whose size neither the page nor its header gives.
const USUAL_SIDE: f32 = 144.0;

pub fn read(
    element: &Element,
    css: &Declarations,
    archive: &Archive<'_>,
    ledger: &Ledger,
) -> Result<Picture, Loss> {
    let address = element.get("src").unwrap_or_default();
    let file = data(address).map(Cow::from).or_else(|| archive.find(address).map(Cow::from));
    let file = file.ok_or(Loss::OutsidePicture)?;
    OfficeArtBlip::from_file(&file, Point::new(0, 0)).ok_or(Loss::PictureFormat)?;
    ledger.spend(file.len());
    let [width, height] = size(css, &file).map(twips);
    let description = one_line(element.get("alt").unwrap_or_default(), LONGEST_DESCRIPTION);
    Ok(Picture::new(file, width, height).description(&description))
}

/// The content of a `data:` address. RFC 2397
fn data(address: &str) -> Option<Vec<u8>> {
    let (head, content) = address.split_once(',')?;
    let head = Some(head.to_ascii_lowercase()).filter(|head| head.starts_with("data:"))?;
    let content: Vec<u8> = percent_decode_str(content).collect();
    Some(if head.ends_with(";base64") { from_base64(&content) } else { content })
}

/// The width and height in points, shrunk to fit the page.
fn size(css: &Declarations, file: &[u8]) -> [f32; 2] {
    let pixels = imagesize::blob_size(file).map(|size| [size.width, size.height]);
    let [own_width, own_height] =
        pixels.map_or([USUAL_SIDE; 2], |it| it.map(|side| side.max(1) as f32 * PIXEL));
    let given =
        |side, whole| css::length(css.get(side)?, 12.0, whole).filter(|&points| points > 0.0);
    let [width, height] = match (given("width", TEXT_WIDTH), given("height", 0.0)) {
        (Some(width), Some(height)) => [width, height],
        (Some(width), None) => [width, width * own_height / own_width],
        (None, Some(height)) => [height * own_width / own_height, height],
        (None, None) => [own_width, own_height],
    };
    let scale = (TEXT_WIDTH / width).min(TALLEST / height).min(1.0);
    // Unlike `clamp`, `max` gives a number for the product of infinity and zero.
    [width, height].map(|side| (side * scale).max(PIXEL))
}
