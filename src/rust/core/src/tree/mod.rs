//! Trees: as users give them, and as searches change them.

pub mod rearrange;
mod rooted;
mod splits;
mod topology;
mod transplant;

pub use rooted::{Edges, RootedTree};
pub use splits::{Splits, scramble, taxa_behind};
pub use topology::{MOST_TAXA, Move, Topology};
