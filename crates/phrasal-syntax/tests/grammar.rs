//! The grammar's rules, its errors and its limits.

use phrasal_syntax::{ErrorKind, MAX_DEPTH, MAX_MESSAGE_BYTES, Node, escape, is_plain, parse};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The tree without its spans, with literal text in ‹›.
fn shape(nodes: &[Node<'_>]) -> String {
    let one = |node: &Node<'_>| match node {
        Node::Text(text, _) => format!("‹{text}›"),
        Node::Pound(_) => "#".into(),
        Node::Argument(argument) => match argument.style {
            None => format!("({})", argument.name),
            Some(style) => format!("({} {style:?})", argument.name),
        },
        Node::Plural(plural) => {
            let branches: String = plural.branches.iter().map(|b| format!(" {}:{}", b.key, shape(&b.nodes))).collect();
            format!("({} {} -{}{branches})", plural.name, plural.ordinal, plural.offset)
        }
        Node::Select(select) => {
            let branches: String = select.branches.iter().map(|b| format!(" {}:{}", b.key, shape(&b.nodes))).collect();
            format!("({}{branches})", select.name)
        }
        Node::Tag(tag) => format!("[{} {}]", tag.name, shape(&tag.children)),
        other => panic!("unexpected {other:?}"),
    };
    nodes.iter().map(one).collect()
}

#[test]
fn messages_parse_to_their_trees() {
    for (source, expected) in [
        ("", ""),
        ("{\"\"}", ""),
        ("a } # b", "‹a } # b›"),
        ("{ a }{0}{имя}{नाम}", "(a)(0)(имя)(नाम)"),
        ("d'{user} '{file}'", "‹d'›(user)‹ '›(file)‹'›"),
        ("it''s '{'x'}' '{}' '#' '<'b>", "‹it's {x} {} '#' <b>›"),
        ("{n,plural,offset:1=0{-} =*{d'# '#'}}", "(n false -1 =0:‹-› other:‹d'›#‹ #›)"),
        ("{n, selectordinal, other {{g, select, a {#}}}}", "(n true -0 other:(g a:#))"),
        ("{g, select, en-GB {#} =* {}}", "(g en-GB:‹#› other:)"),
        ("l'<a>x<br /></a>", "‹l'›[a ‹x›[br ]]"),
        ("<a><b>x</a></b>", "[a ‹<b>x›]‹</b>›"),
        ("<a href=\"x\">y</a> 1<2", "‹<a href=\"x\">y</a> 1<2›"),
        ("<b>{g, select, a {</b>}}", "‹<b>›(g a:‹</b>›)"),
    ] {
        assert_eq!(shape(&parse(source).unwrap().nodes), expected, "{source}");
    }
}

#[test]
fn any_text_becomes_a_sentence_that_shows_it() {
    for kept in ["It's <FILE>", "a } b", "<b>bold</b>", "ends in '"] {
        assert_eq!(phrasal_syntax::as_sentence(kept), kept);
    }
    for quoted in ["Use {name}", "{", "'' is empty", "'<'", phrasal_syntax::BLANK] {
        assert_eq!(shape(&parse(&phrasal_syntax::as_sentence(quoted)).unwrap().nodes), format!("‹{quoted}›"));
    }
}

#[test]
fn errors_name_their_kind_and_place() {
    use ErrorKind::*;
    for (source, kind, place) in [
        ("Hi {name", Unclosed, "{name"),
        ("Hi {name and {more}", Unclosed, "{name"),
        ("Hi {}", EmptyPlaceholder, "{}"),
        ("Hi {{name}}", DoubleBraces, "{{"),
        ("Hi {full name}", InvalidName, "full name"),
        ("{n:>5}", InvalidName, "n:>5"),
        ("{n, nummer}", UnknownType, "nummer"),
        ("{n, plurale, other {x}}", UnknownType, "plurale"),
        ("{n, number, ::.00 permille}", UnsupportedStyle, "permille"),
        ("{n, number, ::.00 .0}", UnsupportedStyle, ".0"),
        ("{n, number, ::scale/3}", UnsupportedStyle, "scale/3"),
        ("{n, number, ::unit-width-narrow}", UnsupportedStyle, "unit-width-narrow"),
        ("{n, number integer}", UnsupportedStyle, "number integer"),
        ("{d, date, ::yQQQ}", UnsupportedStyle, "QQQ"),
        ("{d, date, ::yd}", UnsupportedStyle, "::yd"),
        ("{d, date, yyyy-MM-dd}", UnsupportedStyle, "yyyy-MM-dd"),
        ("{x, list, nor}", UnsupportedStyle, "nor"),
        ("{n, plural}", ExpectedBranch, "}"),
        ("{n, plural, one x}", ExpectedBranch, "one"),
        ("{n, plural, andere {x}}", UnknownCategory, "andere"),
        ("{n, plural, =1 {a} =1.0 {b} other {c}}", DuplicateBranch, "=1.0"),
        ("{n, plural, other {a} =* {b}}", DuplicateBranch, "=*"),
        ("{g, select, a{}b{}c{}d{}e{}f{}g{}h{}i{}c{}}", DuplicateBranch, "c"),
        ("{n, plural, one {x}}", MissingOther, "n"),
        ("{n, plural, other {x}", Unclosed, "{n"),
        ("{n, plural, offset:-1 other {x}}", InvalidOffset, "offset:-1"),
    ] {
        let error = parse(source).unwrap_err();
        assert_eq!((error.kind(), error.span().of(source)), (kind, place), "{source}");
    }
}

#[test]
fn an_error_reads_as_one_safe_line() {
    assert_eq!(
        parse("\u{1b}[2J{n, plural, andere {x}}").unwrap_err().to_string(),
        "`andere` is not a plural category (at byte 16, near \" [2J{n, plural, andere {x}}\"); \
         keywords are not translated: use zero, one, two, few, many, other or `=N`"
    );
}

#[test]
fn depth_counts_branches_and_tags_together() {
    let nest = |selects: usize, tags: usize| {
        let inner = format!("{}x{}", "{a, select, b {".repeat(selects), "}}".repeat(selects));
        format!("{}{inner}{}", "<i>".repeat(tags), "</i>".repeat(tags))
    };
    for selects in [0, 10, MAX_DEPTH] {
        assert!(parse(&nest(selects, MAX_DEPTH - selects)).is_ok());
        assert_eq!(parse(&nest(selects, MAX_DEPTH - selects + 1)).unwrap_err().kind(), ErrorKind::TooDeep);
    }
    assert_eq!(parse(&nest(3000, 0)).unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn length_is_limited() {
    let longest = "x".repeat(MAX_MESSAGE_BYTES);
    assert!(parse(&longest).is_ok());
    assert_eq!(parse(&(longest + "x")).unwrap_err().kind(), ErrorKind::TooLong);
}

#[test]
fn unmatched_tags_are_text_however_many() {
    let noise = "<a>".repeat(9000) + &"</b>".repeat(9000);
    assert_eq!(shape(&parse(&noise).unwrap().nodes), format!("‹{noise}›"));
    let breaks = "<br>".repeat(50);
    let source = format!("{breaks}<b>{breaks}</b></b>");
    assert_eq!(shape(&parse(&source).unwrap().nodes), format!("‹{breaks}›[b ‹{breaks}›]‹</b>›"));
}

fn messages() -> impl Strategy<Value = String> {
    let pieces = [
        "a",
        "é ",
        "'",
        "''",
        "'{'",
        "'}'",
        "#",
        "'#'",
        "<",
        ">",
        "/",
        "<b>",
        "</b>",
        "<i/>",
        "{x}",
        "{0, number, ::.0#}",
        "{d,time,::H:mm z}",
    ];
    let leaf = prop::collection::vec(prop::sample::select(pieces.to_vec()), 0..6).prop_map(|pieces| pieces.concat());
    leaf.prop_recursive(3, 24, 3, |inner| {
        (0..4, inner.clone(), inner).prop_map(|(form, a, b)| match form {
            0 => format!("{{n,plural,offset:2 =1{{{a}}}other{{{b}}}}}"),
            1 => format!("{{g, select, x {{{a}}} =* {{{b}}}}}"),
            2 => format!("<u>{a}</u>{b}"),
            _ => a + &b,
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn printing_round_trips(source in messages()) {
        let parsed = parse(&source);
        prop_assume!(parsed.is_ok());
        let message = parsed.unwrap();
        let printed = message.to_string();
        prop_assert_eq!(shape(&parse(&printed).unwrap().nodes), shape(&message.nodes));
        let covered: String = message.nodes.iter().map(|node| node.span().of(&source)).collect();
        prop_assert_eq!(covered, source.as_str());
    }

    #[test]
    fn escaped_text_is_literal(text in "[a'{}<>#/ é]{1,12}") {
        prop_assert_eq!(shape(&parse(&escape(&text, false)).unwrap().nodes), format!("‹{text}›"));
        let plural = format!("{{n, plural, other {{{}}}}}", escape(&text, true));
        prop_assert_eq!(shape(&parse(&plural).unwrap().nodes), format!("(n false -0 other:‹{text}›)"));
        if is_plain(&text) {
            prop_assert_eq!(shape(&parse(&text).unwrap().nodes), format!("‹{text}›"));
        }
    }
}

#[test]
fn an_error_about_a_style_suggests_the_nearest_of_its_own_type() {
    for (message, nearest, listed) in [
        ("{d, date, shrot}", "short", "medium"),
        ("{d, duration, digitl}", "digital", "narrow"),
        ("{d, relative, days}", "day", "numeric"),
        ("{n, bytes, Binary}", "binary", "decimal"),
        ("{n, number, interger}", "integer", "percent"),
        ("{n, number, scientific}", "::scientific", "percent"),
        ("{n, number, ::.0 rounding-mode-flor}", "rounding-mode-floor", "percent"),
        ("{n, number, ::unit/furlong}", "", "percent"),
        ("{n, number, ::unit/kilometre-per-hour}", "unit/kilometer-per-hour", "percent"),
        ("{n, byte}", "bytes", "duration"),
    ] {
        let error = parse(message).unwrap_err();
        let suggested = error.cause().split_once("did you mean `").map(|(_, rest)| rest.replace("`?)", ""));
        assert_eq!(suggested.unwrap_or_default(), nearest, "{error}");
        assert!(error.hint().contains(listed) && !error.hint().contains("or, unit"), "{error}");
    }
}
