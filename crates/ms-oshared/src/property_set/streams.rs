use std::borrow::Cow;

use ms_oleps::{Entry, Property, PropertySet, PropertySetStream, Value, fmtid};
use msole_core::{CodePage, Diagnostic, Diagnostics, Error, Guid, Location, Result, Structure};

use super::field::Field;
use super::{DocumentSummaryInformation, Key, PropertyValue, SummaryInformation, UserDefined};

/// What a document's property sets say. It serializes as one flat map, without absent properties.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Properties {
    /// Title, author, dates and the thumbnail.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub summary: SummaryInformation,
    /// Company, category, parts and the signature of the VBA project.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub document_summary: DocumentSummaryInformation,
    /// Custom properties and hyperlinks.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub user_defined: UserDefined,
    /// What was worked around or lost in reading them.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub diagnostics: Vec<Diagnostic>,
}

impl Properties {
    /// The properties of the document in `storage`. See [`PropertyStreams::read`].
    pub fn read(storage: Entry<'_, '_>) -> Self {
        PropertyStreams::read(storage).properties()
    }

    /// The value of a fixed property.
    pub fn get(&self, key: Key) -> Option<PropertyValue> {
        self.summary.get(key).or_else(|| self.document_summary.get(key))
    }
}

/// The operating system that wrote a property set. MS-OSHARED 2.3.3.1.1
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct PropertySetSystemIdentifier {
    /// Its major version.
    pub os_major_version: u8,
    /// Its minor version.
    pub os_minor_version: u8,
    /// 0 for 16-bit Windows, 1 for the Macintosh, and 2 for later Windows.
    pub os_type: u16,
}

/// The two property set streams of a document, to be read, edited or built from nothing.
#[derive(Clone, Debug)]
pub struct PropertyStreams<'a> {
    /// The summary stream, then the document summary stream.
    slots: [Slot<'a>; 2],
}

/// One of the two streams.
#[derive(Clone, Debug)]
pub(super) struct Slot<'a> {
    pub name: &'static str,
    /// The name or path that diagnostics give.
    pub path: String,
    /// Without a header, the place and the cause of the damage.
    pub stream: Result<PropertySetStream<'a>, (Location, String)>,
}

impl<'a> PropertyStreams<'a> {
    /// The name of the stream that holds the Summary Information set.
    pub const SUMMARY: &'static str = "\u{5}SummaryInformation";
    /// The name of the stream that holds the Document Summary Information and User Defined sets.
    pub const DOCUMENT_SUMMARY: &'static str = "\u{5}DocumentSummaryInformation";

    /// No properties. Each stream comes into being with its first one.
    pub fn new() -> Self {
        Self::parse(&[], &[])
    }

    /// Reads the contents of the two streams. Give no bytes for one that is missing.
    ///
    /// Damage is left to [`Properties::diagnostics`].
    pub fn parse(summary: &'a [u8], document_summary: &'a [u8]) -> Self {
        let streams = [(Self::SUMMARY, summary), (Self::DOCUMENT_SUMMARY, document_summary)];
        Self { slots: streams.map(|(name, bytes)| Slot::new(name, name.into(), bytes.into())) }
    }

    /// Reads the two streams directly inside `storage`: a file's root, or an embedded document.
    /// No other stream is touched.
    pub fn read(storage: Entry<'_, 'a>) -> Self {
        let slot = |name| match storage.child(name) {
            Some(entry) if entry.is_stream() => Slot::new(name, entry.path(), entry.read()),
            Some(entry) => {
                let damage = (SummaryInformation::STRUCTURE.into(), "it is a storage".into());
                Slot { name, path: entry.path(), stream: Err(damage) }
            }
            None => Slot::new(name, name.into(), Cow::Borrowed(&[])),
        };
        Self { slots: [Self::SUMMARY, Self::DOCUMENT_SUMMARY].map(slot) }
    }

    /// What they say.
    pub fn properties(&self) -> Properties {
        let diagnostics = Diagnostics::new();
        self.slots.iter().for_each(|slot| slot.report(&diagnostics));
        let reader = |format| {
            let slot = self.slot(format);
            Some(SetReader { set: slot.set(format)?, path: &slot.path, diagnostics: &diagnostics })
        };
        let document = reader(fmtid::DOC_SUMMARY_INFORMATION);
        let summary = reader(fmtid::SUMMARY_INFORMATION).map(SummaryInformation::read);
        let document_summary = document.map(DocumentSummaryInformation::read).unwrap_or_default();
        let user_defined = reader(fmtid::USER_DEFINED_PROPERTIES).map(UserDefined::read);
        if let Some(reader) = document {
            check_part_count(&document_summary, reader);
        }
        Properties {
            summary: summary.unwrap_or_default(),
            document_summary,
            user_defined: user_defined.unwrap_or_default(),
            diagnostics: diagnostics.to_vec(),
        }
    }

    /// The code page of the first set that states one.
    pub fn code_page(&self) -> Option<CodePage> {
        let streams = self.slots.iter().flat_map(|slot| &slot.stream);
        streams.flat_map(PropertySetStream::sets).find_map(PropertySet::code_page)
    }

    /// The operating system that wrote them.
    pub fn system(&self) -> Option<PropertySetSystemIdentifier> {
        let mut streams = self.slots.iter().flat_map(|slot| &slot.stream);
        let identifier = streams.find(|stream| !stream.sets().is_empty())?.system_identifier();
        let [os_major_version, os_minor_version, ..] = identifier.to_le_bytes();
        let os_type = (identifier >> 16) as u16;
        Some(PropertySetSystemIdentifier { os_major_version, os_minor_version, os_type })
    }

    /// The name and new content of each stream that an edit has changed or created.
    ///
    /// # Errors
    /// [`ErrorKind::Damaged`](super::ErrorKind::Damaged) if one of them has a set that could not
    /// be read, and so would be lost.
    pub fn changed_streams(&self) -> Result<Vec<(&'static str, Vec<u8>)>> {
        let changed = self.slots.iter().filter_map(|slot| {
            let stream = slot.stream.as_ref().ok()?;
            let bytes =
                stream.sets().iter().any(PropertySet::is_modified).then(|| stream.to_bytes())?;
            Some(bytes.map(|bytes| (slot.name, bytes)).map_err(|error| error.in_stream(&slot.path)))
        });
        changed.collect()
    }

    pub(super) fn slot(&self, format: Guid) -> &Slot<'a> {
        &self.slots[usize::from(format != fmtid::SUMMARY_INFORMATION)]
    }

    pub(super) fn slot_mut(&mut self, format: Guid) -> &mut Slot<'a> {
        &mut self.slots[usize::from(format != fmtid::SUMMARY_INFORMATION)]
    }
}

impl Default for PropertyStreams<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'a> Slot<'a> {
    fn new(name: &'static str, path: String, bytes: Cow<'a, [u8]>) -> Self {
        let stream = match &bytes {
            // Some producers make room for the stream and never fill it.
            _ if bytes.iter().all(|&byte| byte == 0) => Ok(PropertySetStream::new()),
            Cow::Borrowed(bytes) => PropertySetStream::parse(bytes),
            Cow::Owned(bytes) => PropertySetStream::parse(bytes).map(PropertySetStream::into_owned),
        };
        let stream = stream.map_err(|error| {
            let place = error.location().cloned().unwrap_or(SummaryInformation::STRUCTURE.into());
            (place, error.message().to_owned())
        });
        Self { name, path, stream }
    }

    /// The format under which the stream holds the set of `format`. A lone set with a blank or
    /// wrong identifier is taken for what the stream's name says.
    pub fn stored_format(&self, format: Guid) -> Guid {
        match self.stream.as_ref().map(PropertySetStream::sets) {
            Ok([only]) if self.name == PropertyStreams::SUMMARY => only.fmtid(),
            _ => format,
        }
    }

    pub fn set(&self, format: Guid) -> Option<&PropertySet<'a>> {
        self.stream.as_ref().ok()?.set(self.stored_format(format))
    }

    pub fn editable(&mut self) -> Result<&mut PropertySetStream<'a>> {
        self.stream.as_mut().map_err(|(place, cause)| {
            let message = format!("{cause}, so editing the stream would lose data");
            Error::damaged(place.clone(), message).in_stream(&self.path)
        })
    }

    fn report(&self, diagnostics: &Diagnostics) {
        let stream = match &self.stream {
            Ok(stream) => stream,
            Err((place, cause)) => {
                let message = format!("{cause}; the properties of this stream are lost");
                return diagnostics.loss(place.clone().in_stream(&self.path), message);
            }
        };
        diagnostics.extend(stream.diagnostics().iter().map(|d| d.clone().in_stream(&self.path)));
        for format in stream.sets().iter().map(PropertySet::fmtid) {
            if fmtid::to_name(format) != self.name {
                let place = Structure::new("stream name", "MS-OLEPS 2.23").at(&self.path, 28);
                diagnostics.violation(place, format!("the stream holds a set of format {format}"));
            }
        }
    }
}

/// A set, and where to report on it.
#[derive(Clone, Copy, Debug)]
pub(super) struct SetReader<'s> {
    pub set: &'s PropertySet<'s>,
    pub path: &'s str,
    pub diagnostics: &'s Diagnostics,
}

impl SetReader<'_> {
    pub fn locate(self, structure: Structure, property: &Property<'_>) -> Location {
        structure.at(self.path, property.offset().unwrap_or_default())
    }

    pub fn field<T: Field>(self, structure: Structure, id: u32, key: Key) -> Option<T> {
        let property = self.set.property(id)?;
        match property.value() {
            Value::Empty | Value::Null | Value::Unreadable(_) => None,
            Value::FileTime(time) if time.is_zero() && key != Key::EditTime => None,
            Value::ClipboardData(clip) if clip.format == 0 => None,
            value => T::read(value).or_else(|| {
                let message = format!("{key} is left out: it must be {}", T::EXPECTED);
                self.diagnostics.loss(self.locate(structure, property), message);
                None
            }),
        }
    }
}

fn check_part_count(view: &DocumentSummaryInformation, reader: SetReader<'_>) {
    let property = reader.set.property(Key::HeadingPairs.place().1);
    let (Some(pairs), Some(parts), Some(property)) =
        (&view.heading_pairs, &view.document_parts, property)
    else {
        return;
    };
    let counted: u64 = pairs.iter().map(|pair| u64::from(pair.part_count)).sum();
    if counted != parts.len() as u64 {
        let place = reader.locate(DocumentSummaryInformation::STRUCTURE, property);
        let message = format!("the headings count {counted} parts, but there are {}", parts.len());
        reader.diagnostics.violation(place, message);
    }
}
