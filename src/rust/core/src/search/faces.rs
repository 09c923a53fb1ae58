//! The walks outwards from a cut.
//!
//! A walk gives one part of the tree a *face* for each of its edges: the message that the part
//! would send if it were rooted there.

use super::position::Position;
use crate::criterion::engine::{Estimate, Fork};
use crate::tree::Topology;

/// One part's faces. A walk lists the present one before the others.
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
    /// As in the `Fork` that it leads to.
    behind: usize,
    opposite: usize,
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
    /// Lists all faces of the two parts at a cut, depth first, so that neighbours are alike.
    pub fn all(&mut self, position: &mut Position, closed: &[bool], cut: usize) {
        let (mut entered, mut passed) = (self.begin(&position.tree, closed, cut), 0);
        while entered > 0 {
            let fork = self.fork(&position.tree, entered - 1);
            (self.forks[passed], passed) = (fork, passed + 1);
            entered = self.go_on(&fork, Default::default(), 0.0, closed, entered - 1);
        }
        position.messages.pass_forks(&self.forks[..passed]);
    }

    /// Lists those to which moving alone costs at most `margin`, nearest first. Returns the faces
    /// that it tried.
    ///
    /// It goes in waves of the forks that are equally far from the cut. Those do not wait for each
    /// other, and share one call of each kernel.
    pub fn near(
        &mut self,
        position: &mut Position,
        closed: &[bool],
        cut: usize,
        margin: f64,
    ) -> usize {
        let (mut entered, mut passed) = (self.begin(&position.tree, closed, cut), 0);
        while passed < entered {
            let wave = passed..entered;
            for place in wave.clone() {
                self.forks[place] = self.fork(&position.tree, place);
            }
            let (forks, estimates) = (&self.forks[wave.clone()], &mut self.estimates[wave.clone()]);
            (position.judge).pass_and_estimate(&mut position.messages, forks, estimates);
            passed = entered;
            for place in wave {
                let (fork, estimates) = (self.forks[place], self.estimates[place]);
                entered = self.go_on(&fork, estimates, margin, closed, entered);
            }
        }
        2 * entered
    }

    /// Lists the present faces, and the entries beside them. Returns the number of those.
    #[inline(always)]
    fn begin(&mut self, tree: &Topology, closed: &[bool], cut: usize) -> usize {
        self.make_room(tree.ports());
        self.free = tree.ports();
        let (ends, mut entered) = ([cut, tree.across(cut)], 0);
        for (side, end) in ends.into_iter().enumerate() {
            (self.sides[side].count, self.sides[side].end) = (0, end);
            self.sides[side].list(end, end, Estimate::default(), true);
            if !closed[end] {
                let ([x, y], opposite) = (tree.children(end), ends[1 - side]);
                for (port, behind) in [(x, y), (y, x)] {
                    self.entries[entered] = Entry {
                        port,
                        behind,
                        opposite,
                    };
                    entered += usize::from(!closed[port]);
                }
            }
        }
        entered
    }

    /// The fork at one of the entries, in the next free slots.
    #[inline(always)]
    fn fork(&mut self, tree: &Topology, place: usize) -> Fork {
        let entry = self.entries[place];
        self.free += Fork::SLOTS;
        Fork {
            behind: entry.behind,
            ahead: tree.children(entry.port),
            opposite: entry.opposite,
            first: self.free - Fork::SLOTS,
        }
    }

    /// Lists a fork's faces that are within the margin, and adds the nodes beyond them to so many
    /// entries. Returns the new number.
    #[inline(always)]
    fn go_on(
        &mut self,
        fork: &Fork,
        estimates: [Estimate; 2],
        margin: f64,
        closed: &[bool],
        mut entered: usize,
    ) -> usize {
        let faces = &mut self.sides[usize::from(fork.opposite == self.sides[0].end)];
        for (way, port) in fork.ahead.into_iter().enumerate() {
            let is_near = estimates[way].bound <= margin;
            faces.list(fork.face(way), port, estimates[way], is_near);
            self.entries[entered] = Entry {
                port,
                behind: fork.outward(way),
                opposite: fork.opposite,
            };
            entered += usize::from(is_near & !closed[port]);
        }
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
