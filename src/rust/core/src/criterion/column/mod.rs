//! A character in small whole numbers, for the engine's strips.

mod labels;

pub(super) use labels::{LabelCosts, MOST_LABELS};

use super::StepCosts;
use crate::matrix::{Measurements, Span};

/// No length on any tree may reach this in a strip of 16-bit numbers, or in one of 32 bits. It
/// also stands for what is forbidden, and three of it can be added.
pub(super) const MOST: [i32; 2] = [10_000, 700_000_000];
/// The states that a set can hold in each, its sign aside.
const MOST_SET_STATES: [usize; 2] = [15, 31];
/// Far beyond both, yet safe to add up.
const FORBIDDEN: f64 = 1e12;
/// The fractions of a step that are tried: whole ones, those of small ratios, and decimals.
const SCALES: [u32; 13] = [
    1, 2, 4, 10, 12, 20, 60, 100, 840, 1000, 10_000, 100_000, 1_000_000,
];

/// What a subtree offers an applicable parent. All zeros suit any parent.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Offers {
    /// A bit for each state that would cost a step.
    Sets,
    /// How far an interval's lower end lies above 0, and its upper end below `MOST`.
    Intervals,
    /// The cost of each state, where states lie on a line.
    Line,
    /// The cost of each state, then that at the subtree's own top; the first number says whether
    /// it holds the root.
    Table { is_rooted: bool },
    /// The subtree's whole cost under each state, or label of a block, where costs are distances.
    Labels,
}

/// A character's cells and costs, in units of which `per_step` make a step.
#[derive(Debug, Clone)]
pub(super) struct Column {
    pub offers: Offers,
    pub is_wide: bool,
    pub per_step: i32,
    pub states: usize,
    /// The class of each taxon; none if the character applies everywhere.
    pub classes: Vec<i8>,
    /// What is added to every length of a block.
    pub offset: i32,
    /// Each taxon's set, interval, or cost for each state of its parent and then of itself.
    tips: Vec<i32>,
    /// From each state to each; then, for labels, what an inner node with each takes off.
    costs: Vec<i32>,
}

impl Column {
    /// `None` if its costs are no small multiples of one unit.
    pub fn of_states(steps: &StepCosts) -> Option<Self> {
        let count = steps.states.len();
        if steps.is_unordered() && count <= MOST_SET_STATES[1] {
            let barred = (steps.tips.iter()).map(|tip| (steps.all_states() & !tip.allowed) as i32);
            let unused = (u32::MAX << count) as i32;
            let tips = barred.map(|set| if set == 0 { 0 } else { set | unused });
            let column = Self::sized(Offers::Sets, steps, 1, steps.tips.len() as i64)?;
            return Some(Self {
                is_wide: column.is_wide || count > MOST_SET_STATES[0],
                tips: tips.collect(),
                ..column
            });
        }
        let fits = |&scale: &u32| {
            let is_exact = |cost: f64| (cost - cost.round()).abs() <= 1e-12 * f64::from(scale);
            let scaled = steps.costs.iter().map(|cost| cost * f64::from(scale));
            scaled.filter(|cost| cost.is_finite()).all(is_exact)
        };
        let per_step = SCALES.into_iter().find(fits)?;
        let units = |cost: &f64| (cost * f64::from(per_step)).round().min(FORBIDDEN) as i64;
        let costs: Vec<i64> = steps.costs.iter().map(units).collect();
        let Some(line) = needed_line(steps, units) else {
            if let Some(column) = Self::of_distances(steps) {
                return Some(column);
            }
            let offers = Offers::Table {
                is_rooted: steps.needs_root(),
            };
            return Self::listed(offers, steps, per_step, &costs, &Vec::from_iter(0..count));
        };
        let span = |allowed: u128| {
            let has = |&(_, state): &(i64, usize)| allowed >> state & 1 == 1;
            let (first, last) = (line.iter().position(has)?, line.iter().rposition(has)?);
            let has_no_hole = line[first..=last].iter().all(has);
            has_no_hole.then(|| Span::between(line[first].0, line[last].0))
        };
        let spans: Option<Vec<Span>> = steps.tips.iter().map(|tip| span(tip.allowed)).collect();
        let order: Vec<usize> = line.iter().map(|&(_, state)| state).collect();
        match spans {
            Some(spans) => Self::of_spans(steps, per_step, &spans),
            None => Self::listed(Offers::Line, steps, per_step, &costs, &order),
        }
    }

    /// As labels, which are faster than a table, if it applies everywhere and its costs allow.
    fn of_distances(steps: &StepCosts) -> Option<Self> {
        let is_plain = steps.dashes() == 0 && !steps.needs_root();
        let is_finite = steps.costs.iter().all(|cost| cost.is_finite());
        let labels = LabelCosts {
            steps: steps.costs.clone(),
            regions: Vec::new(),
            tips: steps.tips.iter().map(|tip| tip.allowed as u64).collect(),
        };
        (is_plain && is_finite && steps.states.len() <= MOST_LABELS)
            .then(|| Self::of_labels(&labels, false))?
    }

    /// `None` if its values lie too many units apart.
    pub fn of_measurements(steps: &StepCosts, measurements: &Measurements) -> Option<Self> {
        Self::of_spans(steps, measurements.per_step, &measurements.spans())
    }

    fn of_spans(steps: &StepCosts, per_step: u32, spans: &[Span]) -> Option<Self> {
        let whole = spans.iter().copied().reduce(Span::hull)?;
        let longest = Span::median(spans.iter().copied()).1.max(whole.width());
        let column = Self::sized(Offers::Intervals, steps, per_step, longest)?;
        let ends = |span: &Span| {
            let [low, high] = [span.low, span.high].map(|end| (end - whole.low) as i32);
            [low, column.most() - high]
        };
        Some(Self {
            tips: spans.iter().flat_map(ends).collect(),
            ..column
        })
    }

    /// With a cost for each of these states, in this order.
    fn listed(
        offers: Offers,
        steps: &StepCosts,
        per_step: u32,
        costs: &[i64],
        states: &[usize],
    ) -> Option<Self> {
        let cost = |from: usize, to: usize| costs[from * steps.states.len() + to];
        let has = |allowed: u128, state: usize| allowed >> state & 1 == 1;
        let reach = |from: usize, allowed: u128| {
            let ends = states.iter().filter(|&&to| has(allowed, to));
            ends.fold(MOST[1].into(), |least: i64, &to| least.min(cost(from, to)))
        };
        let star = |&from: &usize| steps.tips.iter().map(|tip| reach(from, tip.allowed)).sum();
        let widest = match offers {
            Offers::Line => cost(states[0], states[states.len() - 1]),
            _ => 0,
        };
        let longest = widest.max(states.iter().map(star).min()?);
        let column = Self::sized(offers, steps, per_step, longest)?;
        let capped = |cost: i64| cost.min(column.most().into()) as i32;
        let mut tips = Vec::new();
        for tip in &steps.tips {
            tips.extend(states.iter().map(|&from| capped(reach(from, tip.allowed))));
            let own = |&state: &usize| column.most() * i32::from(!has(tip.allowed, state));
            tips.extend(states.iter().map(own).filter(|_| offers != Offers::Line));
        }
        let row = |&from: &usize| states.iter().map(move |&to| capped(cost(from, to)));
        Some(Self {
            states: states.len(),
            costs: states.iter().flat_map(row).collect(),
            tips,
            ..column
        })
    }

    /// Without its cells. No tree has more than `longest` units of change.
    fn sized(offers: Offers, steps: &StepCosts, per_step: u32, longest: i64) -> Option<Self> {
        let mut classes: Vec<i8> = steps.tips.iter().map(|tip| tip.class).collect();
        if steps.dashes() == 0 {
            classes.clear();
        }
        let longest = longest + i64::from(per_step) * (classes.len() as i64 + 1);
        let width = MOST.iter().position(|&most| longest < most.into())?;
        Some(Self {
            offers,
            is_wide: width == 1,
            per_step: per_step as i32,
            states: 0,
            classes,
            offset: 0,
            tips: Vec::new(),
            costs: Vec::new(),
        })
    }

    fn most(&self) -> i32 {
        MOST[usize::from(self.is_wide)]
    }

    /// A taxon's offer, in a strip of so many states. Those that it lacks repeat its last.
    pub fn offer<'a>(&'a self, taxon: usize, states: usize) -> impl Iterator<Item = i32> {
        let (flag, parts, own, wanted) = match self.offers {
            Offers::Sets => (None, 1, 1, 1),
            Offers::Intervals => (None, 1, 2, 2),
            Offers::Line | Offers::Labels => (None, 1, self.states, states),
            Offers::Table { is_rooted } => (Some(is_rooted.into()), 2, self.states, states),
        };
        let numbers = self.tips[taxon * parts * own..][..parts * own].chunks(own);
        let padded = move |part: &'a [i32]| (0..wanted).map(move |place| part[place.min(own - 1)]);
        flag.into_iter().chain(numbers.flat_map(padded))
    }

    /// What a strip of so many states needs of its costs: the gaps along a line, the table and
    /// its transpose, or the labels' distances and rebates.
    pub fn constants(&self, states: usize) -> Vec<i32> {
        let own = |state: usize| state.min(self.states - 1);
        let cost = |from: usize, to: usize| self.costs[own(from) * self.states + own(to)];
        let pairs = (0..states * states).map(|pair| (pair / states, pair % states));
        let table = pairs.clone().map(|(from, to)| cost(from, to));
        match self.offers {
            Offers::Sets | Offers::Intervals => Vec::new(),
            Offers::Line => (1..states).map(|to| cost(to - 1, to)).collect(),
            Offers::Table { .. } => table
                .chain(pairs.map(|(to, from)| cost(from, to)))
                .collect(),
            Offers::Labels => {
                let rebates = &self.costs[self.states * self.states..];
                table
                    .chain((0..states).map(|label| rebates[own(label)]))
                    .collect()
            }
        }
    }
}

/// If the costs are distances on a line: the place of each state that a cell names, in order.
/// Some best labelling uses no other.
fn needed_line(steps: &StepCosts, units: impl Fn(&f64) -> i64) -> Option<Vec<(i64, usize)>> {
    let places = steps.places_on_line()?.iter().map(units);
    let cells = steps.tips.iter().map(|tip| tip.allowed);
    let named = cells.filter(|&cell| cell != steps.all_states());
    let named = named.fold(0, |all, cell| all | cell).max(1);
    let mut line: Vec<(i64, usize)> = places.zip(0..).collect();
    line.retain(|&(_, state)| named >> state & 1 == 1);
    line.sort_unstable();
    Some(line)
}
