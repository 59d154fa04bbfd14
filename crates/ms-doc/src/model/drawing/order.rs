//! The order in which a reader takes in shapes that lie side by side or below each other.

use std::ops::Range;

use ms_odraw::{OfficeArtSpContainer, OfficeArtSpgrContainer, Rect, ShapeNode};

/// How often rows and columns may be cut into smaller ones. It keeps the cost near that of a sort.
const MOST_CUTS: usize = 8;

/// A shape and all below it, from back to front, each with its bounds if the first fills `frame`.
pub(crate) fn placed<'s, 'd>(
    record: &'s OfficeArtSpContainer<'d>,
    group: Option<&'s OfficeArtSpgrContainer<'d>>,
    frame: Rect,
) -> Vec<(&'s OfficeArtSpContainer<'d>, Rect)> {
    let (mut all, mut pending) = (Vec::new(), vec![(record, group, frame)]);
    while let Some((record, group, frame)) = pending.pop() {
        all.push((record, frame));
        let Some(group) = group else { continue };
        pending.extend(group.children.iter().rev().map(|child| {
            (child.shape(), as_group(child), group.place(child.shape(), frame).unwrap_or(frame))
        }));
    }
    all
}

pub(crate) fn as_group<'s, 'd>(node: &'s ShapeNode<'d>) -> Option<&'s OfficeArtSpgrContainer<'d>> {
    if let ShapeNode::Group(group) = node { Some(group) } else { None }
}

/// Cuts `items` into rows where a gap runs across all of them, those into columns, and so on.
/// Rows go from top to bottom, and columns from left to right.
pub(crate) fn sort<T>(items: &mut [(T, Rect)]) {
    cut(items, 0);
}

fn cut<T>(items: &mut [(T, Rect)], depth: usize) {
    if items.len() < 2 || depth == MOST_CUTS {
        return items.sort_by_key(|(_, bounds)| (bounds.top, bounds.left));
    }
    let span = |(_, bounds): &(T, Rect)| match depth % 2 {
        0 => middle(bounds.top, bounds.bottom),
        _ => middle(bounds.left, bounds.right),
    };
    items.sort_by_key(|item| span(item).start);
    let mut reach = i64::MIN;
    let bands = items.chunk_by_mut(|item, next| {
        reach = reach.max(span(item).end);
        span(next).start < reach
    });
    bands.for_each(|band| cut(band, depth + 1));
}

/// The middle half of an extent. Shapes that were placed by hand often overlap at their edges.
fn middle(one_edge: i32, other_edge: i32) -> Range<i64> {
    let (start, end) = (i64::from(one_edge.min(other_edge)), i64::from(one_edge.max(other_edge)));
    let quarter = (end - start) / 4;
    start + quarter..end - quarter
}
