//! What a criterion must say about one character, or one block of characters.

use std::hash::Hash;

use super::engine::Interner;

/// Costs inside messages are whole multiples of 2^-40, so equal situations hash alike.
pub const GRID: f64 = (1_u64 << 40) as f64;

/// The nearest cost on the grid.
pub fn snap(cost: f64) -> f64 {
    (cost * GRID).round() / GRID
}

/// A criterion as operations on messages.
///
/// A message says all that the rest of a tree needs to know of the subtree below a node. Cost that
/// is certain is returned beside the message and not kept in it, so that few distinct messages
/// arise: searches remember each, and each result.
///
/// A tree's length is `finish` of the sum of its `node` costs and one closing `root` or `join`.
pub trait Model: Send + Sync + 'static {
    /// The state of affairs at a node.
    type Message: Clone + Eq + Hash + Send;

    /// The message of a tip.
    fn tip(&self, taxon: usize) -> Self::Message;

    /// The message of a node with one or more children, and the cost that it adds.
    fn node(&self, children: &[&Self::Message]) -> (Self::Message, f64);

    /// The cost of ending the tree at this node.
    fn root(&self, message: &Self::Message) -> f64;

    /// The cost of ending the tree with one edge between two nodes.
    fn join(&self, x: &Self::Message, y: &Self::Message) -> f64;

    /// The length, given the sum of all costs.
    fn finish(&self, total: f64) -> f64 {
        total
    }

    /// If `finish` only multiplies by a constant: that constant.
    fn scale(&self) -> Option<f64> {
        None
    }

    /// Whether no join of two parts, on any of their edges, costs less than the parts' own nodes.
    fn joins_only_add(&self) -> bool {
        false
    }

    /// A faster way to the same lengths on binary trees, if it has one.
    fn own_interner(&self) -> Option<Box<dyn Interner>> {
        None
    }

    /// Roughly the memory that a message takes.
    fn bytes(&self, _message: &Self::Message) -> usize {
        size_of::<Self::Message>() + 64
    }

    /// If the length depends on the root: the message, with its cost, that the root sends down
    /// when this node is its other child.
    fn through_root(&self, _message: &Self::Message) -> Option<(Self::Message, f64)> {
        None
    }
}
