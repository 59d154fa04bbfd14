//! Pictures.

use ms_doc::Twips;
use ms_doc::write::Picture;
use msole_core::Result;
use msole_core::image_file::{self, EmfHeader, PlaceableHeader, WmfHeader, split};

use super::input::{Data, Event};
use super::{LONGEST, Reader, clean, omission};
use crate::bounds::LONGEST_DESCRIPTION;

const TWIPS_PER_INCH: i64 = 1440;
const TWIPS_PER_PIXEL: i64 = 15;
/// The size of a metafile is in hundredths of a millimetre.
const METAFILE_UNITS_PER_INCH: i64 = 2540;

/// The width or the height of a picture.
#[derive(Clone, Copy, Debug, Default)]
struct Extent {
    own: i64,
    /// In twips, before scaling.
    wanted: i64,
    percent: i64,
}

impl Extent {
    fn twips(self, is_metafile: bool) -> Twips {
        let unscaled = match self {
            Self { wanted: 1.., .. } => self.wanted,
            Self { own: ..=0, .. } => TWIPS_PER_INCH,
            _ if is_metafile => self.own * TWIPS_PER_INCH / METAFILE_UNITS_PER_INCH,
            _ => self.own.min(LONGEST.into()) * TWIPS_PER_PIXEL,
        };
        side(if self.percent > 0 { unscaled * self.percent / 100 } else { unscaled })
    }
}

/// The closest length that the side of a shape can have.
pub fn side(twips: i64) -> Twips {
    Twips(twips.clamp(TWIPS_PER_PIXEL, LONGEST.into()) as i32)
}

#[derive(Debug)]
pub struct Image {
    file: Vec<u8>,
    pub size: [Twips; 2],
    description: String,
}

impl Image {
    /// The same image as a shape shows it.
    pub fn shown(self, size: [Twips; 2], description: String) -> Self {
        Self { size, description, ..self }
    }

    pub fn into_picture(self) -> Picture {
        let description = clean(&self.description.replace('\n', " "), LONGEST_DESCRIPTION);
        Picture::new(self.file, self.size[0], self.size[1]).description(&description)
    }
}

impl Reader<'_> {
    pub(super) fn inline_picture(&mut self) -> Result<()> {
        self.picture().map_or(Ok(()), |image| self.push(image.into_picture()))
    }

    /// Reads `\pict`.
    pub(super) fn picture(&mut self) -> Option<Image> {
        let (depth, mut data, mut kind) = (self.input.depth(), Data::default(), "");
        let [mut width, mut height] = [Extent::default(); 2];
        let (mut property, mut description) = (String::new(), String::new());
        while let Some(event) = self.input.next(depth) {
            data.push(&event);
            let Event::Word(word) = event else { continue };
            match word.name {
                "wmetafile" | "emfblip" | "dibitmap" => kind = word.name,
                "picw" => width.own = word.number().into(),
                "pich" => height.own = word.number().into(),
                "picwgoal" => width.wanted = word.number().into(),
                "pichgoal" => height.wanted = word.number().into(),
                "picscalex" => width.percent = word.number().into(),
                "picscaley" => height.percent = word.number().into(),
                "sn" => property = self.input.text(),
                "sv" if property == "wzDescription" => description = self.input.text(),
                "sv" => self.input.skip(),
                name if word.is_optional && name != "picprop" => self.input.skip(),
                _ => {}
            }
        }
        let size = [width, height].map(|it| it.twips(matches!(kind, "wmetafile" | "emfblip")));
        let file = file(data.bytes, kind == "dibitmap", size);
        self.omissions.add_all(omission::PICTURE, file.is_none().into());
        Some(Image { file: file?, size, description })
    }
}

/// `bytes` as a file that the builder takes. They decide, since writers often name the wrong kind.
fn file(bytes: Vec<u8>, is_bitmap: bool, [width, height]: [Twips; 2]) -> Option<Vec<u8>> {
    let is_file = matches!(bytes[..], [0x89, b'P', b'N', b'G', ..] | [0xFF, 0xD8, 0xFF, ..])
        || matches!(split(&bytes), Some((EmfHeader { kind: 1, .. }, _)))
        || matches!(split(&bytes), Some((PlaceableHeader { .. }, [_, ..])));
    if is_file {
        Some(bytes)
    } else if split::<WmfHeader>(&bytes).is_some() {
        let bounds = [0, 0, width.0 as i16, height.0 as i16];
        Some(image_file::wmf(bounds, TWIPS_PER_INCH as u16, &bytes))
    } else {
        image_file::bmp(&bytes).filter(|_| is_bitmap)
    }
}
