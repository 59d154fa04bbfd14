//! The extension that fits the content of an object.

use memchr::memmem;
use ms_cfb_io::Entry;
use msole_core::image_file::PLACEABLE_SIGNATURE;

/// A stream that marks a compound file's format.
const STREAMS: [(&str, &str); 8] = [
    ("WordDocument", "doc"),
    ("Workbook", "xls"),
    ("Book", "xls"),
    ("PowerPoint Document", "ppt"),
    ("VisioDocument", "vsd"),
    ("__properties_version1.0", "msg"),
    ("Quill", "pub"),
    ("Props", "mpp"),
];

/// The main part of an OOXML package, with its extension without and with macros.
const MAIN_PARTS: [(&str, &str, &str); 5] = [
    ("word/document.xml", "docx", "docm"),
    ("xl/workbook.xml", "xlsx", "xlsm"),
    ("xl/workbook.bin", "xlsb", "xlsb"),
    ("ppt/presentation.xml", "pptx", "pptm"),
    ("visio/document.xml", "vsdx", "vsdm"),
];

const OPEN_DOCUMENT_TYPES: [(&str, &str); 6] = [
    ("text", "odt"),
    ("spreadsheet", "ods"),
    ("presentation", "odp"),
    ("graphics", "odg"),
    ("formula", "odf"),
    ("chart", "odc"),
];

/// For a storage that is saved as a compound file.
pub(super) fn of_storage(storage: Entry<'_, '_>) -> &'static str {
    let known = STREAMS.iter().find(|(name, _)| storage.child(name).is_some());
    known.map_or("ole", |&(_, extension)| extension)
}

/// For bytes that are a file of a known format.
pub(super) fn of_file(bytes: &[u8]) -> Option<&'static str> {
    Some(match bytes {
        [b'%', b'P', b'D', b'F', ..] => "pdf",
        [b'P', b'K', 3, 4, ..] => of_open_document(bytes).or(of_ooxml(bytes)).unwrap_or("zip"),
        [0x89, b'P', b'N', b'G', ..] => "png",
        [0xFF, 0xD8, 0xFF, ..] => "jpg",
        [b'G', b'I', b'F', b'8', ..] => "gif",
        [b'I', b'I', 42, 0, ..] | [b'M', b'M', 0, 42, ..] => "tif",
        [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..] => "bmp",
        _ if bytes.starts_with(PLACEABLE_SIGNATURE) => "wmf",
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'A', b'V', b'E', ..] => "wav",
        [b'R', b'I', b'F', b'F', _, _, _, _, b'A', b'V', b'I', b' ', ..] => "avi",
        [b'{', b'\\', b'r', b't', b'f', ..] => "rtf",
        [b'A', b'C', b'1', b'0', ..] => "dwg",
        _ => return None,
    })
}

/// The media type is the first member, and is stored as it is.
fn of_open_document(zip: &[u8]) -> Option<&'static str> {
    let kind = zip.get(30..)?.strip_prefix(b"mimetypeapplication/vnd.oasis.opendocument.")?;
    let known = OPEN_DOCUMENT_TYPES.iter().find(|(name, _)| kind.starts_with(name.as_bytes()));
    known.map(|&(_, extension)| extension)
}

/// The archive's own directory comes last, after the names in any package that it holds.
fn of_ooxml(zip: &[u8]) -> Option<&'static str> {
    let found =
        MAIN_PARTS.iter().filter_map(|part| Some((memmem::rfind(zip, part.0.as_bytes())?, part)));
    let (_, &(main, plain, with_macros)) = found.max_by_key(|&(offset, _)| offset)?;
    let project = format!("{}/vbaProject.bin", main.split_once('/')?.0);
    Some(if memmem::rfind(zip, project.as_bytes()).is_some() { with_macros } else { plain })
}
