//! The help of clap's commands as sentences.

#[expect(dead_code, reason = "only its help is read")]
#[rustfmt::skip]
mod derived;

use std::collections::BTreeSet;

use clap::{Command, CommandFactory};
use phrasal::syntax::as_sentence;

use crate::project::Project;

/// The text that clap itself has in a command.
fn texts(command: &Command, all: &mut BTreeSet<String>) {
    let mut help =
        vec![command.get_about(), command.get_long_about(), command.get_before_help(), command.get_after_help()];
    all.extend(command.get_subcommand_value_name().map(|name| format!("value name\u{4}{name}")));
    for arg in command.get_arguments() {
        help.extend([arg.get_help(), arg.get_long_help()]);
        all.extend(arg.get_help_heading().map(|heading| format!("heading\u{4}{heading}")));
        all.extend(arg.get_possible_values().iter().filter_map(|value| value.get_help()).map(ToString::to_string));
        let names = arg.get_value_names().filter(|_| arg.get_action().takes_values()).unwrap_or_default();
        all.extend(names.iter().map(|name| format!("value name\u{4}{name}")));
    }
    all.extend(help.into_iter().flatten().map(|text| as_sentence(&text.to_string()).into_owned()));
    command.get_subcommands().for_each(|subcommand| texts(subcommand, all));
}

fn extracted(project: &Project, line: &str) -> BTreeSet<String> {
    project.ok(line);
    project.json("locales/de.json").as_object().unwrap().keys().cloned().collect()
}

#[test]
fn the_sentences_are_exactly_what_clap_makes_of_the_source() {
    let mut expected = BTreeSet::new();
    [derived::Cli::command(), derived::built()].iter().for_each(|command| texts(command, &mut expected));
    assert!(expected.len() > 25 && expected.contains("Copies files from here to there"));
    let project = Project::new(&[("src/main.rs", include_str!("derived.rs")), ("locales/de.json", "{}")]);
    assert_eq!(extracted(&project, "extract"), BTreeSet::new());
    assert_eq!(extracted(&project, "extract --clap"), expected);
    project.ok("check --clap --allow missing");
}

#[test]
fn init_turns_the_setting_on_and_a_bare_about_is_the_package_s_description() {
    let package = "[package]\nname = \"a\"\ndescription.workspace = true\n[dependencies]\nclap = \"4\"\n";
    let workspace = "[workspace.package]\ndescription = \"Does it all\"\n";
    let source = "/// Replaced\n#[derive(Parser)]\n#[command(version, about)]\nstruct Cli;";
    let project = Project::new(&[("Cargo.toml", &[workspace, package].concat()), ("src/main.rs", source)]);
    assert!(project.ok("init --languages de").contains("cargo add phrasal-clap --path"));
    assert_eq!(extracted(&project, "extract"), BTreeSet::new());

    project.write(
        "Cargo.toml",
        project.read("Cargo.toml").replace("clap = \"4\"", "clap = \"4\"\nphrasal-clap = \"0.1\""),
    );
    project.ok("init");
    assert_eq!(extracted(&project, "extract"), ["Does it all".to_owned()].into());
}
