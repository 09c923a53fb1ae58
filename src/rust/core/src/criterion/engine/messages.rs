//! Numbered slots that each hold a message for all units.

use std::sync::Arc;

use super::count::count;
use super::layout::Layout;
use super::memo::{LazyMemo, Memo};
use super::passes::{self, Fork};
use super::sheet::Sheet;
use super::strips::Strips;

/// The first slots hold the tips; the caller decides what the others are for.
pub struct Messages {
    pub(super) layout: Arc<Layout>,
    pub(super) sheets: Vec<Sheet>,
    pub(super) strips: Strips,
    pub(super) memo: Memo,
    pub(super) screened: LazyMemo,
    is_relaxed: bool,
    steps: Vec<i32>,
}

impl Messages {
    /// With `root`, trees are rooted beside that taxon. Without, a closing join holds the root.
    pub fn new(layout: Arc<Layout>, slots: usize, root: Option<usize>) -> Self {
        let sheets = layout
            .tips
            .iter()
            .map(|tips| tips.extended(slots))
            .collect();
        let [memo, screened] = [&layout.memoised, &layout.screened]
            .map(|units| Memo::take(units, layout.taxa, slots, root));
        Self {
            strips: Strips::new(&layout.strips, slots, root),
            layout,
            sheets,
            memo,
            screened: LazyMemo::new(screened),
            is_relaxed: false,
            steps: Vec::new(),
        }
    }

    /// The sheets in which a lane can have several regions, with their places.
    #[inline]
    pub(super) fn with_regions(&self) -> impl Iterator<Item = (usize, &Sheet)> {
        let sheets = self.sheets.iter();
        sheets
            .take_while(|sheet| sheet.block.has_regions())
            .enumerate()
    }

    /// Each node is its children's slots and the slot for its own message, children first.
    #[inline]
    pub fn combine_all(&mut self, nodes: &[[usize; 3]]) {
        passes::combine_all(self.layout.simd.level, &mut self.sheets, nodes);
        self.strips.combine_all(nodes);
        self.combine_memoised(nodes);
    }

    /// Fills the slots of some forks, in order.
    pub fn pass_forks(&mut self, forks: &[Fork]) {
        passes::pass_forks(self.layout.simd.level, &mut self.sheets, forks);
        self.pass_unsliced(forks);
    }

    #[inline]
    pub(super) fn pass_unsliced(&mut self, forks: &[Fork]) {
        if !self.strips.is_empty() {
            self.strips.pass_forks(forks);
        }
        if !self.memo.bundles.is_empty() || !self.screened.is_empty() {
            (forks.iter()).for_each(|fork| self.combine_memoised(&fork.nodes()));
        }
    }

    #[inline]
    fn combine_memoised(&mut self, nodes: &[[usize; 3]]) {
        if !self.memo.bundles.is_empty() {
            for &[x, y, out] in nodes {
                self.memo.combine(x, y, out);
            }
        }
        if !self.screened.is_empty() {
            self.screened.note(nodes);
        }
    }

    /// While it is relaxed, screened units' columns stand for their lengths. A judge must count them
    /// anew after a change.
    pub fn set_relaxed(&mut self, is_relaxed: bool) {
        self.is_relaxed = is_relaxed;
    }

    /// Whether all units are bit-sliced.
    #[inline]
    pub(super) fn are_sliced(&self) -> bool {
        self.strips.is_empty() && self.memo.bundles.is_empty()
    }

    /// Whether a screened unit's own model has the last word.
    #[inline]
    pub fn is_screening(&self) -> bool {
        !self.screened.is_empty() && !self.is_relaxed
    }

    /// The length of each unit on a whole binary tree. Each node is two slots and the slot for its
    /// own message, children first; the last is the closing join, whose own slot is not used.
    pub fn lengths(&mut self, nodes: &[[usize; 3]], lengths: &mut [f64]) {
        // Alone, a `-` tip has length -1: no region, and the first is free.
        self.steps.clear();
        self.steps.extend(
            self.layout
                .lane_dashes
                .iter()
                .map(|&dashes| -(dashes as i32)),
        );
        count(
            self.layout.simd.level,
            &mut self.sheets,
            nodes,
            &mut self.steps,
        );
        lengths.copy_from_slice(&self.layout.fixed_steps);
        for (&unit, &steps) in self.layout.lane_unit.iter().zip(&self.steps) {
            lengths[unit] += f64::from(steps);
        }
        if let [inner @ .., [x, y, _]] = nodes {
            self.strips.combine_all(inner);
            self.combine_memoised(inner);
            self.write_unsliced_lengths(*x, *y, lengths);
        }
    }

    /// The lengths that messages carry with them, on the tree that joins two slots.
    pub(super) fn write_unsliced_lengths(&mut self, x: usize, y: usize, lengths: &mut [f64]) {
        if self.are_sliced() {
            return;
        }
        self.strips
            .write_lengths(&self.layout.strips, x, y, lengths);
        self.memo
            .write_lengths(&self.layout.memoised, x, y, lengths);
        if self.is_screening() {
            let memo = self.screened.filled([x, y]);
            memo.write_lengths(&self.layout.screened, x, y, lengths);
        }
    }
}

impl Drop for Messages {
    fn drop(&mut self) {
        std::mem::take(&mut self.memo).give_back(&self.layout.memoised);
        std::mem::take(&mut self.screened.memo).give_back(&self.layout.screened);
    }
}
