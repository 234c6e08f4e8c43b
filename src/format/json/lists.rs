//! Where in a JSON document the data is.

use super::{Members, first_item, is_container, is_geojson, is_list_of_containers, member, members};
use crate::error::{Error, Result};
use crate::format::Format;
use crate::format::findings::{Findings, quoted};
use crate::format::pin::Pin;
use crate::format::table::{Column, role_named};
use crate::format::weigh::{Fit, Proposal, choose};
use crate::instance::Role;
use crate::read_options::Remedy;

/// How far down, and among how many members of an object, lists are looked for.
const SEARCHED_DEPTH: usize = 5;
const SEARCHED_MEMBERS: usize = 100;
const EDGE_KEYS: [&str; 4] = ["edges", "links", "arcs", "edge_list"];
const POINT_KEYS: [&str; 4] = ["points", "coordinates", "coords", "locations"];
const COST_KEYS: [&str; 4] = ["dist", "cost", "duration", "matrix"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// An array of rows.
    Items,
    /// An object whose keys name its rows.
    Keyed,
    /// An object of columns, as data frames are saved.
    Columns,
    /// One point, or GeoJSON.
    Single,
}

#[derive(Clone)]
pub struct List<'a> {
    /// The number of each member on the way here.
    path: String,
    pub key: String,
    pub value: &'a str,
    /// The object that holds it.
    pub parent: &'a str,
    pub form: Form,
}

impl<'a> List<'a> {
    /// What the keys of its first row say that it holds.
    fn holds(&self) -> Option<Format> {
        let (first, key) =
            (first_item(self.value).filter(|_| self.form == Form::Items), self.key.to_ascii_lowercase());
        let row = members(first.unwrap_or(self.value)).unwrap_or_default();
        let inner =
            row.iter().take(SEARCHED_MEMBERS).filter(|(_, value)| first.is_some() && value.starts_with('{'));
        let inner: Members = inner.flat_map(|(_, value)| members(value).unwrap_or_default()).collect();
        let named: Vec<_> = row
            .iter()
            .chain(&inner)
            .take(SEARCHED_MEMBERS)
            .filter_map(|(key, _)| Column::named(key))
            .collect();
        let has = |pair: [Column; 2]| pair.iter().all(|&column| named.iter().any(|named| named.0 == column));
        match () {
            () if is_geojson(&row) || has([Column::X, Column::Y]) || has([Column::Lat, Column::Lon]) => {
                Some(Format::Points)
            }
            () if has([Column::From, Column::To]) || self.is_of_edges() => Some(Format::Edges),
            () if POINT_KEYS.contains(&key.as_str()) => Some(Format::Points),
            () => COST_KEYS.iter().any(|word| key.contains(word)).then_some(Format::Matrix),
        }
    }

    pub fn is_of_edges(&self) -> bool {
        EDGE_KEYS.iter().any(|key| self.key.eq_ignore_ascii_case(key))
    }

    /// Itself if it is a list, or else the lists within it.
    fn search(self, depth: usize, found: &mut Vec<Self>) -> Result<()> {
        if self.value.starts_with('[') {
            found.extend((depth == 0 || is_list_of_containers(self.value)).then_some(self));
            return Ok(());
        }
        let object = members(self.value)?;
        let is_leading =
            |key: &str| matches!(Column::named(key), Some((Column::X | Column::Lat | Column::From, 0 | 1)));
        let leading = object.iter().find(|(key, _)| is_leading(key)).map(|&(_, value)| value);
        let mut within = Vec::new();
        let searched = if depth < SEARCHED_DEPTH && !is_geojson(&object) { SEARCHED_MEMBERS } else { 0 };
        for (at, (key, value)) in
            object.iter().enumerate().take(searched).filter(|(_, (_, value))| is_container(value))
        {
            let path = format!("{}-{at}", self.path);
            Self { path, key: key.to_string(), value, parent: self.value, form: Form::Items }
                .search(depth + 1, &mut within)?;
        }
        let has = |form| within.iter().any(|list: &Self| list.form == form);
        let are_alike = object.iter().all(|(_, value)| is_container(value) && value[..1] == object[0].1[..1]);
        let form = match leading {
            _ if is_geojson(&object) => Some(Form::Single),
            _ if has(Form::Items) => None,
            Some(value) if is_container(value) => Some(Form::Columns),
            _ if has(Form::Columns) || has(Form::Keyed) && object.len() == 1 => None,
            Some(_) if !has(Form::Keyed) => Some(Form::Single),
            _ => (are_alike && object.len() > usize::from(!within.is_empty())).then_some(Form::Keyed),
        };
        match form {
            Some(form) => found.push(Self { form, ..self }),
            None => found.append(&mut within),
        }
        Ok(())
    }
}

/// The list to read, or one of sites and one of clients.
pub fn find<'a>(
    document: &'a str,
    format: Option<Format>,
    pin: &Pin,
    findings: &mut Findings,
) -> Result<Vec<List<'a>>> {
    let mut lists = Vec::new();
    List { path: "0".into(), key: String::new(), value: document, parent: "", form: Form::Items }
        .search(0, &mut lists)?;
    // A map's center is no list of points.
    let is_lone_point = |list: &List| {
        list.form == Form::Single && members(list.value).is_ok_and(|object| member(&object, "type").is_none())
    };
    if !lists.iter().all(is_lone_point) {
        lists.retain(|list| !is_lone_point(list));
    }
    let chosen = match &pin.list {
        Some(paths) => {
            paths.split('_').filter_map(|path| lists.iter().find(|list| list.path == path).cloned()).collect()
        }
        None if lists.len() < 2 => lists,
        None if pin.predates_pins && lists[0].parent == document && lists[0].form == Form::Items => {
            vec![lists.swap_remove(0)]
        }
        None => weigh(&lists, format, findings),
    };
    if chosen.is_empty() {
        return Err(Error::new("no reading fits the JSON: it holds no list of points, edges or distances"));
    }
    findings.pin.list = Some(chosen.iter().map(|list| list.path.as_str()).collect::<Vec<_>>().join("_"));
    Ok(chosen)
}

fn weigh<'a>(lists: &[List<'a>], format: Option<Format>, findings: &mut Findings) -> Vec<List<'a>> {
    let holds: Vec<_> = lists.iter().map(List::holds).collect();
    let all = |kind| lists.iter().zip(&holds).filter(move |&(_, &holds)| holds == kind).map(|(list, _)| list);
    let side =
        |role| all(Some(Format::Points)).chain(all(None)).find(|list| role_named(&list.key) == Some(role));
    let is_asked = |kind| match format {
        Some(Format::Points | Format::Json | Format::Features) => kind == Format::Points,
        Some(Format::Costs) => kind != Format::Points,
        format => format == Some(kind),
    };
    let mut proposals = Vec::new();
    for kind in [Format::Edges, Format::Matrix, Format::Points] {
        let reading: Vec<_> = match side(Role::Site).zip(side(Role::Client)) {
            Some((sites, clients)) if kind == Format::Points && sites.form == clients.form => {
                vec![sites, clients]
            }
            _ => all(Some(kind)).take(1).collect(),
        };
        let (fit, has_twin) = (
            if is_asked(kind) { Fit::Certain } else { Fit::Likely },
            all(Some(kind)).count() > reading.len(),
        );
        if !reading.is_empty() {
            proposals.push(Proposal::new((reading, has_twin), fit, Remedy::format(kind)));
        }
    }
    let (chosen, is_doubtful) = choose(proposals, findings).unwrap_or((vec![&lists[0]], true));
    if is_doubtful {
        findings.assume(&format!("that {} is the list to read", quoted(&chosen[0].key)));
    }
    chosen.into_iter().cloned().collect()
}
