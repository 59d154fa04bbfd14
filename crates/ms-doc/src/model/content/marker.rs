//! The references of notes and the bounds of ranges, which are found by position and not by
//! character.

use std::ops::Range;
use std::sync::OnceLock;

use super::tree::ItemKind;
use crate::model::Document;
use crate::records::Cp;

#[derive(Clone, Copy, Debug)]
pub(super) struct Marker {
    pub cp: Cp,
    pub kind: ItemKind,
    /// Among those at one position: ends, then starts, then ends of empty ranges, then references.
    rank: u8,
}

/// Each list is in order of position.
#[derive(Debug, Default)]
pub(crate) struct Markers {
    notes: OnceLock<Vec<Marker>>,
    all: OnceLock<Vec<Marker>>,
}

/// The references of notes and, `with_ranges`, the marks of bookmarks and comments, in order.
pub(super) fn markers<'d>(document: &'d Document<'_>, with_ranges: bool) -> &'d [Marker] {
    let Markers { notes, all } = &document.cache.markers;
    let cache = if with_ranges { all } else { notes };
    cache.get_or_init(|| {
        let mut markers = Vec::new();
        for note in document.notes() {
            // A custom mark is text. Its last character decides whether the reference shows.
            let (kind, last) =
                (ItemKind::NoteReference(note.index()), note.mark_len.saturating_sub(1));
            markers.extend(note.story().anchor().map(|cp| Marker { cp: cp + last, kind, rank: 3 }));
        }
        if with_ranges {
            add_ranges(document, &mut markers);
        }
        markers.sort_by_key(|marker| (marker.cp, marker.rank));
        markers
    })
}

fn add_ranges(document: &Document<'_>, markers: &mut Vec<Marker>) {
    let pair = |range: Range<Cp>, start, end| {
        let rank = if range.is_empty() { 2 } else { 0 };
        [
            Marker { cp: range.start, kind: start, rank: 1 },
            Marker { cp: range.end, kind: end, rank },
        ]
    };
    for (index, bookmark) in document.bookmarks().iter().enumerate() {
        markers.extend(pair(
            bookmark.range(),
            ItemKind::BookmarkStart(index),
            ItemKind::BookmarkEnd(index),
        ));
    }
    for (index, comment) in document.comments().iter().enumerate() {
        if let Some(range) = comment.range() {
            markers.extend(pair(range, ItemKind::CommentStart(index), ItemKind::CommentEnd(index)));
        }
        let kind = ItemKind::CommentReference(index);
        markers.extend(comment.story().anchor().map(|cp| Marker { cp, kind, rank: 3 }));
    }
}
