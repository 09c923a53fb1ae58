//! The reconnections of one cut, each at a cost that does not grow with the tree.
//!
//! A reconnection joins a face of each part (`faces`).

use super::faces::{Faces, Walk};
use super::position::Position;
use crate::criterion::engine::Estimate;
use crate::tree::Move;

/// Below this many pairs for each face, bounding costs more than it saves.
const PAIRS_WORTH_BOUNDING: usize = 2;
/// Neighbouring faces are alike, so the best of so many rules out nearly all that each would.
const GROUP: usize = 8;

/// Which reconnections are tried. Whatever is tried is priced exactly.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Reach {
    /// All of them.
    Full,
    /// A walk turns back where moving there alone would cost more than this, and than the limit.
    Near(f64),
}

/// A move that has passed the bound.
#[derive(Debug, Clone, Copy)]
pub(super) struct Candidate {
    pub step: Move,
    pub faces: [usize; 2],
    estimate: Estimate,
    limit: f64,
}

impl Candidate {
    /// Exactly what the move would add to the score; or, if that is above the limit that its scan
    /// began with, any amount that is.
    #[inline]
    pub fn price(&self, position: &mut Position) -> f64 {
        let messages = &mut position.messages;
        (position.judge).change(messages, self.faces, self.estimate, self.limit)
    }
}

/// The working space for looking at cuts.
#[derive(Default)]
pub(super) struct Scanner {
    /// Ports that walks must not enter: tips, and all outside the sector in hand.
    pub closed: Vec<bool>,
    /// The reconnections looked at so far, whether priced or ruled out by a bound.
    pub candidates: u64,
    walk: Walk,
    passed: Vec<(usize, f64)>,
    /// The places and slots of the faces that are worth trying with a group opposite.
    rivals: (Vec<usize>, Vec<usize>),
    /// Some pairs of faces: their places, their slots, and what joining them would change.
    places: Vec<[usize; 2]>,
    pairs: Vec<[usize; 2]>,
    estimates: Vec<Estimate>,
}

impl Scanner {
    /// Offers `visit` every reconnection in reach that may change the score by `limit` or less.
    /// It answers with the limit from then on. Faces last until the next scan.
    pub fn scan(
        &mut self,
        position: &mut Position,
        cut: usize,
        reach: Reach,
        limit: f64,
        mut visit: impl FnMut(&mut Position, Candidate) -> f64,
    ) {
        position.focus(cut);
        let ends = [cut, position.tree.across(cut)];
        let offer = |position: &mut Position,
                     [xs, ys]: &[Faces; 2],
                     [x, y]: [usize; 2],
                     estimate: Estimate| {
            let candidate = Candidate {
                step: Move {
                    cut,
                    onto: [xs.onto(x), ys.onto(y)],
                },
                faces: [xs.slots()[x], ys.slots()[y]],
                estimate,
                limit,
            };
            match candidate.faces == ends {
                true => None,
                false => Some(visit(position, candidate)),
            }
        };
        match reach {
            Reach::Near(margin) => {
                let margin = margin.max(limit);
                self.candidates += self.walk.near(position, &self.closed, cut, margin) as u64;
                self.estimate_near_pairs(position, margin);
                self.offer_near(position, limit, offer);
            }
            Reach::Full => {
                self.walk.all(position, &self.closed, cut);
                self.pair_all(position, limit, offer);
            }
        }
    }

    /// Lists the pairs of faces that cost little alone.
    fn estimate_near_pairs(&mut self, position: &mut Position, margin: f64) {
        let [xs, ys] = &self.walk.sides;
        self.places.clear();
        self.pairs.clear();
        self.estimates.clear();
        if xs.slots().len().min(ys.slots().len()) == 1 {
            return;
        }
        for (x, x_alone) in xs.moved() {
            for (y, _) in ys
                .moved()
                .filter(|(_, alone)| x_alone.bound + alone.bound <= margin)
            {
                self.places.push([x, y]);
                self.pairs.push([xs.slots()[x], ys.slots()[y]]);
            }
        }
        self.candidates += self.pairs.len() as u64;
        self.estimates.resize(self.pairs.len(), Estimate::default());
        (position.judge).estimate_each(&mut position.messages, &self.pairs, &mut self.estimates);
    }

    /// Offers each face alone, then the listed pairs.
    fn offer_near(&self, position: &mut Position, mut limit: f64, mut offer: impl Offer) {
        let sides = &self.walk.sides;
        let mut consider = |places: [usize; 2], estimate: Estimate| {
            if estimate.bound <= limit {
                limit = offer(position, sides, places, estimate).unwrap_or(limit);
            }
        };
        (sides[0].moved()).for_each(|(x, alone)| consider([x, 0], alone));
        (sides[1].moved()).for_each(|(y, alone)| consider([0, y], alone));
        (self.places.iter().zip(&self.estimates)).for_each(|(&both, &joint)| consider(both, joint));
    }

    /// Tries all pairs of faces that a bound does not rule out.
    fn pair_all(&mut self, position: &mut Position, mut limit: f64, mut offer: impl Offer) {
        let sides = self.walk.sides.each_ref().map(Faces::slots);
        self.candidates += (sides[0].len() * sides[1].len() - 1) as u64;
        let floor = position.judge.memoised_bound(&mut position.messages, sides);
        let few = usize::from(sides[1].len() < sides[0].len());
        self.drop_hopeless_faces(position, few, limit - floor);
        let faces = &self.walk.sides;
        let sides = faces.each_ref().map(Faces::slots);
        let (rivals, slots) = &mut self.rivals;
        for (number, group) in sides[few].chunks(GROUP).enumerate() {
            let Position {
                messages, judge, ..
            } = position;
            rivals.clear();
            if group.len() == sides[few].len() || group.len() <= PAIRS_WORTH_BOUNDING {
                rivals.extend(0..sides[1 - few].len());
            } else {
                let (best, passed) = ((group, self.walk.free), &mut self.passed);
                judge.screen_best(messages, best, sides[1 - few], limit - floor, passed);
                rivals.extend(passed.iter().map(|&(place, _)| place));
            }
            slots.clear();
            slots.extend(rivals.iter().map(|&place| sides[1 - few][place]));
            for (own, &slot) in (number * GROUP..).zip(group) {
                let messages = &mut position.messages;
                (position.judge).screen(messages, slot, slots, limit - floor, &mut self.passed);
                for &(rival, bound) in &self.passed {
                    let other = rivals[rival];
                    let [x, y] = if few == 0 { [own, other] } else { [other, own] };
                    let (messages, pair) = (&mut position.messages, [sides[0][x], sides[1][y]]);
                    let estimate = position.judge.with_memoised(messages, pair, bound);
                    if estimate.bound <= limit {
                        limit = offer(position, faces, [x, y], estimate).unwrap_or(limit);
                    }
                }
            }
        }
    }

    /// Drops the faces that fail even against the best of all faces opposite, character by character.
    fn drop_hopeless_faces(&mut self, position: &mut Position, mut side: usize, limit: f64) {
        let (faces, spare) = (&mut self.walk.sides, self.walk.free);
        for _ in 0..3 {
            let (own, opposite) = (faces[side].slots(), faces[1 - side].slots());
            if own.len() * opposite.len() <= PAIRS_WORTH_BOUNDING * (own.len() + opposite.len()) {
                break;
            }
            let (messages, passed) = (&mut position.messages, &mut self.passed);
            (position.judge).screen_best(messages, (own, spare), opposite, limit, passed);
            side = 1 - side;
            faces[side].keep(self.passed.iter().map(|&(place, _)| place));
        }
    }
}

/// Takes the places of two faces, and what is known of their join. Gives the new limit, unless they
/// are the tree's own join.
trait Offer: FnMut(&mut Position, &[Faces; 2], [usize; 2], Estimate) -> Option<f64> {}

impl<F: FnMut(&mut Position, &[Faces; 2], [usize; 2], Estimate) -> Option<f64>> Offer for F {}
