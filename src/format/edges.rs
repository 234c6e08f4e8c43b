//! Weighted edge lists, whose vertices have names.

use std::collections::HashMap;

use super::findings::{Findings, counted};
use super::number::whole;
use super::table::{Column, Columns, Heading, Table, label_from, telling_labels};
use crate::error::{Error, Result};
use crate::instance::{Edge, Instance, MAX_EDGES, MAX_MATRIX_VERTICES, Space, distance_fault};

/// It looks like a space, and must not make a second New York.
const NO_BREAK_SPACE: char = '\u{A0}';

pub fn read(
    table: &Table,
    heading: &Heading,
    columns: &Columns,
    findings: &mut Findings,
) -> Result<Instance> {
    let ends = columns.find_both([Column::From, Column::To]);
    let ends = ends.ok_or_else(|| Error::new("an edge list needs the columns from and to"))?;
    let cost_column = columns.find(Column::Cost);
    let mut numbers = table.numbers(heading.first, &|at| Some(at) == cost_column, false);
    let (mut vertices, mut edges) = (Vertices::default(), Vec::new());
    let mut rows = table.rows_from(heading.first);
    while let Some(row) = rows.next()? {
        heading.check_width(row)?;
        if edges.len() == MAX_EDGES {
            return Err(row.place.fault(format!("there are more than {MAX_EDGES} edges, the limit")));
        }
        let [from, to] =
            ends.map(|at| vertices.number(label_from(row.cell(at))).map_err(|cause| row.place.fault(cause)));
        let cost = cost_column.map_or(Ok(1.0), |at| numbers.read(row.cell(at), distance_fault));
        let (from, to) = (from?, to?);
        edges.push(Edge {
            from,
            to,
            cost: cost.map_err(|cause| row.place.fault(format!("the cost {cause}")))?,
        });
    }
    heading.report(table, edges.len(), findings)?;
    let n = vertices.names.len();
    let labels = vertices.into_labels(&mut edges);
    let (mut instance, repeats) = graph(n, edges, findings)?;
    instance.labels = labels;
    let [from, to] = ends.map(|at| heading.describe(at));
    findings.note(format!("ends from {from} and {to}"));
    findings
        .note(cost_column.map_or("every cost 1".into(), |at| format!("costs from {}", heading.describe(at))));
    if repeats > 0 {
        findings.warn(format!(
            "{}: edges have no direction, and the last cost given counts",
            counted(repeats, "repeated edge")
        ));
    }
    columns.report_ignored(table, heading, &[Some(ends[0]), Some(ends[1]), cost_column], findings);
    numbers.report(findings);
    rows.report(findings);
    Ok(instance)
}

/// Builds and describes a graph. Also gives the number of edges that a later one replaced.
pub fn graph(n: usize, edges: Vec<Edge>, findings: &mut Findings) -> Result<(Instance, usize)> {
    let given = edges.iter().filter(|edge| edge.from != edge.to).count();
    let instance = Instance::from_edges(n, edges)?;
    let kept = if let Space::Graph { edges, .. } = &instance.space { edges.len() } else { given };
    let starts_component =
        |&vertex: &usize| (0..vertex).all(|lower| instance.distance(vertex, lower).is_infinite());
    let parts = match (0..n).filter(starts_component).count() {
        1 => String::new(),
        components => format!(" in {components} components"),
    };
    findings.headline(format!("a graph of {} and {}{parts}", counted(n, "vertex"), counted(kept, "edge")));
    Ok((instance, given - kept))
}

/// Vertices, numbered in order of appearance.
#[derive(Default)]
struct Vertices {
    names: Vec<String>,
    numbers: HashMap<String, u32>,
}

impl Vertices {
    fn number(&mut self, name: &str) -> std::result::Result<u32, String> {
        if name.contains(NO_BREAK_SPACE) {
            return self.number(&name.replace(NO_BREAK_SPACE, " "));
        }
        if let Some(&number) = self.numbers.get(name) {
            return Ok(number);
        }
        match self.names.len() {
            _ if name.is_empty() => Err("an end of the edge is missing".into()),
            MAX_MATRIX_VERTICES => {
                Err(format!("there are more than {MAX_MATRIX_VERTICES} vertices, the limit for graphs"))
            }
            number => {
                self.names.push(name.to_owned());
                self.numbers.insert(name.to_owned(), number as u32);
                Ok(number as u32)
            }
        }
    }

    /// If the names are the numbers 1 to n, the vertices take those numbers and need no labels.
    fn into_labels(self, edges: &mut [Edge]) -> Option<Vec<String>> {
        let n = self.names.len() as u64;
        let own_number = |name: &String| whole(name).filter(|&number| number <= n && !name.starts_with('0'));
        let Some(numbers) = self.names.iter().map(own_number).collect::<Option<Vec<_>>>() else {
            return telling_labels(self.names);
        };
        for edge in edges {
            [edge.from, edge.to] = [edge.from, edge.to].map(|end| numbers[end as usize] as u32 - 1);
        }
        None
    }
}
