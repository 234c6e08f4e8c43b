//! What is asked, whichever algorithm answers: how many centers, how many for each client, and at what costs.

mod costs;

use crate::error::{Error, Result};
use crate::instance::{Instance, Space};
pub use costs::Costs;

/// A problem that has a solution on the instance that it was checked against.
#[derive(Clone)]
pub struct Problem {
    /// At least `alpha`, and possibly above the number of sites. For a fixed radius, the vertex count.
    pub k: usize,
    /// How many centers each client needs.
    pub alpha: usize,
    /// If given, the fewest centers within it are sought, rather than the least radius.
    pub radius: Option<f64>,
}

impl Problem {
    /// By default k is the one that the instance names, and α is 1.
    pub fn new(
        instance: &Instance,
        k: Option<usize>,
        alpha: Option<usize>,
        radius: Option<f64>,
    ) -> Result<Self> {
        let k = match (k, radius) {
            (Some(0), _) => return Err(Error::new("k must be at least 1")),
            (_, Some(_)) => instance.n(),
            (k, None) => {
                k.or(instance.k).ok_or(Error::new("k is needed, since the file does not name one"))?
            }
        };
        // Adding 0 turns -0 into 0.
        let problem = Self { k, alpha: alpha.unwrap_or(1), radius: radius.map(|radius| radius + 0.0) };
        problem.check_numbers(Costs::new(instance))?;
        problem.check_reach(instance)?;
        Ok(problem)
    }

    fn check_numbers(&self, costs: Costs) -> Result<()> {
        let (alpha, k, sites) = (self.alpha, self.k, costs.sites().count());
        Err(Error::new(match self.radius {
            _ if alpha == 0 => "alpha must be at least 1".to_owned(),
            _ if sites == 0 => "there are no sites: no vertex has the role site or both".to_owned(),
            _ if costs.clients().next().is_none() => {
                "there are no clients: every vertex has the role site".to_owned()
            }
            None if alpha > k => {
                format!(
                    "alpha ({alpha}) is greater than k ({k}): each client needs {alpha} different centers"
                )
            }
            _ if alpha > sites => {
                format!("too few sites: each client needs {alpha} centers, and there are {sites} sites")
            }
            Some(radius) if !(radius.is_finite() && radius >= 0.0) => {
                "the radius must be a number, 0 or more".to_owned()
            }
            _ => return Ok(()),
        }))
    }

    /// Refuses a fixed radius, or a disconnected graph, that leaves some client without enough centers.
    fn check_reach(&self, instance: &Instance) -> Result<()> {
        let costs = Costs::new(instance);
        let is_disconnected = |row: &[f64]| row.contains(&f64::INFINITY);
        let reach = match (self.radius, &instance.space) {
            (Some(radius), _) => radius,
            (None, Space::Graph { paths, .. }) if is_disconnected(paths.row(0)) => f64::MAX,
            _ => return Ok(()),
        };
        let mut components = 0;
        for client in costs.clients() {
            let is_near = |&vertex: &usize| costs.between(client, vertex) <= reach;
            let sites = std::iter::once(client)
                .filter(|&v| costs.is_site(v))
                .chain(costs.sites().filter(|&v| v != client));
            let sites = sites.filter(is_near).take(self.alpha).count();
            if sites < self.alpha {
                let place =
                    self.radius.map_or("in its component".to_owned(), |radius| format!("within {radius}"));
                let (number, alpha) = (client + 1, self.alpha);
                return Err(Error::new(format!(
                    "too few sites: vertex {number} has {sites} {place}, and needs {alpha}"
                )));
            }
            components += usize::from(self.radius.is_none() && costs.clients().find(is_near) == Some(client));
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
