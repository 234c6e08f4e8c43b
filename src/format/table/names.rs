//! What a column holds, going by its name.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Column {
    Lat,
    Lon,
    X,
    Y,
    From,
    To,
    Cost,
    Label,
    Role,
    Ignored,
}

/// Each column's names, the best first. The first is also its word in `ReadOptions::columns`.
const NAMES: [(Column, &str); 10] = [
    (Column::Lat, "lat latitude latitud breitengrad breite"),
    (Column::Lon, "lon lng long longitude longitud längengrad länge"),
    (Column::X, "x xcoord xcoordinate xpos coordx posx easting"),
    (Column::Y, "y ycoord ycoordinate ypos coordy posy northing"),
    (Column::From, "from source src origin node1 vertex1 nodea start tail u i"),
    (Column::To, "to target dst dest destination node2 vertex2 nodeb end head v j"),
    (Column::Cost, "cost weight distance dist length w d km miles time"),
    (Column::Label, "label name title city town place station site location node vertex point id"),
    (Column::Role, "role"),
    (Column::Ignored, "-"),
];

/// The rank of a name that only contains a known one, less that one's own rank.
pub const PARTIAL: usize = 100;

impl Column {
    pub fn word(self) -> &'static str {
        NAMES[self as usize].1.split(' ').next().unwrap_or_default()
    }

    /// The column that a header cell names, with a rank that is lower the plainer the name is.
    pub fn named(name: &str) -> Option<(Self, usize)> {
        let words = words(name);
        let known = |word: &str| {
            NAMES
                .iter()
                .find_map(|&(column, names)| Some((column, names.split(' ').position(|n| n == word)?)))
        };
        // `x_coord` is an x, but the `d` of `d_max` says nothing.
        let telling = words.iter().filter(|word| word.len() > 1 || *word == "x" || *word == "y");
        let partial = || telling.filter_map(|word| known(word)).min_by_key(|&(column, _)| column as usize);
        known(&words.concat()).or_else(|| partial().map(|(column, rank)| (column, PARTIAL + rank)))
    }
}

/// Whether ignoring a column of this name changes the problem that its author had in mind.
pub fn is_weighty(name: &str) -> bool {
    let weighty = "z alt altitude elevation w weight weights demand capacity";
    words(name).iter().any(|word| weighty.split(' ').any(|known| known == word))
}

/// `startLat_2 (deg)` is start, lat, 2 and deg.
fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for character in name.chars().take(100) {
        let is_letter = |c: char| c.is_ascii_alphabetic() || (c > '¿' && c < 'ɐ');
        let continues = (is_letter(previous) && is_letter(character)
            || previous.is_ascii_digit() && character.is_ascii_digit())
            && !(previous.is_ascii_lowercase() && character.is_ascii_uppercase());
        match words.last_mut() {
            Some(word) if continues => word.push(character.to_ascii_lowercase()),
            _ if is_letter(character) || character.is_ascii_digit() => {
                words.push(character.to_ascii_lowercase().into());
            }
            _ => {}
        }
        previous = character;
    }
    words
}
