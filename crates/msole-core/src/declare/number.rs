//! Types that a file holds as one number.

/// Gives a type the layout of the number `$raw`, as a whole field or a bit field, and a `parse`
/// function. The two functions convert from the number and back to it.
#[doc(hidden)]
#[macro_export]
macro_rules! number {
    ($name:ty: $raw:ty = $from_raw:expr, $to_raw:expr) => {
        impl $name {
            #[allow(dead_code, reason = "most are only read as part of a record")]
            #[inline]
            pub(crate) fn parse(input: &[u8]) -> $crate::parse::Parsed<'_, Self> {
                let (rest, bytes) = $crate::parse::array(input)?;
                Ok((rest, $from_raw(<$raw>::from_le_bytes(bytes))))
            }
        }

        impl<'a> $crate::codec::Layout<'a> for $name {
            #[inline]
            fn decode(input: &'a [u8], (): ()) -> $crate::parse::Parsed<'a, Self> {
                Self::parse(input)
            }

            #[inline]
            fn encode(&self, out: &mut impl $crate::codec::Sink, (): ()) -> $crate::Result<()> {
                out.bytes(&<$raw>::to_le_bytes($to_raw(*self)))
            }
        }

        impl $crate::codec::BitField for $name {
            #[inline]
            fn from_field(bits: u32) -> Self {
                $from_raw(bits as $raw)
            }

            #[inline]
            fn to_field(self, _: u32) -> $crate::Result<u32> {
                Ok($to_raw(self) as u32)
            }
        }
    };
}

/// Declares an enumeration that keeps values it has no name for, with `From` in both directions
/// and its layout as a whole field or a bit field. Its default is the value 0.
///
/// ```text
/// enumeration! {
///     /// A side of the page. MS-X 2.2
///     pub enum Side: u8 {
///         /// The left side.
///         Left = 0,
///     }
/// }
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! enumeration {
    ($(
        $(#[$meta:meta])*
        pub enum $name:ident: $raw:ty {
            $($(#[$variant_meta:meta])* $variant:ident = $value:literal,)*
        }
    )*) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_meta])* $variant,)*
            /// A value that the specification does not define.
            Unknown($raw),
        }

        impl From<$raw> for $name {
            #[inline]
            fn from(raw: $raw) -> Self {
                match raw {
                    $($value => Self::$variant,)*
                    _ => Self::Unknown(raw),
                }
            }
        }

        impl From<$name> for $raw {
            #[inline]
            fn from(value: $name) -> Self {
                match value {
                    $($name::$variant => $value,)*
                    $name::Unknown(raw) => raw,
                }
            }
        }

        impl Default for $name {
            #[inline]
            fn default() -> Self {
                Self::from(0 as $raw)
            }
        }

        $crate::number! { $name: $raw = Self::from, <$raw>::from }
    )*};
}

/// Declares `bitflags` with the usual traits, and a layout that keeps unknown bits.
#[doc(hidden)]
#[macro_export]
macro_rules! flags {
    ($($(#[$meta:meta])* pub struct $name:ident: $raw:ty { $($flags:tt)* })*) => {$(
        bitflags::bitflags! {
            $(#[$meta])*
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
            #[cfg_attr(feature = "serde", derive(serde::Serialize))]
            pub struct $name: $raw { $($flags)* }
        }

        impl $crate::codec::NamedBits for $name {
            const MASK: u32 = Self::all().bits() as u32;
        }

        $crate::number! { $name: $raw = Self::from_bits_retain, |flags: Self| flags.bits() }
    )*};
}
