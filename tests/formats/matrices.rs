use super::*;

#[test]
fn with_or_without_labels() {
    assert_triangles(&[
        "0,1.5,2\n1.5,0,2.5\n2,2.5,0",
        "3\n0 1.5 2\n1.5 0 2.5\n2 2.5 0",
        "A,B,C\n0,1.5,2\n1.5,0,2.5\n2,2.5,0",
        "A,0,1.5,2\nB,1.5,0,2.5\nC,2,2.5,0",
        "km;A;B;C\nA;0;1,5;2\nB;1,5;0;2,5\nC;2;2,5;0",
        "  A B C\nA 0 1.5 2\nB 1.5 0 2.5\nC 2 2.5 0",
        "Distances,,,,\n,,A,B,C\n,A,-,1.5,2\n,B,1.5,-,2.5\n,C,2,2.5,-",
    ]);
}

#[test]
fn labels_that_look_like_numbers_or_coordinates() {
    assert_triangles(&[
        ",0,1,2\n0,0,1.5,2\n1,1.5,0,2.5\n2,2,2.5,0",
        "\"\",\"1\",\"2\",\"3\"\n\"1\",0,1.5,2\n\"2\",1.5,0,2.5\n\"3\",2,2.5,0",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1.5,2\n\"2\",1.5,0,2.5\n\"3\",2,2.5,0",
        ",101,205,309\n101,0,1.5,2\n205,1.5,0,2.5\n309,2,2.5,0",
        "101,205,309\n0,1.5,2\n1.5,0,2.5\n2,2.5,0",
        ",1.5,2\n1.5,,2.5\n2,2.5,",
    ]);
    let reading = read("X,Y,Z\n0,1.5,2\n1.5,0,2.5\n2,2.5,0");
    assert_eq!((distances(&reading.instance), reading.guessed()), (TRIANGLE.to_vec(), true));
}

#[test]
fn one_triangle_is_enough() {
    assert_triangles(&["0\n1.5,0\n2,2.5,0", ",A,B,C\nA,0,1.5,2\nB,,0,2.5\nC,,,0"]);
}

#[test]
fn a_first_line_may_give_k() {
    assert_eq!(read("3 2\n0 3 4\n3 0 5\n4 5 0").summary(), "a 3 × 3 distance matrix, k = 2");
}

#[test]
fn an_asymmetric_matrix_can_be_averaged() {
    let file = "0,1,2\n2,0,2.5\n2,2.5,0";
    assert_refusals(&[(
        file,
        "line 2: the matrix is not symmetric: row 2, column 1 is 2, but row 1, column 2 is 1; \
         to symmetrize it, use --symmetrize; to read it as a cost table, use --format costs",
    )]);
    let reading = read_with(file, &options(|o| o.symmetrize = Some(true)));
    assert_eq!(distances(&reading.instance), TRIANGLE);
    assert_eq!(reading.summary(), "a 3 × 3 distance matrix, 1 asymmetric pair averaged");
}

#[test]
fn a_broken_triangle_inequality_is_shown() {
    assert_eq!(
        read("0,1,9\n1,0,1\n9,1,0").warnings(),
        [
            "the triangle inequality fails, so no factor-2 guarantee holds: d(1, 3) = 9, but d(1, 2) = 1 and d(2, 3) = 1"
        ]
    );
}

#[test]
fn one_wrong_distance_shows_in_a_matrix_too_large_to_check_fully() {
    let line_with = |far: usize| {
        let cell = |a: usize, b: usize| if (a, b) == (877, 377) { far } else { a - b }.to_string();
        let row = |a| (0..=a).map(|b| cell(a, b)).collect::<Vec<_>>().join(" ");
        read((0..1001).map(row).collect::<Vec<_>>().join("\n"))
    };
    assert_eq!([499, 500, 501].map(|far| line_with(far).warnings().len()), [1, 0, 1]);
}

#[test]
fn faults_name_the_line_and_the_cell() {
    let gap = |cause| {
        format!(
            "line 2: the distance in row 2, column 3 is {cause}; to read it as a graph, use --format edges; to read it as a cost table, use --format costs"
        )
    };
    assert_refusals(&[
        ("0,3,4\n3,0,-5\n4,-5,0", "line 2: the distance in row 2, column 3 is negative: `-5`"),
        ("0,3,4\n3,0,\n4,5,0", &gap("missing")),
        ("0,3,4\n3,0,NaN\n4,NaN,0", &gap("not a number: `NaN`")),
        ("0,3,4\n3,0,inf\n4,inf,0", &gap("infinite: `inf`")),
        ("0,3,4\n3,7,5\n4,5,0", "line 2: the distance in row 2, column 2 must be 0, not `7`"),
        (",A,B,C\nA,0,3,4\nB,3,0,5", "the matrix has 3 columns, but only 2 rows"),
        (
            ",A,B,C\nA,0,3,4\nC,4,5,0\nB,3,0,5",
            "line 3: row 2 is `C`, but column 2 is `B`; put both in one order",
        ),
    ]);
}
