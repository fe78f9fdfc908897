//! Nodes, tag handlers and HTML.

use std::cell::Cell;
use std::rc::Rc;

use phrasal::{Part, RichArgs, node, rich, t_html};
use serde_json::json;

use crate::support::catalogs;

/// Neither `Clone`, `Send` nor `Display`.
struct Widget(Rc<str>);

fn widget(label: &str) -> Widget {
    Widget(label.into())
}

fn draw(parts: Vec<Part<Widget>>) -> String {
    let piece = |part| match part {
        Part::Text(text) => text,
        Part::Node(Widget(label)) => format!("[{label}]"),
    };
    parts.into_iter().map(piece).collect()
}

fn wrap(children: Vec<Part<Widget>>) -> Widget {
    widget(&draw(children))
}

const SENTENCE: &str = "{a} met <b>{c}</b>";

fn meeting(translation: &str) -> (String, Vec<String>, usize) {
    let (i18n, reports) = catalogs(json!({"fr": {SENTENCE: translation}}));
    let calls = Cell::new(0);
    let c = node(widget("C"));
    let parts = rich!(
        i18n.translator("fr"),
        "{a} met <b>{c}</b>",
        a = node(widget("A")),
        b = |children| {
            calls.set(calls.get() + 1);
            wrap(children)
        }
    );
    (draw(parts), reports.take(), calls.get())
}

#[test]
fn translations_reorder_drop_and_nest_nodes() {
    assert_eq!(meeting("<b>{c} <b>et</b></b> {a}"), ("[[C] [et]] [A]".into(), vec![], 2));
    assert_eq!(meeting("{c} seul"), ("[C] seul".into(), vec![], 0));
    assert_eq!(meeting("rien"), ("rien".into(), vec![], 0));
}

#[test]
fn an_unusable_translation_uses_up_no_node_and_runs_no_handler() {
    assert_eq!(
        meeting("<b>{a}</b> {c} {a}"),
        ("[A] met [[C]]".into(), vec!["fr: `a` is used twice but cannot be repeated".into()], 1)
    );
    assert_eq!(meeting("<i>{a}</i>").0, "[A] met [[C]]");
    assert_eq!(meeting("{a, number}").0, "[A] met [[C]]");
}

#[test]
fn nodes_that_are_clone_may_repeat() {
    assert_eq!(rich!("{a}{a}", a = node(7)), [Part::Node(7), Part::Node(7)]);
}

#[test]
fn a_handler_may_own_what_it_wraps() {
    let (i18n, _) = catalogs(json!({"fr": {"<b>x</b>": "<b>y</b><b>z</b>"}}));
    let owned = widget("owned");
    assert_eq!(draw(rich!(i18n.translator("fr"), "<b>x</b>", b = once(|_| owned))), "[owned]");
}

#[test]
fn tags_and_values_have_separate_names() {
    let parts = rich!("<0>@{0}</0> <z-link>{n, plural, other {#}}</z-link><br/>", 0 = "ada", <0> = wrap, z_link = wrap, br = wrap, n = 1000);
    assert_eq!(draw(parts), "[@ada] [1,000][]");
    assert_eq!(draw(rich!("<1>{0}</1>", 'x', wrap)), "[x]");
}

#[test]
fn a_value_never_becomes_a_tag() {
    assert_eq!(draw(rich!("<b>{x}</b>", x = "</b><b>", b = wrap)), "[</b><b>]");
}

#[test]
fn a_tag_without_a_handler_stays_text() {
    let (i18n, reports) = catalogs(json!({}));
    assert_eq!(draw(i18n.translator("en").parts("<b>x</b>", RichArgs::new())), "<b>x</b>");
    assert_eq!(reports.take(), ["en: nothing was passed for `b`"]);
}

#[test]
fn pseudo_locales_keep_nodes_in_place() {
    let parts = rich!(phrasal::I18n::default().translator("en-XA"), "{a} <b>a</b>", a = node(widget("A")), b = wrap);
    assert_eq!(draw(parts), "[[A] [å]]");
}

#[test]
fn html_has_only_the_caller_s_markup() {
    let translation = "<img src=x onerror='1'> & <b>\"{user}\"</b> {icon}";
    let (i18n, _) = catalogs(json!({"fr": {"<b>{user}</b> {icon}": translation, "Hi": "<script>alert(1)</script>"}}));
    let fr = i18n.translator("fr");
    let html = t_html!(
        fr,
        "<b>{user}</b> {icon}",
        user = "</b><script>",
        icon = node("<hr>".to_owned()),
        b = |inner| format!("<em>{inner}</em>")
    );
    assert_eq!(html, "&lt;img src=x onerror=&#39;1&#39;&gt; &amp; <em>&quot;&lt;/b&gt;&lt;script&gt;&quot;</em> <hr>");
    assert_eq!(t_html!(fr, "Hi"), "Hi");
}

#[cfg(feature = "list")]
#[test]
fn list_items_may_be_nodes() {
    let people: Vec<_> = ["Ada", "Eva", "Sam"].map(|name| node(widget(name))).into();
    assert_eq!(draw(rich!("{people, list} came")), "[Ada], [Eva], and [Sam] came");
    assert_eq!(
        rich!("{xs, list, or}", xs = [node(1), node(2)]),
        [Part::Node(1), Part::Text(" or ".into()), Part::Node(2)]
    );
}
