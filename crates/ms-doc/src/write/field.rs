use super::run::Inline;
use super::{Run, setters};

/// A code such as `PAGE` or `REF total \h`, with the result that is shown until Word updates it.
/// Both may hold other fields.
#[derive(Clone, Debug)]
pub struct Field {
    pub(super) code: Run,
    pub(super) result: Option<Run>,
}

impl Field {
    /// A field without a result.
    pub fn new(code: impl Into<Run>) -> Self {
        Self { code: Run::new((" ", code, " ")), result: None }
    }

    /// `text` as a link to `address`. What follows a `#` names a place there, or with nothing
    /// before it a bookmark of this document.
    pub fn link(address: &str, text: impl Into<Run>) -> Self {
        let quoted = |text: &str| format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\""));
        let target = match address.split_once('#') {
            None => quoted(address),
            Some(("", place)) => format!(r"\l {}", quoted(place)),
            Some((address, place)) => format!(r"{} \l {}", quoted(address), quoted(place)),
        };
        Self::new(format!("HYPERLINK {target}")).result(Run::new(text).style("Hyperlink"))
    }

    /// The start of a field whose result is all that follows, up to [`Field::end`] in the same
    /// story or cell. It may cover many paragraphs, as a table of contents does.
    pub fn start(code: impl Into<Run>) -> Run {
        Run::of(Inline::FieldStart(Box::new(Self::new(code).code), true))
    }

    /// The end of the field that was started last.
    pub fn end() -> Run {
        Run::of(Inline::FieldEnd)
    }

    setters! { this;
        /// Sets what the field shows.
        fn result(result: impl Into<Run>) { this.result = Some(result.into()) }
    }
}

/// A field of a form, with a name of up to 20 characters.
#[derive(Clone, Debug)]
pub struct FormField {
    pub(super) name: String,
    pub(super) state: FormState,
    pub(super) help: String,
}

#[derive(Clone, Debug)]
pub(super) enum FormState {
    Text(String),
    CheckBox(bool),
    DropDown(Vec<String>, usize),
}

impl FormField {
    /// A box to type in, which holds `value`.
    pub fn text(name: &str, value: &str) -> Self {
        Self::new(name, FormState::Text(value.to_owned()))
    }

    /// A check box.
    pub fn check_box(name: &str, checked: bool) -> Self {
        Self::new(name, FormState::CheckBox(checked))
    }

    /// A list of up to 25 `choices`, and the index of the chosen one.
    pub fn drop_down(
        name: &str,
        choices: impl IntoIterator<Item = impl Into<String>>,
        chosen: usize,
    ) -> Self {
        Self::new(name, FormState::DropDown(choices.into_iter().map(Into::into).collect(), chosen))
    }

    fn new(name: &str, state: FormState) -> Self {
        Self { name: name.to_owned(), state, help: String::new() }
    }

    setters! { this;
        /// Sets the help text, of up to 255 characters.
        fn help(text: &str) { this.help = text.to_owned() }
    }
}
