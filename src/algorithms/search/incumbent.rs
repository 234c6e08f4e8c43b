//! The best centers so far, and the first ones, from which the searches and `exact` start.

use crate::algorithms::Plan;
use crate::measure::Nearest;
use crate::problem::Costs;

#[derive(Clone)]
pub struct Incumbent {
    pub centers: Vec<usize>,
    pub radius: f64,
}

impl Incumbent {
    /// Gonzalez's rule, for any α and roles: from the open centers on, or else from the client `first`, the
    /// worst-served client gets the nearest site that it lacks. It stops short of k centers only at the optimum.
    pub fn farthest_first(costs: Costs, plan: &Plan, first: usize) -> Self {
        let grown = Self::grow(costs, plan, &plan.problem.open, first);
        if grown.radius.is_finite() { grown } else { Self::grow(costs, plan, &plan.cover, first) }
    }

    fn grow(costs: Costs, plan: &Plan, given: &[usize], first: usize) -> Self {
        let (n, mut scratch) = (costs.n(), Vec::new());
        let mut nearest = Nearest::new(n, plan.problem.alpha);
        let mut is_free: Vec<bool> = (0..n).map(|vertex| costs.is_site(vertex)).collect();
        let (mut centers, mut worst, mut radius) = (Vec::new(), first, f64::INFINITY);
        while centers.len() < plan.problem.k {
            let next = given.get(centers.len()).copied().or_else(|| {
                let row = costs.of_client(worst, &mut scratch);
                let helpful = (0..row.len()).filter(|&site| is_free[site] && row[site] < radius);
                // Without the triangle inequality, another site at distance 0 is not as good as the client itself.
                helpful.reduce(|a, b| if row[b] < row[a] || b == worst { b } else { a })
            });
            let Some(center) = next else { break };
            centers.push(center);
            is_free[center] = false;
            let row = costs.of_site(center, &mut scratch);
            row.iter().enumerate().for_each(|(vertex, &distance)| nearest.meet(vertex, distance));
            (worst, radius) = nearest.worst_client(costs);
        }
        Self { centers, radius }
    }
}
