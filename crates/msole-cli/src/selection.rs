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

    /// What to make of tracked changes [default: accept; for docx, show]
    #[arg(long, value_name = "VIEW", help_heading = "Content")]
    changes: Option<Changes>,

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Story {
    Body,
    TextBoxes,
    Footnotes,
    Endnotes,
    Comments,
    Headers,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Changes {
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
        let options = Options::new().objects(objects).hidden_text(self.hidden);
        let options = options.stories(stories).docx_stories(stories);
        // The default differs between the formats.
        let revisions = match self.changes {
            None => return options,
            Some(Changes::Accept) => Revisions::Accepted,
            Some(Changes::Reject) => Revisions::Rejected,
            Some(Changes::Show) => Revisions::Shown,
        };
        options.revisions(revisions).docx_revisions(revisions)
    }

    /// Refuses a choice that `format` cannot follow, before any file is read.
    pub fn check(&self, format: msole::export::Format) -> msole::Result<()> {
        if format.is_binary() && !self.stories.is_empty() && !self.stories.contains(&Story::Body) {
            return Err(crate::output::usage("for docx, --stories must include body"));
        }
        if format.is_binary() && !matches!(self.objects, Part::Shown) {
            return Err(crate::output::usage("--objects does not apply to docx, which keeps them"));
        }
        Ok(())
    }
}
