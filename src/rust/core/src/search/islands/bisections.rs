//! Fingerprints of the two unrooted parts that cutting an edge leaves.
//!
//! Trees one move apart share a bisection, whose reconnections need be tried only once.

use crate::tree::{Splits, Topology, scramble};

/// One tree's subtrees that lack taxon 0, in preorder.
#[derive(Default)]
pub(super) struct Bisections {
    splits: Splits,
    ports: Vec<usize>,
    keys: Vec<u64>,
    /// Where each subtree's run ends, and the place of its sister.
    ends: Vec<usize>,
    sisters: Vec<usize>,
    stack: Vec<usize>,
}

/// The same for a split's two sides, whose keys differ by that of the whole part.
#[inline]
fn split_print(side: u64, part: u64) -> u64 {
    const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
    let product = u128::from(side ^ ODD) * u128::from(side ^ part ^ ODD);
    (product >> 64) as u64 ^ product as u64
}

impl Bisections {
    pub fn read(&mut self, tree: &Topology) {
        self.splits.read(tree);
        self.ports.clear();
        self.stack.push(tree.across(0));
        while let Some(port) = self.stack.pop() {
            self.ports.push(port);
            if !tree.is_tip(port) {
                self.stack.extend(tree.children(port));
            }
        }
        self.keys.clear();
        self.keys
            .extend(self.ports.iter().map(|&port| self.splits.key(port)));
        self.ends.resize(self.ports.len(), 0);
        self.sisters.resize(self.ports.len(), 0);
        for (place, &port) in self.ports.iter().enumerate().rev() {
            self.ends[place] = place + 1;
            if !tree.is_tip(port) {
                let (first, second) = (place + 1, self.ends[place + 1]);
                (self.sisters[first], self.sisters[second]) = (second, first);
                self.ends[place] = self.ends[second];
            }
        }
    }

    /// A port of each edge, with the fingerprint of what cutting it leaves.
    pub fn cuts(&self) -> impl Iterator<Item = (usize, u64)> {
        (0..self.ports.len()).map(|place| (self.ports[place], self.fingerprint(place)))
    }

    fn fingerprint(&self, cut: usize) -> u64 {
        let (keys, end) = (&self.keys, self.ends[cut]);
        let pruned = keys[cut];
        // Taxon 0 needs a key too, or its own edge would part nothing.
        let rest = keys[0] ^ pruned ^ scramble(0);
        // The two edges beside the cut become one in each part, so one of them is left out.
        let within = keys[(cut + 2).min(end)..end].iter();
        let mut sum = within.fold(scramble(!pruned), |sum, &key| {
            sum.wrapping_add(split_print(key, pruned))
        });
        for (&key, &own_end) in keys[..cut].iter().zip(&self.ends) {
            let side = if own_end > cut { key ^ pruned } else { key };
            sum = sum.wrapping_add(split_print(side, rest));
        }
        for &key in &keys[end..] {
            sum = sum.wrapping_add(split_print(key, rest));
        }
        match cut {
            0 => sum,
            _ => sum.wrapping_sub(split_print(keys[self.sisters[cut]], rest)),
        }
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use rustc_hash::FxHashMap;

    use super::*;
    use crate::tree::taxa_behind;

    /// The splits of each part, as sorted pairs of sets of taxa.
    fn plain_bisection(tree: &Topology, cut: usize) -> Vec<[u32; 2]> {
        let set = |port| {
            taxa_behind(tree, port)
                .iter()
                .fold(0, |set, taxon| set | 1 << taxon)
        };
        let mut splits = Vec::new();
        for part in [set(cut), set(tree.across(cut))] {
            let sides = (0..tree.ports()).map(|port| set(port) & part);
            splits.extend(sides.map(|side: u32| [side.min(side ^ part), part]));
        }
        splits.sort_unstable();
        splits.dedup();
        splits
    }

    #[test]
    fn fingerprints_are_equal_just_where_the_parts_are() {
        let (mut rng, mut bisections) = (Rng::with_seed(1), Bisections::default());
        let (mut by_print, mut by_parts) = (FxHashMap::default(), FxHashMap::default());
        for _ in 0..2000 {
            let tree = Topology::random(8, &mut rng);
            bisections.read(&tree);
            for (cut, print) in bisections.cuts() {
                let parts = plain_bisection(&tree, cut);
                assert_eq!(*by_print.entry(print).or_insert(parts.clone()), parts);
                assert_eq!(*by_parts.entry(parts).or_insert(print), print);
            }
        }
        assert!(by_print.len() < 2000 * 13 / 2);
    }
}
