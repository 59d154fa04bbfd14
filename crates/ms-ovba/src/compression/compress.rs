use super::{
    CHUNK_SIGNATURE, CHUNK_SIZE, IS_COMPRESSED, SHORTEST_COPY, SIGNATURE_BYTE, length_bits,
};

/// Packs `data` into a `CompressedContainer`, in time proportional to its length.
///
/// The format stores a chunk that does not shrink as exactly 4096 raw bytes. So if the last part
/// of `data` is over 3640 bytes of noise, it comes back padded with zeros (MS-OVBA 2.4.1.3.10).
pub fn compress(data: &[u8]) -> Vec<u8> {
    let mut container = vec![SIGNATURE_BYTE];
    let mut body = Vec::with_capacity(CHUNK_SIZE + CHUNK_SIZE / 8);
    for chunk in data.chunks(CHUNK_SIZE) {
        body.clear();
        write_tokens(chunk, &mut body);
        let mut header = CHUNK_SIGNATURE | IS_COMPRESSED;
        if body.len() > CHUNK_SIZE {
            header = CHUNK_SIGNATURE;
            chunk.clone_into(&mut body);
            body.resize(CHUNK_SIZE, 0);
        }
        container.extend((header | (body.len() - 1) as u16).to_le_bytes());
        container.extend_from_slice(&body);
    }
    container
}

fn write_tokens(chunk: &[u8], out: &mut Vec<u8>) {
    let mut history = History::new(chunk);
    let mut position = 0;
    while position < chunk.len() {
        let flags = out.len();
        out.push(0);
        for bit in 0..8 {
            let Some(&literal) = chunk.get(position) else { break };
            let (length, distance) = history.longest_match(position);
            if length < SHORTEST_COPY {
                out.push(literal);
                position += 1;
            } else {
                let token = ((distance - 1) << length_bits(position)) | (length - SHORTEST_COPY);
                out.extend((token as u16).to_le_bytes());
                out[flags] |= 1 << bit;
                position += length;
            }
        }
    }
}

/// The earlier places in a chunk, chained by the hash of their first three bytes.
struct History<'a> {
    chunk: &'a [u8],
    newest: [u16; 1 << History::HASH_BITS],
    previous: [u16; CHUNK_SIZE],
    indexed: usize,
}

impl<'a> History<'a> {
    const HASH_BITS: u32 = 12;
    const NONE: u16 = u16::MAX;
    /// Trying every earlier place, as MS-OVBA 2.4.1.3.19.4 does, is slow on repetitive input.
    const MOST_TRIES: usize = 64;

    fn new(chunk: &'a [u8]) -> Self {
        Self { chunk, newest: [Self::NONE; _], previous: [Self::NONE; _], indexed: 0 }
    }

    fn hash(&self, position: usize) -> Option<usize> {
        let &[a, b, c] = self.chunk[position..].first_chunk()?;
        let mixed = u32::from_le_bytes([a, b, c, 0]).wrapping_mul(0x9E37_79B1);
        Some((mixed >> (32 - Self::HASH_BITS)) as usize)
    }

    /// The length of the best copy for `position`, and how far back it starts.
    fn longest_match(&mut self, position: usize) -> (usize, usize) {
        for earlier in self.indexed..position {
            if let Some(hash) = self.hash(earlier) {
                self.previous[earlier] = self.newest[hash];
                self.newest[hash] = earlier as u16;
            }
        }
        self.indexed = position;
        let longest = (1 << length_bits(position)) - 1 + SHORTEST_COPY;
        let wanted = &self.chunk[position..self.chunk.len().min(position + longest)];
        let mut best = (0, 0);
        let mut candidate = self.hash(position).map_or(Self::NONE, |hash| self.newest[hash]);
        for _ in 0..Self::MOST_TRIES {
            if candidate == Self::NONE || best.0 == wanted.len() {
                break;
            }
            let start = usize::from(candidate);
            let length = self.chunk[start..].iter().zip(wanted).take_while(|(a, b)| a == b).count();
            if length > best.0 {
                best = (length, position - start);
            }
            candidate = self.previous[start];
        }
        best
    }
}
