//! Templates that translate.

use minijinja::{Environment, Error, UndefinedBehavior, context};
use phrasal::I18n;

const GERMAN: &str = r#"{
    "Hi {name}": "<script>Hallo</script> {name}",
    "Tea & {name}": "\"Tee\" & <i class=x> {name}",
    "verb\u0004Open": "Öffnen",
    "Read <z-link>{what}</z-link><br/>": "<br/><z-link><z-link>{what}</z-link></z-link> lesen"
}"#;

fn render_in(environment: &mut Environment<'_>, name: &str, source: &str) -> Result<String, Error> {
    phrasal_minijinja::add_to(environment);
    let de = I18n::builder().json("de", GERMAN).build().unwrap().translator("de");
    de.scope(|| environment.render_named_str(name, source, context!(evil => "<b a=\"1\">{name}</b>'")))
}

/// minijinja and Phrasal escape "'" and "/" differently, with the same meaning.
fn html(source: &str) -> String {
    render_in(&mut Environment::new(), "page.html", source).unwrap().replace("&#x27;", "&#39;").replace("&#x2f;", "/")
}

const EVIL: &str = "&lt;b a=&quot;1&quot;&gt;{name}&lt;/b&gt;&#39;";

#[test]
fn values_and_translations_stay_text() {
    assert_eq!(html("{{ t('Tea & {name}', name=evil) }}"), format!("&quot;Tee&quot; &amp; &lt;i class=x&gt; {EVIL}"));
    assert_eq!(html("{{ t('Hi {name}', name='Ada') }}"), "Hi Ada", "a translation with a tag of its own is skipped");
    assert_eq!(html("{{ t(evil, name=1) }}"), EVIL.replace("{name}", "1"));
    assert_eq!(html("{{ t('A {0}', [evil]) }} {{ t('A {0}', t('B {0}', evil)) }}"), format!("A {EVIL} A B {EVIL}"));
}

#[test]
fn only_what_the_template_marks_is_markup() {
    assert_eq!(html("{{ t('A {0} {0}', '<hr>'|safe) }}"), "A <hr> <hr>");
    assert_eq!(html("{{ t('A {0, list}', ['<hr>'|safe, evil]) }}"), format!("A <hr> and {EVIL}"));
    let link = "element('a', data_x=evil, title=t('a \"b\"'), download=true, hidden=false, rel=none)";
    let opening = format!("<a data-x=\"{EVIL}\" download title=\"a &quot;b&quot;\">");
    let source =
        format!("{{{{ t('Read <z-link>{{what}}</z-link><br/>', what=evil, z_link={link}, br=element('br')) }}}}");
    assert_eq!(html(&source), format!("<br>{opening}{opening}{EVIL}</a></a> lesen"));
}

#[test]
fn a_macro_or_function_handles_a_tag() {
    let source =
        "{% macro bold(text) %}<b>{{ text }}{{ t('!') }}</b>{% endmacro %}{{ t('A <b>{0}</b>', evil, b=bold) }}";
    assert_eq!(html(source), format!("A <b>{EVIL}!</b>"));
    let mut environment = Environment::new();
    environment.add_function("careless", |text: &str| format!("<{text}>"));
    assert_eq!(render_in(&mut environment, "a.html", "{{ t('<b>x</b>', b=careless) }}").unwrap(), "&lt;x&gt;");
}

#[test]
fn numbers_flags_and_contexts_keep_their_meaning() {
    let source = "{{ t('Open', context='verb', max_width=8) }} {{ t('Open') }} {{ locale() }} {{ direction() }} \
        {{ t('{n, plural, one {# a} other {# b}} {x, number} c {on, select, true {on} other {off}}', n=1200, x=0.1 + 0.2, on=true) }}";
    assert_eq!(html(source), "Öffnen Open de ltr 1.200 b 0,3 c on");
}

#[test]
fn a_text_template_escapes_nothing() {
    let text = render_in(&mut Environment::new(), "mail.txt", "{{ t('Tea & {name}', name='<Ada>') }}");
    assert_eq!(text.unwrap(), "\"Tee\" & <i class=x> <Ada>");
}

#[test]
fn mistakes_show_or_fail_as_the_environment_says() {
    assert_eq!(html("{{ t('A {0} <b>c</b>', absent) }} {{ t('A {') }}"), "A {0} &lt;b&gt;c&lt;/b&gt; A {");
    let mut strict = Environment::new();
    strict.set_undefined_behavior(UndefinedBehavior::Strict);
    for (source, cause) in [
        ("{{ t('A {name}', name=absent) }}", "undefined"),
        ("{{ t('<b>x</b>', b=element('b onclick=x')) }}", "not a valid name"),
        ("{% macro b(text) %}{{ absent }}{% endmacro %}{{ t('<b>x</b>', b=b) }}", "undefined"),
    ] {
        let error = render_in(&mut strict, "page.html", source).unwrap_err().to_string();
        assert!(error.contains(cause) && error.contains("page.html:1"), "{error}");
    }
}

#[test]
fn filters_see_the_text_unescaped() {
    assert_eq!(html("{{ t(\"it's {0}\", 'a&b')|title }}"), "It&#39;s A&amp;b");
    assert_eq!(html("{{ t(\"it's {0}\", '<')|length }} {{ t('a & b') == 'a & b' }}"), "6 True");
    assert_eq!(
        html("{{ t('Tea & {name}', name=evil)|tojson }}"),
        html("{{ ('\"Tee\" & <i class=x> ' ~ evil)|tojson }}")
    );
    assert_eq!(html("{{ t('A {0}', t('&'))|length }} {{ t('& {0}', 'b'|safe)|length }}"), "3 3");
    let source = "{% macro b(text) %}<b>{{ text|length }}</b>{% endmacro %}{{ t('<b>{0}</b>', '&', b=b) }}";
    assert_eq!(html(source), "<b>1</b>");
}

#[test]
fn a_user_s_text_never_becomes_markup() {
    for source in [
        "{{ t('{0}', evil)|safe }}",
        "{% set text = t('{0}', evil) %}{% macro show(x) %}{{ x|safe }}{% endmacro %}{{ show(text) }}",
        "{% macro b(text) %}{{ text|safe }}{% endmacro %}{{ t('<b>{0}</b>', evil, b=b) }}",
        "{{ t('{0}', t('{0}', evil)|safe) }}",
        "{{ t('{0}', evil|e) }}",
        "{{ t('{0}', evil)|trim }}",
        "{{ t('{0}', evil) ~ ''|safe }}",
        "{{ t('{1, select, other {{0}}}', evil, '<hr>'|safe) }}",
    ] {
        assert_eq!(html(source), EVIL, "{source}");
    }
    assert_eq!(html("{{ t('{0}', '<hr>') }}{{ '<hr>'|safe }}"), "&lt;hr&gt;<hr>");
    let like_a_mark = "\u{f0000}x\u{f0000}";
    assert_eq!(html(&format!("{{{{ t('{{0}}{{1}}', '{like_a_mark}', '<hr>'|safe) }}}}")), format!("{like_a_mark}<hr>"));

    let mut environment = Environment::new();
    environment.add_function("bold", |html: &str| minijinja::Value::from_safe_string(format!("<b>{html}</b>")));
    let page = render_in(&mut environment, "a.html", "{{ t('<b>{0}</b>', evil, b=bold) }}");
    assert_eq!(page.unwrap(), format!("<b>{EVIL}</b>"));
}

#[test]
fn the_filter_safe_refuses_an_undefined_value_as_minijinja_s_does() {
    for behavior in [UndefinedBehavior::Lenient, UndefinedBehavior::SemiStrict, UndefinedBehavior::Strict] {
        let mut environment = Environment::new();
        environment.set_undefined_behavior(behavior);
        let source = "{{ absent|safe }}{{ 1|safe }}{{ ['<']|safe }}";
        let own = environment.render_named_str("a.html", source, context!()).map_err(|error| error.kind());
        assert_eq!(render_in(&mut environment, "a.html", source).map_err(|error| error.kind()), own);
    }
}

#[test]
fn a_safe_string_chooses_a_branch() {
    let source = "{% set who %}she{% endset %}{{ t('{who, select, she {Her} other {Their}} {n, plural, one {# cat} other {# cats}}', \
        who=who, n='1200'|safe) }}";
    assert_eq!(html(source), "Her 1.200 cats");
    assert_eq!(html("{{ t('{0, select, none {Nobody} other {By {0}}}', '<i>Ada</i>'|safe) }}"), "By <i>Ada</i>");
}

#[test]
fn a_safe_string_is_isolated_as_text_is() {
    assert_eq!(html("{{ t('A {0}', 'דן'|safe) }}"), "A \u{2068}דן\u{2069}");
    assert_eq!(html("{{ t('A {0}', '<i>דן</i>'|safe) }}"), "A \u{2068}<i>דן</i>\u{2069}");
    assert_eq!(html("{{ t('A {0}', ['<i>דן</i>'|safe, 'b']) }}"), "A \u{2068}<i>דן</i>\u{2069} and b");

    let mut environment = Environment::new();
    phrasal_minijinja::add_to(&mut environment);
    let hebrew = I18n::builder().json("he", r#"{"A <b>{0}</b>": "א <b>{0}</b>"}"#).build().unwrap().translator("he");
    let source = "{{ t('A <b>{0}</b>', '<i>Ada</i>'|safe, b=element('b')) }}";
    let page = |translator: phrasal::Translator| {
        translator.scope(|| environment.render_named_str("a.html", source, context!())).unwrap()
    };
    assert_eq!(page(hebrew.with_bidi(phrasal::Bidi::Never)), "א <b><i>Ada</i></b>");
    assert_eq!(page(hebrew), "א <b>\u{2068}<i>Ada</i>\u{2069}</b>");
}
