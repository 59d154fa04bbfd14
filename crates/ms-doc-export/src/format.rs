use std::fmt;
use std::str::FromStr;

use ms_doc::{Error, ErrorKind};

/// What a document can be converted to.
///
/// It parses from its name or from a file extension, in any letter case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Plain text.
    Text,
    /// GitHub-flavoured Markdown.
    Markdown,
    /// One self-contained web page.
    Html,
    /// The document's structure and formatting.
    #[cfg(feature = "json")]
    Json,
    /// An Office Open XML package.
    #[cfg(feature = "docx")]
    Docx,
    /// A sound Word 97 file, as [`ms_doc::edit::to_word_97`] writes it. It is the whole document,
    /// so no [option](crate::Options) applies.
    #[cfg(feature = "doc")]
    Doc,
}

/// Each format with its name, its usual extension, and any other.
const FORMATS: &[(Format, &[&str])] = &[
    (Format::Text, &["text", "txt"]),
    (Format::Markdown, &["markdown", "md"]),
    (Format::Html, &["html", "html", "htm"]),
    #[cfg(feature = "json")]
    (Format::Json, &["json", "json"]),
    #[cfg(feature = "docx")]
    (Format::Docx, &["docx", "docx"]),
    #[cfg(feature = "doc")]
    (Format::Doc, &["doc", "doc"]),
];

impl Format {
    /// The usual extension of such a file, without the dot.
    pub fn extension(self) -> &'static str {
        FORMATS[self as usize].1[1]
    }

    /// Whether its files are something other than UTF-8 text.
    pub fn is_binary(self) -> bool {
        matches!(self.extension(), "docx" | "doc")
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(FORMATS[*self as usize].1[0])
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let is_it = |known: &&str| known.eq_ignore_ascii_case(name);
        FORMATS.iter().find(|(_, names)| names.iter().any(is_it)).map(|found| found.0).ok_or_else(
            || {
                let names: Vec<&str> = FORMATS.iter().map(|(_, names)| names[0]).collect();
                let message = format!("{name:?} is not a format; choose from {}", names.join(", "));
                Error::new(ErrorKind::InvalidInput, message)
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_and_extensions_lead_back() {
        for &(format, _) in FORMATS {
            assert_eq!(format.to_string().parse::<Format>().unwrap(), format);
            assert_eq!(format.extension().to_uppercase().parse::<Format>().unwrap(), format);
        }
        assert!("pdf".parse::<Format>().unwrap_err().message().contains("text, markdown, html"));
    }
}
