//! Replicates that hold many trees, as they do once hits have been hard.

use bluetail_core::criterion::engine::SimdLevel;
use bluetail_core::search::{Briefing, Climber, Constraints, Goal, Plan, Problem, Split, Watch};
use bluetail_core::tree::Topology;

use crate::examples::{assert_close, criterion, plain_score, problem};

/// After so many passes without a hit.
fn briefing(taxa: usize, passes: u64, stock: Vec<Topology>) -> Briefing {
    Briefing {
        work: passes * 2 * taxa as u64,
        stock,
        ..Briefing::default()
    }
}

fn replicate(problem: &Problem, seed: u64, briefing: &Briefing) -> Vec<Topology> {
    let plan = Plan::new(seed, Goal::Score);
    plan.replicates(problem, briefing)(0, &Watch::new(f64::INFINITY)).trees
}

#[test]
fn a_population_finds_the_best_tree_that_is_allowed_and_reports_its_true_score() {
    let constraints = Constraints {
        required: vec![Split([vec![1, 2], vec![3, 4]])],
        forbidden: vec![Split::clade(vec![0, 5], 7)],
        root: 0,
    };
    let trees = Topology::every(7);
    for variant in 0..32 {
        let (criterion, watch) = (criterion(variant, 7, 10), Watch::new(f64::INFINITY));
        let problem = Problem::new(&criterion, &constraints, SimdLevel::best()).unwrap();
        let mut reader = Climber::new(&problem, &watch, 0);
        let allowed = trees
            .iter()
            .filter(|tree| problem.permits(reader.load(tree)));
        let scores = allowed.map(|tree| plain_score(&criterion, tree));
        let best = scores.fold(f64::MAX, f64::min);
        let plan = Plan::new(variant, Goal::Score);
        let outcome = plan.replicates(&problem, &briefing(7, 2000, trees[..4].to_vec()))(0, &watch);
        assert_close(reader.load(&outcome.trees[0]), best, variant);
        assert_close(watch.best(), best, variant);
    }
}

#[test]
fn breeding_betters_the_trees_that_replicates_reached_alone() {
    let (taxa, mut gains) = (60, 0);
    for seed in 0..4 {
        let criterion = criterion(2 + 32 * seed, taxa, 80);
        let (problem, score) = (problem(&criterion), |tree| plain_score(&criterion, tree));
        let alone = |own| replicate(&problem, own, &Briefing::default()).remove(0);
        let mut stock = Vec::from_iter((0..6).map(alone));
        stock.sort_by(|x, y| plain_score(&criterion, x).total_cmp(&plain_score(&criterion, y)));
        let found = replicate(&problem, 6, &briefing(taxa, 2000, stock.clone()));
        let (before, after) = (score(&stock[0]), score(found.last().unwrap()));
        assert!(after <= before.min(score(&found[0])) + 1e-9, "seed {seed}");
        gains += u32::from(after < before - 1e-9);
    }
    assert!(gains >= 2, "{gains}");
}
