//! How a file's text is written. Most notations come down to a table.

use super::findings::Findings;
use super::pin::Pin;
use super::table::{Table, Transcript};
use super::write::own_format;
use super::{Format, dimacs, json, market, networkx, pairs, tsplib};
use crate::error::Result;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// CSV under a header that `write` gives.
    Written,
    Tsplib,
    Dimacs,
    MatrixMarket,
    NetworkX,
    Json,
    Pairs,
    BarePairs,
    Delimited(u8),
}

/// A text's notation, and its rows rewritten as CSV if they need that.
pub struct Source<'a> {
    pub text: &'a str,
    pub notation: Notation,
    pub transcript: Option<Transcript>,
}

impl Notation {
    fn of(text: &str, format: Option<Format>) -> Self {
        // Python and NumPy print lists that only look like JSON.
        let is_json = || {
            json::recognizes(text)
                && (text.contains("\":") || !pairs::recognizes(text) || json::parse(text).is_ok())
        };
        match format {
            Some(Format::Tsplib) => Self::Tsplib,
            Some(Format::Json) => Self::Json,
            _ if own_format(text).is_some() => Self::Written,
            None if tsplib::recognizes(text) => Self::Tsplib,
            _ if market::recognizes(text) => Self::MatrixMarket,
            _ if dimacs::recognizes(text) => Self::Dimacs,
            _ if is_json() => Self::Json,
            _ if networkx::recognizes(text) => Self::NetworkX,
            _ if pairs::recognizes(text) => Self::Pairs,
            _ if pairs::are_bare(text) => Self::BarePairs,
            _ => Self::Delimited(Table::delimiter_of(text)),
        }
    }
}

impl<'a> Source<'a> {
    pub fn of(text: &'a str, format: Option<Format>, pin: &Pin, findings: &mut Findings) -> Result<Self> {
        let notation = pin.notation.unwrap_or_else(|| Notation::of(text, format));
        findings.pin.notation = Some(notation);
        let transcript = match notation {
            Notation::Json => Some(json::transcribe(text, format, pin, findings)?),
            Notation::Pairs => Some(pairs::transcribe(text, findings)?),
            Notation::BarePairs => Some(pairs::transcribe_bare(text)?),
            Notation::NetworkX => Some(networkx::transcribe(text, findings)?),
            Notation::MatrixMarket => market::transcribe_array(text)?,
            _ => None,
        };
        Ok(Self { text, notation, transcript })
    }

    /// Nothing for a notation that has a reader of its own.
    pub fn table(&self, pin: &Pin) -> Result<Option<Table<'_>>> {
        let mut table = match (&self.transcript, self.notation) {
            (Some(transcript), _) => transcript.table()?,
            (_, Notation::Written) => Table::of_csv(self.text, 1, true, &[])?,
            (_, Notation::Delimited(delimiter)) => Table::of_text(self.text, delimiter)?,
            _ => return Ok(None),
        };
        table.mark = pin.mark;
        Ok(Some(table))
    }

    /// The format that the notation itself gives away.
    pub fn format(&self, table: &Table) -> Option<Format> {
        match &self.transcript {
            Some(transcript) => transcript.is_graph.then_some(Format::Edges),
            // People head their own cost tables `from/to` as well.
            None => own_format(self.text).filter(|&format| {
                let is_square =
                    || table.sample.get(1).is_some_and(|row| row.cell(0) == table.sample[0].cell(1));
                self.notation == Notation::Written && (format != Format::Matrix || is_square())
            }),
        }
    }
}
