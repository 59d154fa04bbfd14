//! TIFF as PNG.

use std::borrow::Cow;
use std::io::Cursor;

use png::BitDepth;
use tiff::ColorType;
use tiff::decoder::{Decoder, DecodingResult};
use tiff::tags::Tag;

use crate::bytes::array_at;

/// The first page of a TIFF file, not yet decoded.
pub struct Tiff<'f> {
    decoder: Decoder<Cursor<Cow<'f, [u8]>>>,
    has_palette: bool,
    cost: usize,
}

impl<'f> Tiff<'f> {
    pub fn new(file: &'f [u8]) -> Option<Self> {
        let grey = palette_as_grey(file);
        let has_palette = grey.is_some();
        let mut decoder = Decoder::new(Cursor::new(grey.map_or(file.into(), Cow::Owned))).ok()?;
        let cost = decoder.image_buffer_layout().ok()?.complete_len;
        Some(Self { decoder, has_palette, cost })
    }

    /// How many bytes its pixels take.
    pub fn cost(&self) -> usize {
        self.cost
    }

    pub fn into_png(mut self) -> Option<Vec<u8>> {
        let (width, height) = self.decoder.dimensions().ok()?;
        let mut samples = match self.decoder.read_image().ok()? {
            DecodingResult::U8(bytes) => bytes,
            DecodingResult::U16(words) => words.into_iter().flat_map(u16::to_be_bytes).collect(),
            _ => return None,
        };
        let (color, depth) = match self.decoder.colortype().ok()? {
            ColorType::Gray(depth) if self.has_palette => (png::ColorType::Indexed, depth),
            ColorType::Gray(depth) => (png::ColorType::Grayscale, depth),
            ColorType::GrayA(depth) => (png::ColorType::GrayscaleAlpha, depth),
            ColorType::RGB(depth) => (png::ColorType::Rgb, depth),
            ColorType::RGBA(depth) => (png::ColorType::Rgba, depth),
            ColorType::CMYK(8) => {
                samples = samples.as_chunks().0.iter().flat_map(|&inks| rgb(inks)).collect();
                (png::ColorType::Rgb, 8)
            }
            _ => return None,
        };
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, width, height);
        encoder.set_color(color);
        encoder.set_depth(BitDepth::from_u8(depth)?);
        if self.has_palette {
            encoder.set_palette(self.palette(depth)?);
        }
        let mut writer = encoder.write_header().ok()?;
        writer.write_image_data(&samples).and_then(|()| writer.finish()).ok()?;
        Some(file)
    }

    /// TIFF has all reds, then all greens, then all blues, in 16 bits. PNG has a colour at a time.
    fn palette(&mut self, depth: u8) -> Option<Vec<u8>> {
        let map = self.decoder.get_tag_u16_vec(Tag::ColorMap).ok()?;
        let colors = 1_usize << depth;
        let color = |at: usize| [at, at + colors, at + 2 * colors].map(|at| (map[at] >> 8) as u8);
        (map.len() == 3 * colors).then(|| (0..colors).flat_map(color).collect())
    }
}

/// If `file` has a palette, which the decoder refuses, a copy that calls its indices shades of grey.
fn palette_as_grey(file: &[u8]) -> Option<Vec<u8>> {
    const BLACK_IS_ZERO: u8 = 1;
    const PALETTE: u16 = 3;
    let is_big_endian = file.starts_with(b"MM");
    let short = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
    let long = if is_big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
    let short_at = |at| array_at(file, at).map(short);
    // A directory is a count and entries of 12 bytes, each with its tag first and its value last.
    let directory = long(array_at(file, 4)?) as usize;
    let mut entries = (0..short_at(directory)?).map(|it| directory + 2 + 12 * usize::from(it));
    let tag = Tag::PhotometricInterpretation.to_u16();
    let value = entries.find(|&at| short_at(at) == Some(tag))? + 8;
    (short_at(value)? == PALETTE).then(|| {
        let mut copy = file.to_vec();
        copy[value + usize::from(is_big_endian)] = BLACK_IS_ZERO;
        copy
    })
}

fn rgb([cyan, magenta, yellow, black]: [u8; 4]) -> [u8; 3] {
    [cyan, magenta, yellow].map(|ink| (u16::from(!ink) * u16::from(!black) / 255) as u8)
}
