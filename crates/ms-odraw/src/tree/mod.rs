//! Records as a tree that can be changed and written.
//!
//! Parsing loses nothing: unknown records, padding and damage are all kept, and an unchanged tree
//! is written as the bytes that it was read from. So it reports nothing either; a
//! [`Reader`](crate::Reader) tells what is wrong.

mod atom;
mod node;

pub use atom::Atom;
use msole_core::codec::{Sink, all_or_nothing};
use msole_core::{Limits, Result};
pub use node::Node;

use crate::Story;

/// The records of an `OfficeArtContent` or of an `OfficeArtInlineSpContainer`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tree<'a> {
    /// The outermost records. A drawing has the story that it is anchored in.
    pub roots: Vec<(Option<Story>, Node<'a>)>,
    /// The bytes after the last of them.
    rest: &'a [u8],
}

impl<'a> Tree<'a> {
    /// The tree with these [`roots`](Self::roots).
    pub fn new(roots: Vec<(Option<Story>, Node<'a>)>) -> Self {
        Self { roots, rest: &[] }
    }

    /// Parses the bytes that `fcDggInfo` of the FIB points to: the drawing group, then the
    /// drawings. MS-DOC 2.9.171
    ///
    /// # Errors
    /// [`Limit`](crate::ErrorKind::Limit) if containers are nested too deeply.
    pub fn parse_content(mut input: &'a [u8], limits: Limits) -> Result<Self> {
        let mut roots = Vec::from_iter(Node::take(&mut input, limits)?.map(|group| (None, group)));
        while let Ok((mut rest, story)) = Story::parse(input)
            && let Some(drawing) = Node::take(&mut rest, limits)?
        {
            roots.push((Some(story), drawing));
            input = rest;
        }
        Ok(Self { roots, rest: input })
    }

    /// Parses the bytes that follow a `PICF` and its name: the shape, then its pictures.
    /// MS-ODRAW 2.2.15
    ///
    /// # Errors
    /// [`Limit`](crate::ErrorKind::Limit) if containers are nested too deeply.
    pub fn parse_inline(input: &'a [u8], limits: Limits) -> Result<Self> {
        let (nodes, rest) = Node::parse_all(input, limits, 0)?;
        Ok(Self { roots: nodes.into_iter().map(|node| (None, node)).collect(), rest })
    }

    /// All of its records, in the order of the file.
    pub fn walk(&self) -> impl Iterator<Item = &Node<'a>> {
        self.roots.iter().flat_map(|(_, root)| root.walk())
    }

    /// Appends it to `out` as a file holds it.
    ///
    /// # Errors
    /// As for [`Node::write`].
    pub fn write(&self, out: &mut Vec<u8>) -> Result<()> {
        all_or_nothing(out, |out| {
            for (story, root) in &self.roots {
                story.iter().try_for_each(|story| out.value(story))?;
                root.write(out)?;
            }
            out.bytes(self.rest)
        })
    }
}
