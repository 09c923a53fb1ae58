//! The kernel's operations over many nodes at once, where a search spends its time.

use fearless_simd::{Level, Simd, dispatch, prelude::*};

use super::kernel::{HAS_CREDIT, combine_block, two_and_one, weigh_block, widen};
use super::layout::{Block, Plane};
use super::shapes::shaped;
use super::sheet::Sheet;
use super::weights::Weights;

/// An inner node that a walk has entered. Each of its two ways on takes two slots: the message
/// that travels that way, then the *face*, which is that of the whole part if rooted there.
#[derive(Debug, Clone, Copy, Default)]
pub struct Fork {
    /// The slot of the message that the walk brings.
    pub behind: usize,
    /// The slots of the two subtrees ahead.
    pub ahead: [usize; 2],
    /// The slot of the other part's present face.
    pub opposite: usize,
    /// The first of its four slots, which lie above the others.
    pub first: usize,
}

impl Fork {
    /// The slots that one takes.
    pub const SLOTS: usize = 4;

    /// The slot of the message towards `ahead[way]`.
    #[inline(always)]
    pub fn outward(&self, way: usize) -> usize {
        self.first + 2 * way
    }

    /// The slot of the face on the edge to `ahead[way]`.
    #[inline(always)]
    pub fn face(&self, way: usize) -> usize {
        self.first + 2 * way + 1
    }

    /// Its slots, which begin `rows`: for each way in turn, the outward message and the face.
    #[inline(always)]
    pub(super) fn slots<T>(rows: &mut [T], width: usize) -> [&mut [T]; Self::SLOTS] {
        let (left_way, right_way) = rows[..Self::SLOTS * width].split_at_mut(2 * width);
        let (to_left, left_face) = left_way.split_at_mut(width);
        let (to_right, right_face) = right_way.split_at_mut(width);
        [to_left, left_face, to_right, right_face]
    }

    /// How its slots are filled: each from two others.
    #[inline(always)]
    pub(super) fn nodes(&self) -> [[usize; 3]; 4] {
        [
            [self.behind, self.ahead[1], self.outward(0)],
            [self.behind, self.ahead[0], self.outward(1)],
            [self.outward(0), self.ahead[0], self.face(0)],
            [self.outward(1), self.ahead[1], self.face(1)],
        ]
    }
}

/// The messages of some nodes, each of which is its children's slots and its own.
pub(super) fn combine_all(level: Level, sheets: &mut [Sheet], nodes: &[[usize; 3]]) {
    dispatch!(level, simd => for Sheet { block, planes } in sheets {
        let planes = &mut planes[..];
        shaped!(*block, |shape| for &[x, y, out] in nodes {
            let (x, y, out) = two_and_one(planes, shape.width, x, y, out);
            combine_block(simd, &shape, x, y, out);
        })
    })
}

/// Fills one block of a fork's slots. Returns the lower slots, and the two faces.
#[inline(always)]
fn pass_fork<'a, S: Simd>(
    simd: S,
    shape: &Block,
    planes: &'a mut [Plane],
    fork: &Fork,
) -> (&'a [Plane], [&'a [Plane]; 2]) {
    let (known, new) = planes.split_at_mut(fork.first * shape.width);
    let read = |slot: usize| shape.slot(known, slot);
    let (behind, left, right) = (read(fork.behind), read(fork.ahead[0]), read(fork.ahead[1]));
    let [to_left, left_face, to_right, right_face] = Fork::slots(new, shape.width);
    combine_block(simd, shape, behind, right, to_left);
    combine_block(simd, shape, behind, left, to_right);
    combine_block(simd, shape, to_left, left, left_face);
    combine_block(simd, shape, to_right, right, right_face);
    (known, [left_face, right_face])
}

/// Fills the slots of some forks, in order.
pub(super) fn pass_forks(level: Level, sheets: &mut [Sheet], forks: &[Fork]) {
    dispatch!(level, simd => for Sheet { block, planes } in sheets {
        let planes = &mut planes[..];
        shaped!(*block, |shape| for fork in forks {
            pass_fork(simd, &shape, planes, fork);
        })
    })
}

#[inline(always)]
fn add(weighed: &mut u64, steps: u64, has_credit: bool) {
    *weighed = (*weighed + steps) | (HAS_CREDIT * u64::from(has_credit));
}

/// The same, and adds to `weighed` the weighted steps of joining each face to the one opposite.
pub(super) fn pass_and_weigh(
    level: Level,
    sheets: &mut [Sheet],
    weights: &Weights,
    forks: &[Fork],
    weighed: &mut [[u64; 2]],
) {
    dispatch!(level, simd => {
        for (Sheet { block, planes }, weights) in sheets.iter_mut().zip(&weights.blended) {
            let (planes, factor, weights) = (&mut planes[..], weights.factor, weights.planes());
            shaped!(*block, |shape| for (fork, weighed) in forks.iter().zip(&mut *weighed) {
                let (known, [left, right]) = pass_fork(simd, &shape, planes, fork);
                let opposite = shape.slot(known, fork.opposite);
                let (left, left_has_credit) = weigh_block(simd, &shape, weights, left, opposite);
                let (right, right_has_credit) = weigh_block(simd, &shape, weights, right, opposite);
                // One sum across the vector serves both.
                let both = (left + (right << 32)).reduce_sum() * factor;
                add(&mut weighed[0], both % (1 << 32), left_has_credit);
                add(&mut weighed[1], both >> 32, right_has_credit);
            })
        }
    })
}

/// Adds to `weighed` the weighted steps of joining each pair of slots.
#[inline(always)]
pub(super) fn weigh_each<S: Simd>(
    simd: S,
    sheets: &[Sheet],
    weights: &Weights,
    pairs: impl Iterator<Item = [usize; 2]> + Clone,
    weighed: &mut [u64],
) {
    for (Sheet { block, planes }, weights) in sheets.iter().zip(&weights.blended) {
        let (planes, factor, weights) = (&planes[..], weights.factor, weights.planes());
        shaped!(
            *block,
            |shape| for ([x, y], weighed) in pairs.clone().zip(&mut *weighed) {
                let (x, y) = (shape.slot(planes, x), shape.slot(planes, y));
                let (steps, has_credit) = weigh_block(simd, &shape, weights, x, y);
                add(weighed, steps.reduce_sum() * factor, has_credit);
            }
        )
    }
}

/// Puts in `out`, for bounds alone, the planes that join at least as cheaply as any of `slots`,
/// which lie below it.
pub(super) fn best_of(level: Level, sheets: &mut [Sheet], slots: &[usize], out: usize) {
    dispatch!(level, simd => for Sheet { block, planes } in sheets {
        shaped!(*block, |shape| {
            let (known, best) = planes.split_at_mut(out * shape.width);
            let best = &mut best[..shape.width];
            best.copy_from_slice(shape.slot(known, slots[0]));
            for &slot in &slots[1..] {
                widen(simd, &shape, best, shape.slot(known, slot));
            }
        })
    })
}
