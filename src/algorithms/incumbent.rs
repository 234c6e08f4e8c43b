//! The best centers so far, and the first ones, from which the searches and `exact` set out.

use super::Plan;
use crate::instance::Instance;

#[derive(Clone)]
pub struct Incumbent {
    pub centers: Vec<usize>,
    pub radius: f64,
}

impl Incumbent {
    /// Gonzalez's rule, for any α and roles: from the client `first` on, the worst-served client gets the
    /// nearest site that it lacks. It stops short of k centers only at the optimum.
    pub fn farthest_first(instance: &Instance, plan: &Plan, first: usize) -> Self {
        let (n, alpha, mut scratch) = (instance.n(), plan.alpha, Vec::new());
        // For each vertex, the distances to its α nearest centers, in increasing order.
        let mut nearest = vec![f64::INFINITY; n * alpha];
        let mut is_free: Vec<bool> = (0..n).map(|vertex| instance.is_site(vertex)).collect();
        let (mut centers, mut worst, mut radius) = (Vec::new(), first, f64::INFINITY);
        while centers.len() < plan.k {
            let row = instance.row(worst, &mut scratch);
            let helpful = (0..n).filter(|&site| is_free[site] && row[site] < radius);
            let Some(center) = helpful.reduce(|a, b| if row[b] < row[a] { b } else { a }) else { break };
            centers.push(center);
            is_free[center] = false;
            radius = -1.0;
            let row = instance.row(center, &mut scratch);
            for (vertex, (known, &distance)) in nearest.chunks_mut(alpha).zip(row).enumerate() {
                if distance < known[alpha - 1] {
                    let place = known.partition_point(|&nearer| nearer <= distance);
                    known.copy_within(place..alpha - 1, place + 1);
                    known[place] = distance;
                }
                if known[alpha - 1] > radius && instance.is_client(vertex) {
                    (worst, radius) = (vertex, known[alpha - 1]);
                }
            }
        }
        Self { centers, radius }
    }
}
