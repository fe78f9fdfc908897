//! The HTTP client's TLS configuration. It changes no global state that the application shares.

use std::sync::Arc;

use rustls::crypto::CryptoProvider;
use rustls::pki_types::CertificateDer;
use ureq::tls::{Certificate, RootCerts, TlsConfig};

/// Whether a cryptography provider for HTTPS is available.
pub(super) fn is_available() -> bool {
    provider().is_some() || !cfg!(any(target_arch = "x86_64", target_arch = "aarch64"))
}

pub(super) fn config() -> TlsConfig {
    // These variables replace the platform's store with exactly the certificates that the user wants.
    let is_replaced = ["SSL_CERT_FILE", "SSL_CERT_DIR"].iter().any(|name| std::env::var_os(name).is_some());
    let platform = rustls_native_certs::load_native_certs().certs;
    let config = TlsConfig::builder().root_certs(roots(&platform, cfg!(windows) && !is_replaced));
    match provider() {
        Some(provider) => config.unversioned_rustls_crypto_provider(provider).build(),
        None => config.build(),
    }
}

/// Trusts the platform's certificates, or Mozilla's where the platform has none.
///
/// Windows downloads a root certificate only when its own TLS first needs that root. A store that is filled on demand
/// in this way may lack a common root, so Mozilla's roots are trusted too.
// Inlined so that other platforms do not link the second copy of Mozilla's roots.
#[inline(always)]
fn roots(platform: &[CertificateDer<'_>], fills_on_demand: bool) -> RootCerts {
    if platform.is_empty() {
        return RootCerts::WebPki;
    }
    let mozilla = if fills_on_demand { webpki_root_certs::TLS_SERVER_ROOT_CERTS } else { &[] };
    platform.iter().chain(mozilla).map(|root| Certificate::from_der(root).to_owned()).into()
}

/// The provider that the application has installed, or else Phrasal's own, which is not installed as the default.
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mozilla_s_roots_join_only_a_platform_store_that_fills_on_demand() {
        let platform = [CertificateDer::from(&b"a company's root"[..])];
        for (fills_on_demand, added) in [(false, &[][..]), (true, webpki_root_certs::TLS_SERVER_ROOT_CERTS)] {
            let expected = || platform.iter().chain(added).map(|root| &**root);
            let trusted = roots(&platform, fills_on_demand);
            assert!(matches!(trusted, RootCerts::Specific(all) if all.iter().map(Certificate::der).eq(expected())));
            assert!(matches!(roots(&[], fills_on_demand), RootCerts::WebPki));
        }
    }
}
