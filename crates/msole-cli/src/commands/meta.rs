use std::io::{self, Write};

use msole::Result;
use msole::meta::{self, Edit, Key, Properties, PropertyValue, Reserved, Target, ValueKind};

use crate::exit::Outcome;
use crate::input::Input;
use crate::output::{self, Destination, usage};
use crate::terminal::{self, Inert};

/// Show or edit the title, author and other properties of any compound file
#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(Debug, clap::Subcommand)]
enum Action {
    /// Show the properties
    #[command(after_help = "Example:\n  msole meta show report.doc --json")]
    Show {
        #[command(flatten)]
        input: Input,

        /// Print JSON
        #[arg(long)]
        json: bool,
    },

    /// Set properties, and keep everything else as it is
    #[command(after_help = set_help())]
    Set {
        #[command(flatten)]
        input: Input,

        /// The properties and their new values
        #[arg(value_name = "KEY=VALUE", required = true)]
        assignments: Vec<String>,

        #[command(flatten)]
        destination: Destination,
    },

    /// Remove properties, and keep everything else as it is
    #[command(after_help = remove_help())]
    Remove {
        #[command(flatten)]
        input: Input,

        /// The properties to remove
        #[arg(value_name = "KEY", required = true)]
        keys: Vec<String>,

        #[command(flatten)]
        destination: Destination,
    },
}

impl Args {
    pub fn run(self) -> Result<Outcome> {
        match self.action {
            Action::Show { input, json } => show(&input, json)?,
            Action::Set { input, assignments, destination } => {
                edit(&input, assignments.iter().map(|text| assignment(text)), &destination)?;
            }
            Action::Remove { input, keys, destination } => {
                let removals = keys.iter().map(|key| key.parse::<Target>().map(Edit::remove));
                edit(&input, removals, &destination)?;
            }
        }
        Ok(Outcome::Done)
    }
}

fn assignment(text: &str) -> Result<Edit> {
    let (key, value) =
        text.split_once('=').ok_or_else(|| usage(format!("{text:?} is not KEY=VALUE")))?;
    Edit::parse(key, value)
}

fn edit(
    input: &Input,
    edits: impl Iterator<Item = Result<Edit>>,
    destination: &Destination,
) -> Result<()> {
    let edits = edits.collect::<Result<Vec<_>>>()?;
    let edited = meta::edit(&input.read()?, &input.options()?, &edits)?;
    terminal::report(&edited.diagnostics);
    destination.write(input, &edited.bytes)
}

fn show(input: &Input, json: bool) -> Result<()> {
    let properties = meta::read(&input.read()?, &input.options()?)?;
    terminal::report(&properties.diagnostics);
    if json {
        return output::print_json(&properties);
    }
    let rows = rows(&properties);
    if rows.is_empty() {
        terminal::say("note", "the file has no properties");
    }
    output::print(|out| Ok(write_table(out, &rows)?))
}

/// Each property that has something to show, under the key that `set` and `remove` take.
fn rows(properties: &Properties) -> Vec<(String, String)> {
    let fixed =
        Key::ALL.iter().filter_map(|&key| Some((key.to_string(), describe(properties, key)?)));
    let mut rows: Vec<_> = fixed.filter(|(_, text)| !text.is_empty()).collect();
    for reserved in [Reserved::LinkBase, Reserved::Guid, Reserved::Hyperlinks] {
        let key = Target::Custom(reserved.name().into()).to_string();
        let text = properties.user_defined.reserved(reserved).map(|value| value.to_string());
        rows.extend(text.filter(|text| !text.is_empty()).map(|text| (key, text)));
    }
    rows.extend(properties.user_defined.custom.iter().map(|property| {
        let kind = property.value.kind().filter(|&kind| kind != ValueKind::Text);
        let kind = kind.map(|kind| format!(":{}", kind.name())).unwrap_or_default();
        let link = property.link.as_ref().map(|link| format!(" (linked to {link})"));
        let text = format!("{}{}", property.value, link.unwrap_or_default());
        (format!("custom:{}{kind}", property.name), text)
    }));
    rows
}

fn describe(properties: &Properties, key: Key) -> Option<String> {
    let value = match key {
        Key::Thumbnail => {
            let picture = properties.summary.thumbnail.as_ref()?;
            format!("{}, {} bytes", picture.extension(), picture.bytes().len()).into()
        }
        Key::HeadingPairs => {
            let pairs = properties.document_summary.heading_pairs.iter().flatten();
            let pairs = pairs.map(|pair| format!("{} ({})", pair.heading, pair.part_count).into());
            PropertyValue::List(pairs.collect())
        }
        _ => properties.get(key)?,
    };
    Some(value.to_string())
}

fn write_table(out: &mut dyn Write, rows: &[(String, String)]) -> io::Result<()> {
    const WIDEST_KEY: usize = 32;
    let width = rows.iter().map(|(key, _)| key.chars().count().min(WIDEST_KEY)).max().unwrap_or(0);
    rows.iter().try_for_each(|(key, text)| {
        writeln!(out, "{:width$}  {}", Inert(key).to_string(), Inert(text))
    })
}

fn keys_of(kind: Option<ValueKind>) -> String {
    let names = Key::ALL.iter().filter(|key| key.kind() == kind).map(|key| key.name());
    let names: Vec<&str> = names.collect();
    names.chunks(4).map(|line| line.join(", ")).collect::<Vec<_>>().join(",\n    ")
}

fn set_help() -> String {
    use ValueKind::{Boolean, Date, Duration, Number, Text};
    let [text, number, boolean, date, duration] =
        [Text, Number, Boolean, Date, Duration].map(|kind| keys_of(Some(kind)));
    format!(
        "\
Keys:
  Text
    {text}, link_base, guid
  Whole numbers
    {number}
  true or false
    {boolean}
  Dates, as 2024-05-31 or 2024-05-31T14:30:00Z
    {date}
  Seconds, or 1:30:00
    {duration}
  Your own
    custom:NAME keeps the property's type, and a new property is text.
    custom:NAME:TYPE gives the type: text, number, boolean or date.

Example:
  msole meta set report.doc title=Budget custom:Approved:boolean=true -o new.doc"
    )
}

fn remove_help() -> String {
    format!(
        "\
Keys:
  Those of `meta set`, custom:NAME, hyperlinks,
    {}

Example:
  msole meta remove report.doc author last_author custom:Client -o new.doc",
        keys_of(None)
    )
}
