//! Lower bounds on what a join would change, by which most are ruled out.

use std::sync::Arc;

use fearless_simd::{Simd, dispatch};

use super::Judge;
use crate::criterion::engine::bundle::WIDTH;
use crate::criterion::engine::kernel::{self, HAS_CREDIT, weigh_credit};
use crate::criterion::engine::layout::{APPLICABLE, CREDIT, LANES, Plane};
use crate::criterion::engine::passes::{self, Fork};
use crate::criterion::engine::{Memoisable, Messages};

/// What a join would change.
#[derive(Debug, Clone, Copy, Default)]
pub struct Estimate {
    /// At most the change in score.
    pub bound: f64,
    /// Exactly the memoised units' share of it.
    pub(super) memoised_change: f64,
}

impl Judge {
    /// The weighted steps of one join.
    #[inline(always)]
    pub(super) fn weigh<S: Simd>(&self, simd: S, messages: &Messages, pair: [usize; 2]) -> u64 {
        let (sheets, mut weighed) = (&messages.sheets, [0]);
        let pairs = std::iter::once(pair);
        passes::weigh_each(simd, sheets, &self.weights, pairs, &mut weighed);
        weighed[0] % HAS_CREDIT
    }

    /// Estimates the join of each pair of slots.
    pub fn estimate_each(
        &mut self,
        messages: &mut Messages,
        pairs: &[[usize; 2]],
        estimates: &mut [Estimate],
    ) {
        self.weigh_planes(messages, pairs.iter().copied());
        for ((estimate, &[x, y]), &weighed) in estimates.iter_mut().zip(pairs).zip(&self.weighed) {
            estimate.bound = self.bound_of(weighed, messages, x, y);
        }
        if !messages.are_sliced() {
            self.add_unsliced(messages, pairs, estimates);
        }
    }

    /// Fills the slots of some forks, and estimates the join of each face to the one opposite.
    #[inline]
    pub fn pass_and_estimate(
        &mut self,
        messages: &mut Messages,
        forks: &[Fork],
        estimates: &mut [[Estimate; 2]],
    ) {
        let weighed = zeroed(&mut self.weighed, 2 * forks.len()).as_chunks_mut().0;
        passes::pass_and_weigh(
            self.layout.simd.level,
            &mut messages.sheets,
            &self.weights,
            forks,
            weighed,
        );
        let weighed = self.weighed.as_chunks::<2>().0;
        for ((estimates, fork), weighed) in estimates.iter_mut().zip(forks).zip(weighed) {
            for way in 0..2 {
                let (face, opposite) = (fork.face(way), fork.opposite);
                estimates[way].bound = self.bound_of(weighed[way], messages, face, opposite);
            }
        }
        if !messages.are_sliced() {
            messages.pass_unsliced(forks);
            let mut pairs = std::mem::take(&mut self.pairs);
            pairs.clear();
            for fork in forks {
                pairs.extend([0, 1].map(|way| [fork.opposite, fork.face(way)]));
            }
            self.add_unsliced(messages, &pairs, estimates.as_flattened_mut());
            self.pairs = pairs;
        }
    }

    /// Completes estimates whose bounds are those of the sliced units.
    fn add_unsliced(
        &mut self,
        messages: &mut Messages,
        pairs: &[[usize; 2]],
        estimates: &mut [Estimate],
    ) {
        if !messages.strips.is_empty() {
            let costs = zeroed(&mut self.strip_costs, pairs.len());
            (self.strip_prices).weigh_each(&mut messages.strips, pairs, costs);
            for (estimate, &cost) in estimates.iter_mut().zip(&*costs) {
                estimate.bound += self.strip_prices.bound(cost);
            }
        }
        for (estimate, &pair) in estimates.iter_mut().zip(pairs) {
            *estimate = self.with_memoised(messages, pair, estimate.bound);
        }
    }

    /// The estimate of a join, given a bound for all units that are not memoised.
    #[inline]
    pub fn with_memoised(
        &self,
        messages: &mut Messages,
        [x, y]: [usize; 2],
        bound: f64,
    ) -> Estimate {
        let memoised_change =
            (self.prices).change(&mut messages.memo, |bundle| bundle.totals(x, y));
        Estimate {
            bound: bound + memoised_change,
            memoised_change,
        }
    }

    fn weigh_planes(
        &mut self,
        messages: &Messages,
        pairs: impl ExactSizeIterator<Item = [usize; 2]> + Clone,
    ) {
        let (sheets, weighed) = (&messages.sheets, zeroed(&mut self.weighed, pairs.len()));
        dispatch!(self.layout.simd.level, simd => {
            passes::weigh_each(simd, sheets, &self.weights, pairs, weighed)
        });
    }

    /// Lists the places in `others` whose join with x is within the limit by a bound that leaves
    /// out the memoised units, and that bound.
    pub fn screen(
        &mut self,
        messages: &mut Messages,
        x: usize,
        others: &[usize],
        limit: f64,
        passed: &mut Vec<(usize, f64)>,
    ) {
        if !messages.strips.is_empty() {
            self.pairs.clear();
            self.pairs.extend(others.iter().map(|&y| [x, y]));
            let costs = zeroed(&mut self.strip_costs, others.len());
            (self.strip_prices).weigh_each(&mut messages.strips, &self.pairs, costs);
        }
        self.screen_planes(messages, x, others, limit, passed);
    }

    /// The same, for whichever of `slots` suits each character best. It writes in the slot `spare`.
    pub fn screen_best(
        &mut self,
        messages: &mut Messages,
        (slots, spare): (&[usize], usize),
        others: &[usize],
        limit: f64,
        passed: &mut Vec<(usize, f64)>,
    ) {
        passes::best_of(self.layout.simd.level, &mut messages.sheets, slots, spare);
        if !messages.strips.is_empty() {
            let costs = zeroed(&mut self.strip_costs, others.len());
            (self.strip_prices).weigh_best(&mut messages.strips, slots, others, costs);
        }
        self.screen_planes(messages, spare, others, limit, passed);
    }

    /// Ends a screen, once the strips have been weighed.
    fn screen_planes(
        &mut self,
        messages: &Messages,
        x: usize,
        others: &[usize],
        limit: f64,
        passed: &mut Vec<(usize, f64)>,
    ) {
        self.weigh_planes(messages, others.iter().map(|&y| [x, y]));
        let in_strips = |cost: Option<f32>| cost.map_or(0.0, |cost| self.strip_prices.bound(cost));
        let least = in_strips(self.strip_costs.iter().copied().reduce(f32::min));
        let most = ((limit - least + self.saving) / self.weights.quantum + 1.0) as u64;
        passed.clear();
        for (place, &weighed) in self.weighed.iter().enumerate() {
            if weighed <= most || weighed >= HAS_CREDIT {
                let bound = self.bound_of(weighed, messages, x, others[place])
                    + in_strips(self.strip_costs.get(place).copied());
                passed.extend((bound <= limit).then_some((place, bound)));
            }
        }
    }

    #[inline(always)]
    fn bound_of(&self, weighed: u64, messages: &Messages, x: usize, y: usize) -> f64 {
        let bound = (weighed % HAS_CREDIT) as i64 as f64 * self.weights.quantum - self.saving;
        if weighed < HAS_CREDIT {
            bound
        } else {
            bound - self.credit(messages, x, y)
        }
    }

    /// At least what surpluses take off a join.
    #[inline(never)]
    fn credit(&self, messages: &Messages, x: usize, y: usize) -> f64 {
        if !self.weights.are_exact {
            return self.credit_by_lane(messages, x, y);
        }
        let mut quanta = 0;
        dispatch!(self.layout.simd.level, simd => for (index, sheet) in messages.with_regions() {
            let (weights, pair) = (&self.weights.blended[index], sheet.pair([x, y]));
            quanta += weights.factor * weigh_credit(simd, &sheet.block, weights.planes(), pair);
        });
        quanta as i64 as f64 * self.weights.quantum
    }

    /// `saving` counts the credits of the join in hand at the flattest slope, so as much as a join
    /// keeps of them counts the same.
    fn credit_by_lane(&self, messages: &Messages, x: usize, y: usize) -> f64 {
        let mut credit = 0.0;
        for (index, sheet) in messages.with_regions() {
            let (block, [x, y]) = (&sheet.block, sheet.pair([x, y]));
            for (uniting, parted) in [(x, y), (y, x)] {
                let (applicable, credited) = (uniting[APPLICABLE].0, parted[CREDIT].0);
                Plane(std::array::from_fn(|word| {
                    applicable[word] & credited[word]
                }))
                .for_each(|lane| {
                    let (steepest, flattest) =
                        self.fits[self.layout.lane_unit[index * LANES + lane]].slopes();
                    let surplus = kernel::surplus(block, lane, parted);
                    credit += steepest * f64::from(surplus);
                    if steepest > flattest {
                        let old = self.current_join[index].correction(sheet, lane, self.current);
                        credit -= (steepest - flattest) * f64::from((-old).clamp(0, surplus));
                    }
                });
            }
        }
        credit
    }

    /// At most the change in the screened units' score. Each is as long as its columns, and as the
    /// two parts in hand: where its columns fall short, that is often the better bound.
    pub(super) fn screened_bound(&mut self, messages: &mut Messages, x: usize, y: usize) -> f64 {
        let (layout, [old_x, old_y]) = (&*self.layout, self.current);
        (messages.strips).write_lengths(&layout.strips, x, y, &mut self.least_lengths);
        let bundles = &messages.screened.filled(self.current).bundles;
        let units = layout.screened.units.iter().enumerate();
        let change = |(place, (unit, model)): (usize, &(usize, Arc<dyn Memoisable>))| {
            let apart = bundles[place / WIDTH].length_apart(place % WIDTH, old_x, old_y);
            let apart = if model.joins_only_add() {
                apart
            } else {
                f64::MIN
            };
            self.change_of(*unit, self.least_lengths[*unit].max(apart))
        };
        units.map(change).sum()
    }

    /// At most the memoised units' change for any pair from the two sides.
    pub fn memoised_bound(&mut self, messages: &mut Messages, sides: [&[usize]; 2]) -> f64 {
        self.prices
            .change(&mut messages.memo, |bundle| bundle.best_totals(sides))
    }
}

#[inline(always)]
fn zeroed<T: Copy + Default>(buffer: &mut Vec<T>, length: usize) -> &mut [T] {
    buffer.clear();
    buffer.resize(length, T::default());
    buffer
}
