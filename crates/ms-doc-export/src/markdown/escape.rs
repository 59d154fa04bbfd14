//! Keeping a document's text from being read as Markdown.

/// The bytes that can mean something within a line.
const SPECIAL: [bool; 256] = {
    let (mut table, bytes, mut index) = ([false; 256], b"\\`*_[]<&|~$#", 0);
    while index < bytes.len() {
        table[bytes[index] as usize] = true;
        index += 1;
    }
    table
};

/// Appends text that holds no line break.
#[inline]
pub(super) fn inline(text: &str, out: &mut String) {
    let bytes = text.as_bytes();
    let mut written = 0;
    for (at, _) in bytes.iter().enumerate().filter(|(_, byte)| SPECIAL[usize::from(**byte)]) {
        if !is_harmless(bytes, at) {
            out.push_str(&text[written..at]);
            out.push('\\');
            written = at;
        }
    }
    out.push_str(&text[written..]);
}

/// Whether a special character means nothing here, whatever surrounds `text`. Leaving these
/// alone keeps `snake_case`, `R & D` and `C#` easy to read.
fn is_harmless(text: &[u8], at: usize) -> bool {
    let is_word =
        |at: Option<usize>| at.and_then(|at| text.get(at)).is_some_and(u8::is_ascii_alphanumeric);
    let (after_word, before_word) = (is_word(at.checked_sub(1)), is_word(Some(at + 1)));
    match text[at] {
        b'_' => after_word && before_word,
        b'&' => text.get(at + 1) == Some(&b' '),
        b'#' => after_word || before_word,
        _ => false,
    }
}

/// Disarms the start of the line at `out[start..]`, which could open a block.
pub(super) fn line_start(out: &mut String, start: usize) {
    let line = &out.as_bytes()[start..];
    let digits = line.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let opens_block = match line[digits..] {
        [b'-' | b'+' | b'=' | b'>' | b':' | b'#', ..] => digits == 0,
        [b'.' | b')'] | [b'.' | b')', b' ' | b'\t', ..] => digits > 0,
        _ => false,
    };
    if opens_block {
        out.insert(start + digits, '\\');
    }
}

/// Appends a URL from [`links`](crate::links) as the destination of a link.
pub(super) fn destination(url: &str, out: &mut String) {
    for (at, c) in url.char_indices() {
        // `&copy;` in a query would otherwise be decoded, and `&#58;` could make a scheme.
        if matches!(c, '(' | ')') || c == '&' && url[at..].bytes().take(40).any(|byte| byte == b';')
        {
            out.push('\\');
        }
        out.push(c);
    }
}
