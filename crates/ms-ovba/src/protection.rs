//! The lock and the password of a project. MS-OVBA 2.3.1.15 to 2.3.1.17, and 2.4.4

use std::fmt;

use msole_core::parse::{Parsed, array};
use msole_core::{CodePage, Diagnostics, Structure};
use nom::Parser;
use nom::combinator::all_consuming;
use sha1::{Digest, Sha1};

use crate::encryption::decrypt;
use crate::records::{ProjectProperty, ProjectStream};

const STATE: Structure = Structure::new("ProjectProtectionState", "MS-OVBA 2.3.1.15");
const PASSWORD: Structure = Structure::new("ProjectPassword", "MS-OVBA 2.3.1.16");
const VISIBILITY: Structure = Structure::new("ProjectVisibilityState", "MS-OVBA 2.3.1.17");

const USER_PROTECTED: u8 = 1;
const HOST_PROTECTED: u8 = 2;
pub(crate) const EDITOR_PROTECTED: u8 = 4;

/// What the VBA editor lets a user do with a project. None of it hides the source from a reader.
#[derive(Clone, PartialEq, Eq)]
pub struct Protection {
    state: u8,
    is_visible: bool,
    password: Option<Password>,
    code_page: CodePage,
}

#[derive(Clone, PartialEq, Eq)]
enum Password {
    Hashed(PasswordHash),
    /// As VBA 5 saves it.
    Plain(Vec<u8>),
}

impl Protection {
    pub(crate) fn read(
        stream: &ProjectStream<'_>,
        path: &str,
        code_page: CodePage,
        diagnostics: &Diagnostics,
    ) -> Self {
        let mut protection = Self { state: 0, is_visible: true, password: None, code_page };
        for property in &stream.properties {
            let (structure, encrypted) = match property {
                ProjectProperty::ProtectionState(encrypted) => (STATE, encrypted),
                ProjectProperty::Password(encrypted) => (PASSWORD, encrypted),
                ProjectProperty::VisibilityState(encrypted) => (VISIBILITY, encrypted),
                _ => continue,
            };
            match (structure, decrypt(encrypted).as_deref()) {
                (STATE, Some(&[state, _, _, _])) => protection.state = state,
                (VISIBILITY, Some(&[visible])) => protection.is_visible = visible != 0,
                (PASSWORD, Some([0])) => protection.password = None,
                (PASSWORD, Some(data @ [plain @ .., 0])) => {
                    protection.password = Some(match PasswordHash::parse(data) {
                        Ok((_, hash)) => Password::Hashed(hash),
                        Err(_) => Password::Plain(plain.to_vec()),
                    });
                }
                _ => diagnostics.violation(
                    msole_core::Location::from(structure).in_stream(path),
                    "the value does not decrypt to data of the right form",
                ),
            }
        }
        protection
    }

    /// Whether a user restricted access.
    pub fn is_user_protected(&self) -> bool {
        self.state & USER_PROTECTED != 0
    }

    /// Whether the host application restricted access.
    pub fn is_host_protected(&self) -> bool {
        self.state & HOST_PROTECTED != 0
    }

    /// Whether the VBA editor restricted access, as "Lock project for viewing" does.
    pub fn is_editor_protected(&self) -> bool {
        self.state & EDITOR_PROTECTED != 0
    }

    /// Whether the editor shows the modules without asking for the password.
    pub fn is_visible(&self) -> bool {
        self.is_visible
    }

    /// Whether the project has a password.
    pub fn has_password(&self) -> bool {
        self.password.is_some()
    }

    /// Whether `password` is the project's. Without a password, only the empty one is.
    pub fn check_password(&self, password: &str) -> bool {
        self.code_page.encode(password).is_ok_and(|given| match &self.password {
            None => given.is_empty(),
            Some(Password::Plain(plain)) => *plain == given,
            Some(Password::Hashed(hash)) => hash.accepts(&given),
        })
    }

    fn facts(&self) -> [(&'static str, bool); 5] {
        [
            ("user_protected", self.is_user_protected()),
            ("host_protected", self.is_host_protected()),
            ("editor_protected", self.is_editor_protected()),
            ("visible", self.is_visible),
            ("has_password", self.has_password()),
        ]
    }
}

/// Keeps the password out of logs.
impl fmt::Debug for Protection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.facts()).finish()
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Protection {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.facts())
    }
}

/// A salt and a SHA-1 digest, with 1 in place of each null byte. MS-OVBA 2.4.4.1
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct PasswordHash {
    key: [u8; 4],
    digest: [u8; 20],
}

impl PasswordHash {
    fn parse(input: &[u8]) -> Parsed<'_, Self> {
        let fields = all_consuming((array::<4>, array, array, array::<1>));
        fields.map(|(_, key, digest, _)| Self { key, digest }).parse(input)
    }

    fn digest(password: &[u8], key: [u8; 4]) -> [u8; 20] {
        Sha1::new().chain_update(password).chain_update(key).finalize().into()
    }

    /// The specification leaves open from which end the bits that mark null bytes are counted, so
    /// they are not consulted: each 1 is tried as a null too.
    fn accepts(&self, password: &[u8]) -> bool {
        (0..16).any(|nulls| {
            let is_null = |index: usize| self.key[index] == 1 && (nulls >> index) & 1 == 1;
            let key = std::array::from_fn(|index| if is_null(index) { 0 } else { self.key[index] });
            Self::digest(password, key).map(|byte| byte.max(1)) == self.digest
        })
    }

    /// The structure for `password`, with a salt that leaves no null byte to mark.
    #[cfg(feature = "write")]
    pub(crate) fn write(password: &[u8], salt: &[u8]) -> Vec<u8> {
        let mut digest = Self::digest(salt, [0; 4]);
        loop {
            let key = [digest[0], digest[1], digest[2], digest[3]].map(|byte| byte.max(1));
            digest = Self::digest(password, key);
            if !digest.contains(&0) {
                return [&[0xFF; 4][..], &key, &digest, &[0]].concat();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn null_bytes_in_the_key_and_the_digest_are_restored() {
        let key = [9, 0, 1, 0];
        let has_null =
            |password: &String| PasswordHash::digest(password.as_bytes(), key).contains(&0);
        let password = (0..).map(|number| format!("secret{number}")).find(has_null).unwrap();
        let digest = PasswordHash::digest(password.as_bytes(), key).map(|byte| byte.max(1));
        let hash = PasswordHash { key: [9, 1, 1, 1], digest };
        assert!(hash.accepts(password.as_bytes()));
        assert!(!hash.accepts(b"secret"));
    }
}
