//! Labels and roles, into cells and out of them.

use super::rows::is_wide_padding;
use crate::format::number::whole;
use crate::instance::Role;

/// A spreadsheet takes a cell that starts with one of these for a formula.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

/// Appends a CSV cell, quoted if it could be taken for several or for a comment.
pub fn push_cell(text: &mut String, cell: &str) {
    if cell.bytes().any(|byte| b",;|\t\r\n\"#/%`<([{".contains(&byte)) || cell.starts_with(is_wide_padding) {
        text.push('"');
        text.push_str(&cell.replace('"', "\"\""));
        text.push('"');
    } else {
        text.push_str(cell);
    }
}

/// Apostrophes that are part of the label count too, or `label_from` would take one off.
fn needs_apostrophe(label: &str) -> bool {
    label.trim_start_matches('\'').starts_with(FORMULA_STARTS)
}

pub fn push_label(text: &mut String, label: &str) {
    push_cell(text, &format!("{}{label}", if needs_apostrophe(label) { "'" } else { "" }));
}

pub fn label_from(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|label| needs_apostrophe(label)).unwrap_or(cell)
}

/// The labels, unless they are all empty or only repeat the vertex numbers.
pub fn telling_labels(labels: Vec<String>) -> Option<Vec<String>> {
    let is_number = |(label, number): (&String, u64)| whole(label) == Some(number) && !label.starts_with('0');
    let tell_nothing = labels.iter().all(String::is_empty) || labels.iter().zip(1..).all(is_number);
    (!tell_nothing).then_some(labels)
}

/// The role, if the cell settles it, and whether the vertex is an open center.
pub fn role_from(cell: &str) -> Option<(Option<Role>, bool)> {
    Some(match cell.to_ascii_lowercase().as_str() {
        "site" | "facility" | "supplier" | "candidate" | "depot" => (Some(Role::Site), false),
        "client" | "customer" | "demand" => (Some(Role::Client), false),
        "both" => (Some(Role::Both), false),
        "" => (None, false),
        "open" | "existing" | "required" => (None, true),
        "open site" => (Some(Role::Site), true),
        "open both" => (Some(Role::Both), true),
        _ => return None,
    })
}
