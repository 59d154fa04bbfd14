//! The arguments that choose what of a document to convert.

use msole::Result;
use msole::export::{self, Format, Objects, Options, Revisions, Stories};

use crate::output::usage;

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

    /// Mark the page breaks that the document states: a form feed in text, and otherwise a comment
    #[arg(long, help_heading = "Structure")]
    page_breaks: bool,

    /// Guess nothing from the formatting: no headings by looks, code, contents or layout tables
    #[arg(long, help_heading = "Structure")]
    literal: bool,
}

// The arguments of the commands that write any format. Clap would show a doc comment as help.
#[derive(Debug, clap::Args)]
pub struct Conversion {
    #[command(flatten)]
    selection: Selection,

    /// What equation objects become in a .docx file
    #[arg(long, value_name = "FORM", default_value = "object", help_heading = "Content")]
    equations: Equations,

    /// What makes a heading in Markdown, HTML and JSON
    #[arg(long, value_name = "BY", default_value = "auto", help_heading = "Structure")]
    headings: Headings,

    /// How Markdown writes tables
    #[arg(long, value_name = "FORM", default_value = "markdown", help_heading = "Structure")]
    tables: Tables,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Headings {
    /// Styles, and looks where those mark next to nothing
    Auto,
    /// Outline levels alone
    Styles,
    /// The formatting alone
    Looks,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Tables {
    /// With bars, which cannot merge cells
    Markdown,
    /// In HTML where cells are merged or nested
    Auto,
    /// In HTML
    Html,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Equations {
    /// They stay objects, with their pictures
    Object,
    /// Equations that Word can edit
    Omml,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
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
        let options = options.page_breaks(self.page_breaks).literal(self.literal);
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
}

impl Conversion {
    /// Refuses a choice that `format` cannot follow, before any file is read.
    pub fn options(&self, format: Format) -> Result<Options> {
        let Selection { stories, objects, changes, .. } = &self.selection;
        let (is_docx, is_native) = (format == Format::Docx, self.equations == Equations::Omml);
        let headings = match self.headings {
            Headings::Auto => export::Headings::Auto,
            Headings::Styles => export::Headings::Styles,
            Headings::Looks => export::Headings::Looks,
        };
        let tables = match self.tables {
            Tables::Markdown => export::Tables::Markdown,
            Tables::Auto => export::Tables::Auto,
            Tables::Html => export::Tables::Html,
        };
        let selects = !stories.is_empty() || changes.is_some() || *objects != Part::Shown;
        if format == Format::Doc && selects {
            Err(usage("--stories, --changes and --objects do not apply to doc, which keeps all"))
        } else if is_docx && !stories.is_empty() && !stories.contains(&Story::Body) {
            Err(usage("for docx, --stories must include body"))
        } else if is_docx && *objects != Part::Shown {
            Err(usage("--objects does not apply to docx, which keeps them"))
        } else if !is_docx && is_native {
            Err(usage("--equations is for docx"))
        } else {
            Ok(self
                .selection
                .options()
                .native_equations(is_native)
                .headings(headings)
                .tables(tables))
        }
    }
}
