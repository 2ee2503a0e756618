//! Variables and their values.

use std::ops::{Index, IndexMut};

/// The value of a variable.
pub type Value = i64;

/// A variable of one [`Model`](crate::Model). It indexes a slice of values: `solution[var]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(u32);

impl Var {
    /// The variable that a model made after `index` others.
    ///
    /// # Panics
    /// If `index` needs more than 32 bits.
    #[inline]
    pub fn nth(index: usize) -> Var {
        Var(u32::try_from(index).expect("a model has fewer than 2^32 variables"))
    }

    /// How many variables the model made before this one.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

macro_rules! index_by_var {
    ($list:ty) => {
        impl<T> Index<Var> for $list {
            type Output = T;

            #[inline]
            fn index(&self, var: Var) -> &T {
                &self[var.index()]
            }
        }

        impl<T> IndexMut<Var> for $list {
            #[inline]
            fn index_mut(&mut self, var: Var) -> &mut T {
                &mut self[var.index()]
            }
        }
    };
}

index_by_var!([T]);
index_by_var!(Vec<T>);
