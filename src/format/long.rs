//! Tables with a row for each pair: a graph's edges, or the costs from sites to clients.

use super::costs::{Costs, Side, gap_or_cost};
use super::edges::graph;
use super::findings::{Findings, counted, quoted};
use super::labels::{Names, warn_of_lookalikes};
use super::layout::Evidence;
use super::notation::Notation;
use super::number::whole;
use super::table::{Column, Columns, label_from, role_named, telling_labels};
use super::weigh::{Fit, Proposal, choose};
use super::{Format, ReadOptions, RepeatedEdges, Sites};
use crate::error::{Error, Result};
use crate::instance::{
    CostTable, Edge, Instance, MAX_EDGES, MAX_MATRIX_VERTICES, MAX_POINTS, MAX_TABLE_ENTRIES, Role,
    distance_fault,
};
use crate::read_options::Remedy;

/// The rows, before it is known what they make.
#[derive(Default)]
pub struct Pairs {
    pub names: Names,
    /// The cost is infinite at a gap.
    pub rows: Vec<Edge>,
    /// The file says that both ends are of the same vertices.
    pub is_square: bool,
    /// Each row holds for both directions.
    pub is_undirected: bool,
    /// What the headings say that each end is.
    roles: [Option<Role>; 2],
    /// For each end, a demand for each name, and the first contradiction.
    demands: Option<[(Vec<f64>, Option<Error>); 2]>,
    /// The first thing that a cost table may have but a graph may not.
    not_a_graph: Option<Error>,
}

pub fn read(evidence: &Evidence, columns: &Columns, findings: &mut Findings) -> Result<(Format, Instance)> {
    let Evidence { table, heading, options, pin, format } = *evidence;
    let ends = columns.find_both([Column::From, Column::To]);
    let ends = ends.ok_or_else(|| Error::new("an edge list needs the columns from and to"))?;
    let [cost, demand] = [Column::Cost, Column::Demand].map(|column| columns.find(column));
    let [from, to] = ends.map(|at| heading.describe(at));
    findings.note(format!("ends from {from} and {to}"));
    findings.note(cost.map_or("every cost 1".into(), |at| format!("costs from {}", heading.describe(at))));
    demand.into_iter().for_each(|at| findings.note(format!("demands from {}", heading.describe(at))));
    let ignored =
        columns.report_ignored(table, heading, &[Some(ends[0]), Some(ends[1]), cost, demand], findings);
    let mut pairs = Pairs::read(evidence, ends, [cost, demand], findings)?;
    pairs.roles = ends.map(|at| role_named(heading.name(at)));
    let format = match format {
        Some(format)
            if options.format == Some(format) || findings.pin.notation != Some(Notation::Written) =>
        {
            format
        }
        _ if demand.is_some() || options.sites.is_some() => Format::Costs,
        _ if cost.is_none() => Format::Edges,
        _ => {
            let was_edge_list = heading.width == 3
                || ends.map(|at| Column::named(heading.name(at)).map(|named| named.0))
                    == [Some(Column::From), Some(Column::To)];
            choose(pairs.proposals(pin.predates_pins && was_edge_list), findings).unwrap_or(Format::Edges)
        }
    };
    warn_of_lookalikes(&pairs.names.list, findings);
    if format == Format::Costs {
        ignored.iter().for_each(|&at| columns.offer_demand(at, heading.name(at), findings));
        return Ok((format, pairs.into_costs(options, findings)?));
    }
    Ok((format, pairs.into_graph(options, findings)?))
}

impl Pairs {
    /// No rows yet, between the vertices 1 to `n`.
    pub fn numbered(n: usize) -> Self {
        let mut pairs = Self { is_square: true, ..Self::default() };
        (1..=n).for_each(|number| _ = pairs.names.number(&number.to_string()));
        pairs
    }

    pub fn both_ways(mut self) -> Self {
        for at in (0..self.rows.len()).filter(|_| self.is_undirected) {
            let Edge { from, to, cost } = self.rows[at];
            self.rows.push(Edge { from: to, to: from, cost });
        }
        self
    }

    fn read(
        &Evidence { table, heading, .. }: &Evidence,
        ends: [usize; 2],
        [cost, demand]: [Option<usize>; 2],
        findings: &mut Findings,
    ) -> Result<Self> {
        let mut numbers = table.numbers(heading.first, &|at| [cost, demand].contains(&Some(at)), false);
        let mut pairs = Self { demands: demand.map(|_| Default::default()), ..Self::default() };
        let mut rows = table.rows_from(heading.first);
        while let Some(row) = rows.next()? {
            heading.check_width(row)?;
            let names = ends.map(|at| label_from(row.cell(at)));
            if names.contains(&"") {
                return Err(row.place.fault("an end of the edge is missing"));
            }
            let [from, to] = pairs.number(names);
            let fault = |cause| row.place.fault(format!("the cost {cause}"));
            let cell = cost.map_or("1", |at| row.cell(at));
            let cost = gap_or_cost(cell, &mut numbers).map_err(fault)?;
            if pairs.not_a_graph.is_none() {
                // A loop only names its vertex, and needs no cost.
                pairs.not_a_graph = if cost.is_infinite() && from != to {
                    numbers.read(cell, distance_fault).err().map(fault)
                } else {
                    pairs.excess(MAX_MATRIX_VERTICES, MAX_EDGES, "graphs").map(|cause| row.place.fault(cause))
                };
            }
            if let Some(cause) = pairs.excess(MAX_POINTS, MAX_TABLE_ENTRIES, "cost tables") {
                return Err(row.place.fault(cause));
            }
            pairs.rows.push(Edge { from, to, cost });
            let Some((at, sides)) = demand.zip(pairs.demands.as_mut()) else { continue };
            let value = numbers.read(row.cell(at), distance_fault);
            let value = value.map_err(|cause| row.place.fault(format!("the demand {cause}")))?;
            for ((demands, contradiction), (end, name)) in
                sides.iter_mut().zip([from, to].into_iter().zip(names))
            {
                demands.resize(pairs.names.list.len(), f64::NAN);
                let earlier = std::mem::replace(&mut demands[end as usize], value);
                if contradiction.is_none() && !earlier.is_nan() && earlier != value {
                    let cause =
                        format!("the demand of {} is {value} here, but {earlier} above", quoted(name));
                    *contradiction = Some(row.place.fault(cause));
                }
            }
        }
        heading.report(table, pairs.rows.len(), findings)?;
        numbers.report(findings);
        rows.report(findings);
        Ok(pairs)
    }

    /// Sorted tables repeat one end and count through the other, which spares most look-ups.
    fn number(&mut self, names: [&str; 2]) -> [u32; 2] {
        let last = self.rows.last().map_or([0; 2], |last| [last.from, last.to]);
        [0, 1].map(|end| {
            let is_it =
                |&number: &u32| self.names.list.get(number as usize).is_some_and(|name| name == names[end]);
            [last[end], last[end] + 1]
                .into_iter()
                .find(is_it)
                .unwrap_or_else(|| self.names.number(names[end]))
        })
    }

    fn excess(&self, vertices: usize, rows: usize, what: &str) -> Option<String> {
        let (limit, of) = match () {
            () if self.names.list.len() > vertices => (vertices, "vertices"),
            () if self.rows.len() >= rows => (rows, "rows"),
            () => return None,
        };
        Some(format!("there are more than {limit} {of}, the limit for {what}"))
    }

    /// The names at each end, in order of appearance.
    fn sides(&self) -> [Vec<u32>; 2] {
        [|row: &Edge| row.from, |row: &Edge| row.to].map(|end| {
            let mut is_seen = vec![false; self.names.list.len()];
            let is_new = |&name: &u32| !std::mem::replace(&mut is_seen[name as usize], true);
            self.rows.iter().map(end).filter(is_new).collect()
        })
    }

    /// How many rows join a name to itself at no cost, and how many at some.
    fn loops(&self) -> [usize; 2] {
        let loops = || self.rows.iter().filter(|row| row.from == row.to && row.cost.is_finite());
        [false, true].map(|costs| loops().filter(|row| (row.cost > 0.0) == costs).count())
    }

    fn proposals(&self, prefers_graph: bool) -> Vec<Proposal<Format>> {
        let ([from, to], n) = (self.sides().map(|side| side.len()), self.names.list.len());
        let ([free_loops, costly_loops], shared, rows) = (self.loops(), from + to - n, self.rows.len());
        let is_complete = rows >= from.saturating_mul(to);
        let are_named = matches!(self.roles, [Some(a), Some(b)] if a != b);
        // Two layers that both number from 1: site 1 is not client 1, and the way between them costs something.
        let are_layers = 2 * costly_loops > shared && rows >= from.saturating_mul(to) / 2 && from.min(to) > 1;
        let costs = match () {
            () if are_named || are_layers && from != to => Some(Fit::Certain),
            // In a tree, every edge may happen to point away from the root.
            () if shared == 0 && rows >= n && from.min(to) > 1 => Some(Fit::Stated),
            () if shared == 0 && rows > from.max(to) => Some(Fit::Possible),
            () if are_layers && !self.is_symmetric() => Some(Fit::Stated),
            () if are_layers => Some(Fit::Possible),
            // The sites are some of the clients.
            () if is_complete
                && from != to
                && free_loops == shared
                && shared == from.min(to)
                && shared > 1 =>
            {
                Some(Fit::Stated)
            }
            () => None,
        };
        let edges = match costs {
            Some(_) if self.not_a_graph.is_some() => None,
            Some(_) if prefers_graph && !are_layers => Some(Fit::Stated),
            // Small or sparse, it could be a graph that happens to have two sides.
            Some(Fit::Stated) if is_complete && rows > 9 => None,
            _ => Some(Fit::Likely),
        };
        let costs = costs.map(|fit| if edges == Some(Fit::Stated) { Fit::Likely } else { fit });
        let proposal =
            |(format, fit): (_, Option<_>)| Some(Proposal::new(format, fit?, Remedy::format(format)));
        [(Format::Edges, edges), (Format::Costs, costs)].into_iter().filter_map(proposal).collect()
    }

    fn is_symmetric(&self) -> bool {
        let hash = |a: u32, b: u32, cost: f64| {
            (cost.to_bits() ^ (u64::from(a) << 32 | u64::from(b)))
                .wrapping_mul(0x9E37_79B9_7F4A_7C15)
                .rotate_left(29)
        };
        let balance = |sum: u64, row: &Edge| {
            sum.wrapping_add(hash(row.from, row.to, row.cost)).wrapping_sub(hash(row.to, row.from, row.cost))
        };
        self.rows.iter().fold(0, balance) == 0
    }

    /// If the names are the numbers 1 to n, the vertices take those numbers and need no labels.
    fn take_labels(&mut self) -> Option<Vec<String>> {
        let names = std::mem::take(&mut self.names).list;
        let own_number = |name: &String| {
            whole(name).filter(|&number| number <= names.len() as u64 && !name.starts_with('0'))
        };
        let Some(numbers) = names.iter().map(own_number).collect::<Option<Vec<_>>>() else {
            return telling_labels(names);
        };
        for row in &mut self.rows {
            [row.from, row.to] = [row.from, row.to].map(|end| numbers[end as usize] as u32 - 1);
        }
        None
    }

    pub fn into_graph(mut self, options: &ReadOptions, findings: &mut Findings) -> Result<Instance> {
        if self.demands.is_some() {
            return Err(Error::new("a graph takes its demands from a second file, of labels and demands"));
        }
        self.not_a_graph.take().map_or(Ok(()), Err)?;
        let (n, labels) = (self.names.list.len(), self.take_labels());
        self.rows.retain(|row| row.from != row.to);
        let (mut instance, repeats) = graph(n, self.rows, options, findings)?;
        repeats.warn(options, findings);
        instance.labels = labels;
        Ok(instance)
    }

    pub fn into_costs(self, options: &ReadOptions, findings: &mut Findings) -> Result<Instance> {
        let (mut sides, [free_loops, costly_loops], n) = (self.sides(), self.loops(), self.names.list.len());
        let are_numbers = self.names.list.iter().all(|name| whole(name).is_some());
        let are_named = matches!(self.roles, [Some(a), Some(b)] if a != b);
        let are_same_places = match free_loops + costly_loops {
            0 => sides[0].len() + sides[1].len() > n && !(are_numbers && are_named),
            _ => sides.iter().all(|side| side.len() == n) && (costly_loops == 0 || !are_numbers),
        };
        let are_same_places = are_same_places || self.is_square;
        if are_same_places {
            sides = [(); 2].map(|()| (0..n as u32).collect());
        }
        let [height, width] = sides.each_ref().map(Vec::len);
        CostTable::check_shape(height.min(width), height.max(width))?;
        let [row_of, column_of] = sides.each_ref().map(|side| {
            let mut places = vec![0; n];
            side.iter().enumerate().for_each(|(place, &name)| places[name as usize] = place);
            places
        });
        let (mut values, mut repeats) = (vec![f64::INFINITY; height * width], 0);
        let keeps_shortest = options.repeated_edges == Some(RepeatedEdges::Shortest);
        for row in self.rows.into_iter().filter(|row| row.cost.is_finite()) {
            let value = &mut values[row_of[row.from as usize] * width + column_of[row.to as usize]];
            repeats += usize::from(value.is_finite() && *value != row.cost);
            *value = if keeps_shortest { row.cost.min(*value) } else { row.cost };
        }
        if repeats > 0 && options.repeated_edges.is_none() {
            let warning = format!("{}: the last cost given counts", counted(repeats, "repeated pair"));
            findings.offer(warning, vec![super::edges::keep_shortest()]);
        }
        let mut demands = self.demands.map(IntoIterator::into_iter);
        let sides = [(0, Sites::From), (1, Sites::To)].map(|(end, word)| {
            let names = || sides[end].iter().map(|&name| name as usize);
            let labels: Vec<_> = names().map(|name| self.names.list[name].clone()).collect();
            let demands = demands.as_mut().and_then(Iterator::next).map(|(demands, contradiction)| {
                contradiction.map_or_else(|| Ok(names().map(|name| demands[name]).collect()), Err)
            });
            Side { word, role: self.roles[end], labels, demands }
        });
        Costs { sides, values, are_same_places }.into_instance(options, findings)
    }
}
