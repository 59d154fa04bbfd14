//! Things that a table places at a position, and that no character announces.

use super::tree::ItemKind;
use crate::model::Document;
use crate::records::Cp;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Marker {
    pub(super) cp: Cp,
    pub(super) kind: ItemKind,

    /// Among those at one position: ends, then starts, then ends of empty ranges, then references.
    rank: u8,
}

impl Document<'_> {
    /// The references of notes and, `with_ranges`, the marks of bookmarks and comments, in order.
    pub(super) fn markers(&self, with_ranges: bool) -> &[Marker] {
        let cache = if with_ranges { &self.cache.all_markers } else { &self.cache.note_markers };
        cache.get_or_init(|| {
            let mut markers = Vec::new();
            for note in self.notes() {
                // A custom mark is text. Its last character decides whether the reference shows.
                let (kind, last) =
                    (ItemKind::NoteReference(note.index()), note.mark_len.saturating_sub(1));
                markers.extend(note.story().anchor().map(|cp| Marker {
                    cp: cp + last,
                    kind,
                    rank: 3,
                }));
            }
            if with_ranges {
                self.add_ranges(&mut markers);
            }
            markers.sort_by_key(|marker| (marker.cp, marker.rank));
            markers
        })
    }

    fn add_ranges(&self, markers: &mut Vec<Marker>) {
        let pair = |range: std::ops::Range<Cp>, start, end| {
            let rank = if range.is_empty() { 2 } else { 0 };
            [
                Marker { cp: range.start, kind: start, rank: 1 },
                Marker { cp: range.end, kind: end, rank },
            ]
        };
        for (index, bookmark) in self.bookmarks().iter().enumerate() {
            markers.extend(pair(
                bookmark.range(),
                ItemKind::BookmarkStart(index),
                ItemKind::BookmarkEnd(index),
            ));
        }
        for (index, comment) in self.comments().iter().enumerate() {
            if let Some(range) = comment.range() {
                markers.extend(pair(
                    range,
                    ItemKind::CommentStart(index),
                    ItemKind::CommentEnd(index),
                ));
            }

            let kind = ItemKind::CommentReference(index);
            markers.extend(comment.story().anchor().map(|cp| Marker { cp, kind, rank: 3 }));
        }
    }
}
