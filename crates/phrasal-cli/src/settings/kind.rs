//! The kinds of finding that `check` has, which settings and flags name.

use serde::{Deserialize, Serialize};

/// The kinds of finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    /// A sentence has no translation
    Missing,
    /// An entry's sentence has left the code
    Obsolete,
    /// A sentence or translation does not parse
    Syntax,
    /// A translation uses a placeholder that its sentence lacks
    UnknownPlaceholder,
    /// A translation uses a tag that its sentence lacks
    UnknownTag,
    /// A key is repeated
    Duplicate,
    /// Text is wider than the max_width of its call
    TooWide,
    /// A translation leaves out a placeholder or tag
    DroppedPlaceholder,
    /// A plural lacks a category that the language needs for ordinary counts
    MissingCategory,
    /// A plural has a category that the language never uses
    UnusedCategory,
    /// A select has no `other`
    SelectWithoutOther,
    /// An entry is an array, a boolean, or a PO plural that is neither a sentence nor from another source
    Unsupported,
    /// A file is skipped or left alone
    SkippedFile,
    /// A select's key has been translated or misspelt
    SelectKey,
    /// A plural's branch leaves out the number, though it stands for several
    BranchWithoutNumber,
    /// A tag is mistyped, has attributes, or differs from the sentence's in whether it wraps text
    BrokenTag,
    /// A full-width character is in place of `#` or a brace
    FullWidth,
    /// Text has an HTML entity, which shows as written
    HtmlEntity,
    /// A plural is still in the source language
    CopiedPlural,
    /// Text has another library's placeholder, such as `%s`
    ForeignPlaceholder,
    /// Two keys look the same but are not
    LookAlikeKey,
    /// A call in a template gives no value for a placeholder or tag
    MissingValue,
    /// A call's sentence is not a literal, so it cannot be extracted
    NotExtracted,
    /// A translation has the marks of a conflict, from msgcat or git
    MergeConflict,
    /// A language is less translated than --min-translated asks
    MinTranslated,
    /// A PO file's Plural-Forms cannot be followed for every count
    PluralForms,
    /// An attribute, or a word that it is compared with, is close to one that its language has but is not the same
    UnknownAttribute,
    /// A unit or duration asks for a case that CLDR does not have for the language
    UnknownCase,
    /// A machine's translation has not been edited or approved (off unless it is named)
    Unreviewed,
    /// The code shows text that is not in t! (off unless it is named)
    HardCoded,
}
