//! The date and time pictures that Office offers in each locale. MS-OSHARED 2.4.4

mod exceptions;
mod language;
mod picture;
mod tables;

use language::Language;
use picture::Picture;

/// A locale and its base format strings, which come from the system. MS-OSHARED 2.4.4.2
///
/// ```
/// use ms_oshared::date_format::Locale;
///
/// let german = Locale::new(0x0407)
///     .short_date("dd.MM.yyyy")
///     .long_date("dddd, d. MMMM yyyy")
///     .time("HH:mm:ss");
/// assert_eq!(german.format(2).as_deref(), Some("d. MMMM yyyy"));
/// assert_eq!(german.format(11).as_deref(), Some("dd.MM.yyyy HH:mm"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Locale<'a> {
    language: Language,
    short_date: &'a str,
    long_date: &'a str,
    time: &'a str,
    time_separator: &'a str,
}

impl<'a> Locale<'a> {
    /// The locale with the Windows identifier `lcid`. Until they are set, its base strings are
    /// those of American English.
    pub fn new(lcid: u32) -> Self {
        Self {
            language: Language::of(lcid),
            short_date: "M/d/yyyy",
            long_date: "dddd, MMMM dd, yyyy",
            time: "h:mm:ss tt",
            time_separator: ":",
        }
    }

    /// Sets the base short date.
    #[must_use]
    pub fn short_date(self, short_date: &'a str) -> Self {
        Self { short_date, ..self }
    }

    /// Sets the base long date.
    #[must_use]
    pub fn long_date(self, long_date: &'a str) -> Self {
        Self { long_date, ..self }
    }

    /// Sets the base time.
    #[must_use]
    pub fn time(self, time: &'a str) -> Self {
        Self { time, ..self }
    }

    /// Sets what stands between hours, minutes and seconds.
    #[must_use]
    pub fn time_separator(self, time_separator: &'a str) -> Self {
        Self { time_separator, ..self }
    }

    /// The picture for a format index, if the locale has one. MS-OSHARED 2.4.4.1
    ///
    /// Indexes 0 to 10 are usually dates, 11 and 12 dates with times, and 13 to 16 times. Japanese
    /// also has 17, and Chinese 17 to 19.
    pub fn format(&self, index: usize) -> Option<String> {
        let format = match tables::fixed_formats(self.language) {
            Some((first, formats)) if index >= first => (*formats.get(index - first)?).to_owned(),
            _ => self.derive(index)?,
        };
        Some(exceptions::apply(self.language, index, format))
    }

    /// MS-OSHARED 2.4.4.3.8
    fn derive(&self, index: usize) -> Option<String> {
        use Language::{AmericanEnglish, Arabic, Hebrew, Hungarian};
        let short = Picture::new(self.short_date);
        let clock = |picture: &str| picture.replace(':', self.time_separator);
        let swap_years = |length| match length {
            2 => 4,
            4 => 2,
            other => other,
        };
        Some(match (index, self.language) {
            (0, _) => self.short_date.to_owned(),
            (1, _) => self.long_date.to_owned(),
            (2, _) => self.without_weekday().to_string(),
            (3, _) => short.resize('y', swap_years).to_string(),
            (4, _) => "yyyy-MM-dd".into(),
            (5, _) => match (short.first(&['y']), short.first(&['M'])) {
                (Some(year), Some(month)) if year < month => "yy-MMM-d".into(),
                _ => "d-MMM-yy".into(),
            },
            (6, _) => self.with_other_slashes(),
            (7, _) => self.without_weekday().resize('M', |_| 3).change('y', 4, 2).to_string(),
            (8, AmericanEnglish | Arabic) => "d MMMM yyyy".into(),
            (8, Hebrew) => "d MMMM, yyyy".into(),
            (8, _) => Picture::new(&self.with_other_slashes()).change('y', 4, 2).to_string(),
            (9, _) => self.month_and_year(),
            (10, _) => "MMM-yy".into(),
            (11, _) => format!("{short} {}", Picture::new(self.time).without_seconds()),
            (12, _) => format!("{short} {}", self.time),
            (13, Hungarian) => clock("am/pm h:mm"),
            (13, _) => clock("h:mm am/pm"),
            (14, Hungarian) => clock("am/pm h:mm:ss"),
            (14, _) => clock("h:mm:ss am/pm"),
            (15, _) => clock("HH:mm"),
            (16, _) => clock("HH:mm:ss"),
            _ => return None,
        })
    }

    fn without_weekday(&self) -> Picture {
        let weekdays = ["dddd, ", "dddd,", "dddd ", "dddd"];
        let long = Picture::new(self.long_date);
        weekdays.iter().fold(long, |long, weekday| long.replace(weekday, "")).change('d', 2, 1)
    }

    /// The specification has `Y` among the symbols, but Windows writes the year as `y`.
    fn with_other_slashes(&self) -> String {
        let short = Picture::new(self.short_date);
        let groups: Vec<_> = short.groups(&['d', 'M', 'y', 'Y']).take(3).collect();
        groups.join(if self.short_date.contains('/') { "." } else { "/" })
    }

    fn month_and_year(&self) -> String {
        let long = Picture::new(self.long_date).resize('d', |_| 0).change('y', 4, 2);
        let (_, mut text) = long.split_at(long.first(&['y', 'M']).unwrap_or(0));
        text.retain(|c| c != ',' && (c != '.' || self.language == Language::Lithuanian));
        // The specification's steps leave the spaces on both sides of the day.
        text.split(' ').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
    }
}
