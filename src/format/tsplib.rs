//! TSPLIB: lines of `KEYWORD : value`, and sections of numbers.

use std::iter::Peekable;

use super::ReadOptions;
use super::decode::content_lines;
use super::findings::{Findings, counted, quoted};
use super::number::{Mark, Numbers, count, is_numeric};
use super::pmed::vertex;
use super::table::Place;
use super::weights::{Shape, Weights};
use crate::error::{Error, Result};
use crate::instance::{Instance, MAX_MATRIX_VERTICES, MAX_POINTS, Points, Rule, Space, coordinate_fault};

/// How far down the keywords are looked for.
const KEYWORD_DEPTH: usize = 100;

/// Each EDGE_WEIGHT_TYPE with its rule and number of axes. EXACT is a common extension: no rounding.
pub const RULES: [(&str, Rule, usize); 11] = [
    ("EUC_2D", Rule::Rounded, 2),
    ("EUC_3D", Rule::Rounded, 3),
    ("CEIL_2D", Rule::Ceiling, 2),
    ("ATT", Rule::Att, 2),
    ("GEO", Rule::TsplibGeo, 2),
    ("MAN_2D", Rule::Manhattan, 2),
    ("MAN_3D", Rule::Manhattan, 3),
    ("MAX_2D", Rule::Maximum, 2),
    ("MAX_3D", Rule::Maximum, 3),
    ("EXACT_2D", Rule::Euclidean, 2),
    ("EXACT_3D", Rule::Euclidean, 3),
];

/// In a symmetric matrix, one triangle by columns is the other by rows.
const LAYOUTS: [(&str, Shape); 9] = [
    ("FULL_MATRIX", Shape::Full),
    ("UPPER_ROW", Shape::Upper { diagonal: false }),
    ("LOWER_COL", Shape::Upper { diagonal: false }),
    ("LOWER_ROW", Shape::Lower { diagonal: false }),
    ("UPPER_COL", Shape::Lower { diagonal: false }),
    ("UPPER_DIAG_ROW", Shape::Upper { diagonal: true }),
    ("LOWER_DIAG_COL", Shape::Upper { diagonal: true }),
    ("LOWER_DIAG_ROW", Shape::Lower { diagonal: true }),
    ("UPPER_DIAG_COL", Shape::Lower { diagonal: true }),
];

pub fn recognizes(text: &str) -> bool {
    let mut has_type = false;
    content_lines(text).take(KEYWORD_DEPTH).filter_map(|(_, line)| keyword(line)).any(|(key, value)| {
        has_type |= key == "TYPE";
        match key.as_str() {
            "NODE_COORD_SECTION" | "EDGE_WEIGHT_SECTION" => !value.starts_with(','),
            "EDGE_WEIGHT_TYPE" => value.starts_with(|c: char| c.is_ascii_alphabetic()),
            "DIMENSION" => has_type && count(value).is_some(),
            _ => false,
        }
    })
}

/// The keyword in upper case and its value, unless the line is data.
fn keyword(line: &str) -> Option<(String, &str)> {
    let end = line.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(line.len());
    let (key, value) = line.split_at(end);
    let is_word = key.starts_with(|c: char| c.is_ascii_alphabetic()) && !is_numeric(key);
    is_word
        .then(|| (key.to_ascii_uppercase(), value.trim_start().trim_start_matches([':', '=']).trim_start()))
}

/// A keyword's value, with its line.
type Setting<'a> = Option<(usize, &'a str)>;

struct Parser<'a, Lines: Iterator> {
    lines: Peekable<Lines>,
    bytes: usize,
    /// Numbers that follow a section's keyword on its own line.
    inline: Setting<'a>,
    dimension: Setting<'a>,
    weight_type: Setting<'a>,
    weight_format: Setting<'a>,
    numbers: Numbers,
}

pub fn read(text: &str, options: &ReadOptions, findings: &mut Findings) -> Result<Instance> {
    let setting = |wanted: &str| {
        content_lines(text).find_map(|(line, text)| {
            keyword(text).filter(|(key, _)| key == wanted).map(|(_, value)| (line, value))
        })
    };
    let mut parser = Parser {
        lines: content_lines(text).peekable(),
        bytes: text.len(),
        inline: None,
        dimension: setting("DIMENSION"),
        weight_type: setting("EDGE_WEIGHT_TYPE"),
        weight_format: None,
        numbers: Numbers::new(Mark::Point),
    };
    let is_explicit = match parser.weight_type {
        Some((_, name)) => first_word(name).eq_ignore_ascii_case("EXPLICIT"),
        None => setting("EDGE_WEIGHT_SECTION").is_some(),
    };
    let rule = if is_explicit { None } else { Some(parser.rule(findings)?) };
    let (mut axes, mut display, mut weights) = (None, None, None);
    while let Some((line, text)) = parser.lines.next() {
        // Numbers met here belong to sections that do not matter.
        let Some((key, value)) = keyword(text) else { continue };
        parser.inline = Some((line, value)).filter(|_| !value.is_empty());
        match (key.as_str(), rule) {
            ("EOF", _) => break,
            ("EDGE_WEIGHT_FORMAT", _) => parser.weight_format = Some((line, value)),
            ("NODE_COORD_SECTION", Some((_, _, count))) => {
                axes = Some(parser.coordinates(line, count..=count)?)
            }
            ("NODE_COORD_SECTION" | "DISPLAY_DATA_SECTION", None) => {
                display = Some(parser.coordinates(line, 2..=3)?)
            }
            ("EDGE_WEIGHT_SECTION", None) => weights = Some(parser.weights(line)?),
            _ => {}
        }
    }
    let Some((name, rule, _)) = rule else {
        let weights = weights.ok_or_else(|| Error::new("there is no EDGE_WEIGHT_SECTION"))?;
        let mut instance = weights.finish(options, findings)?;
        findings.headline(format!("a {0} × {0} TSPLIB distance matrix", instance.n()));
        instance.display = display.map(|[x, y, _]| x.into_iter().zip(y).map(Into::into).collect());
        instance.display.iter().for_each(|_| findings.note("with coordinates for drawing"));
        return Ok(instance);
    };
    let [x, y, z] = axes.ok_or_else(|| Error::new("there is no NODE_COORD_SECTION"))?;
    parser.numbers.report(findings);
    let euclidean = options.euclidean == Some(true);
    let measure = if euclidean { "unrounded Euclidean distance in place of " } else { "" };
    findings.headline(format!("{}, {measure}TSPLIB's {name} rule", counted(x.len(), "point")));
    Ok(Instance::new(Space::Points(Points::new(x, y, z, if euclidean { Rule::Euclidean } else { rule })?)))
}

fn first_word(value: &str) -> &str {
    value.split_whitespace().next().unwrap_or_default()
}

impl<'a, Lines: Iterator<Item = (usize, &'a str)>> Parser<'a, Lines> {
    fn rule(&self, findings: &mut Findings) -> Result<(&'static str, Rule, usize)> {
        let Some((line, value)) = self.weight_type else {
            findings.assume("EUC_2D for want of an EDGE_WEIGHT_TYPE");
            return Ok(RULES[0]);
        };
        let known = RULES.into_iter().find(|(name, ..)| name.eq_ignore_ascii_case(first_word(value)));
        known.ok_or_else(|| {
            Error::at_line(line, format!("the EDGE_WEIGHT_TYPE {} is not supported", quoted(value)))
        })
    }

    fn dimension(&self, limit: usize, what: &str) -> Result<usize> {
        let (line, value) = self.dimension.ok_or_else(|| Error::new("there is no DIMENSION"))?;
        let cause = match count(first_word(value)) {
            Some(n) if n > limit => {
                format!("{} vertices are too many: {what} may have up to {limit}", quoted(value))
            }
            Some(n @ 1..) => return Ok(n),
            _ => format!("DIMENSION must be a whole number of at least 1, not {}", quoted(value)),
        };
        Err(Error::at_line(line, cause))
    }

    fn next_data(&mut self) -> Option<(usize, &'a str)> {
        self.inline.take().or_else(|| self.lines.next_if(|(_, text)| keyword(text).is_none()))
    }

    /// The axes of a section of `number x y`, in the order of the numbers.
    fn coordinates(
        &mut self,
        section: usize,
        allowed: std::ops::RangeInclusive<usize>,
    ) -> Result<[Vec<f64>; 3]> {
        let n = self.dimension(MAX_POINTS, "point sets")?;
        let (mut places, mut counts_from_zero) = (Vec::new(), false);
        // Some writers close this section as the standard closes others.
        while let Some((line, text)) = self.next_data().filter(|&(_, text)| text != "-1") {
            let fault = |cause| Error::at_line(line, cause);
            if places.len() == n {
                return Err(fault(format!("there are more vertices than the {n} that DIMENSION declares")));
            }
            let mut cells = text.split_whitespace();
            let number = cells.next().unwrap_or_default();
            counts_from_zero |= places.is_empty() && number == "0";
            let vertex = match count(number) {
                Some(index) if counts_from_zero && index < n => index,
                _ if counts_from_zero => {
                    return Err(fault(format!(
                        "{} is not a vertex number from 0 to {}",
                        quoted(number),
                        n - 1
                    )));
                }
                _ => vertex(number, n).map_err(fault)?,
            };
            let mut point = [0.0; 3];
            for (value, name) in point.iter_mut().zip(["x", "y", "z"]).take(*allowed.start()) {
                let cell = cells.next().unwrap_or_default();
                *value = self
                    .numbers
                    .read(cell, coordinate_fault)
                    .map_err(|cause| fault(format!("{name} {cause}")))?;
            }
            if cells.count() > allowed.end() - allowed.start() {
                return Err(fault(format!(
                    "there are more than {} coordinates: TSPLIB has no further column, such as one of roles",
                    allowed.end()
                )));
            }
            places.push((line, vertex, point));
        }
        if places.len() < n {
            let cause =
                format!("DIMENSION declares {}, but this section has {}", counted(n, "vertex"), places.len());
            return Err(Error::at_line(section, cause));
        }
        let mut axes = [0, 1, 2].map(|axis| vec![f64::NAN; if axis < *allowed.start() { n } else { 0 }]);
        for (line, vertex, point) in places {
            if !axes[0][vertex].is_nan() {
                return Err(Error::at_line(line, format!("vertex {} is given twice", vertex + 1)));
            }
            axes.iter_mut()
                .zip(point)
                .filter(|(axis, _)| !axis.is_empty())
                .for_each(|(axis, value)| axis[vertex] = value);
        }
        Ok(axes)
    }

    fn weights(&mut self, section: usize) -> Result<Weights> {
        let n = self.dimension(MAX_MATRIX_VERTICES, "matrices")?;
        let (line, value) = self
            .weight_format
            .ok_or_else(|| Error::at_line(section, "no EDGE_WEIGHT_FORMAT precedes this section"))?;
        let known = LAYOUTS.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(first_word(value)));
        let unknown =
            || Error::at_line(line, format!("the EDGE_WEIGHT_FORMAT {} is not supported", quoted(value)));
        let (name, shape) = known.ok_or_else(unknown)?;
        let needed = shape.size(n);
        let needs = format!("{name} of DIMENSION {n} needs {}", counted(needed, "distance"));
        let (mut weights, mut cells) =
            (Weights::new(n, shape, Numbers::new(Mark::Point), self.bytes), shape.cells(n));
        while let Some((line, text)) = self.next_data() {
            for value in text.split_whitespace() {
                let cell = cells
                    .next()
                    .ok_or_else(|| Error::at_line(line, format!("{needs}, but there are more")))?;
                // Some files keep tours off the diagonal with a large number.
                let is_diagonal = cell.0 == cell.1 && is_numeric(value);
                weights.push(cell, if is_diagonal { "0" } else { value }, Place::line(line))?;
            }
        }
        match cells.count() {
            0 => Ok(weights),
            missing => {
                Err(Error::at_line(section, format!("{needs}, but this section has {}", needed - missing)))
            }
        }
    }
}
