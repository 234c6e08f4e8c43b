//! Random instances, written as random programs would write them.

use kcenter::Format;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;

/// How a table is written.
#[derive(Debug, Clone)]
struct Style {
    /// The delimiter and the decimal mark.
    marks: (&'static str, &'static str),
    line_end: &'static str,
    preamble: &'static str,
    quotes_words: bool,
    trailing_delimiters: usize,
}

impl Style {
    fn write(&self, rows: impl IntoIterator<Item = Vec<String>>) -> String {
        let (delimiter, mark) = self.marks;
        let cell = |cell: String| match cell.parse::<f64>() {
            Ok(_) => cell.replace('.', mark),
            Err(_) if self.quotes_words => format!("\"{cell}\""),
            Err(_) => cell,
        };
        let ending = delimiter.repeat(self.trailing_delimiters) + "\n";
        let line = |row: Vec<String>| row.into_iter().map(cell).collect::<Vec<_>>().join(delimiter) + &ending;
        (self.preamble.to_owned() + &rows.into_iter().map(line).collect::<String>())
            .replace('\n', self.line_end)
    }
}

prop_compose! {
    fn styles()(
        marks in select(&[(",", "."), (", ", "."), (";", "."), (";", ","), ("\t", "."), ("\t", ","), (" ", "."), ("  ", ".")]),
        line_end in select(&["\n", "\r\n", "\r", "\n\n"]),
        preamble in select(&["", "\u{FEFF}", "# made in 2024, by hand\n", "Depots\n\n", "The depots of the north, as of May 2024\n"]),
        quotes_words: bool,
        trailing_delimiters in 0..3_usize,
    ) -> Style {
        Style { marks, line_end, preamble, quotes_words, trailing_delimiters }
    }
}

/// Small whole numbers, which are the easiest to mistake for something else, or quarters.
fn point_sets() -> impl Strategy<Value = Vec<[f64; 2]>> {
    let coordinate = || (-400..400).prop_map(|quarters| f64::from(quarters) / 4.0);
    prop_oneof![
        vec([0..4, 0..4].prop_map(|point| point.map(f64::from)), 3..9),
        vec([coordinate(), coordinate()], 3..130)
    ]
}

fn words<const N: usize>(words: [&dyn ToString; N]) -> Vec<String> {
    words.map(ToString::to_string).to_vec()
}

/// Pieces of every format, from which files are made that get past detection.
const PIECES: [&str; 44] = [
    "\n",
    "\n",
    "\n",
    "\r",
    ",",
    ",",
    ";",
    "\t",
    " ",
    " ",
    "\"",
    "#",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ":",
    "0",
    "0",
    "1",
    "2",
    "3",
    "-1",
    "1.5",
    "1e999",
    "NaN",
    "é",
    "A",
    "x",
    "y",
    "lat,lon",
    "from,to",
    "role",
    "sep=",
    "\"x\":",
    "0,3,4\n",
    "3 2 1\n",
    "\"type\":\"Point\",\"coordinates\":",
    "DIMENSION:",
    "\nNODE_COORD_SECTION\n",
    "\nEDGE_WEIGHT_FORMAT:UPPER_ROW\n",
    "\nEDGE_WEIGHT_SECTION\n",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_point_table_reads_the_same_in_any_style(
        points in point_sets(),
        style in styles(),
        order in Just(vec![0, 1, 2, 3]).prop_shuffle(),
    ) {
        let rows = points.iter().enumerate().map(|(at, [x, y])| words([&at, &format!("P{at}"), x, y]));
        let rows = [words([&"id", &"name", &"x", &"y"])].into_iter().chain(rows);
        let file = style.write(rows.map(|row| order.iter().map(|&at| row[at].clone()).collect()));
        let reading = read(&file);
        prop_assert!(distances(&reading.instance) == distances(&Instance::planar(&points)?) && !reading.guessed(), "{}", file);
    }

    #[test]
    fn bare_points_read_the_same_in_any_style(points in point_sets(), style in styles()) {
        let file = style.write(points.iter().map(|[x, y]| words([x, y])));
        prop_assert!(distances(&read(&file).instance) == distances(&Instance::planar(&points)?), "{}", file);
    }

    #[test]
    fn a_matrix_reads_the_same_in_any_style(
        costs in vec(1..9, 3..28),
        style in styles(),
        labels in select(&[0, 1, b'A' as u32]),
        has_header: bool,
        has_row_labels: bool,
    ) {
        let n = costs.len().min(26);
        let distance = |a: usize, b: usize| if a == b { 0.0 } else { f64::from(costs[a] + costs[b]) / 2.0 };
        let label = |at: usize| match labels + at as u32 {
            number if labels < 2 => number.to_string(),
            letter => char::from(letter as u8).to_string(),
        };
        let header = has_row_labels.then(String::new).into_iter().chain((0..n).map(label)).collect();
        let row = |a| has_row_labels.then(|| label(a)).into_iter().chain((0..n).map(|b| distance(a, b).to_string())).collect();
        let file = style.write(has_header.then_some(header).into_iter().chain((0..n).map(row)));
        let expected = Instance::matrix(n, (0..n * n).map(|at| distance(at / n, at % n)).collect())?;
        prop_assert!(distances(&read(&file).instance) == distances(&expected), "{}", file);
    }

    #[test]
    fn a_graph_reads_the_same_in_any_style(
        branches in vec((any::<u8>(), 1..40), 2..30),
        style in styles(),
        form in 0..3,
    ) {
        let edge = |(&(parent, halves), to): (&(u8, i32), usize)| (usize::from(parent) % to, to, f64::from(halves) / 2.0);
        let (n, edges) = (branches.len() + 1, branches.iter().zip(1..).map(edge).collect::<Vec<_>>());
        let header = [Some(words([&n, &edges.len(), &1])), Some(words([&"from", &"to", &"cost"])), None][form as usize].clone();
        let name = |vertex: usize| format!("{}{}", if form == 0 { "" } else { "v" }, vertex + 1);
        let rows = edges.iter().map(|(from, to, cost)| words([&name(*from), &name(*to), cost]));
        let file = style.write(header.into_iter().chain(rows));
        prop_assert!(distances(&read(&file).instance) == distances(&Instance::graph(n, &edges)?), "{}", file);
    }

    #[test]
    fn any_text_gives_an_instance_or_a_message_of_one_line(
        pieces in vec(select(&PIECES), 0..40),
        format in proptest::option::of(select(&[Format::Points, Format::Json, Format::Tsplib, Format::Pmed, Format::Edges, Format::Matrix])),
        header: Option<bool>,
    ) {
        match kcenter::read(pieces.concat().as_bytes(), &options(|o| (o.format, o.header) = (format, header))) {
            Ok(reading) => prop_assert!(reading.instance.distance(0, reading.instance.n() - 1) >= 0.0),
            Err(error) => prop_assert_eq!(error.to_string().lines().count(), 1),
        }
    }
}
