//! Catalog files as people save them, and as they break them.

use phrasal_catalog::{Error, Format, decode, discover, json, normalize_tag};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn items(bytes: &[u8], format: Format) -> Result<Vec<String>, Error> {
    let mut found = Vec::new();
    format.read(&decode(bytes, &*format)?, &mut |item| {
        let note = if item.obsolete { " (obsolete)" } else { item.unsupported.unwrap_or_default() };
        found.push(format!("{}: {} = {}{note}", item.line, item.key, item.translation));
    })?;
    Ok(found)
}

fn fault(bytes: &[u8], format: Format) -> String {
    items(bytes, format).unwrap_err().in_file("f").to_string()
}

const JSON: &str = r#"{
  "Tea": "Thé \ud83c\udf75",
  "a": {"b": {"c": 1.50}, "d\n": null},
  "Gone": "@Parti@", "@x@": "@y@",
  "List": [1, {"a": []}]
}"#;

const PO: &str = r#"msgid ""
msgstr "Content-Type: text/plain; char"
"set=UTF-8\n"

#, fuzzy, other
msgid "Draft"
msgstr "Brouillon"
msgctxt "verb"
msgid ""
  "Op" "en"
msgstr "Th\303\xa9 \"é\""

msgid "cat"
msgid_plural "cats"
msgstr[0] "chat"

#~| msgid "Going"
#~ msgid "Gone"
#~ msgstr ""
#~ "Parti"
"#;

#[test]
fn json_entries() {
    let expected = [
        "2: Tea = Thé 🍵",
        "3: a.b.c = 1.50",
        "3: a.d\n = ",
        "4: Gone = Parti (obsolete)",
        "4: @x@ = @y@",
        "5: List = an array",
    ];
    assert_eq!(items(JSON.as_bytes(), Format::Json).unwrap(), expected);
}

#[test]
fn po_entries() {
    let expected = [
        "6: Draft = ",
        "9: verb\u{4}Open = Thé \"é\"",
        "13: cat = a native `msgid_plural` entry",
        "18: Gone = Parti (obsolete)",
    ];
    assert_eq!(items(PO.as_bytes(), Format::Po).unwrap(), expected);
}

#[test]
fn marks_line_endings_and_utf16_read_as_the_clean_file() {
    for (clean, format) in [(JSON, Format::Json), (PO, Format::Po)] {
        for text in [clean.to_owned(), format!("\u{feff}{clean}"), clean.replace('\n', "\r\n")] {
            let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
            for bytes in [text.as_bytes().to_vec(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
                assert_eq!(items(&bytes, format), items(clean.as_bytes(), format));
            }
        }
    }
}

fn po_in(charset: &str, translation: &[u8]) -> Vec<u8> {
    let head = format!("msgid \"\"\nmsgstr \"Content-Type: text/plain; charset={charset}\\n\"\nmsgid \"a\"\nmsgstr \"");
    [head.as_bytes(), translation, b"\"\n"].concat()
}

#[cfg(feature = "charsets")]
#[test]
fn a_declared_charset_is_used() {
    assert_eq!(items(&po_in("ISO-8859-1", b"Th\xe9"), Format::Po).unwrap(), ["3: a = Thé"]);
    assert_eq!(items(&po_in("KOI8-R", b"\xfe\xc1\xca"), Format::Po).unwrap(), ["3: a = Чай"]);
    // The second byte of this character is a backslash.
    assert_eq!(items(&po_in("Shift_JIS", b"\x95\x5c"), Format::Po).unwrap(), ["3: a = 表"]);
    assert!(fault(&po_in("martian", b"\xe9"), Format::Po).contains("charset=martian, which is not supported"));
}

#[test]
fn faults_name_their_place_and_cause() {
    for (bytes, format, expected) in [
        (&b"{\n\"a\": \"Th\xe9\"}"[..], Format::Json, "f:2:9: byte 0xE9 is not UTF-8"),
        (b"{\n \"a\": \"b\",\n}", Format::Json, "f:3:1: invalid JSON: a comma follows the last entry"),
        (b"{\"a\": \"b\"\n\"c\": 1}", Format::Json, "f:2:1: invalid JSON: expected `,` or `}`, found `\"`"),
        (b"{\"a\": \"b", Format::Json, "f:1:9: invalid JSON: a string is not closed"),
        (b"{\"a\": \"\\ud800\"}", Format::Json, "f:1:8: invalid JSON: this `\\u` escape"),
        (b"{\x1b}", Format::Json, "f:1:2: invalid JSON: expected a key in double quotes, found `\\u{1b}`"),
        (b"", Format::Json, "f:1:1: the file is empty"),
        (b"\xff\xfe{\0}", Format::Json, "f:1:2: the UTF-16 text is damaged"),
        (b"msgid \"a\"\n\nmsgid \"b\"", Format::Po, "f:3:1: invalid PO: the entry before this place has no `msgstr`"),
        (b"msgid \"a\"\nmsgstr \"b", Format::Po, "f:2:1: invalid PO: a string is not closed"),
        (b"<html>", Format::Po, "f:1:1: invalid PO: expected `msgid`"),
        (
            &po_in("ISO-8859-1", "é".as_bytes()),
            Format::Po,
            "f: the header declares charset=iso-8859-1, but the text looks like UTF-8",
        ),
    ] {
        assert!(fault(bytes, format).starts_with(expected), "{}", fault(bytes, format));
    }
}

#[test]
fn nesting_cannot_exhaust_the_stack_or_memory() {
    assert!(fault("{\"a\":".repeat(100_000).as_bytes(), Format::Json).contains("32 deep"));
    assert!(fault(format!("{{\"a\":{}", "[".repeat(100_000)).as_bytes(), Format::Json).contains("32 deep"));
    let wide = format!("{{\"{}\":{{{}\"z\":0}}}}", "k".repeat(100_000), "\"a\":0,".repeat(10_000));
    assert!(json::read(&wide, &mut |_| {}).unwrap_err().to_string().contains("64 MiB"));
}

#[test]
fn tags_are_normalised_and_paths_are_not_tags() {
    for (name, tag) in [
        ("PT_br", "pt-BR"),
        ("sr_RS.UTF-8@latin", "sr-Latn-RS"),
        ("ca_ES@valencia", "ca-ES-valencia"),
        ("de-u-CO-phonebk", "de-u-co-phonebk"),
    ] {
        assert_eq!(normalize_tag(name).as_deref(), Some(tag));
    }
    for name in ["", "C", "*", "../fr", "fr/x", "package", "fr-", "fr-FR-old"] {
        assert_eq!(normalize_tag(name), None, "{name}");
    }
}

#[test]
fn a_folder_yields_only_catalogs() {
    let dir = tempfile::tempdir().unwrap();
    for name in [
        "DE.JSON",
        "pt_BR.po",
        "fr/b.json",
        "fr/LC_MESSAGES/a.po",
        "fr/._a.json",
        "fr.old.json",
        "package.json",
        "it.txt",
    ] {
        let path = dir.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, "").unwrap();
    }
    let locales: Vec<_> = discover(dir.path())
        .unwrap()
        .languages
        .iter()
        .map(|language| format!("{} {}", language.tag, language.files.len()))
        .collect();
    assert_eq!(locales, ["de 1", "fr 2", "pt-BR 1"]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn strings_agree_with_serde_json(key in any::<String>(), text in "(\\PC|[\\x00-\\x23\\\\\\]\\x7f]){0,40}") {
        let mut ours = String::new();
        json::write_string(&mut ours, &text);
        prop_assert_eq!(&serde_json::from_str::<String>(&ours).unwrap(), &text);
        let mut read = Vec::new();
        json::read(&serde_json::json!({ &key: &text }).to_string(), &mut |member| read.push(format!("{:?}", (member.key, member.value)))).unwrap();
        prop_assert_eq!(read, [format!("{:?}", (&key, json::Value::Text(&text)))]);
    }

    #[test]
    fn validity_agrees_with_serde_json(value in r#"([\[\]{},:" \\]|"a"|"a":|-|0|1|\.|e|null|true|\\u00e9){0,7}"#) {
        let text = format!("{{\"k\":{value}}}");
        prop_assert_eq!(json::read(&text, &mut |_| {}).is_ok(), serde_json::from_str::<serde::de::IgnoredAny>(&text).is_ok(), "{}", text);
    }
}

#[test]
fn po_is_read_as_msgfmt_reads_it() {
    for (text, expected) in [
        (
            &b"domain \"app\"\nmsgid \"A\" msgstr \"a\" # remark\nmsgid\"B\"msgstr\n\n\"b\""[..],
            &["2: A = a", "3: B = b"][..],
        ),
        (b"msg\\\nid \"A\" \\\nmsgstr \"de\\\nux\"\x0c", &["2: A = deux"]),
        (b"# one \\\ntwo\n#: C:\\\nmsgid \"A\"\nmsgstr \"a\"", &["4: A = a"]),
        (b"#, c-format fuzzy\nmsgid \"A\" msgstr \"a\" #! fuzzy\nmsgid \"B\" msgstr \"b\"", &["2: A = ", "3: B = "]),
        (b"#, fuzzy\ndomain \"x\"\nmsgid \"A\" msgstr \"a\"", &["3: A = a"]),
        (b"msgid \"A\" msgstr \"\\x0041\\101\\xc3\" \"\\xa9\"", &["1: A = AAé"]),
        (b"msgid \"A\" msgid_plural \"As\" msgstr [ 0 ] \"a\"", &["1: A = a native `msgid_plural` entry"]),
        (b"# Ren\xe9\nmsgid \"A\"\nmsgstr \"\xc3\xa9\"", &["2: A = é"]),
        (b"#~ msgid \"A\" msgstr \"a\"\nmsgid \"B\" msgstr \"b\"", &["1: A = a (obsolete)", "2: B = b"]),
    ] {
        assert_eq!(items(text, Format::Po).unwrap(), expected, "{}", text.escape_ascii());
    }
    assert!(fault(b"msgid \"A\"\nmsgstr \"say \"hi\"\"", Format::Po).starts_with("f:2:1: invalid PO: text follows"));
    assert!(fault(b"msgid \"A\"\nmsgstr \"a\"\n#~ \"b\"", Format::Po).contains("only some lines"));
}

#[cfg(feature = "charsets")]
#[test]
fn a_charset_applies_to_escapes_and_may_be_declared_anywhere() {
    assert_eq!(items(&po_in("ISO-8859-1", b"Th\\351"), Format::Po).unwrap(), ["3: a = Thé"]);
    let late = b"msgid \"a\" msgstr \"\xe9\" msgid \"\" msgstr \"Content-Type: text/plain; charset=latin1\"";
    assert_eq!(items(late, Format::Po).unwrap(), ["1: a = é"]);
}
