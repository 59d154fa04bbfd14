use super::format::Format;
use super::{Change, Comment, Field, FormField, Note, Picture, TextBox, from_sequences, setters};
use crate::model::Break;
use crate::records::sprm::Property::CHighlight;
use crate::records::sprm::{Ico, Sprm};

/// Part of a paragraph: text and other runs, with formatting for all of it.
///
/// In text, `\t` is a tab and `\n` breaks the line. Other control characters are refused.
/// A [`Break`], [`Field`], [`FormField`], [`Note`], [`Comment`], [`Picture`] or [`TextBox`]
/// converts into a run too.
#[derive(Clone, Debug, Default)]
pub struct Run {
    pub(super) items: Vec<Inline>,
    pub(super) style: Option<String>,
    pub(super) character: Format,
}

#[derive(Clone, Debug)]
pub(super) enum Inline {
    Text(String),
    Units(Vec<u16>),
    Symbol(String, u16),
    Run(Box<Run>),
    BookmarkStart(String),
    BookmarkEnd(String),
    CommentStart(String),
    /// The code of a field, and whether a result follows.
    FieldStart(Box<Run>, bool),
    FieldEnd,
    FormField(Box<FormField>),
    Note(Box<Note>),
    Comment(Box<Comment>),
    Picture(Box<Picture>),
    TextBox(Box<TextBox>),
}

impl Run {
    /// A run of `content`.
    pub fn new(content: impl Into<Self>) -> Self {
        Self::default().push(content)
    }

    /// The character `code` of a symbol font, such as 0xF0FC of Wingdings.
    pub fn symbol(font: &str, code: u16) -> Self {
        Self::of(Inline::Symbol(font.to_owned(), code))
    }

    /// UTF-16 code units that are stored unchecked, for special characters that have no type here.
    pub fn code_units(units: impl Into<Vec<u16>>) -> Self {
        Self::of(Inline::Units(units.into()))
    }

    /// `content` with a bookmark around it. A name is up to 39 letters, digits and underscores,
    /// and does not start with a digit.
    pub fn bookmark(name: &str, content: impl Into<Self>) -> Self {
        Self::bookmark_start(name).push(content).push(Self::bookmark_end(name))
    }

    /// The start of a bookmark that ends later in the same story or cell.
    pub fn bookmark_start(name: &str) -> Self {
        Self::of(Inline::BookmarkStart(name.to_owned()))
    }

    /// The end of that bookmark.
    pub fn bookmark_end(name: &str) -> Self {
        Self::of(Inline::BookmarkEnd(name.to_owned()))
    }

    pub(super) fn of(item: Inline) -> Self {
        Self { items: vec![item], ..Self::default() }
    }

    setters! { this;
        /// Adds `content` at the end. Its own formatting overrides this run's.
        fn push(content: impl Into<Self>) {
            let mut run = content.into();
            if run.style.is_none() && run.character.0.is_empty() {
                this.items.append(&mut run.items);
            } else {
                this.items.push(Inline::Run(Box::new(run)));
            }
        }
        /// Applies the character style `name`.
        fn style(name: &str) { this.style = Some(name.to_owned()) }
        /// Highlights the text.
        fn highlight(color: Ico) {
            this.character.require("a highlight", u8::from(color), 0..=16).set([CHighlight(color)])
        }
        /// Marks the run as a tracked insertion.
        fn inserted(change: impl Into<Change>) { this.character.inserted(change.into()) }
        /// Marks the run as a tracked deletion.
        fn deleted(change: impl Into<Change>) { this.character.deleted(change.into()) }
        /// Adds any modifier. `operand` is without any bytes that state its size, and only that
        /// size is checked.
        fn sprm(sprm: Sprm, operand: impl AsRef<[u8]>) {
            this.character.raw(sprm, operand.as_ref())
        }
    }
}

from_sequences!(Run: Run);

impl From<&str> for Run {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&String> for Run {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl From<String> for Run {
    fn from(text: String) -> Self {
        Self::of(Inline::Text(text))
    }
}

impl From<Break> for Run {
    fn from(kind: Break) -> Self {
        Self::code_units([match kind {
            Break::Line => 0x0B,
            Break::Page => 0x0C,
            Break::Column => 0x0E,
        }])
    }
}

macro_rules! from_inlines {
    ($($type:ident),*) => {$(
        impl From<$type> for Run {
            fn from(item: $type) -> Self {
                Self::of(Inline::$type(Box::new(item)))
            }
        }
    )*};
}

from_inlines!(FormField, Note, Comment, Picture, TextBox);

impl From<Field> for Run {
    fn from(field: Field) -> Self {
        let start = Self::of(Inline::FieldStart(Box::new(field.code), field.result.is_some()));
        start.push(field.result.unwrap_or_default()).push(Field::end())
    }
}
