//! The counts of a round of elimination level by level, where a level is the picks of one score.
//!
//! A vertex's score and its sites to spare both follow from how many of its neighbours are gone, so that is all
//! that a checkpoint keeps. Everything is by slot.

use wide::bytemuck::{cast, cast_slice_mut};
use wide::{i8x16, i16x16, u16x8};

use super::counts::lane_masks;
use crate::algorithms::Plan;
use crate::instance::BLOCK;
use crate::measure::{Neighbours, PrunedGraph};

/// More checkpoints spare levels that are run again, but no longer fit the cache.
pub const LEVELS_PER_CHECKPOINT: usize = 2;

/// The limit of what is no client, and the score of the slots that fill up the last blocks.
const NEVER: u16 = u16::MAX;

type Lanes = [u16x8; 2];

#[inline(always)]
fn lane(lanes: &mut [Lanes], slot: usize) -> &mut u16 {
    &mut cast_slice_mut(lanes)[slot]
}

pub struct Levels {
    /// Each vertex's score, and from `lost_at` on the sites that it has lost.
    counts: Vec<Lanes>,
    /// `counts` while no site is gone: a score starts at the clients within the threshold.
    first: Vec<Lanes>,
    /// The count from `lost_at` on at which a client has no site to spare.
    limit: Vec<Lanes>,
    /// `counts` less `first`, before every `LEVELS_PER_CHECKPOINT`-th level.
    checkpoints: Vec<Lanes>,
    /// 0 under the covered rule, where a client loses only eliminated sites, so that its score counts them.
    lost_at: usize,
}

impl Levels {
    /// With one checkpoint, at which no site is gone. No client may be short of sites.
    pub fn new(graph: &PrunedGraph, plan: &Plan) -> Self {
        let (width, lost_at) = Self::layout(graph, plan);
        let counts = vec![Lanes::default(); width];
        let mut limit = vec![[u16x8::splat(NEVER); 2]; Self::blocks(graph)];
        let mut first = limit.clone();
        first.resize(width, Lanes::default());
        for (slot, &vertex) in graph.blocks.vertex_at.iter().enumerate() {
            *lane(&mut first, slot) = graph.clients_within[slot];
            if graph.costs.is_client(vertex) {
                let to_spare = graph.sites_within[slot] - plan.problem.alpha as u16;
                *lane(&mut limit, slot) = *lane(&mut first[lost_at..], slot) + to_spare;
            }
        }
        Self { checkpoints: counts.clone(), counts, first, limit, lost_at }
    }

    /// They are searched four at a time.
    fn blocks(graph: &PrunedGraph) -> usize {
        graph.blocks.count().next_multiple_of(4)
    }

    fn layout(graph: &PrunedGraph, plan: &Plan) -> (usize, usize) {
        let lost_at = if plan.settings.covered_rule { 0 } else { Self::blocks(graph) };
        // An odd width spreads a vertex's checkpoints over the cache's sets.
        ((lost_at + Self::blocks(graph)) | 1, lost_at)
    }

    pub fn bytes_per_level(graph: &PrunedGraph, plan: &Plan) -> usize {
        Self::layout(graph, plan).0 * size_of::<Lanes>() / LEVELS_PER_CHECKPOINT
    }

    pub fn add_checkpoint(&mut self) {
        self.checkpoints.resize(self.checkpoints.len() + self.counts.len(), Lanes::default());
    }

    pub fn add_client(&mut self, slot: usize) {
        *lane(&mut self.first, slot) += 1;
        if self.lost_at == 0 {
            self.raise_limit(slot);
        }
    }

    pub fn add_site(&mut self, slot: usize) {
        self.raise_limit(slot);
    }

    fn raise_limit(&mut self, slot: usize) {
        let limit = lane(&mut self.limit, slot);
        *limit = limit.saturating_add(1);
    }

    /// Where the first checkpoint after `level` starts.
    fn after(&self, level: usize) -> usize {
        (level / LEVELS_PER_CHECKPOINT + 1) * self.counts.len()
    }

    /// Counts one more site near `slot` as gone at every checkpoint after `level`.
    pub fn add_gone(&mut self, slot: usize, level: usize, is_center: bool) {
        let losses = (self.lost_at > 0).then_some(self.lost_at);
        for start in (!is_center).then_some(0).into_iter().chain(losses) {
            let mut at = (self.after(level) + start) * BLOCK + slot;
            while at < self.checkpoints.len() * BLOCK {
                *lane(&mut self.checkpoints, at) += 1;
                at += self.counts.len() * BLOCK;
            }
        }
    }

    /// Whether the client has no site to spare at the first checkpoint after the level.
    pub fn is_tight_after(&mut self, level: usize, client: usize) -> bool {
        let (after, at) = (self.after(level), self.lost_at * BLOCK + client);
        *lane(&mut self.first, at) + *lane(&mut self.checkpoints[after..], at)
            >= *lane(&mut self.limit, client)
    }

    /// Goes back to the last checkpoint that is not after `level`, and returns its level.
    pub fn restore(&mut self, level: usize) -> usize {
        let kept = &self.checkpoints[level / LEVELS_PER_CHECKPOINT * self.counts.len()..];
        for ((counts, first), kept) in self.counts.iter_mut().zip(&self.first).zip(kept) {
            *counts = [first[0] + kept[0], first[1] + kept[1]];
        }
        level - level % LEVELS_PER_CHECKPOINT
    }

    /// Keeps the counts if a checkpoint follows the level, which has just been run.
    pub fn end(&mut self, level: usize) {
        if (level + 1).is_multiple_of(LEVELS_PER_CHECKPOINT) {
            let after = self.after(level);
            for ((counts, first), kept) in
                self.counts.iter().zip(&self.first).zip(&mut self.checkpoints[after..])
            {
                *kept = [counts[0] - first[0], counts[1] - first[1]];
            }
        }
    }

    /// Visits the slots whose score is `level`, be they waiting sites or not.
    #[inline(never)]
    pub fn for_each_at(&mut self, level: usize, mut visit: impl FnMut(usize)) {
        let wanted = u16x8::splat(level as u16);
        let at_level = |scores: &Lanes| {
            let equal: i16x16 = cast([scores[0].simd_eq(wanted), scores[1].simd_eq(wanted)]);
            u64::from(i8x16::from_i16x16_saturate(equal).to_bitmask())
        };
        // A branch for each block would be mispredicted at every site found.
        for (word, [a, b, c, d]) in self.counts[..self.limit.len()].as_chunks().0.iter().enumerate() {
            let mut bits = at_level(a) | at_level(b) << 16 | at_level(c) << 32 | at_level(d) << 48;
            while bits != 0 {
                visit(64 * word + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }

    #[inline(always)]
    pub fn score(&mut self, site: usize) -> usize {
        usize::from(*lane(&mut self.counts, site))
    }

    /// Eliminates the site with these neighbours, or else tells that it is a last chance, and so a center.
    #[inline(never)]
    pub fn is_center_once_processed(&mut self, near: &[Neighbours]) -> bool {
        // Nearly every site goes, so one pass both counts the loss and looks for a client that cannot bear it.
        let (lost, mut excess) = (&mut self.counts[self.lost_at..][..self.limit.len()], u16x8::splat(0));
        for near in near {
            let block = usize::from(near.block);
            let (lost, limit, masks) = (&mut lost[block], &self.limit[block], lane_masks(near.mask));
            // A mask's lanes are -1.
            *lost = [lost[0] - masks[0], lost[1] - masks[1]];
            excess |=
                lost[0].saturating_sub(limit[0]) & masks[0] | lost[1].saturating_sub(limit[1]) & masks[1];
        }
        let is_center = excess != u16x8::splat(0);
        match (self.lost_at, is_center) {
            (0, true) => self.add_to_scores(near, u16::MAX),
            (1.., false) => self.add_to_scores(near, 1),
            _ => {}
        }
        is_center
    }

    /// `change` wraps round.
    fn add_to_scores(&mut self, near: &[Neighbours], change: u16) {
        let change = u16x8::splat(change);
        for near in near {
            let (scores, masks) = (&mut self.counts[usize::from(near.block)], lane_masks(near.mask));
            *scores = [scores[0] + (masks[0] & change), scores[1] + (masks[1] & change)];
        }
    }
}
