//! The document's variables as bytes, since a signature is no valid string. MS-DOC 2.9.298

use msole_core::parse::{Parsed, decode_utf16};
use nom::Parser;
use nom::bytes::complete::{tag, take};
use nom::combinator::{recognize, verify};
use nom::multi::{count, length_data};
use nom::number::complete::le_u16;

const EXTENDED: &[u8] = &[0xFF, 0xFF];
const EXTRA_SIZE: u16 = 4;

/// A document variable that can hold a signature of the VBA project.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SignatureVariable {
    /// For the legacy signature.
    Sign,
    /// For the agile signature.
    SigAgile,
    /// For the V3 signature.
    SigV3,
}

/// One variable. Both strings include their count.
pub(super) struct Variable<'a> {
    name: &'a [u8],
    extra: &'a [u8],
    pub value: &'a [u8],
}

impl Variable<'_> {
    /// Word lets a user take these names too, so the value must start like a `WordSigBlob`.
    pub fn signature(&self) -> Option<SignatureVariable> {
        let variable = match decode_utf16(&self.name[2..]).as_str() {
            "Sign" => SignatureVariable::Sign,
            "SigAgile" => SignatureVariable::SigAgile,
            "SigV3" => SignatureVariable::SigV3,
            _ => return None,
        };
        matches!(self.value, [_, _, _, _, _, _, 8, 0, 0, 0, ..]).then_some(variable)
    }
}

pub(super) fn parse(input: &[u8]) -> Parsed<'_, Vec<Variable<'_>>> {
    let string = || recognize(length_data(le_u16.map(|units| 2 * usize::from(units))));
    let extra_size = verify(le_u16, |&size| size == EXTRA_SIZE);
    let (input, (_, len, _)) = (tag(EXTENDED), le_u16, extra_size).parse(input)?;
    let names = count((string(), take(EXTRA_SIZE)), len.into());
    let (rest, (names, values)) = (names, count(string(), len.into())).parse(input)?;
    let variable = |((name, extra), value)| Variable { name, extra, value };
    Ok((rest, names.into_iter().zip(values).map(variable).collect()))
}

/// The `StwUser` of `variables`. A document without any has none.
pub(super) fn write(variables: &[Variable<'_>]) -> Vec<u8> {
    if variables.is_empty() {
        return Vec::new();
    }
    let header = [EXTENDED, &(variables.len() as u16).to_le_bytes(), &EXTRA_SIZE.to_le_bytes()];
    let names = variables.iter().flat_map(|variable| [variable.name, variable.extra]);
    let values = variables.iter().map(|variable| variable.value);
    header.into_iter().chain(names).chain(values).flatten().copied().collect()
}
