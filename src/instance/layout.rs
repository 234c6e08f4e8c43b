//! Where to draw vertices.

use super::Instance;
use crate::random::Random;

const PASSES: i32 = 30;
/// Pairs moved per pass at most, which keeps the largest layout under a second.
const PAIRS_PER_PASS: usize = 60_000;

impl Instance {
    /// The vertices' own places, or else a layout whose drawn distances approximate the real ones.
    pub(crate) fn places(&self) -> Vec<[f64; 2]> {
        match (&self.display, self.points()) {
            (Some(display), _) => display.clone(),
            (None, Some(points)) => (0..self.n()).map(|vertex| points.place(vertex)).collect(),
            (None, None) => stress_layout(self),
        }
    }
}

/// Stress minimization by stochastic gradient descent, on distances scaled to at most 1.
fn stress_layout(instance: &Instance) -> Vec<[f64; 2]> {
    let (n, table) = (instance.n(), instance.table());
    let finite = (0..n).flat_map(|vertex| table.row(vertex)).copied().filter(|distance| distance.is_finite());
    let longest = finite.fold(f64::MIN_POSITIVE, f64::max);
    // Separate components sit a little beyond the longest path, and near-coincident vertices stay apart.
    let wanted = |a: usize, b: usize| (table.row(a)[b] / longest).clamp(0.03, 1.2);
    let random = &mut Random::new(0, 0);
    let mut places: Vec<[f64; 2]> = (0..n).map(|_| [random.unit(), random.unit()]).collect();
    for pass in 0..PASSES {
        let rate = libm::pow(0.75, f64::from(pass));
        for _ in 0..(4 * n * n).min(PAIRS_PER_PASS.max(40 * n)) {
            let (a, b) = (random.below(n), random.below(n));
            let gap = [0, 1].map(|axis| places[a][axis] - places[b][axis]);
            let (drawn, length) = ((gap[0] * gap[0] + gap[1] * gap[1]).sqrt(), wanted(a, b));
            if drawn > 0.0 {
                let pull = (rate / (length * length)).min(1.0) * (drawn - length) / (2.0 * drawn);
                for axis in 0..2 {
                    places[a][axis] -= pull * gap[axis];
                    places[b][axis] += pull * gap[axis];
                }
            }
        }
    }
    places
}
