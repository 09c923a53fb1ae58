//! A tree made of one tree's subtree and the rest of another.

use super::{Topology, taxa_behind};

impl Topology {
    /// This tree without the taxa behind a donor's port, joined somewhere to that subtree as the
    /// donor has it; and the subtree's new port. The donor must have two or more other taxa.
    pub fn transplanted(&self, donor: &Self, top: usize) -> (Self, usize) {
        let mut is_moved = vec![false; self.taxa()];
        for taxon in taxa_behind(donor, top) {
            is_moved[taxon] = true;
        }
        let anchor = is_moved.iter().position(|is_moved| !is_moved);
        let anchor = anchor.expect("some taxa stay");
        let (mut hybrid, mut free) = (self.clone(), self.taxa());
        let moved = hybrid.copy(donor, top, |_| true, &mut free);
        let rest = hybrid.copy(
            self,
            self.across(anchor),
            |taxon| !is_moved[taxon],
            &mut free,
        );
        for (port, part) in (free..).zip([moved, rest, anchor]) {
            hybrid.connect(port, part);
        }
        (hybrid, moved)
    }

    /// Builds the kept taxa of another tree's subtree from the nodes at `free`. Returns its port.
    fn copy(
        &mut self,
        source: &Self,
        top: usize,
        is_kept: impl Fn(usize) -> bool,
        free: &mut usize,
    ) -> usize {
        let (mut order, mut copies) = (Vec::new(), vec![None; source.ports()]);
        source.top_down(source.across(top), &mut order);
        for &port in order.iter().rev() {
            if source.is_tip(port) {
                copies[port] = is_kept(port).then_some(port);
                continue;
            }
            copies[port] = match source.children(port).map(|child| copies[child]) {
                [Some(x), Some(y)] => {
                    self.connect(x, *free + 1);
                    self.connect(y, *free + 2);
                    *free += 3;
                    Some(*free - 3)
                }
                [x, y] => x.or(y),
            };
        }
        copies[top].expect("a taxon is kept")
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use fastrand::Rng;

    use super::*;

    fn set_behind(tree: &Topology, port: usize) -> u32 {
        let taxa = taxa_behind(tree, port).into_iter();
        taxa.fold(0, |set, taxon| set | 1 << taxon)
    }

    /// The sides of a tree's splits, once it is pruned to some taxa.
    fn sides_among(tree: &Topology, taxa: u32) -> BTreeSet<u32> {
        let sides = (0..tree.ports()).map(|port| set_behind(tree, port) & taxa);
        sides.filter(|&side| side != 0 && side != taxa).collect()
    }

    #[test]
    fn the_subtree_is_as_in_the_donor_and_the_rest_as_in_the_receiver() {
        let rng = &mut Rng::with_seed(1);
        for taxa in 3..14 {
            let [receiver, donor] = [(); 2].map(|()| Topology::random(taxa, rng));
            for top in (0..donor.ports()).filter(|&top| !donor.is_tip(donor.across(top))) {
                let (hybrid, port) = receiver.transplanted(&donor, top);
                let moved = set_behind(&donor, top);
                let rest = ((1 << taxa) - 1) ^ moved;
                assert_eq!(set_behind(&hybrid, port), moved);
                assert_eq!(set_behind(&hybrid, hybrid.across(port)), rest);
                assert_eq!(sides_among(&hybrid, rest), sides_among(&receiver, rest));
                let rooted = moved | 1 << rest.trailing_zeros();
                assert_eq!(sides_among(&hybrid, rooted), sides_among(&donor, rooted));
            }
        }
    }
}
