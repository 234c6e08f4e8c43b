//! Heuristic and exact algorithms for the k-center problem.

#![forbid(unsafe_code)]
#![warn(missing_docs)]
// The debugger, the generators and the layout are reached only through the bindings.
#![cfg_attr(not(feature = "wasm"), allow(dead_code, unused_imports))]

mod clock;
mod error;
mod format;
mod instance;
mod random;

pub use error::Error;
pub use format::{Format, ReadOptions, Reading, read};
pub use instance::{Instance, Role};
