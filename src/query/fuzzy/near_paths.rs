//! Choosing between the two engines of fuzzy search.

use super::bit_parallel::{self, PathList};
use super::general::DistanceGuide;
use super::{FuzzyOptions, Goal};
use crate::error::Result;
use crate::format::View;
use crate::query::KeyRange;
use crate::query::walk::LazyWalk;

/// The paths that are near a query, with their distances, in byte order.
#[derive(Clone)]
pub(crate) enum NearPaths<'a> {
    /// No path has been asked for yet.
    Unstarted { view: View<'a>, query: Vec<u8>, options: FuzzyOptions, goal: Goal },
    /// The bit-parallel engine has found all paths.
    Listed(PathList),
    /// The general engine finds the paths one by one.
    Walking(Box<LazyWalk<'a, DistanceGuide>>),
}

impl<'a> NearPaths<'a> {
    pub fn new(view: View<'a>, query: &[u8], options: FuzzyOptions, goal: Goal) -> Self {
        Self::Unstarted { view, query: query.to_vec(), options, goal }
    }

    /// The number of further paths that have been found already. There may be more.
    pub fn listed(&self) -> usize {
        if let Self::Listed(paths) = self { paths.len() } else { 0 }
    }

    /// The next path, and its distance from the query.
    pub fn next(&mut self) -> Result<Option<(Vec<u8>, usize)>> {
        match self {
            Self::Unstarted { view, query, options, goal } => {
                let (view, query, options, goal) = (*view, std::mem::take(query), *options, *goal);
                // If the search fails on the next line, later calls find this empty list.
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
            Self::Walking(search) => {
                let Some(walk) = search.next()? else { return Ok(None) };
                // The guide reports only paths that have a distance.
                let distance = walk.guide().distance.unwrap_or(0);
                Ok(Some((walk.path().to_vec(), distance as usize)))
            }
        }
    }
}
