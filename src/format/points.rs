//! Tables of points, in the plane or on the globe.

use super::degrees;
use super::findings::{Findings, counted, quoted};
use super::number::{Numbers, count, is_numeric};
use super::table::{Column, Columns, Heading, Row, Table, label_from, role_from, telling_labels};
use crate::error::{Error, Result};
use crate::instance::{Instance, MAX_POINTS, Points, Rule, Space, coordinate_fault};

/// The labels of a row that sums up the others.
const TOTALS: [&str; 6] = ["total", "totals", "grand total", "sum", "mean", "average"];

pub fn read(
    table: &Table,
    heading: &Heading,
    columns: &Columns,
    findings: &mut Findings,
) -> Result<Instance> {
    let (axes, rule) =
        match (columns.find_both([Column::Lon, Column::Lat]), columns.find_both([Column::X, Column::Y])) {
            (Some(axes), None) => (axes, Rule::GreatCircle),
            (None, Some(axes)) => (axes, Rule::Euclidean),
            (Some(_), Some(_)) => return Err(Error::new("choose x and y or lat and lon, not both")),
            (None, None) => {
                let first = &table.sample[heading.first];
                return Err(first
                    .place
                    .fault("two columns of coordinates are needed: x and y, or lat and lon"));
            }
        };
    let [label, role] = [Column::Label, Column::Role].map(|column| columns.find(column));
    let mut numbers = table.numbers(heading.first, &|at| axes.contains(&at), rule == Rule::GreatCircle);
    let may_end_early = !table.is_spaced() || ends_in_words(table, heading, columns);
    let (mut coordinates, mut labels, mut roles) = ([Vec::new(), Vec::new()], Vec::new(), Vec::new());
    let mut rows = table.rows_from(heading.first);
    while let Some(row) = rows.next()? {
        let joined = label.filter(|_| table.is_spaced()).and_then(|at| join_words(row, at, heading.width));
        let row = joined.as_ref().unwrap_or(row);
        heading.check_width(row)?;
        if coordinates[0].len() == MAX_POINTS {
            return Err(row.place.fault(format!("there are more than {MAX_POINTS} points, the limit")));
        }
        for (axis, at) in coordinates.iter_mut().zip(axes) {
            axis.push(
                coordinate(row.cell(at), columns.holds(at), &mut numbers)
                    .map_err(|cause| row.place.fault(cause))?,
            );
        }
        if !may_end_early && row.width() < heading.width {
            let cause = format!("a value is missing: there are {} of {}", row.width(), heading.width);
            return Err(row.place.fault(cause));
        }
        labels.extend(label.map(|at| label_from(row.cell(at)).to_owned()));
        if let Some(cell) = role.map(|at| row.cell(at)) {
            let unknown =
                || row.place.fault(format!("the role {} is not site, client or both", quoted(cell)));
            roles.push(role_from(cell).ok_or_else(unknown)?);
        }
    }
    let [x, y] = coordinates;
    let n = x.len();
    let [first, second] = axes.map(|at| heading.describe(at));
    findings.headline(match rule {
        Rule::GreatCircle => format!("{}, latitude/longitude from {second} and {first}", counted(n, "point")),
        _ => format!("{}, x/y from {first} and {second}", counted(n, "point")),
    });
    for (kind, at) in [("labels", label), ("roles", role)] {
        at.into_iter().for_each(|at| findings.note(format!("{kind} from {}", heading.describe(at))));
    }
    columns.report_ignored(table, heading, &[Some(axes[0]), Some(axes[1]), label, role], findings);
    numbers.report(findings);
    heading.report(table, n, findings)?;
    rows.report(findings);
    warn_of_counts(&table.sample[heading.first], heading, n, findings);
    if let Some(last) = labels.last().filter(|last| TOTALS.iter().any(|word| last.eq_ignore_ascii_case(word)))
    {
        findings.warn(format!("the last row, {}, was read as a point", quoted(last)));
    }
    let mut instance = Instance::new(Space::Points(Points::new(x, y, Vec::new(), rule)?));
    instance.labels = telling_labels(labels);
    if role.is_some() { instance.with_roles(roles) } else { Ok(instance) }
}

/// Spaces leave no gap for a missing cell, so a short row is safe to read only if it lacks a closing remark.
fn ends_in_words(table: &Table, heading: &Heading, columns: &Columns) -> bool {
    let last = heading.width.saturating_sub(1);
    let cells =
        || heading.data(table).iter().filter(|row| row.width() == heading.width).map(|row| row.cell(last));
    !cells().any(is_numeric) && (cells().count() > 0 || columns.holds(last) != Column::Ignored)
}

/// A row that is too wide, with the words of a name such as New York made one cell.
fn join_words<'a>(row: &Row<'a>, label: usize, width: usize) -> Option<Row<'a>> {
    let extra = row.width().checked_sub(width).filter(|&extra| extra > 0)?;
    let words = row.cells.get(label..=label + extra)?;
    if words.iter().any(|word| is_numeric(word)) {
        return None;
    }
    let mut joined = row.clone();
    joined.cells[label] = words.join(" ").into();
    joined.cells.drain(label + 1..=label + extra);
    Some(joined)
}

fn coordinate(cell: &str, column: Column, numbers: &mut Numbers) -> std::result::Result<f64, String> {
    let (name, value) = match column {
        Column::Lat => ("the latitude", degrees::latitude(cell, numbers)),
        Column::Lon => ("the longitude", degrees::longitude(cell, numbers)),
        Column::X => ("x", numbers.read(cell, coordinate_fault)),
        _ => ("y", numbers.read(cell, coordinate_fault)),
    };
    value.map_err(|cause| format!("{name} {cause}"))
}

/// Exercise files often open with `n k`, which looks just like a point.
fn warn_of_counts(first: &Row, heading: &Heading, n: usize, findings: &mut Findings) {
    let could_be_k = count(first.cell(1)).is_some_and(|k| (1..n - 1).contains(&k));
    if heading.names.is_none() && heading.width == 2 && count(first.cell(0)) == Some(n - 1) && could_be_k {
        let line = first.place.line;
        findings.assume_and_warn(format!(
            "line {line} was read as a point; if it gives n and k, mark it as the header"
        ));
    }
}
