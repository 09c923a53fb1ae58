//! Exactly what a join would change.

use fearless_simd::dispatch;

use super::{Estimate, Judge};
use crate::criterion::engine::Messages;
use crate::criterion::engine::kernel::{self, Join};
use crate::criterion::engine::layout::{LANES, Plane};

impl Judge {
    #[inline]
    pub(super) fn change_of(&self, unit: usize, length: f64) -> f64 {
        if length == self.lengths[unit] {
            0.0
        } else {
            self.fits[unit].cost(length) - self.fits[unit].cost(self.lengths[unit])
        }
    }

    /// Exactly the change in score if two slots were joined instead; or, if that is above `limit`,
    /// any amount that is.
    #[inline]
    pub fn change(
        &mut self,
        messages: &mut Messages,
        pair: [usize; 2],
        estimate: Estimate,
        limit: f64,
    ) -> f64 {
        let has_regions = messages.with_regions().next().is_some();
        let is_plain = !has_regions && self.constraints.is_empty() && messages.strips.is_empty();
        if is_plain && self.weights.are_exact {
            return estimate.bound;
        }
        let memoised = estimate.memoised_change;
        memoised + self.vector_change(messages, pair, limit - memoised)
    }

    /// The same, for all units but the memoised.
    fn vector_change(&mut self, messages: &mut Messages, [x, y]: [usize; 2], limit: f64) -> f64 {
        if messages.strips.is_empty() {
            return self.sliced_change(messages, x, y);
        }
        let (layout, strips) = (&self.layout.strips, &mut messages.strips);
        let [in_strips, in_bounds] = self.strip_prices.change(layout, &self.fits, strips, [x, y]);
        let change = in_strips + self.sliced_change(messages, x, y);
        let least = change + in_bounds - self.strip_prices.slack;
        if !messages.is_screening() || least > limit {
            return least;
        }
        let least = change + self.screened_bound(messages, x, y);
        if least > limit {
            return least;
        }
        let memo = messages.screened.filled([x, y]);
        change + (self.screened_prices).change(memo, |bundle| bundle.totals(x, y))
    }

    fn sliced_change(&mut self, messages: &Messages, x: usize, y: usize) -> f64 {
        if !self.weights.are_exact {
            return self.list_changes(messages, x, y);
        }
        let steps = dispatch!(self.layout.simd.level, simd => {
            kernel::join(simd, &messages.sheets, [x, y], &mut self.other_join);
            self.weigh(simd, messages, [x, y])
        });
        let layout = &*self.layout;
        let cost = steps as i64 as f64 * self.weights.quantum
            + self.corrections(&self.other_join, messages, [x, y]);
        let constrained = self.constraints.iter().map(|&unit| {
            let lane = layout.unit_lanes[unit].start;
            let steps = |joins: &[Join]| f64::from(joins[lane / LANES].steps.get(lane % LANES));
            let added = steps(&self.other_join) - steps(&self.current_join);
            self.change_of(unit, self.lengths[unit] + added)
        });
        constrained.fold(cost - self.current_cost, |sum, change| sum + change)
    }

    /// At least what surpluses add to a join; just that, if the weights are exact.
    #[inline]
    pub(super) fn corrections(&self, joins: &[Join], messages: &Messages, pair: [usize; 2]) -> f64 {
        let (layout, mut sum) = (&*self.layout, 0.0);
        for (index, sheet) in messages.with_regions() {
            let join = &joins[index];
            join.corrected().for_each(|lane| {
                let (steepest, flattest) =
                    self.fits[layout.lane_unit[index * LANES + lane]].slopes();
                let correction = f64::from(join.correction(sheet, lane, pair));
                sum += correction * if correction > 0.0 { steepest } else { flattest };
            });
        }
        sum
    }

    /// `sliced_change` unit by unit, whose new lengths go to `changes`.
    fn list_changes(&mut self, messages: &Messages, x: usize, y: usize) -> f64 {
        let layout = &*self.layout;
        dispatch!(layout.simd.level, simd => {
            kernel::join(simd, &messages.sheets, [x, y], &mut self.other_join)
        });
        self.changes.clear();
        for (index, ((new, old), sheet)) in self
            .other_join
            .iter()
            .zip(&self.current_join)
            .zip(&messages.sheets)
            .enumerate()
        {
            let (new_corrected, old_corrected) = (new.corrected(), old.corrected());
            let differing = |word: usize| {
                (new.steps.0[word] ^ old.steps.0[word])
                    | new_corrected.0[word]
                    | old_corrected.0[word]
            };
            Plane(std::array::from_fn(differing)).for_each(|lane| {
                let steps = i32::from(new.steps.get(lane)) - i32::from(old.steps.get(lane));
                let change = f64::from(
                    steps + new.correction(sheet, lane, [x, y])
                        - old.correction(sheet, lane, self.current),
                );
                let unit = layout.lane_unit[index * LANES + lane];
                match self.changes.last_mut() {
                    Some((last, length)) if *last == unit => *length += change,
                    _ => self.changes.push((unit, self.lengths[unit] + change)),
                }
            });
        }
        self.changes.iter().fold(0.0, |sum, &(unit, length)| {
            sum + self.change_of(unit, length)
        })
    }

    /// Brings the lengths up to date for the tree that joins x and y instead.
    pub fn accept(&mut self, messages: &mut Messages, x: usize, y: usize) {
        self.list_changes(messages, x, y);
        while let Some((unit, length)) = self.changes.pop() {
            self.set_length(unit, length);
        }
        messages.write_unsliced_lengths(x, y, &mut self.lengths);
    }
}
