//! Gonzalez's farthest-point heuristic: within twice the optimum, in O(nk).
//!
//! Events: those of `growth`, with the pick `farthest`, closing on `witness` or, at radius 0, `done`.

use super::growth::{Grow, Growth, NextCenter, Start};
use super::{Algorithm, Family, FamilyName, Kind, Variant};
use crate::instance::{Instance, MAX_POINTS};
use crate::measure::{Coverage, witness_bound};
use crate::trace::{Action, ColumnName, Details, Event, Fact};

pub const RANDOM: Algorithm = Algorithm {
    id: "gonzalez-random",
    variants: &[Variant::First],
    is_random: true,
    start: Some(Start::Random),
    ..ONE_CENTER
};

pub const ONE_CENTER: Algorithm = Algorithm {
    id: "gonzalez-1center",
    family: &Family {
        name: FamilyName::Gonzalez,
        phases: 2,
        kind: Kind::Growth,
        actions: {
            use Action::*;
            &[Begin, First, Farthest, Add, Witness, Done]
        },
    },
    max_vertices: MAX_POINTS,
    variants: &[],
    is_random: false,
    start: Some(Start::OneCenter),
    method: &Grow(Farthest),
};

/// A run from each of 20,000 starts already takes tens of seconds.
pub const PLUS: Algorithm =
    Algorithm { id: "gonzalez-plus", max_vertices: 20_000, start: Some(Start::Every), ..ONE_CENTER };

struct Farthest;

impl NextCenter for Farthest {
    const COLUMNS: &'static [ColumnName] = &[ColumnName::Distance, ColumnName::Nearest];

    fn coverage(instance: &Instance, keep_nearest: bool) -> Coverage<'_> {
        Coverage::new(instance, keep_nearest)
    }

    fn choose(growth: &Growth<Self>) -> Event {
        let farthest = growth.coverage.farthest();
        Event { other: growth.coverage.nearest(farthest), ..Event::pick(Action::Farthest, farthest) }
            .value(growth.coverage.radius())
    }

    fn close(growth: &Growth<Self>) -> Event {
        match growth.coverage.radius() {
            0.0 => Event::new(Action::Done),
            _ => Event { action: Action::Witness, is_pick: false, ..Self::choose(growth) },
        }
    }

    fn details(Growth { coverage, .. }: &Growth<Self>, event: &Event) -> Details {
        match event.action {
            Action::Farthest => {
                let distances = coverage.distances();
                let ties = (0..distances.len()).filter(|&vertex| distances[vertex] == coverage.radius());
                Details { ties: ties.collect(), ..Details::default() }
            }
            Action::Witness => {
                let facts = vec![(Fact::Bound, Self::lower_bound(coverage).unwrap_or(0.0))];
                Details { cause: witnesses(coverage), facts, ..Details::default() }
            }
            _ => Details::default(),
        }
    }

    fn lower_bound(coverage: &Coverage) -> Option<f64> {
        let radius = coverage.radius();
        Some(if radius == 0.0 {
            0.0
        } else {
            witness_bound(coverage.instance(), &witnesses(coverage), radius)
        })
    }
}

/// The k centers and the farthest vertex: k + 1 vertices, each two at least the radius apart.
fn witnesses(coverage: &Coverage) -> Vec<usize> {
    coverage.centers().iter().copied().chain([coverage.farthest()]).collect()
}
