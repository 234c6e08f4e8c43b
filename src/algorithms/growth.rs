//! Adding centers one at a time: what Gonzalez and pure greedy share.
//!
//! Events: `begin`; for each center a pick (`first`, or the rule's own) and `add`; the rule's closing event.

use serde::Serialize;

use super::{Answer, Method, Plan};
use crate::instance::Instance;
use crate::measure::Coverage;
use crate::random::Random;
use crate::trace::{
    Action, ColumnName, Details, Event, Fact, Flow, Observer, Outline, Round, State, Verdict, Watcher, flag,
    unwatched,
};

/// Up to here, reading the same rows again and again is quicker from a stored table of distances.
pub const TABLE_UP_TO: usize = 2_000;

/// Where a growth algorithm's first center comes from.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Start {
    /// Drawn, unless the options give it.
    Random,
    /// The vertex whose farthest vertex is nearest.
    OneCenter,
    /// Each vertex in turn, a round for each.
    Every,
}

pub trait NextCenter: Sync + Sized {
    /// `distance` and `nearest`, and any of the rule's own.
    const COLUMNS: &'static [ColumnName];

    fn coverage(instance: &Instance, keep_nearest: bool) -> Coverage<'_>;

    /// A pick of the next center.
    fn choose(growth: &Growth<Self>) -> Event;

    fn close(growth: &Growth<Self>) -> Event;

    fn details(growth: &Growth<Self>, event: &Event) -> Details;

    fn own_value(_growth: &Growth<Self>, _vertex: usize) -> f64 {
        f64::NAN
    }

    fn lower_bound(_coverage: &Coverage) -> Option<f64> {
        None
    }
}

pub struct Growth<'a, R> {
    pub coverage: Coverage<'a>,
    pub is_center: Vec<bool>,
    pub k: usize,
    /// The radius that the round will end with. A vertex within it counts as covered.
    final_radius: f64,
    rule: std::marker::PhantomData<R>,
}

pub struct Grow<R>(pub R);

impl<R: NextCenter> Method for Grow<R> {
    fn solve(&self, instance: &Instance, plan: &Plan, outline: &mut Outline) -> Answer {
        let only = |first| first..first + 1;
        let starts = match plan.algorithm.start.expect("a growth algorithm names its start") {
            Start::Random => {
                only(plan.first.unwrap_or_else(|| Random::new(plan.seed, 0).below(instance.n())))
            }
            Start::OneCenter => only(one_center(instance)),
            Start::Every => 0..instance.n(),
        };
        if (2..=TABLE_UP_TO).contains(&starts.len()) {
            instance.table();
        }
        let row = |verdict, coverage: &Coverage| Round {
            first: coverage.centers().first().copied(),
            radius: Some(coverage.radius()),
            ..Round::new(verdict, coverage.centers().len(), coverage.centers().len())
        };
        let mut best: Option<Coverage> = None;
        for first in starts.clone() {
            let coverage = unwatched(|silent| grow::<R, _>(instance, plan.k, first, 0.0, silent));
            let is_best = best.as_ref().is_none_or(|best| coverage.radius() < best.radius());
            outline.push(|| row(if is_best { Verdict::Success } else { Verdict::Failure }, &coverage));
            if is_best {
                best = Some(coverage);
            }
        }
        let best = best.expect("an instance has a vertex to start from");
        if starts.len() > 1 {
            outline.push(|| row(Verdict::Recap, &best));
        }
        let (centers, radius) = (best.centers().to_vec(), Some(best.radius()));
        Answer { centers, radius, lower_bound: R::lower_bound(&best), threshold: None }
    }

    fn replay(&self, instance: &Instance, plan: &Plan, round: &Round, watcher: &mut Watcher) -> Flow {
        grow::<R, _>(instance, plan.k, round.first.unwrap_or(0), round.radius.unwrap_or(0.0), watcher)
            .map_continue(drop)
    }
}

fn grow<'a, R: NextCenter, O: Observer>(
    instance: &'a Instance,
    k: usize,
    first: usize,
    final_radius: f64,
    observer: &mut O,
) -> Flow<Coverage<'a>> {
    let (coverage, is_center) = (R::coverage(instance, O::WATCHING), vec![false; instance.n()]);
    let mut growth = Growth::<R> { coverage, is_center, k, final_radius, rule: std::marker::PhantomData };
    observer.see(Event::new(Action::Begin), &growth)?;
    while growth.coverage.centers().len() < k && growth.coverage.radius() > 0.0 {
        let pick = if growth.coverage.centers().is_empty() {
            Event::pick(Action::First, first)
        } else {
            R::choose(&growth)
        };
        observer.see(pick, &growth)?;
        let center = pick.vertex.unwrap_or(first);
        growth.coverage.add(center);
        growth.is_center[center] = true;
        observer.see(Event::on(Action::Add, center).value(growth.coverage.radius()), &growth)?;
    }
    if O::WATCHING {
        observer.see(R::close(&growth), &growth)?;
    }
    Flow::Continue(growth.coverage)
}

/// The vertex whose farthest vertex is nearest.
///
/// Each vertex found to be somebody's farthest bounds every eccentricity from below. Once the least
/// bound is exact, its vertex wins; that takes a few rows, rather than all n.
pub fn one_center(instance: &Instance) -> usize {
    let (mut bounds, mut scratch) = (vec![0.0; instance.n()], Vec::new());
    let best_index = |values: &[f64], beats: fn(&f64, &f64) -> bool| {
        values
            .iter()
            .enumerate()
            .fold((0, values[0]), |best, (at, &v)| if beats(&v, &best.1) { (at, v) } else { best })
    };
    loop {
        let (candidate, bound) = best_index(&bounds, f64::lt);
        let (farthest, eccentricity) = best_index(instance.row(candidate, &mut scratch), f64::gt);
        if eccentricity == bound {
            return candidate;
        }
        for (bound, &distance) in bounds.iter_mut().zip(instance.row(farthest, &mut scratch)) {
            *bound = if distance > *bound { distance } else { *bound };
        }
    }
}

impl<R: NextCenter> State for Growth<'_, R> {
    fn centers(&self) -> &[usize] {
        self.coverage.centers()
    }

    fn coverage(&self) -> Option<&Coverage<'_>> {
        Some(&self.coverage)
    }

    fn flags(&self, vertex: usize) -> u8 {
        flag::when(self.is_center[vertex], flag::CENTER)
            | flag::when(self.coverage.distance(vertex) <= self.final_radius, flag::COVERED)
    }

    fn columns(&self) -> &'static [ColumnName] {
        R::COLUMNS
    }

    fn value(&self, column: usize, vertex: usize) -> f64 {
        match column {
            0 => self.coverage.distance(vertex),
            1 => self.coverage.nearest(vertex).map_or(f64::NAN, |center| (center + 1) as f64),
            _ => R::own_value(self, vertex),
        }
    }

    fn whole_column(&self, column: usize) -> Option<Vec<f64>> {
        let number = |center: &Option<u32>| center.map_or(f64::NAN, |center| f64::from(center + 1));
        match column {
            0 => Some(self.coverage.distances().into_owned()),
            1 => Some(self.coverage.all_nearest().iter().map(number).collect()),
            _ => None,
        }
    }

    fn details(&self, event: &Event) -> Details {
        let (Some(first), Action::First) = (event.vertex, event.action) else {
            return R::details(self, event);
        };
        let eccentricity =
            self.coverage.instance().row(first, &mut Vec::new()).iter().copied().fold(0.0, f64::max);
        Details { facts: vec![(Fact::Eccentricity, eccentricity)], ..Details::default() }
    }
}
