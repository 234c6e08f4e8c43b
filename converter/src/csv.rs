//! A sheet's cells, written out as they come.

use std::borrow::Cow;
use std::iter::repeat_n;

use calamine::DataRef;

use crate::Refusal;

pub struct Csv {
    text: String,
    /// The row and column of the last cell written.
    last: Option<(u32, u32)>,
    max_bytes: usize,
    /// The cells that look like numbers, and those that have another at their left.
    numbers: usize,
    neighbours: usize,
}

/// A last line, which the core's reader turns into a warning.
pub fn remark(text: &str) -> String {
    format!("\n# converted: {}", text.replace(char::is_control, " "))
}

impl Csv {
    pub fn new(max_bytes: usize) -> Self {
        Self { text: String::new(), last: None, max_bytes, numbers: 0, neighbours: 0 }
    }

    pub fn push(&mut self, (row, column): (u32, u32), value: &DataRef) -> Result<(), Refusal> {
        let cell = cell(value);
        if cell.is_empty() {
            return Ok(());
        }
        if self.last >= Some((row, column)) {
            return Err(Refusal::Damaged);
        }
        let is_part_of_number = |c: char| c.is_ascii_digit() || "\"+-−., ;()eE".contains(c);
        self.numbers += usize::from(
            cell.trim_start_matches("POINT").chars().all(is_part_of_number) || cell.contains('°'),
        );
        self.neighbours += usize::from(self.last.is_some_and(|last| last.0 == row));
        let (last_row, last_column) = self.last.replace((row, column)).unwrap_or_default();
        let line_ends = (row - last_row) as usize;
        let commas = (if row == last_row { column - last_column } else { column }) as usize;
        // Far-flung cells, or one long string in many, make far more text than the workbook holds.
        if self.text.len() + line_ends + commas + cell.len() > self.max_bytes {
            return Err(Refusal::TooLarge);
        }
        self.text.extend(repeat_n('\n', line_ends).chain(repeat_n(',', commas)));
        self.text.push_str(&cell);
        Ok(())
    }

    /// Whether this is more than a cover or a note: it has numbers, or columns of names such as an edge list has.
    pub fn is_table(&self) -> bool {
        let heads_edges = || {
            ["from", "source", "origin"]
                .iter()
                .any(|word| self.text.to_ascii_lowercase().contains(&format!("{word},")))
        };
        self.numbers > 1 || self.neighbours > 1 && (self.neighbours > 9 || heads_edges())
    }

    pub fn finish(self) -> Result<String, Refusal> {
        self.last.map(|_| self.text).ok_or(Refusal::Empty)
    }
}

fn cell<'a>(value: &'a DataRef) -> Cow<'a, str> {
    match value {
        DataRef::Empty => "".into(),
        DataRef::Int(number) => number.to_string().into(),
        DataRef::Float(number) => number.to_string().into(),
        DataRef::Bool(truth) => truth.to_string().into(),
        DataRef::Error(error) => error.to_string().into(),
        // Excel turns a typed `1.5` into the first of May. Its serial number must not pass for a coordinate.
        DataRef::DateTime(moment) => {
            let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}").into()
        }
        DataRef::SharedString(text) => text_cell(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text_cell(text),
    }
}

/// On one line, so that the line that a message names is the sheet's row.
pub fn text_cell(text: &str) -> Cow<'_, str> {
    if !text.contains([',', ';', '|', '"', '\t', '\r', '\n']) {
        return text.into();
    }
    format!("\"{}\"", text.replace('"', "\"\"").replace(['\r', '\n'], " ")).into()
}
