//! Blocks: a controlling character scored together with its dependents, to any depth.
//!
//! A block's length is the least cost of any labelling of the tree's nodes, in which a dependent
//! has a state just where its controller's state says that it applies.
//!
//! - HSJ (Hopkins & St. John 2021): an edge costs the controller's change if there is one, and
//!   otherwise alpha times the weighted mean cost of the dependents that apply.
//! - Xform (De Laet): every member counts its steps and every dependent its additional regions,
//!   each times its weight relative to the top-level controller's.
//!
//! Labels are not listed here. A message is a short list of entries, each a sum over dependents
//! (`profile`), from which those that can never be cheapest are dropped (`reduce`). That is slow,
//! so a search has it in bits where it can (`packed`), and step matrices beside it (`tables`).

mod axis;
mod edges;
mod labels;
mod members;
mod nested;
mod optimal;
mod packed;
mod polytomy;
mod profile;
mod reduce;
mod shape;
mod tables;
#[cfg(test)]
mod tests;

use std::hash::{Hash, Hasher};

use super::engine::Interner;
use super::{BlockRule, GRID, Model};
use crate::matrix::{Cell, Matrix};
use crate::{Error, Result};
use axis::Cost;
pub use edges::EdgeStates;
use members::Member;
pub use optimal::Labels;
use packed::Packed;
use profile::Profile;
use shape::Shape;

/// A top-level controller and all that depends on it. Its weight is the controller's.
#[derive(Debug, Clone)]
pub struct Block {
    /// The top-level controller.
    pub controller: usize,
    /// The members, each controller before its dependents.
    pub characters: Vec<usize>,
    /// The block's messages.
    pub model: BlockModel,
}

/// The blocks of a matrix's hierarchy, in the order of their controllers.
pub fn models(matrix: &Matrix, rule: BlockRule) -> Result<Vec<Block>> {
    if let BlockRule::Hsj { alpha } = rule
        && !(0.0..=1.0).contains(&alpha)
    {
        return Err(Error::Argument(format!(
            "Alpha must be between 0 and 1, not {alpha}."
        )));
    }
    let block = |members: Vec<Member>| {
        Ok(Block {
            controller: members[0].character,
            characters: members.iter().map(|member| member.character).collect(),
            model: BlockModel::new(members, rule)?,
        })
    };
    members::read_blocks(matrix)?
        .into_iter()
        .map(block)
        .collect()
}

/// The message algebra of one block.
#[derive(Debug, Clone)]
pub struct BlockModel {
    members: Vec<Member>,
    rule: BlockRule,
    shape: Shape,
    /// The units in one step: as near to `GRID` as lets thirds, fifths and the like be whole.
    scale: f64,
    /// Costs this close are equal. It is 0 unless some cost had to be rounded.
    slack: Cost,
    /// Whether a node in the middle of an edge could make it cheaper.
    has_shortcuts: bool,
}

/// The costs at a node.
#[derive(Debug, Clone)]
pub struct BlockMessage {
    /// As the other end of its edge sees them. Nothing else matters to the rest of a tree.
    offered: Profile,
    /// At the node itself, for joining two nodes by one edge and not two.
    own: Profile,
}

impl PartialEq for BlockMessage {
    fn eq(&self, other: &Self) -> bool {
        self.offered == other.offered
    }
}

impl Eq for BlockMessage {}

impl Hash for BlockMessage {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.offered.hash(state);
    }
}

/// The largest common denominator that a block's scale is fitted to.
const MOST_PARTS: f64 = 65536.0;
/// Limits that keep a message within memory, and its costs within 64 bits.
const MOST_SLOTS: f64 = 1e5;
const MOST_STEPS: f64 = 1e5;

impl BlockModel {
    fn new(members: Vec<Member>, rule: BlockRule) -> Result<Self> {
        check_size(&members, rule)?;
        let (mut parts, mut exact) = (1.0, true);
        Shape::new(&members, rule, (0, 1.0), &mut |cost| {
            let mut multiples = (1..=(MOST_PARTS / parts) as u32).map(|n| f64::from(n) * parts);
            match multiples.find(|n| ((cost * n).round() - cost * n).abs() <= 1e-14 * cost * n) {
                Some(multiple) => parts = multiple,
                None => exact = false,
            }
            0
        });
        let scale = (GRID / parts).floor() * parts;
        let shape = Shape::new(&members, rule, (0, 1.0), &mut |cost| {
            (cost * scale).round() as Cost
        });
        let is_shortcut = |member: &Member| {
            let spans_steps = member.ordered && member.states.count_ones() > 2;
            spans_steps && (rule == BlockRule::Xform || !member.dependents.is_empty())
        };
        Ok(Self {
            has_shortcuts: members[1..].iter().any(is_shortcut),
            slack: if exact { 0 } else { 1 << 10 },
            members,
            rule,
            shape,
            scale,
        })
    }

    fn steps(&self, cost: Cost) -> f64 {
        cost as f64 / self.scale
    }

    fn tip_profile(&self, taxon: usize) -> Profile {
        let cell = |member: &Member| Cell::new(member.cells[taxon], true);
        let cells: Vec<Cell> = self.members.iter().map(cell).collect();
        self.shape
            .allowing(&cells)
            .expect("no cell of a member is empty")
    }

    fn message(&self, own: Profile) -> BlockMessage {
        BlockMessage {
            offered: self.shape.cross(&own, true).0,
            own,
        }
    }
}

fn check_size(members: &[Member], rule: BlockRule) -> Result<()> {
    let top = members[0].character + 1;
    let steps: f64 = members
        .iter()
        .map(|member| member.weight * f64::from(member.range))
        .sum();
    if steps.is_infinite() || (rule == BlockRule::Xform && steps > MOST_STEPS) {
        return Err(Error::Hierarchy(format!(
            "The dependents of character {top} weigh over {MOST_STEPS} times as much as it does."
        )));
    }
    let mut slots = vec![1.0; members.len()];
    for (index, member) in members.iter().enumerate().rev() {
        for class in shape::classes(members, index) {
            let dependents = member
                .dependents
                .iter()
                .filter(|&&other| members[other].applies() & class != 0);
            slots[index] += dependents.map(|&other| slots[other]).sum::<f64>();
        }
    }
    if slots[0] > MOST_SLOTS {
        return Err(Error::Hierarchy(format!(
            "The dependents of character {top} apply in over {MOST_SLOTS} different ways."
        )));
    }
    Ok(())
}

impl Model for BlockModel {
    type Message = BlockMessage;

    fn tip(&self, taxon: usize) -> BlockMessage {
        self.message(self.tip_profile(taxon))
    }

    fn node(&self, children: &[&BlockMessage]) -> (BlockMessage, f64) {
        if let [only] = children {
            return ((*only).clone(), 0.0);
        }
        let terms: Vec<&Profile> = children.iter().map(|child| &child.offered).collect();
        let sum = self.shape.sum(&terms, self.shape.reach);
        let (own, cost) = sum.expect("across an edge, every label is possible");
        (self.message(own), cost as f64 / GRID)
    }

    fn root(&self, _message: &BlockMessage) -> f64 {
        0.0
    }

    fn join(&self, x: &BlockMessage, y: &BlockMessage) -> f64 {
        self.shape.meet(&x.offered, &y.own) as f64 / GRID
    }

    fn finish(&self, total: f64) -> f64 {
        total * GRID / self.scale
    }

    fn scale(&self) -> Option<f64> {
        Some(GRID / self.scale)
    }

    fn joins_only_add(&self) -> bool {
        !self.has_shortcuts
    }

    fn own_interner(&self) -> Option<Box<dyn Interner>> {
        Some(Box::new(Packed::new(self)?))
    }

    fn bytes(&self, message: &BlockMessage) -> usize {
        size_of::<BlockMessage>() + profile::bytes(&message.offered) + profile::bytes(&message.own)
    }
}
