//! What counts as an edit.

use lexigraph::FuzzyOptions;

#[derive(clap::Args)]
pub struct FuzzyArgs {
    /// Count swapped neighbours as two edits
    #[arg(long)]
    no_transpositions: bool,
    /// Count grapheme clusters rather than characters
    #[arg(long)]
    graphemes: bool,
}

impl FuzzyArgs {
    pub fn options(&self, distance: usize) -> FuzzyOptions {
        FuzzyOptions::new(distance)
            .transpositions(!self.no_transpositions)
            .graphemes(self.graphemes)
    }
}
