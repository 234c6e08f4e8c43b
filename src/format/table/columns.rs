//! What each column of a table holds, and what to say of those that are ignored.

use super::names::{PARTIAL, Weighty, weighty};
use super::{Column, Heading, Survey, Table, role_from};
use crate::error::{Error, Result};
use crate::format::findings::{Findings, quoted};
use crate::format::number::is_numeric;
use crate::format::pin::Pin;
use crate::read_options::{Format, ReadOptions, Remedy};

/// The summary names this many ignored columns, and counts the rest.
const NAMED_IGNORED: usize = 6;

#[derive(Clone)]
pub struct Columns {
    pub(super) holds: Vec<Column>,
    origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    Inferred,
    /// By the user, who needs no warning of what they left out.
    Given,
    /// By a link, whose reader has not seen the warnings.
    Pinned,
}

impl Columns {
    pub fn inferred(holds: Vec<Column>) -> Self {
        Self { holds, origin: Origin::Inferred }
    }

    pub fn of(options: &ReadOptions) -> Result<Option<Self>> {
        let origin = if Pin::of(options)?.notation.is_some() { Origin::Pinned } else { Origin::Given };
        let words = options.columns.as_deref().filter(|words| !words.trim().is_empty());
        words.map(|words| Ok(Self { origin, ..Self::given(words)? })).transpose()
    }

    /// From the words of `ReadOptions::columns`.
    pub fn given(words: &str) -> Result<Self> {
        let mut holds = Vec::new();
        for word in words.split(',').map(str::trim) {
            let column = match Column::named(word) {
                _ if word == "-" || word.is_empty() => Column::Ignored,
                Some((column @ (Column::Feature | Column::Cost), ..PARTIAL)) => column,
                Some((column, ..PARTIAL)) if !holds.contains(&column) => column,
                Some((column, ..PARTIAL)) => {
                    return Err(Error::new(format!("two columns are given as {}", column.word())));
                }
                _ => {
                    let known = "x, y, lat, lon, label, role, demand, feature, from, to, cost, xy, latlon, lonlat or -";
                    return Err(Error::new(format!("{} is no kind of column: use {known}", quoted(word))));
                }
            };
            holds.push(column);
        }
        let columns = Self { holds, origin: Origin::Given };
        if columns.find(Column::From).is_some() && columns.all(Column::Cost).len() > 1 {
            return Err(Error::new("two columns are given as cost"));
        }
        Ok(if columns.find(Column::Feature).is_some() { columns.into_features() } else { columns })
    }

    /// The words that give these columns, without those at the end that hold the `usual`.
    pub fn words(&self, usual: Column) -> String {
        let told = self.holds.iter().rposition(|&column| column != usual).map_or(1, |last| last + 1);
        (0..told).map(|at| self.holds(at).word()).collect::<Vec<_>>().join(",")
    }

    pub fn remedy(&self, label: impl Into<String>) -> Remedy {
        let words: Vec<_> = self.holds.iter().map(|column| column.word()).collect();
        Remedy::new(label, |change| change.columns = Some(words.join(",")))
    }

    pub fn with(&self, at: usize, column: Column) -> Self {
        let mut changed = self.clone().padded(at + 1, Column::Ignored);
        changed.holds[at] = column;
        changed
    }

    pub fn padded(mut self, width: usize, column: Column) -> Self {
        self.holds.resize(width.max(self.len()), column);
        self
    }

    /// With x and y as two features among the others.
    pub fn into_features(mut self) -> Self {
        self.holds
            .iter_mut()
            .filter(|column| matches!(column, Column::X | Column::Y))
            .for_each(|column| *column = Column::Feature);
        self
    }

    pub fn len(&self) -> usize {
        self.holds.len()
    }

    pub fn holds(&self, at: usize) -> Column {
        self.holds.get(at).copied().unwrap_or(Column::Ignored)
    }

    pub fn find(&self, column: Column) -> Option<usize> {
        self.holds.iter().position(|&other| other == column)
    }

    pub fn all(&self, column: Column) -> Vec<usize> {
        (0..self.len()).filter(|&at| self.holds[at] == column).collect()
    }

    pub fn find_both(&self, [a, b]: [Column; 2]) -> Option<[usize; 2]> {
        Some([self.find(a)?, self.find(b)?])
    }

    pub fn has_coordinates(&self) -> bool {
        self.holds.iter().any(|column| column.is_coordinate())
    }

    /// Names, and gives, the columns that hold something but are not `used`.
    pub fn report_ignored(
        &self,
        table: &Table,
        heading: &Heading,
        used: &[Option<usize>],
        findings: &mut Findings,
    ) -> Vec<usize> {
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
        ignored
    }

    /// Offers to count an ignored column as the demands, if its name says that it is that.
    pub fn offer_demand(&self, at: usize, name: &str, findings: &mut Findings) {
        if self.origin != Origin::Given
            && self.find(Column::Demand).is_none()
            && weighty(name) == Some(Weighty::Demand)
        {
            let wanted = self.with(at, Column::Demand);
            let mut remedy = wanted.remedy("Count it as demand");
            // Columns alone do not tell a wide table.
            if self.find(Column::Cost).is_some()
                && self.find(Column::From).is_none()
                && !self.has_coordinates()
            {
                (remedy.change.format, remedy.change.columns) =
                    (Some(Format::Costs), Some(wanted.words(Column::Cost)));
            }
            findings
                .offer(format!("{} is ignored, so all clients count the same", quoted(name)), vec![remedy]);
        }
    }

    /// Warns of each of the `ignored` columns that its author may have meant to count.
    pub fn offer_for_points(
        &self,
        table: &Table,
        heading: &Heading,
        ignored: &[usize],
        findings: &mut Findings,
    ) {
        let data = heading.data(table);
        for &at in ignored.iter().filter(|_| self.origin != Origin::Given) {
            let (name, cells) = (heading.describe(at), || data.iter().map(|row| row.cell(at)));
            let may_be_z = heading.names.is_none()
                && at > 0
                && self.holds(at - 1) == Column::Y
                && cells().any(is_numeric);
            let holds_roles =
                cells().all(|cell| role_from(cell).is_some()) && cells().any(|cell| cell != data[0].cell(at));
            match weighty(heading.name(at)).or(may_be_z.then_some(Weighty::Height)) {
                Some(Weighty::Demand) => self.offer_demand(at, heading.name(at), findings),
                Some(Weighty::Capacity) => {
                    findings.warn(format!("{name} is ignored: a center serves any number of clients"))
                }
                Some(Weighty::Height) => {
                    let in_space = self.find(Column::Y).map(|_| self.remedy_for_height(at, table, heading));
                    findings.offer(
                        format!("{name} is ignored, so points have two coordinates"),
                        Vec::from_iter(in_space),
                    );
                }
                None if holds_roles && self.find(Column::Role).is_none() => {
                    let remedy = self.with(at, Column::Role).remedy("Take the roles from it");
                    findings.offer(
                        format!("{name} is ignored, so every point is a site and a client"),
                        vec![remedy],
                    );
                }
                None if matches!(Column::named(heading.name(at)), Some((Column::Role, 0))) => {
                    findings.warn(format!("{name} is ignored: it holds neither site nor client"));
                }
                None => {}
            }
        }
    }

    fn remedy_for_height(&self, at: usize, table: &Table, heading: &Heading) -> Remedy {
        let wanted = self.with(at, Column::Feature).into_features();
        let mut remedy = wanted.remedy("Count it as a coordinate");
        remedy.change.format = Some(Format::Features);
        if self.origin == Origin::Inferred
            && Survey::new(table, heading).into_features().holds == wanted.holds
        {
            remedy.change.columns = None;
        }
        remedy
    }
}
