//! Elimination's outline in stretches, which workers can share.

use js_sys::{Array, Float64Array, Uint32Array};
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::preserve;
use wasm_bindgen::prelude::*;

use super::model::Model;
use super::{JsResult, to_js};
use crate::algorithms;
use crate::problem::Costs;

/// Consecutive rounds of elimination, by column.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Stretch {
    #[serde(with = "preserve")]
    #[cfg_attr(test, ts(type = "Float64Array"))]
    thresholds: Float64Array,
    /// How many centers each round ends with. Empty if the rounds were not run.
    #[serde(with = "preserve")]
    #[cfg_attr(test, ts(type = "Uint32Array"))]
    centers: Uint32Array,
    /// How many rounds, from the first, are impossible. They have no steps.
    impossible: usize,
    /// The steps of each other round.
    steps: usize,
    /// Whether the last round succeeds. No other does.
    succeeds: bool,
    /// The threshold to go on from, unless the sweep has ended.
    next: Option<f64>,
}

impl From<algorithms::Stretch> for Stretch {
    fn from(
        algorithms::Stretch { thresholds, centers, impossible, steps, succeeds, next }: algorithms::Stretch,
    ) -> Self {
        Self {
            thresholds: thresholds[..].into(),
            centers: centers[..].into(),
            impossible,
            steps,
            succeeds,
            next,
        }
    }
}

impl From<Stretch> for algorithms::Stretch {
    fn from(Stretch { thresholds, centers, impossible, steps, succeeds, next }: Stretch) -> Self {
        Self { thresholds: thresholds.to_vec(), centers: centers.to_vec(), impossible, steps, succeeds, next }
    }
}

#[wasm_bindgen]
impl Model {
    /// At most `most` rounds of elimination, run for about `seconds` from the threshold `from`, or 0 for the first.
    #[wasm_bindgen(unchecked_return_type = "T.Stretch")]
    pub fn stretch(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Options")] options: JsValue,
        from: f64,
        most: usize,
        seconds: f64,
    ) -> JsResult {
        let (costs, plan) = (Costs::new(&self.instance), self.plan(options)?);
        to_js(&Stretch::from(algorithms::stretch(costs, &plan, from, most, seconds)))
    }

    /// Elimination's answer, all its rounds without their centers, and the centers of the last rounds.
    #[wasm_bindgen(js_name = answerFirst, unchecked_return_type = "[T.Solution, T.Stretch, Uint32Array]")]
    pub fn answer_first(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Options")] options: JsValue,
    ) -> JsResult {
        let (solution, whole, centers) =
            algorithms::Stretch::answer_first(&self.instance, &self.plan(options)?)?;
        let centers = Uint32Array::from(&centers[..]);
        Ok(Array::of3(&to_js(&solution)?, &to_js(&Stretch::from(whole))?, &centers).into())
    }
}
