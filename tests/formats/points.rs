use kcenter::{Format, Options, solve};

use super::*;

/// A degree of a great circle.
const DEGREE_KM: f64 = 111.195_080_233_532_9;

#[test]
fn any_delimiter_with_or_without_a_header() {
    for delimiter in [",", "\t", ";", "|", " ", "   ", ", ", " ,", " ; "] {
        assert_triangles(
            &["x,y\n0,0\n1.5,0\n0,2", "0,0\n1.5,0\n0,2"].map(|file| file.replace(',', delimiter)),
        );
    }
}

#[test]
fn columns_in_any_order_and_case() {
    assert_triangles(&[
        "Y,Name,X\n0,A,0\n0,B,1.5\n2,C,0",
        "id,x coordinate,Y_COORD\n7,0,0\n8,1.5,0\n9,0,2",
        "Point ID  x (km)  y (km)\n7 0 0\n8 1.5 0\n9 0 2",
        "name x y\nNew York 0 0\nBoston 1.5 0\nSalt Lake City 0 2",
        "A,0,0\nB,1.5,0\nC,0,2",
    ]);
}

#[test]
fn tables_from_r_pandas_and_numpy() {
    assert_triangles(&[
        "\"\",\"x\",\"y\"\n\"1\",0,0\n\"2\",1.5,0\n\"3\",0,2",
        "\"x\" \"y\"\n\"1\" 0 0\n\"2\" 1.5 0\n\"3\" 0 2",
        "\"\";\"V1\";\"V2\"\n\"1\";0;0\n\"2\";1,5;0\n\"3\";0;2",
        "X,x,y\n1,0,0\n2,1.5,0\n3,0,2",
        ",x,y\n0,0.0,0.0\n1,1.5,0.0\n2,0.0,2.0",
        ",0,1\n0,0.0,0.0\n1,1.5,0.0\n2,0.0,2.0",
        "     x    y\n0  0.0  0.0\n1  1.5  0.0\n2  0.0  2.0",
        "# x y\n0.000e+00 0.000e+00\n1.500e+00 0.000e+00\n0.000e+00 2.000e+00",
    ]);
}

#[test]
fn tables_from_spreadsheets() {
    assert_triangles(&[
        "x;y\n0,0;0,0\n1,5;0\n0;2,00",
        "x;y\n0;0\n1,500;0\n0;2,000",
        "x\ty\n0\t0\n1,5\t0\n0\t2",
        "x,y\n0,0\n\"1,5\",0\n0,2",
        "sep=;\nx;y\n0;0\n1,5;0\n0;2",
        "x,y,,\n0,0,,\n,,,\n1.5,0,,\n\n0,2,,\n,,,",
        "Depots,,,\n,,,\n,,x,y\n,,0,0\n,,1.5,0\n,,0,2",
        ",,0,0\n,,1.5,0\n,,0,2",
        "name,x,y\n\"Washington, DC\",0,0\n\"The \"\"B\"\"\",1.5,0\n5\" pipe,0,2",
        "\"x,y\"\n\"0,0\"\n\"1.5,0\"\n\"0,2\"",
    ]);
}

#[test]
fn titles_comments_and_padding() {
    assert_triangles(&[
        "Survey 2024, 3 points\nx,y\n0,0\n1.5,0\n0,2",
        "Points for k = 3\n0 0\n1.5 0\n0 2",
        "# by me, 1, 2\n% and you\nx,y\n0,0\n#9,9\n1.5,0\n0,2",
        "3\n0 0\n1.5 0\n0 2",
        "  x ,  y \n 0 , 0\n\t1.5 ,\u{A0}0 \n0, \"2\"",
        "| x | y |\n|---|---|\n| 0 | 0 |\n| 1.5 | 0 |\n| 0 | 2 |",
        "x,y\n-0,+0.\n15E-1,.0\n0,0.2e+01",
    ]);
}

#[test]
fn pasted_pairs() {
    assert_triangles(&[
        "(0, 0), (1.5, 0), (0, 2)",
        "(0,0)\n(1.5,0)\n(0,2)",
        "points = [(0, 0), (1.5, 0),\n (0, 2)]",
        "A = (0, 0)\nB = (1.5, 0)\nC = (0, 2)",
        "(0; 0) (1,5; 0) (0; 2)",
        "[[0.  0. ]\n [1.5 0. ]\n [0.  2. ]]",
        "0,0; 1.5,0; 0,2",
    ]);
    assert_refusals(&[
        ("(0,0),(3,)", "line 1: in item 2, y is missing"),
        ("(0,0)\n(3", "line 2: a bracket is not closed"),
        ("(0,0)\n3,4", "line 2: `3,4` is not a pair in brackets"),
    ]);
}

#[test]
fn latitude_and_longitude() {
    for file in [
        "lat,lon\n60,-7.5\n61,-7.5",
        "Lng,Lat\n-7.5,60\n-7.5,61",
        "LONG;LATITUDE\n-7,500;60\n-7,500;61",
        "stop_id,stop_lat,stop_lon\n1,60,-7.5\n2,61,352.5",
        "Latitude (deg),Longitude (deg)\n60° N,7°30'00\"W\nN 61,−7.5",
        "(lat, lon)\n(60, -7.5)\n(61, -7.5)",
    ] {
        let reading = read(file);
        assert!((reading.instance.distance(0, 1) - DEGREE_KM).abs() < 1e-9 && !reading.guessed(), "{file}");
    }
}

#[test]
fn the_summary_names_what_was_used_and_skipped() {
    let reading = read("Towns\n,Town,Lat,Lng,Mayor\n0,A,1,2,Ann\n\n\n1,B,3,4,Bo\n");
    assert_eq!(
        reading.summary(),
        "2 points, latitude/longitude from `Lat` and `Lng`, labels from `Town`, column 1 and `Mayor` ignored, \
         1 title line skipped, 2 empty rows skipped"
    );
    assert!(reading.warnings().is_empty());
}

#[test]
fn an_ignored_height_or_weight_is_a_warning() {
    assert_eq!(
        read("x,y,z\n0,0,1\n3,4,2").warnings(),
        [
            "`z` is ignored, so points have two coordinates; to count it as a coordinate, use --format features"
        ]
    );
    assert_eq!(
        read("x,y,Weight\n0,0,1\n3,4,2").warnings(),
        [
            "`Weight` is ignored, so all clients count the same; to count it as demand, use --columns x,y,demand"
        ]
    );
}

#[test]
fn a_row_of_totals_is_a_warning() {
    assert_eq!(
        read("name,x,y\nA,1,2\nB,3,4\nTotal,4,6").warnings(),
        ["the last row, `Total`, was read as a point"]
    );
}

#[test]
fn roles_decide_which_vertices_may_be_centers() {
    let reading = read("label,x,y,role\nA,0,0,Client\nB,1,0,client\nC,9,0,site\n");
    assert_eq!(solve(&reading.instance, &Options::new("elimination", 1)).unwrap().centers, [2]);
    assert!(!reading.guessed());
}

#[test]
fn a_label_may_start_with_a_hash() {
    let reading = read("label,x,y\n1,0,0\n#2,1.5,0\n3,0,2");
    assert_eq!(distances(&reading.instance), TRIANGLE);
    assert_eq!(reading.warnings(), ["line 3 starts with # but has the shape of a row, and was read as one"]);
}

#[test]
fn ambiguous_tables_are_guesses() {
    for (file, first_distance) in [
        ("1 0 0\n2 30 40\n3 70 10", 50.0),
        ("0,0,9\n3,4,8\n1,1,7", 5.0),
        ("x1,y1,x2,y2\n0,0,1,1\n3,4,2,2", 5.0),
        ("name,age,height\nAnn,30,160\nBo,33,164", 5.0),
        ("46.0625,14.5625\n46.5625,14.5625", 0.5),
        ("0,1\n0.0,0.0\n1.5,0.0\n0.0,2.0", 1.5),
        ("3 2\n0 2\n5 5\n7 1", 3.0),
        ("<9, 9>\n(0, 0)\n(3, 4)", 5.0),
    ] {
        let reading = read(file);
        assert_eq!((reading.instance.distance(0, 1), reading.guessed()), (first_distance, true), "{file}");
    }
}

#[test]
fn a_comma_before_three_digits_is_never_read_silently() {
    let advice = "if that is wrong, write decimal points and no thousands separators";
    for (file, distance, doubt) in [
        ("x,y\n500,0\n\"1,500\",0", 1000.0, "`1,500` was read as 1500, not 1.5"),
        ("1,500\t1,000\n2,500\t1,000", 1.0, "`1,500` was read as 1.5, not 1500"),
        ("x;y\n0,5;0\n1.500;0", 1499.5, "`1.500` was read as 1500, not 1.5"),
    ] {
        let reading = read(file);
        assert_eq!(reading.instance.distance(0, 1), distance);
        assert_eq!(reading.warnings(), [format!("{doubt}; {advice}")]);
    }
}

#[test]
fn options_settle_a_guess() {
    for (file, options) in [
        ("9,0,0\n8,1.5,0\n7,0,2", options(|o| o.columns = Some("-,x,y".into()))),
        ("3 2\n0 0\n1.5 0\n0 2", options(|o| o.header = Some(true))),
        ("lat,lon\n0,0\n1.5,0\n0,2", options(|o| o.columns = Some("x, y".into()))),
    ] {
        let reading = read_with(file, &options);
        assert_eq!((distances(&reading.instance), reading.guessed()), (TRIANGLE.to_vec(), false), "{file}");
    }
    assert_eq!(
        read_with("0,1\n0.0,0.0\n1.5,0.0\n0.0,2.0", &options(|o| o.header = Some(false))).instance.n(),
        4
    );
    let as_points = read_with("0,1\n1,0", &options(|o| o.format = Some(Format::Points)));
    assert_eq!(as_points.instance.distance(0, 1), 2f64.sqrt());
}

#[test]
fn the_point_0_1_under_a_header_is_no_header() {
    assert_eq!(read("x,y\n0,1\n0.5,0.5\n1.5,0.5\n0.5,2.5").summary(), "4 points, x/y from `x` and `y`");
}

#[test]
fn wrong_column_lists_are_refused() {
    for (columns, message) in [
        ("x,x", "two columns are given as x"),
        (
            "x,why",
            "`why` is no kind of column: use x, y, lat, lon, label, role, demand, feature, from, to, cost, xy, latlon, lonlat or -",
        ),
        ("x,lat", "line 1: two columns of coordinates are needed: x and y, or lat and lon"),
        ("-,x,y", "line 1: y is missing"),
    ] {
        let error = kcenter::read(b"0,0\n3,4", &options(|o| o.columns = Some(columns.into()))).unwrap_err();
        assert_eq!(error.to_string(), message);
    }
}

#[test]
fn the_euclidean_metric_changes_no_table() {
    let euclidean = options(|o| o.euclidean = Some(true));
    let planar = read_with("x,y\n0,0\n1.5,0\n0,2", &euclidean);
    assert_eq!((distances(&planar.instance), planar.warnings()), (TRIANGLE.to_vec(), &[][..]));
    assert_eq!(
        read_with("lat,lon\n0,0\n1,0", &euclidean).warnings(),
        ["the Euclidean metric is not applied, since this file holds latitudes and longitudes"]
    );
}

#[test]
fn faults_name_the_line_and_the_cause() {
    assert_refusals(&[
        ("x,y\n0,0\n3,", "line 3: y is missing"),
        ("x,y\n0,0\n,4", "line 3: x is missing"),
        (",4\n0,0\n1,1", "line 1: x is missing"),
        ("0 0\n3\n1 1", "line 2: y is missing"),
        ("x,y\n0,0\n3,NaN", "line 3: y is not a number: `NaN`"),
        ("NA,NA\n0,0\n3,4", "line 1: x is not a number: `NA`"),
        ("x,y\n0,0\n#N/A,4", "line 3: x is not a number: `#N/A`"),
        ("x,y\n0,0\n-inf,4", "line 3: x is infinite: `-inf`"),
        ("x,y\n0,0\n1e999,4", "line 3: x is infinite: `1e999`"),
        ("x,y\n0,0\n1e200,4", "line 3: x is beyond the limit of 1e150: `1e200`"),
        ("lat,lon\n0,0\n-90.5,0", "line 3: the latitude is beyond 90 degrees: `-90.5`"),
        ("lat,lon\n0,-181", "line 2: the longitude is outside -180 to 360 degrees: `-181`"),
        ("lat,lon\n40°61'N,0", "line 2: the latitude is not a number: `40°61'N`"),
        ("x,y,role\n0,0,site\n3,4,boss", "line 3: the role `boss` is not site, client, both or open"),
        ("x,y\n1,5,2,5", "line 2: there are 4 cells, but the header has 2"),
        ("x y z\n0 0 0\n3 4", "line 3: a value is missing: there are 2 of 3"),
        ("Shop code X Y size\n1 0 0 5\n2 3 4 6", "line 2: a value is missing: there are 4 of 5"),
        ("name,x,y\nA,0,0\n\"B,1,1\nC,2,2", "line 3: a quotation mark is not closed"),
        ("4\n0 0\n3 4", "line 1: `4` reads as a count, but the table has 2 rows"),
        ("x,y", "there are no rows below the header"),
        (
            "hello world",
            "line 1: no reading fits the whole file, as points, a graph, a matrix or a cost table; see `hello world`",
        ),
    ]);
}

#[test]
fn a_center_for_each_distinct_place_gives_radius_zero() {
    let instance = read("0,0\n3,4\n0,0\n3,4").instance;
    let solution = solve(&instance, &Options::new("gonzalez-1center", 3)).unwrap();
    assert_eq!((solution.centers, solution.radius), (vec![0, 1], 0.0));
}
