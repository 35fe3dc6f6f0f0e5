//! How many rows must agree with a rule.

/// Whether `holds` is true of at least nine in ten of `items`, and there is at least one. The first
/// item may be a header, so it is not counted if it fails and there are at least two others.
pub(super) fn nearly_all<T>(items: &[T], holds: impl Fn(&T) -> bool) -> bool {
    let items = match items {
        [first, rest @ ..] if rest.len() >= 2 && !holds(first) => rest,
        _ => items,
    };
    let allowed_misses = items.len() / 10;
    !items.is_empty() && items.iter().filter(|item| !holds(item)).nth(allowed_misses).is_none()
}
