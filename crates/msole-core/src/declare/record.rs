/// Declares a record, with `parse`, `write` and `stored_size`, from its fields in the file's order.
///
/// ```text
/// record! {
///     /// A named run of bytes. MS-X 2.1
///     pub struct Blob<'a> {
///         /// A field with the layout of its type.
///         pub id: u32,
///         // A field that is not public. It is kept only to be written back.
///         reserved: [u8; 2],
///         // A number that holds bit fields. Its other bits are kept.
///         bits: u16 {
///             /// Bit 0.
///             pub hidden: bool = 0,
///             /// Bits 4 to 7.
///             pub kind: Kind = 4..8,
///             /// The bits that `BlobFlags` names.
///             pub flags: BlobFlags = ..,
///             let has_name: bool = 15 => name.is_some();
///         },
///         // A value that is not kept, and how a writer works it out.
///         let size = LEN_16 => data.len();
///         /// A field with a codec.
///         pub data: &'a [u8] = take(size),
///         /// A field whose type cannot hold all that the file can. See `Original`.
///         pub name: Option<String> = when(has_name, padded(8, utf16())) => original_name,
///         let _ = tag(b"END");
///     }
/// }
/// ```
///
/// A [codec](crate::codec) may use the fields before it, which are references, and the values of
/// `let`. `pub struct Blob<'a>(version: u16) { .. }` gives all three functions further arguments.
/// The lifetime has to be called `'a`.
#[doc(hidden)]
#[macro_export]
macro_rules! record {
    ($(
        $(#[$meta:meta])*
        pub struct $name:ident $(<$life:lifetime>)? $(($($arg:ident: $arg_type:ty),*))? {
            $($fields:tt)*
        }
    )*) => {$(
        $crate::record_fields! {
            { $(#[$meta])* [$($life)?] [$($($arg: $arg_type),*)?] }
            ($name this input out) [] [] []
            $($fields)*
        }
    )*};
}

/// The steps of [`record!`]. Each rule but the last takes one field off the end of its input, and
/// adds to three lists: the struct's members, the parser's statements and the writer's.
#[doc(hidden)]
#[macro_export]
macro_rules! record_fields {
    (
        $head:tt ($name:ident $this:ident $input:ident $out:ident)
        [$($members:tt)*] [$($read:tt)*] [$($write:tt)*]
        $(#[$meta:meta])* pub $field:ident: $type:ty $(= $codec:expr)?, $($rest:tt)*
    ) => {
        $crate::record_fields! {
            $head ($name $this $input $out)
            [$($members)* { $(#[$meta])* pub $field: $type }]
            [$($read)*
                let codec = $crate::codec_or_plain!($($codec)?);
                ($input, $this.$field) = $crate::codec::field(stringify!($name), $input, codec)?;
                let $field = &$this.$field;
            ]
            [$($write)*
                let codec = $crate::codec_or_plain!($($codec)?);
                $out.field(stringify!($name.$field), codec, $field)?;
            ]
            $($rest)*
        }
    };
    (
        $head:tt ($name:ident $this:ident $input:ident $out:ident)
        [$($members:tt)*] [$($read:tt)*] [$($write:tt)*]
        $(#[$meta:meta])* pub $field:ident: $type:ty = $codec:expr => $original:ident, $($rest:tt)*
    ) => {
        $crate::record_fields! {
            $head ($name $this $input $out)
            [$($members)*
                { $(#[$meta])* pub $field: $type }
                {
                    #[cfg_attr(feature = "serde", serde(skip))]
                    pub(crate) $original: $crate::codec::Original
                }
            ]
            [$($read)*
                ($input, ($this.$field, $this.$original)) =
                    $crate::codec::Original::field(stringify!($name), $input, $codec)?;
                let $field = &$this.$field;
            ]
            [$($write)* $out.field(stringify!($name.$field), $original.or($codec), $field)?;]
            $($rest)*
        }
    };
    (
        $head:tt ($name:ident $this:ident $input:ident $out:ident)
        [$($members:tt)*] [$($read:tt)*] [$($write:tt)*]
        let $variable:pat_param = $codec:expr $(=> $value:expr)?; $($rest:tt)*
    ) => {
        $crate::record_fields! {
            $head ($name $this $input $out)
            [$($members)*]
            [$($read)*
                let value;
                ($input, value) = $crate::codec::field(stringify!($name), $input, $codec)?;
                let $variable = value;
            ]
            [$($write)*
                let value = ($($value)?);
                $out.field(stringify!($name), $codec, &value)?;
                let $variable = value;
            ]
            $($rest)*
        }
    };
    (
        $head:tt ($name:ident $this:ident $input:ident $out:ident)
        [$($members:tt)*] [$($read:tt)*] [$($write:tt)*]
        $word:ident: $raw:ty {
            $($(#[$meta:meta])+ pub $field:ident: $type:ty = $place:expr,)*
            $(let $variable:ident: $variable_type:ty = $variable_place:expr => $value:expr;)*
        }, $($rest:tt)*
    ) => {
        $crate::record_fields! {
            $head ($name $this $input $out)
            [$($members)*
                $({ $(#[$meta])* pub $field: $type })*
                {
                    #[cfg_attr(feature = "serde", serde(skip))]
                    pub(crate) $word: $crate::codec::Kept<$raw>
                }
            ]
            [$($read)*
                ($input, $this.$word.0) =
                    $crate::codec::field(stringify!($name), $input, $crate::codec::plain())?;
                let word = $crate::codec::Word::new($this.$word.0);
                $($this.$field = word.get($place); let $field = &$this.$field;)*
                $(let $variable: $variable_type = word.get($variable_place);)*
            ]
            [$($write)*
                let mut word = $crate::codec::Word::new($word.0);
                $(word.set(stringify!($name.$field), $place, *$field)?;)*
                $(
                    let $variable: $variable_type = $value;
                    word.set(stringify!($name), $variable_place, $variable)?;
                )*
                $out.bytes(&(word.bits() as $raw).to_le_bytes())?;
            ]
            $($rest)*
        }
    };
    (
        $head:tt ($name:ident $this:ident $input:ident $out:ident)
        [$($members:tt)*] [$($read:tt)*] [$($write:tt)*]
        $field:ident: $type:ty $(= $codec:expr)?, $($rest:tt)*
    ) => {
        $crate::record_fields! {
            $head ($name $this $input $out)
            [$($members)* {
                #[cfg_attr(feature = "serde", serde(skip))]
                pub(crate) $field: $crate::codec::Kept<$type>
            }]
            [$($read)*
                let codec = $crate::codec_or_plain!($($codec)?);
                ($input, $this.$field.0) = $crate::codec::field(stringify!($name), $input, codec)?;
                let $field = &$this.$field.0;
            ]
            [$($write)*
                let ($field, codec) = (&$field.0, $crate::codec_or_plain!($($codec)?));
                $out.field(stringify!($name.$field), codec, $field)?;
            ]
            $($rest)*
        }
    };
    (
        { $(#[$meta:meta])* [$($life:lifetime)?] [$($arg:ident: $arg_type:ty),*] }
        ($name:ident $this:ident $input:ident $out:ident)
        [$({ $(#[$member_meta:meta])* $visibility:vis $member:ident: $type:ty })*]
        [$($read:tt)*] [$($write:tt)*]
    ) => {
        #[derive(Clone, Debug, Default, PartialEq, Eq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize))]
        $(#[$meta])*
        #[non_exhaustive]
        pub struct $name $(<$life>)? {
            $($(#[$member_meta])* $visibility $member: $type,)*
        }

        #[allow(unused_parens, unused_variables, clippy::double_parens, clippy::let_unit_value)]
        impl<'a> $crate::codec::Layout<'a, ($($arg_type),*)> for $name $(<$life>)? {
            #[inline]
            fn decode(
                mut $input: &'a [u8],
                ($($arg),*): ($($arg_type),*),
            ) -> $crate::parse::Parsed<'a, Self> {
                let mut $this = Self::default();
                $($read)*
                Ok(($input, $this))
            }

            #[inline]
            fn encode(
                &self,
                $out: &mut impl $crate::codec::Sink,
                ($($arg),*): ($($arg_type),*),
            ) -> $crate::Result<()> {
                let Self { $($member),* } = self;
                $($write)*
                Ok(())
            }
        }

        $crate::record_functions! { $name $(<$life>)? ($($arg: $arg_type),*) }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! codec_or_plain {
    () => {
        $crate::codec::plain()
    };
    ($codec:expr) => {
        $codec
    };
}

/// Gives `parse`, `write` and `stored_size` to a type that has a [`Layout`](crate::codec::Layout).
#[doc(hidden)]
#[macro_export]
macro_rules! record_functions {
    ($name:ident $(<$life:lifetime>)? $(($($arg:ident: $arg_type:ty),*))?) => {
        #[allow(dead_code, unused_parens, clippy::double_parens)]
        impl $(<$life>)? $name $(<$life>)? {
            #[inline]
            #[allow(clippy::needless_lifetimes, reason = "an argument may be a reference too")]
            pub(crate) fn parse<'input $(: $life)?>(
                input: &'input [u8] $($(, $arg: $arg_type)*)?
            ) -> $crate::parse::Parsed<'input, Self> where $($life: 'input)? {
                $crate::codec::Layout::decode(input, ($($($arg),*)?))
            }

            /// Appends it to `out` as a file holds it.
            ///
            /// # Errors
            /// `InvalidInput` if a value is too large for its field, or disagrees with a count or
            /// flag in another field. `out` is then left as it was.
            pub fn write(&self, out: &mut Vec<u8> $($(, $arg: $arg_type)*)?) -> $crate::Result<()> {
                $crate::codec::append($crate::codec::with(($($($arg),*)?)), self, out)
            }

            /// How many bytes [`write`](Self::write) appends.
            #[inline]
            pub fn stored_size(&self $($(, $arg: $arg_type)*)?) -> usize {
                $crate::codec::Codec::size($crate::codec::with(($($($arg),*)?)), self)
            }
        }
    };
}
