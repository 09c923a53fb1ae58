//! What a replicate does to lower the entries of the table of clades.
//!
//! No one way finds every island. Some lie behind a far move from a corner of a vast plateau, some
//! a few steps uphill, and some are reached only from a fresh start. So replicates try each.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::climber::Ties;
use super::{Clades, Climber, Problem, Reach, Scored, Watch};
use crate::tree::{Splits, Topology};

/// A walk on a plateau ends after so many passes that meet no new clade.
const IDLE_PASSES: usize = 2;
/// The passes over level ground one step up. Each further step makes a pass count half as much again.
const LEVEL_PASSES: f64 = 6.0;

/// How closely a probe looks at a plateau.
#[derive(Clone, Copy)]
pub(super) struct Care {
    /// The passes after which a walk that has changed nothing ends.
    pub passes: usize,
    /// How much worse, in typical steps, the trees may be that a round of TBR lists; or no TBR.
    pub slack: Option<f64>,
    /// What it may spend on rounds of TBR, in passes. Later rounds try only near reconnections.
    pub swapping: usize,
}

/// Tells a table of all that some climbers meet, and follows up what is news.
pub(super) struct Probe<'a> {
    pub table: Clades,
    care: Care,
    follower: Climber<'a>,
    followed: Arc<Scored>,
    swapping_passes: usize,
}

impl<'a> Probe<'a> {
    pub fn new(
        table: Clades,
        care: Care,
        problem: &'a Problem,
        watch: &'a Watch,
        seed: u64,
    ) -> Self {
        Self {
            followed: Arc::clone(table.latest()),
            table,
            care,
            swapping_passes: 0,
            follower: Climber::hasty(problem, watch, seed),
        }
    }

    /// One of the best trees in the table.
    pub fn any_best(&mut self) -> Topology {
        let mut trees = self.table.evidence(None);
        trees.retain(|found| self.table.is_best(found.score));
        trees[self.follower.rng.usize(..trees.len())].tree.clone()
    }

    /// Takes note of a climber's tree. What it costs to lose a clade may be hidden there by faults
    /// elsewhere, so each region in which it differs from a best tree is tried on that one alone.
    pub fn see(&mut self, climber: &Climber) {
        tell(&mut self.table, climber);
        if !self.table.is_best(climber.score()) && self.table.lacked_by(climber.tree()) > 0 {
            let best = self.any_best();
            self.follower.load(&best);
            let table = &mut self.table;
            self.follower
                .fuse_showing(climber.tree(), |hybrid| tell(table, hybrid));
        }
        self.follow_news();
    }

    /// The same, for one of many trees, most of which are too poor to tell anything.
    pub fn see_if_close(&mut self, climber: &Climber) {
        if self.table.is_best(climber.score() - climber.typical_step()) {
            self.see(climber);
        }
    }

    fn follow_news(&mut self) {
        while !Arc::ptr_eq(&self.followed, self.table.latest()) {
            self.followed = Arc::clone(self.table.latest());
            self.follower.load(&self.followed.tree);
            self.roam();
            self.followed = Arc::clone(self.table.latest());
            self.swap();
        }
    }

    /// Walks among the trees that are as good as this one, and ends with a round of TBR.
    pub fn cross_plateau(&mut self, start: &Topology) {
        self.follower.load(start);
        self.roam();
        self.swap();
        self.follow_news();
    }

    /// Moves that cost nothing, for as long as they lead to clades that the walk has not met. So a
    /// vast plateau gets a long walk, and a small one costs little.
    fn roam(&mut self) {
        let (follower, table) = (&mut self.follower, &mut self.table);
        let (reach, level) = (follower.near(), follower.problem.tolerance());
        let (mut met, mut splits) = (FxHashSet::default(), Splits::default());
        let (mut idle, mut quiet) = (0, 0);
        while idle < IDLE_PASSES && quiet < self.care.passes && !follower.watch.is_stopped() {
            let (latest, known) = (Arc::clone(table.latest()), met.len());
            follower.each_cut(|follower, cut| {
                // Without a round of TBR to come, no tree on the way may go unheard.
                if follower
                    .reconnect(cut, reach, level, Ties::Farthest)
                    .is_some()
                    && self.care.slack.is_none()
                {
                    tell(table, follower);
                }
            });
            tell(table, follower);
            met.extend(splits.read(follower.tree()).inner().map(|(_, key)| key));
            idle = if met.len() > known { 0 } else { idle + 1 };
            quiet = if Arc::ptr_eq(&latest, table.latest()) {
                quiet + 1
            } else {
                0
            };
        }
    }

    /// Hears of every tree that is one move from the follower's, and could lower an entry.
    fn swap(&mut self) {
        let (follower, table) = (&mut self.follower, &mut self.table);
        let Some(slack) = self.care.slack else { return };
        self.swapping_passes += follower.round_passes();
        let reach = match self.swapping_passes <= self.care.swapping {
            true => Reach::Full,
            false => follower.far(),
        };
        let (tree, score) = (follower.tree().clone(), follower.score());
        let tolerance = follower.problem.tolerance();
        let ceiling = table.best().score + slack * follower.typical_step() + tolerance;
        let (mut least, mut to_beat) = (table.least_by_port(&tree), vec![0.0; tree.ports()]);
        let mut neighbour = tree.clone();
        for cut in tree.edges() {
            if follower.watch.is_stopped() {
                return;
            }
            let most = greatest_on_paths(&tree, cut, &least, table.best().score, &mut to_beat);
            let mut heard = false;
            follower.each_in_reach(
                cut,
                reach,
                ceiling.min(most - tolerance) - score,
                |_, step, change| {
                    let could_lower = |&port: &usize| score + change < to_beat[port] - tolerance;
                    if step.onto.iter().flatten().any(could_lower) {
                        neighbour.clone_from(&tree);
                        neighbour.apply(step, |_| {});
                        table.hear(&neighbour, score + change);
                        heard = true;
                    }
                },
            );
            if heard {
                least = table.least_by_port(&tree);
            }
        }
    }

    /// Ratchets that spend their time on trees which lack clades, until so many have gained nothing.
    pub fn stray(&mut self, climber: &mut Climber, patience: f64) {
        let (tolerance, mut idle) = (climber.problem.tolerance(), 0.0);
        while idle < patience && !climber.watch.is_stopped() {
            let (score, kept) = (climber.score(), climber.snapshot());
            climber.perturb();
            self.pursue(climber);
            climber.adapt_since(score);
            climber.fuse(&kept.tree);
            self.see(climber);
            let change = climber.score() - score;
            idle = if change < -tolerance { 0.0 } else { idle + 1.0 };
            if change > tolerance {
                climber.restore(&kept);
            }
        }
    }

    /// Descends. Other islands lie across level ground a step or two up, so it keeps to that for a
    /// while; but not with a tree that lacks so few clades that it is on its way to a known island.
    pub fn pursue(&mut self, climber: &mut Climber) {
        let (tolerance, step) = (climber.problem.tolerance(), climber.typical_step());
        climber.rebound();
        let (best, mut passes) = (self.table.best().score, LEVEL_PASSES);
        while passes > 0.0 {
            let excess = climber.score() - best;
            if excess > -tolerance
                && (excess < tolerance || self.table.lacked_by(climber.tree()) < 2)
            {
                return;
            }
            climber.stride(climber.near(), 1.0);
            passes = match climber.score() - best < excess - tolerance {
                true => LEVEL_PASSES,
                false if excess < 0.0 => 0.0,
                false => passes - (0.5 + 0.5 * excess / step).max(1.0),
            };
        }
    }

    /// Searches for a good tree without one clade: from its witness, a best tree or, if
    /// `may_build`, a new start.
    pub fn oppose(&mut self, place: usize, patience: f64, may_build: bool) -> Option<Scored> {
        let (problem, watch) = (self.follower.problem, self.follower.watch);
        let converse = problem.forbidding(&self.table.split(place));
        let mut opponent = Climber::hasty(&converse, watch, self.follower.rng.u64(..));
        let first_start = if may_build { 0 } else { 2 };
        match (opponent.rng.u8(first_start..4), self.table.witness(place)) {
            (0 | 1, _) => opponent.build(&[problem.root]),
            (2, Some(witness)) => opponent.load(&witness.tree),
            _ => opponent.load(&self.any_best()),
        };
        opponent.descend(opponent.near());
        if !converse.permits(opponent.score()) {
            opponent.descend(Reach::Full);
        }
        opponent.explore(patience, self.table.best().score, |opponent| {
            self.see(opponent)
        });
        converse
            .permits(opponent.score())
            .then(|| opponent.scored())
    }
}

/// A tree that breaks a constraint, or the converse of a clade, has a penalty in its score.
fn tell(table: &mut Clades, climber: &Climber) {
    if climber.problem.permits(climber.score()) {
        table.hear(climber.tree(), climber.score());
    }
}

/// A move lacks just the clades on the paths from its cut to its two ends. So for each port that a
/// part can be moved to, this gives the greatest entry on the way. Returns the greatest of all.
fn greatest_on_paths(
    tree: &Topology,
    cut: usize,
    least: &[f64],
    best: f64,
    paths: &mut [f64],
) -> f64 {
    let (mut open, mut most) = (vec![(cut, best), (tree.across(cut), best)], best);
    while let Some((port, on_way)) = open.pop() {
        if !tree.is_tip(port) {
            most = most.max(on_way);
            for child in tree.children(port) {
                paths[child] = on_way;
                open.push((child, on_way.max(least[child])));
            }
        }
    }
    most
}
