use std::fmt;
use std::str::FromStr;
use std::time::{Duration, SystemTime};

use jiff::Timestamp;

use crate::{Error, ErrorKind};

const TICKS_PER_SECOND: u64 = 10_000_000;
const NANOS_PER_TICK: i128 = 100;
const UNIX_EPOCH_TICKS: i128 = 116_444_736_000_000_000;

/// An instant, in steps of 100 ns since the start of 1601, UTC. MS-DTYP 2.3.3
///
/// It prints and parses as RFC 3339. An instant past the year 9999 prints as its tick count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileTime(u64);

impl FileTime {
    /// From the number that a file holds.
    pub const fn from_ticks(ticks: u64) -> Self {
        Self(ticks)
    }

    /// The number that a file holds.
    pub const fn ticks(self) -> u64 {
        self.0
    }

    /// Whether it is zero, which files use for "not set".
    pub const fn is_zero(self) -> bool {
        self.0 == 0
    }

    /// The ticks as a length of time, for fields that store one in this type.
    pub const fn to_duration(self) -> Duration {
        Duration::new(self.0 / TICKS_PER_SECOND, (self.0 % TICKS_PER_SECOND) as u32 * 100)
    }

    /// The same instant, if the platform's clock can express it.
    pub fn to_system_time(self) -> Option<SystemTime> {
        let origin = Self(UNIX_EPOCH_TICKS as u64).to_duration();
        SystemTime::UNIX_EPOCH.checked_sub(origin)?.checked_add(self.to_duration())
    }

    /// The same instant, rounded down to a tick, if it lies between 1601 and 9999.
    pub fn from_system_time(time: SystemTime) -> Option<Self> {
        Self::from_timestamp(Timestamp::try_from(time).ok()?)
    }

    fn from_timestamp(time: Timestamp) -> Option<Self> {
        let ticks = time.as_nanosecond().div_euclid(NANOS_PER_TICK) + UNIX_EPOCH_TICKS;
        ticks.try_into().ok().map(Self)
    }

    fn to_timestamp(self) -> Option<Timestamp> {
        let nanos = (i128::from(self.0) - UNIX_EPOCH_TICKS) * NANOS_PER_TICK;
        (nanos <= Timestamp::MAX.as_nanosecond()).then(|| Timestamp::from_nanosecond(nanos).ok())?
    }
}

impl fmt::Display for FileTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_timestamp() {
            Some(time) => write!(f, "{time}"),
            None => write!(f, "{}", self.0),
        }
    }
}

impl FromStr for FileTime {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.parse().ok().and_then(Self::from_timestamp).ok_or_else(|| {
            let message = format!("{text:?} is not a time after 1601 like 2024-05-31T14:30:00Z");
            Error::new(ErrorKind::InvalidInput, message)
        })
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for FileTime {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ends_of_the_range_print() {
        assert_eq!(FileTime(0).to_string(), "1601-01-01T00:00:00Z");
        assert_eq!(FileTime(u64::MAX).to_string(), "18446744073709551615");
    }

    #[test]
    fn agrees_with_the_unix_epoch() {
        let epoch: FileTime = "1970-01-01T01:00:00+01:00".parse().unwrap();
        assert_eq!(epoch.to_system_time(), Some(SystemTime::UNIX_EPOCH));
        assert_eq!(FileTime::from_system_time(SystemTime::UNIX_EPOCH), Some(epoch));
        assert!("1600-12-31T00:00:00Z".parse::<FileTime>().is_err());
    }
}
