//! Any `Model`, with small numbers for its messages.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::criterion::{Model, plain};
use crate::tree::RootedTree;

/// A `Model` without its type.
pub trait Memoisable: Send + Sync {
    /// Its length on a tree of any shape.
    fn length(&self, tree: &RootedTree) -> f64;
    /// As `Model::scale`.
    fn scale(&self) -> Option<f64>;
    /// As `Model::joins_only_add`.
    fn joins_only_add(&self) -> bool;
    /// An empty store for its messages.
    fn interner(self: Arc<Self>) -> Box<dyn Interner>;
}

/// A `Model`'s operations on numbered messages.
pub trait Interner: Send {
    /// With the cost of passing the root, if the tree is rooted beside this taxon.
    fn tip(&mut self, taxon: usize, at_root: bool) -> (u32, f64);
    /// A node with two children.
    fn node(&mut self, x: u32, y: u32) -> (u32, f64);
    /// One edge that ends the tree.
    fn join(&mut self, x: u32, y: u32) -> f64;
    /// The length, from the sum of all costs.
    fn finish(&self, total: f64) -> f64;
    /// Roughly the memory that the messages take.
    fn bytes(&self) -> usize;
    /// Keeps only these messages, and renumbers them.
    fn retain(&mut self, ids: &mut dyn Iterator<Item = &mut u32>);
}

struct Interned<M: Model> {
    model: Arc<M>,
    messages: Vec<M::Message>,
    ids: FxHashMap<M::Message, u32>,
    bytes: usize,
}

impl<M: Model> Memoisable for M {
    fn length(&self, tree: &RootedTree) -> f64 {
        plain::length(self, tree)
    }

    fn scale(&self) -> Option<f64> {
        Model::scale(self)
    }

    fn joins_only_add(&self) -> bool {
        Model::joins_only_add(self)
    }

    fn interner(self: Arc<Self>) -> Box<dyn Interner> {
        if let Some(own) = self.own_interner() {
            return own;
        }
        Box::new(Interned {
            model: self,
            messages: Vec::new(),
            ids: FxHashMap::default(),
            bytes: 0,
        })
    }
}

impl<M: Model> Interned<M> {
    fn id(&mut self, message: M::Message) -> u32 {
        *self.ids.entry(message).or_insert_with_key(|message| {
            self.bytes += 2 * self.model.bytes(message);
            self.messages.push(message.clone());
            self.messages.len() as u32 - 1
        })
    }
}

impl<M: Model> Interner for Interned<M> {
    fn tip(&mut self, taxon: usize, at_root: bool) -> (u32, f64) {
        let own = self.model.tip(taxon);
        let (message, cost) = at_root
            .then(|| self.model.through_root(&own))
            .flatten()
            .unwrap_or((own, 0.0));
        (self.id(message), cost)
    }

    fn node(&mut self, x: u32, y: u32) -> (u32, f64) {
        let (message, cost) = self
            .model
            .node(&[&self.messages[x as usize], &self.messages[y as usize]]);
        (self.id(message), cost)
    }

    fn join(&mut self, x: u32, y: u32) -> f64 {
        self.model
            .join(&self.messages[x as usize], &self.messages[y as usize])
    }

    fn finish(&self, total: f64) -> f64 {
        self.model.finish(total)
    }

    fn bytes(&self) -> usize {
        self.bytes
    }

    fn retain(&mut self, ids: &mut dyn Iterator<Item = &mut u32>) {
        self.bytes = 0;
        let old = std::mem::take(&mut self.messages);
        self.ids.clear();
        ids.for_each(|id| *id = self.id(old[*id as usize].clone()));
    }
}
