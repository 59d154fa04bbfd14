//! What some locales change in a format. MS-OSHARED 2.4.4.4

use super::language::Language::{self, *};
use super::picture::Picture;

pub(super) fn apply(language: Language, index: usize, format: String) -> String {
    if let Some(fixed) = replacement(language, index) {
        return fixed.to_owned();
    }
    let picture = Picture::new(&format);
    let lacks_weekday = picture.count('d') < 4;
    let after_last = |symbol| picture.last(symbol).map(|at| picture.split_at(at + 1));
    let edited = match (language, index) {
        (Czech | Dutch | Hungarian | Italian, 9) => {
            let parts = picture.last('y').map(|at| picture.split_at(at));
            parts.map(|(before, year)| format!("{before}\u{2019}{year}"))
        }
        (Finnish, 5 | 7 | 10) => {
            after_last('M').map(|(month, after)| format!("{month}k{after}").replace("ta", ""))
        }
        (Italian, 5 | 7) => (picture.first(&['M']).map(|at| picture.split_at(at + 1)))
            .filter(|(_, after)| !after.starts_with('.'))
            .map(|(month, after)| format!("{month}.{after}")),
        (Japanese, _) => {
            let picture = if index == 1 { picture.replace("dddd", "aaa曜日") } else { picture };
            Some(picture.replace("gg yy", "gggee").replace("gg y", "ggge").to_string())
        }
        (Kazakh, 1) if lacks_weekday => Some(format!("{format}, dddd")),
        (Khmer, 1) if lacks_weekday => Some(format!("dddd {format}")),
        (Korean, 1) => Some(picture.replace("dddd", "aaa요일").to_string()),
        (Lao, 1) if lacks_weekday => Some(format!("dddd\u{E97}\u{EB5}\u{EC8} {format}")),
        (Lithuanian, 9) => after_last('M').map(|(month, _)| month),
        (Portuguese | Spanish, 7) => Some(without_de(&format)),
        (Russian, 9) => after_last('y').map(|(year, _)| year),
        (Spanish, 9) if format.ends_with("yy") && !format.ends_with("yyy") => {
            Some(format!("{format}yy"))
        }
        (Tibetan, 1) if lacks_weekday => Some(format!("{format}\u{200B}dddd")),
        (UzbekCyrillic, 7) => format.strip_suffix("MMM.").map(|before| format!("{before}MMM")),
        _ => None,
    };
    edited.unwrap_or(format)
}

fn replacement(language: Language, index: usize) -> Option<&'static str> {
    Some(match (language, index) {
        (Bhutanese | Tibetan, 5) => "yy-M-d",
        (Bhutanese | Tibetan, 7) => "yyyy.MM.dd",
        (Bhutanese | Tibetan, 10) => "yyyy.M",
        (Bokmal, 5) => "d. MMM. yyyy",
        (Bokmal, 6) => "d/m yyyy",
        (Bokmal, 7) => "MMM. yy",
        (Bokmal, 8) => "yyyy.mm.dd",
        (Bokmal, 10) => "d. MMM.",
        (Danish, 1) => "d. MMMM yyyy",
        (Danish, 2) => "yy-MM-dd",
        (Danish, 3) => "yyyy.MM.dd",
        (Danish, 5) => "MMMM yyyy",
        (Danish, 6) => "d.M.yy",
        (Danish, 7) => "d/M yyyy",
        (Danish, 8) => "dd.MM.yyyy",
        (Danish, 9) => "d.M.yyyy",
        (Danish, 10) => "dd/MM yyyy",
        (FrenchCanadian, 3) => "yy MM dd",
        (German, 5) => "yy-MM-dd",
        (German, 7) => "dd. MMM. yyyy",
        (Hungarian, 7) => "yy. MMM. dd",
        (Hungarian, 8) => "\u{2019}yy MMM",
        (Italian, 8) => "MMM. \u{2019}yy",
        (Polish, 7) => "dd MM yy",
        (Swedish, 1) => "dddd 'den 'd MMMM yyyy",
        (Swedish, 4) => "yyMMdd",
        (Swedish, 5) => "d MMM yy",
        (Swedish, 6) => "d/M yyyy",
        (Swedish, 7) => "d MMM -yy",
        (Swedish, 8) => "M/d/yy",
        (Swedish, 9) => "MMMM yyyy",
        (Swedish, 10) => "'den' d MMMM yyyy",
        (Swedish, 12) => "yy-MM-dd hh:mm",
        (Swedish, 13) => "h.mm AM/PM",
        (Swedish, 14) => "h.mm",
        (Vietnamese, 6) => "d-MMMM-yy",
        _ => return None,
    })
}

/// Replaces each word `de`, with the spaces and quotes around it, by one space.
fn without_de(format: &str) -> String {
    let is_padding = |c: char| c == '\'' || c.is_whitespace();
    let mut parts = format.split("de");
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        if text.ends_with(is_padding) && part.starts_with(is_padding) {
            text.truncate(text.trim_end_matches(is_padding).len());
            text.extend([" ", part.trim_start_matches(is_padding)]);
        } else {
            text.extend(["de", part]);
        }
    }
    text
}
