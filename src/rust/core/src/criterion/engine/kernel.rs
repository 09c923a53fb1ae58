//! The bit-sliced operations, on the planes that `layout` describes.
//!
//! Joining x to y adds to the lengths of the two parts, lane by lane, with δ the extra cost under
//! an inapplicable parent:
//!
//! | x \ y | applicable | indifferent | inapplicable |
//! |---|---|---|---|
//! | applicable | mismatch | mismatch | mismatch + 1 - δy |
//! | indifferent | | mismatch | δx |
//! | inapplicable | | | 1 |
//!
//! `steps` gives that where no δ exceeds 1; the surplus, δ - 1, corrects the other lanes.
//! Everything between `dispatch!` and a vector operation must be inlined.

use fearless_simd::{Simd, prelude::*, u64x4};

use super::layout::{APPLICABLE, Block, CREDIT, EMPTY, INAPPLICABLE, Plane, SURPLUS};
use super::shapes::shaped;
use super::sheet::Sheet;

/// Set in the weighted steps of a join if `credited` has any lane.
pub(super) const HAS_CREDIT: u64 = 1 << 40;

#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, plane: &Plane) -> u64x4<S> {
    plane.0.simd_into(simd)
}

#[inline(always)]
pub(super) fn store<S: Simd>(vector: u64x4<S>) -> Plane {
    Plane(vector.into())
}

/// The lanes in which two sets of states meet.
#[inline(always)]
fn meet<S: Simd>(simd: S, x: &[Plane], y: &[Plane]) -> u64x4<S> {
    let mut met = u64x4::splat(simd, 0);
    for (x, y) in x.iter().zip(y) {
        met |= load(simd, x) & load(simd, y);
    }
    met
}

#[inline(always)]
fn flags<S: Simd>(simd: S, message: &[Plane]) -> [u64x4<S>; 4] {
    let planes = &message[..SURPLUS];
    [
        load(simd, &planes[APPLICABLE]),
        load(simd, &planes[INAPPLICABLE]),
        load(simd, &planes[EMPTY]),
        load(simd, &planes[CREDIT]),
    ]
}

#[inline(always)]
pub(super) fn combine_block<S: Simd>(
    simd: S,
    block: &Block,
    x: &[Plane],
    y: &[Plane],
    out: &mut [Plane],
) {
    let states = block.states();
    let met = meet(simd, &x[states.clone()], &y[states.clone()]);
    let is_binary = !block.has_regions() && states.len() == 2;
    let mut cut_off = u64x4::splat(simd, 0);
    if block.has_regions() {
        let [x_yes, x_no, x_empty, _] = flags(simd, x);
        let [y_yes, y_no, y_empty, _] = flags(simd, y);
        let (yes, no) = (
            (x_yes & !y_no) | (y_yes & !x_no),
            (x_no & !y_yes) | (y_no & !x_yes),
        );
        cut_off = x_no & y_no;
        let undecided = !(yes | cut_off);
        let mut carry = met & !(x_empty | y_empty);
        let mut any_surplus = u64x4::splat(simd, 0);
        for ((x, y), out) in x[block.surplus()]
            .iter()
            .zip(&y[block.surplus()])
            .zip(&mut out[block.surplus()])
        {
            let (x, y) = (load(simd, x), load(simd, y));
            let sum = (x ^ y ^ carry) & undecided;
            carry = (x & y) | (carry & (x | y));
            any_surplus |= sum;
            *out = store(sum);
        }
        let out = &mut out[..SURPLUS];
        out[APPLICABLE] = store(yes);
        out[INAPPLICABLE] = store(no);
        out[EMPTY] = store(cut_off | (x_empty & y_empty));
        out[CREDIT] = store(no & any_surplus);
    }
    for ((x, y), out) in x[states.clone()]
        .iter()
        .zip(&y[states.clone()])
        .zip(&mut out[states])
    {
        let (x, y) = (load(simd, x), load(simd, y));
        // Two sets that miss each other hold both of two states.
        let either = if is_binary { !met } else { !met & (x | y) };
        *out = store((x & y) | either | cut_off);
    }
}

/// The lanes in which a join costs a step, and those in which a surplus comes off.
#[inline(always)]
fn steps<S: Simd>(simd: S, block: &Block, x: &[Plane], y: &[Plane]) -> (u64x4<S>, u64x4<S>) {
    let mismatch = !meet(simd, &x[block.states()], &y[block.states()]);
    if !block.has_regions() {
        return (mismatch, u64x4::splat(simd, 0));
    }
    let [x_yes, x_no, x_empty, x_credit] = flags(simd, x);
    let [y_yes, y_no, y_empty, y_credit] = flags(simd, y);
    let parted = (x_no & (x_empty | !y_yes)) | (y_no & (y_empty | !x_yes));
    let unknown = (x_empty & !x_no) | (y_empty & !y_no);
    (
        (mismatch | parted) & !unknown,
        (x_yes & y_credit) | (y_yes & x_credit),
    )
}

/// The cost of a join, for one block.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Join {
    /// The lanes that cost a step, before any surplus.
    pub steps: Plane,
    /// The lanes from which a surplus comes off.
    pub credited: Plane,
    /// The lanes to which a surplus is added.
    pub debited: Plane,
}

#[inline(always)]
pub(super) fn join_block<S: Simd>(simd: S, block: &Block, x: &[Plane], y: &[Plane]) -> Join {
    let (steps, credited) = steps(simd, block, x, y);
    let mut debited = u64x4::splat(simd, 0);
    if block.has_regions() {
        let ([_, x_no, ..], [_, y_no, ..]) = (flags(simd, x), flags(simd, y));
        for (x, y) in x[block.surplus()].iter().zip(&y[block.surplus()]) {
            debited |= (load(simd, x) & !x_no & y_no) | (load(simd, y) & !y_no & x_no);
        }
    }
    Join {
        steps: store(steps),
        credited: store(credited),
        debited: store(debited),
    }
}

/// The cost of joining two slots, block by block.
#[inline(always)]
pub(super) fn join<S: Simd>(simd: S, sheets: &[Sheet], [x, y]: [usize; 2], out: &mut [Join]) {
    for (Sheet { block, planes }, out) in sheets.iter().zip(out) {
        *out = shaped!(*block, |shape| {
            join_block(simd, &shape, shape.slot(planes, x), shape.slot(planes, y))
        });
    }
}

/// The weighted steps of a join in one block, to be summed over the vector; and whether any lane
/// has a credit. The planes of weights come highest bit first.
#[inline(always)]
pub(super) fn weigh_block<S: Simd>(
    simd: S,
    block: &Block,
    weights: &[Plane],
    x: &[Plane],
    y: &[Plane],
) -> (u64x4<S>, bool) {
    let (steps, credited) = steps(simd, block, x, y);
    let has_credit = block.has_regions() && !credited.simd_eq(u64x4::splat(simd, 0)).all_true();
    (weigh_lanes(simd, weights, steps), has_credit)
}

/// What surpluses take off a join in one block, weighted likewise.
#[inline(always)]
pub(super) fn weigh_credit<S: Simd>(
    simd: S,
    block: &Block,
    weights: &[Plane],
    [x, y]: [&[Plane]; 2],
) -> u64 {
    let ([x_yes, .., x_credit], [y_yes, .., y_credit]) = (flags(simd, x), flags(simd, y));
    let (from_x, from_y) = (y_yes & x_credit, x_yes & y_credit);
    let mut sum = u64x4::splat(simd, 0);
    for (x, y) in x[block.surplus()].iter().zip(&y[block.surplus()]).rev() {
        let lanes = (load(simd, x) & from_x) | (load(simd, y) & from_y);
        sum = sum + sum + weigh_lanes(simd, weights, lanes);
    }
    sum.reduce_sum()
}

#[inline(always)]
fn weigh_lanes<S: Simd>(simd: S, weights: &[Plane], lanes: u64x4<S>) -> u64x4<S> {
    let mut sum = (lanes & load(simd, &weights[0])).count_ones();
    for weight in &weights[1..] {
        sum = sum + sum + (lanes & load(simd, weight)).count_ones();
    }
    sum
}

/// Widens `best` so that no join costs less with `other` than the bound for it says with `best`.
#[inline(always)]
pub(super) fn widen<S: Simd>(simd: S, block: &Block, best: &mut [Plane], other: &[Plane]) {
    let mut united = 0;
    if block.has_regions() {
        let [x_yes, x_no, x_empty, _] = flags(simd, best);
        let [y_yes, y_no, y_empty, _] = flags(simd, other);
        let unknown = (x_empty & !x_no) | (y_empty & !y_no);
        best[APPLICABLE] = store(x_yes | y_yes);
        best[INAPPLICABLE] = store(x_no & y_no);
        best[EMPTY] = store(unknown | (x_empty & y_empty));
        united = CREDIT;
    }
    for (best, other) in best[united..].iter_mut().zip(&other[united..]) {
        *best = store(load(simd, best) | load(simd, other));
    }
}

/// Two slots to read, and another to write.
#[inline(always)]
pub(super) fn two_and_one<T>(
    planes: &mut [T],
    width: usize,
    x: usize,
    y: usize,
    out: usize,
) -> (&[T], &[T], &mut [T]) {
    let (before, rest) = planes.split_at_mut(out * width);
    let (target, after) = rest.split_at_mut(width);
    let (before, after) = (&*before, &*after);
    let source = |slot: usize| match slot < out {
        true => &before[slot * width..][..width],
        false => &after[(slot - out - 1) * width..][..width],
    };
    (source(x), source(y), target)
}

/// The surplus that corrects one lane of a join.
#[inline]
pub(super) fn surplus(block: &Block, lane: usize, message: &[Plane]) -> i32 {
    message[block.surplus()]
        .iter()
        .rev()
        .fold(0, |sum, plane| sum << 1 | i32::from(plane.get(lane)))
}

impl Join {
    /// What the surplus adds to the steps of one lane, in this join of two slots.
    #[inline]
    pub fn correction(&self, sheet: &Sheet, lane: usize, pair: [usize; 2]) -> i32 {
        let sign = i32::from(self.debited.get(lane)) - i32::from(self.credited.get(lane));
        if sign == 0 {
            return 0;
        }
        let [x, y] = sheet.pair(pair);
        // A credit is the inapplicable side's surplus, and a debit the other's.
        let from_x = x[INAPPLICABLE].get(lane) == (sign < 0);
        sign * surplus(&sheet.block, lane, if from_x { x } else { y })
    }

    /// The lanes that have a correction.
    #[inline]
    pub fn corrected(&self) -> Plane {
        Plane(std::array::from_fn(|word| {
            self.credited.0[word] | self.debited.0[word]
        }))
    }
}
