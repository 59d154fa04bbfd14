//! TIFF as PNG.

use std::io::Cursor;

use png::BitDepth;
use tiff::ColorType;
use tiff::decoder::{Decoder, DecodingResult};

/// The first page of a TIFF file, not yet decoded.
pub struct Tiff<'f> {
    decoder: Decoder<Cursor<&'f [u8]>>,
    cost: usize,
}

impl<'f> Tiff<'f> {
    pub fn new(file: &'f [u8]) -> Option<Self> {
        let mut decoder = Decoder::new(Cursor::new(file)).ok()?;
        let cost = decoder.image_buffer_layout().ok()?.complete_len;
        Some(Self { decoder, cost })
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
        let mut writer = encoder.write_header().ok()?;
        writer.write_image_data(&samples).and_then(|()| writer.finish()).ok()?;
        Some(file)
    }
}

fn rgb([cyan, magenta, yellow, black]: [u8; 4]) -> [u8; 3] {
    [cyan, magenta, yellow].map(|ink| (u16::from(!ink) * u16::from(!black) / 255) as u8)
}
