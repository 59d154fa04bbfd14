//! The wrappers around a signature's PKCS #7 data.

use msole_core::parse::decode_utf16;
use msole_core::{Result, Structure};
use nom::bytes::complete::take;
use nom::number::complete::{le_u16, le_u32};

use super::VbaSigSerializedCertStore;
use crate::Context;
use crate::context::ParseContext;

const INFO: Structure = Structure::new("DigSigInfoSerialized", "MS-OSHARED 2.3.2.1");
const BLOB: Structure = Structure::new("DigSigBlob", "MS-OSHARED 2.3.2.2");
const WORD_BLOB: Structure = Structure::new("WordSigBlob", "MS-OSHARED 2.3.2.3");

/// Offsets count from a parent's size and pointer fields, even in an OOXML part, which has none.
const PARENT_HEADER: u32 = 8;

/// A signature and the certificate that made it. MS-OSHARED 2.3.2.1
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct DigSigInfoSerialized<'a> {
    /// The PKCS #7 `SignedData`. MS-OSHARED 2.3.2.4
    #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
    pub signature: &'a [u8],
    /// The signer's certificate, unless the store is empty or damaged.
    pub signing_cert_store: Option<VbaSigSerializedCertStore<'a>>,
    /// Reserved, and empty.
    pub project_name: String,
    /// Reserved, and zero.
    pub timestamp: u32,
    /// Reserved, and empty.
    pub timestamp_url: String,
}

impl<'a> DigSigInfoSerialized<'a> {
    /// Reads all of `input`, which has no parent structure: the content of an OOXML signature part.
    pub fn read(input: &'a [u8], context: &Context<'_>) -> Result<Self> {
        let span = || (le_u32, le_u32);
        let ((signature, store, name, timestamp, url), _) =
            context.read(INFO, input, (span(), span(), span(), le_u32, span()))?;
        let buffer = |(size, offset): (u32, u32), what: &str| {
            let start = offset.checked_sub(PARENT_HEADER);
            let bytes = start.and_then(|start| input.get(start as usize..)?.get(..size as usize));
            bytes.ok_or_else(|| context.damaged(INFO, input, format!("the {what} lies outside it")))
        };
        let text = |span: (u32, u32), what| match span {
            (0, _) => String::new(),
            _ => buffer(span, what).map(decode_utf16).unwrap_or_default(),
        };
        context.require(name.0 == 0, INFO, input, "cbProjectName is not 0");
        context.require(timestamp == 0, INFO, input, "fTimestamp is not 0");
        context.require(url.0 == 0, INFO, input, "cbTimestampUrl is not 0");

        let signature = buffer(signature, "signature")?;
        let store = buffer(store, "certificate store")
            .and_then(|bytes| VbaSigSerializedCertStore::read(bytes, context));
        Ok(Self {
            signature,
            signing_cert_store: context.recover(store, "the certificate store is left out"),
            project_name: text(name, "project name"),
            timestamp,
            timestamp_url: text(url, "timestamp URL"),
        })
    }

    /// Reads the size and pointer that both parents start with, then what they describe.
    fn read_wrapped(
        parent: Structure,
        input: &'a [u8],
        context: &Context<'_>,
    ) -> Result<(Self, &'a [u8])> {
        let ((size, pointer), rest) = context.read(parent, input, (le_u32, le_u32))?;
        context.require(pointer == PARENT_HEADER, parent, input, "serializedPointer is not 8");
        let (info, rest) = context.read(parent, rest, take(size))?;
        Ok((Self::read(info, context)?, rest))
    }
}

/// A signature as the document summary information stores it. MS-OSHARED 2.3.2.2
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct DigSigBlob<'a> {
    /// The signature.
    pub signature_info: DigSigInfoSerialized<'a>,
}

impl<'a> DigSigBlob<'a> {
    /// Reads one from the front of `input`, and gives back the rest.
    pub fn read(input: &'a [u8], context: &Context<'_>) -> Result<(Self, &'a [u8])> {
        let (signature_info, rest) = DigSigInfoSerialized::read_wrapped(BLOB, input, context)?;
        Ok((Self { signature_info }, rest))
    }
}

/// A signature laid out as a counted string, as a Word document variable. MS-OSHARED 2.3.2.3
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct WordSigBlob<'a> {
    /// The signature.
    pub signature_info: DigSigInfoSerialized<'a>,
}

impl<'a> WordSigBlob<'a> {
    /// Reads one from the front of `input`, which starts at the string's count, and gives back the
    /// rest.
    pub fn read(input: &'a [u8], context: &Context<'_>) -> Result<(Self, &'a [u8])> {
        let (units, rest) = context.read(WORD_BLOB, input, le_u16)?;
        let (string, rest) = context.read(WORD_BLOB, rest, take(usize::from(units) * 2))?;
        let (signature_info, padding) =
            DigSigInfoSerialized::read_wrapped(WORD_BLOB, string, context)?;
        context.require(padding.len() < 2, WORD_BLOB, input, "cch does not match cbSigInfo");
        Ok((Self { signature_info }, rest))
    }
}
