//! GraphML: the edges, with the attribute that is named as a cost.

use crate::csv::remark;
use crate::xml::{Element, Schema, label_cell};

/// The best first.
const COST_NAMES: [&str; 4] = ["cost", "weight", "distance", "length"];

#[derive(Default)]
pub struct GraphMl {
    /// The rank of the costs' name, their key, and their default.
    key: Option<(usize, String, String)>,
    /// The last default declared, and the cost of the edge in hand.
    default: String,
    cost: Option<String>,
    /// The edges that have neither.
    costless: usize,
    /// A loop for each node, which keeps their order and those with no edge.
    loops: String,
    edges: String,
}

impl Schema for GraphMl {
    fn take(&mut self, element: &Element, ancestors: &[Element]) -> Result<(), String> {
        match (ancestors.last().map_or("", |parent| &parent.name), element.name.as_str()) {
            ("key", "default") => self.default = element.text.trim().into(),
            (_, "key") => {
                let (name, default) = (element.attribute("attr.name"), std::mem::take(&mut self.default));
                if let Some(rank) = COST_NAMES.iter().position(|known| name.eq_ignore_ascii_case(known))
                    && !["node", "graph"].contains(&element.attribute("for"))
                    && self.key.as_ref().is_none_or(|key| rank < key.0)
                {
                    self.key = Some((rank, element.attribute("id").into(), default));
                }
            }
            ("edge", "data") if self.key.as_ref().is_some_and(|key| key.1 == element.attribute("key")) => {
                self.cost = Some(element.text.trim().into());
            }
            (_, "node") => self.loops += &format!("\n{0},{0},0", label_cell(element.attribute("id"))),
            (_, "edge") => {
                let default = self.key.as_ref().map_or("1", |key| &key.2);
                let mut cost = self.cost.take().unwrap_or_else(|| default.into());
                if cost.is_empty() {
                    (cost, self.costless) = ("1".into(), self.costless + 1);
                }
                let cost = cost.parse::<f64>().ok().filter(|cost| (0.0..f64::INFINITY).contains(cost));
                let cost = cost.ok_or("the edge's cost is not a number of at least 0")?;
                let [from, to] = ["source", "target"].map(|end| label_cell(element.attribute(end)));
                self.edges += &format!("\n{from},{to},{cost}");
            }
            _ => {}
        }
        Ok(())
    }

    fn finish(&mut self) -> Option<String> {
        let costless = (self.costless > 0)
            .then(|| remark(&format!("edges with no cost were given 1: {}", self.costless)));
        (!self.loops.is_empty())
            .then(|| format!("from,to,cost{}{}{}", self.loops, self.edges, costless.unwrap_or_default()))
    }
}
