//! NetworkX's edge lists: two names and a Python dictionary, as in `0 1 {'weight': 58}`.

use super::decode::content_lines;
use super::findings::{Findings, quoted};
use super::number::is_numeric;
use super::table::{Column, Transcript};
use crate::error::{Error, Result};

/// The ends, and what the braces hold.
fn edge(line: &str) -> Option<([&str; 2], &str)> {
    let (ends, attributes) = line.strip_suffix('}')?.split_once('{')?;
    let ends = ends.trim_end_matches([' ', '\t', ',', ';']);
    // A grid's vertices are tuples.
    let (from, to) = match ends.find(") (") {
        Some(at) => ends.split_at(at + 1),
        None => ['\t', ';', ',', ' '].into_iter().find_map(|delimiter| ends.split_once(delimiter))?,
    };
    (attributes.is_empty() || attributes.starts_with('\'')).then_some(([from.trim(), to.trim()], attributes))
}

pub fn recognizes(text: &str) -> bool {
    content_lines(text).next().is_some_and(|(_, line)| edge(line).is_some())
}

fn numbers(attributes: &str) -> impl Iterator<Item = (&str, &str)> {
    let entries = attributes.split(", '").filter_map(|entry| entry.split_once(':'));
    entries
        // NumPy prints `np.float64(1.5)`.
        .map(|(key, value)| {
            (key.trim_matches('\''), value.rsplit('(').next().unwrap_or(value).trim_matches([' ', ')']))
        })
        .filter(|(_, value)| is_numeric(value))
}

#[inline(never)]
pub fn transcribe(text: &str, findings: &mut Findings) -> Result<Transcript> {
    let attributes =
        content_lines(text).filter_map(|(_, line)| edge(line)).flat_map(|(_, inside)| numbers(inside));
    let rank = |key: &&str| {
        Column::named(key).filter(|named| named.0 == Column::Cost).map_or(usize::MAX, |named| named.1)
    };
    let key = attributes.take(1000).map(|(key, _)| key).min_by_key(rank);
    let (mut transcript, mut defaults) = (Transcript::default(), 0);
    transcript.is_graph = true;
    for (line, text) in content_lines(text) {
        let odd = || format!("{} is no edge: two names, and a dictionary", quoted(text));
        let ([from, to], inside) = edge(text).ok_or_else(|| Error::at_line(line, odd()))?;
        if to.contains(' ') && !to.starts_with('(') && !text[from.len()..].starts_with(['\t', ';', ',']) {
            return Err(Error::at_line(line, odd()));
        }
        let cost = numbers(inside).find(|&(other, _)| Some(other) == key).map(|(_, value)| value);
        defaults += usize::from(key.is_some() && cost.is_none());
        transcript.push(line, &[from, to, cost.unwrap_or("1")][..2 + usize::from(key.is_some())])?;
    }
    if defaults > 0 {
        findings
            .warn(format!("{defaults} of the edges have no {}, and cost 1", quoted(key.unwrap_or_default())));
    }
    transcript.set_header(&["from", "to"].into_iter().chain(key).collect::<Vec<_>>());
    Ok(transcript)
}
