//! A list of paths on standard input, as shells and editors write it.

use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::PathBuf;

use msole::{CodePage, Error, Result};

/// Reads one path at a time. Blank lines are passed over.
pub fn from_stdin(null: bool) -> Result<impl Iterator<Item = PathBuf> + Send> {
    paths(BufReader::new(io::stdin()), null).map_err(|cause| Error::io("standard input", cause))
}

fn paths(
    mut input: impl BufRead + Send + 'static,
    null: bool,
) -> io::Result<impl Iterator<Item = PathBuf> + Send> {
    let input: Box<dyn BufRead + Send> = match input.fill_buf()? {
        // Windows PowerShell writes UTF-16.
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [1..=0xFF, 0, 1..=0xFF, 0, ..] if !null => {
            let mut bytes = Vec::new();
            Read::read_to_end(&mut input, &mut bytes)?;
            let text =
                CodePage::of_unicode_text(&bytes).and_then(|code_page| code_page.decode(&bytes));
            Box::new(Cursor::new(text.unwrap_or_default().into_owned()))
        }
        _ => Box::new(input),
    };
    let lines = input.split(if null { 0 } else { b'\n' }).map_while(Result::ok);
    Ok(lines.filter_map(move |line| {
        let line = line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&line);
        let line = line.strip_suffix(b"\r").filter(|_| !null).unwrap_or(line);
        (!line.is_empty()).then(|| path(line))
    }))
}

#[cfg(unix)]
fn path(bytes: &[u8]) -> PathBuf {
    <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

#[cfg(not(unix))]
fn path(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_are_read_as_people_save_them() {
        let wide = CodePage::UTF_16.encode("\u{FEFF}a b\r\né\r\n").unwrap();
        let lists = [
            (b"a b\n\n\xC3\xA9".to_vec(), false),
            ("\u{FEFF}a b\r\né\r\n".into(), false),
            (wide, false),
            ("a b\0é\0".into(), true),
        ];
        for (list, null) in lists {
            assert_eq!(
                Vec::from_iter(paths(Cursor::new(list), null).unwrap()),
                ["a b", "é"].map(PathBuf::from)
            );
        }
    }
}
