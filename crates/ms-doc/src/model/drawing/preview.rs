//! The previews that Word 6 and 95 keep with their objects, and not among the pictures.
//!
//! The picture character then has the number of the object as its location. No specification
//! covers the streams.

use std::collections::HashMap;

use ms_cfb_io::Entry;
use msole_core::codec::Codec;
use msole_core::parse::Parsed;
use nom::Parser;
use nom::bytes::complete::take;
use nom::number::complete::le_u32;

use crate::model::Document;
use crate::records::Twips;
use crate::records::picture::{Mfpf, Picf, PicfAndOfficeArtData, PicfShape, Picmid, PictureType};

/// The size, scale and crop.
const LAYOUT_STREAM: &str = "\u{3}PIC";
/// An `MFPF` and a Windows metafile.
const METAFILE_STREAM: &str = "\u{3}META";
const PICT_STREAM: &str = "\u{3}PICT";

/// The header and metafile for the number of each such object.
pub(super) type Previews = HashMap<u32, (Picf, Vec<u8>)>;

impl Document<'_> {
    pub(super) fn pooled_preview(&self, number: u32) -> Option<PicfAndOfficeArtData<'_>> {
        let (picf, bare) =
            self.drawings().previews.get_or_init(|| self.read_previews()).get(&number)?;
        Some(PicfAndOfficeArtData { picf: *picf, name: None, picture: None, bare })
    }

    fn read_previews(&self) -> Previews {
        let mut numbers: Vec<u32> = self.marks().pictures.iter().map(|it| it.location).collect();
        numbers.sort_unstable();
        numbers.dedup();
        let mut total = 0_usize;
        let previews = numbers.into_iter().filter_map(|it| Some((it, read(self.pooled(it)?)?)));
        let within_limit = |(_, (_, metafile)): &(u32, (Picf, Vec<u8>))| {
            total = total.saturating_add(metafile.len());
            self.check_stored_size(total).is_ok()
        };
        previews.take_while(within_limit).collect()
    }
}

fn read(storage: Entry<'_, '_>) -> Option<(Picf, Vec<u8>)> {
    let stream = |name| storage.child(name).map(Entry::read);
    let (_, picmid) = layout(&stream(LAYOUT_STREAM)?).ok()?;
    let windows = stream(METAFILE_STREAM).and_then(|bytes| {
        Mfpf::parse(&bytes).ok().map(|(metafile, mfpf)| (mfpf, metafile.to_vec()))
    });
    let sizeless = Mfpf { kind: PictureType::Metafile, width: 0, height: 0, handle: 0 };
    let (mfpf, metafile) =
        windows.or_else(|| Some((sizeless, stream(PICT_STREAM)?.into_owned())))?;
    let (size, inner_header) = (metafile.len().try_into().ok()?, PicfShape { bytes: [0; 14] });
    Some((
        Picf { size, header_size: 0, mfpf, inner_header, picmid, property_count: None },
        metafile,
    ))
}

/// The fields of a `PICMID`, each in 32 bits.
fn layout(input: &[u8]) -> Parsed<'_, Picmid> {
    let (twips, scale) = (Twips::long().parser(), || le_u32.map_res(u16::try_from));
    let (input, (_, goal_width, goal_height)) = (take(20_u8), twips, twips).parse(input)?;
    let (input, (_, scale_x, scale_y)) = (take(16_u8), scale(), scale()).parse(input)?;
    let (input, crop) = (twips, twips, twips, twips).map(Into::into).parse(input)?;
    let picmid = Picmid {
        goal_width,
        goal_height,
        scale_x,
        scale_y,
        crop,
        reserved: 0,
        bits_per_pixel: 0,
        borders: None,
        origin: None,
    };
    Ok((input, picmid))
}
