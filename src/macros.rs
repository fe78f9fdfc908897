//! The macros. Each passes `$crate` to a procedural macro, so it works when this crate is renamed or re-exported.

/// Translates a sentence into [`Text`](crate::Text). It cannot fail.
///
/// The form is `t!([translator,] [context: "…",] [max_width: N,] sentence [, arguments])`.
///
/// ```
/// use phrasal::t;
/// let fr = phrasal::embed!("locales").translator("fr");
/// let (name, n) = ("Ada", 3);
///
/// assert_eq!(t!(fr, "Hello {name}"), "Bonjour Ada");
/// assert_eq!(t!(fr, "Hello {name}", name = "Eva"), "Bonjour Eva");
/// assert_eq!(t!(fr, "{n, plural, one {# item} other {# items}}", n), "3 articles");
/// assert_eq!(t!(fr, context: "verb", "Open"), "Ouvrir");
/// assert_eq!(t!("{0} follows {1}", name, "Sam"), "Ada follows Sam");
/// ```
///
/// - The translator is any type that implements [`AsTranslator`](crate::AsTranslator), or that derefs to one.
///   Without one, the [current](crate::Translator::current) translator is used.
/// - Arguments are borrowed. Each is [`ToValue`](crate::ToValue) or `Display`.
/// - `max_width` is the most columns that `phrasal check` lets a translation take.
/// - The sentence may be a [`Message`](crate::Message). Its arguments are then checked at run time.
///
/// Bad syntax, a missing or unused argument and text given to a plural are compile errors:
///
/// ```compile_fail
/// phrasal::t!("{n, plural, one {# cat} other {# cats}}", n = "two");
/// ```
#[macro_export]
macro_rules! t {
    ($($call:tt)*) => { $crate::__private::macros::text!($crate $($call)*) };
}

/// Translates a sentence into a [`fmt::Write`](std::fmt::Write) or an [`io::Write`](std::io::Write), without
/// allocating. It returns the writer's result.
///
/// After the writer, the arguments are those of [`t!`].
///
/// ```
/// let mut line = String::from("> ");
/// phrasal::t_write!(line, "Hello {name}", name = "Ada")?;
/// assert_eq!(line, "> Hello Ada");
///
/// phrasal::t_write!(std::io::stdout(), "Hello {name}", name = "Ada")?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[macro_export]
macro_rules! t_write {
    ($($call:tt)*) => { $crate::__private::macros::write_text!($crate $($call)*) };
}

/// Translates a sentence that holds UI nodes into a `Vec` of [`Part`](crate::Part)s, in reading order.
///
/// It takes the arguments of [`t!`], and also:
///
/// | Argument | Meaning |
/// |---|---|
/// | `name = node(x)` | Puts [`node`](crate::node) `x` at `{name}`. An array or `Vec` of nodes fills `{name, list}`. |
/// | `name = \|children\| …` | Makes the node for `<name>…</name>` from the parts inside. `<z-link>` is `z_link`. |
/// | `name = once(\|children\| …)` | The same with an `FnOnce`; a translation that repeats the tag is unusable. |
/// | `<name> = handler` | A tag's handler, for when a placeholder has the same name as the tag. |
///
/// ```
/// use phrasal::{Part, node, rich};
///
/// #[derive(Debug, PartialEq)]
/// enum Widget { Avatar, Link(Vec<Part<Widget>>) }
///
/// let parts = rich!("{user} accepted <link>the terms</link>", user = node(Widget::Avatar), link = Widget::Link);
/// assert_eq!(parts, [
///     Part::Node(Widget::Avatar),
///     Part::Text(" accepted ".into()),
///     Part::Node(Widget::Link(vec![Part::Text("the terms".into())])),
/// ]);
/// ```
#[macro_export]
macro_rules! rich {
    ($($call:tt)*) => { $crate::__rich_with!([$crate::__private::AsParts] $($call)*) };
}

/// Translates a sentence into a `String` of HTML.
///
/// Values and translated text are escaped. Only what the caller supplies is markup: a `String` in
/// [`node`](crate::node), and what a tag's handler returns. A handler gets its children as HTML.
///
/// ```
/// let user = "<script>";
/// let html = phrasal::t_html!(
///     "{user} accepted <link>the terms</link>",
///     link = |children| format!("<a href=\"/terms\">{children}</a>"),
/// );
/// assert_eq!(html, "&lt;script&gt; accepted <a href=\"/terms\">the terms</a>");
/// ```
#[macro_export]
macro_rules! t_html {
    ($($call:tt)*) => { $crate::__rich_with!([$crate::__private::AsHtml] $($call)*) };
}

/// `rich!` for an adapter: a type whose `many` and `once` turn the caller's tag handlers into those of
/// `RichArgs`, and whose `finish` makes the result from a translator, a `Message` and the arguments.
#[doc(hidden)]
#[macro_export]
macro_rules! __rich_with {
    ($($call:tt)*) => { $crate::__private::macros::parts!($crate $($call)*) };
}

/// Marks a sentence for extraction and makes a [`Message`](crate::Message), to be translated later.
///
/// ```
/// use phrasal::{Message, msg, t};
/// const EMPTY: Message = msg!("Nothing here yet");
/// const HELLO: Message = msg!("Hello {name}");
///
/// let fr = phrasal::embed!("locales").translator("fr");
/// assert_eq!(t!(fr, EMPTY), "Rien pour l'instant");
/// assert_eq!(t!(fr, HELLO, name = "Ada"), "Bonjour Ada");
/// ```
#[macro_export]
macro_rules! msg {
    ($($call:tt)*) => { $crate::__private::macros::message!($crate $($call)*) };
}

/// Makes an [`I18n`](crate::I18n) from a folder of catalogs, which it puts in the binary as data.
///
/// The path is relative to the crate's `Cargo.toml`. A file that cannot be read is a compile error. The
/// catalogs are compiled to a form that is read in place, so starting costs the same for any number of messages.
///
/// ```
/// let i18n = phrasal::embed!("locales");
/// assert_eq!(i18n.translator("de-AT").locale(), "de");
/// ```
///
/// Editing a file rebuilds the crate. To have Cargo notice a *new* file too, add a `build.rs` whose
/// `main` is `println!("cargo::rerun-if-changed=locales");`, as `phrasal init` does.
#[macro_export]
macro_rules! embed {
    ($($folder:tt)*) => { $crate::__embed!($($folder)*) };
}

/// For WebAssembly, the messages are compiled at build time too. The build is slower, but the download does not include
/// the parser.
#[cfg(target_family = "wasm")]
#[doc(hidden)]
#[macro_export]
macro_rules! __embed {
    ($($folder:tt)*) => { $crate::__private::macros::catalogs!($crate true $($folder)*) };
}

#[cfg(not(target_family = "wasm"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __embed {
    ($($folder:tt)*) => { $crate::__private::macros::catalogs!($crate false $($folder)*) };
}

/// Defines the macros that check at compile time that the feature for a sentence's format is on.
///
/// Each row has the macro's name, the feature to suggest, and the smallest feature that is enough.
macro_rules! feature_checks {
    ($($name:ident $feature:literal $enough:literal)*) => {$(
        #[cfg(feature = $enough)]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            () => {};
        }

        #[cfg(not(feature = $enough))]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            () => {
                ::core::compile_error!(::core::concat!(
                    "this sentence needs phrasal's `", $feature, "` feature; run `cargo add phrasal --features ", $feature, "`"
                ));
            };
        }
    )*};
}

feature_checks! {
    __needs_bytes "bytes" "bytes"
    __needs_capitalize "capitalize" "capitalize"
    __needs_cases "cases" "cases"
    __needs_compact "compact" "compact"
    __needs_currency "currency" "currency-lean"
    __needs_currency_names "currency-names" "currency-names"
    __needs_daterange "daterange" "daterange"
    __needs_datetime "datetime" "datetime-lean"
    __needs_duration "duration" "duration"
    __needs_list "list" "list"
    __needs_numberrange "numberrange" "numberrange"
    __needs_percent "percent" "percent"
    __needs_relative "relative" "relative"
    __needs_units "units" "units"
    __needs_zone_names "zone-names" "zone-names"
}
