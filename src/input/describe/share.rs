//! How many rows must agree with a rule.

/// Whether `holds` for nine in ten of `items`. The first, which may be a header, is excused if
/// there are two others.
pub(super) fn nearly_all<T>(items: &[T], holds: impl Fn(&T) -> bool) -> bool {
    let items = match items {
        [first, rest @ ..] if rest.len() >= 2 && !holds(first) => rest,
        _ => items,
    };
    let allowed_misses = items.len() / 10;
    !items.is_empty() && items.iter().filter(|item| !holds(item)).nth(allowed_misses).is_none()
}
