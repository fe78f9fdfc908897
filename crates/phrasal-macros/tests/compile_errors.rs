//! The macros' compile errors. `TRYBUILD=overwrite` updates the expected text.

#[test]
fn mistakes_in_calls_are_compile_errors() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
