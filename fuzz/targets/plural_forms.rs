//! Any `Plural-Forms` expression is refused or can be evaluated, and brackets around it change nothing.
#![no_main]

use phrasal_cli::import::plural_forms::Rule;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(rule) = Rule::parse(text) else { return };
    let counts = [0, 1, 2, 11, 101, u64::MAX];
    let forms = counts.map(|n| rule.form(n));
    if let Ok(bracketed) = Rule::parse(&format!("({text})")) {
        assert_eq!(counts.map(|n| bracketed.form(n)), forms);
    }
});
