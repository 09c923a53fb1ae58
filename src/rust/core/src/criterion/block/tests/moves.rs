//! TBR on many blocks at once, nested and ordered ones among them.

use std::sync::Arc;

use fastrand::Rng;

use super::random;
use crate::criterion::engine::{Layout, Messages, SimdLevel};
use crate::criterion::{Criterion, Settings};
use crate::matrix::{Dependency, Matrix};
use crate::search::{Briefing, Climber, Constraints, Goal, Harvest, Plan, Problem, Watch, search};
use crate::tree::{Move, Topology};

fn many_blocks(taxa: usize, rng: &mut Rng) -> Criterion {
    let (mut characters, mut links) = (Vec::new(), Vec::new());
    for _ in 0..rng.usize(1..12) {
        let (block, start) = (random::block(taxa, rng.usize(2..10), rng), characters.len());
        links.extend(block.hierarchy().iter().map(|link| Dependency {
            character: link.character + start,
            controller: link.controller + start,
            ..*link
        }));
        characters.extend_from_slice(block.characters());
    }
    let settings = Settings {
        blocks: Some(random::rule(rng)),
        ..Settings::default()
    };
    Criterion::new(&Matrix::new(taxa, characters, links).unwrap(), settings).unwrap()
}

#[test]
fn predicted_costs_equal_a_rescore_and_bounds_hide_no_move() {
    for seed in 0..24 {
        let rng = &mut Rng::with_seed(seed);
        let taxa = rng.usize(5..14);
        let criterion = many_blocks(taxa, rng);
        let rescore =
            |tree: &Topology| criterion.score(&criterion.plain_lengths(&tree.to_rooted(0)));
        let levels = SimdLevel::available();
        let simd = levels[seed as usize % levels.len()];
        let problem = Problem::new(&criterion, &Constraints::default(), simd).unwrap();
        let watch = Watch::new(f64::INFINITY);
        // The second climber goes on with what the first one remembered.
        for _ in 0..2 {
            let mut climber = Climber::new(&problem, &watch, seed);
            let score = climber.load(&Topology::random(taxa, rng));
            let cut = rng.usize(..climber.tree().ports());
            let (mut cheap, mut found): (Vec<Move>, Vec<Move>) = Default::default();
            climber.each_reconnection(cut, f64::INFINITY, |tree, step, change| {
                let mut moved = tree.clone();
                moved.apply(step, |_| {});
                assert!(
                    (score + change - rescore(&moved)).abs() < 1e-8,
                    "seed {seed}"
                );
                cheap.extend((change <= 1e-6).then_some(step));
            });
            climber.each_reconnection(cut, 1e-6, |_, step, _| found.push(step));
            assert_eq!(found, cheap, "seed {seed}");
            climber.improve(1.0, 0.0);
            assert!((climber.score() - rescore(climber.tree())).abs() < 1e-8);
        }
    }
}

#[test]
fn hasty_replicates_reach_the_best_score_whether_hits_are_common_or_rare() {
    let trees = Topology::every(6);
    for seed in 0..8 {
        let criterion = many_blocks(6, &mut Rng::with_seed(seed));
        let rescore =
            |tree: &Topology| criterion.score(&criterion.plain_lengths(&tree.to_rooted(0)));
        let best = trees.iter().map(rescore).fold(f64::MAX, f64::min);
        let count = trees.iter().filter(|tree| rescore(tree) < best + 1e-8);
        let problem = Problem::new(&criterion, &Constraints::default(), SimdLevel::best()).unwrap();
        let (plan, watch) = (Plan::new(seed, Goal::Consensus), Watch::new(f64::INFINITY));
        let (_, found) = search(&problem, &plan, Vec::new(), Harvest::best(200), &watch);
        assert!((found.trees[0].score - best).abs() < 1e-8, "seed {seed}");
        assert_eq!(found.trees.len(), count.count(), "seed {seed}");

        // After much work without a hit, a replicate is a population.
        let briefing = Briefing {
            trees: vec![trees[0].clone()],
            work: 100_000,
            stock: trees[..3].to_vec(),
            hits: 0,
        };
        let outcome = plan.replicates(&problem, &briefing)(30, &watch);
        let least = outcome.trees.iter().map(rescore).fold(f64::MAX, f64::min);
        assert!((least - best).abs() < 1e-8, "seed {seed}");
    }
}

#[test]
fn tables_give_a_block_s_length_or_a_close_bound_on_each_instruction_set() {
    let (mut listed, mut tight, mut loose) = (0, 0, 0);
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let taxa = rng.usize(3..20);
        let criterion = many_blocks(taxa, rng);
        let tree = Topology::random(taxa, rng).to_rooted(0);
        let inner = tree.top_down().iter().rev().filter(|&&node| node >= taxa);
        let nodes = Vec::from_iter(
            inner.map(|&node| [tree.children(node)[0], tree.children(node)[1], node]),
        );
        let expected = criterion.plain_lengths(&tree);
        for simd in SimdLevel::available() {
            let layout = Arc::new(Layout::new(taxa, criterion.units(), simd));
            let mut messages = Messages::new(layout, 2 * taxa, None);
            let [exact, bounds] = [false, true].map(|is_relaxed| {
                let mut lengths = vec![0.0; expected.len()];
                messages.set_relaxed(is_relaxed);
                messages.lengths(&nodes, &mut lengths);
                lengths
            });
            for (place, unit) in criterion.units().iter().enumerate() {
                let slack = expected[place] - bounds[place];
                assert!((exact[place] - expected[place]).abs() < 1e-9, "seed {seed}");
                assert!(slack > -1e-9, "seed {seed}");
                *match unit.is_memoised() {
                    false => &mut listed,
                    true if slack < 0.2 * expected[place] => &mut tight,
                    true => &mut loose,
                } += 1;
            }
        }
    }
    assert!(listed > 50 && tight > loose, "{listed}, {tight}, {loose}");
}
