//! A seeded search for a small planar instance on which an algorithm is far from the optimum.
//!
//! It anneals: a trial moves a point, or exchanges the numbers of two, and is kept unless the ratio of the
//! algorithm's radius to the optimum falls by more than a tolerance that shrinks to nothing.

use serde::Serialize;

use crate::algorithms::{EXACT, Options, Plan};
use crate::error::{Error, Result};
use crate::instance::Instance;
use crate::measure::radius_of;
use crate::problem::Costs;
use crate::random::Random;
use crate::trace::RoundSink;

/// The extent of the generated instances.
const SIDES: [usize; 2] = [160, 100];
/// Points any nearer would overlap when drawn with their numbers.
const LEAST_GAP: f64 = 9.0;
/// More points make a case no worse, only harder to read.
const MOST_POINTS: usize = 20;
/// Divided by the square of the number of points, as a trial's cost grows about so.
const TRIAL_BUDGET: usize = 2_000_000;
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
        let costs = Costs::new(&instance);
        let radius = |plan: &Plan| {
            let answer = plan.algorithm.method.solve(costs, plan, &mut RoundSink(None));
            answer.radius.unwrap_or_else(|| radius_of(costs, &answer.centers, plan.problem.alpha))
        };
        let mut exact = Plan { algorithm: &EXACT, ..plan.clone() };
        exact.settings.sweep = None;
        let optimum = radius(&exact);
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
    let plan = checked_plan(&Instance::planar(&scatter(n, random))?, options)?;
    let slowdown = plan.settings.iterations.unwrap_or(0).div_ceil(CHEAP_ITERATIONS).max(1) as usize;
    anneal(&plan, n, TRIAL_BUDGET / (n.max(6).pow(2) * STARTS * slowdown), random)
}

fn anneal(plan: &Plan, n: usize, trials: usize, random: &mut Random) -> Result<BadCase> {
    let mut worst = BadCase::measure(&scatter(n, random), plan)?;
    for _ in 0..STARTS {
        let (mut points, mut ratio) = (scatter(n, random), 1.0);
        for trial in 0..trials {
            let heat = 1.0 - trial as f64 / trials as f64;
            let changed = change(&points, heat, random);
            let case = BadCase::measure(&changed, plan)?;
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
    let (mut plan, n) = (Plan::new(instance, options)?, instance.n());
    if plan.problem.k >= n {
        return Err(Error::new(format!(
            "a bad case needs more points ({n}) than centers ({})",
            plan.problem.k
        )));
    }
    if plan.settings.iterations > Some(MOST_ITERATIONS) {
        return Err(Error::new(format!("a bad case can be sought for up to {MOST_ITERATIONS} iterations")));
    }
    plan.settings.time_limit = None;
    Ok(plan)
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::ALGORITHMS;
    use crate::debugger::testing::solved;

    fn brief_search(options: &Options, trials: usize) -> BadCase {
        let random = &mut Random::new(1, 0);
        let plan = checked_plan(&Instance::planar(&scatter(8, random)).unwrap(), options).unwrap();
        anneal(&plan, 8, trials, random).unwrap()
    }

    #[test]
    fn a_case_is_legible_repeatable_and_as_bad_as_it_says() {
        let twice = Options { alpha: Some(2), ..Options::new("elimination", 4) };
        for options in ALGORITHMS.iter().map(|algorithm| Options::new(algorithm.id, 3)).chain([twice]) {
            let case = brief_search(&options, 20);
            let points: &[[f64; 2]] = case.places.as_chunks().0;
            assert!((0..8).all(|vertex| has_room(&points[..vertex], points[vertex])));
            assert!(case.places.iter().all(|coordinate| coordinate.fract() == 0.0));
            let radius = |options| solved(&Instance::planar(points).unwrap(), options).radius;
            let exact = Options { algorithm: "exact".to_owned(), ..options.clone() };
            assert_eq!((case.radius, case.optimum), (radius(&options), radius(&exact)));
            assert_eq!(case, brief_search(&options, 20));
        }
    }

    #[test]
    fn gonzalez_is_driven_close_to_its_factor_of_two() {
        let ratio = brief_search(&Options::new("gonzalez-plus", 3), 500).ratio();
        assert!((1.8..=2.0).contains(&ratio), "{ratio}");
    }

    #[test]
    fn requests_without_a_bad_case_are_refused() {
        let refusal = |options: Options, n| find_bad_case(&options, n, 1).unwrap_err().to_string();
        let tabu = |k| Options::new("tabu", k);
        assert_eq!(refusal(tabu(2), 500), "a bad case has from 2 to 20 points, not 500");
        assert_eq!(refusal(tabu(8), 8), "a bad case needs more points (8) than centers (8)");
        assert!(refusal(Options { iterations: Some(u64::MAX), ..tabu(2) }, 8).ends_with("10000 iterations"));
        assert!(refusal(Options { radius: Some(5.0), ..tabu(2) }, 8).ends_with("fixed radius"));
    }
}
