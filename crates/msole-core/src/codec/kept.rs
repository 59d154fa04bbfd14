//! What a record keeps only so that writing it loses nothing.
//!
//! None of it counts when records are compared, or shows when they are printed.

use std::fmt;

use super::{Codec, field, from_fns};
use crate::parse::Parsed;

/// A reserved or unused field.
#[derive(Clone, Copy, Default)]
pub struct Kept<T>(pub T);

impl<T> PartialEq for Kept<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Kept<T> {}

impl<T> fmt::Debug for Kept<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

/// The bytes of a field, if its value would be written as other bytes: text with a lone surrogate,
/// say, or with leftovers after its terminator. They are written back until the value changes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Original(Kept<Option<Box<[u8]>>>);

impl Original {
    /// Reads one field of the structure called `within`.
    #[inline]
    pub fn field<'a, C: Codec<'a>>(
        within: &'static str,
        input: &'a [u8],
        codec: C,
    ) -> Parsed<'a, (C::Value, Self)> {
        let (rest, value) = field(within, input, codec)?;
        let bytes = &input[..input.len() - rest.len()];
        let original = (!codec.is_exact(&value, bytes)).then(|| bytes.into());
        Ok((rest, (value, Self(Kept(original)))))
    }

    /// `codec`, except that it writes these bytes for the value that they hold.
    pub fn or<'a, C>(&'a self, codec: C) -> impl Codec<'a, Value = C::Value>
    where
        C: Codec<'a, Value: PartialEq>,
    {
        from_fns(codec.parser(), move |value, out| match &self.0.0 {
            Some(bytes) if codec.read(bytes).is_ok_and(|it| it.0.is_empty() && it.1 == *value) => {
                out.extend_from_slice(bytes);
                Ok(())
            }
            _ => codec.write(value, out),
        })
    }
}
