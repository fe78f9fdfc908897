//! Runs `phrasal import`, and shows the old keys from the new catalogs.

use phrasal::{Args, Bidi, I18n};
use serde_json::Value;

use crate::project::Project;

pub struct Imported {
    pub project: Project,
    pub report: Value,
    i18n: Option<I18n>,
}

impl Imported {
    /// Imports a folder that has these files.
    pub fn new(files: &[(&str, &str)], flags: &str) -> Self {
        let project = Project::new(&[]);
        files.iter().for_each(|(name, text)| project.write(&format!("old/{name}"), text));
        let mut command = project.command(&["import", "old", "--output", "json"]);
        let output = command.args(flags.split_whitespace()).output().unwrap();
        let report: Value = serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{output:?}"));
        assert_eq!(output.status.success(), report["problems"] == Value::Array(Vec::new()));
        let i18n = I18n::builder().dir(project.path("locales")).bidi(Bidi::Never).build().ok();
        Self { project, report, i18n }
    }

    fn message(&self, key: &str) -> &Value {
        let found = self.report["messages"].as_array().unwrap().iter().find(|message| message["key"] == key);
        found.unwrap_or_else(|| panic!("{key} is not imported: {:?}", self.problems()))
    }

    pub fn sentence(&self, key: &str) -> &str {
        self.message(key)["sentence"].as_str().unwrap()
    }

    pub fn show(&self, language: &str, key: &str, values: &Args<'_>) -> String {
        let ours = phrasal_catalog::join_key(self.message(key)["context"].as_str(), self.sentence(key));
        self.i18n.as_ref().unwrap().translator(language).format(ours.as_str(), values).to_string()
    }

    /// Each problem as `FILE:LINE LANGUAGE KEY: CAUSE`.
    pub fn problems(&self) -> Vec<String> {
        let line = |problem: &Value| {
            let [file, language, key, why] =
                ["file", "language", "key", "message"].map(|field| problem[field].as_str().unwrap());
            format!("{}:{} {language} {key}: {why}", &file.replace('\\', "/")["old/".len()..], problem["line"])
        };
        self.report["problems"].as_array().unwrap().iter().map(line).collect()
    }

    /// Asserts that there are just these problems, each given by its start.
    #[track_caller]
    pub fn assert_lists(&self, expected: &[&str]) {
        let problems = self.problems();
        let are_all_there = expected.iter().all(|start| problems.iter().any(|problem| problem.starts_with(start)));
        assert!(are_all_there && problems.len() == expected.len(), "{problems:#?}");
    }
}
