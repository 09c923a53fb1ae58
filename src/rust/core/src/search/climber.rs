//! One tree, and the single steps by which a search changes it.

use std::collections::VecDeque;

use fastrand::Rng;

use super::perturb::Strength;
use super::position::{Position, Snapshot};
use super::tbr::{Candidate, Reach, Scanner};
use super::{Problem, Watch};
use crate::criterion::Fit;
use crate::tree::{Move, Topology};

/// A move seldom brings large blocks nearer to their bounds than by this many typical steps.
const LIKELY_SLACK: f64 = 1.0;

/// How far uphill, in typical steps, a walk from a cut usually looks for a better place; and how many
/// times as far on a tree that has just been built or perturbed.
const REACH: f64 = 3.5;
const FARTHER: f64 = 1.3;

/// Which of some equally good reconnections is made.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Ties {
    /// Each with the same chance.
    Random,
    /// The last that a near scan offers, which moves farthest. Level ground is then soon crossed.
    Farthest,
}

/// A tree under search. `load` or `build` gives it its first.
pub struct Climber<'a> {
    /// All its chances come from here.
    pub rng: Rng,
    pub(super) problem: &'a Problem,
    pub(super) watch: &'a Watch<'a>,
    pub(super) position: Position,
    pub(super) scanner: Scanner,
    /// The ports of the inner nodes that may move.
    pub(super) sector: Vec<usize>,
    /// A port of each edge that the last move made.
    pub(super) relinked: Vec<usize>,
    /// The cuts that a sweep has yet to try.
    pub(super) queue: VecDeque<usize>,
    pub(super) queued: Vec<bool>,
    /// How much a ratchet changes.
    pub(super) strength: Strength,
    /// How far uphill its walks look, in typical steps.
    pub(super) reach: f64,
    work: usize,
}

impl<'a> Climber<'a> {
    /// Its loops end early once `watch` says to stop.
    pub fn new(problem: &'a Problem, watch: &'a Watch<'a>, seed: u64) -> Self {
        let position = Position::new(problem);
        let ports = position.tree.ports();
        let mut climber = Self {
            rng: Rng::with_seed(seed),
            problem,
            watch,
            position,
            scanner: Scanner::default(),
            sector: Vec::new(),
            relinked: Vec::new(),
            queue: VecDeque::new(),
            queued: vec![false; ports],
            strength: Strength::default(),
            reach: REACH,
            work: 0,
        };
        climber.open_whole_tree();
        climber
    }

    /// One that passes over the moves which the bounds of large blocks make unlikely to gain, since
    /// pricing those is most of the work. Its scores are exact, but it may miss a move.
    pub(super) fn hasty(problem: &'a Problem, watch: &'a Watch<'a>, seed: u64) -> Self {
        let mut climber = Self::new(problem, watch, seed);
        climber.position.judge.most_slack = LIKELY_SLACK;
        climber
    }

    /// Takes up a tree of all the taxa, and returns its score.
    pub fn load(&mut self, tree: &Topology) -> f64 {
        self.position.set_tree(tree);
        self.position.recount();
        self.score()
    }

    /// The tree as it now is.
    pub fn tree(&self) -> &Topology {
        &self.position.tree
    }

    /// The tree's score under the present weights, with a penalty for each broken constraint.
    pub fn score(&self) -> f64 {
        self.position.judge.score()
    }

    /// Changes the weights, to the `fits` of this problem or of a reweighting of it.
    pub fn set_fits(&mut self, fits: &[Fit]) {
        self.position.judge.set_fits(fits);
    }

    /// The tree, for `restore`.
    pub fn snapshot(&self) -> Snapshot {
        self.position.snapshot()
    }

    /// Goes back to an earlier tree. The weights stay as they are.
    pub fn restore(&mut self, snapshot: &Snapshot) {
        self.position.restore(snapshot);
    }

    /// The reconnections looked at so far.
    pub fn candidates(&self) -> u64 {
        self.scanner.candidates
    }

    /// Its work so far, in passes over the tree.
    pub(super) fn passes(&self) -> f64 {
        self.work as f64 / (2 * self.problem.taxa()) as f64
    }

    /// The mean cost of one more step.
    pub(super) fn typical_step(&self) -> f64 {
        self.position.judge.typical_step()
    }

    /// The reach of so many typical steps.
    pub fn within_steps(&self, steps: f64) -> Reach {
        Reach::Near(steps * self.typical_step())
    }

    pub(super) fn near(&self) -> Reach {
        self.within_steps(self.reach)
    }

    /// The reach for a tree that is far from any optimum.
    pub(super) fn far(&self) -> Reach {
        self.within_steps(FARTHER * self.reach)
    }

    /// Cuts at a port, and makes the best other reconnection if it adds at most `limit`. Ties are
    /// broken at random. Returns the change in score, or `None` if the tree stays as it is.
    pub fn reconnect_best(&mut self, cut: usize, reach: Reach, limit: f64) -> Option<f64> {
        self.reconnect(cut, reach, limit, Ties::Random)
    }

    pub(super) fn reconnect(
        &mut self,
        cut: usize,
        reach: Reach,
        limit: f64,
        ties: Ties,
    ) -> Option<f64> {
        let (chosen, change, _) = self.best_reconnection(cut, reach, limit, ties)?;
        self.make(chosen);
        Some(change)
    }

    /// One of the best reconnections, its change, and the number as good.
    pub(super) fn best_reconnection(
        &mut self,
        cut: usize,
        reach: Reach,
        mut limit: f64,
        choice: Ties,
    ) -> Option<(Candidate, f64, u32)> {
        let tolerance = self.problem.tolerance();
        let mut best: Option<(Candidate, f64, u32)> = None;
        self.count_cut(reach);
        self.scanner.scan(
            &mut self.position,
            cut,
            reach,
            limit,
            |position, candidate| {
                let change = candidate.price(position);
                if change <= limit {
                    let ties = best
                        .filter(|&(_, least, _)| change >= least - tolerance)
                        .map_or(1, |(.., ties)| ties + 1);
                    best = match best {
                        Some((kept, least, _))
                            if choice == Ties::Random && self.rng.u32(..ties) > 0 =>
                        {
                            Some((kept, least, ties))
                        }
                        _ => Some((candidate, change, ties)),
                    };
                    limit = limit.min(change + tolerance);
                }
                limit
            },
        );
        best
    }

    /// Like `reconnect_best`, but any reconnection within the limit may be made.
    pub fn reconnect_any(&mut self, cut: usize, reach: Reach, limit: f64) -> Option<f64> {
        let (mut chosen, mut offers) = (None, 0);
        self.scanner
            .scan(&mut self.position, cut, reach, limit, |_, candidate| {
                offers += 1;
                if self.rng.u32(..offers) == 0 {
                    chosen = Some(candidate);
                }
                limit
            });
        let chosen = chosen?;
        let change = Some(chosen.price(&mut self.position)).filter(|&change| change <= limit)?;
        self.make(chosen);
        Some(change)
    }

    /// Visits every reconnection of a cut that adds at most `limit`, with what it adds.
    pub fn each_reconnection(
        &mut self,
        cut: usize,
        limit: f64,
        visit: impl FnMut(&Topology, Move, f64),
    ) {
        self.each_in_reach(cut, Reach::Full, limit, visit);
    }

    pub(super) fn each_in_reach(
        &mut self,
        cut: usize,
        reach: Reach,
        limit: f64,
        mut visit: impl FnMut(&Topology, Move, f64),
    ) {
        self.count_cut(reach);
        self.scanner.scan(
            &mut self.position,
            cut,
            reach,
            limit,
            |position, candidate| {
                let change = candidate.price(position);
                if change <= limit {
                    visit(&position.tree, candidate.step, change);
                }
                limit
            },
        );
    }

    fn count_cut(&mut self, reach: Reach) {
        self.work += 1 + usize::from(reach == Reach::Full) * self.round_passes();
    }

    /// About what a round of all reconnections costs, in passes of near ones.
    pub(super) fn round_passes(&self) -> usize {
        let taxa = self.problem.taxa();
        taxa * taxa.max(200) / 3200
    }

    pub(super) fn make(&mut self, candidate: Candidate) {
        self.position
            .apply(candidate.step, candidate.faces, &mut self.relinked);
    }
}

impl Drop for Climber<'_> {
    fn drop(&mut self) {
        self.watch
            .count_work(self.work as u64, self.scanner.candidates);
    }
}
