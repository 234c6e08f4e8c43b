//! A stored table of every distance.

use super::{MAX_MATRIX_VERTICES, Points, check_size, distance_fault};
use crate::error::{Error, Result};

/// Triples that `triangle` examines at most: all of them up to about 1,250 vertices, in under a second.
const TRIPLE_BUDGET: usize = 1_000_000_000;
/// Decimal input is rounded to binary, so 0.1 + 0.7 falls short of 0.8 through no fault of the file.
const TRIANGLE_TOLERANCE: f64 = 1.0 + 1e-12;

#[derive(Debug, Clone)]
pub struct Matrix {
    n: usize,
    distances: Vec<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Triangle {
    Holds,
    /// d(from, to) > d(from, via) + d(via, to).
    Broken {
        from: usize,
        via: usize,
        to: usize,
    },
    /// It holds on the triples tried, but there were too many to try all.
    Sampled,
}

impl Matrix {
    pub fn new(n: usize, mut distances: Vec<f64>) -> Result<Self> {
        check_size(n, MAX_MATRIX_VERTICES, "matrices")?;
        if distances.len() != n * n {
            return Err(Error::new(format!("{} distances do not fill a {n} × {n} matrix", distances.len())));
        }
        for (row, column) in (0..n).flat_map(|row| (0..n).map(move |column| (row, column))) {
            let value = distances[row * n + column];
            let fault = distance_fault(value)
                .or((row == column && value != 0.0).then_some("must be 0"))
                .or((column < row && value != distances[column * n + row]).then_some("is not symmetric"));
            if let Some(fault) = fault {
                return Err(Error::new(format!(
                    "the distance in row {}, column {} {fault}",
                    row + 1,
                    column + 1
                )));
            }
            // -0 would sort apart from 0.
            distances[row * n + column] = value.abs();
        }
        Ok(Self { n, distances })
    }

    pub(super) fn of_paths(n: usize, distances: Vec<f64>) -> Self {
        Self { n, distances }
    }

    pub(super) fn of_points(points: &Points) -> Self {
        let n = points.len();
        let (mut distances, mut row) = (Vec::with_capacity(n * n), Vec::new());
        for vertex in 0..n {
            points.fill_row(vertex, &mut row);
            distances.extend_from_slice(&row);
        }
        Self { n, distances }
    }

    pub fn n(&self) -> usize {
        self.n
    }

    #[inline]
    pub fn row(&self, vertex: usize) -> &[f64] {
        &self.distances[vertex * self.n..][..self.n]
    }

    pub fn triangle(&self) -> Triangle {
        let stride = (self.n * self.n / 2).div_ceil(TRIPLE_BUDGET / self.n).max(1);
        for via in (0..self.n).step_by(stride) {
            for (from, &first_leg) in self.row(via).iter().enumerate() {
                let legs = || self.row(from)[..from].iter().zip(self.row(via));
                let breaks = |(direct, leg): (&f64, &f64)| *direct > (first_leg + leg) * TRIANGLE_TOLERANCE;
                // The fold vectorizes; the search then runs once.
                if legs().fold(false, |any, pair| any | breaks(pair)) {
                    return Triangle::Broken { from: legs().position(breaks).unwrap_or(0), via, to: from };
                }
            }
        }
        if stride == 1 { Triangle::Holds } else { Triangle::Sampled }
    }
}
