//! XML that travels with a document. MS-OSHARED 2.3.6
//!
//! The storage [`STORAGE`] has one storage for each item, with the streams [`ITEM_STREAM`] and
//! [`PROPERTIES_STREAM`]. Nothing is fetched, and an entity that a DTD declares is refused.

#![allow(clippy::doc_markdown, reason = "SharePoint and InfoPath are products")]

mod content_type;
mod tree;

pub use content_type::{ContentTypeElement, ContentTypeSchema, Schema};
use msole_core::{Guid, Result, Structure};
use tree::Element;

use crate::Context;

/// The name of the storage that holds all items.
pub const STORAGE: &str = "MsoDataStore";
/// The name of the stream that holds an [`Item`].
pub const ITEM_STREAM: &str = "Item";
/// The name of the stream that holds a [`DataStoreItem`].
pub const PROPERTIES_STREAM: &str = "Properties";

const ITEM: Structure = Structure::new("Item", "MS-OSHARED 2.3.6.1");
const PROPERTIES: Structure = Structure::new("Properties", "MS-OSHARED 2.3.6.2");

const OFFICE_2006: &str = "http://schemas.microsoft.com/office/2006/";
const CUSTOM_XML: &str = "http://schemas.openxmlformats.org/officeDocument/2006/customXml";

/// Declares structures that are read from an element, which the field list calls by a name.
macro_rules! elements {
    ($(
        $(#[$meta:meta])*
        pub struct $name:ident($element:ident) {
            $($(#[$field_meta:meta])* pub $field:ident: $type:ty = $value:expr,)*
        }
    )*) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize))]
        #[non_exhaustive]
        pub struct $name {
            $($(#[$field_meta])* pub $field: $type,)*
        }

        impl $name {
            pub(in crate::custom_xml) fn of($element: &Element) -> Self {
                Self { $($field: $value),* }
            }
        }
    )*};
}
use elements;

/// The content of one item. MS-OSHARED 2.3.6.1
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Item {
    /// Forms for editing the other items.
    CustomPropertyEditors(CustomPropertyEditors),
    /// A form for editing the SharePoint properties.
    CustomXsn(CustomXsn),
    /// The SharePoint content type.
    ContentTypeSchema(ContentTypeSchema),
    /// The fields of the cover page.
    CoverPageProperties(CoverPageProperties),
    /// The whole values of long custom properties.
    LongProperties(LongProperties),
    /// Well-formed XML of a schema that MS-OSHARED does not define, such as a bibliography.
    #[non_exhaustive]
    Other {
        /// The namespace of the root element.
        namespace: String,
        /// The local name of the root element.
        name: String,
    },
}

impl Item {
    /// Reads the whole of an `Item` stream.
    pub fn read(stream: &[u8], context: &Context<'_>) -> Result<Self> {
        let (namespace, root) = Element::read(stream, ITEM, context)?;
        Ok(match (namespace.strip_prefix(OFFICE_2006).unwrap_or_default(), root.name.as_str()) {
            ("customDocumentInformationPanel", "customPropertyEditors") => {
                Self::CustomPropertyEditors(CustomPropertyEditors::of(&root))
            }
            ("metadata/customXsn", "customXsn") => Self::CustomXsn(CustomXsn::of(&root)),
            ("metadata/contentType", "contentTypeSchema") => {
                Self::ContentTypeSchema(ContentTypeSchema::of(&root))
            }
            ("coverPageProps", "CoverPageProperties") => {
                Self::CoverPageProperties(CoverPageProperties::of(&root))
            }
            ("metadata/longProperties", "LongProperties") => {
                Self::LongProperties(LongProperties::of(&root))
            }
            _ => Self::Other { namespace, name: root.name },
        })
    }
}

impl DataStoreItem {
    /// Reads the whole of a `Properties` stream.
    pub fn read(stream: &[u8], context: &Context<'_>) -> Result<Self> {
        let (namespace, root) = Element::read(stream, PROPERTIES, context)?;
        // The specification spells it both ways. Office writes `datastoreItem`.
        if !root.name.eq_ignore_ascii_case("datastoreItem") {
            let message = format!("its root element is {:?}, not datastoreItem", root.name);
            return Err(context.damaged(PROPERTIES, stream, message));
        }
        let item = Self::of(&root);
        context.require(namespace == CUSTOM_XML, PROPERTIES, stream, "its namespace is wrong");
        context.require(item.item_id.is_some(), PROPERTIES, stream, "itemID is not a GUID");
        Ok(item)
    }
}

elements! {
    /// The InfoPath forms that edit a document's items. MS-OSHARED 2.3.6.1.1.6
    pub struct CustomPropertyEditors(element) {
        /// Whether a form shows when the document opens.
        pub show_on_open: Option<bool> = boolean(element.child_text("showOnOpen")),
        /// The namespace whose form shows first.
        pub default_namespace: Option<String> =
            element.child_text("defaultPropertyEditorNamespace"),
        /// The forms.
        pub editors: Vec<CustomPropertyEditor> =
            element.children("customPropertyEditor").map(CustomPropertyEditor::of).collect(),
    }

    /// The form for the items of one namespace. MS-OSHARED 2.3.6.1.1.5
    pub struct CustomPropertyEditor(element) {
        /// The namespace.
        pub xml_namespace: Option<String> = element.child_text("XMLNamespace"),
        /// The path or URL of the form.
        pub xsn_location: Option<String> = element.child_text("XSNLocation"),
    }

    /// The InfoPath form that edits a document's SharePoint properties. MS-OSHARED 2.3.6.1.2.6
    pub struct CustomXsn(element) {
        /// The path or URL of the form.
        pub xsn_location: Option<String> = element.child_text("xsnLocation"),
        /// If true, the form is not used.
        pub cached: Option<bool> = boolean(element.child_text("cached")),
        /// Whether the form shows when the document opens.
        pub open_by_default: Option<bool> = boolean(element.child_text("openByDefault")),
        /// The base of relative paths in the form.
        pub xsn_scope: Option<String> = element.child_text("xsnScope"),
    }

    /// The fields of a cover page. MS-OSHARED 2.3.6.1.4.8
    pub struct CoverPageProperties(element) {
        /// When the document was published: a date, a date and time, or any text.
        pub publish_date: Option<String> = element.child_text("PublishDate"),
        /// A summary of the document.
        pub summary: Option<String> = element.child_text("Abstract"),
        /// The company's postal address.
        pub company_address: Option<String> = element.child_text("CompanyAddress"),
        /// The company's telephone number.
        pub company_phone: Option<String> = element.child_text("CompanyPhone"),
        /// The company's fax number.
        pub company_fax: Option<String> = element.child_text("CompanyFax"),
        /// The company's e-mail address.
        pub company_email: Option<String> = element.child_text("CompanyEmail"),
    }

    /// The custom properties that are longer than 255 characters. MS-OSHARED 2.3.6.1.5.2
    pub struct LongProperties(element) {
        /// The properties.
        pub properties: Vec<LongProp> = element.children("LongProp").map(LongProp::of).collect(),
    }

    /// A custom property, uncut. MS-OSHARED 2.3.6.1.5.1
    pub struct LongProp(element) {
        /// Its name.
        pub name: Option<String> = element.attribute("name"),
        /// Its value.
        pub value: String = element.text.clone(),
    }

    /// The identity and schemas of an item. MS-OSHARED 2.3.6.2.4
    pub struct DataStoreItem(element) {
        /// What content controls refer to the item by.
        pub item_id: Option<Guid> = parsed(element.attribute("itemID")),
        /// The namespaces of the schemas to validate it with, if it lists them.
        pub schema_refs: Option<Vec<String>> = element.children("schemaRefs").next().map(|list| {
            list.children("schemaRef").filter_map(|schema| schema.attribute("uri")).collect()
        }),
    }
}

/// The schemas have both `xsd:boolean` and `True`, and count any other value as false.
fn boolean(text: Option<String>) -> Option<bool> {
    text.map(|text| text.trim() == "1" || text.trim().eq_ignore_ascii_case("true"))
}

fn parsed<T: std::str::FromStr>(text: Option<String>) -> Option<T> {
    text?.trim().parse().ok()
}
