//! The kernel's operations over many nodes at once, where a search spends its time.

use fearless_simd::{Simd, dispatch, prelude::*};

use super::kernel::{HAS_CREDIT, combine_block, two_and_one, weigh_block};
use super::layout::{Block, Layout, Plane};
use super::shapes::shaped;
use super::weights::{Digits, Weights};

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
pub(super) fn combine_all(layout: &Layout, planes: &mut [Plane], nodes: &[[usize; 3]]) {
    let width = layout.width;
    dispatch!(layout.simd.level, simd => for block in &layout.blocks {
        let start = block.start;
        shaped!(block, |shape| for &[x, y, out] in nodes {
            let (x, y, out) = two_and_one(planes, width, x, y, out);
            let own = start..start + shape.end;
            combine_block(simd, &shape, &x[own.clone()], &y[own.clone()], &mut out[own]);
        })
    })
}

/// Fills one block of a fork's slots, which are the messages that travel each way and the faces.
#[inline(always)]
fn fill<S: Simd>(
    simd: S,
    shape: &Block,
    [behind, left, right]: [&[Plane]; 3],
    [to_left, left_face, to_right, right_face]: [&mut [Plane]; 4],
) {
    combine_block(simd, shape, behind, right, to_left);
    combine_block(simd, shape, behind, left, to_right);
    combine_block(simd, shape, to_left, left, left_face);
    combine_block(simd, shape, to_right, right, right_face);
}

/// Fills one block of a fork's slots. With weights, it gives the steps of its faces too.
#[inline(always)]
fn pass_fork<S: Simd>(
    simd: S,
    shape: &Block,
    (planes, width): (&mut [Plane], usize),
    fork: &Fork,
    weights: Option<&Digits>,
) -> [(u32, bool); 2] {
    let (known, new) = planes.split_at_mut(fork.first * width);
    let read = |slot: usize| &known[slot * width..][..shape.end];
    let (behind, left, right) = (read(fork.behind), read(fork.ahead[0]), read(fork.ahead[1]));
    let (to_left, new) = new.split_at_mut(width);
    let (left_face, new) = new.split_at_mut(width);
    let (to_right, right_face) = new.split_at_mut(width);
    let (to_left, left_face) = (&mut to_left[..shape.end], &mut left_face[..shape.end]);
    let (to_right, right_face) = (&mut to_right[..shape.end], &mut right_face[..shape.end]);
    fill(
        simd,
        shape,
        [behind, left, right],
        [to_left, left_face, to_right, right_face],
    );
    let Some(weights) = weights else {
        return Default::default();
    };
    let opposite = read(fork.opposite);
    let (left, left_has_credit) = weigh_block(simd, shape, weights, left_face, opposite);
    let (right, right_has_credit) = weigh_block(simd, shape, weights, right_face, opposite);
    // One sum across the vector serves both.
    let both = (left + (right << 32)).reduce_sum() * u64::from(weights.factor);
    [
        (both as u32, left_has_credit),
        ((both >> 32) as u32, right_has_credit),
    ]
}

/// Fills the slots of some forks, in order.
pub(super) fn pass_forks(layout: &Layout, planes: &mut [Plane], forks: &[Fork]) {
    let width = layout.width;
    dispatch!(layout.simd.level, simd => for block in &layout.blocks {
        let planes = &mut planes[block.start..];
        shaped!(block, |shape| for fork in forks {
            pass_fork(simd, &shape, (planes, width), fork, None);
        })
    })
}

#[inline(always)]
fn add(weighed: &mut u64, (steps, has_credit): (u32, bool)) {
    *weighed = (*weighed + u64::from(steps)) | (HAS_CREDIT * u64::from(has_credit));
}

/// The same, and adds to `weighed` the weighted steps of joining each face to the one opposite.
pub(super) fn pass_and_weigh(
    layout: &Layout,
    planes: &mut [Plane],
    weights: &Weights,
    forks: &[Fork],
    weighed: &mut [[u64; 2]],
) {
    let width = layout.width;
    dispatch!(layout.simd.level, simd => {
        for (block, weights) in layout.blocks.iter().zip(&weights.blended) {
            let planes = &mut planes[block.start..];
            shaped!(block, |shape| for (fork, weighed) in forks.iter().zip(&mut *weighed) {
                let [left, right] = pass_fork(simd, &shape, (planes, width), fork, Some(weights));
                add(&mut weighed[0], left);
                add(&mut weighed[1], right);
            })
        }
    })
}

/// Adds to `weighed` the weighted steps of joining each pair of slots.
#[inline(always)]
pub(super) fn weigh_each<S: Simd>(
    simd: S,
    layout: &Layout,
    planes: &[Plane],
    weights: &Weights,
    pairs: impl Iterator<Item = [usize; 2]> + Clone,
    weighed: &mut [u64],
) {
    let width = layout.width;
    for (block, weights) in layout.blocks.iter().zip(&weights.blended) {
        let planes = &planes[block.start..];
        shaped!(
            block,
            |shape| for ([x, y], weighed) in pairs.clone().zip(&mut *weighed) {
                let x = &planes[x * width..][..shape.end];
                let y = &planes[y * width..][..shape.end];
                let (steps, has_credit) = weigh_block(simd, &shape, weights, x, y);
                add(
                    weighed,
                    (steps.reduce_sum() as u32 * weights.factor, has_credit),
                );
            }
        )
    }
}
