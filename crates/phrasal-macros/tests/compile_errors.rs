//! The macros' compile errors. `TRYBUILD=overwrite` updates the expected text.

#[test]
fn mistakes_in_calls_are_compile_errors() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

#[rustversion::attr(not(stable(1.95)), ignore = "the compiler words these errors, and each version differently")]
#[test]
fn wrong_types_and_missing_variables_are_compile_errors() {
    trybuild::TestCases::new().compile_fail("tests/ui/by_rustc/*.rs");
}
