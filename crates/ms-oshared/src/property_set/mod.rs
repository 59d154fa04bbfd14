//! The property sets of Office documents. MS-OSHARED 2.3.3
//!
//! [`PropertyStreams`] reads, edits and creates the two streams, and [`Properties`] is what they
//! say.
//!
//! ```
//! use ms_oshared::property_set::{Key, PropertyStreams, PropertyValue};
//!
//! let mut streams = PropertyStreams::new();
//! streams.set(Key::Author, "Zoë 東京")?;
//! streams.set_custom("Approved", true)?;
//! let written = streams.changed_streams()?;
//! assert_eq!(written[0].0, "\u{5}SummaryInformation");
//!
//! let read = PropertyStreams::parse(&written[0].1, &written[1].1).properties();
//! assert_eq!(read.summary.author.as_deref(), Some("Zoë 東京"));
//! assert_eq!(read.user_defined.get("approved"), Some(&PropertyValue::Boolean(true)));
//! # Ok::<(), ms_oshared::property_set::Error>(())
//! ```

mod edit;
mod field;
mod hyperlink;
mod key;
mod reserved;
mod streams;
mod thumbnail;
mod user_defined;
mod value;

pub use field::{HeadingPair, Security, Version};
pub use hyperlink::Hyperlink;
pub use key::{DocumentSummaryInformation, Key, SummaryInformation};
pub use ms_oleps::Entry;
pub use msole_core::{Diagnostic, Error, ErrorKind, FileTime, Result};
pub use reserved::Reserved;
pub use streams::{Properties, PropertySetSystemIdentifier, PropertyStreams};
pub use thumbnail::{Thumbnail, ThumbnailFormat};
pub use user_defined::{CustomProperty, UserDefined};
pub use value::{PropertyValue, ValueKind};
