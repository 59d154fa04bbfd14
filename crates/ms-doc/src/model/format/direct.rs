//! Direct formatting. MS-DOC 2.4.6.1, 2.4.6.2

use std::ptr;

use crate::model::{Document, budget};
use crate::records::sprm::{Grpprl, Prl, Prls, Sprm};
use crate::records::text::{MOST_JUMPS, PRC_DATA, PrcData};

/// The modifiers of a run or paragraph: those in its page, then those of its piece.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Direct<'d> {
    pub page: Grpprl<'d>,
    pub piece: Grpprl<'d>,
}

impl<'d> Direct<'d> {
    /// Whether both are the same bytes of the file, which neighbours often are.
    #[inline]
    pub fn is(&self, other: &Self) -> bool {
        let same = |a: Grpprl<'_>, b: Grpprl<'_>| {
            ptr::eq(a.bytes(), b.bytes()) || a.bytes().len() | b.bytes().len() == 0
        };
        same(self.page, other.page) && same(self.piece, other.piece)
    }

    /// The modifiers of a run. A piece's may be meant for paragraphs too.
    #[inline]
    pub fn of_run(self) -> impl Iterator<Item = Prl<'d>> + use<'d> {
        self.page.iter().chain(self.piece)
    }

    /// The same, without the piece's modifiers if they are many and have been read too often.
    #[inline]
    pub fn within_budget(self, document: &Document<'_>) -> Self {
        let is_allowed = budget::spend(document, self.piece.bytes().len());
        if is_allowed { self } else { Self { piece: Grpprl::default(), ..self } }
    }

    /// The modifiers of a paragraph or row, with those that are kept in the `Data` stream.
    #[inline]
    pub fn of_paragraph(
        self,
        document: &'d Document<'d>,
    ) -> impl Iterator<Item = Prl<'d>> + use<'d> {
        WithJumps { document, prls: self.page.iter(), jumps: 0 }
            .chain(self.within_budget(document).piece)
    }
}

/// The modifiers of a page, going on in the `Data` stream where one of them points there.
struct WithJumps<'d> {
    document: &'d Document<'d>,
    prls: Prls<'d>,
    jumps: u8,
}

impl WithJumps<'_> {
    /// If the jump fails, what follows it serves: Word puts a version for older readers there.
    #[cold]
    fn jump(&mut self, offset: usize) {
        let (data, diagnostics) = (self.document.store.data(), &self.document.store.diagnostics);
        self.jumps += 1;
        if self.jumps > MOST_JUMPS {
            diagnostics
                .violation(data.at(PRC_DATA, offset), "its chain of formatting does not end");
            self.prls = Prls::default();
            return;
        }
        let read =
            data.tail(PRC_DATA, offset).and_then(|at| data.parse(PRC_DATA, at, PrcData::parse));
        let target = diagnostics.recover(read, "a paragraph or row loses formatting");
        if let Some(target) =
            target.filter(|it| budget::spend(self.document, it.grpprl.bytes().len()))
        {
            self.prls = target.grpprl.iter();
        }
    }
}

impl<'d> Iterator for WithJumps<'d> {
    type Item = Prl<'d>;

    #[inline(always)]
    fn next(&mut self) -> Option<Prl<'d>> {
        loop {
            let prl = self.prls.next()?;
            if !matches!(prl.sprm(), Sprm::PHugePapx | Sprm::PTableProps) {
                return Some(prl);
            }
            self.jump(prl.long() as usize);
        }
    }
}
