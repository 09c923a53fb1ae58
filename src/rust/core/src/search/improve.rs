//! Improving a tree by perturbation and descent, sector by sector.

use super::{Climber, Reach};
use crate::tree::Topology;

// Times to the best score change little around these values, on matrices of 20 to 220 taxa.

/// A tree that is still so many typical steps worse after one pass is given up.
const HOPELESS: f64 = 4.0;
/// In passes.
const SEEN_EVERY: f64 = 0.8;
/// The mean number of inner nodes in a sector.
const SECTOR_NODES: f64 = 70.0;

/// On a tree of more taxa, near moves leave whole clades far from their places.
const NEAR_TAXA: usize = 250;

/// A tree and its score.
#[derive(Debug, Clone)]
pub struct Scored {
    /// A tree of all the taxa.
    pub tree: Topology,
    /// With a penalty for each broken constraint.
    pub score: f64,
}

impl Climber<'_> {
    /// The tree and its score.
    pub fn scored(&self) -> Scored {
        Scored {
            tree: self.tree().clone(),
            score: self.score(),
        }
    }

    /// Improves the tree until `patience` passes over it have gained nothing, or its score is
    /// `target` or less. Unless it is stopped or hasty, no single move can improve the result.
    pub fn improve(&mut self, patience: f64, target: f64) {
        let reach = self.far();
        self.unless_worse(|climber| climber.roughly(|climber| _ = climber.descend(reach)));
        self.explore(patience, target, |_| {});
        self.finish(target);
    }

    /// The first moves on a new tree.
    pub(super) fn approach(&mut self) {
        self.unless_worse(Self::rebound);
        if self.problem.taxa() > NEAR_TAXA {
            self.descend(Reach::Full);
        }
    }

    fn unless_worse(&mut self, work: impl FnOnce(&mut Self)) {
        let (start, score) = (self.snapshot(), self.score());
        work(self);
        if self.score() > score + self.problem.tolerance() {
            self.restore(&start);
        }
    }

    /// Swaps on the tree unless it is good enough, and reports it.
    pub(super) fn finish(&mut self, target: f64) {
        if self.score() > target + self.problem.tolerance() {
            self.climb();
        }
        self.watch.report_tree(self.score(), self.tree());
    }

    /// The ratchets of `improve`. `see` is shown the tree about once a pass, and at the end.
    pub(super) fn explore(&mut self, patience: f64, target: f64, mut see: impl FnMut(&Self)) {
        let tolerance = self.problem.tolerance();
        let inner_nodes = self.problem.taxa() - 2;
        let step = self.typical_step();
        let (mut least, mut best, mut kept) = (self.score(), self.snapshot(), self.snapshot());
        let (mut idle, mut unseen) = (0.0, 0.0);
        while idle < patience && least > target + tolerance && !self.watch.is_stopped() {
            self.watch.report_tree(least, &best.tree);
            let nodes = inner_nodes.min((SECTOR_NODES * (0.5 + self.rng.f64())) as usize);
            self.open_sector(nodes);
            self.ratchet(least + HOPELESS * step);
            let (score, share) = (self.score(), nodes as f64 / inner_nodes as f64);
            idle = if score < least - tolerance {
                0.0
            } else {
                idle + share
            };
            unseen += share;
            if unseen >= SEEN_EVERY {
                unseen = 0.0;
                see(self);
            }
            if score <= least + tolerance {
                (least, best) = (score, self.snapshot());
            }
            // Going on from a tree that is one step worse makes hits commoner.
            if score <= least + step + tolerance {
                kept = self.snapshot();
            } else {
                self.restore(&kept);
            }
        }
        self.restore(&best);
        self.open_whole_tree();
        see(self);
    }

    /// Rearranges the tree, if it breaks a constraint, until it does not or there is little hope.
    pub fn meet_constraints(&mut self) {
        if !self.problem.permits(self.score()) {
            self.climb();
            self.improve(20.0, self.problem.most_permitted());
        }
    }
}
