//! All units' messages at once: combining two, and the cost of joining two across an edge.
//!
//! Unordered characters are bit-sliced, 256 to a block, and run on explicit SIMD (`kernel`).
//! Characters whose messages are a few small numbers run 16 to a vector (`strips`).
//! Other units intern their messages and remember each result (`memo`). A search screens joins by
//! a lower bound, and prices exactly those that pass (`judge`).

mod bundle;
mod cache;
mod count;
mod edge_list;
mod interner;
mod judge;
mod kernel;
mod lane;
mod layout;
mod level;
mod memo;
mod messages;
mod passes;
mod prices;
mod scorer;
mod shapes;
mod sheet;
mod strips;
mod weights;

pub(super) use cache::Cache;
pub use interner::{Interner, Memoisable};
pub use judge::{Estimate, Judge};
pub use lane::Lane;
pub use layout::Layout;
pub use level::SimdLevel;
pub use messages::Messages;
pub use passes::Fork;
pub use scorer::Scorer;
