//! JSON and GeoJSON. Values stay slices of the text until needed, which keeps their lines and their digits.

use std::borrow::Cow;
use std::fmt;

use serde::Deserializer;
use serde::de::{MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::decode::{content, count_line_ends, offset_in};
use super::findings::{Findings, quoted};
use super::table::{Column, Transcript};
use crate::error::{Error, Result};
use crate::instance::MAX_POINTS;

/// GeoJSON's polygons are seven deep, and properties add a few.
const MAX_DEPTH: usize = 64;
/// Each value of an object is looked up among these.
const MAX_KEYS: usize = 200;

/// An object's members, or an array's items under empty keys.
type Members<'a> = Vec<(Cow<'a, str>, &'a str)>;

pub fn recognizes(text: &str) -> bool {
    let text = content(text);
    let next = text.get(1..).unwrap_or_default().trim_start();
    match text.as_bytes() {
        [b'{', ..] => {
            next.starts_with(['"', '\'', '}']) || next.split_once(':').is_some_and(|(key, _)| key.len() < 20)
        }
        [b'[', ..] => {
            next.is_empty()
                || next.starts_with(['[', '{', '"', ']', '-'])
                || next.starts_with(|c: char| c.is_ascii_digit())
        }
        _ => false,
    }
}

/// The top-level values: one, or one to a line.
pub fn parse(text: &str) -> Result<Vec<&str>> {
    check_depth(text)?;
    let values = serde_json::Deserializer::from_str(content(text)).into_iter::<&RawValue>();
    values
        .take(MAX_POINTS + 1)
        .map(|value| value.map(RawValue::get).map_err(|error| malformed(text, &error)))
        .collect()
}

fn malformed(text: &str, error: &serde_json::Error) -> Error {
    let json = content(text);
    let lines_above = count_line_ends(&text[..offset_in(text, json)]);
    let line = json.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
    let rest = line.get(error.column().saturating_sub(1)..).unwrap_or_default();
    let cause = match rest {
        _ if error.is_eof() => "the JSON ends too soon".into(),
        // Python writes these, though JSON has no such values.
        _ if rest.starts_with("NaN") => "a value is not a number: `NaN`".into(),
        _ if rest.starts_with("Infinity") => "a value is infinite: `Infinity`".into(),
        _ => format!("the JSON is malformed at column {}: {}", error.column(), quoted(rest.trim_end())),
    };
    Error::at_line(lines_above + error.line().max(1), cause)
}

fn check_depth(text: &str) -> Result<()> {
    let (mut depth, mut in_string, mut escaped) = (0_usize, false, false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = in_string,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_DEPTH {
            let line = count_line_ends(&text[..at]) + 1;
            return Err(Error::at_line(line, format!("the JSON is nested more than {MAX_DEPTH} deep")));
        }
    }
    Ok(())
}

struct MembersVisitor;

impl<'a> Visitor<'a> for MembersVisitor {
    type Value = Members<'a>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an array or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> std::result::Result<Members<'a>, A::Error> {
        let items = std::iter::from_fn(|| items.next_element::<&RawValue>().transpose());
        items.take(MAX_POINTS).map(|item| Ok((Cow::Borrowed(""), item?.get()))).collect()
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> std::result::Result<Members<'a>, A::Error> {
        let entries = std::iter::from_fn(|| map.next_entry::<&RawValue, &RawValue>().transpose());
        entries
            .take(MAX_POINTS)
            .map(|entry| entry.map(|(key, value)| (scalar(key.get()), value.get())))
            .collect()
    }
}

/// Nothing for a scalar.
fn members(value: &str) -> Result<Members<'_>> {
    let mut parser = serde_json::Deserializer::from_str(value);
    let members = match value.as_bytes() {
        [b'[', ..] => parser.deserialize_seq(MembersVisitor),
        [b'{', ..] => parser.deserialize_map(MembersVisitor),
        _ => Ok(Vec::new()),
    };
    // The text has been parsed once, so only the visitor's stopping short can fail.
    members.map_err(|_| Error::new(format!("a list passes the limit of {MAX_POINTS} items")))
}

fn member<'a>(members: &Members<'a>, key: &str) -> Option<&'a str> {
    members.iter().find(|(other, _)| other.eq_ignore_ascii_case(key)).map(|&(_, value)| value)
}

fn scalar(value: &str) -> Cow<'_, str> {
    match value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(string) if string.contains('\\') => {
            serde_json::from_str(value).map_or(string.into(), Cow::Owned)
        }
        Some(string) => string.into(),
        None if value == "null" => "".into(),
        None => value.into(),
    }
}

fn is_container(value: &str) -> bool {
    value.starts_with(['[', '{'])
}

fn is_list_of_containers(value: &str) -> bool {
    value.strip_prefix('[').is_some_and(|items| is_container(items.trim_start()))
}

pub fn transcribe(text: &str, values: &[&str], findings: &mut Findings) -> Result<Transcript> {
    let mut scribe = Scribe {
        text,
        offset: 0,
        line: 1,
        transcript: Transcript::default(),
        keys: Vec::new(),
        row: Vec::new(),
        axes: ["lon", "lat"],
    };
    match values {
        [value] => scribe.document(value, findings)?,
        _ => values.iter().try_for_each(|value| scribe.item("", value))?,
    }
    if scribe.transcript.is_empty() {
        return Err(Error::new("the JSON holds no points"));
    }
    if !scribe.keys.is_empty() {
        scribe.transcript.set_header(&scribe.keys);
    }
    Ok(scribe.transcript)
}

/// Writes each item as a row, and each key as a column.
struct Scribe<'a> {
    text: &'a str,
    /// How far the lines have been counted, and the line there.
    offset: usize,
    line: usize,
    transcript: Transcript,
    keys: Vec<String>,
    row: Vec<Cow<'a, str>>,
    /// The columns of a GeoJSON position.
    axes: [&'static str; 2],
}

impl<'a> Scribe<'a> {
    fn document(&mut self, value: &'a str, findings: &mut Findings) -> Result<()> {
        let members = members(value)?;
        if value.starts_with('[') {
            return match members.len() {
                2 if !members.iter().any(|(_, item)| is_container(item)) => self.item("", value),
                _ => members.iter().try_for_each(|(_, item)| self.item("", item)),
            };
        }
        // Older GeoJSON may name a projection, whose coordinates are planar.
        let is_lon_lat =
            |crs: &str| ["CRS84", "4326", "4269", "4258", "null"].iter().any(|code| crs.contains(code));
        if member(&members, "crs").is_some_and(|crs| !is_lon_lat(crs)) {
            self.axes = ["x", "y"];
        }
        let lists: Vec<_> = members.iter().filter(|(_, value)| is_list_of_containers(value)).collect();
        let is_coordinate = |key: &str| matches!(Column::named(key), Some((Column::X | Column::Lat, 0 | 1)));
        let coordinate = members.iter().find(|(key, _)| is_coordinate(key)).map(|&(_, value)| value);
        if is_geojson(&members) {
            self.geojson(value, &Vec::new())
        } else if let Some((key, list)) = lists.first() {
            if lists.len() > 1 {
                findings.assume(&format!("that {} is the list to read", quoted(key)));
            }
            self.document(list, findings)?;
            self.name_columns(member(&members, "columns"))
        } else if coordinate.is_some_and(is_container) {
            self.columns(&members)
        } else if coordinate.is_none() && members.iter().all(|(_, value)| is_container(value)) {
            members.iter().try_for_each(|(name, item)| self.item(name, item))
        } else {
            self.item("", value)
        }
    }

    /// `{"columns": ["x", "y"], "data": [...]}` has the names of its rows' items beside them.
    fn name_columns(&mut self, names: Option<&str>) -> Result<()> {
        if let Some(names) = names.filter(|names| self.keys.is_empty() && !is_list_of_containers(names)) {
            self.keys = members(names)?.iter().map(|(_, name)| scalar(name).into_owned()).collect();
        }
        Ok(())
    }

    /// `{"x": [...], "y": [...]}`, as data frames are saved.
    fn columns(&mut self, columns: &Members<'a>) -> Result<()> {
        let mut lists = Vec::new();
        for (key, list) in columns.iter().filter(|(_, list)| is_container(list)).take(MAX_KEYS) {
            lists.push((key, members(list)?));
        }
        let longest = lists.iter().map(|(_, items)| items).max_by_key(|items| items.len());
        for (at, (_, anchor)) in longest.into_iter().flatten().enumerate() {
            self.move_to(anchor);
            for (key, items) in &lists {
                self.set(key, items.get(at).map_or("".into(), |(_, item)| scalar(item)))?;
            }
            self.end_row()?;
        }
        Ok(())
    }

    /// `name` is the item's key, if the list is an object.
    fn item(&mut self, name: &str, value: &'a str) -> Result<()> {
        self.move_to(value);
        let members = members(value)?;
        if is_geojson(&members) {
            return self.geojson(value, &Vec::new());
        }
        let is_array = value.starts_with('[');
        if !is_container(value) || (is_array && members.iter().any(|(_, inner)| is_container(inner))) {
            return Err(self.fault(format!("{} is neither a pair nor an object", quoted(value))));
        }
        let name = Some(Cow::from(name.to_owned())).filter(|name| !name.is_empty());
        if is_array && self.keys.is_empty() {
            self.row.extend(name.into_iter().chain(members.iter().map(|(_, inner)| scalar(inner))));
        } else if is_array || (self.keys.is_empty() && !self.transcript.is_empty()) {
            return Err(self.fault("the list mixes arrays and objects".into()));
        } else {
            name.into_iter().try_for_each(|name| self.set("label", name))?;
            members.iter().try_for_each(|(key, inner)| self.field(key, inner))?;
        }
        self.end_row()
    }

    /// Spreads `"position": {"x": 1, "y": 2}` or `"position": [1, 2]` over two columns.
    fn field(&mut self, key: &str, value: &'a str) -> Result<()> {
        if !is_container(value) {
            return self.set(key, scalar(value));
        }
        let inner = members(value)?;
        for (at, (name, part)) in inner.iter().enumerate().filter(|(_, (_, part))| !is_container(part)) {
            match inner.len() {
                _ if value.starts_with('{') => self.set(&format!("{key}.{name}"), scalar(part))?,
                2 | 3 => self.set(&format!("{key}[{at}]"), scalar(part))?,
                _ => {}
            }
        }
        Ok(())
    }

    /// `feature` is the enclosing feature's members, or nothing.
    fn geojson(&mut self, value: &'a str, feature: &Members<'a>) -> Result<()> {
        self.move_to(value);
        let object = members(value)?;
        let part = |key| member(&object, key).unwrap_or("null");
        match scalar(part("type")).as_ref() {
            "FeatureCollection" => {
                members(part("features"))?.iter().try_for_each(|(_, item)| self.geojson(item, feature))
            }
            "GeometryCollection" => {
                members(part("geometries"))?.iter().try_for_each(|(_, item)| self.geojson(item, feature))
            }
            "Feature" => self.geojson(part("geometry"), &label_and_role(&object)?),
            "Point" => self.position(part("coordinates"), feature),
            "MultiPoint" => {
                members(part("coordinates"))?.iter().try_for_each(|(_, item)| self.position(item, feature))
            }
            "" => Err(self.fault("the geometry is missing".into())),
            kind => {
                Err(self.fault(format!("the geometry is a {}, not a Point or a MultiPoint", quoted(kind))))
            }
        }
    }

    fn position(&mut self, value: &'a str, properties: &Members<'a>) -> Result<()> {
        self.move_to(value);
        let numbers = members(value)?;
        for (at, key) in
            [self.axes[0], self.axes[1], "altitude"].into_iter().enumerate().take(numbers.len().max(2))
        {
            self.set(key, numbers.get(at).map_or("".into(), |(_, number)| scalar(number)))?;
        }
        properties.iter().try_for_each(|(key, value)| self.set(key, scalar(value)))?;
        self.end_row()
    }

    fn set(&mut self, key: &str, cell: Cow<'a, str>) -> Result<()> {
        let at =
            self.keys.iter().position(|other| other.eq_ignore_ascii_case(key)).unwrap_or(self.keys.len());
        if at == MAX_KEYS {
            return Err(self.fault(format!("the objects pass the limit of {MAX_KEYS} different keys")));
        }
        if at == self.keys.len() {
            self.keys.push(key.to_owned());
        }
        self.row.resize(self.row.len().max(at + 1), "".into());
        self.row[at] = cell;
        Ok(())
    }

    fn end_row(&mut self) -> Result<()> {
        self.transcript.push(self.line, &self.row)?;
        self.row.clear();
        Ok(())
    }

    /// Counts the lines up to `value`, if it lies further on in the text.
    fn move_to(&mut self, value: &str) {
        let offset = offset_in(self.text, value);
        if let Some(passed) = self.text.get(self.offset..offset) {
            self.line += count_line_ends(passed);
            self.offset = offset;
        }
    }

    fn fault(&self, cause: String) -> Error {
        self.transcript.next_place(self.line).fault(cause)
    }
}

fn is_geojson(object: &Members) -> bool {
    let parts = ["features", "geometry", "geometries", "coordinates"];
    let kinds = ["Feature", "Geometry", "Point", "Multi", "Line", "Polygon"];
    member(object, "type").is_some_and(|kind| kinds.iter().any(|start| scalar(kind).starts_with(start)))
        && parts.iter().any(|part| member(object, part).is_some())
}

/// Those of a feature's properties that matter here. The rest could be taken for its coordinates.
fn label_and_role<'a>(feature: &Members<'a>) -> Result<Members<'a>> {
    let mut properties = members(member(feature, "properties").unwrap_or("null"))?;
    if member(&properties, "id").is_none() {
        properties.extend(member(feature, "id").map(|id| ("id".into(), id)));
    }
    let matters = |key: &str| {
        ["name", "label", "title", "id", "role", "weight"].iter().any(|known| known.eq_ignore_ascii_case(key))
    };
    properties.retain(|(key, value)| matters(key) && !is_container(value));
    Ok(properties)
}
