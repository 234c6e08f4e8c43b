//! The first sheet of an Excel workbook as CSV, for the `kcenter` crate to read.
//!
//! This is a WebAssembly module of its own, since it is large and most visitors never need it.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod csv;
#[cfg(test)]
mod tests;

use std::io::{self, Cursor, Read};

use calamine::{Reader, SheetType, SheetVisible, Xlsx};
use wasm_bindgen::prelude::*;
use zip::ZipArchive;

use csv::Csv;

/// The core reader's limit on a file. A sheet of a million labelled points unpacks to about 200 MB.
const MAX_BYTES: usize = 512 << 20;

/// Why a workbook was refused. The message is written for the user.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
enum Refusal {
    #[error("the file is a zip archive, but no .xlsx workbook; unpack it, or save the sheet as .xlsx or CSV")]
    NoWorkbook,
    #[error("the workbook is damaged")]
    Damaged,
    #[error("the workbook unpacks to more than the limit of {} MB", MAX_BYTES >> 20)]
    TooLarge,
    #[error("the workbook's first sheet is empty")]
    Empty,
}

/// The first visible sheet, with each row on the line of its own number.
///
/// # Errors
/// If the bytes are no workbook, or it is damaged, empty or too large.
#[wasm_bindgen]
pub fn first_sheet_as_csv(bytes: &[u8]) -> Result<String, JsError> {
    Ok(convert(bytes, MAX_BYTES)?)
}

fn convert(bytes: &[u8], max_bytes: usize) -> Result<String, Refusal> {
    check_archive(bytes, max_bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|_| Refusal::Damaged)?;
    let mut sheets = workbook.sheets_metadata().iter();
    let first =
        sheets.find(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible);
    let name = first.ok_or(Refusal::Empty)?.name.clone();
    // Cell by cell: asking for the sheet's range would allocate the whole rectangle that its cells span.
    let mut cells = workbook.worksheet_cells_reader(&name).map_err(|_| Refusal::Damaged)?;
    let mut csv = Csv::new(max_bytes);
    while let Some(cell) = cells.next_cell().map_err(|_| Refusal::Damaged)? {
        csv.push(cell.get_position(), cell.get_value())?;
    }
    csv.finish()
}

/// Unpacks every part without keeping it, since the sizes that an archive declares may be false.
fn check_archive(bytes: &[u8], max_bytes: usize) -> Result<(), Refusal> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| Refusal::Damaged)?;
    let (mut allowance, mut has_workbook) = (max_bytes as u64, false);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|_| Refusal::NoWorkbook)?;
        has_workbook |= part.name_raw().to_ascii_lowercase().ends_with(b"workbook.xml");
        if part.size() > allowance {
            return Err(Refusal::TooLarge);
        }
        let size = io::copy(&mut part.take(allowance + 1), &mut io::sink()).map_err(|_| Refusal::Damaged)?;
        allowance = allowance.checked_sub(size).ok_or(Refusal::TooLarge)?;
    }
    if has_workbook { Ok(()) } else { Err(Refusal::NoWorkbook) }
}
