use std::fmt;

use memchr::memmem;
use ms_cfb_io::CompoundFile;
use msole_core::CodePage;

use crate::{Error, ErrorKind};

/// What a file is, told from its content alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FileKind {
    /// A binary Word document or template.
    Word,
    /// A binary Excel workbook.
    Excel,
    /// A binary PowerPoint presentation.
    PowerPoint,
    /// A binary Visio drawing.
    Visio,
    /// An Outlook message.
    Outlook,
    /// Any other compound file, or one too damaged to tell.
    Compound,
    /// A file whose content is protected by Information Rights Management.
    RightsManaged,
    /// An Office Open XML package: .docx, .xlsm and the like.
    Ooxml,
    /// An Office Open XML package that is encrypted with a password.
    EncryptedOoxml,
    /// An OpenDocument package.
    OpenDocument,
    /// Any other ZIP archive.
    Zip,
    /// Rich Text Format.
    Rtf,
    /// A web page.
    Html,
    /// A web page and its pictures in one MIME message.
    Mhtml,
    /// XML, such as Word 2003's WordprocessingML.
    Xml,
    /// Portable Document Format.
    Pdf,
    /// A WordPerfect document.
    WordPerfect,
    /// Plain text.
    Text,
    /// No bytes at all.
    Empty,
    /// None of these.
    Unknown,
}

impl FileKind {
    /// Tells what `bytes` are.
    pub fn detect(bytes: &[u8]) -> Self {
        match bytes {
            [] => Self::Empty,
            _ if CompoundFile::has_signature(bytes) => {
                CompoundFile::parse(bytes).map_or(Self::Compound, |file| Self::of_compound(&file))
            }
            // Word for Windows 1 and 2 wrote the document with no container around it.
            [0x9B | 0x9C | 0xDB, 0xA5, ..] => Self::Word,
            [b'P', b'K', 3, 4, ..] => Self::of_zip(bytes),
            [0xFF, b'W', b'P', b'C', ..] => Self::WordPerfect,
            _ => Self::of_text(&bytes[..bytes.len().min(4096)]),
        }
    }

    pub(crate) fn of_compound(file: &CompoundFile<'_>) -> Self {
        // A rights-managed document also has a WordDocument stream, with a notice for old readers.
        const TELLTALES: [(&str, FileKind); 10] = [
            ("\tDRMContent", FileKind::RightsManaged),
            ("\u{6}DataSpaces/DataSpaceInfo/DRMEncryptedDataSpace", FileKind::RightsManaged),
            ("EncryptedPackage", FileKind::EncryptedOoxml),
            ("WordDocument", FileKind::Word),
            ("Workbook", FileKind::Excel),
            ("Book", FileKind::Excel),
            ("PowerPoint Document", FileKind::PowerPoint),
            ("PP97_DUALSTORAGE", FileKind::PowerPoint),
            ("VisioDocument", FileKind::Visio),
            ("__properties_version1.0", FileKind::Outlook),
        ];
        let found = TELLTALES.iter().find(|(path, _)| file.entry(path).is_some());
        found.map_or(Self::Compound, |&(_, kind)| kind)
    }

    /// The names of a ZIP archive's members are stored as they are.
    fn of_zip(bytes: &[u8]) -> Self {
        let start = &bytes[..bytes.len().min(128)];
        if memmem::find(start, b"mimetypeapplication/vnd.oasis.opendocument").is_some() {
            Self::OpenDocument
        } else if memmem::rfind(bytes, b"[Content_Types].xml").is_some() {
            Self::Ooxml
        } else {
            Self::Zip
        }
    }

    fn of_text(start: &[u8]) -> Self {
        let code_page = CodePage::of_unicode_text(start).unwrap_or(CodePage::UTF_8);
        let text = code_page.decode(start).unwrap_or_default().to_ascii_lowercase();
        let text = text.trim_start_matches('\u{FEFF}').trim_start();
        let has = |needles: &[&str]| needles.iter().any(|needle| text.contains(needle));
        let is_markup = text.starts_with('<');
        if text.starts_with("{\\rt") {
            Self::Rtf
        } else if !is_markup && has(&["%pdf-"]) {
            Self::Pdf
        } else if !is_markup && has(&["mime-version:"]) && has(&["multipart/related", "text/html"])
        {
            Self::Mhtml
        } else if has(&["<html", "<!doctype html"]) {
            Self::Html
        } else if text.starts_with("<?xml") {
            Self::Xml
        } else if is_markup && has(&["<body", "<head", "<meta", "<table", "<div", "<p>", "<p "]) {
            Self::Html
        } else if is_markup && has(&["xmlns", "</"]) {
            Self::Xml
        } else if text.chars().all(|c| !c.is_control() || c.is_whitespace()) {
            Self::Text
        } else {
            Self::Unknown
        }
    }

    /// The error for a job that needs another kind; `mismatch` reads "not a Word document".
    pub(crate) fn refusal(self, mismatch: &str) -> Error {
        Error::new(ErrorKind::Unsupported, format!("{mismatch}: the file is {self}"))
    }
}

/// Completes the sentence "The file is ...".
impl fmt::Display for FileKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Word => "a Word document",
            Self::Excel => "an Excel workbook",
            Self::PowerPoint => "a PowerPoint presentation",
            Self::Visio => "a Visio drawing",
            Self::Outlook => "an Outlook message",
            Self::Compound => "a compound file of another program",
            Self::RightsManaged => "rights-managed, and opens only with a licence from its server",
            Self::Ooxml => "an OOXML package, such as .docx or .xlsx",
            Self::EncryptedOoxml => "an encrypted OOXML package, such as .docx or .xlsx",
            Self::OpenDocument => "an OpenDocument package, such as .odt",
            Self::Zip => "a ZIP archive",
            Self::Rtf => "RTF",
            Self::Html => "HTML",
            Self::Mhtml => "HTML in a MIME archive (MHTML)",
            Self::Xml => "XML",
            Self::Pdf => "PDF",
            Self::WordPerfect => "a WordPerfect document",
            Self::Text => "plain text",
            Self::Empty => "empty",
            Self::Unknown => "of an unknown kind",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_formats_are_told_in_any_encoding_and_case() {
        let samples = [
            ("{\\rtf1\\ansi Hi}", FileKind::Rtf),
            ("\r\n<!DOCTYPE HTML><P>Hi", FileKind::Html),
            ("<?xml version=\"1.0\"?><html xmlns=\"x\">", FileKind::Html),
            ("<TABLE><TR><TD>1", FileKind::Html),
            ("<?xml version=\"1.0\"?><w:wordDocument><p>", FileKind::Xml),
            ("MIME-Version: 1.0\r\nContent-Type: multipart/related\r\n<html>", FileKind::Mhtml),
            ("Dear Sir,\r\n\tthanks.", FileKind::Text),
        ];
        for (text, kind) in samples {
            for (mark, number) in
                ["", "\u{FEFF}"].into_iter().flat_map(|m| [(m, 65001), (m, 1200), (m, 1201)])
            {
                let bytes = CodePage::new(number).encode(&format!("{mark}{text}")).unwrap();
                assert_eq!(FileKind::detect(&bytes), kind, "{text} in {number}");
            }
        }
    }

    #[test]
    fn binary_formats_are_told() {
        assert_eq!(FileKind::detect(b""), FileKind::Empty);
        assert_eq!(FileKind::detect(b"junk\n%PDF-1.4\n\x01"), FileKind::Pdf);
        assert_eq!(FileKind::detect(b"PK\x03\x04...[Content_Types].xml"), FileKind::Ooxml);
        assert_eq!(FileKind::detect(b"PK\x03\x04...notes.txt"), FileKind::Zip);
        assert_eq!(FileKind::detect(&[0; 600]), FileKind::Unknown);
    }
}
