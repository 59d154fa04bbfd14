//! Single property modifiers: the language in which all formatting is stored. MS-DOC 2.2.5, 2.6
//!
//! A [`Grpprl`] is a list of [`Prl`]s. Each is a [`Sprm`], which names a property, and the bytes
//! of a value; [`Prl::property`] reads the two as a typed [`Property`].

mod border;
mod character;
mod color;
mod outline;
mod paragraph;
mod prl;
mod property;
mod section;
mod shading;
mod table;

pub use border::*;
pub use character::*;
pub use color::*;
pub use outline::*;
pub use paragraph::*;
pub(crate) use prl::join;
pub use prl::{Grpprl, Prl, Prls, Sprm, SprmGroup};
pub use property::Property;
pub(crate) use property::{Traits, modifiers};
pub use section::*;
pub use shading::*;
pub use table::*;
