/// Whether `name` is `Plc<T>`, and not `Plc<T, Fc>` or another type.
pub(super) const fn is_plc_of_characters(name: &str) -> bool {
    matches!(name.as_bytes(), [b'P', b'l', b'c', b'<', ..])
        && !matches!(name.as_bytes(), [.., b'F', b'c', b'>'])
}

/// Makes `FibEntry`, `Record` and the methods of `Records` from the rows.
macro_rules! entries {
    ($(
        $entry:ident: $usage:ident $name:literal $section:literal, $on_save:ident $(=>
            $(#[$meta:meta])*
            $method:ident: $type:ty $(as $simple:ty)? $(= $format:expr)? $(, $role:expr)?
        )?;
    )*) => {
        /// One of the FIB's offset and length pairs, under its name without the `fc`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize))]
        #[non_exhaustive]
        pub enum FibEntry {
            $(#[doc = concat!("`", $name, "`. MS-DOC ", $section)] $entry,)*
        }

        impl FibEntry {
            /// All of them, in the order of the file.
            pub const ALL: &[Self] = &[$(Self::$entry),*];

            /// The structure that it points to.
            pub const fn structure(self) -> Structure {
                match self {
                    $(Self::$entry => Structure::new($name, concat!("MS-DOC ", $section)),)*
                }
            }

            /// What the specification says of that structure.
            pub const fn usage(self) -> FibEntryUse {
                match self {
                    $(Self::$entry => FibEntryUse::$usage,)*
                }
            }

            pub(crate) const fn on_save(self) -> OnSave {
                match self {
                    $(Self::$entry => OnSave::$on_save,)*
                }
            }

            /// What its positions mean, if it is or holds a PLC of character positions.
            pub(crate) const fn role(self) -> Option<PlcRole> {
                match self {
                    $($($(Self::$entry => Some($role),)?)?)*
                    _ => None,
                }
            }
        }

        // A save would leave the positions of a PLC without a role where they were.
        $($(const _: () = assert!(
            FibEntry::$entry.role().is_some() || !is_plc_of_characters(stringify!($type)),
            concat!(stringify!($entry), " needs a role"),
        );)?)*

        /// Any structure that the FIB points to, with all that is needed to write it back.
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize), serde(untagged))]
        #[non_exhaustive]
        pub enum Record<'d> {
            $($(#[doc = concat!("What [`Records::", stringify!($method), "`] reads.")] $entry($type),)?)*
        }

        impl<'d> Record<'d> {
            /// The pair that points to it.
            pub fn entry(&self) -> FibEntry {
                match self {
                    $($(Self::$entry(_) => if_there_is!($method, FibEntry::$entry),)?)*
                }
            }

            /// `None` if `entry` has no layout here.
            pub(crate) fn read(entry: FibEntry, cursor: &mut Cursor<'d>) -> Option<Result<Self>> {
                match entry {
                    $($(FibEntry::$entry => {
                        Some(Format::parse(codec_or_plain!($($format)?), cursor).map(Self::$entry))
                    })?)*
                    _ => None,
                }
            }

            pub(super) fn encode(&self, out: &mut Vec<u8>, code_page: CodePage) -> Result<()> {
                match self {
                    $($(Self::$entry(it) => codec_or_plain!($($format)?).encode(it, out, code_page),)?)*
                }
            }

            /// Its PLC of character positions, if it is or holds one.
            pub(crate) fn plc(&self) -> Option<&dyn Positions> {
                match self {
                    $($($(Self::$entry(plc) => if_there_is!($role, Some(plc)),)?)?)*
                    _ => None,
                }
            }

            pub(crate) fn plc_mut(&mut self) -> Option<&mut dyn Positions> {
                match self {
                    $($($(Self::$entry(plc) => if_there_is!($role, Some(plc)),)?)?)*
                    _ => None,
                }
            }
        }

        impl<'d> Records<'d> {
            $($(
                $(#[$meta])*
                pub fn $method(self) -> Result<Option<first!($($simple,)? $type)>> {
                    let read = |cursor: &mut _| Format::parse(codec_or_plain!($($format)?), cursor);
                    let found: Option<($type, _)> = self.read(FibEntry::$entry, read)?;
                    Ok(found.map(|(value, _)| value)$(.map(Simplify::<$simple>::simplify))?)
                }
            )?)*
        }
    };
}

/// Gives `$value`. Naming a column makes the code around it repeat for the rows that have one.
macro_rules! if_there_is {
    ($column:expr, $value:expr) => {
        $value
    };
}

/// The first of one or two types.
macro_rules! first {
    ($first:ty $(, $other:ty)?) => {
        $first
    };
}
