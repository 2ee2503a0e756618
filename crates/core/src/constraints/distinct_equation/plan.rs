//! Chooses the order of the variables.
//!
//! Fixing the heaviest variables tightens the bounds, and fixing the lowest columns brings in
//! divisibility. The plan is the way of merging those two orders with the fewest expected nodes.

use smallvec::SmallVec;

/// What a variable means to the equation.
#[derive(Clone, Copy)]
pub(super) struct Influence {
    /// How much of the equation's range it accounts for. Zero if it has no weight.
    pub(super) share: f32,
    /// The largest power of the base that divides its weights.
    pub(super) place: f32,
    /// Orders variables whose shares are equal, so that interchangeable ones stay together.
    pub(super) tie: u64,
}

/// The largest power of `radix` that divides `weight`.
pub(super) fn place(mut weight: u64, radix: u64) -> f32 {
    let mut place = if weight == 0 { f32::MAX } else { 1.0 };
    while weight != 0 && weight.is_multiple_of(radix) {
        (weight, place) = (weight / radix, place * radix as f32);
    }
    place
}

type Order = SmallVec<[usize; 16]>;

/// The indices of `influences` in the order to fix them, and how many of them have weight.
pub(super) fn order(influences: &[Influence], values: u32) -> (Order, usize) {
    let mut heavy: Order = (0..influences.len()).collect();
    heavy.sort_by(|&a, &b| {
        influences[b].share.total_cmp(&influences[a].share).then(influences[a].tie.cmp(&influences[b].tie))
    });
    let weighted = heavy.partition_point(|&at| influences[at].share > 0.0);
    let mut low = Order::from_slice(&heavy[..weighted]);
    low.sort_by(|&a, &b| influences[a].place.total_cmp(&influences[b].place));
    let total: f32 = influences.iter().map(|influence| influence.share).sum();

    // From here a variable goes by its rank in `low`, so the first open one sets the modulus.
    let mut ranks = [0; 64];
    low.iter().enumerate().for_each(|(rank, &at)| ranks[at] = rank as u8);
    let (mut shares, mut densities, mut arrangements) = ([0.0; 64], [0.0; 64], [1.0; 65]);
    for (rank, &at) in low.iter().enumerate() {
        shares[rank] = influences[at].share / total;
        densities[rank] = 1.0 / influences[at].place;
        arrangements[rank + 1] = arrangements[rank] * values.saturating_sub(rank as u32).max(1) as f32;
    }

    // Row `i`, column `j` stands for having fixed the first `i` of `heavy` and the first `j` of `low`.
    // `costs` is the row so far, and `from_low` has a bit for each cell that is best reached from the left.
    let (mut costs, mut from_low) = ([f32::INFINITY; 65], [0u64; 65]);
    let (mut nodes, mut fixed, mut last) = ([0.0; 65], 0u64, 0);
    for i in 0..=weighted {
        if i > 0 {
            last = usize::from(ranks[heavy[i - 1]]);
            fixed |= 1 << last;
        }
        // The nodes at a cell, from the last column back, where everything is fixed.
        let (mut open_share, mut count, mut density) = (0.0, weighted, 0.0);
        for j in (0..weighted).rev() {
            let is_open = fixed >> j & 1 == 0;
            open_share += if is_open { shares[j] } else { 0.0 };
            density = if is_open { densities[j] } else { density };
            count -= usize::from(is_open);
            nodes[j] = arrangements[count] * if open_share < 1.0 { open_share } else { 1.0 } * density;
        }
        costs[0] = if i == 0 { 0.0 } else { costs[0] + nodes[0] };
        for j in 1..=weighted {
            let above = costs[j] + if last >= j { nodes[j] } else { 0.0 };
            let left = costs[j - 1] + if fixed >> (j - 1) & 1 == 0 { nodes[j] } else { 0.0 };
            let is_left = i == 0 || left < above;
            from_low[i] |= u64::from(is_left) << (j - 1);
            costs[j] = if is_left { left } else { above };
        }
    }

    let (mut order, mut i, mut j) = (Order::new(), weighted, weighted);
    while i + j > 0 {
        if j > 0 && from_low[i] >> (j - 1) & 1 == 1 {
            j -= 1;
            order.extend((fixed >> j & 1 == 0).then_some(low[j]));
        } else {
            i -= 1;
            fixed ^= 1 << ranks[heavy[i]];
            order.extend((usize::from(ranks[heavy[i]]) >= j).then_some(heavy[i]));
        }
    }
    order.reverse();
    order.extend_from_slice(&heavy[weighted..]);
    (order, weighted)
}
