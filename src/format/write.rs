//! Instances to files that read back the same.

use std::fmt::Write;

use super::Format;
use super::decode::split_line;
use super::table::push_label;
use super::tsplib::RULES;
use crate::instance::{Edge, Instance, Matrix, Points, Role, Rule, Space};

/// The top left cell of a matrix.
pub const CORNER: &str = "from/to";
const EDGE_HEADER: &str = "from,to,cost";

/// The format of a text that opens as a written table with labels does. Labels could mislead detection.
pub fn own_format(text: &str) -> Option<Format> {
    match split_line(text).0.trim_end_matches(",role") {
        "label,x,y" | "label,lat,lon" => Some(Format::Points),
        EDGE_HEADER => Some(Format::Edges),
        header => header.strip_prefix(CORNER)?.starts_with(',').then_some(Format::Matrix),
    }
}

/// The instance as a file that reads back the same: its extension and its text.
pub fn write(instance: &Instance) -> (&'static str, String) {
    let mut file = File { instance, text: String::new() };
    let extension = match (&instance.space, instance.k, &instance.display) {
        (Space::Points(points), ..)
            if matches!(points.rule, Rule::Euclidean | Rule::GreatCircle) && points.z.is_empty() =>
        {
            file.point_table(points)
        }
        (Space::Points(points), ..) => file.tsplib_points(points),
        (Space::Graph { edges, .. }, Some(k), _) if instance.labels.is_none() => file.pmed(edges, k),
        (Space::Graph { edges, .. }, ..) => file.edge_list(edges),
        (Space::Matrix(matrix), _, Some(display)) => file.tsplib_matrix(matrix, display),
        (Space::Matrix(matrix), ..) => file.matrix(matrix),
        (Space::Features(_) | Space::Table(_), ..) => "csv",
    };
    (extension, file.text)
}

/// Each form's method writes the text and gives the extension.
struct File<'a> {
    instance: &'a Instance,
    text: String,
}

impl File<'_> {
    fn put(&mut self, text: impl std::fmt::Display) {
        // Writing to a string cannot fail.
        _ = write!(self.text, "{text}");
    }

    /// The shortest digits that read back as `value`, without hundreds of zeros.
    fn number(&mut self, separator: &str, value: f64) {
        if value == 0.0 || (1e-7..1e21).contains(&value.abs()) {
            self.put(format_args!("{separator}{value}"));
        } else {
            self.put(format_args!("{separator}{value:e}"));
        }
    }

    fn name(&mut self, vertex: usize) {
        match &self.instance.labels {
            Some(labels) => push_label(&mut self.text, &labels[vertex]),
            None => self.put(vertex + 1),
        }
    }

    fn point_table(&mut self, points: &Points) -> &'static str {
        let Instance { labels, roles, .. } = self.instance;
        let (names, [first, second]) = match points.rule {
            Rule::GreatCircle => ("lat,lon", [&points.y, &points.x]),
            _ => ("x,y", [&points.x, &points.y]),
        };
        let (label, role) =
            (labels.as_ref().map_or("", |_| "label,"), roles.as_ref().map_or("", |_| ",role"));
        self.put(format_args!("{label}{names}{role}\n"));
        for vertex in 0..points.len() {
            if labels.is_some() {
                self.name(vertex);
                self.put(",");
            }
            self.number("", first[vertex]);
            self.number(",", second[vertex]);
            self.put(match roles.as_ref().map(|roles| roles[vertex]) {
                None => "\n",
                Some(Role::Site) => ",site\n",
                Some(Role::Client) => ",client\n",
                Some(Role::Both) => ",both\n",
            });
        }
        "csv"
    }

    fn tsplib_header(&mut self, weight_type: &str) {
        let n = self.instance.n();
        self.put(format_args!(
            "NAME : instance\nTYPE : TSP\nDIMENSION : {n}\nEDGE_WEIGHT_TYPE : {weight_type}\n"
        ));
    }

    fn tsplib_coordinates(
        &mut self,
        section: &str,
        point: &dyn Fn(usize) -> [Option<f64>; 3],
    ) -> &'static str {
        self.put(section);
        for vertex in 0..self.instance.n() {
            self.put(format_args!("\n{}", vertex + 1));
            point(vertex).into_iter().flatten().for_each(|value| self.number(" ", value));
        }
        self.put("\nEOF\n");
        "tsp"
    }

    fn tsplib_points(&mut self, points: &Points) -> &'static str {
        let axes = if points.z.is_empty() { 2 } else { 3 };
        let known = RULES.iter().find(|&&(_, rule, count)| (rule, count) == (points.rule, axes));
        self.tsplib_header(known.map_or("SPECIAL", |(name, ..)| name));
        self.tsplib_coordinates("NODE_COORD_SECTION", &|vertex| {
            [&points.x, &points.y, &points.z].map(|axis| axis.get(vertex).copied())
        })
    }

    fn tsplib_matrix(&mut self, matrix: &Matrix, display: &[[f64; 2]]) -> &'static str {
        self.tsplib_header("EXPLICIT");
        self.put(
            "EDGE_WEIGHT_FORMAT : LOWER_DIAG_ROW\nDISPLAY_DATA_TYPE : TWOD_DISPLAY\nEDGE_WEIGHT_SECTION\n",
        );
        for vertex in 0..matrix.n() {
            matrix.row(vertex)[..=vertex].iter().for_each(|&distance| self.number(" ", distance));
            self.put("\n");
        }
        self.tsplib_coordinates("DISPLAY_DATA_SECTION", &|vertex| {
            [Some(display[vertex][0]), Some(display[vertex][1]), None]
        })
    }

    fn pmed(&mut self, edges: &[Edge], k: usize) -> &'static str {
        let n = self.instance.n();
        self.put(format_args!("{n} {} {}\n", edges.len(), k.min(n)));
        edges.iter().for_each(|edge| self.edge(" ", edge));
        "txt"
    }

    fn edge_list(&mut self, edges: &[Edge]) -> &'static str {
        self.put(format_args!("{EDGE_HEADER}\n"));
        // A loop names a vertex without joining it to any, which keeps the order and the isolated ones.
        let mut ends = edges.iter().flat_map(|edge| [edge.from, edge.to]);
        let named_in_order = ends.try_fold(0, |named, end| (end <= named).then_some(named.max(end + 1)));
        let n = self.instance.n() as u32;
        if named_in_order != Some(n) {
            (0..n).for_each(|vertex| self.edge(",", &Edge { from: vertex, to: vertex, cost: 0.0 }));
        }
        edges.iter().for_each(|edge| self.edge(",", edge));
        "csv"
    }

    fn edge(&mut self, separator: &str, edge: &Edge) {
        self.name(edge.from as usize);
        self.put(separator);
        self.name(edge.to as usize);
        self.number(separator, edge.cost);
        self.put("\n");
    }

    /// Always with labels, or a small matrix could be taken for points.
    fn matrix(&mut self, matrix: &Matrix) -> &'static str {
        self.put(CORNER);
        for vertex in 0..matrix.n() {
            self.put(",");
            self.name(vertex);
        }
        for vertex in 0..matrix.n() {
            self.put("\n");
            self.name(vertex);
            matrix.row(vertex).iter().for_each(|&distance| self.number(",", distance));
        }
        self.put("\n");
        "csv"
    }
}
