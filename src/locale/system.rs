//! The user's languages, as the platform knows them.

/// The user's preferred locales as canonical tags, best first; empty if the platform names none.
///
/// On Linux and the BSDs they come from `LANGUAGE` and then the first of `LC_ALL`, `LC_MESSAGES` and
/// `LANG` that is set; `C` ends the list. On macOS, iOS, Windows and Android they are the system's setting. In a browser,
/// with the `web` feature, they are `navigator.languages`.
///
/// ```
/// let translator = phrasal::embed!("locales").translator(phrasal::system_locales());
/// println!("{}", translator.locale());
/// ```
pub fn system_locales() -> Vec<String> {
    let mut tags = Vec::new();
    for tag in platform_names().iter().filter_map(|name| super::tags::parse_tag(name)).map(|locale| locale.tag()) {
        if !tags.contains(&tag) {
            tags.push(tag);
        }
    }
    tags
}

#[cfg(any(windows, target_vendor = "apple", target_os = "android"))]
fn platform_names() -> Vec<String> {
    sys_locale::get_locales().collect()
}

#[cfg(all(target_family = "wasm", target_os = "unknown", feature = "web"))]
fn platform_names() -> Vec<String> {
    use js_sys::{Array, Reflect};
    // Through the global object, which a worker has too.
    let navigator = Reflect::get(&js_sys::global(), &"navigator".into());
    let languages =
        navigator.and_then(|navigator| Reflect::get(&navigator, &"languages".into())).ok().filter(Array::is_array);
    languages.map(|list| Array::from(&list).iter().filter_map(|name| name.as_string()).collect()).unwrap_or_default()
}

/// `sys-locale` would drop the `@latin` of `sr_RS@latin`, and use `LANG` though `LC_ALL` is set.
#[cfg(not(any(windows, target_vendor = "apple", target_os = "android")))]
#[cfg(not(all(target_family = "wasm", target_os = "unknown", feature = "web")))]
fn platform_names() -> Vec<String> {
    let variable = |name: &str| std::env::var(name).ok().filter(|value| !value.is_empty());
    let locale = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().find_map(variable);
    // As in gettext, the C locale asks for no translation, whatever LANGUAGE says.
    if matches!(locale.as_deref(), Some("C" | "POSIX")) {
        return Vec::new();
    }
    let language = variable("LANGUAGE").unwrap_or_default();
    let names = language.split(':').map(str::to_owned).chain(locale);
    // In the list it means that nothing after it is wanted.
    names.take_while(|name| !matches!(name.split('.').next(), Some("C" | "POSIX"))).collect()
}
