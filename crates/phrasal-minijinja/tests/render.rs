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

fn html(source: &str) -> String {
    render_in(&mut Environment::new(), "page.html", source).unwrap()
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
