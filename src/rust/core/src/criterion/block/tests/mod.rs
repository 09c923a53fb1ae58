mod moves;
mod packed;
mod random;
mod reference;

use std::sync::Arc;

use fastrand::Rng;

use super::{Block, Labels, models};
use crate::criterion::engine::{Scorer, SimdLevel};
use crate::criterion::{BlockRule, Criterion, Model, Settings, plain};
use crate::matrix::{Cell, Character, CharacterType, Dependency, Matrix};
use crate::tree::RootedTree;
use random::Unrooted;
use reference::Reference;

struct Case {
    seed: u64,
    matrix: Matrix,
    rule: BlockRule,
    block: Block,
    tree: Unrooted,
}

impl Case {
    fn reference(&self) -> Reference<'_> {
        Reference::new(&self.block.model.members, self.rule)
    }

    #[track_caller]
    fn assert_close(&self, found: f64, expected: f64) {
        let seed = self.seed;
        assert!(
            (found - expected).abs() < 1e-8,
            "seed {seed}: {found}, not {expected}"
        );
    }
}

fn cases(count: u64, most_taxa: usize, most_members: usize) -> impl Iterator<Item = Case> {
    (0..count).map(move |seed| {
        let rng = &mut Rng::with_seed(seed);
        let taxa = rng.usize(3..=most_taxa);
        let matrix = random::block(taxa, rng.usize(2..=most_members), rng);
        let rule = random::rule(rng);
        Case {
            block: models(&matrix, rule).unwrap().remove(0),
            tree: Unrooted::random(taxa, [0.0, 0.0, 0.4, 0.9][rng.usize(..4)], rng),
            seed,
            matrix,
            rule,
        }
    })
}

fn scorer(matrix: &Matrix, rule: BlockRule) -> Scorer {
    let settings = Settings {
        blocks: Some(rule),
        ..Settings::default()
    };
    Scorer::new(
        Arc::new(Criterion::new(matrix, settings).unwrap()),
        SimdLevel::best(),
    )
}

/// A flat block, from a string of tokens for each character.
fn flat(columns: &[&str]) -> Matrix {
    let character =
        |column: &&str| Character::new(column.matches(|_| true).map(Cell::from_token).collect());
    let links = (1..columns.len()).map(|character| link(character, 0));
    Matrix::new(
        columns[0].len(),
        columns.iter().map(character).collect(),
        links.collect(),
    )
    .unwrap()
}

fn link(character: usize, controller: usize) -> Dependency {
    Dependency {
        character,
        controller,
        states: !1,
    }
}

#[test]
fn every_rooting_has_the_least_cost_of_all_labellings() {
    for case in cases(400, 10, 6) {
        let expected = case
            .reference()
            .length(&case.tree.at_node(case.tree.tips), None);
        // One scorer meets messages that are equal from the far end of their edge only.
        let mut scorer = scorer(&case.matrix, case.rule);
        for tree in case.tree.rootings() {
            case.assert_close(plain::length(&case.block.model, &tree), expected);
            case.assert_close(scorer.lengths(&tree).unwrap()[0], expected);
        }
    }
}

#[test]
fn large_trees_have_the_least_cost_too() {
    for case in cases(100, 60, 5) {
        let tree = case.tree.at_node(case.tree.tips);
        let expected = case.reference().length(&tree, None);
        case.assert_close(plain::length(&case.block.model, &tree), expected);
    }
}

#[test]
fn optimal_states_are_those_of_the_optimal_labellings() {
    for case in cases(150, 7, 4) {
        let (tree, reference) = (case.tree.at_node(case.tree.tips), case.reference());
        let free = vec![vec![Cell::MISSING; case.block.characters.len()]; tree.nodes()];
        let (length, labels) = case.block.optimal_states(&tree, &free).unwrap();
        case.assert_close(length, reference.length(&tree, None));
        for (node, label) in labels.iter().enumerate() {
            assert_eq!(
                *label,
                reference.optimal_cells(&tree, node),
                "seed {}",
                case.seed
            );
        }
    }
}

fn labelling_cost(block: &Block, tree: &RootedTree, labels: &Labels) -> f64 {
    let edges = (0..tree.nodes()).filter_map(|node| Some((tree.parent(node)?, node)));
    let steps = edges.flat_map(|(above, node)| block.step_costs(&labels[above], &labels[node]));
    let regions = (0..block.characters.len()).map(|member| {
        let applies = |node: usize| labels[node][member].states() != 0;
        let begins = |&node: &usize| applies(node) && !tree.parent(node).is_some_and(applies);
        let count = (0..tree.nodes()).filter(begins).count();
        count.saturating_sub(1) as f64 * block.region_cost(member)
    });
    steps.chain(regions).sum()
}

#[test]
fn any_resolution_costs_the_length() {
    for case in cases(400, 10, 6) {
        let mut rng = Rng::with_seed(case.seed);
        let tree = case.tree.on_edge(rng.usize(..case.tree.edges.len()));
        let labels = case.block.resolve(&tree, |_, _, options, _| {
            let states =
                super::members::bits(options.states()).map(|bit| Cell::new(1 << bit, false));
            rng.choice(states.collect::<Vec<_>>()).unwrap()
        });
        let length = plain::length(&case.block.model, &tree);
        case.assert_close(labelling_cost(&case.block, &tree, &labels), length);
        case.assert_close(case.block.optimal_states(&tree, &labels).unwrap().0, length);
    }
}

#[test]
fn fifty_dependents_keep_messages_short() {
    let rng = &mut Rng::with_seed(1);
    let present: Vec<bool> = (0..80).map(|_| rng.usize(..3) > 0).collect();
    let mut columns: Vec<String> = vec![present.iter().map(|&p| ['0', '1'][p as usize]).collect()];
    for _ in 0..50 {
        let cell = |&present: &bool| if present { rng.char('0'..='2') } else { '-' };
        columns.push(present.iter().map(cell).collect());
    }
    let matrix = flat(&columns.iter().map(String::as_str).collect::<Vec<_>>());
    let tree = Unrooted::random(80, 0.0, rng).on_edge(0);
    for rule in [BlockRule::Hsj { alpha: 1.0 }, BlockRule::Xform] {
        let model = models(&matrix, rule).unwrap().remove(0).model;
        let mut messages = vec![model.tip(0); tree.nodes()];
        for &node in tree.top_down().iter().rev() {
            messages[node] = match *tree.children(node) {
                [x, y] => model.node(&[&messages[x], &messages[y]]).0,
                _ => model.tip(node),
            };
        }
        let longest = messages.iter().map(|message| message.offered.len()).max();
        assert!(longest < Some(30), "{rule:?}: {longest:?}");
    }
}

#[test]
fn meaningless_hierarchies_are_refused() {
    let refusal = |characters: &[Character], links: Vec<Dependency>| {
        let matrix = Matrix::new(2, characters.to_vec(), links).unwrap();
        models(&matrix, BlockRule::Xform).unwrap_err().to_string()
    };
    let mut characters = flat(&["11"; 3]).characters().to_vec();
    assert!(refusal(&characters, vec![link(2, 0), link(2, 1)]).contains("both"));
    assert!(refusal(&characters, vec![link(1, 2), link(2, 1)]).contains("circle"));
    characters[1].kind = CharacterType::Dollo;
    assert!(refusal(&characters, vec![link(1, 0)]).contains("Character 2 is a Dollo"));
    characters[2].weight = 1e9;
    assert!(refusal(&characters, vec![link(2, 0)]).contains("weigh"));
}

#[test]
fn a_polytomy_does_not_list_the_sets_of_its_doubtful_children() {
    let (taxa, rng) = (50, &mut Rng::with_seed(2));
    let mut column = |usual, other, chance| -> String {
        let cell = |_| if rng.f64() < chance { other } else { usual };
        (0..taxa).map(cell).collect()
    };
    let mut columns = vec![column('1', '?', 0.8)];
    columns.extend((0..50).map(|_| column('0', '1', 0.3)));
    let matrix = flat(&columns.iter().map(String::as_str).collect::<Vec<_>>());
    let model = models(&matrix, BlockRule::Xform).unwrap().remove(0).model;
    let tips: Vec<_> = (0..taxa).map(|taxon| model.tip(taxon)).collect();
    let (star, _) = model.node(&tips.iter().collect::<Vec<_>>());
    assert!(star.own.len() < 2 * taxa);
}
