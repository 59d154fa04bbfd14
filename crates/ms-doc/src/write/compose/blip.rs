//! Picture files as OfficeArt stores them. MS-ODRAW 2.2.23 to 2.2.32

use md4::{Digest, Md4};
use msole_core::Result;
use msole_core::codec::unwritable;

use super::drawing::record;
use crate::records::within;
use crate::store::layout::Put;
use crate::write::Picture;

const EMUS_PER_TWIP: i32 = 635;

#[derive(Debug)]
pub struct Blip {
    /// Its `MSOBLIPTYPE`.
    kind: u8,
    uid: [u8; 16],
    pub record: Vec<u8>,
}

impl Blip {
    pub fn new(picture: &Picture) -> Result<Self> {
        let file = &picture.file[..];
        within("the size in bytes of a picture", file.len(), 0..=1 << 30)?;
        let (kind, instance, data, bounds) = match file {
            [0x89, b'P', b'N', b'G', ..] => (6, 0x6E0, file, None),
            [0xFF, 0xD8, 0xFF, ..] => (5, 0x46A, file, None),
            [b'I', b'I', 42, 0, ..] | [b'M', b'M', 0, 42, ..] => (17, 0x6E4, file, None),
            [b'B', b'M', ..] if file.len() > 14 => (7, 0x7A8, &file[14..], None),
            [1, 0, 0, 0, ..] if file.get(40..44) == Some(b" EMF") => {
                (2, 0x3D4, file, Some(file[8..24].to_vec()))
            }
            [0xD7, 0xCD, 0xC6, 0x9A, ..] if file.len() > 22 => {
                let edges = file[6..14].as_chunks().0.iter().map(|&edge| i16::from_le_bytes(edge));
                let bounds = edges.flat_map(|edge| i32::from(edge).to_le_bytes()).collect();
                (3, 0x216, &file[22..], Some(bounds))
            }
            _ => {
                return Err(unwritable(
                    "a picture is not a PNG, JPEG, BMP, TIFF, EMF or placeable WMF file",
                ));
            }
        };
        let uid: [u8; 16] = Md4::digest(data).into();
        let mut body = uid.to_vec();
        match bounds {
            Some(bounds) => {
                const UNCOMPRESSED: u16 = 0xFEFE;
                let [width, height] = picture.size.map(|side| side.0 * EMUS_PER_TWIP);
                let len = data.len() as u32;
                body.u32(len).bytes(&bounds).i32(width).i32(height).u32(len).u16(UNCOMPRESSED)
            }
            None => body.u8(0xFF),
        };
        Ok(Self {
            kind,
            uid,
            record: record(0xF018 + u16::from(kind), 0, instance, body.bytes(data)),
        })
    }

    /// An `OfficeArtFBSE` that holds the picture, or points to it in the `WordDocument` stream.
    pub fn entry(&self, offset: Option<u32>) -> Vec<u8> {
        const PICT: u8 = 4;
        let mut body = Vec::new();
        body.u8(self.kind).u8(self.kind.max(PICT)).bytes(&self.uid).u16(0xFF);
        body.u32(self.record.len() as u32).u32(1).u32(offset.unwrap_or(0)).u32(0);
        if offset.is_none() {
            body.bytes(&self.record);
        }
        record(0xF007, 2, self.kind.into(), &body)
    }
}
