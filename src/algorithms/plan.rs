//! Options checked against an instance. An algorithm may assume that its plan can be carried out.

use super::{ALGORITHMS, Algorithm, Options, Sweep};
use crate::error::{Error, Result};
use crate::instance::{Instance, Space};

#[derive(Clone, Copy)]
pub struct Plan {
    pub algorithm: &'static Algorithm,
    /// At least `alpha`, and possibly above the number of sites. For a fixed radius, the vertex count.
    pub k: usize,
    pub seed: u64,
    pub first: Option<usize>,
    pub alpha: usize,
    pub radius: Option<f64>,
    pub sweep: Option<Sweep>,
    pub time_limit: Option<f64>,
    pub iterations: Option<u64>,
    pub covered_rule: bool,
    pub ties_high: bool,
}

impl Plan {
    pub fn new(instance: &Instance, options: &Options) -> Result<Self> {
        let algorithm = choose_algorithm(instance, options)?;
        let k = match (options.k, options.radius) {
            (Some(0), _) => return Err(Error::new("k must be at least 1")),
            (_, Some(_)) => instance.n(),
            (k, None) => {
                k.or(instance.k).ok_or(Error::new("k is needed, since the file does not name one"))?
            }
        };
        let plan = Self {
            algorithm,
            k,
            seed: options.seed.unwrap_or(1),
            first: options.first,
            alpha: options.alpha.unwrap_or(1),
            radius: options.radius.map(|radius| radius + 0.0),
            sweep: options.sweep,
            time_limit: options.time_limit,
            iterations: options.iterations,
            covered_rule: options.covered_rule.unwrap_or(true),
            ties_high: options.ties_high.unwrap_or(false),
        };
        plan.check_numbers(instance)?;
        plan.check_reach(instance)?;
        Ok(plan)
    }

    fn check_numbers(&self, instance: &Instance) -> Result<()> {
        self.first.map(|first| instance.check_vertex(first)).transpose()?;
        let (alpha, k, sites) = (self.alpha, self.k, instance.sites().count());
        let is_size = |value: f64| value.is_finite() && value >= 0.0;
        Err(Error::new(match self {
            _ if alpha == 0 => "alpha must be at least 1".to_owned(),
            _ if sites == 0 => "there are no sites: no vertex has the role site or both".to_owned(),
            _ if instance.clients().next().is_none() => {
                "there are no clients: every vertex has the role site".to_owned()
            }
            _ if alpha > k && self.radius.is_none() => {
                format!(
                    "alpha ({alpha}) is greater than k ({k}): each client needs {alpha} different centers"
                )
            }
            _ if alpha > sites => {
                format!("too few sites: each client needs {alpha} centers, and there are {sites} sites")
            }
            Self { radius: Some(radius), .. } if !is_size(*radius) => {
                "the radius must be a number, 0 or more".to_owned()
            }
            Self { radius: Some(_), sweep: Some(_), .. } => {
                "a fixed radius is one round, and takes no sweep".to_owned()
            }
            Self { time_limit: Some(seconds), .. } if !is_size(*seconds) => {
                "the time limit must be a number of seconds, 0 or more".to_owned()
            }
            _ => return Ok(()),
        }))
    }

    /// Refuses a fixed radius, or a disconnected graph, that leaves some client without enough centers.
    fn check_reach(&self, instance: &Instance) -> Result<()> {
        let is_disconnected = |row: &[f64]| row.contains(&f64::INFINITY);
        let reach = match (self.radius, &instance.space) {
            (Some(radius), _) => radius,
            (None, Space::Graph { paths, .. }) if is_disconnected(paths.row(0)) => f64::MAX,
            _ => return Ok(()),
        };
        let mut components = 0;
        for client in instance.clients() {
            let is_near = |&vertex: &usize| instance.distance(client, vertex) <= reach;
            let sites = std::iter::once(client)
                .filter(|&v| instance.is_site(v))
                .chain(instance.sites().filter(|&v| v != client));
            let sites = sites.filter(is_near).take(self.alpha).count();
            if sites < self.alpha {
                let place =
                    self.radius.map_or("in its component".to_owned(), |radius| format!("within {radius}"));
                let (number, alpha) = (client + 1, self.alpha);
                return Err(Error::new(format!(
                    "too few sites: vertex {number} has {sites} {place}, and needs {alpha}"
                )));
            }
            components +=
                usize::from(self.radius.is_none() && instance.clients().find(is_near) == Some(client));
        }
        match components * self.alpha {
            needed if needed > self.k => Err(Error::new(format!(
                "the graph is disconnected: its {components} components need at least {needed} centers, and k is {}",
                self.k
            ))),
            _ => Ok(()),
        }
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
