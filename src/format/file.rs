//! One file, from its bytes to what it holds.

use serde::Serialize;

use super::findings::Findings;
use super::join::Directory;
use super::layout::{Evidence, Layout};
use super::notation::{Notation, Source};
use super::pin::Pin;
use super::table::{Column, Columns, Heading, Row, Survey, Table};
use super::vertices::{self, Geometry, Vertices};
use super::write::split_appendix;
use super::{Format, ReadOptions, decode, dimacs, long, market, pmed, tsplib};
use crate::error::{Error, Result};
use crate::instance::Instance;

/// As much of a table as a dialog shows.
const PREVIEW_ROWS: usize = 8;
const PREVIEW_COLUMNS: usize = 100;

pub struct File<'a> {
    /// For messages, and as a hint of whether it lists sites or clients.
    pub name: &'a str,
    pub bytes: &'a [u8],
    pub options: ReadOptions,
}

pub enum Content {
    /// Distances, and so a whole instance.
    Instance(Box<Instance>),
    Vertices(Vertices),
}

impl File<'_> {
    /// `sibling` is an earlier file of points, whose options serve where this one's header does not.
    /// With a `directory`, the file is known to list its vertices.
    pub(super) fn read(
        &self,
        sibling: Option<&File>,
        directory: Option<&Directory>,
        findings: &mut Findings,
    ) -> Result<Content> {
        let (text, pin) = (decode::text(self.bytes, findings)?, Pin::of(&self.options)?);
        let (text, appendix) = split_appendix(decode::without_remarks(&text, findings));
        let source = Source::of(text, self.options.format, &pin, findings)?;
        let (format, content) = match source.table(&pin)? {
            None if directory.is_some() => return Err(Error::new("the file is no table of vertices")),
            None => read_notation(&source, &self.options, findings)
                .map(|(format, instance)| (format, Content::Instance(instance.into())))?,
            Some(table) => {
                let heading = Heading::of(&table, self.options.header, pin.titles)?;
                let mut options = self.options.clone();
                if let Some(sibling) =
                    sibling.filter(|_| options.format.is_none() && options.columns.is_none())
                {
                    options.format = sibling.options.format.filter(|&format| format == Format::Features);
                    options.columns = sibling
                        .options
                        .columns
                        .clone()
                        .filter(|_| !Survey::new(&table, &heading).names_pair());
                }
                let format =
                    options.format.filter(|&format| format != Format::Json).or(source.format(&table));
                let evidence =
                    Evidence { table: &table, heading: &heading, options: &options, pin: &pin, format };
                read_table(&evidence, directory, findings)?
            }
        };
        findings.pinned.format = Some(match format {
            Format::Points if source.notation == Notation::Json && self.options.format != Some(format) => {
                Format::Json
            }
            format => format,
        });
        match (content, appendix) {
            (Content::Instance(instance), Some(appendix)) => {
                let table = Table::of_csv(appendix, decode::count_line_ends(text) + 2, true, &[])?;
                let (heading, unsaid) = (Heading::of(&table, None, None)?, &mut Findings::default());
                let columns =
                    Columns::given(&heading.names.as_ref().map(|names| names.join(",")).unwrap_or_default())?;
                let list = vertices::read(&table, &heading, &columns, true, unsaid)?;
                findings.note("with a list of its vertices");
                Ok(Content::Instance(list.describe(*instance)?.into()))
            }
            (content, _) => Ok(content),
        }
    }
}

fn read_notation(
    source: &Source,
    options: &ReadOptions,
    findings: &mut Findings,
) -> Result<(Format, Instance)> {
    let pairs = match source.notation {
        Notation::Dimacs => dimacs::read(source.text, findings)?,
        Notation::MatrixMarket => market::read(source.text, findings)?,
        _ => return Ok((Format::Tsplib, tsplib::read(source.text, options, findings)?)),
    };
    match options.format {
        None | Some(Format::Edges) if pairs.is_square => {
            Ok((Format::Edges, pairs.into_graph(options, findings)?))
        }
        None | Some(Format::Costs) => Ok((Format::Costs, pairs.both_ways().into_costs(options, findings)?)),
        Some(_) => Err(Error::new(
            "the file says that it holds a graph or a sparse matrix, and has no other reading",
        )),
    }
}

fn read_table(
    evidence: &Evidence,
    directory: Option<&Directory>,
    findings: &mut Findings,
) -> Result<(Format, Content)> {
    let Evidence { table, heading, options, .. } = *evidence;
    let layout = match (directory, Columns::of(options)?) {
        (None, _) => evidence.layout(findings)?,
        (Some(_), Some(columns)) => Layout::Vertices(columns),
        (Some(directory), None) => {
            let is_known = |label: &str| directory.find(label) != [None; 2];
            Layout::Vertices(Survey::new(table, heading).into_joined(&is_known, findings)?)
        }
    };
    if let Layout::Long(columns) | Layout::Vertices(columns) = &layout {
        findings.pin_table(heading.titles, heading.has_header, Some(columns.words(Column::Ignored)));
    }
    let (format, instance) = match layout {
        Layout::Pmed(first) => (Format::Pmed, pmed::read(table, first, options, findings)?),
        Layout::Matrix(grid) => (Format::Matrix, grid.read(table, options, findings)?),
        Layout::Adjacency(square) => (Format::Edges, square.read_graph(table, options, findings)?),
        Layout::Wide(wide) => (Format::Costs, wide.read_costs(table, options, findings)?),
        Layout::Long(columns) => long::read(evidence, &columns, findings)?,
        Layout::Vertices(columns) => {
            let list = vertices::read(table, heading, &columns, directory.is_some(), findings)?;
            let format = if matches!(list.geometry, Geometry::Features(_)) {
                Format::Features
            } else {
                Format::Points
            };
            return Ok((format, Content::Vertices(list)));
        }
    };
    Ok((format, Content::Instance(instance.into())))
}

/// The first rows of a table, for choosing its columns.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Preview {
    pub rows: Vec<Vec<String>>,
    pub header: bool,
    /// One word of `ReadOptions::columns` for each column.
    pub columns: Vec<String>,
}

/// The start of a file that is a table, whether or not `read` accepts it.
pub fn preview(bytes: &[u8], options: &ReadOptions) -> Option<Preview> {
    let (findings, pin) = (&mut Findings::default(), Pin::of(options).ok()?);
    let text = decode::text(bytes, findings).ok()?;
    let source = Source::of(split_appendix(&text).0, options.format, &pin, findings).ok()?;
    let table = source.table(&pin).ok()??;
    let heading = Heading::of(&table, options.header, pin.titles).ok()?;
    let format = options.format.filter(|&format| format != Format::Json).or(source.format(&table));
    let columns =
        match (Evidence { table: &table, heading: &heading, options, pin: &pin, format }).layout(findings) {
            Ok(Layout::Long(columns) | Layout::Vertices(columns)) => columns,
            Ok(Layout::Wide(wide) | Layout::Adjacency(wide)) => wide.columns,
            _ => Columns::inferred(Vec::new()),
        };
    let data = heading.data(&table).iter().take(PREVIEW_ROWS).map(Row::texts);
    let mut rows: Vec<_> = heading.names.clone().into_iter().chain(data).collect();
    let width = rows.iter().map(Vec::len).max()?.min(PREVIEW_COLUMNS);
    rows.iter_mut().for_each(|row| row.resize(width, String::new()));
    let columns = (0..width).map(|at| columns.holds(at).word().to_owned()).collect();
    Some(Preview { rows, header: heading.names.is_some(), columns })
}
