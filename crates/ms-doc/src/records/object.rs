//! The structures that describe embedded objects.

use std::borrow::Cow;

use msole_core::codec::{optional, plain, verify};
use msole_core::parse::Source;
use msole_core::{Error, ErrorKind, Limits, Result, Structure, enumeration, flags, record};

pub(crate) const ODT: Structure = Structure::new("ODT", "MS-DOC 2.9.165");
pub(crate) const FOBJH: Structure = Structure::new("FOBJH", "MS-DOC 2.9.94");

pub(crate) const FOBJH_SIZE: u16 = 8;

enumeration! {
    /// The form in which an object hands its data to Word. MS-DOC 2.9.165
    pub enum TransferFormat: u16 {
        /// Rich Text Format.
        RichText = 1,
        /// Plain text.
        Text = 2,
        /// A metafile of either kind.
        Metafile = 3,
        /// A device-dependent bitmap.
        Bitmap = 4,
        /// A device-independent bitmap.
        Dib = 5,
        /// HTML.
        Html = 0x0A,
        /// Unicode text.
        UnicodeText = 0x14,
    }
}

flags! {
    /// What kind of object it is. MS-DOC 2.9.166
    pub struct OdtPersist1: u16 {
        /// It counts as a Word document, whatever its class.
        const DEFAULT_HANDLER = 1 << 1;
        /// Its content is in another file.
        const LINK = 1 << 4;
        /// An icon stands for it.
        const ICON = 1 << 6;
        /// It knows only OLE 1.
        const OLE1 = 1 << 7;
        /// The link is updated only on request.
        const MANUAL = 1 << 8;
        /// It wants to hear when it is resized.
        const RECOMPOSE_ON_RESIZE = 1 << 9;
        /// It is an ActiveX control.
        const CONTROL = 1 << 12;
        /// The control keeps its data in the stream `\x03OCXDATA`.
        const STREAM = 1 << 13;
        /// It can draw itself.
        const VIEW_OBJECT = 1 << 15;
    }

    /// Whether an object can draw itself as an enhanced metafile. MS-DOC 2.9.167
    pub struct OdtPersist2: u16 {
        /// Its preview is an enhanced metafile.
        const EMF = 1;
        /// It was asked whether it can give one.
        const QUERIED_EMF = 1 << 2;
        /// It can give one.
        const STORED_AS_EMF = 1 << 3;
    }
}

record! {
    /// What Word knows of an object: its `ObjInfo` stream. MS-DOC 2.9.165
    #[derive(Copy)]
    pub struct Odt {
        /// What kind of object it is.
        pub persist1: OdtPersist1,
        /// The form in which it hands over its data.
        pub format: TransferFormat,
        /// Further flags, which old files lack.
        pub persist2: Option<OdtPersist2> = optional(plain()),
    }

    /// The header of an object in the `Data` stream of an encrypted file. MS-DOC 2.9.94
    #[derive(Copy)]
    pub struct Fobjh {
        /// Bytes in the header: 8.
        pub header_size: u16 = verify(plain(), |&size| size == FOBJH_SIZE),
        is_compressed_bits: u16 {
            /// Whether the object is compressed with zlib.
            pub is_compressed: bool = 0,
        },
        /// Bytes in the header and the object together.
        pub size: u32 = verify(plain::<u32>(), |&size| size >= FOBJH_SIZE.into()),
    }
}

impl Fobjh {
    /// The compound file that follows this header, which is at `offset` of `data`.
    pub(crate) fn object(
        self,
        data: Source<'_>,
        offset: usize,
        limits: Limits,
    ) -> Result<Cow<'_, [u8]>> {
        let stored = &data.slice(FOBJH, offset, self.size as usize)?[self.header_size.into()..];
        if !self.is_compressed {
            return Ok(stored.into());
        }
        inflate(stored, limits).map(Cow::Owned).map_err(|error| error.at(data.at(FOBJH, offset)))
    }
}

#[cfg(feature = "encryption")]
fn inflate(stored: &[u8], limits: Limits) -> Result<Vec<u8>> {
    limits.decompress(flate2::bufread::ZlibDecoder::new(stored), |cause| {
        Error::new(ErrorKind::Damaged, format!("the object cannot be inflated: {cause}"))
    })
}

#[cfg(not(feature = "encryption"))]
fn inflate(_: &[u8], _: Limits) -> Result<Vec<u8>> {
    let message = "a compressed object needs the feature `encryption` of ms-doc";
    Err(Error::new(ErrorKind::Unsupported, message))
}
