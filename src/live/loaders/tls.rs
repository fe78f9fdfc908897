//! The HTTP client's TLS, set up without touching anything that the application shares.

use std::sync::Arc;

use rustls::crypto::CryptoProvider;
use ureq::tls::{Certificate, RootCerts, TlsConfig};

/// Whether there is cryptography for HTTPS.
pub(super) fn is_available() -> bool {
    provider().is_some() || !cfg!(any(target_arch = "x86_64", target_arch = "aarch64"))
}

/// Trusts the platform's certificates, or Mozilla's where the platform has none.
pub(super) fn config() -> TlsConfig {
    let found = rustls_native_certs::load_native_certs().certs;
    let roots: Vec<_> = found.iter().map(|root| Certificate::from_der(root).to_owned()).collect();
    let config = TlsConfig::builder().root_certs(if roots.is_empty() { RootCerts::WebPki } else { roots.into() });
    match provider() {
        Some(provider) => config.unversioned_rustls_crypto_provider(provider).build(),
        None => config.build(),
    }
}

/// The provider that the application has installed, else one of our own, which is not installed.
fn provider() -> Option<Arc<CryptoProvider>> {
    CryptoProvider::get_default().cloned().or_else(own_provider)
}

/// Graviola panics on a processor that lacks these instructions.
fn own_provider() -> Option<Arc<CryptoProvider>> {
    #[cfg(target_arch = "x86_64")]
    {
        use std::arch::is_x86_feature_detected as has;
        let has_vectors = has!("ssse3") && has!("avx") && has!("avx2");
        if has_vectors && has!("aes") && has!("pclmulqdq") && has!("adx") && has!("bmi1") && has!("bmi2") {
            return Some(Arc::new(rustls_graviola::default_provider()));
        }
    }
    #[cfg(target_arch = "aarch64")]
    {
        use std::arch::is_aarch64_feature_detected as has;
        if has!("neon") && has!("aes") && has!("pmull") && has!("sha2") {
            return Some(Arc::new(rustls_graviola::default_provider()));
        }
    }
    None
}
