//! Text. Each codec takes all of its input, so it stands inside `sized` or `padded`.

use super::{Codec, Sink, from_fns, unwritable};
use crate::parse::{before_null_unit, decode_utf16};
use crate::{CodePage, Result};

/// UTF-16 without a terminator.
#[inline]
pub fn utf16<'a>() -> impl Codec<'a, Value = String> {
    from_fns(
        |input| Ok((&input[input.len()..], decode_utf16(input))),
        |text, out| text.encode_utf16().try_for_each(|unit| out.value(&unit)),
    )
}

/// UTF-16 up to a terminator, if it has one. It is written with one.
#[inline]
pub fn utf16_to_null<'a>() -> impl Codec<'a, Value = String> {
    from_fns(
        |input| Ok((&input[input.len()..], decode_utf16(before_null_unit(input)))),
        |text, out| {
            utf16().write(without_null(text)?, out)?;
            out.value(&0_u16)
        },
    )
}

/// Text in `code_page` up to a terminator, if it has one. It is written without one. An unknown
/// code page counts as Windows-1252.
pub fn ansi<'a>(code_page: CodePage) -> impl Codec<'a, Value = String> {
    let code_page = if code_page.is_known() { code_page } else { CodePage::WINDOWS_1252 };
    from_fns(
        move |input| {
            let bytes = input.split(|&byte| byte == 0).next().unwrap_or_default();
            Ok((&input[input.len()..], code_page.decode(bytes).unwrap_or_default().into_owned()))
        },
        move |text, out| {
            let lacking = |c| unwritable(format!("code page {} lacks {c:?}", code_page.number()));
            out.bytes(&code_page.encode(without_null(text)?).map_err(lacking)?)
        },
    )
}

fn without_null(text: &String) -> Result<&String> {
    if text.contains('\0') { Err(unwritable("a null would end the text early")) } else { Ok(text) }
}
