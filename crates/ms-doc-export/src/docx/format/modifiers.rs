//! Gathering a list of modifiers into a format, with any tracked change to it.

use ms_doc::sprm::{Prl, PropRMark, Property};

use crate::docx::ids::Ids;
use crate::docx::xml::Xml;

pub trait Format: Clone + Default {
    fn apply(&mut self, property: Property<'_>);

    fn read<'p>(prls: impl IntoIterator<Item = Prl<'p>>) -> Self {
        let mut format = Self::default();
        prls.into_iter().filter_map(Prl::property).for_each(|property| format.apply(property));
        format
    }
}

/// How a tracked change is settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accept,
    Reject,
}

/// A format, and what it was before a tracked change.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tracked<F> {
    pub now: F,
    before: Option<Box<F>>,
    mark: Option<PropRMark>,
}

impl<F: Format> Format for Tracked<F> {
    fn apply(&mut self, property: Property<'_>) {
        use Property as P;
        match property {
            P::CWall(on) | P::PWall(on) | P::TWall(on) | P::SWall(on) => {
                self.before = on.then(|| Box::new(self.now.clone()));
            }
            P::CPropRMark(mark)
            | P::CPropRMark90(mark)
            | P::PPropRMark(mark)
            | P::PPropRMark90(mark)
            | P::TPropRMark(mark)
            | P::SPropRMark(mark)
            | P::SPropRMark90(mark) => self.mark = mark.changed.then_some(mark),
            other => self.now.apply(other),
        }
    }
}

impl<F> Tracked<F> {
    /// With a verdict, it is no longer a tracked change.
    pub fn judged(self, verdict: Option<Verdict>) -> Self {
        let now = match (verdict, self.mark, self.before) {
            (None, mark, before) => return Self { now: self.now, before, mark },
            (Some(Verdict::Reject), Some(_), Some(before)) => *before,
            _ => self.now,
        };
        Self { now, before: None, mark: None }
    }

    /// Whether it is a tracked change whose old format is known.
    pub fn has_history(&self) -> bool {
        self.mark.is_some() && self.before.is_some()
    }

    pub fn for_each(&mut self, change: impl Fn(&mut F)) {
        change(&mut self.now);
        self.before.as_deref_mut().into_iter().for_each(change);
    }

    /// Writes the change as the first of `names`, with the old format in the second.
    ///
    /// Word 97 and 2000 do not keep the old format. Rejecting such a change then alters nothing.
    pub fn write_change(
        &self,
        xml: &mut Xml,
        ids: &Ids<'_>,
        [change, properties]: [&'static str; 2],
        write: impl FnOnce(&F, &mut Xml),
    ) {
        let Some(mark) = self.mark else { return };
        ids.revision(xml, change, mark.author, mark.date).open();
        xml.open(properties);
        write(self.before.as_deref().unwrap_or(&self.now), xml);
        xml.close(properties);
        xml.close(change);
    }
}
