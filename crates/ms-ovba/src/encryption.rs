//! The obfuscation of a project's protection settings. MS-OVBA 2.4.3

const VERSION: u8 = 2;

/// The last bytes that passed, from which the next mask is made.
struct Cipher {
    plain: u8,
    encrypted: [u8; 2],
}

impl Cipher {
    fn new(seed: u8, project_key: u8) -> Self {
        Self { plain: project_key, encrypted: [seed ^ VERSION, seed ^ project_key] }
    }

    fn mask(&self) -> u8 {
        self.encrypted[0].wrapping_add(self.plain)
    }

    fn advance(&mut self, plain: u8, encrypted: u8) {
        *self = Self { plain, encrypted: [self.encrypted[1], encrypted] };
    }
}

fn ignored_length(seed: u8) -> usize {
    usize::from(seed & 6) / 2
}

/// The data of an Encrypted Data Structure, or `None` if it is not one. MS-OVBA 2.4.3.3
pub(crate) fn decrypt(structure: &[u8]) -> Option<Vec<u8>> {
    let (&[seed, version, project_key], rest) = structure.split_first_chunk()?;
    let mut cipher = Cipher::new(seed, seed ^ project_key);
    let decrypt_byte = |&encrypted: &u8| {
        let plain = encrypted ^ cipher.mask();
        cipher.advance(plain, encrypted);
        plain
    };
    let plain: Vec<u8> = rest.iter().map(decrypt_byte).collect();
    let (length, data) = plain.get(ignored_length(seed)..)?.split_first_chunk()?;
    let is_sound = seed ^ version == VERSION && u32::from_le_bytes(*length) as usize == data.len();
    is_sound.then(|| data.to_vec())
}

/// The Encrypted Data Structure of `data`, in the project whose ID reads `id`. MS-OVBA 2.4.3.2
#[cfg(feature = "write")]
pub(crate) fn encrypt(seed: u8, id: &str, data: &[u8]) -> Vec<u8> {
    const IGNORED: [u8; 3] = [7; 3];
    let project_key = id.bytes().fold(0, u8::wrapping_add);
    let mut cipher = Cipher::new(seed, project_key);
    let mut structure = vec![seed, seed ^ VERSION, seed ^ project_key];
    let length = (data.len() as u32).to_le_bytes();
    for &plain in IGNORED[..ignored_length(seed)].iter().chain(&length).chain(data) {
        let encrypted = plain ^ cipher.mask();
        cipher.advance(plain, encrypted);
        structure.push(encrypted);
    }
    structure
}

#[cfg(all(test, feature = "write"))]
mod tests {
    use super::*;

    /// MS-OVBA 3.1.6
    #[test]
    fn the_worked_example_holds_in_both_directions() {
        let id = "{917DED54-440B-4FD1-A5C1-74ACF261E600}";
        let samples: [(&[u8], &[u8]); 3] = [
            (b"\x07\x05\xD8\xE3\xD8\xED\xDB\xF1\xDB\xF1\xDB\xF1\xDB\xF1", &[0; 4]),
            (b"\x0E\x0C\xD1\xEC\xDF\xF4\xE7\xF5\xE7\xF5\xE7", &[0]),
            (b"\x15\x17\xCA\xF1\xD6\xF9\xD7\xF9\xD7\x06", &[0xFF]),
        ];
        for (structure, data) in samples {
            assert_eq!(decrypt(structure).unwrap(), data);
            assert_eq!(encrypt(structure[0], id, data), structure);
            assert_eq!(decrypt(&structure[..structure.len() - 1]), None);
        }
    }
}
