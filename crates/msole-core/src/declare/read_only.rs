/// Declares a record and its `parse` function, but no writer. It is for the structures of Word 6,
/// and for those that are written as part of a whole stream.
///
/// Fields are read in order by nom parsers, which may use the fields before them. `let` reads a
/// value that is not kept, such as a count.
///
/// ```text
/// read_only_record! {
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
macro_rules! read_only_record {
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
