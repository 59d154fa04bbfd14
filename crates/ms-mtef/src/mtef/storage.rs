//! Where objects and pictures keep their MTEF.

use memchr::memmem;
use msole_core::parse::{Parsed, Source};
use msole_core::{Result, Structure};
use nom::Parser;
use nom::bytes::complete::{tag, take, take_till};
use nom::multi::length_data;
use nom::number::complete::{le_u16, le_u32};

const STREAM_HEADER: Structure = Structure::new("EQNOLEFILEHDR", "MTEF");
/// What starts a comment of MathType 6 and later. A long equation takes several.
const COMMENT: &[u8] = b"AppsMFCC";
const OLD_COMMENT: &[u8] = b"MathTypeUU";

/// What follows the header, which starts with its own size.
pub fn in_stream(stream: &[u8]) -> Result<&[u8]> {
    let header = le_u16.flat_map(|size: u16| take(size.saturating_sub(2)));
    Ok(Source::stream(crate::STREAM, stream).parse_prefix(STREAM_HEADER, stream, header)?.0)
}

pub fn in_picture(metafile: &[u8]) -> Option<Vec<u8>> {
    let (mut rest, mut mtef) = (metafile, Vec::new());
    while let Some(Ok((next, (owner, total, part)))) = after(rest, COMMENT).map(comment) {
        rest = next;
        if owner.starts_with(b"Design Science") {
            mtef.extend_from_slice(part);
            if mtef.len() >= total as usize {
                break;
            }
        }
    }
    if mtef.is_empty() {
        let old: Parsed<'_, _> = length_data(le_u16).parse(after(metafile, OLD_COMMENT)?);
        mtef.extend_from_slice(old.ok()?.1);
    }
    Some(mtef)
}

fn after<'a>(input: &'a [u8], name: &[u8]) -> Option<&'a [u8]> {
    memmem::find(input, name).map(|at| &input[at + name.len()..])
}

/// The program that owns it, the size of all parts together, and this part.
fn comment(input: &[u8]) -> Parsed<'_, (&[u8], u32, &[u8])> {
    let (input, (_version, total, size)) = (le_u16, le_u32, le_u32).parse(input)?;
    (take_till(|byte| byte == 0), tag(&[0][..]), take(size))
        .map(|(owner, _, part)| (owner, total, part))
        .parse(input)
}
