//! A walk over a dictionary of any layout.

use super::{Guide, Walk};
use crate::error::Result;
use crate::format::{View, with_words};
use crate::query::KeyRange;

/// A [`Walk`] with its layout hidden.
pub(crate) trait AnyWalk<G>: Send + Sync {
    /// Moves to the next path that the guide reports, in byte order; `false` at the end.
    fn advance(&mut self) -> Result<bool>;
    fn path(&self) -> &[u8];
    fn guide(&self) -> &G;
}

/// A walk over the part of a dictionary within a range, which starts when it is first asked.
pub(crate) struct LazyWalk<'a, G> {
    unstarted: Option<(View<'a>, KeyRange, G)>,
    walk: Option<Box<dyn AnyWalk<G> + 'a>>,
}

impl<'a, G: Guide + Send + Sync + 'a> LazyWalk<'a, G> {
    pub fn new(view: View<'a>, range: KeyRange, guide: G) -> Self {
        Self { unstarted: Some((view, range, guide)), walk: None }
    }

    /// The walk, standing on the next path that its guide reports.
    #[inline]
    pub fn next(&mut self) -> Result<Option<&dyn AnyWalk<G>>> {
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
