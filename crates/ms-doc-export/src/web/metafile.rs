//! WMF and EMF as SVG.
//!
//! The crates wmf-core and emf-core draw. They escape all text and refer to nothing outside the
//! SVG. But they know no limits, and show the extent of the ink where a page shows the picture's
//! frame, so the records are looked over here first.

use emf_core::converter as emf;
use wmf_core::converter as wmf;

use super::lengths;
use super::mend::{self, Mend, field, word};

/// About how many bytes of SVG, and of the tree behind it, one byte of a record makes.
const GROWTH: usize = 16;
/// About what one place in the table of objects takes.
const OBJECT_SIZE: usize = 128;
/// The part of an object's record that is not bulk.
const OBJECT_HEAD: usize = 64;
const EMF_HEADER_SIZE: u8 = 88;
const MILLIMETRES_PER_INCH: f64 = 25.4;

#[derive(Clone, Copy)]
enum Kind {
    Wmf,
    Emf,
}

/// What a record means for the cost of drawing, or for what the crates get wrong.
enum Role {
    /// It draws nothing, and the crates refuse some of its sound forms.
    Needless,
    /// An object of any size, such as a pattern, which each later record may copy.
    Bulk,
    /// It copies the whole table of objects.
    Save,
    Restore,
    /// The extent of a WMF's window, or of its viewport.
    Extent {
        is_viewport: bool,
    },
    /// The origin of a WMF's window.
    Origin,
    /// A bitmap of a WMF, with the offset of its place in the record.
    Bitmap(usize),
    Misread(Mend),
    End,
    Other,
}

impl Kind {
    /// The record at the start of `bytes`, if it is sound.
    fn record(self, bytes: &[u8]) -> Option<(Role, &[u8])> {
        match self {
            Self::Wmf => {
                let record = bytes.get(..word(bytes, 0)?.checked_mul(2)? as usize)?;
                let function = u16::from_le_bytes(field(record, 4)?);
                lengths::hold_in_wmf(function, record).then(|| (Role::in_wmf(function), record))
            }
            Self::Emf => {
                let record = bytes.get(..word(bytes, 4)? as usize)?;
                let kind = word(record, 0)?;
                lengths::hold_in_emf(kind, record).then(|| (Role::in_emf(kind), record))
            }
        }
    }
}

impl Role {
    /// MS-WMF 2.1.1.1
    fn in_wmf(function: u16) -> Self {
        match function {
            // An escape.
            0x0626 => Self::Needless,
            // A palette, the two kinds of pattern, a region.
            0x00F7 | 0x0142 | 0x01F9 | 0x06FF => Self::Bulk,
            0x001E => Self::Save,
            0x0127 => Self::Restore,
            0x020B => Self::Origin,
            0x0940 => Self::Bitmap(18),
            0x0B41 => Self::Bitmap(22),
            0x0F43 => Self::Bitmap(24),
            0x020C => Self::Extent { is_viewport: false },
            0x020E => Self::Extent { is_viewport: true },
            0x0521 => Self::Misread(mend::text),
            0 => Self::End,
            _ => Self::Other,
        }
    }

    /// MS-EMF 2.1.1
    fn in_emf(kind: u32) -> Self {
        match kind {
            // A comment, which is also where EMF+ repeats the drawing; a region to clip to.
            70 | 75 => Self::Needless,
            // For OpenGL, for a printer, or for matching colours.
            102 | 103 | 105 | 106 | 110 | 112 | 113 | 121 | 122 => Self::Needless,
            // A palette, the two kinds of pattern, a pen with its dashes.
            49 | 93..=95 => Self::Bulk,
            76 | 77 | 114 => Self::Misread(mend::bitmap::<84>),
            81 => Self::Misread(mend::bitmap::<48>),
            82 => Self::Misread(mend::font),
            14 => Self::End,
            _ => Self::Other,
        }
    }
}

/// A metafile that is ready to be drawn.
pub struct Metafile {
    kind: Kind,
    bytes: Vec<u8>,
    /// Width and height on the page.
    inches: [f64; 2],
    /// Left, top, width and height of the frame, in the units of the drawing.
    frame: [f64; 4],
    cost: usize,
}

impl Metafile {
    /// Takes a file that starts with the placeable header. MS-WMF 2.3.2
    pub fn wmf(file: &[u8]) -> Option<Self> {
        let (header, records) = file.split_at_checked(40)?;
        let number = |at| field(header, at).map(i16::from_le_bytes).map(f64::from);
        let [width, height] = [number(10)? - number(6)?, number(12)? - number(8)?].map(f64::abs);
        let inches = [width / number(14)?, height / number(14)?];
        let frame = [0.0, 0.0, width, height];
        Self { kind: Kind::Wmf, bytes: header.to_vec(), inches, frame, cost: 0 }
            .with(records, u16::from_le_bytes(field(header, 32)?))
    }

    /// MS-EMF 2.2.9
    pub fn emf(file: &[u8]) -> Option<Self> {
        let (_, header) = Kind::Emf.record(file)?;
        let number = |at| field(header, at).map(i32::from_le_bytes).map(f64::from);
        let millimetres = |at| number(at).map(|hundredths| hundredths / 100.0);
        let (left, top) = (millimetres(24)?, millimetres(28)?);
        let (width, height) = (millimetres(32)? - left, millimetres(36)? - top);
        // The drawing is in the pixels of a device, whose size is given both ways.
        let (x, y) = (number(72)? / number(80)?, number(76)? / number(84)?);
        let frame = [left * x, top * y, width * x, height * y];
        let inches = [width / MILLIMETRES_PER_INCH, height / MILLIMETRES_PER_INCH];
        // All that follows the fixed part goes, with the length and offset of the description.
        let mut bytes = header.get(..EMF_HEADER_SIZE.into())?.to_vec();
        bytes[4..8].copy_from_slice(&[EMF_HEADER_SIZE, 0, 0, 0]);
        bytes[60..68].fill(0);
        Self { kind: Kind::Emf, bytes, inches, frame, cost: 0 }
            .with(&file[header.len()..], u16::from_le_bytes(field(header, 56)?))
    }

    /// Adds the records after the header, which has announced a table of so many `objects`.
    fn with(mut self, mut records: &[u8], objects: u16) -> Option<Self> {
        let mut table = usize::from(objects) * OBJECT_SIZE;
        let (mut bulk, mut has_viewport) = (0, false);
        let (mut origin, mut saved) = ([0; 4], Vec::new());
        self.cost = table;
        loop {
            let (role, record) = self.kind.record(records)?;
            records = &records[record.len()..];
            if matches!(role, Role::Needless) {
                continue;
            }
            let start = self.bytes.len();
            self.bytes.extend_from_slice(record);
            self.cost = self.cost.saturating_add((record.len() + bulk).saturating_mul(GROWTH));
            match role {
                Role::Bulk => {
                    bulk = record.len().saturating_sub(OBJECT_HEAD).max(bulk);
                    table += record.len();
                }
                Role::Save => {
                    saved.push(origin);
                    self.cost = self.cost.saturating_add(table);
                }
                Role::Restore => origin = saved.pop().unwrap_or(origin),
                Role::Origin => origin = field(record, 6)?,
                Role::Bitmap(at) => _ = mend::place(&mut self.bytes[start..], at, origin),
                // Deeper ones belong to a picture within the picture.
                Role::Extent { is_viewport }
                    if saved.is_empty() && (is_viewport || !has_viewport) =>
                {
                    let length = |at| Some(f64::from(i16::from_le_bytes(field(record, at)?)).abs());
                    (self.frame, has_viewport) = ([0.0, 0.0, length(8)?, length(6)?], is_viewport);
                }
                Role::Misread(mend) => _ = mend(&mut self.bytes[start..]),
                Role::End => return Some(self),
                _ => {}
            }
        }
    }

    /// About how many bytes drawing it takes.
    pub fn cost(&self) -> usize {
        self.cost
    }

    /// `None` if the crates cannot read it, or know none of what it draws.
    pub fn to_svg(&self) -> Option<Vec<u8>> {
        let (bytes, player) = (&self.bytes[..], wmf::SVGPlayer::new());
        let svg = match self.kind {
            Kind::Wmf => wmf::convert(bytes, player).ok()?,
            Kind::Emf => emf::convert(bytes, emf::SVGPlayer::new(), player).ok()?,
        };
        let (root, content) = svg.split_at(memchr::memchr(b'>', &svg)? + 1);
        let framed = self.root();
        let root = framed.as_ref().map_or(root, String::as_bytes);
        (content != b"</svg>").then(|| [root, content].concat())
    }

    /// The start tag, unless the header makes no sense. The units need not be square.
    fn root(&self) -> Option<String> {
        let ([across, down], [left, top, width, height]) = (self.inches, self.frame);
        let is_length = |length: f64| length.is_finite() && length > 0.0;
        [across, down, width, height].into_iter().all(is_length).then(|| {
            format!(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" xml:space=\"preserve\" \
                 width=\"{across:.3}in\" height=\"{down:.3}in\" preserveAspectRatio=\"none\" \
                 viewBox=\"{left:.0} {top:.0} {width:.0} {height:.0}\">"
            )
        })
    }
}
