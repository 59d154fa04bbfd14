//! Office binary document RC4 encryption.

use std::array;

use md5::{Digest, Md5};
use msole_core::{Result, Structure, parse, read_only_record};

use crate::cipher::{Key, Rc4Key, utf16, wrong_password};
use crate::{Cipher, Version};

pub(crate) const HEADER: Structure =
    Structure::new("RC4 Encryption Header", "MS-OFFCRYPTO 2.3.6.1");

/// Word drops the rest of a password without a word.
const UNITS_IN_WORD: usize = 15;
const MOST_UNITS: usize = 255;

read_only_record! {
    /// The salt and password check of RC4 encryption. MS-OFFCRYPTO 2.3.6.1
    pub struct Rc4EncryptionHeader {
        /// Always 1.1.
        pub version: Version = Version::parse,
        /// Goes into the key with the password.
        #[cfg_attr(feature = "serde", serde(serialize_with = "parse::hex"))]
        pub salt: [u8; 16] = parse::array,
        /// Arbitrary bytes, encrypted.
        #[cfg_attr(feature = "serde", serde(serialize_with = "parse::hex"))]
        pub encrypted_verifier: [u8; 16] = parse::array,
        /// Their MD5 hash, encrypted.
        #[cfg_attr(feature = "serde", serde(serialize_with = "parse::hex"))]
        pub encrypted_verifier_hash: [u8; 16] = parse::array,
    }
}

impl Rc4EncryptionHeader {
    /// A header that `password` unlocks. Office draws `salt` and `verifier` at random.
    pub fn new(password: &str, salt: [u8; 16], mut verifier: [u8; 16]) -> Self {
        let mut hash: [u8; 16] = Md5::digest(verifier).into();
        key(&utf16(password, UNITS_IN_WORD), &salt).apply_to_verifier(&mut verifier, &mut hash);
        let version = Version { major: 1, minor: 1 };
        Self { version, salt, encrypted_verifier: verifier, encrypted_verifier_hash: hash }
    }

    /// The cipher that `password` gives. MS-OFFCRYPTO 2.3.6.4
    ///
    /// # Errors
    /// [`ErrorKind::Password`](crate::ErrorKind::Password) if it is wrong.
    pub fn unlock(&self, password: &str) -> Result<Cipher> {
        let keys =
            [MOST_UNITS, UNITS_IN_WORD].map(|units| key(&utf16(password, units), &self.salt));
        let right = keys.into_iter().find(|key| {
            let (mut verifier, mut hash) = (self.encrypted_verifier, self.encrypted_verifier_hash);
            key.apply_to_verifier(&mut verifier, &mut hash);
            Md5::digest(verifier) == hash
        });
        right.map(|key| Cipher(Key::Rc4(key))).ok_or_else(wrong_password)
    }

    /// The header as a file holds it.
    pub fn to_bytes(&self) -> Vec<u8> {
        let fields = [self.salt, self.encrypted_verifier, self.encrypted_verifier_hash];
        [&self.version.to_bytes(), fields.as_flattened()].concat()
    }
}

fn key(password: &[u8], salt: &[u8; 16]) -> Rc4Key {
    let salted = [&Md5::digest(password)[..5], salt].concat();
    let hash = Md5::digest(salted.repeat(16));
    Rc4Key::Md5(array::from_fn(|index| hash[index]))
}
