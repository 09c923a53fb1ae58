//! Further searches, for islands that no swapping leads to.

use std::ops::ControlFlow;

use super::survey::Survey;
use super::walk::Walk;
use crate::search::{Climber, Scored, Watch, job_seed, run_in_order};

/// At effort 1. On hard matrices, more of them still break a clade now and then.
const SURVEYS: f64 = 10.0;
const FEWEST_SCOUTS: f64 = 8.0;
/// On a matrix of this many taxa, so many scouts take about half a second. On larger ones they cost
/// the cube of the taxa, and surveys find more in that time, so their number falls faster still.
const SMALL_MATRIX: f64 = 28.0;
const SCOUTS_WHEN_SMALL: f64 = 1600.0;
const MOST_SCOUTS_A_TAXON: f64 = 120.0;
/// Addition and swapping alone often end on a best tree of a small matrix, and seldom of a large.
const TAXA_FOR_EACH_PASS: usize = 30;

/// A small island beside a vast one may end only one search in hundreds. So the more trees are
/// known, and the less they agree, the more scouts are sent.
pub(super) fn scout_count(taxa: usize, known_trees: usize, unresolved: f64) -> f64 {
    let taxa = taxa as f64;
    let worthwhile = SCOUTS_WHEN_SMALL * (SMALL_MATRIX / taxa).powi(6);
    let affordable = worthwhile.min(MOST_SCOUTS_A_TAXON * taxa);
    FEWEST_SCOUTS + affordable.min(known_trees as f64) * unresolved
}

/// The best trees that so many scouts end on; or else a better tree.
pub(super) fn scout(walk: &Walk, scouts: usize, seed: u64) -> Result<Vec<Scored>, Scored> {
    send(walk, scouts, |number, watch| {
        let mut scout = Climber::new(walk.problem, watch, job_seed(seed, number));
        scout.build(&[walk.problem.root]);
        scout.improve((walk.problem.taxa() / TAXA_FOR_EACH_PASS) as f64, walk.best);
        vec![scout.scored()]
    })
}

/// The best trees that surveys add to those known; or else a better tree.
pub(super) fn survey(
    walk: &Walk,
    known: &[Scored],
    effort: f64,
    seed: u64,
) -> Result<Vec<Scored>, Scored> {
    send(walk, (SURVEYS * effort).ceil() as usize, |number, watch| {
        Survey::new(walk.problem, known, 1.0, job_seed(seed, number), watch).run(&[])
    })
}

fn send(
    walk: &Walk,
    jobs: usize,
    job: impl Fn(usize, &Watch) -> Vec<Scored> + Sync,
) -> Result<Vec<Scored>, Scored> {
    if walk.watch.is_stopped() {
        return Ok(Vec::new());
    }
    let mut found = Vec::new();
    run_in_order(0..jobs, walk.threads, walk.watch, job, |_, trees, _| {
        found.extend(trees.into_iter().filter(|tree| tree.score <= walk.limit));
        ControlFlow::Continue(())
    });
    match found.iter().find(|tree| walk.is_better(tree)) {
        Some(better) => Err(better.clone()),
        None => Ok(found),
    }
}
