//! A spatial index for large point sets: cells of a few hundred points, each with its bounding box.

use std::ops::Range;

use super::Points;

/// Larger cells scan more points per new center, smaller ones more boxes.
const POINTS_PER_CELL: usize = 400;
/// Dense clusters are split again, but repeated points never come apart.
const MAX_DEPTH: usize = 6;

#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    low: [f64; 3],
    high: [f64; 3],
}

impl Bounds {
    /// The box round the points `range` of `axes`; an empty axis is 0 throughout.
    pub fn of(axes: &[Vec<f64>; 3], range: Range<usize>) -> Self {
        let spans = axes
            .each_ref()
            .map(|axis| axis.get(range.clone()).map_or([0.0; 2], |part| span(part.iter().copied())));
        Self { low: spans.map(|[low, _]| low), high: spans.map(|[_, high]| high) }
    }

    /// No point in the box has a smaller squared distance from `point`, rounding included.
    #[inline]
    pub fn least_square(&self, point: [f64; 3]) -> f64 {
        square(std::array::from_fn(|i| larger(larger(self.low[i] - point[i], point[i] - self.high[i]), 0.0)))
    }

    /// No point in the box has a smaller squared distance from any in `other`, rounding included.
    pub fn least_square_to(&self, other: &Self) -> f64 {
        let gap = |i: usize| larger(self.low[i] - other.high[i], other.low[i] - self.high[i]);
        square(std::array::from_fn(|i| larger(gap(i), 0.0)))
    }

    /// No point in the box has a greater squared distance from `point`, rounding included.
    #[inline]
    pub fn greatest_square(&self, point: [f64; 3]) -> f64 {
        square(std::array::from_fn(|i| larger(self.high[i] - point[i], point[i] - self.low[i])))
    }
}

/// `f64::max` without its care for NaN, which costs a call in WebAssembly.
#[inline]
fn larger(a: f64, b: f64) -> f64 {
    if a < b { b } else { a }
}

#[inline]
fn square([dx, dy, dz]: [f64; 3]) -> f64 {
    dx * dx + dy * dy + dz * dz
}

/// The least and the greatest value.
pub fn span(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], value| {
        [if value < low { value } else { low }, larger(high, value)]
    })
}

/// Points stored cell after cell, and by number within a cell; a point's index in that order is its slot.
#[derive(Debug, Clone)]
pub struct Cells {
    pub vertex_at: Vec<u32>,
    pub slot_of: Vec<u32>,
    /// `Points::euclidean_axes` by slot.
    pub axes: [Vec<f64>; 3],
    pub slots: Vec<Range<usize>>,
    pub bounds: Vec<Bounds>,
}

impl Cells {
    pub(super) fn new(points: &Points) -> Option<Self> {
        let source = points.euclidean_axes()?;
        let mut vertex_at: Vec<u32> = (0..points.len() as u32).collect();
        let mut slots = Vec::new();
        split(points, &mut vertex_at, 0, 0, &mut slots);
        let mut slot_of = vec![0; points.len()];
        for (slot, &vertex) in vertex_at.iter().enumerate() {
            slot_of[vertex as usize] = slot as u32;
        }
        let axes = source.map(|axis| {
            let mut by_slot = vec![0.0; axis.len()];
            axis.iter().zip(&slot_of).for_each(|(&value, &slot)| by_slot[slot as usize] = value);
            by_slot
        });
        let bounds = slots.iter().map(|range| Bounds::of(&axes, range.clone())).collect();
        Some(Self { vertex_at, slot_of, axes, slots, bounds })
    }
}

/// Counting-sorts `vertices`, which start at slot `offset`, into a square grid.
fn split(points: &Points, vertices: &mut [u32], offset: usize, depth: usize, cells: &mut Vec<Range<usize>>) {
    if vertices.len() <= 4 * POINTS_PER_CELL || depth == MAX_DEPTH {
        cells.push(offset..offset + vertices.len());
        return;
    }
    let side = (vertices.len() / POINTS_PER_CELL).isqrt();
    let [column, row] = [&points.x, &points.y].map(|axis| {
        let [low, high] = span(vertices.iter().map(|&vertex| axis[vertex as usize]));
        let scale = side as f64 / (high - low);
        move |vertex: u32| (((axis[vertex as usize] - low) * scale) as u32).min(side as u32 - 1)
    });
    let homes: Vec<(u32, u32)> = vertices.iter().map(|&v| (v, row(v) * side as u32 + column(v))).collect();
    let mut next = vec![0; side * side + 1];
    homes.iter().for_each(|&(_, cell)| next[cell as usize + 1] += 1);
    (1..next.len()).for_each(|cell| next[cell] += next[cell - 1]);
    let starts = next.clone();
    for (vertex, cell) in homes {
        vertices[next[cell as usize]] = vertex;
        next[cell as usize] += 1;
    }
    for ends in starts.windows(2).filter(|ends| ends[0] < ends[1]) {
        split(points, &mut vertices[ends[0]..ends[1]], offset + ends[0], depth + 1, cells);
    }
}
