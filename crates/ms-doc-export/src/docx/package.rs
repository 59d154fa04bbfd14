//! The archive, its content types and the relationships between its parts. ECMA-376 Part 2

use std::collections::{BTreeMap, HashMap};
use std::io::Write;

use ms_doc::{Document, Limits, Result};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, System, ZipWriter};

use super::spool::Spool;
use super::xml::Xml;

/// The fastest level that searches for matches properly. Level 6 saves little on such regular XML.
const DEFLATE_LEVEL: i64 = 2;

/// How many bytes of the package count as one of content. Markup is wordy, but only formatting or a
/// picture that is used over and over can make it outgrow the expansion limit by this much.
const MARKUP_RATIO: usize = 64;

pub const OFFICE_RELATIONSHIPS: &str =
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// A package that is written one part after another.
pub struct Package<'o> {
    zip: ZipWriter<&'o Spool<'o>>,
    spool: &'o Spool<'o>,
    /// The content types of the XML parts.
    overrides: Vec<(String, String)>,
    /// The content types of the other parts, by extension.
    defaults: BTreeMap<&'static str, &'static str>,
    limits: Limits,
    source_size: usize,
    /// Before compression.
    size: usize,
}

impl<'o> Package<'o> {
    pub fn new(spool: &'o Spool<'o>, document: &Document<'_>) -> Self {
        let defaults = [
            ("rels", "application/vnd.openxmlformats-package.relationships+xml"),
            ("xml", "application/xml"),
        ];
        Self {
            zip: ZipWriter::new(spool),
            spool,
            overrides: Vec::new(),
            defaults: defaults.into(),
            limits: document.limits(),
            source_size: document.size(),
            size: 0,
        }
    }

    /// Starts an XML part, whose content follows through [`append`](Self::append).
    pub fn start(&mut self, name: &str, content_type: &str) -> Result<()> {
        self.overrides.push((format!("/{name}"), format!("application/{content_type}+xml")));
        self.start_member(name, true)
    }

    /// Moves what `xml` holds to the part that was started last.
    pub fn append(&mut self, xml: &mut Xml) -> Result<()> {
        self.write(xml.bytes())?;
        xml.clear();
        Ok(())
    }

    /// Adds a part whose type goes by its extension.
    pub fn add_file(&mut self, name: &str, kind: FileKind, bytes: &[u8]) -> Result<()> {
        self.defaults.insert(kind.extension, kind.media_type);
        self.start_member(name, !kind.is_compressed)?;
        self.write(bytes)
    }

    /// Adds the relationships of the part `name`, or of the package if that is empty.
    pub fn relate(&mut self, name: &str, relationships: &Relationships) -> Result<()> {
        if relationships.all.is_empty() {
            return Ok(());
        }
        let (folder, file) = name.split_at(name.rfind('/').map_or(0, |slash| slash + 1));
        self.start_member(&format!("{folder}_rels/{file}.rels"), true)?;
        self.append(&mut relationships.to_xml())
    }

    pub fn finish(mut self) -> Result<()> {
        let mut xml = Xml::declared();
        let namespace = "http://schemas.openxmlformats.org/package/2006/content-types";
        xml.tag("Types").attr("xmlns", namespace).open();
        for (extension, content_type) in &self.defaults {
            xml.tag("Default").attr("Extension", extension).attr("ContentType", content_type);
        }
        for (name, content_type) in &self.overrides {
            xml.tag("Override").attr("PartName", name).attr("ContentType", content_type);
        }
        xml.close("Types");
        self.start_member("[Content_Types].xml", true)?;
        self.append(&mut xml)?;
        self.zip.finish().map_err(std::io::Error::from)?;
        Ok(self.spool.release(self.spool.len())?)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.size = self.size.saturating_add(bytes.len());
        self.limits.check_expansion(self.size / MARKUP_RATIO, self.source_size)?;
        Ok(self.zip.write_all(bytes)?)
    }

    /// The time and the system are fixed, so that the bytes depend on the document alone.
    fn start_member(&mut self, name: &str, deflate: bool) -> Result<()> {
        let method = if deflate { CompressionMethod::Deflated } else { CompressionMethod::Stored };
        let options = SimpleFileOptions::DEFAULT
            .system(System::Dos)
            .compression_method(method)
            .compression_level(deflate.then_some(DEFLATE_LEVEL));
        let before = self.spool.len();
        self.zip.start_file(name, options).map_err(std::io::Error::from)?;
        Ok(self.spool.release(before)?)
    }
}

/// The type of a part that is not XML.
#[derive(Clone, Copy, Debug)]
pub struct FileKind {
    pub extension: &'static str,
    pub media_type: &'static str,
    pub is_compressed: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Relationship {
    /// A URL, or the end of one of Office's.
    kind: &'static str,
    target: String,
    is_external: bool,
}

/// What one part refers to. Asking twice gives the same identifier.
#[derive(Debug, Default)]
pub struct Relationships {
    all: HashMap<Relationship, usize>,
}

impl Relationships {
    pub fn part(&mut self, kind: &'static str, target: &str) -> String {
        self.add(Relationship { kind, target: target.into(), is_external: false })
    }

    pub fn external(&mut self, kind: &'static str, address: &str) -> String {
        self.add(Relationship { kind, target: uri(address), is_external: true })
    }

    fn add(&mut self, relationship: Relationship) -> String {
        let next = self.all.len() + 1;
        format!("rId{}", self.all.entry(relationship).or_insert(next))
    }

    fn to_xml(&self) -> Xml {
        let mut all: Vec<_> = self.all.iter().collect();
        all.sort_unstable_by_key(|&(_, number)| number);
        let mut xml = Xml::declared();
        let namespace = "http://schemas.openxmlformats.org/package/2006/relationships";
        xml.tag("Relationships").attr("xmlns", namespace).open();
        for (Relationship { kind, target, is_external }, number) in all {
            let base = if kind.contains(':') { ["", ""] } else { [OFFICE_RELATIONSHIPS, "/"] };
            xml.tag("Relationship")
                .attr("Id", format_args!("rId{number}"))
                .attr("Type", format_args!("{}{}{kind}", base[0], base[1]))
                .attr("Target", target)
                .attr("TargetMode", is_external.then_some("External"));
        }
        xml.close("Relationships");
        xml
    }
}

/// A path or URL as a URI reference. Readers refuse a whole package for one malformed target.
fn uri(address: &str) -> String {
    let address = address.trim().replace('\\', "/");
    let bytes = address.as_bytes();
    let mut uri = String::from(match bytes {
        [drive, b':', b'/', ..] if drive.is_ascii_alphabetic() => "file:///",
        [b'/', b'/', ..] => "file:",
        _ => "",
    });
    let (fragment, scheme) = (address.find('#'), scheme_len(&address));
    let first_segment = address.find(['/', '?', '#']).unwrap_or(address.len());
    for (at, &byte) in bytes.iter().enumerate() {
        let is_kept = match byte {
            b'%' => {
                bytes.get(at + 1..at + 3).is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit))
            }
            b'#' => Some(at) == fragment,
            b':' => scheme.is_some() || at > first_segment,
            _ => byte.is_ascii_alphanumeric() || b"-._~/?@!$&'()*+,;=".contains(&byte),
        };
        if is_kept { uri.push(byte.into()) } else { uri.push_str(&format!("%{byte:02X}")) }
    }
    uri
}

fn scheme_len(address: &str) -> Option<usize> {
    let (scheme, _) = address.split_once(':')?;
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "+-.".contains(c);
    let is_scheme = scheme.starts_with(|c: char| c.is_ascii_alphabetic());
    (is_scheme && scheme.chars().all(is_allowed)).then_some(scheme.len())
}

#[cfg(test)]
mod tests {
    use super::uri;

    #[test]
    fn addresses_become_uris() {
        for (address, expected) in [
            ("https://example.com/a?b=c&d#e", "https://example.com/a?b=c&d#e"),
            (r"C:\My Files\ü.png", "file:///C:/My%20Files/%C3%BC.png"),
            (r"\\server\share\a.png", "file://server/share/a.png"),
            ("100% a%20b#c#d", "100%25%20a%20b#c%23d"),
            ("Macintosh HD:a\u{1}<b>", "Macintosh%20HD%3Aa%01%3Cb%3E"),
        ] {
            assert_eq!(uri(address), expected);
        }
    }
}
