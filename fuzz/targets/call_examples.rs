//! An example for `migrate --call` is refused with its own text in the error, or describes a call that can be rewritten.
#![no_main]

use phrasal_cli::migrate::shapes::{Output, Parameter, Shape};

libfuzzer_sys::fuzz_target!(|example: &str| {
    let shape = match Shape::parse(example) {
        Ok(shape) => shape,
        Err(error) => return assert!(error.to_string().contains(example), "{error}"),
    };
    let count = |wanted: Parameter| shape.parameters.iter().filter(|parameter| **parameter == wanted).count();
    assert!(!shape.name.is_empty() && example.contains(&shape.name));
    assert_eq!(count(Parameter::Id), 1);
    assert_eq!(count(Parameter::Plural), count(Parameter::Count));
    assert!(count(Parameter::Locale) + usize::from(shape.receiver_is_locale) <= 1);
    // The writer would be dropped from the call if the result were not written to it.
    let is_written = matches!(shape.output, Some(Output::Write | Output::WriteLine));
    assert_eq!(is_written, count(Parameter::Writer) == 1);
    assert!(count(Parameter::Values) == 0 || shape.parameters.last() == Some(&Parameter::Values));
});
