//! An unordered character, and the part of it that can tell trees apart.

use crate::criterion::TipStates;

/// An unordered character whose undecided cells allow every state.
#[derive(Debug, Clone)]
pub struct Lane {
    /// The distinct cells, and which of them each taxon has.
    tokens: Vec<TipStates>,
    cells: Vec<u32>,
    pub(super) dashes: usize,
    applicable: usize,
    /// The tokens as planes hold them, and their states: none if all trees have one length.
    packed: Vec<TipStates>,
    pub(super) states: usize,
    /// The steps that every tree of all the taxa has beyond those of `packed`.
    pub(super) fixed_steps: usize,
}

impl Lane {
    /// With every cell as it is.
    pub(crate) fn new(tips: &[TipStates], states: usize) -> Self {
        let mut tokens: Vec<TipStates> = Vec::new();
        let mut token = |tip: &TipStates| {
            let known = tokens.iter().position(|token| token == tip);
            known.unwrap_or_else(|| {
                tokens.push(*tip);
                tokens.len() - 1
            }) as u32
        };
        let cells = tips.iter().map(&mut token).collect();
        let count = |class: i8| tips.iter().filter(|tip| tip.class == class).count();
        Self {
            dashes: count(-1),
            applicable: count(1),
            packed: tokens.clone(),
            states,
            fixed_steps: 0,
            tokens,
            cells,
        }
    }

    /// The same in fewer planes, or none. Within one region, a taxon that shares no state with any
    /// other costs one step wherever it goes, and so is as good as unknown.
    pub(crate) fn pruned(mut self) -> Self {
        if self.applicable < self.cells.len() {
            return self;
        }
        let all = u128::MAX >> (128 - self.states);
        let known = self.tips().map(|tip| tip.allowed).filter(|&set| set != all);
        let (mut named, mut shared) = (0, 0);
        for set in known {
            (named, shared) = (named | set, shared | (named & set));
        }
        let is_lone = |set: u128| set != all && set & shared == 0;
        let lone = self.tokens.iter().filter(|tip| is_lone(tip.allowed));
        self.fixed_steps = lone.count().saturating_sub(usize::from(shared == 0));
        for tip in &mut self.packed {
            let states = (0..self.states).rev();
            let kept = states.filter(|state| shared >> state & 1 == 1);
            let set = if is_lone(tip.allowed) {
                all
            } else {
                tip.allowed
            };
            tip.allowed = kept.fold(0, |packed, state| packed << 1 | set >> state & 1);
        }
        let common = (self.packed.iter()).fold(all, |common, tip| common & tip.allowed);
        self.states = match common {
            0 => shared.count_ones() as usize,
            _ => 0,
        };
        self
    }

    pub(crate) fn tips(&self) -> impl Iterator<Item = TipStates> {
        self.cells.iter().map(|&token| self.tokens[token as usize])
    }

    pub(super) fn packed_tip(&self, taxon: usize) -> TipStates {
        self.packed[self.cells[taxon] as usize]
    }

    /// A surplus takes an applicable and an inapplicable tip for each region.
    pub(super) fn surplus_planes(&self) -> usize {
        let most = self.dashes.min(self.applicable).saturating_sub(1);
        (usize::BITS - most.leading_zeros()) as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::criterion::plain::{self, SetModel};
    use crate::tree::Topology;

    fn lane(sets: impl Iterator<Item = u128>, states: usize) -> Lane {
        let tips = sets.map(|allowed| TipStates { class: 1, allowed });
        Lane::new(&Vec::from_iter(tips), states).pruned()
    }

    #[test]
    fn lone_states_take_no_planes() {
        let planes_and_steps = |sets: [u128; 6]| {
            let lane = lane(sets.into_iter(), 4);
            (lane.states, lane.fixed_steps)
        };
        assert_eq!(planes_and_steps([1, 1, 2, 4, 4, 8]), (2, 2));
        assert_eq!(planes_and_steps([1, 1, 1, 2, 4, 15]), (0, 2));
        assert_eq!(planes_and_steps([1, 2, 12, 15, 15, 15]), (0, 2));
    }

    #[test]
    fn pruning_changes_no_length() {
        let trees = Vec::from_iter(Topology::every(5).iter().map(|tree| tree.to_rooted(0)));
        for code in 0..7_u128.pow(5) {
            let lane = lane((0..5).map(|taxon| code / 7_u128.pow(taxon) % 7 + 1), 3);
            let whole = SetModel::new(lane.tips().collect());
            let packed = (lane.states > 0)
                .then(|| SetModel::new((0..5).map(|taxon| lane.packed_tip(taxon)).collect()));
            for tree in &trees {
                let varying = packed.as_ref().map_or(0.0, |own| plain::length(own, tree));
                assert_eq!(
                    varying + lane.fixed_steps as f64,
                    plain::length(&whole, tree),
                    "{code}"
                );
            }
        }
    }
}
