//! The parts of an MHTML file. RFC 2557
//!
//! mail-parser reads the headers. The bodies are taken here, because it would decode a page by its
//! MIME charset alone, give up on one that is cut off, and nest messages without a limit.

use std::borrow::Cow;
use std::collections::HashMap;

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use mail_parser::{MessageParser, MimeHeaders};
use memchr::memmem;
use msole_core::{CodePage, Error, ErrorKind, Limit, Result};
use percent_encoding::percent_decode_str;

use super::encoding;
use super::ledger::{Ledger, Loss};

#[derive(Debug)]
struct Part<'a> {
    /// Such as `text/html`, in lower case.
    media_type: String,
    charset: Option<String>,
    location: String,
    is_attachment: bool,
    body: Cow<'a, [u8]>,
}

#[derive(Debug, Default)]
pub struct Archive<'a> {
    parts: Vec<Part<'a>>,
    /// The index of a part by its `cid:` address, its location and its file name.
    addresses: HashMap<String, usize>,
    /// The index of the part to show.
    page: usize,
}

impl<'a> Archive<'a> {
    pub fn parse(bytes: &'a [u8], ledger: &Ledger) -> Result<Self> {
        let mut archive = Self::default();
        archive.add(bytes.trim_ascii_start(), 0, ledger)?;
        let first = |wanted| archive.parts.iter().position(|part| part.media_type == wanted);
        archive.page = first("text/html").or_else(|| first("text/plain")).ok_or_else(|| {
            let message = "not a Word document: it is a MIME message that holds no web page";
            Error::new(ErrorKind::Unsupported, message)
        })?;
        Ok(archive)
    }

    /// The HTML of the page, and after it that of the part in which Word keeps headers and footers.
    pub fn page(&self, chosen: Option<CodePage>, ledger: &Ledger) -> Result<String> {
        let decode =
            |part: &Part<'_>| encoding::decode(&part.body, chosen, part.charset.as_deref(), ledger);
        let page = &self.parts[self.page];
        let mut html = decode(page)?;
        if page.media_type != "text/html" {
            html.insert_str(0, "<plaintext>");
        }
        for (_, part) in self.parts.iter().enumerate().filter(|&(index, _)| index != self.page) {
            let is_html = part.media_type == "text/html";
            if is_html && matches!(file_name(&part.location), "header.htm" | "header.html") {
                html += &decode(part)?;
            } else if is_html || part.is_attachment {
                ledger.lose(Loss::Part);
            }
        }
        Ok(html)
    }

    pub fn style_sheets(&self) -> impl Iterator<Item = Cow<'_, str>> {
        let sheets = self.parts.iter().filter(|part| part.media_type == "text/css");
        sheets.map(|part| String::from_utf8_lossy(&part.body))
    }

    /// The part that the page means by `address`.
    pub fn find(&self, address: &str) -> Option<&[u8]> {
        let address = normalized(address);
        let folder = self.parts.get(self.page)?.location.rsplit_once('/').unwrap_or_default().0;
        // Confluence gives its parts locations in a folder that the page knows nothing of.
        let forms = [&address, &format!("{folder}/{address}"), file_name(&address)];
        let index = forms.into_iter().find_map(|form| self.addresses.get(form))?;
        Some(&self.parts[*index].body)
    }

    /// Adds an entity, which is headers and a body, or else the entities in its body.
    fn add(&mut self, entity: &'a [u8], depth: usize, ledger: &Ledger) -> Result<()> {
        /// Longer than any real location, and short enough to copy for each picture.
        const LONGEST_LOCATION: usize = 2048;
        ledger.limits.check(Limit::Depth, depth)?;
        let lines = entity.split_inclusive(|&byte| byte == b'\n');
        let blank = lines.clone().position(|line| line.trim_ascii().is_empty());
        let head_len = lines.take(blank.map_or(usize::MAX, |at| at + 1)).map(<[u8]>::len).sum();
        let (head, body) = entity.split_at(head_len);
        let message = MessageParser::default().parse_headers(head);
        let Some(headers) = message.as_ref().and_then(|message| message.parts.first()) else {
            return Ok(());
        };
        let content_type = headers.content_type();
        let parameter = |name| content_type.and_then(|it| it.attribute(name));
        if let Some(boundary) = parameter("boundary") {
            let entities = split(body, boundary, ledger);
            return entities.into_iter().try_for_each(|it| self.add(it, depth + 1, ledger));
        }
        let location = normalized(headers.content_location().unwrap_or_default());
        let id = headers.content_id().map(|id| normalized(&format!("cid:{id}")));
        for address in id.iter().map(String::as_str).chain([&location, file_name(&location)]) {
            if !address.is_empty() {
                self.addresses.entry(address.to_owned()).or_insert(self.parts.len());
            }
        }
        let media_type = content_type.map_or("text/plain".to_owned(), |it| {
            format!("{}/{}", it.ctype(), it.subtype().unwrap_or_default()).to_ascii_lowercase()
        });
        let transfer = headers.content_transfer_encoding().unwrap_or_default();
        self.parts.push(Part {
            media_type,
            charset: parameter("charset").map(str::to_owned),
            location: super::one_line(&location, LONGEST_LOCATION),
            is_attachment: headers.content_disposition().is_some_and(|it| it.is_attachment()),
            body: match transfer.trim().to_ascii_lowercase().as_str() {
                "base64" => from_base64(body).into(),
                "quoted-printable" => from_quoted_printable(body).into(),
                _ => body.into(),
            },
        });
        Ok(())
    }
}

/// The entities between the lines that have `boundary`. RFC 2046 5.1.1
fn split<'a>(body: &'a [u8], boundary: &str, ledger: &Ledger) -> Vec<&'a [u8]> {
    let delimiter = format!("--{boundary}");
    let (mut entities, mut start) = (Vec::new(), None);
    for at in memmem::find_iter(body, &delimiter).filter(|&at| at == 0 || body[at - 1] == b'\n') {
        let mut lines = body[at + delimiter.len()..].split_inclusive(|&byte| byte == b'\n');
        let rest = lines.next().unwrap_or_default();
        let is_last = rest.starts_with(b"--");
        if is_last || rest.trim_ascii().is_empty() {
            let entity = start.and_then(|start| body.get(start..at)?.strip_suffix(b"\n"));
            entities.extend(entity.map(|it| it.strip_suffix(b"\r").unwrap_or(it)));
            start = Some(at + delimiter.len() + rest.len());
        }
        if is_last {
            return entities;
        }
    }
    ledger.lose(Loss::CutArchive);
    entities.extend(start.map(|start| &body[start..]));
    entities
}

fn normalized(address: &str) -> String {
    percent_decode_str(address.trim()).decode_utf8_lossy().replace('\\', "/").to_lowercase()
}

fn file_name(address: &str) -> &str {
    address.rsplit_once('/').map_or(address, |(_, name)| name)
}

/// Skips what is not a digit, and keeps all that a text which is cut off still holds.
pub fn from_base64(text: &[u8]) -> Vec<u8> {
    const LENIENT: GeneralPurpose = GeneralPurpose::new(
        &base64::alphabet::STANDARD,
        GeneralPurposeConfig::new()
            .with_decode_allow_trailing_bits(true)
            .with_decode_padding_mode(DecodePaddingMode::Indifferent),
    );
    let is_digit = |byte: &u8| byte.is_ascii_alphanumeric() || b"+/".contains(byte);
    let mut digits: Vec<u8> = text.iter().copied().filter(is_digit).collect();
    if digits.len() % 4 == 1 {
        digits.pop();
    }
    LENIENT.decode(digits).unwrap_or_default()
}

/// An `=` that starts no escape stays, since some programs leave those of attributes as they are.
fn from_quoted_printable(text: &[u8]) -> Vec<u8> {
    let digit = |byte: Option<&u8>| char::from(*byte?).to_digit(16);
    let mut pieces = text.split(|&byte| byte == b'=');
    let mut out = pieces.next().unwrap_or_default().to_vec();
    for piece in pieces {
        let padding = piece.iter().take_while(|byte| b" \t\r".contains(byte)).count();
        if let Some(next_line) = piece[padding..].strip_prefix(b"\n") {
            out.extend(next_line);
        } else if let Some((high, low)) = digit(piece.first()).zip(digit(piece.get(1))) {
            out.push((high << 4 | low) as u8);
            out.extend(&piece[2..]);
        } else {
            out.push(b'=');
            out.extend(piece);
        }
    }
    out
}
