//! The wrappers around a signature's PKCS #7 data.

use msole_core::codec::{
    Codec, Kept, LEN_16, LEN_32, Original, Sink, append, narrow, optional, plain, rest, scaled,
    sized, take, to_vec, utf16,
};
use msole_core::parse::decode_utf16;
use msole_core::{Result, Structure};

use super::VbaSigSerializedCertStore;
use crate::Context;
use crate::codec::{original, whole};

const INFO: Structure = Structure::new("DigSigInfoSerialized", "MS-OSHARED 2.3.2.1");
const BLOB: Structure = Structure::new("DigSigBlob", "MS-OSHARED 2.3.2.2");
const WORD_BLOB: Structure = Structure::new("WordSigBlob", "MS-OSHARED 2.3.2.3");

/// Offsets count from a parent's size and pointer fields, even in an OOXML part, which has none.
const PARENT_HEADER: u32 = 8;
/// The sizes and offsets of four buffers, and `fTimestamp`.
const INFO_HEADER: u32 = 36;

/// A signature and the certificate that made it. MS-OSHARED 2.3.2.1
#[derive(Clone, Debug, Default, PartialEq, Eq)]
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
    #[cfg_attr(feature = "serde", serde(skip))]
    original: Original,
}

impl<'a> DigSigInfoSerialized<'a> {
    /// Reads all of `input`, which has no parent structure: the content of an OOXML signature part.
    pub fn read(input: &'a [u8], context: &Context<'_>) -> Result<Self> {
        let info = Self::read_fields(input, context)?;
        Ok(Self { original: original(Self::codec(), input), ..info })
    }

    /// Appends it to `out` as an OOXML signature part holds it. After a change, its buffers follow
    /// each other without gaps.
    ///
    /// # Errors
    /// `InvalidInput` if a value is too large for its field. `out` is then left as it was.
    pub fn write(&self, out: &mut Vec<u8>, _context: &Context<'_>) -> Result<()> {
        append(self.original.or(DigSigInfoSerialized::codec()), self, out)
    }

    fn codec() -> impl Codec<'a, Value = Self> {
        whole(|input| Self::read_fields(input, &Context::new(input)).ok(), Self::write_fields)
    }

    fn read_fields(input: &'a [u8], context: &Context<'_>) -> Result<Self> {
        let span = plain::<[u32; 2]>().parser();
        let ((signature, store, name, timestamp, url), _) =
            context.read(INFO, input, (span, span, span, plain::<u32>().parser(), span))?;
        let buffer = |[size, offset]: [u32; 2], what: &str| {
            let start = offset.checked_sub(PARENT_HEADER);
            let bytes = start.and_then(|start| input.get(start as usize..)?.get(..size as usize));
            bytes.ok_or_else(|| context.damaged(INFO, input, format!("the {what} lies outside it")))
        };
        let text = |span: [u32; 2], what| match span {
            [0, _] => String::new(),
            _ => buffer(span, what).map(decode_utf16).unwrap_or_default(),
        };
        context.require(name[0] == 0, INFO, input, "cbProjectName is not 0");
        context.require(timestamp == 0, INFO, input, "fTimestamp is not 0");
        context.require(url[0] == 0, INFO, input, "cbTimestampUrl is not 0");

        let signature = buffer(signature, "signature")?;
        let store = buffer(store, "certificate store")
            .and_then(|bytes| VbaSigSerializedCertStore::read(bytes, context));
        Ok(Self {
            signature,
            signing_cert_store: context.recover(store, "the certificate store is left out"),
            project_name: text(name, "project name"),
            timestamp,
            timestamp_url: text(url, "timestamp URL"),
            original: Original::default(),
        })
    }

    fn write_fields(&self, out: &mut Vec<u8>) -> Result<()> {
        let mut buffers = Vec::new();
        let mut add = |bytes: &[u8], terminator: &[u8]| -> Result<[u32; 2]> {
            let offset = (PARENT_HEADER + INFO_HEADER) as usize + buffers.len();
            buffers.extend([bytes, terminator].into_iter().flatten());
            Ok([narrow(bytes.len())?, narrow(offset)?])
        };
        out.value(&add(self.signature, &[])?)?;
        out.value(&add(&to_vec(optional(plain()), &self.signing_cert_store)?, &[])?)?;
        out.value(&add(&to_vec(utf16(), &self.project_name)?, &[0, 0])?)?;
        out.value(&self.timestamp)?;
        out.value(&add(&to_vec(utf16(), &self.timestamp_url)?, &[0, 0])?)?;
        out.append(&mut buffers);
        Ok(())
    }

    fn to_bytes(&self, context: &Context<'_>) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.write(&mut bytes, context).map(|()| bytes)
    }
}

/// Reads the size and pointer that both parents start with, and gives the bytes that they describe
/// and the rest.
fn read_wrapped<'a>(
    parent: Structure,
    input: &'a [u8],
    context: &Context<'_>,
) -> Result<(&'a [u8], &'a [u8])> {
    let ((size, pointer), rest) = context.read(parent, input, (LEN_32, plain::<u32>()).parser())?;
    context.require(pointer == PARENT_HEADER, parent, input, "serializedPointer is not 8");
    context.read(parent, rest, take(size).parser())
}

/// `info` after its size and pointer.
fn wrapped(info: &[u8]) -> Result<Vec<u8>> {
    let header = to_vec((LEN_32, plain()), &(info.len(), PARENT_HEADER))?;
    Ok([&header, info].concat())
}

/// A signature as the document summary information stores it. MS-OSHARED 2.3.2.2
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct DigSigBlob<'a> {
    /// The signature.
    pub signature_info: DigSigInfoSerialized<'a>,
    /// The size that was read, which need not be the multiple of 4 that it should be.
    #[cfg_attr(feature = "serde", serde(skip))]
    size: Kept<usize>,
}

impl<'a> DigSigBlob<'a> {
    /// Reads one from the front of `input`, and gives back the rest.
    pub fn read(input: &'a [u8], context: &Context<'_>) -> Result<(Self, &'a [u8])> {
        let (info, rest) = read_wrapped(BLOB, input, context)?;
        let signature_info = DigSigInfoSerialized::read(info, context)?;
        Ok((Self { signature_info, size: Kept(info.len()) }, rest))
    }

    /// Appends it to `out` as a file holds it.
    ///
    /// # Errors
    /// `InvalidInput` if a value is too large for its field. `out` is then left as it was.
    pub fn write(&self, out: &mut Vec<u8>, context: &Context<'_>) -> Result<()> {
        let mut info = self.signature_info.to_bytes(context)?;
        if info.len() != self.size.0 {
            info.resize(info.len().next_multiple_of(4), 0);
        }
        out.bytes(&wrapped(&info)?)
    }
}

/// A signature laid out as a counted string, as a Word document variable. MS-OSHARED 2.3.2.3
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct WordSigBlob<'a> {
    /// The signature.
    pub signature_info: DigSigInfoSerialized<'a>,
    #[cfg_attr(feature = "serde", serde(skip))]
    padding: Kept<&'a [u8]>,
}

impl<'a> WordSigBlob<'a> {
    /// Reads one from the front of `input`, which starts at the string's count, and gives back the
    /// rest.
    pub fn read(input: &'a [u8], context: &Context<'_>) -> Result<(Self, &'a [u8])> {
        let (string, rest) = context.read(WORD_BLOB, input, counted_string().parser())?;
        let (info, padding) = read_wrapped(WORD_BLOB, string, context)?;
        let signature_info = DigSigInfoSerialized::read(info, context)?;
        context.require(padding.len() < 2, WORD_BLOB, input, "cch does not match cbSigInfo");
        Ok((Self { signature_info, padding: Kept(padding) }, rest))
    }

    /// Appends it, with its count, to `out` as a file holds it.
    ///
    /// # Errors
    /// `InvalidInput` if it takes more than 65535 characters. `out` is then left as it was.
    pub fn write(&self, out: &mut Vec<u8>, context: &Context<'_>) -> Result<()> {
        let mut string = wrapped(&self.signature_info.to_bytes(context)?)?;
        if string.len() % 2 == self.padding.0.len() % 2 {
            string.extend(self.padding.0);
        }
        string.resize(string.len().next_multiple_of(2), 0);
        append(counted_string(), &&string[..], out)
    }
}

fn counted_string<'a>() -> impl Codec<'a, Value = &'a [u8]> {
    sized(scaled(LEN_16, 2), rest())
}
