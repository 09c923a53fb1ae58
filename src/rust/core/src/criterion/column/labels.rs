//! The labels of a block's members as a table of distances.
//!
//! On a binary tree, twice the regions of a dependent are the edges across which it begins or ends
//! to apply, plus the tips that have it, less the inner nodes that have it. So no root is needed.

use super::{Column, Offers};

/// A table's work grows with the square of its labels.
pub const MOST_LABELS: usize = 16;
/// What keeps a tree's length, and the few edges and rebates that are added to it, within 16 bits.
const MOST_EDGE: f64 = 1500.0;
const MOST_LENGTH: f64 = 26_000.0;
/// The most units in a step of a table whose costs are tiny.
const MOST_PER_STEP: f64 = 1e6;

/// Up to `MOST_LABELS` labels, and what they cost.
pub struct LabelCosts {
    /// From each label to each, regions aside: symmetric and finite.
    pub steps: Vec<f64>,
    /// For each dependent: the labels in which it applies, and the cost of each region but its first.
    pub regions: Vec<(u64, f64)>,
    /// The labels that each taxon may have.
    pub tips: Vec<u64>,
}

fn has(set: u64, label: usize) -> bool {
    set >> label & 1 == 1
}

impl LabelCosts {
    /// The most units in a step that keep all numbers within bounds.
    fn finest_scale(&self) -> f64 {
        let count = self.steps.len().isqrt();
        let all_regions: f64 = self.regions.iter().map(|region| region.1).sum();
        let edge = |from: usize, to: usize| {
            let begun =
                (self.regions.iter()).filter(|region| has(region.0, to) && !has(region.0, from));
            self.steps[from * count + to] + begun.map(|region| region.1).sum::<f64>()
        };
        let reach = |from: usize, tip: u64| {
            let ends = (0..count).filter(|&to| has(tip, to));
            ends.map(|to| edge(from, to)).fold(f64::INFINITY, f64::min)
        };
        let star = |from: usize| self.tips.iter().map(|&tip| reach(from, tip)).sum::<f64>();
        let longest = (0..count).map(star).fold(f64::INFINITY, f64::min);
        let widest = self.steps.iter().copied().fold(0.0, f64::max) + all_regions;
        (MOST_EDGE / widest)
            .min(MOST_LENGTH / (longest + widest))
            .min(MOST_PER_STEP)
    }

    /// The fewest units in a step, up to `most`, that make every cost whole.
    fn exact_scale(&self, most: u32) -> Option<u32> {
        let mut costs = self
            .steps
            .iter()
            .chain(self.regions.iter().map(|region| &region.1));
        costs.try_fold(1, |scale: u32, cost| {
            let is_whole = |&scale: &u32| {
                let units = cost * f64::from(scale);
                (units - units.round()).abs() <= 1e-12 * units
            };
            (scale..=most).step_by(scale as usize).find(is_whole)
        })
    }
}

impl Column {
    /// `None` if the costs need too fine a unit, or if a label between two others would shorten
    /// their edge; unless costs may be lowered.
    pub fn of_labels(labels: &LabelCosts, may_lower: bool) -> Option<Self> {
        let count = labels.steps.len().isqrt();
        let halves = if labels.regions.is_empty() { 1 } else { 2 };
        let finest = labels.finest_scale() as u32 / halves as u32;
        let rounded = Some(finest).filter(|&finest| may_lower && finest > 0);
        let scale = labels.exact_scale(finest).or(rounded)?;
        let units = |cost: f64| (cost * f64::from(scale) * (1.0 + 2e-12)) as i32;
        let regions = |counts: &dyn Fn(u64) -> bool| -> i32 {
            let counted = labels.regions.iter().filter(|region| counts(region.0));
            counted.map(|region| units(region.1)).sum()
        };
        let held = Vec::from_iter((0..count).map(|label| regions(&|set| has(set, label))));
        let edge = |(pair, &step): (usize, &f64)| {
            halves * units(step) + regions(&|set| has(set, pair / count) != has(set, pair % count))
        };
        let direct: Vec<i32> = labels.steps.iter().enumerate().map(edge).collect();
        let distances = shortest_paths(&direct);
        let offered = |tip: u64, row: &[i32]| {
            let allowed = (0..count).filter(|&label| has(tip, label));
            allowed.map(|label| row[label] + held[label]).min()
        };
        let rows = |&tip: &u64| distances.chunks(count).map(move |row| offered(tip, row));
        (may_lower || distances == direct).then_some(Self {
            offers: Offers::Labels,
            is_wide: false,
            per_step: halves * scale as i32,
            states: count,
            classes: Vec::new(),
            offset: -halves * regions(&|_| true),
            tips: labels.tips.iter().flat_map(rows).collect::<Option<_>>()?,
            costs: [&distances[..], &held].concat(),
        })
    }
}

/// Floyd and Warshall's algorithm.
fn shortest_paths(direct: &[i32]) -> Vec<i32> {
    let (count, mut paths) = (direct.len().isqrt(), direct.to_vec());
    for between in 0..count {
        for pair in 0..paths.len() {
            let (from, to) = (pair / count, pair % count);
            let through = paths[from * count + between] + paths[between * count + to];
            paths[pair] = paths[pair].min(through);
        }
    }
    paths
}
