//! A weighted sum of all the exact scores, which prunes where no single clue can.
//!
//! Give each clue a weight. A symbol in a place earns the weights of the clues that guessed it
//! there, and a secret earns exactly `Σ weight · exact`. If the best symbol in every place earns
//! less than that, there is no secret. If it earns only a little more, the symbols that earn much
//! less than the best are ruled out. This is sound for any weights. A few subgradient steps at each
//! node move them towards a tighter bound, starting from those of the node above.

use deduce_core::{Constraint, Domains, Fail, Memory, Model, Value, Var, bits};
use smallvec::{SmallVec, smallvec};

use crate::game::{Clue, Rules};

/// With more clues than this, they prune well enough one at a time.
const MOST_CLUES: usize = 128;
/// The mean size of a weight. Weights are whole numbers, so that the bound is exact.
const SCALE: f32 = 1024.0;

type PerClue<T> = SmallVec<[T; 32]>;

pub(super) struct Surrogate {
    places: Vec<Var>,
    /// For each place, the symbol that each clue guessed there.
    guessed: Vec<Vec<u8>>,
    exact: Vec<i32>,
    weights: Memory,
}

fn tune(name: &str, default: f32) -> f32 {
    std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default)
}
static T: std::sync::LazyLock<[f32; 4]> = std::sync::LazyLock::new(|| {
    [tune("STEPS", 8.0), tune("OVER", 0.5), tune("RATE", 1.0), tune("DEFLECT", 0.0)]
});

impl Surrogate {
    /// Whether it saves more than it costs: when many places are known mostly by position.
    pub(super) fn pays(rules: &Rules, clues: &[Clue]) -> bool {
        rules.length >= 9 && clues.iter().filter(|clue| clue.score.misplaced.is_none()).count() >= 6
            || rules.length >= tune("LEN", 12.0) as usize && clues.len() >= 6
    }

    pub(super) fn new(model: &mut Model, places: &[Var], clues: &[Clue]) -> Surrogate {
        let clues = &clues[..clues.len().min(MOST_CLUES)];
        Surrogate {
            places: places.to_vec(),
            guessed: (0..places.len())
                .map(|place| clues.iter().map(|clue| clue.guess[place]).collect())
                .collect(),
            exact: clues.iter().map(|clue| clue.score.exact.into()).collect(),
            weights: model.memory(clues.len()),
        }
    }
}

impl Constraint for Surrogate {
    fn vars(&self) -> Vec<Var> {
        self.places.clone()
    }

    fn holds(&self, values: &[Value]) -> bool {
        let hits = |clue: usize| {
            self.places
                .iter()
                .zip(&self.guessed)
                .filter(|&(&place, guessed)| values[place] == Value::from(guessed[clue]))
                .count()
        };
        self.exact.iter().enumerate().all(|(clue, &exact)| hits(clue) as i32 == exact)
    }

    fn repeats(&self) -> bool {
        false
    }

    fn propagate(&self, domains: &mut Domains) -> Result<(), Fail> {
        let [steps, over, rate, deflect] = *T;
        let mut wanted: PerClue<i32> = self.exact.iter().copied().collect();
        let mut open = SmallVec::<[_; 16]>::new();
        for (&place, guessed) in self.places.iter().zip(&self.guessed) {
            match domains.value(place) {
                Some(value) => wanted
                    .iter_mut()
                    .zip(guessed)
                    .for_each(|(wanted, &symbol)| *wanted -= i32::from(symbol == value as u8)),
                None => open.push((place, &guessed[..], domains.mask(place))),
            }
        }
        if open.len() < 3 {
            return Ok(());
        }
        let mut weights: PerClue<f32> =
            (0..wanted.len()).map(|clue| f32::from_bits(domains.recall(self.weights, clue) as u32)).collect();
        if weights.iter().all(|&weight| weight == 0.0) {
            weights.fill(SCALE);
        }
        let mut earnings: SmallVec<[[i32; 16]; 16]> = smallvec![[0; 16]; open.len()];
        let mut direction: PerClue<f32> = smallvec![0.0; wanted.len()];
        let mut best: SmallVec<[i32; 16]> = smallvec![0; open.len()];
        for _ in 0..steps as usize {
            let whole: PerClue<i32> = weights.iter().map(|&weight| weight as i32).collect();
            let mut slack: i32 =
                -whole.iter().zip(&wanted).map(|(weight, wanted)| weight * wanted).sum::<i32>();
            let mut surplus: PerClue<i32> = wanted.iter().map(|wanted| -wanted).collect();
            for ((&(_, guessed, mask), earned), best) in open.iter().zip(&mut earnings).zip(&mut best) {
                *earned = [0; 16];
                guessed
                    .iter()
                    .zip(&whole)
                    .for_each(|(&symbol, weight)| earned[usize::from(symbol & 15)] += weight);
                let top =
                    bits(mask).map(|symbol| earned[symbol & 15] << 6 | symbol as i32).max().unwrap_or(0);
                *best = top >> 6;
                slack += *best;
                surplus
                    .iter_mut()
                    .zip(guessed)
                    .for_each(|(surplus, &symbol)| *surplus += i32::from(symbol == (top & 63) as u8));
            }
            if slack < 0 {
                return Err(Fail);
            }
            for (((_, _, mask), earned), best) in open.iter_mut().zip(&earnings).zip(&best) {
                *mask &= (0..16)
                    .fold(0u32, |kept, symbol| kept | u32::from(earned[symbol] >= best - slack) << symbol)
                    as u64;
            }
            direction.iter_mut().zip(&surplus).for_each(|(d, &s)| *d = *d * deflect + s as f32);
            let norm: f32 = direction.iter().map(|d| d * d).sum();
            if norm < 0.01 {
                break;
            }
            let step = rate * (slack as f32 + over * SCALE) / norm;
            weights.iter_mut().zip(&direction).for_each(|(weight, d)| *weight -= step * d);
            let size = weights.iter().map(|weight| weight.abs()).sum::<f32>() / weights.len() as f32;
            weights.iter_mut().for_each(|weight| *weight *= SCALE / size.max(1.0));
        }
        weights
            .iter()
            .enumerate()
            .for_each(|(clue, weight)| domains.remember(self.weights, clue, weight.to_bits().into()));
        open.iter().try_for_each(|&(place, _, mask)| domains.keep_mask(place, mask))
    }
}
