//! The counts of a round of elimination at the start of each level, where a level is the picks of one score.
//!
//! A vertex's score and its sites to spare both follow from how many of its neighbours are gone, so that is all
//! that a level keeps. Everything is by slot.

use wide::u16x8;

use super::counts::lane_masks;
use crate::algorithms::Plan;
use crate::instance::BLOCK;
use crate::measure::{Neighbours, PrunedGraph};

/// The first score of what is no site, and the sites that what is no client can spare.
const NEVER: u16 = u16::MAX;

type Lanes = [u16x8; 2];

#[inline(always)]
fn lane(lanes: &mut [Lanes], slot: usize) -> &mut u16 {
    &mut lanes.as_flattened_mut()[slot / (BLOCK / 2)].as_mut_array()[slot % (BLOCK / 2)]
}

pub struct Levels {
    /// A site's clients within the threshold.
    first_score: Vec<Lanes>,
    /// A client's sites within the threshold, less α.
    to_spare: Vec<Lanes>,
    /// A row for each level: the eliminated sites near each vertex, and from `lost_at` on those that it has lost.
    rows: Vec<Lanes>,
    width: usize,
    /// 0 under the covered rule, where a client loses only eliminated sites. Without it, centers count too.
    lost_at: usize,
    /// By block, four to a word: the slots whose score is the level that was begun last.
    found: Vec<[u16; 4]>,
}

impl Levels {
    /// With one row, in which no site is gone. No client may be short of sites.
    pub fn new(graph: &PrunedGraph, plan: &Plan) -> Self {
        let never = vec![[u16x8::splat(NEVER); 2]; graph.blocks.count()];
        let (mut first_score, mut to_spare) = (never.clone(), never);
        for (slot, &vertex) in graph.blocks.vertex_at.iter().enumerate() {
            if graph.costs.is_site(vertex) {
                *lane(&mut first_score, slot) = graph.clients_within[slot];
            }
            if graph.costs.is_client(vertex) {
                *lane(&mut to_spare, slot) = graph.sites_within[slot] - plan.problem.alpha as u16;
            }
        }
        let (width, lost_at) = Self::layout(graph, plan);
        let found = vec![[0; 4]; graph.blocks.count().div_ceil(4)];
        Self { first_score, to_spare, rows: vec![Lanes::default(); width], width, lost_at, found }
    }

    fn layout(graph: &PrunedGraph, plan: &Plan) -> (usize, usize) {
        let lost_at = if plan.settings.covered_rule { 0 } else { graph.blocks.count() };
        // An odd width spreads a vertex's counts over the cache's sets.
        ((lost_at + graph.blocks.count()) | 1, lost_at)
    }

    pub fn bytes_per_level(graph: &PrunedGraph, plan: &Plan) -> usize {
        Self::layout(graph, plan).0 * size_of::<Lanes>()
    }

    pub fn add_level(&mut self) {
        self.rows.resize(self.rows.len() + self.width, Lanes::default());
    }

    pub fn add_client(&mut self, site: usize) {
        let score = lane(&mut self.first_score, site);
        *score = score.saturating_add(1);
    }

    pub fn add_site(&mut self, client: usize) {
        let to_spare = lane(&mut self.to_spare, client);
        *to_spare = to_spare.saturating_add(1);
    }

    /// Counts one more site near `slot` as gone in every level after `level`.
    pub fn add_gone(&mut self, slot: usize, level: usize, is_center: bool) {
        let losses = (self.lost_at > 0).then_some(self.lost_at);
        for start in (!is_center).then_some(0).into_iter().chain(losses) {
            let mut at = ((level + 1) * self.width + start) * BLOCK + slot;
            while at < self.rows.len() * BLOCK {
                *lane(&mut self.rows, at) += 1;
                at += self.width * BLOCK;
            }
        }
    }

    /// Whether the client has no site to spare at the end of the level.
    pub fn is_tight_after(&mut self, level: usize, client: usize) -> bool {
        let lost = *lane(&mut self.rows[(level + 1) * self.width + self.lost_at..], client);
        lost >= *lane(&mut self.to_spare, client)
    }

    /// Starts to run a level anew, and visits the slots whose score it is, processed or not.
    #[inline(always)]
    pub fn begin(&mut self, level: usize, mut visit: impl FnMut(usize)) -> Level<'_> {
        let (before, row) = self.rows[level * self.width..][..2 * self.width].split_at_mut(self.width);
        let wanted = u16x8::splat(level as u16);
        let columns = before.iter().zip(&mut *row).zip(&self.first_score);
        // Without a branch for each block, which would be mispredicted at every site found.
        for (((gone, copy), first), found) in columns.zip(self.found.as_flattened_mut()) {
            *copy = *gone;
            let low = first[0].saturating_add(gone[0]).simd_eq(wanted);
            let high = first[1].saturating_add(gone[1]).simd_eq(wanted);
            *found = (low.to_bitmask() | high.to_bitmask() << (BLOCK / 2)) as u16;
        }
        for (word, masks) in self.found.iter().enumerate() {
            let mut bits = u64::from(masks[0])
                | u64::from(masks[1]) << 16
                | u64::from(masks[2]) << 32
                | u64::from(masks[3]) << 48;
            while bits != 0 {
                visit(64 * word + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
        if self.lost_at > 0 {
            row[self.lost_at..].copy_from_slice(&before[self.lost_at..]);
        }
        Level { first_score: &mut self.first_score, to_spare: &self.to_spare, row, lost_at: self.lost_at }
    }
}

/// A level that is being run. Its counts end up as the next level's start.
pub struct Level<'a> {
    first_score: &'a mut [Lanes],
    to_spare: &'a [Lanes],
    row: &'a mut [Lanes],
    lost_at: usize,
}

impl Level<'_> {
    #[inline(always)]
    pub fn score(&mut self, site: usize) -> usize {
        usize::from(*lane(self.first_score, site) + *lane(self.row, site))
    }

    /// Eliminates the site with these neighbours, or else tells that it is a last chance, and so a center.
    #[inline(always)]
    pub fn is_center_once_processed(&mut self, near: &[Neighbours]) -> bool {
        // Nearly every site goes, so one pass both counts the loss and looks for a client that cannot bear it.
        let (lost, mut is_tight) = (&mut self.row[self.lost_at..][..self.to_spare.len()], u16x8::splat(0));
        for near in near {
            let block = usize::from(near.block);
            let (lost, to_spare, masks) = (&mut lost[block], &self.to_spare[block], lane_masks(near.mask));
            is_tight |= to_spare[0].simd_le(lost[0]) & masks[0] | to_spare[1].simd_le(lost[1]) & masks[1];
            // A mask's lanes are -1.
            *lost = [lost[0] - masks[0], lost[1] - masks[1]];
        }
        let is_center = is_tight.to_bitmask() != 0;
        match (self.lost_at, is_center) {
            (0, true) => self.count_eliminated(near, u16::MAX),
            (1.., false) => self.count_eliminated(near, 1),
            _ => {}
        }
        is_center
    }

    /// Adds `change`, which wraps round, for each neighbour.
    fn count_eliminated(&mut self, near: &[Neighbours], change: u16) {
        for near in near {
            let (gone, masks) = (&mut self.row[usize::from(near.block)], lane_masks(near.mask));
            *gone =
                [gone[0] + (masks[0] & u16x8::splat(change)), gone[1] + (masks[1] & u16x8::splat(change))];
        }
    }
}
