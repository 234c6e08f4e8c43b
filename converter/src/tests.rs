use std::io::Write;

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::*;

const POINTS: &[u8] = include_bytes!("../../tests/fixtures/points.xlsx");
const FIRST_SHEET: &str = "xl/worksheets/sheet1.xml";

/// The fixture with some of its parts replaced.
fn edited(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut fixture = ZipArchive::new(Cursor::new(POINTS)).unwrap();
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..fixture.len() {
        let part = fixture.by_index(index).unwrap();
        match parts.iter().find(|(name, _)| name.as_bytes() == part.name_raw()) {
            Some((name, xml)) => {
                archive.start_file(*name, SimpleFileOptions::default()).unwrap();
                archive.write_all(xml.as_bytes()).unwrap();
            }
            None => archive.raw_copy_file(part).unwrap(),
        }
    }
    archive.finish().unwrap().into_inner()
}

fn sheet(cells: &str) -> String {
    format!(
        r#"<worksheet><dimension ref="A1:XFD1048576"/><sheetData><row>{cells}</row></sheetData></worksheet>"#
    )
}

fn convert_cells(cells: &str, max_bytes: usize) -> Result<String, Refusal> {
    convert(&edited(&[(FIRST_SHEET, &sheet(cells))]), max_bytes)
}

#[test]
fn only_the_first_sheet_is_read() {
    let expected = "name,x,y\nAsh,0,0\nBirch,2,0\nCedar,3,0\nElm,7,0\nFir,8,0\n\"Oak, old\",10,0";
    assert_eq!(convert(POINTS, MAX_BYTES).unwrap(), expected);
}

#[test]
fn a_hidden_sheet_is_passed_over() {
    let sheets = r#"<workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><sheets>
        <sheet name="Points" state="hidden" r:id="rId1"/><sheet name="Notes" r:id="rId2"/></sheets></workbook>"#;
    assert_eq!(
        convert(&edited(&[("xl/workbook.xml", sheets)]), MAX_BYTES).unwrap(),
        "Only the first sheet is read."
    );
}

#[test]
fn cells_keep_their_places_and_formulas_give_their_values() {
    let cells = r#"<c r="B2" t="inlineStr"><is><t>a "b"&#10;c</t></is></c><c r="D2"><f>1/3</f><v>0.33333333333333331</v></c>
        <c r="A3"/><c r="A4" t="e"><v>#DIV/0!</v></c>"#;
    assert_eq!(
        convert_cells(cells, MAX_BYTES).unwrap(),
        "\n,\"a \"\"b\"\" c\",,0.3333333333333333\n\n#DIV/0!"
    );
}

#[test]
fn a_date_does_not_become_a_number() {
    let styles = r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>"#;
    let workbook =
        edited(&[("xl/styles.xml", styles), (FIRST_SHEET, &sheet(r#"<c r="A1" s="1"><v>45413</v></c>"#))]);
    assert_eq!(convert(&workbook, MAX_BYTES).unwrap(), "2024-05-01T00:00:00");
}

#[test]
fn what_is_no_table_is_refused() {
    assert_eq!(convert(&POINTS[..POINTS.len() / 2], MAX_BYTES), Err(Refusal::Damaged));
    let other_archive = ZipWriter::new(Cursor::new(Vec::new())).finish().unwrap().into_inner();
    assert_eq!(convert(&other_archive, MAX_BYTES), Err(Refusal::NoWorkbook));
    let empty =
        [FIRST_SHEET, "xl/worksheets/sheet2.xml"].map(|name| (name, "<worksheet><sheetData/></worksheet>"));
    assert_eq!(convert(&edited(&empty), MAX_BYTES), Err(Refusal::Empty));
    assert_eq!(
        convert_cells(r#"<c r="B1"><v>1</v></c><c r="A1"><v>1</v></c>"#, MAX_BYTES),
        Err(Refusal::Damaged)
    );
    assert_eq!(convert_cells(r#"<c r="A1048577"><v>1</v></c>"#, MAX_BYTES), Err(Refusal::Damaged));
}

#[test]
fn what_inflates_beyond_the_limit_is_refused() {
    const LIMIT: usize = 100_000;
    assert_eq!(convert_cells(r#"<c r="A1048576"><v>1</v></c>"#, LIMIT), Err(Refusal::TooLarge));
    let mut bomb = edited(&[(FIRST_SHEET, &sheet(&" ".repeat(LIMIT)))]);
    assert_eq!(convert(&bomb, LIMIT), Err(Refusal::TooLarge));
    // In the archive's directory, a part's unpacked size stands 22 bytes before its name.
    let name = bomb.windows(FIRST_SHEET.len()).rposition(|bytes| bytes == FIRST_SHEET.as_bytes()).unwrap();
    bomb[name - 22..][..4].copy_from_slice(&10_u32.to_le_bytes());
    assert!(matches!(convert(&bomb, LIMIT), Err(Refusal::TooLarge | Refusal::Damaged)));
}

fn convert_text(text: &str) -> Result<String, String> {
    convert(text.as_bytes(), MAX_BYTES).map_err(|refusal| refusal.to_string())
}

const KML: &str = r#"<k:kml xmlns:k="http://www.opengis.net/kml/2.2"><Folder><name>Mine</name>
    <Placemark><name>A &amp; B&#233;</name><LookAt><latitude>9</latitude></LookAt><Point><coordinates> 10.5, 61,0
    </coordinates></Point></Placemark>
    <Placemark><name>Road</name><LineString><coordinates>1,1 2,2</coordinates></LineString></Placemark>
    <Placemark><MultiGeometry><Point><coordinates>1,2</coordinates></Point></MultiGeometry><name><![CDATA[#1]]></name></Placemark>
    </Folder></k:kml>"#;

#[test]
fn kml_gives_its_points_plain_zipped_or_in_utf_16() {
    let expected = "label,lat,lon\nA & Bé,61,10.5\n\"#1\",2,1\n# converted: placemarks that are no points were skipped: 1";
    let mut kmz = ZipWriter::new(Cursor::new(Vec::new()));
    kmz.start_file("doc.kml", SimpleFileOptions::default()).unwrap();
    kmz.write_all(KML.as_bytes()).unwrap();
    let utf16 = format!("\u{FEFF}{KML}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [KML.into(), kmz.finish().unwrap().into_inner(), utf16] {
        assert_eq!(convert(&bytes, MAX_BYTES).unwrap(), expected);
    }
}

#[test]
fn gpx_gives_its_waypoints_or_else_its_tracks() {
    let track = r#"<trk><name>Walk</name><trkseg><trkpt lon="2" lat="1"/></trkseg></trk>"#;
    assert_eq!(convert_text(&format!("<gpx>{track}</gpx>")).unwrap(), "label,lat,lon\n,1,2");
    assert_eq!(
        convert_text(&format!("<gpx>{track}<wpt lat='3' lon='4'><name>Hut</name></wpt></gpx>")).unwrap(),
        "label,lat,lon\nHut,3,4\n# converted: points of routes and tracks were skipped: 1"
    );
}

#[test]
fn graphml_gives_its_nodes_and_edges() {
    let graph = r#"<graphml><key id="d0" for="edge" attr.name="weight"><default>2</default></key><graph>
        <node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"><data key="d0">1.5</data></edge>
        <edge source="c" target="b"/></graph></graphml>"#;
    assert_eq!(convert_text(graph).unwrap(), "from,to,cost\na,a,0\nb,b,0\nc,c,0\na,b,1.5\nc,b,2");
}

#[test]
fn faulty_xml_is_refused_with_its_line() {
    for (text, message) in [
        ("<gpx>\n<wpt lat='95' lon='0'/></gpx>", "line 2: the latitude is not a number from -90 to 90: `95`"),
        ("<gpx>\n<wpt lat='5' lon='0'/>", "line 2: the XML ends too soon"),
        (&"<kml>".repeat(300), "line 1: the XML is nested more than 200 deep"),
        ("<kml/>", "the file holds no points: lines and areas are not read"),
        ("<svg/>", "the file is XML, but not KML, GPX or GraphML; save its data as CSV or GeoJSON"),
    ] {
        assert_eq!(convert_text(text), Err(message.into()));
    }
}
