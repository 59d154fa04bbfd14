//! The fixed properties of the two summary sets, as one table.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use ms_oleps::{Value, fmtid};
use msole_core::{Error, ErrorKind, FileTime, Guid, Result, Structure};

use super::field::Field;
use super::streams::SetReader;
use super::{HeadingPair, PropertyValue, Security, Thumbnail, ValueKind, Version};

macro_rules! fixed_sets {
    ($(
        $(#[$meta:meta])*
        $view:ident($fmtid:expr, $structure:expr) {
            $($(#[$doc:meta])* $id:literal $key:ident $field:ident: $type:ty,)*
        }
    )*) => {
        /// A fixed property of either summary set. It prints and parses as its field's name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Key {
            $($($(#[$doc])* $key,)*)*
        }

        impl Key {
            /// Every key, in the order of the specification.
            pub const ALL: &[Self] = &[$($(Self::$key,)*)*];

            /// Its name, such as `last_author`.
            pub fn name(self) -> &'static str {
                match self { $($(Self::$key => stringify!($field),)*)* }
            }

            /// The kind of its value, if that can be written as text.
            pub fn kind(self) -> Option<ValueKind> {
                match self { $($(Self::$key => <$type>::KIND,)*)* }
            }

            /// The format of its set, and its identifier there.
            pub(super) fn place(self) -> (Guid, u32) {
                match self { $($(Self::$key => ($fmtid, $id),)*)* }
            }

            /// `value` as the file holds it, or else what it must be.
            pub(super) fn store(self, value: PropertyValue) -> Result<Value<'static>, &'static str> {
                match self { $($(Self::$key => <$type>::store(value).ok_or(<$type>::EXPECTED),)*)* }
            }
        }

        $(
            $(#[$meta])*
            #[derive(Clone, Debug, Default, PartialEq)]
            #[non_exhaustive]
            pub struct $view {
                $($(#[$doc])* pub $field: Option<$type>,)*
            }

            impl $view {
                pub(super) const STRUCTURE: Structure = $structure;

                pub(super) fn read(set: SetReader<'_>) -> Self {
                    Self { $($field: set.field(Self::STRUCTURE, $id, Key::$key),)* }
                }

                pub(super) fn get(&self, key: Key) -> Option<PropertyValue> {
                    match key {
                        $(Key::$key => self.$field.as_ref().map(Field::show),)*
                        _ => None,
                    }
                }
            }

            #[cfg(feature = "serde")]
            impl serde::Serialize for $view {
                fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                    use serde::ser::SerializeMap;
                    let mut map = out.serialize_map(None)?;
                    $(if let Some(value) = &self.$field {
                        map.serialize_entry(stringify!($field), &fixed_sets!(@json $key value))?;
                    })*
                    map.end()
                }
            }
        )*
    };
    (@json Thumbnail $value:ident) => { $value };
    (@json HeadingPairs $value:ident) => { $value };
    (@json $key:ident $value:ident) => { $value.show() };
}

fixed_sets! {
    /// The Summary Information set. A date of zero reads as `None`. MS-OSHARED 2.3.3.2.1
    SummaryInformation(
        fmtid::SUMMARY_INFORMATION,
        Structure::new("PIDSI", "MS-OSHARED 2.3.3.2.1.1")
    ) {
        /// The title.
        0x02 Title title: String,
        /// The subject.
        0x03 Subject subject: String,
        /// Who wrote it.
        0x04 Author author: String,
        /// Keywords, as one string.
        0x05 Keywords keywords: String,
        /// A description.
        0x06 Comments comments: String,
        /// The template that it is based on.
        0x07 Template template: String,
        /// Who saved it last.
        0x08 LastAuthor last_author: String,
        /// How often it has been saved, in digits.
        0x09 Revision revision: String,
        /// How long it has been open for editing.
        0x0A EditTime edit_time: Duration,
        /// When it was last printed.
        0x0B LastPrinted last_printed: FileTime,
        /// When it was created.
        0x0C Created created: FileTime,
        /// When it was last saved.
        0x0D Modified modified: FileTime,
        /// The number of pages.
        0x0E PageCount page_count: i32,
        /// The number of words.
        0x0F WordCount word_count: i32,
        /// The number of characters, without spaces.
        0x10 CharacterCount character_count: i32,
        /// A picture of its first page.
        0x11 Thumbnail thumbnail: Thumbnail,
        /// The program that wrote it.
        0x12 Application application: String,
        /// The protection that it claims.
        0x13 Security security: Security,
    }

    /// The Document Summary Information set. MS-OSHARED 2.3.3.2.2
    DocumentSummaryInformation(
        fmtid::DOC_SUMMARY_INFORMATION,
        Structure::new("PIDDSI", "MS-OSHARED 2.3.3.2.2.1")
    ) {
        /// The category.
        0x02 Category category: String,
        /// What a presentation's slides are sized for.
        0x03 PresentationFormat presentation_format: String,
        /// An estimate of its size.
        0x04 ByteCount byte_count: i32,
        /// The number of lines.
        0x05 LineCount line_count: i32,
        /// The number of paragraphs.
        0x06 ParagraphCount paragraph_count: i32,
        /// The number of slides.
        0x07 SlideCount slide_count: i32,
        /// The number of slides with notes.
        0x08 NoteCount note_count: i32,
        /// The number of hidden slides.
        0x09 HiddenSlideCount hidden_slide_count: i32,
        /// The number of sound and video clips.
        0x0A MultimediaClipCount multimedia_clip_count: i32,
        /// Whether the thumbnail is to be scaled, not cropped.
        0x0B ScaleCrop scale_crop: bool,
        /// The headings that group the document's parts.
        0x0C HeadingPairs heading_pairs: Vec<HeadingPair>,
        /// The names of its parts: titles, sheets, slides, fonts.
        0x0D DocumentParts document_parts: Vec<String>,
        /// The author's manager.
        0x0E Manager manager: String,
        /// The author's company.
        0x0F Company company: String,
        /// Whether a linked property was changed outside the application.
        0x10 LinksDirty links_dirty: bool,
        /// The number of characters, with spaces.
        0x11 CharacterCountWithSpaces character_count_with_spaces: i32,
        /// Whether it is shared.
        0x13 SharedDocument shared_document: bool,
        /// Whether the list of hyperlinks was changed outside the application.
        0x16 HyperlinksChanged hyperlinks_changed: bool,
        /// The version of the program that wrote it.
        0x17 ApplicationVersion application_version: Version,
        /// The `DigSigBlob` that signs its VBA project. MS-OSHARED 2.3.2.2
        0x18 DigitalSignature digital_signature: Vec<u8>,
        /// The content type that a document library gave it.
        0x1A ContentType content_type: String,
        /// Its status, such as "Draft".
        0x1B ContentStatus content_status: String,
        /// Its language.
        0x1C Language language: String,
        /// Its version.
        0x1D DocumentVersion document_version: String,
    }
}

impl DocumentSummaryInformation {
    /// Each heading, with the parts that belong to it.
    pub fn parts_by_heading(&self) -> impl Iterator<Item = (&str, &[String])> {
        let mut rest = self.document_parts.as_deref().unwrap_or_default();
        self.heading_pairs.iter().flatten().map(move |pair| {
            let parts;
            (parts, rest) = rest.split_at(rest.len().min(pair.part_count as usize));
            (pair.heading.as_str(), parts)
        })
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Letter case is ignored, and a hyphen may stand for an underscore.
impl FromStr for Key {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let wanted = name.replace('-', "_");
        let key = Self::ALL.iter().find(|key| key.name().eq_ignore_ascii_case(&wanted));
        key.copied()
            .ok_or_else(|| Error::new(ErrorKind::InvalidInput, format!("unknown key {name:?}")))
    }
}
