//! Options checked against an instance. An algorithm may assume that its plan is feasible.

use super::options::Settings;
use super::{ALGORITHMS, Algorithm, Options};
use crate::error::{Error, Result};
use crate::instance::Instance;
use crate::problem::Problem;

/// What is asked, of which algorithm, set how.
#[derive(Clone)]
pub struct Plan {
    pub problem: Problem,
    pub algorithm: &'static Algorithm,
    pub settings: Settings,
}

impl Plan {
    pub fn new(instance: &Instance, options: &Options) -> Result<Self> {
        if matches!(instance.space, crate::instance::Space::Table(_))
            || instance.demands.is_some()
            || !instance.open.is_empty()
        {
            return Err(Error::new("no algorithm takes cost tables, demands or open centers"));
        }
        let algorithm = choose_algorithm(instance, options)?;
        let settings = Settings::new(instance, options)?;
        let problem = Problem::new(instance, options.k, options.alpha, options.radius)?;
        Ok(Self { problem, algorithm, settings })
    }
}

fn choose_algorithm(instance: &Instance, options: &Options) -> Result<&'static Algorithm> {
    let ids = |wanted: &dyn Fn(&Algorithm) -> bool| {
        let ids: Vec<_> =
            ALGORITHMS.iter().filter(|algorithm| wanted(algorithm)).map(|algorithm| algorithm.id).collect();
        if ids.is_empty() { "none".to_owned() } else { ids.join(", ") }
    };
    let (id, n) = (&options.algorithm, instance.n());
    let Some(algorithm) = ALGORITHMS.iter().find(|algorithm| algorithm.id == id) else {
        return Err(Error::new(format!("there is no algorithm \"{id}\"; choose from {}", ids(&|_| true))));
    };
    if n > algorithm.max_vertices {
        let (most, able) = (algorithm.max_vertices, ids(&|other| n <= other.max_vertices));
        return Err(Error::new(format!(
            "{id} takes up to {most} vertices, not {n}; those that can take it: {able}"
        )));
    }
    match options
        .variants(instance.roles.is_some())
        .find(|(variant, _)| !algorithm.variants.contains(variant))
    {
        Some((variant, name)) => {
            let able = ids(&|other| other.variants.contains(&variant));
            Err(Error::new(format!("{id} has no {name}; those that do: {able}")))
        }
        None => Ok(algorithm),
    }
}
