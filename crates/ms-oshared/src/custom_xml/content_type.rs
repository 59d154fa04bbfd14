//! The SharePoint content type of a document. MS-OSHARED 2.3.6.1.3

use msole_core::Guid;

use super::{Element, boolean, elements, parsed};

elements! {
    /// A content type, and the properties that it gives a document. MS-OSHARED 2.3.6.1.3.7
    pub struct ContentTypeSchema(element) {
        /// Its name.
        pub name: Option<String> = element.attribute("contentTypeName"),
        /// Its identifier, such as `0x0101`.
        pub id: Option<String> = element.attribute("contentTypeID"),
        /// Its version.
        pub version: Option<u32> = parsed(element.attribute("contentTypeVersion")),
        /// Its description.
        pub description: Option<String> = element.attribute("contentTypeDescription"),
        /// Unused.
        pub scope: Option<String> = element.attribute("contentTypeScope"),
        /// A hash of its definition.
        pub version_id: Option<String> = element.attribute("versionID"),
        /// One schema for each namespace of properties.
        pub schemas: Vec<Schema> = element.children("schema").map(Schema::of).collect(),
    }

    /// The properties of one namespace. MS-OSHARED 2.3.6.1.3.6
    pub struct Schema(element) {
        /// The namespace.
        pub target_namespace: Option<String> = element.attribute("targetNamespace"),
        /// Whether this schema gathers the others.
        pub root: Option<bool> = boolean(element.attribute("root")),
        /// A hash of the identifiers of the fields.
        pub fields_id: Option<String> = element.attribute("fieldsID"),
        /// The elements that it declares at its top level.
        pub elements: Vec<ContentTypeElement> =
            element.children("element").map(ContentTypeElement::of).collect(),
    }

    /// How one property is shown and edited: a `DummyContentTypeElement`. MS-OSHARED 2.3.6.1.3.5
    pub struct ContentTypeElement(element) {
        /// Its name in the properties item.
        pub name: Option<String> = element.attribute("name"),
        /// Its name in SharePoint.
        pub internal_name: Option<String> = element.attribute("internalName"),
        /// Its label.
        pub display_name: Option<String> = element.attribute("displayName"),
        /// Its description.
        pub description: Option<String> = element.attribute("description"),
        /// Its place in the form; without one it is not shown.
        pub index: Option<u32> = parsed(element.attribute("index")),
        /// Its first value.
        pub default: Option<String> = element.attribute("default"),
        /// Whether it is left out of the form.
        pub hidden: Option<bool> = boolean(element.attribute("hidden")),
        /// Whether it cannot be edited.
        pub read_only: Option<bool> = boolean(element.attribute("readOnly")),
        /// Whether it has to be in the form.
        pub indexed: Option<bool> = boolean(element.attribute("indexed")),
        /// For numbers: how many decimal places show.
        pub decimals: Option<String> = element.attribute("decimals"),
        /// For numbers: whether it shows as a percentage.
        pub percentage: Option<bool> = boolean(element.attribute("percentage")),
        /// For money: the locale whose currency it is in.
        pub lcid: Option<i32> = parsed(element.attribute("LCID")),
        /// For dates: `DateTime` if it has a time too.
        pub format: Option<String> = element.attribute("format"),
        /// For choices: whether one has to be made.
        pub required_multi_choice: Option<bool> = boolean(element.attribute("requiredMultiChoice")),
        /// For lookups: the list that values come from.
        pub list: Option<String> = element.attribute("list"),
        /// For lookups: the column that shows.
        pub show_field: Option<String> = element.attribute("showField"),
        /// For lookups: the site of the list.
        pub web: Option<Guid> = parsed(element.attribute("web")),
        /// Whether its values are managed terms.
        pub taxonomy: Option<bool> = boolean(element.attribute("taxonomy")),
        /// For terms: the name of the field.
        pub taxonomy_field_name: Option<String> = element.attribute("taxonomyFieldName"),
        /// For terms: whether it takes several.
        pub taxonomy_multi: Option<bool> = boolean(element.attribute("taxonomyMulti")),
        /// For terms: the identifier of the field.
        pub field_id: Option<Guid> = parsed(element.attribute("fieldId")),
        /// For terms: the store.
        pub ssp_id: Option<Guid> = parsed(element.attribute("sspId")),
        /// For terms: the set.
        pub term_set_id: Option<Guid> = parsed(element.attribute("termSetId")),
        /// For terms: the parent of those that can be chosen.
        pub anchor_id: Option<Guid> = parsed(element.attribute("anchorId")),
        /// For terms: whether those of any set can be chosen.
        pub is_keyword: Option<bool> = boolean(element.attribute("isKeyword")),
        /// For terms: whether new ones can be added.
        pub open: Option<bool> = boolean(element.attribute("open")),
    }
}
