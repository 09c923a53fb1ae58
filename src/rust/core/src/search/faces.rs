//! The walks outwards from a cut.
//!
//! A walk gives one part of the tree a *face* for each of its edges: the message that the part
//! would send if it were rooted there. Both parts are walked at once, in waves of the forks that are
//! equally far from the cut. Those do not wait for each other, and share one call of each kernel.

use super::position::Position;
use crate::criterion::engine::{Estimate, Fork};
use crate::tree::Topology;

/// One part's faces, nearest first. A walk lists the present one before the others.
#[derive(Default)]
pub(super) struct Faces {
    /// Which way a walk goes cannot be foreseen, so these have room for any, and grow without a
    /// branch. The first `count` hold.
    slots: Vec<usize>,
    places: Vec<(usize, Estimate)>,
    count: usize,
    /// The port at which the part was cut off.
    end: usize,
}

impl Faces {
    #[inline]
    pub fn slots(&self) -> &[usize] {
        &self.slots[..self.count]
    }

    /// The place of each face but the present one, and what joining it to the other part's present
    /// one would change. Known after `Walk::near` only.
    #[inline]
    pub fn moved(&self) -> impl Iterator<Item = (usize, Estimate)> {
        (1..).zip(self.places[1..self.count].iter().map(|&(_, alone)| alone))
    }

    /// A port of a face's edge; `None` for the present face.
    #[inline]
    pub fn onto(&self, place: usize) -> Option<usize> {
        Some(self.places[place].0).filter(|&port| port != self.end)
    }

    /// Keeps the faces in these places, which are in order.
    pub fn keep(&mut self, places: impl Iterator<Item = usize>) {
        self.count = 0;
        for place in places {
            self.slots[self.count] = self.slots[place];
            self.places[self.count] = self.places[place];
            self.count += 1;
        }
    }

    #[inline(always)]
    fn list(&mut self, slot: usize, port: usize, alone: Estimate, is_wanted: bool) {
        (self.slots[self.count], self.places[self.count]) = (slot, (port, alone));
        self.count += usize::from(is_wanted);
    }
}

/// A port at which a walk enters a node.
#[derive(Clone, Copy, Default)]
struct Entry {
    port: usize,
    /// The slot of the message that it brings.
    behind: usize,
    side: usize,
}

/// The faces of both parts, and the working space for finding them.
#[derive(Default)]
pub(super) struct Walk {
    pub sides: [Faces; 2],
    /// The first slot that no face or message on the way takes.
    pub free: usize,
    entries: Vec<Entry>,
    forks: Vec<Fork>,
    estimates: Vec<[Estimate; 2]>,
}

impl Walk {
    /// Lists all faces of the two parts at a cut.
    pub fn all(&mut self, position: &mut Position, closed: &[bool], cut: usize) {
        let forks = self.walk(
            &position.tree,
            closed,
            cut,
            f64::INFINITY,
            |_, estimates| estimates.fill(Default::default()),
        );
        position.messages.pass_forks(&self.forks[..forks]);
    }

    /// The same, as far as moving there alone costs at most `margin`. Returns the faces it tried.
    pub fn near(
        &mut self,
        position: &mut Position,
        closed: &[bool],
        cut: usize,
        margin: f64,
    ) -> usize {
        let Position {
            tree,
            messages,
            judge,
            ..
        } = position;
        2 * self.walk(tree, closed, cut, margin, |forks, estimates| {
            judge.pass_and_estimate(messages, forks, estimates)
        })
    }

    /// Returns the number of forks.
    #[inline(always)]
    fn walk(
        &mut self,
        tree: &Topology,
        closed: &[bool],
        cut: usize,
        margin: f64,
        mut estimate: impl FnMut(&[Fork], &mut [[Estimate; 2]]),
    ) -> usize {
        self.make_room(tree.ports());
        let (ends, entries) = ([cut, tree.across(cut)], &mut self.entries[..]);
        let (mut entered, mut passed, mut first) = (0, 0, tree.ports());
        for (side, end) in ends.into_iter().enumerate() {
            (self.sides[side].count, self.sides[side].end) = (0, end);
            self.sides[side].list(end, end, Estimate::default(), true);
            if !closed[end] {
                let [x, y] = tree.children(end);
                for (port, behind) in [(x, y), (y, x)] {
                    entries[entered] = Entry { port, behind, side };
                    entered += usize::from(!closed[port]);
                }
            }
        }
        while passed < entered {
            let forks = &mut self.forks[passed..entered];
            for (fork, entry) in forks.iter_mut().zip(&entries[passed..]) {
                *fork = Fork {
                    behind: entry.behind,
                    ahead: tree.children(entry.port),
                    opposite: ends[1 - entry.side % 2],
                    first,
                };
                first += Fork::SLOTS;
            }
            let estimates = &mut self.estimates[..forks.len()];
            estimate(forks, estimates);
            passed = entered;
            for (fork, estimates) in forks.iter().zip(estimates) {
                let side = usize::from(fork.opposite == cut);
                for (way, port) in fork.ahead.into_iter().enumerate() {
                    let (is_near, behind) = (estimates[way].bound <= margin, fork.outward(way));
                    self.sides[side].list(fork.face(way), port, estimates[way], is_near);
                    entries[entered] = Entry { port, behind, side };
                    entered += usize::from(is_near & !closed[port]);
                }
            }
        }
        self.free = first;
        entered
    }

    #[inline]
    fn make_room(&mut self, ports: usize) {
        if self.entries.len() < ports {
            self.entries.resize(ports, Entry::default());
            self.forks.resize(ports, Fork::default());
            self.estimates.resize(ports, Default::default());
            for faces in &mut self.sides {
                faces.slots.resize(ports, 0);
                faces.places.resize(ports, Default::default());
            }
        }
    }
}
