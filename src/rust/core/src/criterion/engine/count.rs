//! The steps of a whole tree, added up in bit-sliced counters.

use fearless_simd::{Level, Simd, dispatch};

use super::kernel::{Join, combine_block, join_block, load, store, two_and_one};
use super::layout::{Block, INAPPLICABLE, LANES, Plane};
use super::sheet::Sheet;

/// Passes up a whole tree, as `Messages::lengths` lists it, and adds up each lane's steps.
pub(super) fn count(level: Level, sheets: &mut [Sheet], nodes: &[[usize; 3]], steps: &mut [i32]) {
    // A lane's sum is its length and its `-` cells: under twice the tips. On the way it may wrap.
    let depth = (nodes.len() + 1).ilog2() as usize + 2;
    dispatch!(level, simd => {
        for (Sheet { block, planes }, steps) in sheets.iter_mut().zip(steps.chunks_mut(LANES)) {
            // A binary counter for each lane, lowest bit first.
            let mut counter = [Plane::default(); 32];
            for (index, &[x, y, out]) in nodes.iter().enumerate() {
                let is_last = index + 1 == nodes.len();
                let (x, y, out) = match is_last {
                    true => (block.slot(planes, x), block.slot(planes, y), &mut [][..]),
                    false => two_and_one(planes, block.width, x, y, out),
                };
                let join = join_block(simd, block, x, y);
                let mut carry = load(simd, &join.steps);
                for plane in &mut counter[..depth] {
                    let bit = load(simd, plane);
                    *plane = store(bit ^ carry);
                    carry &= bit;
                }
                if join.corrected().0.iter().any(|&word| word != 0) {
                    add_surplus(simd, block, &join, [x, y], &mut counter[..depth]);
                }
                if !is_last {
                    combine_block(simd, block, x, y, out);
                }
            }
            for (bit, plane) in counter[..depth].iter().enumerate() {
                plane.for_each(|lane| steps[lane] += 1 << bit);
            }
        }
    })
}

/// Adds what `Join::correction` gives to every lane's counter, in two's complement.
#[inline(always)]
fn add_surplus<S: Simd>(
    simd: S,
    block: &Block,
    join: &Join,
    [x, y]: [&[Plane]; 2],
    counter: &mut [Plane],
) {
    let (credited, corrected) = (load(simd, &join.credited), load(simd, &join.corrected()));
    let from_y = load(simd, &x[INAPPLICABLE]) ^ credited;
    let mut surplus = x[block.surplus()].iter().zip(&y[block.surplus()]);
    let mut carry = credited;
    for plane in counter {
        let added = match surplus.next() {
            Some((x, y)) => {
                (((load(simd, x) & !from_y) | (load(simd, y) & from_y)) & corrected) ^ credited
            }
            None => credited,
        };
        let bit = load(simd, plane);
        *plane = store(bit ^ added ^ carry);
        carry = (bit & added) | (carry & (bit | added));
    }
}
