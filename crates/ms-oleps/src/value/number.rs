//! The numbers of OLE Automation.

use std::fmt;

use msole_core::{FileTime, read_only_record};
use nom::Parser;
use nom::number::complete::{le_u8, le_u16, le_u32, le_u64};

/// An amount of money, in ten-thousandths of its unit. MS-OLEPS 2.3
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Currency(pub i64);

impl fmt::Display for Currency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_scaled(f, self.0 < 0, self.0.unsigned_abs().into(), 4)
    }
}

/// Days since 30 December 1899, with the time of day as the fraction. MS-OLEPS 2.4
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Date(pub f64);

impl Date {
    /// The same time to the millisecond, taken as UTC, if it lies between 1601 and 9999.
    pub fn to_file_time(self) -> Option<FileTime> {
        const DAYS_FROM_1601: f64 = 109_205.0;
        const DAYS_TO_10000: f64 = 2_958_466.0;
        // The fraction counts forwards from midnight on negative days too.
        let days = self.0.trunc() + self.0.fract().abs();
        let milliseconds = ((days + DAYS_FROM_1601) * 86_400_000.0).round();
        let is_in_range = (-DAYS_FROM_1601..DAYS_TO_10000).contains(&days);
        is_in_range.then(|| FileTime::from_ticks(milliseconds as u64 * 10_000))
    }
}

const NEGATIVE: u8 = 0x80;

read_only_record! {
    /// A 96-bit integer divided by a power of ten. MS-OLEPS 2.6
    #[derive(Copy)]
    pub struct Decimal {
        let _reserved = le_u16;
        /// The number of digits after the point.
        pub scale: u8 = le_u8,
        /// Whether it is below zero.
        pub is_negative: bool = le_u8.map(|sign| sign & NEGATIVE != 0),
        /// The upper 32 bits of the integer.
        pub hi32: u32 = le_u32,
        /// The lower 64 bits of the integer.
        pub lo64: u64 = le_u64,
    }
}

impl Decimal {
    /// `digits` with `scale` of them after the point, if they fit 96 bits and `scale` is at most 28.
    pub fn new(digits: i128, scale: u8) -> Option<Self> {
        let magnitude = digits.unsigned_abs();
        let hi32 = (magnitude >> 64).try_into().ok().filter(|_| scale <= 28)?;
        Some(Self { scale, is_negative: digits < 0, hi32, lo64: magnitude as u64 })
    }

    pub(crate) fn write(self, out: &mut Vec<u8>) {
        out.extend([0, 0, self.scale, if self.is_negative { NEGATIVE } else { 0 }]);
        out.extend(self.hi32.to_le_bytes());
        out.extend(self.lo64.to_le_bytes());
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let magnitude = u128::from(self.hi32) << 64 | u128::from(self.lo64);
        write_scaled(f, self.is_negative, magnitude, self.scale.into())
    }
}

fn write_scaled(
    f: &mut fmt::Formatter<'_>,
    is_negative: bool,
    magnitude: u128,
    scale: usize,
) -> fmt::Result {
    let digits = format!("{magnitude:0width$}", width = scale + 1);
    let (whole, fraction) = digits.split_at(digits.len() - scale);
    let sign = if is_negative { "-" } else { "" };
    let point = if scale == 0 { "" } else { "." };
    write!(f, "{sign}{whole}{point}{fraction}")
}
