//! The pictures of Word 95 and before, which follow their header without a shape.

use super::records::{Picf, PictureType};

/// Whether `body` is the counted name of a file. Some writers use the type of a bitmap for that.
pub(super) fn is_file_name(picf: &Picf, body: &[u8]) -> bool {
    match picf.mfpf.kind {
        PictureType::BitmapFile | PictureType::TiffFile => !body.is_empty(),
        PictureType::Bitmap => body.first().is_some_and(|&len| usize::from(len) + 1 == body.len()),
        _ => false,
    }
}
