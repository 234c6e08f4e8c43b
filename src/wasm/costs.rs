//! The costs that a picture or a script needs: of some sites and clients, or between two thresholds.

use wasm_bindgen::prelude::*;

use super::model::Model;
use super::{JsResult, to_js};
use crate::measure::farthest_first_bound;
use crate::problem::{Costs, Problem, ROW_SPEEDUP};

#[wasm_bindgen]
impl Model {
    /// Checks a problem that a user's script is to solve. Gives its k, its open centers and a lower bound.
    #[wasm_bindgen(unchecked_return_type = "[number, number[], number]")]
    pub fn problem(&self, k: Option<usize>, open: Vec<usize>) -> JsResult {
        let problem = Problem::new(&self.instance, k, None, None, &open)?;
        let bound = farthest_first_bound(Costs::new(&self.instance), &problem, problem.k);
        to_js(&(problem.k, problem.open, bound))
    }

    pub fn sites(&self) -> Vec<usize> {
        Costs::new(&self.instance).sites().collect()
    }

    pub fn clients(&self) -> Vec<usize> {
        Costs::new(&self.instance).clients().collect()
    }

    /// What serving each client from each site costs, a row for each site.
    pub fn costs(&self, sites: Vec<usize>, clients: Vec<usize>) -> JsResult<Vec<f64>> {
        sites.iter().chain(&clients).try_for_each(|&vertex| self.instance.check_vertex(vertex))?;
        let costs = Costs::new(&self.instance);
        let (mut table, mut scratch) = (Vec::with_capacity(sites.len() * clients.len()), Vec::new());
        for &site in &sites {
            if clients.len() * ROW_SPEEDUP > costs.n() && costs.is_mutual() {
                let row = costs.of_site(site, &mut scratch);
                table.extend(clients.iter().map(|&client| row[client]));
            } else {
                table.extend(clients.iter().map(|&client| costs.of(site, client)));
            }
        }
        Ok(table)
    }

    /// The site and client of each link that costs more than `above` and at most `up_to`. Where costs are
    /// mutual, a link that serves in both directions is given once.
    #[wasm_bindgen(js_name = linksBetween)]
    pub fn links_between(&self, above: f64, up_to: f64) -> Vec<usize> {
        let costs = Costs::new(&self.instance);
        let mut links = Vec::new();
        costs.pairs_between(above, up_to.min(f64::MAX), |one, other, _| {
            if !costs.is_mutual() {
                return links.extend((one != other).then_some([one, other]));
            }
            let [one, other] = [one, other].map(|slot| costs.blocks().vertex_at[slot]);
            let ways = [[one.min(other), one.max(other)], [one.max(other), one.min(other)]];
            links.extend(
                ways.into_iter().find(|&[site, client]| costs.is_site(site) && costs.is_client(client)),
            );
        });
        links.sort_unstable();
        links.into_flattened()
    }
}
