//! Laying out little-endian fields.

use ms_oshared::{Context, Diagnostics, Guid, Result};

pub trait Field {
    fn laid_out(&self) -> Vec<u8>;
}

macro_rules! integer_fields {
    ($($integer:ty),*) => {$(
        impl Field for $integer {
            fn laid_out(&self) -> Vec<u8> {
                self.to_le_bytes().into()
            }
        }
    )*};
}
integer_fields!(u8, u16, u32, u64, i8, i16, i32);

impl Field for [u8] {
    fn laid_out(&self) -> Vec<u8> {
        self.into()
    }
}

/// UTF-16, without a count or a null.
impl Field for str {
    fn laid_out(&self) -> Vec<u8> {
        self.encode_utf16().flat_map(u16::to_le_bytes).collect()
    }
}

/// The fields one after another. An integer without a suffix takes four bytes.
macro_rules! layout {
    ($($field:expr),* $(,)?) => {{
        use $crate::layout::Field as _;
        [$($field.laid_out()),*].concat()
    }};
}
pub(crate) use layout;

pub fn guid(text: &str) -> [u8; 16] {
    text.parse::<Guid>().unwrap().to_bytes()
}

/// `bytes` after their four-byte size.
pub fn sized(bytes: &[u8]) -> Vec<u8> {
    layout![(bytes.len() as u32), bytes]
}

/// The offset and message of each diagnostic that `read` causes.
pub fn findings<T>(stream: &[u8], read: impl FnOnce(&Context<'_>) -> T) -> Vec<String> {
    let diagnostics = Diagnostics::new();
    read(&Context::new(stream).diagnostics(&diagnostics));
    let all = diagnostics.to_vec();
    all.iter().map(|it| format!("{}: {}", it.location().offset().unwrap(), it.message())).collect()
}

/// The bytes that `write` appends.
pub fn written(write: impl FnOnce(&mut Vec<u8>) -> Result<()>) -> Vec<u8> {
    let mut out = vec![0xAA];
    write(&mut out).unwrap();
    out.split_off(1)
}
