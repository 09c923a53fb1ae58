//! One search for the best score and for all the islands that have it.
//!
//! Short chains of ratchets start afresh, or from a best tree. Other islands lie across level ground
//! a step or two up, so a tree that lacks some of the shared clades is moved along that for a while.

use super::dissent::Dissent;
use crate::search::{Climber, Problem, Scored, Watch};
use crate::tree::Topology;

// Tuned on jackknife replicates of Zhu2013. Halving or doubling one changes little.

/// In rounds for each taxon, at effort 1: how long it goes on after a find, and at most.
const QUIET_ROUNDS: f64 = 0.15;
const MOST_ROUNDS: f64 = 1.0;
/// It also lasts this long, divided by one more than the fresh chains that reach the best score.
const UNCONFIRMED_ROUNDS: f64 = 1.5;
const FRESH_SHARE: f64 = 0.6;
/// A chain ends after so many rounds without gain.
const PATIENCE: usize = 2;
/// The share of the cuts that are tried under a ratchet's weights.
const RATCHETED_SHARE: f64 = 0.5;
/// In typical steps: for the first pass after a ratchet, and for all others.
const FIRST_REACH: f64 = 4.0;
const REACH: f64 = 3.0;
/// The passes over level ground one step up. Each further step makes a pass count half as much again.
const LEVEL_PASSES: f64 = 6.0;
/// A tree that lacks fewer of the shared clades is taken to be on its way back to a known island.
const FEWEST_LACKED: usize = 2;
/// The passes after which a walk from a find, having broken no further clade, ends.
const IDLE_PASSES: usize = 2;

/// The best trees so far, as far as they disagree.
struct Known {
    best: f64,
    dissent: Dissent,
    latest: Topology,
}

impl Known {
    /// True if the climber's tree is better, or as good and lacks a shared clade.
    fn hear(&mut self, climber: &Climber) -> bool {
        let (score, tolerance) = (climber.score(), climber.problem.tolerance());
        if score > self.best + tolerance {
            return false;
        }
        self.latest.clone_from(climber.tree());
        if score >= self.best - tolerance {
            return self.dissent.hear(&self.latest, self.best);
        }
        (self.best, self.dissent) = (score, Dissent::among(&[climber.scored()]));
        true
    }
}

/// Its work is counted in rounds, each of one start or ratchet and the descent after it.
pub(super) struct Survey<'a> {
    known: Known,
    climber: Climber<'a>,
    /// Follows up what the climber finds, which goes on undisturbed.
    follower: Climber<'a>,
    /// The taxa, times the effort.
    scale: f64,
    rounds: f64,
    last_find: f64,
    hits: f64,
}

impl<'a> Survey<'a> {
    /// `known` are one or more trees of one score.
    pub fn new(
        problem: &'a Problem,
        known: &[Scored],
        effort: f64,
        seed: u64,
        watch: &'a Watch<'a>,
    ) -> Self {
        Self {
            known: Known {
                best: known[0].score,
                dissent: Dissent::among(known),
                latest: known[0].tree.clone(),
            },
            climber: Climber::new(problem, watch, seed),
            follower: Climber::new(problem, watch, !seed),
            scale: effort * problem.taxa() as f64,
            rounds: 0.0,
            last_find: 0.0,
            hits: 0.0,
        }
    }

    /// Runs a chain from each of `starts`, then others until little is left to find. Returns a few
    /// of the best trees, which share no more clades than all that were met.
    pub fn run(mut self, starts: &[Topology]) -> Vec<Scored> {
        for start in starts {
            self.climber.load(start);
            self.follow_up();
            self.settle();
            self.chain();
        }
        let problem = self.climber.problem;
        while !self.is_over() {
            let climber = &mut self.climber;
            if climber.rng.f64() < FRESH_SHARE {
                climber.build(&[problem.root]);
                self.settle();
                self.chain();
                self.hits +=
                    f64::from(self.climber.score() <= self.known.best + problem.tolerance());
            } else {
                let start = match climber.rng.bool() {
                    true => &self.known.latest,
                    false => self.known.dissent.any(&mut climber.rng),
                };
                climber.load(start);
                self.chain();
            }
        }
        self.known.dissent.fewest()
    }

    fn is_over(&self) -> bool {
        let quiet = self.last_find + QUIET_ROUNDS * self.scale;
        let confirmed = UNCONFIRMED_ROUNDS * self.scale / (1.0 + self.hits);
        self.rounds >= quiet.max(confirmed).min(MOST_ROUNDS * self.scale)
            || self.climber.watch.is_stopped()
    }

    /// Ratchets, each followed by taking back the regions that it made worse.
    fn chain(&mut self) {
        let tolerance = self.climber.problem.tolerance();
        let mut idle = 0;
        while idle < PATIENCE && !self.is_over() {
            let (score, kept) = (self.climber.score(), self.climber.snapshot());
            let reach = self.climber.within_steps(REACH);
            self.climber
                .under_other_weights(|climber| climber.stride(reach, RATCHETED_SHARE));
            self.descend();
            self.climber.fuse(&kept.tree);
            self.follow_up();
            let change = self.climber.score() - score;
            idle = if change < -tolerance { 0 } else { idle + 1 };
            if change > tolerance {
                self.climber.restore(&kept);
            }
        }
    }

    fn settle(&mut self) {
        self.descend();
        self.follow_up();
    }

    fn descend(&mut self) {
        let (climber, known) = (&mut self.climber, &mut self.known);
        let (tolerance, step) = (climber.problem.tolerance(), climber.typical_step());
        self.rounds += 1.0;
        climber.stride(climber.within_steps(FIRST_REACH), 1.0);
        let mut passes = LEVEL_PASSES;
        while passes > 0.0 {
            let excess = climber.score() - known.best;
            let is_promising = excess < -tolerance
                || (excess > tolerance && known.dissent.lacked_by(climber.tree()) >= FEWEST_LACKED);
            if !is_promising {
                return;
            }
            climber.stride(climber.within_steps(REACH), 1.0);
            passes = match climber.score() - known.best < excess - tolerance {
                true => LEVEL_PASSES,
                false if excess < 0.0 => 0.0,
                false => passes - (0.5 + 0.5 * excess / step).max(1.0),
            };
        }
    }

    /// Mends the climber's tree with the latest best one. If that is news, walks over its island.
    fn follow_up(&mut self) {
        let (follower, known) = (&mut self.follower, &mut self.known);
        let (best, tolerance) = (known.best, follower.problem.tolerance());
        if follower.load(self.climber.tree()) > best + tolerance {
            follower.fuse(&known.latest);
        }
        if !known.hear(follower) {
            return;
        }
        let (reach, mut idle) = (follower.within_steps(REACH), 0);
        while idle < IDLE_PASSES {
            idle += 1;
            follower.each_cut(|follower, cut| {
                if follower.reconnect_any(cut, reach, tolerance).is_some() && known.hear(follower) {
                    idle = 0;
                }
            });
        }
        self.last_find = self.rounds;
        if known.best < best {
            self.hits = 0.0;
        }
    }
}
