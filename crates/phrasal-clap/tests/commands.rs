//! A command that uses most of clap, against clap's own output and in other languages.

use std::collections::BTreeSet;

use clap::builder::PossibleValue;
use clap::{Arg, ArgAction, Command, arg, value_parser};
use phrasal::{I18n, Translator};
use phrasal_clap::try_get_matches_from;
use unicode_width::UnicodeWidthStr;

fn command() -> Command {
    let modes = [
        PossibleValue::new("fast").help("Skips checks"),
        PossibleValue::new("with care"),
        PossibleValue::new("x").hide(true),
    ];
    let add = Command::new("add")
        .about("Adds {one}")
        .long_about("Adds one, at length")
        .before_help("Above")
        .visible_alias("new");
    Command::new("tool")
        .version("1.0")
        .about("Does things")
        .after_help("See the manual")
        .arg(
            arg!(--jobs <N> "How many")
                .help_heading("Tuning")
                .value_parser(value_parser!(u8).range(1..9))
                .default_value("2"),
        )
        .arg(
            arg!(-m --mode <MODE> "How")
                .value_parser(modes)
                .visible_aliases(["how", "way"])
                .env("TOOL_TEST_MODE")
                .conflicts_with_all(["quiet", "pair"]),
        )
        .arg(arg!(-q --quiet "Says less").global(true).visible_short_alias('s'))
        .arg(arg!(--pair <PART>).num_args(2).default_values(["a b", "c"]))
        .arg(arg!(--many <PART> "Three or more").num_args(3..))
        .arg(arg!(--color <WHEN>).require_equals(true).value_parser(["on", "off"]))
        .arg(arg!(--alone).exclusive(true))
        .subcommand(add.arg(arg!(--force)).arg(arg!(<ZONE> "First")).arg(Arg::new("area").action(ArgAction::Append)))
        .subcommand(
            Command::new("adds").visible_aliases(["a", "b"]).subcommand_required(true).subcommand(Command::new("x")),
        )
        .subcommand(
            Command::new("late")
                .defer(|late| late.after_help("See the manual").arg(arg!(--port <N>).value_parser(value_parser!(f32)))),
        )
        .subcommand(
            Command::new("either")
                .args_conflicts_with_subcommands(true)
                .args([arg!(a: -a), arg!(b: -b)])
                .subcommand(Command::new("x")),
        )
        .subcommand(Command::new("framed").help_template("[{about}] {usage}").about("Does things"))
}

const HELP: &str = "-h,--help,-V,help add,help help,add -h,new --help,adds -h,adds x -h,late -h,either -h,framed -h";
const MISTAKES: &str = "--jobs x,--jobs 20,--jobs=,--job 1,-m fist,-m,-q -m fast,-m fast -q --pair a b,-q -q,--pair a,--many a,\
    --color on,--quiet=1,ad,nothing,add,add --bad,adds,--force,-- add,either -a x,either -a -b x,late --port x,help help add";

fn output(translator: &Translator, line: &str) -> (String, i32) {
    let error =
        translator.scope(|| try_get_matches_from(command(), format!("/bin/tool {line}").split(' '))).unwrap_err();
    (error.to_string(), error.exit_code())
}

fn translator(tag: &str, catalog: &str) -> Translator {
    I18n::builder().json(tag, catalog).build().unwrap().translator(tag)
}

#[test]
fn in_english_everything_is_as_clap_writes_it() {
    for line in HELP.split(',').chain(MISTAKES.split(',')) {
        let own = command().try_get_matches_from(format!("/bin/tool {line}").split(' ')).unwrap_err();
        let (ours, status) = output(&translator("en", "{}"), line);
        // clap indents some of its blank lines.
        let lines = |text: &str| text.split('\n').map(|line| line.trim_end().to_owned()).collect::<Vec<_>>();
        assert_eq!((lines(&ours), status), (lines(&own.to_string()), own.exit_code()), "{line}");
    }
}

#[test]
fn no_word_of_clap_s_is_left_in_any_language() {
    let own_words = "Above Adds Does First How Says See Skips Three Tuning a add adds alone area at b bad c care checks color either \
        fast fist force framed h help how job jobs late length less m manual many mode more new nothing off on one or pair port q \
        quiet s the things tool version way with x ad V N MODE PART WHEN ZONE TOOL TEST";
    let lines = || HELP.split(',').chain(MISTAKES.split(',')).chain(["--alone -q"]);
    let words = |tag: &str| {
        let text: String = lines().map(|line| output(&translator(tag, "{}"), line).0).collect();
        text.split(|c: char| !c.is_ascii_alphabetic())
            .filter(|word| !word.is_empty())
            .map(str::to_owned)
            .collect::<BTreeSet<_>>()
    };
    let own_words: BTreeSet<String> = own_words.split(' ').map(str::to_owned).collect();
    for tag in ["ar", "he", "ja", "ru", "zh"] {
        assert_eq!(&words(tag) - &own_words, BTreeSet::new(), "{tag}");
    }
    let languages = phrasal_clap::catalogs().languages();
    let complete = languages.iter().filter(|language| language.progress() == Some(1.0)).map(|language| language.tag());
    assert_eq!(complete.collect::<Vec<_>>().join(" "), "ar de en es fr he ja pl pt ru zh");
}

const GERMAN: &str = r#"{"Adds '{'one'}'": "Fügt '{'eins'}' hinzu", "Does things": "Tut Dinge", "Skips checks": "Prüft nicht",
    "heading\u0004Tuning": "Feinheiten", "value name\u0004N": "ZAHL", "value name\u0004ZAHL": "zweimal übersetzt",
    "Print version": "Eigene Version", "See the manual": "Siehe Handbuch"}"#;

#[test]
fn the_application_s_text_is_translated_wherever_it_stands() {
    let german = translator("de", GERMAN);
    for (line, expected) in [
        ("-h", "Tut Dinge\n"),
        ("-h", "Fügt {eins} hinzu [Alias: new]\n"),
        ("-h", "Feinheiten:\n      --jobs <ZAHL>  How many [Standard: 2]\n\nSiehe Handbuch\n"),
        ("-h", "Eigene Version"),
        ("--help", "- fast:      Prüft nicht\n"),
        ("add -h", "Above\n\nFügt {eins} hinzu\n\nAufruf: tool add [OPTIONEN] <ZONE> [area]...\n"),
        ("late -h", "--port <ZAHL>"),
        ("framed -h", "[Tut Dinge] tool framed [OPTIONEN]"),
        ("--jobs 20", "Fehler: ungültiger Wert „20“ für „--jobs <ZAHL>“: 20 liegt nicht in 1..9\n"),
    ] {
        assert!(output(&german, line).0.contains(expected), "{expected}\n{}", output(&german, line).0);
    }
}

#[test]
fn columns_line_up_with_wide_characters() {
    let japanese = translator("ja", r#"{"value name\u0004MODE": "動作モード", "How": "方法", "Says less": "静か"}"#);
    let column = |text: &str, word: &str| text.lines().find_map(|line| line.split_once(word)).unwrap().0.width();
    let (help, either) = (output(&japanese, "-h").0, output(&japanese, "either -h").0);
    assert!(help.contains("<動作モード>"));
    assert_eq!([column(&help, "静か"), column(&help, "Three")], [column(&help, "方法"); 2]);
    assert_eq!(column(&either, "tool either [オプション]"), column(&either, "tool either <"));
}

#[test]
fn a_translated_command_parses_as_before_even_if_it_was_built() {
    let mut built = command();
    built.build();
    for command in [command(), built] {
        let args = ["tool", "--way", "fast", "new", "north", "a", "b", "--force"];
        let matches = translator("de", GERMAN).scope(|| try_get_matches_from(command, args)).unwrap();
        assert_eq!((matches.get_one("mode"), matches.get_one("jobs")), (Some(&"fast".to_owned()), Some(&2_u8)));
        let add = matches.subcommand_matches("add").unwrap();
        assert_eq!((add.get_flag("force"), add.get_many::<String>("area").unwrap().len()), (true, 2));
    }
}

#[test]
fn errors_keep_clap_s_styles_and_a_user_s_escapes_stay_out() {
    let args = ["tool", "-m", "\u{1b}[2J\u{202e}x"];
    let error = translator("de", "{}").scope(|| try_get_matches_from(command(), args)).unwrap_err();
    let (shown, style) = (error.render().ansi().to_string(), *command().get_styles().get_error());
    assert!(shown.starts_with(&format!("{style}Fehler:{style:#} ")), "{shown:?}");
    assert!(shown.contains("[2Jx") && !shown.contains("\u{1b}[2J") && !shown.contains('\u{202e}'), "{shown:?}");
    assert_eq!(error.kind(), clap::error::ErrorKind::InvalidValue);
}

#[test]
fn the_last_flag_before_the_end_of_options_chooses_the_language() {
    let i18n = I18n::builder().json("br", "{}").json("cy", "{}").build().unwrap();
    let system = i18n.system_translator();
    for (line, expected) in [
        ("a --lang br -l cy", "cy"),
        ("a -vl br", "br"),
        ("a -vvlbr", "br"),
        ("a --lang cy -v1l=br-FR", "br"),
        ("a -l cy -ofile -ohtml notes -o=xlbr -o/lbr --xlbr -vl", "cy"),
        ("a -ohtml -l cy", "cy"),
        ("a -vl -- br", system.locale()),
        ("a -l=br -- --lang cy", "br"),
        ("a --language=br --lang", system.locale()),
        ("a --lang ../x", system.locale()),
    ] {
        assert_eq!(phrasal_clap::translator(&i18n, &["--lang", "-l"], line.split(' ')).locale(), expected, "{line}");
    }
}

/// Checks that in English the answer to each line is clap's own.
fn assert_as_clap(command: &Command, lines: &[&str]) {
    let trimmed = |text: String| text.lines().map(|line| line.trim_end().to_owned() + "\n").collect::<String>();
    for line in lines {
        let own = command.clone().try_get_matches_from(line.split(' ')).unwrap_err();
        let ours = translator("en", "{}").scope(|| try_get_matches_from(command.clone(), line.split(' '))).unwrap_err();
        assert_eq!(trimmed(ours.to_string()), trimmed(own.to_string()), "{line}");
    }
}

#[test]
fn sections_are_in_clap_s_order() {
    fn arguments(command: Command) -> Command {
        command.args([arg!(--jobs <N> "a").help_heading("Tuning"), arg!(--force "b"), arg!([FILE] "c")])
    }
    let command = arguments(Command::new("tool").help_expected(true))
        .arg(arg!(--quiet "d").global(true))
        .subcommand(Command::new("late").defer(arguments))
        .subcommand(Command::new("headed").arg(arg!(--jobs <N> "a").help_heading("Tuning")));
    assert_as_clap(&command, &["tool -h", "tool late -h", "tool headed -h", "tool --=", "tool -=", "tool ---"]);
}

#[test]
fn a_command_without_a_program_name_gains_none() {
    let inner = || Command::new("x").version("1").arg(arg!(--force));
    let subcommands = [
        Command::new("add").version("1").arg(arg!(--force)).subcommand(inner()),
        Command::new("sync").short_flag('S').long_flag("sync").arg(arg!(--force)).subcommand(inner()),
    ];
    let lines =
        ["add -h", "add -V", "add x -h", "add x -V", "add --bad", "help add", "sync -h", "sync x -h", "nothing"];
    let command = Command::new("repl").subcommands(subcommands);
    let unnamed = command.clone().no_binary_name(true);
    for command in [unnamed.clone().bin_name("named"), unnamed, command.multicall(true)] {
        assert_as_clap(&command, &lines);
        // Only in another language is the usage written before parsing.
        for line in lines {
            let own = command.clone().try_get_matches_from(line.split(' ')).unwrap_err().to_string();
            let german = translator("de", "{}").scope(|| try_get_matches_from(command.clone(), line.split(' ')));
            let german = german.unwrap_err().to_string().replace("OPTIONEN", "OPTIONS").replace("BEFEHL", "COMMAND");
            let usage = |text: &str, label| text.lines().find_map(|line| line.strip_prefix(label)).map(str::to_owned);
            assert_eq!(usage(&german, "Aufruf:"), usage(&own, "Usage:"), "{line}");
        }
    }
}

#[test]
fn a_value_that_looks_like_a_line_break_stays_whole() {
    let command = Command::new("tool")
        .arg(arg!(--name <NAME> "One{n}two").default_value("file{n}.txt").env("TOOL_{n}").visible_alias("a{n}"))
        .arg(arg!(--kind <KIND>).value_parser(["{n}", "m"]))
        .subcommand(Command::new("add").visible_alias("b{n}"));
    assert_as_clap(&command, &["tool -h"]);
    assert_as_clap(&command.long_about("Long"), &["tool --help"]);
}

#[test]
fn help_with_escape_sequences_is_found_with_or_without_them() {
    let catalog = r#"{"\u001b[1mBold\u001b[0m": "\u001b[1mFett\u001b[0m", "Computed": "Berechnet"}"#;
    let bold = "\u{1b}[1mBold\u{1b}[0m";
    let command = Command::new("tool")
        .about(bold)
        .after_help("\u{1b}[1mComputed\u{1b}[0m")
        .arg(arg!(--kind <KIND>).help(bold).value_parser([PossibleValue::new("a").help(bold)]));
    let help = |translator: Translator| {
        translator.scope(|| phrasal_clap::translate(command.clone())).render_long_help().ansi().to_string()
    };
    let german = help(translator("de", catalog));
    assert!(german.matches("\u{1b}[1mFett\u{1b}[0m").count() == 3 && german.contains("Berechnet"), "{german}");
    let pseudo = help(I18n::builder().build().unwrap().translator("en-XA"));
    assert!(pseudo.split('\u{1b}').skip(1).all(|rest| rest.chars().take(3).all(|c| c.is_ascii())), "{pseudo:?}");
}
