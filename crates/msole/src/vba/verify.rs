//! Checking the signatures of a project against it.

use ms_oshared::Context;
use ms_oshared::signature::{
    Certificate, DigSigBlob, DigSigInfoSerialized, DigestAlgorithm, Scheme, Signature, Trust,
    Verification, WordSigBlob,
};
use ms_ovba::{ContentHash, Project};

use super::HostedProject;
use super::signature::{Place, Stored};
use crate::{Error, Result};

/// The verdict on one signature of a project.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct SignatureReport {
    /// What of the project it covers.
    pub scheme: ContentHash,
    /// The project is the one that was signed.
    pub digest_matches: bool,
    /// The key of the signer's certificate made the signature.
    pub signature_valid: bool,
    /// The signature is valid, and its certificate is fit to sign code, leads to one of the
    /// given roots and had not expired. It says nothing of `digest_matches`.
    pub trusted: bool,
    /// The subject of the signer's certificate, which anyone can choose.
    pub signer: Option<String>,
    /// The hash function of the digest.
    pub algorithm: Option<DigestAlgorithm>,
    /// The signer's certificate.
    pub certificate: Option<Certificate>,
    /// The single checks behind `trusted`, unless the signature cannot be decoded.
    pub checks: Option<Verification>,
    /// Why each failed check failed.
    pub problems: Vec<String>,
}

impl HostedProject {
    /// Checks each of the project's signatures. One that cannot be decoded fails every check.
    ///
    /// # Errors
    /// Whatever kept the signatures from being listed, such as a missing password.
    pub fn verify(&self, trust: &Trust) -> Result<Vec<SignatureReport>> {
        if let Some(fault) = &self.signatures.fault {
            let message = format!("the signatures cannot be read: {fault}");
            return Err(Error::new(fault.kind(), message));
        }
        Ok(self.signatures.stored.iter().map(|it| it.verify(&self.project, trust)).collect())
    }
}

impl Stored {
    fn decode(&self) -> Result<Signature> {
        let (bytes, context) = (self.bytes.as_slice(), Context::new(&self.bytes));
        let info = match self.place {
            Place::WordVariable => WordSigBlob::read(bytes, &context)?.0.signature_info,
            Place::Property => DigSigBlob::read(bytes, &context)?.0.signature_info,
            Place::Part => DigSigInfoSerialized::read(bytes, &context)?,
        };
        Signature::parse(&info, &context)
    }

    fn verify(&self, project: &Project, trust: &Trust) -> SignatureReport {
        let mut problems = Vec::new();
        let signature = self.decode().map_err(|error| problems.push(error.to_string())).ok();
        let digest = signature.as_ref().map(Signature::digest);
        // The one property holds a signature of either structure.
        let scheme = match (self.place, digest.map(|digest| digest.scheme)) {
            (Place::Property, Some(Scheme::Agile)) => ContentHash::Agile,
            _ => self.scheme,
        };
        let digest_matches = digest.is_some_and(|digest| {
            let problem = match project.normalized_data(scheme) {
                Ok(data) if digest.matches(&data) => return true,
                Ok(_) => "the project has changed since it was signed".to_owned(),
                Err(error) => error.message().to_owned(),
            };
            problems.push(problem);
            false
        });
        let checks = signature.as_ref().map(|signature| signature.verify(trust));
        problems.extend(checks.iter().flat_map(|checks| checks.problems.clone()));
        let certificate = signature.as_ref().and_then(Signature::signer).cloned();
        SignatureReport {
            scheme,
            digest_matches,
            signature_valid: checks.as_ref().is_some_and(|checks| checks.signature_valid),
            trusted: checks.as_ref().is_some_and(|checks| checks.trusted),
            signer: certificate.as_ref().map(|certificate| certificate.subject().to_owned()),
            algorithm: digest.map(|digest| digest.algorithm),
            certificate,
            checks,
            problems,
        }
    }
}
