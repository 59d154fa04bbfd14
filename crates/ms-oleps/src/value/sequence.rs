//! Vectors and arrays. MS-OLEPS 2.14

use std::ops::RangeInclusive;

use msole_core::{Error, ErrorKind, Result, read_only_record};
use nom::number::complete::{le_i32, le_u32};

use super::{PropertyType, Value};

pub(super) const DIMENSIONS: RangeInclusive<usize> = 1..=31;

/// A list of values of one type, or of variants. MS-OLEPS 2.14.2
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Vector<'a> {
    pub(super) element_type: PropertyType,
    pub(super) elements: Vec<Value<'a>>,
}

/// Values of one type, or variants, in up to 31 dimensions. MS-OLEPS 2.14.4
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Array<'a> {
    pub(super) dimensions: Vec<ArrayDimension>,
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub(super) content: Vector<'a>,
}

read_only_record! {
    /// One dimension of an [`Array`]. MS-OLEPS 2.14.3
    #[derive(Copy)]
    pub struct ArrayDimension {
        /// The number of indices.
        pub size: u32 = le_u32,
        /// The first index.
        pub index_offset: i32 = le_i32,
    }
}

impl ArrayDimension {
    /// `size` indices, from `index_offset` up.
    pub fn new(size: u32, index_offset: i32) -> Self {
        Self { size, index_offset }
    }

    /// The number of elements in an array of these dimensions, or more than any stream holds.
    pub(super) fn product(dimensions: &[Self]) -> usize {
        dimensions.iter().fold(1, |count, dimension| count.saturating_mul(dimension.size as usize))
    }
}

impl<'a> Vector<'a> {
    /// A vector of `elements`.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`] if a vector cannot hold the type, or an element is of another.
    pub fn new(element_type: PropertyType, elements: Vec<Value<'a>>) -> Result<Self> {
        let vector = Self { element_type, elements };
        match vector.misfit(PropertyType::fits_vector) {
            Some(problem) => Err(Error::new(ErrorKind::InvalidInput, problem)),
            None => Ok(vector),
        }
    }

    /// The type of its elements.
    pub fn element_type(&self) -> PropertyType {
        self.element_type
    }

    /// Its elements.
    pub fn elements(&self) -> &[Value<'a>] {
        &self.elements
    }

    fn misfit(&self, fits: fn(PropertyType) -> bool) -> Option<String> {
        let declared = self.element_type;
        let is_variant = declared == PropertyType::Variant;
        if !is_variant && !fits(declared) {
            return Some(format!("elements cannot be of type {declared:?}"));
        }
        let is_allowed = |found| if is_variant { fits(found) } else { found == declared };
        let mut types = self.elements.iter().map(Value::scalar_type);
        let index = types.position(|found| !found.is_some_and(is_allowed))?;
        Some(format!("element {index} has a type that is not allowed among {declared:?} elements"))
    }

    pub(super) fn into_owned(self) -> Vector<'static> {
        let elements = self.elements.into_iter().map(Value::into_owned).collect();
        Vector { element_type: self.element_type, elements }
    }
}

impl<'a> Array<'a> {
    /// An array of `elements`, along which the index of the last dimension changes fastest.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`] if an array cannot hold the type, an element is of another, or
    /// the dimensions do not match the number of elements.
    pub fn new(
        element_type: PropertyType,
        dimensions: Vec<ArrayDimension>,
        elements: Vec<Value<'a>>,
    ) -> Result<Self> {
        let is_filled = ArrayDimension::product(&dimensions) == elements.len();
        if !DIMENSIONS.contains(&dimensions.len()) || !is_filled {
            let message = "an array has 1 to 31 dimensions, which its elements must fill";
            return Err(Error::new(ErrorKind::InvalidInput, message));
        }
        let content = Vector { element_type, elements };
        match content.misfit(PropertyType::fits_array) {
            Some(problem) => Err(Error::new(ErrorKind::InvalidInput, problem)),
            None => Ok(Self { dimensions, content }),
        }
    }

    /// The type of its elements.
    pub fn element_type(&self) -> PropertyType {
        self.content.element_type
    }

    /// Its dimensions.
    pub fn dimensions(&self) -> &[ArrayDimension] {
        &self.dimensions
    }

    /// Its elements, along which the index of the last dimension changes fastest.
    pub fn elements(&self) -> &[Value<'a>] {
        &self.content.elements
    }

    pub(super) fn into_owned(self) -> Array<'static> {
        Array { dimensions: self.dimensions, content: self.content.into_owned() }
    }
}

impl Value<'_> {
    /// How a vector or array breaks the rules on the types of its elements.
    pub(crate) fn misfit(&self) -> Option<String> {
        match self {
            Self::Vector(vector) => vector.misfit(PropertyType::fits_vector),
            Self::Array(array) => array.content.misfit(PropertyType::fits_array),
            _ => None,
        }
    }
}

impl PropertyType {
    fn fits_both(self) -> bool {
        use PropertyType::*;
        matches!(self, I1 | I2 | I4 | Ui1 | Ui2 | Ui4 | R4 | R8)
            || matches!(self, Currency | Date | Bstr | Error | Bool)
    }

    fn fits_vector(self) -> bool {
        use PropertyType::*;
        self.fits_both()
            || matches!(self, I8 | Ui8 | Lpstr | Lpwstr | FileTime | ClipboardData | Clsid)
    }

    fn fits_array(self) -> bool {
        self.fits_both() || matches!(self, Self::Decimal | Self::Int | Self::Uint)
    }
}
