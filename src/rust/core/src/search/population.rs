//! Several trees that improve each other, for matrices on which one tree's ratchets seldom hit.
//!
//! Good trees of such a matrix are each right in other parts, but share too few splits for fusing to
//! exchange those. So a tree takes a whole clade from another, whatever that does to the rest, and
//! descends. The result replaces that tree alone, which keeps the others different.

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;

use super::{Climber, Reach, Scored};
use crate::tree::{Splits, Topology};

// Times to the best score change little around these values, on matrices of 70 to 220 taxa.

/// The square of a population's size follows the passes that a hit has taken, over this.
const PASSES_FOR_ONE: f64 = 30.0;
/// The sizes at the usual effort, and the most at any. Fewer trees do no better than one.
const SIZES: RangeInclusive<usize> = 4..=32;
const MOST_WITH_EFFORT: usize = 1000;
/// With so many taxa, a population of this size does better than one tree from the start. With more,
/// a usual budget is spent before any has bred, so one needs an effort in proportion to the taxa.
const HARD_TAXA: RangeInclusive<usize> = 120..=250;
const HARD_SIZE: f64 = 8.0;
/// It may take so many times the passes of a hit, or else so many.
const ALLOWANCE: f64 = 1.5;
const LEAST_PASSES: f64 = 3000.0;
/// The reach of its walks grows with this power of its size, up to so many times the usual.
const WIDENING: f64 = 0.7;
const MOST_WIDENING: f64 = 2.0;
/// A hybrid's first walks go so many times as far again.
const HYBRID_WIDENING: f64 = 2.0;
/// The patience of each tree's own ratchets, before it breeds.
const FOUNDING_PATIENCE: f64 = 3.0;
/// The generations that may gain nothing: so many, and so many more for each tree.
const IDLE_GENERATIONS: [f64; 2] = [6.0, 1.2];
/// The share of the turns in which a tree has one ratchet, and takes no clade.
const MUTATING: f64 = 0.3;
/// A clade is worth taking if it has at least this share of the taxa.
const LEAST_SHARE: f64 = 0.07;
/// A hybrid that is still so many typical steps worse after one pass is given up.
const HOPELESS: f64 = 20.0;

/// The extent of a population's search.
#[derive(Debug, Clone, Copy)]
pub(super) struct Population {
    size: usize,
    patience: f64,
    most_passes: f64,
}

impl Population {
    /// One that suits how hard hits have been; `None` if a lone tree does.
    pub fn suited(taxa: usize, passes_per_hit: f64, effort: f64) -> Option<Self> {
        let least = f64::from(HARD_TAXA.contains(&taxa)) * HARD_SIZE;
        let usual = (passes_per_hit / PASSES_FOR_ONE).sqrt();
        let size = (usual.clamp(least, *SIZES.end() as f64) * effort.sqrt()) as usize;
        let is_affordable = taxa as f64 <= *HARD_TAXA.end() as f64 * effort.max(1.0);
        (is_affordable && size >= *SIZES.start()).then(|| Self {
            size: size.min(MOST_WITH_EFFORT),
            patience: FOUNDING_PATIENCE * effort.sqrt(),
            most_passes: effort * LEAST_PASSES.max(ALLOWANCE * passes_per_hit),
        })
    }

    /// Whether hits are so hard that the trees of earlier replicates are worth breeding from.
    pub fn is_large(&self) -> bool {
        self.size as f64 >= HARD_SIZE
    }
}

impl Climber<'_> {
    /// Breeds from its tree and from new ones, each after a few ratchets.
    pub(super) fn evolve(&mut self, population: Population, target: f64, see: impl FnMut(&Self)) {
        let growth = population.size as f64 / *SIZES.start() as f64;
        self.reach *= growth.powf(WIDENING).min(MOST_WIDENING);
        let mut trees = Vec::new();
        loop {
            self.approach();
            self.explore(population.patience, target, |_| {});
            trees.push(self.scored());
            if trees.len() == population.size
                || self.passes() > population.most_passes / 2.0
                || self.score() <= target + self.problem.tolerance()
                || self.watch.is_stopped()
            {
                return self.breed(trees, population, target, see);
            }
            self.build(&[self.problem.root]);
        }
    }

    /// Breeds from some trees until one scores `target` or less, all are as good, or there is
    /// little hope; and takes up the best. `see` is shown each new tree that is kept.
    pub(super) fn breed(
        &mut self,
        mut trees: Vec<Scored>,
        population: Population,
        target: f64,
        mut see: impl FnMut(&Self),
    ) {
        let (tolerance, size) = (self.problem.tolerance(), trees.len());
        let most_passes = self.passes() + population.most_passes;
        let patience = size as f64 * (IDLE_GENERATIONS[0] + IDLE_GENERATIONS[1] * size as f64);
        trees.sort_by(|x, y| x.score.total_cmp(&y.score));
        let (mut best, mut idle) = (trees[0].clone(), 0.0);
        for place in (0..size).cycle() {
            if idle >= patience
                || best.score <= target + tolerance
                || trees.iter().all(|own| own.score <= best.score + tolerance)
                || self.passes() > most_passes
                || self.watch.is_stopped()
            {
                break;
            }
            if place == 0 {
                self.rng.shuffle(&mut trees);
            }
            let (own, donor) = (&trees[place], &trees[(place + 1) % size].tree);
            if self.rng.f64() < MUTATING || !self.hybridise(own, donor) {
                self.load(&own.tree);
                self.explore(f64::MIN_POSITIVE, target, |_| {});
            }
            if self.score() <= own.score + tolerance {
                trees[place] = self.scored();
                see(self);
            }
            idle += 1.0;
            if self.score() < best.score - tolerance {
                (best, idle) = (self.scored(), 0.0);
                self.watch.report_tree(best.score, &best.tree);
            }
        }
        self.load(&best.tree);
    }

    /// Takes up a receiver with one of the donor's clades, and descends. False if none is new to it.
    fn hybridise(&mut self, receiver: &Scored, donor: &Topology) -> bool {
        let Some(top) = self.rng.choice(new_clades(&receiver.tree, donor)) else {
            return false;
        };
        let (hybrid, clade) = receiver.tree.transplanted(donor, top);
        self.roughly(|climber| {
            climber.load(&hybrid);
            climber.reconnect_best(clade, Reach::Full, 0.0);
            climber.stride(climber.within_steps(HYBRID_WIDENING * climber.reach), 1.0);
        });
        self.settle(receiver.score + HOPELESS * self.typical_step());
        true
    }
}

/// The donor's ports behind which lies the smaller side of a split that the receiver lacks, if that
/// is worth taking.
fn new_clades(receiver: &Topology, donor: &Topology) -> Vec<usize> {
    let known: FxHashSet<u64> = Splits::of(receiver).inner().map(|(_, key)| key).collect();
    let (splits, taxa) = (Splits::of(donor), donor.taxa());
    let mut sizes = vec![1; donor.ports()];
    let inner = splits
        .top_down()
        .iter()
        .filter(|&&port| !donor.is_tip(port));
    for &port in inner.rev() {
        sizes[port] = donor.children(port).map(|child| sizes[child]).iter().sum();
    }
    let smaller_side = |(port, _): (usize, u64)| match 2 * sizes[port] <= taxa {
        true => (port, sizes[port]),
        false => (donor.across(port), taxa - sizes[port]),
    };
    let new = splits.inner().filter(|(_, key)| !known.contains(key));
    let is_large = |&(_, size): &(usize, usize)| size as f64 >= LEAST_SHARE * taxa as f64;
    let large = new.map(smaller_side).filter(is_large);
    large.map(|(port, _)| port).collect()
}

#[cfg(test)]
mod tests {
    use super::Population;

    #[test]
    fn a_population_is_for_hard_hits_and_within_the_budget() {
        let size =
            |taxa, passes, effort| Population::suited(taxa, passes, effort).map(|own| own.size);
        assert_eq!(size(60, 100.0, 1.0), None);
        assert_eq!(size(60, 3000.0, 1.0), Some(10));
        assert_eq!(size(180, 0.0, 1.0), Some(8));
        assert_eq!(size(180, 3000.0, 0.0), None);
        assert_eq!(size(500, 3000.0, 1.0), None);
        assert_eq!(size(500, 3000.0, 4.0), Some(20));
    }
}
