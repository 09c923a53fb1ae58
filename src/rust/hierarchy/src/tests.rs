//! The inference against a plain one, which goes taxon by taxon and shares nothing.

use fastrand::Rng;

use crate::{Cell, Fit, Proposal, infer, rivals};

const STATES: usize = 3;

fn sides(dependent: &[Cell], candidate: &[Cell], wanted: impl Fn(Cell) -> bool) -> [u32; 2] {
    let mut counts = [0, 0];
    for (own, &other) in dependent.iter().zip(candidate) {
        match own {
            Cell::State(_) | Cell::Several if wanted(other) => counts[0] += 1,
            Cell::Inapplicable if wanted(other) => counts[1] += 1,
            _ => {}
        }
    }
    counts
}

fn applies(dependent: &[Cell], candidate: &[Cell], state: usize) -> bool {
    let [coded, dash] = sides(dependent, candidate, |cell| cell == Cell::State(state));
    coded > 0 && coded >= dash
}

fn plain_candidates(character: usize, columns: &[Vec<Cell>], tolerance: f64) -> Vec<(f64, Fit)> {
    let mut found = Vec::new();
    for (controller, candidate) in columns.iter().enumerate() {
        let own = &columns[character];
        let under: Vec<_> = (0..STATES).map(|s| applies(own, candidate, s)).collect();
        let fit = Fit {
            controller,
            present: sides(own, candidate, |c| matches!(c, Cell::State(s) if under[s])),
            absent: sides(own, candidate, |c| matches!(c, Cell::State(s) if !under[s])),
            inapplicable: sides(own, candidate, |c| c == Cell::Inapplicable),
            missing: sides(own, candidate, |c| c == Cell::Missing),
        };
        let conflicts = fit.present[1] + fit.absent[0] + fit.inapplicable[0];
        let compared: u32 = [fit.present, fit.absent, fit.inapplicable]
            .concat()
            .iter()
            .sum();
        let borne = f64::from(conflicts) <= tolerance * f64::from(compared);
        let unknown = f64::from(fit.missing[0] + fit.missing[1]);
        let explains = conflicts < fit.present[0] && conflicts < fit.absent[1];
        if borne && explains && unknown <= f64::from(compared) {
            found.push((f64::from(conflicts) + unknown / 2.0, fit));
        }
    }
    found
}

fn descends(own: usize, ancestor: usize, chosen: &[Proposal]) -> bool {
    let above = chosen
        .iter()
        .find(|p| p.character == own)
        .and_then(|p| p.taken);
    own == ancestor || above.is_some_and(|fit| descends(fit.controller, ancestor, chosen))
}

fn plain_inference(columns: &[Vec<Cell>], tolerance: f64) -> Vec<Proposal> {
    let best = |fits: &[(f64, Fit)]| fits.iter().fold(f64::INFINITY, |a, fit| a.min(fit.0));
    let mut queue: Vec<_> = (0..columns.len())
        .filter(|&own| columns[own].contains(&Cell::Inapplicable))
        .map(|own| (own, plain_candidates(own, columns, tolerance)))
        .collect();
    queue.sort_by(|a, b| best(&a.1).total_cmp(&best(&b.1)));
    let mut chosen: Vec<Proposal> = Vec::new();
    for (character, mut fits) in queue {
        fits.retain(|(_, fit)| !descends(fit.controller, character, &chosen));
        let tied = fits.iter().filter(|fit| fit.0 < best(&fits) + 1.0);
        let tied: Vec<_> = tied.map(|fit| fit.1).collect();
        let before = tied.iter().rfind(|fit| fit.controller < character);
        let taken = before.or(tied.first()).copied();
        let controller = taken.map_or(&[][..], |fit| &columns[fit.controller]);
        let seen = (0..STATES).filter(|&state| controller.contains(&Cell::State(state)));
        let others = tied.iter().filter(|&&fit| Some(fit) != taken);
        chosen.push(Proposal {
            character,
            taken,
            states: seen
                .map(|s| (s, applies(&columns[character], controller, s)))
                .collect(),
            alternatives: others.map(|fit| fit.controller).collect(),
        });
    }
    chosen.sort_by_key(|proposal| proposal.character);
    chosen
}

fn plain_rivals(proposal: &Proposal, all: &[Proposal], characters: usize) -> usize {
    let controller_of = |own| Some(all.iter().find(|p| p.character == own)?.taken?.controller);
    match controller_of(proposal.character) {
        Some(controller) if controller < proposal.character => (controller..proposal.character)
            .filter(|&between| controller_of(between) != Some(controller))
            .count(),
        _ => characters - 1,
    }
}

/// Nested dependents with some noise, in any order.
fn random_columns(rng: &mut Rng) -> Vec<Vec<Cell>> {
    let taxa = [4, 6, 9, 20, 64, 65, 140][rng.usize(..7)];
    let noise = [0.0, 0.05, 0.4][rng.usize(..3)];
    let odd = [
        Cell::Several,
        Cell::Inapplicable,
        Cell::Missing,
        Cell::Either,
        Cell::State(1),
    ];
    let mut columns: Vec<Vec<Cell>> = Vec::new();
    for _ in 0..rng.usize(1..14) {
        let above = columns.get(rng.usize(..=columns.len()));
        let absent = [Cell::State(rng.usize(..STATES)), Cell::Inapplicable];
        let cell = |taxon: usize| match above {
            _ if rng.f64() < noise => odd[rng.usize(..odd.len())],
            Some(above) if absent.contains(&above[taxon]) => Cell::Inapplicable,
            _ => Cell::State(rng.usize(..STATES)),
        };
        let column = (0..taxa).map(cell).collect();
        columns.push(column);
    }
    rng.shuffle(&mut columns);
    columns
}

#[test]
fn agrees_with_the_plain_inference() {
    let (mut tied, mut unplaced) = (0, 0);
    for seed in 0..2000 {
        let mut rng = Rng::with_seed(seed);
        let columns = random_columns(&mut rng);
        let tolerance = [0.0, 0.1, 0.5][rng.usize(..3)];
        let found = infer(&columns.concat(), columns[0].len(), tolerance, || false).unwrap();
        assert_eq!(found, plain_inference(&columns, tolerance), "seed {seed}");
        let plain = found
            .iter()
            .map(|own| plain_rivals(own, &found, columns.len()));
        assert!(plain.eq(rivals(&found, columns.len())), "seed {seed}");
        tied += found
            .iter()
            .filter(|own| !own.alternatives.is_empty())
            .count();
        unplaced += found.iter().filter(|own| own.taken.is_none()).count();
    }
    assert!(tied > 100 && unplaced > 100, "{tied} and {unplaced}");
}

#[test]
fn the_worse_link_of_a_circle_is_lost() {
    let cell = |symbol: char| match symbol {
        '-' => Cell::Inapplicable,
        '?' => Cell::Missing,
        _ => Cell::State(usize::from(symbol == '1')),
    };
    let columns = ["1100????11--", "11--1100????", "????11--1100"];
    let columns = columns.map(|column| column.chars().map(cell).collect::<Vec<_>>());
    let found = infer(&columns.concat(), 12, 0.1, || false).unwrap();
    assert_eq!(found, plain_inference(&columns, 0.1));
    assert_eq!(found[2].taken, None);
}

#[test]
fn a_stopped_inference_gives_nothing() {
    assert_eq!(infer(&[Cell::Inapplicable], 1, 0.1, || true), None);
}
