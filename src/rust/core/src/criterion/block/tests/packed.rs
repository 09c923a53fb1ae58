//! The packed algebra beside the general one.

use fastrand::Rng;

use super::random;
use crate::criterion::block::members::Member;
use crate::criterion::block::models;
use crate::criterion::block::packed::Packed;
use crate::criterion::engine::Interner;
use crate::criterion::{BlockRule, plain};
use crate::matrix::{CharacterType, Matrix};
use crate::tree::Topology;

fn unordered(matrix: &Matrix) -> Matrix {
    let mut characters = matrix.characters().to_vec();
    for character in &mut characters {
        character.kind = CharacterType::Unordered;
    }
    Matrix::new(matrix.taxa(), characters, matrix.hierarchy().to_vec()).unwrap()
}

/// It forgets all that is not in use at each seventh node.
fn packed_length(packed: &mut Packed, tree: &Topology, cut: usize) -> f64 {
    let (tree, mut total) = (tree.to_rooted(cut), 0.0);
    let mut ids = vec![0; tree.nodes()];
    for &node in tree.top_down()[1..].iter().rev() {
        let (id, cost) = match *tree.children(node) {
            [x, y] => packed.node(ids[x], ids[y]),
            _ => packed.tip(node, false),
        };
        (ids[node], total) = (id, total + cost);
        if node % 7 == 0 {
            packed.retain(&mut ids.iter_mut());
        }
    }
    let top = tree.children(tree.root());
    total += packed.join(ids[top[0]], ids[top[1]]);
    packed.finish(total)
}

#[test]
fn packed_messages_give_the_lengths_of_the_general_ones() {
    let (mut with_orders, mut carried) = (0, 0);
    for seed in 0..600 {
        let rng = &mut Rng::with_seed(seed);
        let (taxa, members) = (rng.usize(3..30), [3, 6, 12, 60][seed as usize / 2 % 4]);
        let mut matrix = random::block(taxa, rng.usize(2..=members), rng);
        if seed % 2 == 0 {
            matrix = unordered(&matrix);
        }
        let rule = random::rule(rng);
        let model = models(&matrix, rule).unwrap().remove(0).model;
        let Some(mut packed) = Packed::new(&model) else {
            assert!(seed % 2 == 1, "seed {seed}");
            continue;
        };
        let has_order = |member: &&Member| member.ordered && member.range > 1;
        with_orders += model.members.iter().filter(has_order).count();
        carried += usize::from(rule == BlockRule::Xform);
        for _ in 0..2 {
            let tree = Topology::random(taxa, rng);
            let found = packed_length(&mut packed, &tree, rng.usize(..tree.ports()));
            let expected = plain::length(&model, &tree.to_rooted(0));
            assert!(
                (found - expected).abs() < 1e-8,
                "seed {seed}: {found}, not {expected}"
            );
        }
    }
    assert!(
        with_orders > 10 && carried > 100,
        "{with_orders}, {carried}"
    );
}
