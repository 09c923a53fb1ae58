//! The many small searches behind support values: on resampled characters, and against clades.

use std::ops::ControlFlow;

use super::{Plan, Problem, Scored, Split, Watch, run, run_in_order, sample};
use crate::tree::Topology;

/// At effort 1, a search against a clade ends when so many starts reach one best score, or after so
/// many in all. A miss overstates one value, where in resampling it is one vote of many.
const CONVERSE_HITS: f64 = 5.0;
const CONVERSE_STARTS: f64 = 16.0;

/// One of the searches.
#[derive(Clone, Copy)]
pub struct Trial<'a> {
    /// Before it is reweighted or constrained.
    pub problem: &'a Problem,
    /// Trees to start from, besides those that it builds.
    pub starts: &'a [Topology],
    /// Multiplies the work.
    pub effort: f64,
    /// Fixes the result.
    pub seed: u64,
    /// Ends it early.
    pub watch: &'a Watch<'a>,
}

impl Trial<'_> {
    /// Best trees under other weights, among them those that break the clades of the rest.
    pub fn resample(&self, factors: &[f64], most_trees: usize) -> Vec<Scored> {
        let problem = self.problem.reweighted(factors);
        sample(
            &problem,
            self.starts,
            most_trees,
            self.effort,
            self.seed,
            self.watch,
        )
    }

    /// The best tree found that lacks a split. `None` if the constraints allow no such tree.
    pub fn against(&self, split: &Split) -> Option<Scored> {
        let converse = self.problem.forbidding(split);
        let count = |own: f64| self.starts.len() + (own * self.effort).ceil().max(1.0) as usize;
        let plan = Plan {
            starts: self.starts.iter().cloned().enumerate().collect(),
            target_hits: Some(count(CONVERSE_HITS)),
            most_replicates: Some(count(CONVERSE_STARTS)),
            ..Plan::new(self.seed)
        };
        let best = run(&converse, &plan, self.watch).trees.into_iter().next();
        best.filter(|best| converse.permits(best.score))
    }
}

/// Whether no edge of the tree parts the two sides of a split.
pub fn lacks(tree: &Topology, Split([inside, outside]): &Split) -> bool {
    let mut order = Vec::new();
    tree.top_down(outside[0], &mut order);
    let mut counts = vec![(0, 0); tree.ports()];
    inside.iter().for_each(|&taxon| counts[taxon] = (1, 0));
    outside.iter().for_each(|&taxon| counts[taxon] = (0, 1));
    for &port in order.iter().rev().filter(|&&port| !tree.is_tip(port)) {
        let [x, y] = tree.children(port).map(|child| counts[child]);
        counts[port] = (x.0 + y.0, x.1 + y.1);
    }
    !counts.contains(&(inside.len(), 0))
}

/// The result of each job; `None` for those that `watch` did not let finish.
pub fn run_each<T: Send>(
    jobs: usize,
    threads: usize,
    watch: &Watch,
    job: impl Fn(usize, &Watch) -> T + Sync,
) -> Vec<Option<T>> {
    let mut results = Vec::new();
    run_in_order(0..jobs, threads, watch, job, |_, result, whole| {
        results.push(whole.then_some(result));
        watch.count_done(u64::from(whole));
        ControlFlow::Continue(())
    });
    results.resize_with(jobs, || None);
    results
}
