//! Declaring resolved properties together with the modifiers that set them.

/// Declares a struct whose fields read `name: Type = default => Modifier | Modifier;`.
///
/// Its method `set` copies the operand of such a modifier to the field, and tells whether there was
/// one. A field that takes more than a copy names no modifier, and is set by hand.
macro_rules! properties {
    ($(
        $(#[$meta:meta])*
        pub struct $name:ident {$(
            $(#[$doc:meta])*
            $field:ident: $type:ty = $default:expr $(=> $($sprm:ident)|+)?;
        )*}
    )*) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct $name {
            $($(#[$doc])* pub $field: $type,)*
        }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $default,)* }
            }
        }

        impl $name {
            pub(super) fn set(&mut self, property: &$crate::records::sprm::Property<'_>) -> bool {
                match *property {
                    $($($($crate::records::sprm::Property::$sprm(value))|+ => {
                        self.$field = value.into();
                    })?)*
                    _ => return false,
                }
                true
            }
        }
    )*};
}

pub(super) use properties;
