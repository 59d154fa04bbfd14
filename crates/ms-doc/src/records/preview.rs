//! How Word 6 and 95 lay out the preview of an object. No specification covers it.

use msole_core::codec::{Codec, plain, verify};
use msole_core::record;

use super::Twips;

record! {
    /// The stream `\x03PIC`: the fields of a `PICMID`, each in 32 bits.
    pub struct PicStream {
        header: [u8; 20],
        /// The width before it is cropped and scaled.
        pub goal_width: Twips = Twips::long(),
        /// The height before that.
        pub goal_height: Twips = Twips::long(),
        unknown: [u8; 16],
        /// The factor for the width, in thousandths.
        pub scale_x: u16 = scale(),
        /// The factor for the height.
        pub scale_y: u16 = scale(),
        /// What is cut off at the left, top, right and bottom.
        pub crop: [i32; 4],
    }
}

fn scale<'a>() -> impl Codec<'a, Value = u16> {
    verify(plain::<u32>(), |&scale| scale <= u16::MAX.into())
        .map(|scale| scale as u16, |&scale| scale.into())
}
