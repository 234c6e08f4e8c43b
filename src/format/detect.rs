//! Which reader a file is for.

use super::findings::Findings;
use super::matrix::Grid;
use super::table::{Column, Columns, Heading, Table, Transcript};
use super::write::own_format;
use super::{Format, ReadOptions, json, pairs, pmed, tsplib};
use crate::error::{Error, Result};

/// How the text is written. All but TSPLIB come down to a table.
pub enum Source {
    Tsplib,
    Json(Transcript),
    Pairs(Transcript),
    /// CSV under a header that `write` gives to this format.
    Written(Format),
    Delimited,
}

impl Source {
    pub fn of(text: &str, options: &ReadOptions, findings: &mut Findings) -> Result<Self> {
        if let Some(format) = own_format(text)
            && !matches!(options.format, Some(Format::Tsplib | Format::Json))
        {
            return Ok(Self::Written(format));
        }
        if options.format.map_or_else(|| tsplib::recognizes(text), |format| format == Format::Tsplib) {
            return Ok(Self::Tsplib);
        }
        if options.format == Some(Format::Json) || json::recognizes(text) {
            match json::parse(text) {
                Ok(values) => return json::transcribe(text, &values, findings).map(Self::Json),
                // Python and NumPy print lists that only look like JSON.
                Err(_)
                    if options.format != Some(Format::Json)
                        && !text.contains("\":")
                        && pairs::recognizes(text) => {}
                Err(error) => return Err(error),
            }
        }
        if pairs::recognizes(text) {
            return pairs::transcribe(text, findings).map(Self::Pairs);
        }
        Ok(pairs::transcribe_bare(text)?.map_or(Self::Delimited, Self::Pairs))
    }

    pub fn table<'a>(&'a self, text: &'a str) -> Result<Option<Table<'a>>> {
        match self {
            Self::Tsplib => Ok(None),
            Self::Json(transcript) | Self::Pairs(transcript) => transcript.table().map(Some),
            Self::Written(_) => Table::of_csv(text, true, &[]).map(Some),
            Self::Delimited => Table::of_text(text).map(Some),
        }
    }
}

/// What a table's rows are.
pub enum Layout {
    /// With the sample's row that holds `n m k`.
    Pmed(usize),
    Matrix(Grid),
    Edges(Columns),
    Points(Columns),
}

impl Layout {
    pub fn of(
        source: &Source,
        table: &Table,
        heading: &Heading,
        options: &ReadOptions,
        findings: &mut Findings,
    ) -> Result<Self> {
        let given = options.columns.as_deref().filter(|words| !words.trim().is_empty());
        let format = match source {
            Source::Written(format) if given.is_none() => options.format.or(Some(*format)),
            _ => options.format,
        };
        match format {
            Some(Format::Pmed) => return Ok(Self::Pmed(heading.first)),
            Some(Format::Matrix) => return Ok(Self::Matrix(Grid::force(table, heading, options.header))),
            None | Some(Format::Json) if given.is_none() => {
                if let Some(grid) = Grid::detect(table, heading, options.header, findings) {
                    return Ok(Self::Matrix(grid));
                }
                if pmed::recognizes(table, heading, findings) {
                    return Ok(Self::Pmed(heading.first));
                }
            }
            _ => {}
        }
        if heading.data(table).is_empty() {
            return Err(Error::new("there are no rows below the header"));
        }
        let columns = match given {
            Some(words) => Columns::given(words)?,
            None => Columns::infer(table, heading, format, findings),
        };
        Ok(match format {
            Some(Format::Edges) => Self::Edges(columns),
            None | Some(Format::Json) if columns.find(Column::From).is_some() => Self::Edges(columns),
            _ => Self::Points(columns),
        })
    }
}
