//! The cost of a step in each lane, rounded to a few bits so that popcounts can bound a join.

use super::kernel::Join;
use super::layout::{LANES, Layout, Plane};
use crate::criterion::Fit;

/// More planes bound more tightly, and cost a popcount each.
const MOST_PLANES: usize = 8;
const MOST_QUANTA: f64 = ((1 << MOST_PLANES) - 1) as f64;
/// Where weights are no multiples of one amount, the median step is at least this many quanta.
const MEDIAN_QUANTA: f64 = 2.5;
const ROUNDING: f64 = 1e-12;

/// A number for each lane of a block: `factor` times that in the first `depth` planes.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Digits {
    /// Highest bit first.
    planes: [Plane; MOST_PLANES],
    depth: usize,
    pub factor: u64,
}

impl Digits {
    /// In as few planes as hold them.
    fn of(quanta: &[u8]) -> Self {
        let common = |factor, &own: &u8| match factor {
            1 => 1,
            _ => common_factor(factor, own),
        };
        let factor = quanta.iter().fold(0, common).max(1);
        let most = quanta.iter().fold(factor, |most, &own| most.max(own));
        let mut digits = Self::blank((most / factor).ilog2() as usize + 1);
        digits.factor = factor.into();
        for (word, quanta) in quanta.chunks(64).enumerate() {
            let mut own = [0; 64];
            own[..quanta.len()].copy_from_slice(quanta);
            if factor > 1 {
                own = own.map(|quanta| quanta / factor);
            }
            for (bit, plane) in digits.planes[..digits.depth].iter_mut().rev().enumerate() {
                let lanes = own.iter().enumerate();
                plane.0[word] = lanes.fold(0, |set, (lane, own)| {
                    set | u64::from(own >> bit & 1) << lane
                });
            }
        }
        digits
    }

    fn blank(depth: usize) -> Self {
        Self {
            depth,
            factor: 1,
            ..Self::default()
        }
    }

    fn set(&mut self, lane: usize, quanta: u32) {
        for (bit, plane) in self.planes[..self.depth].iter_mut().rev().enumerate() {
            plane.set(lane, quanta >> bit & 1 == 1);
        }
    }

    #[inline(always)]
    pub fn planes(&self) -> &[Plane] {
        &self.planes[..self.depth]
    }
}

fn common_factor(x: u8, y: u8) -> u8 {
    if y == 0 { x } else { common_factor(y, x % y) }
}

/// Whole multiples of `quantum`, block by block.
#[derive(Debug, Clone, Default)]
pub(super) struct Weights {
    pub quantum: f64,
    /// At most what one more step costs, and at least what one step fewer saves. Empty if exact.
    gained: Vec<Digits>,
    lost: Vec<Digits>,
    /// For the join in hand: `lost` where it has a step, else `gained`.
    pub blended: Vec<Digits>,
    /// Whether every step costs just what these say.
    pub are_exact: bool,
}

/// The least cost of a further step and the greatest saving of one fewer, over so many steps.
pub(super) fn step_costs(fit: Fit, length: f64, reach: f64) -> (f64, f64) {
    if !fit.is_curved() {
        return fit.slopes();
    }
    let here = fit.cost(length);
    (
        (fit.cost(length + reach) - here) / reach,
        (here - fit.cost(length - reach)) / reach,
    )
}

/// The greatest amount of which each slope is a multiple that fits the planes.
fn exact_quantum(slopes: &[f64], least: f64, most: f64) -> Option<f64> {
    let divides = |quantum: &f64| {
        let is_whole = |quanta: f64| (quanta - f64::from((quanta + 0.5) as u8)).abs() < ROUNDING;
        slopes.iter().all(|slope| is_whole(slope / quantum))
    };
    let parts = 1..=(MOST_QUANTA * least / most + ROUNDING) as u32;
    parts.map(|parts| least / f64::from(parts)).find(divides)
}

impl Weights {
    /// Chooses the quantum, and fills in every lane.
    pub fn reset(&mut self, layout: &Layout, fits: &[Fit], lengths: &[f64]) {
        let of_lanes = || layout.lane_unit.iter().map(|&unit| fits[unit]);
        let slopes: Vec<f64> = of_lanes().map(|fit| fit.slopes().0).collect();
        let counted = slopes.iter().copied().filter(|&slope| slope > 0.0);
        let (least, most) = counted.fold((f64::INFINITY, 0.0), |(least, most), slope| {
            (slope.min(least), slope.max(most))
        });
        let exact = match most {
            0.0 => Some(1.0),
            _ if of_lanes().any(Fit::is_curved) => None,
            _ => exact_quantum(&slopes, least, most),
        };
        self.are_exact = exact.is_some();
        let Some(quantum) = exact else {
            return self.round(layout, fits, lengths, most);
        };
        let quanta = slopes.iter().map(|slope| (slope / quantum + 0.5) as u8);
        self.quantum = quantum;
        self.blended = (Vec::from_iter(quanta).chunks(LANES).map(Digits::of)).collect();
        (self.gained, self.lost) = (Vec::new(), Vec::new());
    }

    /// `most` is the steepest slope.
    fn round(&mut self, layout: &Layout, fits: &[Fit], lengths: &[f64], most: f64) {
        let sliced = || {
            (0..fits.len())
                .filter(|&unit| !layout.unit_lanes[unit].is_empty() && fits[unit].slopes().0 > 0.0)
        };
        let mut steps: Vec<f64> = sliced()
            .map(|unit| step_costs(fits[unit], lengths[unit], 1.0).0)
            .collect();
        let middle = steps.len() / 2;
        let median = *steps.select_nth_unstable_by(middle, f64::total_cmp).1;
        let quanta = (MEDIAN_QUANTA * most / median).round();
        let depth = (quanta.clamp(8.0, MOST_QUANTA) as u32).max(1).ilog2() + 1;
        self.quantum = most / f64::from((1 << depth) - 1);
        for digits in [&mut self.gained, &mut self.lost, &mut self.blended] {
            *digits = vec![Digits::blank(depth as usize); layout.tips.len()];
        }
        sliced().for_each(|unit| self.update(layout, unit, fits[unit], lengths[unit]));
    }

    /// Fills in one unit's lanes for its present length.
    pub fn update(&mut self, layout: &Layout, unit: usize, fit: Fit, length: f64) {
        let Some(first) = self.gained.first() else {
            return;
        };
        let lanes = layout.unit_lanes[unit].clone();
        let (gained, lost) = step_costs(fit, length, lanes.len().max(1) as f64);
        let most = (1 << first.depth) - 1;
        let gained = ((gained / self.quantum + ROUNDING) as u32).min(most);
        let lost = ((lost / self.quantum + (1.0 - ROUNDING)) as u32).min(most);
        for lane in lanes {
            self.gained[lane / LANES].set(lane % LANES, gained);
            self.lost[lane / LANES].set(lane % LANES, lost);
        }
    }

    /// Prepares `blended` for comparisons with this join.
    #[inline(always)]
    pub fn blend(&mut self, joins: &[Join]) {
        for (block, (gained, lost)) in self.gained.iter().zip(&self.lost).enumerate() {
            let (steps, blended) = (joins[block].steps.0, &mut self.blended[block].planes);
            for ((gained, lost), blended) in gained.planes().iter().zip(lost.planes()).zip(blended)
            {
                *blended = Plane(std::array::from_fn(|word| {
                    (steps[word] & lost.0[word]) | (!steps[word] & gained.0[word])
                }));
            }
        }
    }
}
