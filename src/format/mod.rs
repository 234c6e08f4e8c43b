//! Bytes to instances, and back.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::instance::Instance;

/// A kind of file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// A table of points.
    Points,
    /// JSON or GeoJSON points.
    Json,
    /// TSPLIB.
    Tsplib,
    /// An OR-Library p-median graph.
    Pmed,
    /// A weighted edge list.
    Edges,
    /// A square distance matrix.
    Matrix,
}

/// Overrides for what the reader would otherwise detect.
#[derive(Debug, Clone, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct ReadOptions {
    /// The file's format.
    pub format: Option<Format>,
    /// Measure TSPLIB coordinates by plain, unrounded Euclidean distance.
    pub euclidean: Option<bool>,
    /// Accept an asymmetric matrix, taking the mean of the two directions.
    pub symmetrize: Option<bool>,
    /// What each column of a table holds, in order and comma-separated, such as `label,-,lat,lon`.
    /// The words are `x`, `y`, `lat`, `lon`, `label`, `role`, `from`, `to`, `cost` and `-` (ignore).
    pub columns: Option<String>,
    /// Whether a table's first row is a header.
    pub header: Option<bool>,
}

/// What the reader understood.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Understanding {
    pub format: Format,
    pub summary: String,
    pub warnings: Vec<String>,
    /// The file could be read in another way, so the user should confirm this one.
    pub guessed: bool,
}

/// The first rows of a table, for choosing its columns.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Preview {
    pub rows: Vec<Vec<String>>,
    pub header: bool,
    /// One word of `ReadOptions::columns` for each column.
    pub columns: Vec<String>,
}

/// An instance, with what the reader understood of its file.
#[derive(Debug, Clone)]
pub struct Reading {
    /// The instance.
    pub instance: Instance,
    pub(crate) understanding: Understanding,
}

/// Reads an instance, detecting its format from the content.
pub fn read(_bytes: &[u8], _options: &ReadOptions) -> Result<Reading> {
    Err(Error::new("no reader"))
}

pub(crate) fn preview(_bytes: &[u8], _options: &ReadOptions) -> Option<Preview> {
    None
}

/// The instance as a file that reads back the same: its extension and its text.
pub(crate) fn write(_instance: &Instance) -> (&'static str, String) {
    ("csv", String::new())
}
