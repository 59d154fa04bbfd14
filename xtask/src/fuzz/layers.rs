//! A file taken apart into its layers, so that a mutation can reach inside any of them.

use std::io::{Cursor, Read, Write};

use fastrand::Rng;
use ms_cfb_io::{CompoundFile, Entry};
use msole_core::Guid;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::jobs::Subject;
use super::mutate::{change, pick};
use super::pack;
use super::word::{Graft, Streams};

const HOSTILE_NAMES: [&str; 8] =
    ["", "..", "a/b", "\u{1B}[2J", "WordDocument", "1Table", "VBA", "\u{1}Ole10Native"];

#[derive(Clone)]
pub enum Layer {
    Bytes(Vec<u8>),
    /// A stream of a VBA project: a cache, then `plain` in compressed form.
    Compressed {
        cache: Vec<u8>,
        plain: Vec<u8>,
    },
    CompoundFile(Vec<Part>),
    Zip(Vec<Part>),
}

#[derive(Clone)]
pub struct Part {
    name: String,
    parent: usize,
    clsid: Guid,
    subject: Subject,
    /// `None` for a storage.
    layer: Option<Layer>,
}

impl Layer {
    pub fn unpack(bytes: &[u8]) -> Self {
        let compound = || CompoundFile::parse(bytes).ok().map(|file| entries(&file));
        (compound().map(Self::CompoundFile))
            .or_else(|| zip_parts(bytes).map(Self::Zip))
            .unwrap_or_else(|| Self::Bytes(bytes.to_vec()))
    }

    fn unpack_vba(bytes: &[u8]) -> Self {
        let source = bytes.windows(8).position(|window| window == b"\0Attribu");
        let (cache, rest) = bytes.split_at(source.unwrap_or(0).saturating_sub(3));
        match ms_ovba::decompress(rest) {
            Ok(plain) if !plain.is_empty() => Self::Compressed { cache: cache.to_vec(), plain },
            _ => Self::Bytes(bytes.to_vec()),
        }
    }

    pub fn pack(self) -> Vec<u8> {
        match self {
            Self::Bytes(bytes) => bytes,
            Self::Compressed { cache, plain } => [cache, ms_ovba::compress(&plain)].concat(),
            Self::CompoundFile(mut parts) => {
                let contents: Vec<_> = parts.iter_mut().map(Part::take_bytes).collect();
                let items = parts.iter().zip(&contents).map(|(part, bytes)| pack::Item {
                    name: &part.name,
                    parent: part.parent,
                    clsid: part.clsid,
                    bytes: bytes.as_deref(),
                });
                pack::compound_file(&items.collect::<Vec<_>>())
            }
            Self::Zip(parts) => zip(parts).unwrap_or_default(),
        }
    }

    pub fn holds(&self, subject: Subject) -> bool {
        match self {
            Self::CompoundFile(parts) | Self::Zip(parts) => {
                parts.iter().any(|part| part.subject == subject)
            }
            _ => subject == Subject::Document,
        }
    }

    pub fn grafts(&mut self) -> Vec<Graft> {
        self.word_streams().map(|mut streams| streams.grafts()).unwrap_or_default()
    }

    /// Makes one change to a part that holds `subject`.
    pub fn mutate(&mut self, subject: Subject, grafts: &[Graft], rng: &mut Rng) {
        if subject == Subject::Container && rng.u8(..4) > 0 {
            return self.damage_packed(rng);
        }
        let aims_at_word = subject == Subject::Document && rng.u8(..5) > 0;
        if let Some(mut streams) = self.word_streams().filter(|_| aims_at_word) {
            return streams.mutate(grafts, rng);
        }
        match self {
            Self::Compressed { plain, .. } if rng.u8(..8) > 0 => change(plain, rng),
            Self::Bytes(_) | Self::Compressed { .. } => self.damage_packed(rng),
            Self::CompoundFile(parts) | Self::Zip(parts) => {
                mutate_part(parts, subject, grafts, rng);
            }
        }
    }

    fn damage_packed(&mut self, rng: &mut Rng) {
        let mut bytes = std::mem::replace(self, Self::Bytes(Vec::new())).pack();
        // Both kinds of container are packed with their directories and tables at the end.
        let mut tail =
            bytes.split_off(bytes.len().saturating_sub(*pick(&[512, 2048, usize::MAX], rng)));
        change(&mut tail, rng);
        bytes.append(&mut tail);
        *self = Self::Bytes(bytes);
    }

    fn word_streams(&mut self) -> Option<Streams<'_>> {
        let parts = match self {
            Self::Bytes(word) if word.get(1) == Some(&0xA5) => {
                return Some(Streams { word, table: None });
            }
            Self::CompoundFile(parts) => parts,
            _ => return None,
        };
        let (mut word, mut table) = (None, None);
        for part in parts.iter_mut().filter(|part| part.parent == 0) {
            match (part.name.as_str(), &mut part.layer) {
                ("WordDocument", Some(Self::Bytes(bytes))) => word = Some(bytes),
                ("0Table" | "1Table", Some(Self::Bytes(bytes))) => table = Some(bytes),
                _ => {}
            }
        }
        Some(Streams { word: word?, table })
    }
}

impl Part {
    fn new(path: &str, name: &str, bytes: Option<&[u8]>) -> Self {
        let path = path.to_ascii_lowercase();
        let has = |words: &[&str]| words.iter().any(|word| path.contains(word));
        let subject = match () {
            () if has(&["\u{5}", "msodatastore"]) => Subject::Properties,
            () if has(&["vba", "macros", "project", ".rels", "content_types"]) => Subject::Macros,
            () if has(&["worddocument", "table", "/data", "objectpool"]) => Subject::Document,
            () => Subject::Container,
        };
        let unpack = if has(&["/vba/"]) { Layer::unpack_vba } else { Layer::unpack };
        Self { name: name.into(), parent: 0, clsid: Guid::NIL, subject, layer: bytes.map(unpack) }
    }

    fn take_bytes(&mut self) -> Option<Vec<u8>> {
        self.layer.take().map(Layer::pack)
    }
}

fn mutate_part(parts: &mut [Part], subject: Subject, grafts: &[Graft], rng: &mut Rng) {
    let is_meant = |part: &&mut Part| {
        subject == Subject::Container || (part.subject == subject && part.layer.is_some())
    };
    let Some(part) = rng.choice(parts.iter_mut().filter(is_meant).collect::<Vec<_>>()) else {
        return;
    };
    match &mut part.layer {
        Some(layer) if subject != Subject::Container || rng.bool() => {
            layer.mutate(subject, grafts, rng);
        }
        _ => part.name = pick(&HOSTILE_NAMES, rng).to_string(),
    }
}

fn entries(file: &CompoundFile<'_>) -> Vec<Part> {
    let mut parts = Vec::new();
    add_entry(file.root(), 0, &mut parts);
    parts
}

fn add_entry(entry: Entry<'_, '_>, parent: usize, parts: &mut Vec<Part>) {
    let bytes = entry.is_stream().then(|| entry.read());
    let part = Part::new(&entry.path(), entry.name(), bytes.as_deref());
    let index = parts.len();
    parts.push(Part { parent, clsid: entry.clsid(), ..part });
    entry.children().for_each(|child| add_entry(child, index, parts));
}

fn zip_parts(bytes: &[u8]) -> Option<Vec<Part>> {
    let mut archive =
        bytes.starts_with(b"PK").then(|| ZipArchive::new(Cursor::new(bytes)))?.ok()?;
    let count = archive.len();
    let part = |index| {
        let (mut file, mut bytes) = (archive.by_index(index).ok()?, Vec::new());
        file.read_to_end(&mut bytes).ok()?;
        let name = String::from_utf8_lossy(file.name_raw());
        Some(Part::new(&name, &name, Some(&bytes)))
    };
    (0..count).map(part).collect()
}

/// Parts are stored, since deflating them would take most of a case's time.
fn zip(parts: Vec<Part>) -> Option<Vec<u8>> {
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for mut part in parts {
        writer.start_file(part.name.as_str(), options).ok()?;
        writer.write_all(&part.take_bytes()?).ok()?;
    }
    Some(writer.finish().ok()?.into_inner())
}
