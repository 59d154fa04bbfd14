//! Our conversions and those of other crates, behind one signature.

use ms_doc::Document;

/// What a converter makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    Text,
    Markdown,
}

impl Job {
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Markdown => "markdown",
        }
    }
}

/// One crate's way from the bytes of a file to a string.
#[derive(Debug)]
pub struct Converter {
    pub name: &'static str,
    pub job: Job,
    pub run: fn(&[u8]) -> Option<String>,
}

const fn converter(name: &'static str, job: Job, run: fn(&[u8]) -> Option<String>) -> Converter {
    Converter { name, job, run }
}

/// anydoc has no plain text of its own.
pub const ALL: &[Converter] = &[
    converter("msole", Job::Text, |bytes| ms_doc_export::text(&Document::parse(bytes).ok()?).ok()),
    converter("msole", Job::Markdown, |bytes| {
        ms_doc_export::markdown(&Document::parse(bytes).ok()?).ok()
    }),
    #[cfg(feature = "peers-doc")]
    converter("rwml", Job::Text, |bytes| rwml::extract_text(bytes).ok()),
    #[cfg(feature = "peers-doc")]
    converter("rwml", Job::Markdown, |bytes| Some(rwml::Document::open(bytes).ok()?.to_markdown())),
    #[cfg(feature = "peers-doc")]
    converter("office_oxide", Job::Text, |bytes| Some(oxide(bytes)?.plain_text())),
    #[cfg(feature = "peers-doc")]
    converter("office_oxide", Job::Markdown, |bytes| Some(oxide(bytes)?.to_markdown())),
    #[cfg(feature = "peers-doc")]
    converter("anydoc", Job::Markdown, |bytes| {
        anydoc::to_markdown_bytes(bytes, anydoc::Format::Doc).ok()
    }),
];

/// Its reader must own the bytes, so the copy is part of using it.
#[cfg(feature = "peers-doc")]
fn oxide(bytes: &[u8]) -> Option<office_oxide::Document> {
    let reader = std::io::Cursor::new(bytes.to_vec());
    office_oxide::Document::from_reader(reader, office_oxide::DocumentFormat::Doc).ok()
}

/// Those of `files` that every converter opens.
pub fn common_files(mut files: Vec<Vec<u8>>) -> Vec<Vec<u8>> {
    files.retain(|bytes| ALL.iter().all(|converter| (converter.run)(bytes).is_some()));
    files
}
