//! HTTPS on loopback, in a program that uses rustls with ring itself. The trust store is set for the whole process.
#![cfg(all(feature = "http", target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64")))]
#![allow(deprecated, reason = "these are the calls that programs make")]

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::sync::Arc;

use phrasal::live::{HttpLoader, Live, State};
use rustls::crypto::{CryptoProvider, ring};
use rustls::pki_types::PrivatePkcs8KeyDer;
use rustls::{ClientConfig, RootCertStore, ServerConfig, ServerConnection, StreamOwned};

/// Starts a server with a certificate of its own, and returns its URL and that certificate.
fn serve() -> (String, String) {
    let identity = rcgen::generate_simple_self_signed(["127.0.0.1".to_owned()]).unwrap();
    let key = PrivatePkcs8KeyDer::from(identity.signing_key.serialize_der());
    let config =
        ServerConfig::builder_with_provider(ring::default_provider().into()).with_safe_default_protocol_versions();
    let config = config.unwrap().with_no_client_auth().with_single_cert(vec![identity.cert.der().clone()], key.into());
    let (config, listener) = (Arc::new(config.unwrap()), TcpListener::bind("127.0.0.1:0").unwrap());
    let url = format!("https://{}/{{locale}}.json", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for socket in listener.incoming().flatten() {
            let mut stream = StreamOwned::new(ServerConnection::new(Arc::clone(&config)).unwrap(), socket);
            BufReader::new(&mut stream)
                .lines()
                .map_while(Result::ok)
                .take_while(|line| !line.is_empty())
                .for_each(drop);
            _ = stream
                .write_all(b"HTTP/1.1 200 OK\r\nContent-Length: 15\r\n\r\n{\"Hi\": \"Hallo\"}")
                .and_then(|()| stream.flush());
        }
    });
    (url, identity.cert.pem())
}

#[test]
fn the_platform_s_certificates_are_trusted_and_the_program_s_provider_is_left_alone() {
    let ((trusted, certificate), (untrusted, _)) = (serve(), serve());
    let store = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(store.path(), certificate).unwrap();
    // SAFETY: this is the only test of its process, and the servers' threads do not read the environment.
    unsafe { std::env::set_var("SSL_CERT_FILE", store.path()) };
    let load = |url: &str| {
        pollster::block_on(
            Live::builder(phrasal::I18n::default())
                .loader(HttpLoader::new(url), ["de"])
                .start_in("de")
                .build()
                .settled(),
        )
    };
    let status = load(&trusted);
    assert_eq!((status.state(), &*phrasal::t!(status.translator(), "Hi")), (&State::Ready, "Hallo"));
    assert!(matches!(load(&untrusted).state(), State::Failed(error) if error.to_string().contains("certificate")));

    assert!(CryptoProvider::get_default().is_none());
    // This panics if any crate has turned on a second provider.
    ClientConfig::builder().with_root_certificates(RootCertStore::empty());
    assert_eq!(load(&trusted).state(), &State::Ready, "with the provider that the program has now installed");
}
