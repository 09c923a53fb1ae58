//! The changes on each edge, and how sure they are.

use bluetail_core::tree::RootedTree;

use crate::clades::by_seniority;
use crate::labellings::{Bounds, Labellings, Link, Tally};
use crate::mapper::Part;
use crate::resolve::Chooser;
use crate::{GAP, Label, Labels, Mapper, Resolve};

/// A change in one character, on the edge above one node.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Change {
    /// The node at the edge's lower end.
    pub node: usize,
    /// The character's number.
    pub character: usize,
    /// Whether it is the beginning of an additional region, and not a step.
    pub new_region: bool,
    /// What it may lead from.
    pub from: Labels,
    /// What it may lead to.
    pub to: Labels,
    /// Whether every optimal labelling has such a change here.
    pub unambiguous: bool,
    /// Whether the new state arises nowhere else; `None` if that depends on the labelling.
    pub unique: Option<bool>,
}

impl Change {
    fn key(&self) -> (usize, usize, bool) {
        (self.node, self.character, self.new_region)
    }
}

impl Mapper<'_> {
    /// The changes that any optimal labelling, or a chosen one, puts above `nodes`.
    ///
    /// They come in order of node and character, with `node` counting along `nodes`.
    pub fn changes(
        &self,
        tree: &RootedTree,
        nodes: &[usize],
        rule: Option<Resolve>,
    ) -> Vec<Change> {
        let mut numbers = vec![None; tree.nodes()];
        (nodes.iter().enumerate()).for_each(|(number, &node)| numbers[node] = Some(number));
        let order = by_seniority(tree);
        let mut changes = Vec::new();
        for part in self.parts.iter().filter(|part| part.members()[0].counts) {
            let optimal = part.optimal(tree, &|_| true);
            let chosen = rule.map(|rule| part.resolved(tree, &Chooser::new(tree, rule)));
            for place in (0..optimal.len()).filter(|&place| part.members()[place].counts) {
                let list = |labellings| {
                    let lister = Lister {
                        tree,
                        part: part.as_ref(),
                        place,
                        labellings,
                        origins: Vec::new(),
                    };
                    lister.list(&order, &numbers)
                };
                let possible = list(&optimal[place]);
                match &chosen {
                    Some(chosen) => changes.extend(marked(list(&chosen[place]), possible)),
                    None => changes.extend(possible),
                }
            }
        }
        changes.sort_unstable_by_key(Change::key);
        changes
    }
}

/// The changes of one labelling, marked unambiguous only where they are so among all.
fn marked(mut chosen: Vec<Change>, mut possible: Vec<Change>) -> Vec<Change> {
    possible.sort_unstable_by_key(Change::key);
    for change in &mut chosen {
        change.unambiguous = find(&possible, change).is_some_and(|other| other.unambiguous);
    }
    chosen
}

fn find<'a>(sorted: &'a [Change], change: &Change) -> Option<&'a Change> {
    let place = sorted.binary_search_by_key(&change.key(), Change::key);
    place.ok().map(|place| &sorted[place])
}

/// The changes that every tree has, given those of each tree. They must agree on a new state.
pub fn keep_shared(mut lists: impl Iterator<Item = Vec<Change>>) -> Vec<Change> {
    let first = lists.next().unwrap_or_default();
    let mut shared: Vec<(Change, Labels)> =
        first.iter().map(|&change| (change, change.to)).collect();
    for list in lists {
        shared.retain_mut(|(change, agreed)| {
            let Some(other) = find(&list, change) else {
                return false;
            };
            *agreed &= other.to;
            change.from |= other.from;
            change.to |= other.to;
            change.unambiguous &= other.unambiguous;
            change.unique = change.unique.filter(|_| change.unique == other.unique);
            !agreed.is_empty()
        });
    }
    shared.into_iter().map(|(change, _)| change).collect()
}

/// Lists the changes of one character.
struct Lister<'a> {
    tree: &'a RootedTree,
    part: &'a dyn Part,
    /// The character's place among the part's members.
    place: usize,
    labellings: &'a Labellings,
    /// For each state that was asked about, how often it arises elsewhere; `None` if it surely
    /// arises twice, which spares most of the work in a large tree.
    origins: Vec<(Label, Option<Tally<'a>>)>,
}

impl<'a> Lister<'a> {
    /// `order` is by seniority, and `numbers` has a number for each node that is wanted.
    fn list(mut self, order: &[usize], numbers: &[Option<usize>]) -> Vec<Change> {
        let (member, labellings) = (&self.part.members()[self.place], self.labellings);
        let mut changes = Vec::new();
        let (mut may_have_region, mut has_region) = (false, false);
        for (seniority, &node) in order.iter().enumerate() {
            let links = labellings.links(node);
            let opening = links.iter().filter(|link| link.opens_region()).count();
            if let Some(number) = numbers[node] {
                let step = self.change(node, false, |link| member.is_step(link));
                let region = match member.region_cost > 0.0 && opening > 0 && may_have_region {
                    false => None,
                    true if has_region => self.change(node, true, Link::opens_region),
                    true => self.doubtful_region(node, &order[..seniority]),
                };
                let numbered = |change| Change {
                    node: number,
                    ..change
                };
                changes.extend(step.into_iter().chain(region).map(numbered));
            }
            may_have_region |= opening > 0;
            has_region |= opening == links.len();
        }
        let shown = member.shown(&labellings.sets);
        changes
            .iter_mut()
            .for_each(|change| change.to = shown(change.to));
        changes
    }

    /// A region is additional if the character applies at an `earlier` node. Only in a block can
    /// that be in doubt, and then the block is asked.
    fn doubtful_region(&mut self, node: usize, earlier: &[usize]) -> Option<Change> {
        let (tree, part, place) = (self.tree, self.part, self.place);
        let parent = tree.parent(node)?;
        let is_additional = |link: Link| {
            let sets = part.optimal_within(tree, place, &[(parent, GAP), (node, link.to)]);
            sets.is_some_and(|sets| earlier.iter().any(|&other| sets[other].has_state()))
        };
        let mut change = self.change(node, true, |link| {
            link.opens_region() && is_additional(link)
        })?;
        let none_before: Vec<_> = earlier.iter().map(|&other| (other, GAP)).collect();
        change.unambiguous =
            change.unambiguous && part.optimal_within(tree, place, &none_before).is_none();
        Some(change)
    }

    /// Sums up those of an edge's links that are `wanted`.
    fn change(
        &mut self,
        node: usize,
        new_region: bool,
        wanted: impl Fn(Link) -> bool,
    ) -> Option<Change> {
        let links = self.labellings.links(node);
        let chosen = links.iter().copied().enumerate();
        let chosen: Vec<(usize, Link)> = chosen.filter(|&(_, link)| wanted(link)).collect();
        let unique_in = |&(index, link): &(usize, Link)| {
            let tally = self.origins_of(link.to);
            let elsewhere = tally.map_or(Bounds::exactly(1), |tally| tally.at(node)[index]);
            (elsewhere.least > 0 || elsewhere.most == 0).then_some(elsewhere.most == 0)
        };
        let unique = (chosen.iter().map(unique_in)).reduce(|x, y| x.filter(|_| x == y))?;
        Some(Change {
            node,
            new_region,
            character: self.part.members()[self.place].index,
            from: chosen.iter().map(|(_, link)| link.from).collect(),
            to: chosen.iter().map(|(_, link)| link.to).collect(),
            unambiguous: chosen.len() == links.len(),
            unique,
        })
    }

    fn origins_of(&mut self, state: Label) -> Option<&Tally<'a>> {
        let known = self.origins.iter().position(|(known, _)| *known == state);
        let place = known.unwrap_or_else(|| {
            let arises = |link: Link| link.to == state && link.from != state;
            let is_sure = |&node: &usize| self.labellings.links(node).iter().copied().all(arises);
            let is_open = (0..self.tree.nodes()).filter(is_sure).nth(1).is_none();
            let tally = is_open.then(|| self.labellings.tally(self.tree, arises));
            self.origins.push((state, tally));
            self.origins.len() - 1
        });
        self.origins[place].1.as_ref()
    }
}
