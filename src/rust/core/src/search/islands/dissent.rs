//! The search for best trees that lack a clade which all those so far have.

use std::ops::ControlFlow;
use std::sync::Mutex;

use fastrand::Rng;
use rustc_hash::FxHashSet;

use crate::search::{Climber, Reach, Scored, Split, Watch, job_seed, run_in_order};
use crate::tree::{Splits, Topology, taxa_behind};

/// The passes of equally good moves after which a walk that has broken no clade gives up.
const IDLE_PASSES: usize = 30;
/// The patience of the search against each remaining clade.
const CONVERSE_PATIENCE: f64 = 1.0;

/// The clades that all trees so far share, and the trees that each ended some.
pub(super) struct Dissent {
    clades: FxHashSet<u64>,
    dissenters: Vec<Scored>,
    splits: Splits,
}

impl Dissent {
    /// What these trees, of which there is at least one, agree on.
    pub fn among(trees: &[Scored]) -> Self {
        let mut dissent = Self::new(&trees[0]);
        for found in trees {
            dissent.hear(&found.tree, found.score);
        }
        dissent
    }

    fn new(first: &Scored) -> Self {
        let splits = Splits::of(&first.tree);
        Self {
            clades: splits.inner().map(|(_, key)| key).collect(),
            dissenters: vec![first.clone()],
            splits,
        }
    }

    fn shared_with(&mut self, tree: &Topology) -> usize {
        self.splits
            .read(tree)
            .inner()
            .filter(|(_, key)| self.clades.contains(key))
            .count()
    }

    /// The number of the shared clades that a tree lacks.
    pub fn lacked_by(&mut self, tree: &Topology) -> usize {
        self.clades.len() - self.shared_with(tree)
    }

    /// The first tree, and each that ended a clade.
    pub fn dissenters(&self) -> &[Scored] {
        &self.dissenters
    }

    /// One of the dissenters.
    pub fn any(&self, rng: &mut Rng) -> &Topology {
        &self.dissenters[rng.usize(..self.dissenters.len())].tree
    }

    /// The share of a binary tree's clades that are not shared.
    pub fn unresolved(&self) -> f64 {
        let possible = (self.dissenters[0].tree.taxa() - 3).max(1);
        1.0 - self.clades.len() as f64 / possible as f64
    }

    /// Keeps the tree if it lacks one of the clades.
    pub fn hear(&mut self, tree: &Topology, score: f64) -> bool {
        let dissents = self.lacked_by(tree) > 0;
        if dissents {
            self.clades = self
                .splits
                .inner()
                .map(|(_, key)| key)
                .filter(|key| self.clades.contains(key))
                .collect();
            self.dissenters.push(Scored {
                tree: tree.clone(),
                score,
            });
        }
        dissents
    }

    /// Few of the dissenters that together end the same clades, the most telling first.
    pub fn fewest(self) -> Vec<Scored> {
        let mut chosen = Self::new(&self.dissenters[0]);
        while chosen.clades.len() > self.clades.len() {
            let next = self
                .dissenters
                .iter()
                .min_by_key(|found| chosen.shared_with(&found.tree))
                .expect("there is a first");
            chosen.hear(&next.tree, next.score);
        }
        chosen.dissenters
    }
}

/// A random walk among equally good trees. Returns a better tree if it meets one.
pub(super) fn wander(climber: &mut Climber, dissent: &mut Dissent, best: f64) -> Option<Scored> {
    let tolerance = climber.problem.tolerance();
    let mut idle = 0;
    while idle < IDLE_PASSES && !dissent.clades.is_empty() {
        idle += 1;
        if idle % 10 == 1 {
            let start = dissent.any(&mut climber.rng);
            climber.load(start);
        }
        for _ in 0..2 * climber.problem.taxa() {
            if climber.watch.is_stopped() {
                return None;
            }
            let (cut, reach) = (
                climber.random_cut(),
                if idle % 5 == 0 {
                    Reach::Full
                } else {
                    climber.within_steps(2.0)
                },
            );
            match climber.reconnect_any(cut, reach, tolerance) {
                Some(change) if change < -tolerance => return Some(climber.scored()),
                Some(_) if dissent.hear(climber.tree(), best) => idle = 1,
                _ => {}
            }
        }
    }
    None
}

/// Searches against each clade that is left. Returns a better tree if it meets one.
pub(super) fn challenge(
    climber: &mut Climber,
    dissent: &mut Dissent,
    best: f64,
    threads: usize,
) -> Option<Scored> {
    let (problem, watch, seed) = (climber.problem, climber.watch, climber.rng.u64(..));
    let starts = dissent.dissenters.clone();
    let first = &starts[0].tree;
    let splits = Splits::of(first);
    let is_shared = |(_, key): &(usize, u64)| dissent.clades.contains(key);
    let clades: Vec<(usize, u64)> = splits.inner().filter(is_shared).collect();
    // A job whose clade has been broken is passed over, so it matters not whether it ran.
    let standing = Mutex::new(dissent.clades.clone());
    let standing = || standing.lock().expect("holders cannot panic");
    let job = |number: usize, watch: &Watch| {
        let (port, key) = clades[number];
        if watch.is_stopped() || !standing().contains(&key) {
            return None;
        }
        let converse = problem.forbidding(&Split::clade(taxa_behind(first, port), first.taxa()));
        let mut challenger = Climber::new(&converse, watch, job_seed(seed, number));
        let start = challenger.rng.usize(..starts.len());
        challenger.load(&starts[start].tree);
        challenger.improve(CONVERSE_PATIENCE, best);
        Some(challenger.scored())
    };
    let mut better = None;
    run_in_order(0..clades.len(), threads, watch, job, |number, found, _| {
        let Some(found) = found.filter(|_| dissent.clades.contains(&clades[number].1)) else {
            return ControlFlow::Continue(());
        };
        if found.score < best - problem.tolerance() {
            better = Some(found);
        } else if found.score <= best + problem.tolerance() && dissent.hear(&found.tree, best) {
            // It may lie on an island of its own.
            better = wander(climber, dissent, best);
            standing().clone_from(&dissent.clades);
        }
        match better {
            Some(_) => ControlFlow::Break(()),
            None => ControlFlow::Continue(()),
        }
    });
    better
}
