//! [Phrasal](https://docs.rs/phrasal) for minijinja.
//!
//! ```
//! let mut environment = minijinja::Environment::new();
//! phrasal_minijinja::add_to(&mut environment);
//! let page = r#"{{ t("{user} accepted <link>the terms</link>", user=name, link=element("a", href="/terms")) }}"#;
//! environment.add_template("page.html", page)?;
//!
//! let catalog = r#"{"{user} accepted <link>the terms</link>": "{user} a accepté <link>les conditions</link>"}"#;
//! let fr = phrasal::I18n::builder().json("fr", catalog).build()?.translator("fr");
//! let html = fr.scope(|| environment.get_template("page.html")?.render(minijinja::context!(name => "<Ada>")))?;
//! assert_eq!(html, r#"&lt;Ada&gt; a accepté <a href="/terms">les conditions</a>"#);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::indexing_slicing)]

mod element;
mod markup;
mod text;
mod translate;
mod values;

use minijinja::Environment;
use phrasal::Translator;
pub use values::value;

/// Adds four functions, which use the current translator.
///
/// | Function | Gives |
/// |---|---|
/// | `t("sentence", name=value, context="…")` | The translation. Arguments without a name fill `{0}`, `{1}` and so on. |
/// | `element("a", href=url)` | A value for a tag, which puts the tag's text in that element. `data_id` is `data-id`. |
/// | `locale()`, `direction()` | The values for `lang` and `dir` |
///
/// A tag's value may also be a macro, which gets the tag's text as its only argument.
///
/// Under HTML auto-escaping, values and translated text are escaped. Only elements, macros' output and values that are
/// marked `safe` are markup. A translation without markup is an ordinary string, so filters see it unescaped. This also
/// replaces the filter `safe` with one that escapes such a string, so `t(…)|safe` is the same as `t(…)`.
pub fn add_to(environment: &mut Environment<'_>) {
    environment.add_function("t", translate::t);
    environment.add_filter("safe", text::safe);
    environment.add_function("element", element::element);
    environment.add_function("locale", || Translator::current().locale().to_owned());
    environment.add_function("direction", || Translator::current().direction().as_str());
}
