//! Bounds and exact prices for joins, against the one in hand.

use super::tariff::Tariff;
use super::word::{LANES, Row};
use super::{Lane, StripLayout, Strips};
use crate::criterion::Fit;

/// What other joins would add to the cost of the strips' units.
#[derive(Default)]
pub(in crate::criterion::engine) struct StripPrices {
    tariffs: Vec<Tariff>,
    /// The cost of a unit of length in each lane that is a bound; 0 in the others.
    bound_weights: Vec<[f64; LANES]>,
    /// What the tariffs' costs are multiples of.
    scale: f64,
    /// At least the share of a weighed cost that is rounding, and what negative terms add to that.
    rounding: f64,
    hidden: f64,
    /// The lengths on the tree in hand, and at least their cost.
    held: Vec<Row<i32>>,
    held_cost: f64,
    /// What the screened units cost there, beyond their columns.
    pub slack: f64,
    other: Vec<Row<i32>>,
}

impl StripPrices {
    pub fn set_fits(&mut self, layout: &StripLayout, fits: &[Fit]) {
        let own = || layout.lanes.iter().flatten().map(|lane| fits[lane.unit]);
        self.scale = own().fold(f64::MIN_POSITIVE, |most, fit| most.max(fit.slopes().0));
        self.tariffs.clear();
        self.tariffs.extend(layout.lanes.iter().map(|lanes| {
            let lanes = lanes.iter().map(|lane| (fits[lane.unit], lane.per_step));
            Tariff::new(lanes, self.scale)
        }));
        let weight =
            |lane: &Lane| f64::from(lane.is_bound) * fits[lane.unit].slopes().0 / lane.per_step;
        let weights =
            |lanes: &Vec<Lane>| std::array::from_fn(|place| lanes.get(place).map_or(0.0, weight));
        self.bound_weights = layout.lanes.iter().map(weights).collect();
        self.rounding = (layout.lanes.len() + LANES) as f64 * f64::from(f32::EPSILON);
        // No length is below -1, which is that of a part without a region.
        self.hidden = -4.0 * self.rounding * own().map(|fit| fit.cost(-1.0)).sum::<f64>();
        self.held.resize(layout.lanes.len(), Row::default());
        self.other.resize(layout.lanes.len(), Row::default());
    }

    /// Takes in hand the tree that joins two slots.
    pub fn hold(&mut self, strips: &mut Strips, x: usize, y: usize) {
        strips.join(x, y, &mut self.held);
        let mut cost = [0.0];
        self.weigh_each(strips, &[[x, y]], &mut cost);
        let cost = f64::from(cost[0]) * self.scale;
        self.slack = 0.0;
        self.held_cost = cost + self.rounding * cost.abs() + self.hidden;
    }

    /// Lowers all bounds by as much as screened units, of these lengths, exceed their columns.
    pub fn allow_for_slack(&mut self, layout: &StripLayout, fits: &[Fit], lengths: &[f64]) {
        let cost = |&unit: &usize| fits[unit].cost(lengths[unit]);
        self.slack = layout.screened.iter().map(cost).sum::<f64>();
        for (weights, held) in self.bound_weights.iter().zip(&self.held) {
            let lanes = weights.iter().zip(&held.0);
            self.slack -= lanes
                .map(|(weight, &length)| weight * f64::from(length))
                .sum::<f64>();
        }
    }

    /// Adds to `costs` what `bound` needs of the join of each pair of slots.
    #[inline]
    pub fn weigh_each(&self, strips: &mut Strips, pairs: &[[usize; 2]], costs: &mut [f32]) {
        strips.weigh(costs, |bank, own, costs| {
            bank.weigh_each(&self.tariffs[own], pairs, costs)
        });
    }

    /// The same for each of `others`, with whichever of `slots` suits each lane best.
    pub fn weigh_best(
        &self,
        strips: &mut Strips,
        slots: &[usize],
        others: &[usize],
        costs: &mut [f32],
    ) {
        strips.weigh(costs, |bank, own, costs| {
            bank.weigh_best(&self.tariffs[own], slots, others, costs)
        });
    }

    /// At most the change from the tree in hand to one that weighs this.
    #[inline]
    pub fn bound(&self, weighed: f32) -> f64 {
        let cost = f64::from(weighed) * self.scale;
        cost - self.rounding * cost.abs() - self.held_cost - self.slack
    }

    /// Exactly the change from the tree in hand to the one that joins two slots: in the lanes that
    /// are lengths, and in those that are bounds.
    pub fn change(
        &mut self,
        layout: &StripLayout,
        fits: &[Fit],
        strips: &mut Strips,
        [x, y]: [usize; 2],
    ) -> [f64; 2] {
        strips.join(x, y, &mut self.other);
        let mut change = [0.0; 2];
        for ((lanes, new), old) in layout.lanes.iter().zip(&self.other).zip(&self.held) {
            let differs = |lane: usize| u32::from(new.0[lane] != old.0[lane]) << lane;
            let mut differing = (0..LANES).fold(0, |all, lane| all | differs(lane));
            while differing != 0 {
                let place = differing.trailing_zeros() as usize;
                let lane = lanes[place];
                let cost =
                    |row: &Row<i32>| fits[lane.unit].cost(f64::from(row.0[place]) / lane.per_step);
                change[usize::from(lane.is_bound)] += cost(new) - cost(old);
                differing &= differing - 1;
            }
        }
        change
    }
}
