//! Where each unit's message lies.
//!
//! A message is a run of planes, each one bit for each of a block's 256 lanes. A block has a plane
//! for each state. If any of its lanes can have several regions, these come first:
//!
//! | Plane | The subtree |
//! |---|---|
//! | `APPLICABLE`, `INAPPLICABLE` | votes so (neither: it is indifferent) |
//! | `EMPTY` | brings no applicable tip to its parent |
//! | `CREDIT` | votes inapplicable, and has a surplus |
//! | from `SURPLUS`, lowest bit first | costs this + 1 more under an inapplicable parent, unless `EMPTY` |
//!
//! The surplus counts regions that an applicable parent would unite. Each takes an applicable and
//! an inapplicable tip, which bounds the planes that it needs: it cannot overflow.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use super::memo::MemoLayout;
use super::sheet::Sheet;
use super::strips::{Placed, StripLayout};
use super::{Lane, SimdLevel};
use crate::criterion::Unit;
use crate::criterion::unit::Form;

pub(super) const LANES: usize = 256;
pub(super) const APPLICABLE: usize = 0;
pub(super) const INAPPLICABLE: usize = 1;
pub(super) const EMPTY: usize = 2;
pub(super) const CREDIT: usize = 3;
pub(super) const SURPLUS: usize = 4;

/// One bit for each lane of a block.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[repr(align(32))]
pub(super) struct Plane(pub [u64; 4]);

impl Plane {
    pub const FULL: Self = Self([u64::MAX; 4]);

    #[inline]
    pub fn get(&self, lane: usize) -> bool {
        self.0[lane / 64 % 4] >> (lane % 64) & 1 == 1
    }

    #[inline]
    pub fn set(&mut self, lane: usize, value: bool) {
        let word = &mut self.0[lane / 64 % 4];
        *word = *word & !(1 << (lane % 64)) | u64::from(value) << (lane % 64);
    }

    /// Visits the lanes that are set, in order.
    #[inline]
    pub fn for_each(self, mut visit: impl FnMut(usize)) {
        if self.0[0] | self.0[1] | self.0[2] | self.0[3] == 0 {
            return;
        }
        for (index, mut word) in self.0.into_iter().enumerate() {
            while word != 0 {
                visit(index * 64 + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }
}

/// The planes that a message has for 256 lanes.
#[derive(Debug, Clone, Copy)]
pub(super) struct Block {
    /// 0 if no lane can have several regions.
    pub first_state: usize,
    pub width: usize,
}

impl Block {
    /// With so many planes for regions, and for states.
    #[inline(always)]
    pub fn new(regions: usize, states: usize) -> Self {
        Self {
            first_state: regions,
            width: regions + states,
        }
    }

    fn of_lanes(lanes: &[(usize, &Lane)]) -> Self {
        let with_regions = lanes.iter().filter(|(_, lane)| lane.dashes > 0);
        let regions = with_regions.map(|(_, lane)| SURPLUS + lane.surplus_planes());
        let states = lanes.iter().map(|(_, lane)| lane.states);
        Self::new(regions.max().unwrap_or(0), states.max().unwrap_or(1))
    }

    #[inline(always)]
    pub fn has_regions(&self) -> bool {
        self.first_state > 0
    }

    #[inline(always)]
    pub fn surplus(&self) -> Range<usize> {
        SURPLUS..self.first_state
    }

    #[inline(always)]
    pub fn states(&self) -> Range<usize> {
        self.first_state..self.width
    }

    /// One of many messages that lie end to end.
    #[inline(always)]
    pub fn slot<'a>(&self, planes: &'a [Plane], slot: usize) -> &'a [Plane] {
        &planes[slot * self.width..][..self.width]
    }
}

/// The packing of some units. It holds under any weights.
pub struct Layout {
    pub(super) simd: SimdLevel,
    pub(super) taxa: usize,
    /// For each block, those with regions first.
    pub(super) tips: Vec<Sheet>,
    /// The unit of each lane. A unit's lanes are adjacent.
    pub(super) lane_unit: Vec<usize>,
    pub(super) unit_lanes: Vec<Range<usize>>,
    /// The `-` cells of each lane.
    pub(super) lane_dashes: Vec<usize>,
    /// What each unit has on every tree, beyond the steps of its lanes.
    pub(super) fixed_steps: Vec<f64>,
    pub(super) strips: StripLayout,
    /// The length of a typical change in each unit.
    pub(super) strides: Vec<f64>,
    pub(super) memoised: MemoLayout,
    /// Memoised units that are asked only about joins that their columns let pass.
    pub(super) screened: MemoLayout,
}

impl Layout {
    /// Packs like lanes together, so that few pay for others' states, regions and weights.
    pub fn new(taxa: usize, units: &[Unit], simd: SimdLevel) -> Self {
        let mut lanes: Vec<(usize, &Lane)> = Vec::new();
        let (mut columns, mut fixed_steps) = (Vec::new(), vec![0.0; units.len()]);
        let [mut memoised, mut screened] = <[MemoLayout; 2]>::default();
        for (index, unit) in units.iter().enumerate() {
            let place = |column, is_bound| Placed {
                column,
                unit: index,
                is_bound,
            };
            match &unit.form {
                Form::Lanes(own) => {
                    fixed_steps[index] =
                        own.iter().map(|lane| lane.fixed_steps).sum::<usize>() as f64;
                    let varying = own.iter().filter(|lane| lane.states > 0);
                    lanes.extend(varying.map(|lane| (index, lane)));
                }
                Form::Column(column, _) => columns.push(place(column, false)),
                Form::Screened(own, model) => {
                    columns.extend(own.iter().map(|column| place(column, true)));
                    screened.units.push((index, Arc::clone(model)));
                }
                Form::Memoised(model) => memoised.units.push((index, Arc::clone(model))),
            }
        }
        lanes.sort_by_key(|&(unit, lane)| {
            let weight = Reverse(units[unit].fit.slopes().0.to_bits());
            (
                lane.dashes == 0,
                Reverse(lane.states),
                lane.surplus_planes(),
                weight,
            )
        });
        let mut unit_lanes = vec![0..0; units.len()];
        for (position, &(unit, _)) in lanes.iter().enumerate() {
            unit_lanes[unit] = position - unit_lanes[unit].len()..position + 1;
        }
        let tips = lanes
            .chunks(LANES)
            .map(|lanes| tip_sheet(taxa, lanes))
            .collect();
        let lane_unit = lanes.iter().map(|&(unit, _)| unit).collect();
        let lane_dashes = lanes.iter().map(|(_, lane)| lane.dashes).collect();
        Self {
            simd,
            taxa,
            tips,
            lane_unit,
            unit_lanes,
            lane_dashes,
            fixed_steps,
            strips: StripLayout::new(simd.level, taxa, columns),
            strides: units.iter().map(|unit| unit.stride).collect(),
            memoised,
            screened,
        }
    }

    /// Goes on with the memos of another layout, if that has the very same memoised units.
    pub fn sharing_memos(mut self, other: &Self) -> Self {
        self.memoised.share(&other.memoised);
        self.screened.share(&other.screened);
        self
    }

    /// The number of taxa.
    pub fn taxa(&self) -> usize {
        self.taxa
    }

    /// The bytes that one message takes.
    pub fn message_bytes(&self) -> usize {
        self.tips
            .iter()
            .map(|sheet| sheet.block.width)
            .sum::<usize>()
            * size_of::<Plane>()
            + self.strips.slot_bytes()
            + self.memoised.slot_bytes()
            + self.screened.slot_bytes()
    }
}

fn tip_sheet(taxa: usize, lanes: &[(usize, &Lane)]) -> Sheet {
    let block = Block::of_lanes(lanes);
    let mut sheet = Sheet::new(block, taxa);
    for (taxon, tip) in sheet.planes.chunks_mut(block.width).enumerate() {
        write_tip(tip, taxon, &block, lanes);
    }
    sheet
}

/// Unused lanes stay applicable and allow every state, so they never cost anything.
fn write_tip(tip: &mut [Plane], taxon: usize, block: &Block, lanes: &[(usize, &Lane)]) {
    tip[block.states()].fill(Plane::FULL);
    if block.has_regions() {
        tip[APPLICABLE] = Plane::FULL;
    }
    for (position, (_, lane)) in lanes.iter().enumerate() {
        let cell = lane.packed_tip(taxon);
        if cell.class > 0 {
            for (state, plane) in tip[block.states()].iter_mut().enumerate() {
                plane.set(position, cell.allowed >> state & 1 == 1);
            }
        } else {
            tip[APPLICABLE].set(position, false);
            tip[INAPPLICABLE].set(position, cell.class < 0);
            tip[EMPTY].set(position, true);
        }
    }
}
