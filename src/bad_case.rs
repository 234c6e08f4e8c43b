//! A seeded search for a small planar instance on which an algorithm is far from the optimum.
//!
//! It anneals: a trial moves a point, or exchanges the numbers of two, and is kept unless the ratio of the
//! algorithm's radius to the optimum falls by more than a tolerance that shrinks to nothing.

use serde::Serialize;

use crate::algorithms::{EXACT, Options, Plan};
use crate::error::{Error, Result};
use crate::instance::Instance;
use crate::measure::radius_of;
use crate::random::Random;
use crate::trace::Outline;

/// The extent of the generated instances.
const SIDES: [usize; 2] = [160, 100];
/// Points any nearer would overlap when drawn with their numbers.
const LEAST_GAP: f64 = 9.0;
/// More points make a case no worse, only harder to read.
const MOST_POINTS: usize = 20;
/// Divided by the square of the number of points, as a trial's cost grows about so.
const TRIAL_BUDGET: usize = 1_500_000;
/// Annealing from one start often ends in a poor arrangement.
const STARTS: usize = 6;
/// The share of the ratio that a trial may lose at first.
const FIRST_TOLERANCE: f64 = 0.08;
/// A search's budget up to which a trial costs no more than usual. Beyond, there are fewer trials.
const CHEAP_ITERATIONS: u64 = 50;
/// A longer search leaves time for hardly any trials.
const MOST_ITERATIONS: u64 = 10_000;

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct BadCase {
    /// x and y, point after point.
    pub places: Vec<f64>,
    /// What the algorithm achieves.
    pub radius: f64,
    pub optimum: f64,
}

impl BadCase {
    fn measure(points: &[[f64; 2]], plan: &Plan) -> Result<Self> {
        let instance = Instance::planar(points)?;
        let radius = |plan: &Plan| {
            let answer = plan.algorithm.method.solve(&instance, plan, &mut Outline(None));
            answer.radius.unwrap_or_else(|| radius_of(&instance, &answer.centers, plan.alpha))
        };
        let optimum = radius(&Plan { algorithm: &EXACT, sweep: None, ..*plan });
        Ok(Self { places: points.as_flattened().to_vec(), radius: radius(plan), optimum })
    }

    fn ratio(&self) -> f64 {
        self.radius / self.optimum
    }
}

/// The worst instance of `n` points found. A time limit in the options is set aside, so that the same
/// arguments always give the same case.
pub fn find_bad_case(options: &Options, n: usize, seed: u64) -> Result<BadCase> {
    if !(2..=MOST_POINTS).contains(&n) {
        return Err(Error::new(format!("a bad case has from 2 to {MOST_POINTS} points, not {n}")));
    }
    let random = &mut Random::new(seed, 0);
    let first = scatter(n, random);
    let plan = checked_plan(&Instance::planar(&first)?, options)?;
    let slowdown = plan.iterations.unwrap_or(0).div_ceil(CHEAP_ITERATIONS).max(1) as usize;
    let trials = TRIAL_BUDGET / (n.max(6).pow(2) * STARTS * slowdown);
    let mut worst = BadCase::measure(&first, &plan)?;
    for _ in 0..STARTS {
        let (mut points, mut ratio) = (scatter(n, random), 1.0);
        for trial in 0..trials {
            let heat = 1.0 - trial as f64 / trials as f64;
            let changed = change(&points, heat, random);
            let case = BadCase::measure(&changed, &plan)?;
            if case.ratio() >= ratio * (1.0 - FIRST_TOLERANCE * heat * random.unit()) {
                (points, ratio) = (changed, case.ratio());
            }
            if case.ratio() > worst.ratio() {
                worst = case;
            }
        }
    }
    Ok(worst)
}

fn checked_plan(instance: &Instance, options: &Options) -> Result<Plan> {
    if options.radius.is_some() {
        return Err(Error::new(
            "a bad case is judged by its radius, so it needs a k rather than a fixed radius",
        ));
    }
    let (plan, n) = (Plan::new(instance, options)?, instance.n());
    if plan.k >= n {
        return Err(Error::new(format!("a bad case needs more points ({n}) than centers ({})", plan.k)));
    }
    if plan.iterations > Some(MOST_ITERATIONS) {
        return Err(Error::new(format!("a bad case can be sought for up to {MOST_ITERATIONS} iterations")));
    }
    Ok(Plan { time_limit: None, ..plan })
}

fn scatter(n: usize, random: &mut Random) -> Vec<[f64; 2]> {
    let mut points = Vec::new();
    while points.len() < n {
        let point = anywhere(random);
        points.extend(has_room(&points, point).then_some(point));
    }
    points
}

fn change(points: &[[f64; 2]], heat: f64, random: &mut Random) -> Vec<[f64; 2]> {
    let (mut points, vertex) = (points.to_vec(), random.below(points.len()));
    if random.below(8) == 0 {
        let other = random.below(points.len());
        points.swap(vertex, other);
        return points;
    }
    let (old, reach) = (points.remove(vertex), 2 + (20.0 * heat) as usize);
    // This ends, since the old place has room.
    loop {
        let point = match random.below(6) {
            0 => anywhere(random),
            _ => old.map(|coordinate| coordinate + random.below(2 * reach + 1) as f64 - reach as f64),
        };
        if has_room(&points, point) {
            points.insert(vertex, point);
            return points;
        }
    }
}

fn anywhere(random: &mut Random) -> [f64; 2] {
    SIDES.map(|side| random.below(side + 1) as f64)
}

fn has_room(points: &[[f64; 2]], [x, y]: [f64; 2]) -> bool {
    let is_apart = |&[a, b]: &[f64; 2]| (a - x) * (a - x) + (b - y) * (b - y) >= LEAST_GAP * LEAST_GAP;
    (0.0..=SIDES[0] as f64).contains(&x)
        && (0.0..=SIDES[1] as f64).contains(&y)
        && points.iter().all(is_apart)
}
