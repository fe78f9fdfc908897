//! `translate --endpoint`, against a mock on loopback.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpListener;
use std::sync::mpsc;

use serde_json::{Value, json};

use crate::project::{Project, Run, finish};

const KEY: &str = "made-up-key";

/// A status line with any headers, and a body.
type Reply = (&'static str, String);

fn completion(content: &Value, finish_reason: &str) -> Reply {
    let message = json!({"role": "assistant", "content": content.to_string(), "refusal": null});
    ("200 OK", json!({"choices": [{"index": 0, "message": message, "finish_reason": finish_reason}]}).to_string())
}

fn says(texts: &[(u32, &str)]) -> Reply {
    completion(
        &json!({"translations": Vec::from_iter(texts.iter().map(|(id, text)| json!({"id": id, "text": text})))}),
        "stop",
    )
}

/// Runs the command against a server that gives these replies in order. It returns the requests' bodies too.
fn translate(project: &Project, replies: Vec<Reply>, flags: &[&str]) -> (Run, Vec<Value>) {
    let (listener, (sender, requests)) = (TcpListener::bind("127.0.0.1:0").unwrap(), mpsc::channel());
    let url = format!("http://{}/v1/", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for ((status, body), stream) in replies.into_iter().zip(listener.incoming()) {
            let mut stream = BufReader::new(stream.unwrap());
            let head: Vec<String> = stream
                .by_ref()
                .lines()
                .map(|line| line.unwrap().to_lowercase())
                .take_while(|it| !it.is_empty())
                .collect();
            assert!(
                head[0].starts_with("post /v1/chat/completions ")
                    && head.contains(&format!("authorization: bearer {KEY}"))
            );
            let mut request =
                vec![0; head.iter().find_map(|line| line.strip_prefix("content-length: ")?.parse().ok()).unwrap()];
            stream.read_exact(&mut request).unwrap();
            sender.send(serde_json::from_slice::<Value>(&request).unwrap()).unwrap();
            _ = write!(stream.get_mut(), "HTTP/1.1 {status}\r\nContent-Length: {}\r\n\r\n{body}", body.len());
        }
    });
    let mut command = project.command(&[&["translate", "--endpoint", &url, "--model", "m"], flags].concat());

    let run = finish(command.env("PHRASAL_API_KEY", KEY), b"");
    assert!(
        !run.out.contains(KEY) && !run.err.contains(KEY) && !project.read("locales/pl.json").contains(KEY),
        "{run:?}"
    );
    (run, requests.try_iter().collect())
}

fn project(sentences: &[&str]) -> Project {
    let project =
        Project::with_settings("languages = [\"pl\"]\nmachine.glossary = { file = { pl = \"plik\" }, tea = \"x\" }");
    project.say(sentences);
    project.ok("extract");
    project
}

fn last_message(request: &Value) -> Value {
    serde_json::from_str(request["messages"].as_array().unwrap().last().unwrap()["content"].as_str().unwrap()).unwrap()
}

#[test]
fn a_request_has_all_that_helps() {
    let project = project(&[]);
    project.write(
        "src/main.rs",
        "t!(\"Open a file\");\n// Translators: a button\nt!(context: \"verb\", max_width: 20, \"Open the file\");",
    );
    project.write("locales/pl.json", r#"{"Open a file": "Otwórz plik"}"#);
    let (run, requests) = translate(&project, vec![says(&[(1, "Otwórz ten plik")])], &[]);
    assert_eq!((run.status, Vec::from_iter(requests[0].as_object().unwrap().keys()).len()), (0, 2), "{run:?}");
    let expected = json!({
        "source_language": "en", "target_language": "pl", "glossary": {"file": "plik"},
        "plural_forms": {"one": [1], "few": [2, 3, 4, 22], "many": [0, 5, 6, 7], "other": [1.5]},
        "sentences": [{"id": 1, "text": "Open the file", "context": "verb", "notes": ["a button"], "max_width": 20,
            "similar": [{"source": "Open a file", "translation": "Otwórz plik"}]}],
    });
    assert_eq!(last_message(&requests[0]), expected);
}

#[test]
fn errors_are_sent_back_twice_at_most() {
    let project = project(&["A {x}", "B", "{n, plural, =0 {none} other {# files}}"]);
    let replies = vec![
        says(&[(3, "{n, plural, =0 {nic} other {# plików}}"), (2, "b\u{1b}"), (1, "a")]),
        says(&[(1, "a {x}"), (2, KEY), (3, "{n, plural, one {# a} few {# b} many {# c} other {# d}}")]),
        says(&[(1, "changed {x}"), (2, "<b>b</b>")]),
        says(&[(2, "b")]),
    ];
    let (run, requests) = translate(&project, replies, &[]);
    assert_eq!((run.status, requests.len()), (1, 3));
    let errors = [1, 2].map(|round| last_message(&requests[round]).to_string()).concat();
    for error in ["leaves out `{x}`", "control character", "pl needs a `few` branch", "leaves out the branch `=0`"] {
        assert!(errors.contains(error), "{errors}");
    }
    assert!(run.out.contains("\"B\" stays missing: the sentence has no `<b>`"), "{run:?}");
    assert_eq!(project.json("locales/pl.json")["A {x}"], "a {x}");
}

#[test]
fn a_model_may_not_restyle_or_repeat_a_value() {
    let project = project(&["A {x}", "B {x}"]);
    let (run, _) = translate(&project, vec![says(&[(1, "a {x, date}"), (2, "b {x} {x}")]); 3], &[]);
    assert!(run.out.contains("has no `{x, date}`") && run.out.contains("repeats `{x}`"), "{run:?}");
}

#[test]
fn each_branch_must_show_what_the_sentence_shows_for_the_same_values() {
    let forms = |few: &str| format!("one {{jeden}} few {{{few}}} many {{# c}} other {{# d}}");
    let cases = [
        ("{n, plural, one {# a} other {# b}}", format!("{{n, plural, {}}}", forms("# b")), ""),
        ("{n, number} b", format!("{{n, plural, {}}}", forms("# b")), ""),
        (
            "{n, plural, one {# a} other {# b}}",
            format!("{{n, plural, {}}}", forms("b")),
            "leaves out `{n}` when `n` is 2",
        ),
        ("{n, plural, offset:1 other {# b}}", format!("{{n, plural, {}}}", forms("# b")), "has no `{n, plural}`"),
        ("{g, select, a {{x} a} other {{y} b}}", "{g, select, a {{y} a} other {{x} b}}".into(), "leaves out `{x}`"),
        ("{g, select, a {he} other {they}}", "{g, select, a {} other {oni}}".into(), "shows nothing"),
        ("{n, number, percent} a", "{n} b".into(), "leaves out `{n, number, percent}`"),
        ("{x} a", "{x.dative} b".into(), "has no `{x.dative}`"),
        ("a\nb", "a\n\nb".into(), "repeats `U+000A`"),
    ];
    for (sentence, answer, fault) in cases {
        let (run, _) = translate(&project(&[sentence]), vec![says(&[(1, &answer)]); 3], &[]);
        assert!(run.out.contains(fault) && (run.status == 0) == fault.is_empty(), "{answer}: {run:?}");
    }
}

#[test]
fn a_batch_that_is_cut_off_is_halved() {
    let (project, cut) = (project(&["A", "B"]), completion(&json!([{"id": 1, "text": "half"}]), "length"));
    let (run, _) = translate(&project, vec![cut.clone(), says(&[(1, "a")]), cut], &[]);
    assert!(run.out.contains("\"B\" stays missing: the reply was cut off"), "{run:?}");
    assert_eq!(project.json("locales/pl.json"), json!({"A": "a", "B": ""}));
}

#[test]
fn a_busy_server_is_asked_again_and_any_other_failure_stops_the_run() {
    let error = |code: &str| json!({"error": {"message": format!("not with {KEY}"), "code": code}}).to_string();
    for (failure, said) in [
        (("401 Unauthorized", error("")), "401"),
        (("429 Too Many Requests", error("insufficient_quota")), "not with [key]"),
        (("429 Too Many Requests\r\nRetry-After: 3600", error("")), "wait 3600 s"),
        (("307 Temporary Redirect\r\nLocation: /elsewhere", String::new()), "redirects are not followed"),
        (("200 OK", "<html>".to_owned()), "not a chat completion"),
        (("200 OK", " ".repeat(9 << 20)), "larger than 8 MiB"),
    ] {
        let (project, busy) = (project(&["A", "B", "C"]), ("503 Busy\r\nRetry-After: 0", String::new()));
        let replies = vec![busy, says(&[(1, "a")]), failure, says(&[(1, "c")])];
        let (run, requests) = translate(&project, replies, &["--batch-size", "1", "--jobs", "1"]);
        assert!(run.status == 2 && run.err.contains(said) && requests.len() == 3, "{run:?}");
        assert_eq!(project.json("locales/pl.json"), json!({"A": "a", "B": "", "C": ""}));
    }
}
