//! The lengths of an optimal prefix code whose codes may not pass a given length.
//!
//! Huffman's algorithm can give a rare symbol a very long code, but a code table has 2^*n* entries
//! for codes of up to *n* bits. The package-merge algorithm, by Larmore and Hirschberg, finds the
//! best code within a limit.
//!
//! It builds one list for each bit that a code may have. The first list holds the symbols by rising
//! count. Each further list merges the symbols with *packages*, which are the sums of neighbouring
//! pairs in the list before. For the counts 1, 1, 2, 4 and 8 and a limit of 3 bits, with the
//! packages in brackets:
//!
//! | list | items | taken | symbols taken |
//! |--:|---|--:|--:|
//! | 1 | 1, 1, 2, 4, 8 | 4 | 4 |
//! | 2 | 1, 1, 2, (2), 4, (6), 8 | 6 | 4 |
//! | 3 | 1, 1, 2, (2), 4, (4), 8, (10) | 8 | 5 |
//!
//! For *k* symbols, the first 2*k* − 2 items of the last list are taken. Taking a package takes
//! its two items from the list before. A symbol's code has one bit for each time that the symbol is
//! taken, so the lengths here are 3, 3, 3, 3 and 1.

/// A symbol or a package in one of the lists.
#[derive(Clone, Copy)]
struct ListItem {
    count: u64,
    is_symbol: bool,
}

/// The length of the code for each symbol, given how often each symbol occurs. The `counts` must
/// not fall, and there must be from 2 to `2^max_length` of them.
pub(super) fn code_lengths(counts: &[u64], max_length: u32) -> Vec<u32> {
    debug_assert!(counts.is_sorted() && (2..=1 << max_length).contains(&counts.len()));
    let mut lists: Vec<Vec<ListItem>> = Vec::new();
    for _ in 0..max_length {
        let previous = lists.last().map(Vec::as_slice).unwrap_or_default();
        lists.push(package_and_merge(previous, counts));
    }

    let mut lengths = vec![0; counts.len()];
    let mut items_taken = 2 * counts.len() - 2;
    for list in lists.iter().rev() {
        // Every list has the symbols in the same order, so those that are taken are the first ones.
        let symbols_taken = list[..items_taken].iter().filter(|item| item.is_symbol).count();
        for length in &mut lengths[..symbols_taken] {
            *length += 1;
        }
        let packages_taken = items_taken - symbols_taken;
        items_taken = 2 * packages_taken;
    }
    lengths
}

/// The list that follows `previous`, by rising count. A symbol precedes a package of equal count.
fn package_and_merge(previous: &[ListItem], counts: &[u64]) -> Vec<ListItem> {
    let (pairs, _unpaired) = previous.as_chunks();
    let mut packages = pairs
        .iter()
        .map(|[a, b]| ListItem { count: a.count + b.count, is_symbol: false })
        .peekable();
    let mut list = Vec::with_capacity(2 * counts.len());
    for &count in counts {
        while let Some(package) = packages.next_if(|package| package.count < count) {
            list.push(package);
        }
        list.push(ListItem { count, is_symbol: true });
    }
    list.extend(packages);
    list
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_are_optimal_within_the_limit() {
        assert_eq!(code_lengths(&[1, 1], 4), [1, 1]);
        assert_eq!(code_lengths(&[1, 1, 2, 4, 8], 4), [4, 4, 3, 2, 1]);
        assert_eq!(code_lengths(&[1, 1, 2, 4, 8], 3), [3, 3, 3, 3, 1]);
        assert_eq!(code_lengths(&[0, 0, 0, 9], 2), [2, 2, 2, 2]);
    }
}
