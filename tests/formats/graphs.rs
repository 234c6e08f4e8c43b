use kcenter::{Options, solve};

use super::*;

#[test]
fn pmed_keeps_the_last_of_repeated_edges() {
    let reading = read(" 3 3 2 \r\n 1 2 1\r\n 2 3 6\r\n 2 1 5\r\n");
    assert_eq!(distances(&reading.instance), [5.0, 11.0, 6.0]);
    assert_eq!(
        reading.summary(),
        "a graph of 3 vertices and 2 edges, k = 2, 1 repeated edge (the last counts)"
    );
    assert_eq!((reading.k(), reading.guessed()), (Some(2), false));
}

#[test]
fn edge_lists_with_named_vertices() {
    assert_triangles(&[
        "from,to,weight\nA,B,1.5\nA,C,2\nB,C,2.5",
        "Distance;Source;Target\n1,5;New York;B\n2;New\u{A0}York;C\n2,5;B;C",
        ",from,to,cost\n0,A,B,1.5\n1,A,C,2\n2,B,C,2.5",
        "city1,city2,km\nA,B,1.5\nA,C,2\nB,C,2.5",
        "x y 1.5\nx z 2\ny z 2.5",
        "u,v,w\n3,2,2.5\n1,3,2\n2,1,1.5",
        "u,v,w\n0,1,1.5\n0,2,2\n1,2,2.5",
    ]);
}

#[test]
fn edges_without_costs_count_one() {
    let reading = read("from,to\na,u\nu,v\nv,w");
    assert_eq!(
        reading.summary(),
        "a graph of 4 vertices and 3 edges, ends from `from` and `to`, every cost 1"
    );
    assert_eq!(reading.instance.distance(0, 3), 3.0);
}

#[test]
fn three_bare_columns_of_numbers_are_a_guess() {
    let reading = read("1 2 1.5\n1 3 2\n2 3 2.5");
    assert_eq!((distances(&reading.instance), reading.guessed()), (TRIANGLE.to_vec(), true));
}

#[test]
fn a_disconnected_graph_needs_a_center_in_each_component() {
    let reading = read("A,B,3\nC,D,4");
    assert!(reading.summary().starts_with("a graph of 4 vertices and 2 edges in 2 components"));
    let radius = |k| solve(&reading.instance, &Options::new("gonzalez-1center", k)).map(|found| found.radius);
    assert!(radius(1).unwrap_err().to_string().contains("2 components"));
    assert_eq!(radius(2), Ok(4.0));
}

#[test]
fn faults_name_the_line_and_the_cause() {
    assert_refusals(&[
        ("3 3 1\n1 2 5\n2 3 6", "line 1: the header declares 3 edges, but the file has 2"),
        ("3 2 1\n1 2 5\n2 3 6\n1 3 7", "line 4: there are more edges than the 2 that the header declares"),
        ("3 2 1\n1 2 5\n2 4 6", "line 3: `4` is not a vertex number from 1 to 3"),
        ("3 2 1\n0 1 5\n1 2 6", "line 2: `0` is not a vertex number from 1 to 3"),
        ("3 2 0\n1 2 5\n2 3 6", "line 1: k must be at least 1, not `0`"),
        ("3 2 1\n1 2 5\n2 3 -6", "line 3: the cost is negative: `-6`"),
        ("3 2 1\n1 2 5\n2 3", "line 3: the cost is missing"),
        ("A,B,-3\nB,C,4", "line 1: the cost is negative: `-3`"),
        ("A,B,3\nB,C,\nC,D,2", "line 2: the cost is missing"),
        ("from,to,cost\nA,B,3\nB,,4", "line 3: an end of the edge is missing"),
    ]);
}
