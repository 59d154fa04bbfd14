use std::fmt;

use msole_core::number;
use msole_core::parse::bits;

/// A date and time to the minute, on the author's clock; the zone is not recorded. MS-DOC 2.9.65
///
/// It prints as `2024-05-31T14:30:00`.
#[doc(alias = "DTTM")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct DateTime(pub(crate) u32);

impl DateTime {
    /// That minute, if it exists and lies in the years 1900 to 2411.
    pub fn new(year: u16, month: u8, day: u8, hour: u8, minute: u8) -> Option<Self> {
        let text = format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:00Z");
        let days = text.parse::<msole_core::FileTime>().ok()?.to_duration().as_secs() / 86_400;
        // The days count from a Monday, and the format counts from Sunday.
        let weekday = ((days + 1) % 7) as u32;
        let year = u32::from(year.checked_sub(1900).filter(|&year| year < 512)?);
        let [month, day, hour, minute] = [month, day, hour, minute].map(u32::from);
        Some(Self(weekday << 29 | year << 20 | month << 16 | day << 11 | hour << 6 | minute))
    }

    /// Itself, unless it is unset or names no real minute.
    pub fn valid(self) -> Option<Self> {
        let (year, month, day) = (self.year(), self.month(), self.day());
        (day != 0).then(|| Self::new(year, month, day, self.hour(), self.minute()))?.and(Some(self))
    }

    /// The year, from 1900.
    pub fn year(self) -> u16 {
        1900 + bits(self.0, 20, 9) as u16
    }

    /// The month, from 1.
    pub fn month(self) -> u8 {
        bits(self.0, 16, 4) as u8
    }

    /// The day of the month, from 1.
    pub fn day(self) -> u8 {
        bits(self.0, 11, 5) as u8
    }

    /// The hour, from 0 to 23.
    pub fn hour(self) -> u8 {
        bits(self.0, 6, 5) as u8
    }

    /// The minute.
    pub fn minute(self) -> u8 {
        bits(self.0, 0, 6) as u8
    }
}

number! { DateTime: u32 = DateTime, |time: DateTime| time.0 }

impl fmt::Display for DateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (year, month, day) = (self.year(), self.month(), self.day());
        write!(f, "{year}-{month:02}-{day:02}T{:02}:{:02}:00", self.hour(), self.minute())
    }
}

/// A string, or null if it is not [`valid`](DateTime::valid).
#[cfg(feature = "serde")]
impl serde::Serialize for DateTime {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.valid().map(|time| time.to_string()).serialize(serializer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_and_weekday_are_packed() {
        let friday = DateTime::new(2024, 5, 31, 14, 30).unwrap();
        assert_eq!(friday.0, 0xA7C5_FB9E);
        assert_eq!(friday.to_string(), "2024-05-31T14:30:00");
        assert_eq!(DateTime::new(2023, 2, 29, 0, 0), None);
        assert_eq!(DateTime(0).valid(), None);
    }
}
