use super::run::Inline;
use super::{Blocks, Run, setters};
use crate::model::NoteKind;
use crate::records::DateTime;

/// A footnote or endnote, whose mark goes where it is put. Only the body can have them.
#[derive(Clone, Debug)]
pub struct Note {
    pub(super) kind: NoteKind,
    pub(super) content: Blocks,
    pub(super) mark: Option<char>,
}

impl Note {
    /// A numbered note at the foot of the page.
    pub fn footnote(content: impl Into<Blocks>) -> Self {
        Self { kind: NoteKind::Footnote, content: content.into(), mark: None }
    }

    /// A numbered note at the end of the document.
    pub fn endnote(content: impl Into<Blocks>) -> Self {
        Self { kind: NoteKind::Endnote, ..Self::footnote(content) }
    }

    setters! { this;
        /// Marks the note with `mark`, and leaves it out of the numbering.
        fn mark(mark: char) { this.mark = Some(mark) }
    }
}

/// A reviewer's comment on the point where it is put, or on some text. Only the body can have them.
#[derive(Clone, Debug)]
pub struct Comment {
    pub(super) author: String,
    pub(super) initials: String,
    pub(super) date: DateTime,
    pub(super) content: Blocks,
    pub(super) subject: Run,
    pub(super) since: Option<String>,
    pub(super) replies: Vec<Comment>,
}

impl Comment {
    /// A comment without a date, whose initials are taken from `author`.
    pub fn new(author: &str, content: impl Into<Blocks>) -> Self {
        let initials = author.split_whitespace().filter_map(|word| word.chars().next());
        Self {
            author: author.to_owned(),
            initials: initials.take(4).collect(),
            date: DateTime::default(),
            content: content.into(),
            subject: Run::default(),
            since: None,
            replies: Vec::new(),
        }
    }

    /// Marks where the text of a later comment starts. See [`since`](Self::since).
    pub fn start(label: &str) -> Run {
        Run::of(Inline::CommentStart(label.to_owned()))
    }

    setters! { this;
        /// Puts `text` in the paragraph as what the comment is about.
        fn on(text: impl Into<Run>) { this.subject = text.into() }
        /// Makes it about all from [`Comment::start`] with this `label`, in the same story or cell.
        fn since(label: &str) { this.since = Some(label.to_owned()) }
        /// Sets the author's initials, of up to 9 characters.
        fn initials(initials: &str) { this.initials = initials.to_owned() }
        /// Sets when it was written.
        fn date(date: DateTime) { this.date = date }
        /// Adds an answer to its thread.
        fn reply(reply: Self) { this.replies.push(reply) }
    }
}
