//! From options to a measured result.

use serde::Serialize;

use crate::algorithms::{ALGORITHMS, Options, Plan};
use crate::clock::Stopwatch;
use crate::error::Result;
use crate::instance::Instance;
use crate::measure::{farthest_first_bound, radius_of};
use crate::trace::Outline;

/// What an algorithm found, and what is proved about it.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Solution {
    /// The most centers allowed; for a fixed radius, the number used.
    pub k: usize,
    /// Distinct vertices, in the order chosen. There may be fewer than k.
    pub centers: Vec<usize>,
    /// The greatest distance from a client to its nearest (or α-th nearest) center.
    pub radius: f64,
    /// No k centers have a smaller radius than this.
    pub lower_bound: f64,
    /// Whether the radius is proved to be the least possible. Never true for a fixed radius.
    pub optimal: bool,
    /// For a sweep, the threshold whose round gave the centers.
    pub threshold: Option<f64>,
    /// The time spent solving.
    pub seconds: f64,
}

/// The ids of all algorithms.
///
/// ```
/// assert!(kcenter::algorithms().any(|id| id == "elimination"));
/// ```
pub fn algorithms() -> impl Iterator<Item = &'static str> {
    ALGORITHMS.iter().map(|algorithm| algorithm.id)
}

/// Runs an algorithm at full speed. The same options give the same centers on every platform,
/// unless a time limit cuts the run short.
///
/// # Errors
/// If the algorithm lacks an option that is set, cannot take so many vertices, or the request is
/// impossible: α above k, too few sites, or more components than centers.
///
/// ```
/// use kcenter::{Instance, Options, solve};
///
/// let line = Instance::planar(&[0.0, 2.0, 3.0, 7.0, 8.0, 10.0].map(|x| [x, 0.0]))?;
/// let solution = solve(&line, &Options::new("elimination", 2))?;
/// assert_eq!((solution.centers, solution.radius), (vec![1, 4], 2.0));
///
/// let mut twice = Options::new("elimination", 4);
/// twice.alpha = Some(2);
/// assert_eq!(solve(&line, &twice)?.radius, 3.0);
/// # Ok::<(), kcenter::Error>(())
/// ```
pub fn solve(instance: &Instance, options: &Options) -> Result<Solution> {
    Ok(carry_out(instance, &Plan::new(instance, options)?, &mut Outline(None)))
}

pub(crate) fn carry_out(instance: &Instance, plan: &Plan, outline: &mut Outline) -> Solution {
    let stopwatch = Stopwatch::start();
    let answer = plan.algorithm.method.solve(instance, plan, outline);
    let k = if plan.radius.is_some() { answer.centers.len() } else { plan.k };
    let radius = answer.radius.unwrap_or_else(|| radius_of(instance, &answer.centers, plan.alpha));
    let lower_bound = answer.lower_bound.unwrap_or_else(|| farthest_first_bound(instance, k, plan.alpha));
    let optimal = plan.radius.is_none() && radius <= lower_bound;
    let (centers, threshold) = (answer.centers, answer.threshold);
    Solution { k, centers, radius, lower_bound, optimal, threshold, seconds: stopwatch.seconds() }
}
