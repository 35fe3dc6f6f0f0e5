//! The refinable partition (Valmari and Lehtinen 2008): splitting costs no more than marking.

use std::ops::Range;

/// A set of a [`Partition`]. Sets are numbered in the order in which they arise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SetId(pub u32);

impl SetId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The numbers below some bound, divided into sets.
///
/// Each set is a range of `elements`, its marked members first. A split divides that range, so a
/// range that was once a set keeps the same members for good.
pub(super) struct Partition {
    elements: Vec<u32>,
    locations: Vec<Location>,
    sets: Vec<SetBounds>,
    touched: Vec<SetId>,
}

#[derive(Clone, Copy)]
struct Location {
    position: u32,
    set: SetId,
}

#[derive(Clone, Copy)]
struct SetBounds {
    first: u32,
    first_unmarked: u32,
    end: u32,
}

impl Partition {
    /// All numbers below `count` in one set.
    pub fn whole(count: usize) -> Self {
        Self::of_groups((0..count as u32).collect(), &[count])
    }

    /// `elements`, a permutation, cut at `ends`.
    pub fn of_groups(elements: Vec<u32>, ends: &[usize]) -> Self {
        let locations = vec![Location { position: 0, set: SetId(0) }; elements.len()];
        let mut partition = Self { elements, locations, sets: Vec::new(), touched: Vec::new() };
        let mut first = 0;
        for end in ends.iter().map(|&end| end as u32) {
            partition.add_set(first..end);
            first = end;
        }
        partition
    }

    pub fn set_count(&self) -> usize {
        self.sets.len()
    }

    pub fn set_of(&self, element: u32) -> SetId {
        self.locations[element as usize].set
    }

    pub fn range(&self, set: SetId) -> Range<u32> {
        self.sets[set.index()].first..self.sets[set.index()].end
    }

    pub fn members(&self, range: Range<u32>) -> &[u32] {
        &self.elements[range.start as usize..range.end as usize]
    }

    pub fn is_alone(&self, element: u32) -> bool {
        self.range(self.set_of(element)).len() == 1
    }

    /// Marks `element`, which must not be marked yet.
    #[inline]
    pub fn mark(&mut self, element: u32) {
        let Location { position, set: id } = self.locations[element as usize];
        let set = &mut self.sets[id.index()];
        if set.end - set.first == 1 {
            return;
        }
        if set.first_unmarked == set.first {
            self.touched.push(id);
        }
        let displaced = std::mem::replace(&mut self.elements[set.first_unmarked as usize], element);
        self.elements[position as usize] = displaced;
        self.locations[displaced as usize].position = position;
        self.locations[element as usize].position = set.first_unmarked;
        set.first_unmarked += 1;
    }

    /// Divides each set into its marked and unmarked members, and clears the marks. The smaller
    /// part becomes a new set, except that `anchored` keeps its unmarked part whatever its size.
    /// `on_split` gets the old set and the range of the new one.
    pub fn split(&mut self, anchored: Option<SetId>, mut on_split: impl FnMut(SetId, Range<u32>)) {
        while let Some(id) = self.touched.pop() {
            let SetBounds { first, first_unmarked: middle, end } = self.sets[id.index()];
            let marked = first..middle;
            let unmarked = middle..end;
            let marked_leave = marked.len() <= unmarked.len() || anchored == Some(id);
            let (stays, leaves) =
                if marked_leave { (unmarked, marked) } else { (marked, unmarked) };
            self.sets[id.index()] =
                SetBounds { first: stays.start, first_unmarked: stays.start, end: stays.end };
            if !leaves.is_empty() {
                self.add_set(leaves.clone());
                on_split(id, leaves);
            }
        }
    }

    fn add_set(&mut self, range: Range<u32>) {
        let set = SetId(self.sets.len() as u32);
        self.sets.push(SetBounds {
            first: range.start,
            first_unmarked: range.start,
            end: range.end,
        });
        for position in range {
            self.locations[self.elements[position as usize] as usize] = Location { position, set };
        }
    }

    /// The same member for all elements of one set.
    pub fn representative(&self, element: u32) -> u32 {
        self.elements[self.sets[self.set_of(element).index()].first as usize]
    }
}
