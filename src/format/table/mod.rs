//! Text in rows and columns, which most formats are.

mod cells;
mod columns;
mod heading;
mod names;
mod rows;
mod survey;
mod transcript;

use std::cell::OnceCell;

use super::decode::split_line;
use super::number::{Mark, Numbers, Spelling, count, is_numeric, is_shape, is_wkt, pair_in, spelling};
use crate::error::{Error, Result};
pub use cells::{label_from, push_cell, push_label, role_from, telling_labels};
pub use columns::Columns;
pub use heading::Heading;
pub use names::{Column, PARTIAL, role_named};
use rows::{Dialect, Rows};
pub use rows::{MAX_COLUMNS, Place, Row};
pub use survey::Survey;
pub use transcript::Transcript;

/// The rows from which a table's form is told.
const SAMPLE_ROWS: usize = 100;
/// Of a very wide table, only as many rows as hold about this many cells.
const SAMPLE_CELLS: usize = 500_000;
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
    /// The first row is known to be a header, as an object's keys are.
    is_keyed: bool,
    /// The first rows; never empty.
    pub sample: Vec<Row<'a>>,
    /// The decimal mark, if it needs no detecting.
    pub mark: Option<Mark>,
    row_count: OnceCell<usize>,
}

impl<'a> Table<'a> {
    pub fn delimiter_of(text: &'a str) -> u8 {
        let fit = |&delimiter: &u8| Self::unsampled(text, 1, delimiter, &[]).fit();
        DELIMITERS.into_iter().rev().max_by_key(fit).unwrap_or(b',')
    }

    /// A first line such as `sep=;` overrules the `delimiter`.
    pub fn of_text(text: &'a str, delimiter: u8) -> Result<Self> {
        let (first, rest) = split_line(text);
        let mut table = match first.trim_matches([' ', '"']).as_bytes() {
            [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter @ (b'\t' | b'!' | b'#'..=b'~'), ..] => {
                Self::unsampled(rest, 2, *delimiter, &[])
            }
            _ => Self::unsampled(text, 1, delimiter, &[]),
        };
        let rows = table.first_rows(DELIMITER_ROWS);
        let heads_names = |row: &Row| matches!(Column::named(row.cell(0)), Some((Column::Label, 0 | 1)));
        table.dialect.hash_names =
            rows.iter().any(heads_names) || !rows.iter().any(|row| is_numeric(row.cell(0)));
        table.dialect.aligned |= table.dialect.delimiter == b'\t' && is_aligned(&rows);
        table.dialect.margin = margin(&table.first_rows(SAMPLE_ROWS));
        table.sampled()
    }

    /// A table whose dialect needs no detecting.
    pub fn of_csv(text: &'a str, first_line: usize, is_keyed: bool, places: &'a [Place]) -> Result<Self> {
        Self { is_keyed, ..Self::unsampled(text, first_line, b',', places) }.sampled()
    }

    fn unsampled(text: &'a str, first_line: usize, delimiter: u8, places: &'a [Place]) -> Self {
        let dialect = Dialect::new(delimiter);
        Self {
            text,
            first_line,
            dialect,
            places,
            is_keyed: false,
            sample: Vec::new(),
            mark: None,
            row_count: OnceCell::new(),
        }
    }

    fn sampled(mut self) -> Result<Self> {
        self.rows_from(0).next()?.ok_or_else(|| Error::new("the file holds no data"))?;
        self.sample = self.first_rows(SAMPLE_ROWS);
        Ok(self)
    }

    /// A faulty row ends them; the reader reports it on getting there.
    fn first_rows(&self, limit: usize) -> Vec<Row<'a>> {
        let (mut rows, mut cells) = (self.rows_from(0), 0);
        let has_room = |row: &Row| {
            cells += row.width().min(SAMPLE_CELLS / 10);
            cells <= SAMPLE_CELLS
        };
        std::iter::from_fn(|| rows.next().ok()?.cloned()).take(limit).take_while(has_room).collect()
    }

    /// How well the delimiter cuts the first rows into numbers. The lower ones count first, as titles stand above.
    fn fit(&self) -> (usize, bool, usize) {
        let is_separator = |c: char| u8::try_from(c).is_ok_and(|byte| DELIMITERS.contains(&byte));
        let is_uncut = |cell: &str| {
            let mut pieces = cell.split(is_separator).filter(|piece| !piece.is_empty());
            // `Route 66` is one cell, but names hold no tabs or semicolons.
            let holds_numbers = if self.is_spaced() || cell.contains(['\t', ';']) {
                pieces.any(is_numeric)
            } else {
                pieces.all(is_numeric)
            };
            holds_numbers && !cell.is_empty() && !is_numeric(cell)
        };
        let is_geometry = |cell: &str| match cell.ends_with(')') {
            true => is_wkt(cell, "POINT") || is_shape(cell),
            false => {
                b"\t;".contains(&self.dialect.delimiter) && cell.contains(", ") && pair_in(cell).is_some()
            }
        };
        let score = |row: &Row| match row.width() {
            ..2 => 0,
            _ if row.cells.iter().take(DELIMITER_CELLS).any(|cell| is_geometry(cell)) => 2 * DELIMITER_ROWS,
            _ if !row.cells.iter().any(|cell| is_numeric(cell)) => usize::from(!self.is_spaced()),
            _ if row.cells.iter().take(DELIMITER_CELLS).any(|cell| is_uncut(cell)) => DELIMITER_ROWS,
            _ => 2 * DELIMITER_ROWS,
        };
        let rows = self.first_rows(DELIMITER_ROWS);
        let (upper, lower) = rows.split_at(rows.len() / 2);
        let mean = |rows: &[Row]| DELIMITER_ROWS * rows.iter().map(score).sum::<usize>() / rows.len().max(1);
        let (upper, lower) = (mean(upper), mean(lower));
        // White space cuts whatever tabs do, and loses their empty cells. It wins a tie only if nothing fits.
        (lower, self.is_spaced() == (upper + lower == 0), upper)
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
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
        if self.mark.is_some() || !self.text.contains(comma_escape) {
            return Numbers::new(self.mark.unwrap_or(Mark::Point));
        }
        let (mut rows, mut has_commas, mut has_others) = (self.rows_from(first), false, false);
        while let Ok(Some(row)) = rows.next() {
            for column in (0..row.width()).filter(|&column| used(column)) {
                match spelling(row.cell(column)) {
                    Some(Spelling::Plain(_, Some(mark))) => return Numbers::new(mark),
                    Some(Spelling::Ambiguous { mark: Mark::Comma, .. }) => has_commas = true,
                    Some(_) => has_others = true,
                    None => {}
                }
            }
        }
        match has_commas {
            false => Numbers::new(Mark::Point),
            // Semicolons are what spreadsheets write where the comma is the decimal mark.
            true if are_degrees || self.dialect.delimiter == b';' => Numbers::new(Mark::Comma),
            // Three decimals in some numbers and none in the others is how thousands look.
            true => Numbers::guessing(if has_others { Mark::Point } else { Mark::Comma }),
        }
    }
}

/// The empty columns at the left, as when a sheet's table starts at C3. A title may stand in them.
fn margin(rows: &[Row]) -> usize {
    let is_title =
        |row: &&Row| row.cells.iter().filter(|cell| !cell.is_empty()).count() == 1 && row.numbers() == 0;
    let indent = |row: &Row| row.cells.iter().take_while(|cell| cell.is_empty()).count();
    rows.iter().skip_while(is_title).map(indent).min().unwrap_or(0)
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
