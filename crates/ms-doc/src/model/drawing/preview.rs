//! The previews that Word 6 and 95 keep with their objects, and not among the pictures.
//!
//! The picture character then has the number of the object as its location. No specification
//! covers the streams.

use std::collections::HashMap;

use ms_cfb_io::Entry;

use super::marks::Marks;
use super::object::pooled;
use crate::model::Document;
use crate::records::Twips;
use crate::records::picture::{Mfpf, Picf, PicfAndOfficeArtData, PicfShape, Picmid, PictureType};
use crate::records::preview::PicStream;

/// The size, scale and crop.
const LAYOUT_STREAM: &str = "\u{3}PIC";
/// An `MFPF` and a Windows metafile.
const METAFILE_STREAM: &str = "\u{3}META";
const PICT_STREAM: &str = "\u{3}PICT";

/// The header and metafile for the number of each such object.
pub(super) type Previews = HashMap<u32, (Picf, Vec<u8>)>;

/// The preview that is kept with the object `number`.
pub(super) fn of_object<'d>(
    document: &'d Document<'_>,
    number: u32,
) -> Option<PicfAndOfficeArtData<'d>> {
    let (picf, bare) =
        document.cache.drawings.previews.get_or_init(|| read_all(document)).get(&number)?;
    Some(PicfAndOfficeArtData { picf: *picf, name: None, picture: None, bare })
}

fn read_all(document: &Document<'_>) -> Previews {
    let numbers = Marks::of(document).picture_locations().into_iter();
    let previews = numbers.filter_map(|it| Some((it, read(pooled(document, it)?)?)));
    let mut total = 0_usize;
    let within_limit = |(_, (_, metafile)): &(u32, (Picf, Vec<u8>))| {
        total = total.saturating_add(metafile.len());
        document.store.check_expansion(total).is_ok()
    };
    previews.take_while(within_limit).collect()
}

fn read(storage: Entry<'_, '_>) -> Option<(Picf, Vec<u8>)> {
    let stream = |name| storage.child(name).map(Entry::read_in_place);
    let (_, PicStream { goal_width, goal_height, scale_x, scale_y, crop, .. }) =
        PicStream::parse(&stream(LAYOUT_STREAM)?).ok()?;
    let crop = crop.map(Twips);
    let picmid = Picmid { goal_width, goal_height, scale_x, scale_y, crop, ..Picmid::default() };
    let windows = stream(METAFILE_STREAM).and_then(|bytes| {
        Mfpf::parse(&bytes).ok().map(|(metafile, mfpf)| (mfpf, metafile.to_vec()))
    });
    let sizeless = Mfpf { kind: PictureType::Metafile, width: 0, height: 0, handle: 0 };
    let (mfpf, metafile) =
        windows.or_else(|| Some((sizeless, stream(PICT_STREAM)?.into_owned())))?;
    let (size, inner_header) = (metafile.len().try_into().ok()?, PicfShape::default());
    Some((
        Picf { size, header_size: 0, mfpf, inner_header, picmid, property_count: None },
        metafile,
    ))
}
