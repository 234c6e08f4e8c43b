//! Matrix Market: a sparse matrix is a graph or a cost table, and a dense one is a table like any other.

use super::decode::{content_lines, split_line};
use super::findings::{Findings, counted, quoted};
use super::long::Pairs;
use super::number::{Mark, Numbers, count};
use super::pmed::{check_sizes, vertex};
use super::table::{Place, Transcript};
use super::weights::Shape;
use crate::error::{Error, Result};
use crate::instance::{CostTable, Edge, distance_fault};

pub fn recognizes(text: &str) -> bool {
    banner_says(text, "matrixmarket") && text.trim_start().starts_with('%')
}

fn banner_says(text: &str, word: &str) -> bool {
    let banner = split_line(text.trim_start()).0;
    banner.split([' ', '\t', '%']).take(20).any(|other| other.eq_ignore_ascii_case(word))
}

type Line<'a> = (usize, Vec<&'a str>);

/// The line of sizes, and the lines of entries.
fn lines(text: &str) -> Result<(Line<'_>, impl Iterator<Item = Line<'_>>)> {
    if ["complex", "hermitian", "skew-symmetric"].iter().any(|kind| banner_says(text, kind)) {
        return Err(Error::at_line(1, "a complex or skew-symmetric matrix holds no distances"));
    }
    let lines = content_lines(text).filter(|(_, line)| !line.starts_with('%'));
    let mut lines = lines.map(|(line, text)| (line, text.split_whitespace().take(4).collect()));
    Ok((lines.next().ok_or_else(|| Error::new("the line with the matrix's size is missing"))?, lines))
}

fn sizes<const N: usize>((line, cells): &Line) -> Result<[usize; N]> {
    let sizes = cells.iter().map(|cell| count(cell)).collect::<Option<Vec<_>>>();
    let fault = || Error::at_line(*line, format!("{} is not the matrix's size", quoted(&cells.join(" "))));
    sizes.and_then(|sizes| sizes.try_into().ok()).ok_or_else(fault)
}

fn check_count(line: usize, declared: usize, found: usize) -> Result<()> {
    let cause = || format!("the header declares {}, but the file has {found}", counted(declared, "value"));
    if declared == found { Ok(()) } else { Err(Error::at_line(line, cause())) }
}

/// The rows of a dense matrix, which the file lists by columns. Nothing for a sparse one.
#[inline(never)]
pub fn transcribe_array(text: &str) -> Result<Option<Transcript>> {
    if !banner_says(text, "array") {
        return Ok(None);
    }
    let (header, lines) = lines(text)?;
    let [height, width] = sizes(&header)?;
    CostTable::check_shape(height, width)?;
    let is_symmetric = banner_says(text, "symmetric") && height == width;
    let values: Vec<_> = lines.flat_map(|(_, cells)| cells).collect();
    let triangle = Shape::Upper { diagonal: true };
    check_count(header.0, if is_symmetric { triangle.size(width) } else { height * width }, values.len())?;
    let mut transcript = Transcript::default();
    for row in 0..height {
        let at = |column: usize| match (row.min(column), row.max(column)) {
            (low, high) if is_symmetric => low * width - low * (low + 1) / 2 + high,
            _ => column * height + row,
        };
        transcript.push(header.0, &(0..width).map(|column| values[at(column)]).collect::<Vec<_>>())?;
    }
    Ok(Some(transcript))
}

/// The entries of a sparse matrix.
pub fn read(text: &str, findings: &mut Findings) -> Result<Pairs> {
    let (header, lines) = lines(text)?;
    let [height, width, declared] = sizes(&header)?;
    let offset = if height == width { 0 } else { height };
    if height == width {
        check_sizes([header.1[0], header.1[2]], Place::line(header.0))?;
    }
    CostTable::check_shape(height, width)?;
    let (mut pairs, mut numbers) = (Pairs::numbered(offset + width), Numbers::new(Mark::Point));
    // Gaps, which name each row and column in its order.
    let gap = |at: usize| Edge {
        from: at.min(height - 1) as u32,
        to: (offset + at.min(width - 1)) as u32,
        cost: f64::INFINITY,
    };
    pairs.rows.extend((0..height.max(width)).filter(|_| offset > 0).map(gap));
    let (is_mirrored, mut found) = (banner_says(text, "symmetric") && offset == 0, 0);
    for (line, cells) in lines {
        let fault = |cause| Error::at_line(line, cause);
        let (row, column, cost) = match cells[..] {
            [row, column] => (row, column, "1"),
            [row, column, cost] => (row, column, cost),
            _ => return Err(fault("an entry is a row, a column and perhaps a value".into())),
        };
        let from = vertex(row, height).map_err(fault)? as u32;
        let to = (offset + vertex(column, width).map_err(fault)?) as u32;
        let cost = numbers.read(cost, distance_fault).map_err(|cause| fault(format!("the cost {cause}")))?;
        pairs.rows.push(Edge { from, to, cost });
        found += 1;
    }
    (pairs.is_square, pairs.is_undirected) = (offset == 0, is_mirrored);
    check_count(header.0, declared, found)?;
    findings.note("in Matrix Market form");
    Ok(pairs)
}
