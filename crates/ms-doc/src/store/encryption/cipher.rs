//! Choosing the cipher, and applying it to the three streams.

use ms_offcrypto::{Cipher, EncryptionInfo, XorVerifier};
use msole_core::{Error, Result};

use crate::records::fib::{FIB, FibBase, FibFlags, offset};
use crate::store::streams::{Streams, WORD_STREAM};

/// Word 6 and 95 have no other cipher, and no flag for this one.
pub(crate) fn is_obfuscated(base: &FibBase) -> bool {
    base.is_legacy() || base.flags.contains(FibFlags::OBFUSCATED)
}

/// Decrypts `streams`. Afterwards the FIB says that they are plain, and the encryption header is
/// zeros.
pub(crate) fn decrypt(streams: &mut Streams<'_>, base: &FibBase, password: &str) -> Result<Cipher> {
    let (cipher, header_size) = if is_obfuscated(base) {
        (XorVerifier::from(base.key).unlock(password)?, 0)
    } else {
        let cipher = EncryptionInfo::parse(&streams.table).and_then(|info| info.unlock(password));
        (cipher.map_err(|error| error.in_stream(base.table_stream()))?, base.key as usize)
    };
    if header_size > streams.table.len() {
        let message = "lKey makes the encryption header longer than the table stream";
        return Err(Error::damaged(FIB.at(WORD_STREAM, offset::KEY), message));
    }
    let flags = base.flags - FibFlags::ENCRYPTED - FibFlags::OBFUSCATED;
    transform(streams, &FibBase { flags, key: 0, ..*base }, |stream| cipher.decrypt(stream))?;
    streams.table.to_mut()[..header_size].fill(0);
    Ok(cipher)
}

/// Applies `cipher` to all but the start of the FIB, which is set to `base`.
pub(crate) fn transform(
    streams: &mut Streams<'_>,
    base: &FibBase,
    cipher: impl Fn(&mut [u8]),
) -> Result<()> {
    let word = streams.word.to_mut();
    let plain_size = if base.is_legacy() { 52 } else { 68 };
    let mut start = Vec::new();
    base.write(&mut start)?;
    start.extend_from_slice(&word[start.len()..plain_size.min(word.len())]);
    cipher(word);
    word[..start.len()].copy_from_slice(&start);
    cipher(streams.table.to_mut());
    cipher(streams.data.as_deref_mut().unwrap_or_default());
    Ok(())
}
