//! HTTPS on loopback, in a program that uses rustls with ring itself. The trust store is set for the whole process.
#![cfg(all(feature = "http", target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64")))]
#![allow(deprecated, reason = "these are the calls that programs make")]

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpListener;
use std::sync::Arc;

use phrasal::live::{HttpLoader, Live, State};
use rustls::crypto::{CryptoProvider, ring};
use rustls::pki_types::PrivatePkcs8KeyDer;
use rustls::{ClientConfig, RootCertStore, ServerConfig, ServerConnection, StreamOwned};

const CATALOG: &str = "HTTP/1.1 200 OK\r\nContent-Length: 15\r\n\r\n{\"Hi\": \"Hallo\"}";

fn redirect(url: &str) -> String {
    format!("HTTP/1.1 302 Found\r\nLocation: {}\r\nContent-Length: 0\r\n\r\n", url.replace("{locale}", "de"))
}

fn answer(mut stream: impl Read + Write, reply: &str) {
    BufReader::new(&mut stream).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).for_each(drop);
    _ = stream.write_all(reply.as_bytes()).and_then(|()| stream.flush());
}

/// Starts a server without TLS, and returns its URL.
fn serve_plain(reply: String) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}/{{locale}}.json", listener.local_addr().unwrap());
    std::thread::spawn(move || listener.incoming().flatten().for_each(|socket| answer(socket, &reply)));
    url
}

/// Starts a server with a certificate of its own, and returns its URL and that certificate.
fn serve(reply: String) -> (String, String) {
    let identity = rcgen::generate_simple_self_signed(["127.0.0.1".to_owned()]).unwrap();
    let key = PrivatePkcs8KeyDer::from(identity.signing_key.serialize_der());
    let config =
        ServerConfig::builder_with_provider(ring::default_provider().into()).with_safe_default_protocol_versions();
    let config = config.unwrap().with_no_client_auth().with_single_cert(vec![identity.cert.der().clone()], key.into());
    let (config, listener) = (Arc::new(config.unwrap()), TcpListener::bind("127.0.0.1:0").unwrap());
    let url = format!("https://{}/{{locale}}.json", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for socket in listener.incoming().flatten() {
            answer(StreamOwned::new(ServerConnection::new(Arc::clone(&config)).unwrap(), socket), &reply);
        }
    });
    (url, identity.cert.pem())
}

#[test]
fn the_platform_s_certificates_are_trusted_and_the_program_s_provider_is_left_alone() {
    let ((trusted, certificate), (untrusted, _)) = (serve(CATALOG.into()), serve(CATALOG.into()));
    let (to_http, second_certificate) = serve(redirect(&serve_plain(CATALOG.into())));
    let store = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(store.path(), certificate + &second_certificate).unwrap();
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

    assert_eq!(load(&serve_plain(redirect(&trusted))).state(), &State::Ready, "HTTP may redirect to HTTPS");
    for url in [&to_http, &serve_plain(redirect(&to_http))] {
        assert!(matches!(load(url).state(), State::Failed(error) if error.to_string().contains("from HTTPS to HTTP")));
    }

    assert!(CryptoProvider::get_default().is_none());
    // This panics if any crate has turned on a second provider.
    ClientConfig::builder().with_root_certificates(RootCertStore::empty());
    assert_eq!(load(&trusted).state(), &State::Ready, "with the provider that the program has now installed");
}
