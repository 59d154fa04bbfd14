use ms_oleps::Value;

/// How a reserved property is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Blob,
    Boolean,
    Integer,
    Text,
    /// Text that continues in properties whose names have a number appended.
    Segments,
}

macro_rules! reserved {
    ($($(#[$doc:meta])* $variant:ident = $name:literal as $form:ident,)*) => {
        /// A name of the user-defined set that Office keeps for itself. MS-OSHARED 2.3.3.2.3.2
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Reserved {
            $($(#[$doc])* $variant,)*
        }

        impl Reserved {
            /// All of them.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The name in the file.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            pub(super) fn form(self) -> Form {
                match self { $(Self::$variant => Form::$form,)* }
            }
        }
    };
}

reserved! {
    /// An identifier that Office 97 gave the document.
    Guid = "_PID_GUID" as Blob,
    /// The base of relative hyperlinks.
    LinkBase = "_PID_LINKBASE" as Blob,
    /// A copy of the document's hyperlinks.
    Hyperlinks = "_PID_HLINKS" as Blob,
    /// Whether it is marked as final.
    MarkAsFinal = "_MarkAsFinal" as Boolean,
    /// The theme that was applied last.
    Theme = "Microsoft Theme" as Text,
    /// The presentation in a slide library that its first slide came from.
    Presentation = "Presentation" as Text,
    /// The description of that slide.
    SlideDescription = "SlideDescription" as Text,
    /// Whether it opens for writing although it is signed.
    AllowSignedDocumentWithoutReadOnly = "_AllowSignedDocumentWithoutReadOnly" as Boolean,
    /// The online template that it was made from.
    TemplateId = "_TemplateID" as Text,
    /// Where the original of this working copy is.
    SourceUrl = "_SourceUrl" as Text,
    /// The workspace that it was checked out from.
    CheckOutSourceUrl = "_CheckOutSrcUrl" as Text,
    /// A hash of the time when the original was saved.
    LiveCopyIndex = "_LiveCopyIndex" as Integer,
    /// The workspace that it belongs to.
    SharedFileIndex = "_SharedFileIndex" as Segments,
    /// The identifier of its smart document solution.
    SolutionId = "Solution ID" as Text,
    /// Where that solution is installed from.
    SolutionUrl = "Solution URL" as Text,
    /// The template that belongs to that solution.
    SolutionTemplateId = "Solution Template ID" as Text,
    /// The identifier of a further solution.
    OtherSolutionId = "Other Solution ID" as Text,
    /// Where its managed add-in is loaded from.
    AssemblyLocation = "_AssemblyLocation" as Segments,
    /// The file name of that add-in.
    AssemblyFile = "_AssemblyFile" as Segments,
    /// The review that it was sent for.
    ReviewCycleId = "_ReviewCycleID" as Integer,
    /// The review that it may have been sent for.
    TentativeReviewCycleId = "_TentativeReviewCycleID" as Integer,
    /// Present once a reviewer has opened it.
    ReviewingToolsShownOnce = "_ReviewingToolsShownOnce" as Text,
    /// Present once it has been sent by email.
    NewReviewCycle = "_NewReviewCycle" as Text,
    /// The address that it was sent from.
    AuthorEmail = "_AuthorEmail" as Text,
    /// The name of that sender.
    AuthorEmailDisplayName = "_AuthorEmailDisplayName" as Text,
    /// The subject of that message.
    EmailSubject = "_EmailSubject" as Text,
    /// The review that sending it as an attachment began.
    AdHocReviewCycleId = "_AdHocReviewCycleID" as Integer,
    /// The review before that one.
    PreviousAdHocReviewCycleId = "_PreviousAdHocReviewCycleID" as Integer,
    /// The mail store of the reviewer who returned it.
    EmailStoreId = "_EmailStoreID" as Segments,
    /// The message of that reviewer.
    EmailEntryId = "_EmailEntryID" as Segments,
}

impl Reserved {
    /// What a property called `name` holds, or holds a segment of.
    pub fn of(name: &str) -> Option<Self> {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        Self::ALL.iter().copied().find(|reserved| {
            let name = if reserved.form() == Form::Segments { stem } else { name };
            reserved.name().eq_ignore_ascii_case(name)
        })
    }
}

impl Form {
    /// What `value` should have been, if it does not fit.
    pub fn objection(self, value: &Value<'_>) -> Option<&'static str> {
        let (fits, expected) = match self {
            Self::Blob => (matches!(value, Value::Blob(_)), "bytes"),
            Self::Boolean => (matches!(value, Value::Bool(_)), "a boolean"),
            Self::Integer => (matches!(value, Value::I4(_)), "a whole number"),
            Self::Text | Self::Segments => (value.as_str().is_some(), "text"),
        };
        (!fits).then_some(expected)
    }
}
