//! The ten constructive heuristics as docs/algorithms.md defines them, with no shortcuts.
//! The crate's tuned code must pick the same centers in the same order.

use std::cmp::Reverse;

use kcenter::{Instance, Options, Role, Sweep};
use rand_pcg::Pcg32;
use rand_pcg::rand_core::Rng;

#[derive(Debug, PartialEq)]
pub struct Answer {
    pub centers: Vec<usize>,
    pub radius: f64,
    pub threshold: Option<f64>,
}

/// Solves a request that the crate does not refuse. With no `roles`, every vertex is site and client.
pub fn solve(instance: &Instance, roles: &[Role], options: &Options) -> Answer {
    let n = instance.n();
    let all_but = |role| (0..n).filter(|&v| roles.get(v) != Some(&role)).collect();
    let problem = Problem {
        d: (0..n).map(|a| (0..n).map(|b| instance.distance(a, b)).collect()).collect(),
        sites: all_but(Role::Client),
        clients: all_but(Role::Site),
        k: options.k.unwrap_or(n),
        alpha: options.alpha.unwrap_or(1),
        seed: options.seed.unwrap_or(1),
        options,
    };
    let (centers, threshold) = match options.algorithm.split_once('-') {
        Some(("gonzalez", start)) => (problem.best_growth(start, Problem::farthest), None),
        Some(("greedy", start)) => (problem.best_growth(start, Problem::least_radius), None),
        _ => problem.sweep(),
    };
    Answer { radius: problem.radius(&centers), centers, threshold }
}

struct Problem<'a> {
    d: Vec<Vec<f64>>,
    sites: Vec<usize>,
    clients: Vec<usize>,
    k: usize,
    alpha: usize,
    seed: u64,
    options: &'a Options,
}

/// Chooses a center, given the centers so far and each vertex's distance to them.
type Next<P> = fn(&P, &[usize], &[f64]) -> usize;

impl Problem<'_> {
    fn vertices(&self) -> std::ops::Range<usize> {
        0..self.d.len()
    }

    fn radius(&self, centers: &[usize]) -> f64 {
        greatest(self.clients.iter().map(|&client| {
            let mut distances: Vec<f64> = centers.iter().map(|&center| self.d[client][center]).collect();
            distances.sort_by(f64::total_cmp);
            distances[self.alpha - 1]
        }))
    }

    fn best_growth(&self, start: &str, next: Next<Self>) -> Vec<usize> {
        let drawn = || below(&mut generator(self.seed, 0), self.d.len());
        let starts = match start {
            "random" => vec![self.options.first.unwrap_or_else(drawn)],
            "1center" => vec![first_least(self.vertices(), |&v| greatest(self.d[v].iter().copied()))],
            _ => self.vertices().collect(),
        };
        first_least(starts.into_iter().map(|first| self.grow(first, next)), |centers| self.radius(centers))
    }

    fn grow(&self, first: usize, next: Next<Self>) -> Vec<usize> {
        let (mut centers, mut distance) = (vec![first], self.d[first].clone());
        while centers.len() < self.k && distance.iter().any(|&far| far > 0.0) {
            let center = next(self, &centers, &distance);
            centers.push(center);
            distance = self.vertices().map(|v| distance[v].min(self.d[center][v])).collect();
        }
        centers
    }

    fn farthest(&self, _: &[usize], distance: &[f64]) -> usize {
        first_least(self.vertices(), |&v| -distance[v])
    }

    fn least_radius(&self, centers: &[usize], distance: &[f64]) -> usize {
        let after = |&c: &usize| greatest(self.vertices().map(|v| distance[v].min(self.d[c][v])));
        let best = first_least(self.vertices().filter(|v| !centers.contains(v)), after);
        let radius = greatest(distance.iter().copied());
        if after(&best) < radius {
            return best;
        }
        // The two exceptions for a stall: unreached components, and centers enough for every place.
        if radius.is_infinite() {
            return self.farthest(centers, distance);
        }
        let mut places: Vec<usize> = Vec::new();
        for v in self.vertices().filter(|&v| distance[v] > 0.0) {
            if places.iter().all(|&place| self.d[place][v] > 0.0) {
                places.push(v);
            }
        }
        if distance[best] == 0.0 && centers.len() + places.len() <= self.k { places[0] } else { best }
    }

    fn sweep(&self) -> (Vec<usize>, Option<f64>) {
        if let Some(r) = self.options.radius {
            return (self.round(r).unwrap(), Some(r));
        }
        let distances =
            self.sites.iter().flat_map(|&site| self.clients.iter().map(move |&u| self.d[site][u]));
        let mut thresholds: Vec<f64> = distances.filter(|r| r.is_finite()).collect();
        thresholds.sort_by(f64::total_cmp);
        thresholds.dedup();
        let attempt =
            |r| self.round(r).filter(|centers| centers.len() <= self.k).map(|centers| (centers, Some(r)));
        if self.options.sweep != Some(Sweep::Bisect) {
            return thresholds.into_iter().find_map(attempt).unwrap();
        }
        let (mut low, mut high) = (0, thresholds.len() - 1);
        while low < high {
            let middle = (low + high) / 2;
            match attempt(thresholds[middle]) {
                Some(_) => high = middle,
                None => low = middle + 1,
            }
        }
        attempt(thresholds[high]).unwrap()
    }

    fn round(&self, r: f64) -> Option<Vec<usize>> {
        let near: Vec<Vec<usize>> =
            self.d.iter().map(|row| self.vertices().filter(|&u| row[u] <= r).collect()).collect();
        let mut order: Vec<usize> = self.vertices().collect();
        match self.options.algorithm.as_str() {
            "elimination" => return self.eliminate(&near),
            "hochbaum-shmoys" => {
                return Some(pick_and_remove(order, |v, u| near[v].iter().any(|&w| self.d[w][u] <= r)));
            }
            "shmoys-degree" => order.sort_by_key(|&v| Reverse(near[v].len())),
            "shmoys-random" => {
                let random = &mut generator(self.seed, r.to_bits());
                (1..order.len()).rev().for_each(|last| order.swap(last, below(random, last + 1)));
            }
            other => panic!("{other} has no plain version"),
        }
        Some(pick_and_remove(order, |v, u| self.d[v][u] <= 2.0 * r))
    }

    fn eliminate(&self, near: &[Vec<usize>]) -> Option<Vec<usize>> {
        let count_near = |those: &[usize]| {
            let mut counts = vec![0; near.len()];
            those.iter().flat_map(|&v| &near[v]).for_each(|&u| counts[u] += 1);
            counts
        };
        let (mut score, mut left) = (count_near(&self.clients), count_near(&self.sites));
        let mut need = vec![0; near.len()];
        self.clients.iter().for_each(|&u| need[u] = self.alpha);
        if self.vertices().any(|u| left[u] < need[u]) {
            return None;
        }
        let (mut unprocessed, mut centers) = (self.sites.clone(), Vec::new());
        if self.options.ties_high == Some(true) {
            unprocessed.reverse();
        }
        while let Some(index) = (0..unprocessed.len()).min_by_key(|&index| score[unprocessed[index]]) {
            let v = unprocessed.remove(index);
            // Only with the covered rule off can `left` fall below `need`.
            let is_center = near[v].iter().any(|&u| left[u] <= need[u]);
            for &u in &near[v] {
                left[u] -= 1;
                if !is_center {
                    score[u] += 1;
                } else if need[u] > 0 && self.options.covered_rule != Some(false) {
                    need[u] -= 1;
                }
            }
            centers.extend(is_center.then_some(v));
        }
        Some(centers)
    }
}

fn pick_and_remove(mut remaining: Vec<usize>, removes: impl Fn(usize, usize) -> bool) -> Vec<usize> {
    let mut centers = Vec::new();
    while let Some(&v) = remaining.first() {
        centers.push(v);
        remaining.retain(|&u| !removes(v, u));
    }
    centers
}

fn greatest(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(0.0, f64::max)
}

fn first_least<T>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> f64) -> T {
    items.map(|item| (key(&item), item)).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap().1
}

/// A second copy of the crate's seeding, so that a change to its draws fails the tests.
fn generator(seed: u64, stream: u64) -> Pcg32 {
    let split_mix = |seed: u64| {
        let mut bits = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        bits ^ (bits >> 31)
    };
    Pcg32::new(split_mix(seed) ^ split_mix(!stream).rotate_left(32), stream)
}

fn below(random: &mut Pcg32, bound: usize) -> usize {
    ((u64::from(random.next_u32()) * bound as u64) >> 32) as usize
}
