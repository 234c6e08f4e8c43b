//! Links and recorded results rely on a seed giving the same centers everywhere.
//! tests/engine/api.test.ts holds the WebAssembly to the same fixture.

use std::collections::BTreeMap;

use kcenter::{Instance, Options, algorithms, solve};

#[test]
fn every_algorithm_gives_its_recorded_centers() {
    let points: Vec<_> = (0..200).map(|i| [i * i * 37 % 211, i * 53 % 197].map(f64::from)).collect();
    let instance = Instance::planar(&points).unwrap();
    let numbers = |id| {
        let mut options = Options::new(id, 8);
        options.seed = Some(7);
        solve(&instance, &options).unwrap().centers.iter().map(|center| center + 1).collect()
    };
    let recorded: BTreeMap<&str, Vec<usize>> =
        serde_json::from_str(include_str!("fixtures/seeded-centers.json")).unwrap();
    assert_eq!(algorithms().map(|id| (id, numbers(id))).collect::<BTreeMap<_, _>>(), recorded);
}
