//! Lists rewritten as CSV, so that JSON and pasted pairs share the tables' detection, columns and checks.

use super::{Place, Table, push_cell};
use crate::error::Result;
use crate::format::decode::check_length;
use crate::instance::MAX_POINTS;

#[derive(Default)]
pub struct Transcript {
    text: String,
    places: Vec<Place>,
    is_keyed: bool,
    /// The notation says that the rows are edges.
    pub is_graph: bool,
}

impl Transcript {
    pub fn is_empty(&self) -> bool {
        self.places.is_empty()
    }

    /// The place of the next row, which is on `line` of the user's file.
    pub fn next_place(&self, line: usize) -> Place {
        Place { line, item: Some(self.places.len() + 1) }
    }

    pub fn push(&mut self, line: usize, cells: &[impl AsRef<str>]) -> Result<()> {
        let place = self.next_place(line);
        if cells.iter().all(|cell| cell.as_ref().trim().is_empty()) {
            return Err(place.fault("the coordinates are missing"));
        }
        if self.places.len() == MAX_POINTS {
            return Err(place.fault(format!("the list passes the limit of {MAX_POINTS} items")));
        }
        push_row(&mut self.text, cells);
        self.places.push(place);
        check_length(self.text.len())
    }

    pub fn set_header(&mut self, names: &[impl AsRef<str>]) {
        let mut header = String::new();
        push_row(&mut header, names);
        self.text.insert_str(0, &header);
        self.places.insert(0, Place::line(1));
        self.is_keyed = true;
    }

    pub fn table(&self) -> Result<Table<'_>> {
        Table::of_csv(&self.text, 1, self.is_keyed, &self.places)
    }
}

fn push_row(text: &mut String, cells: &[impl AsRef<str>]) {
    for (column, cell) in cells.iter().enumerate() {
        text.push_str(if column > 0 { "," } else { "" });
        push_cell(text, cell.as_ref().trim());
    }
    text.push('\n');
}
