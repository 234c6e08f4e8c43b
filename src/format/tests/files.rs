//! Pins, remedies, and files that are read together.

use std::path::Path;

use super::*;
use crate::Role;

fn read_together(files: &[(&str, &str)]) -> Result<Reading> {
    let file = |&(name, text): &(_, &'_ str)| (name, text.as_bytes().to_vec());
    let contents: Vec<_> = files.iter().map(file).collect();
    let files: Vec<_> =
        contents.iter().map(|(name, bytes)| File { name, bytes, options: ReadOptions::default() }).collect();
    let reading = read_files(&files)?;
    let pinned = files
        .iter()
        .zip(&reading.understanding.pinned)
        .map(|(file, options)| File { options: options.clone(), ..*file });
    assert_eq!(essence(&read_files(&pinned.collect::<Vec<_>>())?.instance), essence(&reading.instance));
    Ok(reading)
}

fn laid_over(options: &ReadOptions, change: &ReadOptions) -> ReadOptions {
    let [mut options, change] = [options, change].map(|options| serde_json::to_value(options).unwrap());
    change.as_object().unwrap().iter().for_each(|(key, value)| options[key] = value.clone());
    serde_json::from_value(options).unwrap()
}

#[test]
fn every_sample_reads_the_same_when_pinned_and_every_remedy_works() {
    let mut readings = 0;
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/files").read_dir().unwrap() {
        let (path, plainly) = (entry.unwrap().path(), ReadOptions::default());
        let bytes = std::fs::read(&path).unwrap();
        let Ok(Reading { understanding, .. }) = read(&bytes, &plainly) else { continue };
        let changes =
            understanding.remedies.concat().into_iter().chain(understanding.swap).map(|remedy| remedy.change);
        for options in changes.chain([plainly]) {
            let reading =
                read(&bytes, &options).unwrap_or_else(|error| panic!("{path:?}, {options:?}: {error}"));
            let pinned = read(&bytes, &laid_over(&options, &reading.understanding.pinned[0])).unwrap();
            assert_eq!(essence(&pinned.instance), essence(&reading.instance), "{path:?}, {options:?}");
            assert_eq!(pinned.understanding.pinned, reading.understanding.pinned, "{path:?}, {options:?}");
            readings += 1;
        }
    }
    assert!(readings > 60, "{readings}");
}

#[test]
fn a_pinned_reading_warns_of_the_same_columns_and_its_remedies_do_the_same() {
    for file in [
        "x,y,z\n0,0,7\n3,4,9",
        "name,x,y,demand,capacity\nA,0,0,2,5\nB,3,4,9,5",
        "x,y,kind\n0,0,site\n3,4,client",
        "site,client,km,demand\nP,A,4,2\nP,B,5,3\nQ,A,6,2\nQ,B,1,3",
        "client,demand,Site 1,Site 2\nA,2,4,7\nB,3,5,1\nC,1,2,2",
    ] {
        let warned = |options: &ReadOptions| {
            let said = read(file.as_bytes(), options).unwrap().understanding;
            let remedied = |remedy: &crate::read_options::Remedy| {
                essence(&read(file.as_bytes(), &laid_over(options, &remedy.change)).unwrap().instance)
            };
            let causes = said.warnings.iter().map(|warning| warning.split(';').next().unwrap().to_owned());
            let each = causes.zip(&said.remedies).filter(|(cause, _)| cause.contains("is ignored"));
            let each =
                each.map(|(cause, remedies)| (cause, remedies.iter().map(remedied).collect::<Vec<_>>()));
            (each.collect::<Vec<_>>(), said.pinned[0].clone())
        };
        let (first, pinned) = warned(&ReadOptions::default());
        assert!(!first.is_empty(), "{file}");
        assert_eq!(warned(&pinned).0, first, "{file}");
    }
}

fn stored(json: &str) -> ReadOptions {
    serde_json::from_str(json).unwrap()
}

/// Links hold these, so none may ever change.
#[test]
fn json_edges_that_are_read_as_points_gain_none_and_read_the_same_when_pinned() {
    let file = br#"{"n": 4, "edges": [[1, 2, 5], [2, 3, 4], [1, 3, 7]]}"#;
    let options = ReadOptions { format: Some(Format::Points), ..ReadOptions::default() };
    let reading = read(file, &options).unwrap();
    assert_eq!((reading.instance.n(), reading.instance.distance(0, 2)), (3, 1.0));
    let pinned = read(file, &laid_over(&options, &reading.understanding.pinned[0])).unwrap();
    assert_eq!(essence(&pinned.instance), essence(&reading.instance));
}

#[test]
fn a_pin_overrules_detection() {
    for (file, options, distance) in [
        (
            "9;9\n0;0\n1,500;0",
            r#"{"format":"points","columns":"x,y","header":false,"pin":"semicolon.1.point."}"#,
            1500.0,
        ),
        (
            r#"{"a":[[0,0],[1,0]],"b":[[0,0],[2,0]]}"#,
            r#"{"format":"json","columns":"x,y","header":false,"pin":"json.0.point.0-1"}"#,
            2.0,
        ),
        (
            "1,0,7\n2,7,0",
            r#"{"format":"matrix","columns":"label","header":false,"pin":"comma.0.point."}"#,
            7.0,
        ),
        (
            "a 1 2\nb 3 4",
            r#"{"format":"costs","columns":"label","header":false,"sites":"rows","pin":"space.0.point."}"#,
            f64::INFINITY,
        ),
    ] {
        assert_eq!(
            read(file.as_bytes(), &stored(options)).unwrap().instance.distance(0, 1),
            distance,
            "{file}"
        );
    }
    assert!(
        read(b"0,0", &stored(r#"{"pin":"comma.5.point."}"#)).is_err()
            && read(b"0,0", &stored(r#"{"pin":"?"}"#)).is_err()
    );
}

#[test]
fn what_was_stored_without_a_pin_keeps_its_documented_reading() {
    for (file, now, then) in [
        ("from,to,cost\nA,X,1\nA,Y,2\nB,X,3\nB,Y,4", Format::Costs, Format::Edges),
        ("name,East,North,Size\nA,1,2,3\nB,4,5,6", Format::Costs, Format::Points),
        (
            r#"{"nodes":[{"id":1,"x":0,"y":0},{"id":2,"x":3,"y":4}],"links":[{"source":1,"target":2}]}"#,
            Format::Edges,
            Format::Json,
        ),
    ] {
        let formats = ["{}", r#"{"pin":"none"}"#]
            .map(|options| read(file.as_bytes(), &stored(options)).unwrap().understanding.format);
        assert_eq!(formats, [now, then], "{file}");
    }
}

const TABLE: (&str, &str) = ("table.csv", "client,Site 1,Site 2\n007,1,2\nÅ,3,4\nC,5,6");

#[test]
fn coordinates_are_joined_by_label_in_any_order() {
    let sites = ("a.csv", "name,lat,lon\nsite 2,2,20\nSite 1,1,10\nSite 9,0,0");
    let clients = ("b.csv", "name,code,lat,lon\nFirst,7,3,30\nSecond,A\u{30A},4,40");
    for files in [[TABLE, sites, clients], [sites, clients, TABLE]] {
        let reading = read_together(&files).unwrap();
        assert_eq!(
            reading.instance.display.as_ref().unwrap()[..4],
            [[10.0, 1.0], [20.0, 2.0], [30.0, 3.0], [40.0, 4.0]]
        );
        assert!(reading.instance.display_on_globe && reading.instance.distance(1, 3) == 4.0);
        assert_eq!(
            reading.warnings(),
            ["1 label without coordinates: `C`", "a.csv: 1 label not in the table: `Site 9`"]
        );
    }
}

#[test]
fn layers_that_share_their_numbers_keep_their_own_places() {
    let table = ("od.csv", "from,to,cost\n1,1,5\n1,2,6\n1,3,7\n2,1,8\n2,2,9\n2,3,4");
    let files = [table, ("a.csv", "id,x,y\n1,0,0\n2,1,0"), ("b.csv", "id,x,y\n1,0,5\n2,1,5\n3,2,5")];
    assert_eq!(
        read_together(&files).unwrap().instance.display.unwrap(),
        [[0.0, 0.0], [1.0, 0.0], [0.0, 5.0], [1.0, 5.0], [2.0, 5.0]]
    );
}

#[test]
fn a_second_file_may_give_demands_and_open_centers() {
    let list = ("list.csv", "name,role,demand\nSite 2,open,\n007,,2\nÅ,,3\nC,,4");
    let instance = read_together(&[list, TABLE]).unwrap().instance;
    assert_eq!((instance.demands.unwrap(), instance.open), (vec![1.0, 1.0, 2.0, 3.0, 4.0], vec![1]));
}

#[test]
fn sites_and_clients_may_be_in_two_files() {
    let (two, three) = ("x,y\n0,0\n1,0", "x,y\n0,5\n1,5\n2,5");
    for (files, sites) in [
        ([("a.csv", two), ("b.csv", three)], 2),
        ([("a.csv", three), ("b.csv", two)], 2),
        ([("data/customers.csv", two), ("data/b.csv", three)], 3),
    ] {
        let roles = read_together(&files).unwrap().instance.roles.unwrap();
        assert_eq!(roles, [vec![Role::Site; sites], vec![Role::Client; 5 - sites]].concat());
    }
}

#[test]
fn files_that_do_not_go_together_are_refused() {
    let plane = ("a.csv", "name,x,y\nP,0,0");
    for (files, message) in [
        (
            [TABLE, TABLE],
            "both table.csv and table.csv hold distances; beside one such file, the others must list its vertices",
        ),
        ([TABLE, plane], "no label in a.csv is in the table: it has `P`"),
        (
            [plane, ("b.csv", "lat,lon\n0,0")],
            "one file has x and y and another latitudes and longitudes; --columns says what each holds",
        ),
        ([plane, ("b.csv", "x,y\n0,")], "b.csv: line 2: y is missing"),
    ] {
        assert_eq!(read_together(&files).unwrap_err().to_string(), message);
    }
}
