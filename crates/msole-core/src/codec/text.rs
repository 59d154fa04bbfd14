//! Text. Most of these take all of their input, so they stand inside `sized` or `padded`.

use super::{Codec, Sink, from_fns, unwritable};
use crate::CodePage;
use crate::parse::{before_null_unit, decode_utf16, split_at_null};

const EARLY_NULL: &str = "a null would end the text early";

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
            if text.contains('\0') {
                return Err(unwritable(EARLY_NULL));
            }
            utf16().write(text, out)?;
            out.value(&0_u16)
        },
    )
}

/// Like [`utf16_to_null`], except that empty text is written as no bytes at all.
pub fn utf16_to_null_or_empty<'a>() -> impl Codec<'a, Value = String> {
    from_fns(utf16_to_null().parser(), |text, out| {
        if text.is_empty() { Ok(()) } else { utf16_to_null().write(text, out) }
    })
}

/// UTF-16 and its terminator. Unlike [`utf16_to_null`], it leaves what follows.
pub fn terminated_utf16<'a>() -> impl Codec<'a, Value = String> {
    from_fns(
        |input| {
            let (text, rest) = split_at_null(input);
            Ok((rest, decode_utf16(text)))
        },
        |text, out| utf16_to_null().write(text, out),
    )
}

/// UTF-16 up to a terminator, if it has one. It is written without one.
pub fn unterminated_utf16<'a>() -> impl Codec<'a, Value = String> {
    from_fns(utf16_to_null().parser(), |text, out| {
        utf16_to_null().write(text, out).map(|()| out.truncate(out.len() - 2))
    })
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
            let bytes = code_page.encode(text).map_err(lacking)?;
            if bytes.contains(&0) { Err(unwritable(EARLY_NULL)) } else { out.bytes(&bytes) }
        },
    )
}
