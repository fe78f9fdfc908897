//! The scanner accounts for every sentence that minijinja passes to `t`, and any text scans without a panic.
//!
//! The bytes are used twice: as a template's text, and as the choices that build a valid template.
#![no_main]

use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use minijinja::value::Kwargs;
use minijinja::{Environment, Error, context};
use phrasal_catalog::join_key;
use phrasal_cli::scan::{Scan, Search, scan_texts};

const STRINGS: [&str; 10] = [
    "'Open'",
    "\"a b\"",
    "''",
    "'}} %} #}'",
    r#""t('x')""#,
    r"'it\'s\\'",
    r"'\u00e9\n\x41'",
    "'if' \" else\"",
    "'(,['",
    "'é\n'",
];
const VARIABLES: [&str; 5] = ["word", "empty", "nothing", "word[1:]", "(word | upper)"];
const CONDITIONS: [&str; 7] =
    ["yes", "not yes", "word < 'm n'", "word <'z'", "'a' in word", "yes and word == ')'", "(yes if empty else none)"];
/// In a form, `E` stands for an expression, `C` for a condition, `S` for a string, `V` for a variable and `T` for a call.
const EXPRESSIONS: [&str; 15] = [
    "S",
    "V",
    "(E)",
    "E if C else E",
    "E if C",
    "E or E",
    "C and E or E",
    "E ~ E",
    "E + E",
    "E | upper",
    "E | string",
    "missing | default(E)",
    "[E, E][1]",
    "{'a': E, 'b': E}['a']",
    "T",
];
const CALLS: [&str; 5] = ["t(E)", "t (\nE, n=E,)", "t(E, context=E)", "t(E, **{'context': S})", "t(*[E])"];
const TAGS: [&str; 8] = [
    "{{ T }}",
    "{{-T-}}\n",
    "{{ T if C else T }}",
    "{% set title = T %}",
    "{%- if C and T %}{{ T }}{% endif +%}",
    "{# {{ t( #}",
    "{% raw %}{{ t(' {% endraw %}",
    "<p a='{ \"'> t( }}\n",
];

/// Builds a template from bytes. When they run out it takes each first form, so it always ends.
struct Writer<'a> {
    choices: std::slice::Iter<'a, u8>,
    text: String,
}

impl Writer<'_> {
    fn pick(&mut self, forms: &[&'static str]) -> &'static str {
        forms[usize::from(self.choices.next().copied().unwrap_or(0)) % forms.len()]
    }

    fn write(&mut self, forms: &[&'static str], depth: usize) {
        for c in self.pick(forms).chars() {
            match c {
                'E' if depth < 6 => self.write(&EXPRESSIONS, depth + 1),
                'T' => self.write(&CALLS, depth + 1),
                'E' | 'S' => self.write_as_is(&STRINGS),
                'V' => self.write_as_is(&VARIABLES),
                'C' => self.write_as_is(&CONDITIONS),
                _ => self.text.push(c),
            }
        }
    }

    fn write_as_is(&mut self, texts: &[&'static str]) {
        let text = self.pick(texts);
        self.text.push_str(text);
    }
}

fn scan(text: &str) -> Option<Scan> {
    scan_texts(&[PathBuf::from("a.html")], vec![text.to_owned()], Search { macros: &[], clap: false }).ok()
}

/// The keys that minijinja looks up, until it finishes or fails. `None` if it cannot parse the template.
fn keys_used(template: &str) -> Option<Vec<String>> {
    let keys = Arc::new(Mutex::new(Vec::new()));
    let (mut environment, seen) = (Environment::new(), keys.clone());
    environment.add_function("t", move |sentence: &str, named: Kwargs| -> Result<String, Error> {
        let context: Option<&str> = named.get("context")?;
        seen.lock().unwrap().extend((!sentence.is_empty()).then(|| join_key(context, sentence)));
        Ok("translated".into())
    });
    let template = environment.template_from_str(template).ok()?;
    for yes in [true, false] {
        _ = template.render(context!(yes, word => "dark", empty => "", nothing => ()));
    }
    Some(keys.lock().unwrap().clone())
}

fn check_any_text(text: &str) {
    let Some(found) = scan(text) else { return };
    let lines = |scan: &Scan| -> Vec<usize> {
        let calls = scan.sentences.values().chain(scan.unextracted.iter().map(|unextracted| &unextracted.call));
        calls.flat_map(|call| &call.locations).map(|(_, line)| *line).collect()
    };
    assert!(lines(&found).iter().all(|line| (1..=text.lines().count()).contains(line)));
    // A line of plain text before the template only moves the calls.
    let moved = scan(&format!("<p>\n{text}")).unwrap();
    assert!(found.sentences.keys().eq(moved.sentences.keys()));
    assert!(lines(&found).iter().map(|line| line + 1).eq(lines(&moved)));
}

fn check_against_minijinja(bytes: &[u8]) {
    let mut writer = Writer { choices: bytes[..bytes.len().min(200)].iter(), text: String::new() };
    while writer.choices.len() > 0 {
        writer.write(&TAGS, 0);
    }
    let template = writer.text;
    let Some(keys) = keys_used(&template) else { return };
    let found = scan(&template).unwrap_or_else(|| panic!("a valid template is refused: {template}"));
    for key in keys {
        assert!(found.protects(&key), "{key:?} would be pruned: {template}");
        let is_reported = found.sentences.contains_key(&key) || !found.unextracted.is_empty();
        // A context among `**values` is kept without a warning, since they are nearly always only values.
        assert!(is_reported || template.contains("**"), "{key:?} is passed over in silence: {template}");
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check_any_text(&String::from_utf8_lossy(bytes));
    check_against_minijinja(bytes);
});
