//! The paragraphs and tables of one story, section or cell.
//!
//! In RTF a field, a bookmark or the subject of a comment may end anywhere. The builder needs it to
//! end in the flow where it starts, so the pairs are matched when the flow is complete.

use std::collections::HashSet;

use ms_doc::write::{Blocks, Comment, Paragraph, Run};

use super::omission::{self, Omissions};

/// Part of a paragraph. A start and its end have the same number.
#[derive(Debug)]
pub enum Piece {
    Content(Run),
    /// The start of a field or bookmark, and the run that ends it.
    Start(usize, Box<[Run; 2]>),
    End(usize, Run),
    CommentStart(usize),
    Comment(Option<usize>, Box<Comment>),
}

#[derive(Debug)]
enum Block {
    Paragraph(Box<Paragraph>, Vec<Piece>),
    Finished(Blocks),
}

#[derive(Debug, Default)]
pub struct Flow {
    blocks: Vec<Block>,
    /// Whether it has more than empty paragraphs.
    pub has_content: bool,
}

impl Flow {
    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    pub fn push_paragraph(&mut self, paragraph: Paragraph, pieces: Vec<Piece>) {
        self.has_content |= !pieces.is_empty();
        self.blocks.push(Block::Paragraph(Box::new(paragraph), pieces));
    }

    pub fn push_blocks(&mut self, blocks: impl Into<Blocks>) {
        self.has_content = true;
        self.blocks.push(Block::Finished(blocks.into()));
    }

    pub fn append(&mut self, mut other: Self) {
        self.has_content |= other.has_content;
        self.blocks.append(&mut other.blocks);
    }

    pub fn finish(self, omissions: &mut Omissions) -> Blocks {
        let mut pairs = Pairs::of(self.blocks.iter().flat_map(|block| match block {
            Block::Paragraph(_, pieces) => &pieces[..],
            Block::Finished(_) => &[],
        }));
        let finish = |block| match block {
            Block::Paragraph(paragraph, pieces) => {
                Paragraph::push(*paragraph, pairs.join(pieces, omissions)).into()
            }
            Block::Finished(blocks) => blocks,
        };
        self.blocks.into_iter().map(finish).collect()
    }
}

/// `pieces` as a run by itself.
pub fn run(pieces: Vec<Piece>, omissions: &mut Omissions) -> Run {
    Pairs::of(pieces.iter()).join(pieces, omissions)
}

struct Pairs {
    ends: HashSet<usize>,
    started: HashSet<usize>,
}

impl Pairs {
    fn of<'p>(pieces: impl Iterator<Item = &'p Piece>) -> Self {
        let ends = pieces.filter_map(|piece| match piece {
            Piece::End(id, _) | Piece::Comment(Some(id), _) => Some(*id),
            _ => None,
        });
        Self { ends: ends.collect(), started: HashSet::new() }
    }

    /// Joins the pieces of one paragraph, and ends what would not end in the flow.
    fn join(&mut self, pieces: Vec<Piece>, omissions: &mut Omissions) -> Run {
        let (mut all, mut unended) = (Run::default(), Vec::new());
        for piece in pieces {
            let run = match piece {
                Piece::Content(run) => run,
                Piece::Start(id, runs) => {
                    let [start, end] = *runs;
                    self.started.insert(id);
                    unended.extend((!self.ends.contains(&id)).then_some(end));
                    start
                }
                Piece::End(id, run) if self.started.contains(&id) => run,
                Piece::CommentStart(id) if self.ends.contains(&id) => {
                    self.started.insert(id);
                    Comment::start(&id.to_string())
                }
                Piece::Comment(Some(id), comment) if self.started.contains(&id) => {
                    comment.since(&id.to_string()).into()
                }
                Piece::Comment(_, comment) => (*comment).into(),
                Piece::End(..) | Piece::CommentStart(_) => continue,
            };
            all = all.push(run);
        }
        omissions.add_all(omission::RANGE, unended.len());
        unended.into_iter().rev().fold(all, Run::push)
    }
}
