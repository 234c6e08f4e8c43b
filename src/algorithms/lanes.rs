//! A 16-bit number for each slot, in SIMD lanes that line up with the pruned graph's masks.

use wide::u16x8;

use crate::instance::BLOCK;
use crate::measure::slots_of;

const HALF: usize = BLOCK / 2;

static LANE_MASKS: [u16x8; 256] = {
    let mut table = [u16x8::new([0; HALF]); 256];
    let mut byte = 0;
    while byte < table.len() {
        let (mut lanes, mut lane) = ([0; HALF], 0);
        while lane < HALF {
            lanes[lane] = if byte >> lane & 1 == 1 { u16::MAX } else { 0 };
            lane += 1;
        }
        table[byte] = u16x8::new(lanes);
        byte += 1;
    }
    table
};

/// All ones in the lanes whose bits are set.
#[inline]
pub fn lane_masks(mask: u16) -> [u16x8; 2] {
    mask.to_le_bytes().map(|byte| LANE_MASKS[usize::from(byte)])
}

pub struct Lanes(Vec<[u16x8; 2]>);

impl Lanes {
    /// `padding` fills the last block.
    pub fn new(values: &[u16], padding: u16) -> Self {
        let mut lanes = Self(vec![[u16x8::splat(padding); 2]; values.len().div_ceil(BLOCK)]);
        for (half, values) in lanes.0.as_flattened_mut().iter_mut().zip(values.chunks(HALF)) {
            half.as_mut_array().iter_mut().zip(values).for_each(|(lane, &value)| *lane = value);
        }
        lanes
    }

    #[inline(always)]
    pub fn get(&self, slot: usize) -> u16 {
        self.0.as_flattened()[slot / HALF].as_array()[slot % HALF]
    }

    #[inline]
    pub fn set(&mut self, slot: usize, value: u16) {
        self.0.as_flattened_mut()[slot / HALF].as_mut_array()[slot % HALF] = value;
    }

    #[inline]
    pub fn block(&self, block: u16) -> &[u16x8; 2] {
        &self.0[usize::from(block)]
    }

    #[inline]
    pub fn block_mut(&mut self, block: u16) -> &mut [u16x8; 2] {
        &mut self.0[usize::from(block)]
    }

    pub fn least(&self) -> u16 {
        self.0
            .iter()
            .fold(u16x8::splat(u16::MAX), |least, [low, high]| least.min(low.min(*high)))
            .reduce_min()
    }

    pub fn for_each_equal(&self, value: u16, mut visit: impl FnMut(usize)) {
        for (block, halves) in self.0.iter().enumerate() {
            let [low, high] = halves.map(|half| half.simd_eq(u16x8::splat(value)));
            if (low | high).any() {
                slots_of(block, (low.to_bitmask() | high.to_bitmask() << HALF) as u16).for_each(&mut visit);
            }
        }
    }
}
