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
    // Unlike `eprintln!`, this shows even when the test passes.
    writeln!(
        std::io::stderr(),
        "skipped {}: there is no {}",
        thread.name().unwrap_or("a test"),
        data.display()
    )
    .unwrap();
    None
}
