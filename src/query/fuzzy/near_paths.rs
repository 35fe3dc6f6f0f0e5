//! Choosing between the two searches.

use super::bit_parallel::{self, PathList};
use super::general::DistanceGuide;
use super::{FuzzyOptions, Goal};
use crate::error::Result;
use crate::format::View;
use crate::query::KeyRange;
use crate::query::walk::LazyWalk;

/// The paths that are near a query, with their distances, in byte order.
pub(crate) enum NearPaths<'a> {
    Unstarted { view: View<'a>, query: Vec<u8>, options: FuzzyOptions, goal: Goal },
    Listed(PathList),
    Walking(Box<LazyWalk<'a, DistanceGuide>>),
}

impl NearPaths<'_> {
    /// How many more have been found already.
    pub fn listed(&self) -> usize {
        if let Self::Listed(paths) = self { paths.len() } else { 0 }
    }

    pub fn next(&mut self) -> Result<Option<(Vec<u8>, usize)>> {
        match self {
            Self::Unstarted { view, query, options, goal } => {
                let (view, query, options, goal) = (*view, std::mem::take(query), *options, *goal);
                *self = Self::Listed(PathList::default());
                *self = match bit_parallel::find(view, &query, options, goal)? {
                    Some(paths) => Self::Listed(paths),
                    None => {
                        let guide = DistanceGuide::new(&query, options, goal);
                        Self::Walking(Box::new(LazyWalk::new(view, KeyRange::default(), guide)))
                    }
                };
                self.next()
            }
            Self::Listed(paths) => Ok(paths.pop()),
            Self::Walking(search) => Ok(search
                .next()?
                .map(|walk| (walk.path().to_vec(), walk.guide().distance.unwrap_or(0) as usize))),
        }
    }
}
