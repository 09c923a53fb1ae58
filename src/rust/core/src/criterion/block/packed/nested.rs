//! A dependent that is a controller in turn. Its messages are far fewer than its controller's, so
//! each result for a pair of them is remembered.

use std::sync::Arc;

use super::level::Level;
use super::rules::Rules;
use crate::criterion::block::axis::Cost;
use crate::criterion::block::shape::Slot;
use crate::criterion::engine::Cache;

const CACHE_BYTES: usize = 128 << 10;

pub(super) struct Nested {
    /// The states of its controller under which it applies.
    pub applies: u64,
    pub level: Level,
    /// For where it does not apply above the node, and for where it does.
    nodes: [Cache<(u32, Cost)>; 2],
    meets: Cache<Cost>,
    /// A cache takes a pair in either order, so there is one for each.
    excesses: [Cache<Cost>; 2],
}

impl Nested {
    pub fn new(slot: &Slot<Arc<Rules>>) -> Self {
        Self {
            applies: slot.applies,
            level: Level::new(&slot.part),
            nodes: [(); 2].map(|()| Cache::new(CACHE_BYTES)),
            meets: Cache::new(CACHE_BYTES),
            excesses: [(); 2].map(|()| Cache::new(CACHE_BYTES)),
        }
    }

    /// As `Level::node`.
    #[inline]
    pub fn node(&mut self, x: u32, y: u32, applies: bool) -> (u32, Cost) {
        self.nodes[usize::from(applies)].get(x, y, |x, y| self.level.node(x, y, applies))
    }

    /// As `Level::meet`.
    #[inline]
    pub fn meet(&mut self, x: u32, y: u32) -> Cost {
        self.meets.get(x, y, |x, y| self.level.meet(x, y))
    }

    /// As `Level::excess`.
    #[inline]
    pub fn excess(&mut self, x: u32, y: u32) -> Cost {
        if x == y {
            return 0;
        }
        self.excesses[usize::from(x < y)].get(x, y, |_, _| self.level.excess(x, y))
    }
}
