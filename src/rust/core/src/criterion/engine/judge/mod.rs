//! What it would change to join the two parts of a tree differently.

mod bounds;
mod changes;

use std::sync::Arc;

use fearless_simd::dispatch;

use super::Messages;
use super::kernel::{self, Join};
use super::layout::{INAPPLICABLE, LANES, Layout, Plane};
use super::prices::Prices;
use super::strips::StripPrices;
use super::weights::{Weights, step_costs};
use crate::criterion::Fit;
pub use bounds::Estimate;

/// Keeps each unit's length on one tree, and prices other joins against the one in hand.
pub struct Judge {
    layout: Arc<Layout>,
    fits: Vec<Fit>,
    constraints: Vec<usize>,
    lengths: Vec<f64>,
    weights: Weights,
    typical_step: f64,
    /// The most typical steps by which a join is taken to bring screened units nearer to their
    /// columns. If that is finite, a bound can rule out a join that it should not.
    pub most_slack: f64,
    /// The slots of the join in hand, its cost, and the most that giving it up can save.
    current: [usize; 2],
    current_join: Vec<Join>,
    current_cost: f64,
    saving: f64,
    /// The last join that was priced, and the new length of each unit that it would change.
    other_join: Vec<Join>,
    changes: Vec<(usize, f64)>,
    prices: Prices,
    screened_prices: Prices,
    /// What the columns gave for the last join that they let pass.
    least_lengths: Vec<f64>,
    strip_prices: StripPrices,
    /// What a screen has weighed, in planes and in strips.
    weighed: Vec<u64>,
    strip_costs: Vec<f32>,
    pairs: Vec<[usize; 2]>,
}

impl Judge {
    /// One fit for each of the layout's units, whose lengths begin at 0.
    pub fn new(layout: Arc<Layout>, fits: &[Fit]) -> Self {
        let joins = vec![Join::default(); layout.tips.len()];
        let mut judge = Self {
            prices: Prices::new(&layout.memoised),
            screened_prices: Prices::new(&layout.screened),
            layout,
            fits: Vec::new(),
            constraints: (0..fits.len())
                .filter(|&unit| fits[unit].is_constraint())
                .collect(),
            least_lengths: vec![0.0; fits.len()],
            lengths: vec![0.0; fits.len()],
            weights: Weights::default(),
            typical_step: 1.0,
            most_slack: f64::INFINITY,
            current: [0, 0],
            current_join: joins.clone(),
            current_cost: 0.0,
            saving: 0.0,
            other_join: joins,
            changes: Vec::new(),
            strip_prices: StripPrices::default(),
            weighed: Vec::new(),
            strip_costs: Vec::new(),
            pairs: Vec::new(),
        };
        judge.set_fits(fits);
        judge
    }

    /// Changes the weights. Constraints must keep their places.
    pub fn set_fits(&mut self, fits: &[Fit]) {
        self.fits.clear();
        self.fits.extend_from_slice(fits);
        self.weights.reset(&self.layout, fits, &self.lengths);
        self.prices.set_fits(fits);
        self.screened_prices.set_fits(fits);
        self.strip_prices.set_fits(&self.layout.strips, fits);
        let steps = fits
            .iter()
            .zip(&self.lengths)
            .zip(&self.layout.strides)
            .map(|((&fit, &length), &stride)| stride * step_costs(fit, length, stride).0);
        let (sum, count) = steps
            .filter(|&step| step > 0.0)
            .fold((0.0, 0.0), |(sum, count), step| (sum + step, count + 1.0));
        self.typical_step = if count > 0.0 { sum / count } else { 1.0 };
    }

    /// The length of each unit.
    pub fn lengths(&self) -> &[f64] {
        &self.lengths
    }

    /// Takes up a tree whose lengths are known.
    pub fn set_lengths(&mut self, lengths: &[f64]) {
        lengths
            .iter()
            .enumerate()
            .for_each(|(unit, &length)| self.set_length(unit, length));
    }

    #[inline]
    fn set_length(&mut self, unit: usize, length: f64) {
        if std::mem::replace(&mut self.lengths[unit], length) != length
            && self.fits[unit].is_curved()
        {
            self.weights
                .update(&self.layout, unit, self.fits[unit], length);
        }
    }

    /// The score, with any penalty for broken constraints.
    pub fn score(&self) -> f64 {
        self.fits
            .iter()
            .zip(&self.lengths)
            .fold(0.0, |sum, (fit, &length)| sum + fit.cost(length))
    }

    /// The part of the score that broken constraints add.
    pub fn penalty(&self) -> f64 {
        self.constraints.iter().fold(0.0, |sum, &unit| {
            sum + self.fits[unit].cost(self.lengths[unit])
        })
    }

    /// The mean cost of one more step, when the weights were last set.
    pub fn typical_step(&self) -> f64 {
        self.typical_step
    }

    /// Takes in hand the tree's own join between two slots.
    pub fn hold(&mut self, messages: &mut Messages, x: usize, y: usize) {
        let layout = &*self.layout;
        self.current = [x, y];
        self.prices.hold(&self.lengths);
        if !messages.strips.is_empty() {
            self.strip_prices.hold(&mut messages.strips, x, y);
            if messages.is_screening() {
                self.screened_prices.hold(&self.lengths);
                self.strip_prices
                    .allow_for_slack(&layout.strips, &self.fits, &self.lengths);
                let slack = &mut self.strip_prices.slack;
                *slack = slack.min(self.most_slack * self.typical_step);
            }
        }
        let steps = dispatch!(layout.simd.level, simd => {
            kernel::join(simd, &messages.sheets, [x, y], &mut self.current_join);
            self.weights.blend(&self.current_join);
            self.weigh(simd, messages, [x, y])
        });
        self.current_cost = steps as i64 as f64 * self.weights.quantum
            + self.corrections(&self.current_join, messages, [x, y]);
        self.saving = self.current_cost + self.penalty();
    }

    /// Counts the tree of two tips whose join is in hand.
    pub fn count_first_tips(&mut self, messages: &mut Messages) {
        let layout = Arc::clone(&self.layout);
        self.set_lengths(&layout.fixed_steps);
        for (index, sheet) in messages.with_regions() {
            let dashes = sheet.slot(self.current[1])[INAPPLICABLE];
            dashes.for_each(|lane| self.set_length(layout.lane_unit[index * LANES + lane], -1.0));
        }
        self.count_new_tip(messages);
    }

    /// Counts a tip that has just been added to the tree, across the join in hand.
    pub fn count_new_tip(&mut self, messages: &mut Messages) {
        let layout = Arc::clone(&self.layout);
        for (index, sheet) in messages.sheets.iter().enumerate() {
            let join = self.current_join[index];
            let dashes = if sheet.block.has_regions() {
                sheet.slot(self.current[0])[INAPPLICABLE]
            } else {
                Plane::default()
            };
            let corrected = join.corrected();
            Plane(std::array::from_fn(|word| {
                (join.steps.0[word] ^ dashes.0[word]) | corrected.0[word]
            }))
            .for_each(|lane| {
                let unit = layout.lane_unit[index * LANES + lane];
                let added = i32::from(join.steps.get(lane)) - i32::from(dashes.get(lane))
                    + join.correction(sheet, lane, self.current);
                self.set_length(unit, self.lengths[unit] + f64::from(added));
            });
        }
        self.count_unsliced(messages);
    }

    /// Counts anew the units whose messages carry their lengths, across the join in hand.
    pub fn count_unsliced(&mut self, messages: &mut Messages) {
        let [x, y] = self.current;
        messages.write_unsliced_lengths(x, y, &mut self.lengths);
    }
}
