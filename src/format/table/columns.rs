//! What each column of a point table or an edge list holds.

use super::names::{PARTIAL, is_weighty};
use super::{Column, Heading, Row, Table, is_index, role_from};
use crate::error::{Error, Result};
use crate::format::Format;
use crate::format::findings::{Findings, quoted};
use crate::format::number::{count, is_numeric, likely_value};

/// The summary names this many ignored columns, and counts the rest.
const NAMED_IGNORED: usize = 6;
const GEOGRAPHIC: [Column; 2] = [Column::Lon, Column::Lat];
const PLANAR: [Column; 2] = [Column::X, Column::Y];
const ENDS: [Column; 2] = [Column::From, Column::To];

pub struct Columns {
    holds: Vec<Column>,
    inferred: bool,
}

impl Columns {
    /// From `ReadOptions::columns`.
    pub fn given(words: &str) -> Result<Self> {
        let mut holds = Vec::new();
        for word in words.split(',').map(str::trim) {
            let column = match Column::named(word) {
                _ if word == "-" || word.is_empty() => Column::Ignored,
                Some((column, ..PARTIAL)) if !holds.contains(&column) => column,
                Some((column, ..PARTIAL)) => {
                    return Err(Error::new(format!("two columns are given as {}", column.word())));
                }
                _ => {
                    let known = "x, y, lat, lon, label, role, from, to, cost or -";
                    return Err(Error::new(format!("{} is no kind of column: use {known}", quoted(word))));
                }
            };
            holds.push(column);
        }
        Ok(Self { holds, inferred: false })
    }

    /// By their names where those tell, else by what they hold.
    pub fn infer(table: &Table, heading: &Heading, format: Option<Format>, findings: &mut Findings) -> Self {
        let mut survey = Survey::new(table, heading);
        let is_graph = match format {
            Some(Format::Edges | Format::Pmed) => true,
            Some(Format::Points) => false,
            _ => survey.looks_like_edges(),
        };
        let assumption = if is_graph { survey.choose_edges() } else { survey.choose_points() };
        if let Some(assumption) = assumption {
            findings.assume(assumption);
        }
        survey.columns
    }

    /// Whether the header names two coordinates or an edge's two ends.
    pub fn are_named(table: &Table, heading: &Heading) -> bool {
        let survey = Survey::new(table, heading);
        [GEOGRAPHIC, PLANAR, ENDS].into_iter().any(|pair| survey.names_both(pair))
    }

    pub fn holds(&self, at: usize) -> Column {
        self.holds.get(at).copied().unwrap_or(Column::Ignored)
    }

    pub fn find(&self, column: Column) -> Option<usize> {
        self.holds.iter().position(|&other| other == column)
    }

    pub fn find_both(&self, [a, b]: [Column; 2]) -> Option<[usize; 2]> {
        Some([self.find(a)?, self.find(b)?])
    }

    /// Names the columns that hold something but are not `used`.
    pub fn report_ignored(
        &self,
        table: &Table,
        heading: &Heading,
        used: &[Option<usize>],
        findings: &mut Findings,
    ) {
        let data = heading.data(table);
        let holds_something =
            |at| !heading.name(at).is_empty() || data.iter().any(|row| !row.cell(at).is_empty());
        let ignored: Vec<_> =
            (0..heading.width).filter(|&at| !used.contains(&Some(at)) && holds_something(at)).collect();
        let mut names: Vec<_> = ignored.iter().take(NAMED_IGNORED).map(|&at| heading.describe(at)).collect();
        if ignored.len() > NAMED_IGNORED {
            names.push(format!("{} more", ignored.len() - NAMED_IGNORED));
        }
        match names.split_last() {
            None => {}
            Some((only, [])) => findings.note(format!("{only} ignored")),
            Some((last, others)) => findings.note(format!("{} and {last} ignored", others.join(", "))),
        }
        if !self.inferred || self.find(Column::From).is_some() {
            return;
        }
        for &at in &ignored {
            let follows_coordinates = at > 0 && self.holds(at - 1) == Column::Y;
            let may_be_z = heading.names.is_none()
                && follows_coordinates
                && data.iter().any(|row| is_numeric(row.cell(at)));
            if may_be_z || is_weighty(heading.name(at)) {
                let name = heading.describe(at);
                findings
                    .warn(format!("{name} is ignored: points have two coordinates, and all count the same"));
            } else if matches!(Column::named(heading.name(at)), Some((Column::Role, 0))) {
                findings
                    .warn(format!("{} is ignored: it holds neither site nor client", heading.describe(at)));
            }
        }
    }
}

/// The evidence on a table's columns, and the choices made from it so far.
struct Survey<'t> {
    table: &'t Table<'t>,
    heading: &'t Heading,
    rows: Vec<&'t Row<'t>>,
    named: Vec<Option<(Column, usize)>>,
    /// For each column, whether it holds mostly numbers; `None` if it is empty.
    numeric: Vec<Option<bool>>,
    columns: Columns,
}

impl<'t> Survey<'t> {
    fn new(table: &'t Table<'t>, heading: &'t Heading) -> Self {
        let mut rows: Vec<_> = heading.data(table).iter().collect();
        if table.is_spaced() && rows.iter().any(|row| row.width() == heading.width) {
            rows.retain(|row| row.width() == heading.width);
        }
        let is_numeric_column = |at| {
            let filled = || rows.iter().map(|row| row.cell(at)).filter(|cell| !cell.is_empty());
            filled().next().map(|_| 2 * filled().filter(|cell| is_numeric(cell)).count() >= filled().count())
        };
        let numeric = (0..heading.width).map(is_numeric_column).collect();
        let named = (0..heading.width).map(|at| Column::named(heading.name(at))).collect();
        let columns = Columns { holds: vec![Column::Ignored; heading.width], inferred: true };
        Self { table, heading, rows, named, numeric, columns }
    }

    fn cells(&self, at: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cell(at))
    }

    /// The unassigned columns of numbers, or of text.
    fn free(&self, numeric: bool) -> Vec<usize> {
        let is_free =
            |&at: &usize| self.columns.holds[at] == Column::Ignored && self.numeric[at] == Some(numeric);
        (0..self.heading.width).filter(is_free).collect()
    }

    /// The column best named as `wanted`, and whether another is named as well.
    fn best(&self, wanted: Column) -> Option<(usize, bool)> {
        let wants_numbers =
            PLANAR.contains(&wanted) || GEOGRAPHIC.contains(&wanted) || wanted == Column::Cost;
        // `long_name` is no longitude.
        let has_digits = |at| self.cells(at).any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
        let fits = |at: usize, rank| {
            rank < PARTIAL || !wants_numbers || self.numeric[at] != Some(false) || has_digits(at)
        };
        let candidates = || {
            self.named.iter().enumerate().filter_map(|(at, named)| {
                let (_, rank) = named.filter(|&(column, rank)| column == wanted && fits(at, rank))?;
                // R names a table's row numbers `X`, which may stand beside the real `x`.
                Some((rank, self.heading.name(at) == "X" && is_index(self.cells(at)), at))
            })
        };
        let (rank, counts_rows, at) = candidates().min()?;
        let is_rival =
            |other: &(usize, bool, usize)| other.0 / PARTIAL == rank / PARTIAL && other.1 == counts_rows;
        Some((at, candidates().filter(is_rival).count() > 1))
    }

    fn names_both(&self, pair: [Column; 2]) -> bool {
        pair.iter().all(|&column| self.best(column).is_some())
    }

    /// Assigns the column named as `wanted`, and tells whether there was exactly one.
    fn take_named(&mut self, wanted: Column) -> bool {
        self.best(wanted).is_some_and(|(at, has_rival)| {
            self.columns.holds[at] = wanted;
            !has_rival
        })
    }

    /// Assigns those of `wanted` that are still open to the `candidates`, in order.
    fn fill(&mut self, wanted: &[Column], candidates: &[usize]) {
        let open: Vec<_> = wanted.iter().filter(|&&column| self.columns.find(column).is_none()).collect();
        open.into_iter().zip(candidates).for_each(|(&column, &at)| self.columns.holds[at] = column);
    }

    fn looks_like_edges(&self) -> bool {
        if self.names_both(GEOGRAPHIC) || self.names_both(PLANAR) {
            return false;
        }
        let names_coordinate =
            [GEOGRAPHIC, PLANAR].as_flattened().iter().any(|&column| self.best(column).is_some());
        match self.numeric[..] {
            _ if self.names_both(ENDS) => true,
            _ if names_coordinate => false,
            [Some(false), Some(false), Some(true)] => true,
            [Some(_), Some(second_is_numeric), Some(true)] => {
                let names_cost = self.best(Column::Cost).is_some_and(|(at, _)| at == 2);
                let ends_second = !second_is_numeric || self.cells(1).all(|cell| count(cell).is_some());
                names_cost && ends_second || self.has_vertex_numbers()
            }
            _ => false,
        }
    }

    /// Whether the first two of three columns hold different whole numbers, few enough to number vertices.
    fn has_vertex_numbers(&self) -> bool {
        let edges = self.table.count_from(self.heading.first);
        let highest = if is_index(self.cells(0)) { edges + 1 } else { 2 * edges };
        edges > 1
            && self.rows.iter().all(|row| {
                let ends = count(row.cell(0)).zip(count(row.cell(1)));
                ends.is_some_and(|(from, to)| from != to && from.max(to) <= highest)
            })
    }

    fn choose_edges(&mut self) -> Option<&'static str> {
        let ends_are_named = ENDS.map(|end| self.take_named(end)) == [true; 2];
        let cost_is_named = self.take_named(Column::Cost);
        let ends_are_words = self.free(false) == [0, 1];
        let is_open = |&at: &usize| self.columns.holds[at] == Column::Ignored && self.numeric[at].is_some();
        self.fill(&ENDS, &(0..self.heading.width).filter(is_open).collect::<Vec<_>>());
        let last_end = self.columns.find(Column::To).unwrap_or(0);
        let costs: Vec<_> = self.free(true).into_iter().filter(|&at| at > last_end).collect();
        self.fill(&[Column::Cost], &costs);
        if ends_are_named {
            (!cost_is_named && costs.len() > 1).then_some("that this column holds the costs")
        } else {
            (!ends_are_words || costs.len() > 1).then_some("that each row is an edge")
        }
    }

    fn choose_points(&mut self) -> Option<&'static str> {
        let pairs = [GEOGRAPHIC, PLANAR];
        let named_count =
            |pair: &[Column; 2]| pair.iter().filter(|&&column| self.best(column).is_some()).count();
        let [geographic, planar] = pairs.each_ref().map(named_count);
        let pair = if geographic >= planar.max(1) { GEOGRAPHIC } else { PLANAR };
        let are_named = pair.map(|column| self.take_named(column)) == [true; 2] && geographic + planar < 4;
        let mut numbers = self.free(true);
        let needed = 2 - geographic.max(planar);
        let identifier =
            (needed > 0 && numbers.len() > needed && self.identifies(numbers[0])).then(|| numbers.remove(0));
        self.fill(&pair, &numbers);
        if self.heading.width == 2 && !numbers.is_empty() {
            // Whatever is wrong with the other column is then reported with its line.
            let open: Vec<_> = (0..2).filter(|&at| self.columns.holds[at] == Column::Ignored).collect();
            self.fill(&pair, &open);
        }
        self.choose_label_and_role(identifier, are_named);
        if are_named {
            return None;
        }
        // Without a header, a column that counts the rows could as well be an x or an edge's end.
        let has_rivals = numbers.len() != needed || identifier.is_some() && self.heading.names.is_none();
        // `name,age,height` and `id,value` have two columns of numbers too.
        let says_otherwise = self.heading.names.is_some()
            && (self.numeric.contains(&Some(false)) && identifier.is_none()
                || numbers.iter().any(|&at| {
                    self.heading.name(at).is_empty() || matches!(self.named[at], Some((_, ..PARTIAL)))
                }));
        if has_rivals || says_otherwise || needed == 0 || geographic > 0 || !self.free(false).is_empty() {
            return Some("that these columns are the coordinates");
        }
        self.looks_like_degrees().then_some("that they are not latitude and longitude")
    }

    /// Whether x and y lie on the globe, with as many decimals as maps give: fewer than a computed float has.
    fn looks_like_degrees(&self) -> bool {
        let Some(axes) = self.columns.find_both(PLANAR) else { return false };
        let extents =
            axes.map(|at| self.cells(at).filter_map(likely_value).map(f64::abs).fold(0.0, f64::max));
        let (least, most) = (extents[0].min(extents[1]), extents[0].max(extents[1]));
        let has_names =
            self.columns.find(Column::Label).is_some_and(|at| self.cells(at).any(|cell| cell.len() > 3));
        let decimals = if has_names { 1..=8 } else { 4..=8 };
        let is_mapped = |cell: &&str| {
            cell.split_once(['.', ',']).is_some_and(|(_, digits)| decimals.contains(&digits.len()))
        };
        least <= 90.0
            && (10.0..=180.0).contains(&most)
            && 2 * self.cells(axes[0]).filter(is_mapped).count() > self.rows.len()
    }

    /// Whether a column of numbers names the rows rather than places them.
    fn identifies(&self, at: usize) -> bool {
        let has_fractions =
            |at| self.cells(at).any(|cell| likely_value(cell).is_some_and(|value| value.fract() != 0.0));
        let are_whole = self.cells(at).all(|cell| count(cell).is_some());
        let rise = self.cells(at).map(count).is_sorted_by(|a, b| a < b);
        matches!(self.named[at], Some((Column::Label, _)))
            || is_index(self.cells(at))
            || are_whole && (rise && self.rows.len() > 3 || has_fractions(at + 1) && has_fractions(at + 2))
    }

    fn choose_label_and_role(&mut self, identifier: Option<usize>, coordinates_are_named: bool) {
        let is_role = |cell: &str| !cell.is_empty() && role_from(cell).is_some();
        let role = match self.best(Column::Role) {
            Some((at, _)) => (self.numeric[at].is_none() || self.cells(at).any(is_role)).then_some(at),
            None if self.heading.names.is_some() => None,
            None => self.free(false).into_iter().find(|&at| self.cells(at).all(is_role)),
        };
        self.fill(&[Column::Role], role.as_slice());
        let named = self
            .best(Column::Label)
            .map(|(at, _)| at)
            .filter(|&at| self.columns.holds[at] == Column::Ignored);
        let is_nameless = |&at: &usize| !coordinates_are_named || self.heading.name(at).is_empty();
        let label = named.or(self.free(false).into_iter().find(is_nameless)).or(identifier);
        self.fill(&[Column::Label], label.as_slice());
    }
}
