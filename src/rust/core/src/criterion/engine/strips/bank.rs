//! What the engine asks of any set of strips.

use std::sync::Arc;

use super::tariff::Tariff;
use super::word::Row;
use crate::criterion::engine::Fork;

/// A bank's packing, without its type.
pub trait Packing: Send + Sync {
    /// Slots whose first hold the tips. With `root`, trees are rooted beside that taxon.
    fn open(self: Arc<Self>, slots: usize, root: Option<usize>) -> Box<dyn Bank>;
    /// The bytes in one slot.
    fn slot_bytes(&self) -> usize;
}

/// Operations on slots. Tariffs and lengths come one to a strip.
pub trait Bank: Send {
    /// Each node is its children's slots and its own.
    fn combine_all(&mut self, nodes: &[[usize; 3]]);
    /// Fills the slots of some forks, in order.
    fn pass_forks(&mut self, forks: &[Fork]);
    /// The lengths, in units, on the tree that joins two slots.
    fn join(&mut self, x: usize, y: usize, lengths: &mut [Row<i32>]);
    /// Adds to `costs`, lane by lane, that of the tree that joins each pair of slots. If the root
    /// matters, one of the two must hold it.
    fn weigh_each(&mut self, tariffs: &[Tariff], pairs: &[[usize; 2]], costs: &mut [Row<f32>]);
    /// Adds at most what `weigh_each` would for each of `others` with any of `slots`.
    fn weigh_best(
        &mut self,
        tariffs: &[Tariff],
        slots: &[usize],
        others: &[usize],
        costs: &mut [Row<f32>],
    );
}
