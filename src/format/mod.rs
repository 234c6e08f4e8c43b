//! Bytes to instances, and back.

mod decode;
mod degrees;
mod detect;
mod edges;
mod findings;
mod json;
mod matrix;
mod number;
mod pairs;
mod pmed;
mod points;
mod table;
#[cfg(test)]
mod tests;
mod tsplib;
mod weights;
mod write;

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::instance::{Instance, Rule};
#[cfg(test)]
pub(crate) use decode::MAX_BYTES;
use detect::{Layout, Source};
use findings::Findings;
use table::{Columns, Heading};
pub(crate) use write::write;

/// As much of a table as a dialog shows.
const PREVIEW_ROWS: usize = 8;
const PREVIEW_COLUMNS: usize = 100;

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
    /// No breach of the triangle inequality was found.
    #[serde(skip)]
    pub is_metric: bool,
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

impl Reading {
    /// One line on what was read, what was skipped and what was assumed.
    ///
    /// ```
    /// let reading = kcenter::read(b"Lat,Lng\n46.05,14.51\n\n46.56,15.65\n", &Default::default())?;
    /// assert_eq!(reading.summary(), "2 points, latitude/longitude from `Lat` and `Lng`, 1 empty row skipped");
    /// # Ok::<(), kcenter::Error>(())
    /// ```
    pub fn summary(&self) -> &str {
        &self.understanding.summary
    }

    /// What may make the result differ from what the file's author meant.
    ///
    /// ```
    /// let reading = kcenter::read(b"x,y,z\n0,0,7\n3,4,9\n", &Default::default())?;
    /// assert!(reading.warnings()[0].starts_with("`z` is ignored"));
    /// # Ok::<(), kcenter::Error>(())
    /// ```
    pub fn warnings(&self) -> &[String] {
        &self.understanding.warnings
    }

    /// Whether the file could be read in another way, which [`ReadOptions`] can ask for.
    ///
    /// ```
    /// let (file, mut options) = (b"0,1\n1,0\n", kcenter::ReadOptions::default());
    /// assert!(kcenter::read(file, &options)?.guessed());
    /// options.format = Some(kcenter::Format::Points);
    /// assert!(!kcenter::read(file, &options)?.guessed());
    /// # Ok::<(), kcenter::Error>(())
    /// ```
    pub fn guessed(&self) -> bool {
        self.understanding.guessed
    }

    /// The number of centers that the file asks for, if it does.
    ///
    /// ```
    /// assert_eq!(kcenter::read(b"3 2 1\n1 2 5\n2 3 6\n", &Default::default())?.k(), Some(1));
    /// # Ok::<(), kcenter::Error>(())
    /// ```
    pub fn k(&self) -> Option<usize> {
        self.instance.k
    }
}

/// Reads an instance, detecting its format from the content.
///
/// ```
/// let reading = kcenter::read(b"name;x;y\nA;0;0\nB;1,5;2\n", &Default::default())?;
/// assert_eq!(reading.instance.distance(0, 1), 2.5);
/// # Ok::<(), kcenter::Error>(())
/// ```
///
/// # Errors
/// If the file is malformed or beyond a limit. The error names the cause, and the line if there is one.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    let mut findings = Findings::default();
    let text = decode::text(bytes, &mut findings)?;
    let source = Source::of(&text, options, &mut findings)?;
    let (format, instance) = match source.table(&text)? {
        None => (Format::Tsplib, tsplib::read(&text, options, &mut findings)?),
        Some(table) => {
            let heading = Heading::of(&table, options.header);
            match Layout::of(&source, &table, &heading, options, &mut findings)? {
                Layout::Pmed(first) => (Format::Pmed, pmed::read(&table, first, &mut findings)?),
                Layout::Matrix(grid) => (Format::Matrix, grid.read(&table, options, &mut findings)?),
                Layout::Edges(columns) => {
                    (Format::Edges, edges::read(&table, &heading, &columns, &mut findings)?)
                }
                Layout::Points(columns) => {
                    let format =
                        if matches!(source, Source::Json(_)) { Format::Json } else { Format::Points };
                    (format, points::read(&table, &heading, &columns, &mut findings)?)
                }
            }
        }
    };
    if options.euclidean == Some(true) {
        warn_unless_planar(&instance, format, &mut findings);
    }
    Ok(Reading { instance, understanding: findings.into_understanding(format) })
}

fn warn_unless_planar(instance: &Instance, format: Format, findings: &mut Findings) {
    let holds = match (instance.points(), format) {
        (Some(points), _) if points.rule == Rule::Euclidean => return,
        (Some(_), _) => "latitudes and longitudes",
        (None, Format::Pmed | Format::Edges) => "a graph",
        (None, _) => "a distance matrix",
    };
    findings.warn(format!("the Euclidean metric is not applied, since this file holds {holds}"));
}

/// The start of a file that is a table, whether or not `read` accepts it.
pub(crate) fn preview(bytes: &[u8], options: &ReadOptions) -> Option<Preview> {
    let mut findings = Findings::default();
    let text = decode::text(bytes, &mut findings).ok()?;
    let source = Source::of(&text, options, &mut findings).ok()?;
    let table = source.table(&text).ok()??;
    let heading = Heading::of(&table, options.header);
    let given = options.columns.as_deref().and_then(|words| Columns::given(words).ok());
    let columns = given.unwrap_or_else(|| Columns::infer(&table, &heading, options.format, &mut findings));
    let data = heading.data(&table).iter().take(PREVIEW_ROWS).map(table::Row::texts);
    let mut rows: Vec<_> = heading.names.clone().into_iter().chain(data).collect();
    let width = rows.iter().map(Vec::len).max()?.min(PREVIEW_COLUMNS);
    rows.iter_mut().for_each(|row| row.resize(width, String::new()));
    let columns = (0..width).map(|at| columns.holds(at).word().to_owned()).collect();
    Some(Preview { rows, header: heading.names.is_some(), columns })
}
