//! Runs for the debugger's tests.

use crate::algorithms::{Options, Plan, Solution};
use crate::instance::Instance;
use crate::trace::{Round, RoundSink};

/// The solution of a run that keeps no outline.
pub fn solved(instance: &Instance, options: &Options) -> Solution {
    Plan::new(instance, options).unwrap().solve(instance, &mut RoundSink(None)).unwrap()
}

/// The plan, the outline and the solution of a run, unless it is refused.
pub fn outlined(instance: &Instance, options: &Options) -> Option<(Plan, Vec<Round>, Solution)> {
    let (plan, mut rounds) = (Plan::new(instance, options).ok()?, Vec::new());
    let solution = plan.solve(instance, &mut RoundSink(Some(&mut |round| rounds.push(round)))).ok()?;
    Some((plan, rounds, solution))
}
