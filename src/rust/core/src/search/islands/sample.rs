//! The best trees of one resampled matrix, among many.

use super::dissenters_first;
use super::survey::Survey;
use super::walk::{Pool, Walk};
use crate::search::{Climber, Problem, Scored, Watch};
use crate::tree::Topology;

/// A search far briefer than `run` and `collect`. Gives up to `most_trees` of one score, first
/// those that lack each other's clades.
pub fn sample(
    problem: &Problem,
    starts: &[Topology],
    most_trees: usize,
    effort: f64,
    seed: u64,
    watch: &Watch,
) -> Vec<Scored> {
    let mut climber = Climber::new(problem, watch, seed);
    climber.build(&[problem.root]);
    climber.meet_constraints();
    let mut starts = [starts, &[climber.tree().clone()]].concat();
    let mut known = climber.scored();
    loop {
        let found = Survey::new(problem, &[known], effort, climber.rng.u64(..), watch).run(&starts);
        let walk = Walk {
            problem,
            watch,
            threads: 1,
            best: found[0].score,
            limit: found[0].score + problem.tolerance(),
            most_trees,
        };
        let mut pool = Pool::default();
        pool.add_all(&found, walk.limit);
        match walk.extend(&mut pool) {
            Ok(_) => {
                let (mut pool, _) = dissenters_first(&pool.trees, walk.limit);
                pool.trees.truncate(most_trees);
                return pool.trees;
            }
            Err(better) => (starts, known) = (vec![better.tree.clone()], better),
        }
    }
}
