//! A converted document, to look into.

use std::collections::BTreeMap;
use std::io::Read;

use ms_doc::Document;
use ms_doc::write::{Blocks, Builder};
use ms_doc_export::{Format, Options};

pub struct Converted {
    pub parts: BTreeMap<String, Vec<u8>>,
    pub messages: Vec<String>,
}

impl Converted {
    pub fn new(builder: &Builder) -> Self {
        let bytes = builder.to_bytes().unwrap();
        Self::from_document(&Document::parse(&bytes).unwrap()).unwrap()
    }

    pub fn of(content: impl Into<Blocks>) -> Self {
        Self::new(&Builder::new().push(content))
    }

    pub fn from_document(document: &Document<'_>) -> ms_doc::Result<Self> {
        Self::with(document, &Options::new())
    }

    /// Reads the package front to back, as a streaming reader does, and holds it to the rules.
    pub fn with(document: &Document<'_>, options: &Options) -> ms_doc::Result<Self> {
        let mut package = Vec::new();
        ms_doc_export::write(document, Format::Docx, options, &mut package)?;
        let (mut rest, mut parts) = (&package[..], BTreeMap::new());
        while let Some(mut member) = zip::read::read_zipfile_from_stream(&mut rest).unwrap() {
            let mut bytes = Vec::new();
            member.read_to_end(&mut bytes).unwrap();
            let name = String::from_utf8(member.name_raw().to_vec()).unwrap();
            assert!(parts.insert(name, bytes).is_none());
        }
        crate::rules::check(&parts);
        let messages = document.diagnostics().iter().map(|it| it.message().to_owned()).collect();
        Ok(Self { parts, messages })
    }

    /// The XML of a part, without the prefix `w:` and with single quotes.
    pub fn part(&self, name: &str) -> Part {
        let bytes = self.parts.get(name).or_else(|| self.parts.get(&format!("word/{name}.xml")));
        let xml = String::from_utf8(bytes.unwrap_or_else(|| panic!("no {name}")).clone()).unwrap();
        Part(xml.replace("w:", "").replace('"', "'").replace(" xml:space='preserve'", ""))
    }

    pub fn body(&self) -> Part {
        self.part("document")
    }
}

pub struct Part(pub String);

impl Part {
    /// Asserts that it holds `expected`, in which `…` stands for anything.
    #[track_caller]
    pub fn has(&self, expected: &str) -> &Self {
        let mut rest = &*self.0;
        for piece in expected.split('…') {
            let found = rest.split_once(piece);
            rest = found.unwrap_or_else(|| panic!("no {piece}\nin {}", self.0)).1;
        }
        self
    }

    #[track_caller]
    pub fn lacks(&self, unexpected: &str) -> &Self {
        assert!(!self.0.contains(unexpected), "{unexpected}\nin {}", self.0);
        self
    }
}
