//! The walk over an island: every neighbour of every tree, in the order in which they are met.

use std::ops::{ControlFlow, Range};

use rustc_hash::FxHashSet;

use super::bisections::Bisections;
use crate::search::{Climber, Problem, Scored, Watch, run_in_order};
use crate::tree::Splits;

/// The most trees that a thread swaps on before its finds join the pool.
const BATCH: usize = 512;

/// Distinct trees.
#[derive(Default)]
pub(super) struct Pool {
    pub trees: Vec<Scored>,
    seen: FxHashSet<u64>,
    /// The trees that have been swapped on, and those of their bisections that led to others.
    swapped: usize,
    spent: FxHashSet<u64>,
}

impl Pool {
    /// Adds those of the trees that are new and within the limit.
    pub fn add_all(&mut self, trees: &[Scored], limit: f64) {
        let mut splits = Splits::default();
        for found in trees.iter().filter(|found| found.score <= limit) {
            if self.seen.insert(splits.read(&found.tree).fingerprint()) {
                self.trees.push(found.clone());
            }
        }
    }

    /// Forgets what has been swapped on, for a walk with another limit.
    pub fn start_again(&mut self) {
        self.swapped = 0;
        self.spent.clear();
    }
}

/// What swapping on some of the pool's trees has found, beside what the pool has.
#[derive(Default)]
struct Finds {
    trees: Vec<(u64, Scored)>,
    seen: FxHashSet<u64>,
    spent: FxHashSet<u64>,
}

pub(super) struct Walk<'a> {
    pub problem: &'a Problem,
    pub watch: &'a Watch<'a>,
    pub threads: usize,
    pub best: f64,
    /// The worst score that is kept.
    pub limit: f64,
    pub most_trees: usize,
}

impl Walk<'_> {
    /// Adds neighbours until there are no more, which gives true, or one too many. A better tree
    /// ends it. Batches are taken in order, so neither their size nor the threads change anything.
    pub fn extend(&self, pool: &mut Pool) -> Result<bool, Scored> {
        while pool.swapped < pool.trees.len() && pool.trees.len() <= self.most_trees {
            if self.watch.is_stopped() {
                return Ok(false);
            }
            let waiting = pool.swapped..pool.trees.len().min(pool.swapped + BATCH * self.threads);
            let size = waiting.len().div_ceil(self.threads);
            let batch = |number: usize, watch: &Watch| {
                let first = waiting.start + number * size;
                self.swap_on(pool, first..waiting.end.min(first + size), watch)
            };
            let (jobs, mut batches) = (0..waiting.len().div_ceil(size), Vec::new());
            run_in_order(jobs, self.threads, self.watch, batch, |_, finds, _| {
                batches.push(finds);
                ControlFlow::Continue(())
            });
            for finds in batches {
                self.merge(pool, finds)?;
            }
            if self.watch.is_stopped() {
                return Ok(false);
            }
            pool.swapped = waiting.end;
        }
        Ok(pool.trees.len() <= self.most_trees)
    }

    pub fn is_better(&self, found: &Scored) -> bool {
        found.score < self.best - self.problem.tolerance()
    }

    fn merge(&self, pool: &mut Pool, finds: Finds) -> Result<(), Scored> {
        pool.spent.extend(finds.spent);
        for (fingerprint, found) in finds.trees {
            if pool.trees.len() > self.most_trees {
                break;
            }
            if self.is_better(&found) {
                return Err(found);
            }
            if pool.seen.insert(fingerprint) {
                pool.trees.push(found);
                self.watch.count_done(1);
            }
        }
        Ok(())
    }

    fn swap_on(&self, pool: &Pool, trees: Range<usize>, watch: &Watch) -> Finds {
        let mut climber = Climber::new(self.problem, watch, 0);
        let (mut finds, mut ended) = (Finds::default(), false);
        let (mut bisections, mut splits) = (Bisections::default(), Splits::default());
        let mut neighbour = pool.trees[0].tree.clone();
        for Scored { tree, .. } in &pool.trees[trees] {
            let score = climber.load(tree);
            bisections.read(tree);
            // Looked up together, so that their waits for memory overlap.
            let mut cuts: Vec<_> = bisections.cuts().collect();
            cuts.retain(|(_, bisection)| !pool.spent.contains(bisection));
            for (cut, bisection) in cuts {
                if ended || watch.is_stopped() {
                    return finds;
                }
                if finds.spent.contains(&bisection) {
                    continue;
                }
                climber.each_reconnection(cut, self.limit - score, |tree, step, change| {
                    if ended {
                        return;
                    }
                    finds.spent.insert(bisection);
                    neighbour.clone_from(tree);
                    neighbour.apply(step, |_| {});
                    let fingerprint = splits.read(&neighbour).fingerprint();
                    if !pool.seen.contains(&fingerprint) && finds.seen.insert(fingerprint) {
                        let found = Scored {
                            tree: neighbour.clone(),
                            score: score + change,
                        };
                        ended = self.is_better(&found)
                            || pool.trees.len() + finds.trees.len() >= self.most_trees;
                        finds.trees.push((fingerprint, found));
                    }
                });
            }
        }
        finds
    }
}
