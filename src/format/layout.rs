//! What a table's rows may be. Each kind of table proposes the readings that it can vouch for.

use super::findings::{Findings, quoted};
use super::matrix::Grid;
use super::pin::Pin;
use super::table::{Column, Columns, Heading, Survey, Table};
use super::weigh::{Fit, Proposal, choose};
use super::wide::Wide;
use super::write::is_cost_corner;
use super::{Format, ReadOptions, Sites, pmed};
use crate::error::{Error, Result};
use crate::read_options::Remedy;

pub enum Layout {
    /// With the sample's row that holds `n m k`.
    Pmed(usize),
    Matrix(Grid),
    /// A square of edges' costs, in which 0 means no edge.
    Adjacency(Wide),
    /// A row for each site or client, and a column for each of the others.
    Wide(Wide),
    /// A row for each pair of vertices.
    Long(Columns),
    /// A row for each vertex.
    Vertices(Columns),
}

type Proposals = Vec<Proposal<Layout>>;

/// A table, and what is known before its readings are weighed.
pub struct Evidence<'a> {
    pub table: &'a Table<'a>,
    pub heading: &'a Heading,
    pub options: &'a ReadOptions,
    pub pin: &'a Pin,
    /// From the options or the notation.
    pub format: Option<Format>,
}

impl Evidence<'_> {
    pub fn layout(&self, findings: &mut Findings) -> Result<Layout> {
        let Self { table, heading, options, pin, format } = *self;
        match format {
            Some(Format::Pmed) => return Ok(Layout::Pmed(pin.titles.unwrap_or(heading.sizes_or_first()))),
            Some(Format::Matrix) => return Ok(Layout::Matrix(Grid::force(table, heading, options, pin))),
            _ => heading.check_data(table)?,
        }
        if let Some(columns) = Columns::of(options)? {
            return Ok(self.given(columns));
        }
        if format == Some(Format::Costs) && is_cost_corner(heading.name(0)) {
            return Ok(Layout::Wide(Wide::of(table, heading, options, pin, None)));
        }
        let survey = Survey::new(table, heading);
        let mut proposals = Vec::new();
        let proposers = [Self::squares, Self::pmed, Self::long, Self::points, Self::wide, Self::features];
        for propose in proposers {
            if proposals.iter().all(|proposal: &Proposal<_>| proposal.fit < Fit::Certain) {
                propose(self, &survey, &mut proposals);
            }
        }
        choose(proposals, findings).ok_or_else(|| self.misfit(&survey))
    }

    fn given(&self, columns: Columns) -> Layout {
        let is_long = columns.find(Column::From).or(columns.find(Column::To)).is_some();
        let wide = |columns| Wide::of(self.table, self.heading, self.options, self.pin, Some(columns));
        match self.format {
            None | Some(Format::Json | Format::Edges | Format::Costs) if is_long => Layout::Long(columns),
            Some(Format::Costs) => Layout::Wide(wide(columns)),
            Some(Format::Edges) if !columns.has_coordinates() => Layout::Adjacency(wide(columns)),
            Some(Format::Edges) => Layout::Long(columns),
            Some(Format::Features) => Layout::Vertices(columns.into_features()),
            _ => Layout::Vertices(columns),
        }
    }

    fn allows(&self, format: Format) -> bool {
        self.format.is_none_or(|wanted| wanted == format)
    }

    fn asks_for(&self, format: Format) -> bool {
        self.format == Some(format)
    }

    fn squares(&self, survey: &Survey, proposals: &mut Proposals) {
        let Self { table, heading, options, .. } = *self;
        let may_be_edges = self.asks_for(Format::Edges) && !survey.names_pair();
        if self.format.is_some() && !may_be_edges {
            return;
        }
        let Some((grid, is_doubtful)) = Grid::detect(table, heading, options.header, survey.names_pair())
        else {
            return;
        };
        let lacks_edges = grid.lacks_edges(table);
        let adjacency = (grid.is_no_edge_list() && (lacks_edges || may_be_edges)).then(|| {
            let fit = if may_be_edges { Fit::Certain } else { Fit::Likely };
            let square = grid.as_wide(table);
            Proposal::new(Layout::Adjacency(square), fit, Remedy::format(Format::Edges))
        });
        if !may_be_edges {
            let fit = if is_doubtful || lacks_edges { Fit::Stated } else { Fit::Certain };
            let matrix = Proposal::new(Layout::Matrix(grid), fit, Remedy::format(Format::Matrix));
            proposals
                .push(matrix.assuming(is_doubtful.then_some("that the table is a matrix and not points")));
        }
        proposals.extend(adjacency);
    }

    fn pmed(&self, survey: &Survey, proposals: &mut Proposals) {
        if self.format.is_none() && !survey.names_pair() {
            proposals.extend(pmed::propose(self.table, self.heading.sizes_or_first()));
        }
    }

    fn long(&self, survey: &Survey, proposals: &mut Proposals) {
        let fit = match (self.format, survey.fit_as_long()) {
            (None, fit) => fit,
            (Some(Format::Edges), _) => Some(Fit::Certain),
            // Three columns of whole numbers may as well be three sites.
            (Some(Format::Costs), fit) if fit == Some(Fit::Stated) || survey.has_repeating_keys() => {
                fit.map(|_| Fit::Certain)
            }
            _ => None,
        };
        if let Some(fit) = fit {
            let (columns, assumption) = survey.clone().into_long(fit == Fit::Certain);
            proposals.push(
                Proposal::new(Layout::Long(columns), fit, Remedy::format(Format::Edges)).assuming(assumption),
            );
        }
    }

    fn points(&self, survey: &Survey, proposals: &mut Proposals) {
        let Some((columns, fit, assumption)) =
            survey.clone().into_points().filter(|_| self.allows(Format::Points))
        else {
            return;
        };
        let behind = if fit == Fit::Stated { Fit::Likely } else { Fit::Possible };
        let mut rivals: Proposals = Vec::new();
        for (label, other) in survey.other_geometries(&columns, fit == Fit::Stated) {
            let remedy = other.remedy(label);
            rivals.push(Proposal::new(Layout::Vertices(other), behind, remedy));
        }
        if self.options.header.is_none() && self.heading.may_be_missed(self.table) {
            let remedy = Heading::remedy(true);
            rivals.push(Proposal::new(Layout::Vertices(columns.clone()), Fit::Possible, remedy));
        }
        // Before any reading that is merely possible, since points are what most tables hold.
        let at = proposals.iter().position(|other| other.fit == Fit::Possible).unwrap_or(proposals.len());
        let points = Proposal::new(Layout::Vertices(columns), fit, Remedy::format(Format::Points));
        proposals.insert(at, points.assuming(assumption));
        proposals.append(&mut rivals);
    }

    fn wide(&self, survey: &Survey, proposals: &mut Proposals) {
        if !self.allows(Format::Costs) {
            return;
        }
        let wide = Wide::of(self.table, self.heading, self.options, self.pin, None);
        let fit = match wide.fit(self.table) {
            _ if self.asks_for(Format::Costs) => Fit::Certain,
            Some(_)
                if matches!(self.options.sites, Some(Sites::Rows | Sites::Columns))
                    && !survey.names_pair() =>
            {
                Fit::Certain
            }
            Some(Fit::Likely) if self.pin.predates_pins => Fit::Possible,
            Some(fit) if !survey.names_pair() => fit,
            _ => return,
        };
        let assumption = (fit < Fit::Stated).then_some("that the numbers are costs");
        proposals
            .push(Proposal::new(Layout::Wide(wide), fit, Remedy::format(Format::Costs)).assuming(assumption));
    }

    fn features(&self, survey: &Survey, proposals: &mut Proposals) {
        let columns = survey.clone().into_features();
        let fit = match columns.all(Column::Feature).len() {
            1.. if self.asks_for(Format::Features) => Fit::Certain,
            3..=256
                if self.format.is_none() && survey.rows_are_alike() && survey.unread_geometry().is_none() =>
            {
                Fit::Possible
            }
            _ => return,
        };
        proposals.push(Proposal::new(Layout::Vertices(columns), fit, Remedy::format(Format::Features)));
    }

    fn misfit(&self, survey: &Survey) -> Error {
        if let Some(at) = survey.unread_geometry() {
            let column = self.heading.describe(at);
            return Error::new(format!(
                "no reading fits: {column} holds lines, areas or binary geometry; save a point for each row, as two columns or as WKT"
            ));
        }
        let row = survey.odd_row();
        let wanted = match self.format {
            None => "no reading fits the whole file, as points, a graph, a matrix or a cost table",
            Some(Format::Features) => "the file has no columns of numbers",
            Some(_) => "the file has no two columns of coordinates",
        };
        row.place.fault(format!("{wanted}; see {}", quoted(&row.cells.join(" "))))
    }
}
