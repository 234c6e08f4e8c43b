//! Points in the plane that lie together, and their sorting into smaller such cells.

use std::ops::Range;

use wide::f64x2;

use crate::instance::{Points, in_chunks};

/// Larger cells fetch more points for each center, smaller ones keep more boxes. A grid's cells must number under 2¹⁶.
pub const POINTS_PER_CELL: usize = 128;
/// Adding 2⁵² leaves a number's nearest integer in the low bits, more quickly than a cast in WebAssembly.
const ROUNDER: f64 = (1_u64 << 52) as f64;

/// Consecutive slots of a list of vertices, and the box round them.
#[derive(Clone, Copy)]
pub struct Cell {
    pub low: f64x2,
    pub high: f64x2,
    pub start: u32,
    pub count: u32,
}

impl Cell {
    pub const EMPTY: Self = Self {
        low: f64x2::new([f64::INFINITY; 2]),
        high: f64x2::new([f64::NEG_INFINITY; 2]),
        start: 0,
        count: 0,
    };

    pub fn slots(&self) -> Range<usize> {
        self.start as usize..(self.start + self.count) as usize
    }

    #[inline(always)]
    pub fn add(&mut self, place: f64x2) {
        (self.low, self.high, self.count) =
            (self.low.fast_min(place), self.high.fast_max(place), self.count + 1);
    }

    /// No point in the box has a smaller squared distance from `place`, rounding included.
    #[inline(always)]
    pub fn least_square(&self, place: f64x2) -> f64 {
        square((self.low - place).fast_max(place - self.high).fast_max(f64x2::ZERO))
    }

    #[inline(always)]
    pub fn greatest_square(&self, place: f64x2) -> f64 {
        square((self.high - place).fast_max(place - self.low))
    }

    /// Sorts the cell's `vertices` into a square grid over its box, and returns that by rows, with its side.
    /// If this `is_first`, the list is yet to be written, and stands for every vertex in order.
    pub fn sort_into_grid(
        &self,
        points: &Points,
        vertices: &mut [u32],
        is_first: bool,
    ) -> (Vec<Self>, usize) {
        let (count, side) = (self.count as usize, (self.count as usize / POINTS_PER_CELL).isqrt().max(1));
        let members = vertices[if is_first { 0..0 } else { self.slots() }].to_vec();
        let (mut grid, mut homes) = (vec![Cell::EMPTY; side * side], vec![0_u16; count]);
        let vertex_at =
            |members: &[u32], index: usize| members.get(index).map_or(index, |&vertex| vertex as usize);
        let scale = f64x2::splat(side as f64) / (self.high - self.low);
        in_chunks(count, |part| {
            // As locals, these stay in registers.
            let (low, scale, grid, side, members) = (self.low, scale, &mut grid[..], side, &members[..]);
            let (x, y) = (&points.x[..], &points.y[..points.x.len()]);
            for (index, home) in (part.start..).zip(&mut homes[part]) {
                let vertex = vertex_at(members, index);
                let here = f64x2::new([x[vertex], y[vertex]]);
                let rounded = ((here - low) * scale - f64x2::HALF).fast_max(f64x2::ZERO) + ROUNDER;
                // A box without width gives NaN, for which any column will do.
                let [column, row] = rounded.to_array();
                let along = |rounded: f64| (rounded.to_bits() as u32 as usize).min(side - 1);
                *home = (along(row) * side + along(column)) as u16;
                grid[usize::from(*home)].add(here);
            }
        });
        let (mut next, mut start) = (Vec::new(), self.start);
        for cell in &mut grid {
            next.push(start);
            (cell.start, start) = (start, start + cell.count);
        }
        in_chunks(count, |part| {
            let (vertices, next, members) = (&mut vertices[..], &mut next[..], &members[..]);
            for (index, &home) in (part.start..).zip(&homes[part]) {
                let slot = &mut next[usize::from(home)];
                (vertices[*slot as usize], *slot) = (vertex_at(members, index) as u32, *slot + 1);
            }
        });
        (grid, side)
    }
}

#[inline(always)]
pub fn square(gaps: f64x2) -> f64 {
    let [x, y] = (gaps * gaps).to_array();
    x + y
}

#[inline(always)]
pub fn place(points: &Points, vertex: usize) -> f64x2 {
    f64x2::new([points.x[vertex], points.y[vertex]])
}
