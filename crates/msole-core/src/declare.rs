//! Macros that declare a structure and its parser from one field list.
//!
//! Like [`parse`](crate::parse), they are for the msole crates only. The calling crate supplies
//! `nom`, `bitflags`, and a feature called `serde`.

/// Declares a record and its `parse` function. Fields are read in order, and a parser may use the
/// fields before it. `let` reads a value that is not kept, such as a count.
///
/// ```text
/// record! {
///     /// A counted run of bytes. MS-X 2.1
///     #[derive(Copy)]
///     pub struct Blob<'a> {
///         let size = le_u16;
///         /// The content.
///         pub data: &'a [u8] = take(size),
///     }
/// }
/// ```
///
/// `pub struct Blob<'a>(size: usize) { .. }` gives `parse` further arguments.
#[doc(hidden)]
#[macro_export]
macro_rules! record {
    ($(
        $(#[$meta:meta])*
        pub struct $name:ident $(<$life:lifetime>)? $(($($arg:ident: $arg_type:ty),*))? {$(
            $(let $unkept:pat_param = $unkept_parser:expr;)*
            $(#[$field_meta:meta])*
            pub $field:ident: $type:ty = $parser:expr,
        )*}
    )*) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize))]
        #[non_exhaustive]
        pub struct $name $(<$life>)? {
            $($(#[$field_meta])* pub $field: $type,)*
        }

        impl $(<$life>)? $name $(<$life>)? {
            #[inline]
            pub(crate) fn parse(
                input: &$($life)? [u8] $($(, $arg: $arg_type)*)?
            ) -> nom::IResult<&$($life)? [u8], Self, $crate::parse::Fault<$($life)?>> {
                $(
                    $(let (input, $unkept) =
                        $crate::parse::field(stringify!($name), input, $unkept_parser)?;)*
                    let (input, $field): (_, $type) =
                        $crate::parse::field(stringify!($name), input, $parser)?;
                )*
                Ok((input, Self { $($field),* }))
            }
        }
    )*};
}

/// Declares an enumeration that keeps values it has no name for, with `From` in both directions
/// and a `parse` function.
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

        impl $name {
            #[allow(dead_code, reason = "some are only ever part of a bit field")]
            #[inline]
            pub(crate) fn parse(input: &[u8]) -> $crate::parse::Parsed<'_, Self> {
                let (rest, bytes) = $crate::parse::array(input)?;
                Ok((rest, <$raw>::from_le_bytes(bytes).into()))
            }
        }
    )*};
}

/// Declares `bitflags` with the usual traits, and a `parse` function that keeps unknown bits.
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

        impl $name {
            #[allow(dead_code, reason = "some are only ever part of a bit field")]
            #[inline]
            pub(crate) fn parse(input: &[u8]) -> $crate::parse::Parsed<'_, Self> {
                let (rest, bytes) = $crate::parse::array(input)?;
                Ok((rest, Self::from_bits_retain(<$raw>::from_le_bytes(bytes))))
            }
        }
    )*};
}
