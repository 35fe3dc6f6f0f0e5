//! The refinable partition of Valmari and Lehtinen (2008): sets of numbers that only ever split.
//!
//! Partition refinement repeats one move. It marks some elements, and then splits each set into its
//! marked and its unmarked elements. The move must take time in proportion to the marked elements
//! only, however large their sets are.
//!
//! So all elements lie in one array, in which each set is a range. Marking an element swaps it to
//! the front of its set, and splitting just cuts the range after the marked elements:
//!
//! ```text
//!             the array           the sets
//! at first    0  1  2  3  4       set 0 is 0..5
//! mark(3)     3* 1  2  0  4
//! mark(2)     3* 2* 1  0  4
//! split       3  2 |1  0  4       set 1 is 0..2, and set 0 is 2..5
//! ```
//!
//! The smaller part becomes the new set, because each element of the new set must be told its new
//! number. The smaller part never has more elements than were marked.
//!
//! An element never moves out of the range of its set. So a range that was once a set keeps the
//! same elements for good, even after the set has been split further.

use std::ops::Range;

/// A set of a [`Partition`]. Sets are numbered from 0 in the order in which they arise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SetId(pub u32);

impl SetId {
    /// The set's number as an index into a slice that has an item for each set.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The numbers below some bound, divided into sets.
///
/// Call [`mark`](Self::mark) for any number of distinct elements, and then [`split`](Self::split).
pub(super) struct Partition {
    /// All elements, arranged so that each set is a range with its marked elements first.
    elements: Vec<u32>,
    /// For each element, where it is.
    locations: Vec<ElementLocation>,
    /// For each set, its range of `elements`.
    sets: Vec<SetBounds>,
    /// The sets that have a marked element.
    touched_sets: Vec<SetId>,
}

#[derive(Clone, Copy)]
struct ElementLocation {
    /// The element's index in `Partition::elements`.
    position: u32,
    set: SetId,
}

/// Positions in `Partition::elements`. The set is `first..end`, and its marked elements are
/// `first..first_unmarked`.
#[derive(Clone, Copy)]
struct SetBounds {
    first: u32,
    first_unmarked: u32,
    end: u32,
}

impl SetBounds {
    /// The set at these `positions`, with no element marked.
    #[inline(always)]
    fn unmarked(positions: &Range<u32>) -> Self {
        Self { first: positions.start, first_unmarked: positions.start, end: positions.end }
    }
}

impl Partition {
    /// Puts all numbers below `count` in one set.
    pub fn whole(count: usize) -> Self {
        Self::of_groups((0..count as u32).collect(), &[count])
    }

    /// Cuts `elements` into sets, each of which ends at the next of the indexes in `ends`. The
    /// `elements` must be the numbers below some bound, in any order.
    pub fn of_groups(elements: Vec<u32>, ends: &[usize]) -> Self {
        let locations = vec![ElementLocation { position: 0, set: SetId(0) }; elements.len()];
        let mut partition =
            Self { elements, locations, sets: Vec::new(), touched_sets: Vec::new() };
        let mut first = 0;
        for &end in ends {
            partition.add_set(first..end as u32);
            first = end as u32;
        }
        partition
    }

    pub fn set_count(&self) -> usize {
        self.sets.len()
    }

    /// The set that has `element`.
    pub fn set_of(&self, element: u32) -> SetId {
        self.locations[element as usize].set
    }

    /// The elements that `set` has at present, in no particular order.
    pub fn elements_of(&self, set: SetId) -> &[u32] {
        let bounds = &self.sets[set.index()];
        self.elements_at(bounds.first..bounds.end)
    }

    /// The elements at `positions` that [`split_and_report`](Self::split_and_report) gave for a
    /// new set. These are the elements that the set had when it arose.
    pub fn elements_at(&self, positions: Range<u32>) -> &[u32] {
        &self.elements[positions.start as usize..positions.end as usize]
    }

    /// Whether `element` is the only element of its set.
    pub fn is_alone(&self, element: u32) -> bool {
        let bounds = &self.sets[self.set_of(element).index()];
        bounds.end - bounds.first == 1
    }

    /// An element that stands for the set of `element`. All elements of a set give the same answer,
    /// as long as nothing is marked or split in between.
    pub fn representative(&self, element: u32) -> u32 {
        let bounds = &self.sets[self.set_of(element).index()];
        self.elements[bounds.first as usize]
    }

    /// Marks `element`, which must not be marked yet.
    #[inline]
    pub fn mark(&mut self, element: u32) {
        let ElementLocation { position, set } = self.locations[element as usize];
        let bounds = &mut self.sets[set.index()];
        if bounds.end - bounds.first == 1 {
            // A set of one element cannot split, so the mark would be wasted.
            return;
        }
        if bounds.first_unmarked == bounds.first {
            self.touched_sets.push(set);
        }
        // The element changes places with the first unmarked element of its set.
        let new_position = bounds.first_unmarked;
        let displaced = std::mem::replace(&mut self.elements[new_position as usize], element);
        self.elements[position as usize] = displaced;
        self.locations[displaced as usize].position = position;
        self.locations[element as usize].position = new_position;
        bounds.first_unmarked += 1;
    }

    /// Splits each set that has both marked and unmarked elements, and clears all marks. The
    /// smaller part becomes a new set, or the marked part if the two are equally large.
    pub fn split(&mut self) {
        self.split_and_report(None, |_, _| ());
    }

    /// Splits as [`split`](Self::split) does, and calls `on_split` with each set that was split and
    /// the positions of the new set.
    ///
    /// The set `keeps_unmarked` is an exception to the rule of the smaller part. Its marked part
    /// becomes the new set whatever its size, so that set must have an element that is never
    /// marked.
    pub fn split_and_report(
        &mut self,
        keeps_unmarked: Option<SetId>,
        mut on_split: impl FnMut(SetId, Range<u32>),
    ) {
        while let Some(set) = self.touched_sets.pop() {
            let SetBounds { first, first_unmarked, end } = self.sets[set.index()];
            let marked = first..first_unmarked;
            let unmarked = first_unmarked..end;
            let marked_part_leaves = marked.len() <= unmarked.len() || keeps_unmarked == Some(set);
            let (staying, leaving) =
                if marked_part_leaves { (unmarked, marked) } else { (marked, unmarked) };
            self.sets[set.index()] = SetBounds::unmarked(&staying);
            // If all elements were marked, nothing leaves and the set stays whole.
            if !leaving.is_empty() {
                self.add_set(leaving.clone());
                on_split(set, leaving);
            }
        }
    }

    /// Makes the elements at `positions` a new set.
    fn add_set(&mut self, positions: Range<u32>) {
        let set = SetId(self.sets.len() as u32);
        self.sets.push(SetBounds::unmarked(&positions));
        for position in positions {
            let element = self.elements[position as usize];
            self.locations[element as usize] = ElementLocation { position, set };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_smaller_part_becomes_the_new_set() {
        let mut partition = Partition::whole(5);
        partition.mark(3);
        partition.mark(2);
        partition.split();
        assert_eq!(partition.elements_of(SetId(1)), [3, 2]);
        assert_eq!(partition.elements_of(SetId(0)), [1, 0, 4]);
    }
}
