//! What a reader tells the user besides the instance.

use super::pin::Pin;
use super::{File, Format, ReadOptions, RepeatedEdges, Understanding};
use crate::read_options::Remedy;

/// As many labels as show what is wrong with them all.
const LISTED_LABELS: usize = 5;
/// Enough of a cell to find it in the file.
const QUOTED_CHARACTERS: usize = 40;

#[derive(Default)]
pub struct Findings {
    headline: String,
    notes: Vec<String>,
    warnings: Vec<(String, Vec<Remedy>)>,
    pub guessed: bool,
    pub swap: Option<Remedy>,
    /// A k that stands outside the table.
    pub k: Option<usize>,
    /// What was settled, as options and beyond them.
    pub pinned: ReadOptions,
    pub pin: Pin,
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

    /// A note that goes right after the headline.
    pub fn lead(&mut self, note: String) {
        self.notes.insert(0, note);
    }

    pub fn pin_table(&mut self, titles: usize, has_header: bool, columns: Option<String>) {
        (self.pin.titles, self.pinned.header, self.pinned.columns) =
            (Some(titles), Some(has_header), columns);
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
        self.offer(warning, Vec::new());
    }

    /// A warning that ends with the options that would change what it warns of.
    pub fn offer(&mut self, warning: impl Into<String>, remedies: Vec<Remedy>) {
        let warning = remedies.iter().fold(warning.into(), |text, remedy| text + &remedy.advice());
        self.warnings.push((warning, remedies));
    }

    fn summary(&self) -> String {
        let parts = [&self.headline].into_iter().chain(&self.notes).filter(|part| !part.is_empty());
        parts.map(String::as_str).collect::<Vec<_>>().join(", ")
    }

    /// Joins these findings on the whole instance with those on each file, of which `lead` gives the distances.
    #[inline(never)]
    pub fn conclude(mut self, files: &[File], mut each: Vec<Self>, lead: usize) -> Understanding {
        let (mut summaries, mut pinned) = (Vec::new(), Vec::new());
        each[0].pinned.sites = each[0].pinned.sites.or(self.pinned.sites);
        for (at, (file, findings)) in files.iter().zip(&mut each).enumerate() {
            let prefix = if files.len() > 1 { format!("{}: ", file.name) } else { String::new() };
            summaries
                .insert(if at == lead { 0 } else { summaries.len() }, prefix.clone() + &findings.summary());
            for (warning, mut remedies) in findings.warnings.drain(..) {
                remedies.iter_mut().for_each(|remedy| remedy.file = at);
                self.warnings.push((prefix.clone() + &warning, remedies));
            }
            self.swap = self.swap.or(findings.swap.take().map(|swap| Remedy { file: at, ..swap }));
            self.guessed |= findings.guessed;
            pinned.push(ReadOptions {
                euclidean: file.options.euclidean,
                symmetrize: file.options.symmetrize,
                repeated_edges: file.options.repeated_edges.filter(|&rule| rule != RepeatedEdges::Last),
                pin: Some(findings.pin.text()),
                ..findings.pinned.clone()
            });
        }
        summaries.insert(if self.headline.is_empty() { summaries.len() } else { 0 }, self.summary());
        summaries.retain(|summary| !summary.is_empty());
        let (warnings, remedies) = self.warnings.into_iter().unzip();
        Understanding {
            format: each[lead].pinned.format.unwrap_or(Format::Points),
            summary: summaries.join("; "),
            warnings,
            remedies,
            swap: self.swap,
            pinned,
            guessed: self.guessed,
            is_metric: !each[lead].breaks_triangle,
        }
    }
}

/// The first few labels, and the number of the rest.
pub fn listed(labels: &[String]) -> String {
    let first = labels.iter().take(LISTED_LABELS).map(|label| quoted(label)).collect::<Vec<_>>().join(", ");
    match labels.len().saturating_sub(LISTED_LABELS) {
        0 => first,
        rest => format!("{first} and {rest} more"),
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
