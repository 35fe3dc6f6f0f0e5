//! A walk over a dictionary of any layout, for the public iterators.
//!
//! A [`Walk`] is generic over the layout, but a public iterator must be one type. So it holds the
//! walk as a trait object. That costs one virtual call for each result, and none for each step.

use super::{Guide, Walk};
use crate::error::Result;
use crate::format::{View, with_words};
use crate::query::KeyRange;

/// A [`Walk`] that is steered by a `G`, with its layout hidden.
pub(crate) trait AnyWalk<'a, G>: Send + Sync {
    /// Moves to the next path that the guide reports. Returns `false` if there is none.
    fn advance(&mut self) -> Result<bool>;

    /// The path that was last reported.
    fn path(&self) -> &[u8];

    fn guide(&self) -> &G;

    fn clone_boxed(&self) -> Box<dyn AnyWalk<'a, G> + 'a>;
}

impl<'a, G: 'a> Clone for Box<dyn AnyWalk<'a, G> + 'a> {
    fn clone(&self) -> Self {
        self.clone_boxed()
    }
}

/// A walk over the words within a range, which does nothing until its first result is asked for.
///
/// Starting a walk can fail. Putting the start off lets that error be an item of an iterator, so
/// that the methods which make iterators need not return a `Result`.
#[derive(Clone)]
pub(crate) struct LazyWalk<'a, G: 'a> {
    /// What the walk will be made from, until it starts.
    unstarted: Option<(View<'a>, KeyRange, G)>,
    /// The walk once it has started. It stays `None` if starting failed.
    walk: Option<Box<dyn AnyWalk<'a, G> + 'a>>,
}

impl<'a, G: Guide + Clone + Send + Sync + 'a> LazyWalk<'a, G> {
    pub fn new(view: View<'a>, range: KeyRange, guide: G) -> Self {
        Self { unstarted: Some((view, range, guide)), walk: None }
    }

    /// Moves to the next path that the guide reports, and returns the walk standing on that path.
    #[inline]
    pub fn next(&mut self) -> Result<Option<&(dyn AnyWalk<'a, G> + 'a)>> {
        if self.unstarted.is_some() {
            self.start()?;
        }
        let Some(walk) = &mut self.walk else { return Ok(None) };
        Ok(walk.advance()?.then_some(&**walk))
    }

    #[cold]
    fn start(&mut self) -> Result<()> {
        if let Some((view, range, guide)) = self.unstarted.take() {
            guide.check(view.bounds())?;
            self.walk = Some(
                with_words!(view, graph => Box::new(Walk::new(graph, view.bounds(), range, guide))),
            );
        }
        Ok(())
    }
}
