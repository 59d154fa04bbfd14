//! The first 512 bytes of the file.

use msole_core::parse::{Parsed, Source, array};
use msole_core::{Diagnostics, Error, Result, Structure};
use nom::Parser;
use nom::bytes::complete::tag;
use nom::number::complete::{le_u16, le_u32};

pub(crate) const HEADER: Structure = Structure::new("Compound File Header", "MS-CFB 2.2");
pub(crate) const SIGNATURE: [u8; 8] = [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1];

/// Streams shorter than this live in the mini stream.
pub(crate) const MINI_STREAM_CUTOFF: u64 = 4096;
pub(crate) const MINI_SECTOR_SHIFT: u32 = 6;

/// The major version of a compound file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Version {
    /// Sectors of 512 bytes. Office writes this one.
    #[default]
    V3,
    /// Sectors of 4096 bytes.
    V4,
}

/// MS-CFB 2.2
#[derive(Clone, Copy, Debug)]
pub(crate) struct Header {
    major_version: u16,
    byte_order: u16,
    pub sector_shift: u32,
    mini_sector_shift: u32,
    pub fat_sector_count: u32,
    pub first_directory_sector: u32,
    mini_stream_cutoff: u32,
    pub first_mini_fat_sector: u32,
    pub first_difat_sector: u32,
    /// The numbers of the first 109 FAT sectors.
    pub difat: [u8; 436],
}

impl Header {
    pub fn read(bytes: &[u8], diagnostics: &Diagnostics) -> Result<Self> {
        let header = Source::unnamed(bytes).parse(HEADER, bytes, Self::parse)?;
        if !(7..=16).contains(&header.sector_shift) {
            let message = format!("a sector cannot have 2^{} bytes", header.sector_shift);
            return Err(Error::damaged(HEADER.at_offset(30), message));
        }
        header.validate(diagnostics);
        Ok(header)
    }

    fn parse(input: &[u8]) -> Parsed<'_, Self> {
        let (input, _) = (tag(&SIGNATURE[..]), array::<16>, le_u16).parse(input)?;
        let (input, (major_version, byte_order, sector_shift, mini_sector_shift, _)) =
            (le_u16, le_u16, le_u16, le_u16, array::<10>).parse(input)?;
        let (input, (fat_sector_count, first_directory_sector, _, mini_stream_cutoff)) =
            (le_u32, le_u32, le_u32, le_u32).parse(input)?;
        let (input, (first_mini_fat_sector, _, first_difat_sector, _, difat)) =
            (le_u32, le_u32, le_u32, le_u32, array).parse(input)?;
        let header = Self {
            major_version,
            byte_order,
            sector_shift: sector_shift.into(),
            mini_sector_shift: mini_sector_shift.into(),
            fat_sector_count,
            first_directory_sector,
            mini_stream_cutoff,
            first_mini_fat_sector,
            first_difat_sector,
            difat,
        };
        Ok((input, header))
    }

    /// The sector size decides, because it is what the producer laid the file out by.
    pub fn version(&self) -> Version {
        if self.sector_shift > 9 { Version::V4 } else { Version::V3 }
    }

    fn validate(&self, diagnostics: &Diagnostics) {
        let broken = |offset, message| diagnostics.violation(HEADER.at_offset(offset), message);
        if !matches!((self.major_version, self.sector_shift), (3, 9) | (4, 12)) {
            let (version, size) = (self.major_version, 1 << self.sector_shift);
            broken(26, format!("version {version} does not have sectors of {size} bytes"));
        }
        if self.byte_order != 0xFFFE {
            broken(28, format!("the byte order mark is {:#06x}, not 0xfffe", self.byte_order));
        }
        if self.mini_sector_shift != MINI_SECTOR_SHIFT {
            broken(32, format!("the mini sector shift is {}, not 6", self.mini_sector_shift));
        }
        if u64::from(self.mini_stream_cutoff) != MINI_STREAM_CUTOFF {
            broken(56, format!("the mini stream cutoff is {}, not 4096", self.mini_stream_cutoff));
        }
    }
}
