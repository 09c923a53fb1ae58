//! A block's messages on binary trees, for searches: the algebra of `profile`, in few words.
//!
//! Across an edge an unordered character is a Fitch set, so the dependents of an entry are a few
//! words of bits (`rules`). Each controller numbers its messages (`level`), and what a nested one
//! has worked out is remembered (`nested`).

mod level;
mod nested;
mod rules;

use super::BlockModel;
use crate::criterion::GRID;
use crate::criterion::engine::Interner;
use level::Level;
use rules::Rules;

pub(super) struct Packed {
    top: Level,
    scale: f64,
}

impl Packed {
    /// `None` if some ordered member is no sum of Fitch characters here.
    pub fn new(model: &BlockModel) -> Option<Self> {
        let rules = Rules::new(&model.shape, &model.members).filter(|_| !model.has_shortcuts)?;
        Some(Self {
            top: Level::new(&rules),
            scale: model.scale,
        })
    }
}

impl Interner for Packed {
    fn tip(&mut self, taxon: usize, _at_root: bool) -> (u32, f64) {
        let own = self.top.tip(taxon);
        self.node(own, Level::FREE)
    }

    fn node(&mut self, x: u32, y: u32) -> (u32, f64) {
        let (message, cost) = self.top.node(x, y, true);
        (message, cost as f64 / GRID)
    }

    fn join(&mut self, x: u32, y: u32) -> f64 {
        self.top.meet(x, y) as f64 / GRID
    }

    fn finish(&self, total: f64) -> f64 {
        total * GRID / self.scale
    }

    fn bytes(&self) -> usize {
        self.top.bytes()
    }

    fn retain(&mut self, ids: &mut dyn Iterator<Item = &mut u32>) {
        let mut fresh = Level::new(&self.top.rules);
        ids.for_each(|id| *id = fresh.adopt(&self.top, *id));
        self.top = fresh;
    }
}
