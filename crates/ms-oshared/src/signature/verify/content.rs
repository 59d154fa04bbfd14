//! What a signature says about the project. MS-OSHARED 2.3.2.4.3 and 2.3.2.4.4

use der::asn1::{Any, AnyRef, ObjectIdentifier as Oid, OctetString};
use der::{Encode, Tag, Tagged};
use msole_core::parse::Parsed;
use msole_core::read_only_record;
use nom::Parser;
use nom::number::complete::le_u32;

use super::signed_data::{FIELD_0_TAG, Signer, children, decode, fields, malformed};
use super::{Checked, DigestAlgorithm};

const LEGACY_DATA: Oid = Oid::new_unwrap("1.3.6.1.4.1.311.2.1.29");
const AGILE_DATA: Oid = Oid::new_unwrap("1.3.6.1.4.1.311.2.1.31");
const STATEMENT_TYPE: Oid = Oid::new_unwrap("1.3.6.1.4.1.311.2.1.11");
const OPUS_INFO: Oid = Oid::new_unwrap("1.3.6.1.4.1.311.2.1.12");

const MD5_SIZE: usize = 16;
const CHOICE_0_TAG: u8 = 0x80;

/// Which of the two content structures a signature has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Scheme {
    /// `SpcIndirectDataContent`, for the content hash of MS-OVBA. MS-OSHARED 2.3.2.4.3.1
    Legacy,
    /// `SpcIndirectDataContentV2`, for the agile or the V3 content hash. Only the place that the
    /// signature is stored in tells which. MS-OSHARED 2.3.2.4.3.2
    Agile,
}

/// The signed hash of a project: `SpcIndirectDataContent` or its V2. MS-OSHARED 2.3.2.4.3
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct ContentDigest {
    /// Which structure it is.
    pub scheme: Scheme,
    /// The function that made `value`, which for a legacy signature is not always the one named.
    pub algorithm: DigestAlgorithm,
    /// The hash of the project's source.
    #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
    pub value: Vec<u8>,
    /// The version of an agile signature's format.
    pub descriptor: Option<SigFormatDescriptorV1>,
    /// All the hashes of an agile signature.
    pub sig_data: Option<SigDataV1Serialized>,
}

impl ContentDigest {
    /// Whether `normalized`, the bytes that MS-OVBA 2.4.2 derives from a project, hash to this.
    pub fn matches(&self, normalized: &[u8]) -> bool {
        self.algorithm.hash(normalized) == self.value
    }

    pub(super) fn parse(content: &Any, require: impl Fn(bool, &str)) -> Checked<Self> {
        // PKCS #7 holds the structure itself. Libraries that follow CMS wrap it in a string.
        let content = match content.tag() {
            Tag::OctetString => content.value().to_vec(),
            _ => content.to_der().map_err(malformed)?,
        };
        let [data, digest_info] = fields(&content)?;
        let [algorithm, digest] = fields(digest_info)?;
        let [algorithm] = fields(algorithm)?;
        let (named, digest): (Oid, OctetString) = (decode(algorithm)?, decode(digest)?);
        let (algorithm, digest) = (DigestAlgorithm::from_oid(named)?, digest.as_bytes());
        let [kind] = fields(data)?;
        match decode(kind)? {
            LEGACY_DATA => Ok(Self {
                scheme: Scheme::Legacy,
                // MS-OSHARED 4.3: Office hashes with MD5 whatever it names.
                algorithm: if digest.len() == MD5_SIZE { DigestAlgorithm::Md5 } else { algorithm },
                value: digest.to_vec(),
                descriptor: None,
                sig_data: None,
            }),
            AGILE_DATA => {
                let [_, descriptor] = fields(data)?;
                let descriptor = decode::<AnyRef<'_>>(descriptor)?.value();
                let (_, descriptor) = SigFormatDescriptorV1::parse(descriptor)
                    .map_err(|_| "its SigFormatDescriptorV1 ends too early")?;
                let sig_data = SigDataV1Serialized::parse(digest)
                    .ok_or("a field lies outside its SigDataV1Serialized")?;
                let SigFormatDescriptorV1 { size, version, format } = descriptor;
                require((size, version, format) == (12, 1, 1), "its format is not version 1");
                require(sig_data.algorithm_id == named.to_string(), "it names two hash functions");
                Ok(Self {
                    scheme: Scheme::Agile,
                    algorithm,
                    value: sig_data.source_hash.clone(),
                    descriptor: Some(descriptor),
                    sig_data: Some(sig_data),
                })
            }
            other => Err(format!("it signs data of type {other}, not a VBA project")),
        }
    }
}

// The specification gives this and SigDataV1Serialized as ASN.1. Office writes little-endian words.
read_only_record! {
    /// The version of an agile signature's format. MS-OSHARED 2.3.2.4.3.2
    #[derive(Copy)]
    pub struct SigFormatDescriptorV1 {
        /// Its own size, 12.
        pub size: u32 = le_u32,
        /// 1.
        pub version: u32 = le_u32,
        /// 1.
        pub format: u32 = le_u32,
    }
}

/// The hashes of an agile signature. MS-OSHARED 2.3.2.4.3.2
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct SigDataV1Serialized {
    /// The hash function, as an object identifier in dotted form.
    pub algorithm_id: String,
    /// A hash of the compiled project. How it is made is not specified, so it cannot be checked.
    #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
    pub compiled_hash: Vec<u8>,
    /// The hash of the project's source.
    #[cfg_attr(feature = "serde", serde(serialize_with = "msole_core::parse::hex"))]
    pub source_hash: Vec<u8>,
}

impl SigDataV1Serialized {
    fn parse(input: &[u8]) -> Option<Self> {
        let three = || (le_u32, le_u32, le_u32).map(<[u32; 3]>::from);
        let header: Parsed<'_, _> = (three(), three()).parse(input);
        let (_, (sizes, offsets)) = header.ok()?;
        let field = |i: usize| input.get(offsets[i] as usize..)?.get(..sizes[i] as usize);
        Some(Self {
            algorithm_id: String::from_utf8_lossy(field(0)?).trim_end_matches('\0').to_owned(),
            compiled_hash: field(1)?.to_vec(),
            source_hash: field(2)?.to_vec(),
        })
    }
}

/// The capacity in which the signer signed. MS-OSHARED 2.3.2.4.4.1
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct SpcStatementType {
    /// Object identifiers: `1.3.6.1.4.1.311.2.1.21` for a person, and `.22` for a company.
    pub purposes: Vec<String>,
}

impl SpcStatementType {
    pub(super) fn of(signer: &Signer) -> Option<Self> {
        let purposes: Vec<Oid> = signer.signed(STATEMENT_TYPE)?.decode_as().ok()?;
        Some(Self { purposes: purposes.iter().map(Oid::to_string).collect() })
    }
}

/// The signer's description of the project. MS-OSHARED 2.3.2.4.4.2
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct SpcSpOpusInfo {
    /// Its name, an `SpcString`. MS-OSHARED 2.3.2.4.4.3
    pub program_name: Option<String>,
    /// A URL, an `SpcLink`. MS-OSHARED 2.3.2.4.4.4
    pub more_info: Option<String>,
}

impl SpcSpOpusInfo {
    pub(super) fn of(signer: &Signer) -> Option<Checked<Self>> {
        signer.signed(OPUS_INFO).map(Self::parse)
    }

    fn parse(value: &Any) -> Checked<Self> {
        let der = value.to_der().map_err(malformed)?;
        let mut info = Self { program_name: None, more_info: None };
        for field in children(&der)? {
            let [choice] = fields(field)?;
            let text = decode::<AnyRef<'_>>(choice)?.value();
            let ascii = || Some(String::from_utf8_lossy(text).into_owned());
            match (field[0] == FIELD_0_TAG, choice[0] == CHOICE_0_TAG) {
                (true, true) => info.program_name = Some(decode_bmp(text)),
                // Authenticode has an ASCII form of the name too.
                (true, false) => info.program_name = ascii(),
                (false, true) => info.more_info = ascii(),
                (false, false) => return Err("the link is not a URL".into()),
            }
        }
        Ok(info)
    }
}

fn decode_bmp(bytes: &[u8]) -> String {
    let units: Vec<_> = bytes.as_chunks().0.iter().map(|&unit| u16::from_be_bytes(unit)).collect();
    String::from_utf16_lossy(&units)
}
