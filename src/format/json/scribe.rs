//! A JSON list rewritten as a table.

use std::borrow::Cow;
use std::collections::VecDeque;

use super::lists::{self, Form, List};
use super::{Members, is_container, is_geojson, is_list_of_containers, member, members, parse, scalar};
use crate::error::{Error, Result};
use crate::format::Format;
use crate::format::decode::{count_line_ends, offset_in};
use crate::format::findings::{Findings, counted, quoted};
use crate::format::number::count;
use crate::format::pin::Pin;
use crate::format::table::{Column, PARTIAL, Transcript};
use crate::instance::MAX_MATRIX_VERTICES;

/// Each value of an object is looked up among these. There is room for the most features that a point may have.
const MAX_KEYS: usize = 300;
/// How many objects deep in an item its place is looked for.
const PLACE_DEPTH: usize = 3;
const K_KEYS: [&str; 4] = ["k", "p", "centerNum", "num_centers"];
const SIZE_KEYS: [&str; 3] = ["nodeNum", "num_nodes", "n"];
/// EPSG's codes from 4000 to 4999 are nearly all for degrees on some datum. These later ones are too.
const LATER_DATUMS: [usize; 14] =
    [3824, 5324, 5340, 5360, 6318, 6319, 6365, 6668, 6706, 6783, 7683, 7844, 8237, 9057];

#[inline(never)]
pub fn transcribe(
    text: &str,
    format: Option<Format>,
    pin: &Pin,
    findings: &mut Findings,
) -> Result<Transcript> {
    let mut scribe = Scribe {
        text,
        offset: 0,
        line: 1,
        transcript: Transcript::default(),
        keys: Vec::new(),
        row: Vec::new(),
        axes: None,
        datum: "null",
        role: None,
        lacks_place: None,
        unlocated: 0,
    };
    match &parse(text)?[..] {
        [document] => {
            let lists = lists::find(document, format, pin, findings)?;
            for (list, role) in lists.iter().zip(["site", "client"]) {
                scribe.role = Some(role).filter(|_| lists.len() > 1);
                scribe
                    .list(list, !matches!(format, Some(Format::Costs | Format::Points | Format::Features)))?;
            }
            for object in [lists[0].parent, document].into_iter().filter(|value| value.starts_with('{')) {
                findings.k = findings.k.or(whole_member(&members(object)?, &K_KEYS).filter(|&k| k > 0));
            }
        }
        values => values.iter().try_for_each(|value| scribe.item("", value))?,
    }
    if scribe.unlocated > 0 {
        findings.warn(format!("{} with no geometry skipped", counted(scribe.unlocated, "feature")));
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
    axes: Option<[&'static str; 2]>,
    /// The `crs` that older GeoJSON may have.
    datum: &'a str,
    /// The role of every row of the list in hand.
    role: Option<&'static str>,
    /// Whether the first object's keys name no coordinate and no end of an edge.
    lacks_place: Option<bool>,
    unlocated: usize,
}

impl<'a> Scribe<'a> {
    fn list(&mut self, list: &List<'a>, may_be_graph: bool) -> Result<()> {
        let (items, parent) = (members(list.value)?, members(list.parent)?);
        self.datum = member(&parent, "crs").unwrap_or(self.datum);
        match list.form {
            Form::Columns => self.columns(&items)?,
            Form::Keyed if lists_neighbours(&items)? => self.neighbours(&items)?,
            Form::Single => self.item("", list.value)?,
            Form::Items if items.len() == 2 && !items.iter().any(|(_, item)| is_container(item)) => {
                self.item("", list.value)?
            }
            Form::Items | Form::Keyed => items.iter().try_for_each(|(name, item)| self.item(name, item))?,
        }
        if list.is_of_edges() && list.form == Form::Items && may_be_graph {
            self.transcript.is_graph = true;
            self.name_vertices(&items, &parent)?;
        }
        self.name_columns(member(&parent, "columns"))
    }

    /// `{"A": {"B": 3}}`, `{"A": {"B": {"weight": 3}}}` or `{"A": ["B"]}`, as edges.
    fn neighbours(&mut self, vertices: &Members<'a>) -> Result<()> {
        for (from, list) in vertices {
            self.move_to(list);
            // The loop keeps a vertex that has no edge.
            for (to, value) in [(from.clone(), "{}")].into_iter().chain(members(list)?) {
                let is_name = to.is_empty();
                self.set("from", from.clone())?;
                self.set("to", if is_name { scalar(value) } else { to })?;
                if !is_name {
                    self.field("cost", value)?;
                }
                self.end_row()?;
            }
        }
        Ok(())
    }

    /// Adds a loop at each vertex that the graph lists or counts, so that one with no edge is not lost.
    fn name_vertices(&mut self, edges: &Members<'a>, graph: &Members<'a>) -> Result<()> {
        let key_of = |end| {
            self.keys.iter().find(|key| Column::named(key).is_some_and(|named| named.0 == end)).cloned()
        };
        let keys = [Column::From, Column::To].map(key_of);
        let (mut ends, mut width) = (Vec::new(), 2);
        for (_, edge) in edges {
            let edge = members(edge)?;
            width = edge.len();
            let end = |at: usize| {
                keys[at]
                    .as_ref()
                    .map_or(edge.get(at).map(|end| end.1).filter(|_| self.keys.is_empty()), |key| {
                        member(&edge, key)
                    })
            };
            ends.extend([end(0), end(1)].into_iter().flatten().map(scalar));
        }
        let nodes = members(member(graph, "nodes").or(member(graph, "vertices")).unwrap_or("null"))?;
        let id = |node| {
            if is_container(node) {
                member(&members(node).ok()?, "id").map(scalar)
            } else {
                Some(scalar(node))
            }
        };
        let mut names: Vec<_> = nodes.iter().filter_map(|&(_, node)| id(node)).collect();
        if !ends.first().is_some_and(|end| names.contains(end)) {
            // The ends are places in the list of nodes, counted from 0 unless one is beyond that.
            let n = whole_member(graph, &SIZE_KEYS).unwrap_or(nodes.len()).min(MAX_MATRIX_VERTICES + 1);
            let highest =
                ends.iter().map(|end| count(end).unwrap_or(usize::MAX)).max().filter(|&highest| highest <= n);
            names = highest
                .into_iter()
                .flat_map(|highest| (0..n).map(move |at| (at + usize::from(highest == n)).to_string().into()))
                .collect();
        }
        for name in names {
            for key in &keys {
                match key {
                    Some(key) => self.set(key, name.clone())?,
                    None => self.row.push(name.clone()),
                }
            }
            if self.keys.is_empty() {
                self.row.resize(width.max(2), "0".into());
            }
            self.end_row()?;
        }
        Ok(())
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
            self.seek_place(&members)?;
        }
        self.end_row()
    }

    /// Where no key names a coordinate, the place may lie deeper than `field` looks: in a GeoJSON point, or as in
    /// `"geometry": {"location": {"lat": 1, "lng": 2}}`.
    fn seek_place(&mut self, item: &Members<'a>) -> Result<()> {
        let tells_place = |key: &String| {
            key.ends_with("[0]")
                || Column::named(key)
                    .is_some_and(|(column, _)| column.is_coordinate() || column == Column::From)
        };
        if !*self.lacks_place.get_or_insert_with(|| !self.keys.iter().any(tells_place)) {
            return Ok(());
        }
        let mut objects: VecDeque<_> = objects_in(item).map(|object| (object, 1)).collect();
        while let Some((value, depth)) = objects.pop_front() {
            let object = members(value)?;
            let named = |wanted| {
                let is_wanted =
                    |key| matches!(Column::named(key), Some((column, ..PARTIAL)) if column == wanted);
                object.iter().find(|(key, part)| !is_container(part) && is_wanted(key)).map(|&(_, part)| part)
            };
            if member(&object, "type") == Some("\"Point\"")
                && let Some(coordinates) = member(&object, "coordinates")
            {
                return self.coordinates(coordinates);
            }
            for axes in [[Column::Lon, Column::Lat], [Column::X, Column::Y]] {
                if let [Some(x), Some(y)] = axes.map(named) {
                    self.set(axes[0].word(), scalar(x))?;
                    return self.set(axes[1].word(), scalar(y));
                }
            }
            objects
                .extend(objects_in(&object).filter(|_| depth < PLACE_DEPTH).map(|inner| (inner, depth + 1)));
        }
        Ok(())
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
        self.datum = member(&object, "crs").unwrap_or(self.datum);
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
            "" if value == "null" => {
                self.unlocated += 1;
                Ok(())
            }
            "" => Err(self.fault("the geometry is missing".into())),
            kind => {
                Err(self.fault(format!("the geometry is a {}, not a Point or a MultiPoint", quoted(kind))))
            }
        }
    }

    fn position(&mut self, value: &'a str, properties: &Members<'a>) -> Result<()> {
        self.move_to(value);
        self.coordinates(value)?;
        properties.iter().try_for_each(|(key, value)| self.set(key, scalar(value)))?;
        self.end_row()
    }

    fn coordinates(&mut self, position: &'a str) -> Result<()> {
        let numbers = members(position)?;
        let [x, y] = *self.axes.get_or_insert_with(|| {
            if is_in_degrees(self.datum, &numbers) { ["lon", "lat"] } else { ["x", "y"] }
        });
        for (at, key) in [x, y, "altitude"].into_iter().enumerate().take(numbers.len().max(2)) {
            self.set(key, numbers.get(at).map_or("".into(), |(_, number)| scalar(number)))?;
        }
        Ok(())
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
        if self.row.is_empty() {
            return Err(self.fault(
                "no reading fits the JSON: this holds only further lists, and is no point or edge".into(),
            ));
        }
        match self.role {
            Some(role) if self.keys.is_empty() => self.row.push(role.into()),
            Some(role) => self.set("role", role.into())?,
            None => {}
        }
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

fn objects_in<'a>(members: &Members<'a>) -> impl Iterator<Item = &'a str> {
    members.iter().map(|&(_, value)| value).filter(|value| value.starts_with('{'))
}

/// Those of a feature's properties that matter here. The rest could be taken for its coordinates.
fn label_and_role<'a>(feature: &Members<'a>) -> Result<Members<'a>> {
    let mut properties = members(member(feature, "properties").unwrap_or("null"))?;
    if member(&properties, "id").is_none() {
        properties.extend(member(feature, "id").map(|id| ("id".into(), id)));
    }
    let matters = |key: &str| {
        ["name", "label", "title", "id", "role", "weight", "demand"]
            .iter()
            .any(|known| known.eq_ignore_ascii_case(key))
    };
    properties.retain(|(key, value)| matters(key) && !is_container(value));
    Ok(properties)
}

/// Whether the first of an object's members names others of them, but not each in turn as a matrix's row does.
fn lists_neighbours(object: &Members) -> Result<bool> {
    let first = members(object.first().map_or("null", |member| member.1))?;
    let names = || {
        first.iter().map(
            |(key, value)| if key.is_empty() && value.starts_with('"') { scalar(value) } else { key.clone() },
        )
    };
    let is_known = |name: Cow<str>| object.iter().any(|(key, _)| *key == name);
    Ok(!first.is_empty()
        && names().take(MAX_KEYS).all(is_known)
        && !names().eq(object.iter().map(|(key, _)| key.clone())))
}

fn whole_member(object: &Members, keys: &[&str]) -> Option<usize> {
    keys.iter().find_map(|key| count(member(object, key)?))
}

/// Whether a `crs` is one of longitude and latitude, rather than a projection. `position` is the first.
fn is_in_degrees(crs: &str, position: &Members) -> bool {
    let code = crs.rsplit(|c: char| !c.is_ascii_digit()).find_map(count).unwrap_or(0);
    let is_on_globe = position
        .iter()
        .take(2)
        .all(|(_, number)| number.parse().is_ok_and(|degrees: f64| degrees.abs() <= 360.0));
    ["CRS84", "CRS83", "CRS27", "4326", "null"].iter().any(|name| crs.contains(name))
        || is_on_globe && ((4000..5000).contains(&code) || LATER_DATUMS.contains(&code))
}
