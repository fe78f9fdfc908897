//! Generated commands parse generated command lines exactly as clap does without translation.

use std::fmt::Write;

use clap::builder::ArgPredicate;
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Command, arg};
use phrasal::I18n;

/// A xorshift generator, so that a failure repeats from its seed.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 32) as usize % limit
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}

const VALUES: [&str; 3] = ["1", "2", "3"];

/// The id starts with the argument's short name. `others` are the ids of the command's other arguments.
fn argument(random: &mut Random, id: &str, others: &[String]) -> Arg {
    let mut arg = Arg::new(id.to_owned()).help("Help").hide(random.one_in(10));
    if random.one_in(3) {
        arg = arg.help_heading(random.pick(&["First", "Second"]));
    }
    if !random.one_in(3) {
        arg = arg.short(id.chars().next()).long(id.to_owned()).visible_alias(format!("{id}-alias"));
        if random.one_in(3) {
            return arg.action(random.pick(&[ArgAction::SetTrue, ArgAction::Count])).global(random.one_in(3));
        }
        arg = arg.action(random.pick(&[ArgAction::Set, ArgAction::Append])).required(random.one_in(12));
    }
    if random.one_in(2) && !arg.is_required_set() {
        arg = arg.default_value(random.pick(&VALUES));
    }
    arg = match random.below(8) {
        0 => arg.value_name("NAME"),
        1 => arg.value_parser(VALUES).num_args(1),
        2 => arg.env("CARGO_PKG_NAME"),
        _ => arg,
    };
    if others.is_empty() {
        return arg;
    }
    let other = random.pick(others);
    match random.below(10) {
        0..=2 => arg.default_value_if(other, ArgPredicate::IsPresent, "3"),
        3..=5 => arg.default_value_if(other, random.pick(&VALUES), "2"),
        6 => arg.conflicts_with(other),
        7 => arg.requires(other),
        8 if !arg.is_required_set() => arg.group("group"),
        _ => arg,
    }
}

/// `letters` has the short names of this level and of those below.
fn command(random: &mut Random, name: &'static str, letters: &[&str]) -> Command {
    let mut command = Command::new(name)
        .infer_long_args(random.one_in(3))
        .infer_subcommands(random.one_in(3))
        .args_override_self(random.one_in(3))
        .args_conflicts_with_subcommands(random.one_in(8))
        .disable_help_flag(random.one_in(8));
    let ids: Vec<String> = letters[0].chars().take(random.below(6)).map(|letter| format!("{letter}x")).collect();
    for id in &ids {
        let others: Vec<String> = ids.iter().filter(|other| *other != id).cloned().collect();
        command = command.arg(argument(random, id, &others));
    }
    if letters.len() > 1 && random.one_in(2) {
        command = command.subcommand(self::command(random, "sub", &letters[1..]).visible_alias("other"));
        command =
            command.subcommand(Command::new("late").defer(|late| {
                late.args([arg!(--zx <Z>).default_value("1"), arg!([Y]).default_value_if("zx", "1", "2")])
            }));
    }
    command
}

fn line(random: &mut Random, mut command: &Command) -> Vec<String> {
    let mut words = vec!["tool".to_owned()];
    for _ in 0..random.below(5) {
        let (args, subcommands) = (Vec::from_iter(command.get_arguments()), Vec::from_iter(command.get_subcommands()));
        let value = random.pick(&VALUES).to_owned();
        match random.below(8) {
            0 => {
                let odd = ["-h", "--", "--=1", "--==1", "-=", "--a", "ot", "9", "help", "help help", "help help sub"];
                words.extend(random.pick(&odd).split(' ').map(str::to_owned));
            }
            1 | 2 if !subcommands.is_empty() => {
                command = random.pick(&subcommands);
                words.push(command.get_name().to_owned());
            }
            _ if !args.is_empty() => {
                let arg = random.pick(&args);
                if let Some((short, long)) = arg.get_short().zip(arg.get_long()) {
                    words.push(random.pick(&[format!("-{short}"), format!("--{long}"), format!("--{long}-alias")]));
                }
                words.extend(arg.get_action().takes_values().then_some(value));
            }
            _ => {}
        }
    }
    words
}

/// All that a program can read from matches, in their order.
fn summary(matches: &ArgMatches) -> String {
    let mut text = String::new();
    for id in matches.ids().map(clap::Id::as_str) {
        // clap also lists a subcommand's global arguments here, but refuses to read them.
        let Ok(occurrences) = matches.try_get_raw_occurrences(id) else { continue };
        let values: Vec<Vec<_>> = occurrences.into_iter().flatten().map(Vec::from_iter).collect();
        let indices = Vec::from_iter(matches.indices_of(id).into_iter().flatten());
        write!(text, "{id} = {values:?} from {:?} at {indices:?}; ", matches.value_source(id)).unwrap();
    }
    text.extend(matches.subcommand().map(|(name, matches)| format!("{name} ({})", summary(matches))));
    text
}

fn outcome(command: &mut Command, line: &[String]) -> Result<String, ErrorKind> {
    command.try_get_matches_from_mut(line).map(|matches| summary(&matches)).map_err(|error| error.kind())
}

#[test]
fn translating_never_changes_a_parse() {
    let catalog = r#"{"Help": "Hilfe", "heading\u0004First": "Erste", "value name\u0004NAME": "WERT"}"#;
    let german = I18n::builder().json("de", catalog).build().unwrap().translator("de");
    let mut successes = 0;
    for seed in 1..=200_u64 {
        let mut random = Random(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let mut original = command(&mut random, "tool", &["abcde", "fgijk", "lmnop"]);
        let lines = Vec::from_iter((0..20).map(|_| line(&mut random, &original)));
        if random.one_in(8) {
            original.build();
        }
        let mut translated = german.scope(|| phrasal_clap::translate(original.clone()));
        for line in &lines {
            let expected = outcome(&mut original, line);
            assert_eq!(outcome(&mut translated, line), expected, "seed {seed}: {line:?}");
            successes += usize::from(expected.is_ok());
        }
    }
    assert!((1500..3500).contains(&successes), "{successes} of 4000 lines parse, so one kind is hardly tested");
}
