//! Usage: `bench-native JOB`. The job is JSON, and so are the passes that it prints; see `../peers.ts`.

use std::error::Error;

use cpu_time::ProcessTime;
use kcenter::{Options, ReadOptions};
use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
struct Job {
    files: Vec<File>,
    options: Options,
    passes: usize,
}

#[derive(Deserialize)]
struct File {
    path: String,
    #[serde(default)]
    euclidean: bool,
}

#[derive(Default, Serialize)]
struct Pass {
    reading: f64,
    solving: f64,
    radii: Vec<f64>,
}

fn main() -> Result<(), Box<dyn Error>> {
    let job: Job = serde_json::from_str(&std::env::args().nth(1).ok_or("usage: bench-native JOB")?)?;
    let passes = (0..job.passes).map(|_| run_pass(&job)).collect::<Result<Vec<_>, _>>()?;
    println!("{}", serde_json::to_string(&passes)?);
    Ok(())
}

fn run_pass(job: &Job) -> Result<Pass, Box<dyn Error>> {
    let mut pass = Pass::default();
    for file in &job.files {
        let mut reading = ReadOptions::default();
        reading.euclidean = Some(file.euclidean);
        let start = ProcessTime::now();
        let instance = kcenter::read(&std::fs::read(&file.path)?, &reading)?.instance;
        pass.reading += start.elapsed().as_secs_f64();

        let start = ProcessTime::now();
        pass.radii.push(kcenter::solve(&instance, &job.options)?.radius);
        pass.solving += start.elapsed().as_secs_f64();
    }
    Ok(pass)
}
