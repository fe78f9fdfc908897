//! Merges the headers of PO files, field by field. A header never conflicts.

use phrasal_catalog::po::{self, header_field};

use super::{Versions, changed, merge_sets};
use crate::catalog::write_header;

/// Merges the three headers, given as their text in the files.
pub fn merge(written: Versions<&str>) -> String {
    if written[0] == written[1] || written[0] == written[2] || written[1] == written[2] {
        return changed(written).to_owned();
    }
    let headers = written.map(|text| {
        let mut header = po::Entry::default();
        _ = po::read(text, &mut |entry| header = entry);
        header
    });
    let values = |name: &str| headers.each_ref().map(|header| header_field(&header.translation, name));
    // The placeholder `YEAR-MO-DA` in a template is not a date.
    let dates = |name| values(name).map(|date| date.filter(|date| date.starts_with(|c: char| c.is_ascii_digit())));
    let later = |name| if dates(name)[2] > dates(name)[1] { 2 } else { 1 };
    let (mut fields, mut seen) = (Vec::new(), Vec::new());
    for line in headers[1..].iter().flat_map(|header| header.translation.lines()) {
        let name = line.split(':').next().unwrap_or_default().trim();
        if seen.contains(&name.to_lowercase()) {
            continue;
        }
        seen.push(name.to_lowercase());
        let all @ [base, ours, theirs] = values(name);
        let value = match base == ours || base == theirs {
            true => *changed(all.each_ref()),
            // Both sides changed the field, such as the last translator or the tool, so the later edit is kept.
            false => all[later(if name.ends_with("-Date") { name } else { "PO-Revision-Date" })].or(ours).or(theirs),
        };
        fields.extend(if line.contains(':') {
            value.map(|value| format!("{name}: {value}"))
        } else {
            Some(line.into())
        });
    }
    let comments = merge_sets(headers.each_ref().map(|header| header.comments.as_slice()));
    let is_same = |header: &po::Entry<'_>| header.comments == comments && header.translation.lines().eq(&fields);
    match headers.iter().rposition(is_same) {
        Some(side) => written[side].to_owned(),
        None => write_header(&comments, fields.iter().map(String::as_str)),
    }
}
