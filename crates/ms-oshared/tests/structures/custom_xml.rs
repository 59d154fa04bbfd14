use ms_oshared::custom_xml::{DataStoreItem, Item};
use ms_oshared::{Context, ErrorKind, Limit, Result};

use crate::layout::{findings, layout};

const GUID: &str = "66943934-E053-4D18-BCD3-38360DA9DC2E";

pub fn document(root: &str, schema: &str, content: &str) -> String {
    let namespace = format!("http://schemas.microsoft.com/office/2006/{schema}");
    format!("<{root} xmlns='{namespace}'>{content}</{root}>")
}

fn read(bytes: impl AsRef<[u8]>) -> Result<Item> {
    Item::read(bytes.as_ref(), &Context::new(bytes.as_ref()))
}

#[test]
fn cover_page_text_is_the_same_in_any_encoding() {
    let content = "<Abstract>é &amp; &#x41;<![CDATA[<b>]]></Abstract><CompanyFax/>";
    let text = document("CoverPageProperties", "coverPageProps", content);
    let latin: Vec<_> = text.chars().map(|letter| letter as u8).collect();
    for bytes in [
        text.clone().into_bytes(),
        layout![b"\xEF\xBB\xBF", text.as_bytes()],
        layout!["\u{FEFF}", text],
        layout![text],
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        layout![b"<?xml version='1.0' encoding='windows-1252'?>", latin],
        layout![b"<?xml version='1.0' encoding='utf-16'?>", text.as_bytes()],
    ] {
        let Ok(Item::CoverPageProperties(page)) = read(bytes) else { panic!() };
        assert_eq!(page.summary.as_deref(), Some("é & A<b>"));
        assert_eq!((page.company_fax.as_deref(), page.company_email), (Some(""), None));
    }
    assert!(read(latin).unwrap_err().message().contains("encoding"));
}

#[test]
fn forms_and_long_properties() {
    let content = "<showOnOpen>true</showOnOpen><customPropertyEditor><XMLNamespace>urn:a\
                   </XMLNamespace><XSNLocation>a.xsn</XSNLocation></customPropertyEditor>";
    let item = read(document("customPropertyEditors", "customDocumentInformationPanel", content));
    let Ok(Item::CustomPropertyEditors(forms)) = item else { panic!() };
    assert_eq!(forms.show_on_open, Some(true));
    assert_eq!(forms.editors[0].xsn_location.as_deref(), Some("a.xsn"));

    let content = "<cached>True</cached><openByDefault>False</openByDefault><xsnScope>/</xsnScope>";
    let item = read(document("customXsn", "metadata/customXsn", content));
    let Ok(Item::CustomXsn(form)) = item else { panic!() };
    assert_eq!((form.cached, form.open_by_default), (Some(true), Some(false)));

    let content = "<LongProp xmlns='' name='a&lt;'> b </LongProp>";
    let item = read(document("LongProperties", "metadata/longProperties", content));
    let Ok(Item::LongProperties(long)) = item else { panic!() };
    assert_eq!(
        (long.properties[0].name.as_deref(), &*long.properties[0].value),
        (Some("a<"), " b ")
    );
}

#[test]
fn a_content_type() {
    let item = read(format!(
        "<ct:contentTypeSchema ma:contentTypeName='Memo' ma:contentTypeVersion='3' xmlns:ma='urn:ma'
           xmlns:ct='http://schemas.microsoft.com/office/2006/metadata/contentType'
           xmlns:xsd='http://www.w3.org/2001/XMLSchema'>
         <xsd:schema ma:root='true'/><xsd:schema targetNamespace='urn:b'>
         <xsd:element name='Cost' ma:default='1' default='2' ma:index='8' ma:sspId='{GUID}'/>
         </xsd:schema></ct:contentTypeSchema>"
    ));
    let Ok(Item::ContentTypeSchema(kind)) = item else { panic!() };
    assert_eq!((kind.name.as_deref(), kind.version), (Some("Memo"), Some(3)));
    assert_eq!(kind.schemas[0].root, Some(true));
    let cost = &kind.schemas[1].elements[0];
    assert_eq!((cost.name.as_deref(), cost.default.as_deref()), (Some("Cost"), Some("1")));
    assert_eq!((cost.index, cost.ssp_id), (Some(8), GUID.parse().ok()));
}

#[test]
fn the_namespace_decides_the_kind() {
    let Ok(Item::Other { namespace, name, .. }) = read("<customXsn xmlns='urn:a'/>") else {
        panic!()
    };
    assert_eq!([namespace, name], ["urn:a", "customXsn"]);
}

#[test]
fn properties_of_an_item() {
    let text = format!(
        "<ds:datastoreItem ds:itemID='{{{GUID}}}'
           xmlns:ds='http://schemas.openxmlformats.org/officeDocument/2006/customXml'>
         <ds:schemaRefs><ds:schemaRef ds:uri='urn:a'/></ds:schemaRefs></ds:datastoreItem>"
    );
    let item = DataStoreItem::read(text.as_bytes(), &Context::new(text.as_bytes())).unwrap();
    assert_eq!((item.item_id, item.schema_refs), (GUID.parse().ok(), Some(vec!["urn:a".into()])));
    let bare = b"<datastoreItem/>";
    let found = findings(bare, |context| DataStoreItem::read(bare, context));
    assert_eq!(found, ["0: its namespace is wrong", "0: itemID is not a GUID"]);
}

#[test]
fn entities_depth_and_damage_are_refused() {
    for root in ["<a>&x;</a>", "<a b='&x;'/>"] {
        let error = read(format!("<!DOCTYPE a [<!ENTITY x 'y'>]>{root}")).unwrap_err();
        assert!(error.message().contains("entity"), "{error}");
    }
    assert_eq!(read("<a>".repeat(65)).unwrap_err().kind(), ErrorKind::Limit(Limit::Depth));
    assert_eq!(read("<a><b></a>").unwrap_err().location().unwrap().offset(), Some(6));
    assert!(read("<a>").is_err() && read("").is_err());
}
