//! The metadata of any compound file.
//!
//! ```
//! use msole::Options;
//! use msole::meta::{self, Edit, Key};
//!
//! # let bytes = msole::cfb::Storage::new().to_bytes()?;
//! let edits = [Edit::set(Key::Title, "Zoë 東京"), Edit::parse("custom:Pages:number", "12")?];
//! let edited = meta::edit(&bytes, &Options::new(), &edits)?;
//!
//! let properties = meta::read(&edited.bytes, &Options::new())?;
//! assert_eq!(properties.summary.title.as_deref(), Some("Zoë 東京"));
//! assert_eq!(properties.user_defined.get("Pages"), Some(&12.into()));
//! # Ok::<(), msole::Error>(())
//! ```

mod container;
mod edit;
mod records;

use container::Purpose;
pub use edit::{Edit, Edited, Target, edit};
pub use ms_oleps::PropertySetStream;
pub use ms_oshared::property_set::{
    CustomProperty, DocumentSummaryInformation, FileTime, HeadingPair, Hyperlink, Key, Properties,
    PropertyValue, Reserved, Security, SummaryInformation, Thumbnail, ThumbnailFormat, UserDefined,
    ValueKind, Version,
};
pub use records::{Records, StreamRecord, records};

use crate::source::Source;
use crate::{Error, ErrorKind, Options, Result};

/// The properties of the document in `bytes`, thumbnail included. Its text is never read,
/// except that with the feature `import`, RTF, HTML, MHTML and plain text are imported whole.
///
/// # Errors
/// [`Unsupported`](ErrorKind::Unsupported) for any other kind of file; that or
/// [`Password`](ErrorKind::Password) if its properties are encrypted. Damage to the
/// properties is left to [`Properties::diagnostics`].
pub fn read(bytes: &[u8], options: &Options) -> Result<Properties> {
    let source = Source::open(bytes, options)?;
    let stored = container::open(&source.bytes, &source.options, Purpose::Read, |file| {
        let mut properties = Properties::read(file.root());
        properties.diagnostics.splice(0..0, container::diagnostics(file));
        Ok(properties)
    });
    let mut properties = stored.or_else(|error| {
        let salvaged =
            (error.kind() == ErrorKind::Damaged).then(|| options.salvaged(&source.bytes));
        let document = salvaged.flatten().ok_or(error)?;
        let mut properties = document.properties();
        properties.diagnostics.splice(0..0, document.diagnostics());
        Ok::<_, Error>(properties)
    })?;
    source.conclude(&mut properties.diagnostics).map(|()| properties)
}
