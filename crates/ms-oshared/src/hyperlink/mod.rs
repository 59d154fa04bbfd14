//! Hyperlinks, and the monikers that name their targets. MS-OSHARED 2.3.7

mod moniker;
mod url;

pub use moniker::{AntiMoniker, CompositeMoniker, FileMoniker, HyperlinkMoniker, ItemMoniker};
use msole_core::parse::{Parsed, field, file_time, guid};
use msole_core::{FileTime, Guid, Result, Structure, flags};
use nom::Parser;
use nom::combinator::cond;
use nom::multi::length_data;
use nom::number::complete::le_u32;
pub use url::{UriCreateFlags, UrlMoniker, UrlSerialData};

use crate::Context;
use crate::context::{ParseContext, split_utf16};

const HYPERLINK: Structure = Structure::new("Hyperlink", "MS-OSHARED 2.3.7.1");

/// A Hyperlink Object. MS-OSHARED 2.3.7.1
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Hyperlink {
    /// 2.
    pub stream_version: u32,
    /// Which fields are stored, and whether the target is absolute.
    pub flags: HyperlinkFlags,
    /// The text to show.
    pub display_name: Option<String>,
    /// The frame or window to open the target in.
    pub target_frame_name: Option<String>,
    /// The target, if it is stored as a string.
    pub moniker: Option<String>,
    /// The target, if it is stored as a moniker.
    pub ole_moniker: Option<HyperlinkMoniker>,
    /// The place inside the target, or inside this document if there is no target.
    pub location: Option<String>,
    /// The identifier of the link.
    pub guid: Option<Guid>,
    /// When the file that holds the link was made.
    pub file_time: Option<FileTime>,
}

impl Hyperlink {
    /// Reads one from the front of `input`, and gives back the rest.
    pub fn read<'a>(input: &'a [u8], context: &Context<'_>) -> Result<(Self, &'a [u8])> {
        use HyperlinkFlags as F;
        let version = context.checked(HYPERLINK, le_u32, |&v| v == 2, "streamVersion is not 2");
        let ((stream_version, flags), rest) =
            context.read(HYPERLINK, input, (version, F::parse))?;
        let has = |flag| flags.contains(flag);
        let string = |flag| cond(has(flag), hyperlink_string);
        let (stored, as_string) = (has(F::HAS_MONIKER), has(F::MONIKER_SAVED_AS_STR));
        context.require(stored || !as_string, HYPERLINK, input, "a missing moniker is a string");

        let moniker = string(F::HAS_MONIKER | F::MONIKER_SAVED_AS_STR);
        let names = (string(F::HAS_DISPLAY_NAME), string(F::HAS_FRAME_NAME), moniker);
        let ((display_name, target_frame_name, moniker), rest) =
            context.read(HYPERLINK, rest, names)?;
        let (ole_moniker, rest) = if stored && !as_string {
            HyperlinkMoniker::read(rest, context).map(|(moniker, rest)| (Some(moniker), rest))?
        } else {
            (None, rest)
        };
        let (id, time) = (cond(has(F::HAS_GUID), guid), cond(has(F::HAS_CREATION_TIME), file_time));
        let ((location, guid, file_time), rest) =
            context.read(HYPERLINK, rest, (string(F::HAS_LOCATION_STR), id, time))?;
        let link = Self {
            stream_version,
            flags,
            display_name,
            target_frame_name,
            moniker,
            ole_moniker,
            location,
            guid,
            file_time,
        };
        Ok((link, rest))
    }

    /// The URL or path that it leads to, without [`location`](Self::location).
    pub fn target(&self) -> Option<String> {
        self.moniker.clone().or_else(|| self.ole_moniker.as_ref()?.display_name())
    }
}

flags! {
    /// Which fields of a [`Hyperlink`] are stored. MS-OSHARED 2.3.7.1
    pub struct HyperlinkFlags: u32 {
        /// The target.
        const HAS_MONIKER = 1;
        /// No field: the target is absolute.
        const IS_ABSOLUTE = 1 << 1;
        /// No field: the link's maker chose the display name.
        const SITE_GAVE_DISPLAY_NAME = 1 << 2;
        /// The location.
        const HAS_LOCATION_STR = 1 << 3;
        /// The display name.
        const HAS_DISPLAY_NAME = 1 << 4;
        /// The identifier.
        const HAS_GUID = 1 << 5;
        /// The time.
        const HAS_CREATION_TIME = 1 << 6;
        /// The frame.
        const HAS_FRAME_NAME = 1 << 7;
        /// The target is a string.
        const MONIKER_SAVED_AS_STR = 1 << 8;
        /// No field: the target was made absolute from a relative path.
        const ABS_FROM_GET_DATA_REL = 1 << 9;
    }
}

/// MS-OSHARED 2.3.7.9
fn hyperlink_string(input: &[u8]) -> Parsed<'_, String> {
    let bytes = length_data(le_u32.map(|units: u32| (units as usize).saturating_mul(2)));
    field("HyperlinkString", input, bytes.map(|bytes| split_utf16(bytes).0))
}
