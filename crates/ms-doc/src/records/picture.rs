//! The structures that describe inline pictures.

use ms_odraw::OfficeArtInlineSpContainer;
use ms_odraw::tree::Tree;
use msole_core::codec::{
    Codec, LEN_8, Sink, all_or_nothing, narrow, plain, rest, sized, to_vec, verify, when, with,
};
use msole_core::{Limits, Result, Structure, enumeration, record};

use crate::records::Twips;
use crate::records::size::exactly;
use crate::records::sprm::Brc80;

pub(crate) const PICF: Structure = Structure::new("PICF", "MS-DOC 2.9.190");

/// Before Word 97 the header is shorter, and has its borders in another form.
pub(crate) const PICF_SIZE: u16 = 0x44;
/// The bytes up to the borders, which all versions share.
const SHARED_PICF_SIZE: u16 = 0x2C;

enumeration! {
    /// How a picture is stored. Only the two kinds of shape are in MS-DOC 2.9.156; the others are
    /// from Word 95 and before, and survive in later files.
    pub enum PictureType: u16 {
        /// A Windows metafile that keeps its proportions.
        IsotropicMetafile = 7,
        /// A Windows metafile.
        Metafile = 8,
        /// The name of a bitmap file.
        BitmapFile = 0x5E,
        /// The name of a TIFF file.
        TiffFile = 0x62,
        /// A device-dependent bitmap.
        Bitmap = 0x63,
        /// A shape.
        Shape = 0x64,
        /// The name of a file, and a shape.
        ShapeFile = 0x66,
    }
}

record! {
    /// The format of a picture. MS-DOC 2.9.156
    #[derive(Copy)]
    pub struct Mfpf {
        /// How it is stored.
        pub kind: PictureType,
        /// The width of a metafile in hundredths of a millimetre.
        pub width: i16,
        /// Its height.
        pub height: i16,
        /// A handle, without meaning in a file.
        pub handle: u16,
    }

    /// A part of the header that shapes do not use. MS-DOC 2.9.191
    #[derive(Copy)]
    pub struct PicfShape {
        /// The window of a metafile, or the layout of a bitmap.
        #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
        pub bytes: [u8; 14],
    }

    /// The size and borders of a picture. MS-DOC 2.9.193
    #[derive(Copy)]
    pub struct Picmid(has_borders: bool) {
        /// Its width before it is cropped and scaled.
        pub goal_width: Twips,
        /// Its height before that.
        pub goal_height: Twips,
        /// The factor for its width, in thousandths.
        pub scale_x: u16,
        /// The factor for its height.
        pub scale_y: u16,
        /// What is cut off at the left, top, right and bottom. Shapes have properties for this.
        pub crop: [Twips; 4],
        /// Flags of old versions.
        pub reserved: u8,
        /// Bits in a pixel, if that is known.
        pub bits_per_pixel: u8,
        /// The top, left, bottom and right border.
        pub borders: Option<[Brc80; 4]> = when(has_borders, plain()),
        /// The point of the picture that lies on the baseline; unused.
        pub origin: Option<(Twips, Twips)> = when(has_borders, (plain(), plain())),
    }

    /// The header of an inline picture. MS-DOC 2.9.190
    #[derive(Copy)]
    pub struct Picf {
        /// Bytes in the header and the picture together.
        pub size: u32,
        /// Bytes in the header.
        pub header_size: u16 =
            verify(plain(), |&header| is_header_size(header, *size)),
        /// The format.
        pub mfpf: Mfpf,
        /// Data for the old formats.
        pub inner_header: PicfShape,
        /// The size and borders.
        pub picmid: Picmid = with(*header_size >= PICF_SIZE),
        /// Always 0.
        pub property_count: Option<u16> = when(*header_size >= PICF_SIZE, plain()),
    }
}

impl Picf {
    /// The [`size`](Self::size) of the record that starts `input`, even if that is cut short.
    pub(crate) fn stated_size(input: &[u8]) -> Option<usize> {
        let (_, (size, header_size)) = (plain::<u32>(), plain::<u16>()).read(input).ok()?;
        is_header_size(header_size, size).then_some(size as usize)
    }
}

fn is_header_size(header_size: u16, size: u32) -> bool {
    header_size >= SHARED_PICF_SIZE && u32::from(header_size) <= size
}

/// An inline picture as the `Data` stream holds it. [`InlineShape`] writes one. MS-DOC 2.9.192
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct PicfAndOfficeArtData<'a> {
    /// Its header.
    pub picf: Picf,
    /// The path of the file that it is linked to.
    pub name: Option<String>,
    /// Its shape and image, unless it is of an old format.
    pub picture: Option<OfficeArtInlineSpContainer<'a>>,
    /// The metafile or bitmap of an old format.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub bare: &'a [u8],
}

/// A [`PicfAndOfficeArtData`] that holds a shape, as records that can be changed and written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InlineShape<'a> {
    /// Its header.
    pub picf: Picf,
    /// Any bytes of the header after its known fields.
    surplus: &'a [u8],
    /// The path of the file that it is linked to, in the document's code page. Only a
    /// [`ShapeFile`](PictureType::ShapeFile) has one.
    pub name: Option<&'a [u8]>,
    /// The shape, then its images.
    pub art: Tree<'a>,
}

impl<'a> InlineShape<'a> {
    /// `art`, shown at this size.
    pub fn new(art: Tree<'a>, goal_width: Twips, goal_height: Twips) -> Self {
        let picf = Picf {
            header_size: PICF_SIZE,
            mfpf: Mfpf { kind: PictureType::Shape, ..Mfpf::default() },
            picmid: Picmid {
                goal_width,
                goal_height,
                scale_x: 1000,
                scale_y: 1000,
                borders: Some(Default::default()),
                origin: Some(Default::default()),
                ..Picmid::default()
            },
            property_count: Some(0),
            ..Picf::default()
        };
        Self { picf, surplus: &[], name: None, art }
    }

    /// The record at the start of `input`, or `None` if that is no whole record with a shape.
    ///
    /// # Errors
    /// `Limit` if its containers are nested too deeply.
    pub fn parse(input: &'a [u8], limits: Limits) -> Result<Option<Self>> {
        let Some((shape, art)) = Self::split(input) else { return Ok(None) };
        Ok(Some(Self { art: Tree::parse_inline(art, limits)?, ..shape }))
    }

    /// All but the art, and the bytes of that.
    fn split(input: &'a [u8]) -> Option<(Self, &'a [u8])> {
        let (after, picf) = Picf::parse(input).ok()?;
        let record = input.get(..picf.size as usize)?;
        let (header, body) = record.split_at_checked(picf.header_size.into())?;
        let surplus = header.get(input.len() - after.len()..)?;
        let has_name = match picf.mfpf.kind {
            PictureType::Shape => false,
            PictureType::ShapeFile => true,
            _ => return None,
        };
        let (art, name) = when(has_name, sized(LEN_8, rest())).read(body).ok()?;
        Some((Self { picf, surplus, name, art: Tree::default() }, art))
    }

    /// Appends it to `out`, with its true [`size`](Picf::size).
    ///
    /// # Errors
    /// `InvalidInput` if a value does not fit its field, if the name and the type disagree, or if
    /// the header does not have its stated size. `out` is then left as it was.
    pub fn write(&self, out: &mut Vec<u8>) -> Result<()> {
        let has_name = self.picf.mfpf.kind == PictureType::ShapeFile;
        let mut body = to_vec(when(has_name, sized(LEN_8, rest())), &self.name)?;
        self.art.write(&mut body)?;
        let header_size = usize::from(self.picf.header_size);
        let picf = Picf { size: narrow(header_size + body.len())?, ..self.picf };
        all_or_nothing(out, |out| {
            out.field("Picf", exactly(header_size, (plain(), rest())), &(picf, self.surplus))?;
            out.bytes(&body)
        })
    }
}
