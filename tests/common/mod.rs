//! What the integration tests share.

use std::io::Write;
use std::path::{Path, PathBuf};

/// The folder of OR-Library and TSPLIB files, which are other people's and so are not in the repository.
/// Without it the calling test is skipped, except in a CI run that was given `../shared`.
pub fn shared_data() -> Option<PathBuf> {
    let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared");
    let data = shared.join("data");
    if data.is_dir() {
        return Some(data);
    }
    assert!(std::env::var_os("CI").is_none() || !shared.exists(), "{} is missing", data.display());
    let thread = std::thread::current();
    let notice = format!("skipped {}: there is no {}\n", thread.name().unwrap_or("a test"), data.display());
    // Unlike `eprintln!`, this shows even when the test passes.
    std::io::stderr().write_all(notice.as_bytes()).unwrap();
    None
}
