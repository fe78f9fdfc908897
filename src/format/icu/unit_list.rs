//! Joins the fields of a duration: "2 hours, 5 minutes".

use icu::list::ListFormatter;
use icu::list::options::{ListFormatterOptions, ListLength};
use phrasal_syntax::style::Width;
use writeable::Writeable;

use super::NO_DATA;
use crate::diagnostic::Fault;
use crate::format::Formats;

pub(super) type Cache = crate::text::Cache<Width, Option<ListFormatter>>;

pub(super) fn write(formats: &Formats, fields: &[&str], width: Width, out: &mut String) -> Result<(), Fault> {
    let build = || {
        let length = match width {
            Width::Long => ListLength::Wide,
            Width::Short => ListLength::Short,
            Width::Narrow => ListLength::Narrow,
        };
        ListFormatter::try_new_unit(formats.locale.to_icu().into(), ListFormatterOptions::default().with_length(length))
            .ok()
    };
    formats.backend.unit_list.with(&width, build, |formatter| {
        formatter.as_ref().ok_or(NO_DATA)?.format(fields.iter()).write_to(out).map_err(|_| NO_DATA)
    })
}
