//! Chooses the order of the variables.
//!
//! Fixing the heaviest variables tightens the bounds, and fixing the lowest columns brings in
//! divisibility. The plan is the way of merging those two orders with the fewest expected nodes.

use smallvec::{SmallVec, smallvec};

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

    // A cell stands for having fixed the first `i` of `heavy` and the first `j` of `low`.
    #[derive(Clone, Copy)]
    struct Cell {
        fixed: u64,
        arrangements: f32,
        open_share: f32,
        cost: f32,
        came_from_low: bool,
    }
    let step = |from: Cell, next: usize, came_from_low: bool| {
        if from.fixed >> next & 1 == 1 {
            return Cell { came_from_low, ..from };
        }
        let fixed = from.fixed | 1 << next;
        let arrangements = from.arrangements * values.saturating_sub(from.fixed.count_ones()).max(1) as f32;
        let open_share = (from.open_share - influences[next].share).max(0.0);
        let modulus =
            low.iter().find(|&&at| fixed >> at & 1 == 0).map_or(f32::MAX, |&at| influences[at].place);
        let nodes = arrangements * (1.5 * open_share / total).min(1.0) / modulus;
        Cell { fixed, arrangements, open_share, cost: from.cost + nodes, came_from_low }
    };
    let width = weighted + 1;
    let start = Cell { fixed: 0, arrangements: 1.0, open_share: total, cost: 0.0, came_from_low: false };
    let mut grid: SmallVec<[Cell; 128]> = smallvec![start; width * width];
    for at in 1..grid.len() {
        let (i, j) = (at / width, at % width);
        let from_heavy = (i > 0).then(|| step(grid[at - width], heavy[i - 1], false));
        let from_low = (j > 0).then(|| step(grid[at - 1], low[j - 1], true));
        grid[at] =
            from_heavy.into_iter().chain(from_low).min_by(|a, b| a.cost.total_cmp(&b.cost)).unwrap_or(start);
    }

    let (mut order, mut at) = (Order::new(), grid.len() - 1);
    while at > 0 {
        let before = at - if grid[at].came_from_low { 1 } else { width };
        order.extend(crate::bits(grid[at].fixed & !grid[before].fixed));
        at = before;
    }
    order.reverse();
    order.extend_from_slice(&heavy[weighted..]);
    (order, weighted)
}
