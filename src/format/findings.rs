//! What a reader tells the user besides the instance.

use super::{Format, Understanding};

/// Enough of a cell to find it in the file.
const QUOTED_CHARACTERS: usize = 40;

#[derive(Default)]
pub struct Findings {
    headline: String,
    notes: Vec<String>,
    warnings: Vec<String>,
    guessed: bool,
    pub breaks_triangle: bool,
}

impl Findings {
    /// Says what the instance is. This opens the summary.
    pub fn headline(&mut self, headline: String) {
        self.headline = headline;
    }

    pub fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    pub fn note_skipped(&mut self, count: usize, noun: &str) {
        if count > 0 {
            self.note(format!("{} skipped", counted(count, noun)));
        }
    }

    /// Records a choice between readings, which the user should confirm.
    pub fn assume(&mut self, assumption: &str) {
        self.guessed = true;
        self.note(format!("assuming {assumption}"));
    }

    /// Records a choice that changes the numbers read, should it be wrong.
    pub fn assume_and_warn(&mut self, warning: String) {
        self.guessed = true;
        self.warn(warning);
    }

    pub fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    pub fn into_understanding(mut self, format: Format) -> Understanding {
        self.notes.insert(0, self.headline);
        Understanding {
            format,
            summary: self.notes.join(", "),
            warnings: self.warnings,
            guessed: self.guessed,
            is_metric: !self.breaks_triangle,
        }
    }
}

/// "1 point" or "2 points".
pub fn counted(count: usize, noun: &str) -> String {
    match (count, noun) {
        (1, _) => format!("1 {noun}"),
        (_, "vertex") => format!("{count} vertices"),
        _ => format!("{count} {noun}s"),
    }
}

/// Text from the file, made fit for a one-line message.
pub fn quoted(text: &str) -> String {
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = characters.by_ref().take(QUOTED_CHARACTERS).collect();
    format!("`{start}{}`", if characters.next().is_some() { "…" } else { "" })
}
