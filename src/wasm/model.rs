//! A handle on an instance.

use std::rc::Rc;

use wasm_bindgen::prelude::*;

use super::replay::Replay;
use super::views::{Assignment, Description, Drawing};
use super::{JsResult, from_js, to_js};
use crate::algorithms::{Plan, curve_point, fewest_centers};
use crate::clock::Stopwatch;
use crate::format::{self, Understanding};
use crate::instance::{Instance, generate};
use crate::measure::Service;
use crate::problem::Costs;
use crate::trace::RoundSink;

/// The first rounds go out one by one, since the next may take very long; later ones go in batches.
const UNBATCHED_ROUNDS: usize = 100;
const BATCH_SECONDS: f64 = 0.04;
const MOST_ROUNDS_PER_BATCH: usize = 2_000;

#[wasm_bindgen]
pub struct Model {
    pub(super) instance: Rc<Instance>,
    understanding: Option<Understanding>,
}

impl From<format::Reading> for Model {
    fn from(reading: format::Reading) -> Self {
        Self { instance: Rc::new(reading.instance), understanding: Some(reading.understanding) }
    }
}

#[wasm_bindgen]
impl Model {
    pub fn read(
        bytes: &[u8],
        #[wasm_bindgen(unchecked_param_type = "T.ReadOptions")] options: JsValue,
    ) -> JsResult<Model> {
        Ok(format::read(bytes, &from_js(options)?)?.into())
    }

    /// A table with lists of its vertices, or sites and clients apart, in any order.
    #[wasm_bindgen(js_name = readFiles)]
    pub fn read_files(
        #[wasm_bindgen(
            unchecked_param_type = "{ name: string; bytes: Uint8Array; reading: T.ReadOptions }[]"
        )]
        files: Vec<JsValue>,
    ) -> JsResult<Model> {
        let mut contents = Vec::new();
        for file in &files {
            let [name, bytes, reading] =
                ["name", "bytes", "reading"].map(|key| js_sys::Reflect::get(file, &key.into()));
            contents.push((
                name?.as_string().unwrap_or_default(),
                js_sys::Uint8Array::from(bytes?).to_vec(),
                reading?,
            ));
        }
        let mut files = Vec::new();
        for (name, bytes, reading) in &contents {
            files.push(format::File { name, bytes, options: from_js(reading.clone())? });
        }
        Ok(format::read_files(&files)?.into())
    }

    /// Points in the plane, x and y by turns, without the readers.
    pub fn planar(places: &[f64]) -> JsResult<Model> {
        Ok(Self { instance: Rc::new(Instance::planar(places.as_chunks().0)?), understanding: None })
    }

    pub fn generate(
        #[wasm_bindgen(unchecked_param_type = "T.Shape")] shape: JsValue,
        n: usize,
        seed: f64,
    ) -> JsResult<Model> {
        Ok(Self { instance: Rc::new(generate(from_js(shape)?, n, seed as u64)?), understanding: None })
    }

    #[wasm_bindgen(getter)]
    pub fn n(&self) -> usize {
        self.instance.n()
    }

    #[wasm_bindgen(unchecked_return_type = "T.Description")]
    pub fn describe(&self) -> JsResult {
        to_js(&Description::new(&self.instance, self.understanding.clone()))
    }

    #[wasm_bindgen(unchecked_return_type = "T.Drawing")]
    pub fn drawing(&self, most_edges: usize) -> JsResult {
        to_js(&Drawing::new(&self.instance, most_edges))
    }

    /// A file's extension and text, with `open` among its open centers.
    #[wasm_bindgen(unchecked_return_type = "[string, string]")]
    pub fn write(&self, open: Vec<usize>) -> JsResult {
        if open.is_empty() {
            return to_js(&format::write(&self.instance));
        }
        to_js(&format::write(&Instance::clone(&self.instance).with_open(&open)?))
    }

    pub fn distance(&self, a: usize, b: usize) -> JsResult<f64> {
        self.instance.check_vertex(a.max(b))?;
        Ok(self.instance.distance(a, b))
    }

    /// Every vertex's label, if the file gives them.
    pub fn labels(&self) -> Option<Vec<String>> {
        self.instance.labels.clone()
    }

    #[wasm_bindgen(js_name = isSite)]
    pub fn is_site(&self, vertex: usize) -> bool {
        vertex < self.instance.n() && Costs::new(&self.instance).is_site(vertex)
    }

    #[wasm_bindgen(unchecked_return_type = "T.Assignment")]
    pub fn assign(&self, centers: Vec<usize>, alpha: usize) -> JsResult {
        centers.iter().try_for_each(|&center| self.instance.check_vertex(center))?;
        to_js(&Assignment::from(Service::measure(Costs::new(&self.instance), &centers, alpha.max(1))))
    }

    /// Solves, handing the outline to `receive` as it grows, if there is one.
    #[wasm_bindgen(unchecked_return_type = "T.Solution")]
    pub fn solve(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Options")] options: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "(rounds: T.Round[]) => void")] receive: Option<
            js_sys::Function,
        >,
    ) -> JsResult {
        let plan = self.plan(options)?;
        let Some(receive) = receive else {
            return to_js(&plan.solve(&self.instance, &mut RoundSink(None))?);
        };
        let (mut batch, mut count, mut since_sent, mut sent) =
            (Vec::new(), 0, Stopwatch::start(), Ok(JsValue::NULL));
        let send = |batch: &mut Vec<_>| receive.call1(&JsValue::NULL, &to_js(&std::mem::take(batch))?);
        let mut push = |round| {
            batch.push(round);
            count += 1;
            let is_due = batch.len() == MOST_ROUNDS_PER_BATCH || since_sent.seconds() > BATCH_SECONDS;
            if sent.is_ok() && (count <= UNBATCHED_ROUNDS || is_due) {
                (sent, since_sent) = (send(&mut batch), Stopwatch::start());
            }
        };
        let solution = plan.solve(&self.instance, &mut RoundSink(Some(&mut push)));
        sent.and_then(|_| send(&mut batch))?;
        to_js(&solution?)
    }

    /// For a fixed radius: bounds on the fewest centers, starting from the centers `found`, which reach it.
    #[wasm_bindgen(js_name = fewestCenters, unchecked_return_type = "T.Fewest")]
    pub fn fewest_centers(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Options")] options: JsValue,
        found: Vec<usize>,
        seconds: f64,
    ) -> JsResult {
        to_js(&fewest_centers(&self.instance, &self.plan(options)?, found, seconds)?)
    }

    /// The best radius found for the options' k, α and open centers, within their time limit. `earlier` holds
    /// the centers of the point before, if any.
    #[wasm_bindgen(js_name = curvePoint, unchecked_return_type = "T.CurvePoint")]
    pub fn curve_point(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Options")] options: JsValue,
        earlier: Vec<usize>,
    ) -> JsResult {
        to_js(&curve_point(&self.instance, &from_js(options)?, &earlier)?)
    }

    /// A replay with no rounds yet.
    pub fn replay(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Options")] options: JsValue,
    ) -> JsResult<Replay> {
        Ok(Replay::new(self.instance.clone(), self.plan(options)?))
    }

    pub(super) fn plan(&self, options: JsValue) -> JsResult<Plan> {
        Ok(Plan::new(&self.instance, &from_js(options)?)?)
    }
}
