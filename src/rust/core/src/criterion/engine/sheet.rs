//! One block's planes in every slot. A pass goes block by block, so these lie together.

use super::layout::{Block, Plane};

#[derive(Clone)]
pub(super) struct Sheet {
    pub block: Block,
    pub planes: Vec<Plane>,
}

impl Sheet {
    pub fn new(block: Block, slots: usize) -> Self {
        Self {
            block,
            planes: vec![Plane::default(); slots * block.width],
        }
    }

    /// A copy with so many slots.
    pub fn extended(&self, slots: usize) -> Self {
        let mut sheet = Self::new(self.block, slots);
        sheet.planes[..self.planes.len()].copy_from_slice(&self.planes);
        sheet
    }

    #[inline(always)]
    pub fn slot(&self, slot: usize) -> &[Plane] {
        self.block.slot(&self.planes, slot)
    }

    #[inline(always)]
    pub fn pair(&self, [x, y]: [usize; 2]) -> [&[Plane]; 2] {
        [self.slot(x), self.slot(y)]
    }
}
