//! The rules that the user can choose.

/// The rules of a game. By default the secret has distinct digits, and may start with 0.
#[derive(Clone, Debug, Default, clap::Args)]
#[non_exhaustive]
pub struct Options {
    /// Let the secret repeat a symbol
    #[arg(long)]
    repeats: bool,
}

impl Options {
    pub(crate) fn repeats(&self) -> bool {
        self.repeats
    }
}
