//! How many centers are enough? The best radius for one k after another, with what is proved about each.

use serde::Serialize;

use super::{Options, Plan, Solution};
use crate::error::{Error, Result};
use crate::instance::Instance;
use crate::measure::{Links, radius_of, remotest_client};
use crate::problem::Costs;
use crate::trace::RoundSink;

/// The seconds for each k, unless the options give a time limit.
const DEFAULT_SECONDS: f64 = 2.0;

/// The best that is known for one k.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct CurvePoint {
    pub k: usize,
    /// `None` if no k centers that serve every client are known.
    pub best: Option<Solution>,
    /// Then, why not.
    pub reason: Option<String>,
    /// No number of centers has a smaller radius.
    pub is_last: bool,
}

/// The point for the options' k, α and open centers; their algorithm is ignored. `earlier` holds the centers
/// of a point with a smaller k, or nothing, so that the curve never rises.
pub fn curve_point(instance: &Instance, options: &Options, earlier: &[usize]) -> Result<CurvePoint> {
    let Options { k, alpha, open, time_limit, .. } = options.clone();
    let asked = Options { k, alpha, open, ..Options::default() };
    let time_limit = Some(time_limit.unwrap_or(DEFAULT_SECONDS) / 2.0);
    let by = |id: &str, time_limit| Options { algorithm: id.to_owned(), time_limit, ..asked.clone() };
    let (exact, weighting) = (by("exact", time_limit), by("weighting", time_limit));
    let gonzalez = by("gonzalez-1center", None);
    // With a center at every site, whatever is still refused is not the fault of k.
    let plan_for_all =
        |options: &Options| Plan::new(instance, &Options { k: Some(instance.n()), ..options.clone() });
    let is_able = |options: &&Options| plan_for_all(options).is_ok();
    let mut able: Vec<_> = [&exact, &weighting].into_iter().filter(is_able).collect();
    if able.is_empty() {
        able.push(if is_able(&&gonzalez) { &gonzalez } else { &exact });
    }
    let (costs, problem) = (Costs::new(instance).site_to_client(), plan_for_all(able[0])?.problem);
    let k = k.or(instance.k).ok_or(Error::new("k is needed, since the file does not name one"))?;

    let run = |options| Plan::new(instance, options)?.solve(instance, &mut RoundSink(None));
    let mut best = match run(able[0]) {
        Ok(solution) => solution,
        Err(error) => {
            return Ok(CurvePoint { k, best: None, reason: Some(error.to_string()), is_last: false });
        }
    };
    let mut rivals = Vec::new();
    if let Some(Ok(second)) = able.get(1).filter(|_| !best.optimal).map(|options| run(options)) {
        best.lower_bound = best.lower_bound.max(second.lower_bound);
        best.seconds += second.seconds;
        rivals.push(second.centers);
    }
    rivals.extend((earlier.len() <= k && problem.allows(costs, earlier)).then(|| earlier.to_vec()));
    for centers in rivals {
        let radius = radius_of(costs, &centers, problem.alpha);
        if radius < best.radius {
            best = Solution { centers, radius, threshold: None, ..best };
        }
    }
    best.optimal = best.radius <= best.lower_bound;
    let floor = || if Links::have_room_for(costs) { remotest_client(costs, problem.alpha) } else { 0.0 };
    let is_last = best.optimal && best.radius <= floor();
    Ok(CurvePoint { k, best: Some(best), reason: None, is_last })
}
