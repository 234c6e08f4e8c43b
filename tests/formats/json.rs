use super::*;

#[test]
fn arrays_of_pairs_or_objects() {
    assert_triangles(&[
        "[[0, 0], [1.5, 0], [0, 2]]",
        r#"[["x", "y"], [0, 0], [1.5, 0], [0, 2]]"#,
        r#"[{"x": 0, "y": 0}, {"Y": 0, "X": 1.5, "name": "B\u00e9, \"b\""}, {"x": "0", "y": "2"}]"#,
        r#"[{"at": {"x": 0, "y": 0}}, {"at": {"x": 1.5, "y": 0}}, {"at": {"x": 0, "y": 2}}]"#,
        r#"{"title": "three", "points": [[0, 0], [15e-1, 0], [0, 2]]}"#,
        r#"{"A": [0, 0], "B": [1.5, 0], "C": [0, 2]}"#,
        "{\"x\": 0, \"y\": 0}\n{\"x\": 1.5, \"y\": 0}\n{\"x\": 0, \"y\": 2}\n",
    ]);
}

#[test]
fn data_frames() {
    assert_triangles(&[
        r#"{"x": [0, 1.5, 0], "y": [0, 0, 2]}"#,
        r#"{"x": {"0": 0, "1": 1.5, "2": 0}, "y": {"0": 0, "1": 0, "2": 2}}"#,
        r#"{"columns": ["id", "x", "y"], "index": [0, 1, 2], "data": [[7, 0, 0], [8, 1.5, 0], [9, 0, 2]]}"#,
        r#"[{"0": 0, "1": 0}, {"0": 1.5, "1": 0}, {"0": 0, "1": 2}]"#,
    ]);
}

#[test]
fn matrices_and_edges() {
    assert_triangles(&[
        "[[0, 1.5, 2], [1.5, 0, 2.5], [2, 2.5, 0]]",
        r#"[["A", "B", 1.5], ["A", "C", 2], ["B", "C", 2.5]]"#,
    ]);
}

#[test]
fn geojson_puts_the_longitude_first() {
    let expected = distances(&read("lon,lat\n100,10\n120,-20").instance);
    for file in [
        r#"{"type": "MultiPoint", "coordinates": [[100, 10], [120, -20]]}"#,
        r#"{"features": [
            {"type": "Feature", "properties": {"name": "A", "lat": 0}, "geometry": {"type": "Point", "coordinates": [100, 10]}},
            {"type": "Feature", "properties": null, "geometry": {"coordinates": [120, -20], "type": "Point"}}
        ], "type": "FeatureCollection"}"#,
    ] {
        let reading = read(file);
        assert_eq!((distances(&reading.instance), reading.guessed()), (expected.clone(), false));
    }
}

#[test]
fn projected_geojson_is_planar() {
    assert_triangles(&[r#"{"type": "MultiPoint", "crs": {"properties": {"name": "EPSG:3794"}},
        "coordinates": [[0, 0], [1.5, 0], [0, 2]]}"#]);
}

#[test]
fn faults_name_the_line_and_the_item() {
    assert_refusals(&[
        ("[]", "the JSON holds no points"),
        ("[\n[0, 0],\n[3]\n]", "line 3: in item 2, y is missing"),
        ("[{\"x\": 0, \"y\": 0},\n{\"x\": 3, \"y\": null}]", "line 2: in item 2, y is missing"),
        ("[{\"x\": 0,\n\"y\": NaN}]", "line 2: a value is not a number: `NaN`"),
        ("[[0, 0], [1e999, 4]]", "line 1: in item 2, x is infinite: `1e999`"),
        ("[{\"x\": 0, \"y\": 0},", "line 1: the JSON ends too soon"),
        ("// mine\n[{x: 0}]", "line 2: the JSON is malformed at column 3: `x: 0}]`"),
        ("[1, 2, 3]", "line 1: in item 1, `1` is neither a pair nor an object"),
        (
            r#"{"type": "Point", "coordinates": [10, 100]}"#,
            "line 1: in item 1, the latitude is beyond 90 degrees: `100`",
        ),
        (
            r#"{"type": "LineString", "coordinates": [[0, 0], [1, 1]]}"#,
            "line 1: in item 1, the geometry is a `LineString`, not a Point or a MultiPoint",
        ),
    ]);
}

#[test]
fn a_place_deep_in_an_item_wins_over_its_other_numbers() {
    let plain = distances(&read("lat,lon\n46,14.5\n47,15.5").instance);
    for place in [
        r#""geometry": {"viewport": {"northeast": {"lat": 1, "lng": 2}}, "location": {"lat": LAT, "lng": LON}}"#,
        r#""location": {"type": "Point", "coordinates": [LON, LAT]}"#,
    ] {
        let at = |lat, lon| place.replace("LAT", lat).replace("LON", lon);
        let (a, b) = (at("46", "14.5"), at("47", "15.5"));
        let reading = read(format!(r#"[{{"stars": 4, "votes": 3, {a}}}, {{"stars": 2, "votes": 9, {b}}}]"#));
        assert_eq!((distances(&reading.instance), reading.guessed()), (plain.clone(), false), "{place}");
    }
}
