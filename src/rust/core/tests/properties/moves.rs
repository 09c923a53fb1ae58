//! What TBR predicts, beside a full rescore.

use bluetail_core::criterion::engine::SimdLevel;
use bluetail_core::criterion::{Criterion, Settings, Treatment};
use bluetail_core::matrix::Matrix;
use bluetail_core::search::{Climber, Constraints, Problem, Reach, Split, Watch};
use bluetail_core::tree::{Move, Splits, Topology};
use fastrand::Rng;

use crate::examples::{assert_close, character, criterion, plain_score, problem};

fn moved(tree: &Topology, step: Move) -> Topology {
    let mut tree = tree.clone();
    tree.apply(step, |_| {});
    tree
}

fn on_each_level_in_turn(criterion: &Criterion, variant: u64) -> Problem {
    let levels = SimdLevel::available();
    let simd = levels[variant as usize / 3 % levels.len()];
    Problem::new(criterion, &Constraints::default(), simd).unwrap()
}

fn check_random_moves(variant: u64, taxa: usize, characters: usize, moves: usize) {
    check_moves_under(&criterion(variant, taxa, characters), variant, moves);
}

fn check_moves_under(criterion: &Criterion, variant: u64, moves: usize) {
    let problem = on_each_level_in_turn(criterion, variant);
    let watch = Watch::new(f64::INFINITY);
    let mut climber = Climber::new(&problem, &watch, variant);
    let mut score = climber.build(&[0]);
    assert_close(score, plain_score(criterion, climber.tree()), variant);
    for round in 0..moves {
        let cut = climber.random_cut();
        let reach = match round % 3 {
            0 => climber.within_steps(4.0),
            _ => Reach::Full,
        };
        let change = match round % 2 {
            0 => climber.reconnect_any(cut, reach, 1e9),
            _ => climber.reconnect_best(cut, reach, 2.0),
        };
        score += change.unwrap_or(0.0);
        assert_close(score, plain_score(criterion, climber.tree()), variant);
        assert_close(score, climber.score(), variant);
    }
}

#[test]
fn the_predicted_cost_of_a_random_move_is_that_of_a_rescore() {
    for variant in 0..96 {
        let characters = if variant % 5 == 0 { 300 } else { 25 };
        check_random_moves(variant, 4 + variant as usize % 23, characters, 30);
    }
}

#[test]
fn predictions_hold_where_whole_blocks_share_a_factor_of_their_weights() {
    for variant in 0..12 {
        let rng = &mut Rng::with_seed(variant);
        let weights = [[12.0, 6.0, 4.0], [0.3, 0.2, 0.1], [255.0, 17.0, 1.0]][variant as usize % 3];
        let mut columns = Vec::from_iter((0..1500).map(|_| character(16, 2, rng)));
        for column in &mut columns {
            column.weight = weights[[0, 0, 0, 0, 0, 0, 1, 2][rng.usize(..8)]];
        }
        let settings = Settings {
            treatment: [Treatment::Missing, Treatment::Bgs][variant as usize % 2],
            ..Settings::default()
        };
        let matrix = Matrix::new(16, columns, Vec::new()).unwrap();
        check_moves_under(&Criterion::new(&matrix, settings).unwrap(), variant, 20);
    }
}

#[test]
fn predictions_hold_on_trees_of_several_hundred_tips() {
    for variant in [0, 1, 4, 6, 9, 16, 20] {
        check_random_moves(variant, 400, 30, 40);
    }
}

#[test]
fn predictions_include_the_penalties_of_constraints() {
    let (watch, mut crossings) = (Watch::new(f64::INFINITY), 0);
    let constraints = Constraints {
        required: vec![Split([vec![1, 2], vec![3, 4, 5]])],
        forbidden: vec![Split::clade(vec![0, 5], 8)],
        root: 0,
    };
    for variant in 0..32 {
        let criterion = criterion(variant, 8, if variant % 5 == 0 { 300 } else { 12 });
        let problem = Problem::new(&criterion, &constraints, SimdLevel::best()).unwrap();
        let [mut climber, mut rescorer] = [(); 2].map(|()| Climber::new(&problem, &watch, 1));
        let start = Topology::random(8, &mut Rng::with_seed(variant));
        let score = climber.load(&start);
        for cut in start.edges() {
            climber.each_reconnection(cut, 1e18, |tree, step, change| {
                let rescored = rescorer.load(&moved(tree, step));
                assert!(
                    (score + change - rescored).abs() < 1e-6,
                    "variant {variant}"
                );
                crossings += u32::from(problem.permits(score) != problem.permits(rescored));
            });
        }
    }
    assert!(crossings > 100);
}

#[test]
fn bounds_rule_out_only_moves_beyond_the_limit() {
    let watch = Watch::new(f64::INFINITY);
    for variant in 0..256 {
        // Among many characters, the slack in one's bound hides a fault in another's.
        let few = variant >= 64;
        let criterion = criterion(
            variant,
            30,
            if few {
                4 + variant as usize / 16 % 2 * 2
            } else {
                24
            },
        );
        let problem = on_each_level_in_turn(&criterion, variant);
        let mut climber = Climber::new(&problem, &watch, variant);
        if few {
            climber.load(&Topology::random(30, &mut Rng::with_seed(variant)));
        } else {
            climber.build(&[0]);
        }
        for cut in climber.tree().clone().edges().step_by(3) {
            let mut all = Vec::new();
            climber.each_reconnection(cut, 1e9, |_, step, change| all.push((step, change)));
            // A limit just above a move's own change shows a bound that is only a little too high.
            let close = all.iter().step_by(all.len() / 6 + 1);
            let close = close.map(|(_, change)| change + 1e-6);
            for limit in [-1e-6, 1e-6, 0.3001, 2.001].into_iter().chain(close) {
                let mut found = Vec::new();
                climber.each_reconnection(cut, limit, |_, step, change| found.push((step, change)));
                let expected = all.iter().filter(|(_, change)| *change <= limit);
                assert!(found.iter().eq(expected), "variant {variant}, cut {cut}");
            }
        }
    }
}

#[test]
fn every_reconnection_of_a_cut_is_offered_at_its_true_cost() {
    let watch = Watch::new(f64::INFINITY);
    for variant in 0..32 {
        let criterion = criterion(variant, 10, 12);
        let problem = problem(&criterion);
        let mut climber = Climber::new(&problem, &watch, variant);
        let start = Topology::random(10, &mut Rng::with_seed(variant));
        let score = climber.load(&start);
        for cut in start.edges() {
            let mut neighbours = vec![Splits::of(&start).fingerprint()];
            climber.each_reconnection(cut, 1e9, |tree, step, change| {
                let tree = moved(tree, step);
                assert_close(score + change, plain_score(&criterion, &tree), variant);
                neighbours.push(Splits::of(&tree).fingerprint());
            });
            neighbours.sort_unstable();
            neighbours.dedup();
            let edges = |taxa: usize| (2 * taxa).max(4) - 3;
            let behind = bluetail_core::tree::taxa_behind(&start, cut).len();
            assert_eq!(neighbours.len(), edges(behind) * edges(10 - behind));
        }
    }
}

#[test]
fn restoring_and_fusing_keep_the_score_true() {
    let watch = Watch::new(f64::INFINITY);
    let mut gains = 0;
    for variant in 0..32 {
        let criterion = criterion(variant, 25, 30);
        let problem = problem(&criterion);
        let mut climber = Climber::new(&problem, &watch, variant);
        climber.build(&[0]);
        let start = climber.snapshot();
        climber.descend(Reach::Full);
        let donor = climber.tree().clone();
        climber.restore(&start);
        for _ in 0..3 {
            let cut = climber.random_cut();
            climber.reconnect_any(cut, Reach::Full, 1.0);
        }
        let before = climber.score();
        assert_close(before, plain_score(&criterion, climber.tree()), variant);
        gains += u32::from(climber.fuse(&donor));
        assert!(climber.score() <= before);
        assert_close(
            climber.score(),
            plain_score(&criterion, climber.tree()),
            variant,
        );
    }
    assert!(gains > 16);
}
