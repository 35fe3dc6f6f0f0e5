//! Optimal prefix codes of bounded length, by package-merge.

/// The code length for each of `weights`, which must rise. There must be at least two of them,
/// and at most `2^limit`.
pub(super) fn code_lengths(weights: &[u64], limit: u32) -> Vec<u32> {
    // Each level lists the symbols and the pairs of the level below, by rising weight.
    let mut levels: Vec<Vec<(u64, bool)>> = Vec::new();
    for _ in 0..limit {
        let below = levels.last().map_or(&[][..], Vec::as_slice);
        let mut pairs = below.as_chunks().0.iter().map(|[a, b]| (a.0 + b.0, false)).peekable();
        let mut level = Vec::with_capacity(2 * weights.len());
        for &weight in weights {
            level.extend(std::iter::from_fn(|| pairs.next_if(|pair| pair.0 < weight)));
            level.push((weight, true));
        }
        level.extend(pairs);
        levels.push(level);
    }
    let mut lengths = vec![0; weights.len()];
    let mut taken = 2 * weights.len() - 2;
    for level in levels.iter().rev() {
        let symbols = level[..taken].iter().filter(|item| item.1).count();
        for length in &mut lengths[..symbols] {
            *length += 1;
        }
        taken = 2 * (taken - symbols);
    }
    lengths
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
