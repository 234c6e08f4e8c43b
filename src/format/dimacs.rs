//! DIMACS and PACE graphs: a line `p kind n m`, then edges between the vertices 1 to n.

use super::decode::content_lines;
use super::findings::{Findings, counted, quoted};
use super::long::Pairs;
use super::number::{Mark, Numbers, count};
use super::pmed::{check_sizes, vertex};
use super::table::Place;
use crate::error::{Error, Result};
use crate::instance::{Edge, distance_fault};

fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> {
    content_lines(text).filter(|(_, line)| !line.starts_with('c'))
}

/// The kind of problem, and the numbers of vertices and edges as written.
fn problem(line: &str) -> Option<[&str; 3]> {
    let ["p", kind, n, m, ..] = line.split_whitespace().take(4).collect::<Vec<_>>()[..] else { return None };
    (kind.starts_with(char::is_alphabetic) && count(n).is_some() && count(m).is_some())
        .then_some([kind, n, m])
}

pub fn recognizes(text: &str) -> bool {
    statements(text).next().is_some_and(|(_, line)| problem(line).is_some())
}

pub fn read(text: &str, findings: &mut Findings) -> Result<Pairs> {
    let mut lines = statements(text);
    let header = lines.next().and_then(|(line, text)| Some((line, problem(text)?)));
    let (top, [kind, n, m]) = header.ok_or_else(|| Error::new("there is no line `p edge n m`"))?;
    if ["cnf", "wcnf", "hs", "min", "max"].contains(&kind) {
        return Err(Error::at_line(
            top,
            format!("a DIMACS problem of the kind {} holds no distances", quoted(kind)),
        ));
    }
    let [n, m] = check_sizes([n, m], Place::line(top))?;
    let (mut pairs, mut numbers, mut weights) = (Pairs::numbered(n), Numbers::new(Mark::Point), 0);
    for (line, text) in lines {
        let fault = |cause| Error::at_line(line, cause);
        let (from, to, cost) = match text.split_whitespace().take(5).collect::<Vec<_>>()[..] {
            ["n" | "v", ..] => {
                weights += 1;
                continue;
            }
            ["e" | "a", from, to] | [from, to] => (from, to, "1"),
            ["e" | "a", from, to, cost] | [from, to, cost] => (from, to, cost),
            _ => return Err(fault(format!("{} is no edge: two vertices, and perhaps a cost", quoted(text)))),
        };
        let [from, to] = [from, to].map(|end| vertex(end, n).map(|end| end as u32).map_err(fault));
        let cost = numbers.read(cost, distance_fault).map_err(|cause| fault(format!("the cost {cause}")));
        pairs.rows.push(Edge { from: from?, to: to?, cost: cost? });
    }
    pairs.is_undirected = kind != "sp";
    // Some files list both directions and count one, and some do the opposite.
    let found = pairs.rows.len();
    if found != m && found != 2 * m {
        let cause = format!("the header declares {}, but the file has {found}", counted(m, "edge"));
        if 2 * found != m {
            return Err(Error::at_line(top, cause));
        }
        findings.warn(cause + "; it may count each edge twice");
    }
    if weights > 0 {
        findings.warn(format!("{} about vertices ignored", counted(weights, "line")));
    }
    findings.note("in DIMACS or PACE form");
    Ok(pairs)
}
