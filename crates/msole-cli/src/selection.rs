//! The arguments that choose what of a document to convert.

use msole::export::{Objects, Options, Revisions, Stories};

#[derive(Debug, Default, clap::Args)]
pub struct Selection {
    /// The stories to include [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',', help_heading = "Content")]
    stories: Vec<Story>,

    /// Include hidden text
    #[arg(long, help_heading = "Content")]
    hidden: bool,

    /// What to make of tracked changes
    #[arg(long, value_name = "VIEW", default_value = "accept", help_heading = "Content")]
    changes: Changes,

    /// How much of embedded workbooks and Word documents to include
    #[arg(long, value_name = "PART", default_value = "shown", help_heading = "Content")]
    objects: Part,
}

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
enum Part {
    None,
    #[default]
    Shown,
    All,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Story {
    Body,
    TextBoxes,
    Footnotes,
    Endnotes,
    Comments,
    Headers,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
enum Changes {
    #[default]
    Accept,
    Reject,
    Show,
}

impl Selection {
    pub fn options(&self) -> Options {
        let chosen = self.stories.iter().map(|story| match story {
            Story::Body => Stories::BODY,
            Story::TextBoxes => Stories::TEXT_BOXES,
            Story::Footnotes => Stories::FOOTNOTES,
            Story::Endnotes => Stories::ENDNOTES,
            Story::Comments => Stories::COMMENTS,
            Story::Headers => Stories::HEADERS,
        });
        let stories = if self.stories.is_empty() { Stories::all() } else { chosen.collect() };
        let objects = match self.objects {
            Part::None => Objects::None,
            Part::Shown => Objects::Shown,
            Part::All => Objects::All,
        };
        Options::new().objects(objects).stories(stories).hidden_text(self.hidden).revisions(
            match self.changes {
                Changes::Accept => Revisions::Accepted,
                Changes::Reject => Revisions::Rejected,
                Changes::Show => Revisions::Shown,
            },
        )
    }

    /// Refuses a choice that `format` would silently ignore.
    pub fn check(&self, format: msole::export::Format) -> msole::Result<()> {
        if format.is_binary() && self.options() != Options::new() {
            let message =
                "--stories, --hidden and --changes do not apply to docx, which keeps everything";
            return Err(crate::output::usage(message));
        }
        Ok(())
    }
}
