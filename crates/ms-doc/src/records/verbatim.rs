use msole_core::Result;
use msole_core::codec::{Layout, Original, Sink, plain};
use msole_core::parse::Parsed;

/// A value that can be stored in more than one way, and the way that its file chose.
///
/// Unused bits, padding and leftovers after a string are written back until `value` changes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(transparent))]
pub struct Verbatim<T> {
    /// The value.
    pub value: T,
    #[cfg_attr(feature = "serde", serde(skip))]
    original: Original,
}

impl<T> From<T> for Verbatim<T> {
    fn from(value: T) -> Self {
        Self { value, original: Original::default() }
    }
}

impl<'a, T: for<'b> Layout<'b> + PartialEq> Layout<'a> for Verbatim<T> {
    fn decode(input: &'a [u8], (): ()) -> Parsed<'a, Self> {
        let (rest, (value, original)) = Original::field("", input, plain())?;
        Ok((rest, Self { value, original }))
    }

    fn encode(&self, out: &mut impl Sink, (): ()) -> Result<()> {
        out.put(self.original.or(plain()), &self.value)
    }
}
