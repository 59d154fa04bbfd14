//! A compound file written in one pass. It takes any name, and costs little more than a copy.

use msole_core::Guid;

use super::mutate::put;

const SECTOR: usize = 512;
const MINI_SECTOR: usize = 64;
const MINI_CUTOFF: usize = 4096;
const ENTRY: usize = 128;
const FAT_SECTOR: u32 = 0xFFFF_FFFD;
const END: u32 = 0xFFFF_FFFE;
const NONE: u32 = 0xFFFF_FFFF;

/// One entry. The first is the root, and a storage comes before its children.
pub struct Item<'i> {
    pub name: &'i str,
    pub parent: usize,
    pub clsid: Guid,
    /// `None` for a storage.
    pub bytes: Option<&'i [u8]>,
}

/// Sectors of one size, and the table that chains them.
struct Area {
    size: usize,
    bytes: Vec<u8>,
    table: Vec<u32>,
}

impl Area {
    fn new(size: usize) -> Self {
        Self { size, bytes: Vec::new(), table: Vec::new() }
    }

    /// Gives the first sector.
    fn store(&mut self, bytes: &[u8]) -> u32 {
        if bytes.is_empty() {
            return END;
        }
        let first = self.table.len() as u32;
        self.table.extend((first + 1..first + bytes.len().div_ceil(self.size) as u32).chain([END]));
        self.bytes.extend_from_slice(bytes);
        self.bytes.resize(self.table.len() * self.size, 0);
        first
    }

    fn table_bytes(&self) -> Vec<u8> {
        let mut bytes: Vec<u8> = self.table.iter().flat_map(|next| next.to_le_bytes()).collect();
        bytes.resize(bytes.len().next_multiple_of(SECTOR), 0xFF);
        bytes
    }
}

/// Past 7 MB the header cannot list the whole FAT, and the file is a damaged one.
pub fn compound_file(items: &[Item<'_>]) -> Vec<u8> {
    let (mut main, mut mini) = (Area::new(SECTOR), Area::new(MINI_SECTOR));
    let mut directory = directory(items);
    for (entry, item) in directory.chunks_mut(ENTRY).zip(items) {
        let Some(bytes) = item.bytes else { continue };
        let area = if bytes.len() < MINI_CUTOFF { &mut mini } else { &mut main };
        put_longs(entry, 116, &[area.store(bytes), bytes.len() as u32]);
    }
    put_longs(&mut directory, 116, &[main.store(&mini.bytes), mini.bytes.len() as u32]);
    let mini_fat = mini.table_bytes();
    let (first_mini_fat, first_directory) = (main.store(&mini_fat), main.store(&directory));
    let first_fat = main.table.len() as u32;
    let fat_count = first_fat.div_ceil(SECTOR as u32 / 4 - 1);
    main.table.extend((0..fat_count).map(|_| FAT_SECTOR));

    let mut header = [0; SECTOR];
    put(&mut header, 0, b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1");
    put(&mut header, 24, &[0x3E, 0, 3, 0, 0xFE, 0xFF, 9, 0, 6, 0]);
    put_longs(&mut header, 44, &[fat_count, first_directory, 0, MINI_CUTOFF as u32]);
    put_longs(&mut header, 60, &[first_mini_fat, (mini_fat.len() / SECTOR) as u32, END, 0]);
    header[76..].fill(0xFF);
    put_longs(&mut header, 76, &Vec::from_iter(first_fat..first_fat + fat_count));
    [&header[..], &main.bytes, &main.table_bytes()].concat()
}

/// Siblings form a list, which is a tree that leans right.
fn directory(items: &[Item<'_>]) -> Vec<u8> {
    const RIGHT: usize = 72;
    const CHILD: usize = 76;
    let mut bytes = vec![0; items.len() * ENTRY];
    let mut next_link: Vec<usize> = (0..items.len()).map(|index| index * ENTRY + CHILD).collect();
    for (index, item) in items.iter().enumerate() {
        let entry = &mut bytes[index * ENTRY..];
        let name: Vec<u8> = item.name.encode_utf16().take(31).flat_map(u16::to_le_bytes).collect();
        let kind = if index == 0 { 5 } else { 1 + u8::from(item.bytes.is_some()) };
        put(entry, 0, &name);
        put(entry, 64, &[name.len() as u8 + 2, 0, kind, 1]);
        put_longs(entry, 68, &[NONE; 3]);
        put(entry, 80, &item.clsid.to_bytes());
        if index > 0 {
            put_longs(&mut bytes, next_link[item.parent], &[index as u32]);
            next_link[item.parent] = index * ENTRY + RIGHT;
        }
    }
    bytes
}

fn put_longs(bytes: &mut [u8], at: usize, longs: &[u32]) {
    for (index, long) in longs.iter().enumerate() {
        put(bytes, at + 4 * index, &long.to_le_bytes());
    }
}
