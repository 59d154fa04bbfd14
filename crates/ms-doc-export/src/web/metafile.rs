//! WMF and EMF as SVG.
//!
//! The crates wmf-core and emf-core draw. They escape all text and refer to nothing outside the
//! SVG. But they know no limits, and skip or misdraw some records in silence. So the modules `wmf`
//! and `emf` first copy a file into a [`Metafile`], mending records and noting what stays wrong.

use std::collections::BTreeMap;

use emf_core::converter as emf;
use wmf_core::converter as wmf;

use super::bitmap::Bitmap;

/// About how many bytes of SVG, and of the tree behind it, one byte of a record makes.
const GROWTH: usize = 16;
/// About what one place in the table of objects takes.
const OBJECT_SIZE: usize = 128;
/// The part of an object's record that every object of its kind has.
const OBJECT_HEAD: usize = 64;

/// The part of a drawing that a page shows.
#[derive(Default)]
pub struct Frame {
    /// Width and height on the page.
    pub inches: [f64; 2],
    /// Left, top, width and height, in the units of the drawing, which need not be square.
    pub view: [f64; 4],
}

impl Frame {
    /// `None` if the sizes make no sense.
    fn start_tag(&self) -> Option<String> {
        let ([across, down], [left, top, width, height]) = (self.inches, self.view);
        let is_length = |length: f64| length.is_finite() && length > 0.0;
        [across, down, width, height].into_iter().all(is_length).then(|| {
            format!(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" xml:space=\"preserve\" \
                 width=\"{across:.3}in\" height=\"{down:.3}in\" preserveAspectRatio=\"none\" \
                 viewBox=\"{left:.0} {top:.0} {width:.0} {height:.0}\">"
            )
        })
    }

    /// A white rectangle that fills it.
    fn paper(&self) -> String {
        let [x, y, ..] = self.view;
        format!(r#"<rect x="{x:.0}" y="{y:.0}" width="100%" height="100%" fill="white"></rect>"#)
    }
}

/// The crates take only 1 for italic, underlined or struck out, and real files have other values too.
pub fn mend_font_flags(flags: &mut [u8]) {
    for flag in flags {
        *flag = u8::from(*flag != 0);
    }
}

/// The records that a crate is to draw, and what is known of the result.
#[derive(Default)]
pub struct Metafile {
    pub frame: Frame,
    /// Something is left out or drawn wrongly.
    pub is_incomplete: bool,
    /// It asks for clipping, which is not applied.
    pub is_unclipped: bool,
    bytes: Vec<u8>,
    records: usize,
    /// By the number of the record that draws their diagonal.
    bitmaps: BTreeMap<usize, Bitmap>,
    cost: usize,
    table_size: usize,
    largest_object: usize,
}

impl Metafile {
    /// Starts with a header that announces a table of so many `objects`.
    pub fn new(header: Vec<u8>, objects: u16, frame: Frame) -> Self {
        let table_size = usize::from(objects) * OBJECT_SIZE;
        Self { frame, bytes: header, cost: table_size, table_size, ..Self::default() }
    }

    /// Adds a record, and gives the copy to be mended.
    pub fn push(&mut self, record: &[u8]) -> &mut [u8] {
        self.charge((record.len() + self.largest_object).saturating_mul(GROWTH));
        self.records += 1;
        let start = self.bytes.len();
        self.bytes.extend_from_slice(record);
        &mut self.bytes[start..]
    }

    /// Adds a record that the crate will draw wrongly if `is_misdrawn`.
    pub fn push_noting(&mut self, record: &[u8], is_misdrawn: bool) {
        self.is_incomplete |= is_misdrawn;
        self.push(record);
    }

    /// Adds an object of any size, such as a pattern, which each later record may copy.
    pub fn push_large_object(&mut self, record: &[u8]) {
        self.push(record);
        self.largest_object = record.len().saturating_sub(OBJECT_HEAD).max(self.largest_object);
        self.table_size += record.len();
    }

    /// Adds a bitmap by way of a record that draws its diagonal. `None` is one that is left out.
    pub fn push_bitmap(&mut self, diagonal: &[u8], bitmap: Option<Bitmap>) {
        self.is_incomplete |= bitmap.is_none();
        if let Some(bitmap) = bitmap {
            self.push(diagonal);
            // The file, its Base64, its element and the SVG.
            self.charge(bitmap.size().saturating_mul(5));
            self.bitmaps.insert(self.records, bitmap);
        }
    }

    /// About how many bytes the table of objects takes.
    pub fn table_size(&self) -> usize {
        self.table_size
    }

    pub fn charge(&mut self, cost: usize) {
        self.cost = self.cost.saturating_add(cost);
    }

    /// About how many bytes drawing it takes.
    pub fn cost(&self) -> usize {
        self.cost
    }

    /// `None` if the crates cannot read it, or know none of what it draws.
    pub fn to_svg(&self) -> Option<Vec<u8>> {
        // This passes a WMF on to the other crate.
        let drawn = emf::convert(&self.bytes[..], emf::SVGPlayer::new(), wmf::SVGPlayer::new());
        let drawn = String::from_utf8(drawn.ok()?).ok()?;
        let mut tags = drawn.split_inclusive('>').peekable();
        // The crates' own start tag shows the extent of the ink.
        let start_tag = tags.next()?;
        tags.peek().filter(|&&tag| tag != "</svg>")?;
        let mut svg = self.frame.start_tag().unwrap_or_else(|| start_tag.into());
        if self.bitmaps.values().any(Bitmap::needs_paper) {
            svg.push_str(&self.frame.paper());
        }
        while let Some(tag) = tags.next() {
            if let Some(image) = self.image_in_place_of(tag) {
                svg.push_str(&image);
                let _end_tag = tags.next();
            } else {
                svg.push_str(tag);
            }
        }
        Some(svg.into_bytes())
    }

    /// The element of the bitmap whose diagonal starts with `tag`, if there is one.
    fn image_in_place_of(&self, tag: &str) -> Option<String> {
        let tag = tag.strip_prefix('<')?;
        let after = |start: &str| Some(tag.split_once(start)?.1.split_once('"')?.0);
        let bitmap = self.bitmaps.get(&after(" id=\"elem")?.parse::<usize>().ok()?)?;
        let points = after(" points=\"").or_else(|| after(" d=\""))?;
        let numbers = points.split([' ', ',']).filter_map(|number| number.parse::<i64>().ok());
        Some(bitmap.to_svg(Vec::from_iter(numbers).try_into().ok()?))
    }
}
