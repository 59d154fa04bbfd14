//! Hyperlinks, and the monikers that name their targets. MS-OSHARED 2.3.7

mod moniker;
mod url;

pub use moniker::{AntiMoniker, CompositeMoniker, FileMoniker, HyperlinkMoniker, ItemMoniker};
use msole_core::codec::{
    Codec, LEN_32, Original, Sink, all_or_nothing, plain, scaled, sized, unwritable, utf16_to_null,
    when,
};
use msole_core::{FileTime, Guid, Result, Structure, flags};
pub use url::{UriCreateFlags, UrlMoniker, UrlSerialData};

use crate::Context;
use crate::codec::named;

const HYPERLINK: Structure = Structure::new("Hyperlink", "MS-OSHARED 2.3.7.1");

const STRING_MONIKER: HyperlinkFlags =
    HyperlinkFlags::HAS_MONIKER.union(HyperlinkFlags::MONIKER_SAVED_AS_STR);

/// A Hyperlink Object. MS-OSHARED 2.3.7.1
#[derive(Clone, Debug, Default, PartialEq, Eq)]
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
    /// Those of the four strings, in the order of the fields.
    #[cfg_attr(feature = "serde", serde(skip))]
    originals: [Original; 4],
}

impl Hyperlink {
    /// Reads one from the front of `input`, and gives back the rest.
    pub fn read<'a>(input: &'a [u8], context: &Context<'_>) -> Result<(Self, &'a [u8])> {
        use HyperlinkFlags as F;
        let version = context.checked(HYPERLINK, |v: u32| v == 2, "streamVersion is not 2");
        let ((stream_version, flags), rest) =
            context.read(HYPERLINK, input, (version.parser(), F::parse))?;
        let is_consistent =
            flags.contains(F::HAS_MONIKER) || !flags.contains(F::MONIKER_SAVED_AS_STR);
        context.require(is_consistent, HYPERLINK, input, "a missing moniker is a string");

        let string = |flag, rest| {
            context.read(HYPERLINK, rest, |input| {
                Original::field(HYPERLINK.name(), input, flags.string(flag))
            })
        };
        let ((display_name, original_name), rest) = string(F::HAS_DISPLAY_NAME, rest)?;
        let ((target_frame_name, original_frame), rest) = string(F::HAS_FRAME_NAME, rest)?;
        let ((moniker, original_moniker), rest) = string(STRING_MONIKER, rest)?;
        let (ole_moniker, rest) = if flags.has_ole_moniker() {
            HyperlinkMoniker::read(rest, context).map(|(moniker, rest)| (Some(moniker), rest))?
        } else {
            (None, rest)
        };
        let ((location, original_location), rest) = string(F::HAS_LOCATION_STR, rest)?;
        let ((guid, file_time), rest) =
            context.read(HYPERLINK, rest, (flags.guid(), flags.time()).parser())?;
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
            originals: [original_name, original_frame, original_moniker, original_location],
        };
        Ok((link, rest))
    }

    /// Appends it to `out` as a file holds it.
    ///
    /// # Errors
    /// `InvalidInput` if [`flags`](Self::flags) does not name exactly the fields that are set, or a
    /// string cannot be stored. `out` is then left as it was.
    pub fn write(&self, out: &mut Vec<u8>, context: &Context<'_>) -> Result<()> {
        use HyperlinkFlags as F;
        let Self { flags, originals: [name, frame, moniker, location], .. } = self;
        if flags.has_ole_moniker() != self.ole_moniker.is_some() {
            return Err(unwritable("Hyperlink.ole_moniker: it disagrees with the flags"));
        }
        all_or_nothing(out, |out| {
            out.value(&self.stream_version)?;
            out.value(flags)?;
            let name = name.or(flags.string(F::HAS_DISPLAY_NAME));
            out.field("Hyperlink.display_name", name, &self.display_name)?;
            let frame = frame.or(flags.string(F::HAS_FRAME_NAME));
            out.field("Hyperlink.target_frame_name", frame, &self.target_frame_name)?;
            out.field(
                "Hyperlink.moniker",
                moniker.or(flags.string(STRING_MONIKER)),
                &self.moniker,
            )?;
            self.ole_moniker.iter().try_for_each(|moniker| moniker.write(out, context))?;
            let location = location.or(flags.string(F::HAS_LOCATION_STR));
            out.field("Hyperlink.location", location, &self.location)?;
            out.field("Hyperlink.guid", flags.guid(), &self.guid)?;
            out.field("Hyperlink.file_time", flags.time(), &self.file_time)
        })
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

impl HyperlinkFlags {
    fn has_ole_moniker(self) -> bool {
        self & STRING_MONIKER == Self::HAS_MONIKER
    }

    /// The `HyperlinkString` that is there if all of `flags` are set. MS-OSHARED 2.3.7.9
    fn string<'a>(self, flags: Self) -> impl Codec<'a, Value = Option<String>> {
        when(
            self.contains(flags),
            named("HyperlinkString", sized(scaled(LEN_32, 2), utf16_to_null())),
        )
    }

    fn guid<'a>(self) -> impl Codec<'a, Value = Option<Guid>> {
        when(self.contains(Self::HAS_GUID), plain())
    }

    fn time<'a>(self) -> impl Codec<'a, Value = Option<FileTime>> {
        when(self.contains(Self::HAS_CREATION_TIME), plain())
    }
}
