//! Text in rows and columns, which most formats are.

mod cells;
mod columns;
mod heading;
mod names;
mod rows;
mod transcript;

use std::cell::OnceCell;

use super::decode::split_line;
use super::number::{Mark, Numbers, Spelling, count, is_numeric, spelling};
use crate::error::{Error, Result};
pub use cells::{label_from, push_cell, push_label, role_from, telling_labels};
pub use columns::Columns;
pub use heading::Heading;
pub use names::Column;
use rows::{Dialect, Rows};
pub use rows::{MAX_COLUMNS, Place, Row};
pub use transcript::Transcript;

/// The rows from which a table's form is told.
const SAMPLE_ROWS: usize = 100;
/// The rows and cells from which its delimiter is told.
const DELIMITER_ROWS: usize = 30;
const DELIMITER_CELLS: usize = 50;
/// In order of preference: where several fit, the later ones are part of the cells.
const DELIMITERS: [u8; 5] = *b"\t;,| ";

pub struct Table<'a> {
    text: &'a str,
    first_line: usize,
    dialect: Dialect,
    places: &'a [Place],
    /// The first rows; never empty.
    pub sample: Vec<Row<'a>>,
    row_count: OnceCell<usize>,
}

impl<'a> Table<'a> {
    pub fn of_text(text: &'a str) -> Result<Self> {
        let (first, rest) = split_line(text);
        let mut table = match first.trim_matches([' ', '"']).as_bytes() {
            [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter @ (b'\t' | b'!' | b'#'..=b'~'), ..] => {
                Self::unsampled(rest, 2, *delimiter, &[])
            }
            _ => {
                let fit = |&delimiter: &u8| Self::unsampled(text, 1, delimiter, &[]).fit();
                Self::unsampled(text, 1, DELIMITERS.into_iter().rev().max_by_key(fit).unwrap_or(b','), &[])
            }
        };
        let rows = table.first_rows(DELIMITER_ROWS);
        table.dialect.hash_names = !rows.iter().any(|row| is_numeric(row.cell(0)));
        table.dialect.aligned |= table.dialect.delimiter == b'\t' && is_aligned(&rows);
        table.sampled()
    }

    fn unsampled(text: &'a str, first_line: usize, delimiter: u8, places: &'a [Place]) -> Self {
        let dialect = Dialect::new(delimiter);
        Self { text, first_line, dialect, places, sample: Vec::new(), row_count: OnceCell::new() }
    }

    fn sampled(mut self) -> Result<Self> {
        self.rows_from(0).next()?.ok_or_else(|| Error::new("the file holds no data"))?;
        self.sample = self.first_rows(SAMPLE_ROWS);
        Ok(self)
    }

    /// A faulty row ends them; the reader reports it on getting there.
    fn first_rows(&self, limit: usize) -> Vec<Row<'a>> {
        let mut rows = self.rows_from(0);
        std::iter::from_fn(|| rows.next().ok()?.cloned()).take(limit).collect()
    }

    /// How well the delimiter cuts the first rows into numbers.
    fn fit(&self) -> usize {
        let is_separator = |c: char| u8::try_from(c).is_ok_and(|byte| DELIMITERS.contains(&byte));
        let is_uncut = |cell: &str| {
            let mut pieces = cell.split(is_separator).filter(|piece| !piece.is_empty());
            let holds_numbers =
                if self.is_spaced() { pieces.any(is_numeric) } else { pieces.all(is_numeric) };
            holds_numbers && !cell.is_empty() && !is_numeric(cell)
        };
        let score = |row: &Row| match row.width() {
            ..2 => 0,
            _ if !row.cells.iter().any(|cell| is_numeric(cell)) => usize::from(!self.is_spaced()),
            _ if row.cells.iter().take(DELIMITER_CELLS).any(|cell| is_uncut(cell)) => DELIMITER_ROWS,
            _ => 2 * DELIMITER_ROWS,
        };
        let rows = self.first_rows(DELIMITER_ROWS);
        // With nothing else to go by, as under a lone header, white space beats a delimiter that is absent.
        2 * rows.iter().map(score).sum::<usize>() + usize::from(self.is_spaced())
    }

    /// Whether white space parts the cells, so that none can be empty and a name may fill several.
    pub fn is_spaced(&self) -> bool {
        self.dialect.delimiter == b' '
    }

    pub fn is_spaced_or_tabbed(&self) -> bool {
        self.dialect.delimiter.is_ascii_whitespace()
    }

    /// Every row from the sample's row `first` on.
    pub fn rows_from(&self, first: usize) -> Rows<'a> {
        let mut rows = Rows::new(self.text, self.first_line, self.dialect, self.places);
        for _ in 0..first {
            // These are in the sample, so they cannot fail.
            _ = rows.next();
        }
        rows
    }

    /// The number of rows from the sample's row `first` on. The first call reads the whole file.
    pub fn count_from(&self, first: usize) -> usize {
        let count = self.row_count.get_or_init(|| {
            let mut rows = self.rows_from(0);
            std::iter::from_fn(|| rows.next().ok()?.map(drop)).count()
        });
        count.saturating_sub(first)
    }

    /// A reader for the numbers in the `used` columns. The first that shows its decimal mark decides for all.
    pub fn numbers(&self, first: usize, used: &dyn Fn(usize) -> bool, are_degrees: bool) -> Numbers {
        let comma_escape = if self.dialect.delimiter == b',' { '"' } else { ',' };
        if !self.text.contains(comma_escape) {
            return Numbers::new(Some(Mark::Point));
        }
        let (mut rows, mut has_commas) = (self.rows_from(first), false);
        while let Ok(Some(row)) = rows.next() {
            for column in (0..row.width()).filter(|&column| used(column)) {
                match spelling(row.cell(column)) {
                    Some(Spelling::Plain(_, Some(mark))) => return Numbers::new(Some(mark)),
                    Some(Spelling::Ambiguous { mark: Mark::Comma, .. }) => has_commas = true,
                    _ => {}
                }
            }
        }
        // Semicolons are what spreadsheets write where the comma is the decimal mark.
        Numbers::new((has_commas && (are_degrees || self.dialect.delimiter == b';')).then_some(Mark::Comma))
    }
}

/// Whether the rows differ only in their empty cells, as when tabs are typed until the columns line up.
fn is_aligned(rows: &[Row]) -> bool {
    let data: Vec<_> = rows.iter().filter(|row| row.numbers() > 0).collect();
    let filled = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty()).count();
    data.iter().all(|row| filled(row) == filled(data[0]))
        && data.iter().any(|row| row.full_width != data[0].full_width)
}

/// Whether the cells count up in ones from 0 or 1.
pub fn is_index<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let mut counts = cells.map(count);
    let Some(Some(start @ 0..=1)) = counts.next() else { return false };
    counts.zip(start + 1..).all(|(count, expected)| count == Some(expected))
}
