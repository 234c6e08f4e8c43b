//! Shortest paths for small whole costs: Bellman–Ford on whole rows of 16-bit distances, eight at a time.

use wide::u16x8;

use super::Edge;

const UNREACHED: u16 = u16::MAX;
/// Dense random graphs settle in about six passes. Graphs that need many more have long paths and few edges,
/// and are Dijkstra's best case.
const MAX_PASSES: usize = 18;
/// So many neighbours' rows are merged into a vertex's at once.
const GROUP: usize = 4;
/// The first passes use only each vertex's cheapest group of edges, whose paths then rule out most others.
const CHEAP_PASSES: usize = 2;

struct Rows {
    rows: Vec<Vec<u16x8>>,
    /// By vertex: its edges, cheapest first, each a cost above a neighbour.
    edges: Vec<Vec<u64>>,
    /// By vertex: the last pass that changed its row.
    changed_in: Vec<usize>,
}

/// Every distance, row after row; `None` if the graph does not suit the method.
pub fn relax_rows(n: usize, edges: &[Edge]) -> Option<Vec<f64>> {
    let mut rows = Rows {
        rows: vec![vec![u16x8::splat(UNREACHED); n.div_ceil(8)]; n],
        edges: (0..n).map(|_| Vec::with_capacity(2 * edges.len() / n + 8)).collect(),
        // Every edge must be tried in the first full pass.
        changed_in: vec![CHEAP_PASSES; n],
    };
    let mut dearest = 0;
    for &Edge { from, to, cost } in edges {
        let whole = Some(cost as u16).filter(|&whole| f64::from(whole) == cost)?;
        dearest = dearest.max(whole);
        rows.edges[from as usize].push(u64::from(whole) << 32 | u64::from(to));
        rows.edges[to as usize].push(u64::from(whole) << 32 | u64::from(from));
    }
    for (vertex, (row, edges)) in rows.rows.iter_mut().zip(&mut rows.edges).enumerate() {
        row[vertex / 8].as_mut_array()[vertex % 8] = 0;
        edges.sort_unstable();
    }
    (0..MAX_PASSES).find(|&pass| {
        let changes = (0..n).filter(|&vertex| rows.relax(vertex, pass)).count();
        changes == 0 && pass >= CHEAP_PASSES
    })?;
    let mut paths = Vec::with_capacity(n * n);
    let longest = rows.rows.iter().map(|row| widen(row, n, &mut paths)).max().unwrap_or(0);
    let none_saturated = u32::from(longest) + u32::from(dearest) < u32::from(UNREACHED);
    none_saturated.then_some(paths)
}

impl Rows {
    /// Shortens the vertex's paths by way of its neighbours, and tells whether any changed.
    #[inline(never)]
    fn relax(&mut self, vertex: usize, pass: usize) -> bool {
        let (mut row, edges) = (std::mem::take(&mut self.rows[vertex]), &mut self.edges[vertex]);
        let (mut group, mut members, mut has_changed) = ([(&[][..], 0); GROUP], 0, false);
        let tried = if pass < CHEAP_PASSES { GROUP.min(edges.len()) } else { edges.len() };
        let mut kept = 0;
        for at in 0..tried {
            let (cost, neighbour) = ((edges[at] >> 32) as u16, edges[at] as u32 as usize);
            // An edge with a shorter way round it is on no shortest path.
            if row[neighbour / 8].as_array()[neighbour % 8] < cost {
                continue;
            }
            edges[kept] = edges[at];
            kept += 1;
            // A higher neighbour had its last turn in the pass before.
            if self.changed_in[neighbour] + usize::from(neighbour > vertex) >= pass {
                group[members] = (&self.rows[neighbour][..], cost);
                members += 1;
                if members == GROUP {
                    has_changed |= merge(&mut row, group);
                    members = 0;
                }
            }
        }
        edges.drain(kept..tried);
        if members > 0 {
            let first = group[0];
            group[members..].fill(first);
            has_changed |= merge(&mut row, group);
        }
        self.rows[vertex] = row;
        if has_changed {
            self.changed_in[vertex] = pass.max(CHEAP_PASSES);
        }
        has_changed
    }
}

#[inline(never)]
fn merge(row: &mut [u16x8], [a, b, c, d]: [(&[u16x8], u16); GROUP]) -> bool {
    let costs = [u16x8::splat(a.1), u16x8::splat(b.1), u16x8::splat(c.1), u16x8::splat(d.1)];
    let (a, b, c, d) = (&a.0[..row.len()], &b.0[..row.len()], &c.0[..row.len()], &d.0[..row.len()]);
    let mut changed = u16x8::splat(0);
    for (at, known) in row.iter_mut().enumerate() {
        let by_first = a[at].saturating_add(costs[0]).min(b[at].saturating_add(costs[1]));
        let by_last = c[at].saturating_add(costs[2]).min(d[at].saturating_add(costs[3]));
        let shorter = known.min(by_first.min(by_last));
        changed |= shorter ^ *known;
        *known = shorter;
    }
    changed != u16x8::splat(0)
}

/// Appends a row's `n` distances to `paths`, and returns the longest that is finite.
#[inline(never)]
fn widen(row: &[u16x8], n: usize, paths: &mut Vec<f64>) -> u16 {
    let lengths: Vec<[u16; 8]> = row.iter().map(|lanes| lanes.to_array()).collect();
    let (lengths, start) = (&lengths.as_flattened()[..n], paths.len());
    paths.extend(lengths.iter().map(|&length| f64::from(length)));
    let longest = lengths.iter().fold(0, |longest, &length| longest.max(length));
    if longest < UNREACHED {
        return longest;
    }
    paths[start..]
        .iter_mut()
        .filter(|path| **path == f64::from(UNREACHED))
        .for_each(|path| *path = f64::INFINITY);
    lengths.iter().copied().filter(|&length| length < UNREACHED).max().unwrap_or(0)
}
