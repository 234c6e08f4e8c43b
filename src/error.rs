use thiserror::Error;

/// Why a file or a request was refused. The message is written for the user.
#[derive(Debug, Clone, PartialEq, Eq, Error)]
#[error("{}{cause}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
pub struct Error {
    line: Option<usize>,
    cause: String,
    /// The matrix is asymmetric, and reading it again with `symmetrize` would succeed.
    pub(crate) can_symmetrize: bool,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into(), can_symmetrize: false }
    }

    pub(crate) fn at_line(line: usize, cause: impl Into<String>) -> Self {
        Self { line: Some(line), ..Self::new(cause) }
    }

    /// The line of the file at fault, counted from 1, if there is one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}
