//! The manual: the pages under `docs/` in the repository.

/// Makes a module of each page. Its examples are tests if the condition after it holds.
macro_rules! pages {
    ($($module:ident $path:literal $is_tested:meta;)*) => {$(
        #[cfg_attr(not(doctest), doc = phrasal_macros::manual_page!($path))]
        #[cfg_attr(all(doctest, $is_tested), doc = include_str!(concat!("../", $path)))]
        pub mod $module {}
    )*};
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

pages! {
    getting_started "docs/getting-started.md" all();
    troubleshooting "docs/troubleshooting.md" all();
    translators "docs/translators.md" all();
    reference "docs/reference.md" all();
    messages "docs/messages.md" all();
    locales "docs/locales.md" all();
    formats "docs/formats.md" all(feature = "full", feature = "jiff");
    grammar "docs/grammar.md" feature = "full";
    workflow "docs/workflow.md" all();
    machine_translation "docs/machine-translation.md" all();
    releases "docs/releases.md" all();
    gettext "docs/gettext.md" all();
    services "docs/services.md" all();
    running "docs/running.md" feature = "http";
    frameworks "docs/frameworks.md" all();
    adapters "docs/adapters.md" feature = "live";
    wrapping "docs/wrapping.md" all();
    migrating "docs/migrating.md" all();
    importing "docs/importing.md" all();
    architecture "docs/architecture.md" all();
    performance "docs/performance.md" all();
    comparison "docs/comparison.md" all();
    // These three need other crates, so `examples/recipes` runs their examples.
    recipes "docs/recipes.md" any();
    command_lines "docs/command-lines.md" any();
    templates "docs/templates.md" any();
}
